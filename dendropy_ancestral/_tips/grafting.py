"""A user's own chronogram in place of a clade of the backbone."""

from __future__ import annotations

from array import array
from typing import NamedTuple

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.match import MEMBER
from dendropy_ancestral._names.parsing import parse
from dendropy_ancestral._tips.backbone import Backbone
from dendropy_ancestral._tips.groups import Group, Groups
from dendropy_ancestral._tips.lineages import FAMILY, Taxon
from dendropy_ancestral._tips.rules import species_key

#: A graft that is older than its stem is scaled to this share of the stem's age.
_FIT = 0.95


class Graft(NamedTuple):
    source: str
    tips: list[str]
    #: The labels of the tips that it replaced.
    replaced: list[str]


def grafted(
    backbone: Backbone, clade: Backbone, earlier: list[Graft]
) -> tuple[FlatTree, array[float], Graft]:
    """The backbone with a clade replaced, and its ages. Both trees must be dated."""
    tree, own, labels = backbone.tree, clade.tree, list(map(clade.label, clade.sampled))
    top = _replaced_node(backbone, labels, own.source)
    stop, stem, ages, own_ages = (
        backbone.end[top],
        backbone.stem(top),
        backbone.heights,
        clade.heights,
    )
    if stem >= 0 and own_ages[0] > ages[stem]:
        warn(
            f"the graft {own.source} is {own_ages[0]:,.6g} old, but its stem in the backbone only "
            f"{ages[stem]:,.6g}, so it was scaled to fit; to keep its ages, graft a larger clade",
            f"All its ages were scaled alike, and its crown is now {_FIT * ages[stem]:,.6g}.",
            changes_result=True,
        )
        own_ages = array("d", [age * _FIT * ages[stem] / own_ages[0] for age in own_ages])
    ages = ages[:top] + own_ages + ages[stop:]
    node = tree.parent[top]
    while node > stem:  # the one-child nodes on the stem
        ages[node], node = max(ages[node], own_ages[0]), tree.parent[node]
    shift = top + len(own) - stop
    parent = tree.parent[: top + 1] + array("i", [above + top for above in own.parent[1:]])
    parent.extend(above + shift if above >= stop else above for above in tree.parent[stop:])
    crown = own.labels[0] or (None if tree.is_tip(top) else tree.labels[top])
    names = [*tree.labels[:top], crown, *own.labels[1:], *tree.labels[stop:]]
    replaced = list(map(backbone.label, backbone.tips(top)))
    if lost := [graft.source for graft in earlier if set(graft.tips) <= set(replaced)]:
        raise InputError(
            f"the graft {own.source} would replace the graft {lost[0]}; give one tree for each "
            "clade, and a larger clade before one within it"
        )
    result = FlatTree(parent, names, tree.source, underscores=tree.underscores, rooted=True)
    return result, ages, Graft(own.source, labels, replaced)


def grafts_by_species(grafts: list[Graft], groups: Groups) -> dict[str, Group]:
    """For each species whose tip was replaced, the graft that it is now placed in."""
    found: dict[str, Group] = {}
    for source, tips, replaced in grafts:
        members = sorted(node for tip in tips for node in groups.backbone.index.nodes(tip))
        group = groups.group(Taxon(source, "graft", FAMILY), members)
        found |= dict.fromkeys(map(species_key, replaced), group)
    return found


def _replaced_node(backbone: Backbone, labels: list[str], source: str) -> int:
    """The common ancestor of the species that both trees have; with under two, of their genera."""
    matches = [backbone.index.resolve(label, lambda _: False) for label in labels]
    shared = {tip for m in matches if m.is_found and m.kind != MEMBER for tip in m.nodes}
    related = shared.union(*map(backbone.index.genus, {parse(label).genus for label in labels}))
    if not related:
        raise InputError(
            f"the graft {source} shares no taxa with the backbone {backbone.tree.source}; it needs "
            "a species or a genus of the clade that it replaces, spelled as the backbone spells it"
        )
    tips = sorted(shared if len(shared) > 1 else related)
    top = backbone.ancestors.common(tips[0], tips[-1])
    others = [tip for tip in backbone.tips(top) if tip not in related]
    if others and (2 * len(others) >= backbone.sizes[top] or backbone.stem(top) < 0):
        raise InputError(
            f"the graft {source} shares no clade with the backbone {backbone.tree.source}: the "
            f"clade from {backbone.label(tips[0])!r} to {backbone.label(tips[-1])!r} has "
            f"{len(others):,} tips of other genera, such as {backbone.label(others[0])!r}; take "
            "outgroups and misplaced species out of the graft"
        )
    return top
