"""The taxa that some study contests, as trees that the solver tries after the studies."""

from __future__ import annotations

from array import array

from dendropy_ancestral._flat.arrays import IntList, ints
from dendropy_ancestral._flat.forest import Forest, ForestBuilder, tips_only


class TaxonTrees:
    """The contested taxa as trees for the solver, one *subproblem* for each taxon above them.

    An uncontested taxon stays whole, so one tip stands for it. The incertae sedis taxa of a
    subproblem float, and those that are contested get hosted trees: see `Clades`. Origins are
    nodes of `taxa`.
    """

    def __init__(self, taxa: Forest, contested: array[int], incertae_sedis: array[int]) -> None:
        self.end = taxa.end
        self.taxa_parent = taxa.parent
        self.contested = contested
        self.incertae_sedis = incertae_sedis
        self.sample = tips_only(taxa)
        self.image = ints(len(taxa), -1)
        self.trees = ForestBuilder()
        self.host = IntList()
        #: The clades, by subproblem and then in the order of taxa; and where each subproblem ends.
        self.clades = IntList()
        self.subproblem_ends: list[int] = []
        self._add_subproblems()
        self.forest = self.trees.forest()

    def _add_subproblems(self) -> None:
        has_contested_child = ints(len(self.end), 0)
        smallest_child = ints(len(self.end), len(self.end))
        for node in range(len(self.end) - 1, 0, -1):
            above = self.taxa_parent[node]
            # A sample from the smallest child lies in few subproblems, so it is a short walk.
            if self.end[node] - node <= smallest_child[above]:
                smallest_child[above] = self.end[node] - node
                self.sample[above] = self.sample[node]
            if self.contested[node]:
                has_contested_child[above] = 1
        for node in range(len(self.end)):
            if has_contested_child[node] and not self.contested[node]:
                heads, members = [node], IntList()
                for head in heads:
                    self._add_tree(head, heads, members)
                members.sort()
                for index in range(members.size):
                    self.clades.push(self.image[members.items[index]])
                self.subproblem_ends.append(self.trees.parent.size)

    def _add_tree(self, head: int, heads: list[int], members: IntList) -> None:
        above = -1
        if self.contested[head]:
            above = self._add(-1, -1, head, self.image[self.taxa_parent[head]])
            members.push(head)
        self.image[head] = self._add(above, -1, head, -1)
        node = head + 1
        while node < self.end[head]:
            above = self.image[self.taxa_parent[node]]
            if not self.contested[node]:
                host = above if self.incertae_sedis[node] else -1
                self._add(above, self.sample[node], node, host)
                node = self.end[node]
            elif self.incertae_sedis[node]:
                heads.append(node)
                self._float_all(node, above)
                node = self.end[node]
            else:
                self.image[node] = self._add(above, -1, node, -1)
                members.push(node)
                node += 1

    def _float_all(self, top: int, host: int) -> None:
        node = top
        while node < self.end[top]:
            if self.contested[node]:
                node += 1
            else:
                self._add(host, self.sample[node], node, host)
                node = self.end[node]

    def _add(self, above: int, taxon: int, origin: int, host: int) -> int:
        self.host.push(host)
        return self.trees.add(above, taxon, origin)
