"""A table or list, however a person, a program or a spreadsheet saved it."""

import os
import re
from collections.abc import Iterable

from dendropy_ancestral._base.errors import listed, warn
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.source import AnyPath, display_name
from dendropy_ancestral._files.tables.archives import archive_bundle, file_member
from dendropy_ancestral._files.tables.columns import lacks_first_heading
from dendropy_ancestral._files.tables.table import Row, Table, TextTable
from dendropy_ancestral._files.tables.workbook import is_workbook, sheets

_QUOTED = r"""'((?:[^']|'')*)'|\u201c([^\u201d]*)\u201d|\u2018([^\u2019]*)\u2019"""
_REMARK = r"\s#(?:\s.*)?$"


def read_table(path: AnyPath) -> Table:
    """All the rows, trimmed and of one width, without blank rows, comments or row numbers.

    Of a workbook, those are the rows of the first sheet that holds anything.
    """
    name = display_name(path)
    with limits.memory_guard(name):
        file = file_member(os.fsdecode(path), name)
        with archive_bundle(file) as bundle:
            if not is_workbook(file, bundle):
                (only,) = bundle.values() if bundle and len(bundle) == 1 else (file,)
                return _whole(only.table())
            tables = [table for table in map(_whole, sheets(file, bundle)) if table.rows]
    if others := [other.name.rpartition(", sheet ")[2] for other in tables[1:]]:
        warn(f"{tables[0].name} was read, and not {listed(others)}; put the sheet you mean first")
    return tables[0] if tables else Table(name, [])


def parse_table(text: str, name: str) -> Table:
    """The same of a text that is already read."""
    return _whole(TextTable(name, [text]))


def table_of(rows: Iterable[Iterable[object]], name: str) -> Table:
    """The same of values in memory."""
    cells = ([str(value).strip() for value in row] for row in rows)
    return Table(name, [Row(*pair) for pair in enumerate(cells, 1)], "item")


def guarded(text: str) -> str:
    """A cell that is read back as this text, and that no spreadsheet runs as a formula."""
    is_misread = text.startswith((*"=+-@#`'\u201c\u2018",)) or re.search(_REMARK, text)
    return f"'{text}" if is_misread or re.fullmatch(r"\d+\.0", text) else text


def value_of(cell: str) -> str:
    """A cell without its guard, a remark, quotes, or the ``.0`` of a whole number."""
    if cell.startswith("'") and guarded(cell[1:]) == cell:
        return cell[1:]
    if "#" in cell:
        cell = re.sub(_REMARK, "", cell).rstrip()
    if cell.endswith(".0") and cell[:-2].isdecimal():
        return cell[:-2]
    quoted = cell.startswith(("'", "\u201c", "\u2018")) and re.fullmatch(_QUOTED, cell)
    return quoted[quoted.lastindex or 0].replace("''", "'").strip() if quoted else cell


def entry_of(table: Table, row: Row) -> str:
    """A row of a list as one entry, whatever separators it holds, and without a comment."""
    text = row.text if row.size == 1 else table.lines[row.line - 1].strip("\t;, \xa0")
    return value_of(re.sub(r"""\s#[^\s\d'"][^'"]*$""", "", text).rstrip())


def warn_of_title(table: Table, row: Row) -> None:
    warn(f'{table.place(row)}: "{row.text:.60}" was taken for a title; start one with #')


def _whole(table: TextTable) -> Table:
    text = "".join(table.texts())
    rows = []
    for row in table.split(text, table.separator, is_strict=True):
        is_rule = re.fullmatch(r"[:|]*---[-:| ]*", "".join(row.cells))  # of a Markdown table
        if not (is_rule or row.is_comment):
            rows.append(Row(row.line, list(map(value_of, row.cells))))
    if rows := [row for row in rows if row.size]:
        rows = _without_margins(rows, table.separator)
    return Table(table.name, rows, lines=text.split("\n"))


def _without_margins(rows: list[Row], separator: str) -> list[Row]:
    """Rows without the row numbers of R or pandas, and the empty columns around them."""
    first, *body = rows
    has_decimal_commas = separator == "," and all(
        not row.cells[0].isdecimal() and all(map(str.isdecimal, row.cells[-2:])) for row in body
    )
    if lacks_first_heading(first, body) and not has_decimal_commas:
        first.cells.insert(0, "")
    filled = {at for row in rows for at, cell in enumerate(row.cells) if cell}
    if filled == {0}:
        return _unnumbered(rows)
    if len(filled) > 1 and not first.cells[0] and _count_rows([row.cells[0] for row in body]):
        filled.discard(0)
    kept = range(min(filled), max(filled) + 1)
    return [Row(row.line, list(map(row.cell, kept))) for row in rows]


def _unnumbered(rows: list[Row]) -> list[Row]:
    """One column. Without quotes, R's ``write.table`` puts only a blank after a row's number."""
    texts = [row.cells[0] for row in rows]
    numbers, _, rests = zip(*(text.partition(" ") for text in texts), strict=True)
    is_short = all(len(texts[0].split()) < len(text.split()) for text in texts[1:])
    if all(rests) and len(rows) > 1 and list(numbers) == [str(n + 1) for n in range(len(rows))]:
        texts = list(rests)
    elif is_short and _count_rows(list(numbers[1:])):
        texts[1:] = rests[1:]
    return [Row(row.line, [text.lstrip()]) for row, text in zip(rows, texts, strict=True)]


def _count_rows(cells: list[str]) -> bool:
    """Whether cells are the numbers of rows, of which some may have been dropped or sorted."""
    are_numbers = bool(cells) and all(cell.isdecimal() and len(cell) < 10 for cell in cells)
    return are_numbers and (len(set(cells)) == len(cells) or max(map(int, cells)) <= len(cells))
