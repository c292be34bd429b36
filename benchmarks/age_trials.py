"""Trees whose true ages are known, each with the sources that it is to be dated from."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from math import inf, log
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from dendropy_ancestral._base.errors import quietly
from dendropy_ancestral._dating.dating import date
from dendropy_ancestral._dating.shape import Shape, SharedClades
from dendropy_ancestral._dating.sources import AgeTable, Calibration, Chronograms, Source
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from dendropy_ancestral._flat.ages import Ages
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.tree_index import TreeIndex

#: The logs of a node's age, of its interval's ends and of its true age.
Logs = tuple[float, float, float, float]


class Trial(NamedTuple):
    study: str
    tree: FlatTree
    source: Source
    #: For each clade that the study's own chronogram has, its age there.
    truth: dict[int, float]

    def dated(self) -> Ages:
        with quietly():
            return date(self.tree, [self.source]).tree.ages

    def relative_error(self, ages: Sequence[float]) -> float:
        return sum(abs(ages[n] - age) for n, age in self.truth.items()) / sum(self.truth.values())

    def logs(self, ages: Ages) -> list[Logs]:
        """Ages below a thousandth of the oldest count as that."""
        least = max(self.truth.values()) / 1000
        columns = [
            map(column.__getitem__, self.truth) for column in (ages.age, ages.low, ages.high)
        ]
        logs = [
            [log(x if x > least else least) for x in xs] for xs in (*columns, self.truth.values())
        ]
        return list(zip(*logs, strict=True))


def from_own_chronogram(data: Path) -> Iterator[Trial]:
    """A study's phylogram, dated from a tenth of its chronogram's tips."""
    for study, tree, truth in _pairs(data):
        tips = [tip for tip, node in enumerate(TreeIndex(tree).same_tips(truth)[0]) if node >= 0]
        kept = {tips[0], tips[-1], *random.Random(1).sample(tips, len(tips) // 10)}
        labels = [label if n in kept else None for n, label in enumerate(truth.labels)]
        source = Chronograms("a tenth", [truth.changed(labels=labels)])
        yield Trial(study, tree, source, same_clades(tree, truth))


def from_bounds(data: Path) -> Iterator[Trial]:
    """A study's phylogram, dated from five true bounds up to 60% off, two of them only minima."""
    for study, tree, truth in _pairs(data):
        true, end = same_clades(tree, truth), Shape(tree.parent).end
        oldest, *others = sorted(true, key=true.get, reverse=True)[: max(len(true) // 2, 5)]
        for seed in range(3):
            rng, rows = random.Random(f"{study} {seed}"), []
            for at, node in enumerate([oldest, *rng.sample(others, min(len(others), 4))]):
                tips = tree.labels[end[node + 1] - 1], tree.labels[end[node] - 1]
                low, high = rng.uniform(0.6, 1), rng.uniform(1, 1.6) if at < 3 else inf
                rows.append(
                    Calibration(tips, low * true[node], high * true[node], study, node=node)
                )
            yield Trial(study, tree, AgeTable("bounds", rows), true)


def from_other_studies(data: Path) -> Iterator[Trial]:
    """A chronogram's bare shape, dated from those of the other studies that have a clade of it."""
    paths = sorted((data / "aves" / "chronograms").glob("*.tre"))
    trees = [(path.stem.partition("@")[0], read_tree_file(path)[0]) for path in paths]
    for study, truth in trees:
        if 8 <= sum(map(truth.is_tip, range(len(truth)))) <= 1000:
            others = [tree for other, tree in trees if other != study]
            if any(same_clades(truth, other) for other in others):
                source = Chronograms("the others", others)
                yield Trial(study, truth.changed(lengths=None), source, same_clades(truth, truth))


def _pairs(data: Path) -> Iterator[tuple[str, FlatTree, FlatTree]]:
    for path in sorted((data / "clocks").glob("*.chronogram.tre")):
        (tree,) = read_tree_file(path.with_name(path.name.replace("chronogram", "phylogram")))
        yield path.name.partition(".")[0], tree, read_tree_file(path)[0]


def same_clades(tree: FlatTree, chronogram: FlatTree) -> dict[int, float]:
    """The ages above 0 of the clades that both have. An age is a height above the farthest tip."""
    located, _ = TreeIndex(tree).same_tips(chronogram)
    same = SharedClades(Shape(tree.parent), chronogram.parent, located).same_clades(located)
    height = [0.0] * len(chronogram)
    for node in range(len(chronogram) - 1, 0, -1):
        above = chronogram.parent[node]
        height[above] = max(height[above], height[node] + chronogram.lengths[node])
    return {n: height[at] for at, n in enumerate(same) if n >= 0 and height[at] > 0}


def coverage(rows: Sequence[Logs]) -> float:
    return fmean(low - 1e-5 <= true <= high + 1e-5 for _, low, high, true in rows)


def interval_score(rows: Sequence[Logs]) -> float:
    """The log width, plus 40 times the miss (Gneiting and Raftery 2007). Less is better."""
    return fmean(high - low + 40 * max(low - true, true - high, 0) for _, low, high, true in rows)


def constant_factor(rows: Sequence[Logs]) -> list[Logs]:
    """The best intervals that are one factor around every age, chosen with the truth in hand."""
    misses = sorted(true - age for age, _, _, true in rows)
    low, high = misses[len(rows) // 40], misses[-1 - len(rows) // 40]
    return [(age, age + low, age + high, true) for age, _, _, true in rows]
