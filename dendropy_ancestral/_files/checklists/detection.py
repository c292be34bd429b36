"""Tell what kind of taxonomy a table holds, and where its rows begin."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from dendropy_ancestral._base.errors import InputError, listed, warn
from dendropy_ancestral._files.checklists import dumps, outlines
from dendropy_ancestral._files.checklists.checklist import ChecklistReader
from dendropy_ancestral._files.checklists.column_spec import OPTION, ColumnSpec
from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.checklists.roles import assign_roles
from dendropy_ancestral._files.signatures import text_kind
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.tables.archives import Bundle
from dendropy_ancestral._files.tables.columns import find_header
from dendropy_ancestral._files.tables.shapes import LINEAGE, Shape
from dendropy_ancestral._files.tables.table import Row, TextTable
from dendropy_ancestral._files.vocabulary import heading, is_placeholder, meaning_of
from dendropy_ancestral._taxonomy.taxa import Taxa

_FORMATS = (
    "A taxonomy is a tree, an Open Tree Taxonomy, an NCBI taxdump, lineages, Darwin Core, or a "
    "table whose header names ranks such as Order, Family, Genus and Species. If its headings are "
    f"others, say what they hold with {OPTION}, as in 'family=Group, name=Latin'."
)
_TELLING: list[Shape] = [LINEAGE, shapes.PREFIXED, shapes.is_binomial, shapes.GROUP]
#: The labels that stand before the lineage in the title of a sequence: as in UNITE, MIDORI and
#: SILVA; as in PR2, which has bars throughout; and as in DADA2, which has none.
_LABELS = (
    r">?([^\t;,\n]+?)(?:\|(?=[dk]__)|###|(?<=\d) (?=\w+;)|\t(?=\w+;)|;(?=tax=))",
    r">?(?![A-Z][a-z]+\|)([^\t;\n\d]*\d[^\t;\n]*?)\|"
    r"(?=[A-Z][a-z:]+(?:[|;][A-Za-z][^|;\n]*){2,};?$)",
    r">()(?=[A-Z][\w -]*;(?:[A-Z]|$))",
)
#: A line of a sequence, or the label that UNITE repeats below the species.
_SEQUENCE = r"(?m)^[ACGTUNRYKMSWBDHVacgtun.-]+$|;sh__[^|\n]*"
#: ITIS's table taxonomic_units comes without its headings.
_ITIS_ROW = r"\d+\|(?:[^|\n]*\|){9}(?:valid|invalid|accepted|not accepted)\|"
_ITIS = (
    "tsn,,unit_name1,,unit_name2,unit_ind3,unit_name3,unit_ind4,unit_name4,,usage,,,,,,,parent_tsn"
)
#: The Paleobiology Database's compact headings. Only the first three together tell them.
_PBDB = {"id": "oid", "name": "nam", "parent": "par", "status": "tdf", "accepted": "acn"}


def read_tables(
    tables: list[TextTable], beside: Bundle, spec: ColumnSpec, flags: dumps.Flags
) -> Taxa:
    """The first of a workbook's sheets that holds a taxonomy, or the one table of a file."""
    tables = [table for table in tables if table.rows] or tables
    readers: dict[str, Callable[[], Taxa]] = {}
    for table in tables:
        with suppress(InputError):  # which the first sheet raises again, if no other serves
            if reader := reader_of(table, beside, spec, flags):
                readers[table.name] = reader
    if not readers:
        reader_of(tables[0], beside, spec, flags)
        first, kind = tables[0].text.strip().partition("\n")[0], text_kind(tables[0].text)
        cause = f"it seems to be {kind}" if kind else f'it starts with "{first:.40}"'
        cause = cause if first else "it is empty"
        raise InputError(f"{tables[0].name} holds no taxonomy: {cause}. {_FORMATS}")
    name, *others = readers
    if others := [other.rpartition(", ")[2] for other in others]:
        warn(f"{name} is the taxonomy that was read, and not {listed(others)}; put yours first")
    return readers[name]()


def reader_of(
    table: TextTable, beside: Bundle, spec: ColumnSpec, flags: dumps.Flags
) -> Callable[[], Taxa] | None:
    """What reads a table, if it holds a taxonomy."""
    table = _with_titles_parted(dumps.joined_names(table, beside))
    open_tree = partial(dumps.read_open_tree, table, beside, flags)
    if dumps.headed(table, dumps.OPEN_TREE, 3):
        return open_tree
    if not spec and (pattern := outlines.pattern_of(table)):
        return partial(outlines.read_indented, table, pattern)
    for row in (row for row in table.rows if {"oid", "nam", "par"} <= set(row.cells)):
        spec = spec or ColumnSpec([pair for pair in _PBDB.items() if pair[1] in row.cells])
    layout = _headed(table, spec)
    if layout and assign_roles(layout, spec):
        return ChecklistReader(layout).read
    if not spec and dumps.has_open_tree_rows(table):
        return open_tree
    if text_kind(table.text) or re.match(r"\s*[<{]", table.text):
        return None
    layouts = (layout for layout in _unheaded(table, spec) if assign_roles(layout, spec))
    return next((ChecklistReader(layout).read for layout in layouts), None)


