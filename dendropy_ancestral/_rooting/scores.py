"""The scores of a tree's possible roots: from its lengths, and from its references."""

from __future__ import annotations

from array import array
from math import inf, log, sqrt

from dendropy_ancestral._rooting.unrooted import UnrootedTree, floats

#: What it costs a root, in forks that contradict the references, to have e times the variance,
#: or to lie on a branch that is e times as short. A tree's shape alone says much less.
SPREAD_COST, SHORTNESS_COST, SHAPE_COST = 0.3, 0.3, 0.03
#: Differences below these shares of the greatest variance and of the mean length count little.
SMALL_SPREAD, SMALL_LENGTH = 1e-3, 0.05
#: Tips are level if their variance is at most this share of the greatest. Rounding leaves less.
LEVEL, EXACT = 1e-6, 1e-10
#: Roots whose mean costs differ by less than this, in forks, are not told apart for sure.
MARGIN = 0.25
#: Far more than the rounding of any sum here, and far less than any real difference.
HAIR = 1e-7
CLOSED = inf


class Depths:
    """The variance of the tips' depths under every root (Mai, Sayyari and Mirarab 2017).

    A tree without useful lengths is measured in branches.
    """

    def __init__(self, tree: UnrootedTree) -> None:
        self.tree, size = tree, tree.size
        #: For each root, the least variance that a root there gives.
        self.spread = floats(2 * size)
        #: For each branch, where that root is: 0 at the lower end, and 1 at the upper.
        self.share = floats(size)
        self._measure(floats(size), floats(size))
        least, self.greatest = self.spread[1], 1e-12
        for node in range(1, size):
            least = min(least, self.spread[node])
            self.greatest = max(self.greatest, self.spread[size + node])
        #: Some root puts all tips at one depth, as in a chronogram.
        self.is_level = tree.has_lengths and least <= LEVEL * self.greatest

    def penalty(self, root: int) -> float:
        """What the lengths have against a root."""
        spread = log(max(self.spread[root], 0.0) / self.greatest + SMALL_SPREAD)
        if not self.tree.has_lengths:
            return SHAPE_COST * spread
        if self.is_level or root >= self.tree.size:
            return SPREAD_COST * spread
        length = log(self.tree.length[root] + SMALL_LENGTH)
        return SPREAD_COST * spread - SHORTNESS_COST * length

    def fork_at(self, root: int) -> int:
        """The fork at the end of a branch, if the tips are level from there; else the root.

        A chronogram whose root is a polytomy would otherwise gain a clade on a branch of length 0.
        """
        size = self.tree.size
        if self.is_level and root < size:
            for fork in (root, self.tree.parent[root]):
                if self.tree.degree[fork] > 2 and self.spread[size + fork] <= EXACT * self.greatest:
                    return size + fork
        return root

    def share_of(self, root: int) -> float:
        """How far up its branch a root goes. Only level tips are worth a length of 0."""
        if root >= self.tree.size or not self.tree.has_lengths:
            return 0.5
        share = round(self.share[root], 12)
        margin = 0.0 if self.spread[root] <= EXACT * self.greatest else 0.1
        return share if 0 < share < 1 else min(max(share, margin), 1 - margin)

    def _measure(self, depths: array[float], squares: array[float]) -> None:
        """Sum the distances to the tips below each node, and then those to all the tips."""
        tree, size, count = self.tree, self.tree.size, 1.0 * self.tree.tips
        for node in range(size - 1, 0, -1):
            above, length, below = tree.parent[node], tree.length[node], tree.tips_below[node]
            depths[above] += depths[node] + below * length
            squares[above] += squares[node] + length * (2 * depths[node] + below * length)
        for node in range(1, size):
            above, length, below = tree.parent[node], tree.length[node], tree.tips_below[node]
            near, others = depths[node], count - below
            far = depths[above] - near - below * length
            depths[node] = near + far + others * length
            squares[node] = squares[above] + length * (2 * (far - near) + (others - below) * length)
            self.spread[size + node] = squares[node] / count - (depths[node] / count) ** 2
            best = (far / others + length - near / below) / 2  # both sides have one mean depth
            step = min(max(best, 0.0), length)
            gain = 4 * below * others / (count * count) * step * (2 * best - step)
            self.spread[node] = self.spread[size + node] - gain
            self.share[node] = best / length if length > 0 else 0.5


class Conflicts:
    """The weighted conflicts of each root with several references.

    A closed root has an infinite cost. Unless `roots` says which are open, they are the
    branches and the polytomies.
    """

    def __init__(self, tree: UnrootedTree, roots: list[int] | None = None) -> None:
        self.tree, self.roots = tree, roots
        self.cost = array("d", [CLOSED]) * (2 * tree.size)
        self.weight = 0.0
        self._open()

    def _open(self) -> None:
        size = self.tree.size
        for root in self.roots or ():
            self.cost[root] = 0.0
        for node in range(1, 0 if self.roots else size):
            self.cost[node] = 0.0
            self.cost[size + node] = 0.0 if self.tree.degree[node] > 3 else CLOSED

    def copy(self) -> Conflicts:
        twin = Conflicts(self.tree, self.roots)
        twin.cost[:] = self.cost
        twin.weight = self.weight
        return twin

    def add(self, costs: array[float] | None, weight: float) -> None:
        """A reference that objects to nothing does not thin out the others' objections."""
        if costs is not None:
            for root in range(len(costs)):
                self.cost[root] += weight * costs[root]
            self.weight += weight

    def least(self) -> float:
        least = CLOSED
        for root in range(len(self.cost)):
            least = min(least, self.cost[root])
        return least

    def is_best(self, root: int) -> bool:
        return self._cost_of(root) <= self.least() + HAIR

    def _cost_of(self, root: int) -> float:
        """A fork of three is closed, but no worse than the best of its branches."""
        return min([self.cost[at] for at in self.around(root)])

    def around(self, root: int) -> list[int]:
        """A root and, if it is a fork, its branches."""
        fork = root - self.tree.size
        return [root, *self.tree.branches_at(fork)] if fork > 0 else [root]

    def choose(self, depths: Depths) -> int:
        """The best root by mean cost and the clock's penalty, among those that nearly tie in cost.

        Ties widen with the square root of what the best root still contradicts, as noise
        does. So the penalty never overrules references that fit the tree perfectly.
        """
        weight, least = self.weight or 1.0, self.least()
        limit = least + weight * (sqrt(max(least / weight, 0.0)) + HAIR)
        chosen, best = -1, CLOSED
        for root in range(len(self.cost) - 1, 0, -1):  # forks first, as they claim less
            if self.cost[root] <= limit:
                score = self.cost[root] / weight + depths.penalty(root)
                if score < best - HAIR:
                    chosen, best = root, score
        return chosen

    def rivals(self, root: int) -> int:
        """How many other branches are about as good as a root, or better."""
        limit = self._cost_of(root) + MARGIN * self.weight + HAIR
        count = 0
        for other in range(1, self.tree.size):
            count += other != root and self.cost[other] <= limit
        return count
