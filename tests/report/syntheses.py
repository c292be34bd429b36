"""Syntheses for the report's tests, and the data that a report holds."""

import json
import os
import re
import warnings

import dendropy

from dendropy_ancestral import AncestralWarning, read_trees, synthesize
from dendropy_ancestral._cli.main import main
from tests.support.shared import ROOT

AMNIOTES = ROOT / "examples" / "data" / "amniotes"
SMALL = ["(((a,b),c),d);", "((a,c),b);"], "(((a,b)AB,c,e)In,d)All;"
#: Each pair of these agrees, so it takes the first two together to overrule the third.
JOINT = ["((a,b),c);", "((b,c),d);", "((a,d),b);"]


def ranked_files(folder):
    lines = (folder / "ranking.txt").read_text().splitlines()
    return [folder / line for line in lines if not line.startswith("#")]


def amniotes():
    return synthesize(read_trees(*ranked_files(AMNIOTES)), AMNIOTES / "taxonomy.csv")


def native(newick):
    return dendropy.Tree.get(data=newick, schema="newick")


def synthesis_of(studies, taxonomy=None, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", AncestralWarning)
        return synthesize(map(native, studies), taxonomy and native(taxonomy), **options)


def command(folder, files, *arguments):
    """The report of a command that runs in a folder with some files, and writes ``out.tre``."""
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    here = os.getcwd()
    os.chdir(folder)
    try:
        assert main([*map(str, arguments), "-o", "out.tre", "--report", "report.html"]) == 0
    finally:
        os.chdir(here)
    return folder / "report.html"


def page_of(synthesis, folder):
    synthesis.write_report(folder / "report.html")
    return (folder / "report.html").read_text(encoding="utf-8")


def data_of(page):
    return json.loads(re.search(r'id="data">(.*?)</script>', page, re.DOTALL)[1])
