"""The second solver, which tests with BuildNT: for very deep or wide trees, and for nested tips.

All undecided constraints are tried at once. Whatever conflicts must lie within one of the
components on which BuildNT sticks, so the constraints outside those are kept, and each component
is a small problem of its own: its constraints are halved, and the first half is decided first.

Tips of one tree can exclude each other, and both solvers leave those to this module. The rule:
take the component that is stuck on all the tree's tips together, and build the supertree of what
is kept there. Its tips are then tried once, in that tree's reverse preorder, so the inner one
stays. Of two names that share a node, the one that the inputs use later counts as the inner.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections import Counter

from dendropy_ancestral._engine.attempt import Attempt
from dendropy_ancestral._engine.buildnt import BuildNT, DisplayGraph
from dendropy_ancestral._engine.overlap import CONFLICTS, Overlap
from dendropy_ancestral._flat.arrays import IntList, ints, largest
from dendropy_ancestral._flat.forest import Forest, ForestBuilder, nodes_by_taxon, sum_subtrees

WORTH_SCREENING = 4  # constraints of one tree
MOST_SCREENS = 16  # trees of one problem


class Bisection:
    """Decides constraints as `Greedy` does. `dropped` is 1 for each constraint that is off.

    With `by_tree`, the trees after those of the constraints in hand have nothing to say yet.
    """

    def __init__(self, forest: Forest, dropped: array[int], by_tree: bool) -> None:
        self.end = forest.end
        self.taxon = forest.taxon
        self.dropped = dropped
        self.by_tree = by_tree
        self.root_of = forest.root_of()
        # The latest view's number for each name, and the other way round.
        self.number = ints(largest(forest.taxon) + 1, -1)
        self.numbered = IntList()
        self.in_view = ints(len(forest), -1)
        self.part_of = ints(len(forest), -1)
        #: Problems to solve, last first: nodes, constraints, whether those have been screened, and
        #: whether they are one tree's tips in their final order.
        self.problems: list[tuple[list[int], list[int], bool, bool]] = []

    def pose(self, nodes: list[int], constraints: list[int]) -> None:
        """Take on some constraints, whose conflicts all lie among `nodes`."""
        self._switch(constraints, 1)
        self.problems.append((nodes, constraints, False, False))

    def step(self) -> int:
        """Solve the next problem, or cut it into smaller ones. Return how many nodes it read."""
        nodes, constraints, screened, ordered = self.problems.pop()
        root = self.root_of[constraints[len(constraints) - 1] >> 1]
        if self.by_tree:
            nodes = nodes[: bisect_left(nodes, self.end[root])]
        passes, posed = 1, constraints
        if not self.by_tree:
            for own in self._of_main_trees(constraints):
                root = self.root_of[own[0] >> 1]
                start, stop = bisect_left(nodes, root), bisect_left(nodes, self.end[root])
                own_last = nodes[:start] + nodes[stop:] + nodes[start:stop]
                constraints = self._screen(own_last, own, constraints)
                passes += 1
        elif not screened and constraints[0] >> 1 >= root and len(constraints) >= WORTH_SCREENING:
            constraints, screened = self._screen(nodes, constraints, constraints), True
        if not ordered and len(constraints) < len(posed):  # their order depends on all the tips
            left = set(constraints)
            constraints = [each for each in posed if each in left or self._is_tip(each)]
        for part, doubtful in self._stuck_parts(nodes, constraints) if constraints else ():
            middle = self._middle(doubtful)
            if not middle and self._is_tip(doubtful[0]) and not ordered:
                self._order_tips(part, doubtful)
                continue
            middle = middle or len(doubtful) // 2
            first, second = doubtful[:middle], doubtful[middle:]
            settled_names = [each for each in first if each & 1]  # new evidence for a screen
            self.problems.append((part, second, screened and not settled_names, ordered))
            self.problems.append((part, first, screened, ordered))
        return passes * len(nodes)

    def _of_main_trees(self, constraints: list[int]) -> list[list[int]]:
        """The constraints of each tree that makes enough of them to repay a screen."""
        by_root: dict[int, list[int]] = {}
        for constraint in constraints:
            by_root.setdefault(self.root_of[constraint >> 1], []).append(constraint)
        least = max(WORTH_SCREENING, len(constraints) // MOST_SCREENS)
        return [own for own in by_root.values() if len(own) >= least]

    def _switch(self, constraints: list[int], off: int) -> None:
        for constraint in constraints:
            self.dropped[constraint] = off

    def _stuck_parts(
        self, nodes: list[int], constraints: list[int]
    ) -> list[tuple[list[int], list[int]]]:
        """Keep the constraints outside the components on which BuildNT sticks.

        Return the nodes and constraints of each component. One that is alone there is dropped.
        """
        self._switch(constraints, 0)
        view = self._view(nodes)
        origin = view.origin
        parts: list[tuple[list[int], list[int]]] = []
        for constraint in constraints:
            self.part_of[constraint >> 1] = -1
        for part in BuildNT(DisplayGraph(view, self.numbered.size)).stuck_components():
            for index in range(len(part)):
                node = part[index]
                part[index] = origin[node]
                self.part_of[origin[node]] = len(parts)
            parts.append((part, []))
        for constraint in constraints:
            if self.part_of[constraint >> 1] >= 0:
                parts[self.part_of[constraint >> 1]][1].append(constraint)
                self.dropped[constraint] = 1
        return [found for found in parts if len(found[1]) > 1]

    def _is_tip(self, constraint: int) -> bool:
        return self.end[constraint >> 1] == (constraint >> 1) + 1

    def _stage(self, constraint: int) -> int:
        """Each tree has two stages: one for its tips, and one for its clades."""
        return 2 * self.root_of[constraint >> 1] + self._is_tip(constraint)

    def _middle(self, constraints: list[int]) -> int:
        """The start of a stage that is nearest to the middle; 0 if there is only one stage."""
        best = 0
        for at in range(1, len(constraints)):
            nearer = abs(2 * at - len(constraints)) < abs(2 * best - len(constraints))
            if nearer and self._stage(constraints[at - 1]) != self._stage(constraints[at]):
                best = at
        return best

    def _order_tips(self, nodes: list[int], constraints: list[int]) -> None:
        """Apply the rule, less the trees that say nothing here: those of one tip, or plain tips."""
        higher = {self.taxon[node] for node in nodes if not self._is_tip(2 * node)}
        sizes = Counter([self.root_of[node] for node in nodes])
        roots = {self.root_of[node] for node in nodes if self.taxon[node] in higher}
        roots -= {root for root in roots if sizes[root] == 1}
        nodes = [node for node in nodes if self.root_of[node] in roots]
        for part, tips in self._stuck_parts(nodes, constraints):
            view, count = self._view(part), self.numbered.size
            node_of = nodes_by_taxon(Attempt(view, count).supertree([""] * count, True), count)
            keyed = [(-node_of[self.number[self.taxon[tip >> 1]]], tip) for tip in tips]
            self.problems.append((part, [tip for _, tip in sorted(keyed)], False, True))

    def _screen(self, nodes: list[int], constraints: list[int], among: list[int]) -> list[int]:
        """`among`, less those of the last tree's `constraints` that one other tree rules out."""
        clades_off = [each & ~1 for each in constraints if self.dropped[each & ~1]]
        self._switch(clades_off, 0)
        view = self._view(nodes)
        self._switch(clades_off, 1)
        origin = view.origin
        for node in range(len(origin)):
            self.in_view[origin[node]] = node
        bearer = ints(self.numbered.size, -1)
        for constraint in constraints:
            if constraint & 1 and self.number[self.taxon[constraint >> 1]] >= 0:
                bearer[self.number[self.taxon[constraint >> 1]]] = self.in_view[constraint >> 1]
        conflicting = PairwiseConflicts(view, bearer).conflicting
        return [constraint for constraint in among if constraint not in conflicting]

    def _view(self, nodes: list[int]) -> Forest:
        """Some nodes as they stand, under a root for each tree, with names renumbered."""
        while self.numbered.size:
            self.number[self.numbered.pop()] = -1
        view, top, last = ForestBuilder(), -1, -1
        for node in nodes:
            if top < 0 or self.root_of[node] != view.origin.items[top]:
                top = last = view.add(-1, -1, self.root_of[node])
            name = -1 if self.dropped[2 * node + 1] else self.taxon[node]
            if name >= 0 and self.number[name] < 0:
                self.number[name] = self.numbered.size
                self.numbered.push(name)
            if name >= 0 or not self.dropped[2 * node]:
                while self.end[view.origin.items[last]] <= node:
                    last = view.parent.items[last]
                last = view.add(last, self.number[name] if name >= 0 else -1, node)
        return view.forest()


