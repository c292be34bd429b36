"""Darwin Core checklists, such as GBIF's and the Catalogue of Life, and other parent tables."""

from __future__ import annotations

from array import array
from itertools import compress, count, repeat
from operator import and_, eq, gt, mul, not_
from typing import TypeVar

from dendropy_ancestral._files.checklists.index import BLANK, loose_rows
from dendropy_ancestral._files.checklists.layout import Cells, Layout
from dendropy_ancestral._files.checklists.nesting import Nesting, taxon_at
from dendropy_ancestral._files.checklists.ranks import Placer
from dendropy_ancestral._files.checklists.rows import Rows
from dendropy_ancestral._files.checklists.scientific_names import plain_name, without_author
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.vocabulary import (
    ACCEPTED,
    BLANKS,
    DOUBTFUL,
    REJECTED,
    status_of,
)
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._taxonomy.taxa import ONLY_IF_USED, Aliases

_PLACING = ("higher", "lineage", "species", "subspecies")
_LINKING = ("status", "accepted", "parent", "synonyms", "tips")
_TOP_RANKS = ("unranked", "domain", "kingdom")
_Value = TypeVar("_Value")


def _mapped(cells: list[str], values: dict[str, _Value]) -> list[_Value]:
    return list(map(values.__getitem__, cells))


