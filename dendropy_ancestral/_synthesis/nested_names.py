"""Whether a node can keep its name, for the incremental solver. A name is one more point."""

from __future__ import annotations

from dendropy_ancestral._flat.arrays import IntList, ints
from dendropy_ancestral._synthesis.incremental import IncrementalBuild


class NestedNames:
    """New points are recorded first, and the nodes where they may tie something are updated."""

    def __init__(self, solver: IncrementalBuild) -> None:
        self.solver = solver
        self.clades = self.solver.clades
        self.solution = self.solver.solution
        self.walk = self.solver.walk
        self.stale = self.solver.stale
        #: For each leaf, whether it is known to hang where its name stops being held.
        self.has_content = ints(self.solution.leaf_count, 0)
        #: To undo a point: each node that it changed, and the rest of the node's old record.
        self.journal = IntList()

    def admit(self, root: int) -> list[int]:
        """Take in a tree that has no clades yet, but may have higher taxa as tips.

        If these conflict, it stays out, and the nodes of one stuck component are returned.
        """
        clades, solution = self.clades, self.solution
        self.solver.enter(root)
        for node in range(root, clades.end[root]):
            leaf = clades.point[node]
            above = solution.parent[leaf] if leaf >= 0 and clades.is_higher[leaf] else -1
            if above >= 0 and self._is_crowded(above, clades.tree_of[root]):
                self.stale.extend(above)
        if self._refresh(-1, -1):
            return []
        stuck = self._stuck_nodes()
        self.solver.withdraw(root)
        return stuck

    def offer(self, node: int) -> bool:
        """Let an internal node, whose clade is kept, bear its name if that is compatible."""
        clades, solution, walk = self.clades, self.solution, self.walk
        tree, leaf = clades.tree_of[node], clades.leaf[node]
        clade = node  # the lowest with any points: nothing changes above them and the leaf
        while clades.sample[clade] < 0 and clade != clades.root[tree]:
            clade = clades.kept_parent[clade]
            walk.steps += 1
        is_new = solution.parent[leaf] < 0
        if is_new:
            solution.add_leaf(leaf, self._home(clade))
        if clade == node or clades.sample[clade] < 0:
            walk.over(node, False)
            walk.extend(leaf)
        else:
            self._walk_nearby(node, clade)
        is_settled = walk.length == 1 or (
            clade == node and (is_new or self.has_content[leaf]) and self._is_in_place(node)
        )
        was_higher = clades.is_higher[leaf]
        first, last = clades.first_point[tree], clades.last_point[tree]
        self._record(node)
        clades.keep_name(node)
        if is_settled or self._rebuild(leaf, clade):
            self.has_content[leaf] |= clade == node and walk.length > 1
            clades.spread(node)
            return True
        self._unrecord(tree)
        clades.point[node], clades.is_higher[leaf] = -1, was_higher
        clades.first_point[tree], clades.last_point[tree] = first, last
        clades.point_count[tree] -= 1
        return False

    def _walk_nearby(self, node: int, clade: int) -> None:
        """For a node with no points: walk to one point of the clade above, which may be huge.

        Go on up through the sets in which the new point activates a clade or a name.
        """
        clades, solution, walk = self.clades, self.solution, self.walk
        tree = clades.tree_of[node]
        walk.begin()
        walk.extend(clades.leaf[node])
        walk.extend(clades.point[self._near_point(clades.leaf[node], clade)])
        above = walk.top
        at = solution.find(above, tree)
        while at >= 0:
            count, above = solution.pool[at + 3], solution.parent[above]
            at = solution.find(above, tree)
            first = solution.pool[at + 2] - 1 if at >= 0 else clades.first_point[tree]
            last = solution.pool[at + 1] if at >= 0 else clades.last_point[tree]
            walk.steps += 1
            if at < 0 or solution.pool[at + 3] > count:
                if not self._are_apart(node, first, last):
                    return
                walk.extend(above)

    def _near_point(self, leaf: int, clade: int) -> int:
        """A point of a clade, from the first sets above a leaf that show one."""
        clades, solution, above = self.clades, self.solution, self.solution.parent[leaf]
        while above >= 0:
            at = solution.find(above, clades.tree_of[clade])
            if at >= 0 and clade <= solution.pool[at + 1] < clades.end[clade]:
                return solution.pool[at + 1]
            if at >= 0 and clade < solution.pool[at + 2] <= clades.end[clade]:
                return solution.pool[at + 2] - 1
            above = solution.parent[above]
            self.walk.steps += 1
        return clades.sample[clade]

    def _are_apart(self, node: int, first: int, last: int) -> bool:
        """Whether a kept clade holds two points, but not a node."""
        clades, clade = self.clades, self.clades.anchor[first]
        while clades.end[clade] <= last:
            clade = clades.kept_parent[clade]
            self.walk.steps += 1
        return not clade <= node < clades.end[clade]

    def _rebuild(self, leaf: int, clade: int) -> bool:
        solution, name = self.solution, self.clades.point[clade]
        lowest = solution.parent[leaf]
        while not self._is_crowded(lowest, self.clades.tree_of[clade]):
            lowest = solution.parent[lowest]
        self.stale.extend(lowest)
        self.stale.extend(self.walk.top)
        holder = solution.parent[name] if name >= 0 else -1
        if holder >= 0 and solution.size[holder] > solution.size[self.stale.top]:
            holder = -1
        return self._refresh(clade, holder)

    def _refresh(self, clade: int, holder: int) -> bool:
        succeeded = self.stale.length == 0 or self.solver.merger.refresh(clade, holder)
        self.stale.begin()
        return succeeded

    def _is_crowded(self, node: int, tree: int) -> bool:
        """Whether a node that has a point of a tree has another."""
        at = self.solution.find(node, tree)
        return (self.solution.pool[at + 3] if at >= 0 else self.clades.point_count[tree]) > 1

    def _home(self, clade: int) -> int:
        """Where a new leaf starts: down to there, a clade would tie it."""
        clades, solution = self.clades, self.solution
        if clades.sample[clade] < 0:
            return solution.root
        node = clades.point[clades.sample[clade]]
        while node != solution.root and not self.solver.is_active(clade, solution.parent[node]):
            node = solution.parent[node]
            self.walk.steps += 1
        return solution.parent[node] if node < solution.leaf_count else node

    def _is_in_place(self, node: int) -> bool:
        """Whether a name hangs where it ties nothing, and activates no clade within its own."""
        clades, top = self.clades, self.walk.top
        if self.solution.parent[clades.leaf[node]] != top or self.solver.is_active(node, top):
            return False
        first, last, child = node, clades.end[node] - 1, node + 1
        while clades.point[first] < 0:
            first += 1
        while clades.point[last] < 0:
            last -= 1
        while clades.end[child] <= first:
            child = clades.end[child]
        return clades.end[child] <= last

    def _record(self, point: int) -> None:
        """Record a new point, and the old ones where their tree is no longer whole."""
        clades, solution, tree = self.clades, self.solution, self.clades.tree_of[point]
        first, last = clades.first_point[tree], clades.last_point[tree]
        self.journal.size = 0
        if clades.point_count[tree] == 0:
            return
        new, old = clades.leaf[point], clades.point[first]
        while solution.find(old, tree) >= 0:
            old = solution.parent[old]
            self.walk.steps += 1
        while new != old:
            self.walk.steps += 1
            if solution.size[new] < solution.size[old]:
                self._add_to_record(new, tree, point, point + 1, 1)
                new = solution.parent[new]
            else:
                self._add_to_record(old, tree, last, first + 1, clades.point_count[tree])
                old = solution.parent[old]

    def _add_to_record(self, node: int, tree: int, start: int, end: int, count: int) -> None:
        solution = self.solution
        at = solution.find(node, tree)
        if at < 0:
            at = solution.add_record(node, tree, start, end, 0)
        for field in range(at + 1, at + 4):
            self.journal.push(solution.pool[field])
        self.journal.push(node)
        solution.pool[at + 1] = max(solution.pool[at + 1], start)
        solution.pool[at + 2] = min(solution.pool[at + 2], end)
        solution.pool[at + 3] += count

    def _unrecord(self, tree: int) -> None:
        solution = self.solution
        while self.journal.size:
            node = self.journal.pop()
            at = solution.find(node, tree)
            for field in range(at + 3, at, -1):
                solution.pool[field] = self.journal.pop()
            if solution.pool[at + 3] == 0:
                solution.remove_record(node, tree)

    def _stuck_nodes(self) -> list[int]:
        """The points of the set that did not fall apart, and their ancestors, in order."""
        solution, merger = self.solution, self.solver.merger
        pending, found = IntList(), set()
        for index in range(merger.member_count):
            pending.push(merger.members[index])
        while pending.size:
            node = pending.pop()
            child = solution.first_child[node]
            while child >= 0:
                pending.push(child)
                child = solution.next_sibling[child]
            if node < solution.leaf_count:
                for at in range(solution.first[node], solution.stop[node], 4):
                    above = solution.pool[at + 1]
                    while above >= 0 and above not in found:
                        found.add(above)
                        above = self.clades.parent[above]
        return sorted(found)
