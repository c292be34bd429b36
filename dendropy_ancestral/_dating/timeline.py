"""The ages of a tree while they are filled in, from the best evidence to the least."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from math import floor, inf, log10, nan

from dendropy_ancestral._dating.consensus import Estimates, pooled, restore_order
from dendropy_ancestral._dating.rates import Phylogram
from dendropy_ancestral._dating.shape import Gaps, Shape, floats
from dendropy_ancestral._flat.ages import FIXED, LENGTHS, PRESENT, SOURCES, SPACING
from dendropy_ancestral._flat.arrays import ints

#: Each round is a pass over the whole tree, so the last one takes all the studies that are left.
_MOST_ROUNDS = 6
_DIGITS = 12
#: An age below this share of the oldest is no harder to move, or one of 0 could never be.
_LEAST_SHARE = 1e-3


class Timeline:
    """An age is NaN until it is known, and does not change after that."""

    def __init__(self, shape: Shape, fixed: Mapping[int, float]) -> None:
        self.shape = shape
        self.ages = floats(len(shape.parent), nan)
        self.basis = ints(len(shape.parent), SPACING)
        self._start_tips(self.ages, self.basis)
        for node, age in fixed.items():
            if age or shape.children[node]:
                self.ages[node], self.basis[node] = age, FIXED

    def _start_tips(self, ages: array[float], basis: array[int]) -> None:
        for node in range(len(ages)):
            if self.shape.children[node] == 0:
                ages[node], basis[node] = 0, PRESENT

    def add_fossils(self, estimates: Estimates, fixed: Mapping[int, float]) -> None:
        """Fossils move only for a fixed age."""
        rows = [at for at, node in enumerate(estimates.node) if not self.shape.children[node]]
        if rows:
            ceiling = Gaps(self.shape, self.ages).ceiling
            for row in rows:
                tip = estimates.node[row]
                if tip not in fixed:
                    self.ages[tip], self.basis[tip] = min(estimates.age[row], ceiling[tip]), SOURCES

    def add(self, estimates: Estimates, basis: int) -> None:
        """Give undated nodes their given ages, as nearly as the order of all ages allows.

        A change counts as a share of the age, and once for each tip of the node.
        """
        ages, weights = self.ages, floats(len(self.ages), inf)
        nodes, given, weight = estimates.node, estimates.age, estimates.weight
        oldest = max(estimates.age, default=0) or 1.0
        for row in range(len(nodes)):
            node = nodes[row]
            if ages[node] != ages[node]:
                ages[node], self.basis[node] = given[row], basis
                share = max(given[row] / oldest, _LEAST_SHARE)
                weights[node] = weight[row] * self.shape.tips[node] / (share * share)
        restore_order(self.shape.parent, ages, weights)

    def add_lengths(self, phylograms: list[Phylogram]) -> None:
        """Date by the trees that have a dated node, and then by those that these reach."""
        for rounds_left in range(_MOST_ROUNDS - 1, -1, -1):
            if not phylograms:
                return
            gaps = Gaps(self.shape, self.ages)
            estimates = (
                [phylogram.estimates(gaps) for phylogram in phylograms] if rounds_left else []
            )
            if not any(estimates):
                self._scale_by_spacing(phylograms, gaps, rounds_left == 0)
                gaps = Gaps(self.shape, self.ages)
                estimates = [phylogram.estimates(gaps) for phylogram in phylograms]
            self.add(pooled(estimates), LENGTHS)
            phylograms = [tree for tree in phylograms if tree.undated_clades(self.ages)[1]]

    def _scale_by_spacing(self, phylograms: list[Phylogram], gaps: Gaps, every: bool) -> None:
        """A tree with no dated node hangs from its top, unless another's lengths will date that."""
        clades = [phylogram.undated_clades(self.ages) for phylogram in phylograms]
        tops = {node for nodes, _ in clades for node in nodes}
        for _, inner in [] if every else clades:
            tops.difference_update(inner)
        if tops:
            spaced = self._spaced(gaps)
            for node in tops:
                self.ages[node] = spaced[node]

    def add_spacing(self) -> None:
        self.ages = self._spaced(Gaps(self.shape, self.ages))

    def _spaced(self, gaps: Gaps) -> array[float]:
        root = self.ages[0]
        return gaps.spaced(root if root == root else gaps.extrapolated_root())

    def rounded_lengths(self) -> array[float]:
        """Round the ages to one number of decimals, so that the lengths as written add up."""
        parent, ages = self.shape.parent, self.ages
        scale = 10.0 ** min(max(_DIGITS - 1 - floor(log10(ages[0])), 0), 300)
        result = floats(len(ages), nan)
        lengths = result
        for node in range(len(ages)):
            ages[node] = (ages[node] * scale + 0.5) // 1
            if node > 0:
                ages[node] = min(ages[node], ages[parent[node]])
                lengths[node] = (ages[parent[node]] - ages[node]) / scale
        for node in range(len(ages)):
            ages[node] /= scale
        return result
