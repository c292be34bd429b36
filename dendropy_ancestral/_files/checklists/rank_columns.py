"""The order of a table's ranks, and which other columns are ranks: those that nest with them."""

from __future__ import annotations

import re
from functools import cache
from itertools import repeat

from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.tables.shapes import Column
from dendropy_ancestral._files.vocabulary import LEVEL, is_placeholder
from dendropy_ancestral._names.parsing import genus_of
from dendropy_ancestral._names.printed import higher_name

#: Botany and zoology give these ranks different levels, and a clade has none.
_FLOATING = r"clade|.*(?:division|section|series)"
#: These are everyday words too, as in a size class or a biogeographic realm.
_EVERYDAY = rf"domain|realm|class|order|legion|cohort|{_FLOATING}"


def ordered_ranks(layout: Layout, given: list[Column], free: list[Column]) -> list[tuple[str, int]]:
    """The ranks above the species and their columns, highest first. A genus may have none: -1.

    The columns that the user has `given` keep their roles. Of the `free` ones, some may be ranks.
    """
    ranked = [column for column in layout.columns if column.is_rank]
    floating = [column for column in ranked if re.fullmatch(_FLOATING, column.role)]
    doubtful = [column for column in ranked if column not in given and not _is_sure(column)]
    is_placed = any(column.role in ("lineage", "parent") for column in layout.columns)
    shape_of = {column: _shape_of_rank(column, ranked) for column in free if not is_placed}
    unknown = [x for x, y in shape_of.items() if (x.has(y or shapes.LATIN) if x.names else y)]
    # Ranks that the user lists in full stand in that order, and others as the columns do.
    order = given + layout.columns if set(ranked) <= set(given) else layout.columns
    chain = _Chain(layout, [column for column in ranked if column not in floating], order)
    if floating or doubtful or unknown:
        chain.survey(ranked + unknown, bool(unknown) or any(x.role == "clade" for x in ranked))
    for column in [column for column in doubtful if column not in floating]:
        slot = chain.columns.index(column)
        del chain.columns[slot]
        if slot in chain.slots(column) and column.role != "realm":
            chain.columns.insert(slot, column)
    for column in sorted(floating, key=chain.position):
        # BirdTree's clades hold some orders and lie within others. They must not cut a rank.
        is_beside_ranks = column.role == "clade" and len(floating) < len(ranked)
        chain.add_floating(column, column in doubtful or (is_beside_ranks and column not in given))
    for column in sorted(unknown, key=chain.position):
        chain.add_unknown(column, any(other.meaning for other in ranked), shape_of[column])
    for column in set(ranked) - set(chain.columns):
        column.role = ""
    return [(column.role, column.at) for column in chain.columns]


def _is_sure(column: Column) -> bool:
    names = [higher_name(name, column.role) for name in column.names]
    return not (names and re.fullmatch(_EVERYDAY, column.role)) or shapes.are(shapes.GROUP, names)


def _shape_of_rank(column: Column, ranked: list[Column]) -> str:
    """Any word may be a taxon where a column's place or heading hints at a rank."""
    is_between = {column.at - 1, column.at + 1} <= {other.at for other in ranked}
    is_hinted = is_between or re.search("clade|lineage|major|^group$", column.heading)
    return r"[A-Za-z][\w-]{2,}" if is_hinted else ""


