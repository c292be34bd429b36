"""Dating a tree: by tables and chronograms, then by branch lengths, then by even spacing."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import StatisticsError, linear_regression

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._dating.calibrations import Calibrations
from dendropy_ancestral._dating.chronogram import is_uniform
from dendropy_ancestral._dating.dated import Dated
from dendropy_ancestral._dating.evidence import Evidence
from dendropy_ancestral._dating.intervals import Widths, add_intervals
from dendropy_ancestral._dating.matching import NodeFinder
from dendropy_ancestral._dating.rates import Phylogram
from dendropy_ancestral._dating.review import Review
from dendropy_ancestral._dating.shape import SharedClades, depths_and_tips
from dendropy_ancestral._dating.sources import AgeTable, Chronograms, Source
from dendropy_ancestral._dating.timeline import Timeline
from dendropy_ancestral._flat.ages import plain_ages
from dendropy_ancestral._flat.arrays import counting
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matched import Matched
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.rules import MatchRules

_NO_AGE = "no source gives an ancestor an age above 0; add the age of a clade, or a chronogram"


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

    timeline = Timeline(finder.shape, calibrations.bounds)
    allowed, phylograms = timeline.gaps(), _phylograms(tree, studies, finder)
    timeline.add_sources(evidence.consensus, phylograms)
    if not timeline.add_scale(phylograms) and not _scale_by_tips(tree, timeline):
        reasons = ". Also, ".join(". ".join(filter(None, x[:2])).rstrip(".") for x in complaints)
        raise InputError(f"cannot date {tree.source}: {reasons or _NO_AGE}")
    for message, details, _ in complaints:
        warn(message, details, changes_result=True)
    timeline.finish(phylograms)
    lengths = finder.shape.rounded_lengths(timeline.ages)

    ages = plain_ages(timeline.ages, timeline.basis)
    review = Review(finder, ages, calibrations, evidence)
    review.mark_bounds()
    add_intervals(ages, finder.shape, evidence.consensus, evidence.samples, allowed, Widths())
    odd, moved = review.warn_of_doubts(allowed), review.moved_ages(position)
    result = tree.changed(lengths=lengths, ages=ages, rooted=True, unrooted=False)
    aside = calibrations.set_aside + evidence.set_aside
    return Dated(result, calibrations.rows, evidence.studies, moved, aside, review.summary(odd))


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


def _scale_by_tips(tree: FlatTree, timeline: Timeline) -> bool:
    """Date the root by the regression of the tips' distances from it on their ages, if it can."""
    if not tree.lengths:
        return False
    depth, tips = depths_and_tips(tree.parent, tree.lengths)
    ages = [timeline.ages[tip] for tip in tips]
    try:
        slope, present = linear_regression(ages, [depth[tip] for tip in tips])
    except StatisticsError:
        return False
    if slope < 0 and len(set(ages)) > 2 and -present / slope > max(ages):
        timeline.ages[timeline.shape.first_fork(0)] = -present / slope
        return True
    return False
