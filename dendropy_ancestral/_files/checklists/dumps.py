"""Taxonomies that come as several files: Open Tree's, NCBI's and the Catalogue of Life's."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import compress
from operator import mul
from typing import Any, NamedTuple

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.rows import Rows
from dendropy_ancestral._files.tables.archives import Bundle, Member, find_member
from dendropy_ancestral._files.tables.columns import Cells, Columns, find_columns
from dendropy_ancestral._files.tables.table import TextTable
from dendropy_ancestral._files.vocabulary import heading
from dendropy_ancestral._taxonomy.taxa import Aliases


class Dump(NamedTuple):
    """The files of a format, with the headings of their columns in the order that it gives them."""

    form: str
    id_prefix: str
    taxa: str
    names_file: str
    names: str
    forwards_file: str
    #: A pattern for the kinds of name that are other names of their taxon.
    synonyms: str


OPEN_TREE = Dump(
    *("Open Tree Taxonomy", "ott", "uid parentuid name rank - uniqname flags"),
    *("synonyms.tsv", "uid name type", "forwards.tsv"),
    synonyms="(?!.*(?:acronym|commonname)|authority|blastname|inpart|includes|typematerial).*",
)
NCBI = Dump(
    *("NCBI taxdump", "ncbi", "uid parentuid rank"),
    *("names.dmp", "uid name uniqname type", "merged.dmp"),
    synonyms="(?:genbank)?(?:synonym|anamorph)|teleomorph|equivalentname",
)


def is_open_tree(table: TextTable, may_lack_header: bool) -> bool:
    """Without a header, the second column must refer to the first."""
    if not may_lack_header:
        return bool(_headed(table, OPEN_TREE.taxa, 3))
    at = _positions(table, OPEN_TREE.taxa)
    rows = [[row.cell(at[x][0]) for x in ("uid", "parentuid", "name")] for row in table.rows]
    rows = [[uid, above] for uid, above, name in rows if uid and name and uid[0] != "#"]
    ids = {uid for uid, _ in rows}
    links = sum(above in ids and above != uid for uid, above in rows)
    are_ids = all(re.search(r"\d", uid) for uid in ids)
    return are_ids and links > 0 and 2 * links + 1 >= len(rows) and rows[0][0] != rows[0][1]


def read_dump(dump: Dump, taxa: TextTable, beside: Bundle, flags: Mapping[int, set[str]]) -> Rows:
    """`flags` gives Open Tree's words for each of ours."""

    @cache
    def bits(cell: str) -> int:
        return sum(bit for bit in flags if flags[bit] & set(re.split("[, ]", cell.lower())))

    rows, ranks = Rows(taxa.name, dump.form, dump.id_prefix), dict[str, str]()
    for cells in _batches(taxa, dump.taxa):
        added = rows.add(cells["uid"], cells["parentuid"], cells["line"])
        rows.names += cells["name"]
        rows.ranks += map(ranks.setdefault, cells["rank"], cells["rank"])  # one string for each
        rows.flags.extend(map(bits, cells.get("flags", ())))
        rows.synonyms.texts += filter(None, cells.get("uniqname", ()))
        rows.synonyms.nodes.extend(compress(added, cells.get("uniqname", ())))
    rows.link()
    for cells in _batches(_table(beside, dump.names_file), dump.names):
        _add_names(rows, cells, dump)
    forwards = Cells()
    for cells in _batches(_table(beside, dump.forwards_file), "id replacement"):
        forwards.extend(cells)
    rows.old_ids = Aliases(forwards["id"], rows.forwarded(forwards["id"], forwards["replacement"]))
    return rows


def read_taxdump(file: Member, beside: Bundle) -> Rows:
    """`file` is the part that the user named."""
    for name in ("nodes.dmp", "names.dmp"):
        if not find_member(beside, name):
            raise InputError(
                f"{file.name} is only part of an NCBI taxdump: put {name} beside it, or give the "
                "whole archive"
            )
    rows = read_dump(NCBI, beside[find_member(beside, "nodes.dmp")].table(), beside, {})
    if "" in rows.names:
        row = rows.names.index("")
        raise rows.error(
            row,
            f"the taxon {rows.ids[row]} has no scientific name in names.dmp; check that both "
            "files are whole and from one download",
        )
    rows.dissolve_placeholders()
    return rows


