"""From a whole taxonomy to the taxa that the studies sample, and back to the whole."""

from __future__ import annotations

from array import array

from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import IntList, counting, ints
from dendropy_ancestral._flat.forest import (
    Forest,
    ForestBuilder,
    in_preorder,
    nodes_by_taxon,
    reduced,
)


class Exemplars:
    """The studies as plain trees on terminal taxa, and on the tips that the taxonomy lacks.

    A higher taxon gives way to its terminal descendants that any study uses, or to its first
    one if none does. They hang on its parent, since the study never tested its monophyly.
    """

    def __init__(self, studies: Forest, taxonomy: Forest, taxon_count: int) -> None:
        self.end = studies.end
        self.taxonomy_end = taxonomy.end
        self.taxonomy_taxon = taxonomy.taxon
        self.place = ints(len(studies), -1)  # of each tip, in the taxonomy
        #: Tips that contain another tip of their own tree, and are left out.
        self.nested_tips: list[int] = []
        self.left_out = ints(len(studies), 0)
        #: For each node of the taxonomy, whether it is a terminal taxon in use.
        self.sampled = ints(len(taxonomy), 0)
        self._place_tips(studies.taxon, nodes_by_taxon(taxonomy, taxon_count))
        self._sample()
        self.studies = reduced(self._replace_tips(studies))
        #: The taxa that hold a sampled tip. Origins are nodes of the taxonomy.
        self.taxa = self._sampled_taxa(taxonomy.parent)

    def _place_tips(self, taxon: array[int], node_of: array[int]) -> None:
        root, placed, tip_at = 0, IntList(), ints(len(self.sampled), -1)
        while root < len(self.end):
            placed.size, any_higher = 0, False
            for node in range(root, self.end[root]):
                if self.end[node] == node + 1 and node_of[taxon[node]] >= 0:
                    place = self.place[node] = node_of[taxon[node]]
                    any_higher = any_higher or self.taxonomy_end[place] > place + 1
                    tip_at[place] = node
                    placed.push(place)
            if any_higher:
                placed.sort()
                for index in range(placed.size - 1):
                    place = placed.items[index]
                    if place < placed.items[index + 1] < self.taxonomy_end[place]:
                        self.nested_tips.append(tip_at[place])
                        self.left_out[tip_at[place]] = 1
            root = self.end[root]
        self.nested_tips.sort()

    def _sample(self) -> None:
        size = len(self.sampled)
        for node in range(len(self.place)):
            if self.place[node] >= 0 and not self.left_out[node]:
                self.sampled[self.place[node]] = 1
        # Backwards, so that an exemplar of a lower taxon also serves those above it.
        first_tip, first_sampled = size, size
        for node in range(size - 1, -1, -1):
            if self.taxonomy_end[node] == node + 1:
                first_tip = node
                if self.sampled[node]:
                    first_sampled = node
            elif self.sampled[node]:
                self.sampled[node] = 0
                if first_sampled >= self.taxonomy_end[node]:
                    self.sampled[first_tip] = 1
                    first_sampled = first_tip

    def _replace_tips(self, studies: Forest) -> Forest:
        sample = IntList()
        sampled_before = ints(len(self.sampled) + 1, 0)
        for node in range(len(self.sampled)):
            if self.sampled[node]:
                sample.push(self.taxonomy_taxon[node])
            sampled_before[node + 1] = sample.size
        parent, taxon = studies.parent, studies.taxon
        result, image = ForestBuilder(), ints(len(self.end), -1)
        for node in range(len(self.end)):
            above = image[parent[node]] if parent[node] >= 0 else -1
            place = self.place[node]
            if place < 0 or above < 0:
                name = taxon[node] if place < 0 and self.end[node] == node + 1 else -1
                above = image[node] = result.add(above, name, node)
            if place >= 0 and not self.left_out[node]:
                for index in range(sampled_before[place], sampled_before[self.taxonomy_end[place]]):
                    result.add(above, sample.items[index], node)
        return result.forest()

    def _sampled_taxa(self, parent: array[int]) -> Forest:
        image, taxa = self.sampled, ForestBuilder()  # its marks are not needed again
        for node in range(len(parent) - 1, 0, -1):
            image[parent[node]] |= image[node]
        for node in range(len(parent)):
            if image[node]:
                above = image[parent[node]] if node else -1
                image[node] = taxa.add(above, self.taxonomy_taxon[node], node)
        return taxa.forest()


def graft(
    solution: Forest, taxonomy: Forest, taxa: Forest, broken: array[int], taxon_count: int
) -> Forest:
    """Name the recovered taxa, and put back the unsampled ones.

    These return on their parent taxon or, if it is broken, on its tips' common ancestor.
    """
    solution_parent, solution_taxon = solution.parent, solution.taxon
    parent, taxon = IntList(), IntList()
    parent.reserve(len(solution) + len(taxonomy))
    taxon.reserve(len(solution) + len(taxonomy))
    taken = ints(len(solution), 0)
    for node in range(len(solution_parent)):
        parent.push(solution_parent[node])
        taxon.push(solution_taxon[node])
        taken[node] = solution_taxon[node] >= 0
    ancestors = Ancestors(solution.parent)
    leaf_of = nodes_by_taxon(solution, taxon_count)
    taxa_parent, taxa_taxon, taxa_origin = taxa.parent, taxa.taxon, taxa.origin
    common = ints(len(taxa), -1)
    chain_top = counting(len(solution))
    image = ints(len(taxonomy), -1)
    for node in range(len(taxa_parent) - 1, -1, -1):
        if common[node] < 0:
            place = common[node] = leaf_of[taxa_taxon[node]]
        elif broken[node]:
            place = common[node]
        elif not taken[common[node]]:
            place = common[node]
            taken[place] = 1
            taxon.items[place] = taxa_taxon[node]
        else:
            below, place = chain_top[common[node]], parent.size
            parent.push(parent.items[below])
            taxon.push(taxa_taxon[node])
            parent.items[below] = chain_top[common[node]] = place
        image[taxa_origin[node]] = place
        if node:
            common[taxa_parent[node]] = ancestors.common(common[taxa_parent[node]], common[node])
    taxonomy_parent, taxonomy_taxon = taxonomy.parent, taxonomy.taxon
    for node in range(1, len(taxonomy_parent)):
        if image[node] < 0:
            image[node] = parent.size
            parent.push(image[taxonomy_parent[node]])
            taxon.push(taxonomy_taxon[node])
    return reduced(in_preorder(parent.items[: parent.size], taxon.items[: taxon.size], taxon_count))
