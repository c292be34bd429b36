"""Dating a tree: fixed ages, then chronograms, then branch lengths, then even spacing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import compress

from dendropy_ancestral._base.errors import InputError, listed, warn
from dendropy_ancestral._dating.calibrations import Calibrations
from dendropy_ancestral._dating.chronogram import is_uniform
from dendropy_ancestral._dating.dated import Dated, MovedAge
from dendropy_ancestral._dating.evidence import Evidence
from dendropy_ancestral._dating.matching import NodeFinder
from dendropy_ancestral._dating.rates import Phylogram
from dendropy_ancestral._dating.shape import SharedClades
from dendropy_ancestral._dating.sources import AgeTable, Chronograms, Source
from dendropy_ancestral._dating.timeline import Timeline
from dendropy_ancestral._flat.ages import (
    EXTRAPOLATION,
    FIXED,
    LENGTHS,
    SOURCES,
    SPACING,
    Ages,
    plain_ages,
    tidy,
)
from dendropy_ancestral._flat.arrays import counting, ints
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matched import Matched
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.rules import MatchRules

#: A smaller change, as a share of the root's age, is rounding and not a move.
_LEAST_MOVE = 1e-7


def date(
    tree: FlatTree,
    sources: Sequence[Source],
    rules: MatchRules | None = None,
    studies: Sequence[FlatTree] = (),
    matcher: Matcher | None = None,
    matched: Matched | None = None,
) -> Dated:
    """Give every node of a tree an age.

    `tree` is a user's own, or else was built from the `studies`, which are spelled as it is.
    Where there is a taxonomy, names meet through its `matcher`; a built tree then comes with
    what was `matched`.
    """
    rows = [row for source in sources if isinstance(source, AgeTable) for row in source.ages]
    groups = [source for source in sources if isinstance(source, Chronograms)]
    finder = NodeFinder(tree, rules or MatchRules(), is_built=bool(studies))
    if matcher:
        finder.use_taxonomy(matcher, matched, [x for group in groups for x in group.trees])
    calibrations = Calibrations(rows, finder)
    fixed = {node: row.age for node, row in calibrations.rows.items()}
    evidence = Evidence(groups, finder, fixed)
    complaints = calibrations.complaints() + evidence.complaints

    shape, given = finder.shape, evidence.consensus
    timeline = Timeline(shape, fixed)
    timeline.add_fossils(given, fixed)
    timeline.add(given, SOURCES)
    if not any(shape.children[n] and timeline.ages[n] > 0 for n in (*fixed, *given.node)):
        cure = "no source gives an ancestor an age above 0; add the age of a clade, or a chronogram"
        raise InputError(f"cannot date {tree.source}: {'. Also, '.join(complaints) or cure}")
    for complaint in complaints:
        warn(complaint)
    calibrations.warn_of_broken()
    timeline.add_lengths(_phylograms(tree, studies, finder))
    timeline.add_spacing()
    lengths = timeline.rounded_lengths()

    ages = plain_ages(timeline.ages, timeline.basis)
    for node, count, low, high in zip(given.node, given.count, given.low, given.high, strict=True):
        ages.sources[node], ages.least[node], ages.greatest[node] = count, low, high
    _mark_extrapolation(finder, ages)
    result = tree.changed(lengths=lengths, ages=ages, rooted=True, unrooted=False)
    moved = _moved_ages(finder, ages, evidence)
    set_aside = calibrations.set_aside() + evidence.set_aside
    dated = Dated(result, calibrations.rows, evidence.studies, moved, set_aside, [])
    return dated.changed(rows=_summary(dated, finder, ages))


def _phylograms(tree: FlatTree, studies: Sequence[FlatTree], finder: NodeFinder) -> list[Phylogram]:
    found = []
    if tree.lengths and not is_uniform(tree):
        found.append(Phylogram(tree.parent, tree.lengths, counting(len(tree))))
    for study in studies:
        if study.lengths and not is_uniform(study):
            located = finder.study_tips(study)
            target = SharedClades(finder.shape, study.parent, located).same_clades(located)
            found.append(Phylogram(study.parent, study.lengths, target))
    return found


def _mark_extrapolation(finder: NodeFinder, ages: Ages) -> None:
    top = finder.shape.first_fork(0)
    if {FIXED, SOURCES}.isdisjoint(ages.basis[: top + 1]):
        ages.basis[: top + 1] = ints(top + 1, EXTRAPOLATION)
        one, other = _far_tips(finder, top)
        warn(
            f"no source dates the root of {finder.tree.source}, so its age, {ages.age[0]:,.6g}, is "
            "extrapolated from the dated nodes and may be far off. To fix it, add a table of ages "
            f"with a row for 'root', or a chronogram with taxa such as {one!r} and {other!r}"
        )


def _moved_ages(finder: NodeFinder, ages: Ages, evidence: Evidence) -> list[MovedAge]:
    moved = {
        node: given
        for node, given in zip(evidence.consensus.node, evidence.consensus.age, strict=True)
        if abs(ages.age[node] - given) > _LEAST_MOVE * ages.age[0] and ages.basis[node] == SOURCES
    }
    sources: dict[int, list[str]] = {node: [] for node in moved}
    for study in evidence.studies if moved else ():
        for node in moved.keys() & study.estimates.node:
            sources[node].append(study.name)
    return [
        MovedAge(node, _clade(finder, node), tidy(given), ages.age[node], "; ".join(sources[node]))
        for node, given in moved.items()
    ]


def _clade(finder: NodeFinder, node: int) -> str:
    """A node as a table of ages can name it."""
    label = finder.label(node)
    is_name = any(map(str.isalpha, label)) and not label.startswith("mrca")
    return label if is_name or finder.tree.is_tip(node) else " + ".join(_far_tips(finder, node))


def _far_tips(finder: NodeFinder, node: int) -> tuple[str, str]:
    """Two tips whose common ancestor is a fork: the last of its first child, and its own last."""
    end = finder.shape.end
    return finder.label(end[node + 1] - 1), finder.label(end[node] - 1)


def _summary(dated: Dated, finder: NodeFinder, ages: Ages) -> list[tuple[str, str]]:
    children = finder.shape.children
    forks = Counter(compress(ages.basis, map((1).__lt__, children)))
    fixed = sum(children[node] > 0 for node in dated.calibrations)
    moved = sorted(dated.moved, key=lambda entry: -abs(entry.age - entry.source_age))
    fossils = [
        finder.label(n) for n in compress(range(len(children)), ages.basis) if not children[n]
    ]
    rows = [
        ("Root age", f"{ages.age[0]:,.6g}" + " (extrapolated)" * (ages.basis[0] == EXTRAPOLATION)),
        (
            "Nodes dated by sources",
            f"{fixed + forks[SOURCES]:,}" + f" ({fixed:,} fixed)" * (fixed > 0),
        ),
        ("Nodes dated by lengths", f"{forks[LENGTHS]:,}"),
        ("Nodes dated by spacing", f"{forks[SPACING]:,}"),
    ]
    lists = {
        "Ages moved": [entry.clade for entry in moved],
        "Fossil tips": fossils,
        "Source names met by species or genus": sorted(finder.spelled_out),
        "Sources set aside": [entry.source for entry in dated.set_aside],
    }
    rows += [] if moved else [("Ages moved", "0")]
    return rows + [(row, f"{len(x):,} ({listed(x, 1)})") for row, x in lists.items() if x]
