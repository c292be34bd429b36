"""Taxonomies that come as several files: Open Tree's, NCBI's, ColDP and Darwin Core archives."""

import codecs
import posixpath
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cache
from itertools import compress
from operator import mul
from xml.etree.ElementTree import Element, ParseError, fromstring

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.checklist import ChecklistReader
from dendropy_ancestral._files.checklists.column_spec import ColumnSpec
from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.checklists.roles import assign_roles
from dendropy_ancestral._files.checklists.rows import Rows
from dendropy_ancestral._files.source import decode
from dendropy_ancestral._files.tables.archives import Bundle, Member, find_member, held_member
from dendropy_ancestral._files.tables.columns import Cells, Columns, find_columns
from dendropy_ancestral._files.tables.table import TextTable
from dendropy_ancestral._files.vocabulary import heading
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS, ONLY_IF_USED, SUPPRESSED, Taxa

#: Headings, here and below, stand in the order that their format's documents give.
OPEN_TREE = "uid parentuid name rank - uniqname flags"
# The kinds of name that are other names of their taxon.
_OTT_SYNONYMS = "(?!.*(?:acronym|commonname)|authority|blastname|inpart|includes|typematerial).*"
_NCBI_SYNONYMS = "(?:genbank)?(?:synonym|anamorph)|teleomorph|equivalentname"
_INCERTAE_SEDIS = "incertae_sedis major_rank_conflict unplaced unclassified environmental"
#: Open Tree's flags that remove a taxon, and those that keep it only where it is used.
Flags = tuple[Collection[str], Collection[str]]


def read_taxdump(file: Member, beside: Bundle) -> Taxa:
    """The NCBI taxdump that a file belongs to."""
    nodes = _table_in(beside, "nodes.dmp")
    if not nodes or not find_member(beside, "names.dmp"):
        raise InputError(
            f"{file.name} is only part of an NCBI taxdump: put "
            f"{'names' if nodes else 'nodes'}.dmp beside it, or give the whole archive"
        )
    rows = Rows(nodes.name, "NCBI taxdump", "ncbi")
    for cells in _batches(nodes, "uid parentuid rank"):
        rows.add(cells["uid"], cells["parentuid"], cells["name"], cells)
    rows.link()
    for cells in _batches(_table_in(beside, "names.dmp"), "uid name uniqname type"):
        owners, names = rows.index.find(cells["uid"]), rows.names
        is_own = _are(cells["type"], "scientificname|")
        for row, name in compress(zip(owners, cells["name"], strict=True), is_own):
            if row >= 0:
                names[row] = name
        if any(unique := cells["uniqname"]):
            rows.add_synonyms(unique, owners, list(map(mul, unique, is_own)))
        rows.add_synonyms(cells["name"], owners, _are(cells["type"], _NCBI_SYNONYMS))
    rows.dissolve_placeholders()
    return _with_old_ids(rows, _table_in(beside, "merged.dmp"))


def has_open_tree_rows(table: TextTable) -> bool:
    """Whether the second column refers to the ids in the first."""
    at = _positions(table, OPEN_TREE)
    rows = [[row.cell(at[x][0]) for x in ("uid", "parentuid", "name")] for row in table.rows]
    rows = [[uid, above] for uid, above, name in rows if uid and name and uid[0] != "#"]
    ids = {uid for uid, _ in rows}
    links = sum(above in ids and above != uid for uid, above in rows)
    are_ids = all(re.search(r"\d", uid) for uid in ids)
    return are_ids and links > 0 and 2 * links + 1 >= len(rows) and rows[0][0] != rows[0][1]


