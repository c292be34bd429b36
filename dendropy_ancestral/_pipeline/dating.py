"""The step that gives trees their ages."""

from __future__ import annotations

from collections.abc import Sequence

from dendropy_ancestral._base.errors import counted, listed, warn
from dendropy_ancestral._dating.dated import Dated, MovedAge
from dendropy_ancestral._dating.dating import date
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matched
from dendropy_ancestral._pipeline.matching import Names
from dendropy_ancestral._pipeline.settings import Settings


def date_result(
    tree: FlatTree,
    studies: Sequence[FlatTree],
    names: Names,
    matched: Matched | None,
    settings: Settings,
) -> tuple[Dated, list[tuple[str, str]]]:
    """The tree that was made of some studies, dated, and the summary's rows."""
    dated = date(
        tree, settings.dates, names.rules, studies, names.matcher, matched, settings.burnin
    )
    _warn_of_dating_unrooted(studies)
    return dated, dated.rows


def date_each(
    trees: Sequence[FlatTree], names: Names, settings: Settings
) -> tuple[list[Dated], list[MovedAge], list[tuple[str, str]]]:
    """Trees that are each dated on their own, with all their moved ages and the summary's rows."""
    _warn_of_dating_unrooted(trees)
    results = [
        date(tree, settings.dates, names.rules, (), names.matcher, None, settings.burnin, position)
        for position, tree in enumerate(trees)
    ]
    if len(results) == 1:
        return results, results[0].moved, results[0].rows
    moved = [age for dated in results for age in dated.moved]
    roots = [dated.tree.ages.age[0] for dated in results if dated.tree.ages]
    rows = [("Root ages", f"{min(roots):,.6g} to {max(roots):,.6g}")]
    rows.append(("Ages moved in all", f"{len(moved):,}" + " (see --moved-ages)" * bool(moved)))
    return results, moved, rows + [(f"{name}, first tree", v) for name, v in results[0].rows[1:]]


def _warn_of_dating_unrooted(trees: Sequence[FlatTree]) -> None:
    """With supports, three children at the root are a program's habit, and no polytomy."""
    inferred = [t for t in trees if t.supports and t.looks_unrooted and not t.unrooted]
    if sources := [tree.source for tree in inferred]:
        verb, it = ("looks", "it") if len(sources) == 1 else ("look", "them")
        warn(
            f"{listed(sources, 3)} {verb} unrooted, and ages depend on the root; reroot {it} "
            f"first, or mark {it} as rooted with [&R]",
            changes_result=True,
        )


def warn_of_moved_ages(moved: Sequence[MovedAge]) -> None:
    """For the functions whose result has no summary to count them in."""
    moves = [f"{age.clade} from {age.source_age:g} to {age.age:g}" for age in moved]
    warn(
        f"moved {counted(len(moves), 'age')}, so that no node is older than its parent: "
        f"{listed(moves, 1)}",
        f"To keep an age, give it in a table of ages. Moved: {listed(moves, 20)}.",
    )
