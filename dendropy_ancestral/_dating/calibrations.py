"""The nodes that the rows of the tables of ages fix or bound."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter

from dendropy_ancestral._base.errors import InputError, Notice, counted, listed
from dendropy_ancestral._dating.dated import SetAside
from dendropy_ancestral._dating.matching import Found, NodeFinder
from dendropy_ancestral._dating.sources import Calibration
from dendropy_ancestral._flat.names import name_key

_LOW, _HIGH = attrgetter("low"), attrgetter("high")
#: For a row whose taxa are found: what may be wrong with it, and the cure.
_FAULTS = {
    "crown": "the tree has too few members of {} to date the crown. Name two taxa that it has",
    "stem": "the tree has no sister group for {}, so no stem to date. Add an outgroup",
    "clade": "the tree has no clade for {}, so the age went to the common ancestor of the members. "
    "To date another node, name two of its tips",
}


class Calibrations:
    """Gives each row its node, and refuses rows that no ages can fit."""

    def __init__(self, rows: Sequence[Calibration], finder: NodeFinder) -> None:
        self.finder = finder
        self.rows: dict[int, list[Calibration]] = {}
        self.set_aside: list[SetAside] = []
        self._unknown: list[tuple[Calibration, str]] = []
        self._faults: dict[str, list[Calibration]] = {}
        self._taxon_at: dict[int, int] = {}
        known = list(map(self._known_node, rows))
        names = [row.taxa if node < 0 else () for row, node in zip(rows, known, strict=True)]
        for row, node, found in zip(rows, known, finder.table_names(names), strict=True):
            self._place(row, found or [Found([node], -1, True)])
        self._check_order()
        #: The least and the greatest age that each node's rows allow.
        self.bounds = {n: (max(map(_LOW, x)), min(map(_HIGH, x))) for n, x in self.rows.items()}

    def _known_node(self, row: Calibration) -> int:
        """The root, or the node of a row of moved ages if it is still that clade; or else -1."""
        if list(map(name_key, row.taxa)) == ["root"]:
            return self.finder.shape.first_fork(0)
        is_node = 0 <= row.node < len(self.finder.tree)
        return row.node if is_node and self.finder.clade(row.node) == " + ".join(row.taxa) else -1

    def _place(self, row: Calibration, found: list[Found]) -> None:
        if missing := [x for x, entry in zip(row.taxa, found, strict=False) if not entry.nodes]:
            self._unknown.append((row, missing[0]))
            self.set_aside.append(SetAside(row.place, f"{missing[0]} is not in the tree"))
            return
        shape, taxa = self.finder.shape, self.finder.taxa
        nodes = [node for entry in found for node in entry.nodes]
        node = shape.ancestors.common(min(nodes), max(nodes))
        _, taxon, is_named = found[0] if len(found) == 1 else Found([])
        if len(found) == 1 and len(nodes) > 1 and shape.largest_clade(nodes) != node:
            self._faults.setdefault("clade", []).append(row)
        if row.is_stem:
            node, taxon = shape.parent[node], -1
            while node >= 0 and not shape.is_fork[node]:
                node = shape.parent[node]
        if node < 0:
            self._leave_out("stem", [row])
        elif not (shape.children[node] or is_named or (taxa and taxa.is_species(taxon))):
            self._leave_out("crown", [row])
        elif self._holds(taxon, self._taxon_at.get(node, -1)):
            self._leave_out("crown", [row])  # of nested taxa, only the outer has its crown there
        else:
            if self._holds(self._taxon_at.get(node, -1), taxon):
                self._leave_out("crown", self.rows.pop(node))
            self.rows.setdefault(node, []).append(row)
            self._taxon_at[node] = taxon

    def _holds(self, outer: int, inner: int) -> bool:
        taxa = self.finder.taxa
        return bool(taxa and 0 <= outer < inner and taxa.taxa.contains(outer, inner))

    def _leave_out(self, fault: str, rows: list[Calibration]) -> None:
        self._faults.setdefault(fault, []).extend(rows)
        self.set_aside += [SetAside(row.place, f"the tree lacks its {fault}") for row in rows]

    def _check_order(self) -> None:
        """Ages fit unless a minimum is above a maximum of its own node, or of an ancestor."""
        above: list[tuple[int, Calibration]] = []
        for node, rows in sorted(self.rows.items()):
            while above and self.finder.shape.end[above[-1][0]] <= node:
                above.pop()
            oldest = max(rows, key=_LOW)
            limit = min(rows + [row for _, row in above[-1:]], key=_HIGH)
            if oldest.low > limit.high:
                both = f"{oldest} is older than {limit}, which holds it in"
                both = f"{limit} and {oldest} are one node of" if limit in rows else both
                raise InputError(
                    f"the ages contradict each other: {both} {self.finder.tree.source}; correct "
                    "or remove one of them"
                )
            above.append((node, limit))

    def complaints(self) -> list[Notice]:
        """One for each kind of row that dates nothing, or another node than it seems to."""
        found = [self._of_unknown()] if self._unknown else []
        for fault, rows in self._faults.items():
            clades = listed([" and ".join(row.taxa) for row in rows], 3)
            found.append(Notice(f"{rows[0].place}: {_FAULTS[fault].format(clades)}"))
        return found

    def _of_unknown(self) -> Notice:
        (row, name), *others = self._unknown
        near = "".join(f" (did you mean {x!r}?)" for x in self.finder.index.near(name)[:1])
        more = f", nor {listed([repr(other) for _, other in others], 2)}" if others else ""
        return Notice(
            f"{row.place}: the taxon {name!r} is not in {self.finder.tree.source}{near}{more}, so "
            f"{counted(len(self._unknown), 'age')} cannot be used. Check the spelling",
            "You may also name two tips whose common ancestor you mean, or give a taxonomy that "
            f"has the taxon. Not found: {listed([name for _, name in self._unknown], 50)}.",
        )
