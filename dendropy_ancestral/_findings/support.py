"""What each input says of each node of a result, in OpenTree's five words."""

from __future__ import annotations

from dendropy_ancestral._engine.overlap import CONFLICTS, EQUAL, TERMINAL, Overlap
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import Forest


class Support:
    """Compares a result with plain trees. A cluster of all of a tree's tips says nothing."""

    def __init__(self, result: Forest, studies: Forest, taxon_count: int) -> None:
        self.overlap = Overlap(result, studies, taxon_count)
        #: For each node: the trees that have its cluster as a clade, and those against it.
        self.supporting, self.conflicting = self.overlap.support(studies.roots())

    def relations(self, root: int) -> list[tuple[str, list[int], list[int]]]:
        """For the tree at `root`: a word, the result's nodes that it fits, and the tree's."""
        overlap = self.overlap
        rows = overlap.compare(root)
        rivals = self._rivals(root, rows)
        found = []
        for row in range(1, rows):
            nodes = []
            node, stop = overlap.node.items[row], overlap.node.items[overlap.parent.items[row]]
            while node != stop:
                nodes.append(node)
                node = overlap.reference.parent[node]
            relation = overlap.relation.items[row]
            if relation == CONFLICTS:
                found.append(("conflicts_with", nodes, rivals[row]))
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
