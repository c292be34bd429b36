"""Trees that are given node by node, as in XML and JSON."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Mapping
from math import isnan, nan
from typing import Any, NamedTuple, TypeVar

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
    last_at: dict[int, int] = {}
    for node, depth in enumerate(depths):
        tree.parent.append(last_at.get(depth - 1, -1))
        last_at[depth] = node
    tree.lengths = None if all(map(isnan, lengths)) else array("d", lengths)
    tree.supports = list(supports) if any(supports) else None
    tree.comments = list(comments) if any(comments) else None
    tree.locate = places.__getitem__
    return tree


class Visit(NamedTuple):
    key: str
    depth: int
    is_tip: bool
    #: The one above the node, or None at the root.
    edge: Any


def preorder(
    nodes: Mapping[str, Item],
    edges: Iterable[tuple[str, str, Item]],
    fault: Callable[[Item, str], Exception],
    is_mirrored: bool = False,
) -> list[Visit]:
    """The tree that edges make of nodes, by their ids. `fault` makes an error if it is none."""
    children: dict[str, list[str]] = {key: [] for key in nodes}
    above: dict[str, Item] = {}
    for source, target, edge in edges:
        if absent := [end for end in (source, target) if end not in nodes]:
            problem = f"an edge names the node {absent[0]!r:.60}, which is not there."
            raise fault(edge, f"{problem} Add the node or drop the edge.")
        if target in above:
            problem = f"the node {excerpt(target)} has two parents: a network is not a tree."
            raise fault(edge, f"{problem} Export one of its trees.")
        above[target] = edge
        children[source].append(target)
    roots = [key for key in nodes if key not in above]
    if len(roots) > 1:
        problem = f"the edges give {len(roots):,} roots: {excerpt(roots[1])} has no parent, nor has"
        raise fault(nodes[roots[1]], f"{problem} {excerpt(roots[0])}. Add the missing edge.")
    visits, waiting = [], [(root, 0) for root in roots]
    while waiting:
        key, depth = waiting.pop()
        visits.append(Visit(key, depth, not children[key], above.get(key)))
        waiting += [(child, depth + 1) for child in children.pop(key)[:: 1 if is_mirrored else -1]]
    for key in children:  # the walk has not reached it
        raise fault(nodes[key], f"{excerpt(key)} is below no root: its edges form a cycle.")
    return visits
