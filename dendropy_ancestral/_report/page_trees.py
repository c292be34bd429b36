"""The report's trees as columns of one forest: the synthesis, then the tree of a species list."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import Forest, sum_subtrees, tip_counts
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.excerpt import Excerpt

if TYPE_CHECKING:
    from dendropy_ancestral._tips.cutting import Cut

_NODE_ID = re.compile(r"mrcaott\d+ott\d+|[ _](?:node|Tn)\d+[ _]")
_KNOWN = (None, "trees", "taxonomy")
_COLUMNS = ("size", "labels", "tips", "sampled", "supporting", "conflicting")


class PageTrees:
    def __init__(self, run: Run, excerpt: Excerpt) -> None:
        self.excerpt, self.support = excerpt, run.findings.support
        self.columns: dict[str, list[Any]] = {name: [] for name in _COLUMNS}
        tree, spellings = excerpt.tree, run.findings.profile.names.spellings
        labels = [spellings[taxon] if taxon >= 0 else None for taxon in tree.taxon]
        self._add(tree, labels, excerpt.tips, excerpt.sampled)
        self.species = run.cut and self._add_species(run.cut)

    def _add(
        self,
        tree: Forest,
        labels: Sequence[str | None],
        tips: Sequence[int],
        sampled: Sequence[int],
    ) -> None:
        """The tree's origins are nodes of the synthesis, or -1."""
        names = [label or "" for label in labels]
        for node in set(tree.parent) - {-1}:
            if _NODE_ID.fullmatch(names[node]):
                names[node] = ""
        sizes = [end - node for node, end in enumerate(tree.end)]
        counts = (self.support.supporting, self.support.conflicting)
        support = ([count[node] if node >= 0 else 0 for node in tree.origin] for count in counts)
        columns: list[Sequence[object]] = [sizes, names, tips, sampled, *support]
        for name, values in zip(_COLUMNS, columns, strict=True):
            self.columns[name] += values

    def _add_species(self, cut: Cut) -> dict[str, Any]:
        first, parent = len(self.columns["size"]), cut.tree.parent
        tree = Forest(parent, ints(len(parent), -1), cut.origin)
        means = {row.name: row.placed_by for row in cut.placements}
        placed_by = [means.get(label or "") for label in cut.tree.labels]
        sampled = ints(len(tree), 0)
        for node, by in enumerate(placed_by):
            sampled[node] = by == "trees"
        sum_subtrees(parent, sampled)
        self._add(tree, cut.tree.labels, tip_counts(tree), sampled)
        return {
            "first": first,
            "origin": [self.excerpt.number[node] for node in cut.origin],
            "added": [n + first for n, by in enumerate(placed_by) if by not in _KNOWN],
        }
