"""The inputs in a form and an order that owe nothing to how they were written."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Sequence
from hashlib import blake2b
from itertools import count

from dendropy_ancestral._flat.arrays import counting, ints, largest, take
from dendropy_ancestral._flat.forest import Forest, arranged, nodes_by_taxon, reduced, shifted
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._rooting.references import label_nodes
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
        text = "\0".join(filter(None, labels))
        self.order = -self.tips, bool(self.unrooted), text, parent, lengths
        #: The taxon of each node of the form, or -1.
        self.taxa = ints(len(parent), -1)
        #: The key of each node of the unrooted tree, or else of the form; or -1.
        self.keys = array("i")

    def hung_from(self, root: int) -> Forest:
        """The tree under a root, or under its own if it keeps that, with keys for names."""
        if not self.unrooted:
            return Forest(self.form.parent, self.keys)
        size, parent = self.unrooted.size, array("i", bytes(self.unrooted.parent)) + ints(1, 0)
        if root < size:  # a new node goes on the branch
            parent[size], parent[root] = parent[root], size
        towards = turned(parent, size if root < size else root - size)
        return arranged(towards, self.keys + ints(1, -1), counting(size + (root < size)))


def assign_keys(inputs: Sequence[InputTree], matcher: Matcher | None) -> array[int]:
    """Give the inputs their taxa and keys, and return the parent of each key.

    The keys are the nodes of one tree over all the labels. Node 1 is the top of the taxonomy,
    with the taxa in use below it, and each sample below its taxon. Other labels hang from node 0.
    """
    parent = ints(1, -1) + shifted(matcher.taxa.tree.parent if matcher else ints(1, -1), 1)
    parent[1] = 0
    keeps_case = any(item.tree.case_sensitive for item in inputs)
    identified = matcher.identify([item.form for item in inputs]) if matcher else []
    others: dict[tuple[int, str], int] = defaultdict(count(len(parent)).__next__)
    nodes, used = [], counting(2)
    for at, item in enumerate(inputs):
        item.taxa, kinds = identified[at][:2] if matcher else (item.taxa, bytearray())
        nodes.append(label_nodes(item.form.labels, item.taxa, kinds, keeps_case, others))
        used += nodes[-1]
    parent.extend([above for above, _ in others])
    uses = nodes_by_taxon(Forest(used, used), len(parent))
    keys = reduced(arranged(parent, uses, counting(len(parent))))
    key_of = nodes_by_taxon(Forest(keys.parent, keys.origin), len(parent))
    for item, own in zip(inputs, nodes, strict=True):
        item.keys = take(key_of, own[1:] if item.unrooted else own)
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


def _hashed_from(centre: int, tree: UnrootedTree) -> tuple[int, list[int]]:
    """The hash of a tree hung from a node, and its tips, siblings in their hashes' order."""
    towards, nodes, hashes = turned(tree.parent, centre), counting(tree.size), [0] * tree.size
    for node in arranged(towards, nodes, nodes).origin[:0:-1]:
        text = f"{hashes[node]} {tree.length[max(node, towards[node])]:.6g} {tree.labels[node]!a}"
        hashes[node] = int.from_bytes(blake2b(text.encode(), digest_size=8).digest(), "big")
        hashes[towards[node]] += hashes[node]
    order = arranged(towards, nodes, array("i", sorted(nodes, key=hashes.__getitem__))).origin
    return hashes[centre], [node for node in order if tree.degree[node] == 1]
