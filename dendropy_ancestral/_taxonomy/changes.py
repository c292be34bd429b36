"""What happened to the names of a study: row by row, and counted."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple
from zlib import crc32

from dendropy_ancestral._flat.names import name_key

#: The reason of every change that rests on a correction.
BY_USER = "your correction"
#: How a summary counts each change, in the summary's order.
_COUNTED_AS = {
    "corrected": ("Names matched", "by your corrections"),
    "synonym": ("Names matched", "by synonym"),
    "id": ("Names matched", "by id"),
    "old id": ("Names matched", "by an old id"),
    "homonym": ("Names matched", "by the other tips"),
    "spelling": ("Names matched", "in another spelling"),
    "sample": ("Names matched", "as samples"),
    "new member": ("Names matched", "as new members"),
    "guess": ("Names matched", "by a guess"),
    "merged": ("Samples merged", "into their species"),
    "stray": ("Samples merged", "from outside their species' largest group"),
    "not found": ("Names unmatched", "not found"),
    "ambiguous": ("Names unmatched", "ambiguous"),
    "pruned": ("Names unmatched", "pruned by a flag"),
    "outside root": ("Names unmatched", "outside the root"),
    "nested": ("Names unmatched", "nested"),
    "duplicate": ("Names unmatched", "repeated"),
}


class NameChange(NamedTuple):
    """A label of an input tree that did not simply name one taxon of the taxonomy.

    Attributes
    ----------
    tree : int
        The tree's position among the inputs, from 0.
    source : str
        The tree's file or title, as messages give it.
    label : str
        The label as the tree has it.
    change : str
        If the label found its taxon: ``"synonym"``, ``"id"``, ``"old id"``, ``"homonym"``,
        ``"spelling"``, ``"sample"``, ``"new member"``, ``"guess"``, ``"corrected"``, ``"merged"``
        or ``"stray"``. Otherwise ``"not found"``, ``"ambiguous"``, ``"pruned"``,
        ``"outside root"``, ``"nested"`` or ``"duplicate"``.
    taxa : tuple of str
        The taxon that it found, or the candidates, or near spellings if there are none.
    left_out : bool
        The label was taken out of the tree.
    reason : str
        Why a guess or a homonym was chosen, or why no taxon was.
    alternatives : tuple of str
        Other taxa that the label may mean, each as ``names=`` takes it.
    """

    tree: int
    source: str
    label: str
    change: str
    taxa: tuple[str, ...]
    left_out: bool
    reason: str = ""
    alternatives: tuple[str, ...] = ()


def summary_rows(changes: Iterable[NameChange]) -> list[tuple[str, str]]:
    """How many labels had each kind of change. A label counts once for each tree."""
    counts = Counter(change.change for change in changes)
    rows: dict[str, list[str]] = {}
    for change, (row, words) in _COUNTED_AS.items():
        if counts[change]:
            rows.setdefault(row, []).append(f"{counts[change]:,} {words}")
    return [(row, ", ".join(parts) + " (--name-changes)") for row, parts in rows.items()]


def in_one_tree(label: str, source: str) -> str:
    """How corrections name a label that they give another taxon in each tree."""
    return f"{label} in {source}"


def checksum(taxa: str) -> str:
    """What tells whether a row's taxa were edited. A spreadsheet cannot take it for a number."""
    return f"k{crc32(name_key(taxa).encode(errors='replace')):08x}"


def table_rows(
    changes: Iterable[NameChange], marks_suggestions: bool = True
) -> tuple[tuple[str, ...], list[tuple[object, ...]]]:
    """The header and rows of the table that `read_corrections` takes back."""
    rows: list[tuple[object, ...]] = []
    for row in changes:
        if marks_suggestions and row.change == "not found":
            row = row._replace(taxa=tuple(f"{name}?" for name in row.taxa))
        # With no checksum, a row that rests on a correction is one again when it comes back.
        rows.append((*row, "" if row.reason == BY_USER else checksum("; ".join(row.taxa))))
    return (*NameChange._fields, "check"), rows
