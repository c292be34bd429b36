"""Moving a tree's root, with every support, length and comment left on its branch."""

from __future__ import annotations

from array import array
from decimal import Decimal
from itertools import compress, pairwise
from math import isfinite, isnan, nan
from operator import eq

from dendropy_ancestral._base.errors import listed
from dendropy_ancestral._flat.ages import without_former_ages
from dendropy_ancestral._flat.arrays import counting, ints, take
from dendropy_ancestral._flat.comments import with_fields
from dendropy_ancestral._flat.file_labels import FIELD
from dendropy_ancestral._flat.forest import Forest, nodes_by_taxon, reduced, subtree_ends
from dendropy_ancestral._flat.supports import support_number
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._rooting.inputs import InputTree
from dendropy_ancestral._rooting.scores import Depths
from dendropy_ancestral._rooting.unrooted import first_fork, in_order


def rooted_at(item: InputTree, root: int) -> FlatTree:
    """An input rooted at a fork, or at the point of a branch where the depths vary least."""
    unrooted = item.unrooted
    assert unrooted
    # The written tree's node at the fork, or its nodes along the branch from the lower end up.
    path = [unrooted.origin[root % unrooted.size]]
    while root < unrooted.size and path[-1] != unrooted.origin[unrooted.parent[root]]:
        path.append(unrooted.towards[path[-1]])
    tree, new = _rehung(item, path)
    if root >= unrooted.size:
        return tree
    end = subtree_ends(tree.parent)
    one = first_fork(end, 0) + 1
    other = end[one]
    if lengths := tree.lengths:  # named nodes on the root's branch stay where they are
        total = _sum(lengths[one], lengths[other])
        chains = [lengths[side + 1 : first_fork(end, side) + 1] for side in (one, other)]
        near, far = (sum(length for length in chain if length > 0) for chain in chains)
        share = Depths(unrooted).share_of(root)
        share = share if one <= new[path[0]] < other else 1 - share
        wanted = float(f"{share * (near + total + far) - near:.12g}")
        lengths[one] = min(max(wanted, 0.0), total) if total > 0 else total / 2
        lengths[other] = _sum(total, -lengths[one])
    if not (tree.is_tip(one) or tree.is_tip(other)):
        for node, partner in ((one, other), (other, one)):  # both halves are one split
            if tree.supports and not tree.supports[node]:
                tree.supports[node] = tree.supports[partner]
            if tree.comments and not tree.comments[node]:
                tree.comments[node] = _of_branch(tree.comments[partner])
    return tree


def outgroup_text(tree: FlatTree) -> str:
    """The first tips outside the root's largest clade, which stands last."""
    top = first_fork(subtree_ends(tree.parent), 0)
    last = len(tree) - 1 - tree.parent[::-1].index(top)
    return listed([tree.labels[at] or "" for at in range(top, last) if tree.is_tip(at)], 3)


def _rehung(item: InputTree, path: list[int]) -> tuple[FlatTree, array[int]]:
    """The tree hung from a node, or from the top of a path; and each old node's new number.

    Siblings stand in the order of `in_order`, and unnamed nodes with one child are dissolved.
    """
    old, top = item.tree, first_fork(subtree_ends(item.tree.parent), 0)
    # There is room for a node that cuts a branch. Each node takes the columns of its `source`.
    parent, source, stub = old.parent + ints(1, -1), counting(len(old) + 1), -1
    way = [top if path[1:] else path[0]]
    if path[1:] and top not in path[1:-1]:
        way, cut = [len(old)], min(map(max, pairwise(path)))
        stub = parent[-1] = parent[cut]
        parent[cut], source[-1] = len(old), cut
    while way[-1] != top:
        way.append(parent[way[-1]])
    # On the way to the old root, each node takes over the branch that led to it.
    branches = [(parent[top], top), *((node, source[node]) for node in way[:-1])]
    for node, branch in zip(way, branches, strict=True):
        parent[node], source[node] = branch

    forest, turned = in_order(parent, item.rank + ints(1, -1)), set(way[1:])
    origin, names, root = forest.origin, counting(len(forest)), forest.origin.index(way[0])
    single = compress(names[root + 1 :], map(eq, forest.end[root + 1 :], forest.end[root + 2 :]))
    lost = [at for at in single if origin[at] in turned or old.labels[origin[at]] is None]
    for node in lost:
        names[node] = -1
    kept = reduced(forest, names) if lost else forest
    tree = old.picked(kept.parent, take(source, kept.origin)).changed(rooted=True, unrooted=False)
    new = nodes_by_taxon(Forest(kept.parent, kept.origin), len(parent))
    for node in [new[at] for at in turned if new[at] >= 0]:  # their clades are no more
        tree.labels[node] = None
        if tree.comments:
            tree.comments[node] = _of_branch(tree.comments[node])
    if turned and tree.comments:
        for node in range(root + 1):
            tree.comments[node] = without_former_ages(tree.comments[node] or "", True) or None
    if stub >= 0 and new[stub] >= 0:  # it has the cut branch's upper part, which bears nothing
        for column in filter(None, (tree.comments, tree.supports)):
            column[new[stub]] = None
        if tree.lengths:
            tree.lengths[new[stub]] = nan
    for count, node in reversed(list(enumerate(lost))):
        if origin[node] != stub:  # the first node that stays is below it
            _join(tree, node - count, old, source[origin[node]])
    return tree, new


def _of_branch(comment: str | None) -> str | None:
    """A comment without what belongs to the clade: its age, and a label such as ``Node7``."""
    comment = with_fields(comment, {FIELD: None}) if comment and FIELD in comment else comment
    return without_former_ages(comment or "", True) or None


def _join(tree: FlatTree, node: int, written: FlatTree, old: int) -> None:
    """Add to a node's branch one that the written tree had above the node `old`."""
    if tree.lengths and written.lengths:
        tree.lengths[node] = _sum(written.lengths[old], tree.lengths[node])
    if tree.supports and written.supports and not tree.is_tip(node):
        given = sorted(filter(None, (written.supports[old], tree.supports[node])))
        tree.supports[node] = max(given, key=support_number, default=None)
    if tree.comments and written.comments:
        added, own = _of_branch(written.comments[old]) or "", tree.comments[node] or ""
        tree.comments[node] = (own if added in own else added + own) or None


def _sum(one: float, other: float) -> float:
    """Of the lengths that are given, and in decimals, so that 0.1 and 0.2 make 0.3."""
    if not (isfinite(one) and isfinite(other)):
        return other if isnan(one) else one
    return float(Decimal(repr(one)) + Decimal(repr(other)))
