"""The kinds of source that ages come from."""

from __future__ import annotations

from array import array
from math import inf
from typing import NamedTuple, TypeAlias

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._flat.tree import FlatTree

#: Beyond any unit of time, and small enough that ratios of ages stay finite.
MOST_AGE = 1e30
#: An estimate of at least this weight comes from the same clade, and any other from a conflict.
AGREES = 0.5
#: So many trees with the same tips are a posterior sample, which gives its own intervals.
LEAST_SAMPLE = 20


class Chronograms(NamedTuple):
    """Dated trees that share one vote, such as those of one file."""

    name: str
    trees: list[FlatTree]


class Estimates(NamedTuple):
    """The ages that one tree gives some nodes of the tree that is dated."""

    node: array[int]
    age: array[float]
    weight: array[float]


class Study(NamedTuple):
    """One chronogram, or those of one file that have the same tips, as a posterior sample does."""

    name: str
    #: The position of the source whose vote it shares.
    vote: int
    estimates: Estimates
    root_age: float
    #: The 95% intervals that a large sample of trees, or a summary tree, gives some nodes.
    intervals: dict[int, tuple[float, float]]


class Calibration(NamedTuple):
    """Bounds on the age of a taxon, or of the common ancestor of several. Equal ones fix it."""

    taxa: tuple[str, ...]
    low: float
    high: float
    #: Where it was given, such as ``ages.csv, line 3``.
    place: str
    #: It dates the split from the sister group, and not the crown.
    is_stem: bool = False
    #: A row of moved ages has the positions of its tree and its node.
    tree: int = -1
    node: int = -1

    def __str__(self) -> str:
        low, high = f"{self.low:g}", f"{self.high:g}"
        age = low if low == high else f"{low} or more" if self.high == inf else f"{low} to {high}"
        of = "the stem of " * self.is_stem + "the ancestor of " * (len(self.taxa) > 1)
        return f"{of}{' and '.join(self.taxa)} at {age} ({self.place})"


class AgeTable(NamedTuple):
    name: str
    ages: list[Calibration]


Source: TypeAlias = Chronograms | AgeTable


def calibration(
    taxa: tuple[str, ...], low: object, high: object, place: str, is_stem: bool = False
) -> Calibration:
    """A row whose bounds are checked. One of them may be None."""
    least = 0 if low is None and high is not None else _checked(low, place)
    most = inf if high is None or (high == inf and least) else _checked(high, place)
    if least > most:
        raise InputError(f"{place}: the minimum, {least:g}, is above the maximum, {most:g}")
    return Calibration(taxa, least, most, place, is_stem)


def _checked(value: object, place: str) -> float:
    try:
        age = float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        age = -1
    if isinstance(value, bool) or not 0 <= age < MOST_AGE:
        raise InputError(
            f"{place}: {value!r} is no age; give one number, the time before the present, "
            "which is 0 or more"
        )
    return age
