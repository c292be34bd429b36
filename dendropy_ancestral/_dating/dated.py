"""A dated tree, and what each of its ages rests on."""

from __future__ import annotations

from functools import cached_property
from math import inf
from typing import NamedTuple

from dendropy_ancestral._base.record import Record
from dendropy_ancestral._dating.sources import AGREES, Calibration, Study
from dendropy_ancestral._flat.ages import tidy
from dendropy_ancestral._flat.tree import FlatTree


class SourceAge(NamedTuple):
    """The age that one chronogram, or one row of a table, gives a node."""

    source: str
    age: float
    #: False if the chronogram conflicts with the node's clade.
    agrees: bool


class MovedAge(NamedTuple):
    """An age from the chronograms that was changed, so that no node is older than its parent."""

    #: The node's position in preorder, in the whole dated tree.
    node: int
    clade: str
    source_age: float
    age: float
    sources: str
    #: The ends of the interval that should hold the true age 95% of the time.
    age_interval: tuple[float, ...] = ()
    #: `age` again. In a table that is given back, a row counts only if the two differ.
    fitted_age: float | None = None
    #: The tree's position among those that were dated, from 0.
    tree: int = 0


class SetAside(NamedTuple):
    """A chronogram, or a row of a table, that dates nothing."""

    source: str
    reason: str


class Dated(Record):
    #: It has `lengths` and `ages`.
    tree: FlatTree
    calibrations: dict[int, list[Calibration]]
    studies: list[Study]
    moved: list[MovedAge]
    set_aside: list[SetAside]
    #: The summary, as names and values.
    rows: list[tuple[str, str]]

    @cached_property
    def evidence(self) -> dict[int, list[SourceAge]]:
        """The sources of every node that has some."""
        found: dict[int, list[SourceAge]] = {}
        for node, rows in self.calibrations.items():
            for _, low, high, place, *_ in rows:
                ends = {"": low} if low == high else {" (minimum)": low or inf, " (maximum)": high}
                ages = [SourceAge(place + end, age, True) for end, age in ends.items() if age < inf]
                found.setdefault(node, []).extend(ages)
        for name, _, given, *_ in self.studies:
            for node, age, weight in zip(*given, strict=True):
                found.setdefault(node, []).append(SourceAge(name, tidy(age), weight >= AGREES))
        return found
