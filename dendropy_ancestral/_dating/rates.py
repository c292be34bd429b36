"""Ages from branch lengths, at rates that follow the dated nodes nearby.

A node's height is its mean distance to its tips. The ratio of a child's age to its parent's is
that of their heights under a clock, and that of the child's height without and with its branch
if each clade has a rate of its own (as in RelTime; Tamura et al. 2012). The geometric mean of the
two does better on real trees than either.

The logarithm of each ratio has an error, which grows with the branch. The dated nodes fix some
ages, and the others are those with the least weighted squared errors, which one pass up and one
pass down find. Lengths that follow a clock give exact ages.
"""

from __future__ import annotations

from array import array
from math import exp, inf, log, nan, sqrt

from dendropy_ancestral._dating.shape import Gaps, floats
from dendropy_ancestral._dating.sources import Estimates
from dendropy_ancestral._flat.arrays import ints

#: The variance of a branch of no length, which keeps the arithmetic finite.
_STIFF = 1e-14
_MOST_LOG = 100
#: The ratio that is assumed above a tree's root, where it has no branch.
_ROOT_RATIO = 0.8


class Phylogram:
    """A tree with lengths. `target` gives each of its nodes the one that it dates, or -1.

    A branch with no length cuts the tree into parts, each with a scale of its own.
    """

    def __init__(self, parent: array[int], lengths: array[float], target: array[int]) -> None:
        size = len(parent)
        self.target = target
        self.above, self.length, self.is_tip = ints(size, -1), floats(size, 0), ints(size, 1)
        #: How much each node counts in its parent's height. It is 0 if no tip can be reached.
        self.share = floats(size, 0)
        self._link(parent, lengths)
        #: Each node's mean distance to its tips.
        self.distance = self._mean_over_tips(floats(size, 0), 1)

    def _link(self, parent: array[int], lengths: array[float]) -> None:
        tips, total = floats(len(parent), 0), floats(len(parent), 0)
        for node in range(len(parent) - 1, -1, -1):
            tips[node] += self.is_tip[node]
            self.share[node] = sqrt(tips[node])
            if node > 0:
                self.is_tip[parent[node]] = 0
                if tips[node] > 0 and -inf < lengths[node] < inf:
                    self.above[node], self.length[node] = parent[node], max(lengths[node], 0.0)
                    tips[parent[node]] += tips[node]
                    total[parent[node]] += self.share[node]
        for node in range(len(parent)):
            if self.above[node] >= 0:
                self.share[node] /= total[self.above[node]]

    def undated_clades(self, age: array[float]) -> tuple[list[int], list[int]]:
        """The undated nodes that these lengths could scale from, and those that they would date."""
        tops: list[int] = []
        inner: list[int] = []
        is_inner = ints(len(self.above), 0)
        for node in range(len(self.above)):
            above, target = self.above[node], self.target[node]
            if above >= 0:
                is_inner[node] = is_inner[above] or self.target[above] >= 0
            if target >= 0 and age[target] != age[target] and self.distance[node] > 0:
                (inner if is_inner[node] else tops).append(target)
        return (tops if inner else []), inner

    def unevenness(self) -> float:
        """How far the heights that sister clades give their parent differ. A clock has 0."""
        height, apart, total = self.distance, 0.0, 0.0
        for node in range(len(height)):
            if self.above[node] >= 0:
                apart += abs(height[node] + self.length[node] - height[self.above[node]])
                total += height[self.above[node]]
        return apart / total if total else 0

    def estimates(self, gaps: Gaps) -> Estimates:
        """Ages for the undated nodes of each part that has a dated one."""
        size = len(self.above)
        self.age = floats(size, nan)
        for node in range(size):
            if self.target[node] >= 0:
                self.age[node] = gaps.age[self.target[node]]
        self._measure_heights()
        self._pass_up()
        return self._pass_down(gaps)

    def _mean_over_tips(self, values: array[float], per_length: float) -> array[float]:
        """Give each internal node the mean of its tips' values and, if asked, their distances."""
        for node in range(len(values) - 1, 0, -1):
            if self.above[node] >= 0:
                reach = values[node] + per_length * self.length[node]
                values[self.above[node]] += self.share[node] * reach
        return values

    def _measure_heights(self) -> None:
        """A fossil's branch is made up to the present, at the mean rate of the dated nodes."""
        size = len(self.above)
        self.height, missing = floats(size, 0), floats(size, 0)
        for node in range(size):
            if self.is_tip[node] and self.age[node] > 0:
                missing[node] = self.age[node]
        self._mean_over_tips(missing, 0)
        distance = time = 0.0
        for node in range(size):
            if not self.is_tip[node] and self.age[node] > missing[node]:
                distance += self.distance[node]
                time += self.age[node] - missing[node]
        for node in range(size):
            self.height[node] = self.distance[node] + (
                missing[node] * distance / time if time else 0
            )

    def _ratio(self, node: int) -> float:
        """A node's age as a share of its parent's, by the lengths alone."""
        reach = self.height[node] + self.length[node]
        if reach <= 0:
            return 1
        own = self.height[node] / reach
        blended = sqrt(own * self.height[node] / self.height[self.above[node]])
        return min(blended, sqrt(sqrt(own)))  # a fast clade keeps some of its branch

    def _pass_up(self) -> None:
        """Find what the dated nodes below say of each node's log age, and how precisely."""
        size = len(self.above)
        self.mean, self.precision = floats(size, 0), floats(size, 0)
        for node in range(size - 1, -1, -1):
            if self.age[node] > 0 and self.height[node] > 0:
                self.mean[node], self.precision[node] = log(self.age[node]), 1 / _STIFF
            elif self.precision[node] > 0:
                self.mean[node] /= self.precision[node]
            if self.precision[node] > 0 and self.above[node] >= 0:
                fall = _fall(self._ratio(node))
                precision = 1 / (1 / self.precision[node] + fall)
                self.mean[self.above[node]] += precision * (self.mean[node] + fall)
                self.precision[self.above[node]] += precision

    def _pass_down(self, gaps: Gaps) -> Estimates:
        nodes, ages = array("i"), array("d")
        for node in range(len(self.above)):
            if self.is_tip[node] or self.age[node] == self.age[node]:
                continue
            above, target = self.above[node], self.target[node]
            if above >= 0 and self.age[above] == self.age[above]:
                ceiling, ratio = self.age[above], self._ratio(node)
                age = self._between(node, ceiling, ratio)
            elif self.precision[node] > 0:
                ceiling, ratio, age = inf, _ROOT_RATIO, exp(min(self.mean[node], _MOST_LOG))
            else:
                continue
            if target >= 0:
                age = _within(age, gaps.floor[target], min(ceiling, gaps.ceiling[target]), ratio)
                nodes.append(target)
                ages.append(age)
            self.age[node] = min(age, ceiling) if target < 0 else age
        return Estimates(nodes, ages, floats(len(nodes), 1))

    def _between(self, node: int, ceiling: float, ratio: float) -> float:
        from_above = ceiling * ratio
        if self.precision[node] == 0 or from_above <= 0:
            return from_above
        pull = _fall(ratio) * self.precision[node]
        return exp(min((log(from_above) + pull * self.mean[node]) / (1 + pull), _MOST_LOG))


def _fall(ratio: float) -> float:
    """How far the log age falls along a branch. That is also the variance of the fall."""
    return _STIFF - log(max(ratio, _STIFF))


def _within(age: float, floor: float, ceiling: float, ratio: float) -> float:
    """An age that does not fit goes to the near half of its gap, so that no branch vanishes."""
    if ceiling <= floor or (age < floor and ceiling == inf):
        return floor if ceiling <= floor else floor / _ROOT_RATIO
    if age < floor * (1 - 1e-9):
        return floor + (ceiling - floor) * min(ratio, 1.0) / 2
    if age > ceiling * (1 + 1e-9):
        return floor + (ceiling - floor) * (1 + min(ratio, 1.0)) / 2
    return min(max(age, floor), ceiling)
