"""Small parts of large trees."""

from __future__ import annotations

from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import IntList
from dendropy_ancestral._flat.forest import Forest


class Restrictor:
    """Restricts a forest to a few of its nodes, in time that depends on those few alone."""

    def __init__(self, forest: Forest) -> None:
        self.ancestors = Ancestors(forest.parent)
        self.end = forest.end
        self.root_of = forest.root_of()
        self.taxon = forest.taxon

    def restrict(self, nodes: list[int]) -> Forest:
        """The trees on `nodes` and their common ancestors. Only `nodes` keep their names.

        Origins are nodes of the whole forest.
        """
        chosen = set(nodes)
        ordered = sorted(chosen)
        forks = set()
        tree_end = 0
        for index in range(len(ordered)):
            node = ordered[index]
            if node < tree_end:
                forks.add(self.ancestors.common(ordered[index - 1], node))
            else:
                tree_end = self.end[self.root_of[node]]
        parent, taxon, origin, path = IntList(), IntList(), IntList(), IntList()
        for member in sorted(chosen | forks):
            node = member
            while path.size and self.end[origin.items[path.items[path.size - 1]]] <= node:
                path.pop()
            parent.push(path.items[path.size - 1] if path.size else -1)
            taxon.push(self.taxon[node] if member in chosen else -1)
            path.push(origin.size)
            origin.push(node)
        return Forest(parent.to_array(), taxon.to_array(), origin.to_array())
