"""The role of each column of a table, and its cells by their roles."""

from __future__ import annotations

import re
from array import array
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from dendropy_ancestral._files.checklists.body import Body
from dendropy_ancestral._files.checklists.column_spec import ROLES, spelled, spelling
from dendropy_ancestral._files.checklists.scientific_names import plain_name, unmarked
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.vocabulary import BLANKS, meaning_of
from dendropy_ancestral._taxonomy.taxa import LabelColumn, Undecided

_DITTO = frozenset({'"', "''", "”", "〃", "ditto", "Ditto", "idem"})
_DEEPEST_LINEAGE = 40


class Cells(NamedTuple):
    """Some rows by column. A role that the table lacks has blank cells, or no columns."""

    lines: array[int]
    lineage: list[str]
    species: list[str]
    subspecies: list[str]
    name: list[str]
    author: list[str]
    rank: list[str]
    status: list[str]
    accepted: list[str]
    id: list[str]
    parent: list[str]
    higher: list[list[str]]
    synonyms: list[list[str]]
    tips: list[list[str]]

    def picked(self, rows: list[int]) -> Cells:
        def pick(column: list[str]) -> list[str]:
            return list(map(column.__getitem__, rows))

        lines = array("i", map(self.lines.__getitem__, rows))
        groups = [list(map(pick, group)) for group in self[-3:]]
        return Cells._make([lines, *map(pick, self[1:-3]), *groups])


_SINGLE = Cells._fields[1:-3]


