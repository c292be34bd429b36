"""Connected components under edge deletion, after Holm, de Lichtenberg and Thorup (2001).

Each edge has a level. Forest i holds the spanning edges of level i or more, as Euler tours.
Two invariants give the amortised O(log² n) for a deletion: a tree of forest i has at most
n / 2**i vertices, and the ends of a loose (non-spanning) edge of level i share such a tree.

Promotion is what pays for the edges that a search tests in vain, and it is done only where
the bound needs it. Each edge and each search bring credit for a few such tests. A search that
ends in a real split needs none, since no edge is ever inserted: the smaller side pays for its
scan, and a vertex is on the smaller side at most log n times.
"""

from __future__ import annotations

from array import array

from dendropy_ancestral._engine.euler_tours import EulerTours
from dendropy_ancestral._flat.arrays import Buckets, IntList, counting, find_leader, grown, ints

HAS_LOOSE_EDGES = 1  # marks a vertex node; cleared lazily, by the search that finds none
AT_OWN_LEVEL = 2  # marks one arc of a spanning edge, in the highest forest that holds it
SCAN_PER_TEST = 32  # a test by the tours costs about as much as listing this many vertices


class Connectivity:
    """A multigraph whose edge e joins ``ends[2 * e]`` and ``ends[2 * e + 1]``.

    The spanning forest prefers edges that come early in `order`, or else have low numbers.
    Each edge and each search add `patience` to the credit for failed tests.
    """

    def __init__(
        self,
        vertex_count: int,
        ends: array[int],
        patience: int = 16,
        order: array[int] | None = None,
    ) -> None:
        edge_count = len(ends) // 2
        self.ends = ends
        self.patience = patience
        self.credit = patience * edge_count
        self.component = ints(vertex_count, -1)
        self.component_count = 0
        #: After a split, the vertices of the new component.
        self.moved = IntList()
        self.level = ints(edge_count, 0)
        self.arc = ints(edge_count, 0)  # of a spanning edge, in forest 0
        self.vertex_node = ints(vertex_count, 0)  # in forest 0
        self.tours = EulerTours(3 * vertex_count)
        # For each tour node: its copy in the next forest, an arc's twin, a vertex's list.
        self.higher = ints(3 * vertex_count + 1, 0)
        self.twin = ints(3 * vertex_count + 1, 0)
        self.first_loose = ints(3 * vertex_count + 1, -1)
        # For each end of a loose edge: the node whose doubly linked list it is in.
        self.holder = ints(2 * edge_count, 0)
        self.next_loose = ints(2 * edge_count, -1)
        self.previous_loose = ints(2 * edge_count, -1)
        self.smaller_side = ints(32, 0)
        self.failed = IntList()
        # The latest search: the vertex nodes of its side, if it has listed them.
        self.listed = IntList()
        self.scans = 0
        self.scanned_by = ints(vertex_count, 0)
        self._span(vertex_count, counting(edge_count) if order is None else order)

    def _span(self, vertex_count: int, order: array[int]) -> None:
        """Choose a spanning forest, and build its tours in bulk."""
        edge_count = len(order)
        leader = counting(vertex_count)
        spanning_end = ints(2 * edge_count, -1)
        loose_degree = ints(vertex_count, 0)
        for index in range(edge_count):
            edge = order[index]
            one, other = self.ends[2 * edge], self.ends[2 * edge + 1]
            one_leader, other_leader = find_leader(leader, one), find_leader(leader, other)
            if one_leader == other_leader:
                loose_degree[one] += 1
                loose_degree[other] += 1
            else:
                leader[max(one_leader, other_leader)] = min(one_leader, other_leader)
                spanning_end[2 * edge], spanning_end[2 * edge + 1] = one, other
        incident = Buckets(spanning_end, vertex_count)
        pending = IntList()
        for vertex in range(vertex_count):
            if self.component[vertex] < 0:
                first = self.tours.used
                self._visit(vertex, loose_degree[vertex] > 0, incident, pending)
                while pending.size:
                    end = pending.pop()
                    if end < 0:
                        self.twin[self.arc[~end]] = self.tours.add(end, 0)
                        continue
                    self.arc[end >> 1] = self.tours.add(~(end >> 1), AT_OWN_LEVEL)
                    pending.push(~(end >> 1))
                    reached = self.ends[end ^ 1]
                    self._visit(reached, loose_degree[reached] > 0, incident, pending)
                self.tours.balance(first, self.tours.used)
                self.component_count += 1
        for index in range(edge_count - 1, -1, -1):
            edge = order[index]
            if self.arc[edge] == 0:
                self._enlist(2 * edge, self.vertex_node[self.ends[2 * edge]])
                self._enlist(2 * edge + 1, self.vertex_node[self.ends[2 * edge + 1]])

    def _visit(self, vertex: int, has_loose: bool, incident: Buckets, pending: IntList) -> None:
        self.component[vertex] = self.component_count
        self.vertex_node[vertex] = self.tours.add(vertex, HAS_LOOSE_EDGES if has_loose else 0)
        for index in range(incident.start[vertex], incident.start[vertex + 1]):
            if self.arc[incident.items[index] >> 1] == 0:
                pending.push(incident.items[index])

    def is_spanning(self, edge: int) -> bool:
        """Whether deleting an edge takes a search. Deleting any other takes constant time."""
        return self.arc[edge] != 0

    def delete(self, edge: int) -> bool:
        """Delete an edge. If its component splits, the smaller part gets a new number."""
        arc, top_level = self.arc[edge], self.level[edge]
        if arc == 0:
            self._delist(edge)
            return False
        self.arc[edge] = 0
        for level in range(top_level + 1):
            one = self.tours.cut(arc, self.twin[arc])
            other = self.tours.other_part
            smaller = self.tours.size[one] <= self.tours.size[other]
            self.smaller_side[level] = one if smaller else other
            arc = self.higher[arc]
        for level in range(top_level, -1, -1):
            side = self.smaller_side[level]
            replacement = self._search(side)
            if level > 0 or replacement >= 0:
                self._pay_for_search(side, level)
            if replacement >= 0:
                self._reconnect(replacement, level)
                return False
        if not self.listed.size:
            self.tours.list_vertex_nodes(self.smaller_side[0], self.listed)
        self.moved, self.listed = self.listed, self.moved
        for index in range(self.moved.size):
            vertex = self.moved.items[index] = self.tours.owner[self.moved.items[index]]
            self.component[vertex] = self.component_count
        self.component_count += 1
        return True

    def _search(self, side: int) -> int:
        """A loose edge that leaves a tour, or -1. The edges that do not are in `failed`."""
        self.failed.size = self.listed.size = 0
        scan_cost = self.tours.size[side] // SCAN_PER_TEST
        node = self.tours.first_marked(side, HAS_LOOSE_EDGES) if scan_cost else side
        while node:
            if self.failed.size >= scan_cost:
                return self._scan(node)
            end = self.first_loose[node]
            if end < 0:
                self.tours.set_mark(node, HAS_LOOSE_EDGES, False)
            while end >= 0:
                if not self.tours.holds(node, self.holder[end ^ 1]):
                    return end >> 1
                self.failed.push(end >> 1)
                end = self.next_loose[end]
            node = self.tours.first_marked(self.tours.right[node], HAS_LOOSE_EDGES)
        return -1

    def _scan(self, node: int) -> int:
        """Search again with the tour's vertices stamped, so that a test takes constant time."""
        listed = self.listed
        self.tours.list_vertex_nodes(node, listed)
        self.scans += 1
        for index in range(listed.size):
            self.scanned_by[self.tours.owner[listed.items[index]]] = self.scans
        for index in range(listed.size):
            end = self.first_loose[listed.items[index]]
            while end >= 0:
                if self.scanned_by[self.ends[end ^ 1]] != self.scans:
                    return end >> 1
                self.failed.push(end >> 1)
                end = self.next_loose[end]
        return -1

    def _pay_for_search(self, side: int, level: int) -> None:
        self.credit += self.patience
        if self.failed.size <= self.credit:
            self.credit -= self.failed.size
        else:
            self._promote(side, level)

    def _promote(self, side: int, level: int) -> None:
        """Raise by one level a tour's spanning edges, and the loose edges that failed."""
        self.tours.splay(side)
        arc = self.tours.first_marked(side, AT_OWN_LEVEL)
        while arc:
            self.tours.set_mark(arc, AT_OWN_LEVEL, False)
            edge = ~self.tours.owner[arc]
            self.level[edge] = level + 1
            copy = self._link(edge, level + 1)
            self.higher[arc] = copy
            arc = self.tours.first_marked(arc, AT_OWN_LEVEL)
        for index in range(self.failed.size):
            edge = self.failed.items[index]
            if self.level[edge] == level:  # an edge can fail from both of its ends
                self.level[edge] = level + 1
                self._delist(edge)
                for end in range(2 * edge, 2 * edge + 2):
                    node = self._node_at(self.ends[end], level + 1)
                    self._enlist(end, node)
                    self.tours.set_mark(node, HAS_LOOSE_EDGES, True)

    def _reconnect(self, edge: int, top_level: int) -> None:
        self._delist(edge)
        arc = self._link(edge, 0)
        self.arc[edge] = arc
        for level in range(1, top_level + 1):
            copy = self._link(edge, level)
            self.higher[arc] = copy
            arc = copy

    def _link(self, edge: int, level: int) -> int:
        """Put a spanning edge into one forest; return its arc there."""
        one = self._node_at(self.ends[2 * edge], level)
        other = self._node_at(self.ends[2 * edge + 1], level)
        arc = self._new_node(~edge, AT_OWN_LEVEL if level == self.level[edge] else 0)
        twin = self._new_node(~edge, 0)
        self.twin[arc] = twin
        self.tours.link(one, other, arc, twin)
        return arc

    def _node_at(self, vertex: int, level: int) -> int:
        """A vertex's node in a forest. Above forest 0, nodes are made when first needed."""
        node = self.vertex_node[vertex]
        for _ in range(level):
            if self.higher[node] == 0:
                copy = self._new_node(vertex, 0)
                self.higher[node] = copy
            node = self.higher[node]
        return node

    def _new_node(self, owner: int, marks: int) -> int:
        node = self.tours.add(owner, marks)
        if node >= len(self.higher):
            capacity = len(self.tours.owner)
            self.higher = grown(self.higher, capacity, 0)
            self.twin = grown(self.twin, capacity, 0)
            self.first_loose = grown(self.first_loose, capacity, -1)
        self.higher[node] = 0
        return node

    def _enlist(self, end: int, node: int) -> None:
        following = self.first_loose[node]
        self.holder[end] = node
        self.next_loose[end] = following
        self.previous_loose[end] = -1
        self.first_loose[node] = end
        if following >= 0:
            self.previous_loose[following] = end

    def _delist(self, edge: int) -> None:
        for end in range(2 * edge, 2 * edge + 2):
            previous, following = self.previous_loose[end], self.next_loose[end]
            if previous >= 0:
                self.next_loose[previous] = following
            else:
                self.first_loose[self.holder[end]] = following
            if following >= 0:
                self.previous_loose[following] = previous