def read_open_tree(taxa: TextTable, beside: Bundle, flags: Flags) -> Taxa:
    words = {SUPPRESSED: flags[0], ONLY_IF_USED: flags[1], INCERTAE_SEDIS: _INCERTAE_SEDIS}
    bits = cache(lambda cell: sum(bit for bit in words if _words(cell) & _words(words[bit])))
    rows = Rows(taxa.name, "Open Tree Taxonomy", "ott")
    for cells in _batches(taxa, OPEN_TREE):
        added = rows.add(cells["uid"], cells["parentuid"], cells["name"], cells)
        rows.flags.extend(map(bits, cells["flags"]))
        rows.add_synonyms(cells["uniqname"], added, cells["uniqname"])
    rows.link()
    for cells in _batches(_table_in(beside, "synonyms.tsv"), "uid name type"):
        owners = rows.index.find(cells["uid"])
        rows.add_synonyms(cells["name"], owners, _are(cells["type"], _OTT_SYNONYMS))
    return _with_old_ids(rows, _table_in(beside, "forwards.tsv"))


def _with_old_ids(rows: Rows, table: TextTable | None) -> Taxa:
    forwards = Cells()
    for cells in _batches(table, "id replacement"):
        forwards.extend(cells)
    rows.old_ids.texts = forwards["id"]
    rows.old_ids.nodes = rows.forwarded(forwards["id"], forwards["replacement"])
    return rows.to_taxa()


def _words(flags: Collection[str]) -> set[str]:
    text = flags if isinstance(flags, str) else " ".join(flags)
    return set(text.lower().replace(",", " ").split())


def _are(kinds: list[str], pattern: str) -> list[bool]:
    wanted = {kind for kind in set(kinds) if re.fullmatch(pattern, heading(kind))}
    return list(map(wanted.__contains__, kinds))


def joined_names(taxa: TextTable, beside: Bundle) -> TextTable:
    """One table of a Catalogue of Life Data Package that has its names in a file of their own."""
    if not headed(taxa, "id nameid") or not (table := _table_in(beside, "name.*")):
        return taxa
    headings = "id scientificname authorship rank"
    names = (row for cells in _batches(table, headings) for row in cells.rows(*headings.split()))
    name_of = {own: "\t".join(texts) for own, *texts in names}
    lines = ["ID\tparentID\tstatus\tscientificName\tauthorship\trank\n"]
    for cells in _batches(taxa, "nameid id parentid"):
        for line, name, own, parent in cells.rows("line", "nameid", "id", "parentid"):
            lines += ["\n"] * (line - 1 - len(lines))  # so that the taxa keep their lines
            lines.append(f"{own}\t{parent}\taccepted\t{name_of.get(name, '')}\n")
    for cells in _batches(_table_in(beside, "synonym.*"), "nameid taxonid status"):
        for name, taxon, status in cells.rows("nameid", "taxonid", "status"):
            if name in name_of:
                lines.append(f"\t{taxon}\t{status or 'synonym'}\t{name_of[name]}\n")
    return TextTable(taxa.name, ["".join(lines)], "\t", "")


def _table_in(bundle: Bundle, name: str) -> TextTable | None:
    """The file of a name, in which ``.*`` is any suffix of a table."""
    path = find_member(bundle, *{name.replace("*", end) for end in ("tsv", "csv", "txt")})
    return bundle[path].table() if path and "/" not in path else None


def headed(table: TextTable, headings: str, needed: int = 2) -> Columns | None:
    """The columns under a header that has at least the first few of some headings."""
    return find_columns(table, {x: x for x in headings.split()}, *headings.split()[:needed])


def _positions(table: TextTable, headings: str) -> dict[str, list[int]]:
    """Where bars stand between tabs, every other cell is a field."""
    step = 2 if any(row.cell(1) == "|" for row in table.rows) else 1
    return {text: [step * at] for at, text in enumerate(headings.split()) if text != "-"}


