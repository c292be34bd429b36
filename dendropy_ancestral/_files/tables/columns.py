"""A table's header, the role of each column, and its cells as text, numbers and flags."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from itertools import chain, compress
from typing import Any, NamedTuple, cast

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.tables.cells import Splitter
from dendropy_ancestral._files.tables.table import HEAD_ROWS, Row, Table, TextTable
from dendropy_ancestral._files.vocabulary import heading, is_blank, meaning_of

#: For each role, patterns of its headings as `heading` gives them: the surest first, with blanks
#: between them. A column takes the first role that fits it.
Layout = Mapping[str, str]

#: Rows that begin this near the end of a piece of text wait for the next piece.
_LONGEST_ROW = 1 << 16
_NUMBER = r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"
_FLAGS = dict.fromkeys(("yes", "y", "true", "t", "1"), True)
_FLAGS |= dict.fromkeys(("no", "n", "false", "f", "0"), False)


class Cells(dict[Any, Any]):
    """Some rows by column, and their lines under ``line``. A column that is absent is blank."""

    def __missing__(self, key: object) -> Any:
        return array("i") if key == "line" else [""] * self.size

    @property
    def size(self) -> int:
        return len(self["line"])

    def rows(self, *keys: object) -> Iterator[tuple[Any, ...]]:
        return zip(*map(self.__getitem__, keys), strict=True)

    def where(self, are_wanted: Sequence[object]) -> Cells:
        return self._changed(partial(compress, selectors=are_wanted))

    def pick(self, rows: list[int]) -> Cells:
        return self._changed(lambda column: map(column.__getitem__, rows))

    def _changed(self, change: Callable[[Any], Iterable[Any]]) -> Cells:
        old = {id(column): column for column in self.values()}  # a column may have two keys
        new = {key: list(change(column)) for key, column in old.items()}
        cells = Cells({key: new[id(column)] for key, column in self.items()})
        return Cells(cells, line=array("i", cells["line"]))

    def extend(self, other: Cells) -> None:
        for key, column in other.items():
            self.setdefault(key, column[:0]).extend(column)


class Columns:
    """The columns of each role, and the rows below the header or from the line `start`."""

    def __init__(
        self, table: Table, at: dict[str, list[int]], header: Row | None = None, start: int = 0
    ) -> None:
        self.table, self.at, self.header, self._is_cut_off = table, at, header, False
        self.start, self.headings = header or (max(start, 1), [])
        self.titles = [row for row in table.rows if row.line < self.start]
        self.rows = [row for row in table.rows[len(self.titles) :] if row.cells != self.headings]
        if header and lacks_first_heading(header, [x for x in self.rows if not x.is_comment]):
            self.headings = ["", *self.headings]

    def column(self, role: str) -> int:
        """The surest column of a role, or -1."""
        return (self.at.get(role) or [-1])[0]

    def __iter__(self) -> Iterator[Record]:
        return (Record(self, row) for row in self.rows)

    @cached_property
    def width(self) -> int:
        """How far the headings reach."""
        return max((at + 1 for at, text in enumerate(self.headings) if text), default=0)

    def batches(
        self, wanted: list[int], only: set[int] | None = None, is_ragged: bool = False
    ) -> Iterator[Cells]:
        """Some columns of a table of any size, or `only` on some lines, a few rows at a time.

        Unless it `is_ragged`, no row may fill more cells than a header has.
        """
        table, headings = cast("TextTable", self.table), self.headings if self.header else []
        titles = {at: headings[at] for at in wanted if 0 <= at < len(headings)}
        texts, size = table.texts(), 0
        text = next(texts).split("\n", self.start - 1)[-1]
        body = Splitter(table.name, text, table.separator, table.quote)
        body.line, body.only = self.start, only
        if self.header:
            body.row()
        for piece in chain(texts, [""]):
            stop = len(body.text) - (_LONGEST_ROW if piece else 0)
            columns = body.columns(wanted, 0 if is_ragged else len(headings), stop)
            cells = Cells([*zip(wanted, columns, strict=True), ("line", body.lines.to_array())])
            body.lines.size, size = 0, size + cells.size
            limits.check_nodes(size, table.name)
            if piece:
                body.feed(piece)
            elif body.line - 1 in cells["line"][-1:]:
                self._check_last_row(body.text.rpartition("\n")[2], body.line - 1, table.separator)
            if any(titles.values()) and all(title in cells[at] for at, title in titles.items()):
                header = tuple(titles.values())  # which joined files repeat
                cells = cells.where([row != header for row in cells.rows(*titles)])
            yield cells

    def _check_last_row(self, text: str, line: int, separator: str) -> None:
        """Warn, once, of a last row that has no line end and fewer cells than any before it."""
        rows = [x.cells for x in self.rows if self.start < x.line < line and not x.is_comment]
        width = min(map(len, rows), default=0)
        if text and text.count(separator) + 1 < width and not self._is_cut_off:
            self._is_cut_off = True
            warn(
                f'{self.table.name}, line {line}: the last row, "{text:.40}", stops short; is the '
                "file cut off?",
                "If the row is whole, end it with a line break.",
            )


class Record(NamedTuple):
    """One row, by roles. A role that has no column has no value, as a blank or ``NA`` has none."""

    columns: Columns
    row: Row

    @property
    def line(self) -> int:
        return self.row.line

    @property
    def place(self) -> str:
        return self.columns.table.place(self.row)

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.place}: {problem}")

    def text(self, role: str) -> str:
        cell = self.row.cell(self.columns.column(role))
        return "" if is_blank(cell) else cell

    def number(self, role: str, unit: str = "") -> float | None:
        """A number with a decimal point or comma, which the pattern `unit` may follow."""
        cell, width = self.text(role), self.columns.width
        number, after = number_in(cell, unit), self.row.cell(self.columns.column(role) + 1)
        if cell and number is None:
            raise self.error(f"the {role} {cell!r:.60} is not a number")
        if found := re.match(r"([1-9]\d?),(\d{3})(?!\d)", cell):
            choices = found.expand(r"\1\2 or \1.\2")
            raise self.error(f"the {role} {cell!r} may be {choices}; write one of those")
        if width and any(self.row.cells[width:]) and cell.isdecimal() and after.isdecimal():
            raise self.error(
                f"the row goes on beyond the header. If its {role} is {cell}.{after}, write it "
                "with a point"
            )
        return number

    def flag(self, role: str) -> bool | None:
        cell = self.text(role)
        if cell and cell.lower() not in _FLAGS:
            raise self.error(f"{role} must be yes or no, not {cell!r:.60}")
        return _FLAGS.get(cell.lower())


def number_in(cell: str, unit: str = "") -> float | None:
    """The number in a cell, or None.

    >>> number_in("12,5 Ma", "ma"), number_in("nan")
    (12.5, None)
    """
    found = re.fullmatch(rf"(?i)({_NUMBER})\s*(?:{unit})?", cell)
    return float(found[1].replace(",", ".")) if found else None


def find_columns(table: Table, layout: Layout, *needs: str, taxa: bool = False) -> Columns | None:
    """The columns under a table's header, or None if it has none.

    The header has a role of each of the `needs`, which are roles with blanks between them.
    With `taxa`, the headings that taxonomies have are known too.
    """
    role_of = partial(_role_of, tuple(layout.items()), taxa)
    if not (header := find_header(table, lambda cell: role_of(cell)[0], needs)):
        return None
    columns = Columns(table, {}, header)
    for (role, _), at in sorted((role_of(text), at) for at, text in enumerate(columns.headings)):
        if role:
            columns.at.setdefault(role, []).append(at)
    return columns


@lru_cache(4096)
def _role_of(layout: tuple[tuple[str, str], ...], taxa: bool, cell: str) -> tuple[str, int]:
    """The role that a heading names, and how doubtful that is, from 0 up."""
    plain = heading(cell[:200])
    for role, patterns in layout if plain else ():
        for doubt, pattern in enumerate(patterns.split()):
            if re.fullmatch(pattern, plain):
                return role, doubt
    role, doubt = meaning_of(cell) if taxa else ("", 0)
    return role, 100 + doubt


def find_header(
    table: Table, role_of: Callable[[str], str], needs: Sequence[str] = ()
) -> Row | None:
    """The first row whose cells name the most roles. Titles may stand above it."""
    rows = table.rows[:HEAD_ROWS]
    best: Row | None = None
    best_score = 0
    for at, row in enumerate(rows):
        roles = [role_of(cell) for cell in row.cells]
        if not any(roles) or any(set(need.split()).isdisjoint(roles) for need in needs):
            continue
        above = [other for other in rows[:at] if not other.is_comment]
        others = [other for other in rows[at + 1 :] if other.cells != row.cells] or above[-1:]
        if above and above[-1].cells[0].isdecimal() and row.cells[0].isdecimal():
            break  # the numbered rows have begun
        score = len({x for at, x in enumerate(roles) if x and not _is_data(row, others, at)})
        if score == 1 and any(other.size >= row.size and not is_title(other) for other in above):
            continue
        is_below_title = best and best is rows[at - 1] and (is_title(best) or row.size > 1)
        is_fuller = best and best.size < row.size
        if score > best_score or (score == best_score and (is_below_title or is_fuller)):
            best, best_score = row, score
    return best


def _is_data(row: Row, others: list[Row], column: int) -> bool:
    """Whether a cell is like those of its column, as ``OTU1`` is, or ``genus`` among ranks."""
    cell = row.cells[column]
    numbered = r"\d+".join(map(re.escape, re.split(r"\d+", cell)))
    shape = next((x for x in (shapes.RANK_WORD, shapes.STATUS) if re.fullmatch(x, cell)), numbered)
    return shapes.are(shape, [other.cell(column) for other in others], 0.3)


def is_title(row: Row) -> bool:
    """Whether a row is one cell of several words that are no species."""
    is_species = shapes.is_binomial(row.text) and not re.search("species|taxa", row.text)
    return row.size == 1 and bool(re.search(r"\s|:$", row.text)) and not is_species


def lacks_first_heading(header: Row, body: list[Row]) -> bool:
    """Whether a header is one cell short, since R writes nothing above its row names."""
    if any(len(row.cells) != len(header.cells) + 1 for row in body):
        return False
    has_own_number = header.cells[0].isdecimal() and not header.cells[-1].isdecimal()
    are_numbered = all(row.cells[0].isdecimal() for row in body) and not has_own_number
    are_headings = len(header.cells) > 1 and not any(map(str.isdecimal, header.cells))
    return (are_numbered or are_headings) and 2 * sum(bool(r.cells[-1]) for r in body) > len(body)