class PairwiseConflicts:
    """Sets the last tree of a forest against each of the others.

    The forest bears only names that are settled. `bearer` gives, for each other name, the
    node of the last tree that asks for it, or -1. Constraints are numbered as in `Bisection`, on
    the forest's origins.
    """

    def __init__(self, forest: Forest, bearer: array[int]) -> None:
        self.bearer = bearer
        self.position = ints(len(forest), 0)
        spread = self._with_names_as_tips(forest)
        self.end = spread.end
        self.taxon = spread.taxon
        self.origin = spread.origin
        roots = spread.roots()
        self.own_root = roots.pop()
        own = spread.subtree(self.own_root)
        self.overlap = Overlap(own, spread, len(bearer))
        self.shared_before = ints(len(spread) + 1, 0)
        self.conflicting: set[int] = set()
        conflicts = ints(len(own), 0)
        for root in roots:
            if self.overlap.compare(root):
                self.overlap.count(CONFLICTS, conflicts)
                self._check_names(root)
        sum_subtrees(own.parent, conflicts)
        for node in range(len(own)):
            if conflicts[node]:
                self.conflicting.add(2 * self.origin[self.own_root + node])
                self.conflicting.add(2 * self.origin[self.own_root + node] + 1)

    def _with_names_as_tips(self, forest: Forest) -> Forest:
        """Each internal name moves to a new first child, so that clusters count it too."""
        parent, taxon, origin, end = forest.parent, forest.taxon, forest.origin, forest.end
        spread = ForestBuilder()
        for node in range(len(parent)):
            above = self.position[parent[node]] if parent[node] >= 0 else -1
            self.position[node] = spread.parent.size
            if taxon[node] >= 0 and end[node] > node + 1:
                above = spread.add(above, -1, origin[node])
            spread.add(above, taxon[node], origin[node])
        return spread.forest()

    def _check_names(self, root: int) -> None:
        """Rule out a name that would not have the same descendants in both trees."""
        image = self.overlap.image
        shared, asked = [], IntList()
        for node in range(root, self.end[root]):
            if self.taxon[node] >= 0 and image[node] >= 0:
                shared.append(self.own_root + image[node])
            elif self.taxon[node] >= 0 and self.bearer[self.taxon[node]] >= 0:
                asked.push(node)
            self.shared_before[node + 1] = len(shared)
        if asked.size:
            shared.sort()
        while asked.size:
            node = asked.pop()
            rival = self.position[self.bearer[self.taxon[node]]]
            if node - 1 != root and self.origin[node - 1] == self.origin[node]:
                node -= 1
            count = self.shared_before[self.end[node]] - self.shared_before[node]
            if count != bisect_left(shared, self.end[rival]) - bisect_left(shared, rival) or (
                count and not rival <= self.own_root + image[node] < self.end[rival]
            ):
                self.conflicting.add(2 * self.origin[rival] + 1)
