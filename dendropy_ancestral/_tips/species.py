"""The rows of a species list."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._flat.names import name_key


class ListedSpecies(NamedTuple):
    """One tip that the user asks for. All but its name may be blank."""

    #: As the user spelled it, and as the result will.
    name: str
    genus: str = ""
    family: str = ""
    #: Its sister species, and its genus's sister genus, where the trees lack it.
    species_relative: str = ""
    genus_relative: str = ""
    #: Such as ``line 7``.
    place: str = ""
    #: The ranks and names of its taxa between genus and family, and above those, lowest first.
    below_family: tuple[tuple[str, str], ...] = ()
    above_family: tuple[tuple[str, str], ...] = ()
    #: What the user says that the name means, in a table of placements that comes back.
    corrected: str = ""


def without_repeats(rows: Iterable[ListedSpecies], source: str) -> list[ListedSpecies]:
    """The rows that have a name, each name once. A repeat fills in what the first row lacks."""
    first: dict[str, ListedSpecies] = {}
    blank, repeats = [], []
    for row in rows:
        key = name_key(row.name)
        if not key:
            blank.append(row.place)
        elif key in first:
            repeats.append(f"{row.name!r} ({row.place})")
            first[key] = row._make(old or new for old, new in zip(first[key], row, strict=True))
        else:
            first[key] = row
    if not first:
        raise InputError(f"{source} names no species; list the tips that the tree should have")
    if blank:
        warn(f"{source}: skipped {counted(len(blank), 'row')} with no species: {listed(blank, 3)}")
    if repeats:
        count = counted(len(repeats), "repeat")
        warn(f"{source}: skipped {count}, since a species is one tip: {listed(repeats, 3)}")
    return list(first.values())
