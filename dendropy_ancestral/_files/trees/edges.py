"""A tree from lists of nodes and edges, as NeXML and NexSON give it."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Generic, TypeVar

from dendropy_ancestral._files.trees.document import excerpt

Item = TypeVar("Item")


class EdgeTree(Generic[Item]):
    """Nodes by their ids, and edges with the ids of their ends, checked to be one tree.

    `fault` makes the error for a node or an edge and what is wrong with it.
    """

    def __init__(
        self,
        nodes: Mapping[str, Item],
        edges: Iterable[tuple[str, str, Item]],
        fault: Callable[[Item, str], Exception],
    ) -> None:
        self.children: dict[str, list[str]] = {}
        self.edge_above: dict[str, Item] = {}
        for source, target, edge in edges:
            for end in (source, target):
                if end not in nodes:
                    problem = f"an edge names the node {end!r:.60}, which is not there."
                    raise fault(edge, f"{problem} Add the node or drop the edge.")
            if target in self.edge_above:
                problem = f"the node {excerpt(target)} has two parents: a network is not a tree."
                raise fault(edge, f"{problem} Export one of its trees.")
            self.edge_above[target] = edge
            self.children.setdefault(source, []).append(target)
        roots = [key for key in nodes if key not in self.edge_above]
        if len(roots) > 1:
            raise fault(
                nodes[roots[1]],
                f"the edges give {len(roots):,} roots: {excerpt(roots[1])} has no parent, nor has "
                f"{excerpt(roots[0])}. Add the missing edge.",
            )
        reached = {key for root in roots for key, _ in self.preorder(root)}
        for key, node in nodes.items():
            if key not in reached:
                raise fault(node, f"{excerpt(key)} is below no root: its edges form a cycle.")
        self.root = roots[0]

    def preorder(self, top: str) -> Iterator[tuple[str, int]]:
        """The id and the depth of a node and of each below it."""
        waiting = [(top, 0)]
        while waiting:
            key, depth = waiting.pop()
            yield key, depth
            waiting += [(child, depth + 1) for child in reversed(self.children.get(key, ()))]


def parents_of(depths: Iterable[int]) -> array[int]:
    """Each node's parent, from the depths of the nodes in preorder."""
    parent, path = array("i"), [-1]
    for node, depth in enumerate(depths):
        parent.append(path[depth])
        path[depth + 1 :] = [node]
    return parent
