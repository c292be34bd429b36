"""BuildNT: Deng and Fernández-Baca, Fast Compatibility Testing for Phylogenies with Nested Taxa.

Each step takes a component of the display graph, makes a node of the result for it, and
deletes its semi-universal vertices: those that, in every tree that has them, have lost their
parent and have no sibling left in the component. The pieces are that node's children.
"""

from dendropy_ancestral._base import progress
from dendropy_ancestral._engine.connectivity import Connectivity
from dendropy_ancestral._flat.arrays import Buckets, IntList, ints
from dendropy_ancestral._flat.forest import Forest, name_counts


class DisplayGraph:
    """The trees of a forest, glued together at the names that they share.

    It has a vertex for each name and each unnamed node, and an edge from each node to its parent.
    A subtree that shares no name with another tree is *private*. It can only come out as it
    went in, so its nodes get no vertex. The forest must have no unnamed one-child nodes.
    """

    def __init__(self, forest: Forest, taxon_count: int) -> None:
        self.parent = forest.parent
        self.end = forest.end
        self.taxon = forest.taxon
        self.vertex_of = ints(len(forest), -1)
        self.edge_of = ints(len(forest), -1)
        self.vertex_count = 0
        self._number_vertices(taxon_count)
        #: The nodes of each vertex, one for each tree that has it.
        self.nodes = Buckets(self.vertex_of, self.vertex_count)
        self._number_edges()

    def _number_vertices(self, taxon_count: int) -> None:
        size = len(self.parent)
        uses = name_counts(self.taxon, taxon_count)
        shares = ints(size, 0)
        for node in range(size - 1, -1, -1):
            if self.taxon[node] >= 0 and uses[self.taxon[node]] > 1:
                shares[node] = 1
            if shares[node] and self.parent[node] >= 0:
                shares[self.parent[node]] = 1
        vertex_of_taxon = ints(taxon_count, -1)
        for node in range(size):
            if not shares[node]:
                continue
            taxon = self.taxon[node]
            if taxon >= 0 and vertex_of_taxon[taxon] >= 0:
                self.vertex_of[node] = vertex_of_taxon[taxon]
                continue
            self.vertex_of[node] = self.vertex_count
            if taxon >= 0:
                vertex_of_taxon[taxon] = self.vertex_count
            self.vertex_count += 1

    def _number_edges(self) -> None:
        """Number the edges as they come, so that neighbours are near each other in memory."""
        ends, clade_sizes = IntList(), IntList()
        for node in range(len(self.parent)):
            above = self.parent[node]
            if above >= 0 and self.vertex_of[node] >= 0:
                self.edge_of[node] = clade_sizes.size
                clade_sizes.push(self.end[above] - above)
                ends.push(self.vertex_of[above])
                ends.push(self.vertex_of[node])
        self.ends = ends.to_array()
        #: The edges below small clades first. BuildNT deletes those last, so a spanning forest
        #: made of them seldom needs mending.
        self.lasting_first = Buckets(clade_sizes.to_array(), len(self.parent) + 1).items


