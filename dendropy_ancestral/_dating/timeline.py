"""The ages of a tree while they are filled in, from the best evidence to the least."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from copy import copy
from itertools import compress
from math import exp, inf, isnan, log, nan, sqrt
from statistics import linear_regression

from dendropy_ancestral._dating.chronogram import is_uniform
from dendropy_ancestral._dating.consensus import Consensus, distance
from dendropy_ancestral._dating.matching import NodeFinder
from dendropy_ancestral._dating.rates import Phylogram
from dendropy_ancestral._dating.shape import Gaps, depths_and_tips, floats
from dendropy_ancestral._dating.sources import MOST_AGE, Estimates
from dendropy_ancestral._flat.ages import BOUNDS, FIXED, LENGTHS, PRESENT, SOURCES, SPACING
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.tree import FlatTree

Ranges = Mapping[int, tuple[float, float]]

#: Each round is a pass over the whole tree, so the last one takes all the studies that are left.
_MOST_ROUNDS = 6
#: The error of a log age that only branch lengths give, for each unit of their unevenness.
_CLOCK_ERROR = 1.5
#: In each round, the nodes that are this much as far out of bounds as the worst are held at them.
_HELD_SHARES = (1, 1, 1, 0.7, 0.4, 0, 0)


class Timeline:
    """An age is NaN until it is known, and does not change after that."""

    def __init__(self, finder: NodeFinder, bounds: Ranges, studies: Sequence[FlatTree]) -> None:
        self.shape, self.bounds, size = finder.shape, bounds, len(finder.tree)
        self.phylograms = [
            Phylogram(tree.parent, tree.lengths, finder.same_clades(tree))
            for tree in (finder.tree, *studies)
            if tree.lengths and not is_uniform(tree)
        ]
        self.ages, self.basis = floats(size, nan), ints(size, SPACING)
        lower, upper = floats(size, 0), floats(size, inf)
        for node, (low, high) in bounds.items():
            lower[node], upper[node] = low, high
            if low == high:
                self.ages[node], self.basis[node] = low, FIXED
        self.limits = lower, upper

    def gaps(self) -> Gaps:
        """The room that the dated nodes and the bounds leave."""
        return Gaps(self.shape, self.ages, self.limits)

    def add_sources(self, given: Consensus) -> None:
        """Date by the chronograms. A range that no lengths reach either is taken at its middle."""
        self._add(given, SOURCES)
        free = {n: ends for n, ends in self.bounds.items() if ends[0] and isnan(self.ages[n])}
        measured = {node for tree in self.phylograms for node in tree.target} if free else ()
        middles = {}
        for node, (low, high) in free.items():
            if not self.shape.children[node] or (high < inf and node not in measured):
                middles[node], self.basis[node] = (low, high if high < inf else low), BOUNDS
        self._space_within(middles)
        self.shape.end_tips(self.ages, self.basis, PRESENT)

    def _add(self, given: Consensus, basis: int) -> None:
        """Give undated nodes their estimated ages, as nearly as the order of all ages allows."""
        self._space_within(given.settle(self.shape, self.ages, self.basis, basis, *self.limits))

    def _space_within(self, ranges: Ranges) -> None:
        """Date some nodes by even steps, each within its range."""
        if ranges:
            lower, upper, chosen = self.limits[0][:], self.limits[1][:], ints(len(self.ages), 0)
            for node, (low, high) in ranges.items():
                lower[node], upper[node] = max(lower[node], low), min(upper[node], high)
                chosen[node] = 1
            spaced = Gaps(self.shape, self.ages, (lower, upper), chosen).spaced(inf)
            for node in ranges:
                self.ages[node] = spaced[node]

    def add_scale(self) -> bool:
        """Whether an ancestor has an age to scale the others by. Bounds give one if need be."""
        children, top = self.shape.children, self.shape.first_fork(0)
        if any(age > 0 for age in compress(self.ages, children)):
            return True
        inner = {node: ends for node, ends in self.bounds.items() if children[node] and ends[1]}
        guess = 2 * max((x for ends in self.bounds.values() for x in ends if x < inf), default=0)
        if set(inner.values()) <= {(0, inf)}:
            return False
        self.ages[top] = guess
        filled, self.ages[top] = self._filled().ages, nan
        share = {node: filled[node] / guess or 1 for node in inner}
        # Between these ages of the root, all bounds hold with no change of rate.
        least = max(low / share[node] for node, (low, _) in inner.items())
        most = min(high / share[node] for node, (_, high) in inner.items())
        ranges = {node: ends for node, ends in inner.items() if ends[0] > 0 and ends[1] < inf}
        if ranges:
            error = _CLOCK_ERROR * max((tree.unevenness() for tree in self.phylograms), default=0)
            wanted = _within_ranges(ranges, share, least, most, error)
        else:
            wanted = {top: sqrt(least * most) if least and most < inf else least or most}
        ages = array("d", wanted.values())
        self._add(Consensus([Estimates(array("i", wanted), ages, floats(len(ages), 1))]), BOUNDS)
        return True

    def add_scale_by_tips(self, tree: FlatTree) -> bool:
        """Whether the regression of the tips' depths on their ages dates the root."""
        depth, tips = depths_and_tips(tree.parent, tree.lengths or floats(len(tree), 0))
        ages = [self.ages[tip] for tip in tips]
        if len(set(ages)) < 3 or max(ages) < 1 / MOST_AGE:
            return False
        slope, present = linear_regression(ages, [depth[tip] for tip in tips])
        if is_found := slope < 0 and -present / slope > max(ages):
            self.ages[self.shape.first_fork(0)] = -present / slope
        return is_found

    def finish(self) -> None:
        """Date the rest. A node that would break its bound is held there, and the rest bend."""
        free = [node for node in self.bounds if isnan(self.ages[node])]
        filled = self._filled()
        for share in _HELD_SHARES if free else ():
            gaps, broken = self.gaps(), {}
            for node in free:
                age = filled.ages[node]
                nearest = min(max(age, gaps.floor[node]), gaps.ceiling[node])
                if isnan(self.ages[node]) and nearest in self.bounds[node] and nearest != age:
                    broken[node] = distance(age, nearest), nearest
            if not broken:
                break
            least = share * max(broken.values())[0]
            for node, (how_far, bound) in broken.items():
                if how_far >= least:
                    self.ages[node], self.basis[node] = bound, BOUNDS
            filled = self._filled()
        if free:
            gaps = self.gaps()
            filled.ages = array("d", map(min, map(max, filled.ages, gaps.floor), gaps.ceiling))
        self.ages, self.basis = filled.ages, filled.basis

    def _filled(self) -> Timeline:
        """A copy with all ages, by lengths and then by spacing, whatever the bounds say."""
        filled, size = copy(self), len(self.ages)
        filled.ages, filled.basis = self.ages[:], self.basis[:]
        filled.limits = floats(size, 0), floats(size, inf)
        filled._add_lengths(self.phylograms)
        filled.ages = filled._spaced()
        return filled

    def _add_lengths(self, phylograms: list[Phylogram]) -> None:
        """Date by the trees that have a dated node, and then by those that these reach."""
        for rounds_left in range(_MOST_ROUNDS - 1, -1, -1):
            if not (phylograms and isnan(sum(self.ages))):
                return
            gaps = self.gaps()
            parts = [tree.estimates(gaps) for tree in phylograms] if rounds_left else []
            if not any(part.node for part in parts):
                self._scale_by_spacing(phylograms, rounds_left == 0)
                gaps = self.gaps()
                parts = [tree.estimates(gaps) for tree in phylograms]
            self._add(Consensus(parts), LENGTHS)
            phylograms = [tree for tree in phylograms if tree.undated_clades(self.ages)[1]]

    def _scale_by_spacing(self, phylograms: list[Phylogram], every: bool) -> None:
        """A tree with no dated node hangs from its top, unless another's lengths will date that."""
        clades = [phylogram.undated_clades(self.ages) for phylogram in phylograms]
        tops = {node for nodes, _ in clades for node in nodes}
        for _, inner in [] if every else clades:
            tops.difference_update(inner)
        spaced = self._spaced() if tops else self.ages
        for node in tops:
            self.ages[node] = spaced[node]

    def _spaced(self) -> array[float]:
        gaps = self.gaps()
        return gaps.spaced(gaps.extrapolated_root() if isnan(self.ages[0]) else self.ages[0])


def _within_ranges(
    ranges: Ranges, share: Mapping[int, float], least: float, most: float, error: float
) -> dict[int, float]:
    """Ages for nodes that have both bounds, and whose lengths give each a `share` of the root's.

    Each middle suggests an age for the root, and the narrow ranges count most. A node then leaves
    its share for its middle as far as the `error` of the lengths outweighs its range's width.
    """
    middle = {node: sqrt(low * high) for node, (low, high) in ranges.items()}
    variance = {
        node: log(high / low) ** 2 / 12 + error**2 + 1e-12 for node, (low, high) in ranges.items()
    }
    logs = sum(log(middle[node] / share[node]) / variance[node] for node in ranges)
    root = exp(logs / sum(1 / x for x in variance.values()))
    root = min(max(root, least), most) if least <= most else root
    ages = {}
    for node, (low, high) in ranges.items():
        age = min(max(root * share[node], low), high)
        ages[node] = age * (middle[node] / age) ** (error**2 / variance[node])
    return ages
