"""Looking at a result changes nothing of the user's, and results can travel."""

import copy
import json
import pickle
import weakref
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import dendropy
import pytest

import dendropy_ancestral as ancestral
from tests.support.generators import comb
from tests.support.hosts import LIBRARIES, label_of, native, native_nodes, shape_of

RIVALS = "(((a,b),c),d); (((a,c),b),d);"
TAXONOMY = "((a,c)G,b,d,e)R;"
COPIES = [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))]


def synthesis_of(library="dendropy"):
    return ancestral.synthesize(native(library, RIVALS), native(library, TAXONOMY))


@pytest.mark.parametrize("library", LIBRARIES)
@pytest.mark.parametrize("tree_comes_first", [True, False])
def test_the_keys_of_the_annotations_are_the_labels_of_the_tree(library, tree_comes_first):
    studies = native(library, "(((Mus,Pan),Bos),Sus);")
    taxonomy = native(library, "(Mus_ott1,Pan_ott2,Bos_ott3,Sus_ott4);")
    synthesis = ancestral.synthesize(studies, taxonomy)
    if tree_comes_first:
        assert synthesis.tree is not None
    keys = set(synthesis.annotations["nodes"])
    assert len(keys) > 4
    synthesis.add_node_ids()
    assert keys <= set(map(label_of, native_nodes(synthesis.tree)))


@pytest.mark.parametrize("library", LIBRARIES)
def test_a_users_label_stays_and_becomes_the_key(library, file):
    synthesis = ancestral.synthesize(native(library, RIVALS))
    clade = native_nodes(synthesis.tree)[1]
    clade.label = "Mine"
    assert "Mine" in synthesis.annotations["nodes"]
    assert clade.label == "Mine"
    clade.label = "Renamed"
    synthesis.write_annotations("out.json")
    assert "Renamed" in json.loads(Path("out.json").read_text())["nodes"]


@pytest.mark.parametrize("library", LIBRARIES)
@pytest.mark.parametrize("tree_comes_first", [True, False])
def test_reading_a_property_changes_nothing(library, tree_comes_first, file):
    trees = native(library, RIVALS)
    synthesis = ancestral.synthesize(trees, native(library, "(a,c,b,d,e)R;"))
    taxa = list(getattr(trees, "taxon_namespace", ()))
    if tree_comes_first:
        assert shape_of(synthesis.tree) == "(((a,b),c),d,e)R;"
    assert "_node2_" in synthesis.annotations["nodes"]
    assert shape_of(synthesis.tree) == "(((a,b),c),d,e)R;"
    assert list(getattr(trees, "taxon_namespace", ())) == taxa
    synthesis.write_annotations("out.json")
    assert set(synthesis.annotations["nodes"]) <= set(map(label_of, native_nodes(synthesis.tree)))


def rename_all(namespace):
    for taxon in namespace:
        taxon.label = taxon.label.upper() + "2"


@pytest.mark.parametrize(
    "meddle",
    [
        rename_all,
        dendropy.TaxonNamespace.clear,
        dendropy.TaxonNamespace.reverse,
        lambda namespace: setattr(namespace, "is_mutable", False),
    ],
)
def test_a_result_is_fixed_when_it_is_made(meddle):
    trees, taxonomy = native("dendropy", RIVALS), native("dendropy", TAXONOMY)
    early, late = (ancestral.synthesize(trees, taxonomy) for _ in range(2))
    taxa = [tip.taxon for tip in early.tree.leaf_nodes()]
    said = str(early), early.broken_taxa, early.explain("G").taxa
    meddle(trees.taxon_namespace)
    trees[0].seed_node.clear_child_nodes()
    after = list(trees.taxon_namespace)
    assert [tip.taxon for tip in late.tree.leaf_nodes()] == taxa
    assert (str(late), late.broken_taxa, late.explain("G").taxa) == said
    assert {tip.taxon for tip in late.explain("G").subtrees[0].leaf_nodes()} <= set(taxa)
    assert list(trees.taxon_namespace) == after


