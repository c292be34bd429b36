"""Many trees in one set of arrays, with numbers for names: what the algorithms work on."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from functools import cached_property

from dendropy_ancestral._flat.arrays import Buckets, IntList, counting, ints, take


class Forest:
    """Trees one after another, each in preorder.

    Node n has the parent ``parent[n]`` (-1 for a root) and the name ``taxon[n]`` (-1 for
    none), and its subtree is ``range(n, end[n])``. So its first child is n + 1, and the next
    sibling, or the next root, is ``end[n]``. A forest that was made from another one says in
    ``origin`` which node each of its own stands for.
    """

    def __init__(
        self, parent: array[int], taxon: array[int], origin: array[int] | None = None
    ) -> None:
        self.parent = parent
        self.taxon = taxon
        if origin is not None:
            self.origin = origin

    @cached_property
    def end(self) -> array[int]:
        return subtree_ends(self.parent)

    @cached_property
    def origin(self) -> array[int]:
        return counting(len(self.parent))

    def is_derived(self) -> bool:
        """Whether `origin` may be other than each node itself."""
        return "origin" in vars(self)

    def __len__(self) -> int:
        return len(self.parent)

    def roots(self) -> list[int]:
        found, root = [], 0
        while root < len(self.parent):
            found.append(root)
            root = self.end[root]
        return found

    def root_of(self) -> array[int]:
        """For each node, the root of its tree."""
        result = array("i")
        for root in self.roots():
            result += ints(self.end[root] - root, root)
        return result

    def before(self, stop: int) -> Forest:
        """The first trees, up to the root `stop`. Nodes keep their numbers and origins."""
        origin = self.origin[:stop] if self.is_derived() else None
        return Forest(self.parent[:stop], self.taxon[:stop], origin)

    def subtree(self, top: int) -> Forest:
        stop = self.end[top]
        parent = shifted(self.parent[top:stop], -top)
        parent[0] = -1
        return Forest(parent, self.taxon[top:stop], self.origin[top:stop])


class ForestBuilder:
    """Collects the nodes of a forest one at a time, in preorder."""

    def __init__(self) -> None:
        self.parent, self.taxon, self.origin = IntList(), IntList(), IntList()

    def add(self, parent: int, taxon: int, origin: int) -> int:
        """Return the new node's number."""
        self.parent.push(parent)
        self.taxon.push(taxon)
        self.origin.push(origin)
        return self.parent.size - 1

    def forest(self) -> Forest:
        return Forest(self.parent.to_array(), self.taxon.to_array(), self.origin.to_array())


def subtree_ends(parent: array[int]) -> array[int]:
    """For each node in preorder, one past the last node of its subtree."""
    result = ints(len(parent), 0)
    end = result
    for node in range(len(parent) - 1, -1, -1):
        if end[node] == 0:
            end[node] = node + 1
        if parent[node] >= 0 and end[parent[node]] == 0:
            end[parent[node]] = end[node]
    return result


def shifted(parent: array[int], offset: int) -> array[int]:
    """Parents renumbered for a tree that moves by `offset` places."""
    result = ints(len(parent), -1)
    moved = result
    for node in range(len(parent)):
        if parent[node] >= 0:
            moved[node] = parent[node] + offset
    return result


def joined(forests: list[Forest]) -> Forest:
    """The trees of several forests, one after another. Origins carry over."""
    parent, taxon, origin = array("i"), array("i"), array("i")
    for forest in forests:
        parent += shifted(forest.parent, len(parent))
        taxon += forest.taxon
        origin += forest.origin
    return Forest(parent, taxon, origin)


def reduced(
    forest: Forest, taxon: array[int] | None = None, dissolved: array[int] | None = None
) -> Forest:
    """The forest without the unnamed nodes that have fewer than two children left.

    `taxon` stands in for the nodes' names, so that -1 restricts a tree to its other names.
    An unnamed node that is `dissolved` hands its children to its parent. Origins carry over.
    """
    parent, size = forest.parent, len(forest)
    name = forest.taxon if taxon is None else taxon
    gone = name if dissolved is None else dissolved  # not read if there is none
    branches, count = ints(size, 0), 0  # of each node, and then -1 for those that stay
    for node in range(size - 1, -1, -1):
        stays = name[node] >= 0 or (branches[node] > 1 and (dissolved is None or not gone[node]))
        if parent[node] >= 0:
            branches[parent[node]] += 1 if stays else branches[node]
        if stays:
            branches[node] = -1
            count += 1
    result = Forest(ints(count, 0), ints(count, 0), ints(count, 0))
    new_parent, new_taxon, new_origin = result.parent, result.taxon, result.origin
    image, count = branches, 0  # the new number of the nearest node at or above that stays
    for node in range(size):
        above = image[parent[node]] if parent[node] >= 0 else -1
        if branches[node] < 0:
            new_parent[count], new_taxon[count], new_origin[count] = above, name[node], node
            above = count
            count += 1
        image[node] = above
    if forest.is_derived():
        result.origin = take(forest.origin, result.origin)
    return result


def without_private_clades(forest: Forest, taxon_count: int, start: int) -> Forest:
    """The forest with a tip for each clade, from node `start` on, that no result can change.

    Those are most of a large taxonomy: no other tree has their names, and these are in order. A
    first child stays open, so that each node keeps its first tip. Origins carry over.
    """
    parent, end, taxon = forest.parent, forest.end, forest.taxon
    uses = name_counts(taxon, taxon_count)
    result, node, last, private_until = ForestBuilder(), 0, -1, start
    while node < len(end):
        name = -1
        for other in range(node, len(end) if node >= private_until else node):
            if taxon[other] <= name or uses[taxon[other]] > 1:
                break
            name, private_until = taxon[other], other + 1
        while last >= 0 and end[result.origin.items[last]] <= node:
            last = result.parent.items[last]
        last = result.add(last, taxon[node], node)
        is_private = start <= node and end[node] <= private_until and parent[node] != node - 1
        node = end[node] if is_private else node + 1
    pruned = result.forest()
    if forest.is_derived():
        pruned.origin = take(forest.origin, pruned.origin)
    return pruned


