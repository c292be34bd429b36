"""What the figure says of each tip: its name, its family, and whether its place is inferred."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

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


class Tip(NamedTuple):
    name: str
    family: str = ""
    #: A key of `MARKS`, or blank if a tree has the tip.
    mark: str = ""


def tips_of(run: Run) -> dict[int, Tip]:
    """By their nodes in the result."""
    tree, ranked = run.tree, set()
    if run.taxa and run.taxa.ranks:
        ranks = zip(run.taxa.tree.labels, run.taxa.ranks, strict=True)
        ranked = {plain_name(label) for label, rank in ranks if rank == "family"}
    family_of = _families(run.matched.taxonomy if run.matched else tree, ranked)
    keys = {node: name_key(x or "") for node, x in enumerate(tree.labels) if tree.is_tip(node)}
    tips = {n: Tip(plain_name(tree.labels[n]), family_of.get(key, "")) for n, key in keys.items()}
    if run.cut:
        for node, row in zip(run.cut.nodes, run.cut.placements, strict=True):
            by = "guess" if row.guess else row.placed_by
            mark = by if by in MARKS else "" if by in ("trees", "graft") else "rank"
            if node >= 0:
                tips[node] = Tip(tips[node].name, plain_name(row.family) or tips[node].family, mark)
        return tips
    studied = {name_key(label) for study in run.studies for label in study.labels if label}
    guesses = [(row.label, *row.taxa[:1]) for row in run.name_changes if row.change == "guess"]
    guessed = {plain_name(name) for names in guesses for name in names}
    for node, tip in tips.items():
        if tip.name in guessed:
            tips[node] = tip._replace(mark="guess")
        elif studied and run.matched and keys[node] not in studied:
            tips[node] = tip._replace(mark="taxonomy")
    return tips


def plain_name(label: str | None) -> str:
    """A label on one line, without its OpenTree id, and a binomial without underscores."""
    name = shown(label or "")
    name = name[: ott_id_start(name)].rstrip("_ ") if ott_id_start(name) > 0 else name
    return printable(name.replace("_", " ") if re.match("[A-Z][a-z]+_[a-z]", name) else name)


def _families(tree: FlatTree, ranked: Collection[str]) -> dict[str, str]:
    """By the key of each label in one. Without ranks, a family is told by its ending."""
    families: list[str] = []
    for node, (parent, label) in enumerate(zip(tree.parent, tree.labels, strict=True)):
        name = "" if tree.is_tip(node) else plain_name(label)
        is_family = name in ranked if ranked else is_family_name(name)
        families.append(name if is_family else families[parent] if node else "")
    return {name_key(x): name for x, name in zip(tree.labels, families, strict=True) if x and name}
