"""Where each node stands: its age, and its row once a large tree's clades are collapsed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from dendropy_ancestral._figure.tips import Tip, plain_name
from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.label_forms import is_no_name
from dendropy_ancestral._flat.tree import FlatTree

#: A clade of several families is opened before one of a single family that is this much larger.
_MIXED = 30


class Row(NamedTuple):
    """A tip, or a collapsed clade and the age of its youngest tip."""

    node: int
    tip: Tip
    youngest: float


def ages_of(tree: FlatTree) -> tuple[Sequence[float], str]:
    """Numbers that fall towards the tips, and what they are: ages, negated lengths or steps."""
    if tree.ages:
        return tree.ages.age, "ages"
    ages = [0.0] * len(tree)
    if tree.lengths and all(length >= 0 for length in tree.lengths[1:]) and any(tree.lengths[1:]):
        for node in range(1, len(tree)):
            ages[node] = ages[tree.parent[node]] - tree.lengths[node]
        return ages, "lengths"
    for node in reversed(range(1, len(tree))):
        ages[tree.parent[node]] = max(ages[tree.parent[node]], ages[node] + 1)
    return ages, "steps"


class Rows:
    """A tree in at most some rows, with the smaller of two sister clades above the larger."""

    def __init__(self, tree: FlatTree, tips: Mapping[int, Tip], most: int) -> None:
        self.tree, self.tips, self.end = tree, tips, subtree_ends(tree.parent)
        self.age, self.scale = ages_of(tree)
        #: Of each node that is drawn with its children.
        self.children = self._opened(most)
        self.rows: list[Row] = []
        #: Of each node that is drawn. An ancestor lies midway between its children.
        self.row_of: dict[int, float] = {}
        waiting = [0]
        while waiting:
            if (node := waiting.pop()) in self.children:
                waiting += reversed(self.children[node])
            else:
                self.row_of[node] = len(self.rows)
                youngest = min(self.age[node : self.end[node]])
                self.rows.append(Row(node, tips.get(node) or self._clade(node), youngest))
        for node, children in sorted(self.children.items(), reverse=True):
            self.row_of[node] = (self.row_of[children[0]] + self.row_of[children[-1]]) / 2
        #: Of the nodes that are drawn, but for those that only name a stretch of a branch.
        self.intervals = {
            node: interval
            for node in self.row_of
            if len(self.children.get(node, ())) != 1 and (interval := tree.ages and tree.ages.interval(node))
        }

    def _opened(self, most: int) -> dict[int, list[int]]:
        """Opens the largest clades first, as long as their children find room."""
        family = {node: tip.family for node, tip in self.tips.items()}
        below: dict[int, list[int]] = {}
        for node in reversed(range(1, len(self.tree))):
            parent = self.tree.parent[node]
            below.setdefault(parent, []).append(node)
            family[parent] = family[node] if family.get(parent) in (None, family[node]) else ""
        self.family, opened, count, heap = family, {}, 1, [(0, 0)]
        while heap:
            node = heappop(heap)[1]
            if node in below and count + len(below[node]) - 1 <= most:
                count += len(below[node]) - 1
                opened[node] = sorted(below[node], key=lambda n: (self.end[n] - n, family[n], n))
                for child in below[node]:
                    size = self.end[child] - child
                    heappush(heap, (-size * (1 if family[child] else _MIXED), child))
        return opened

    def _clade(self, node: int) -> Tip:
        """A collapsed clade is called by its own name, or else by its largest genera."""
        tips = [self.tips[n] for n in range(node, self.end[node]) if n in self.tips]
        name = plain_name(self.tree.labels[node])
        if not name or is_no_name(name):
            genera = Counter(tip.name.partition(" ")[0] for tip in tips).most_common(3)
            name = ", ".join(genus for genus, _ in genera[:2]) + " etc." * (len(genera) > 2)
        marked = sum(bool(tip.mark) for tip in tips)
        return Tip(f"{name} ({len(tips):,}{f'; {marked:,}' if marked else ''})", self.family[node])