def with_private_clades(tree: Forest, forest: Forest, taxon_count: int) -> Forest:
    """A result of `without_private_clades(forest)`, with those clades back in place."""
    parent, end, taxon = forest.parent, forest.end, forest.taxon
    tree_parent, tree_taxon = tree.parent, tree.taxon
    source = take(nodes_by_taxon(forest, taxon_count), tips_only(tree))
    place = ints(len(tree) + 1, 0)
    for node in range(len(tree_parent)):
        top = source[node]
        is_clade = top >= 0 and end[top] > top + 1 and taxon[top + 1] >= 0
        place[node + 1] = place[node] + (end[top] - top if is_clade else 1)
    result = Forest(ints(place[len(tree)], -1), ints(place[len(tree)], -1))
    new_parent, new_taxon = result.parent, result.taxon
    for node in range(len(tree_parent)):
        new_parent[place[node]] = place[tree_parent[node]] if tree_parent[node] >= 0 else -1
        new_taxon[place[node]], shift = tree_taxon[node], place[node] - source[node]
        for new in range(place[node] + 1, place[node + 1]):
            new_parent[new], new_taxon[new] = parent[new - shift] + shift, taxon[new - shift]
    return result


def name_counts(taxon: array[int], taxon_count: int) -> array[int]:
    """For each name, how many nodes have it."""
    result = ints(taxon_count, 0)
    uses = result
    for node in range(len(taxon)):
        if taxon[node] >= 0:
            uses[taxon[node]] += 1
    return result


def in_preorder(parent: array[int], taxon: array[int], taxon_count: int) -> Forest:
    """A forest from nodes in any order; nodes with no name at or below them are left out.

    Siblings are ordered by their lowest-numbered names, which is the order of the input.
    """
    named = Buckets(taxon, taxon_count).items
    is_listed, order, count = bytearray(len(parent)), ints(len(parent), 0), 0
    for index in range(len(named)):
        node = named[index]
        while node >= 0 and not is_listed[node]:
            is_listed[node] = 1
            order[count] = node
            count += 1
            node = parent[node]
    return arranged(parent, taxon, order[:count])


def arranged(parent: array[int], taxon: array[int], order: array[int]) -> Forest:
    """A forest of the nodes in `order`, with siblings in that order. Origins are old numbers.

    A node is left out unless `order` leads from it to a root.
    """
    size, count = len(parent), len(order)
    first_child = ints(size + 1, -1)  # the extra node is the parent of the roots
    following = ints(size, -1)
    for index in range(count - 1, -1, -1):
        node = order[index]
        above = parent[node] if parent[node] >= 0 else size
        following[node] = first_child[above]
        first_child[above] = node
    result = Forest(ints(count, 0), ints(count, 0), ints(count, 0))
    new_parent, new_taxon, origin = result.parent, result.taxon, result.origin
    node, above = first_child[size], -1
    for index in range(count):
        while node < 0 and above >= 0:
            node, above = following[origin[above]], new_parent[above]
        if node < 0:
            return result.before(index)
        new_parent[index], new_taxon[index], origin[index] = above, taxon[node], node
        node, above = first_child[node], index
    return result


def nodes_by_taxon(forest: Forest, taxon_count: int) -> array[int]:
    """For each name, its node in a single tree, or -1."""
    taxon = forest.taxon
    result = ints(taxon_count, -1)
    node_of = result
    for node in range(len(taxon)):
        if taxon[node] >= 0:
            node_of[taxon[node]] = node
    return result


def sum_subtrees(parent: array[int], values: array[int]) -> None:
    """Replace each node's value with the sum over its subtree."""
    for node in range(len(parent) - 1, -1, -1):
        if parent[node] >= 0:
            values[parent[node]] += values[node]


def tip_counts(forest: Forest) -> array[int]:
    """The number of tips at or below each node."""
    end = forest.end
    result = ints(len(end), 0)
    tips = result
    for node in range(len(end)):
        tips[node] = end[node] == node + 1
    sum_subtrees(forest.parent, tips)
    return result


def tips_only(forest: Forest) -> array[int]:
    """The forest's names with those of internal nodes taken off."""
    end = forest.end
    result = forest.taxon[:]
    taxon = result
    for node in range(len(end)):
        if end[node] > node + 1:
            taxon[node] = -1
    return result


def kept_names(taxon: array[int], dropped: array[int]) -> array[int]:
    """Each node's name, unless that was dropped."""
    result = ints(len(taxon), -1)
    kept = result
    for node in range(len(taxon)):
        if not dropped[node]:
            kept[node] = taxon[node]
    return result


def summed_lengths(parent: array[int], lengths: array[float], kept: Sequence[int]) -> array[float]:
    """The lengths of the nodes kept, each with those of the nodes lost just above it."""
    staying, total = ints(len(parent), 0), array("d", lengths)
    for node in kept:
        staying[node] = 1
    for node in range(1, len(parent)):
        above = total[parent[node]]
        if not staying[parent[node]] and above == above:  # not NaN
            total[node] = total[node] + above if total[node] == total[node] else above
    return array("d", [total[node] for node in kept])
