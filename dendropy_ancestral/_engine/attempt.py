"""Whether the trees of a forest are compatible, and their supertree if they are."""

from __future__ import annotations

from collections.abc import Sequence

from dendropy_ancestral._engine.buildnt import BuildNT, DisplayGraph
from dendropy_ancestral._engine.placement import Placement
from dendropy_ancestral._flat.forest import Forest, reduced


class Attempt:
    """One run of BuildNT on a forest whose names are numbered below `taxon_count`."""

    def __init__(self, forest: Forest, taxon_count: int) -> None:
        self.forest = reduced(forest)
        self._build = BuildNT(DisplayGraph(self.forest, taxon_count))
        self.succeeded = self._build.succeeded()

    def supertree(self, spellings: Sequence[str], lowest: bool) -> Forest:
        placement = Placement(self._build)
        if lowest:
            placement.lower_names()
        return placement.tree(spellings)

    def build_tree(self) -> Forest:
        """The supertree with every name on a tip, below the highest node that could bear it."""
        return Placement(self._build).tree_of_tips()

    def stuck_components(self) -> list[list[int]]:
        """For each component that BuildNT cannot break up, its nodes of `forest`.

        The forest restricted to any one of them is incompatible, and every conflict lies
        within one of them.
        """
        return self._build.stuck_components()
