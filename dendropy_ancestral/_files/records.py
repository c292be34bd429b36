"""The tables in which a run lists its guesses: names, roots, ages and placements."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.source import AnyPath, read_bytes
from dendropy_ancestral._files.tables.reading import guarded

_HEADERS = (b"tree\tsource\t", b"node\tclade\t", b"name\tplaced_by\t")


def records_table(fields: Sequence[str], records: Iterable[Sequence[object]]) -> str:
    """Tab-separated text with a header. Trees are numbered from 1."""
    text = io.StringIO()
    table = csv.writer(text, delimiter="\t", lineterminator="\n")
    table.writerow(fields)
    table.writerows(map(_cell, fields, record) for record in records)
    return text.getvalue()


def _cell(field: str, value: object) -> object:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int) and field == "tree":
        return value + 1
    text = "; ".join(map(str, value)) if isinstance(value, tuple) else value
    return guarded(text) if isinstance(text, str) else text


def holds_records(path: AnyPath) -> bool:
    """Whether a file is such a table, as an earlier run wrote it."""
    try:
        return read_bytes(path).startswith(_HEADERS)
    except InputError:
        return False
