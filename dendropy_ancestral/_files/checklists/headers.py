"""Where a checklist's rows begin, and whether a header stands above them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.column_spec import OPTION, ColumnSpec
from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.tables.columns import find_header
from dendropy_ancestral._files.tables.shapes import LINEAGE, Shape
from dendropy_ancestral._files.tables.table import Row, TextTable
from dendropy_ancestral._files.vocabulary import heading, is_placeholder, meaning_of

_TELLING: list[Shape] = [LINEAGE, shapes.PREFIXED, shapes.is_binomial, shapes.GROUP]
#: What ends the labels in the title of a sequence: in UNITE, MIDORI, SILVA and others.
_END_OF_LABELS = r"(?m)^>?([^\t;,\n]+?)(?:\|(?=[dk]__)|###|(?<=\d) (?=\w+;)|\t(?=\w+;)|;(?=tax=))"
#: A line of a sequence, or the label that UNITE repeats below the species.
_SEQUENCE = r"(?m)^[ACGTUNRYKMSWBDHV.-]+$|;sh__[^|\n]*"
#: ITIS's table taxonomic_units comes without its headings.
_ITIS_ROW = r"\d+\|(?:[^|\n]*\|){9}(?:valid|invalid|accepted|not accepted)\|"
_ITIS = (
    "tsn,,unit_name1,,unit_name2,unit_ind3,unit_name3,unit_ind4,unit_name4,,usage,,,,,,,parent_tsn"
)


def headed(table: TextTable, spec: ColumnSpec) -> Layout | None:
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


def unheaded(table: TextTable, spec: ColumnSpec) -> Iterator[Layout]:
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


def with_titles_parted(table: TextTable) -> TextTable:
    """The titles of sequences as a table, with a cell for each label and one for the lineage."""

    def cells(title: re.Match[str]) -> str:
        first, *others = title[1].split("|")  # UNITE begins with the species, which is no id
        return "\t".join([*others, first, ""] if others[1:] else [first, *others, ""])

    lines = table.text[: 1 << 14].strip().split("\n")[:2]
    lines = [line for line in lines if ";" in line and (line[0] == ">" or "\t" not in line)]
    if not any(re.match(_END_OF_LABELS, line) for line in lines):
        return table
    titles = (re.sub(_SEQUENCE, "", text) for text in table.texts())
    return TextTable(
        table.name, [re.sub(_END_OF_LABELS, cells, x) for x in titles], size=table.size
    )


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
