"""The solver's current tree, with a record at each node of the inputs that reach it."""

from __future__ import annotations

from dendropy_ancestral._flat.arrays import IntList, grown, ints
from dendropy_ancestral._synthesis.constraints import Clades


class Solution:
    """A tree whose nodes come and go. The leaves have the lowest numbers.

    A node has a record for each input that has some of its points there, but not all: a tree
    that is all here has no say in any merge. The records are ``pool[first[node]:stop[node]]``
    in the order of their trees, four numbers each: the tree, the two ends of its reach (see
    `ClusterGraph`), and its points here. They sit in a block whose length is a power of two, so
    that freed blocks are used again.
    """

    def __init__(self, leaf_count: int) -> None:
        capacity = 3 * leaf_count + 2  # old and planned nodes together
        self.leaf_count = self.root = leaf_count
        self.parent = ints(capacity, -1)
        self.first_child = ints(capacity, -1)
        self.next_sibling = ints(capacity, -1)
        self.previous_sibling = ints(capacity, -1)
        self.size = ints(capacity, 0)  # leaves below
        self.first = ints(capacity, 0)
        self.stop = ints(capacity, 0)
        self.block_order = ints(capacity, 0)  # the block holds 2**order numbers; 0 for none
        self.used = leaf_count + 1
        self.spare = IntList()
        self.pool = ints(1024, 0)
        self.pool_used = 0
        self.free_block = ints(32, -1)

    def add(self) -> int:
        if self.spare.size:
            return self.spare.pop()
        self.used += 1
        return self.used - 1

    def add_leaf(self, leaf: int, above: int) -> None:
        self.attach(leaf, above)
        while leaf >= 0:
            self.size[leaf] += 1
            leaf = self.parent[leaf]

    def remove(self, node: int) -> None:
        self._free_block(node)
        self.first[node] = self.stop[node] = self.block_order[node] = self.size[node] = 0
        self.parent[node] = self.first_child[node] = -1
        self.spare.push(node)

    def attach(self, node: int, above: int) -> None:
        """Hang a node on another, or with -1 make it the root."""
        self.parent[node] = above
        self.previous_sibling[node] = self.next_sibling[node] = -1
        if above < 0:
            self.root = node
            return
        following = self.next_sibling[node] = self.first_child[above]
        self.first_child[above] = node
        if following >= 0:
            self.previous_sibling[following] = node

    def detach(self, node: int) -> None:
        previous, following = self.previous_sibling[node], self.next_sibling[node]
        if previous >= 0:
            self.next_sibling[previous] = following
        elif self.parent[node] >= 0:
            self.first_child[self.parent[node]] = following
        if following >= 0:
            self.previous_sibling[following] = previous

    def find(self, node: int, tree: int) -> int:
        """Where a node's record of a tree is in the pool, or -1."""
        at = self.place(node, tree)
        return at if at < self.stop[node] and self.pool[at] == tree else -1

    def place(self, node: int, tree: int) -> int:
        """Where a node's record of a tree is, or would be."""
        first, stop = self.first[node], self.stop[node]
        if first == stop or self.pool[stop - 4] < tree:
            return stop
        if self.pool[stop - 4] == tree:  # the usual case, when trees are taken by rank
            return stop - 4
        count = min((stop - first) >> 2, tree + 1)
        while count > 1:  # written so that the compiler needs no branch, which would be a toss-up
            half = count >> 1
            first += 4 * half * (self.pool[first + 4 * half - 4] < tree)
            count -= half
        return first

    def add_record(self, node: int, tree: int, start: int, end: int, count: int) -> int:
        """Give a node a record of a tree that it has none of; return where it is."""
        offset = self.place(node, tree) - self.first[node]
        self.reserve(node, 1)
        at = self.first[node] + offset
        for target in range(self.stop[node] - 1, at + 3, -1):
            self.pool[target] = self.pool[target - 4]
        self.pool[at], self.pool[at + 1] = tree, start
        self.pool[at + 2], self.pool[at + 3] = end, count
        return at

    def remove_record(self, node: int, tree: int) -> None:
        at = self.find(node, tree)
        if at >= 0:
            self.stop[node] = self.copy(at + 4, self.stop[node], at)

    def copy(self, at: int, stop: int, target: int) -> int:
        """Copy records within the pool, first to last; return where the copy ends."""
        while at < stop:
            tree, start = self.pool[at], self.pool[at + 1]
            end, count = self.pool[at + 2], self.pool[at + 3]
            self.pool[target], self.pool[target + 1] = tree, start
            self.pool[target + 2], self.pool[target + 3] = end, count
            at += 4
            target += 4
        return target

    def reserve(self, node: int, records: int) -> int:
        """Lengthen a node's records; return where the new ones go in the pool."""
        held = self.stop[node] - self.first[node]
        order = max(self.block_order[node], 2)
        while 1 << order < held + 4 * records:
            order += 1
        if order != self.block_order[node]:
            block = self._new_block(order)
            self.copy(self.first[node], self.stop[node], block)
            self._free_block(node)
            self.first[node] = block
            self.block_order[node] = order
        self.stop[node] = self.first[node] + held + 4 * records
        return self.first[node] + held

    def _new_block(self, order: int) -> int:
        block = self.free_block[order]
        if block >= 0:
            self.free_block[order] = self.pool[block]
            return block
        block = self.pool_used
        if block + (1 << order) > 1 << 30:
            raise MemoryError("the trees overlap too much for the solver's tables")
        self.pool_used += 1 << order
        if self.pool_used > len(self.pool):
            self._grow_pool()
        return block

    def _grow_pool(self) -> None:
        self.pool = grown(self.pool, self.pool_used + (self.pool_used >> 1), 0)

    def _free_block(self, node: int) -> None:
        if self.block_order[node]:
            self.pool[self.first[node]] = self.free_block[self.block_order[node]]
            self.free_block[self.block_order[node]] = self.first[node]


class Walk:
    """The nodes on the way from some nodes up to their common ancestor, `top`."""

    def __init__(self, clades: Clades, solution: Solution) -> None:
        self.clades = clades
        self.solution = solution
        self.now = 1
        #: Equals `now` for the nodes on the way, which are also the first `length` of `path`.
        self.mark = ints(len(self.solution.parent), 0)
        self.path = ints(len(self.solution.parent), 0)
        self.length = self.clade = self.skips = 0  # the last two as `over` was given them
        self.top = -1
        #: A measure of the work done so far.
        self.steps = 0

    def begin(self) -> None:
        self.now += 1
        self.steps += self.length
        self.length = 0
        self.top = -1

    def extend(self, node: int) -> None:
        solution, now, top, length = self.solution, self.now, self.top, self.length
        while self.mark[node] != now:
            if top < 0:
                step = top = node
            elif solution.size[node] < solution.size[top]:
                step, node = node, solution.parent[node]
            else:
                step = top = solution.parent[top]
            self.mark[step] = now
            self.path[length] = step
            length += 1
        self.top, self.length = top, length

    def over(self, clade: int, skips: bool) -> int:
        """Begin again with the points of a clade; return the top, or -1 if it has none.

        With `skips`, one point stands for each unnamed kept clade within it, which ties the rest.
        """
        clades, node, count, stop = self.clades, clade, 0, self.clades.end[clade]
        self.begin()
        self.clade, self.skips = clade, skips
        while node < stop:
            point, node, count = node, node + 1, count + 1
            if clades.point[point] < 0 and skips and clades.anchor[point] == point:
                point, node = clades.sample[point], clades.end[point]
            if point >= 0 and clades.point[point] >= 0:
                self.extend(clades.point[point])
        self.steps += count
        return self.top
