"""Lists of tree files, best first, with or without weights."""

import os
import re
from unicodedata import normalize

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._files.source import AnyPath, listed_path
from dendropy_ancestral._files.tables.columns import Columns, Record, find_columns, number_in
from dendropy_ancestral._files.tables.reading import entry_of, read_table, warn_of_title
from dendropy_ancestral._files.tables.table import Row, Table
from dendropy_ancestral._files.trees.tree_file import looks_like_trees, stored_path

_LAYOUT = {
    "weight": "weights?",
    "rank": r"rank\w*",
    "file": "(?:input|trees?|study|studies|files?|names?|paths?|list)+ x",
}
_FILE_NAME = r"\w\.[A-Za-z]\w*\b|[A-Za-z.][/\\]\w"


def read_tree_list(path: AnyPath) -> list[str]:
    """The tree files that a list names, one a line, relative to the list, best first."""
    return _tree_list(path)[0]


def read_weighted_list(path: AnyPath) -> list[tuple[str, float | None]]:
    """The files of a list, each with its weight if the header has a column for that."""
    files, columns = _tree_list(path)
    weights = [_weight(record) if "weight" in columns.at else None for record in columns]
    return list(zip(files, weights, strict=True))


def _weight(record: Record) -> float:
    cell = record.text("weight")
    weight = number_in(cell)
    if weight is None or not 0 <= weight < float("inf"):
        fault = f"{cell!r:.60} is not" if cell else "is missing. It is"
        raise record.error(
            f"the weight {fault} a number of 0 or more. Give each file a weight, such as 1 for an "
            "ordinary vote."
        )
    return weight


def _tree_list(path: AnyPath) -> tuple[list[str], Columns]:
    table = read_table(path)
    # Standard input and pipes have no folder of their own.
    has_folder = os.path.isfile(path) and not os.fsdecode(path).startswith("/dev/")
    folder = os.path.dirname(path) if has_folder else ""
    found = [_listed_file(table, row, folder) for row in table.rows]
    files = list(filter(None, found))
    start = found.index(files[0]) if files else len(found)
    # Only what stands above the first file may be a header or a title.
    above = [row for row in table.rows[:start] if not re.search(_FILE_NAME, row.text)]
    columns = find_columns(Table(table.name, above), _LAYOUT, "file rank") or Columns(table, {})
    columns.rows = table.rows[start:]
    titles = columns.titles if columns.header else above
    for row, file in zip(table.rows, found, strict=True):
        if file or row is columns.header or (row in titles and _is_title(row, files, folder)):
            continue
        if looks_like_trees("\n".join(table.lines)):
            raise InputError(
                f"{table.name} seems to hold trees, not a list of files. Give it as a FILE."
            )
        raise InputError(
            f'{table.place(row)}: there is no file "{entry_of(table, row):.200}". Names are '
            f"relative to the folder {os.path.abspath(folder)}; start a line with # to skip it."
        )
    if not files:
        raise InputError(f"{table.name} names no tree file. Put one file name on each line.")
    if titles and not columns.header:
        warn_of_title(table, titles[0])
    ranks = [rank for record in columns if (rank := number_in(record.text("rank"))) is not None]
    if ranks != sorted(ranks):
        warn(
            f"{table.name}: the rows are not in the order of their rank column; sort them",
            "The files were taken from the top, best first.",
            changes_result=True,
        )
    return files, columns


def _listed_file(table: Table, row: Row, folder: str) -> str:
    """The file that a line names, as a whole or in one of its cells. Blank if there is none."""
    line, entry = table.lines[row.line - 1], entry_of(table, row)
    unnumbered = re.sub(r"^\d+[.)]?\s+", "", entry)
    for text in (line, line.strip(), entry, line.partition("#")[0].strip(), unnumbered):
        if file := _existing(text, folder):
            return file
    files = {_existing(cell, folder) for cell in row.cells} - {""}
    if len(files) > 1:
        raise InputError(
            f"{table.place(row)}: {row.text!r:.200} names several files. Put one on each line."
        )
    return min(files, default="")


def _existing(entry: str, folder: str) -> str:
    portable = entry.replace("\\", "/")
    spellings = [entry, portable, normalize("NFC", portable), normalize("NFD", portable)]
    spellings.append(os.fsdecode(portable.encode()))  # for a locale that is not UTF-8
    for spelling in dict.fromkeys(spellings):
        file = listed_path(folder, spelling)
        if os.path.exists(stored := stored_path(file)) and not os.path.isdir(stored):
            return file
    return ""


def _is_title(row: Row, files: list[str], folder: str) -> bool:
    """Whether a row is words, unlike every listed name, and not a name that lacks its suffix."""
    suffixes = {os.path.splitext(file)[1] for file in files} or {""}
    is_file = any(not suffix or _existing(row.text + suffix, folder) for suffix in suffixes)
    return " " in row.text and not is_file
