"""Tables of ages: a taxon or two, and an age, in each row. Phylocom's ``ages`` file is one."""

from __future__ import annotations

import re

from dendropy_ancestral._base.errors import InputError, counted, warn
from dendropy_ancestral._dating.sources import MOST_AGE, AgeTable, Calibration, checked_age
from dendropy_ancestral._files.tables.columns import Columns, Record, find_columns, number_in
from dendropy_ancestral._files.tables.table import Row, Table
from dendropy_ancestral._files.trees.document import excerpt
from dendropy_ancestral._files.vocabulary import heading, is_blank

_UNIT = r"(?:ma|mya?|myrs?|millions?(?:of)?years(?:ago)?)"
_AGE = r"(?:age|date|time|height|tmrca)s?"
_WHICH_AGE = "(?:node|crown|clade|fixed|mean|median|estimated|divergence|calibration|split)*"
_TAXON = "(?:taxon|taxa|tip|species|sp|name|label|descendant|leaf)"
_SIDE = "(?:[ab12]|one|two|left|right|first|second|other)"
_ANY_AGE = rf"{_WHICH_AGE}(?:{_AGE}(?:mean|median)?(?:in)?{_UNIT}?|{_UNIT})|mean|median"
_LAYOUT = {
    "age": rf"age{_UNIT}? {_ANY_AGE}",
    "min": rf"(?:{_AGE})?(?:min|minimum|lower|youngest)(?:{_AGE})?{_UNIT}?",
    "max": rf"(?:{_AGE})?(?:max|maximum|upper|oldest)(?:{_AGE})?{_UNIT}?",
    "pair": rf"{_TAXON}{_SIDE}|{_SIDE}{_TAXON}|{_SIDE}",
    "name": rf"(?:{_TAXON}|clade|node|group|mrca|scientific|order|family|genus)+",
}
_BETWEEN_TAXA = r"\s+[+&]\s+|\s*[,;](?![^(]*\)|\s*\d{4})\s*|\s+(?=[A-Z][a-z]+_\S+$)"
_MOST_TITLES = 5
_ADVICE = (
    "Give a taxon, or two for their common ancestor, and then an age, under a header such as "
    "taxon,age or taxon1,taxon2,age"
)


def read_ages(table: Table) -> AgeTable:
    table = _split_at_blanks(table)
    columns = age_columns(table) or _without_header(table)
    roles = ["age"] if "age" in columns.at else ["min", "max"]
    groups = _taxon_columns(columns) if columns.header else []
    ages, ranges, blanks = [], [], []
    for record in columns:
        if not any(map(record.text, roles)) and not any(map(_is_age, record.row.cells)):
            blanks.append(record.place)
            continue
        ends = [_age(record, role) for role in roles]
        ranges += [record.place] * (ends[0] != ends[-1])
        taxa = _taxa(record, groups, columns.column(roles[0]))
        ages.append(Calibration(taxa, (ends[0] + ends[-1]) / 2, record.place))
    if not ages:
        raise InputError(f"{table.name} holds no tree and no age. {_ADVICE}")
    if blanks:
        warn(f"{blanks[0]}: {counted(len(blanks), 'row')} with no age, left out")
    if ranges:
        warn(
            f"{ranges[0]}: {counted(len(ranges), 'range')} of ages, fixed at the middle; to "
            "choose the age yourself, add a column named age"
        )
    return AgeTable(table.name, ages)


def age_columns(table: Table) -> Columns | None:
    """The columns under a header that names an age, if the table has one."""
    columns = find_columns(table, _LAYOUT, "age min", "age max")
    header = columns and columns.header
    return columns if header and header.size > 1 and not any(map(_is_age, header.cells)) else None


def _split_at_blanks(table: Table) -> Table:
    """Phylocom parts a name from its age by any blanks, and a comma is then a decimal one."""
    texts = [",".join(filter(None, row.cells)) for row in table.rows]
    parted = [re.fullmatch(rf"(?i)([^,]*[^\s,])\s+([-+.,\de]+\s*{_UNIT}?|age)", x) for x in texts]
    plain = [found for found in parted if found and "," not in found[0] and _is_age(found[2])]
    if not plain or 3 * len(list(filter(None, parted))) <= len(texts):  # a title may end in a year
        return table
    pairs = zip(table.rows, parted, strict=True)
    return Table(table.name, [Row(row.line, [*x.groups()]) if x else row for row, x in pairs])


def _without_header(table: Table) -> Columns:
    """The rows from the first that has a number, which is the age."""
    rows = table.rows
    first = next((at for at, row in enumerate(rows) if any(map(_is_age, row.cells))), len(rows))
    if first == len(rows) or first > _MOST_TITLES:
        start = f"; it starts with {excerpt(' '.join(rows[0].cells).strip())}" if rows else ""
        raise InputError(f"{table.name} holds no tree and no age{start}. {_ADVICE}")
    cells, title = rows[first].cells, rows[first - 1]
    numbers = [at for at, cell in enumerate(cells) if _is_age(cell)]
    if len(numbers) == len(cells):
        numbers = numbers[-1:]  # the tips are numbers
    if len(numbers) > 1 or (first and re.search("(?i)min|max", title.cell(numbers[0]))):
        raise InputError(
            f"{table.place(rows[first])}: cannot tell which number is the age to fix; give its "
            "column the heading age"
        )
    if first and not title.cell(numbers[0])[:1].isalpha():
        text = excerpt(" ".join(title.cells).strip())
        warn(f"{table.place(title)}: {text} has no age, and was taken for a title")
    return Columns(Table(table.name, rows[first:]), {"age": numbers})


def _taxon_columns(columns: Columns) -> list[list[int]]:
    """Groups of columns, of which the first that a row fills gives its taxa.

    A pair of taxa says more than the name beside it, which may be the user's own.
    """
    numbers = [columns.column(role) for role in ("age", "min", "max")]
    others = [at for at in range(len(columns.headings)) if at not in numbers]
    texts = [at for at in others if any(re.search(r"[^\W\d]", x.cell(at)) for x in columns.rows)]
    pair, named = columns.at.get("pair", []), columns.at.get("name", [])
    named = [at for at in named if at in texts] or named
    if len(pair) == 1:  # as in taxon,other_taxon
        pair = sorted([*named[-1:], *pair])
    if len(named) == 2 and len({heading(columns.headings[at]) for at in named}) == 1:
        pair = named
    groups = [pair, *([at] for at in reversed(named))] if pair or named else [texts[:2]]
    return list(filter(None, groups))


def _taxa(record: Record, groups: list[list[int]], age_column: int) -> tuple[str, ...]:
    before = list(range(age_column)) or list(range(1, len(record.row.cells)))
    for group in groups or [before[-2:]]:
        if cells := [cell for cell in map(record.row.cell, group) if not is_blank(cell)]:
            return tuple(cells if cells[1:] else filter(None, re.split(_BETWEEN_TAXA, cells[0])))
    raise record.error(f"the age has no taxon beside it. {_ADVICE}")


def _is_age(cell: str) -> bool:
    return number_in(cell, _UNIT) is not None


def _age(record: Record, role: str) -> float:
    cell = record.text(role)
    age = record.number(role, _UNIT) if _is_age(cell) else None
    return checked_age(age if age is not None and 0 <= age < MOST_AGE else cell, record.place)
