"""Which inputs support a clade and which contradict it: for all nodes of a result, or for one."""

from __future__ import annotations

from array import array
from typing import NamedTuple

from dendropy_ancestral._engine.overlap import CONFLICTS, EQUAL, TERMINAL, Overlap
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import Forest

INSIDE = 1
OUTSIDE = 2


class Support:
    """What plain trees say of each node of a result, in OpenTree's five words."""

    def __init__(self, result: Forest, studies: Forest, taxon_count: int) -> None:
        self.overlap = Overlap(result, studies, taxon_count)
        #: For each node: the trees that have its cluster as a clade, and those against it.
        self.supporting, self.conflicting = self.overlap.support(studies.roots())

    def relations(self, root: int, with_rivals: bool) -> list[tuple[str, list[int], list[int]]]:
        """For the tree at `root`: a word, result nodes with one cluster there, and its targets."""
        overlap = self.overlap
        rows = overlap.compare(root)
        rivals = self._rivals(root, rows) if with_rivals else {}
        found = []
        for row in range(1, rows):
            nodes = []
            node, stop = overlap.node.items[row], overlap.node.items[overlap.parent.items[row]]
            while node != stop:
                nodes.append(node)
                node = overlap.reference.parent[node]
            relation = overlap.relation.items[row]
            if relation == CONFLICTS:
                found.append(("conflicts_with", nodes, rivals.get(row, [])))
                continue
            word = "terminal" if relation == TERMINAL else "resolves"
            if relation == EQUAL:
                word = "supported_by" if len(nodes) == 1 else "partial_path_of"
            found.append((word, nodes, [overlap.match.items[row]]))
        return found

    def _rivals(self, root: int, rows: int) -> dict[int, list[int]]:
        """For each row in conflict, the clades that it overlaps, in time linear in their number.

        A row splits a clade if it holds one of the clade's children but not all of them. The
        split clades and their ancestors, below the row's match, are the ones it overlaps.
        """
        overlap = self.overlap
        split: dict[int, list[int]] = {}
        seen_by = ints(rows, -1)
        for clade in range(root, overlap.end[root]):
            child = clade + 1
            while child < overlap.end[clade]:
                row = overlap.row_of[overlap.image[child]]
                top = overlap.row_of[overlap.image[clade]]
                while row != top and seen_by[row] != clade:
                    seen_by[row] = clade
                    if overlap.relation.items[row] == CONFLICTS:
                        split.setdefault(row, []).append(clade)
                    row = overlap.parent.items[row]
                child = overlap.end[child]
        seen_by = ints(overlap.end[root] - root, -1)
        rivals = {}
        for row, clades in split.items():
            found = []
            for clade in clades:
                while clade != overlap.match.items[row] and seen_by[clade - root] != row:
                    seen_by[clade - root] = row
                    found.append(clade)
                    clade = overlap.others.parent[clade]
            rivals[row] = sorted(found)
        return rivals


class Triple(NamedTuple):
    """Three tips of a tree. A clade has the first two; the tree joins the first and last."""

    #: The first turn of a clade of the tree that does so.
    turn: int
    both: int
    inside: int
    outside: int


def sides(tree: Forest, clade: int, taxon_count: int) -> array[int]:
    """For each name: `INSIDE` or `OUTSIDE` a clade if it is a tip of the tree, else 0."""
    end, taxon = tree.end, tree.taxon
    result = ints(taxon_count, 0)
    side = result
    for node in range(len(end)):
        if end[node] == node + 1 and taxon[node] >= 0:
            side[taxon[node]] = INSIDE if clade <= node < end[clade] else OUTSIDE
    return result


def crossing_triples(forest: Forest, stop: int, side: array[int], turn: array[int]) -> list[Triple]:
    """For each tree before node `stop` that has them, three tips that contradict a clade.

    `turn` says for each node when it was tried. The earliest are chosen, and come first.
    """
    parent, end, taxon = forest.parent, forest.end, forest.taxon
    inner, outer = ints(stop, -1), ints(stop, -1)  # a tip of each kind below each node
    triples = []
    root = 0
    while root < stop:
        first, last = -1, -1
        for node in range(root, end[root]):
            if end[node] == node + 1 and taxon[node] >= 0:
                if side[taxon[node]] == INSIDE:
                    inner[node] = last = node
                    first = node if first < 0 else first
                elif side[taxon[node]] == OUTSIDE:
                    outer[node] = node
        node = end[root] - 1 if first < last else root
        best = -1
        while node > root:
            crosses = inner[node] >= 0 and outer[node] >= 0 and (first < node or last >= end[node])
            if crosses and (best < 0 or turn[node] < turn[best]):
                best = node
            inner[parent[node]] = max(inner[parent[node]], inner[node])
            outer[parent[node]] = max(outer[parent[node]], outer[node])
            node -= 1
        if best >= 0:
            inside = first if first < best else last
            triples.append(Triple(turn[best], inner[best], inside, outer[best]))
        root = end[root]
    return sorted(triples)


def showing_trees(forest: Forest, side: array[int]) -> list[int]:
    """The roots of the trees that have two or more tips of a clade apart from all the others."""
    parent, end, taxon = forest.parent, forest.end, forest.taxon
    inner, outer = ints(len(end), 0), ints(len(end), 0)  # the tips of each kind below each node
    roots = []
    largest = 0  # of the present tree's clades with no tip from outside
    for node in range(len(end) - 1, -1, -1):
        if end[node] == node + 1 and taxon[node] >= 0:
            inner[node], outer[node] = side[taxon[node]] == INSIDE, side[taxon[node]] == OUTSIDE
        if parent[node] >= 0:
            largest = largest if outer[node] else max(largest, inner[node])
            inner[parent[node]] += inner[node]
            outer[parent[node]] += outer[node]
            continue
        if outer[node] and largest == inner[node] > 1:
            roots.append(node)
        largest = 0
    return roots
