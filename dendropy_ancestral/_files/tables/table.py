"""Rows of cells, and the delimited text that they come from."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import chain, islice
from typing import NamedTuple

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._base.record import Record
from dendropy_ancestral._files.tables.cells import COMMENT, Splitter

_COMMA_IN_A_NAME = r'"[^"]*"|\([^()]*\)|(?<=[a-z.)] )[A-Z][^,]*, ?[12]\d{3}\b|\s#\s.*'
#: So many rows tell what a table is.
HEAD_ROWS = 60
_HEAD_SIZE = 1 << 18


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """A cell, which is blank in the column -1."""
        return self.cells[column] if 0 <= column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return ", ".join(filter(None, self.cells))

    @property
    def size(self) -> int:
        """How many cells are filled."""
        return len(self.cells) - self.cells.count("")

    @property
    def is_comment(self) -> bool:
        return bool(re.match(COMMENT, self.text if self.size == 1 else self.cell(0)))


class Table(Record):
    """Rows, with a title and a header among them if the file has those."""

    name: str
    rows: list[Row]
    #: What a row's number counts.
    unit: str = "line"
    #: The text, for a list whose entries may hold what looks like a separator.
    lines: Sequence[str] = ()

    def place(self, row: Row) -> str:
        return f"{self.name}, {self.unit} {row.line}"


class TextTable(Table):
    """Delimited text of any size. `rows` has its first rows, and `batches` reads them all.

    The text comes in pieces of whole lines, which must bear reading again.
    """

    def __init__(
        self, name: str, pieces: Iterable[str], separator: str = "", quote: str = '"', size: int = 0
    ) -> None:
        self.name, self.pieces, self.quote = name, pieces, quote
        #: About how many bytes it has.
        self.size = size
        #: The first piece.
        self.text = _visible(next(iter(pieces), ""))
        if declared := re.match(r'"?sep=(.).*', self.text):  # as Excel takes it
            separator, self.text = separator or declared[1], self.text[declared.end() :]
        #: The marks that may stand between the cells. `separator` is the likeliest.
        self.separators = separator or "\t;,| "  # a decimal comma is no separator
        self.separator = separator or max(self.separators, key=self._fit)
        self.rows = self._head(self.separator)

    def split_at(self, separator: str) -> TextTable:
        table = copy(self)
        if separator != self.separator:
            table.separator, table.rows = separator, self._head(separator)
        return table

    def _head(self, separator: str) -> list[Row]:
        return list(islice(self.split(self.text[:_HEAD_SIZE], separator, False), HEAD_ROWS))

    def split(self, text: str, separator: str, is_strict: bool) -> Iterator[Row]:
        """The rows that are not blank. Unless it `is_strict`, an open quote just skips its line."""
        splitter = Splitter(self.name, text, separator, self.quote)
        while splitter.at < len(text):
            start, line = splitter.at, splitter.line
            try:
                if (row := Row(line, splitter.row())).size:
                    yield row
            except InputError:
                if is_strict and not re.compile(rf'[ "]*(?:{COMMENT})').match(text, start):
                    raise
                splitter.at, splitter.line = start, line
                splitter.skip_line()

    def _fit(self, separator: str) -> int:
        """How many of the first rows have several cells, and how many have one width."""
        rows = [row for row in self._head(separator) if not row.is_comment]
        widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
        lines = self.text[:_HEAD_SIZE].split("\n", rows[-1].line) if widths else []
        if not widths or not _parts_cells(separator, [lines[row.line - 1][:1000] for row in rows]):
            return 0
        return max(widths.values()) + widths.total()

    def texts(self) -> Iterator[str]:
        """All the pieces."""
        return chain([self.text], filter(None, map(_visible, islice(self.pieces, 1, None))))


def _visible(text: str) -> str:
    """Text without the zero-width marks that pasting leaves in it."""
    return text.replace("\u200b", "").replace("\ufeff", "")


def _parts_cells(separator: str, lines: list[str]) -> bool:
    """Whether a mark stands between cells, and not just within names such as ``gi|7|Mus``."""
    if separator == ",":
        bare = [re.sub(_COMMA_IN_A_NAME, "", line) for line in lines]
        is_typed = 3 * sum("," in line for line in bare) > 2 * len(lines)
        return is_typed or any(re.search(",(?! )", line) for line in bare)
    if separator == "|":
        are_labels = all(re.search(r"\d\||\|\d", line) for line in lines)
        return 2 * sum("|" in line for line in lines) > len(lines) and not are_labels
    if separator == " ":  # as R writes
        return all(re.search(r'^"[^"]*" | "[^"]*"$', line) for line in lines[1:] or lines)
    return True
