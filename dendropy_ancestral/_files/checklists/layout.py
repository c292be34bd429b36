"""The role of each column of a checklist, and its cells by their roles."""

import re
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import repeat

from dendropy_ancestral._base.errors import listed
from dendropy_ancestral._files import vocabulary
from dendropy_ancestral._files.checklists.column_spec import LEFT_OUT, ROLES, spelled
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.tables.columns import Cells, Columns
from dendropy_ancestral._files.tables.table import Row, TextTable
from dendropy_ancestral._files.vocabulary import BLANKS, LEVEL, heading, meaning_of
from dendropy_ancestral._names import printed

_DITTO = frozenset({'"', "''", "”", "〃", "ditto", "Ditto", "idem"})
_DEEPEST_LINEAGE = 40
_MOST_SHOWN = 12
#: What stands around a lineage in the title of one of UNITE's sequences.
_LABELS = r"^.*\|(?=[dk]__)|;sh__.*|\|.*"
#: The id after each of MIDORI's names, and the names with which it fills the missing ranks.
_TAXON_ID = r"_-?\d+(?=[;,|(]|$)"
_FILLER = r"\b(?:\w__)?(?:phylum|class|order|family|genus)_[^;,|]*"
#: Where it gives every rank, that stands before the name.
_RANK = rf"\b(?:{vocabulary.ANY_RANK}|no.rank|species.(?:sub)?group)_(?=[^a-z])"


class Column:
    """A column's heading, and its cells in the first rows."""

    def __init__(self, at: int, title: str, cells: list[str], role: str = "") -> None:
        self.at, self.heading, self.cells, self.role = at, heading(title), cells, role
        self.meaning, self.doubt = meaning_of(title)
        self.filled = [cell for cell in cells if cell not in BLANKS]
        self.is_text = not shapes.are(shapes.NUMBER, self.filled, 1)
        self.is_distinct = len(set(cells)) == len(cells)

    @cached_property
    def names(self) -> list[str]:
        """The different cells, less placeholders. A lineage is one only if its first name is."""
        return [x for x in set(self.cells) if not vocabulary.is_placeholder(re.split("[;|]", x)[0])]

    @property
    def is_rank(self) -> bool:
        return self.role in LEVEL or self.role == "clade"

    def has(self, shape: shapes.Shape, share: float = 0.6) -> bool:
        return shapes.are(shape, self.names, share)


