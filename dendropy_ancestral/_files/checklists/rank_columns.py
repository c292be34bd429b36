"""The order of a table's ranks, and which other columns are ranks: those that nest with them."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import cache

from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.vocabulary import LEVEL, is_placeholder, meaning_of
from dendropy_ancestral._names.parsing import genus_of
from dendropy_ancestral._names.printed import higher_name

#: Botany and zoology give these ranks different levels, and a clade has none.
_FLOATING = r"clade|.*(?:division|section|series)"
#: Headings that are everyday words too, as in a size class or a biogeographic realm.
_EVERYDAY = ("domain", "realm", "class", "order", "legion", "cohort")
#: Stands for the genus that begins each binomial.
_GENUS = -1


def ordered_ranks(
    layout: Layout, role_of: dict[int, str], given: Collection[int], unknown: list[int]
) -> list[tuple[str, int]]:
    """The ranks above the species and their columns, highest first. A genus may have none: -1.

    `role_of` has those that the user has `given`, and those that the headings name.
    """
    rank_of = {at: role for at, role in role_of.items() if role in LEVEL or role == "clade"}
    lowest = [at for role in ("name", "species") for at in role_of if role_of[at] == role]
    is_placed = bool({"lineage", "parent"} & set(role_of.values()))
    unknown = [] if is_placed else [at for at in unknown if _may_be_rank(layout, at, rank_of)]
    doubtful = [at for at in rank_of if at not in given and not _is_sure(layout, at, rank_of[at])]
    floating = [at for at in rank_of if re.fullmatch(_FLOATING, rank_of[at])]
    # Ranks that the user lists in full stand in that order, and others as the columns do.
    order = list(given) if set(rank_of) <= set(given) else []
    chain = _Chain(layout, {at: rank_of[at] for at in rank_of if at not in floating}, lowest, order)
    if floating or doubtful or unknown:
        chain.survey([*rank_of, *unknown], is_whole=bool(unknown) or "clade" in rank_of.values())
    for at in doubtful:
        if at not in floating:
            chain.remove_unless_nested(at)
    for at in sorted(floating, key=chain.position):
        # BirdTree's clades hold some orders and lie within others. They must not cut a rank.
        is_beside_ranks = (
            rank_of[at] == "clade" and at not in given and len(floating) < len(rank_of)
        )
        chain.add_floating(at, rank_of[at], at in doubtful or is_beside_ranks)
    needs_proof = any(meaning_of(layout.headings[at])[0] for at in rank_of)
    for at in sorted(unknown, key=chain.position):
        chain.add_unknown(at, needs_proof, _shape_of_rank(layout, at, rank_of))
    return [(chain.rank_of[at], at) for at in chain.columns]


def _is_sure(layout: Layout, at: int, rank: str) -> bool:
    if rank not in _EVERYDAY and not re.fullmatch(_FLOATING, rank):
        return True
    names = [higher_name(name, rank) for name in layout.names(at)]
    return not names or shapes.are(shapes.GROUP, names)


def _shape_of_rank(layout: Layout, at: int, ranks: Collection[int]) -> str:
    """Any word may be a taxon where a column's place or heading hints at a rank."""
    is_hinted = at - 1 in ranks and at + 1 in ranks
    is_hinted = is_hinted or bool(re.search("(?i)clade|lineage|major|^group$", layout.headings[at]))
    return r"[A-Za-z][\w-]{2,}" if is_hinted else ""


def _may_be_rank(layout: Layout, at: int, ranks: Collection[int]) -> bool:
    shape, names = _shape_of_rank(layout, at, ranks), layout.names(at)
    return shapes.are(shape or shapes.LATIN, names) if names else bool(shape)