@dataclass
class Layout:
    body: Body
    #: The columns of each role other than the ranks. Of two names, the second fills in blanks.
    roles: dict[str, list[int]] = field(default_factory=dict)
    #: The ranks above the species and their columns, highest first.
    ranks: list[tuple[str, int]] = field(default_factory=list)
    #: How many of those ranks are above the genus.
    genus_level: int = 0
    #: The columns that may hold tips. The first has the role if any has.
    candidates: list[int] = field(default_factory=list)
    #: The user named the column of tips.
    is_chosen: bool = False
    #: A blank rank means the same as above.
    fills_down: bool = False

    def column(self, role: str) -> int:
        return self.roles.get(role, [-1])[0]

    def heading(self, role: str) -> str:
        return self.body.headings[self.column(role)] if role in self.roles else ""

    @property
    def has_species(self) -> bool:
        return "species" in self.roles or "name" in self.roles

    @property
    def has_genus(self) -> bool:
        return "genus" in dict(self.ranks)

    @property
    def is_outline(self) -> bool:
        """Whether only the order of the rows, and the rank of each, say what holds what."""
        return not self.ranks and self.roles.keys() & {"rank", "lineage", "parent"} == {"rank"}

    @property
    def guesses_authors(self) -> bool:
        """Whether capitalised words after a name are its author, as most are or Darwin Core's."""
        if "author" in self.roles or not self.has_species:
            return False
        at = (self.roles.get("name") or self.roles["species"])[-1]
        is_term = meaning_of(self.body.headings[at]) == meaning_of("scientificName")
        names = self.body.names(at)
        authored = sum(plain_name(name) != unmarked(name) for name in names)
        return (is_term and "id" in self.roles) or 2 * authored > len(names)

    @property
    def spread(self) -> list[int]:
        """The columns after the lineage's, if that has a cell for each rank."""
        start, body = self.column("lineage"), self.body
        if not 0 <= start < len(body.headings) - 1 or any(";" in x for x in body.sample[start]):
            return []
        if not any(re.match(shapes.PREFIX, cell) for cell in body.sample[start + 1]):
            return []
        return list(range(start + 1, start + _DEEPEST_LINEAGE))

    def reading(self, tips: int = -1) -> str:
        """How the table is read if the tips are in some column, or in none."""
        body, roles = self.body, {**self.roles, "tips": [tips] * (tips >= 0)}
        used = self.ranks + [(role, at) for role in ROLES for at in roles.get(role, ())]
        pairs = [(role, spelled(at, body.headings)) for role, at in used]
        pairs += [("header", "none")] * (not any(body.headings))
        pairs += [("blanks", "above")] * self.fills_down
        return spelling(pairs, [text for at, text in self._spare.items() if at != tips])

    @cached_property
    def _spare(self) -> dict[int, str]:
        """The columns without a role. Their list is cut short, so the likeliest come first."""
        body, headings = self.body, self.body.headings
        taken = {at for role, columns in self.roles.items() if role != "tips" for at in columns}
        taken.update((at for _, at in self.ranks), filter(self._is_prefixed, self.spread))
        rest = [
            at for at, text in enumerate(headings) if at not in taken and (text or body.filled(at))
        ]
        rest.sort(key=lambda at: not (meaning_of(headings[at])[0] or self._is_latin(at)))
        return {at: spelled(at, headings) if count < 100 else "" for count, at in enumerate(rest)}

    def _is_prefixed(self, at: int) -> bool:
        return at < len(self.body.headings) and any("__" in x for x in self.body.sample[at])

    def _is_latin(self, at: int) -> bool:
        return shapes.are(shapes.GROUP, self.body.filled(at)[:10])

    def undecided(self) -> Undecided:
        """What a reader fills with the cells of the candidates."""
        columns = [LabelColumn([], self.reading(at)) for at in self.candidates]
        return Undecided(self.reading(), columns, "tips" in self.roles, self.is_chosen)

    def batches(
        self, without: Collection[str] = (), only: set[int] | None = None
    ) -> Iterator[Cells]:
        """The rows, `only` those on some lines, and `without` fields that would just cost time."""
        groups = {
            **{role: [self.column(role)] for role in _SINGLE},
            "name": self.roles.get("name", [-1]),
            "lineage": [self.column("lineage"), *self.spread],
            "higher": [at for _, at in self.ranks],
            "synonyms": self.roles.get("synonyms", []),
            "tips": self.candidates,
        }
        groups |= {role: [-1] * (role in _SINGLE) for role in without}
        above = [""] * (len(groups["higher"]) + 1)
        for columns, lines in self.body.batches(
            [at for group in groups.values() for at in group], only
        ):
            stream = iter(columns)
            cells = {role: [next(stream) for _ in group] for role, group in groups.items()}
            if len(cells["lineage"]) > 1:
                cells["lineage"] = [list(map(_joined, *cells["lineage"]))]
            for spare in cells["name"][1:]:
                cells["name"][0] = list(map(_either, cells["name"][0], spare))
            ranked = [*cells["higher"], *cells["species"]]
            if self.fills_down and "higher" not in without:
                ranked = _filled_down(ranked, above)
            else:
                ranked = [_without_dittos(column, above, at) for at, column in enumerate(ranked)]
            cells["species"] = [ranked.pop()]
            tips = [x if BLANKS.isdisjoint(x) else list(map(_or_blank, x)) for x in cells["tips"]]
            singles = [cells[role][0] for role in _SINGLE]
            yield Cells._make([lines, *singles, ranked, cells["synonyms"], tips])


def _joined(*cells: str) -> str:
    """The ranks in a row's cells, without what follows a short lineage, such as a confidence."""
    return ";".join([cell for cell in cells if "__" in cell or ":" in cell])


def _either(cell: str, spare: str) -> str:
    return spare if cell in BLANKS else cell


def _or_blank(cell: str) -> str:
    return "" if cell in BLANKS else cell


def _without_dittos(column: list[str], above: list[str], level: int) -> list[str]:
    if not _DITTO.isdisjoint(column):
        for row, cell in enumerate(column):
            above[level] = column[row] = above[level] if cell in _DITTO else cell
    above[level] = column[-1] if column else above[level]
    return column


def _filled_down(columns: list[list[str]], above: list[str]) -> list[list[str]]:
    """Each row takes the ranks above its first own from the row before."""
    rows = []
    for row in zip(*columns, strict=True):
        start = next((at for at, cell in enumerate(row) if cell and cell not in _DITTO), len(row))
        above[start:] = row[start:]
        rows.append(above.copy())
    return [[row[level] for row in rows] for level in range(len(columns))]
