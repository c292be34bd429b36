"""The guide's cost, against Fitch's algorithm on a matrix with a column for each clade."""

import random
from array import array

import pytest

from dendropy_ancestral._flat.forest import reduced
from dendropy_ancestral._voting.guide_tree import GuideTree
from dendropy_ancestral._voting.parsimony import BinaryTree, FitchSets
from tests.support.flat import literal_trees, profile_of
from tests.support.generators import any_profile, comb, star
from tests.support.literal_trees import Tree, nodes, parse, shape, tips

SEEDS = [pytest.param(0, marks=pytest.mark.interpreted), 1, 2]


def fitch(guide, inside, outside):
    if not guide.children:
        return {1} if guide.name in inside else {0} if guide.name in outside else {0, 1}, 0
    (one, steps), (other, more) = (fitch(child, inside, outside) for child in guide.children)
    return one & other or one | other, steps + more + (not one & other)


def literal_cost(guide, trees, votes):
    splits = [(tips(node), tips(tree) - tips(node)) for tree in trees for node in nodes(tree)]
    cost = 0
    for (inside, outside), weight in zip(splits, votes, strict=True):
        if len(inside) > 1 and outside:
            states, steps = fitch(guide, inside, outside)
            cost += weight * (steps + (0 not in states))
    return cost


def binary(rng, labels):
    tops = list(map(Tree, labels))
    while len(tops) > 1:
        rng.shuffle(tops)
        tops[-2:] = [Tree(None, tuple(tops[-2:]))]
    return tops[0]


def voters(rng):
    """A binary tree on all the names, and then some voting trees, in one forest."""
    trees = any_profile(rng, 14, nested=0)
    guide = binary(rng, sorted(frozenset().union(*map(tips, trees))))
    profile = profile_of([guide, *trees])
    forest = reduced(profile.forest)
    votes = array("d", [rng.randint(0, 9) for _ in forest.parent])
    return forest, votes, profile.names.spellings


@pytest.mark.parametrize("seed", SEEDS)
def test_paths_cost_what_the_matrix_does(seed):
    rng = random.Random(seed)
    for _ in range(40):
        forest, votes, names = voters(rng)
        guide, tree = binary(rng, names), BinaryTree()
        number = {Tree(name): tree.add(-1, -1) for name in names}
        for node in reversed(nodes(guide)):
            if node.children:
                number[node] = tree.add(*map(number.get, node.children))
        upwards = array("i", range(len(names), 2 * len(names) - 1))
        cost = FitchSets(forest, votes, len(names)).gather(tree, upwards)
        assert cost == literal_cost(guide, literal_trees(forest, names), votes)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_search_keeps_every_name_and_never_adds_to_the_cost(seed):
    rng, improved = random.Random(seed), 0
    for _ in range(40):
        forest, votes, names = voters(rng)
        trees = literal_trees(forest, names)
        (guide,) = literal_trees(GuideTree(forest.subtree(0), forest, votes).improved(), names)
        assert tips(guide) == set(names)
        before, after = (literal_cost(tree, trees, votes) for tree in (trees[0], guide))
        assert after <= before
        improved += after < before
    assert improved > 10


def improved(first, voter):
    profile = profile_of(first + voter)
    forest, names = profile.forest.subtree(profile.starts[1]), profile.names.spellings
    guide = GuideTree(profile.forest.subtree(0), forest, array("d", [1]) * len(forest)).improved()
    return shape(literal_trees(guide, names)[0])


def test_a_tip_finds_its_place_from_far_away():
    labels = [f"t{number}" for number in range(60)]
    assert improved(comb([*labels[1:], labels[0]]), comb(labels)) == shape(parse(comb(labels)))


def test_a_star_is_resolved_as_the_voter_says():
    labels = list("abcde")
    assert improved(star(labels), comb(labels)) == shape(parse(comb(labels)))