def test_an_immutable_namespace_refuses_only_the_tree():
    trees = native("dendropy", RIVALS)
    trees.taxon_namespace.is_mutable = False
    synthesis = ancestral.synthesize(trees, native("dendropy", TAXONOMY))
    assert synthesis.broken_taxa == ["G"]
    with pytest.raises(ancestral.InputError, match="immutable"):
        assert synthesis.tree


def test_a_small_result_leaves_a_large_namespace_behind():
    trees = native("dendropy", RIVALS)
    trees.taxon_namespace.new_taxa([f"t{number}" for number in range(5000)])
    assert len(pickle.dumps(ancestral.synthesize(trees))) < 10_000


def test_a_small_result_leaves_a_large_taxonomy_behind(file):
    others = ",".join(f"t{number}" for number in range(5000))
    taxonomy = ancestral.read_taxonomy(file(f"((a,c)G,b,d,({others})H)R;"), used_only=True)
    synthesis = ancestral.synthesize(native("dendropy", RIVALS), taxonomy)
    pickled = pickle.dumps(synthesis)
    assert len(pickled) < 10_000
    assert str(pickle.loads(pickled).explain("G")) == str(synthesis.explain("G"))


def test_a_conflict_adds_no_internal_name_to_the_namespace():
    trees = native("dendropy", "((a,b)X,c); (((c,e)X,b),a);")
    before = trees.taxon_namespace.labels()
    subtrees = ancestral.find_conflict(trees).subtrees
    assert "X" in {tip.taxon.label for tree in subtrees for tip in tree.leaf_nodes()}
    assert trees.taxon_namespace.labels() == before


def test_the_report_is_the_same_whatever_was_looked_at(file):
    synthesis = synthesis_of()
    synthesis.write_report("before.html")
    assert synthesis.annotations
    synthesis.add_counts()
    synthesis.dropped_clades.clear()
    synthesis.write_report("after.html")
    assert Path("before.html").read_text() == Path("after.html").read_text()


@pytest.mark.parametrize("library", LIBRARIES)
@pytest.mark.parametrize("duplicate", COPIES)
def test_a_copy_says_the_same_and_keeps_the_users_edits(library, duplicate):
    synthesis = synthesis_of(library)
    native_nodes(synthesis.tree)[1].label = "Mine"
    twin = duplicate(synthesis)
    assert (str(twin), shape_of(twin.tree)) == (str(synthesis), shape_of(synthesis.tree))
    assert twin.annotations == synthesis.annotations
    (clade,) = synthesis.dropped_clades
    assert (duplicate(clade), duplicate(clade).tips) == (clade, ["a", "c"])
    assert str(twin.explain(duplicate(clade))) == str(synthesis.explain(clade))


def test_a_deep_result_pickles(file):
    synthesis = ancestral.synthesize(
        ancestral.read_trees(file(comb([f"t{n}" for n in range(3000)]) + ";"))
    )
    tips = len(synthesis.tree)
    assert len(pickle.loads(pickle.dumps(synthesis)).tree) == tips


def test_a_taxonomy_and_a_synthesis_cross_a_process_pool(file):
    table = file("family,genus\nMuridae,a\nMuridae,c\nHominidae,b\nHominidae,d\n", "t.csv")
    trees, taxonomy = native("dendropy", RIVALS), ancestral.read_taxonomy(table)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:  # its strings hash differently
        there = pool.submit(ancestral.synthesize, trees, taxonomy).result()
    here = ancestral.synthesize(trees, copy.deepcopy(taxonomy))
    assert str(there.explain("Muridae")) == str(here.explain("Muridae"))
    assert shape_of(there.tree) == shape_of(here.tree)


def test_the_collector_runs_in_the_callers_generator():
    made, alive = [], []

    def thinned():
        for number in range(300):
            tree = dendropy.Tree.get(data=f"({','.join('abcdefghijklmnopq')});", schema="newick")
            made.append(weakref.ref(tree.seed_node))
            if number == 0:
                yield tree
        alive.append(sum(reference() is not None for reference in made))

    ancestral.supertree(thinned())
    assert alive[0] < 280
