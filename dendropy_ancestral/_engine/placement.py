"""From a finished BuildNT to its tree, with each name as high or as low as it can go."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from dendropy_ancestral._engine.buildnt import BuildNT
from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import Buckets, IntList, counting, find_leader, grown, ints
from dendropy_ancestral._flat.forest import Forest, in_preorder, reduced, shifted


class Placement:
    """A draft of the result. It starts as BuildNT leaves it, with every name at its highest."""

    def __init__(self, build: BuildNT) -> None:
        self.graph = build.graph
        self.deleted = build.deleted.to_array()
        self.parent = _list_of(build.result_parent.to_array())
        self.node_of_vertex = grown(build.result_node, self.graph.vertex_count, -1)  # a copy
        self.node_of_private = ints(len(self.graph.parent), -1)
        for node in range(len(self.graph.parent)):
            if self.graph.vertex_of[node] < 0:
                above = self.graph.parent[node]
                self.node_of_private[node] = self.parent.size
                self.parent.push(self._node_of(above) if above >= 0 else -1)

    def _node_of(self, input_node: int) -> int:
        vertex = self.graph.vertex_of[input_node]
        return self.node_of_vertex[vertex] if vertex >= 0 else self.node_of_private[input_node]

    def lower_names(self) -> None:
        """Move each name down until every child of its node holds some of its content.

        A name's *home* is the lowest node of the draft above all that the inputs put under
        it. There it gathers the children that hold those things under a new node. Names with
        less to gather go first, so that they end up inside the others.
        """
        vertex_count = self.graph.vertex_count
        self.ancestors = Ancestors(self.parent.to_array())
        self.home = ints(vertex_count, -1)
        self.parts = IntList()
        self.block_of = counting(self.parent.size + vertex_count)
        self.seen_by = ints(self.parent.size + vertex_count, -1)
        self.weight = ints(vertex_count, 0)
        self.parts_start = ints(vertex_count, 0)
        self.parts_stop = ints(vertex_count, 0)
        movers, weights = IntList(), IntList()
        for index in range(vertex_count - 1, -1, -1):
            vertex = self.deleted[index]
            if self._find_home(vertex) and self._is_named(vertex):
                movers.push(vertex)
                weights.push(self.weight[vertex])
        lightest_first = Buckets(weights.to_array(), self.parent.size + 1).items
        for index in range(movers.size):
            vertex = movers.items[lightest_first[index]]
            # Unnamed parts move at the last moment, so that no other name joins their nodes.
            for at in range(self.parts_start[vertex], self.parts_stop[vertex]):
                part = self.parts.items[at]
                if part < 0 and not self._is_named(~part):
                    self._gather(~part)
            self._gather(vertex)

    def _is_named(self, vertex: int) -> bool:
        return self.graph.taxon[self.graph.nodes.items[self.graph.nodes.start[vertex]]] >= 0

    def _find_home(self, vertex: int) -> bool:
        """Find where a vertex goes, and list its parts: draft nodes, or ~vertex for movers."""
        graph, parts = self.graph, self.parts
        node = graph.nodes.items[graph.nodes.start[vertex]]
        above = graph.parent[node]
        # An unnamed only child keeps its parent's name off its own clade, so it moves too.
        only_child = above >= 0 and above == node - 1 and graph.end[above] == graph.end[node]
        if graph.taxon[node] < 0 and not only_child:
            return False
        start, home = parts.size, -1
        for index in range(graph.nodes.start[vertex], graph.nodes.start[vertex + 1]):
            node = graph.nodes.items[index]
            child = node + 1
            while child < graph.end[node]:
                parts.push(child)
                anchor = self._home_of(child)
                if anchor < 0:
                    anchor = self.parent.items[self._node_of(child)]
                home = self.ancestors.common(home, anchor)
                child = graph.end[child]
        self.home[vertex] = home
        self.parts_start[vertex], self.parts_stop[vertex] = start, parts.size
        for index in range(start, parts.size):
            child = parts.items[index]
            anchor = self._home_of(child)
            if anchor == home:
                part, weight = ~graph.vertex_of[child], self.weight[graph.vertex_of[child]]
            else:
                below = anchor if anchor >= 0 else self._node_of(child)
                part, weight = self.ancestors.child_towards(home, below), 1
            parts.items[index] = part
            slot = part if part >= 0 else self.parent.size + ~part
            if self.seen_by[slot] != vertex:
                self.seen_by[slot] = vertex
                self.weight[vertex] = min(self.weight[vertex] + weight, self.parent.size)
        return home >= 0

    def _home_of(self, input_node: int) -> int:
        vertex = self.graph.vertex_of[input_node]
        return self.home[vertex] if vertex >= 0 else -1

    def _gather(self, vertex: int) -> None:
        start, stop = self.parts_start[vertex], self.parts_stop[vertex]
        block, needs_node = -1, False
        for index in range(start, stop):
            part = self.parts.items[index]
            node = part if part >= 0 else self.node_of_vertex[~part]
            top = find_leader(self.block_of, node)
            needs_node = needs_node or top == node or (block >= 0 and block != top)
            block = self.parts.items[index] = top
        if needs_node:
            block = self.parent.size
            self.parent.push(self.home[vertex])
            for index in range(start, stop):
                top = self.parts.items[index]
                self.block_of[top] = self.parent.items[top] = block
        self.node_of_vertex[vertex] = block

    def tree(self, spellings: Sequence[str]) -> Forest:
        """The finished tree. Names that share a node become a chain, in alphabetical order."""
        graph = self.graph
        taxon = _list_of(ints(self.parent.size, -1))
        ties: dict[int, set[int]] = {}
        for input_node in range(len(graph.parent)):
            name = graph.taxon[input_node]
            if name >= 0:
                node = self._node_of(input_node)
                if taxon.items[node] >= 0 and taxon.items[node] != name:
                    ties.setdefault(node, {taxon.items[node]}).add(name)
                taxon.items[node] = name
        for tied_node, names in ties.items():
            chain = sorted([(_sort_key(spellings[tied]), tied) for tied in names])
            taxon.items[tied_node] = chain.pop()[1]
            for _, tied in chain:
                taxon.push(tied)
                self.parent.push(self.parent.items[tied_node])
                self.parent.items[tied_node] = self.parent.size - 1
        return self._finished(taxon, len(spellings))

    def tree_of_tips(self, taxon_count: int) -> Forest:
        """The finished tree, with each name on a tip that hangs from the name's node."""
        graph, taxon = self.graph, _list_of(ints(self.parent.size, -1))
        has_tip = ints(taxon_count, 0)
        for input_node in range(len(graph.parent)):
            name = graph.taxon[input_node]
            if name >= 0 and not has_tip[name]:
                has_tip[name] = 1
                taxon.push(name)
                self.parent.push(self._node_of(input_node))
        return self._finished(taxon, taxon_count)

    def _finished(self, taxon: IntList, taxon_count: int) -> Forest:
        forest = reduced(in_preorder(self.parent.to_array(), taxon.to_array(), taxon_count))
        roots = forest.roots()
        if len(roots) == 1:
            return forest
        # Join trees that share no name. Their unnamed roots assert nothing, and are dissolved.
        parent = array("i", [-1]) + shifted(forest.parent, 1)
        dissolved = ints(len(parent), 0)
        for root in roots:
            parent[root + 1] = 0
            dissolved[root + 1] = 1
        return reduced(Forest(parent, array("i", [-1]) + forest.taxon), None, dissolved)


def _list_of(values: array[int]) -> IntList:
    result = IntList()
    result.items, result.size = grown(values, len(values) + 16, -1), len(values)
    return result


def _sort_key(spelling: str) -> tuple[str, str]:
    return spelling.replace("_", " ").casefold(), spelling
