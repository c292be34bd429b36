"""The guide tree: a first tree, with its subtrees moved to where they cost fewer votes."""

from __future__ import annotations

from array import array
from math import sqrt

from dendropy_ancestral._base import progress
from dendropy_ancestral._flat.arrays import counting, ints
from dendropy_ancestral._flat.forest import Forest, in_preorder
from dendropy_ancestral._voting.parsimony import BinaryTree, FitchSets

#: In each round, every subtree looks for a better place among about so many branches.
REACH = 64
#: On its way it may cost this share more than where it is, to get past a misplaced neighbour.
#: Beyond so many terms the share shrinks, as chance does, with the square root of their number.
SLACK = 0.25
FEW_TERMS = 100.0
#: The search ends with a round that saves less than this share of the cost, or after so many.
LEAST_GAIN = 0.0005
ROUNDS = 40


class GuideTree:
    """A binary tree on all the names of a forest. Its first nodes are those names."""

    def __init__(self, first: Forest, forest: Forest, votes: array[float]) -> None:
        self.name_count = max(first.taxon) + 1
        self.tree = BinaryTree()
        self.root = self._resolve(first)
        self.sets = FitchSets(forest, votes, self.name_count)
        self.spr = SprSearch(self.tree, self.sets, len(forest.roots()))

    def _resolve(self, tree: Forest) -> int:
        """Pair off each node's children evenly, so that a wide node does not become a deep one."""
        for _ in range(self.name_count):
            self.tree.add(-1, -1)
        children: dict[int, list[int]] = {}
        for node in range(len(tree) - 1, -1, -1):
            waiting = children.pop(node, None) or [tree.taxon[node]]
            for at in range(0, 2 * len(waiting) - 2, 2):
                waiting.append(self.tree.add(waiting[at], waiting[at + 1]))
            children.setdefault(tree.parent[node], []).append(waiting.pop())
        return children.pop(-1)[0]

    def improved(self) -> Forest:
        """Moves made in one round can spoil each other, so a round that gains nothing is undone."""
        best, least = self.tree.parent.to_array(), float("inf")
        for done in range(ROUNDS):
            progress.report("Counting votes", done, ROUNDS)
            cost = self.sets.gather(self.tree, self._upwards())
            if cost >= least:
                break
            is_worthwhile = cost < least * (1 - LEAST_GAIN)
            best, least = self.tree.parent.to_array(), cost
            if not (is_worthwhile and self._move_subtrees()):
                break
        taxon = counting(self.name_count) + ints(self.name_count - 1, -1)
        return in_preorder(best, taxon, self.name_count)

    def _upwards(self) -> array[int]:
        """The internal nodes, each after its children."""
        found = [self.root]
        for node in found:
            first, second = self.tree.first.items[node], self.tree.second.items[node]
            found += [child for child in (first, second) if child >= self.name_count]
        return array("i", reversed(found))

    def _move_subtrees(self) -> bool:
        """Make the best moves whose routes do not meet. False if there are none."""
        moves = []
        for node in range(self.tree.parent.size):
            if node & 0xFF == 0:
                progress.allow_interrupt()
            if node != self.root:
                change = self.spr.search(node)
                if change < 0:
                    moves.append((change, node, self.spr.route()))
        taken: set[int] = set()
        for _, subtree, route in sorted(moves):
            if subtree not in taken and taken.isdisjoint(route):
                taken.update(route, (subtree, self.tree.parent.items[subtree]))
                self._move(subtree, route[0])
        return bool(moves)

    def _move(self, node: int, target: int) -> None:
        """Take a subtree off with its parent, and put that on the branch above `target`."""
        tree = self.tree
        fork = tree.parent.items[node]
        self._replace(fork, tree.sibling(node))
        self._replace(target, fork)
        tree.first.items[fork], tree.second.items[fork] = node, target
        tree.parent.items[target] = fork

    def _replace(self, old: int, new: int) -> None:
        tree = self.tree
        above = tree.parent.items[new] = tree.parent.items[old]
        if above < 0:
            self.root = new
        elif tree.first.items[above] == old:
            tree.first.items[above] = new
        else:
            tree.second.items[above] = new