class ChecklistReader:
    """Each accepted row is a taxon. One whose parent is missing is placed by its rank columns."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.has_ids = "id" in layout.roles
        self.guesses_authors = layout.guesses_authors
        self.rows = Rows(layout.body.name, "Darwin Core")
        self.table = layout.undecided()
        self.parent_ids = array("i")
        #: The names that are not accepted, their own ids, and the ids that they point to.
        self.synonyms: list[str] = []
        self.synonym_ids: list[str] = []
        self.accepted_ids: list[str] = []
        #: The id of each row that may bear a tip.
        self.host_ids: list[str] = []

    def read(self) -> Rows:
        rows = self.rows
        for cells in self.layout.batches(without=_PLACING):
            self._add(cells)
        self._follow_names()
        rows.old_ids = rows.forwarded([([self.synonym_ids, self.accepted_ids], array("i"))])
        start = len(rows.synonyms.texts)
        rows.synonyms.texts += self.synonyms
        rows.synonyms.nodes += rows.old_ids.nodes
        for at in compress(count(), map((0).__gt__, rows.synonyms.nodes[start:])):
            self.table.rejected.setdefault(self.synonyms[at], "its accepted name is missing")
        self._replace_absent_parents()
        self.table.nodes = rows.index.find(self.host_ids)
        for at in compress(count(), map((0).__gt__, self.table.nodes)):
            for column in self.table.columns:
                column.cells[at] = ""
        self._link()
        rows.dissolve_placeholders()
        if not self.has_ids:
            rows.ids, rows.old_ids = [], Aliases()
        rows.settle(self.table)
        return rows

    def _names(self, cells: Cells) -> list[str]:
        return list(map(without_author, cells.name, cells.author, repeat(self.guesses_authors)))

    def _add(self, cells: Cells) -> None:
        rows, names = self.rows, self._names(cells)
        ids = cells.id if self.has_ids else names
        kind_of = {cell: status_of(cell) for cell in set(cells.status)}
        is_accepted = _mapped(
            cells.status, {x: kind_of[x] in (ACCEPTED, DOUBTFUL) for x in kind_of}
        )
        pointers = cells.accepted
        if "accepted" not in self.layout.roles and self.has_ids:
            # The Catalogue of Life's own format puts a synonym under its taxon.
            pointers = list(map(mul, cells.parent, map(not_, is_accepted)))
        points = [
            to != "" and to != own and to not in BLANKS and to not in (name, printed, own + ".0")
            for to, own, name, printed in zip(pointers, ids, names, cells.name, strict=True)
        ]
        is_taxon = list(map(gt, is_accepted, points))
        if REJECTED in kind_of.values():
            may_point = _mapped(cells.status, {x: kind_of[x] != REJECTED for x in kind_of})
            points = list(map(and_, points, may_point))
        for at in compress(count(), map(eq, is_taxon, points)):
            self.table.rejected[names[at]] = cells.status[at]
        self._add_synonyms(*(list(compress(column, points)) for column in (names, ids, pointers)))
        if self.table.columns:
            self.table.add(cells.tips, ints(len(ids), -1), cells.lines)
            self.host_ids += [
                own if kept else to for own, to, kept in zip(ids, pointers, is_taxon, strict=True)
            ]
        rows.add(list(compress(ids, is_taxon)), array("i", compress(cells.lines, is_taxon)))
        rows.names += compress(names, is_taxon)
        rows.ranks += compress(
            _mapped(cells.rank, {x: x.lower() for x in set(cells.rank)}), is_taxon
        )
        flag_of = {cell: ONLY_IF_USED * (kind == DOUBTFUL) for cell, kind in kind_of.items()}
        rows.flags.extend(compress(_mapped(cells.status, flag_of), is_taxon))
        self.parent_ids += rows.index.numbers(list(compress(cells.parent, is_taxon)))

    def _add_synonyms(self, names: list[str], ids: list[str], pointers: list[str]) -> None:
        for at in range(len(names)) if "|" in "".join(pointers) else ():
            pointers[at], *others = map(str.strip, pointers[at].split("|"))  # pro parte
            names += [names[at]] * len(others)
            ids += [ids[at]] * len(others)
            pointers += others
        self.synonyms += names
        self.synonym_ids += ids
        self.accepted_ids += pointers

    def _follow_names(self) -> None:
        """Let a name stand for an id, where it is that of one taxon."""
        index = self.rows.index
        index.numbers(self.accepted_ids)
        names = {text: plain_name(text, True) for text in index.unused()}
        row_of = dict.fromkeys(names.values(), -1)
        for row, name in enumerate(self.rows.names) if row_of else ():
            if name in row_of:
                row_of[name] = row if row_of[name] == -1 else -2
        for text, name in names.items():
            if row_of[name] >= 0:
                index.row_of.setdefault(index.number(text), row_of[name])

    def _orphans(self) -> list[int]:
        return loose_rows(self.rows.index.rows(self.parent_ids))

    def _replace_absent_parents(self) -> None:
        """A parent that is a synonym gives way to the taxon behind it.

        Where parents are given by name, the highest need no row of their own.
        """
        rows, index, parent_ids = self.rows, self.rows.index, self.parent_ids
        orphans = [row for row in self._orphans() if parent_ids[row] != BLANK]
        absent = {index.text(parent_ids[row]) for row in orphans}
        for text, row in zip(rows.old_ids.texts, rows.old_ids.nodes, strict=True) if absent else ():
            if text in absent and row >= 0:
                index.row_of.setdefault(index.number(text), row)
        if self.has_ids and (self.layout.ranks or not shapes.are(shapes.LATIN, list(absent))):
            return
        for row in orphans:
            if index.row_of.get(parent_ids[row]) < 0:
                top = rows.add_unlisted(index.text(parent_ids[row]), "", rows.lines[row])
                index.row_of.setdefault(parent_ids[row], top)
                parent_ids.append(BLANK)

    def _link(self) -> None:
        """Link the rows. Only orphans make the rank columns worth a second reading."""
        rows, layout = self.rows, self.layout
        orphans = [row for row in self._orphans() if rows.ranks[row] not in _TOP_RANKS]
        if not orphans or not (layout.ranks or "lineage" in layout.roles):
            rows.link(self.parent_ids)
            return
        higher = [row for row, name in enumerate(rows.names) if " " not in name]
        row_of = {rows.ids[row]: row for row in higher + orphans}
        placer, taxon_of = Placer(layout), {}
        for cells in layout.batches(_LINKING, {rows.lines[row] for row in row_of.values()}):
            ids = cells.id if self.has_ids else self._names(cells)
            for own, place in zip(ids, placer.places(cells), strict=True):
                if own in row_of and taxon_at(place) >= 0:
                    taxon_of[row_of[own]] = taxon_at(place)
        orphans = [row for row in orphans if row in taxon_of]
        for row in orphans:
            self.parent_ids[row] = BLANK
        rows.link(self.parent_ids)
        self._hang(orphans, placer.nesting, taxon_of)

    def _hang(self, orphans: list[int], nesting: Nesting, taxon_of: dict[int, int]) -> None:
        """Put rows below the taxa that their rank columns name, and add those that have no row."""
        rows, names, parents = self.rows, nesting.names, nesting.parents.to_array()
        own = {
            row
            for row, taxon in taxon_of.items()
            if names[taxon].lower() == rows.names[row].lower()
        }
        row_of = {taxon_of[row]: row for row in sorted(own, reverse=True)} | {-1: -1}
        for row in orphans:
            taxon = taxon_of[row]
            if row in own:
                rows.flags[row] |= nesting.flags[taxon]
                taxon = parents[taxon]
            while taxon not in row_of:
                above = rows.add_unlisted(names[taxon], nesting.ranks[taxon], rows.lines[row])
                rows.flags[above] = nesting.flags[taxon]
                rows.parents[row] = row_of[taxon] = above
                row, taxon = above, parents[taxon]
            rows.parents[row] = row_of[taxon]
