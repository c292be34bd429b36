"""`Overlap` against comparing sets of tips."""

import random

import pytest

from dendropy_ancestral._engine.overlap import Overlap
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import sum_subtrees
from tests.support.flat import profile_of
from tests.support.generators import any_profile
from tests.support.literal_trees import names, nodes, overlap_without_nesting, tips

TERMINAL, EQUAL, RESOLVES, CONFLICTS = range(4)


def relation(cluster, clades):
    if len(cluster) == 1:
        return TERMINAL
    if cluster in clades:
        return EQUAL
    return CONFLICTS if any(overlap_without_nesting(cluster, x) for x in clades) else RESOLVES


def check_overlap(reference, others):
    profile = profile_of([reference, *others])
    forest, seen = profile.forest, set()
    overlap = Overlap(forest.subtree(0), forest, profile.taxon_count)
    for root, other in zip(forest.roots()[1:], others, strict=True):
        shared = tips(reference) & tips(other)
        if shared != names(reference) & tips(other):
            continue  # the reference's internal names are not tips elsewhere
        own = [tips(node) & shared for node in nodes(reference)]
        clades = [tips(node) & shared for node in nodes(other)]
        lowest = {cluster: node for node, cluster in enumerate(own) if cluster}
        assert overlap.compare(root) == len(lowest)
        assert list(overlap.node.to_array()) == sorted(lowest.values())
        for row, node in enumerate(overlap.node.to_array()):
            above = [at for at, x in enumerate(overlap.node.to_array()) if own[node] < own[x]]
            holders = [at for at, clade in enumerate(clades) if own[node] <= clade]
            assert overlap.parent.items[row] == max(above, default=-1)
            assert overlap.match.items[row] == root + max(holders)
            assert overlap.relation.items[row] == relation(own[node], clades)
        counts = ints(len(own), 0)
        overlap.count(CONFLICTS, counts)
        sum_subtrees(forest.subtree(0).parent, counts)
        assert list(counts) == [relation(cluster, clades) == CONFLICTS for cluster in own]
        seen.update(overlap.relation.to_array())
    return seen


@pytest.mark.interpreted
def test_rows_and_relations():
    rng, seen = random.Random(3), set()
    for _ in range(200):
        reference, *others = any_profile(rng, 16, nested=rng.choice([0, 0, 0.3]))
        seen |= check_overlap(reference, others)
    assert seen == {TERMINAL, EQUAL, RESOLVES, CONFLICTS}
