"""One step of BUILD: the graph on a set of leaves, whose edges are the kept clades and names."""

from __future__ import annotations

from dendropy_ancestral._flat.arrays import IntList, ints
from dendropy_ancestral._synthesis.constraints import Clades
from dendropy_ancestral._synthesis.solution import Solution

SEARCH_COST = 6  # records that can be read in the time that it takes to find one


class ClusterGraph:
    """A set, given as *parts* that are nodes of the solution, and a union-find of its members.

    A clade is *active* in the set if it excludes one of its points, and then it ties its own
    points together. A point has a span, which is its place in preorder or, if it floats, its
    host's subtree. A clade excludes the points whose spans miss its own. So one *reach* per
    tree sums up the set: the latest start and the earliest end of the spans.

    A name is *held* in the set if any node that bears it is active. It then ties all that any
    tree puts under it. That is BuildNT's rule, by which the name is not yet semi-universal.
    """

    def __init__(self, clades: Clades, solution: Solution) -> None:
        self.clades = clades
        self.solution = solution
        self.end = self.clades.end
        self.anchor = self.clades.anchor
        self.kept_parent = self.clades.kept_parent
        self.kept_jump = self.clades.jump
        tree_count = len(self.clades.root)
        #: Numbers the sets. The arrays below are valid where they, or `seen`, equal it.
        self.now = 0
        self.seen = ints(tree_count, -1)
        #: Whether a tree reaches several parts. If not, it ties nothing that is not yet tied.
        self.changed = ints(tree_count, -1)
        self.latest_start = ints(tree_count, 0)
        self.earliest_end = ints(tree_count, 0)
        self.count = ints(tree_count, 0)
        self.last_found = ints(tree_count, -1)  # by `top_active`
        self.present = ints(tree_count, 0)
        self.present_count = 0
        self.changed_trees = ints(tree_count, 0)
        self.changed_count = 0
        #: A part whose records are read only when they are asked for, or -1.
        self.unread = -1
        #: If not -1, the trees from this one on are ignored, but for `own_tree`.
        self.horizon = self.own_tree = -1
        self.marked = IntList()
        self.leader = ints(len(self.solution.parent), 0)
        self.tied_at = ints(len(self.end), -1)
        self.tied_member = ints(len(self.end), -1)
        self.to_sort = IntList()

    def begin(self) -> None:
        self.now += 1
        self.present_count = self.changed_count = 0
        self.unread = -1

    def add(self, part: int) -> None:
        solution = self.solution
        if self.horizon < 0:
            self.add_records(solution.first[part], solution.stop[part])
            return
        self.add_records(solution.first[part], solution.place(part, self.horizon))
        if self.own_tree >= self.horizon:
            self._read(part, self.own_tree)

    def length(self, node: int) -> int:
        return (self.solution.stop[node] - self.solution.first[node]) >> 2

    def add_records(self, at: int, stop: int) -> None:
        solution = self.solution
        while at < stop:
            tree, start = solution.pool[at], solution.pool[at + 1]
            self._add_reach(tree, start, solution.pool[at + 2], solution.pool[at + 3])
            at += 4

    def _add_reach(self, tree: int, start: int, end: int, count: int) -> None:
        if self.seen[tree] != self.now:
            self.seen[tree] = self.now
            self.last_found[tree] = -1
            self.present[self.present_count] = tree
            self.present_count += 1
        else:
            self._change(tree)
            start = max(self.latest_start[tree], start)
            end = min(self.earliest_end[tree], end)
            count += self.count[tree]
        self.latest_start[tree], self.earliest_end[tree], self.count[tree] = start, end, count

    def _change(self, tree: int) -> None:
        if self.changed[tree] != self.now:
            self.changed[tree] = self.now
            self.changed_trees[self.changed_count] = tree
            self.changed_count += 1

    def add_shorter(self, one: int, other: int) -> int:
        """Add the part with fewer records, and return the other. The first may be -1."""
        if one >= 0 and self.length(one) >= self.length(other):
            one, other = other, one
        if one >= 0:
            self.add(one)
        return other

    def add_last(self, part: int) -> None:
        """Add the part with the most records. Only the trees that others have too can change."""
        if self.clades.any_hosts or self.length(part) < SEARCH_COST * self.present_count:
            self.add(part)
            return
        self.unread = part
        for index in range(self.present_count):
            self._read(part, self.present[index])

    def _read(self, part: int, tree: int) -> None:
        at = self.solution.find(part, tree)
        if at >= 0:
            self.add_records(at, at + 4)

    def has(self, tree: int) -> bool:
        """Whether any part has a record of a tree. If so, its reach is known after this."""
        if self.seen[tree] != self.now and self.unread >= 0:
            self._read(self.unread, tree)
        return self.seen[tree] == self.now

    def sum_up(self, node: int) -> None:
        """Give a new node its size and its records, from those of its children."""
        solution, trees = self.solution, self.to_sort
        self.begin()
        longest, child = -1, solution.first_child[node]
        while child >= 0:
            solution.size[node] += solution.size[child]
            longest = self.add_shorter(longest, child)
            child = solution.next_sibling[child]
        trees.size = 0
        for index in range(self.present_count):
            trees.push(self.present[index])
        trees.sort()
        target = solution.reserve(node, self.length(longest) + trees.size)
        at, stop = solution.first[longest], solution.stop[longest]
        for index in range(trees.size):
            tree, run = trees.items[index], at
            while at < stop and solution.pool[at] < tree:
                at += 4
            target = solution.copy(run, at, target)
            if at < stop and solution.pool[at] == tree:
                self.add_records(at, at + 4)
                at += 4
            if self.count[tree] != self.clades.point_count[tree]:
                solution.pool[target] = tree
                solution.pool[target + 1] = self.latest_start[tree]
                solution.pool[target + 2] = self.earliest_end[tree]
                solution.pool[target + 3] = self.count[tree]
                target += 4
        solution.stop[node] = solution.copy(at, stop, target)

    def shut_hosted_trees(self) -> None:
        """Activate every clade of the hosted trees whose hosts' trees have a tip in the way."""
        clades = self.clades
        for index in range(self.present_count):
            tree = self.present[index]
            host = clades.host[clades.root[tree]] if clades.point_count[tree] < 0 else -1
            while host >= 0:
                outer = clades.tree_of[host]
                if self.latest_start[outer] != host or self.earliest_end[outer] != self.end[host]:
                    self.marked.push(tree)
                    break
                host = clades.host[clades.root[outer]]
        while self.marked.size:
            tree = self.marked.pop()
            self._change(tree)
            self.latest_start[tree] = clades.root[tree]
            self.earliest_end[tree] = clades.root[tree] + 1

    def note_name(self, leaf: int) -> None:
        """If a name is held, note the trees that lie wholly under it in this set."""
        clades, solution, before, is_held = self.clades, self.solution, self.marked.size, False
        at = solution.first[leaf]
        while at < solution.stop[leaf] and not 0 <= self.horizon <= solution.pool[at]:
            tree, node = solution.pool[at], solution.pool[at + 1]
            if not self.has(tree):  # it is all in one part
                self._add_reach(tree, clades.last_point[tree], clades.first_point[tree] + 1, 0)
            if self.is_active(tree, node):
                is_held = True
            else:
                self.marked.push(tree)
            at += 4
        if not is_held:
            self.marked.size = before

    def bind_noted_trees(self) -> None:
        """Let each noted tree tie all its points, as if its root were an active clade."""
        while self.marked.size:
            tree = self.marked.pop()
            self._change(tree)
            self.last_found[tree] = self.clades.root[tree]

    def is_active(self, tree: int, clade: int) -> bool:
        return clade >= self.earliest_end[tree] or self.end[clade] <= self.latest_start[tree]

    def top_active(self, tree: int, node: int) -> int:
        """The highest active kept clade at or above a node, or -1."""
        clade = self.last_found[tree]
        if 0 <= clade <= node and node < self.end[clade]:
            return clade
        clade = self.anchor[node]
        if not self.is_active(tree, clade):
            return -1
        while self.is_active(tree, self.kept_parent[clade]):
            far = self.kept_jump[clade]
            clade = far if self.is_active(tree, far) else self.kept_parent[clade]
        self.last_found[tree] = clade
        return clade

    def is_tied_up(self, part: int) -> bool:
        """Whether a part is a leaf, or all in one active clade of its first tree.

        Such is each uncontested taxon.
        """
        solution, at = self.solution, self.solution.first[part]
        if part < solution.leaf_count or at == solution.stop[part] or self.clades.any_higher:
            return part < solution.leaf_count
        tree = solution.pool[at]
        if solution.pool[at + 3] < solution.size[part] or self.changed[tree] != self.now:
            return False
        clade = self.top_active(tree, solution.pool[at + 1])
        return 0 <= clade < solution.pool[at + 2] and self.clades.point_count[tree] >= 0

    def join(self, member: int) -> None:
        """Tie a member, which is a whole part or a child of one, by the changed trees.

        One point of each tree will do: a clade that the member holds only some of was not
        active in the part, so it holds all the tree's points there.
        """
        solution, now = self.solution, self.now
        at, stop = solution.first[member], solution.stop[member]
        if stop - at > 4 * SEARCH_COST * self.changed_count:
            for index in range(self.changed_count):
                at = solution.find(member, self.changed_trees[index])
                if at >= 0:
                    self.tie_by(member, solution.pool[at], solution.pool[at + 1])
            return
        while at < stop:
            if self.changed[solution.pool[at]] == now:
                self.tie_by(member, solution.pool[at], solution.pool[at + 1])
            at += 4

    def tie_by(self, member: int, tree: int, point: int) -> None:
        clade = self.top_active(tree, point)
        if clade >= 0:
            self.tie(member, clade)

    def tie(self, member: int, clade: int) -> None:
        if self.tied_at[clade] != self.now:
            self.tied_at[clade] = self.now
            self.tied_member[clade] = member
        else:
            other = self.tied_member[clade] = self.group_of(self.tied_member[clade])
            self.leader[self.group_of(member)] = other

    def group_of(self, member: int) -> int:
        # Not `find_leader`, since compiled code pays for each array that it passes.
        while self.leader[member] != member:
            above = self.leader[member] = self.leader[self.leader[member]]
            member = above
        return member