class Layout(Columns):
    """`at` has the roles other than the ranks. A table without a header has blank headings."""

    table: TextTable

    def __init__(self, table: TextTable, header: Row | None, start: int = 0) -> None:
        super().__init__(table, {}, header, start)
        self.rows = [row for row in self.rows if not row.is_comment]
        if not header:
            self.headings = [""] * max((len(row.cells) for row in self.rows), default=0)
        #: What a blank cell stands for in some columns.
        self.defaults: dict[int, str] = {}
        #: The ranks above the species and their columns, highest first. A genus may have -1.
        self.ranks: list[tuple[str, int]] = []
        #: The columns that may hold tips. The first has the role if any has.
        self.candidates: list[int] = []
        #: The user named the column of tips; a blank rank means the same as above.
        self.is_chosen = self.fills_down = False

    @cached_property
    def columns(self) -> list[Column]:
        return [
            Column(at, text, [row.cell(at) or self.defaults.get(at, "") for row in self.rows])
            for at, text in enumerate(self.headings)
        ]

    def first(self, role: str) -> Column:
        """The surest column of a role, or a blank one at -1."""
        found = (column for column in self.columns if column.role == role)
        return min(found, key=lambda column: column.doubt, default=Column(-1, "", []))

    @property
    def rank_columns(self) -> list[int]:
        return [at for _, at in self.ranks if at >= 0]

    @property
    def has_species(self) -> bool:
        return "species" in self.at or "name" in self.at

    @property
    def is_outline(self) -> bool:
        """Whether only the order of the rows, and the rank of each, say what holds what."""
        return not self.rank_columns and self.at.keys() & {"rank", "lineage", "parent"} == {"rank"}

    @cached_property
    def guesses_authors(self) -> bool:
        """Whether capitalised words after a name are its author, as most are or Darwin Core's."""
        if "author" in self.at or not self.has_species:
            return False
        column = self.columns[(self.at.get("name") or self.at["species"])[-1]]
        is_term = column.heading == "scientificname"
        authored = [printed.plain_name(name) != printed.unmarked(name) for name in column.names]
        return (is_term and "id" in self.at) or 2 * sum(authored) > len(authored)

    @property
    def mark(self) -> str:
        """What stands between the names of a lineage."""
        text = "\n".join(self.first("lineage").cells)
        has_commas = re.search(rf", ?(?:{shapes.PREFIX})", text)
        return "," if has_commas else next((mark for mark in ";|>/" if mark in text), ";")

    @cached_property
    def spread(self) -> list[int]:
        """The columns after the lineage's, if that has a cell for each rank."""
        lineage = self.first("lineage")
        goes_on = any(re.match(shapes.PREFIX, row.cell(lineage.at + 1)) for row in self.rows)
        is_spread = lineage.at >= 0 and goes_on and ";" not in "".join(lineage.cells)
        return list(range(lineage.at + 1, lineage.at + _DEEPEST_LINEAGE)) if is_spread else []

    @cached_property
    def _clutter(self) -> str:
        """A pattern for what the cells of ranks and lineages hold besides their names."""
        columns = [x for x in self.columns if x.is_rank or x.role in ("lineage", "species")]
        text = "\n".join(name for column in columns for name in column.names)
        if "|" in text and re.search("[dk]__[^|\n]*;", text):
            return _LABELS
        # Numbers are ids if nearly every name has one, and needs none to tell it from the others.
        parts = set(re.findall(r"\b[^\W\d][^;,|(\n]+", text))
        stems = {re.sub(_TAXON_ID, "", part) for part in parts if re.search(_TAXON_ID, part)}
        other = _RANK if re.search(r"\bspecies_", text) else _FILLER
        return f"{_TAXON_ID}|{other}" if len(stems) > 0.8 * len(parts) else ""

    def reading(self, tips: int = -1) -> str:
        """The line that says how the table is read, if the tips are in some column or in none."""
        roles, headings = {**self.at, "tips": [tips]}, self.headings
        used = self.ranks + [(role, at) for role in ROLES for at in roles.get(role, ())]
        pairs = [f"{role}={spelled(at, headings)}" for role, at in used if at >= 0]
        pairs += ["header=none"] * (not any(headings)) + ["blanks=above"] * self.fills_down
        taken = {at for _, at in used}
        taken.update(x.at for x in self.columns if x.at in self.spread and "__" in "".join(x.cells))
        rest = [x for x in self.columns if x.at not in taken and (x.heading or x.filled)]
        # Their list is cut short, so the likeliest come first.
        rest.sort(key=lambda x: x.meaning in ("", "other") and not x.has(shapes.GROUP))
        shown = [spelled(x.at, headings) if n < _MOST_SHOWN else "" for n, x in enumerate(rest)]
        return ", ".join(pairs) + f"; {LEFT_OUT}: {listed(shown, _MOST_SHOWN)}" * bool(rest)

    def by_role(self, places: bool, only: set[int] | None = None) -> Iterator[Cells]:
        """The rows, with or without what `places` them. ``plain`` has their names less authors."""
        roles = [x for x in self.at if places or x not in ("lineage", "species", "subspecies")]
        ranked = [*self.rank_columns, *self.at.get("species", ())] * places
        wanted = [at for role in roles for at in self.at[role]] + ranked + self.candidates
        above, lineage_of = [""] * len(ranked), partial(_lineage_of, [])
        # Only its own semicolons could make a lineage overflow unseen.
        is_ragged = "lineage" in self.at and (self.table.separator != ";" or bool(self.spread))
        for cells in self.batches(wanted + self.spread * places, only, is_ragged):
            for at in self.defaults.keys() & set(wanted):
                cells[at] = [cell or self.defaults[at] for cell in cells[at]]
            columns = _filled_down([cells[at] for at in ranked], above, self.fills_down)
            cells.update(zip(ranked, columns, strict=True))
            for at in ranked + self.at.get("lineage", []) if self._clutter else ():
                cells[at] = [re.sub(self._clutter, "", cell) for cell in cells[at]]
            cells.update({role: cells[self.column(role)] for role in roles})
            if self.spread and places:  # a short lineage may be followed by a confidence
                rows = cells.rows("lineage", *self.spread)
                cells["lineage"] = [";".join([x for x in y if "__" in x or ":" in x]) for y in rows]
            for at in self.at.get("name", [])[1:]:
                cells["name"] = list(map(_continued, cells["name"], cells[at]))
            if "name" in cells:
                authors = cells["author"], repeat(self.guesses_authors)
                cells["plain"] = list(map(printed.without_author, cells["name"], *authors))
            elif "status" in cells or "accepted" in cells:
                genera = cells[self.first("genus").at]
                cells["plain"] = list(map(_name_of, genera, cells["species"], cells["subspecies"]))
            if self.is_outline:
                cells["lineage"] = list(map(lineage_of, cells["name"], cells["rank"]))
            yield cells


def _lineage_of(open_taxa: list[tuple[str, str]], name: str, rank: str) -> str:
    """For names and ranks, as taxize gives them. Later rows may lie in the `open_taxa`."""
    rank = rank.lower()
    if rank in LEVEL or rank in ("clade", "no rank", "unranked"):
        new = (rank if rank in LEVEL else "clade", printed.higher_name(name, rank))
        ends = (x == new or LEVEL.get(x[0], -1) >= LEVEL.get(rank, len(LEVEL)) for x in open_taxa)
        open_taxa[[*ends, True].index(True) :] = [new]
    return ";".join(map(":".join, open_taxa))


def _continued(name: str, more: str) -> str:
    """A second column of names stands in for a blank, or goes on with an epithet, as in ITIS."""
    goes_on = more not in BLANKS and (more[0].islower() or more[0] == "(")
    return more if name in BLANKS else f"{name} {more}" if goes_on else name


def _name_of(genus: str, species: str, lower: str) -> str:
    name = printed.whole_name(genus, printed.plain_name(species, True))
    return name if lower in BLANKS else printed.whole_name(name, lower)


def _filled_down(columns: list[list[str]], above: list[str], blanks: bool) -> list[list[str]]:
    """Dittos take the cell above, and so may the `blanks` before a row's first rank."""
    if not blanks and all(map(_DITTO.isdisjoint, columns)):
        above[:] = [(column or [last])[-1] for column, last in zip(columns, above, strict=True)]
        return columns
    rows = []
    for row in zip(*columns, strict=True):
        start = next((at for at, cell in enumerate(row) if cell or not blanks), len(row))
        above[start:] = [above[at] if x in _DITTO else x for at, x in enumerate(row)][start:]
        rows.append(above.copy())
    return [[row[level] for row in rows] for level in range(len(columns))]
