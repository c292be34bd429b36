"""The first solver: BUILD's tree of all that is kept, updated for one constraint at a time.

A node of BUILD's tree is a set of leaves, and its children are the components of that set's
`ClusterGraph`. With internal names it is BuildNT's tree, in which each name hangs as a leaf on
the node that it would label.
"""

from __future__ import annotations

from array import array

from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import Forest, in_preorder
from dendropy_ancestral._synthesis.cluster_graph import ClusterGraph
from dendropy_ancestral._synthesis.constraints import Clades
from dendropy_ancestral._synthesis.merging import Merger
from dendropy_ancestral._synthesis.quick_conflicts import QuickConflicts
from dendropy_ancestral._synthesis.solution import Solution, Walk


class IncrementalBuild:
    """Takes in trees and decides their clades. `NestedNames` decides their names.

    `seed` is BUILD's tree of the constraints that stand at the start.
    """

    def __init__(self, clades: Clades, seed: Forest) -> None:
        self.clades = clades
        self.solution = Solution(self.clades.name_of_leaf.size)
        self.walk = Walk(clades, self.solution)
        self.stale = Walk(clades, self.solution)
        self.merger = Merger(ClusterGraph(clades, self.solution), self.walk, self.stale)
        self.quick = QuickConflicts(self.merger)
        self.unfinished = ints(len(self.solution.parent), 0)
        if len(seed) > 1:
            self._plant(seed.parent, seed.taxon)

    def _plant(self, parent: array[int], taxon: array[int]) -> None:
        solution = self.solution
        image = ints(len(parent), solution.root)
        for node in range(1, len(parent)):
            image[node] = self.clades.leaf_of[taxon[node]] if taxon[node] >= 0 else solution.add()
            solution.size[image[node]] = taxon[node] >= 0
            solution.attach(image[node], image[parent[node]])
        for node in range(len(parent) - 1, 0, -1):
            solution.size[image[parent[node]]] += solution.size[image[node]]

    def steps(self) -> int:
        """A measure of the work done so far."""
        return self.walk.steps + self.stale.steps + self.merger.steps

    def tree(self) -> Forest:
        """BUILD's tree of what is kept so far."""
        parent, taxon = self.solution.parent[: self.solution.used], ints(self.solution.used, -1)
        for leaf in range(self.solution.leaf_count):
            if parent[leaf] >= 0:
                taxon[leaf] = self.clades.name_of_leaf.items[leaf]
        return in_preorder(parent, taxon, len(self.clades.leaf_of))

    def enter(self, root: int) -> None:
        """Take in a tree, if it is new, and record its reach at each node.

        The solution must display it as it stands, once its new leaves hang on the root.
        """
        clades, solution, walk = self.clades, self.solution, self.walk
        if clades.tree_of[root] >= 0:
            return
        tree = clades.add_tree(root)
        for node in range(root, clades.end[root]):
            if clades.point[node] >= 0 and solution.parent[clades.point[node]] < 0:
                solution.add_leaf(clades.point[node], solution.root)
        if walk.over(root, False) < 0:
            return
        if clades.point_count[tree] < 0:
            walk.extend(solution.root)
        for index in range(walk.length):
            node = walk.path[index]
            solution.add_record(node, tree, 0, clades.end[root], 0)
            if node != walk.top:
                self.unfinished[solution.parent[node]] += 1
        for node in range(root, clades.end[root]):
            if clades.point[node] >= 0:
                self._record_upwards(node)
        if clades.point_count[tree] >= 0:
            solution.remove_record(walk.top, tree)

    def _record_upwards(self, point: int) -> None:
        clades, solution = self.clades, self.solution
        node, start, end, count = clades.point[point], point, point + 1, 1
        if clades.host[point] >= 0:
            start = clades.host[point]
            end = clades.end[start]
        while True:
            at = solution.stop[node] - 4
            start = solution.pool[at + 1] = max(solution.pool[at + 1], start)
            end = solution.pool[at + 2] = min(solution.pool[at + 2], end)
            count = solution.pool[at + 3] = solution.pool[at + 3] + count
            if self.unfinished[node] or node == self.walk.top:
                return
            node = solution.parent[node]
            self.unfinished[node] -= 1

    def withdraw(self, root: int) -> None:
        """Take back the tree that entered last."""
        self.walk.over(root, False)
        for index in range(self.walk.length):
            self.solution.remove_record(self.walk.path[index], self.clades.tree_of[root])
        self.clades.tree_count -= 1
        for node in range(root, self.clades.end[root]):
            self.clades.tree_of[node] = -1

    def offer(self, clade: int) -> bool:
        """Keep a clade if it is compatible with all that is kept."""
        if self.quick.conflicts[clade]:
            return False
        has_hosts = self.clades.point_count[self.clades.tree_of[clade]] < 0
        top = self.walk.over(clade, not has_hosts)
        is_shown = top < 0 or not self.is_active(clade, top)
        if not is_shown and not self._merge_children(clade):
            return False
        self.clades.keep(clade)
        return True

    def is_active(self, clade: int, node: int) -> bool:
        """Whether a node that holds some of a clade holds more of that clade's tree."""
        clades, solution, tree = self.clades, self.solution, self.clades.tree_of[clade]
        at = solution.find(node, tree)
        if at < 0:
            return clades.first_point[tree] < clade or clades.last_point[tree] >= clades.end[clade]
        if clade >= solution.pool[at + 2] or clades.end[clade] <= solution.pool[at + 1]:
            return True
        if clades.host[clades.root[tree]] < 0:
            return False
        graph = self.merger.graph
        graph.begin()
        graph.add(node)
        graph.shut_hosted_trees()
        return graph.is_active(tree, clade)

    def _merge_children(self, clade: int) -> bool:
        solution, walk, merger = self.solution, self.walk, self.merger
        merger.replaced.size = size = 0
        for index in range(walk.length):
            node = walk.path[index]
            if solution.parent[node] == walk.top:
                merger.replaced.push(node)
                size += solution.size[node]
        if size == solution.size[walk.top] or self.quick.finds_conflict(clade):
            return False
        if merger.merge(clade, False):
            return True
        self.quick.learn_from_merger()
        return False
