"""Operations on forests against the same ones on nested tuples."""

import random
from array import array

import pytest

from dendropy_ancestral._flat.forest import (
    in_preorder,
    joined,
    nodes_by_taxon,
    reduced,
    tip_counts,
    tips_only,
    with_private_clades,
    without_private_clades,
)
from tests.support.flat import literal_trees, profile_of
from tests.support.generators import any_profile, random_studies, random_taxonomy
from tests.support.literal_trees import newick, nodes, restricted, shape, tips

pytestmark = pytest.mark.interpreted


def columns(forest):
    return forest.parent, forest.taxon, forest.end, forest.origin


@pytest.fixture(params=range(3))
def examples(request):
    rng = random.Random(request.param)
    profiles = [any_profile(rng) for _ in range(25)]
    return [(rng, trees, profile_of(trees)) for trees in profiles]


def test_nodes_are_those_of_the_trees_in_preorder(examples):
    for _, trees, profile in examples:
        forest, spellings = profile.forest, profile.names.spellings
        subtrees = [node for tree in trees for node in nodes(tree)]
        assert literal_trees(forest, spellings) == trees
        assert forest.roots() == profile.starts
        assert list(tip_counts(forest)) == [len(tips(node)) for node in subtrees]
        assert [taxon >= 0 for taxon in tips_only(forest)] == [not x.children for x in subtrees]
        for node, subtree in enumerate(subtrees):
            assert forest.end[node] - node == len(nodes(subtree))
            assert literal_trees(forest.subtree(node), spellings) == [subtree]


def test_joined_undoes_taking_the_trees_apart(examples):
    for _, _, profile in examples:
        forest = profile.forest
        again = joined([forest.subtree(root) for root in forest.roots()])
        assert columns(again) == columns(forest)


def test_reduced_restricts_to_the_names_that_are_left(examples):
    for rng, trees, profile in examples:
        forest, spellings = profile.forest, profile.names.spellings
        kept = {name for name in spellings if rng.random() < 0.6}
        taxon = array("i", [x if x >= 0 and spellings[x] in kept else -1 for x in forest.taxon])
        result = reduced(forest, taxon)
        expected = filter(None, [restricted(tree, kept) for tree in trees])
        assert literal_trees(result, spellings) == list(expected)
        assert [taxon[node] for node in result.origin] == list(result.taxon)


def test_reduced_dissolves_only_unnamed_nodes():
    profile = profile_of("(((a,b),c),((d,e)X,(f)));")
    dissolved = array("i", [node in (1, 7) for node in range(len(profile.forest))])
    (tree,) = literal_trees(reduced(profile.forest, None, dissolved), profile.names.spellings)
    assert newick(tree) == "((a,b),c,((d,e)X,f));"


def test_in_preorder_takes_nodes_in_any_order(examples):
    for rng, trees, _ in examples:
        profile = profile_of(trees[:1])
        forest, spellings = profile.forest, profile.names.spellings
        order = rng.sample(range(len(forest)), len(forest))
        parent = [order.index(forest.parent[node]) if node else -1 for node in order]
        taxon = [forest.taxon[node] for node in order]
        result = in_preorder(array("i", [*parent, 0]), array("i", [*taxon, -1]), len(spellings))
        assert list(map(shape, literal_trees(result, spellings))) == [shape(trees[0])]
        assert result.taxon == forest.taxon
        assert [result.taxon[node] for node in nodes_by_taxon(result, len(spellings))] == list(
            range(len(spellings))
        )


def test_private_clades_stand_aside_and_come_back():
    rng, hidden = random.Random(5), 0
    for _ in range(100):
        taxonomy = random_taxonomy(rng, 20, unnamed=0.1)
        few = restricted(taxonomy, set(rng.sample(sorted(tips(taxonomy)), 3)))
        profile = profile_of([*random_studies(rng, few, 2), taxonomy])
        whole, start, count = profile.forest, profile.starts[-1], profile.taxon_count
        pruned = without_private_clades(whole, count, start)
        assert set(pruned.taxon) >= {name for name in whole.taxon if whole.taxon.count(name) > 1}
        restored = with_private_clades(pruned, whole, count)
        assert (restored.parent, restored.taxon) == (whole.parent, whole.taxon)
        hidden += len(whole) - len(pruned)
    assert hidden > 100
