"""Split delimited text into cells, making strings only of the columns that are wanted.

The standard library's `csv` makes a string of every cell, which takes several times as
long on a wide table, and it lets one stray quote swallow the rows that follow.
"""

from __future__ import annotations

import re
from array import array

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._flat.arrays import IntList, ints

#: What starts a comment: a # that is no part of a number or of a spreadsheet's error value, or
#: the fence around a table that was pasted from Markdown.
COMMENT = r"#(?!\d|N/A|NAME\?|[A-Z/0]{3,5}!)|```"


class Splitter:
    """A cursor in text whose lines end in ``\\n``. Cells come without blanks around them."""

    def __init__(self, name: str, text: str, separator: str, quote: str) -> None:
        self.name = name
        self.separator = ord(separator)
        self.quote = ord(quote or "\0")  # which no text holds
        self.text, self.at, self.line = "", 0, 1
        #: The line on which each row that `columns` returned begins.
        self.lines = IntList()
        #: The lines of the only rows that `columns` is to return.
        self.only: set[int] | None = None
        # The last cell, and whether it was in quotes and the last of its row.
        self.start = self.stop = 0
        self.quoted = self.row_ended = False
        self.feed(text)

    def feed(self, piece: str) -> None:
        """Add text, and let go of what was read."""
        self.text = self.text[self.at :] + piece
        self.at = 0
        #: A byte for each letter, which is quicker to scan (? beyond Latin-1), and a last line end.
        self.codes = self.text.encode("latin-1", "replace") + b"\n"

    def row(self) -> list[str]:
        """All the cells of the next row."""
        cells = []
        self.row_ended = False
        while not self.row_ended:
            self._advance()
            cells.append(self._cell(""))
        return cells

    def columns(self, wanted: list[int], width: int, stop: int) -> list[list[str]]:
        """Some columns of the rows that begin before `stop`, less comments and blank rows.

        The column -1 is all blank. No row may fill more than `width` cells, unless that is 0.
        """
        present = sorted(set(wanted) - {-1})
        slot_of, no_slots = ints(max(wanted) + 1, -1), ints(0, -1)
        for slot, position in enumerate(present):
            slot_of[position] = slot
        columns: list[list[str]] = [[] for _ in present]
        cells = [""] * len(present)
        before, has_quotes = self.lines.size, chr(self.quote) in self.text
        while self.at < stop:
            line = self.line
            is_unwanted = self.only is not None and line not in self.only
            if self._is_comment() or (is_unwanted and not has_quotes):
                self.skip_line()
            elif is_unwanted:
                self._fill(cells, no_slots, 0)
            elif self._fill(cells, slot_of, width):
                self.lines.push(line)
                for slot in range(len(cells)):
                    column = columns[slot]
                    column.append(cells[slot])
        blank = [""] * (self.lines.size - before)
        return [blank if position < 0 else columns[slot_of[position]] for position in wanted]

    def _is_comment(self) -> bool:
        at = self.at + (self.codes[self.at] == self.quote)
        is_marked = self.codes[at] == ord("#") or self.codes[at] == ord("`")
        return is_marked and re.compile(COMMENT).match(self.text, at) is not None

    def skip_line(self) -> None:
        self.at, self.line = self.text.find("\n", self.at) + 1 or len(self.text), self.line + 1

    def _fill(self, cells: list[str], slot_of: array[int], width: int) -> bool:
        """Replace the cells of the last row by those of the next, and say if any has text."""
        filled, column, line = False, 0, self.line
        self.row_ended = False
        while not self.row_ended:
            self._advance()
            if column < len(slot_of) and slot_of[column] >= 0:
                cell = self._cell(cells[slot_of[column]])
                cells[slot_of[column]] = cell
                filled = filled or len(cell) > 0
            elif 0 < width <= column and self._cell(""):
                raise InputError(
                    f"{self.name}, line {line}, column {column + 1}: {self._cell('')!r} lies "
                    f"beyond the header's {width} columns; head its column, or put a cell that "
                    f"holds {chr(self.separator)!r} in double quotes"
                )
            column += 1
        for missing in range(column, len(slot_of)):
            if slot_of[missing] >= 0:
                cells[slot_of[missing]] = ""
        return filled

    def _advance(self) -> None:
        at, separator = self.at, self.separator
        while self.codes[at] == ord(" ") and separator != ord(" "):
            at += 1
        self.start = at
        self.quoted = self.codes[at] == self.quote and self._close_quote()
        if self.quoted:
            at = self.stop
        while self.codes[at] != separator and self.codes[at] != ord("\n"):
            at += 1
        if not self.quoted:
            self.stop = at
        self.row_ended = self.codes[at] == ord("\n")
        self.line += self.row_ended
        self.at = at + 1

    def _close_quote(self) -> bool:
        """Find the end of a quoted cell. False if the quote is just a letter of the cell."""
        size, at = len(self.text), self.start + 1
        breaks, spans_cells = 0, False
        while at < size:
            code = self.codes[at]
            if code == self.quote:
                if self.codes[at + 1] != self.quote:
                    break
                at += 1
            elif code == ord("\n") or code == self.separator:
                if code == ord("\t"):
                    return False  # tab-separated dumps hold bare quotes, and no tab in a cell
                breaks += code == ord("\n")
                spans_cells = True
            at += 1
        after = at + 1
        while after < size and self.text[after] in " \xa0" and self.separator != ord(" "):
            after += 1
        if after <= size and self.codes[after] in (self.separator, ord("\n")):
            self.start, self.stop = self.start + 1, at
            self.line += breaks
            return True
        if spans_cells and self.separator != ord("\t"):
            column = self.start - self.text.rfind("\n", 0, self.start)
            opened = self.text[self.start : self.start + 30].splitlines()[0]
            raise InputError(
                f"{self.name}, line {self.line}, character {column}: the quote that opens "
                f"{opened!r} is not closed; close it, or check whether the file is cut off"
            )
        return False

    def _cell(self, previous: str) -> str:
        """The last cell. Tables repeat themselves, so the one above is reused where it can be."""
        text, start, stop = self.text, self.start, self.stop
        if start == stop:
            return ""
        if stop - start == len(previous) and not self.quoted and text.startswith(previous, start):
            return previous
        cell = text[start:stop]
        if self.quoted:
            quote = chr(self.quote)
            if quote in cell:
                cell = cell.replace(quote + quote, quote)
            cell = " ".join(cell.split()) if "\n" in cell else cell.strip()
            return previous if cell == previous else cell
        first, last = self.codes[start], self.codes[stop - 1]
        is_trim = 32 < first < 127 and 32 < last < 127 and first != ord("?") and last != ord("?")
        return cell if is_trim else cell.strip()
