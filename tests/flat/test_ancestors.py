"""Ancestor queries and restriction against walking up the tree."""

import random
from array import array

import pytest

from benchmarks.restricting import Restrictor
from dendropy_ancestral._flat.ancestors import Ancestors
from tests.support.flat import literal_trees, profile_of
from tests.support.generators import any_profile
from tests.support.literal_trees import restricted

pytestmark = pytest.mark.interpreted


def lineage(parent, node):
    path = []
    while node >= 0:
        path.append(node)
        node = parent[node]
    return path[::-1]


@pytest.mark.parametrize("reach", [1, 2, 5, 300])
def test_queries(reach):
    rng, size = random.Random(reach), 300
    parent = array("i", [-1] + [rng.randrange(max(0, n - reach), n) for n in range(1, size)])
    ancestors = Ancestors(parent)
    for _ in range(500):
        one, other = rng.randrange(size), rng.randrange(size)
        path = lineage(parent, one)
        assert ancestors.common(one, other) == max(set(path) & set(lineage(parent, other)))
        assert ancestors.depth[one] == len(path) - 1
        depth = rng.randrange(len(path))
        assert ancestors.child_towards(path[depth], one) == [*path, one][depth + 1]
        some = rng.sample(range(size), rng.randint(1, 4))
        shared = set.intersection(*(set(lineage(parent, node)) for node in some))
        assert ancestors.common_of(some) == max(shared)


def test_no_node_yet_is_neutral():
    ancestors = Ancestors(array("i", [-1, 0]))
    assert [ancestors.common(*pair) for pair in [(-1, 1), (1, -1), (-1, -1)]] == [1, 1, -1]
    assert ancestors.common_of([]) == -1


def test_restrictor():
    rng = random.Random(2)
    for _ in range(150):
        trees = any_profile(rng, 20)
        profile = profile_of(trees)
        forest, spellings = profile.forest, profile.names.spellings
        kept = set(rng.sample(list(spellings), rng.randint(0, len(spellings))))
        chosen = [
            n for n, taxon in enumerate(forest.taxon) if taxon >= 0 and spellings[taxon] in kept
        ]
        result = Restrictor(forest).restrict(rng.sample(chosen * 2, 2 * len(chosen)))
        expected = filter(None, [restricted(tree, kept) for tree in trees])
        assert literal_trees(result, spellings) == list(expected)
        assert [node for at, node in enumerate(result.origin) if result.taxon[at] >= 0] == chosen
