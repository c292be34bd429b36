"""What a type checker, help and tracebacks make of the public names."""

import inspect
import re
import subprocess
import sys
import typing

import pytest

import dendropy_ancestral as ancestral
from tests.support.shared import ROOT

PUBLIC = [getattr(ancestral, name) for name in ancestral.__all__]
USAGE = """
import dendropy, treeswift
from typing_extensions import assert_type
import dendropy_ancestral as ancestral

def use(tree: dendropy.Tree, trees: dendropy.TreeList, swift: list[treeswift.Tree]) -> None:
    assert_type(ancestral.supertree(trees), dendropy.Tree)
    assert_type(ancestral.supertree(tree), dendropy.Tree)
    assert_type(ancestral.supertree([tree], placement="highest"), dendropy.Tree)
    assert_type(ancestral.supertree(swift, outgroup=[["a", "b"], "c"]), treeswift.Tree)
    assert_type(ancestral.synthesize(trees, "taxa.csv", vote=True).tree, dendropy.Tree)
    assert_type(ancestral.synthesize(swift).explain("a").subtrees, list[treeswift.Tree])
    assert_type(ancestral.read_trees("a.tre"), dendropy.TreeList)
    assert_type(ancestral.read_trees("a.tre", library="treeswift"), list[treeswift.Tree])
    assert_type(ancestral.reroot(trees), dendropy.TreeList)
    assert_type(ancestral.reroot(swift), list[treeswift.Tree])
    assert_type(ancestral.date_tree(tree, ["a.nex", {("a", "b"): 3.0}]), dendropy.Tree)
    assert_type(ancestral.place_species("a.tre", "b.csv", seed=1).tree, dendropy.Tree)
    assert_type(ancestral.place_species(swift, ["a"]).trees, list[treeswift.Tree])
    ancestral.supertree(trees, placement="lowset")  # wrong
    ancestral.read_trees("a.tre", library="treeswfit")  # wrong
    ancestral.synthesize(swift, match="fuzy")  # wrong
    ancestral.is_compatible(trees, reroot=True)  # wrong
    ancestral.supertree(swift, min_suport=70)  # wrong
    ancestral.date_tree("a.tre", "b.tre")  # wrong
"""


def test_a_checker_knows_the_trees_and_catches_slips(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "usage.py").write_text(USAGE)
    command = [sys.executable, "-m", "mypy", tmp_path / "usage.py"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    found = set(map(int, re.findall(r"usage\.py:(\d+): error", done.stdout)))
    wrong = {at for at, line in enumerate(USAGE.splitlines(), 1) if line.endswith("# wrong")}
    assert found == wrong, done.stdout


@pytest.mark.parametrize("function", [*filter(inspect.isfunction, PUBLIC)])
def test_the_hints_can_be_read_at_run_time(function):
    hints = typing.get_type_hints(function)
    assert hints.keys() == {*inspect.signature(function).parameters, "return"}
    for name in hints.keys() & {"placement", "library", "match", "which", "internal_labels"}:
        assert typing.get_origin(hints[name]) is typing.Literal


def test_functions_show_their_public_module():
    assert {f.__module__ for f in filter(inspect.isfunction, PUBLIC)} == {"dendropy_ancestral"}


@pytest.mark.parametrize("value", PUBLIC)
def test_the_source_of_every_public_name_can_be_shown(value):
    assert f" {value.__name__}" in inspect.getsource(value).partition("\n")[0]
