"""The trees that `place` takes as they are: read one at a time, with their own ages or lengths."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from dendropy_ancestral._base.errors import warn
from dendropy_ancestral._dating.chronogram import NoChronogramError, ages_in
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.trees.streaming import TreeFile
from dendropy_ancestral._flat.tree import FlatTree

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
