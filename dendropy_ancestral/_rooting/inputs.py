"""The inputs in a form and an order that owe nothing to how they were written."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from hashlib import blake2b

from dendropy_ancestral._flat.arrays import counting, ints, largest
from dendropy_ancestral._flat.forest import arranged, in_preorder, reduced, shifted
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._names.match import IS
from dendropy_ancestral._rooting.unrooted import UnrootedTree, in_order, ranks_by_label, turned


class InputTree:
    """A tree that is to be rooted has its `unrooted` form. One that keeps its root is evidence."""

    def __init__(self, position: int, tree: FlatTree, is_free: bool) -> None:
        self.position, self.tree, self.rank = position, tree, _tip_ranks(tree)
        self.tips = largest(self.rank) + 1
        self.unrooted = UnrootedTree(tree, self.rank) if is_free and self.tips > 2 else None
        if self.unrooted:
            parent = shifted(self.unrooted.parent, 1)
            parent[0] = parent[1] = 0
            parent, labels = ints(1, -1) + parent, [None, *self.unrooted.labels]
            lengths = array("f", memoryview(self.unrooted.length))
        else:
            forest, lengths = in_order(tree.parent, self.rank), array("f")
            parent, labels = forest.parent, [tree.labels[node] for node in forest.origin]
        #: What its names are matched in. An unrooted tree's nodes follow one more, as a root.
        self.form = FlatTree(parent, labels, tree.source, case_sensitive=tree.case_sensitive)
        #: Larger trees come first. Lengths are rounded, as those at an old root were summed.
        self.order = (
            -self.tips,
            bool(self.unrooted),
            "\0".join(filter(None, labels)),
            parent,
            lengths,
        )
        #: The taxon of each node of the form, or -1.
        self.taxa = ints(len(parent), -1)
        #: The key of each node of the unrooted tree, or else of the form; or -1.
        self.keys = array("i")


def assign_keys(inputs: Sequence[InputTree], matcher: Matcher | None) -> array[int]:
    """Give the inputs their taxa and keys, and return the parent of each key.

    The keys are the nodes of one tree over all the labels. Node 1 is the top of the taxonomy,
    with the taxa in use below it, and each sample below its taxon. Other labels hang from node 0.
    """
    parent = ints(1, -1) + shifted(matcher.taxa.tree.parent if matcher else ints(1, -1), 1)
    parent[1] = 0
    keeps_case = any(item.tree.case_sensitive for item in inputs)
    identified = matcher.identify([item.form for item in inputs]) if matcher else []
    node_of: dict[tuple[int, str], int] = {}
    nodes = []
    for at, item in enumerate(inputs):
        item.taxa = identified[at].taxon if matcher else item.taxa
        nodes.append(own := ints(len(item.form), -1))
        for node, label in enumerate(item.form.labels):
            if label is not None:
                own[node] = above = item.taxa[node] + 1
                if not above or identified[at].kind[node] != IS:
                    name = above, name_key(label, keeps_case)
                    own[node] = node_of.setdefault(name, len(parent))
                    if own[node] == len(parent):
                        parent.append(above)
    order = ints(len(parent), -1)
    for node in {0, 1}.union(*nodes) - {-1}:
        order[node] = node
    keys = reduced(in_preorder(parent, order, len(parent)))
    key_of = {-1: -1} | {node: key for key, node in enumerate(keys.origin)}
    for item, own in zip(inputs, nodes, strict=True):
        item.keys = array("i", map(key_of.__getitem__, own[1:] if item.unrooted else own))
    return keys.parent


def _tip_ranks(tree: FlatTree) -> array[int]:
    """Each tip's place in the order of the labels; other nodes have -1.

    Tips that share a label are ordered by where they stand, as seen from the tree's centre.
    Only between tips that nothing tells apart does the written order decide.
    """
    rank, has_repeats = ranks_by_label(tree.parent, tree.labels)
    if has_repeats and largest(rank) > 1:
        shape = UnrootedTree(tree, rank)
        larger = [at for at in range(1, shape.size) if 2 * shape.tips_below[at] >= shape.tips]
        centres = larger[-2:] if 2 * shape.tips_below[larger[-1]] == shape.tips else larger[-1:]
        _, tips = min(_hashed_from(centre, shape) for centre in centres)
        for place, tip in enumerate(sorted(tips, key=lambda tip: shape.labels[tip] or "")):
            rank[shape.origin[tip]] = place
    return rank


def _hashed_from(centre: int, tree: UnrootedTree) -> tuple[tuple[int, int], list[int]]:
    """The hashes of a tree hung from a node, and its tips, siblings in their hashes' order."""
    towards, nodes = turned(tree.parent, centre), counting(tree.size)
    shape, detail = [0] * tree.size, [0] * tree.size
    for node in arranged(towards, nodes, nodes).origin[:0:-1]:
        length = tree.length[max(node, towards[node])]
        shape[node] = _hash(f"{shape[node]} {tree.labels[node] or ''}")
        detail[node] = _hash(f"{detail[node]} {shape[node]} {length:.6g}")
        shape[towards[node]] += shape[node]
        detail[towards[node]] += detail[node]
    order = array("i", sorted(nodes, key=lambda node: (shape[node], detail[node])))
    tips = [node for node in arranged(towards, nodes, order).origin if tree.degree[node] == 1]
    return (shape[centre], detail[centre]), tips


def _hash(text: str) -> int:
    return int.from_bytes(blake2b(text.encode(), digest_size=8).digest(), "big")
