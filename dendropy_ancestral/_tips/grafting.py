"""A user's own chronogram in place of a clade of the backbone."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from dendropy_ancestral._base.errors import InputError, listed, warn
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.match import MEMBER
from dendropy_ancestral._names.parsing import parse
from dendropy_ancestral._tips.backbone import Backbone, dated

#: A graft that is older than its stem is scaled to this share of the stem's age.
_FIT = 0.95


def grafted(
    backbone: Backbone, clades: Sequence[Backbone], match: str
) -> tuple[Backbone, dict[Backbone, list[str]]]:
    """The backbone with each clade in its place, and the tips that each replaced. All are dated."""
    replaced: dict[Backbone, list[str]] = {}
    for clade in clades:
        top = _replaced_node(backbone, clade.tip_labels(), clade.tree.source)
        labels = backbone.tip_labels(top)
        if lost := [x.tree.source for x in replaced if set(x.tip_labels()) <= set(labels)]:
            raise InputError(
                f"the graft {clade.tree.source} would replace the graft {lost[0]}; give one tree "
                "for each clade, and a larger clade before one within it"
            )
        backbone, replaced[clade] = Backbone(_with_clade(backbone, top, clade), match), labels
    return backbone, replaced


def _with_clade(backbone: Backbone, top: int, clade: Backbone) -> FlatTree:
    tree, ages, own, own_ages = backbone.tree, backbone.heights, clade.tree, clade.heights
    stop, stem = backbone.end[top], backbone.stem(top)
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
    labels = [*tree.labels[:top], *own.labels, *tree.labels[stop:]]
    labels[top] = labels[top] or (None if tree.is_tip(top) else tree.labels[top])
    result = FlatTree(parent, labels, tree.source, underscores=tree.underscores, rooted=True)
    return dated(result, ages)


def _replaced_node(backbone: Backbone, labels: list[str], source: str) -> int:
    """The common ancestor of the species that both trees have; with under two, of their genera."""
    matches = [backbone.index.resolve(label, lambda _: False) for label in labels]
    shared = {tip for m in matches if m.is_found and m.kind != MEMBER for tip in m.nodes}
    genera = {genus: backbone.index.genus(genus) for genus in {parse(x).genus for x in labels}}
    related = shared.union(*genera.values())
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
    if far := sorted(x for x, tips in genera.items() if tips and not backbone.count(top, tips)):
        message = f"the graft {source} has {listed(far, 3)}, which the backbone has elsewhere"
        warn(f"{message}; take outgroups out of the graft", changes_result=True)
    return top
