"""Trees that are given node by node, as in XML and JSON."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Mapping
from math import isnan, nan
from typing import NamedTuple, TypeVar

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


def depths_in_preorder(
    nodes: Mapping[str, Item],
    edges: Iterable[tuple[str, str, Item]],
    fault: Callable[[Item, str], Exception],
    is_mirrored: bool = False,
) -> dict[str, int]:
    """The depth of each node by its id. `fault` makes the error if the edges form no tree."""
    children: dict[str, list[str]] = {key: [] for key in nodes}
    roots = dict.fromkeys(nodes)
    for source, target, edge in edges:
        if absent := [end for end in (source, target) if end not in nodes]:
            problem = f"an edge names the node {absent[0]!r:.60}, which is not there."
            raise fault(edge, f"{problem} Add the node or drop the edge.")
        if target not in roots:
            problem = f"the node {excerpt(target)} has two parents: a network is not a tree."
            raise fault(edge, f"{problem} Export one of its trees.")
        del roots[target]
        children[source].append(target)
    if len(roots) > 1:
        first, second, *_ = roots
        problem = f"the edges give {len(roots):,} roots: {excerpt(second)} has no parent, nor has"
        raise fault(nodes[second], f"{problem} {excerpt(first)}. Add the missing edge.")
    depths, waiting = {}, [(root, 0) for root in roots]
    while waiting:
        key, depth = waiting.pop()
        depths[key] = depth
        waiting += [(child, depth + 1) for child in children[key][:: 1 if is_mirrored else -1]]
    if unreached := [key for key in nodes if key not in depths]:
        raise fault(nodes[unreached[0]], f"{excerpt(unreached[0])} is below a cycle, and no root.")
    return depths
