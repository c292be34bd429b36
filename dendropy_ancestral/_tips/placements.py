"""The rows of a species list, and how each got into the tree: in full, and in a few words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from dendropy_ancestral._base.errors import listed
from dendropy_ancestral._names.words import spelling

GUESS, ROOT, NOTHING = "guess", "root", "nothing"
#: By these means a row is the taxon that it was found as, and not a new member of it.
ITSELF = ("trees", "taxonomy", GUESS)
_LISTED = "; see --tip-placements"
#: In the summary's order. Other ranks follow.
_MEANS = {
    "trees": "by the trees",
    "taxonomy": "by the taxonomy",
    "relative": "by a relative",
    GUESS: "by a guess at the name",
    "genus": "by genus",
    "family": "by family",
}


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
    #: What the user says that the name means, in placements that come back. A blank is no taxon.
    corrected: str | None = None


class Placement(NamedTuple):
    """One species of a list, and what its place in the tree rests on.

    Attributes
    ----------
    name : str
        As the list spells it.
    placed_by : str
        ``"trees"``, ``"relative"``, ``"guess"``, ``"taxonomy"``, a rank such as ``"genus"``,
        ``"family"`` or ``"order"``, or ``"root"``; or ``"nothing"`` if it is left out.
    taxon : str
        The taxon that the name was found to be, or the one that it was put in or beside.
    note : str
        Why it is left out, or what else there is to know of its place.
    guess : bool
        Whether its place rests on a guess at what a name means.
    reason : str
        Why the name was matched so, or else why that rule placed it.
    alternatives : tuple of str
        Other taxa that the name may mean.
    family : str
        By its row, the taxonomy or the tree's labels; blank if none of them tells.
    age, min_age, max_age : float or None
        The age of its parent in the tree of the list: the median and the range over the trees.
    ranks : tuple of str
        The other ranks of its row, such as ``"order Fagales"``, so that the table is a list too.
    """

    name: str
    placed_by: str
    taxon: str
    note: str
    guess: bool = False
    reason: str = ""
    alternatives: tuple[str, ...] = ()
    family: str = ""
    age: float | None = None
    min_age: float | None = None
    max_age: float | None = None
    ranks: tuple[str, ...] = ()


def summary_rows(placements: Sequence[Placement]) -> list[tuple[str, str]]:
    counts = Counter(placement.placed_by for placement in placements)
    placed = len(placements) - counts.pop(NOTHING, 0)
    words = _MEANS | {by: f"by {by}" for by in counts if by not in _MEANS} | {ROOT: "at the root"}
    means = [f"{counts[by]:,} {words[by]}" for by in words if counts[by]]
    rows = [("Species placed", f"{placed:,} of {len(placements):,}: {', '.join(means)}{_LISTED}")]
    found = [(row.name, row.taxon) for row in placements if row.placed_by in ITSELF]
    if others := [f"{a!r} is {b}" for a, b in found if spelling(a) != spelling(b)]:
        examples = f"{len(others):,} ({listed(others, 1)})"
        rows.append(("Species found by another name", examples + _LISTED))
    if left := [placement.name for placement in placements if placement.placed_by == NOTHING]:
        rows.append(("Species left out", f"{len(left):,} ({listed(left, 1)}){_LISTED}"))
    return rows
