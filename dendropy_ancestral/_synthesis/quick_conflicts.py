"""Quick tests for conflicts. What they find is a proof; what they miss is left to `Merger`."""

from __future__ import annotations

from dendropy_ancestral._flat.arrays import IntList, ints
from dendropy_ancestral._synthesis.merging import Merger

FIRST_RECORDS = 8  # of each leaf; eight times as many are tried next
WORTH_A_TRIAL = 200  # nodes on the walk over a clade
MOST_SIDES = 30  # each takes a bit of an integer


class QuickConflicts:
    """Looks for a kept clade with one point of a new clade and one outsider, but not a third.

    It tries only likely outsiders: the first and last points at each node that the clade's own
    points lead through. Failing that, it has the merger make a trial. Both look at the earliest
    trees first, so that where many agree their number does not matter.

    Either kind of proof shows some *sides* that no clade may join, if it excludes what this
    one does. So it also rules out every clade within this one that has a point on each side.
    """

    def __init__(self, merger: Merger) -> None:
        self.merger = merger
        self.graph = self.merger.graph
        self.clades = self.graph.clades
        self.solution = self.graph.solution
        self.walk = self.merger.walk
        self.insiders = IntList()
        self.outsiders = IntList()
        self.listed = ints(self.solution.leaf_count, 0)
        #: For each node of the inputs, whether its clade is known to conflict.
        self.conflicts = ints(len(self.clades.end), 0)
        self.bit = ints(len(self.solution.parent), 0)  # of the side that a node is on, or 0
        self.visited = ints(len(self.clades.end), 0)
        self.covered = ints(len(self.clades.end), 0)  # the sides that a clade has points on

    def finds_conflict(self, clade: int) -> bool:
        """`walk` must be over the clade, and the merger must have the parts to merge."""
        solution, busiest, limit = self.solution, self._list_leaves(clade), 0
        most = solution.stop[busiest] - solution.first[busiest]
        while limit < most:
            limit = 8 * limit if limit else 4 * FIRST_RECORDS
            rival = self._rival(limit) if self.outsiders.size else -1
            if rival >= 0:
                self._learn_from_rival(rival)
                return True
            if 4 * limit < most and not self.clades.any_hosts:
                horizon = solution.pool[solution.first[busiest] + limit]
                if self._fails_trial(clade, horizon):
                    return True
        return self.walk.length >= WORTH_A_TRIAL and self._fails_trial(clade, -1)

    def _fails_trial(self, clade: int, horizon: int) -> bool:
        self.graph.horizon, self.graph.own_tree = horizon, self.clades.tree_of[clade]
        fits = self.merger.merge(clade, True)
        self.graph.horizon = -1
        if not fits:
            self.learn_from_merger()
        return not fits

    def _learn_from_rival(self, rival: int) -> None:
        clades, solution = self.clades, self.solution
        for index in range(self.insiders.size):
            leaf = self.insiders.items[index]
            at = solution.find(leaf, clades.tree_of[rival])
            self.bit[leaf] = 0
            if at < 0:
                continue
            if solution.pool[at + 2] <= rival or solution.pool[at + 1] >= clades.end[rival]:
                self.bit[leaf] = 1
            elif solution.pool[at + 1] >= rival:  # or else it floats above
                self.bit[leaf] = 2
        self._rule_out_within(3)

    def learn_from_merger(self) -> None:
        """After a failed merge, the sides are the groups that the stuck set has without it."""
        solution, merger, walk, sides = self.solution, self.merger, self.walk, 0
        for index in range(walk.length):
            self.bit[walk.path[index]] = -1
        for index in range(merger.touched.size):
            self.bit[merger.side[merger.touched.items[index]]] = -1
        for index in range(merger.touched.size):
            member = merger.touched.items[index]
            if self.bit[merger.side[member]] < 0:
                if sides == MOST_SIDES:
                    return
                self.bit[merger.side[member]] = 1 << sides
                sides += 1
            self.bit[member] = self.bit[merger.side[member]]
        self.bit[walk.top] = 0
        for index in range(self.insiders.size):
            node = above = self.insiders.items[index]
            while self.bit[above] < 0:
                above = solution.parent[above]
            while node != above:
                self.bit[node] = self.bit[above]
                node = solution.parent[node]
        self._rule_out_within((1 << sides) - 1)

    def _rule_out_within(self, all_sides: int) -> None:
        """Meet the nodes as the walk did, and then sum up their sides from below."""
        clades, walk, node, count = self.clades, self.walk, self.walk.clade, 0
        while node < clades.end[walk.clade]:
            is_skipped = clades.point[node] < 0 and walk.skips and clades.anchor[node] == node
            point = clades.sample[node] if is_skipped else node
            leaf = clades.point[point] if point >= 0 else -1
            self.visited[count], self.covered[node] = node, self.bit[leaf] if leaf >= 0 else 0
            node, count = clades.end[node] if is_skipped else node + 1, count + 1
        for index in range(count - 1, 0, -1):
            node = self.visited[index]
            self.covered[clades.parent[node]] |= self.covered[node]
            self.conflicts[node] |= self.covered[node] == all_sides

    def _list_leaves(self, clade: int) -> int:
        """Return the insider that the most trees have."""
        clades, solution, walk = self.clades, self.solution, self.walk
        tree, busiest = clades.tree_of[clade], -1
        self.insiders.size = self.outsiders.size = 0
        for index in range(walk.length):
            node = walk.path[index]
            if node < solution.leaf_count:
                self.insiders.push(node)
                if busiest < 0 or self.graph.length(node) > self.graph.length(busiest):
                    busiest = node
                continue
            at = solution.find(node, tree) if node != walk.top else -1
            if at >= 0 and solution.pool[at + 1] >= clades.end[clade]:
                self._list_outsider(clades.point[solution.pool[at + 1]])
            if at >= 0 and solution.pool[at + 2] <= clade:
                self._list_outsider(clades.point[solution.pool[at + 2] - 1])
        return busiest

    def _list_outsider(self, leaf: int) -> None:
        if leaf >= 0 and self.listed[leaf] != self.walk.now:
            self.listed[leaf] = self.walk.now
            self.outsiders.push(leaf)

    def _rival(self, limit: int) -> int:
        """A kept clade that rules out the new one, or -1."""
        solution, graph = self.solution, self.graph
        graph.begin()
        for index in range(self.insiders.size):
            leaf = self.insiders.items[index]
            at = solution.first[leaf]
            graph.add_records(at, min(solution.stop[leaf], at + limit))
        # Mark the clades that hold an outsider and lack an insider; then look for an insider.
        any_marked = False
        for index in range(self.outsiders.size):
            any_marked |= self._visit(self.outsiders.items[index], limit, True) >= 0
        if any_marked:
            for index in range(self.insiders.size):
                rival = self._visit(self.insiders.items[index], limit, False)
                if rival >= 0:
                    return rival
        return -1

    def _visit(self, leaf: int, limit: int, marking: bool) -> int:
        """A marked clade that a leaf is in, or -1."""
        solution, graph, found = self.solution, self.graph, -1
        at = solution.first[leaf]
        stop = min(solution.stop[leaf], at + limit)
        while at < stop:
            if graph.changed[solution.pool[at]] == graph.now:
                clade = graph.top_active(solution.pool[at], solution.pool[at + 1])
                if clade >= 0 and (marking or graph.tied_at[clade] == graph.now):
                    graph.tied_at[clade] = graph.now
                    found = clade
            at += 4
        return found
