"""The ages of a tree while they are filled in, from the best evidence to the least."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from copy import copy
from itertools import compress
from math import exp, inf, isnan, log, nan, sqrt
from operator import mul

from dendropy_ancestral._dating.consensus import Consensus, distance
from dendropy_ancestral._dating.rates import Phylogram
from dendropy_ancestral._dating.shape import Gaps, Shape, floats
from dendropy_ancestral._flat.ages import BOUNDS, FIXED, LENGTHS, PRESENT, SOURCES, SPACING
from dendropy_ancestral._flat.arrays import ints

Ranges = Mapping[int, tuple[float, float]]

#: Each round is a pass over the whole tree, so the last one takes all the studies that are left.
_MOST_ROUNDS = 6
#: The share of its age by which a moved node may leave the node that it has met.
_PARTING = 0.05
#: The usual error of a log age that only branch lengths give.
_CLOCK_ERROR = 0.15
#: In each round, the nodes that are this much as far out of bounds as the worst are held at them.
_HELD_SHARES = (1, 1, 1, 0.7, 0.4, 0, 0)


class Timeline:
    """An age is NaN until it is known, and does not change after that."""

    def __init__(self, shape: Shape, bounds: Ranges) -> None:
        size = len(shape.parent)
        self.shape, self.bounds = shape, bounds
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

    def add_sources(self, given: Consensus, phylograms: list[Phylogram]) -> None:
        """Date by the chronograms. A range that no lengths reach either is taken at its middle."""
        self._add(given, SOURCES)
        measured = {node for tree in phylograms for node in tree.target} if self.bounds else ()
        middles = {}
        for node, (low, high) in self.bounds.items():
            if isnan(self.ages[node]) and low > 0 and not self.shape.children[node]:
                middles[node], self.basis[node] = (low, high if high < inf else low), BOUNDS
            elif isnan(self.ages[node]) and low > 0 and high < inf and node not in measured:
                middles[node], self.basis[node] = (low, high), BOUNDS
        self._space_within(middles)
        self.shape.end_tips(self.ages, self.basis, PRESENT)

    def _add(self, given: Consensus, basis: int) -> None:
        """Give undated nodes their estimated ages, as nearly as the order of all ages allows."""
        (lower, upper), met = self.limits, {}
        fitted = given.in_order(self.shape.parent, self.ages, lower, upper)
        above = [(len(self.ages), inf)]  # the ends and ages of the rows' clades that hold this one
        for row, (node, age, wanted) in enumerate(zip(given.node, fitted, given.age, strict=True)):
            while above[-1][0] <= node:
                above.pop()
            is_free = age == wanted != above[-1][1]
            above.append((self.shape.end[node], age))
            if self.ages[node] == self.ages[node]:
                continue
            self.basis[node] = basis
            if is_free or age in (lower[node], upper[node]):
                self.ages[node] = age
                continue
            low, high = given.agreed_low[row], given.agreed_high[row]
            if age == wanted:
                low, high = max(low, given.quantile(row, 0)), min(high, given.quantile(row, 1))
            low, high = min(age, low), max(age, high)
            met[node] = max(low, age * (1 - _PARTING)), min(high, age * (1 + _PARTING))
        self._space_within(met)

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

    def add_scale(self, phylograms: list[Phylogram]) -> bool:
        """Whether an ancestor has an age, which gives the others their scale.

        If only bounds can give one, each range suggests an age for the root by its middle, and the
        narrow ones count most. If some ages keep all bounds with no change of rate, it is of those.
        """
        children, top = self.shape.children, self.shape.first_fork(0)
        if any(age > 0 for age in compress(self.ages, children)):
            return True
        inner = {node: ends for node, ends in self.bounds.items() if children[node] and ends[1]}
        if not any(0 < end < inf for ends in inner.values() for end in ends):
            return False
        gaps = self.gaps()
        guess = 2 * max(end for ends in self.bounds.values() for end in ends if end < inf)
        self.ages[top] = guess
        ages = self._filled(phylograms).ages
        ranges = [(guess / (ages[n] or guess), *ends) for n, ends in inner.items()]
        least = max(low * factor for factor, low, _ in ranges)
        most = min(high * factor for factor, _, high in ranges)
        age = sqrt(least * most) if least and most < inf else least or most
        if closed := [
            (factor, low, high) for factor, low, high in ranges if low > 0 and high < inf
        ]:
            middles = [factor * sqrt(low * high) for factor, low, high in closed]
            weights = [1 / (log(high / low) ** 2 / 12 + _CLOCK_ERROR**2) for _, low, high in closed]
            age = exp(sum(map(mul, map(log, middles), weights)) / sum(weights))
            age = min(max(age, least), most) if least <= most else age
        self.ages[top], self.basis[top] = min(max(age, gaps.floor[top]), gaps.ceiling[top]), BOUNDS
        return True

    def finish(self, phylograms: list[Phylogram]) -> None:
        """Date the rest. A node that would break its bound is held there, and the rest bend."""
        free = [node for node in self.bounds if isnan(self.ages[node])]
        filled = self._filled(phylograms)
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
            filled = self._filled(phylograms)
        if free:
            gaps = self.gaps()
            filled.ages = array("d", map(min, map(max, filled.ages, gaps.floor), gaps.ceiling))
        self.ages, self.basis = filled.ages, filled.basis

    def _filled(self, phylograms: list[Phylogram]) -> Timeline:
        """A copy with all ages, by lengths and then by spacing, whatever the bounds say."""
        filled = Timeline(self.shape, {})
        filled.ages, filled.basis = copy(self.ages), copy(self.basis)
        filled._add_lengths(phylograms)
        filled.ages = filled._spaced()
        return filled

    def _add_lengths(self, phylograms: list[Phylogram]) -> None:
        """Date by the trees that have a dated node, and then by those that these reach."""
        for rounds_left in range(_MOST_ROUNDS - 1, -1, -1):
            if not phylograms:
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
