"""The trees that `place` takes as they are: read one at a time, with their own ages or lengths."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.trees.streaming import TreeFile
from dendropy_ancestral._flat.tree import FlatTree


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
