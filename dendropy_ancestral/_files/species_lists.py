"""The species that a user wants as tips, from a file or from Python."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import compress, groupby, zip_longest

from dendropy_ancestral._base.errors import InputError, NotATreeError, counted, listed, warn
from dendropy_ancestral._files import vocabulary
from dendropy_ancestral._files.source import AnyPath, display_name
from dendropy_ancestral._files.tables.columns import Columns, find_columns, is_title, number_in
from dendropy_ancestral._files.tables.reading import read_table, table_of, warn_of_title
from dendropy_ancestral._files.tables.table import Row, Table
from dendropy_ancestral._files.trees.tree_file import holds_trees
from dendropy_ancestral._files.vocabulary import RANKS, heading, is_blank
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.families import is_family_name
from dendropy_ancestral._names.parsing import binomial_in, parse
from dendropy_ancestral._tips.placements import ListedSpecies

_SAMPLE_SIZE = 200
_LAYOUT = {
    "species_relative": "speciesrelative",
    "genus_relative": "genusrelative",
    "placed_by": "placedby",
    "ranks": "ranks",
    "list": "(?:species|taxa|taxon|sp|tips?|names?)list (?:scientific|latin|species|taxon|)names",
    "unnamed": "x v1 0 value",  # as R and pandas head a column that has no name
}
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
    table = Table(table.name, rows and _upright(rows))
    return _without_repeats(_listed(_by_headings(table) or _by_cells(table)), table.name)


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
    is_line = len(names) > 1 and _share_of_species(names) > 0.5
    return [Row(row.line, [name]) for name in names] if is_line else rows


def _is_header(cells: Iterable[object]) -> bool:
    return _by_headings(table_of([cells], "")) is not None


def _by_headings(table: Table) -> Columns | None:
    """The columns under a header, if there is one. Those of the role ``parts`` make up a name."""
    columns = find_columns(table, _LAYOUT, "name species list tips genus family unnamed", taxa=True)
    if columns is None or any(_share_of_species(row.cells) > 0.5 for row in columns.titles[1:]):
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


def _whole_name(parts: Sequence[int], row: Row) -> str:
    """A name from its columns, each of which may repeat those before it."""
    name = ""
    for part in (cell for cell in map(row.cell, parts) if not is_blank(cell)):
        is_whole = part.lower().replace("_", " ").startswith(name.lower() + " ")
        name = part if is_whole or not name else f"{name} {part}"
    return name.replace("\xa0", " ")


def _share_of_species(cells: Sequence[str]) -> float:
    """How many of the cells that have a value are like ``Mus musculus`` or ``Mus sp.``."""
    names = [parse(cell) if ";" not in cell else parse("") for cell in cells if not is_blank(cell)]
    return sum(bool(x.genus and (x.epithet or x.qualifier)) for x in names) / max(len(names), 1)


def _by_cells(table: Table) -> Columns:
    """With no header, each column is told by what it holds."""
    table = Table(table.name, _without_titles(table), table.unit)
    rows = table.rows[:_SAMPLE_SIZE]
    columns = [[row.cell(at) for row in rows] for at in range(len(rows[0].cells) if rows else 0)]
    families = [at for at, cells in enumerate(columns) if _most(map(is_family_name, cells), cells)]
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
    genera = [at for at in others if _most(map(str.__eq__, columns[at], own), columns[at])]
    genera = [at for at in genera if at not in names[0]]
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
    return _share_of_species([_whole_name(parts, row) for row in rows])


def _are_words(cells: list[str]) -> bool:
    texts = (cell for cell in cells if not is_blank(cell) and number_in(cell) is None)
    return any(re.search(r"[^\W\d]", text) for text in texts)


def _most(verdicts: Iterable[bool], cells: list[str]) -> bool:
    """Whether something holds of most of the cells that are filled."""
    return 2 * sum(compress(verdicts, cells)) > sum(map(bool, cells))


def _listed(columns: Columns) -> Iterator[ListedSpecies]:
    roles = [role for role in (*_IN_ORDER[1:], *RANKS) if role in columns.at]
    for record in columns:
        name, meant = _whole_name(columns.at["parts"], record.row), None
        cells = {role: text for role in roles if (text := record.text(role)) and _is_name(text)}
        if "placed_by" in columns.at:  # a table of placements tells what else its rows had
            by, taxon = record.text("placed_by"), record.text("taxon")
            cells |= re.findall(r"(\w+) ([^;]+)", record.text("ranks"))
            if by == "relative":
                cells["species_relative" if binomial_in(taxon) else "genus_relative"] = taxon
            elif by == "corrected":  # the row's taxa no longer hold, unless it stays in one of them
                stays = parse(taxon).genus in (parse(name).genus, *cells.values())
                cells, meant = cells if stays else {}, taxon
        genus, family, sister, sister_genus = (cells.get(role, "") for role in _IN_ORDER[1:])
        below = tuple((rank, cells[rank]) for rank in _BELOW_FAMILY if rank in cells)
        above = tuple((rank, cells[rank]) for rank in _ABOVE_FAMILY if rank in cells)
        place = f"{columns.table.unit} {record.line}"
        yield ListedSpecies(name, genus, family, sister, sister_genus, place, below, above, meant)


def _is_name(cell: str) -> bool:
    is_plain = cell.isalpha() and cell.lower() not in vocabulary.SUSPECT_WORDS
    return is_plain or not vocabulary.is_placeholder(cell)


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
        names = [_cells(key, "a key")["species"] for key in items]
        families = [x if is_family_name(str(x)) else "" for x in items.values()]
        items = [{"species": a, "family": b} for a, b in zip(names, families, strict=True)]
    elif isinstance(items, Set):
        items = sorted(items, key=str)
    numbered = [(at, _cells(item, f"item {at}")) for at, item in enumerate(items, 1)]
    rows: list[ListedSpecies] = []
    for header, alike in groupby(numbered, key=lambda pair: list(pair[1])):
        body = [Row(at, [str(x).strip() for x in cells.values()]) for at, cells in alike]
        columns = _by_headings(Table("tips", [Row(0, list(map(str, header))), *body], "item"))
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
