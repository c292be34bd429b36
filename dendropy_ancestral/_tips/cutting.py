"""The trees of a species list, cut from one or many backbones, and made one at a time."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from random import Random
from statistics import median

from dendropy_ancestral._base import progress
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._tips.building import Builder
from dendropy_ancestral._tips.placements import Placement, summary_rows

#: A median is of all the trees, or else of evenly spaced ones: so many ages at most are kept,
#: from a number of trees within these limits.
_MOST_AGES, _FEWEST_TREES, _MOST_TREES = 1 << 19, 128, 1024


class Cut:
    """`later` gives the builders of the second and following of so many `backbones`."""

    def __init__(
        self,
        placements: list[Placement],
        first: Builder,
        later: Callable[[], Iterable[Builder]],
        backbones: int,
        replicates: int | None,
        seed: int | None,
    ) -> None:
        self._placements, self._first, self._later = placements, first, later
        self._replicates, self.seed = replicates or 1, seed
        self.count = backbones * self._replicates
        #: The first tree, and for each of its nodes that of the backbone which it is, or -1.
        self.tree, self.origin, species, joins = first.build(self._random(), True)
        #: A tree with no nodes, that tells what the first backbone was called.
        self.backbone = FlatTree(array("i"), [], first.backbone.source)
        self.ages = self.tree.ages.age if self.tree.ages else None
        tips = {first.rows[tip]: node for node, tip in enumerate(species) if tip >= 0}
        #: For each placement, its tip in `tree`, or -1.
        self.nodes = [tips.get(row, -1) for row in range(len(placements))]
        self.rows = summary_rows(placements, self.tree, backbones, replicates, seed)
        self._with_ages = None if self.ages else placements
        if self.ages and self.count == 1:
            self._with_ages = self._dated(_Ranges(first.rows, 1).add(first.rows, joins))

    def _random(self) -> Callable[[], float] | None:
        return None if self.seed is None else Random(self.seed).random

    def trees(self, annotated: bool = True) -> Iterator[FlatTree]:
        """The same trees at every call."""
        random, ranges = self._random(), _Ranges(self._first.rows, self.count)
        for builder in chain([self._first], self._later()):
            for _ in range(self._replicates):
                progress.report("Placing species", ranges.count, self.count)
                built = builder.build(random, annotated)
                ranges.add(builder.rows, built.joins)
                yield built.tree
        self._with_ages = self._with_ages or self._dated(ranges)

    @property
    def placements(self) -> list[Placement]:
        """One for each row of the list. Their ages need one whole pass through `trees`."""
        for _ in self.trees(False) if self._with_ages is None else ():
            pass
        return self._with_ages or []

    def _dated(self, ranges: _Ranges) -> list[Placement]:
        placements = self._placements[:]
        columns = zip(ranges.least, ranges.greatest, *ranges.sample, strict=True)
        for row, (least, greatest, *ages) in zip(ranges.rows, columns, strict=True):
            if least == least:  # a lone tip has no parent
                age, low, high = (float(f"{x:.6g}") for x in (median(ages), least, greatest))
                placements[row] = placements[row]._replace(age=age, min_age=low, max_age=high)
        return placements

    def __getstate__(self) -> dict[str, object]:
        """A result has made its `trees` already, so all that is as large as the backbone can go."""
        return {**vars(self), "_with_ages": self.placements, "_first": None, "_later": None}


class _Ranges:
    """The ages of the species' parents over many trees, in memory that does not grow with them."""

    def __init__(self, rows: list[int], trees: int) -> None:
        self.rows, self.count = rows, 0
        self.sample: list[array[float]] = []
        self.least = self.greatest = array("d")
        kept = min(max(_MOST_AGES // len(rows), _FEWEST_TREES), _MOST_TREES)
        self._stride = -(-trees // kept)

    def add(self, rows: list[int], ages: array[float]) -> _Ranges:
        if rows != self.rows:
            ages = array("d", map(dict(zip(rows, ages, strict=True)).__getitem__, self.rows))
        if self.count % self._stride == 0:
            self.sample.append(array("f", ages))
        self.least = array("d", map(min, self.least or ages, ages))
        self.greatest = array("d", map(max, self.greatest or ages, ages))
        self.count += 1
        return self
