"""What each taxon of a finished synthesis asks for, as plain trees that BuildNT can test."""

from __future__ import annotations

from array import array

from dendropy_ancestral._findings.support import sides
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import Forest, reduced, shifted, tips_only
from dendropy_ancestral._synthesis.outcome import TaxonDecisions


class TaxonConstraints:
    """A contested taxon excludes all tips but those of the taxa that *float* beside it.

    Those are the incertae sedis siblings of it and of its ancestors, up to the nearest
    uncontested one. `offset` is the taxonomy's first node in the profile.
    """

    def __init__(self, decisions: TaxonDecisions, offset: int) -> None:
        self.decisions = decisions
        taxa = decisions.taxa
        self.tips = Forest(taxa.parent, tips_only(taxa), shifted(taxa.origin, offset))
        self.protected = reduced(self.tips, None, decisions.contested)
        self.floating_children: dict[int, list[int]] = {}
        for node, floats in enumerate(decisions.incertae_sedis):
            if floats:
                self.floating_children.setdefault(taxa.parent[node], []).append(node)

    def sides(self, taxon: int, taxon_count: int) -> array[int]:
        """Which tips a taxon holds and which it excludes: see `support.sides`."""
        side = sides(self.tips, taxon, taxon_count)
        for node in self._floating(taxon):
            for name in self.tips.taxon[node : self.tips.end[node]]:
                if name >= 0:
                    side[name] = 0
        return side

    def trees_for(self, broken: int) -> list[Forest]:
        """The contested taxa that were kept beside a broken one and, in the last tree, itself.

        Taxa share a tree if the same ones float beside them.
        """
        decisions, end = self.decisions, self.tips.end
        head = broken
        while decisions.contested[head]:
            head = self.tips.parent[head]
        groups: dict[frozenset[int], list[int]] = {}
        node = head + 1
        while node < broken:
            if decisions.contested[node] and not decisions.broken[node]:
                groups.setdefault(self._floating(node), []).append(node)
            node = node + 1 if decisions.contested[node] else end[node]
        floating = self._floating(broken)
        groups[floating] = [*groups.pop(floating, []), broken]
        return [self._tree(head, floats, clades) for floats, clades in groups.items()]

    def _floating(self, taxon: int) -> frozenset[int]:
        found: set[int] = set()
        while self.floating_children and self.decisions.contested[taxon]:
            above = self.tips.parent[taxon]
            found.update(node for node in self.floating_children.get(above, ()) if node != taxon)
            taxon = above
        return frozenset(found)

    def _tree(self, head: int, floating: frozenset[int], clades: list[int]) -> Forest:
        tree = self.tips.subtree(head)
        dissolved = ints(len(tree), 1)
        for node in (head, *clades):
            dissolved[node - head] = 0
        for node in floating:
            size = self.tips.end[node] - node
            tree.taxon[node - head : node - head + size] = ints(size, -1)
        return reduced(tree, None, dissolved)
