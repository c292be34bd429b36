"""Tables of ages: a taxon or two, and an age or bounds, in each row. Phylocom's file is one."""

from __future__ import annotations

import re
from math import isclose

from dendropy_ancestral._base.errors import InputError, counted, warn
from dendropy_ancestral._dating.sources import MOST_AGE, AgeTable, Calibration, calibration
from dendropy_ancestral._files.tables.columns import Columns, Record, find_columns, number_in
from dendropy_ancestral._files.tables.table import HEAD_ROWS, Row, Table
from dendropy_ancestral._files.trees.document import excerpt
from dendropy_ancestral._files.vocabulary import heading, is_blank

_UNIT = r"(?:ma|mya?|myrs?|millions?(?:of)?years(?:ago)?)"
_AGE = r"(?:age|date|time|height|tmrca)s?"
_WHICH_AGE = "(?:node|crown|clade|fixed|mean|median|estimated|divergence|calibration|split)*"
_TAXON = "(?:taxon|taxa|tip|species|spec|sp|name|label|descendant|desc|leaf|otu|terminal)"
_SIDE = "(?:[ablr12]|one|two|left|right|first|second|other)"
_ANY_AGE = rf"{_WHICH_AGE}(?:{_AGE}(?:mean|median)?(?:in)?{_UNIT}?|{_UNIT})|mean|median"
_BOUND = rf"(?:crown|fossil|hard)?(?:{_AGE})?(?:%s)(?:bound)?(?:crown)?(?:{_AGE})?(?:in)?{_UNIT}?"
_MIN, _MAX = _BOUND % "min|minimum|lower|youngest", _BOUND % "max|maximum|upper|oldest"
_LAYOUT = {
    "age": rf"age{_UNIT}? {_ANY_AGE}",
    "min": _MIN,
    "max": _MAX,
    "stem_age": rf"stem(?:{_ANY_AGE})|{_AGE}stem",
    "stem_min": rf"stem{_MIN}|{_MIN}stem(?:age)?",
    "stem_max": rf"stem{_MAX}|{_MAX}stem(?:age)?",
    "stem": "(?:is)?stem",
    "crown": "(?:is)?crown",
    "kind": "(?:node|age|bound|constraint)?(?:type|kind)|bound|(?:crown|stem)(?:or)?(?:crown|stem)",
    "pair": rf"(?:{_TAXON}|mrca){_SIDE}|{_SIDE}(?:{_TAXON}|mrca)|{_SIDE}",
    "name": rf"(?:{_TAXON}|clade|node|group|mrca|scientific|order|family|genus)+",
    "fitted": "fittedage",
    "tree": "tree",
}
#: A cell that says what kind of age its row gives, and the same beside a name.
_KIND = r"(?i)(stem|total|crown|min|max)(?:imum)?\.?(?:[ _-]?(?:age\b.*|group|node|bound))?"
#: What else a cell may say under a heading such as ``type``: a kind, or nothing of one.
_SHORT_KINDS = {"s": "stem", "c": "crown", "lower": "min", "upper": "max"}
_NO_KIND = "fixed|exact|point|range|node|mrca|root|tip|fossil|primary|secondary"
_CROWN_OR_STEM = r"(?i)^(?:stem|crown)(?:[ -]group)?[ _-]|[ _]\(?(?:stem|crown)\)?$"
_BETWEEN_TAXA = r"\s+[+&]\s+|\s*[,;](?![^(]*\)|\s*\d{4})\s*|\s+(?=[A-Z][a-z]+_\S+$)"
_MOST_TITLES = 5
_ADVICE = (
    "Give a taxon, or two for their common ancestor, and then an age, under a header such as "
    "taxon,age or taxon1,taxon2,min,max"
)


def read_ages(table: Table) -> AgeTable:
    table = _split_at_blanks(table)
    columns = age_columns(table) or _without_header(table)
    groups = _taxon_columns(columns) if columns.header else []
    ages, blanks = [], []
    for record in columns:
        if "fitted" in columns.at:
            ages += _edited(record)
            continue
        rows = [row for of in ("", "stem_") if (row := _calibration(record, groups, of))]
        if not rows and any(map(_is_age, record.row.cells)):
            raise record.error(f"the row's age is not under the heading of the ages. {_ADVICE}")
        ages += rows
        blanks += [] if rows else [record.place]
    if not ages and "fitted" not in columns.at:
        raise InputError(f"{table.name} holds no tree and no age. {_ADVICE}")
    title = heading(columns.headings[columns.column("age")]) if columns.header else ""
    are_years = ages and all(1500 <= row.low == row.high < 2100 for row in ages)
    if are_years and not re.search(rf"age|height|{_UNIT}$", title):
        warn(
            f"{table.name}: {ages[0].low:g} looks like a calendar year, but was read as an age. "
            "Give years as lines 'name year' with no header, or head the column 'age'",
            changes_result=True,
        )
    if blanks:
        warn(f"{blanks[0]}: {counted(len(blanks), 'row')} with no age, left out")
    return AgeTable(table.name, ages)


