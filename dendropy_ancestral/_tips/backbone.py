"""The whole tree, the sites at which a tip can join it, and their ages.

Everything here depends on the whole tree alone. That is why two lists agree on every split.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import isnan
from typing import NamedTuple

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._dating.chronogram import NoChronogramError, ages_in
from dendropy_ancestral._dating.shape import depths_and_tips
from dendropy_ancestral._dating.sources import MOST_AGE
from dendropy_ancestral._flat.ages import EXTRAPOLATION, PRESENT, SOURCES, SPACING, plain_ages
from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import count_of, ints
from dendropy_ancestral._flat.forest import Forest, subtree_ends, sum_subtrees, tip_counts
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._names.tree_index import TreeIndex

#: Of the root's age. Tips that end within this of each other differ only by rounding.
_ROUNDING = 1e-3


class Site(NamedTuple):
    """A fork or a tip, or a point on the unbranched path above it.

    The taxa that share such a path begin at its steps, the lowest at 1. Step k is k/(k + 1) of
    the way up: a genus of one species begins at 1/2, and a family of that genus at 2/3.
    """

    node: int
    step: float = 0
    #: The taxa below that point which the tree lacks, highest first.
    new_taxa: tuple[str, ...] = ()


class Backbone:
    """A tree that listed species are looked for in.

    `heights` are its ages or, in a phylogram, how far each node is short of the deepest tip. If
    the tree is the result of some `studies`, only their tips are sampled.
    """

    def __init__(self, tree: FlatTree, match: str, studies: Sequence[FlatTree] = ()) -> None:
        self.tree, self.is_result, self._labels = tree, bool(studies), tree.packed_labels()
        self.end = subtree_ends(tree.parent)
        self.ancestors = Ancestors(tree.parent)
        self.index = TreeIndex(tree, match)
        named = sorted({n for study in studies for n in self.index.bearers(study.packed_labels())})
        #: The tips, in preorder, that rest on a study and not on the taxonomy alone.
        self.sampled = [a for a, b in pairwise([*named, len(tree)]) if b >= self.end[a]]
        self.sampled = self.sampled or [n for n, end in enumerate(self.end) if end == n + 1]
        #: How many of those each clade has.
        self.sizes = ints(len(tree), 0)
        for node in self.sampled:
            self.sizes[node] = 1
        sum_subtrees(tree.parent, self.sizes)
        heights = tree.ages.age if tree.ages else _heights(tree)[0]
        self.has_lengths = heights is not None
        # With no lengths, any heights will do that keep the forks in order.
        self.heights = heights or array("d", tip_counts(Forest(tree.parent, self.sizes)))
        uneven = self.sampled if heights and not tree.ages else ()  # the tips of a phylogram
        self._summed_heights = list(accumulate(map(self.heights.__getitem__, uneven), initial=0.0))

    def label(self, node: int) -> str:
        return self._labels.at(node) or ""

    def tip_labels(self, node: int = 0) -> list[str]:
        return list(map(self.label, self.tips(node)))

    def within(self, node: int, nodes: Sequence[int]) -> Sequence[int]:
        """Of some nodes in preorder, those in a clade."""
        return nodes[bisect_left(nodes, node) : bisect_left(nodes, self.end[node])]

    def tips(self, node: int) -> Sequence[int]:
        """The sampled tips of a clade."""
        return self.within(node, self.sampled)

    def count(self, node: int, nodes: Sequence[int]) -> int:
        """How many of some nodes in preorder a clade has."""
        return bisect_left(nodes, self.end[node]) - bisect_left(nodes, node)

    def has_one_child(self, node: int) -> bool:
        return self.end[node] > node + 1 and self.end[node + 1] == self.end[node]

    def bottom(self, node: int) -> int:
        """The first fork or tip at or below a node."""
        while self.has_one_child(node):
            node += 1
        return node

    def stem(self, node: int) -> int:
        """The first ancestor with more sampled tips, or -1."""
        size = self.sizes[node]
        while node >= 0 and self.sizes[node] == size:
            node = self.tree.parent[node]
        return node

    def crown(self, tips: Sequence[int]) -> int:
        """The clade that stands for a group of tips, which are in preorder and may be no clade.

        Of the clades with more than half of them, it has the most members less other tips. So a
        few strays do not draw new members down to the root. Ties go to the larger clade.
        """
        top = self.ancestors.common(tips[0], tips[-1])
        if self.sizes[top] <= len(tips):
            return top
        forks = {top, *map(self.ancestors.common, tips, tips[1:])}
        members = {node: self.count(node, tips) for node in forks}
        return min((self.sizes[n] - 2 * k, n) for n, k in members.items() if 2 * k > len(tips))[1]

    def site_in(self, node: int, lower_taxa: int = 0) -> Site:
        """Where a new member joins a node's taxon, above the `lower_taxa` with the same tips."""
        bottom = self.bottom(node)
        step = bottom - node + self._own_step(bottom)
        return Site(bottom, max(step, self.tree.is_tip(bottom) + lower_taxa))

    def _own_step(self, node: int) -> int:
        """A tip that is a higher taxon needs the first step for its own members."""
        return self.tree.is_tip(node) and not binomial_in(self.label(node))

    def youngest(self, node: int) -> float:
        """The height of a clade's youngest tip."""
        return self.heights[self.end[node] - 1] and min(self.heights[node : self.end[node]])

    def present(self, node: int) -> float:
        """Where a new tip in a clade ends: in a phylogram, at the mean of the clade's tips."""
        if self.tree.ages or not self.has_lengths:
            return 0
        first, count = bisect_left(self.sampled, node), self.sizes[node]
        return (self._summed_heights[first + count] - self._summed_heights[first]) / count

    def age(self, site: Site) -> tuple[float, int | None, int]:
        """A site's height; what that rests on, unless it is a node's own; and that node, or -1."""
        ages, parent, there = self.heights, self.tree.parent, -1 if site.step else site.node
        low, steps, node = ages[site.node], site.step, parent[site.node]
        while site.step and node >= 0 and self.has_one_child(node):
            step = site.node - node + self._own_step(site.node)
            there = node if step == site.step else there
            if ages[node] > ages[node + 1]:  # it has an age of its own, as from a table
                if step > site.step:
                    break
                low, steps = ages[node], site.step - step
            node = parent[node]
        high, basis = (ages[node], SPACING) if node >= 0 else (2 * low, EXTRAPOLATION)
        return low + (high - low) * steps / (steps + 1), basis if steps else None, there


