"""Read a checklist: its taxa, by the ids of their parents or by their ranks, and its synonyms."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import compress, count
from operator import not_

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.index import BLANK, Nesting, Placer, negatives, taxon_at
from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.checklists.rows import Rows
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.tables.columns import Cells
from dendropy_ancestral._files.vocabulary import BLANKS, heading, is_placeholder, status_of
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.parsing import genus_of
from dendropy_ancestral._names.printed import plain_name
from dendropy_ancestral._taxonomy import taxa
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS, ONLY_IF_USED, Aliases, Taxa, Undecided

#: eBird's categories that are no taxa.
_NO_TAXON = {"spuh", "slash", "hybrid", "intergrade", "domestic", "form"}
_TOP_RANKS = ("unranked", "domain", "kingdom")
_BETWEEN_SYNONYMS = r"\s*(?:[;|]|,(?= ?[A-Z][a-z]+ [a-z]))\s*"


class ChecklistReader:
    """The accepted rows are read first. The others wait until all the taxa are known."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.placer = layout, Placer(layout)
        self.is_linked = "parent" in layout.at
        form = "a column for each rank" if layout.rank_columns else "lineages"
        form = "Darwin Core" if self.is_linked else "an outline" if layout.is_outline else form
        self.rows = Rows(layout.table.name, form)
        self.rows.synonyms = self.placer.spellings
        columns = [taxa.LabelColumn([], layout.reading(at)) for at in layout.candidates]
        self.table = Undecided(layout.reading(), columns, "tips" in layout.at, layout.is_chosen)
        #: The rows that are not accepted, those that have authors, and ids that may repeat.
        self.others, self.authored, self.ids = Cells(), Cells(), Aliases()
        #: The lines that leave the highest rank blank.
        self.headless: list[int] = []

    def read(self) -> Taxa:
        layout, rows, nesting = self.layout, self.rows, self.placer.nesting
        if not self.is_linked:
            rows.names, rows.ranks, rows.flags = nesting.names, nesting.ranks, nesting.flags
        for cells in layout.by_role(places=not self.is_linked):
            cells = self._accepted_only(cells)
            places = self._link(cells) if self.is_linked else self._place(cells)
            self._describe(cells, places)
            for at in layout.at.get("id", [])[self.is_linked :]:
                self.ids.texts += cells[at]
                self.ids.nodes.extend(map(taxon_at, places))
        rows.index.add(self.ids.texts, self.ids.nodes)
        self._add_others()
        self._add_homonyms()
        if self.is_linked:
            _link_with_orphans(rows, layout)
        else:
            rows.parents, rows.lines = nesting.parents.to_array(), nesting.lines.to_array()
            self._give_ids()
            if layout.rank_columns:
                hosts = set(self.table.nodes if self.table.has_default else ())
                rows.close_gaps(nesting.twins, self.headless, layout.ranks[0][0], hosts)
            elif self.table.has_default and "lineage" in layout.at:
                self._check_repeats()
        if "id" not in layout.at:
            rows.ids, rows.old_ids = [], Aliases()
        return rows.to_taxa(self.table)

    def _accepted_only(self, cells: Cells) -> Cells:
        layout = self.layout
        if layout.first("rank").heading == "category":
            cells = cells.pick([*_rows_of(cells["rank"], lambda x: heading(x) not in _NO_TAXON)])
        cells["id"] = cells["id" if "id" in cells else "plain"]
        other_id = layout.at.get("id", [-1])[-1]
        is_other = _point_away(cells, other_id) if "accepted" in cells else [False] * cells.size
        for role in cells.keys() & {"status", "rank"}:
            for row in _rows_of(cells[role], lambda x: status_of(x) in ("synonym", "rejected")):
                is_other[row] = True
        if True not in is_other:
            return cells
        if "accepted" not in cells and "id" in layout.at and self.is_linked:
            # The Catalogue of Life's own format puts a synonym under its taxon.
            pairs = cells.rows("parent", "status")
            cells["accepted"] = [parent * ("syn" in status.lower()) for parent, status in pairs]
        self.others.extend(cells.where(is_other))
        return cells.where(list(map(not_, is_other)))

    def _link(self, cells: Cells) -> array[int]:
        flag_of = {x: ONLY_IF_USED * (status_of(x) == "doubtful") for x in set(cells["status"])}
        self.rows.flags.extend(map(flag_of.__getitem__, cells["status"]))
        return self.rows.add(cells["id"], cells["parent"], cells["plain"], cells)

    def _place(self, cells: Cells) -> array[int]:
        rows, known = self.rows, len(self.rows.names)
        places = self.placer.places(cells)
        for top in self.layout.rank_columns[:1]:
            self.headless += map(cells["line"].__getitem__, _rows_of(cells[top], not_))
        for row in _rows_of(cells.get("status", []), lambda x: status_of(x) == "doubtful"):
            if places[row] >= known and rows.ranks[places[row]].endswith("species"):
                rows.flags[places[row]] |= ONLY_IF_USED
        return places

    def _describe(self, cells: Cells, places: array[int]) -> None:
        """Note the synonyms, the authors and the tips of rows that have taxa."""
        layout, table, nodes = self.layout, self.table, places[:]
        loose = negatives(places)
        for row in loose:
            nodes[row] = taxon_at(places[row])
        for at in layout.at.get("synonyms", ()):
            for cell, taxon in compress(zip(cells[at], nodes, strict=True), cells[at]):
                self._add_synonyms(re.split(_BETWEEN_SYNONYMS, cell), taxon)
        if "author" in cells or cells.get("name") not in (None, cells.get("plain")):
            roles = {role: cells[role] for role in ("line", "plain", "name", "author")}
            self.authored.extend(Cells(roles, taxon=nodes))
        if table.columns:
            start = len(table.nodes)
            table.add([_no_blanks(cells[at]) for at in layout.candidates], nodes, cells["line"])
            for row in loose:
                if places[row] < -1:
                    table.flags[start + row] = INCERTAE_SEDIS
                elif "lineage" in cells and not cells["lineage"][row]:
                    table.flags[start + row] = ONLY_IF_USED  # perhaps a total or a note
                for column in table.columns if self.is_linked else ():
                    column.cells[start + row] = ""  # a synonym of nothing

    def _add_synonyms(self, names: list[str], taxon: int) -> None:
        """A species that a service could match only to its genus is no synonym of that."""
        own = self.rows.names[taxon] if taxon >= 0 else ""
        for name in map(plain_name, names):
            if name != own and not is_placeholder(name) and not (own.isalpha() and genus_of(name)):
                self.rows.synonyms.add(name, taxon)

    def _add_others(self) -> None:
        """Make each name that is not accepted a synonym, if it leads to a taxon."""
        rows, cells = self.rows, self.others
        if "|" in "".join(cells["accepted"]):  # pro parte
            parts = [cell.split("|") for cell in cells["accepted"]]
            cells = cells.pick([row for row, some in enumerate(parts) for _ in some])
            cells["accepted"] = [part.strip() for some in parts for part in some]
        targets = cells["accepted"]
        if "name" in cells and "species" in cells:  # GBIF gives a synonym its accepted species
            targets = [own if to in BLANKS else to for to, own in cells.rows("accepted", "species")]
        rows.follow_names(targets)
        nodes = rows.forwarded(cells["id"], targets)
        lost = negatives(nodes)
        unaccepted = dict(zip(cells["plain"], targets, strict=True)) if lost else {}
        for row in lost if not self.is_linked else ():
            nodes[row] = self._place_accepted(cells.pick([row]), targets[row], unaccepted)
        leads, places = nodes[:], nodes[:]
        for row in {*lost, *_rows_of(cells["status"], lambda x: status_of(x) == "rejected")}:
            status = cells["status"][row] or cells["rank"][row]
            if nodes[row] < 0 or status_of(status) == "rejected":
                is_missing = nodes[row] < 0 and targets[row] not in BLANKS and self.is_linked
                reason = "its accepted name is missing" if is_missing else status
                leads[row], self.table.rejected[cells["plain"][row]] = -1, reason
            if nodes[row] < 0 and self.table.columns and not self.is_linked:
                places[row] = self._place_instead(cells.pick([row]), "")
        rows.add_synonyms(cells["plain"], leads, list(map((-1).__lt__, leads)))
        rows.old_ids = Aliases(cells["id"], leads)
        self._describe(cells, places)

    def _place_accepted(self, row: Cells, target: str, unaccepted: dict[str, str]) -> int:
        """The taxon of an accepted name that has no row of its own, or -1."""
        kinds = {status_of(row[role][0]) for role in ("status", "rank")}
        for text in (unaccepted.get(target, target), row["species"][0] * ("name" in row)):
            name = plain_name(text, True)
            if genus_of(name) and name not in unaccepted and "rejected" not in kinds:
                return self._place_instead(row, name)
        # The cell may have been no pointer after all.
        return taxon_at(self.placer.places(row)[0]) if kinds == {"accepted"} else -1

    def _place_instead(self, row: Cells, name: str) -> int:
        """The taxon of a row if it had another name, which brings its own genus, or none."""
        higher = ["line", "lineage", *(at for _, at in self.layout.ranks[: self.placer.level])]
        renamed = Cells({key: row[key] for key in higher} | {"name": [name], "plain": [name]})
        return taxon_at(self.placer.places(renamed)[0])

    def _add_homonyms(self) -> None:
        """Where several rows bear a name, each is also found by that name with its author."""
        cells = self.authored
        counts = Counter(cells["plain"])
        cells = cells.where([counts[name] > 1 for name in cells["plain"]])
        found = cells.rows("name", "plain", "author", "taxon")
        for printed, name, author, taxon in dict.fromkeys(found):
            text = (printed or name) if author in BLANKS else f"{name} {author}"
            if text != name and name not in self.table.rejected:
                self.rows.synonyms.add(text, taxon)

    def _give_ids(self) -> None:
        """Each taxon takes the first id of its rows, and the others find it too."""
        rows = self.rows
        rows.ids = [""] * len(rows.names)
        for text, taxon in dict(zip(self.ids.texts, self.ids.nodes, strict=True)).items():
            if taxon >= 0 and text not in BLANKS:
                if rows.ids[taxon]:
                    rows.old_ids.add(text, taxon)
                else:
                    rows.ids[taxon] = text

    def _check_repeats(self) -> None:
        table, cells = self.table, self.table.columns[0].cells
        first: dict[str, int] = {}
        for row, cell in enumerate(cells) if len(set(cells)) < len(cells) else ():
            if cell and table.nodes[first.setdefault(cell, row)] != table.nodes[row]:
                raise InputError(
                    f"{self.rows.source}, line {table.lines[row]}: the id {cell!r} is repeated "
                    f"from line {table.lines[first[cell]]} with another lineage; keep one row for "
                    "each id"
                )