def age_columns(table: Table) -> Columns | None:
    """The columns under a header that names an age, if the table has one."""
    # Compiling the patterns takes longer than reading a table, and few tables need the stems'.
    has_stems = any("stem" in row.text.lower() for row in table.rows[:HEAD_ROWS])
    layout = {role: x for role, x in _LAYOUT.items() if has_stems or "stem" not in role}
    columns = find_columns(table, layout, "age min max stem_age stem_min stem_max")
    header = columns and columns.header
    return columns if header and header.size > 1 and not any(map(_is_age, header.cells)) else None


def _calibration(record: Record, groups: list[list[int]], prefix: str) -> Calibration | None:
    """What a row gives in the columns of crowns, or of stems. Its other cells may say more."""
    age, low, high = (_age(record, prefix + role) for role in ("age", "min", "max"))
    if (age, low, high) == (None, None, None):
        return None
    words = _kinds(record)
    if age is not None:
        least, most = (x if isinstance(x, float) else None for x in (low, high))
        if isinstance(age, float) and not (least or 0) <= age <= (age if most is None else most):
            raise record.error(f"the age {age:g} is outside the row's own minimum and maximum")
        low, high = None if "max" in words else age, None if "min" in words else age
    taxa = _taxa(record, groups, record.columns.column("age"))
    plain = tuple(re.sub(_CROWN_OR_STEM, "", name) or name for name in taxa)
    is_named = plain != taxa and any(re.search(r"(?i)\bstem\b", x.replace("_", " ")) for x in taxa)
    is_stem = prefix or words & {"stem", "total"} or is_named
    return calibration(plain, low, high, record.place, bool(is_stem))


def _kinds(record: Record) -> set[str]:
    """What kinds of age a row's cells name. A column of kinds must be understood."""
    words = {x[1].lower() for cell in record.row.cells if (x := re.fullmatch(_KIND, cell))}
    for role, other in (("stem", "crown"), ("crown", "stem")):
        if record.text(role) and not re.fullmatch(_KIND, record.text(role)):
            words.add(role if record.flag(role) else other)
    for cell in map(record.row.cell, record.columns.at.get("kind", ())):
        if cell.lower() in _SHORT_KINDS:
            words.add(_SHORT_KINDS[cell.lower()])
        elif not (is_blank(cell) or re.fullmatch(f"{_KIND}|{_NO_KIND}", cell)):
            raise record.error(
                f"{cell!r:.60} is no kind of age; write crown, stem, min or max, or give its "
                "column a heading such as notes"
            )
    return words


def _edited(record: Record) -> list[Calibration]:
    """A row of moved ages fixes its node only if its age is no longer the one that was fitted."""
    age, fitted = _age(record, "age"), record.number("fitted")
    if age is None or (isinstance(age, float) and fitted and isclose(age, fitted, rel_tol=1e-9)):
        return []
    node, clade = (record.row.cell(at) for at in [*record.columns.at.get("name", ()), -1, -1][:2])
    row = calibration(tuple((clade or node).split(" + ")), age, age, record.place)
    tree, number = (int(x[:12]) if x.isdecimal() else -1 for x in (record.text("tree"), node))
    return [row._replace(tree=max(tree - 1, -1), node=number)]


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
            f"{table.place(rows[first])}: cannot tell which number is the age; give the "
            "columns headings such as age, min and max"
        )
    if first and not title.cell(numbers[0])[:1].isalpha():
        text = excerpt(" ".join(title.cells).strip())
        warn(f"{table.place(title)}: {text} has no age, and was taken for a title")
    return Columns(Table(table.name, rows[first:]), {"age": numbers})


def _taxon_columns(columns: Columns) -> list[list[int]]:
    """Groups of columns, of which the first that a row fills gives its taxa.

    A pair of taxa says more than the name beside it, which may be the user's own.
    """
    cells = zip(*(row.cells for row in columns.rows), strict=False)
    texts = [at for at, column in enumerate(cells) if any(map(_may_be_name, column))]
    texts = [at for at in texts if at not in (columns.column("kind"), columns.column("crown"))]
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


def _may_be_name(cell: str) -> bool:
    is_other = is_blank(cell) or _is_age(cell) or re.fullmatch(_KIND, cell)
    return not is_other and bool(re.search(r"[^\W\d]", cell))


def _is_age(cell: str) -> bool:
    return number_in(cell, _UNIT) is not None


def _age(record: Record, role: str) -> float | str | None:
    """A cell that is no age comes back as it is, to be named in the error."""
    cell = record.text(role)
    age = record.number(role, _UNIT) if _is_age(cell) else None
    if role.endswith("max") and cell.lower() in ("inf", "infinity"):
        return None
    return age if age is not None and 0 <= age < MOST_AGE else cell or None
