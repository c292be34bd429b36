"""Whether the trees of a forest are compatible, and their supertree if they are."""

from collections.abc import Sequence

from dendropy_ancestral._engine.buildnt import BuildNT, DisplayGraph
from dendropy_ancestral._engine.placement import Placement
from dendropy_ancestral._flat.forest import (
    Forest,
    reduced,
    with_private_clades,
    without_private_clades,
)


class Attempt:
    """One run of BuildNT on a forest whose names are numbered below `taxon_count`."""

    def __init__(self, forest: Forest, taxon_count: int) -> None:
        self._whole = forest
        self.forest = reduced(without_private_clades(forest, taxon_count, 0))
        self._build = BuildNT(DisplayGraph(self.forest, taxon_count))
        self.succeeded = self._build.succeeded()
        self.stuck_components = self._build.stuck_components

    def supertree(self, spellings: Sequence[str], lowest: bool) -> Forest:
        placement = Placement(self._build)
        if lowest:
            placement.lower_names()
        return with_private_clades(placement.tree(spellings), self._whole, len(spellings))
