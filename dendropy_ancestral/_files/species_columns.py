"""Which columns of a species list hold what: by their headings, or else by their cells."""

from __future__ import annotations

import re
from collections.abc import Sequence

from dendropy_ancestral._base.errors import InputError, listed, warn
from dendropy_ancestral._files.tables.columns import Columns, find_columns, is_title, number_in
from dendropy_ancestral._files.tables.reading import warn_of_title
from dendropy_ancestral._files.tables.table import Row, Table
from dendropy_ancestral._files.vocabulary import heading, is_blank
from dendropy_ancestral._names.families import is_family_name
from dendropy_ancestral._names.parsing import parse

_SAMPLE_SIZE = 200
_LAYOUT = {
    "species_relative": "speciesrelative",
    "genus_relative": "genusrelative",
    "placed_by": "placedby",
    "ranks": "ranks",
    "list": "(?:species|taxa|taxon|sp|tips?|names?)list (?:scientific|latin|species|taxon|)names",
    "unnamed": "x v1 0 value",  # as R and pandas head a column that has no name
}


def species_columns(table: Table) -> Columns:
    """The columns of a list. Those of the role ``parts`` make up each name."""
    return headed(table) or _by_cells(table)


def headed(table: Table) -> Columns | None:
    """The columns under a header, if there is one."""
    columns = find_columns(table, _LAYOUT, "name species list tips genus family unnamed", taxa=True)
    if columns is None or any(share_of_species(row.cells) > 0.5 for row in columns.titles[1:]):
        return None
    at, rows = columns.at, columns.rows[:_SAMPLE_SIZE]
    # The likeliest first. A column of "names" may have common names.
    vague = [n for n in at.get("name", []) if heading(columns.headings[n]) == "name"]
    choices = [[n] for n in at.get("name", []) + at.get("species", [])[:1] if n not in vague]
    if "genus" in at and "species" in at:
        choices.append([columns.column(x) for x in ("genus", "species", "marker", "subspecies")])
    choices += [[n] for role in ("species", "list") for n in at.get(role, [])]
    choices += [[n] for n in vague + at.get("tips", []) + at.get("unnamed", [])]
    if not choices:
        others = [[n] for n in range(len(columns.headings)) if _share([n], rows)]
        choices = [*others, at.get("genus") or at["family"]]
    if "placed_by" in at and vague:  # the placements of an earlier run
        choices, at["taxon"] = [vague], [n for n in at["name"] if n not in vague]
    at["parts"] = max(choices, key=lambda parts: _share(parts, rows) > 0.5)
    return columns


def whole_name(parts: Sequence[int], row: Row) -> str:
    """A name from its columns, each of which may repeat those before it."""
    name = ""
    for part in (cell for cell in map(row.cell, parts) if not is_blank(cell)):
        is_whole = part.lower().replace("_", " ").startswith(name.lower() + " ")
        name = part if is_whole or not name else f"{name} {part}"
    return name.replace("\xa0", " ")


def share_of_species(cells: Sequence[str]) -> float:
    """How many of the cells that have a value are like ``Mus musculus`` or ``Mus sp.``."""
    names = [parse(cell) if ";" not in cell else parse("") for cell in cells if not is_blank(cell)]
    return sum(bool(x.genus and (x.epithet or x.qualifier)) for x in names) / max(len(names), 1)


def _by_cells(table: Table) -> Columns:
    """With no header, each column is told by what it holds."""
    table = Table(table.name, _without_titles(table), table.unit)
    rows = table.rows[:_SAMPLE_SIZE]
    columns = [[row.cell(at) for row in rows] for at in range(len(rows[0].cells) if rows else 0)]
    families = [
        at
        for at, cells in enumerate(columns)
        if _most(list(map(is_family_name, filter(None, cells))))
    ]
    others = [at for at in range(len(columns)) if at not in families]
    names = [[at] for at in others if _share([at], rows) > 0.5]
    names = names or [[at, at + 1] for at in others[:-1] if _share([at, at + 1], rows) > 0.5]
    names = names or [[at] for at in others if _are_words(columns[at])] or [[0]]
    if len(names) > 1 and not _share(names[0], rows):
        raise InputError(
            f"{table.place(rows[0])}: no column of {listed(rows[0].cells)} is plainly the "
            "species; put a row above with the headings species, genus and family"
        )
    if len(names) > 1:
        warn(
            f"{table.name} has no header, so the species are taken from column {names[0][0] + 1}; "
            "to choose another, head it 'species'"
        )
    own = [parse(row.cell(names[0][0])).genus for row in rows]
    genera = [
        at
        for at in others
        if at not in names[0]
        and _most([a == b for a, b in zip(columns[at], own, strict=True) if a])
    ]
    return Columns(table, {"parts": names[0], "genus": genera, "family": families})


def _without_titles(table: Table) -> list[Row]:
    """The rows below any titles, and below a header of unknown words above columns of numbers."""
    rows = table.rows
    while len(rows) > 1 and rows[0].size == 1:
        is_alone = all(row.size > 1 for row in rows[1:_SAMPLE_SIZE]) and is_title(rows[0])
        words = r"(?i).*(?:\b(?:species|taxa|names|tips|(?:check|sp)?list)\b.*|:)"
        if not (is_alone or re.fullmatch(words, rows[0].text)):
            break
        warn_of_title(table, rows[0])
        rows = rows[1:]
    for at in range(1, len(rows[0].cells) if len(rows) > 1 else 0):
        first, *below = (row.cell(at) for row in rows[:_SAMPLE_SIZE])
        if below[0] and _are_words([first]) and not _are_words(below):
            warn(
                f"{table.place(rows[0])}: {rows[0].text!r:.80} was taken for a header and skipped. "
                "If it is none, put a row above it with the heading 'species'"
            )
            return rows[1:]
    return rows


def _share(parts: Sequence[int], rows: Sequence[Row]) -> float:
    return share_of_species([whole_name(parts, row) for row in rows])


def _are_words(cells: list[str]) -> bool:
    return any(
        not is_blank(cell) and number_in(cell) is None and re.search(r"[^\W\d]", cell)
        for cell in cells
    )


def _most(verdicts: list[bool]) -> bool:
    return 2 * sum(verdicts) > len(verdicts)