class BuildNT:
    """Runs until no component has a semi-universal vertex.

    The siblings that share a component form a *group*. A group keeps only its size and the
    XOR of its members, which names the last member when one is left.
    """

    def __init__(self, graph: DisplayGraph) -> None:
        vertex_count, node_count = graph.vertex_count, len(graph.parent)
        self.graph = graph
        self.components = Connectivity(vertex_count, graph.ends, order=graph.lasting_first)
        #: The result: each node's parent, each vertex's node, and the order of deletion.
        self.result_parent = IntList()
        self.result_node = ints(vertex_count, -1)
        self.deleted = IntList()
        # For each component: the last node made for it, and its semi-universal vertices.
        self.last_node = ints(vertex_count, -1)
        self.first_ready = ints(vertex_count, -1)
        self.next_ready = ints(vertex_count, -1)
        self.pending = IntList()
        self.ready = IntList()
        # For each vertex: the trees in which it is not yet alone, and its groups.
        self.waiting = ints(vertex_count, 0)
        self.group_count = ints(vertex_count, 0)
        self.group_of = ints(node_count, -1)
        self.group_size = ints(node_count, 0)
        self.group_xor = ints(node_count, 0)
        self.split_into = ints(node_count, -1)
        self.groups_used = 0
        self.spare_groups = IntList()
        self.split_groups = IntList()
        self.spanning_edges = IntList()
        self._run()

    def succeeded(self) -> bool:
        return self.deleted.size == self.graph.vertex_count

    def stuck_components(self) -> list[list[int]]:
        """For each component that cannot be broken up, the input nodes in it, in order.

        The forest restricted to any one is incompatible, and every conflict lies within one.
        """
        stuck: dict[int, list[int]] = {}
        for node in range(len(self.graph.parent)):
            vertex = self.graph.vertex_of[node]
            if vertex >= 0 and self.result_node[vertex] < 0:
                stuck.setdefault(self.components.component[vertex], []).append(node)
        return list(stuck.values())

    def _run(self) -> None:
        graph = self.graph
        for vertex in range(graph.vertex_count):
            self.waiting[vertex] = graph.nodes.start[vertex + 1] - graph.nodes.start[vertex]
        root = 0
        while root < len(graph.parent):
            if graph.vertex_of[root] >= 0:
                self._stand_alone(root)
            root = graph.end[root]
        self._schedule()
        while self.pending.size:
            self._step(self.pending.pop())
            self._schedule()

    def _schedule(self) -> None:
        while self.ready.size:
            vertex = self.ready.pop()
            component = self.components.component[vertex]
            if self.first_ready[component] < 0:
                self.pending.push(component)
            self.next_ready[vertex] = self.first_ready[component]
            self.first_ready[component] = vertex

    def _step(self, component: int) -> None:
        node = self.result_parent.size
        self.result_parent.push(self.last_node[component])
        self.last_node[component] = node
        vertex = self.first_ready[component]
        self.first_ready[component] = -1
        while vertex >= 0:
            earlier_edges = self.spanning_edges.size
            self.result_node[vertex] = node
            self.deleted.push(vertex)
            if self.deleted.size & 0x3FFF == 0:
                progress.report("Building the supertree", self.deleted.size, len(self.waiting))
            for index in range(self.graph.nodes.start[vertex], self.graph.nodes.start[vertex + 1]):
                self._release_children(self.graph.nodes.items[index])
            # A vertex that dangles by one edge connects nothing, so that edge need not be cut.
            if self.spanning_edges.size > earlier_edges:
                self.spanning_edges.pop()
            vertex = self.next_ready[vertex]
        # Spanning edges go last, so that no doomed edge is chosen to replace one.
        while self.spanning_edges.size:
            if self.components.delete(self.spanning_edges.pop()):
                self.last_node[self.components.component_count - 1] = node
                self._split_groups()

    def _release_children(self, node: int) -> None:
        graph = self.graph
        child, stop = node + 1, graph.end[node]
        if child == stop:
            return
        group = self._new_group()
        while child < stop:
            edge = graph.edge_of[child]
            if edge >= 0:
                self._join(child, group)
                self.group_count[graph.vertex_of[child]] += 1
                if self.components.is_spanning(edge):
                    self.spanning_edges.push(edge)
                else:
                    self.components.delete(edge)
            child = graph.end[child]
        self._settle(group)

    def _split_groups(self) -> None:
        """Move to new groups the siblings that are in the component just split off."""
        graph, moved = self.graph, self.components.moved
        for position in range(moved.size):
            vertex = moved.items[position]
            if self.group_count[vertex] == 0:
                continue
            for index in range(graph.nodes.start[vertex], graph.nodes.start[vertex + 1]):
                node = graph.nodes.items[index]
                group = self.group_of[node]
                if group < 0:
                    continue
                if self.split_into[group] < 0:
                    self.split_into[group] = self._new_group()
                    self.split_groups.push(group)
                self.group_size[group] -= 1
                self.group_xor[group] ^= node
                self._join(node, self.split_into[group])
        while self.split_groups.size:
            group = self.split_groups.pop()
            self._settle(self.split_into[group])
            self.split_into[group] = -1
            self._settle(group)

    def _new_group(self) -> int:
        """Groups have two members or more, so twice their number fits the arrays."""
        if self.spare_groups.size:
            return self.spare_groups.pop()
        self.groups_used += 1
        return self.groups_used - 1

    def _join(self, node: int, group: int) -> None:
        self.group_of[node] = group
        self.group_size[group] += 1
        self.group_xor[group] ^= node

    def _settle(self, group: int) -> None:
        """End a group that has fewer than two members."""
        if self.group_size[group] > 1:
            return
        if self.group_size[group] == 1:
            node = self.group_xor[group]
            self.group_of[node] = -1
            self.group_count[self.graph.vertex_of[node]] -= 1
            self._stand_alone(node)
        self.group_size[group] = self.group_xor[group] = 0
        self.spare_groups.push(group)

    def _stand_alone(self, node: int) -> None:
        vertex = self.graph.vertex_of[node]
        self.waiting[vertex] -= 1
        if self.waiting[vertex] == 0:
            self.ready.push(vertex)
