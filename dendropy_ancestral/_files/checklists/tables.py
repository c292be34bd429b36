"""A delimited table: its first rows, to tell what it is, and then its columns in batches."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.tables.cells import COMMENT, Splitter
from dendropy_ancestral._files.trees.document import excerpt
from dendropy_ancestral._files.vocabulary import heading

SEPARATORS = "\t,;| "
_COMMA_IN_A_NAME = r'"[^"]*"|\([^()]*\)|(?<=[a-z.)] )[A-Z][^,]*, ?[12]\d{3}\b|\s#\s.*'
_HEAD_ROWS = 60
_HEAD_SIZE = 1 << 18
#: Rows that begin this near the end of a piece of text wait for the next piece.
_LONGEST_ROW = 1 << 16

#: Some rows of a table: their cells by column, and the line of each.
Batch = tuple[list[list[str]], "array[int]"]


class Row(NamedTuple):
    cells: list[str]
    separator: str
    line: int
    start: int

    def cell(self, column: int) -> str:
        return self.cells[column] if 0 <= column < len(self.cells) else ""

    def headings(self) -> list[str]:
        """The cells as headings are compared: ``dwc:taxonID`` and ``Taxon_ID`` are ``taxonid``."""
        return [heading(cell) for cell in self.cells]


def column_of(headings: Sequence[str], *names: str) -> int:
    """The column of the first name that is a heading, or -1."""
    return next((headings.index(name) for name in names if name in headings), -1)


def field_columns(row: Row, count: int) -> list[int]:
    """The columns of a dump's first fields. Where bars stand between tabs, that is every other."""
    step = 2 if row.cells[1:2] == ["|"] else 1
    return list(range(0, count * step, step))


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
        return 2 * sum("|" in line for line in lines) > len(lines) and not (
            all(re.search(r"\d\||\|\d", line) for line in lines)
        )
    if separator == " ":  # as R writes
        return all(re.search(r'^"[^"]*" | "[^"]*"$', line) for line in lines[1:] or lines)
    return True


class Table:
    """Text that comes in pieces, each of whole lines. The pieces must bear reading again."""

    def __init__(
        self,
        name: str,
        pieces: Iterable[str],
        separators: str = SEPARATORS,
        quote: str = '"',
        size: int = 0,
    ) -> None:
        self.name = name
        self.pieces = pieces
        #: The first piece.
        self.text = _visible(next(iter(pieces), ""))
        #: About how many bytes it has.
        self.size = size
        self._was_read = False
        self.separators = separators
        self.quote = quote
        self._heads: dict[str, list[Row]] = {}

    def head(self, separator: str) -> list[Row]:
        """The first rows that are not blank, as they are if `separator` is the right one."""
        if separator not in self._heads:
            splitter = Splitter(self.name, self.text[:_HEAD_SIZE], separator, self.quote)
            rows = self._heads[separator] = []
            while splitter.at < len(splitter.text) and len(rows) < _HEAD_ROWS:
                start, line = splitter.at, splitter.line
                try:
                    cells = splitter.row()
                except InputError:  # the body reports it, if this is the separator
                    splitter.at = splitter.text.find("\n", start) + 1 or len(splitter.text)
                    splitter.line = line + 1
                    continue
                if any(cells):
                    rows.append(Row(cells, separator, line, start))
        return self._heads[separator]

    def separator(self) -> str:
        """The separator under which most of the first rows have one width, and several cells."""
        if len(self.separators) == 1:
            return self.separators
        if declared := re.match(r'"?sep=(.)', self.text):
            return declared[1]
        best, best_score = "\t", 0
        for separator in "\t;,| ":  # a decimal comma is no separator
            rows = [row for row in self.head(separator) if not re.match(COMMENT, row.cells[0])]
            lines = [self.text[row.start : row.start + 1000].partition("\n")[0] for row in rows]
            widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
            score = max(widths.values(), default=0) + widths.total()
            if score > best_score and _parts_cells(separator, lines):
                best, best_score = separator, score
        return best

    def rows(self) -> Iterator[Row]:
        """Every row that is no comment, with all its cells."""
        separator = self.separator()
        body = Splitter(self.name, "".join(map(_visible, self.pieces)), separator, self.quote)
        skipped = re.compile(rf'[ "]*(?:{COMMENT}|sep=.["\t,;]*$).*\n?', re.MULTILINE)
        while body.at < len(body.text):
            start, line = body.at, body.line
            if comment := skipped.match(body.text, start):
                body.at, body.line = comment.end(), line + 1
            else:
                yield Row(body.row(), separator, line, start)

    def header(self, score: Callable[[Row], int]) -> Row | None:
        """The row that scores best, under any separator. Titles may stand above it."""
        best, best_score = None, (0, False)
        for separator in self.separators:
            if separator == " " and best:  # any title is a row of words
                break
            for row in self.head(separator):
                if len(row.cells) > 1 and (points := score(row)):
                    extra = {len(below.cells) - len(row.cells) for below in self.below(row)}
                    fits = extra <= {0} or extra == {1}  # R heads no column of row names
                    # Of two such rows the first is a title, unless the second repeats it.
                    is_below = best and best.line < row.line and best.headings() != row.headings()
                    wins = (points, fits) >= best_score if is_below else (points, fits) > best_score
                    if wins and (fits or separator != " "):
                        best, best_score = row, (points, fits)
        return best

    def first_row(self) -> Row | None:
        """The first row of a dump that has no header: it has an id and at least one more cell."""
        for separator in self.separators:
            for row in self.head(separator):
                if len(row.cells) > 1 and row.cells[0].isdecimal() and any(row.cells[1:]):
                    return row
        return None

    def below(self, header: Row) -> list[Row]:
        """The first rows after a row, less comments."""
        rows = [row for row in self.head(header.separator) if row.start > header.start]
        return [row for row in rows if not re.match(COMMENT, row.cells[0])]

    def batches(
        self,
        first: Row,
        wanted: list[int],
        *,
        is_header: bool = True,
        width: int = 0,
        only: set[int] | None = None,
    ) -> Iterator[Batch]:
        """The wanted columns from `first` on, some rows at a time. The column -1 is blank."""
        body = Splitter(self.name, self.text, first.separator, self.quote)
        body.at, body.line = first.start, first.line
        body.only = only
        if is_header:
            body.row()
        count = 0
        for piece in chain(filter(None, map(_visible, islice(self.pieces, 1, None))), [None]):
            columns = body.columns(wanted, width, len(body.text) - (_LONGEST_ROW if piece else 0))
            lines = body.lines.to_array()
            body.lines.size = 0
            count += len(lines)
            limits.check_nodes(count, self.name)
            if piece:
                body.feed(piece)
            elif lines and lines[-1] == body.line - 1 and not self._was_read:
                self._was_read = True
                self._check_last_row(body.text[body.text.rfind("\n") + 1 :], first, lines[-1])
            yield columns, lines

    def _check_last_row(self, text: str, first: Row, line: int) -> None:
        """Warn of a last row that has no line end and fewer cells than any before it."""
        widths = [len(row.cells) for row in self.below(first) if row.line < line]
        if text and widths and text.count(first.separator) + 1 < min(widths):
            warn(
                f"{self.name}, line {line}: the last row, {excerpt(text)}, stops short, so the "
                "file may be cut off. Check it, and end it with a line break"
            )
