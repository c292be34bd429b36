"""The rows of a figure, each a tip or collapsed clades, and the age and row of each node."""

from __future__ import annotations

import re
from collections import Counter
from heapq import heappop, heappush
from typing import NamedTuple

from dendropy_ancestral._flat.comments import fields
from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.label_forms import is_no_name
from dendropy_ancestral._flat.names import name_key, ott_id_start, shown
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.families import is_family_name
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.text import printable

#: By `Placement.placed_by`: the legend's words, a marker and a colour that all readers can tell.
MARKS = {
    "guess": ("Name matched by a guess", "X", "#CC3311"),
    "relative": ("Placed by a named relative", "s", "#009988"),
    "taxonomy": ("Placed by the taxonomy alone", "v", "#AA3377"),
    "genus": ("Placed by its genus", "o", "#EE7733"),
    "rank": ("Placed by its tribe, family or higher taxon", "D", "#0077BB"),
    "root": ("Not placed: joined at the root", "*", "#000000"),
}
#: The field of an interval, as this package, BEAST, MrBayes, RevBayes and MCMCtree write it.
_INTERVAL = r"age_interval|(?:(?:height|age)_)?95%_?(?:HPD)?"


class Row(NamedTuple):
    node: int
    name: str
    family: str
    #: A key of `MARKS`, or blank if a tree has the tip.
    mark: str = ""
    #: If clades are collapsed in the row, the age of their youngest tip.
    reach: float | None = None


def tip_rows(run: Run) -> dict[int, Row]:
    """A row for each tip of the result, by its node."""
    tree, family_of, rows = run.tree, _families(run), {}
    listed = dict(zip(run.cut.nodes, run.cut.placements, strict=True)) if run.cut else {}
    studied = {name_key(label) for study in run.studies for label in study.labels if label}
    guesses = [(row.label, *row.taxa[:1]) for row in run.name_changes if row.change == "guess"]
    guessed = {_plain_name(name) for names in guesses for name in names}
    for node in filter(tree.is_tip, range(len(tree))):
        name, key = _plain_name(tree.labels[node]), name_key(tree.labels[node] or "")
        family, by = "", "taxonomy" if studied and run.matched and key not in studied else "trees"
        if row := listed.get(node):
            family, by = _plain_name(row.family), "guess" if row.guess else row.placed_by
        mark = by if by in MARKS else "" if by in ("trees", "graft") else "rank"
        family = family or family_of.get(key, "")
        rows[node] = Row(node, name, family, "guess" if name in guessed else mark)
    return rows


def _plain_name(label: str | None) -> str:
    """A label on one line, without its OpenTree id, and a binomial without underscores."""
    name = shown(label or "")
    name = name[: ott_id_start(name)].rstrip("_ ") if ott_id_start(name) > 0 else name
    return printable(name.replace("_", " ") if re.match("[A-Z][a-z]+_[a-z]", name) else name)


def _families(run: Run) -> dict[str, str]:
    """By the key of each label in one. Without ranks, a family is told by its ending."""
    tree, families = run.matched.taxonomy if run.matched else run.tree, list[str]()
    ranks = zip(run.taxa.tree.labels, run.taxa.ranks or (), strict=False) if run.taxa else ()
    ranked = {_plain_name(label) for label, rank in ranks if rank == "family"}
    for node, (parent, label) in enumerate(zip(tree.parent, tree.labels, strict=True)):
        name = "" if tree.is_tip(node) else _plain_name(label)
        is_family = name in ranked if ranked else is_family_name(name)
        families.append(name if is_family else families[parent] if node else "")
    return {name_key(x): name for x, name in zip(tree.labels, families, strict=True) if x and name}


def _ages(tree: FlatTree) -> tuple[list[float], str]:
    """Numbers that fall towards the tips, and what they are: ages, negated lengths or steps."""
    if tree.ages and any(tree.ages.age):
        return list(tree.ages.age), "ages"
    ages = [0.0] * len(tree)
    if tree.lengths and all(length >= 0 for length in tree.lengths[1:]) and any(tree.lengths[1:]):
        for node in range(1, len(tree)):
            ages[node] = ages[tree.parent[node]] - tree.lengths[node]
        return ages, "lengths"
    for node in reversed(range(1, len(tree))):
        ages[tree.parent[node]] = max(ages[tree.parent[node]], ages[node] + 1)
    return ages, "steps"


def _interval(run: Run, node: int) -> tuple[float, float] | None:
    """That of the run's own dating, or else the one that the backbone's comment states."""
    if run.dated or not run.tree.comments:
        return run.tree.ages.interval(node) if run.tree.ages else None
    for key, value in fields(run.tree.comments[node]).items():
        match value:
            case [int() | float() as low, int() | float() as high] if re.fullmatch(_INTERVAL, key):
                return low, high
    return None


class Rows:
    """A tree in at most some rows, with the smaller of two sister clades above the larger."""

    def __init__(self, run: Run, tips: dict[int, Row], most: int) -> None:
        self.tree, self.tips, self.end = run.tree, tips, subtree_ends(run.tree.parent)
        self.age, self.scale = _ages(run.tree)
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
                is_tip = node in tips and node not in self.bundles
                self.rows.append(tips[node] if is_tip else self._collapsed(node))
        #: Of each node that is drawn. An ancestor lies midway between its children.
        self.row_of: dict[int, float] = {row.node: at for at, row in enumerate(self.rows)}
        for node, children in sorted(self.children.items(), reverse=True):
            self.row_of[node] = (self.row_of[children[0]] + self.row_of[children[-1]]) / 2
        forks = (n for n in self.row_of if len(self.children.get(n, ())) != 1)
        bars = {n: _interval(run, n) for n in forks if n not in self.bundles}
        self.intervals = {node: bar for node, bar in bars.items() if bar and self.scale == "ages"}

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

    def _collapsed(self, node: int) -> Row:
        """Clades go by their own name, else by their largest families or genera."""
        nodes = (n for top in self.bundles.get(node, [node]) for n in range(top, self.end[top]))
        tips = [self.tips[n] for n in nodes if n in self.tips]
        reach = min(self.age[tip.node] for tip in tips)
        name, families = _plain_name(self.tree.labels[node]), {tip.family for tip in tips}
        family = tips[0].family if len(families) == 1 else ""
        if node in self.bundles:
            name, self.age[node] = "", self.age[self.tree.parent[node]]
        if not name or is_no_name(name):
            parts = Counter((not family and x.family) or x.name.partition(" ")[0] for x in tips)
            name = ", ".join(part for part, _ in parts.most_common(2)) + " etc." * (len(parts) > 2)
        counts = f"{len(tips):,}; {sum(bool(tip.mark) for tip in tips):,}".removesuffix("; 0")
        return Row(node, f"{name} ({counts})", family, "", reach)
