"""The nodes that the rows of the tables of ages calibrate."""

from __future__ import annotations

from collections.abc import Sequence

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._dating.dated import SetAside
from dendropy_ancestral._dating.matching import Found, NodeFinder
from dendropy_ancestral._dating.sources import Calibration
from dendropy_ancestral._flat.names import name_key


class Calibrations:
    """Gives each row its node, and refuses rows that contradict each other."""

    def __init__(self, rows: Sequence[Calibration], finder: NodeFinder) -> None:
        self.finder = finder
        self.rows: dict[int, Calibration] = {}
        self._unknown: list[tuple[Calibration, str]] = []
        self._crownless: list[Calibration] = []
        self._broken: list[Calibration] = []
        self._taxon_at: dict[int, int] = {}
        names = [() if list(map(name_key, row.taxa)) == ["root"] else row.taxa for row in rows]
        for row, found in zip(rows, finder.table_names(names), strict=True):
            self._place(row, found or [Found([finder.shape.first_fork(0)], -1, True)])
        self._check_order()

    def _place(self, row: Calibration, found: list[Found]) -> None:
        if missing := [x for x, entry in zip(row.taxa, found, strict=True) if not entry.nodes]:
            self._unknown.append((row, missing[0]))
            return
        shape, taxa = self.finder.shape, self.finder.taxa
        nodes = [node for entry in found for node in entry.nodes]
        node = shape.ancestors.common(min(nodes), max(nodes))
        _, taxon, is_named = found[0] if len(found) == 1 else Found([])
        if not shape.children[node] and not (is_named or (taxa and taxa.is_species(taxon))):
            self._crownless.append(row)
            return
        if len(found) == 1 and len(nodes) > 1 and shape.largest_clade(nodes) != node:
            self._broken.append(row)
        # Of nested taxa with one node, only the outer one has its crown there.
        earlier = self.rows.get(node)
        if earlier is None or self._holds(self._taxon_at[node], taxon):
            self.rows[node], self._taxon_at[node] = row, taxon
            self._crownless += [earlier] if earlier else []
        elif self._holds(taxon, self._taxon_at[node]):
            self._crownless.append(row)
        elif earlier.age != row.age:
            raise self._contradiction(f"{earlier} and {row} are one node of")

    def _holds(self, outer: int, inner: int) -> bool:
        taxa = self.finder.taxa
        return bool(taxa and 0 <= outer < inner and taxa.taxa.contains(outer, inner))

    def _check_order(self) -> None:
        above: list[int] = []
        for node, row in sorted(self.rows.items()):
            while above and self.finder.shape.end[above[-1]] <= node:
                above.pop()
            if above and row.age > (outer := self.rows[above[-1]]).age:
                raise self._contradiction(f"{row} is older than {outer}, which holds it in")
            above.append(node)

    def _contradiction(self, rows: str) -> InputError:
        return InputError(
            f"fixed ages contradict each other: {rows} {self.finder.tree.source}; correct or "
            "remove one of them"
        )

    def set_aside(self) -> list[SetAside]:
        unknown = [SetAside(row.place, f"{name} is not in the tree") for row, name in self._unknown]
        few = "the tree has too few of its members"
        return unknown + [SetAside(row.place, few) for row in self._crownless]

    def complaints(self) -> list[str]:
        """One message for each kind of row that dates nothing."""
        found = [self._of_unknown()] if self._unknown else []
        if self._crownless:
            found.append(
                f"{self._crownless[0].place}: the tree has too few members of "
                f"{listed([' and '.join(row.taxa) for row in self._crownless])} to show where "
                "they part, so no age is fixed there; name two taxa that the tree has"
            )
        return found

    def warn_of_broken(self) -> None:
        if self._broken:
            warn(
                f"{self._broken[0].place}: the tree has no clade for "
                f"{listed([row.taxa[0] for row in self._broken])}, so the age went to the common "
                "ancestor of the members; to fix another node, name two of its tips"
            )

    def _of_unknown(self) -> str:
        (row, name), *others = self._unknown
        near = "".join(f" (did you mean {x!r}?)" for x in self.finder.index.near(name)[:1])
        more = f", nor {listed([repr(other) for _, other in others])}" if others else ""
        taxonomy = "" if self.finder.taxa else ", or give a taxonomy that has it"
        return (
            f"{row.place}: the taxon {name!r} is not in {self.finder.tree.source}{near}{more}, so "
            f"{counted(len(self._unknown), 'age')} cannot be used; check the spelling, or name "
            f"two tips whose common ancestor you mean{taxonomy}"
        )
