"""The kinds of source that ages come from."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._flat.tree import FlatTree

if TYPE_CHECKING:
    from dendropy_ancestral._dating.consensus import Estimates

#: Beyond any unit of time, and small enough that ratios of ages stay finite.
MOST_AGE = 1e30
#: An estimate of at least this weight comes from the same clade, and any other from a conflict.
AGREES = 0.5


class Chronograms(NamedTuple):
    """Dated trees that share one vote, such as those of one file."""

    name: str
    trees: list[FlatTree]


class Study(NamedTuple):
    """One chronogram, or those of one file that have the same tips, as a posterior sample does."""

    name: str
    #: The position of the source whose vote it shares.
    vote: int
    estimates: Estimates
    root_age: float


class Calibration(NamedTuple):
    """The age of one taxon, or of the common ancestor of several."""

    taxa: tuple[str, ...]
    age: float
    #: Where it was given, such as ``ages.csv, line 3``.
    place: str

    def __str__(self) -> str:
        clade = "the ancestor of " * (len(self.taxa) > 1) + " and ".join(self.taxa)
        return f"{clade} at {self.age:g} ({self.place})"


class AgeTable(NamedTuple):
    name: str
    ages: list[Calibration]


Source: TypeAlias = Chronograms | AgeTable


def checked_age(value: object, place: str) -> float:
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