def _rows_of(column: list[str], is_wanted: Callable[[str], object]) -> Iterable[int]:
    """The rows of the wanted cells, in a column of few values."""
    wanted = set(filter(is_wanted, set(column)))
    return compress(count(), map(wanted.__contains__, column)) if wanted else ()


def _point_away(cells: Cells, other_id: int) -> list[bool]:
    """Whether each row has an accepted id or name that is not its own."""
    return [
        not (to in BLANKS or to in (own, other, own + ".0"))
        and (to[0].isdigit() or name_key(plain_name(to, True)) != name_key(plain_name(name, True)))
        for to, own, other, name in cells.rows("accepted", "id", other_id, "plain")
    ]


def _no_blanks(column: list[str]) -> list[str]:
    return column if BLANKS.isdisjoint(column) else ["" if x in BLANKS else x for x in column]


def _link_with_orphans(rows: Rows, layout: Layout) -> None:
    """Find the parents. A row whose own is missing is placed by its rank columns."""
    index, parent_ids = rows.index, rows.parents
    orphans = negatives(index.parents(parent_ids))
    absent = {index.text(parent_ids[row]): row for row in orphans if parent_ids[row] != BLANK}
    if absent:  # a parent that is a synonym gives way to its taxon
        index.add(rows.old_ids.texts, rows.old_ids.nodes)
    # Where parents are given by name, the highest need no row of their own.
    if "id" not in layout.at or (not layout.rank_columns and shapes.are(shapes.LATIN, [*absent])):
        for name, row in absent.items():
            if index.find([name])[0] < 0:
                index.add([name], array("i", [rows.add_unlisted(name, "", rows.lines[row])]))
    orphans = [x for x in negatives(index.parents(parent_ids)) if rows.ranks[x] not in _TOP_RANKS]
    placer, taxon_of = Placer(layout), dict[int, int]()
    if orphans and (layout.rank_columns or "lineage" in layout.at):
        higher = [row for row, name in enumerate(rows.names) if " " not in name]
        row_on = {rows.lines[row]: row for row in sorted(higher + orphans, reverse=True)}
        for cells in layout.by_role(True, set(row_on)):
            nodes = zip(cells["line"], map(taxon_at, placer.places(cells)), strict=True)
            taxon_of |= {row_on[line]: taxon for line, taxon in nodes if taxon >= 0}
    orphans = [row for row in orphans if row in taxon_of]
    for row in orphans:
        parent_ids[row] = BLANK
    rows.link()
    _hang(rows, orphans, placer.nesting, taxon_of)
    rows.dissolve_placeholders()


def _hang(rows: Rows, orphans: list[int], nesting: Nesting, taxon_of: dict[int, int]) -> None:
    """Put rows below the taxa that their rank columns name, and add those that have no row."""
    names, parents = nesting.names, nesting.parents.to_array()
    own = {row for row, at in taxon_of.items() if names[at].lower() == rows.names[row].lower()}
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
