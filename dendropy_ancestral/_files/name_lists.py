"""Lists of taxon names."""

import re

from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.tables.columns import Columns, Record, find_columns
from dendropy_ancestral._files.tables.reading import entry_of, read_table, warn_of_title
from dendropy_ancestral._files.tables.table import Row, Table

_WORD = "(?:taxon|taxa|scientific|species|tips?|labels?|names?|ott|tax|incertaesedis)"
_LAYOUT = {"name": f"{_WORD}+ x v1 {_WORD}*u?ids?"}


def read_name_list(path: AnyPath) -> list[str]:
    """The taxon names in a list, one a line, or in the name column of a table."""
    table = read_table(path)
    columns = find_columns(table, _LAYOUT, "name") or Columns(table, {})
    if not columns.header and _begins_with_title(table):
        columns.titles.append(columns.rows.pop(0))
    if columns.titles:
        warn_of_title(table, columns.titles[0])
    if columns.width > 1:
        return list(map(_name_in_column, columns))
    return [_name_in_line(table, row) for row in columns.rows]


def _name_in_column(record: Record) -> str:
    name = record.text("name")
    if not name or name.count('"') % 2:
        raise record.error(
            f"{record.row.text!r:.60} has no whole name in column "
            f"{record.columns.column('name') + 1}. Put the name there, or remove the row."
        )
    return name


def _name_in_line(table: Table, row: Row) -> str:
    """With no header, only tabs or a row number show that a line has cells."""
    entry = entry_of(table, row)
    if "\t" in entry or re.match(r'"?\d+"?[,;]|"\d+" ', entry):
        return next((cell for cell in row.cells if cell and not cell.isdigit()), entry)
    return entry


def _begins_with_title(table: Table) -> bool:
    """Whether the first of several lines ends in a colon, or is words above ids."""
    first, *rest = [entry_of(table, row) for row in table.rows] or [""]
    is_id = re.compile(r"(?:.*[ _])?ott\d+|\d+").fullmatch
    is_above_ids = all(map(is_id, rest)) and len(first.split()) > 2 and not is_id(first)
    return bool(rest) and (first.endswith(":") or is_above_ids)
