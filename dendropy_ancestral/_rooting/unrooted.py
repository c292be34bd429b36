"""An unrooted tree in one form, wherever its root was written and however its children stand.

Every choice of a root is made on this form alone, so none can depend on how the tree was written.
"""

from __future__ import annotations

from array import array
from math import isfinite

from dendropy_ancestral._base.errors import listed
from dendropy_ancestral._flat.arrays import Buckets, ints, items_at, largest, take
from dendropy_ancestral._flat.forest import Forest, arranged, in_preorder, reduced, tip_counts
from dendropy_ancestral._flat.tree import FlatTree


class UnrootedTree:
    """The tips and forks of a tree in preorder, hung from its first tip, which is node 0.

    `rank` orders the written tree's tips. A possible *root* is a number: n for the branch above
    node n, and `size` + n for the fork n itself.
    """

    def __init__(self, tree: FlatTree, rank: array[int]) -> None:
        #: For each node of the written tree, the next one on the way to the first tip.
        self.towards = turned(tree.parent, rank.index(0))
        forest = reduced(in_order(self.towards, rank))
        self.parent, self.end, self.origin = forest.parent, forest.end, forest.origin
        self.size, self.tips = len(forest), largest(rank) + 1
        self.degree, self.tips_below = ints(self.size, 1), tip_counts(forest)
        #: The label of each tip, and None for each fork.
        self.labels = items_at(tree.labels, forest.origin)
        for node in range(2, self.size):
            self.degree[self.parent[node]] += 1
            self.labels[self.parent[node]] = None
        #: In units of the mean. They are all 1 if the tree has no lengths that count.
        self.length = floats(self.size)
        self.has_lengths = bool(tree.lengths and self._measure(tree.parent, tree.lengths))
        if not self.has_lengths:
            self.length = array("d", [1.0]) * self.size

    def _measure(self, written: array[int], lengths: array[float]) -> bool:
        """Whether the lengths count: most branches have one, and they are not all alike."""
        known, shortest, longest, mean = 0, float("inf"), 0.0, 0.0
        for node in range(1, self.size):
            at, total, is_known = self.origin[node], 0.0, False
            while at != self.origin[self.parent[node]]:
                step = lengths[at if written[at] == self.towards[at] else self.towards[at]]
                if isfinite(step):
                    total, is_known = total + step, True
                at = self.towards[at]
            if is_known:
                self.length[node] = total = min(max(total, 0.0), 1e300)
                known, shortest, longest = known + 1, min(shortest, total), max(longest, total)
                mean += total / (self.size - 1)
        for node in range(1, self.size if mean > 0 else 0):
            self.length[node] /= mean
        return 2 * known >= self.size and longest > shortest * (1 + 1e-9) and mean > 0

    def branches_at(self, fork: int) -> list[int]:
        """The branch above a fork, and those below it."""
        branches, child = [fork], fork + 1
        while child < self.end[fork]:
            branches.append(child)
            child = self.end[child]
        return branches

    def side(self, branch: int, is_below: bool) -> list[int]:
        """The tips on one side of a branch."""
        end = self.end[branch]
        nodes = range(branch, end) if is_below else [*range(branch), *range(end, self.size)]
        return [node for node in nodes if self.degree[node] == 1]

    def smaller_side(self, branch: int) -> str:
        """The first tips of a branch's smaller side, and how many more there are."""
        tips = self.side(branch, 2 * self.tips_below[branch] < self.tips)
        return listed([self.labels[tip] or "" for tip in tips], 3)

    def side_with(self, tips: set[int], count: int) -> set[int]:
        """The side of a branch that has some tips, and `count` in all; empty if none has."""
        for at in range(1, self.size):
            below, nodes = self.tips_below[at], range(at, self.end[at])
            is_below = below == count and not tips.difference(nodes)
            if is_below or (below == self.tips - count and tips.isdisjoint(nodes)):
                return set(self.side(at, is_below))
        return set()


def floats(size: int) -> array[float]:
    return array("d", [0.0]) * size


def turned(parent: array[int], top: int) -> array[int]:
    """Each node's neighbour on the way to `top`, which has -1. Nodes keep their numbers."""
    towards, node, previous = array("i", bytes(parent)), top, -1
    while node >= 0:
        towards[node] = previous
        previous, node = node, parent[node]
    return towards


def in_order(parent: array[int], rank: array[int]) -> Forest:
    """A tree in preorder, from nodes in any order. Origins are the old numbers.

    Tips have distinct ranks, and other nodes -1. Siblings with fewer tips come first, and then
    those with the lowest rank. A node with no tip at or below it is left out.
    """
    by_rank = in_preorder(parent, rank, len(parent))
    by_size = Buckets(tip_counts(by_rank), len(parent) + 1).items
    return arranged(parent, rank, take(by_rank.origin, by_size))


def first_fork(end: array[int], node: int) -> int:
    """The first node, from one on downwards, that has not exactly one child."""
    while end[node] > node + 1 and end[node + 1] == end[node]:
        node += 1
    return node


def ranks_by_label(parent: array[int], labels: list[str | None]) -> tuple[array[int], bool]:
    """Each tip's place in the order of the labels, and whether any tips share a label."""
    size, rank = len(parent), ints(len(parent), -1)
    tips = [node for node in range(size) if node + 1 == size or parent[node + 1] != node]
    texts = [labels[tip] or "" for tip in tips]
    for place, index in enumerate(sorted(range(len(tips)), key=texts.__getitem__)):
        rank[tips[index]] = place
    return rank, len(set(texts)) < len(tips)
