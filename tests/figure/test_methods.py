"""The methods paragraph tells what ran, and its last lines repeat the run."""

import hashlib
import re
import shlex
from pathlib import Path

import dendropy
import pytest

import dendropy_ancestral
from dendropy_ancestral._report.methods import REFERENCES

pytestmark = pytest.mark.filterwarnings("ignore::dendropy_ancestral.AncestralWarning")
BACKBONE = "(((Aus_bus:5,Aus_cus:5):5,Aus_dus:10):20,Dus_eus:30);"
SPECIES = "Aus bus\nAus cus\nAus fus\nAus gus\nDus eus\n"


def last_block(text):
    return re.search(r"(?s)\n(`{3,})(?:sh|python)\n(.*)\n\1\n\Z", text)[2]


def cited(text):
    return {words for words, work in REFERENCES.items() if work in text}


def test_the_counts_options_and_checksums(command, demo):
    command(f"{demo} --methods m.md")
    text = Path("m.md").read_text(encoding="utf-8")
    for words in (
        f"version {dendropy_ancestral.__version__}",
        "support below 70",
        "11 taken from chronograms",
        " 4 spaced evenly",
        "list of 11 species: 7 found in the trees, 2 placed by genus, 1 placed by family and 1 ",
    ):
        assert words in text
    assert last_block(text) == f"dendropy-ancestral {demo} --methods m.md"
    sums = {name: digest for digest, name in re.findall(r"(?m)^([0-9a-f]{64})  (.*)", text)}
    assert sums.keys() == {word for word in demo.split() if Path(word).exists()} - {"out.tre"}
    for name, digest in sums.items():
        assert hashlib.sha256(Path(name).read_bytes()).hexdigest() == digest


@pytest.mark.parametrize(
    ("words", "references"),
    [
        ("supertree t", {"Deng and Fernández-Baca 2017"}),
        ("synthesize t", {"Redelings and Holder 2017"}),
        ("date t --dates t", set()),
        ("date t --dates t --dates u", {"Sanchez Reyes et al. 2024"}),
        ("date bare --dates ages", {"Webb et al. 2008"}),
        ("place t --tips s", {"Webb and Donoghue 2005"}),
        ("place t --tips s --replicates 2", set()),
        (
            "supertree raw --outgroup D --reroot all",
            {"Deng and Fernández-Baca 2017", "Czech et al. 2017"},
        ),
        (
            "supertree raw --reroot all",
            {"Deng and Fernández-Baca 2017", "Czech et al. 2017", "Mai et al. 2017"},
        ),
    ],
)
def test_only_the_methods_that_ran_are_cited(command, words, references):
    files = {
        "u": BACKBONE.replace("5", "4").replace("):4", "):6"),
        "bare": "((A,B),C);",
        "ages": "taxon1,taxon2,age\nA,C,9\n",
    }
    raw = "(A:1,B:1,(C:1,D:9)90:1);"
    command(f"{words} --methods m.md", t=BACKBONE, s=SPECIES, raw=raw, **files)
    assert cited(Path("m.md").read_text(encoding="utf-8")) == references


@pytest.mark.parametrize("seed", [[], ["--seed", "0"], ["--seed=7"]])
def test_the_printed_command_repeats_the_run(command, seed):
    name = "it's ``` $my tree"
    words = ["place", "--tips", "s", "--replicates", "5", *seed, "-o", "o.tre", "--methods", "m.md"]
    command([*words, "--", name], s=SPECIES, **{name: BACKBONE})
    trees, text = Path("o.tre").read_bytes(), Path("m.md").read_text(encoding="utf-8")
    Path("o.tre").unlink()
    program, *again = shlex.split(last_block(text))
    command(again)
    assert program == "dendropy-ancestral"
    assert Path("o.tre").read_bytes() == trees
    assert Path("m.md").read_text(encoding="utf-8") == text
    assert len(set(trees.splitlines())) == 5


def test_the_printed_call_repeats_the_run():
    backbone = dendropy.Tree.get(data=BACKBONE, schema="newick", rooting="force-rooted")
    first = dendropy_ancestral.place_species(backbone, SPECIES.splitlines(), replicates=3)
    again = eval(last_block(first.methods()), globals(), {"backbone": backbone})
    assert [tree.as_string("newick") for tree in again.trees] == [
        tree.as_string("newick") for tree in first.trees
    ]
