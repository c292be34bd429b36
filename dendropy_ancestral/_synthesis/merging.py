"""Updating BUILD's tree when some of its nodes must merge, or be split anew.

A merged set activates clades that excluded nothing in its parts, these merge some of the parts'
children, and so on down. If a set does not fall apart, the constraints are in conflict. The new
nodes are planned beside the old tree, sharing its untouched subtrees, so a failure has nothing
to undo. The idea is from Redelings and Holder (2024).
"""

from __future__ import annotations

from dendropy_ancestral._base import progress
from dendropy_ancestral._flat.arrays import IntList, ints
from dendropy_ancestral._synthesis.cluster_graph import ClusterGraph
from dendropy_ancestral._synthesis.solution import Walk

SPARED = 4  # parts that a trial keeps, although they lie wholly in the clade


class Merger:
    """`walk` leads from the points of the clade in question. `stale` leads from those nodes
    that new points have come to, and whose children may no longer be apart.
    """

    def __init__(self, graph: ClusterGraph, walk: Walk, stale: Walk) -> None:
        self.graph = graph
        self.clades = self.graph.clades
        self.solution = self.graph.solution
        self.walk = walk
        self.stale = stale
        capacity = len(self.solution.parent)
        self.clade = self.holder = -1
        self.is_trial = False
        self.steps = 0
        # The plan: nodes to split, (child, parent) links, and the nodes made and lost.
        self.pending = IntList()
        self.links = ints(2 * capacity, 0)
        self.link_count = 0
        self.made = IntList()
        self.lost = IntList()
        self.replaced = IntList()
        # Linked lists: the parts of each planned node, and those of each group in a split.
        self.first_part = ints(capacity, -1)
        self.group_first = ints(capacity, -1)
        self.next_part = ints(capacity, -1)
        self.members = ints(capacity, 0)
        self.member_count = 0
        self.is_whole = ints(capacity, 0)
        #: The members that the clade ties, and the group that each is in without it.
        self.touched = IntList()
        self.side = ints(capacity, 0)
        self.groups = ints(capacity, 0)
        self.group_count = 0

    def merge(self, clade: int, is_trial: bool) -> bool:
        """Merge the siblings in `replaced`, for the sake of a new clade.

        A trial changes nothing, and leaves out most of what the clade merely carries along.
        A conflict among the rest is a conflict still, and far cheaper to find.
        """
        self.clade, self.holder, self.is_trial = clade, -1, is_trial
        return self._rebuild()

    def refresh(self, clade: int, holder: int) -> bool:
        """Split the stale nodes anew. If a clade has gained the new point, `holder` is the
        parent of the leaf of that clade's name. Either may be -1.
        """
        self.clade, self.holder, self.is_trial = clade, holder, False
        self.replaced.size = 0
        self.replaced.push(self.stale.top)
        return self._rebuild()

    def _rebuild(self) -> bool:
        solution, first_part, succeeded = self.solution, -1, True
        self.pending.size = self.link_count = self.made.size = self.lost.size = 0
        for index in range(self.replaced.size):
            self.next_part[self.replaced.items[index]] = first_part
            first_part = self.replaced.items[index]
        self._plan(first_part, solution.parent[first_part])
        while succeeded and self.pending.size:
            succeeded = self._split(self.pending.pop())
        if self.is_trial or not succeeded:
            while self.made.size:
                solution.remove(self.made.pop())
            return succeeded
        while self.replaced.size:
            solution.detach(self.replaced.pop())
        while self.lost.size:
            solution.remove(self.lost.pop())
        for link in range(self.link_count):
            solution.attach(self.links[2 * link], self.links[2 * link + 1])
        while self.made.size:
            self.graph.sum_up(self.made.pop())
        return True

    def _plan(self, first_part: int, above: int) -> None:
        """Plan a child of `above` that is made of a list of parts."""
        if self.is_trial:
            self._thin_out(first_part)
        node = first_part
        if self.next_part[node] >= 0 or self._is_stale(node):
            node = self.solution.add()
            self.first_part[node] = first_part
            self.made.push(node)
            self.pending.push(node)
        self.links[2 * self.link_count], self.links[2 * self.link_count + 1] = node, above
        self.link_count += 1

    def _thin_out(self, part: int) -> None:
        """Unlink the parts that bring only points of the clade, but for a few well-known ones."""
        solution, clade, spared, most = self.solution, self.clade, 0, 0
        stop = self.clades.end[clade]
        while self.next_part[part] >= 0:
            following = self.next_part[part]
            at = solution.find(following, self.clades.tree_of[clade])
            if at < 0 or solution.pool[at + 2] <= clade or solution.pool[at + 1] >= stop:
                part = following
            elif spared < SPARED or self.graph.length(following) > most:
                part, spared, most = following, spared + 1, max(most, self.graph.length(following))
            else:
                self.next_part[part] = self.next_part[following]

    def _is_stale(self, node: int) -> bool:
        return self.stale.length > 0 and self.stale.mark[node] == self.stale.now

    def _split(self, node: int) -> bool:
        """Plan the children of a planned node; fail, with `members` stuck, if there is one."""
        self._sum_parts(self.first_part[node])
        self._list_members(self.first_part[node])
        clade_member = self._tie_members(self.stale.length == 0 and node == self.made.items[0])
        self._form_groups(self.first_part[node])
        if self.group_count == 1:
            self.group_first[self.groups[0]] = -1
            return False
        # The new clade's group is the one that can fail, so it goes on top of the stack.
        urgent = self.graph.group_of(clade_member) if clade_member >= 0 else -1
        for index in range(self.group_count):
            if self.groups[index] == urgent:
                continue
            if self.is_trial:
                self.group_first[self.groups[index]] = -1
            else:
                self._plan_group(self.groups[index], node)
        if urgent >= 0:
            self._plan_group(urgent, node)
        return True

    def _sum_parts(self, part: int) -> None:
        """A stale part counts as its children, so that its trees are changed."""
        solution, graph, longest = self.solution, self.graph, -1
        graph.begin()
        if graph.now & 0xFFF == 0:
            progress.allow_interrupt()
        while part >= 0:
            member = solution.first_child[part] if self._is_stale(part) else -1
            if member < 0:
                longest = graph.add_shorter(longest, part)
            while member >= 0:
                longest = graph.add_shorter(longest, member)
                member = solution.next_sibling[member]
            if part == self.holder:
                self.holder = -1
            part = self.next_part[part]
        graph.add_last(longest)
        if self.clades.any_hosts:
            graph.shut_hosted_trees()

    def _list_members(self, part: int) -> None:
        """The children of each part, or the part itself if it surely stays whole."""
        solution, count = self.solution, 0
        while part >= 0:
            self.is_whole[part] = not self._is_stale(part) and self.graph.is_tied_up(part)
            member = part if self.is_whole[part] else solution.first_child[part]
            while member >= 0:
                self.members[count] = member
                count += 1
                member = -1 if self.is_whole[part] else solution.next_sibling[member]
            part = self.next_part[part]
        self.member_count = count
        self.steps += 4 * count

    def _tie_members(self, are_siblings: bool) -> int:
        """Unite the members that are tied; return one that the clade ties, or -1.

        No kept clade ties parts that `are_siblings` to each other, or they would be one.
        """
        clades, graph, walk, clade = self.clades, self.graph, self.walk, self.clade
        touched, tree = self.touched, clades.tree_of[clade] if clade >= 0 else -1
        # A name whose leaf is still within a member is held.
        is_tie = tree >= 0 and (
            (graph.has(tree) and graph.is_active(tree, clade)) or self.holder >= 0
        )
        if clades.any_higher:
            for index in range(self.member_count):
                member = self.members[index]
                if member < self.solution.leaf_count and clades.is_higher[member]:
                    graph.note_name(member)
            graph.bind_noted_trees()
        touched.size = 0
        for index in range(self.member_count):
            member = self.members[index]
            graph.leader[member] = member
            if not (are_siblings and self.solution.parent[member] == walk.top):
                graph.join(member)
            if is_tie and walk.mark[member] == walk.now:
                touched.push(member)
            if tree >= 0 and self._is_stale(member):
                self._tie_by_first_point(member, tree)
        for index in range(touched.size):
            self.side[touched.items[index]] = graph.group_of(touched.items[index])
        for index in range(touched.size):
            graph.tie(touched.items[index], clade)
        return touched.items[0] if touched.size else -1

    def _tie_by_first_point(self, member: int, tree: int) -> None:
        """A member's last point, by which it was tied, may be the new one."""
        graph, at = self.graph, self.solution.find(member, tree)
        if at >= 0 and graph.changed[tree] == graph.now:
            graph.tie_by(member, tree, self.solution.pool[at + 2] - 1)

    def _form_groups(self, part: int) -> None:
        """List the members by group. A part whose children stay together stays whole."""
        solution, graph = self.solution, self.graph
        self.group_count = 0
        while part >= 0:
            following = self.next_part[part]
            member = solution.first_child[part] if not self.is_whole[part] else -1
            group = graph.group_of(part if member < 0 else member)
            while member >= 0 and graph.group_of(member) == group:
                member = solution.next_sibling[member]
            if member < 0:
                self._add_to_group(part, group)
            else:
                self.lost.push(part)
                member = solution.first_child[part]
                while member >= 0:
                    self._add_to_group(member, graph.group_of(member))
                    member = solution.next_sibling[member]
            part = following

    def _add_to_group(self, node: int, group: int) -> None:
        if self.group_first[group] < 0:
            self.groups[self.group_count] = group
            self.group_count += 1
        self.next_part[node] = self.group_first[group]
        self.group_first[group] = node

    def _plan_group(self, group: int, above: int) -> None:
        self._plan(self.group_first[group], above)
        self.group_first[group] = -1
