"""From a whole taxonomy to the sampled taxa that the solver sees, and back to the whole."""

from __future__ import annotations

from array import array

from dendropy_ancestral._flat import forest as forests
from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import IntList, ints, take
from dendropy_ancestral._flat.forest import Forest, ForestBuilder, in_preorder, reduced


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
        self.left_out = ints(len(studies), 0)
        #: For each node of the taxonomy, whether it is a terminal taxon in use.
        self.sampled = ints(len(taxonomy), 0)
        self._place_tips(studies.taxon, forests.nodes_by_taxon(taxonomy, taxon_count))
        #: Tips that contain another tip of their own tree, and are left out.
        self.nested_tips = [node for node in range(len(self.end)) if self.left_out[node]]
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
                        self.left_out[tip_at[place]] = 1
            root = self.end[root]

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
        forests.sum_subtrees(parent, image)
        for node in range(len(parent)):
            if image[node]:
                above = image[parent[node]] if node else -1
                image[node] = taxa.add(above, self.taxonomy_taxon[node], node)
        return taxa.forest()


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
        self.sample = forests.tips_only(taxa)
        self.image = ints(len(taxa), -1)
        self.trees = ForestBuilder()
        self.host = IntList()
        #: The clades, by subproblem and then in the order of taxa; and where each subproblem ends.
        self.clades = array("i")
        self.subproblem_ends: list[int] = []
        self._add_subproblems()
        self.forest = self.trees.forest()

    def _add_subproblems(self) -> None:
        smallest_child = ints(len(self.end), len(self.end))
        for node in range(len(self.end) - 1, 0, -1):
            above = self.taxa_parent[node]
            # A sample from the smallest child lies in few subproblems, so it is a short walk.
            if self.end[node] - node <= smallest_child[above]:
                smallest_child[above] = self.end[node] - node
                self.sample[above] = self.sample[node]
        parents = {self.taxa_parent[n] for n in range(1, len(self.end)) if self.contested[n]}
        for top in sorted(parents):
            if not self.contested[top]:
                heads, members = [top], IntList()
                for head in heads:
                    self._add_tree(head, heads, members)
                members.sort()
                self.clades += take(self.image, members.to_array())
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


def graft(
    solution: Forest, taxonomy: Forest, taxa: Forest, broken: array[int], taxon_count: int
) -> Forest:
    """Name the recovered taxa, and put back the unsampled ones.

    These return on their parent taxon or, if it is broken, on its tips' common ancestor.
    """
    size = len(solution)  # node n of the taxonomy becomes size + n, if it needs a node of its own
    parent = solution.parent + ints(len(taxonomy), -1)
    taxon = solution.taxon + ints(len(taxonomy), -1)
    ancestors = Ancestors(solution.parent)
    leaf_of = forests.nodes_by_taxon(solution, taxon_count)
    taxa_parent, taxa_taxon, taxa_origin = taxa.parent, taxa.taxon, taxa.origin
    common = ints(len(taxa), -1)
    chain_top = ints(size, -1)  # the highest of the taxa that have come to each node
    image = ints(len(taxonomy), -1)
    for node in range(len(taxa_parent) - 1, -1, -1):
        if common[node] < 0:
            place = common[node] = leaf_of[taxa_taxon[node]]
        elif broken[node]:
            place = common[node]
        elif chain_top[common[node]] < 0 and taxon[common[node]] < 0:
            place = chain_top[common[node]] = common[node]
            taxon[place] = taxa_taxon[node]
        else:
            below, place = max(chain_top[common[node]], common[node]), size + taxa_origin[node]
            parent[place], taxon[place] = parent[below], taxa_taxon[node]
            parent[below] = chain_top[common[node]] = place
        image[taxa_origin[node]] = place
        if node:
            common[taxa_parent[node]] = ancestors.common(common[taxa_parent[node]], common[node])
    taxonomy_parent, taxonomy_taxon = taxonomy.parent, taxonomy.taxon
    for node in range(1, len(taxonomy_parent)):
        if image[node] < 0:
            place = image[node] = size + node
            parent[place], taxon[place] = image[taxonomy_parent[node]], taxonomy_taxon[node]
    return reduced(in_preorder(parent, taxon, taxon_count))
