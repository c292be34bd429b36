"""What the other tips of a tree say of a label that may mean several taxa."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._taxonomy.taxa import Taxa


class Context:
    """The tips of a tree whose taxa are certain."""

    def __init__(self, taxa: Taxa, tree: FlatTree, taxon_of: list[int]) -> None:
        self.taxa = taxa
        self.parent = tree.parent
        self.end = subtree_ends(tree.parent)
        tips = sorted(set(range(len(tree))).difference(tree.parent))
        self.tips = [tip for tip in tips if taxon_of[tip] >= 0]
        self.tip_taxa = [taxon_of[node] for node in self.tips]
        self.sorted_taxa: dict[int, list[int]] = {}

    def settle(self, node: int, candidates: Sequence[int]) -> int:
        """The candidate that a node of the tree means, or -1 if that is not clear.

        The whole tree is asked first. If it has tips on several candidates' sides of the
        taxonomy, the smallest clade around the node that has any certain tip decides.
        """
        apart = self.taxa.topmost(candidates)
        chosen = apart[0] if len(apart) == 1 else self._on_their_side(apart, self.certain(0))
        if chosen < 0:
            chosen = self._on_their_side(apart, self.certain(self.clade_around(node)))
        return chosen if chosen < 0 else self._of_one_lineage(node, chosen, candidates)

    def clade_around(self, node: int) -> int:
        """The smallest clade that has a node and a certain tip."""
        while node > 0 and not self._tip_range(node):
            node = self.parent[node]
        return node

    def _on_their_side(self, candidates: Sequence[int], certain: list[int]) -> int:
        """The candidate that has certain tips on its side of each split from another, or -1.

        It joins those tips at a taxon that holds no other candidate, and below the
        taxa at which the others join them.
        """
        if not certain:
            return -1
        joins = []
        for candidate in candidates:
            join = candidate
            while not count_within(self.taxa, join, certain):
                join = self.taxa.tree.parent[join]
            joins.append(join)
        lowest = max(joins)
        clear = joins.count(lowest) == 1 and all(self.taxa.contains(j, lowest) for j in joins)
        return candidates[joins.index(lowest)] if clear else -1

    def _of_one_lineage(self, node: int, chosen: int, candidates: Sequence[int]) -> int:
        """A name at two ranks means the higher, unless only the lower fits the node's clade."""
        inside = [taxon for taxon in candidates if self.taxa.contains(chosen, taxon)][1:]
        if not inside:
            return chosen
        own, everyone = self.certain(node), self.certain(0)
        for lower in inside:
            fits = (
                count_within(self.taxa, lower, own)
                == count_within(self.taxa, lower, everyone)
                == len(own)
            )
            if fits and count_within(self.taxa, chosen, everyone) > len(own):
                return lower
        return chosen

    def _tip_range(self, clade: int) -> range:
        return range(bisect_left(self.tips, clade), bisect_left(self.tips, self.end[clade]))

    def certain(self, clade: int) -> list[int]:
        """The taxa of a clade's certain tips, in order."""
        if clade not in self.sorted_taxa:
            tips = self._tip_range(clade)
            self.sorted_taxa[clade] = sorted(self.tip_taxa[tips.start : tips.stop])
        return self.sorted_taxa[clade]


def count_within(taxa: Taxa, taxon: int, in_order: list[int]) -> int:
    """How many of some taxa lie within another."""
    return bisect_left(in_order, taxa.end[taxon]) - bisect_left(in_order, taxon)