class _Chain:
    """Columns of ranks, highest first, into which others are put where their cells fit."""

    def __init__(self, layout: Layout, ranked: list[Column], order: list[Column]) -> None:
        self.layout = layout
        self.lowest = max(layout.first("name"), layout.first("species"), key=lambda x: x.at >= 0)
        #: Stands for the genus that begins each binomial.
        self.genus = Column(-1, "", [], "genus")
        self.place = {column: at for at, column in reversed(list(enumerate(order)))}
        self.place[self.genus] = self.place.get(self.lowest, len(order))
        self.columns = sorted(ranked, key=lambda column: LEVEL[column.role])
        places = [self.place[x] for x in (*self.columns, self.lowest) if x.at >= 0]
        #: Whether the ranks run from left to right (1), from right to left (-1) or neither.
        self.direction = 1 if places == sorted(places) else -(places == sorted(places)[::-1])
        if self.lowest.at >= 0 and all(column.role != "genus" for column in ranked):
            self.columns = sorted([*ranked, self.genus], key=lambda column: LEVEL[column.role])
        self.cells: dict[Column, list[str]] = {}

    def position(self, column: Column) -> int:
        return (self.direction or 1) * self.place[column]

    def survey(self, columns: list[Column], is_whole: bool) -> None:
        """Gather the different rows of some columns, from the whole table or from its start."""
        sample = {column.at: column.cells for column in (*columns, self.lowest)}
        rows: set[tuple[str, ...]] = set()
        for cells in self.layout.batches(list(sample)) if is_whole else [sample]:
            genera = (
                map(genus_of, cells[self.lowest.at]) if self.genus in self.columns else repeat("")
            )
            rows.update(zip(*(cells[column.at] for column in columns), genera, strict=False))
        name = cache(lambda cell: "" if is_placeholder(cell) else cell)
        for slot, column in enumerate([*columns, self.genus]):
            self.cells[column] = [name(row[slot]) for row in rows]

    def add_floating(self, column: Column, must_nest: bool) -> None:
        """It takes the place of its column, or else of its usual level, as nearly as it fits."""
        is_last = self.lowest.at >= 0 and self.position(column) > self.position(self.genus)
        wanted = self._slot_by_position(column)
        if not self.direction or (is_last and column.role != "clade"):  # its place says nothing
            are_lower = [LEVEL.get(x.role, -1) > LEVEL.get(column.role, 0) for x in self.columns]
            wanted = [*are_lower, True].index(True)
        if slots := self.slots(column) or [wanted] * (not must_nest):
            self.columns.insert(min(slots, key=lambda slot: abs(slot - wanted)), column)

    def add_unknown(self, column: Column, needs_proof: bool, shape: str) -> None:
        """Beside known ranks, a column must group the rank below it and divide the one above."""
        names, ranks = list(set(self.cells[column]) - {""}), [x.role for x in self.columns]
        slots = [slot for slot in self.slots(column) if slot <= [*ranks, "genus"].index("genus")]
        if not slots or not shapes.are(shape or shapes.LATIN, names):
            return
        slot = min(slots, key=lambda slot: abs(slot - self._slot_by_position(column)))
        if ranks[slot - 1 :] == ["family"] and slot and not shapes.are(shapes.PREFIXED, names):
            role, is_proved = "genus", len(self.layout.headings) == len(ranks) + 1
        else:
            groups = slot < len(ranks) and not self._nests(self.columns[slot], column)
            divides = not self._nests(column, self.columns[slot - 1]) if slot else len(names) > 1
            is_level = groups and (divides or "" in self.cells[column])
            role, is_proved = "clade", is_level and shapes.are(shape or shapes.GROUP, names, 0.7)
        if is_proved or not needs_proof:
            column.role = role
            self.columns.insert(slot, column)

    def _slot_by_position(self, column: Column) -> int:
        return sum(self.position(other) < self.position(column) for other in self.columns)

    def slots(self, column: Column) -> list[int]:
        """The places in the chain where a column nests with all the others."""
        is_below = [self._nests(other, column) for other in self.columns]
        is_above = [self._nests(column, other) for other in self.columns]
        slots = range(len(self.columns) + 1)
        return [slot for slot in slots if all(is_below[:slot]) and all(is_above[slot:])]

    def _nests(self, higher: Column, lower: Column) -> bool:
        """Whether each lower name has one higher name, but for a few homonyms."""
        pairs = set(filter(all, zip(self.cells[lower], self.cells[higher], strict=True)))
        count = len({name for name, _ in pairs})
        return len(pairs) - count <= count // 50
