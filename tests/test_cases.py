"""Inputs of the kinds that people report or programs write. The cases are model-written."""

import json
import warnings
from pathlib import Path

import dendropy
import pytest

import dendropy_ancestral as ancestral
from dendropy_ancestral._cli.main import main
from tests.support.hosts import literal
from tests.support.literal_trees import Tree, nodes, shape, tips
from tests.support.shared import CASES

FILES = ["reported", "names_and_tables", "species", "ages", "roots"]
ALL = [
    case
    for name in FILES
    if (CASES / f"{name}.json").exists()
    for case in json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"))
]
CHECKS = {"message", "expect", "clades", "ages", "stdout_has", "stdout_lacks"}


def trees_in(text):
    """With blanks and in lower case, as DendroPy reads them."""
    return [folded(literal(tree)) for tree in dendropy.TreeList.get(data=text, schema="newick")]


def fold(name):
    return name and name.replace("_", " ").casefold()


def folded(tree):
    return Tree(fold(tree.name), tuple(map(folded, tree.children)))


def clusters_of_tips(tree):
    return set(map(tips, nodes(tree)))


def read(path):
    """Writes the trees, and returns what was said."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            ancestral.write_tree(map(ancestral.supertree, ancestral.read_trees(path)), "-")
        except ancestral.InputError as error:
            return str(error)
    return " ".join(str(warning.message) for warning in caught)


def age_of(text, one, other):
    """The height of two tips' common ancestor above the tree's farthest tip."""
    tree = dendropy.Tree.get(data=text, schema="newick", rooting="force-rooted")
    tree.calc_node_root_distances()
    taxon = {fold(tip.taxon.label): tip.taxon for tip in tree.leaf_nodes()}
    present = max(tip.root_distance for tip in tree.leaf_nodes())
    return present - tree.mrca(taxa=[taxon[fold(one)], taxon[fold(other)]]).root_distance


@pytest.mark.parametrize("case", ALL, ids=lambda case: case["name"])
def test_a_case(case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in case["files"].items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(text.encode())
    said = read(case["read"]) if "read" in case else str(main(case["args"]))
    written, told = capsys.readouterr()
    assert case.keys() & CHECKS
    assert case.get("message", "").casefold() in (said + told).casefold()
    assert written or not case.keys() & (CHECKS - {"message"}), said + told
    if "expect" in case:
        view = shape if "read" in case else clusters_of_tips
        assert [*map(view, trees_in(written))] == [*map(view, trees_in("".join(case["expect"])))]
    for clade in case.get("clades", ()):
        assert set(map(fold, clade)) in clusters_of_tips(trees_in(written)[0])
    for one, other, low, high in case.get("ages", ()):
        assert low - 1e-9 <= age_of(written, one, other) <= high + 1e-9
    assert [text for text in case.get("stdout_has", ()) if text not in written] == []
    assert [text for text in case.get("stdout_lacks", ()) if text in written] == []
