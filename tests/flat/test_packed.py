"""Packed labels, and the index of their names, against plain strings and a dictionary."""

import pickle
import random
from array import array

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from dendropy_ancestral._cli.main import main
from dendropy_ancestral._files.trees.tree_file import parse_trees
from dendropy_ancestral._files.trees.writing import format_trees
from dendropy_ancestral._flat import tree as flat_tree
from dendropy_ancestral._flat.name_index import NameIndex
from dendropy_ancestral._flat.names import name_key, ott_id, ott_id_start
from dendropy_ancestral._flat.packed import joined_labels, packed
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree
from tests.files.samples import examples

PIECES = [
    "a",
    "A",
    "k",
    "\u212a",
    "ë",
    "e\u0308",
    " ",
    "_",
    ".",
    "-",
    "1",
    "07",
    "12345",
    "ott",
    "OTT",
    " ott1",
    "_ott12",
    "_node3",
]
LABELS = st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join)


def star(labels):
    return FlatTree(array("i", [-1] + [0] * len(labels)), [None, *labels], underscores=True)


def parsed(labels):
    """The parser packs the plain labels, and keeps the others as strings."""
    (tree,) = parse_trees(format_trees([star(labels)]), "in")
    return tree


def numbered(labels, keep_case):
    numbers = {}
    keys = [name_key(label or "", keep_case) for label in labels]
    return [numbers.setdefault(key, len(numbers)) if key else -1 for key in keys]


@examples(200)
@given(st.lists(LABELS, min_size=1, max_size=12), st.booleans())
def test_packed_labels_have_the_names_of_their_strings(labels, keep_case):
    column = joined_labels([parsed(labels).packed_labels(), packed([*labels, None])])
    strings = [None, *labels, *labels, None]
    assert list(column) == column.as_list() == strings
    for node, label in enumerate(labels, 1):
        assert (column.id_start(node), column.ott_id(node)) == (ott_id_start(label), ott_id(label))
    index, expected = NameIndex(column, 0, keep_case, set()), numbered(strings, keep_case)
    assert list(index.number_all()) == list(index.find_all(packed(strings))) == expected
    assert [index.find(label or "") for label in strings] == expected
    assert index.find("absent") == -1


@examples(100)
@given(LABELS, LABELS)
def test_a_name_is_spelled_alike_from_packed_labels_and_from_strings(one, other):
    assume(name_key(one) and name_key(other))
    packed_names, names = (Profile([make([one]), make([other])]).names for make in (parsed, star))
    assert list(packed_names.spellings) == list(names.spellings)
    assert list(map(names.find, names.spellings)) == list(range(len(names.spellings)))


def test_an_index_that_outgrows_its_table():
    rng = random.Random(1)
    labels = [f"{rng.choice('tT')}{rng.randrange(1500)}" for _ in range(3000)]
    index = NameIndex(parsed(labels).packed_labels(), 0, False, set())
    assert list(index.number_all()) == numbered([None, *labels], False)


def test_a_packed_tree_is_a_tree_with_a_list():
    tree = parsed(["Mus musculus", "it's"])
    twin, stored = tree.changed(title="twin"), pickle.loads(pickle.dumps(tree))
    tree.labels[1] = "Rattus"
    assert format_trees([tree]) == "(Rattus,'it''s');\n"
    assert twin.labels == stored.labels == [None, "Mus musculus", "it's"]
    with pytest.raises(IndexError):
        twin.packed_labels()[3]


@pytest.mark.parametrize("command", [["supertree"], ["synthesize", "--taxonomy"]])
def test_the_main_runs_make_no_list_of_labels(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "taxa.tre").write_text("((a,b,c)Aus,(d,e)Dus)Life;")
    (tmp_path / "study.tre").write_text("((a,b)95,c);")
    monkeypatch.delattr(flat_tree._Unpacked, "__get__")
    assert main([*command, "taxa.tre", "study.tre", "-o", "out.tre"]) == 0
    assert "(a,b)" in (tmp_path / "out.tre").read_text()


def test_a_pickled_column_holds_only_its_own_labels():
    (tree,) = parse_trees(f"({','.join(f'tip{number}' for number in range(5000))});", "in")
    data = pickle.dumps(tree.packed_labels().picked(array("i", [7, -1])))
    assert len(data) < 200
    assert pickle.loads(data).as_list() == ["tip6", None]
