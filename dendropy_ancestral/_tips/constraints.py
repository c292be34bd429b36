"""The constraints on a draw: which branches are open to which batch of new species.

Lower taxa come first, and a higher taxon is open only outside them. So a genus or a family that
is a clade stays one.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from itertools import groupby

from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._tips.backbone import Backbone
from dendropy_ancestral._tips.birth_process import PACE, Batch
from dendropy_ancestral._tips.groups import Group, Groups
from dendropy_ancestral._tips.lineages import GENUS, SPECIES
from dendropy_ancestral._tips.rules import Placed


def batches_of(placed: Sequence[Placed], groups: Groups) -> list[Batch]:
    """The species are numbered as in `placed`. One that is in no batch keeps its site."""
    backbone = groups.backbone
    # A level, and the node whose stem alone is open or else the group.
    wanted: dict[tuple[float, int | Group], list[int]] = {}
    taken = set()
    is_inexact = [name_key(x.record.name) != name_key(x.record.taxon) for x in placed]
    for tip in sorted(range(len(placed)), key=is_inexact.__getitem__):
        record, site, node, group, _ = placed[tip]
        assert site is not None
        if group and (record.placed_by == "relative" or group.taxon.level == SPECIES):
            wanted.setdefault((group.taxon.level + 0.5, site.node), []).append(tip)
        elif group:
            wanted.setdefault((group.taxon.level, group), []).append(tip)
        elif node >= 0 and not site.step:
            if site.node in taken:  # a second name, which comparative methods need apart
                wanted.setdefault((SPECIES, site.node), []).append(tip)
            taken.add(site.node)
    batches: list[Batch] = []
    # Lower taxa first, and of those the smaller.
    for level, where in sorted(wanted, key=lambda x: (x[0], len(getattr(x[1], "members", ())))):
        starts = [where] if isinstance(where, int) else _lower_clades(where, groups)
        members = backbone.tips(where) if isinstance(where, int) else where.members
        hosts = _open_branches(starts, members, backbone)
        rate = 0.0
        if level > GENUS:  # genera part at longer times than species do
            stems = [backbone.heights[max(backbone.stem(node), 0)] for node in starts]
            rate = PACE * len(stems) / (sum(stems) or backbone.heights[0])
        batches += _nested(placed, wanted[level, where], hosts, rate, len(backbone.tree))
    return batches


def _lower_clades(group: Group, groups: Groups) -> Sequence[int]:
    """A genus's tips. Or a higher taxon's clades of one lower taxon each, but for its strays."""
    backbone = groups.backbone
    if group.taxon.level <= GENUS:
        return group.members
    members, crowns = backbone.within(group.node, group.members), []
    parent, at = backbone.tree.parent, 0
    for _, alike in groupby(groups.taxa_at(tip, group.taxon)[0] for tip in members):
        stop = at + len(list(alike))
        before = members[at - 1] if at else group.node - 1
        after = members[stop] if stop < len(members) else len(parent)
        while at < stop:
            node = members[at]
            while parent[node] > before and backbone.end[parent[node]] <= after:
                node = parent[node]
            first, at = at, at + backbone.count(node, members)
            crowns.append(backbone.ancestors.common(members[first], members[at - 1]))
    return crowns


def _open_branches(starts: Sequence[int], members: Sequence[int], backbone: Backbone) -> array[int]:
    """From some nodes up to the members' stem, while they are at least half of each clade."""
    parent, sizes, found = backbone.tree.parent, backbone.sizes, {-1: None}
    top = backbone.ancestors.common(members[0], members[-1])
    is_clade = sizes[top] == len(members)
    for start in starts:
        node = start
        while node not in found and (node >= top or sizes[node] == sizes[top]):
            is_own = is_clade or sizes[node] == sizes[start]
            if not is_own and 2 * backbone.count(node, members) < sizes[node]:
                break
            found[node] = None
            node = parent[node]
    # Nothing tells how long the root's stem is, so it is open only if no other branch is.
    hosts = [n for n in found if n > 0 and backbone.heights[parent[n]] > backbone.heights[n]]
    return array("i", hosts or starts[:1])


def _nested(
    placed: Sequence[Placed], species: list[int], hosts: array[int], rate: float, size: int
) -> Iterator[Batch]:
    """The first species of each new taxon is drawn for it, and then the others on its line."""
    pending = [(species, hosts, 0)]
    for species, hosts, depth in pending:
        taxa: dict[str | int, list[int]] = {}
        for tip in species:
            names = placed[tip].new_taxa
            taxa.setdefault(names[depth] if depth < len(names) else tip, []).append(tip)
        firsts = [tips[0] for tips in taxa.values()]
        are_taxa = not depth or any(isinstance(key, str) for key in taxa)
        if drawn := firsts[bool(depth) :]:
            yield Batch(array("i", drawn), hosts, rate if are_taxa else 0)
        inner = [tips for tips in taxa.values() if len(tips) > 1]
        pending += [(tips, array("i", [size + tips[0]]), depth + 1) for tips in inner]
