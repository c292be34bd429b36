"""What the trees ask of the result: the order of their constraints, and those kept so far.

Constraint 2n says that node n is a clade, and constraint 2n + 1 that it bears its name.
"""

from __future__ import annotations

from array import array

from dendropy_ancestral._flat.arrays import IntList, counting, find_leader, ints, largest, take
from dendropy_ancestral._flat.forest import Forest, name_counts, sum_subtrees, tips_only


def is_plain(forest: Forest) -> bool:
    """Whether only tips have names."""
    return forest.taxon == tips_only(forest)


def internal_nodes(forest: Forest) -> array[int]:
    end, found = forest.end, IntList()
    for node in range(len(end)):
        if end[node] > node + 1:
            found.push(node)
    return found.to_array()


def shared_names(forest: Forest, taxon_count: int) -> array[int]:
    """Each node's name, if another tree has it too. No other name can be part of a conflict."""
    uses = name_counts(forest.taxon, taxon_count)
    shared = array("i", [name if count > 1 else -1 for name, count in enumerate(uses)])
    return take(shared, forest.taxon)


def is_connected(forest: Forest, taxon_count: int) -> bool:
    """Whether shared names lead from each tree to every other."""
    parent, taxon, roots = forest.parent, forest.taxon, forest.roots()
    leader, first_user = counting(len(roots)), ints(taxon_count, -1)
    tree, groups = -1, len(roots)
    for node in range(len(parent)):
        tree += parent[node] < 0
        if taxon[node] >= 0 and first_user[taxon[node]] < 0:
            first_user[taxon[node]] = tree
        elif taxon[node] >= 0:
            other = find_leader(leader, first_user[taxon[node]])
            groups -= other != tree
            leader[other] = tree
    return groups == 1


def constraints_of(
    forest: Forest, names: array[int], nodes: array[int], by_rank: bool
) -> array[int]:
    """For each internal node of `nodes` that has any of `names` below it: its clade, its name.

    Before a tree's first node come its tips that are higher taxa, since one may contain another.
    By rank, a taxon is higher once a tree has had it inside.
    """
    end, root_of, constraints = forest.end, forest.root_of(), IntList()
    shared, begun, is_higher = ints(len(end), 0), ints(len(end), 0), ints(largest(names) + 1, 0)
    for node in range(len(end)):
        if names[node] >= 0:
            shared[node] = 1
            is_higher[names[node]] |= not by_rank and end[node] > node + 1
    sum_subtrees(forest.parent, shared)
    for index in range(len(nodes)):
        node, root = nodes[index], root_of[nodes[index]]
        if not begun[root]:
            begun[root] = 1
            for tip in range(root, end[root]):
                if end[tip] == tip + 1 and names[tip] >= 0 and is_higher[names[tip]]:
                    constraints.push(2 * tip + 1)
        if shared[node] and node != root:
            constraints.push(2 * node)
        if names[node] >= 0:
            constraints.push(2 * node + 1)
            is_higher[names[node]] = 1
    return constraints.to_array()


