"""From an incompatible forest to a minimal one, by leaving out ever smaller runs of it.

A restriction of compatible trees is compatible. So a tree or taxon that is needed once is
needed for good, and one pass over the trees and then one over the taxa are enough.
"""

from __future__ import annotations

from array import array
from itertools import compress

from dendropy_ancestral._base import progress
from dendropy_ancestral._engine.attempt import Attempt
from dendropy_ancestral._flat.arrays import ints, take
from dendropy_ancestral._flat.forest import Forest, kept_names, reduced

#: How many nodes BuildNT may visit in all, beyond some passes over the first stuck component.
EFFORT = 20_000_000
_PASSES = 30


def minimal_conflict(attempt: Attempt, taxon_count: int) -> tuple[Forest, bool]:
    """An incompatible restriction of a failed attempt's forest, and whether it is minimal."""
    shrinker = Shrinker(attempt, taxon_count)
    whole, current = attempt.forest, shrinker.current
    nodes = take(shrinker.first.origin, current.origin)
    is_unnamed = array("i", [name < 0 for name in current.taxon])
    taxon = kept_names(take(whole.taxon, nodes), is_unnamed)
    return Forest(current.parent, taxon, take(whole.origin, nodes)), shrinker.effort_left >= 0


class Shrinker:
    """Holds an incompatible restriction, `current`, with its names numbered from 0."""

    def __init__(self, attempt: Attempt, taxon_count: int) -> None:
        self.taxon_count = taxon_count
        #: Its origins are nodes of the attempt's forest, and those of `current` are nodes of this.
        self.first = self._stuck_part(attempt)
        self.current = Forest(self.first.parent, self.first.taxon)
        self.effort = self.effort_left = EFFORT + _PASSES * len(self.first)
        self._thin(self.first.root_of())
        self._thin(self.first.taxon)

    def _thin(self, member_of: array[int]) -> None:
        """Leave out trees or taxa, last first. `member_of` has one for each node of `first`."""
        present = self._members(member_of)
        needed: set[int] = set()
        size = len(present)
        while len(present) > len(needed):
            doubtful = [member for member in present if member not in needed]
            size = (min(size, len(doubtful)) + 1) // 2
            for stop in range(len(doubtful), 0, -size):
                run = list(filter(present.__contains__, doubtful[max(stop - size, 0) : stop]))
                if not run:
                    continue
                self.effort_left -= len(self.current)
                if self.effort_left < 0:
                    return
                progress.report(
                    "Narrowing the conflict", self.effort - self.effort_left, self.effort
                )
                if self._conflicts_without(run, member_of):
                    present = self._members(member_of)
                elif len(run) == 1:
                    needed.update(run)

    def _members(self, member_of: array[int]) -> dict[int, None]:
        is_named = map((-1).__ne__, self.current.taxon)
        return dict.fromkeys(compress(take(member_of, self.current.origin), is_named))

    def _conflicts_without(self, run: list[int], member_of: array[int]) -> bool:
        gone = ints(len(member_of), 0)
        for member in run:
            gone[member] = 1
        names = kept_names(self.current.taxon, take(gone, take(member_of, self.current.origin)))
        attempt = Attempt(Forest(self.current.parent, names, self.current.origin), self.taxon_count)
        if not attempt.succeeded:
            self.current = self._stuck_part(attempt)
            self.current.origin = take(attempt.forest.origin, self.current.origin)
        return not attempt.succeeded

    def _stuck_part(self, attempt: Attempt) -> Forest:
        """The smallest component on which an attempt stuck. Origins are nodes of its forest."""
        old_taxon = attempt.forest.taxon
        number = ints(self.taxon_count, -1)
        taxon = ints(len(old_taxon), -1)
        count = 0
        for node in min(attempt.stuck_components(), key=len):
            if old_taxon[node] >= 0:
                if number[old_taxon[node]] < 0:
                    number[old_taxon[node]] = count
                    count += 1
                taxon[node] = number[old_taxon[node]]
        self.taxon_count = count
        return reduced(Forest(attempt.forest.parent, taxon))
