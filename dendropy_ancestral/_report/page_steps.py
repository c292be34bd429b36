"""What the report's scripts are told of names, roots, weights, ages and listed species."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from dendropy_ancestral._flat.ages import BASES
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.excerpt import Excerpt

if TYPE_CHECKING:
    from dendropy_ancestral._dating.dated import Dated

Row = TypeVar("Row")
MOST_SOURCES_OF_A_NODE = 200


class StepData:
    def __init__(self, run: Run, excerpt: Excerpt, most_rows: int) -> None:
        self.excerpt = excerpt
        self.most_rows = most_rows
        self.omissions: list[str] = []
        changes = self._first(run.name_changes, "name changes", "--name-changes")
        listed = run.cut.placements if run.cut else []
        self.document = {
            "nameChanges": [(c.tree, c.label, c.change, c.taxa[:5], c.left_out) for c in changes],
            "rootings": [(r.rooted_by, r.guess, r.outgroup, r.note) for r in run.rootings],
            "weights": _weights(run) if run.settings.vote else None,
            "ages": run.dated and self._ages(run.dated, run.cut.ages if run.cut else None),
            "placements": [row[:4] for row in self._first(listed, "species", "--tip-placements")],
        }

    def _first(self, rows: Sequence[Row], noun: str, option: str) -> Sequence[Row]:
        if len(rows) > self.most_rows:
            self.omissions.append(
                f"The last {len(rows) - self.most_rows:,} of the {noun} are left out; "
                f"{option} writes them all."
            )
        return rows[: self.most_rows]

    def _ages(self, dated: Dated, of_species: Sequence[float] | None) -> dict[str, Any]:
        columns = dated.tree.ages
        assert columns
        nodes, number = self.excerpt.tree.origin, self.excerpt.number
        names: dict[str, int] = {}
        sources = {
            number[node]: [
                (names.setdefault(source, len(names)), _short(age), int(agrees))
                for source, age, agrees in ages[:MOST_SOURCES_OF_A_NODE]
            ]
            for node, ages in dated.evidence.items()
            if number[node] >= 0
        }
        if any(len(ages) > MOST_SOURCES_OF_A_NODE for ages in dated.evidence.values()):
            self.omissions.append(f"A node lists at most {MOST_SOURCES_OF_A_NODE} sources of age.")
        return {
            "age": [_short(columns.age[node]) for node in nodes]
            + list(map(_short, of_species or ())),
            "basis": [columns.basis[node] for node in nodes],
            "bases": BASES,
            "sources": sources,
            "sourceNames": list(names),
            "moved": [
                (number[row.node], row.clade, row.source_age, row.age, row.sources)
                for row in self._first(dated.moved, "moved ages", "--moved-ages")
            ],
            "setAside": dated.set_aside,
        }


def _weights(run: Run) -> list[float]:
    return [1 if tree.weight is None else float(tree.weight) for tree in run.inputs]


def _short(age: float) -> float:
    """Six digits are more than a drawing shows, and keep the page small."""
    return float(f"{age:.6g}") if age else 0
