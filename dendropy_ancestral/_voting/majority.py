"""The clades that more than half of all the votes are for, in trees with the same tips."""

from __future__ import annotations

from array import array
from collections import defaultdict
from random import Random

from dendropy_ancestral._flat.forest import tips_only
from dendropy_ancestral._voting.weighted_trees import WeightedTrees


def majority_clades(trees: WeightedTrees) -> list[int]:
    """Any two of them share a tree, so they are compatible and can all be kept."""
    forest, votes = trees.forest, trees.votes
    half = sum(votes[root] for root in forest.roots()) / 2
    tip_name = _tip_names(trees)
    by_tips = defaultdict(list)
    for root in forest.roots():
        by_tips[frozenset(tip_name[root : forest.end[root]])].append(root)
    for roots in by_tips.values():
        if sum(votes[root] for root in roots) > half:
            return _clades_over(half, trees, roots, tip_name)
    return []


def _tip_names(trees: WeightedTrees) -> array[int]:
    """The trees' names, without those that the studies have on clades."""
    end = trees.studies.end
    if tips_only(trees.studies) == trees.studies.taxon:
        return trees.forest.taxon
    pairs = zip(trees.forest.taxon, trees.forest.origin, strict=True)
    return array("i", [name if end[node] == node + 1 else -1 for name, node in pairs])


def _clades_over(
    half: float, trees: WeightedTrees, roots: list[int], tip_name: array[int]
) -> list[int]:
    """A set of tips is known by the sum of their random marks, which takes linear time."""
    forest, rng = trees.forest, Random(0)
    marks = [*(rng.getrandbits(96) for _ in range(trees.name_count)), 0]  # the last is for no name
    sums = [marks[name] for name in tip_name]
    totals: dict[int, float] = defaultdict(float)
    clades = []
    for root in roots:
        own: dict[int, float] = {}  # a chain of names repeats a set of tips, but votes once
        for node in range(forest.end[root] - 1, root, -1):
            sums[forest.parent[node]] += sums[node]
            if forest.taxon[node] < 0:
                own[sums[node]] = max(own.get(sums[node], 0), trees.votes[node])
                clades.append(node)
        own.pop(sums[root], None)
        for tips, votes in own.items():
            totals[tips] += votes
    return [clade for clade in clades if totals[sums[clade]] > half]
