"""The distinct input trees with their votes, in an order that does not depend on the input's."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from math import ceil, frexp, fsum, inf, ldexp
from operator import attrgetter, mul
from typing import NamedTuple

from dendropy_ancestral._base import progress
from dendropy_ancestral._flat.arrays import ints, take
from dendropy_ancestral._flat.forest import Forest, ForestBuilder, in_preorder, joined, shifted
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.supports import support_values
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._synthesis.constraints import is_plain

#: Votes are whole numbers of up to so many bits, so that their sums are exact and ties are ties.
_BITS = 30
#: A branch of this share of its tree's median length has half a vote.
SHORT = 0.25
#: No support or no length still leaves something, so that two such trees outvote one.
FAINTEST = 0.01


class _Entry(NamedTuple):
    """One input. Copies have the same `form`, and forms sort with the largest tree first."""

    form: tuple[int, array[int], array[int], array[float]]
    tree: Forest
    weight: float


class WeightedTrees:
    """Plain trees, each distinct one once with the weight of all its copies.

    Names are numbered alphabetically, and siblings are in the order of their first names. So
    whatever is worked out from here, ties and all, is the same for any order of the input.
    """

    def __init__(self, profile: Profile, studies: Forest) -> None:
        self.profile = profile
        self.studies = studies
        #: How many trees have supports, and how many have lengths.
        self.scaled_by: Counter[str] = Counter()
        names = profile.names
        keys = {taxon: names.key(names.spellings[taxon]) for taxon in set(studies.taxon) - {-1}}
        number = {taxon: at for at, taxon in enumerate(sorted(keys, key=keys.__getitem__))}
        self.name_count, number[-1] = len(keys), -1
        entries = self._entries(array("i", map(number.__getitem__, studies.taxon)))
        form = attrgetter("form")
        groups = [list(copies) for _, copies in groupby(sorted(entries, key=form), form)]
        #: Its origins are nodes of the studies, in the first copy of each tree.
        self.forest = joined([copies[0].tree for copies in groups])
        #: For each node, the votes that its own tree gives it. A root has the tree's whole weight.
        self.votes = array("d")
        self._copies: dict[int, tuple[int, ...]] = {}
        for copies, weight in zip(groups, _whole_weights(groups), strict=True):
            if len(copies) > 1:
                nodes = zip(*[copy.tree.origin for copy in copies], strict=True)
                self._copies.update(enumerate(nodes, len(self.votes)))
            shares = copies[0].form[-1]
            if shares == array("d", [1]) * len(shares):
                self.votes += array("d", [ceil(weight)]) * len(shares)
            else:
                self.votes.fromlist([ceil(weight * share) for share in shares])

    def in_studies(self, nodes: Iterable[int]) -> Iterable[int]:
        """The nodes of the studies that some nodes stand for, in order and each once."""
        origin, copies = self.forest.origin, self._copies
        if copies:
            return dict.fromkeys(old for node in nodes for old in copies.get(node, [origin[node]]))
        return dict.fromkeys(take(origin, array("i", nodes)))

    def _entries(self, taxon: array[int]) -> Iterator[_Entry]:
        plain = _with_names_as_tips(Forest(self.studies.parent, taxon))
        ordered = in_preorder(plain.parent, plain.taxon, self.name_count)
        ordered.origin = take(plain.origin, ordered.origin)
        for root in ordered.roots():
            progress.report("Weighing clades", root, len(ordered))
            tree = ordered.subtree(root)
            nodes = take(self.studies.origin, tree.origin)
            position = self.profile.tree_of(nodes[0])
            source = self.profile.trees[position]
            shares = self._shares(source, shifted(nodes, -self.profile.starts[position]))
            form = -len(tree), take(taxon, tree.origin), tree.parent, shares
            yield _Entry(form, tree, weight_of(source))

    def _shares(self, tree: FlatTree, nodes: array[int]) -> array[float]:
        """How much of a tree's weight each of some nodes has. The first is a root, and has all."""
        shares = array("d", [1]) * len(nodes)
        for kind, scale in ("supports", shares_by_support), ("lengths", shares_by_length):
            if factors := scale(tree):
                self.scaled_by[kind] += 1
                shares = array("d", map(mul, shares, map(factors.__getitem__, nodes)))
        shares[0] = 1
        return shares


def _whole_weights(groups: list[list[_Entry]]) -> list[float]:
    """The groups' weights, scaled by powers of two, which round nothing."""
    shift = -frexp(max(copy.weight for copies in groups for copy in copies))[1]
    sums = [fsum(ldexp(copy.weight, shift) for copy in copies) for copies in groups]
    shift = _BITS - frexp(max(sums))[1]
    return [ldexp(weight, shift) for weight in sums]


def _with_names_as_tips(forest: Forest) -> Forest:
    """Makes ``(a,b)G`` into ``((a,b),G)``, so that trees which differ on G differ on a clade."""
    if is_plain(forest):
        return forest
    result = ForestBuilder()
    image = ints(len(forest) + 1, -1)  # the last entry is above the roots
    for node, name in enumerate(forest.taxon):
        above = image[forest.parent[node]]
        if name >= 0 and forest.end[node] > node + 1:
            above = result.add(above, -1, node)
            result.add(above, name, node)
            is_only_child = forest.end[node + 1] == forest.end[node]
            image[node] = above if is_only_child else result.add(above, -1, node)
        else:
            image[node] = result.add(above, name, node)
    return result.forest()


def weight_of(tree: FlatTree) -> float:
    return 1.0 if tree.weight is None else float(tree.weight)


def shares_by_support(tree: FlatTree) -> list[float]:
    """For each node, the share of a vote that its support earns. With none, that is all of it."""
    supports = support_values(tree) or ()
    return [max(support * support, FAINTEST) if support < 1 else 1.0 for support in supports]


def shares_by_length(tree: FlatTree) -> list[float]:
    """The same for lengths. They count against the tree's own, as each may have its own unit."""
    lengths = tree.lengths or ()
    positive = sorted([length for length in lengths[1:] if 0 < length < inf])
    if not positive:
        return []
    short = SHORT * positive[len(positive) // 2]
    shares = [x / (x + short) if 0 < x < inf else 0.0 if x <= 0 else 1.0 for x in lengths]
    return [share if share > FAINTEST else FAINTEST for share in shares]