def _headed(table: TextTable, spec: ColumnSpec) -> Layout | None:
    """The rows below the header that the user names, or the row with the most known headings."""
    named = {heading(column) for _, column in spec.pairs if not column.lstrip("#").isdecimal()}

    def role_of(cell: str) -> str:
        return heading(cell) if named and heading(cell) in named else meaning_of(cell)[0]

    if re.match(_ITIS_ROW, table.text):
        layout = Layout(table.split_at("|"), None)
        layout.headings = _ITIS.split(",")
        return layout
    found: list[tuple[tuple[int, bool], Layout]] = []
    for split in map(table.split_at, dict.fromkeys(table.separator + table.separators)):
        on_line = next((row for row in split.rows if row.line == spec.header), None)
        header = find_header(split, role_of) if spec.header is None else on_line
        if header and len(header.cells) > 1:
            layout = Layout(split, header)
            is_even = all(len(row.cells) == len(layout.headings) for row in layout.rows)
            if split.separator != " " or (is_even and not found):  # any title is a row of words
                found.append(((len(set(map(role_of, header.cells)) - {""}), is_even), layout))
    if spec.header and not found:
        raise InputError(
            f"{table.name}, line {spec.header}: {OPTION} puts the header here, but this is "
            "not one of the first rows of several cells"
        )
    return max(found, key=lambda pair: pair[0])[1] if found else None


def _unheaded(table: TextTable, spec: ColumnSpec) -> Iterator[Layout]:
    """The rows of a table with no known heading, under each separator that may be its own."""
    for mark in dict.fromkeys(["\t", ",", table.separator, ";"]):
        split = table.split_at(mark)
        rows = [row for row in split.rows if not row.is_comment]
        several = [row for row in rows if row.size > 1]
        is_table = several and 2 * len(several) >= len(rows) and mark in table.separators
        if is_table and not _parts_lineages(mark, several):
            yield _from_first_row(split, several, spec.header is None)
    whole = table.split_at("\t")
    if rows := [row for row in whole.rows if not row.is_comment]:
        yield _from_first_row(whole, rows, spec.header is None)


def _with_titles_parted(table: TextTable) -> TextTable:
    """The titles of sequences as a table, with a cell for each label and one for the lineage."""

    def cells(title: re.Match[str]) -> str:
        labels = title[1].split("|") if title[1] else []
        if len(labels) > 2 and not re.match(r"[A-Z_]+\d", labels[0]):
            labels.append(labels.pop(0))  # UNITE begins with the species, which is no id
        return "\t".join([*labels, ""])

    lines = table.text[: 1 << 14].strip().split("\n")[:2]
    first = next((x for x in lines if re.search("[;|]", x) and (x[0] == ">" or "\t" not in x)), "")
    labels = next((f"(?m)^{labels}" for labels in _LABELS if re.match(labels, first)), None)
    if labels is None:
        return table
    texts = [re.sub(labels, cells, re.sub(_SEQUENCE, "", text)) for text in table.texts()]
    return TextTable(table.name, texts, size=table.size)


def _parts_lineages(mark: str, rows: list[Row]) -> bool:
    """Whether a mark stands between the names of lineages, and not between columns."""
    if mark == ",":
        return any(re.match(r"\w:", row.cells[1]) for row in rows)
    is_prefixed = any(re.match(shapes.PREFIX, row.cells[1]) for row in rows)
    return mark == ";" and not is_prefixed and len({len(row.cells) for row in rows}) > 1


def _from_first_row(table: TextTable, rows: list[Row], may_have_header: bool) -> Layout:
    """The data begin with the first row that has the shapes of its columns."""
    told: dict[int, Shape] = {}
    for at in range(max(len(row.cells) for row in rows)):
        cells = [row.cell(at) for row in rows[len(rows) > 1 :] if not is_placeholder(row.cell(at))]
        if shape := next((shape for shape in _TELLING if shapes.are(shape, cells)), None):
            told[at] = f"{LINEAGE}|{shapes.LATIN}" if shape == LINEAGE else shape

    def is_data(row: Row) -> bool:
        cells = {at: row.cell(at) for at in told if row.cell(at)}
        fits = [shapes.are(told[at], [cell]) or is_placeholder(cell) for at, cell in cells.items()]
        return 2 * sum(fits) >= len(told)

    start = next((at for at, row in enumerate(rows) if is_data(row)), 0) if may_have_header else 0
    if start and rows[0].cells[0].isdecimal() and rows[start].cells[0].isdecimal():
        start = 0  # the rows are numbered from the first on
    if start and rows[start - 1].size >= max(2, rows[start].size - 1):
        return Layout(table, rows[start - 1])
    return Layout(table, None, rows[start].line)
