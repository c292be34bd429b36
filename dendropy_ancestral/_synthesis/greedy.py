"""Exact greedy choice: a constraint is kept if it is compatible with all those kept before it."""

from __future__ import annotations

import sys
from array import array
from typing import TYPE_CHECKING

from dendropy_ancestral._base import progress
from dendropy_ancestral._engine.buildnt import BuildNT, DisplayGraph
from dendropy_ancestral._engine.placement import Placement
from dendropy_ancestral._flat.arrays import ints, largest
from dendropy_ancestral._flat.forest import Forest, kept_names, reduced
from dendropy_ancestral._synthesis.constraints import Clades, constraints_of, is_plain
from dendropy_ancestral._synthesis.incremental import IncrementalBuild
from dendropy_ancestral._synthesis.nested_names import NestedNames

if TYPE_CHECKING:
    from dendropy_ancestral._synthesis.bisection import Bisection

# The incremental solver walks each clade's tips and the children of the nodes that it merges,
# which on a very deep or wide tree is quadratic. Where a tree costs it this many steps for
# each node, BuildNT joins in, with about equal time, and the first to finish decides.
DEEP = 200


class Greedy:
    """Decides whether to keep the clade and the name of each of some internal nodes, in turn.

    Those that `nodes` lacks are kept from the start. With `by_rank`, they come tree by tree. Only a
    tree's tips can change places, by the rule in `bisection`. `names` are the forest's, less any
    that cannot matter. See `Clades` for `host`.
    """

    def __init__(
        self,
        forest: Forest,
        names: array[int],
        nodes: array[int],
        by_rank: bool,
        host: array[int] | None = None,
    ) -> None:
        self.forest = forest
        self.end = forest.end
        self.names = names
        self.constraints = constraints_of(forest, names, nodes, by_rank)
        self.by_rank = by_rank
        self.host = ints(len(forest), -1) if host is None else host
        self.root_of = forest.root_of()
        #: For each constraint, whether it is dropped or still to be decided.
        self.off = ints(2 * len(forest), 0)
        self.flags = self.off
        for index in range(len(self.constraints)):
            self.flags[self.constraints[index]] = 1
        self.decided = 0  # constraints
        #: The trees before this node have nothing left to decide, and are compatible.
        self.settled = 0
        self.is_current = False  # whether the solver has all that is decided
        self.tip_solver: Bisection | None = None

    def decide(self, stop: int) -> None:
        """Decide the constraints that come next and lie in the trees before node `stop`."""
        last, walked = self.decided, 0
        while last < len(self.constraints) and self.constraints[last] >> 1 < stop:
            node = self.constraints[last] >> 1
            walked += self.by_rank * (self.end[node] - node)  # a vote skips the kept subclades
            last += 1
        if walked <= DEEP * stop:
            self._offer(last, stop, DEEP * stop)
        if self.decided < last and largest(self.host[:stop]) >= 0:
            self._offer(last, stop, sys.maxsize >> 1)  # BuildNT knows no hosts
        elif self.decided < last:
            self._race(last, stop, walked)
        if self.is_current:
            self._enter(self.settled, stop)
        self.settled = stop

    def tree(self) -> Forest:
        """BUILD's tree of all that is kept."""
        return reduced(self.solver.tree()) if self.is_current else self._build()

    def _offer(self, last: int, stop: int, steps: int) -> None:
        """Give the solver the constraints up to the `last`, for about so many steps."""
        if not self.is_current:
            clades = Clades(self.forest, self.names, self.host, self.off)
            self.solver = IncrementalBuild(clades, self._build())
            self.nested = NestedNames(self.solver)
            self.is_current = True
            self._enter(0, self.settled)
        solver = self.solver
        limit = solver.steps() + steps
        while self.decided < last and solver.steps() < limit:
            if self.decided & 0x3FF == 0:
                progress.report("Choosing clades", self.decided, len(self.constraints))
            constraint = self.constraints[self.decided]
            node, root = constraint >> 1, self.root_of[constraint >> 1]
            if self.end[node] == node + 1:
                self._decide_tips(root, last)
                continue
            if solver.clades.tree_of[root] < 0:
                self._enter(root if self.host[root] < 0 else self.settled, root + 1)
            if constraint & 1:
                self.flags[constraint] = self.flags[constraint - 1] or not self.nested.offer(node)
            else:
                self.flags[constraint] = not solver.offer(node)
            self.decided += 1

    def _enter(self, root: int, stop: int) -> None:
        while root < stop:
            self.solver.enter(root)
            root = self.end[root]

    def _decide_tips(self, root: int, last: int) -> None:
        """Try a tree's tips all at once. Which of two contains the other is BuildNT's to say."""
        tips = []
        while self.decided < last:
            node = self.constraints[self.decided] >> 1
            if self.root_of[node] != root or self.end[node] > node + 1:
                break
            tips.append(node)
            self.flags[2 * node + 1] = 0
            self.decided += 1
        while stuck := self.nested.admit(root):
            among = set(stuck)
            doubtful = [2 * tip + 1 for tip in tips if tip in among]
            if len(doubtful) == 1:
                self.flags[doubtful[0]] = 1
            else:
                self.tip_solver = self.tip_solver or self._bisection(self.off)
                self.tip_solver.pose(stuck, doubtful)
                while self.tip_solver.problems:
                    self.tip_solver.step()

    def _race(self, last: int, stop: int, walked: int) -> None:
        """The solver gets little time until BuildNT has had as much as its walks would take."""
        off = self.off[: 2 * stop]
        rival = self._bisection(off)
        rival.pose(list(range(stop)), list(self.constraints[self.decided : last]))
        while self.decided < last:
            node_count = rival.step()
            if not rival.problems:
                self.off[: 2 * stop] = off
                self.decided, self.is_current = last, False
                return
            progress.allow_interrupt()
            steps = DEEP * node_count
            walked -= steps
            self._offer(last, stop, steps if walked < 0 else steps // 32)

    def _bisection(self, off: array[int]) -> Bisection:
        from dendropy_ancestral._synthesis.bisection import Bisection  # seldom needed

        stop = len(off) // 2
        return Bisection(Forest(self.forest.parent[:stop], self.names[:stop]), off, self.by_rank)

    def _build(self) -> Forest:
        stop = self.settled
        names = kept_names(self.names[:stop], self.off[1 : 2 * stop : 2])
        kept = reduced(self.forest.before(stop), names, self.off[: 2 * stop : 2])
        if len(kept.roots()) < 2 and is_plain(kept):
            return kept
        count = largest(names) + 1
        return Placement(BuildNT(DisplayGraph(kept, count))).tree_of_tips(count)
