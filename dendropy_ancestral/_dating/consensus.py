"""The consensus of several estimates of each node's age, with no node older than its ancestors.

Restoring the order is isotonic regression on a tree, by least squares (Pardalos and Xue 1999).
From the tips up, a node's block takes in the oldest block below it for as long as that one is
older, and has the weighted mean of its members. A skew heap makes that O(n log n).
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from math import inf

from dendropy_ancestral._base.record import Record
from dendropy_ancestral._dating.shape import floats
from dendropy_ancestral._flat.arrays import ints


class Estimates(Record):
    """Columns with one entry for each node that is given an age, in preorder."""

    node: array[int]
    age: array[float]
    weight: array[float]
    #: The least and the greatest of the ages that were pooled.
    low: array[float]
    high: array[float]
    #: How many were pooled.
    count: array[int]

    def __len__(self) -> int:
        return len(self.node)


def in_preorder(node: array[int], age: array[float], weight: array[float]) -> Estimates:
    """The estimates of one tree, given in any order."""
    order = sorted(range(len(node)), key=node.__getitem__)
    ages = array("d", [age[at] for at in order])
    weights = array("d", [weight[at] for at in order])
    return Estimates(array("i", sorted(node)), ages, weights, ages, ages, ints(len(node), 1))


def pooled(parts: Sequence[Estimates], one_vote: bool = False) -> Estimates:
    """Each node's weighted median. As `one_vote`, the parts weigh no more than the best of them."""
    if len(parts) == 1:
        return parts[0]
    joined = _blank(0)
    for part in parts:
        for name, column in vars(joined).items():
            column.extend(getattr(part, name))
    positions = sorted(range(len(joined)), key=joined.age.__getitem__)
    positions.sort(key=joined.node.__getitem__)
    result = _blank(len(set(joined.node)))
    _pool(joined, array("i", positions), result, one_vote)
    return result


def _blank(size: int) -> Estimates:
    age, weight, low, high = [floats(size, 0) for _ in range(4)]
    return Estimates(ints(size, 0), age, weight, low, high, ints(size, 0))


def _pool(joined: Estimates, order: array[int], result: Estimates, one_vote: bool) -> None:
    node, age, weight = joined.node, joined.age, joined.weight
    low, high, count = joined.low, joined.high, joined.count
    start = 0
    for row in range(len(result)):
        first = order[start]
        stop, number, total, best, least, most = start, 0, 0.0, 0.0, low[first], high[first]
        while stop < len(order) and node[order[stop]] == node[first]:
            at = order[stop]
            number += count[at]
            total += weight[at]
            best, least, most = max(best, weight[at]), min(least, low[at]), max(most, high[at])
            stop += 1
        result.node[row], result.count[row] = node[first], number
        result.low[row], result.high[row] = least, most
        result.weight[row] = best if one_vote else total
        result.age[row] = _median(age, weight, order, start, stop, total)
        start = stop


def _median(
    age: array[float], weight: array[float], order: array[int], start: int, stop: int, total: float
) -> float:
    """The mean age over the middle of the weight, as wide as the mean weight.

    Equal weights give the plain median, and a small change of weight is a small change of age.
    """
    width = total / (stop - start)
    lowest, highest = (total - width) / 2, (total + width) / 2
    result = seen = passed = 0.0
    for position in range(start, stop):
        at = order[position]
        inside = min(passed + weight[at], highest) - max(passed, lowest)
        passed += weight[at]
        if inside > 0:
            seen += inside
            result += (age[at] - result) * (inside / seen)
    return result


def restore_order(parent: array[int], age: array[float], weight: array[float]) -> None:
    """Change `age` in place. It is NaN for a node that takes no part.

    Nodes of infinite weight do not move, so they must be in order among themselves.
    """
    size = 0
    for node in range(len(parent)):
        size += age[node] == age[node]
    blocks = Blocks(size)
    nodes, above = ints(size, 0), ints(size, -1)
    nearest = ints(len(parent), -1)
    size = 0
    for node in range(len(parent)):
        if node > 0:
            nearest[node] = nearest[parent[node]]
        if age[node] == age[node]:
            nodes[size], above[size], nearest[node] = node, nearest[node], size
            blocks.age[size], blocks.weight[size] = age[node], weight[node]
            size += 1
    for block in range(size - 1, -1, -1):
        blocks.settle(block, above[block])
    for block in range(size):
        if blocks.taken_by[block] >= 0:
            blocks.age[block] = blocks.age[blocks.taken_by[block]]
        age[nodes[block]] = blocks.age[block]


class Blocks:
    """Connected sets of nodes that share one age. Each has the number of its top node."""

    def __init__(self, size: int) -> None:
        self.age = floats(size, 0)
        self.weight = floats(size, 0)
        self.taken_by = ints(size, -1)
        #: The heap of the blocks just below each block, oldest first.
        self.below = ints(size, -1)
        self.left = ints(size, -1)
        self.right = ints(size, -1)

    def settle(self, block: int, above: int) -> None:
        """Take in the older blocks below, and join the heap of the node above."""
        oldest = self.below[block]
        while oldest >= 0 and self.age[oldest] > self.age[block]:
            self._take(block, oldest)
            rest = self._merge(self.left[oldest], self.right[oldest])
            oldest = self._merge(rest, self.below[oldest])
        self.below[block] = oldest
        if above >= 0:
            self.below[above] = self._merge(self.below[above], block)

    def _take(self, block: int, other: int) -> None:
        self.taken_by[other] = block
        if self.weight[block] == inf:
            return
        self.weight[block] += self.weight[other]
        if self.weight[other] == inf:
            self.age[block] = self.age[other]
        else:
            share = self.weight[other] / self.weight[block]
            self.age[block] += share * (self.age[other] - self.age[block])

    def _merge(self, one: int, other: int) -> int:
        top = last = -1
        while one >= 0 and other >= 0:
            if self.age[one] < self.age[other]:
                one, other = other, one
            if last < 0:
                top = one
            else:
                self.left[last] = one
            last = one
            one = self.right[last]
            self.right[last] = self.left[last]
        if last < 0:
            return max(one, other)
        self.left[last] = max(one, other)
        return top
