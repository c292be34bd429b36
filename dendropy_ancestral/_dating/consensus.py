"""The consensus of several estimates of each node's age, with no node older than its ancestors.

The order is restored by the least sum of weighted distances between log ages and all estimates.
That is isotonic regression on a tree by absolute values, whose answer depends on the order of the
estimates alone: one that is far off pulls no harder than one that is near. From the tips up, the
least cost of a clade is a convex function of its age. A skew heap holds the kinks of its falling
part, so the oldest kink is the clade's best age, and the whole takes O(n log n).
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from math import inf, log

from dendropy_ancestral._dating.shape import Shape, floats
from dendropy_ancestral._dating.sources import AGREES, Estimates
from dendropy_ancestral._flat.arrays import ints

#: The weight that keeps a node within its agreed range. Only a table's ages outweigh it.
AGREED_WEIGHT = 1e6
#: Tilting all costs by this much picks the youngest or the oldest of the best fits.
_TILT = 1e-9
#: The share of its age by which a node may leave the node that it has met.
_PARTING = 0.05


class Consensus:
    """One row for each node that some trees give an age, in preorder.

    Trees that share one of the `votes` weigh together, at each node, as much as the best of them.
    """

    def __init__(self, parts: Sequence[Estimates], votes: Sequence[int] = ()) -> None:
        nodes = array("i", b"".join([part.node for part in parts]))
        ages = array("d", b"".join([part.age for part in parts]))
        weights = array("d", b"".join([part.weight for part in parts]))
        order = sorted(range(len(nodes)), key=ages.__getitem__)
        order.sort(key=nodes.__getitem__)
        self.node = array("i", sorted(set(nodes)))
        #: All estimates, by node and then by age. Those of a row begin at its `start`.
        self.estimate, self.weight = floats(len(order), 0), floats(len(order), 0)
        self.start = ints(len(self.node) + 1, 0)
        #: The weighted median, and the weighted mean distance of the log estimates from it.
        self.age, self.spread = floats(len(self.node), 0), floats(len(self.node), 0)
        #: The range of three or more trees that have the clade, less both extremes if there are
        #: four or more. One tree cannot widen it beyond the range of three others.
        self.agreed_low, self.agreed_high = floats(len(self.node), 0), floats(len(self.node), inf)
        #: How many trees have the clade.
        self.agreeing = ints(len(self.node), 0)
        self._gather(array("i", order), nodes, ages, weights)
        if 1 < len(set(votes)) < len(parts):
            voters = [vote for vote, part in zip(votes, parts, strict=True) for _ in part.node]
            self._share(array("i", map(voters.__getitem__, order)), max(votes) + 1)
        for row in range(len(self.node)):
            self._summarize(row)

    def _gather(
        self, order: array[int], nodes: array[int], ages: array[float], weights: array[float]
    ) -> None:
        row, agreeing = 0, floats(len(order), 0)
        for at in range(len(order)):
            self.estimate[at], self.weight[at] = ages[order[at]], weights[order[at]]
            if self.weight[at] >= AGREES:
                agreeing[self.agreeing[row]] = self.estimate[at]
                self.agreeing[row] += 1
            if at + 1 == len(order) or nodes[order[at + 1]] != nodes[order[at]]:
                count = self.agreeing[row]
                if count >= 3:
                    self.agreed_low[row] = agreeing[1 if count > 3 else 0]
                    self.agreed_high[row] = agreeing[count - (2 if count > 3 else 1)]
                row += 1
                self.start[row] = at + 1

    def _share(self, vote: array[int], vote_count: int) -> None:
        total, best = floats(vote_count, 0), floats(vote_count, 0)
        for row in range(len(self.node)):
            for at in range(self.start[row], self.start[row + 1]):
                total[vote[at]] = best[vote[at]] = 0
            for at in range(self.start[row], self.start[row + 1]):
                total[vote[at]] += self.weight[at]
                best[vote[at]] = max(best[vote[at]], self.weight[at])
            for at in range(self.start[row], self.start[row + 1]):
                self.weight[at] *= best[vote[at]] / total[vote[at]]

    def _summarize(self, row: int) -> None:
        """The median is the mean age over the middle of the weight, as wide as the mean weight.

        Equal weights give the plain median, and a small change of weight is a small change of age.
        """
        total = self.total(row)
        width = total / self.count(row)
        median = seen = passed = 0.0
        for at in range(self.start[row], self.start[row + 1]):
            inside = min(passed + self.weight[at], (total + width) / 2)
            inside -= max(passed, (total - width) / 2)
            passed += self.weight[at]
            if inside > 1e-9 * width:
                seen += inside
                median += (self.estimate[at] - median) * (inside / seen)
        self.age[row] = min(max(median, self.agreed_low[row]), self.agreed_high[row])
        for at in range(self.start[row], self.start[row + 1]):
            self.spread[row] += distance(self.estimate[at], self.age[row]) * self.weight[at] / total

    def count(self, row: int) -> int:
        return self.start[row + 1] - self.start[row]

    def total(self, row: int) -> float:
        total = 0.0
        for at in range(self.start[row], self.start[row + 1]):
            total += self.weight[at]
        return total

    def quantile(self, row: int, share: float) -> float:
        """The youngest estimate up to which a row has a share of its weight."""
        at, ahead = self.start[row], share * self.total(row)
        while at + 1 < self.start[row + 1] and ahead > self.weight[at]:
            ahead -= self.weight[at]
            at += 1
        return self.estimate[at]

    def differing(self, ages: array[float], least: float) -> dict[int, float]:
        """The medians of the nodes whose ages are more than a little off them."""
        found = {}
        for row in range(len(self.node)):
            if abs(ages[self.node[row]] - self.age[row]) > least:
                found[self.node[row]] = self.age[row]
        return found

    def settle(
        self,
        shape: Shape,
        ages: array[float],
        basis: array[int],
        kind: int,
        lower: array[float],
        upper: array[float],
    ) -> dict[int, tuple[float, float]]:
        """Give the undated rows their ages in order, and their `kind` of basis.

        Those that meet another node stay undated, and come back with a range to be parted in.
        """
        fitted, met = self.in_order(shape.parent, ages, lower, upper), {}
        above = ints(len(self.node), -1)  # each row's nearest ancestor among the rows
        for row in range(len(self.node)):
            node, age, outer = self.node[row], fitted[row], row - 1
            while outer >= 0 and shape.end[self.node[outer]] <= node:
                outer = above[outer]
            above[row] = outer
            if ages[node] == ages[node]:
                continue
            basis[node], is_unmoved = kind, age == self.age[row]
            is_apart = is_unmoved and (outer < 0 or age < fitted[outer])
            if is_apart or age in (lower[node], upper[node]):
                ages[node] = age
                continue
            low = max(min(self.agreed_low[row], age), age * (1 - _PARTING))
            high = min(max(self.agreed_high[row], age), age * (1 + _PARTING))
            if is_unmoved:
                low, high = max(low, self.quantile(row, 0)), min(high, self.quantile(row, 1))
            met[node] = low, high
        return met

    def in_order(
        self, parent: array[int], known: array[float], lower: array[float], upper: array[float]
    ) -> array[float]:
        """Each row's age, given the limits of all nodes, and their ages where those are not NaN.

        Of equally good fits, it is the middle one.
        """
        lower, upper = array("d", bytes(lower)), array("d", bytes(upper))
        for node in range(len(parent)):
            if known[node] == known[node]:
                lower[node] = upper[node] = known[node]
        youngest = self._fit(parent, lower, upper, 1 + _TILT)
        oldest = self._fit(parent, lower, upper, 1 - _TILT)
        return array("d", [(youngest[node] + oldest[node]) / 2 for node in self.node])

    def _fit(
        self, parent: array[int], lower: array[float], upper: array[float], tilt: float
    ) -> array[float]:
        room = 2 * len(self.estimate) + 4 * len(self.node)
        for node in range(len(parent)):
            room += (lower[node] > 0) + (0 < upper[node] < inf)
        kinks, heaps, best = Kinks(room), ints(len(parent), -1), floats(len(parent), 0)
        row = len(self.node) - 1
        for node in range(len(parent) - 1, -1, -1):
            kinks.top = heaps[node]
            kinks.cost_below(lower[node], inf)
            if row >= 0 and self.node[row] == node:
                self._add_costs(kinks, row, tilt)
                row -= 1
            kinks.cost_above(upper[node], inf)
            if kinks.top >= 0:
                best[node] = kinks.age[kinks.top]
                if node > 0:
                    heaps[parent[node]] = kinks.merged(heaps[parent[node]], kinks.top)
        for node in range(1, len(parent)):
            best[node] = min(best[node], best[parent[node]])
        return best

    def _add_costs(self, kinks: Kinks, row: int, tilt: float) -> None:
        """The median counts as one more estimate, so that a node that is free stays there."""
        share = 1.0 / (self.count(row) + 1)
        kinks.cost_below(self.agreed_low[row], AGREED_WEIGHT)
        kinks.cost_below(self.age[row], share * self.total(row))
        for at in range(self.start[row], self.start[row + 1]):
            kinks.cost_below(self.estimate[at], (1 - share) * self.weight[at])
        for at in range(self.start[row], self.start[row + 1]):
            kinks.cost_above(self.estimate[at], (1 - share) * self.weight[at] * tilt)
        kinks.cost_above(self.age[row], share * self.total(row) * tilt)
        kinks.cost_above(self.agreed_high[row], AGREED_WEIGHT * tilt)


class Kinks:
    """Heaps, oldest first, of the ages at which a falling cost flattens, and by how much."""

    def __init__(self, room: int) -> None:
        self.age, self.slope = floats(room, 0), floats(room, 0)
        self.left, self.right = ints(room, -1), ints(room, -1)
        self.size = 0
        #: The heap that is being worked on, or -1 if it is empty.
        self.top = -1

    def cost_below(self, age: float, weight: float) -> None:
        """Add a cost for being younger than an age. A node adds these before the others."""
        if age > 0:
            self.age[self.size], self.slope[self.size] = age, weight
            self.top = self.merged(self.top, self.size)
            self.size += 1

    def cost_above(self, age: float, weight: float) -> None:
        """Add a cost for being older, which moves so much of the older kinks down to that age."""
        moved = 0.0
        while self.top >= 0 and self.age[self.top] > age and moved < weight:
            if self.slope[self.top] > weight - moved:
                self.slope[self.top] -= weight - moved
                moved = weight
            else:
                moved += self.slope[self.top]
                self.top = self.merged(self.left[self.top], self.right[self.top])
        if moved > 0:
            self.cost_below(age, moved)

    def merged(self, one: int, other: int) -> int:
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


def distance(one: float, other: float) -> float:
    """How far apart two log ages are. An age of 0 counts as a thousandth of the other."""
    return 0 if one == other else -log(max(min(one, other) / max(one, other), 1e-3))
