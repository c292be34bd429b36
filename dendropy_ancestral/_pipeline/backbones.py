"""The trees that `place` takes as they are: read one at a time, with their own ages or lengths."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, Sequence
from itertools import groupby
from math import isnan

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._dating.chronogram import NoChronogramError, ages_in
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.trees.streaming import TreeFile
from dendropy_ancestral._flat.ages import PRESENT, SOURCES, plain_ages
from dendropy_ancestral._flat.arrays import count_of
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._tips.joining import heights_in

#: Of the root's age. Tips that end within this of each other differ only by rounding.
_ROUNDING = 1e-3
#: How many trees are plainly a posterior sample: if their titles say so, and if not.
_FEWEST_TITLED, _FEWEST = 3, 10


class Backbones:
    """The trees of a file, after the burn-in. Each pass reads them again."""

    def __init__(self, path: AnyPath, burnin: float) -> None:
        self._file = TreeFile(path)
        self._skipped = int(len(self._file) * burnin)

    def __len__(self) -> int:
        return len(self._file) - self._skipped

    def __iter__(self) -> Iterator[FlatTree]:
        return self._file.trees(self._skipped)


read_backbones = Backbones


def after_burnin(trees: Sequence[FlatTree], burnin: float) -> Sequence[FlatTree]:
    return trees[int(len(trees) * burnin) :]


def with_heights(tree: FlatTree, role: str, needed_by: str) -> tuple[FlatTree, array[float] | None]:
    """A tree and its `Backbone.heights`. A dated one gains `ages`; it must be if that is needed."""
    if tree.unrooted:
        raise _unrooted(tree, role, "it is marked as unrooted")
    heights, spread = None, 0.0
    if tree.lengths and not isnan(sum(tree.lengths[1:])):
        heights, spread = heights_in(tree.parent, tree.lengths)
    heights = heights if heights and heights[0] > 0 else None
    is_even = heights and spread <= _ROUNDING * heights[0] and not tree.tree_comment
    try:  # a comment may have a clock's rate
        ages = heights if heights and is_even else ages_in(tree)
    except NoChronogramError as error:
        if needed_by:
            raise InputError(
                f"{needed_by} needs a dated {role}, but {tree.source} {error}; give it ages first, "
                "with the command `date` (date_tree)"
            ) from None
        if not tree.rooted and count_of(tree.parent, 0) == 3:
            sign = "it is not dated, and its root has three children"
            raise _unrooted(tree, role, sign) from None
        return tree.changed(ages=None), heights
    if ages is heights:
        for node in set(range(len(tree))).difference(tree.parent):
            ages[node] = 0
    elif heights:
        scale = ages[0] / heights[0] if tree.tree_comment else 1
        moved = [age - scale * height for age, height in zip(ages, heights, strict=True)]
        change = max(moved) - min(moved)  # fossils keep their ages, but other tips are evened out
        if change > _ROUNDING * ages[0] and not needed_by:
            return tree.changed(ages=None), heights
        if change > _ROUNDING * ages[0]:
            message = f"the tips of {tree.source} end unevenly, by up to {change:.3g}"
            warn(f"{message}, and were evened out; check that it is dated", changes_result=True)
    if needed_by and tree.lengths and min(tree.lengths[1:]) < 0:  # as TreeAnnotator may leave them
        warn(f"{tree.source} has negative lengths, which were set to 0", changes_result=True)
        for node in range(len(tree) - 1, 0, -1):
            ages[tree.parent[node]] = max(ages[tree.parent[node]], ages[node])
    return dated(tree, ages), ages


def dated(tree: FlatTree, ages: array[float]) -> FlatTree:
    basis = array("i", [SOURCES if age else PRESENT for age in ages])
    return tree.changed(ages=plain_ages(ages, basis))


def _unrooted(tree: FlatTree, role: str, sign: str) -> InputError:
    return InputError(
        f"the {role} {tree.source} is unrooted: {sign}; root it with the command `reroot`, or "
        "write [&R] before the tree if its root is right"
    )


def warn_of_posterior(trees: Sequence[FlatTree]) -> None:
    """A synthesis ranks its trees, which makes little sense of the samples of one analysis."""
    for name, alike in groupby(trees, key=lambda tree: tree.source.partition(", tree ")[0]):
        first, *others = alike
        is_titled = re.match(r"(?i)(?:state|gen|rep)[ _.]?\d", first.title or "")
        if len(others) + 1 < (_FEWEST_TITLED if is_titled else _FEWEST):
            continue
        tips = _tips(first)
        if all(_tips(tree) == tips for tree in others) and (is_titled or _is_dated(first)):
            warn(
                f"{name} looks like a posterior sample, and the first of its {len(others) + 1:,} "
                "trees decided the shape; use --vote for a consensus, or `place` for all of them",
                "A synthesis ranks its trees, and a later one only adds what the earlier ones "
                "allow. `place` (place_species) gives trees of a species list for each sample.",
                changes_result=True,
            )


def _tips(tree: FlatTree) -> set[str | None]:
    return {label for node, label in enumerate(tree.labels) if tree.is_tip(node)}


def _is_dated(tree: FlatTree) -> bool:
    try:
        return bool(ages_in(tree))
    except NoChronogramError:
        return False
