"""The tree that is dated: its shape, the clades that another shares, and its undated stretches."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from math import inf, log10, nan

from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import IntList, ints
from dendropy_ancestral._flat.forest import subtree_ends, sum_subtrees

#: Ages are rounded to so many digits of the root's.
_DIGITS = 12


def floats(size: int, value: float) -> array[float]:
    """An array that holds `value` `size` times."""
    return array("d", [value]) * size


def depths_and_tips(parent: array[int], lengths: array[float]) -> tuple[array[float], list[int]]:
    """Each node's distance from the root, and the tips."""
    result, tips = floats(len(parent), 0), []
    depth = result
    for node in range(len(parent)):
        if node > 0:
            depth[node] = depth[parent[node]] + lengths[node]
        if node + 1 == len(parent) or parent[node + 1] != node:
            tips.append(node)
    return result, tips


class Shape:
    """A tree in preorder. A node's subtree is ``range(node, end[node])``."""

    def __init__(self, parent: array[int]) -> None:
        self.parent = parent
        self.end = subtree_ends(parent)
        self.ancestors = Ancestors(parent)
        self.children, self.tips = ints(len(parent), 0), ints(len(parent), 0)
        self.is_fork = ints(len(parent), 0)
        for node in range(len(self.parent) - 1, -1, -1):
            if self.children[node] == 0:
                self.tips[node] = 1
            self.is_fork[node] = self.children[node] > 1
            if node > 0:
                self.children[self.parent[node]] += 1
                self.tips[self.parent[node]] += self.tips[node]

    def first_fork(self, node: int) -> int:
        """The node itself, or the end of the chain of one-child nodes that it starts."""
        while self.children[node] == 1:
            node += 1
        return node

    def end_tips(self, ages: array[float], basis: array[int], present: int) -> None:
        """Put the undated tips at the present."""
        for node in range(len(ages)):
            if self.children[node] == 0 and not ages[node] > 0:
                ages[node], basis[node] = 0, present

    def rounded_lengths(self, ages: array[float]) -> array[float]:
        """Round the ages to one number of decimals, so that the lengths as written add up."""
        scale = 10.0 ** min(max(_DIGITS - 1 - log10(ages[0]) // 1, 0), 300)
        result = floats(len(ages), nan)
        lengths = result
        for node in range(len(ages)):
            ages[node] = (ages[node] * scale + 0.5) // 1
            if node > 0:
                ages[node] = min(ages[node], ages[self.parent[node]])
                lengths[node] = (ages[self.parent[node]] - ages[node]) / scale
        for node in range(len(ages)):
            ages[node] /= scale
        return result

    def largest_clade(self, nodes: Sequence[int]) -> int:
        """The largest clade that is made of nothing but the subtrees of some nodes, or -1."""
        filled: dict[int, int] = {}
        best, stop = -1, 0
        for node in sorted(nodes):
            if node < stop:
                continue
            stop = self.end[node]
            while True:
                if best < 0 or self.tips[node] > self.tips[best]:
                    best = node
                above = self.parent[node]
                filled[above] = filled.get(above, 0) + self.tips[node]
                if above < 0 or filled[above] < self.tips[above]:
                    break
                node = above
        return best


class SharedClades:
    """One row for each node of the tree that splits the shared tips.

    `located` gives each tip of the other tree its node in this one, or -1. Several tips may
    have one node, and that may be internal. A tip whose node holds another's is left out.
    The time depends on the size of the other tree alone, but for a logarithm.
    """

    def __init__(self, shape: Shape, other_parent: array[int], located: array[int]) -> None:
        self.children = shape.children
        #: A row's node; the common ancestor, in the other tree, of the shared tips below it; how
        #: many those tips are; and how many of its children have some.
        self.node, self.other, self.size, self.sides = IntList(), IntList(), IntList(), IntList()
        #: For each node of the other tree, the number of shared tips below it.
        self.other_size = ints(len(other_parent), 0)
        self._walk(shape, Ancestors(other_parent), located)
        sum_subtrees(other_parent, self.other_size)

    def agreement(self, row: int) -> float:
        """The share of the other tree's clade that this one is: 1 if they are the same."""
        return float(self.size.items[row]) / self.other_size[self.other.items[row]]

    def weights(self, conflict: float) -> array[float]:
        """From a half to 1 for the same clade; at most `conflict` of that for part of a clade."""
        result = floats(self.node.size, 0)
        weight = result
        for row in range(self.node.size):
            # The first split of a polytomy may be among the children that the other tree lacks.
            sides = (self.sides.items[row] - 1.0) / (self.children[self.node.items[row]] - 1)
            share = self.agreement(row)
            weight[row] = (1 + sides) / 2 * (1 if share == 1 else conflict * share**2)
        return result

    def same_clades(self, located: array[int]) -> array[int]:
        """For each node of the other tree, the node that has the same clade or tip, or -1."""
        result = ints(len(located), -1)
        for tip in range(len(located)):
            if located[tip] >= 0 and not self.children[located[tip]]:
                result[tip] = located[tip]
        for row in range(self.node.size):
            if self.agreement(row) == 1:
                result[self.other.items[row]] = self.node.items[row]
        return result

    def _shared_tips(self, shape: Shape, located: array[int]) -> array[int]:
        """The other tree's shared tips, in the order of their nodes."""
        size = len(located)
        keys = [located[tip] * size + tip for tip in range(size) if located[tip] >= 0]
        tips, following = IntList(), len(shape.parent)
        for key in sorted(keys, reverse=True):
            node = key // size
            if node == following or shape.end[node] <= following:
                following = node
                tips.push(key % size)
                self.other_size[key % size] = 1
        return tips.to_array()[::-1]

    def _walk(self, shape: Shape, others: Ancestors, located: array[int]) -> None:
        """The forks are the common ancestors of neighbouring tips. A stack has the open rows."""
        tips, stack = self._shared_tips(shape, located), IntList()
        other, size = -1, 0  # of the finished clade that no row has yet
        for at in range(len(tips)):
            node, fork = located[tips[at]], -1
            other, size = others.common(other, tips[at]), size + 1
            if at + 1 < len(tips):
                fork = shape.ancestors.common(node, located[tips[at + 1]])
            while fork != node and size:
                if stack.size and self.node.items[stack.items[stack.size - 1]] >= fork:
                    row = stack.pop()
                    self.other.items[row] = other = others.common(self.other.items[row], other)
                    self.size.items[row] = size = self.size.items[row] + size
                    self.sides.items[row] += 1
                elif fork >= 0:
                    row = self.node.size
                    self.node.push(fork)
                    self.other.push(other)
                    self.size.push(size)
                    self.sides.push(1)
                else:
                    return
                if self.node.items[row] == fork:
                    stack.push(row)
                    other, size = -1, 0


class Gaps:
    """The room that the dated nodes, and any limits, leave to each node whose age is NaN."""

    def __init__(
        self,
        shape: Shape,
        age: array[float],
        limits: tuple[array[float], array[float]] | None = None,
        takes_step: array[int] | None = None,
    ) -> None:
        self.shape, self.age = shape, age
        #: The oldest date or lower limit at or below a node, and the youngest at or above it.
        self.floor = limits[0][:] if limits else floats(len(age), 0)
        self.ceiling = limits[1][:] if limits else floats(len(age), inf)
        #: The nodes that spacing parts from their parents, and the most of them up from the floor.
        self.takes_step = shape.is_fork if takes_step is None else takes_step
        self.steps = ints(len(age), 0)
        parent, floor, steps = self.shape.parent, self.floor, self.steps
        for node in range(len(age) - 1, -1, -1):
            steps[node] += self.takes_step[node]
            if self.age[node] == self.age[node]:
                floor[node], self.ceiling[node], steps[node] = self.age[node], self.age[node], 0
            above = parent[node]
            if above < 0 or floor[node] < floor[above]:
                continue
            if floor[node] > floor[above] or steps[node] > steps[above]:
                floor[above], steps[above] = floor[node], steps[node]
        for node in range(1, len(age)):
            self.ceiling[node] = min(self.ceiling[node], self.ceiling[parent[node]])

    def extrapolated_root(self) -> float:
        """Go on up from the oldest dated node, by the mean step between it and its tips."""
        shape, oldest = self.shape, self.floor[0]
        height, most = ints(len(self.age), 0), 1
        for node in range(len(height) - 1, 0, -1):
            height[node] += shape.is_fork[node]
            height[shape.parent[node]] = max(height[shape.parent[node]], height[node])
            if self.age[node] == oldest:
                most = max(most, height[node])
        return oldest + self.steps[0] * oldest / most

    def spaced(self, root_age: float) -> array[float]:
        """Even steps down to each floor, as in BLADJ. A one-child node has its child's age."""
        result = floats(len(self.age), root_age)
        age, parent = result, self.shape.parent
        for node in range(len(age)):
            if node > 0 or root_age == inf:
                age[node] = min(age[max(parent[node], 0)], self.ceiling[node])
                if self.takes_step[node] and self.age[node] != self.age[node]:
                    age[node] -= (age[node] - self.floor[node]) / (self.steps[node] + 1)
        for node in range(len(age) - 1, 0, -1):
            is_undated = self.age[node] != self.age[node]
            if is_undated and self.shape.children[node] == 1 and not self.takes_step[node]:
                age[node] = age[node + 1]
        return result
