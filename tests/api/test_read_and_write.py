"""`read_trees` and `write_tree`."""

import json
import warnings

import dendropy
import pytest

import dendropy_ancestral as ancestral
from tests.support.hosts import LIBRARIES, native, native_nodes, shape_of
from tests.support.shared import CASES

DIALECTS = json.loads((CASES / "dialects.json").read_text(encoding="utf-8"))
pytestmark = pytest.mark.parametrize("library", LIBRARIES)


@pytest.fixture
def read(tmp_path, library):
    def read_text(text, name="in.tre", **options):
        (tmp_path / name).write_text(text)
        return ancestral.read_trees(tmp_path / name, library=library, **options)

    return read_text


@pytest.mark.parametrize("case", DIALECTS, ids=lambda case: case["name"])
def test_dialects(case, library, tmp_path):
    path = tmp_path / ("case" + case["suffix"])
    path.write_bytes(case["text"].encode(case.get("encoding", "utf-8")))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*(cp1252|unrooted)")
        trees = ancestral.read_trees(path, library=library)
        results = [ancestral.supertree(tree) for tree in trees]
    expected = [shape_of(native("dendropy", text)[0]) for text in case["expect"]]
    assert list(map(shape_of, trees)) == list(map(shape_of, results)) == expected


def test_trees_have_taxa_alone_with_lengths_and_labels(read, library):
    trees = read("((a:1,b:2)95:0.5,c)X; (A,'Mus_node7_ott1')_node1_;")
    assert isinstance(trees, dendropy.TreeList if library == "dendropy" else list)
    assert [shape_of(tree) for tree in trees] == ["((a,b),c)X;", "(Mus_ott1,a);"]
    assert [node.edge_length for node in native_nodes(trees[0])] == [None, 0.5, None, 1, 2]
    assert [(tree.label, tree.is_rooted) for tree in trees] == [
        ("in@tree1", True),
        ("in@tree2", True),
    ]
    if library == "dendropy":
        assert [taxon.label for taxon in trees.taxon_namespace] == ["a", "b", "c", "Mus_ott1"]


def test_supports_survive_until_a_label_is_changed(read, tmp_path):
    text = "(((a:1.0,b:2.0)95:0.5,c)70,d)X;\n"
    (tree,) = read(text)
    with pytest.warns(ancestral.AncestralWarning, match="to read_trees too"):
        assert shape_of(ancestral.supertree(tree, internal_labels="taxa")) == "(((a,b),c),d)X;"
    ancestral.write_tree(tree, tmp_path / "out.tre")
    assert (tmp_path / "out.tre").read_text() == text
    native_nodes(tree)[1].label = "Y"
    ancestral.write_tree(tree, tmp_path / "out.tre")
    assert (tmp_path / "out.tre").read_text() == text.replace("70", "Y[&support=70]")


def test_ignored_labels_stay_ignored(read):
    trees = read("((a,b)X,(c,d)X);", internal_labels="ignore")
    assert shape_of(ancestral.supertree(trees)) == "((a,b),(c,d));"


def test_messages_name_the_file_until_the_tree_is_renamed(read):
    trees = read("((a,b),c); ((a,c),b);", "rivals.tre")
    trees[1].label = "mine"
    text = str(ancestral.find_conflict(trees))
    assert "rivals.tre, tree 1\n" in text
    assert "tree 2 (mine)\n" in text


def test_a_repeated_name_is_placed_in_its_file(read):
    with pytest.warns(ancestral.AncestralWarning, match=r"repeated.*'a' in .*in\.tre .line 2, col"):
        read("((a,b),\na);")


def test_an_unrooted_tree_is_read_as_written(read):
    with pytest.warns(ancestral.AncestralWarning, match=r"in\.tre is marked unrooted"):
        (tree,) = read("[&U] (a,b,(c,d));")
    assert (shape_of(tree), tree.is_rooted) == ("((c,d),a,b);", False)


@pytest.mark.parametrize("name", ["out.tre", "out.nex", "out.nexus.gz", "out.tre.xz"])
def test_what_is_written_reads_back(library, tmp_path, name):
    (tree,) = native(library, "((a,b)X,c);")
    native_nodes(tree)[1].label = "Hawks, eagles; it's <b>"
    ancestral.write_tree(tree, tmp_path / name)
    assert shape_of(ancestral.read_trees(tmp_path / name, library=library)[0]) == shape_of(tree)


def test_one_child_nodes_can_be_left_out(read, tmp_path):
    (tree,) = read("((((a:1)G:2,(b)H:4)F:1)E:1,c)R;")
    ancestral.write_tree(tree, tmp_path / "out.tre", suppress_unifurcations=True)
    assert (tmp_path / "out.tre").read_text() == "((a:3.0,b:4.0)F:2.0,c)R;\n"


def test_a_failed_write_leaves_the_old_file(library, tmp_path):
    (tree,) = native(library, "(a,b);")
    native_nodes(tree)[1].edge_length = "long"
    (tmp_path / "out.tre").write_text("old")
    with pytest.raises(ancestral.InputError, match="'long' is not a number"):
        ancestral.write_tree(tree, tmp_path / "out.tre")
    assert (tmp_path / "out.tre").read_text() == "old"
