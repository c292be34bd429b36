"""Comparing two trees in O(n log n): which clades they share, and which of them conflict."""

from __future__ import annotations

from array import array

from dendropy_ancestral._base import progress
from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import IntList, ints
from dendropy_ancestral._flat.forest import Forest, nodes_by_taxon, sum_subtrees

TERMINAL = 0  # the cluster is a single tip
EQUAL = 1  # it is a clade of the other tree
RESOLVES = 2  # it is the union of some children of a polytomy
CONFLICTS = 3  # it overlaps a clade, and neither contains the other


class Overlap:
    """Compares one reference tree with the trees of a forest, one at a time.

    After `compare`, each *row* is a node of the reference restricted to the shared names, in
    preorder. The nodes of the reference from the row's own up to, but without, the one of its
    parent row all have the same cluster there. The root row is 0.
    """

    def __init__(self, reference: Forest, forest: Forest, taxon_count: int) -> None:
        self.reference = Ancestors(reference.parent)
        self.reference_end = reference.end
        self.node_of = nodes_by_taxon(reference, taxon_count)
        self.others = Ancestors(forest.parent)
        self.end = forest.end
        self.taxon = forest.taxon
        #: For each node of the forest, the reference's common ancestor of its shared tips.
        self.image = ints(len(forest), -1)
        self.row_of = ints(len(reference), -1)
        # For each row: the reference's node, the parent row, the forest's lowest node above
        # the cluster, and the relation.
        self.node = IntList()
        self.parent = IntList()
        self.match = IntList()
        self.relation = IntList()
        self.pieces = IntList()
        self.found = IntList()

    def compare(self, root: int) -> int:
        """Fill the rows for the tree at `root`, and return their number."""
        self._make_rows(root)
        # A cluster's pieces are the largest clades within it. It conflicts with no clade when
        # they are siblings, which shows in the sum of their parents' depths.
        depths = array("q", [0]) * self.node.size
        for node in range(self.end[root] - 1, root - 1, -1):
            if self.image[node] < 0:
                continue
            row, above = self.row_of[self.image[node]], self.others.parent[node]
            if self.end[node] == node + 1:
                self.match.items[row] = node
            if node != root:
                upper_row = self.row_of[self.image[above]]
                self.pieces.items[row] += 1
                self.pieces.items[upper_row] -= 1
                depths[row] += self.others.depth[above]
                depths[upper_row] -= self.others.depth[above]
        for row in range(self.node.size - 1, -1, -1):
            match, pieces = self.match.items[row], self.pieces.items[row]
            upper_row = self.parent.items[row]
            if self.end[match] == match + 1:
                self.relation.items[row] = TERMINAL
            elif pieces < 2:
                self.relation.items[row] = EQUAL
            elif depths[row] // pieces == self.others.depth[match] and depths[row] % pieces == 0:
                self.relation.items[row] = RESOLVES
            else:
                self.relation.items[row] = CONFLICTS
            if upper_row >= 0:
                self.match.items[upper_row] = self.others.common(self.match.items[upper_row], match)
                self.pieces.items[upper_row] += pieces
                depths[upper_row] += depths[row]
        return self.node.size

    def _make_rows(self, root: int) -> None:
        found = self.found
        found.size = 0
        for node in range(root, self.end[root]):
            self.image[node] = -1
            if self.end[node] == node + 1 and self.taxon[node] >= 0:
                self.image[node] = self.node_of[self.taxon[node]]
                if self.image[node] >= 0:
                    found.push(self.image[node])
        for node in range(self.end[root] - 1, root, -1):
            above = self.others.parent[node]
            self.image[above] = self.reference.common(self.image[above], self.image[node])
        found.sort()
        for index in range(found.size - 1):
            found.push(self.reference.common(found.items[index], found.items[index + 1]))
        found.sort()
        self.node.size = self.parent.size = self.match.size = 0
        self.relation.size = self.pieces.size = 0
        row = -1
        for index in range(found.size):
            node = found.items[index]
            if row >= 0 and self.node.items[row] == node:
                continue
            while row >= 0 and self.reference_end[self.node.items[row]] <= node:
                row = self.parent.items[row]
            self.parent.push(row)
            row = self.row_of[node] = self.node.size
            self.node.push(node)
            self.match.push(-1)
            self.relation.push(TERMINAL)
            self.pieces.push(0)

    def count(self, relation: int, counts: array[int]) -> None:
        """Add the rows of a relation to `counts`, as differences for `sum_subtrees` to spread."""
        for row in range(1, self.node.size):
            if self.relation.items[row] == relation:
                counts[self.node.items[row]] += 1
                counts[self.node.items[self.parent.items[row]]] -= 1

    def support(self, roots: list[int]) -> tuple[array[int], array[int]]:
        """For each node of the reference: how many trees have its clade, and how many conflict."""
        supporting, conflicting = ints(len(self.row_of), 0), ints(len(self.row_of), 0)
        for root in roots:
            progress.report("Comparing trees", root, len(self.end))
            self.compare(root)
            self.count(EQUAL, supporting)
            self.count(CONFLICTS, conflicting)
        sum_subtrees(self.reference.parent, supporting)
        sum_subtrees(self.reference.parent, conflicting)
        return supporting, conflicting


def displays_tree(supertree: Forest, tree: Forest, taxon_count: int) -> bool:
    """Whether one tree ancestrally displays another.

    Each cluster's common ancestor must hold no other name, and bear the cluster's own.
    """
    node_of = nodes_by_taxon(supertree, taxon_count)
    parent, taxon, end = tree.parent, tree.taxon, supertree.end
    names_before = ints(len(end) + 1, 0)
    for node in range(len(taxon)):
        if taxon[node] >= 0:
            if node_of[taxon[node]] < 0:
                return False
            names_before[node_of[taxon[node]] + 1] = 1
    for node in range(len(end)):
        names_before[node + 1] += names_before[node]
    ancestors = Ancestors(supertree.parent)
    image, size = ints(len(taxon), -1), ints(len(taxon), 0)
    for node in range(len(taxon) - 1, -1, -1):
        top = image[node]
        if taxon[node] >= 0:
            top = ancestors.common(top, node_of[taxon[node]])
            size[node] += 1
            if top != node_of[taxon[node]]:
                return False
        if names_before[end[top]] - names_before[top] != size[node]:
            return False
        if node:
            image[parent[node]] = ancestors.common(image[parent[node]], top)
            size[parent[node]] += size[node]
    return True
