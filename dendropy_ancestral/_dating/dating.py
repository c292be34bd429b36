"""Dating a tree: fixed ages, then chronograms, then branch lengths, then even spacing."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from dendropy_ancestral._base.errors import InputError, listed, warn
from dendropy_ancestral._dating.age_comments import comments_with_ages, tidy
from dendropy_ancestral._dating.chronogram import is_uniform
from dendropy_ancestral._dating.claims import Claims
from dendropy_ancestral._dating.dated import Dated, MovedAge
from dendropy_ancestral._dating.fixed_ages import FixedNodes, names_of
from dendropy_ancestral._dating.locating import Locator
from dendropy_ancestral._dating.opinions import Opinion, Opinions, SetAside, consensus
from dendropy_ancestral._dating.rates import Phylogram
from dendropy_ancestral._dating.scales import Comparison
from dendropy_ancestral._dating.shape import Shape
from dendropy_ancestral._dating.shared_clades import SharedClades
from dendropy_ancestral._dating.sources import AgeTable, Chronograms, Source
from dendropy_ancestral._dating.timeline import BASES, EXTRAPOLATION, FIXED, SOURCES, Timeline
from dendropy_ancestral._flat.ages import plain_ages
from dendropy_ancestral._flat.arrays import counting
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
    shape = Shape(tree.parent)
    rows = [row for source in sources if isinstance(source, AgeTable) for row in source.ages]
    groups = [source for source in sources if isinstance(source, Chronograms)]
    locator = Locator(tree, shape, rules or MatchRules(), is_built=bool(studies))
    names = names_of(rows)
    if matcher:
        locator.use_taxonomy(matcher, matched, [x for group in groups for x in group.trees], names)

    fixed = FixedNodes(rows, names, locator)
    fixed_ages = {node: row.age for node, row in fixed.rows.items()}
    opinions = Opinions()
    for vote, group in enumerate(groups):
        opinions.add(vote, group, locator)
    complaints = fixed.complaints() + opinions.complaints(locator)
    comparison = Comparison(opinions.usable, fixed_ages)
    far_off = comparison.far_off(shape)
    reliabilities = [
        comparison.reliability(at) for at in range(len(opinions.usable)) if at not in far_off
    ]
    complaints += _set_aside(opinions, far_off)
    claims = consensus(opinions.usable, reliabilities)

    timeline = Timeline(shape, fixed_ages)
    timeline.add_fossils(claims, fixed_ages)
    timeline.add(claims, SOURCES)
    if not any(shape.children[n] and timeline.ages[n] > 0 for n in (*fixed_ages, *claims.node)):
        raise _no_evidence(tree, complaints)
    for complaint in complaints:
        warn(complaint)
    fixed.warn_of_broken()
    timeline.add_lengths(_phylograms(tree, studies, locator))
    timeline.add_spacing()
    lengths = timeline.rounded_lengths()
    _mark_extrapolation(locator, timeline)

    basis = bytes(timeline.basis)
    comments = comments_with_ages(tree.comments, timeline.ages, basis, claims)
    ages = plain_ages(timeline.ages, array("i", list(basis)))
    for row, node in enumerate(claims.node):
        ages.sources[node] = claims.count[row]
        ages.least[node], ages.greatest[node] = claims.low[row], claims.high[row]
    result = tree.changed(
        lengths=lengths, ages=ages, comments=comments, rooted=True, unrooted=False
    )
    return Dated(
        tree=result,
        ages=timeline.ages,
        basis=basis,
        fork_counts=[timeline.fork_count(kind) for kind in range(len(BASES))],
        fixed=fixed.rows,
        opinions=opinions.usable,
        consensus=claims,
        moved=_moved_ages(locator, timeline, claims, opinions.usable),
        set_aside=[SetAside(row.place, why) for row, why in fixed.unused] + opinions.set_aside,
        spelled_out=sorted(locator.spelled_out),
    )


def _set_aside(opinions: Opinions, ratios: dict[int, float]) -> list[str]:
    if not ratios:
        return []
    described = []
    for position, ratio in sorted(ratios.items()):
        name = opinions.usable[position].name
        times = f"{max(ratio, 1 / ratio):,.0f} times too {'old' if ratio > 1 else 'young'}"
        opinions.set_aside.append(SetAside(name, f"is far off the others' scale: {times}"))
        described.append(f"{name} ({times})")
    opinions.usable = [kept for at, kept in enumerate(opinions.usable) if at not in ratios]
    return [
        f"{listed(described)}: far off the scale of the other sources, so not used for dates. "
        "The unit may differ, or the ages may be relative; give all sources in one unit"
    ]


def _no_evidence(tree: FlatTree, complaints: list[str]) -> InputError:
    cure = "no source gives an ancestor an age above 0; add the age of a clade, or a chronogram"
    return InputError(f"cannot date {tree.source}: {'. Also, '.join(complaints) or cure}")


def _phylograms(tree: FlatTree, studies: Sequence[FlatTree], locator: Locator) -> list[Phylogram]:
    found = []
    if tree.lengths and not is_uniform(tree):
        found.append(Phylogram(tree.parent, tree.lengths, counting(len(tree))))
    for study in studies:
        if not study.lengths or is_uniform(study):
            continue
        located = locator.study_tips(study)
        target = SharedClades(locator.shape, study.parent, located).same_clades(located)
        found.append(Phylogram(study.parent, study.lengths, target))
    return found


def _mark_extrapolation(locator: Locator, timeline: Timeline) -> None:
    tree, top = locator.tree, locator.shape.first_fork(0)
    if any(basis in (FIXED, SOURCES) for basis in timeline.basis[: top + 1]):
        return
    timeline.basis[: top + 1] = bytes([EXTRAPOLATION]) * (top + 1)
    one, other = _far_tips(locator, top)
    warn(
        f"no source dates the root of {tree.source}, so its age, {timeline.ages[0]:,.6g}, is "
        f"extrapolated from the dated nodes and may be far off. To fix it, add a table of ages "
        f"with a row for 'root', or a chronogram with taxa such as {one!r} and {other!r}"
    )


def _moved_ages(
    locator: Locator, timeline: Timeline, claims: Claims, opinions: list[Opinion]
) -> list[MovedAge]:
    ages, least = timeline.ages, _LEAST_MOVE * timeline.ages[0]
    moved = {
        node: claimed
        for node, claimed in zip(claims.node, claims.age, strict=True)
        if abs(ages[node] - claimed) > least and timeline.basis[node] == SOURCES
    }
    sources: dict[int, list[str]] = {node: [] for node in moved}
    for opinion in opinions if moved else ():
        for node in moved.keys() & opinion.claims.node:
            sources[node].append(opinion.name)
    return [
        MovedAge(node, _clade(locator, node), tidy(claimed), ages[node], "; ".join(sources[node]))
        for node, claimed in moved.items()
    ]


def _clade(locator: Locator, node: int) -> str:
    """A node as a table of ages can name it."""
    label = locator.label(node)
    is_name = any(map(str.isalpha, label)) and not label.startswith("mrca")
    return label if is_name or locator.tree.is_tip(node) else " + ".join(_far_tips(locator, node))


def _far_tips(locator: Locator, node: int) -> tuple[str, str]:
    """Two tips whose common ancestor is a fork: the last of its first child, and its own last."""
    end = locator.shape.end
    return locator.label(end[node + 1] - 1), locator.label(end[node] - 1)
