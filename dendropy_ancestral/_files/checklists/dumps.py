"""Taxonomies that come as several files: Open Tree's, NCBI's and the Catalogue of Life's."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import compress
from operator import mul
from typing import NamedTuple

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.rows import Rows
from dendropy_ancestral._files.tables.archives import Bundle, find_member
from dendropy_ancestral._files.tables.columns import Cells, Columns, find_columns
from dendropy_ancestral._files.tables.table import TextTable
from dendropy_ancestral._files.vocabulary import heading
from dendropy_ancestral._taxonomy.taxa import Aliases, Taxa


class Dump(NamedTuple):
    """A format. Each file has the headings of its columns, in the order of its documents."""

    form: str
    id_prefix: str
    taxa: str
    names: tuple[str, str]
    forwards: tuple[str, str]
    #: A pattern for the kinds of name that are other names of their taxon.
    synonyms: str


OPEN_TREE = Dump(
    *("Open Tree Taxonomy", "ott", "uid parentuid name rank - uniqname flags"),
    *(("synonyms.tsv", "uid name type"), ("forwards.tsv", "id replacement")),
    synonyms="(?!.*(?:acronym|commonname)|authority|blastname|inpart|includes|typematerial).*",
)
NCBI = Dump(
    *("NCBI taxdump", "ncbi", "uid parentuid rank"),
    *(("names.dmp", "uid name uniqname type"), ("merged.dmp", "id replacement")),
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


def read_dump(dump: Dump, taxa: TextTable, beside: Bundle, flags: Mapping[int, set[str]]) -> Taxa:
    """`flags` gives Open Tree's words for each of ours."""
    bits = cache(lambda x: sum(bit for bit in flags if flags[bit] & {*re.split("[, ]", x.lower())}))
    rows, ranks = Rows(taxa.name, dump.form, dump.id_prefix), dict[str, str]()
    for cells in _batches(taxa, dump.taxa):
        added = rows.add(cells["uid"], cells["parentuid"], cells["line"])
        rows.names += cells["name"]
        rows.ranks += map(ranks.setdefault, cells["rank"], cells["rank"])  # one string for each
        rows.flags.extend(map(bits, cells.get("flags", ())))
        rows.add_synonyms(cells.get("uniqname", []), added, cells.get("uniqname", ()))
    rows.link()
    for cells in _batches(table_in(beside, dump.names[0]), dump.names[1]):
        owners, names = rows.index.find(cells["uid"]), rows.names
        if dump is NCBI:  # which keeps the taxa's own names here too
            is_own = _are(cells["type"], "scientificname|")
            for row, name in compress(zip(owners, cells["name"], strict=True), is_own):
                if row >= 0:
                    names[row] = name
            if any(unique := cells["uniqname"]):
                rows.add_synonyms(unique, owners, list(map(mul, unique, is_own)))
        rows.add_synonyms(cells["name"], owners, _are(cells["type"], dump.synonyms))
    if dump is NCBI:
        rows.dissolve_placeholders()
    forwards = _all(table_in(beside, dump.forwards[0]), dump.forwards[1])
    rows.old_ids = Aliases(forwards["id"], rows.forwarded(forwards["id"], forwards["replacement"]))
    return rows.to_taxa()


def _are(kinds: list[str], pattern: str) -> list[bool]:
    wanted = {kind for kind in set(kinds) if re.fullmatch(pattern, heading(kind))}
    return list(map(wanted.__contains__, kinds))


def joined_names(taxa: TextTable, beside: Bundle) -> TextTable:
    """One table of a Catalogue of Life Data Package that has its names in a file of their own."""
    if not _headed(taxa, "id nameid") or not (table := table_in(beside, "name.*")):
        return taxa
    names = _all(table, "id scientificname authorship rank")
    texts = map(
        "\t".join, zip(names["scientificname"], names["authorship"], names["rank"], strict=True)
    )
    name_of = dict(zip(names["id"], texts, strict=True))
    lines = ["ID\tparentID\tstatus\tscientificName\tauthorship\trank\n"]
    cells = _all(taxa, "nameid id parentid")
    columns = map(cells.__getitem__, ("line", "nameid", "id", "parentid"))
    for line, name, own, parent in zip(*columns, strict=True):
        lines += ["\n"] * (line - 1 - len(lines))  # so that the taxa keep their lines
        lines.append(f"{own}\t{parent}\taccepted\t{name_of.get(name, '')}\n")
    cells = _all(table_in(beside, "synonym.*"), "nameid taxonid status")
    for name, taxon, status in zip(cells["nameid"], cells["taxonid"], cells["status"], strict=True):
        lines += [f"\t{taxon}\t{status or 'synonym'}\t{name_of[name]}\n"] if name in name_of else []
    return TextTable(taxa.name, ["".join(lines)], "\t", "")


def table_in(bundle: Bundle, name: str) -> TextTable | None:
    """The file of a name, in which ``.*`` is any suffix of a table."""
    names = {name.replace("*", suffix) for suffix in ("tsv", "csv", "txt")}
    path = find_member(bundle, *names)
    return bundle[path].table() if path and "/" not in path else None


def _headed(table: TextTable, headings: str, needed: int = 2) -> Columns | None:
    layout = {text: text for text in headings.split()}
    return find_columns(table, layout, *headings.split()[:needed])


def _positions(table: TextTable, headings: str) -> dict[str, list[int]]:
    """Where bars stand between tabs, every other cell is a field."""
    step = 2 if any(row.cell(1) == "|" for row in table.rows) else 1
    return {text: [step * at] for at, text in enumerate(headings.split()) if text != "-"}


def _all(table: TextTable | None, headings: str) -> Cells:
    whole = Cells()
    for cells in _batches(table, headings):
        whole.extend(cells)
    return whole


def _batches(table: TextTable | None, headings: str) -> Iterator[Cells]:
    """The cells under some headings, or with no header in that order."""
    if not table or not table.rows:
        return
    columns = _headed(table, headings)
    if not columns:
        first = next((x for x in table.rows if re.fullmatch(r"\S*\d\S*", x.cells[0])), None)
        if not first:
            raise InputError(
                f"{table.name}, line 1: expected rows of {', '.join(headings.split()[:3])}; "
                "download the taxonomy again"
            )
        columns = Columns(table, _positions(table, headings), start=first.line)
    for cells in columns.batches([at[0] for at in columns.at.values()]):
        yield Cells({role: cells[at[0]] for role, at in columns.at.items()}, line=cells["line"])
