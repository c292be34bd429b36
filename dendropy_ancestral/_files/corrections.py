"""The user's corrections of names: an edited table of name changes, or labels and their taxa."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.sheets import Sheet, SheetRow, read_sheet
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.match import UNMATCHED
from dendropy_ancestral._taxonomy.changes import in_one_tree

_LABEL = re.compile(
    r"(?:(?:old|original|given|submitted|tree|tip|sample|my) ?)?(?:label|tip|sample)s?"
    r"|(?:old|original|given|submitted|tree|tip|sample|my) ?(?:name|id)"
    r"|old|original|from|otu|id|voucher"
)
_TAXON = re.compile(
    r"(?:(?:new|accepted|correct|corrected|valid|matched|scientific|species|taxon) ?)?"
    r"(?:taxa|taxon|species|name)|(?:new|correct|corrected)(?: ?label)?|accepted|correction|to"
)
#: What R, pandas and people write in a cell that they mean to be empty.
_BLANKS = ("na", "n/a", "nan", "none", "null", "-")
#: A title may stand above the header.
_MOST_TITLE_ROWS = 5


class _Columns(NamedTuple):
    label: int
    taxon: int
    change: int = -1
    source: int = -1


class _Correction(NamedTuple):
    line: int
    label: str
    taxon: str
    source: str


def read_corrections(path: AnyPath) -> dict[str, str]:
    """Labels and their taxa. A blank taxon means that the label has none."""
    sheet = read_sheet(path)
    by_label: dict[str, list[_Correction]] = {}
    for row in _corrections(sheet):
        by_label.setdefault(name_key(row.label), []).append(row)
    corrections: dict[str, str] = {}
    for rows in by_label.values():
        agree = len({name_key(row.taxon) for row in rows}) == 1
        firsts: dict[str, _Correction] = {}
        for row in rows:
            first = firsts.setdefault(row.source, row)
            if name_key(first.taxon) != name_key(row.taxon):
                raise InputError(
                    f"{sheet.name}, line {row.line}: {row.label!r} is given the taxon "
                    f"{row.taxon!r}, but {first.taxon!r} in line {first.line}; keep one of the rows"
                )
            corrections[row.label if agree else in_one_tree(row.label, row.source)] = row.taxon
    return corrections


def _corrections(sheet: Sheet) -> Iterator[_Correction]:
    columns, rows = _layout(sheet)
    for row in rows:
        label, taxon = _text(row.cell(columns.label)), _text(row.cell(columns.taxon))
        taxon = "" if taxon.lower() in _BLANKS else taxon
        if taxon and not name_key(label):
            raise InputError(f"{sheet.name}, line {row.line}: the taxon {taxon!r} has no label")
        # Candidates and suggestions are the package's own, until the user leaves just one.
        is_open = not taxon or ";" in taxon or taxon.endswith("?")
        if name_key(label) and not (is_open and row.cell(columns.change).lower() in UNMATCHED):
            yield _Correction(row.line, label, taxon, _text(row.cell(columns.source)))


def _layout(sheet: Sheet) -> tuple[_Columns, list[SheetRow]]:
    """The columns, and the rows below the header."""
    for at, row in enumerate(sheet.rows[: _MOST_TITLE_ROWS + 1]):
        if columns := _headed(row):
            return columns, sheet.rows[at + 1 :]
    if not sheet.rows:
        raise InputError(f"{sheet.name} is empty; give labels and their taxa, a pair in each row")
    first, width = sheet.rows[0], len(sheet.rows[0].cells)
    if width != 2:
        found = "one column" if width == 1 else f"{width} columns"
        raise InputError(
            f"{sheet.name}, line {first.line}: found {found} and no headings that say which "
            "hold the labels and their taxa; give two columns with a tab or comma between "
            "them, or head them 'label' and 'taxon'"
        )
    return _Columns(0, 1), sheet.rows


def _headed(row: SheetRow) -> _Columns | None:
    headings = [re.sub(r"[\s._-]+", " ", cell).strip().lower() for cell in row.cells]
    labels = [at for at, heading in enumerate(headings) if _LABEL.fullmatch(heading)]
    taxa = [at for at, heading in enumerate(headings) if _TAXON.fullmatch(heading)]
    place = {heading: at for at, heading in enumerate(headings)}
    label = place.get("label", (labels or taxa or [-1])[0])
    taxa = [at for at in taxa if at != label]
    if not taxa:
        return None
    taxon = place.get("taxa", place.get("taxon", taxa[-1]))
    taxon = taxa[-1] if taxon == label else taxon
    if "change" not in place:
        return _Columns(label, taxon)
    return _Columns(label, taxon, place["change"], place.get("source", -1))


def _text(cell: str) -> str:
    """A cell without the apostrophe that kept a spreadsheet from running it as a formula."""
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell
