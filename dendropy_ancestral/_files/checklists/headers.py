"""Where a table's rows begin, and whether a header stands above them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.body import Body
from dendropy_ancestral._files.checklists.column_spec import OPTION, ColumnSpec
from dendropy_ancestral._files.checklists.tables import Row, Table
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.tables.cells import COMMENT
from dendropy_ancestral._files.vocabulary import heading, is_placeholder, meaning_of

_TELLING = (shapes.LINEAGE, shapes.PREFIXED, shapes.BINOMIAL, shapes.FAMILY, shapes.GROUP)


def headed_body(table: Table, spec: ColumnSpec) -> Body | None:
    """The rows below the header that the user names, or the row with the most known headings."""
    if spec.header == 0:
        return None
    named = {heading(column) for _, column in spec.pairs if not column.lstrip("#").isdecimal()}
    score = partial(_score, table, named - {""})
    if spec.header is None:
        header = table.header(score)
    else:
        header = table.header(lambda row: (row.line == spec.header) * (1 + score(row)))
        if header is None:
            raise InputError(
                f"{table.name}, line {spec.header}: {OPTION} puts the header here, but this is "
                "not one of the first rows of several cells"
            )
    return header and _below(table, header)


def _score(table: Table, named: set[str], row: Row) -> int:
    """A header is unlike the rows below it, so a rank's name above others is no heading."""
    meanings = {at: meaning_of(cell)[0] for at, cell in enumerate(row.cells)}
    meanings |= {
        at: text for at, text in enumerate(row.headings() if named else ()) if text in named
    }
    if not any(meanings.values()):
        return 0
    below = [other for other in table.below(row) if other.cells != row.cells]
    above = [other for other in table.head(row.separator) if other.start < row.start]
    for at, cell in enumerate(row.cells):
        if meanings[at] and re.fullmatch(shapes.RANK_WORD, cell):
            others = [other.cell(at) for other in below or above[-1:]]
            meanings[at] *= not shapes.are(shapes.RANK_WORD, others, 0.3)
    score = len(set(meanings.values()) - {""})
    is_below_data = any(_size(other) >= _size(row) and not _is_comment(other) for other in above)
    return 0 if score == 1 and is_below_data else score


def _below(table: Table, header: Row) -> Body:
    headings, rows = header.cells, table.below(header)
    is_longer = all(len(row.cells) == len(headings) + 1 for row in rows)
    if is_longer and 2 * sum(bool(row.cells[-1]) for row in rows) > len(rows):
        headings = ["", *headings]  # R writes none above its row names
    return Body([(table, header)], headings, has_header=True, width=len(headings))


def other_bodies(table: Table, spec: ColumnSpec) -> Iterator[Body]:
    """The rows of a table with no known heading, under each separator that may be its own."""
    whole = [row for row in table.head("\t") if not _is_comment(row)]
    for mark in dict.fromkeys(["\t", ",", table.separator(), ";"]):
        rows = [row for row in table.head(mark) if not _is_comment(row)]
        several = [row for row in rows if _size(row) > 1 and not row.cells[0].startswith("sep=")]
        if (
            mark in table.separators
            and several
            and 2 * len(several) >= len(rows)
            and not _parts_lineages(mark, several)
        ):
            yield _from_first_row(table, several, spec.header is None)
    if whole:
        yield _from_first_row(table, whole, spec.header is None)


def _parts_lineages(mark: str, rows: list[Row]) -> bool:
    """Whether a mark stands between the names of lineages, and not between columns."""
    if mark == ",":
        return any(re.match(r"\w:", row.cells[1]) for row in rows)
    is_prefixed = any(re.match(shapes.PREFIX, row.cells[1]) for row in rows)
    return mark == ";" and not is_prefixed and len({len(row.cells) for row in rows}) > 1


def _from_first_row(table: Table, rows: list[Row], may_have_header: bool) -> Body:
    """The data begin with the first row that has the shapes of its columns."""
    width = max(len(row.cells) for row in rows)
    told = {}
    for at in range(width):
        cells = [row.cell(at) for row in rows[len(rows) > 1 :] if not is_placeholder(row.cell(at))]
        if shape := next((shape for shape in _TELLING if shapes.are(shape, cells)), None):
            told[at] = shape

    def is_data(row: Row) -> bool:
        fits = [
            shapes.are(f"{shape}|{shapes.LATIN}" if shape == shapes.LINEAGE else shape, [cell])
            or (is_placeholder(cell) and bool(cell))
            for at, shape in told.items()
            for cell in [row.cell(at)]
        ]
        return 2 * sum(fits) >= len(fits)

    start = next((at for at, row in enumerate(rows) if is_data(row)), 0) if may_have_header else 0
    if start and _size(rows[start - 1]) >= max(2, _size(rows[start]) - 1):
        return _below(table, rows[start - 1])
    return Body([(table, rows[start])], [""] * width, has_header=False)


def _size(row: Row) -> int:
    return sum(map(bool, row.cells))


def _is_comment(row: Row) -> bool:
    return bool(re.match(COMMENT, row.cells[0]))
