"""From an incompatible forest to a minimal one, by leaving out ever smaller runs of it.

A restriction of compatible trees is compatible. So a tree or taxon that is needed once is
needed for good, and one pass over the trees and then one over the taxa are enough.
"""

from __future__ import annotations

from array import array
from itertools import compress, count

from dendropy_ancestral._base import progress
from dendropy_ancestral._engine.attempt import Attempt
from dendropy_ancestral._flat.arrays import ints, largest, take
from dendropy_ancestral._flat.forest import Forest, kept_names, reduced

#: How many nodes BuildNT may visit in all, beyond some passes over the first stuck component.
EFFORT = 20_000_000
_PASSES = 30


def minimal_conflict(attempt: Attempt, taxon_count: int) -> tuple[Forest, bool]:
    """An incompatible restriction of a failed attempt's forest, and whether it is minimal."""
    # Its origins are nodes of the attempt's forest, and those of `current` are nodes of this.
    first = _stuck_part(attempt, taxon_count)
    current = Forest(first.parent, first.taxon)
    effort = EFFORT + _PASSES * len(first)
    current, spent = _thinned(current, first.root_of(), 0, effort)
    current, spent = _thinned(current, first.taxon, spent, effort)
    whole, nodes = attempt.forest, take(first.origin, current.origin)
    is_unnamed = array("i", [name < 0 for name in current.taxon])
    taxon = kept_names(take(whole.taxon, nodes), is_unnamed)
    return Forest(current.parent, taxon, take(whole.origin, nodes)), spent <= effort


def _thinned(forest: Forest, member_of: array[int], spent: int, effort: int) -> tuple[Forest, int]:
    """Leave out trees or taxa, last first, and add to `spent`. Each origin has a `member_of`."""
    present = _members(forest, member_of)
    needed: set[int] = set()
    size = len(present)
    while len(present) > len(needed):
        doubtful = [member for member in present if member not in needed]
        size = (min(size, len(doubtful)) + 1) // 2
        for stop in range(len(doubtful), 0, -size):
            run = list(filter(present.__contains__, doubtful[max(stop - size, 0) : stop]))
            if not run:
                continue
            spent += len(forest)
            if spent > effort:
                return forest, spent
            progress.report("Narrowing the conflict", spent, effort)
            if smaller := _conflict_without(run, forest, member_of):
                forest, present = smaller, _members(smaller, member_of)
            elif len(run) == 1:
                needed.update(run)
    return forest, spent


def _members(forest: Forest, member_of: array[int]) -> dict[int, None]:
    is_named = map((-1).__ne__, forest.taxon)
    return dict.fromkeys(compress(take(member_of, forest.origin), is_named))


def _conflict_without(run: list[int], forest: Forest, member_of: array[int]) -> Forest | None:
    """A part that is incompatible without some members, if there is one. Origins carry over."""
    gone = ints(len(member_of), 0)
    for member in run:
        gone[member] = 1
    names = kept_names(forest.taxon, take(gone, take(member_of, forest.origin)))
    taxon_count = largest(forest.taxon) + 1
    attempt = Attempt(Forest(forest.parent, names, forest.origin), taxon_count)
    if attempt.succeeded:
        return None
    part = _stuck_part(attempt, taxon_count)
    return Forest(part.parent, part.taxon, take(attempt.forest.origin, part.origin))


def _stuck_part(attempt: Attempt, taxon_count: int) -> Forest:
    """The smallest stuck component, with names from 0. Origins are nodes of `attempt.forest`."""
    old_taxon = attempt.forest.taxon
    number, unused = ints(taxon_count, -1), count()
    taxon = ints(len(old_taxon), -1)
    for node in min(attempt.stuck_components(), key=len):
        if old_taxon[node] >= 0:
            if number[old_taxon[node]] < 0:
                number[old_taxon[node]] = next(unused)
            taxon[node] = number[old_taxon[node]]
    return reduced(Forest(attempt.forest.parent, taxon))
