"""Moving a tree's root, with every support, length and comment left on its branch."""

from __future__ import annotations

from array import array
from decimal import Decimal
from itertools import pairwise
from math import isfinite, isnan, nan

from dendropy_ancestral._flat.arrays import counting, take
from dendropy_ancestral._flat.comments import with_fields
from dendropy_ancestral._flat.file_labels import FIELD
from dendropy_ancestral._flat.forest import Forest, nodes_by_taxon, reduced, subtree_ends
from dendropy_ancestral._flat.supports import support_number
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._rooting.unrooted import UnrootedTree, in_order, with_one_child


def rooted_at(
    tree: FlatTree, rank: array[int], unrooted: UnrootedTree, at: int, share: float
) -> FlatTree:
    """The tree rooted at a fork, or on a branch, at a `share` of the way up from its lower end.

    Siblings stand in the order of `in_order`, and unnamed nodes with one child are dissolved.
    """
    move = _Move(tree, rank)
    if at >= unrooted.size:
        move.turn(unrooted.origin[at - unrooted.size])
        return move.result()
    move.turn(move.node_on(unrooted.path(at)))
    rooted = move.result()
    root = move.origin.index(move.root)
    sides = root + 1, subtree_ends(rooted.parent)[root + 1]
    if not sides[0] <= move.origin.index(unrooted.origin[at]) < sides[1]:
        share = 1 - share
    if rooted.lengths:
        _divide(rooted, rooted.lengths, sides, share)
    if not any(map(rooted.is_tip, sides)):
        _show_on_both(rooted, *sides)
    return rooted


class _Move:
    """Nodes keep their numbers until the result is made. A new one takes the next number."""

    def __init__(self, tree: FlatTree, rank: array[int]) -> None:
        self.tree, self.parent, self.rank = tree, tree.parent[:], rank[:]
        self.top = self.root = first_fork(tree.parent, 0)
        #: For each node, the one whose columns it takes.
        self.source = counting(len(tree))
        #: The nodes whose clades are new.
        self.turned: list[int] = []
        #: The node that has the upper part of a branch that was cut.
        self.stub = -1
        self.origin = array("i")

    def node_on(self, path: list[int]) -> int:
        """A node at the top of a path, so that the clades along it stay."""
        if self.top in path[1:-1]:
            return self.top
        cut = min(map(max, pairwise(path)))
        self.stub = self.parent[cut]
        self.parent[cut] = len(self.parent)
        self.parent.append(self.stub)
        self.rank.append(-1)
        self.source.append(cut)
        return self.parent[cut]

    def turn(self, root: int) -> None:
        """On the way to the old root, each node takes over the branch that led to it."""
        parent, source, self.root = self.parent, self.source, root
        node, below, carried = root, parent[self.top], self.top
        while below != self.top:
            above = parent[node]
            parent[node], source[node], carried = below, carried, source[node]
            self.turned.append(node)
            node, below = above, node
        del self.turned[:1]

    def result(self) -> FlatTree:
        forest = in_order(self.parent, self.rank)
        unifurcations, names = self._unifurcations(forest), counting(len(forest))
        for node in unifurcations:
            names[node] = -1
        kept = reduced(forest, names) if unifurcations else forest
        self.origin = kept.origin
        tree = self.tree.picked(kept.parent, take(self.source, kept.origin))
        tree.rooted, tree.unrooted = True, False
        new = nodes_by_taxon(Forest(kept.parent, kept.origin), len(forest))
        for node in self.turned:
            if new[node] >= 0:
                _forget_clade(tree, new[node], node == self.stub)
        for count, node in reversed(list(enumerate(unifurcations))):
            if forest.origin[node] != self.stub:  # the first node that stays is below it
                _join(tree, node - count, self.tree, self.source[forest.origin[node]])
        return tree

    def _unifurcations(self, forest: Forest) -> list[int]:
        """The nodes below the root that have one child, and will have no name."""
        origin, turned = forest.origin, set(self.turned)
        root = origin.index(self.root)
        return [
            node
            for node in with_one_child(forest.parent, forest.end)
            if node > root and (origin[node] in turned or self.tree.labels[origin[node]] is None)
        ]


def _forget_clade(tree: FlatTree, node: int, is_stub: bool) -> None:
    tree.labels[node] = None
    if tree.comments:
        tree.comments[node] = None if is_stub else _without_name(tree.comments[node])
    if is_stub and tree.supports:
        tree.supports[node] = None
    if is_stub and tree.lengths:
        tree.lengths[node] = nan


def _without_name(comment: str | None) -> str | None:
    """A label such as ``Node7`` rides in the comment, but belongs to the clade."""
    return with_fields(comment, {FIELD: None}) if comment and FIELD in comment else comment


def _join(tree: FlatTree, node: int, written: FlatTree, old: int) -> None:
    """Add to a node's branch one that the written tree had above the node `old`."""
    if tree.lengths and written.lengths:
        tree.lengths[node] = _sum(written.lengths[old], tree.lengths[node])
    if tree.supports and written.supports and not tree.is_tip(node):
        given = sorted(filter(None, (written.supports[old], tree.supports[node])))
        tree.supports[node] = max(given, key=support_number, default=None)
    if tree.comments and written.comments:
        added, own = _without_name(written.comments[old]) or "", tree.comments[node] or ""
        tree.comments[node] = (own if added in own else added + own) or None


def _sum(one: float, other: float) -> float:
    """Of the lengths that are given, and in decimals, so that 0.1 and 0.2 make 0.3."""
    if not (isfinite(one) and isfinite(other)):
        return other if isnan(one) else one
    return float(Decimal(repr(one)) + Decimal(repr(other)))


def _divide(tree: FlatTree, lengths: array[float], sides: tuple[int, int], share: float) -> None:
    """Give the first side its share of the root's branch, as far as named nodes on it allow."""
    first, second = sides
    total = _sum(lengths[first], lengths[second])
    chains = [lengths[side + 1 : first_fork(tree.parent, side) + 1] for side in sides]
    near, far = (sum(length for length in chain if length > 0) for chain in chains)
    wanted = float(f"{share * (near + total + far) - near:.12g}")
    lengths[first] = min(max(wanted, 0.0), total) if total > 0 else total / 2
    lengths[second] = _sum(total, -lengths[first])


def _show_on_both(tree: FlatTree, one: int, other: int) -> None:
    """The two halves of the root's branch are one split, so each shows what is known of it."""
    for node, partner in ((one, other), (other, one)):
        if tree.supports and not tree.supports[node]:
            tree.supports[node] = tree.supports[partner]
        if tree.comments and not tree.comments[node]:
            tree.comments[node] = _without_name(tree.comments[partner])


def first_fork(parent: array[int], node: int) -> int:
    """The first node, from one on downwards, that has not exactly one child."""
    end = subtree_ends(parent)
    while end[node] > node + 1 and end[node + 1] == end[node]:
        node += 1
    return node
