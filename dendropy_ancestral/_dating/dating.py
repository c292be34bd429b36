"""Dating a tree: by tables and chronograms, then by branch lengths, then by even spacing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import chain, compress
from math import inf, log

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._dating.calibrations import Calibrations
from dendropy_ancestral._dating.consensus import distance
from dendropy_ancestral._dating.dated import Dated, MovedAge
from dendropy_ancestral._dating.evidence import Evidence
from dendropy_ancestral._dating.intervals import Widths, add_intervals
from dendropy_ancestral._dating.matching import NodeFinder
from dendropy_ancestral._dating.shape import Gaps
from dendropy_ancestral._dating.sources import AGREES, AgeTable, Chronograms, Source
from dendropy_ancestral._dating.timeline import Timeline
from dendropy_ancestral._flat.ages import (
    BASES,
    BINDING,
    EXTRAPOLATION,
    SOURCES,
    Ages,
    plain_ages,
    tidy,
)
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matched, Matcher
from dendropy_ancestral._matching.rules import MatchRules

_NO_AGE = "no source gives an ancestor an age above 0; add the age of a clade, or a chronogram"
#: A smaller change, as a share of the root's age, is rounding and not a move.
_LEAST_MOVE = 1e-7
#: How far an age must be from the result to be called odd, or from a table to clash with it.
_FAR = log(3)


def date(
    tree: FlatTree,
    sources: Sequence[Source],
    rules: MatchRules | None = None,
    studies: Sequence[FlatTree] = (),
    matcher: Matcher | None = None,
    matched: Matched | None = None,
    burnin: float = 0,
    position: int = 0,
) -> Dated:
    """Give every node of a tree an age.

    `tree` is a user's own, at some `position` among them, or else was built from the `studies`,
    which are spelled as it is. Where there is a taxonomy, names meet through its `matcher`; a
    built tree then comes with what was `matched`.
    """
    rows = [row for source in sources if isinstance(source, AgeTable) for row in source.ages]
    groups = [source for source in sources if isinstance(source, Chronograms)]
    finder = NodeFinder(tree, rules or MatchRules(), is_built=bool(studies))
    if matcher:
        finder.use_taxonomy(matcher, matched, [x for group in groups for x in group.trees])
    calibrations = Calibrations([row for row in rows if row.tree in (-1, position)], finder)
    fixed = {node: low for node, (low, high) in calibrations.bounds.items() if low == high}
    evidence = Evidence(groups, finder, fixed, burnin)
    complaints = calibrations.complaints() + evidence.complaints

    timeline = Timeline(finder, calibrations.bounds, studies)
    allowed = timeline.gaps()
    timeline.add_sources(evidence.consensus)
    if not (timeline.add_scale() or timeline.add_scale_by_tips(tree)):
        reasons = ". Also, ".join(". ".join(filter(None, x[:2])).rstrip(".") for x in complaints)
        raise InputError(f"cannot date {tree.source}: {reasons or _NO_AGE}")
    for message, details, _ in complaints:
        warn(message, details, changes_result=True)
    timeline.finish()
    lengths = finder.shape.rounded_lengths(timeline.ages)
    ages = plain_ages(timeline.ages, timeline.basis)
    result = tree.changed(lengths=lengths, ages=ages, rooted=True, unrooted=False)

    review = Review(ages, calibrations, evidence)
    review.mark_bounds()
    add_intervals(ages, evidence, allowed, Widths())
    summary, moved = review.summary(review.warn_of_doubts(allowed)), review.moved_ages(position)
    return Dated(result, calibrations.rows, evidence.studies, moved, review.set_aside, summary)


class Review:
    """Finds what a user should check: bounds that bind, moved ages and odd sources."""

    def __init__(self, ages: Ages, rows: Calibrations, trees: Evidence) -> None:
        self.finder, self.ages, self.calibrations, self.evidence = rows.finder, ages, rows, trees
        self.set_aside = rows.set_aside + trees.set_aside
        #: The chronograms' age of each node that has another; and of those that are not fixed.
        self.changed = trees.consensus.differing(ages.age, _LEAST_MOVE * ages.age[0])
        self.moved = {n: age for n, age in self.changed.items() if ages.basis[n] == SOURCES}
        self.binding: list[int] = []

    def mark_bounds(self) -> None:
        """Mark the bounds that bind, and a root that nothing dates or limits."""
        ages, bounds, tree = self.ages, self.calibrations.bounds, self.finder.tree
        for node, (low, high) in sorted(bounds.items()):
            ends = {"min": low or inf, "max": high}.items()
            met = [side for side, end in ends if abs(ages.age[node] - end) < 1e-11 * ages.age[0]]
            if low < high:
                ages.bound[node] = BINDING.index(met[0] if met else "none")
                self.binding += [node] if met else []
        top = self.finder.shape.first_fork(0)
        maxima = [n for n, (_, high) in bounds.items() if high < inf and not tree.is_tip(n)]
        if min(maxima, default=inf) <= top or SOURCES in ages.basis[: top + 1]:
            return
        age = f"its age, {ages.age[0]:,.6g}, is extrapolated"
        one, other = self.finder.far_tips(top)
        message = (
            f"no source dates the root of {tree.source}, so {age}. Give an age for 'root', or a "
            f"chronogram with taxa such as {one!r} and {other!r}"
        )
        if not (maxima or self.evidence.studies) and BASES[ages.basis[top]] == "bounds":
            message = (
                f"nothing limits the root of {tree.source}, as the ages are only minima: {age} as "
                "the youngest that fits them. Give a maximum for 'root'"
            )
        warn(message, "The branch lengths, or even steps, lead to it. It may be far off.", True)
        ages.basis[: top + 1] = ints(top + 1, EXTRAPOLATION)

    def moved_ages(self, tree: int) -> list[MovedAge]:
        sources: dict[int, list[str]] = {node: [] for node in self.moved}
        for study in self.evidence.studies if self.moved else ():
            for node in sources.keys() & study.estimates.node:
                sources[node].append(study.name)
        rows = []
        for node, given in self.moved.items():
            age, clade = self.ages.age[node], self.finder.clade(node)
            names, interval = "; ".join(sources[node]), self.ages.interval(node) or ()
            rows.append(MovedAge(node, clade, tidy(given), age, names, interval, age, tree))
        return rows

    def warn_of_doubts(self, allowed: Gaps) -> list[str]:
        """Warn of clashes with the tables, and of odd sources, whose names come back.

        An age is odd if three others outvote it, or if the order overrules its node's median.
        """
        given, final, clade = self.evidence.consensus, self.ages.age, self.finder.clade
        least_weight = dict.fromkeys(compress(given.node, map((3).__lt__, given.agreeing)), AGREES)
        clashes = []
        for node, age in self.changed.items():
            limit = min(max(age, allowed.floor[node]), allowed.ceiling[node])
            if distance(age, limit) > _FAR:
                clashes.append((distance(age, limit), node, age, limit))
                least_weight[node] = inf
            elif distance(age, final[node]) > _FAR:
                least_weight[node] = 0
        if clashes:
            _, node, age, limit = max(clashes)
            rows = chain(*self.calibrations.rows.values())
            row = next(row for row in rows if limit in (row.low, row.high))
            names = [study.name for study in self.evidence.studies if node in study.estimates.node]
            warn(
                f"{row} clashes with {listed(names, 1)}, where {clade(node)} is {age:,.4g}. "
                "Check the row and the units",
                f"The table wins, so {counted(len(clashes), 'age')} changed more than threefold. "
                "To scale a chronogram to a table, date that tree by the table alone.",
                changes_result=True,
            )
        odd = []
        for name, _, estimates, *_ in self.evidence.studies if least_weight else ():
            kept = [x for x in zip(*estimates, strict=True) if x[2] >= least_weight.get(x[0], inf)]
            off = [(distance(age, final[node]), node, age, name) for node, age, _ in kept]
            odd += [worst for worst in sorted(off)[-1:] if worst[0] > _FAR]
        odd.sort(reverse=True)
        cases = [
            f"{name} gives {clade(node)} the age {age:,.4g}, against {final[node]:,.4g}"
            for _, node, age, name in odd[:100]
        ]
        if odd:
            warn(
                f"{counted(len(odd), 'odd source')} of dates overruled by the others: {cases[0]}",
                f"Check their tips and units, or leave them out. {'; '.join(cases)}.",
            )
        return [name for *_, name in odd]

    def summary(self, odd: list[str]) -> list[tuple[str, str]]:
        """The summary's rows, as names and values."""
        finder, ages, has_bounds = self.finder, self.ages, any(self.ages.bound)
        counts = Counter(compress(ages.basis, finder.shape.is_fork))
        forks = {name: counts[at] for at, name in enumerate(BASES)}
        fixed = f" ({forks['fixed']:,} fixed)" if forks["fixed"] else ""
        children = finder.shape.children
        fossils = [n for n in compress(range(len(children)), ages.basis) if not children[n]]
        extrapolated = " (extrapolated)" if ages.basis[0] == EXTRAPOLATION else ""
        moved = sorted(self.moved, key=lambda node: -abs(ages.age[node] - self.moved[node]))
        rows = {
            "Root age": f"{ages.age[0]:,.6g}{extrapolated}",
            "Nodes dated by sources": f"{forks['fixed'] + forks['sources']:,}{fixed}",
            "Nodes dated by bounds": f"{forks['bounds']:,}" * has_bounds,
            "Nodes dated by lengths": f"{forks['lengths']:,}",
            "Nodes dated by spacing": f"{forks['spacing']:,}",
            "Bounds that bind": _tally(list(map(finder.clade, self.binding))) or "0" * has_bounds,
            "Ages moved": _tally(list(map(finder.clade, moved)), "; see --moved-ages") or "0",
            "Fossil tips": _tally(list(map(finder.label, fossils))),
            "Source names met by species or genus": _tally(sorted(finder.spelled_out)),
            "Odd sources": _tally(odd, "; see --verbose"),
            "Sources set aside": _tally([x.source for x in self.set_aside], "; see --verbose"),
        }
        return [(name, value) for name, value in rows.items() if value]


def _tally(names: list[str], where: str = "") -> str:
    return f"{len(names):,} ({listed(names, 1)}{where})" if names else ""
