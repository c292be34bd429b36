"""Where the taxa of a taxonomy are in the tree that is dated."""

from __future__ import annotations

from abc import ABC, abstractmethod
from array import array
from bisect import bisect_left
from functools import cached_property
from itertools import chain

from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matched import Identified, Matched
from dendropy_ancestral._matching.species import species_of
from dendropy_ancestral._names.match import IS
from dendropy_ancestral._names.tree_index import TreeIndex
from dendropy_ancestral._taxonomy.taxa import Taxa


class TaxonNodes(ABC):
    def __init__(self, taxa: Taxa) -> None:
        self.taxa = taxa
        self._nearest: dict[int, int] = {-1: -1}

    @abstractmethod
    def has(self, taxon: int) -> bool:
        """Whether the tree has the taxon, or anything within it."""

    @abstractmethod
    def named(self, taxon: int) -> list[int]:
        """The nodes that bear the taxon's name."""

    @abstractmethod
    def members(self, taxon: int) -> list[int]:
        """The nodes within a taxon whose name no node bears."""

    def nearest(self, taxon: int) -> int:
        """The taxon, or its nearest ancestor that the tree has, or -1."""
        path = []
        while taxon not in self._nearest and not self.has(taxon):
            path.append(taxon)
            taxon = self.taxa.tree.parent[taxon]
        found = self._nearest.setdefault(taxon, taxon)
        self._nearest.update(dict.fromkeys(path, found))
        return found

    def is_group(self, taxon: int) -> bool:
        return taxon >= 0 and not self.taxa.tree.is_tip(taxon) and not self.is_species(taxon)

    def is_species(self, taxon: int) -> bool:
        """Whether it is one, or lies within one."""
        return taxon >= 0 and species_of(self.taxa, taxon) >= 0


class InOwnTree(TaxonNodes):
    """A user's tree, whose labels were identified."""

    def __init__(self, taxa: Taxa, tree: FlatTree, identified: Identified) -> None:
        super().__init__(taxa)
        self._named: dict[int, list[int]] = {}
        self._tips: list[tuple[int, int]] = []
        for node, taxon in enumerate(identified.taxon):
            if taxon >= 0 and identified.kind[node] == IS:
                self._named.setdefault(taxon, []).append(node)
            if taxon >= 0 and tree.is_tip(node):
                self._tips.append((taxon, node))
        self._tips.sort()

    def _span(self, taxon: int) -> range:
        start, stop = (bisect_left(self._tips, (at, 0)) for at in (taxon, self.taxa.end[taxon]))
        return range(start, stop)

    def has(self, taxon: int) -> bool:
        return taxon in self._named or bool(self._span(taxon))

    def named(self, taxon: int) -> list[int]:
        return self._named.get(taxon, [])

    def members(self, taxon: int) -> list[int]:
        return [self._tips[at][1] for at in self._span(taxon)]


class InResult(TaxonNodes):
    """A synthesis or supertree, whose labels are the taxonomy's."""

    def __init__(self, taxa: Taxa, index: TreeIndex, matched: Matched) -> None:
        super().__init__(taxa)
        self._index = index
        self._taxonomy = matched.taxonomy
        self._labels = matched.taxonomy.packed_labels()
        #: The taxonomy is as it was read, so its nodes are the taxa.
        self._is_whole = matched.kept_labels is None
        self._label_of = self._labels.at if self._is_whole else matched.label_of

    def has(self, taxon: int) -> bool:
        return self._label_of(taxon) is not None

    def named(self, taxon: int) -> list[int]:
        return self._index.nodes(self._label_of(taxon))

    def members(self, taxon: int) -> list[int]:
        tops = [taxon] if self._is_whole else self._in_taxonomy.nodes(self._label_of(taxon))
        inside = array("i", chain.from_iterable(range(top, self._end[top]) for top in tops))
        return self._index.bearers(self._labels.picked(inside))

    @cached_property
    def _in_taxonomy(self) -> TreeIndex:
        return TreeIndex(self._taxonomy)

    @cached_property
    def _end(self) -> array[int]:
        return subtree_ends(self._taxonomy.parent)