def _add_names(rows: Rows, cells: Cells, dump: Dump) -> None:
    def are(pattern: str) -> list[bool]:
        kinds = {kind for kind in set(cells["type"]) if re.fullmatch(pattern, heading(kind))}
        return list(map(kinds.__contains__, cells["type"]))

    owners, texts = rows.index.find(cells["uid"]), cells["name"]
    kinds: list[tuple[list[str], list[Any]]] = [(texts, are(dump.synonyms))]
    if dump is NCBI:  # which keeps the taxa's own names here too
        names, is_own = rows.names, are("scientificname|")
        for row, name in compress(zip(owners, texts, strict=True), is_own):
            if row >= 0:
                names[row] = name
        kinds.append((cells["uniqname"], list(map(mul, cells["uniqname"], is_own))))
    for column, is_synonym in kinds:
        rows.synonyms.texts += compress(column, is_synonym)
        rows.synonyms.nodes.extend(compress(owners, is_synonym))


def joined_names(taxa: TextTable, beside: Bundle) -> TextTable:
    """One table of a Catalogue of Life Data Package that has its names in a file of their own."""
    names, synonyms = (
        _table(beside, f"{x}.tsv", f"{x}.csv", f"{x}.txt") for x in ("name", "synonym")
    )
    if not names or not _headed(taxa, "id nameid"):
        return taxa
    name_of = {
        own: "\t".join(x) for _, own, *x in _rows(names, "id scientificname authorship rank")
    }
    lines = ["ID\tparentID\tstatus\tscientificName\tauthorship\trank\n"]
    for line, name, own, parent in _rows(taxa, "nameid id parentid"):
        lines += ["\n"] * (int(line) - 1 - len(lines))  # so that the taxa keep their lines
        lines.append(f"{own}\t{parent}\taccepted\t{name_of.get(name, '')}\n")
    for _, name, taxon, status in _rows(synonyms, "nameid taxonid status"):
        lines += [f"\t{taxon}\t{status or 'synonym'}\t{name_of[name]}\n"] if name in name_of else []
    return TextTable(taxa.name, ["".join(lines)], "\t", "")


def _rows(table: TextTable | None, headings: str) -> Iterator[tuple[str, ...]]:
    for cells in _batches(table, headings):
        yield from zip(cells["line"], *(cells[text] for text in headings.split()), strict=True)


def _table(bundle: Bundle, *names: str) -> TextTable | None:
    path = find_member({path: bundle[path] for path in bundle if "/" not in path}, *names)
    return bundle[path].table() if path else None


def _headed(table: TextTable, headings: str, needed: int = 2) -> Columns | None:
    return find_columns(
        table, {text: text for text in headings.split()}, *headings.split()[:needed]
    )


def _positions(table: TextTable, headings: str) -> dict[str, list[int]]:
    """Where bars stand between tabs, every other cell is a field."""
    step = 2 if any(row.cell(1) == "|" for row in table.rows) else 1
    return {text: [step * at] for at, text in enumerate(headings.split()) if text != "-"}


def _batches(table: TextTable | None, headings: str) -> Iterator[Cells]:
    """The cells under some headings, or with no header in that order."""
    if not table or not table.rows:
        return
    columns = _headed(table, headings)
    if not columns:
        first = next((x for x in table.rows if x.size > 1 and re.search(r"\d", x.cells[0])), None)
        if not first:
            raise InputError(
                f"{table.name}, line 1: expected rows of {', '.join(headings.split()[:3])}; "
                "download the taxonomy again"
            )
        columns = Columns(table, _positions(table, headings), start=first.line)
    for cells in columns.batches([at[0] for at in columns.at.values()]):
        yield Cells({role: cells[at[0]] for role, at in columns.at.items()}, line=cells["line"])
