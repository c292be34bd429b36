"""Where each node stands: its age, and its row once a large tree's clades are collapsed."""

from __future__ import annotations

from collections import Counter
from heapq import heappop, heappush
from typing import NamedTuple

from dendropy_ancestral._figure.tips import Tip, plain_name
from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.label_forms import is_no_name
from dendropy_ancestral._flat.tree import FlatTree


class Row(NamedTuple):
    """A tip, or collapsed clades, with the age of the youngest tip."""

    node: int
    tip: Tip
    youngest: float
    is_collapsed: bool


def _ages(tree: FlatTree) -> tuple[list[float], str]:
    """Numbers that fall towards the tips, and what they are: ages, negated lengths or steps."""
    if tree.ages:
        return list(tree.ages.age), "ages"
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

    def __init__(self, tree: FlatTree, tips: dict[int, Tip], most: int) -> None:
        self.tree, self.tips, self.end = tree, tips, subtree_ends(tree.parent)
        self.age, self.scale = _ages(tree)
        #: Of each node that is drawn with its children.
        self.children: dict[int, list[int]] = {}
        #: The small clades of a polytomy that share a row, by the first of them.
        self.bundles: dict[int, list[int]] = {}
        self._open_clades(most)
        self.rows: list[Row] = []
        waiting = [0]
        while waiting:
            if (node := waiting.pop()) in self.children:
                waiting += reversed(self.children[node])
            else:
                self.rows.append(self._row(node))
        #: Of each node that is drawn. An ancestor lies midway between its children.
        self.row_of: dict[int, float] = {row.node: at for at, row in enumerate(self.rows)}
        for node, children in sorted(self.children.items(), reverse=True):
            self.row_of[node] = (self.row_of[children[0]] + self.row_of[children[-1]]) / 2
        forks = (n for n in self.row_of if len(self.children.get(n, ())) != 1)
        bars = {n: tree.ages.interval(n) for n in forks if tree.ages and n not in self.bundles}
        self.intervals = {node: interval for node, interval in bars.items() if interval}

    def _open_clades(self, most: int) -> None:
        """The largest first, as long as their children find room."""
        end, count, heap = self.end, 1, [(0, 0)]
        small = 1 + len(end) / most / 4 if len(self.tips) > most else 0
        while heap:
            node = heappop(heap)[1]
            below = [node + 1]
            while below[-1] < end[node]:
                below.append(end[below[-1]])
            below = sorted(below[:-1], key=lambda n: (end[n] - n, self.tips[end[n] - 1].family))
            bundle = [child for child in below if end[child] - child < small]
            children = below[max(0, len(bundle) - 1) :]
            if below and count + len(children) - 1 <= most:
                self.children[node], count = children, count + len(children) - 1
                if len(bundle) > 1:
                    self.bundles[children[0]] = bundle
                for child in children[len(bundle) > 1 :]:
                    heappush(heap, (child - end[child], child))

    def _row(self, node: int) -> Row:
        """Collapsed clades go by their own name, else by their largest families or genera."""
        tops = self.bundles.get(node, [node])
        nodes = [n for top in tops for n in range(top, self.end[top]) if n in self.tips]
        tips, youngest = [self.tips[n] for n in nodes], min(self.age[n] for n in nodes)
        if nodes == [node]:
            return Row(node, tips[0], youngest, False)
        name, families = plain_name(self.tree.labels[node]), {tip.family for tip in tips}
        family = tips[0].family if len(families) == 1 else ""
        if node in self.bundles:
            name, self.age[node] = "", self.age[self.tree.parent[node]]
        if not name or is_no_name(name):
            parts = Counter((not family and x.family) or x.name.partition(" ")[0] for x in tips)
            name = ", ".join(part for part, _ in parts.most_common(2)) + " etc." * (len(parts) > 2)
        counts = f"{len(tips):,}; {sum(bool(tip.mark) for tip in tips):,}".removesuffix("; 0")
        return Row(node, Tip(f"{name} ({counts})", family), youngest, True)