class SprSearch:
    """Slides a subtree along the guide in all directions, for as long as it costs little more.

    This is subtree pruning and regrafting (SPR). A *stop* is a branch that the subtree has
    reached. Its cost has a *term* for each tree whose cost can still change further on: the path
    of the subtree, the path of all that it has left behind, and the side that lies ahead.
    """

    def __init__(self, guide: BinaryTree, sets: FitchSets, tree_count: int) -> None:
        self.guide = guide
        self.sets = sets
        self.node = self.stop_count = self.best = 0
        #: What each subtree cost when it found no better place. It rests until that changes.
        self.settled = array("d", [0]) * guide.parent.size
        # For each stop: the side ahead, the stop before, its terms, and the change in cost.
        self.side = ints(REACH + 2, 0)
        self.previous = ints(REACH + 2, 0)
        self.start = ints(REACH + 3, 0)
        self.change = array("d", [0]) * (REACH + 2)
        capacity = (REACH + 2) * tree_count
        self.term_count = 0
        self.own = array("q", [0]) * capacity
        self.behind = array("q", [0]) * capacity
        self.ahead = ints(capacity, 0)
        self.cost = array("d", [0]) * capacity

    def search(self, node: int) -> float:
        """The change in cost at the best place found for a subtree; 0 if none is better."""
        self.node, self.stop_count, self.term_count, self.best = node, 0, 0, 0
        total = self._set_out(0) + self._set_out(1)
        if total in (0, self.settled[node]):
            return 0
        slack = SLACK * total * min(1.0, sqrt(FEW_TERMS / self.term_count))
        stop = 0
        while stop < self.stop_count <= REACH:
            if self.change[stop] <= slack and self.start[stop] < self.start[stop + 1]:
                self._step(stop, 0)
                self._step(stop, 1)
            stop += 1
        self.settled[node] = total if self.change[self.best] == 0 else 0
        return self.change[self.best]

    def route(self) -> list[int]:
        """The nodes on the way to the best place, that place first."""
        nodes, stop = [], self.best
        while stop >= 0:
            nodes.append(self.side[stop] >> 1)
            stop = self.previous[stop]
        return [*nodes, self.side[0] >> 1, self.side[1] >> 1]

    def _set_out(self, which: int) -> float:
        """Face the sibling or the parent, and return what the trees on that side now pay."""
        sets, total = self.sets, 0.0
        for entry in range(sets.start[self.node], sets.stop[self.node]):
            side = 2 * entry + 1
            ahead, own = sets.links.part(side, which), sets.path[side - 1]
            if ahead >= 0:
                cost = sets.paths.gap(own, sets.path[side])
                self._add_term(own, sets.beyond(side, 1 - which), ahead, cost)
                total += cost
        self._add_stop(self.guide.part(2 * self.node + 1, which), -1, 0)
        return total

    def _step(self, stop: int, which: int) -> None:
        """Only a tree with tips in both parts of the side ahead can tell the difference."""
        sets, paths = self.sets, self.sets.paths
        side, change = self.guide.part(self.side[stop], which), self.change[stop]
        if side < 0:
            return
        for term in range(self.start[stop], self.start[stop + 1]):
            ahead = sets.links.part(self.ahead[term], which)
            if ahead < 0:
                continue
            own, behind, cost = self.own[term], self.behind[term], self.cost[term]
            passed = sets.beyond(self.ahead[term], 1 - which)
            if passed >= 0:
                behind = paths.join(behind, passed)
                cost = paths.gap(own, paths.join(behind, sets.path[ahead]))
                change += cost - self.cost[term]
            self._add_term(own, behind, ahead, cost)
        self._add_stop(side, stop, change)

    def _add_term(self, own: int, behind: int, ahead: int, cost: float) -> None:
        term = self.term_count
        self.own[term], self.behind[term] = own, behind
        self.ahead[term], self.cost[term] = ahead, cost
        self.term_count += 1

    def _add_stop(self, side: int, previous: int, change: float) -> None:
        stop = self.stop_count
        self.side[stop], self.previous[stop], self.change[stop] = side, previous, change
        self.start[stop + 1] = self.term_count
        self.stop_count += 1
        if change < self.change[self.best]:
            self.best = stop