class Clades:
    """The kept clades and names of the trees that have entered, which are numbered in that order.

    Each name is a *leaf* of the solution, even one that internal nodes bear. A node whose name
    stands is a *point* of its tree, and a clade is the set of points in its subtree. `names`
    has the names that matter, and `off` the constraints that are not kept.

    Incertae sedis taxa need two additions, both given by `host`. A tip with a host *floats*:
    no clade below that node, its parent, excludes it. And a tree whose root has a host holds
    the clades within such a taxon. These also exclude all tips of the host's tree but those
    that float at the host or above it.
    """

    def __init__(
        self, forest: Forest, names: array[int], host: array[int], off: array[int]
    ) -> None:
        size, tree_count = len(forest), len(forest.roots())
        self.parent = forest.parent
        self.end = forest.end
        self.host = host
        self.off = off
        self.name_of_leaf = IntList()
        self.leaf_of = ints(largest(names) + 1, -1)
        self._number_leaves(names)
        self.leaf = take(self.leaf_of, names)
        #: For each node, its leaf if its name stands, or else -1.
        self.point = ints(size, -1)
        #: For each node, one of the points in its subtree, or -1. It is seldom far below.
        self.sample = ints(size, -1)
        #: For each leaf, whether it is the point of any internal node.
        self.is_higher = ints(self.name_of_leaf.size, 0)
        self.any_higher = self.any_hosts = False
        self.tree_of = ints(size, -1)
        self.anchor = ints(size, 0)  # the nearest kept clade at or above, or the root
        # For each kept clade, the one above it. Myers's skew-binary jumps lead further up, so
        # that a search of its ancestors takes logarithmic time although the tree grows.
        self.kept_parent = ints(size, -1)
        self.jump = counting(size)
        self.depth = ints(size, 0)
        self.tree_count = 0
        self.root = ints(tree_count, 0)
        #: How many points a tree has, or -1 if it has hosts, and so a say even where all are.
        self.point_count = ints(tree_count, 0)
        self.first_point = ints(tree_count, 0)
        self.last_point = ints(tree_count, 0)

    def _number_leaves(self, names: array[int]) -> None:
        for node in range(len(names)):
            if names[node] >= 0 and self.leaf_of[names[node]] < 0:
                self.leaf_of[names[node]] = self.name_of_leaf.size
                self.name_of_leaf.push(names[node])

    def add_tree(self, root: int) -> int:
        """Take in a tree with its constraints as they stand, and return its number."""
        tree = self.tree_count
        self.tree_count += 1
        self.root[tree] = self.anchor[root] = root
        self.point_count[tree], self.first_point[tree] = 0, self.end[root]
        self.last_point[tree] = root
        has_hosts = False
        for node in range(root, self.end[root]):
            self.tree_of[node] = tree
            if node != root:
                self.anchor[node] = self.anchor[self.parent[node]]
                if self.end[node] > node + 1 and not self.off[2 * node]:
                    self._attach(node)
                    self.anchor[node] = node
            self.point[node] = self.sample[node] = -1
            if self.leaf[node] >= 0 and not self.off[2 * node + 1]:
                self.keep_name(node)
                self.sample[node] = node
            has_hosts = has_hosts or self.host[node] >= 0
        for node in range(self.end[root] - 1, root, -1):
            above = self.parent[node]
            is_small = 2 * (self.end[node] - node) <= self.end[above] - above
            if self.sample[node] >= 0 and (is_small or self.sample[above] < 0):
                self.sample[above] = self.sample[node]
        if has_hosts:
            self.point_count[tree] = -1
            self.any_hosts = True
        return tree

    def keep_name(self, node: int) -> None:
        tree = self.tree_of[node]
        self.point[node] = self.leaf[node]
        self.point_count[tree] += 1
        self.first_point[tree] = min(self.first_point[tree], node)
        self.last_point[tree] = max(self.last_point[tree], node)
        if self.end[node] > node + 1:
            self.is_higher[self.leaf[node]] = self.any_higher = True

    def spread(self, point: int) -> None:
        """Make a point the sample of the nodes above it that have none."""
        node = point
        while node >= 0 and self.sample[node] < 0:
            self.sample[node] = point
            node = self.parent[node]

    def keep(self, clade: int) -> None:
        """Keep a clade. The jumps of those kept within it still lead to kept ancestors."""
        self._attach(clade)
        node = clade
        while node < self.end[clade]:
            if self.anchor[node] == node:
                self.kept_parent[node] = clade
                node = self.end[node]
            else:
                self.anchor[node] = clade
                node += 1

    def _attach(self, clade: int) -> None:
        above = self.kept_parent[clade] = self.anchor[clade]
        far = self.jump[above]
        self.depth[clade] = self.depth[above] + 1
        even = self.depth[above] - self.depth[far] == self.depth[far] - self.depth[self.jump[far]]
        self.jump[clade] = self.jump[far] if even else above
