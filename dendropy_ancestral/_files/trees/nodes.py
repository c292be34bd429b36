"""Trees that are given node by node, as in XML and JSON."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping
from math import isnan, nan
from typing import Generic, NamedTuple, TypeVar

from dendropy_ancestral._files.trees.document import excerpt
from dendropy_ancestral._flat.tree import FlatTree

Item = TypeVar("Item")


class Node(NamedTuple):
    depth: int
    label: str | None
    #: Where it is in its file, for messages.
    place: str
    length: float = nan
    support: str | None = None
    comment: str | None = None


def tree_of(nodes: Iterable[Node], rooted: bool | None = None) -> FlatTree:
    """The tree of some nodes in preorder."""
    depths, labels, places, lengths, supports, comments = zip(*nodes, strict=True)
    tree = FlatTree(array("i"), list(labels), rooted=bool(rooted), unrooted=rooted is False)
    path = [-1]
    for node, depth in enumerate(depths):
        tree.parent.append(path[depth])
        path[depth + 1 :] = [node]
    tree.lengths = None if all(map(isnan, lengths)) else array("d", lengths)
    tree.supports = list(supports) if any(supports) else None
    tree.comments = list(comments) if any(comments) else None
    tree.locate = places.__getitem__
    return tree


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
