"""The ages of a dated tree, and what they rest on, as columns and as the fields of comments."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from itertools import compress
from math import nan

from dendropy_ancestral._base.record import Record
from dendropy_ancestral._flat.comments import fields, with_fields

#: What an age rests on. A living tip is at the present, and shows no age.
BASES = ("present", "fixed", "sources", "lengths", "spacing", "extrapolation", "bounds", "drawn")
PRESENT, FIXED, SOURCES, LENGTHS, SPACING, EXTRAPOLATION, BOUNDS, DRAWN = range(len(BASES))
#: Which of a node's bounds holds it back. It is "none" if the age lies between them.
BINDING = ("", "none", "min", "max")

#: The fields in which this package and other programs describe a tree's former ages and lengths.
_STALE = (
    r"(?:age|height|length)(?:_(?:from|sources|range|interval|bound|mean|median|95%\w+))?"
    r"|date|CI_(?:date|height)"
)


class Ages(Record):
    """Columns with one entry for each node."""

    age: array[float]
    #: A position in `BASES`.
    basis: array[int]
    #: How many chronograms date the node, and the least and greatest of their ages, or NaN.
    sources: array[int]
    least: array[float]
    greatest: array[float]
    #: The interval that should hold the true age 95% of the time, or NaN.
    low: array[float]
    high: array[float]
    #: A position in `BINDING`.
    bound: array[int]

    def picked(self, origin: Sequence[int]) -> Ages:
        """The entries of some nodes. A node of -1 gets those of a living tip."""
        picked = plain_ages(array("d", [0]))
        for name, blank in vars(picked).items():
            old = getattr(self, name)
            blank[:] = array(old.typecode, [old[n] if n >= 0 else blank[0] for n in origin])
        return picked

    def interval(self, node: int) -> tuple[float, float] | None:
        return (self.low[node], self.high[node]) if self.low[node] == self.low[node] else None

    def annotations(self, node: int) -> dict[str, object]:
        """A node's entries under their public names. `comments` writes the same, but faster."""
        if self.basis[node] == PRESENT:
            return {}
        found: dict[str, object] = {"age": self.age[node], "age_from": BASES[self.basis[node]]}
        if self.sources[node]:
            found["age_sources"] = self.sources[node]
            found["age_range"] = [tidy(self.least[node]), tidy(self.greatest[node])]
        if interval := self.interval(node):
            found["age_interval"] = list(interval)
        if self.bound[node]:
            found["age_bound"] = BINDING[self.bound[node]]
        return found

    def comments(self, old: Sequence[str | None] | None) -> list[str | None]:
        """A tree's comments with an age on every node but the living tips."""
        comments: list[str | None] = [None] * len(self.age)
        for node in compress(range(len(comments)), self.basis):
            # A stated number of digits is much quicker to write than the shortest form is.
            text = f'[&age={self.age[node]:.12},age_from="{BASES[self.basis[node]]}"'
            if sources := self.sources[node]:
                first, last = self.least[node], self.greatest[node]
                least = f"{first:.9}"
                most = least if first == last else f"{last:.9}"
                text += f",age_sources={sources},age_range={{{least},{most}}}"
            if (low := self.low[node]) == low:
                text += f",age_interval={{{low:.12},{self.high[node]:.12}}}"
            bound = BINDING[self.bound[node]]
            comments[node] = f'{text},age_bound="{bound}"]' if bound else f"{text}]"
        for node, comment in enumerate(old or ()):
            if comment:
                new = comments[node]
                comments[node] = _joined(without_former_ages(comment, bool(new)), new)
        return comments


def plain_ages(age: array[float], basis: array[int] | None = None) -> Ages:
    """Columns with no sources, intervals or bounds. With no `basis`, no age is written."""
    least, greatest, low, high = (array("d", [nan]) * len(age) for _ in range(4))
    present, sources, bound = (array("i", [0]) * len(age) for _ in range(3))
    return Ages(age, basis or present, sources, least, greatest, low, high, bound)


def tidy(age: float) -> float:
    """An age without the digits that come from arithmetic."""
    return float(f"{age:.9g}")


def without_former_ages(comment: str, has_age: bool) -> str:
    """A node's own comment, less what it said of ages and lengths before the tree was dated."""
    if re.search("age|height|length|date", comment):
        stale = [key for key in fields(comment) if re.fullmatch(_STALE, key)]
        if stale and (has_age or stale not in (["age"], ["date"])):  # a living specimen's
            return with_fields(comment, dict.fromkeys(stale)) or ""
    return comment


def _joined(old: str, new: str | None) -> str | None:
    """TreeSwift keeps one comment of a node, so fields go together where they can."""
    if new and old.startswith("[&") and old.count("[") == 1 and old[2] not in "&]":
        return f"{old[:-1]},{new[2:]}"
    return old + (new or "") or None
