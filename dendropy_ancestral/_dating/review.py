"""What a user should check in a dated tree: moved ages, odd sources, clashes, and the summary."""

from __future__ import annotations

from collections import Counter
from itertools import compress
from math import log

from dendropy_ancestral._base.errors import counted, listed, warn
from dendropy_ancestral._dating.calibrations import Calibrations
from dendropy_ancestral._dating.consensus import distance
from dendropy_ancestral._dating.dated import MovedAge, SetAside
from dendropy_ancestral._dating.evidence import Evidence
from dendropy_ancestral._dating.matching import NodeFinder
from dendropy_ancestral._dating.shape import Gaps
from dendropy_ancestral._dating.sources import AGREES
from dendropy_ancestral._flat.ages import (
    AT_MAX,
    AT_MIN,
    BOUNDS,
    EXTRAPOLATION,
    FIXED,
    LENGTHS,
    SOURCES,
    SPACING,
    Ages,
    tidy,
)

#: A smaller change, as a share of the root's age, is rounding and not a move.
_LEAST_MOVE = 1e-7
#: How far an age must be from the result to be called odd, or from a table to clash with it.
_FAR = log(3)


def moved_ages(finder: NodeFinder, ages: Ages, evidence: Evidence, tree: int) -> list[MovedAge]:
    moved = {
        node: given
        for node, given in zip(evidence.consensus.node, evidence.consensus.age, strict=True)
        if abs(ages.age[node] - given) > _LEAST_MOVE * ages.age[0] and ages.basis[node] == SOURCES
    }
    sources: dict[int, list[str]] = {node: [] for node in moved}
    for study in evidence.studies if moved else ():
        for node in moved.keys() & study.estimates.node:
            sources[node].append(study.name)
    rows = []
    for node, given in moved.items():
        age, names, interval = ages.age[node], "; ".join(sources[node]), ages.interval(node) or ()
        rows.append(
            MovedAge(node, finder.clade(node), tidy(given), age, names, interval, age, tree)
        )
    return rows


def warn_of_doubts(
    finder: NodeFinder, ages: Ages, evidence: Evidence, calibrations: Calibrations, allowed: Gaps
) -> list[str]:
    """Warn of possible phylograms, of clashes with the tables, and of odd sources, which it lists.

    An age is odd if three others outvote it, or if the order overrules all ages of its node.
    """
    if evidence.doubted:
        warn(
            f"{listed(evidence.doubted, 2)}: may be a phylogram, but was taken for a chronogram "
            "with fossils. Check that its lengths are times",
            "Many of its tips end before the present, and no comments state their ages.",
            changes_result=True,
        )
    given, clashes, disputed = evidence.consensus, {}, {}
    for row, (node, age) in enumerate(zip(given.node, given.age, strict=True)):
        nearest = min(max(age, allowed.floor[node]), allowed.ceiling[node])
        if distance(age, nearest) > _FAR:
            clashes[distance(age, nearest), node] = age, nearest
        elif distance(age, ages.age[node]) > _FAR or given.agreeing[row] > 3:
            disputed[node] = 0 if distance(age, ages.age[node]) > _FAR else AGREES
    if clashes:
        (_, node), (age, limit) = max(clashes.items())
        rows = (row for rows in calibrations.rows.values() for row in rows)
        names = [study.name for study in evidence.studies if node in study.estimates.node]
        warn(
            f"{next(row for row in rows if limit in (row.low, row.high))} clashes with "
            f"{listed(names, 1)}, where {finder.clade(node)} is {age:,.4g}. Check the row"
            " and the units",
            f"The table wins, so {counted(len(clashes), 'age')} of the chronograms changed more "
            "than threefold. To scale a chronogram to a table, date that tree by the table alone.",
            changes_result=True,
        )
    odd = []
    for name, _, estimates, _ in evidence.studies if disputed else ():
        off = [
            (distance(age, ages.age[node]), node, age)
            for node, age, weight in zip(*estimates, strict=True)
            if node in disputed and weight >= disputed[node]
        ]
        odd += [(*max(off), name)] if off and max(off)[0] > _FAR else []
    odd.sort(reverse=True)
    cases = [
        f"{name} gives {finder.clade(node)} the age {age:,.4g}, against {ages.age[node]:,.4g}"
        for _, node, age, name in odd[:20]
    ]
    if odd:
        warn(
            f"{counted(len(odd), 'odd source')} of dates overruled by the others: {cases[0]}",
            f"Check their tips and units, or leave them out. {'; '.join(cases)}.",
        )
    return [name for *_, name in odd]


def summary(
    finder: NodeFinder, ages: Ages, moved: list[MovedAge], odd: list[str], aside: list[SetAside]
) -> list[tuple[str, str]]:
    """The summary's rows, as names and values."""
    forks = Counter(compress(ages.basis, finder.shape.is_fork))
    nodes = compress(range(len(ages.basis)), ages.basis)
    fixed, bounded = forks[FIXED], Counter(filter(None, ages.bound))
    binding = [n for n, x in enumerate(ages.bound if bounded else ()) if x in (AT_MIN, AT_MAX)]
    moved = sorted(moved, key=lambda entry: -abs(entry.age - entry.source_age))
    rows = {
        "Root age": f"{ages.age[0]:,.6g}" + " (extrapolated)" * (ages.basis[0] == EXTRAPOLATION),
        "Nodes dated by sources": f"{fixed + forks[SOURCES]:,}"
        + f" ({fixed:,} fixed)" * (fixed > 0),
        "Nodes dated by bounds": bounded and f"{forks[BOUNDS]:,}",
        "Nodes dated by lengths": f"{forks[LENGTHS]:,}",
        "Nodes dated by spacing": f"{forks[SPACING]:,}",
        "Bounds that bind": bounded and (_tally(list(map(finder.clade, binding))) or "0"),
        "Ages moved": _tally([entry.clade for entry in moved], "--moved-ages") or "0",
        "Fossil tips": _tally([finder.label(n) for n in nodes if not finder.shape.children[n]]),
        "Source names met by species or genus": _tally(sorted(finder.spelled_out)),
        "Odd sources": _tally(odd, "--verbose"),
        "Sources set aside": _tally([entry.source for entry in aside], "--verbose"),
    }
    return [(name, value) for name, value in rows.items() if isinstance(value, str) and value]


def _tally(names: list[str], option: str = "") -> str:
    where = f"; see {option}" if option else ""
    return f"{len(names):,} ({listed(names, 1)}{where})" if names else ""
