"""The interval of each inferred age, which should hold the true age 95% of the time.

An interval's width is the log of the factor from the age to either end. Independent errors add
as squares: that of the node's sources, or of its nearest dated ancestor; and one that grows with
the gap to the dated nodes above and below.
"""

from __future__ import annotations

from array import array
from math import exp, inf, log, log10, nan
from typing import NamedTuple

from dendropy_ancestral._dating.consensus import distance
from dendropy_ancestral._dating.evidence import Evidence
from dendropy_ancestral._dating.shape import Gaps, Shape, floats
from dendropy_ancestral._flat.ages import BOUNDS, FIXED, LENGTHS, PRESENT, SOURCES, Ages, tidy

#: The width for an age that only a minimum gives. It is an assumption, and not fitted.
_OPEN = log(2)
_DIGITS = 8


class Widths(NamedTuple):
    """The constants, as ``python -m benchmarks.fit_ages`` fits them to real studies."""

    #: The squared width of one chronogram's age, and what each unit of their mean spread adds.
    source: float = 0.025
    discord: float = 6.7
    #: The width for each unit of the chronograms' spread at the node.
    spread: float = 1.3
    #: The squared width for each unit of the gap: by lengths, and by spacing in either direction.
    lengths: float = 0.028
    spacing_younger: float = 7.5
    spacing_older: float = 0.23
    #: How much the squared width grows for a clade of two tips. Larger ones have less.
    few_tips: float = 4.7
    #: Short branches say little, so the older end gains this share of the dated ancestor's age.
    slack: float = 0.046


def add_intervals(ages: Ages, evidence: Evidence, allowed: Gaps, widths: Widths) -> None:
    """Fill in the sources' number and range, and the intervals, which stay within `allowed`."""
    given, samples = evidence.consensus, evidence.samples
    spreads = [given.spread[row] for row in range(len(given.node)) if given.count(row) > 1]
    # A sample's spread is small, and all of its error. Scaled so, it gives about its own width.
    spreads += [spread**2 for sample in samples.values() for spread in sample.spread]
    discord = widths.discord * sum(spreads) / (len(spreads) + 1)
    one_source = widths.source + discord if len(given.node) else 0.0
    own, local = floats(len(ages.age), one_source), floats(len(ages.age), 0)
    count, least, greatest, age = ages.sources, ages.least, ages.greatest, ages.age
    for row in range(len(given.node)):
        node = given.node[row]
        count[node] = given.count(row)
        least[node], greatest[node] = given.quantile(row, 0), given.quantile(row, 1)
        own[node] /= count[node] ** 0.5
        local[node] = widths.spread * (given.spread[row] + distance(given.age[row], age[node]))
    _widen(ages, evidence.finder.shape, own, local, allowed, widths)
    for sample in samples.values():
        for row in range(len(sample.node)):
            node = sample.node[row]
            least[node] = min(least[node], sample.quantile(row, 0))
            greatest[node] = max(greatest[node], sample.quantile(row, 1))
    for study in evidence.studies:
        for node, (low, high) in study.intervals.items():
            if ages.basis[node] == SOURCES:
                if count[node] == 1:  # a posterior that is alone gives all of the interval
                    ages.low[node] = ages.high[node] = age[node]
                ages.low[node] = min(ages.low[node], max(tidy(low), allowed.floor[node]))
                ages.high[node] = max(ages.high[node], min(tidy(high), allowed.ceiling[node]))


def _widen(
    ages: Ages, shape: Shape, own: array[float], local: array[float], allowed: Gaps, widths: Widths
) -> None:
    """`own` is the squared width from a node's sources, and `local` the width from their spread."""
    age, basis, low, high, parent = ages.age, ages.basis, ages.low, ages.high, shape.parent
    present, fixed, sources, bounds, lengths = PRESENT, FIXED, SOURCES, BOUNDS, LENGTHS
    known = floats(len(age), nan)
    dated = known
    for node in range(len(age)):
        if basis[node] in (fixed, sources, bounds):
            dated[node] = age[node]
    gaps = Gaps(shape, known)
    for node in range(len(age)):
        if basis[node] in (present, fixed):
            own[node] = 0
            continue
        gap = slack = 0.0
        most = allowed.ceiling[node]
        if basis[node] == bounds or (node == 0 and gaps.floor[0] == 0):
            span = distance(allowed.floor[node], most) if most < inf else inf
            local[node] = min(span, _OPEN)
            own[node] = (local[node] / 4) ** 2
        elif basis[node] != sources:
            below = distance(age[node], gaps.floor[node]) if gaps.floor[node] else inf
            above = distance(age[node], min(gaps.ceiling[node], age[0])) if node else inf
            gap = 1 / (1 / below + 1 / above) if below and above else 0
            if node == 0:  # nothing holds it down, and all else hangs from it
                own[0], gap = own[0] + widths.spacing_older * gap, 0
            else:
                own[node], slack = own[parent[node]], widths.slack * min(gaps.ceiling[node], age[0])
                most = min(most, high[parent[node]])  # which ignores a NaN
        growth = 1 + widths.few_tips / max(shape.tips[node] - 1, 1)
        younger = gap * (widths.lengths if basis[node] == lengths else widths.spacing_younger)
        older = gap * (widths.lengths if basis[node] == lengths else widths.spacing_older)
        younger, older = (own[node] + younger) * growth, (own[node] + older) * growth
        least = _rounded(age[node] / exp((younger + local[node] ** 2) ** 0.5))
        most = min(most, _rounded(age[node] * exp((older + local[node] ** 2) ** 0.5) + slack))
        low[node] = min(max(least, allowed.floor[node]), age[node])
        high[node] = max(most, age[node])
    for node in range(len(age) - 1, 0, -1):
        if dated[parent[node]] != dated[parent[node]] and low[node] > low[parent[node]]:
            low[parent[node]] = low[node]


def _rounded(age: float) -> float:
    scale = 10.0 ** (_DIGITS - 1 - log10(max(age, 1e-200)) // 1)
    return float(age * scale // 1 / scale)