class _Chain:
    """Columns of ranks, highest first, into which others are put where their cells fit."""

    def __init__(
        self, layout: Layout, rank_of: dict[int, str], lowest: list[int], order: list[int]
    ) -> None:
        self.layout, self.rank_of, self.lowest, self.order = layout, rank_of, lowest, order
        places = [self._place(at) for at in sorted(rank_of, key=lambda at: LEVEL[rank_of[at]])]
        places += map(self._place, lowest[:1])
        #: Whether the ranks run from left to right (1), from right to left (-1) or neither.
        self.direction = 1 if places == sorted(places) else -(places == sorted(places)[::-1])
        if lowest and "genus" not in rank_of.values():
            rank_of[_GENUS] = "genus"
        self.columns = sorted(rank_of, key=lambda at: LEVEL[rank_of[at]])
        self.cells: dict[int, list[str]] = {}

    def _place(self, at: int) -> int:
        return self.order.index(at) if at in self.order else len(self.order) + at

    def position(self, at: int) -> int:
        return (self.direction or 1) * self._place(self.lowest[0] if at == _GENUS else at)

    def survey(self, columns: list[int], is_whole: bool) -> None:
        """Gather the different rows of some columns, from the whole table or from its start."""
        layout, wanted = self.layout, columns + self.lowest[:1]
        batches = layout.batches(wanted) if is_whole else [{at: layout.sample(at) for at in wanted}]
        rows: set[tuple[str, ...]] = set()
        for cells in batches:
            genera = [map(genus_of, cells[at]) for at in self.lowest[:1]]
            rows.update(zip(*(cells[at] for at in columns), *genera, strict=True))
        name = cache(lambda cell: "" if is_placeholder(cell) else cell)
        for slot, at in enumerate([*columns, _GENUS][: len(wanted)]):
            self.cells[at] = [name(row[slot]) for row in rows]

    def remove_unless_nested(self, at: int) -> None:
        slot = self.columns.index(at)
        del self.columns[slot]
        if slot in self._slots(at) and self.rank_of[at] != "realm":
            self.columns.insert(slot, at)

    def add_floating(self, at: int, rank: str, must_nest: bool) -> None:
        """It takes the place of its column, or else of its usual level, as nearly as it fits."""
        is_beside = self.direction and (rank == "clade" or not self._is_last(at))
        wanted = self._slot_by_position(at) if is_beside else self._slot_by_level(rank)
        slots = self._slots(at)
        if slots or not must_nest:
            self._insert(min(slots, key=lambda slot: abs(slot - wanted), default=wanted), at, rank)

    def add_unknown(self, at: int, needs_proof: bool, shape: str) -> None:
        """Beside known ranks, a column must group the rank below it and divide the one above."""
        names = list(filter(None, set(self.cells[at])))
        slots, ranks = self._slots(at), [self.rank_of[other] for other in self.columns]
        if "genus" in ranks:
            slots = [slot for slot in slots if slot <= ranks.index("genus")]
        if not slots or not shapes.are(shape or shapes.LATIN, names):
            return
        slot = min(slots, key=lambda slot: abs(slot - self._slot_by_position(at)))
        if (
            slot == len(ranks)
            and ranks[-1:] == ["family"]
            and not shapes.are(shapes.PREFIXED, names)
        ):
            if not needs_proof or len(self.layout.headings) == len(ranks) + 1:
                self._insert(slot, at, "genus")
        elif not needs_proof or (
            shapes.are(shape or shapes.GROUP, names, 0.7) and self._adds_a_level(slot, at)
        ):
            self._insert(slot, at, "clade")

    def _adds_a_level(self, slot: int, at: int) -> bool:
        below = self.columns[slot : slot + 1]
        if not below or self._nests(below[0], at):
            return False
        if slot:
            return not self._nests(at, self.columns[slot - 1]) or "" in self.cells[at]
        return len(set(self.cells[at])) > 1

    def _insert(self, slot: int, at: int, rank: str) -> None:
        self.columns.insert(slot, at)
        self.rank_of[at] = rank

    def _is_last(self, at: int) -> bool:
        """Whether a column lies beyond the species, where its place says nothing."""
        return bool(self.lowest) and self.position(at) > self.position(self.lowest[0])

    def _slot_by_position(self, at: int) -> int:
        return sum(self.position(other) < self.position(at) for other in self.columns)

    def _slot_by_level(self, rank: str) -> int:
        levels = [LEVEL.get(self.rank_of[other], -1) for other in self.columns]
        level = LEVEL.get(rank, 0)
        return next((slot for slot, other in enumerate(levels) if other > level), len(levels))

    def _slots(self, at: int) -> list[int]:
        """The places in the chain where a column nests with all the others."""
        is_below = [self._nests(other, at) for other in self.columns]
        is_above = [self._nests(at, other) for other in self.columns]
        slots = range(len(self.columns) + 1)
        return [slot for slot in slots if all(is_below[:slot]) and all(is_above[slot:])]

    def _nests(self, higher: int, lower: int) -> bool:
        """Whether each lower name has one higher name, but for a few homonyms."""
        pairs = {
            pair for pair in zip(self.cells[lower], self.cells[higher], strict=True) if all(pair)
        }
        count = len({name for name, _ in pairs})
        return len(pairs) - count <= count // 50