def _batches(table: TextTable | None, headings: str) -> Iterator[Cells]:
    """The cells under some headings, or with no header in that order."""
    if not table or not table.rows:
        return
    if not (columns := headed(table, headings)):
        first = next((x for x in table.rows if re.fullmatch(r"\S*\d\S*", x.cells[0])), None)
        if not first:
            raise InputError(
                f"{table.name}, line 1: expected rows of {', '.join(headings.split()[:3])}; "
                "download the taxonomy again"
            )
        columns = Columns(table, _positions(table, headings), start=first.line)
    for cells in columns.batches([at[0] for at in columns.at.values()]):
        yield Cells({role: cells[at[0]] for role, at in columns.at.items()}, line=cells["line"])


def read_darwin_core(meta: Member, beside: Bundle, spec: ColumnSpec) -> Taxa:
    text = decode(b"".join(meta.chunks()), meta.name)
    try:
        if "<!DOCTYPE" in text:
            raise ParseError("a document type could expand past any limit, so remove it")
        core = fromstring(text).find(".//{*}core")
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(f"{meta.name} is not well-formed XML, or not plain ({error})") from None
    if core is None:
        raise InputError(f"{meta.name} describes no core table; download the archive again")
    separator = core.get("fieldsTerminatedBy", ",").replace("\\t", "\t")
    quote, skipped = core.get("fieldsEnclosedBy", '"'), core.get("ignoreHeaderLines", "0")
    if not re.fullmatch(r"[\t ,;:|] [\"']? \d{1,9}", f"{separator} {quote} {skipped}"):
        raise InputError(
            f"{meta.name}: fieldsTerminatedBy must be a tab, a blank or one of , ; : |, "
            "fieldsEnclosedBy a quote or nothing, and ignoreHeaderLines a number"
        )
    tables = []
    for location in [part.text or "" for part in core.findall(".//{*}location")]:
        if not (file := beside.get(posixpath.normpath(location.strip()))):
            raise InputError(f"{meta.name} names the file {location!r}, which is not beside it")
        tables.append(_in_utf8(file, core.get("encoding", "utf-8")).table(separator, quote))
    if not tables or not core.findall("{*}field"):
        kind = core.get("rowType", "").rpartition("/")[2]
        raise InputError(f"{meta.name} describes {kind} rows, but no file with taxa in its columns")
    first, *others = tables
    if others:
        rests = ["\n" + "".join(x.texts()).split("\n", int(skipped))[-1] for x in others]
        first = TextTable(first.name, ["".join([*first.texts(), *rests])], separator, quote)
    layout = _described(core, Layout(first, None, int(skipped) + 1))
    if not assign_roles(layout, spec):
        raise InputError(
            f"{meta.name} describes a table without the terms scientificName and "
            "parentNameUsageID or ranks; download a checklist, whose core is Taxon"
        )
    return ChecklistReader(layout).read()


def _in_utf8(file: Member, encoding: str) -> Member:
    """The file as it is, unless its bytes bear out another encoding."""
    with suppress(LookupError, UnicodeError):
        if not codecs.lookup(encoding).name.startswith("utf"):
            text = b"".join(file.chunks()).decode(encoding)
            return held_member(text.encode(), file.name)
    return file


def _described(core: Element, layout: Layout) -> Layout:
    """The terms as headings. A field without an index has its default in every row."""
    fields = core.findall("{*}field")
    index_of = {x: int(at) for x in core if re.fullmatch(r"\d{1,4}", at := x.get("index", ""))}
    width = max(len(layout.headings), max(index_of.values(), default=-1) + 1)
    constants = [part for part in fields if part not in index_of and part.get("default")]
    index_of |= {part: at for at, part in enumerate(constants, width)}
    terms = {index_of[x]: re.sub(".*[/#:]", "", x.get("term", "")) for x in fields if x in index_of}
    own = core.find("{*}id")
    if own in index_of and "taxonID" not in terms.values():
        is_taxon = not core.get("rowType", "").endswith("Occurrence")
        terms.setdefault(index_of[own], "taxonID" if is_taxon else "id")
    layout.headings = [terms.get(at, "") for at in range(width + len(constants))]
    layout.defaults = {at: text for part, at in index_of.items() if (text := part.get("default"))}
    return layout
