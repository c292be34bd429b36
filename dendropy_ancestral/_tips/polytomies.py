"""The tree of the listed species in which each new one joins at a fixed site."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from math import floor, log10, nan
from typing import NamedTuple

from dendropy_ancestral._base.errors import warn
from dendropy_ancestral._flat.ages import EXTRAPOLATION, SPACING
from dendropy_ancestral._flat.arrays import counting
from dendropy_ancestral._flat.comments import comment_of, with_fields
from dendropy_ancestral._flat.forest import arranged, reduced
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._tips.backbone import Backbone, Site
from dendropy_ancestral._tips.rules import Placed

#: Of the root's age. Lengths have no more decimals than that, so they add up as written.
_DIGITS = 12


class _Node(NamedTuple):
    parent: int
    label: str | None
    age: float
    #: The node of the backbone that it is, whose comment it keeps; or -1.
    origin: int = -1
    #: What the age of a new node rests on.
    basis: int | None = None
    #: A tip's position in the list.
    row: int = -1


def with_polytomies(
    backbone: Backbone, placed: Sequence[Placed]
) -> tuple[FlatTree, array[int], array[int]]:
    """A tree with no one-child node; each node's origin; and each tip's position in the list."""
    draft = _Draft(backbone, placed).nodes
    parent, rows = array("i", [n.parent for n in draft]), array("i", [n.row for n in draft])
    kept = reduced(arranged(parent, rows, counting(len(parent))))
    nodes = [draft[node] for node in kept.origin]
    origin, whole = array("i", [node.origin for node in nodes]), backbone.tree
    columns, lengths = whole.ages and whole.ages.picked(origin), None
    if backbone.heights:
        decimals = _DIGITS - 1 - floor(log10(backbone.heights[0]))
        ages = array("d", [round(node.age, decimals) for node in nodes])
        spans = (ages[above] - age for above, age in zip(kept.parent, ages, strict=True))
        lengths = array("d", [round(span, decimals) for span in spans])
        lengths[0] = nan
        for at, node in enumerate(nodes if columns else ()):
            if columns and node.basis is not None:
                columns.age[at], columns.basis[at] = ages[at], node.basis
        if nodes[0].basis == EXTRAPOLATION:
            warn(
                f"the age of the root, {ages[0]:.4g}, is extrapolated, since some listed species "
                "lie outside all that is dated; add a dated tree that reaches them",
                changes_result=True,
            )
    comments = [whole.comments[node] if whole.comments and node >= 0 else None for node in origin]
    for at, row in enumerate(kept.taxon):
        if row >= 0:
            mark = {"placed_by": placed[row].record.placed_by}
            comments[at] = with_fields(comments[at], mark) if comments[at] else comment_of(mark)
    tree = whole.changed(parent=kept.parent, labels=_labels(nodes, placed), lengths=lengths)
    tree = tree.changed(ages=columns, supports=None, comments=comments, locate=None)
    return tree.changed(is_species_list=True), origin, kept.taxon


class _Draft:
    """The paths from the root to the sites, and what hangs on them."""

    def __init__(self, backbone: Backbone, placed: Sequence[Placed]) -> None:
        self.backbone = backbone
        self.nodes: list[_Node] = []
        self.at: dict[Site, int] = {Site(-1): -1}
        parent, ages = backbone.tree.parent, backbone.heights
        steps: dict[int, set[float]] = {-1: set()}
        for site in filter(None, (done.site for done in placed)):
            node = site.node
            while node not in steps:
                steps[node] = set()
                node = parent[node]
            steps[site.node].add(site.step)
        for node in sorted(steps)[1:]:
            above = self.at[Site(parent[node])]
            for step in sorted(steps[node] - {0}, reverse=True):
                above = self._add_step(Site(node, step), above)
            origin = -1 if backbone.tree.is_tip(node) else node  # a tip's goes to the listed name
            age = ages[node] if ages else 0
            self._add(Site(node), _Node(above, backbone.label(node), age, origin))
        for row, done in enumerate(placed):
            if done.site:
                self._add_tip(row, done.record.name, done.site, done.node)

    def _add(self, site: Site, node: _Node) -> int:
        self.at[site] = len(self.nodes)
        self.nodes.append(node)
        return self.at[site]

    def _add_step(self, site: Site, above: int) -> int:
        age, basis, node = self.backbone.age(site) if self.backbone.heights else (0, None, -1)
        label = self.backbone.label(node) if node >= 0 else None
        return self._add(site, _Node(above, label, age, node if basis is None else -1, basis))

    def _add_tip(self, row: int, name: str, site: Site, node: int) -> None:
        backbone, above = self.backbone, self.at[Site(site.node, site.step)]
        age = backbone.youngest(node) if backbone.heights and node >= 0 else 0
        for depth, taxon in enumerate(site.new_taxa, 1):
            inner = Site(site.node, site.step, site.new_taxa[:depth])
            if inner not in self.at:
                self._add(inner, _Node(above, taxon, self.nodes[above].age / 2, basis=SPACING))
            above = self.at[inner]
        origin = node if node >= 0 and backbone.tree.is_tip(node) else -1
        basis = SPACING if age and origin < 0 else None
        self.nodes.append(_Node(above, name, age, origin, basis, row))


def _labels(nodes: list[_Node], placed: Sequence[Placed]) -> list[str | None]:
    """A fork keeps its own name, unless a tip or another fork has it."""
    names = [done.record.name for done in placed if done.site]
    names += [done.record.taxon for done in placed if done.node >= 0]
    taken = {name_key(bare_name(name)) for name in names} | set(map(name_key, names))
    labels = []
    for node in nodes:
        label = node.label or None
        if label and node.row < 0:
            label = None if taken & {name_key(label), name_key(bare_name(label))} else label
            taken.add(name_key(label or ""))
        labels.append(label)
    return labels