def _heights(tree: FlatTree) -> tuple[array[float] | None, list[int]]:
    """How far each node is short of the deepest, if the lengths can tell; and then the tips."""
    depths, tips = depths_and_tips(tree.parent, tree.lengths) if tree.lengths else ([0.0], [])
    if isnan(sum(depths)) or not 1 / MOST_AGE < (deepest := max(depths)) < MOST_AGE:
        return None, []
    return array("d", [deepest - depth for depth in depths]), tips


def as_backbone(tree: FlatTree, role: str, needed_by: str) -> FlatTree:
    """A rooted tree, with `ages` if it is dated. It must be so if an option needs that."""
    heights, tips = _heights(tree)
    unrooted = f"the {role} {tree.source} is unrooted"
    cure = "root it with the command `reroot`, or write [&R] before the tree if its root is right"
    if tree.unrooted:
        raise InputError(f"{unrooted}: it is marked so; {cure}")
    is_even = heights and max(map(heights.__getitem__, tips)) <= _ROUNDING * heights[0]
    try:  # a comment may have a clock's rate
        ages = heights if heights and is_even and not tree.tree_comment else ages_in(tree)
    except NoChronogramError as error:
        if needed_by:
            raise InputError(
                f"{needed_by} needs a dated {role}, but {tree.source} {error}; give it ages first, "
                "with the command `date` (date_tree)"
            ) from None
        if not tree.rooted and count_of(tree.parent, 0) == 3:
            sign = "it is not dated, and its root has three children"
            raise InputError(f"{unrooted}: {sign}; {cure}") from None
        if not heights and any(length > 0 for length in tree.lengths or ()):
            message = f"{tree.source} has missing or unusable branch lengths, so none is used"
            warn(message, changes_result=True)
        return tree.changed(ages=None)
    if ages is heights:
        for tip in tips:
            ages[tip] = 0
    elif heights:
        scale = ages[0] / heights[0] if tree.tree_comment else 1
        moved = [age - scale * height for age, height in zip(ages, heights, strict=True)]
        # Fossils keep their ages, but other tips are evened out.
        if (change := max(moved) - min(moved)) > _ROUNDING * ages[0]:
            if not needed_by:
                return tree.changed(ages=None)
            message = f"the tips of {tree.source} end unevenly, by up to {change:.3g}"
            warn(f"{message}, and were evened out; check that it is dated", changes_result=True)
    if needed_by and tree.lengths and min(tree.lengths[1:]) < 0:  # as TreeAnnotator may leave them
        warn(f"{tree.source} has negative lengths, which were set to 0", changes_result=True)
        for node in range(len(tree) - 1, 0, -1):
            ages[tree.parent[node]] = max(ages[tree.parent[node]], ages[node])
    return dated(tree, ages)


def dated(tree: FlatTree, ages: array[float]) -> FlatTree:
    basis = array("i", [SOURCES if age else PRESENT for age in ages])
    return tree.changed(ages=plain_ages(ages, basis))
