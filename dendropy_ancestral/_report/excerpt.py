"""The part of a synthesis that a report has room for."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from itertools import compress, islice

from dendropy_ancestral._findings.findings import Findings
from dendropy_ancestral._flat.arrays import counting, ints, take
from dendropy_ancestral._flat.forest import Forest, name_counts, sum_subtrees, tip_counts, tips_only

#: With a species list, a report has room for this many nodes, and some more for each of the list's.
ROOM = 8_000
_ROOM_FOR_EACH = 10


class Excerpt:
    """At most `most` nodes of the synthesis, or those that bear on the `listed` nodes.

    What the studies sampled comes before what they did not, and large clades before small ones.
    """

    def __init__(self, findings: Findings, most: int, listed: Sequence[int] = ()) -> None:
        whole = findings.outcome.tree
        names = array("i", set(tips_only(findings.outcome.studies)))
        tips, sampled = tip_counts(whole), name_counts(take(findings.node_of, names), len(whole))
        sum_subtrees(whole.parent, sampled)
        nodes = counting(len(whole))
        room = min(most, ROOM + _ROOM_FOR_EACH * len(listed))
        #: It has only what bears on a list.
        self.is_for_list = bool(listed) and len(whole) > room
        if self.is_for_list:
            nodes = _around(whole, {0, *listed} - {-1}, sampled, room)
        elif len(whole) > most:
            head_start = len(whole)
            weights = [n + head_start if s else n for n, s in zip(tips, sampled, strict=True)]
            nodes = _heaviest(weights, most)
        #: For each node of the synthesis, its number here or -1. The extra entry serves node -1.
        self.number = ints(len(whole) + 1, -1)
        for number, node in enumerate(nodes):
            self.number[node] = number
        #: The same, but a node that is left out has the number of its nearest ancestor here.
        self.nearest = self.number[:]
        for node in range(len(whole)):
            if self.nearest[node] < 0:
                self.nearest[node] = self.nearest[whole.parent[node]]
        parent = array("i", [self.nearest[above] for above in take(whole.parent, nodes)])
        #: Origins are nodes of the synthesis.
        self.tree = Forest(parent, take(whole.taxon, nodes), nodes)
        #: For each node here, its tips in the whole synthesis, and how many tips of studies it has.
        self.tips = take(tips, nodes)
        self.sampled = take(sampled, nodes)
        self.nodes_left_out = len(whole) - len(nodes)
        self.tips_left_out = findings.tip_count - sum(whole.end[n] == n + 1 for n in nodes)
        self.has_all_sampled = self.sampled.count(0) + len(whole) - sampled.count(0) == len(nodes)


def _around(whole: Forest, listed: set[int], sampled: array[int], room: int) -> array[int]:
    """The listed nodes, the named clades that hold them and, if it fits, all that is sampled."""
    below = name_counts(array("i", listed), len(whole))
    sum_subtrees(whole.parent, below)
    nodes = range(len(whole))
    chosen = listed.union(node for node in compress(nodes, below) if whole.taxon[node] >= 0)
    if len(whole) - sampled.count(0) <= room:
        chosen.update(compress(nodes, sampled))
    return array("i", sorted(chosen))


def _heaviest(weights: list[int], most: int) -> array[int]:
    """No node outweighs its parent and ties go by preorder, so the choice is a tree."""
    least = sorted(weights)[-most]
    heavier = [node for node, weight in enumerate(weights) if weight > least]
    tied = (node for node, weight in enumerate(weights) if weight == least)
    return array("i", sorted([*heavier, *islice(tied, most - len(heavier))]))
