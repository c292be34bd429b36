"""The species that a user wants as tips, from a file or from Python."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import groupby, zip_longest

from dendropy_ancestral._base.errors import InputError, NotATreeError, counted, listed, warn
from dendropy_ancestral._files.source import AnyPath, display_name
from dendropy_ancestral._files.species_columns import (
    headed,
    share_of_species,
    species_columns,
    whole_name,
)
from dendropy_ancestral._files.tables.columns import Columns
from dendropy_ancestral._files.tables.reading import read_table, table_of
from dendropy_ancestral._files.tables.table import Row, Table
from dendropy_ancestral._files.trees.tree_file import holds_trees
from dendropy_ancestral._files.vocabulary import RANKS, SUSPECT_WORDS, is_placeholder
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.families import is_family_name
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._tips.placements import ListedSpecies

_BULLET = r"^(?:(?:\d+[.)]|[-*\u2022])\s+|>\s*)"
#: Phylomatic's ``family/genus/species``.
_PATH = r"([A-Za-z]+)/([A-Za-z-]+)/([^/]+)"
#: The cells of a tuple in Python.
_IN_ORDER = ("species", "genus", "family", "species_relative", "genus_relative")
#: Lowest first.
_BELOW_FAMILY = RANKS[RANKS.index("genus") - 1 : RANKS.index("family") : -1]
_ABOVE_FAMILY = RANKS[RANKS.index("family") - 1 :: -1]


def read_species(path: AnyPath) -> list[ListedSpecies]:
    """The rows of a list or table, however it was saved."""
    if holds_trees(path):
        raise InputError(
            f"{display_name(path)} holds a tree, not a list of species; put one name on each line"
        )
    table = read_table(path)
    rows = table.rows
    if rows and rows[0].text.startswith(">"):  # an alignment, or its headers
        rows = [Row(row.line, [row.text]) for row in rows if row.text.startswith(">")]
    if rows and len(rows[0].cells) == 1:
        rows = _in_cells(rows)
    columns = species_columns(Table(table.name, rows and _upright(rows)))
    return _without_repeats(_listed(columns), table.name)


def _in_cells(rows: list[Row]) -> list[Row]:
    """One column may hide several, parted by slashes, or by blanks where names have none."""
    lines = [re.sub(_BULLET, "", row.cells[0]) for row in rows]
    paths = [re.fullmatch(_PATH, line) for line in lines]
    words = [line.split() for line in lines]
    cells = [[line] for line in lines]
    if all(paths[1:]) and paths[-1]:
        cells = [[path[3], path[2], path[1]] if path else [] for path in paths]
    elif len(set(map(len, words))) == 1 and all("_" in "".join(row) for row in words[1:] or words):
        is_one_row = len(words) == 1 and all("_" in word for word in words[0])
        cells = words if is_one_row or _is_header(words[0]) else cells
    return [Row(row.line, new) for row, new in zip(rows, cells, strict=True) if new]


def _upright(rows: list[Row]) -> list[Row]:
    """Names may run along a line, as in a sentence or above a matrix of sites."""
    row, *below = rows
    names = [cell for cell in row.cells if cell]
    counts = (cell for other in below for cell in other.cells[1:] if cell)
    if not all(re.fullmatch(r"[-+\d.,eE]+|NA|x", cell) for cell in counts) or _is_header(names):
        return rows
    if below and row.cells[0]:
        del names[0]  # it heads the sites
    is_line = len(names) > 1 and share_of_species(names) > 0.5
    return [Row(row.line, [name]) for name in names] if is_line else rows


def _is_header(cells: Iterable[object]) -> bool:
    return headed(table_of([cells], "")) is not None


def _listed(columns: Columns) -> Iterator[ListedSpecies]:
    roles = [role for role in (*_IN_ORDER[1:], *RANKS) if role in columns.at]
    is_review = "placed_by" in columns.at
    for record in columns:
        cells = {role: text for role in roles if (text := record.text(role))}
        cells = {role: text for role, text in cells.items() if _is_name(text)}
        if is_review:  # a table of placements tells what else its rows had
            by, taxon = record.text("placed_by"), record.text("taxon")
            sister = "species_relative" if binomial_in(taxon) else "genus_relative"
            cells[{"relative": sister, "corrected": by}.get(by, "")] = taxon
            cells |= re.findall(r"(\w+) ([^;]+)", record.text("ranks"))
        genus, family, sister, sister_genus = (cells.get(role, "") for role in _IN_ORDER[1:])
        below, above = (
            tuple((rank, cells[rank]) for rank in ranks if rank in cells) if cells else ()
            for ranks in (_BELOW_FAMILY, _ABOVE_FAMILY)
        )
        name, place = (
            whole_name(columns.at["parts"], record.row),
            f"{columns.table.unit} {record.line}",
        )
        yield ListedSpecies(
            name,
            genus,
            family,
            sister,
            sister_genus,
            place,
            below,
            above,
            cells.get("corrected", ""),
        )


def _is_name(cell: str) -> bool:
    return (cell.isalpha() and cell.lower() not in SUSPECT_WORDS) or not is_placeholder(cell)


def _without_repeats(rows: Iterable[ListedSpecies], source: str) -> list[ListedSpecies]:
    """The rows that have a name, each name once. A repeat fills in what the first row lacks."""
    first: dict[str, ListedSpecies] = {}
    blank, repeats = [], []
    for row in rows:
        key = name_key(row.name)
        if not key:
            blank.append(row.place)
        elif key in first:
            repeats.append(f"{row.name!r} ({row.place})")
            first[key] = row._replace(**{k: v for k, v in first[key]._asdict().items() if v})
        else:
            first[key] = row
    if not first:
        raise InputError(f"{source} names no species; list the tips that the tree should have")
    if blank:
        warn(f"{source}: skipped {counted(len(blank), 'row')} with no species: {listed(blank, 3)}")
    if repeats:
        count = counted(len(repeats), "repeat")
        warn(f"{source}: skipped {count}, since a species is one tip: {listed(repeats, 3)}")
    return list(first.values())


def species_from(items: Iterable[object]) -> list[ListedSpecies]:
    """Names, taxa, rows of species, genus and family, or a data frame or dict of such columns."""
    if hasattr(items, "columns") and hasattr(items, "to_dict"):
        items = items.to_dict("records")
    elif isinstance(items, Mapping) and _is_header(items):
        cells = ([column] if isinstance(column, str) else column for column in items.values())
        items = [dict(zip(items, row, strict=True)) for row in zip_longest(*cells)]
    elif isinstance(items, Mapping):
        items = [
            {
                "species": _cells(key, "a key")["species"],
                "family": x if is_family_name(str(x)) else "",
            }
            for key, x in items.items()
        ]
    elif isinstance(items, Set):
        items = sorted(items, key=str)
    numbered = [(at, _cells(item, f"item {at}")) for at, item in enumerate(items, 1)]
    rows: list[ListedSpecies] = []
    for header, alike in groupby(numbered, key=lambda pair: list(pair[1])):
        body = [Row(at, [str(x).strip() for x in cells.values()]) for at, cells in alike]
        columns = headed(Table("tips", [Row(0, list(map(str, header))), *body], "item"))
        if columns is None:
            raise _no_species(numbered[body[0].line - 1][1], f"item {body[0].line}")
        rows += _listed(columns)
    return _without_repeats(rows, "tips")


def _cells(item: object, place: str) -> Mapping[str, object]:
    if hasattr(item, "_asdict"):
        item = item._asdict()
    if isinstance(item, Mapping):
        return item
    if isinstance(item, str | int | float | None):
        return {"species": item}
    if isinstance(item, tuple | list) and 0 < len(item) <= len(_IN_ORDER):
        return dict(zip_longest(_IN_ORDER, item))
    if isinstance(label := getattr(getattr(item, "taxon", None) or item, "label", None), str):
        return {"species": label}
    raise _no_species(item, place)


def _no_species(item: object, place: str) -> NotATreeError:
    return NotATreeError(
        f"tips, {place}: {item!r:.60} is no species; give a name, a tuple of species, genus and "
        "family, or a dict with those keys"
    )
