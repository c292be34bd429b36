"""`place_species` and its result, through both libraries."""

import hashlib
import pickle
from pathlib import Path

import dendropy
import pytest

import dendropy_ancestral as ancestral
from dendropy_ancestral._cli.main import main
from tests.support.hosts import LIBRARIES, children_of, label_of, native, native_nodes

MEGATREE = "(((Salix_alba:10,Salix_nigra:10):30,Populus_tremula:40):60,Acer_rubrum:100);"
SPECIES = ["Salix alba", "Salix caprea", "Populus tremula"]


def text_of(trees, capsys):
    capsys.readouterr()
    ancestral.write_tree(trees, "-", plain=True)
    return capsys.readouterr().out


@pytest.mark.parametrize("library", LIBRARIES)
def test_each_draw_is_a_binary_tree_of_the_listed_species(library):
    (megatree,) = native(library, MEGATREE)
    placed = ancestral.place_species(megatree, SPECIES, replicates=5, seed=1)
    assert (len(placed.trees), placed.trees[0]) == (5, placed.tree)
    for tree in placed.trees:
        assert type(tree) is type(megatree)
        nodes = native_nodes(tree)
        assert sorted(label_of(node) for node in nodes if not children_of(node)) == sorted(SPECIES)
        assert {len(children_of(node)) for node in nodes} == {0, 2}
    assert repr(placed) == "<PlacedSpecies: 5 trees of 3 species>"


def test_the_namespace_has_the_listed_species_alone():
    (megatree,) = native("dendropy", MEGATREE)
    before = megatree.as_string("newick"), megatree.taxon_namespace.labels()
    trees = ancestral.place_species(megatree, SPECIES, replicates=2).trees
    assert isinstance(trees, dendropy.TreeList)
    assert sorted(trees.taxon_namespace.labels()) == sorted(SPECIES)
    assert (megatree.as_string("newick"), megatree.taxon_namespace.labels()) == before


def test_a_path_a_tree_and_the_command_draw_the_same_trees(file, capsys):
    path, species = file(MEGATREE), file("\n".join(SPECIES), "list.txt")
    main(["place", path, "--tips", species, "--replicates", "4", "--seed", "7"])
    written = capsys.readouterr().out
    for backbone in (path, ancestral.read_trees(path), native("treeswift", MEGATREE)):
        placed = ancestral.place_species(backbone, species, replicates=4, seed=7)
        assert text_of(placed.trees, capsys) == written


def test_a_result_outlives_its_files_and_crosses_a_pickle(file, capsys):
    path = file(MEGATREE * 4)
    early, late = (
        ancestral.place_species(path, SPECIES, replicates=2, seed=1, burnin=0.25) for _ in range(2)
    )
    expected = text_of(early.trees, capsys), early.tip_placements, str(early)
    Path(path).unlink()
    for placed in (late, pickle.loads(pickle.dumps(late))):
        assert len(placed.trees) == 6
        assert (text_of(placed.trees, capsys), placed.tip_placements, str(placed)) == expected


@pytest.mark.parametrize("is_path", [True, False])
def test_a_graft_keeps_its_ages(file, is_path):
    path = file("((Salix_alba:5,Salix_caprea:5):30,Salix_nigra:35);", "willows.tre")
    graft = path if is_path else ancestral.read_trees(path)
    tree = ancestral.place_species(file(MEGATREE), [*SPECIES, "Salix nigra"], graft=graft).tree
    assert [node.annotations.get_value("age") for node in tree.internal_nodes()] == [40, 35, 5]


def test_a_synthesis_draws_too(file):
    (megatree,) = native("dendropy", MEGATREE)
    synthesis = ancestral.synthesize(megatree, dates=megatree, tips=SPECIES, replicates=3, seed=2)
    assert [len(tree.internal_nodes()) for tree in synthesis.trees] == [2, 2, 2]
    assert len(ancestral.synthesize(megatree).trees) == 1


def test_the_methods_give_the_call_and_the_checksum_of_a_file_that_was_read_before(file):
    (megatree,) = ancestral.read_trees(file(MEGATREE))
    text = ancestral.place_species(megatree, SPECIES, replicates=2, seed=5).methods()
    assert hashlib.sha256(MEGATREE.encode()).hexdigest() in text
    assert "replicates=2" in text
    assert "burnin=" not in text


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"replicates": 0}, "positive"),
        ({"unplaced": "keep"}, "'drop', 'root' or 'error'"),
        ({"burnin": 25}, "share"),
        ({"graft": 3}, "graft is of type int"),
    ],
)
def test_a_bad_keyword_is_named(keywords, words):
    with pytest.raises(ancestral.InputError, match=words):
        ancestral.place_species(native("dendropy", MEGATREE), SPECIES, **keywords)
