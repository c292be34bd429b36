"""The files that ages come from: chronograms, lists or folders of them, and tables of ages."""

from __future__ import annotations

import os
import re
from pathlib import Path

from dendropy_ancestral._base import progress
from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._dating.sources import AgeTable, Chronograms, Source
from dendropy_ancestral._files.age_tables import age_columns, read_ages
from dendropy_ancestral._files.date_programs import program_dates
from dendropy_ancestral._files.source import AnyPath, display_name, listed_path, read_text
from dendropy_ancestral._files.tables.reading import parse_table, read_table
from dendropy_ancestral._files.tables.table import Table
from dendropy_ancestral._files.tree_lists import read_tree_list
from dendropy_ancestral._files.trees.tree_file import (
    holds_trees,
    looks_like_trees,
    parse_trees,
    read_tree_file,
    stored_path,
)

_FILE_NAME = r".*[^\s.]\.[A-Za-z]\w{1,8}"
_FIRST_ROWS = 8


def load_dates(path: AnyPath) -> list[Source]:
    """One source for the file, or for each file that it lists or holds."""
    if os.path.isdir(path):
        files = [listed_path(path, x.name) for x in sorted(Path(path).iterdir()) if holds_trees(x)]
        if not files:
            raise InputError(f"the folder {display_name(path)} holds no tree file to date from")
    elif not os.path.isfile(stored_path(path)):
        name, text = display_name(path), read_text(path)  # a pipe can be read only once
        if looks_like_trees(text):
            return [Chronograms(name, parse_trees(text, name))]
        return [_ages(parse_table(text, name))]
    elif holds_trees(stored_path(path)):
        return [_chronograms(path)]
    elif ages := program_dates(table := read_table(path)):
        return [ages]
    elif _lists_files(table, Path(path).parent):
        files = read_tree_list(path)
    else:
        return [read_ages(table)]
    sources: list[Source] = []
    for done, file in enumerate(files):
        progress.report("Reading dates", done, len(files))
        is_trees = holds_trees(stored_path(file))
        sources.append(_chronograms(file) if is_trees else _ages(read_table(str(file))))
    return sources


def _ages(table: Table) -> AgeTable:
    return program_dates(table) or read_ages(table)


def _chronograms(path: AnyPath) -> Chronograms:
    return Chronograms(display_name(path), read_tree_file(path))


def _lists_files(table: Table, folder: Path) -> bool:
    cells = [cell for row in table.rows[:_FIRST_ROWS] for cell in row.cells if cell]
    return not age_columns(table) and any(
        re.fullmatch(_FILE_NAME, cell) or holds_trees(folder / cell) for cell in cells
    )
