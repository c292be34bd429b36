"""What a guide tree costs the voting trees: each clade's votes, for each time that it arises.

That is matrix representation with parsimony, without the matrix. Fitch's sets for all the
clades of one tree together are a *path* in that tree: a clade above the path is present, one
on it is in doubt, and any other is absent. Two paths join in what they share or else in the
bridge between them, whose votes are the cost. So a tree takes one step for all its clades.
"""

from __future__ import annotations

from array import array

from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import Buckets, IntList, ints
from dendropy_ancestral._flat.forest import Forest, tip_counts


def path_between(one: int, other: int) -> int:
    """A path is its two ends in one number. -1 is the path of a tree that has nothing to say."""
    return one << 32 | other


class Paths:
    """Paths in the trees of a forest, whose branches are as long as their `votes`."""

    def __init__(self, forest: Forest, votes: array[float]) -> None:
        self.parent = forest.parent
        self.ancestors = Ancestors(forest.parent)
        self.depth = array("d", [0]) * len(forest)
        for node in range(len(self.parent)):
            if self.parent[node] >= 0:
                self.depth[node] = self.depth[self.parent[node]] + votes[node]

    def join(self, path: int, other: int) -> int:
        if path < 0 or other < 0:
            return max(path, other)
        near, far = self._nearest(path, other >> 32), self._nearest(path, other & 0x7FFFFFFF)
        return path_between(near, far if near != far else self._nearest(other, near))

    def gap(self, path: int, other: int) -> float:
        """The cost of joining two paths."""
        near = self._nearest(path, other >> 32)
        far = self._nearest(other, near)
        return self.depth[near] + self.depth[far] - 2 * self.depth[self.ancestors.common(near, far)]

    def _nearest(self, path: int, node: int) -> int:
        """The node of a path that is nearest to a node: the odd one of three common ancestors."""
        one, other = path >> 32, path & 0x7FFFFFFF
        if one == other or node in (one, other):
            return one if one == other else node
        tree = self.ancestors
        return tree.common(one, other) ^ tree.common(one, node) ^ tree.common(other, node)


class BinaryTree:
    """Nodes of up to two children, where -1 is none, to be walked in any direction.

    A *side* is all that lies one way from the branch above node n: 2n below it, 2n + 1 above.
    """

    def __init__(self) -> None:
        self.parent = IntList()
        self.first = IntList()
        self.second = IntList()

    def add(self, first: int, second: int) -> int:
        node = self.parent.size
        self.parent.push(-1)
        self.first.push(first)
        self.second.push(second)
        if first >= 0:
            self.parent.items[first] = node
        if second >= 0:
            self.parent.items[second] = node
        return node

    def sibling(self, node: int) -> int:
        above = self.parent.items[node]
        return self.first.items[above] + self.second.items[above] - node

    def part(self, side: int, which: int) -> int:
        """One of the two sides that a side divides into, by 0 or 1; negative if it is empty."""
        node = side >> 1
        if side & 1 == 0:
            return 2 * (self.second.items[node] if which else self.first.items[node])
        if self.parent.items[node] < 0:
            return -1
        return 2 * self.parent.items[node] + 1 if which else 2 * self.sibling(node)


class FitchSets:
    """An entry for each tree at each branch of a guide between its tips: its paths on both sides.

    A tree's entries are linked as their nodes of the guide are. Those at node n are
    ``range(start[n], stop[n])``, in the order of the trees.
    """

    def __init__(self, forest: Forest, votes: array[float], name_count: int) -> None:
        self.paths = Paths(forest, votes)
        self.tips = Buckets(forest.taxon, name_count)
        self.tip_count = tip_counts(forest)
        self.root_of = forest.root_of()
        self.start = ints(2 * name_count, 0)
        self.stop = ints(2 * name_count, 0)
        self.links = BinaryTree()
        # For each entry: the root of its tree, and how many of that tree's tips are below.
        self.tree = IntList()
        self.count = IntList()
        #: The path of each side of each entry.
        self.path = array("q")

    def gather(self, guide: BinaryTree, upwards: array[int]) -> float:
        """Return the cost of a guide. Its first nodes are the names; `upwards` has the others."""
        links = self.links
        links.parent.size = links.first.size = links.second.size = 0
        self.tree.size = self.count.size = 0
        for name in range(len(self.tips.start) - 1):
            self.start[name] = self.tree.size
            for at in range(self.tips.start[name], self.tips.start[name + 1]):
                self._add(self.root_of[self.tips.items[at]], 1, -1, -1)
            self.stop[name] = self.tree.size
        for at in range(len(upwards)):
            node = upwards[at]
            self.start[node] = self.tree.size
            self._merge(guide.first.items[node], guide.second.items[node])
            self.stop[node] = self.tree.size
        if len(self.path) < 2 * self.tree.size:
            self.path = array("q", [0]) * (2 * self.tree.size + self.tree.size // 8)
        return self._join_upwards() + self._join_downwards()

    def _add(self, tree: int, count: int, first: int, second: int) -> None:
        self.links.add(first, second)
        self.tree.push(tree)
        self.count.push(count)

    def _merge(self, left: int, right: int) -> None:
        """Pair off the entries of two siblings. A tree that is all below one goes no higher."""
        one, other, none = self.start[left], self.start[right], len(self.root_of)
        while one < self.stop[left] or other < self.stop[right]:
            left_tree = self.tree.items[one] if one < self.stop[left] else none
            right_tree = self.tree.items[other] if other < self.stop[right] else none
            tree, count, first, second = min(left_tree, right_tree), 0, -1, -1
            if left_tree == tree:
                first, count = one, self.count.items[one]
                one += 1
            if right_tree == tree:
                second, count = other, count + self.count.items[other]
                other += 1
            if count < self.tip_count[tree] or min(first, second) >= 0:
                self._add(tree, count, first, second)

    def _join_upwards(self) -> float:
        cost = 0.0
        for entry in range(len(self.tips.items)):
            tip = self.tips.items[entry]
            node = max(self.paths.parent[tip], self.root_of[tip])
            self.path[2 * entry] = path_between(node, node)
        for entry in range(len(self.tips.items), self.tree.size):
            one, other = self.beyond(2 * entry, 0), self.beyond(2 * entry, 1)
            self.path[2 * entry] = self.paths.join(one, other)
            if min(one, other) >= 0:
                cost += self.paths.gap(one, other)
        return cost

    def _join_downwards(self) -> float:
        """Above all of a tree's tips is its root, where no clade is present."""
        cost = 0.0
        for entry in range(self.tree.size - 1, -1, -1):
            side = 2 * entry + 1
            if self.links.parent.items[entry] < 0:
                self.path[side] = path_between(self.tree.items[entry], self.tree.items[entry])
                cost += self.paths.gap(self.path[side], self.path[side - 1])
            else:
                self.path[side] = self.paths.join(self.beyond(side, 0), self.beyond(side, 1))
        return cost

    def beyond(self, side: int, which: int) -> int:
        """The path of one part of a side."""
        part = self.links.part(side, which)
        return self.path[part] if part >= 0 else -1
