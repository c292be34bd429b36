"""Lineages in one cell, as GTDB, QIIME, mothur, SINTAX, Phylomatic and Darwin Core write them."""

from __future__ import annotations

import re

from dendropy_ancestral._files.checklists.nesting import Nesting
from dendropy_ancestral._files.checklists.scientific_names import genus_of, unmarked, whole_name
from dendropy_ancestral._files.tables.shapes import PREFIX
from dendropy_ancestral._files.vocabulary import RANK_LETTERS
from dendropy_ancestral._flat.names import name_key

_PREFIX = re.compile(PREFIX)
_CONFIDENCE = re.compile(r" ?\(\d+(?:\.\d+)?%?\)$")  # as mothur and SINTAX append it to each name


def mark_of(lineages: list[str]) -> str:
    """What stands between the names of some lineages."""
    text = "\n".join(lineages)
    if re.search(rf", ?(?:{PREFIX})", text):
        return ","
    return next((mark for mark in ";|>/" if mark in text), ";")


class Lineages:
    def __init__(self, nesting: Nesting, mark: str) -> None:
        self.nesting = nesting
        self.mark = mark
        #: The place of each lineage that has been seen above another.
        self.known = {"": -1}
        self.last, self.last_place = "", -1

    def place(self, lineage: str) -> int:
        if lineage != self.last:
            self.last = lineage
            lineage = lineage.rstrip("; ")
            cut = lineage.rfind(self.mark)
            higher = lineage[: max(cut, 0)]
            above = self.known.get(higher)
            if above is None:
                above = self.known[higher] = self._new_place(higher)
            self.last_place = self._child(above, lineage[cut + 1 :])
        return self.last_place

    def _new_place(self, lineage: str) -> int:
        higher, _, lowest = lineage.rpartition(self.mark)
        if higher not in self.known:
            place = -1
            for part in higher.split(self.mark):
                place = self._child(place, part)
            self.known[higher] = place
        return self._child(self.known[higher], lowest)

    def _child(self, place: int, part: str) -> int:
        rank, name = ranked_name(part.replace("_", " ") if self.mark == "/" else part)
        if rank == "species" and place >= 0 and self.nesting.ranks[place] == "genus":
            name = whole_name(self.nesting.names[place], name)
        return self.nesting.child(place, rank, name)

    def merged(self, lineage: str, ranked: list[tuple[str, str]]) -> list[tuple[str, str]]:
        """The ranks and names of a lineage, and those of a row's other cells that it lacks."""
        parts = [ranked_name(part) for part in lineage.split(self.mark)]
        keys = [name_key(name) for _, name in parts]
        shared = [at for at, (_, name) in enumerate(ranked) if name_key(name) in keys]
        if genus_of(parts[len(parts) - 1][1]):  # it ends in the species
            ranked = ranked[: max(shared, default=-1) + 1]
        if not shared:
            return parts + ranked
        for at in shared:
            rank, name = ranked[at]
            parts[keys.index(name_key(name))] = rank, name
        return ranked[: min(shared)] + parts + ranked[max(shared) + 1 :]


def ranked_name(part: str) -> tuple[str, str]:
    """A name keeps a prefix such as ``g__``, which tells it from its namesakes at other ranks.

    >>> ranked_name(" g__Mus(99)"), ranked_name("g:Mus"), ranked_name("Mus")
    (('genus', 'g__Mus'), ('genus', 'Mus'), ('', 'Mus'))
    """
    part = part.strip()
    part = unmarked(_CONFIDENCE.sub("", part) if part.endswith(")") else part)
    if len(part) > 2 and part[1] == "_" and part[2] == "_":
        return RANK_LETTERS.get(part[0], ""), part
    if ":" in part and _PREFIX.match(part):
        rank, _, name = part.removeprefix("tax=").partition(":")
        return RANK_LETTERS.get(rank, rank), name.strip()
    return "", part
