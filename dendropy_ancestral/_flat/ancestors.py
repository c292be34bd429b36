"""Common ancestors in logarithmic time, by heavy paths (Sleator and Tarjan, 1983)."""

from __future__ import annotations

from array import array
from collections.abc import Iterable

from dendropy_ancestral._flat.arrays import ints


class Ancestors:
    """Ancestor queries on a forest in which parents come before their children.

    Each node continues the path of its largest child. The way to the root then changes paths
    at most log n times, and on a comb only once.
    """

    def __init__(self, parent: array[int]) -> None:
        self.parent = parent
        self.depth = ints(len(parent), 0)
        self.largest_child = ints(len(parent), -1)
        #: The highest node of each node's path.
        self.top = ints(len(parent), 0)
        size = self.top  # each is read for the last time before its top is written
        for node in range(len(parent) - 1, -1, -1):
            above = self.parent[node]
            size[node] += 1
            if above >= 0:
                size[above] += size[node]
                if self.largest_child[above] < 0 or size[node] > size[self.largest_child[above]]:
                    self.largest_child[above] = node
        for node in range(len(parent)):
            above = self.parent[node]
            self.top[node] = node
            if above >= 0:
                self.depth[node] = self.depth[above] + 1
                if self.largest_child[above] == node:
                    self.top[node] = self.top[above]

    def common(self, one: int, other: int) -> int:
        """The most recent common ancestor of two nodes of one tree; -1 stands for no node yet."""
        if one < 0 or other < 0:
            return max(one, other)
        while self.top[one] != self.top[other]:
            if self.top[one] > self.top[other]:
                one = self.parent[self.top[one]]
            else:
                other = self.parent[self.top[other]]
        return min(one, other)

    def common_of(self, nodes: Iterable[int]) -> int:
        """The most recent common ancestor of any number of nodes, or -1 for none."""
        found = -1
        for node in nodes:
            found = self.common(found, node)
        return found

    def child_towards(self, ancestor: int, node: int) -> int:
        """The child of `ancestor` that holds `node`, or `node` if the two are the same."""
        while self.top[node] != self.top[ancestor]:
            if self.parent[self.top[node]] == ancestor:
                return self.top[node]
            node = self.parent[self.top[node]]
        return node if node == ancestor else self.largest_child[ancestor]
