"""The trees of a species list, with polytomies or drawn, and made one at a time."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator
from math import isnan
from random import Random
from statistics import median
from typing import NamedTuple

from dendropy_ancestral._base import progress
from dendropy_ancestral._flat.ages import DRAWN, SPACING
from dendropy_ancestral._flat.comments import comment_of, with_fields
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.packed import packed
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._tips.attaching import Joined
from dendropy_ancestral._tips.backbone import Site
from dendropy_ancestral._tips.birth_process import JUST_OLDER, Drawer
from dendropy_ancestral._tips.constraints import batches_of
from dendropy_ancestral._tips.placements import ITSELF, ROOT, Placement, summary_rows
from dendropy_ancestral._tips.rules import Rules

#: A median is of all the trees, or else of evenly spaced ones: so many ages at most are kept,
#: from a number of trees within these limits.
_MOST_AGES, _FEWEST_TREES, _MOST_TREES = 1 << 19, 128, 1024
#: Gives a builder for each backbone in turn, afresh at every call.
Builders = Callable[[], Iterable["Builder"]]


class Cut:
    """`count` trees, `each` of them from one builder. With no `seed`, they have polytomies."""

    def __init__(
        self, records: list[Placement], builders: Builders, count: int, each: int, seed: int | None
    ) -> None:
        self._placements, self._builders, first = records, builders, next(iter(builders()))
        self.count, self._each, self.seed = count, each, seed
        #: The first tree, and for each of its nodes that of the backbone which it is, or -1.
        self.tree, self.origin, species, _ = first.build(Random(seed).random, True)
        #: A tree with no nodes, that tells what the first backbone was called.
        self.backbone = FlatTree(array("i"), [], self.tree.source)
        nodes = {tip: node for node, tip in enumerate(species) if tip >= 0}
        #: For each placement, its tip in `tree`, or -1.
        self.nodes = [nodes.get(first.numbers.get(row, -1), -1) for row in range(len(records))]
        #: What the summary says of all that.
        self.rows = summary_rows(records)
        self._lacks_ages = self.tree.ages is not None

    def trees(self, annotated: bool = True) -> Iterator[FlatTree]:
        """The same trees at every call. Memory does not grow with their number."""
        random, rows = Random(self.seed).random, [n for n, tip in enumerate(self.nodes) if tip >= 0]
        kept = min(max(_MOST_AGES // len(rows), _FEWEST_TREES), _MOST_TREES)
        stride, sample, least, greatest = -(-self.count // kept), [], list[float](), list[float]()
        for done, builder in enumerate(x for x in self._builders() for _ in range(self._each)):
            progress.report("Placing species", done, self.count)
            built = builder.build(random, annotated)
            ages = [built.joins[builder.numbers[row]] for row in rows]
            least = list(map(min, least or ages, ages))
            greatest = list(map(max, greatest or ages, ages))
            if done % stride == 0:
                sample.append(array("f", ages))
            yield built.tree
        for row, low, high, *ages in zip(rows, least, greatest, *sample, strict=True):
            if self._lacks_ages and not isnan(low):  # a lone tip has no parent
                age, low, high = (float(f"{x:.6g}") for x in (median(ages), low, high))
                placement = self._placements[row]
                self._placements[row] = placement._replace(age=age, min_age=low, max_age=high)
        self._lacks_ages = False

    @property
    def placements(self) -> list[Placement]:
        """One for each row of the list. Their ages need one whole pass through `trees`."""
        for _ in self.trees(False) if self._lacks_ages else ():
            pass
        return self._placements

    def __getstate__(self) -> dict[str, object]:
        """A result has made its `trees` already, so all that is as large as the backbone can go."""
        return {"_placements": self.placements} | vars(self) | {"_builders": None}


class Built(NamedTuple):
    tree: FlatTree
    #: For each node, the node of the backbone that it is, or -1. Only with annotations.
    origin: array[int]
    #: For each node, its species as in `Builder.numbers`, or -1.
    species: array[int]
    #: For each of those, the age of its parent.
    joins: array[float]


class _Fork(NamedTuple):
    """What there is to say of a node that a species makes where it joins."""

    label: str
    origin: int = -1
    #: What its age rests on, unless it is that of its origin.
    basis: int | None = SPACING


class Builder:
    """Makes the trees of one backbone, and works out once what they share."""

    def __init__(self, rules: Rules, is_drawn: bool) -> None:
        self.backbone = backbone = rules.backbone
        sites = {row: done.site for row, done in enumerate(rules.placed) if done.site}
        rows = sorted(sites, key=lambda n: (backbone.end[sites[n].node], -sites[n].node))
        #: For each row of the list that has a place, its number in the backbone's order.
        self.numbers = {row: tip for tip, row in enumerate(rows)}
        self._placed = placed = [rules.placed[row] for row in rows]
        self._labels = packed([done.record.name for done in placed])
        self._hosts, self._at, self._tip_ages = array("i"), list[float](), array("d")
        self._forks: list[_Fork] = []
        new_taxa: dict[Site, tuple[int, float]] = {}
        for row, done in zip(rows, placed, strict=True):
            self._fix(sites[row], done.node, new_taxa)
        self._is_drawn = is_drawn
        self._batches = batches_of(placed, rules.groups) if is_drawn else []
        if self._batches:
            self._drawer = Drawer(backbone.tree.parent, backbone.heights, backbone.sizes, len(rows))
        drawn = {tip for batch in self._batches for tip in batch.species}
        self._fixed = array("i", [tip for tip in range(len(rows)) if tip not in drawn])
        for tip, done in enumerate(placed if is_drawn else ()):
            if tip in drawn:
                self._forks[tip] = _Fork("", -1, DRAWN)
            elif done.record.placed_by == ROOT and self._hosts[tip] < len(backbone.tree):
                self._at[tip] *= JUST_OLDER  # outside all the rest

    def _fix(self, site: Site, node: int, new_taxa: dict[Site, tuple[int, float]]) -> None:
        """A species joins at its site, or else the first species of a new taxon, half way up."""
        backbone = self.backbone
        present = backbone.youngest(node) if node >= 0 else backbone.present(site.node)
        age, basis, origin = backbone.age(site)
        if age == backbone.heights[site.node]:  # on a stem of no length it still stays outside
            age *= JUST_OLDER**site.step
        host, fork = site.node, _Fork(backbone.label(origin) if origin >= 0 else "", origin, basis)
        line, inner_age = len(backbone.tree) + len(self._hosts), age
        for depth, name in enumerate(site.new_taxa, 1):
            taxon = Site(site.node, site.step, site.new_taxa[:depth])
            inner_age = (inner_age + present) / 2
            if new_taxa.setdefault(taxon, (line, inner_age))[0] != line:
                (host, age), fork = new_taxa[taxon], _Fork(name)
        self._hosts.append(host)
        self._at.append(age)
        self._tip_ages.append(present)
        self._forks.append(fork)

    def build(self, random: Callable[[], float], is_annotated: bool) -> Built:
        """A drawn tree, or else the one with polytomies."""
        whole, hosts, at = self.backbone.tree, self._hosts[:], self._at[:]
        drawn = self._drawer.draw(self._batches, hosts, at, random) if self._batches else array("i")
        joined = Joined(whole.parent, self.backbone.heights, self._tip_ages)
        joined.join_all(hosts, at, self._fixed + drawn)
        if self._is_drawn:
            joined.open_polytomies(random)
        shape, ages, lengths, joins = joined.tree()
        tree = FlatTree(shape.parent, source=whole.source, source_id=whole.source_id, rooted=True)
        tree.lengths, tree.is_species_list = lengths if self.backbone.has_lengths else None, True
        tree.underscores, tree.case_sensitive = whole.underscores, whole.case_sensitive
        tree.set_packed_labels(self._labels.picked(shape.taxon))
        if not is_annotated and self._is_drawn:
            return Built(tree, array("i"), shape.taxon, joins)
        forks = [self._fork(joined, node) for node in shape.origin]
        origin = array("i", [x.origin if x.basis is None else -1 for x in forks])
        if not self._is_drawn:  # in a draw, the backbone's node may no longer be a taxon's crown
            self._name_forks(tree.labels, forks)
        if is_annotated:
            tree.comments = self._comments(shape.taxon, origin)
            tree.ages = whole.ages and whole.ages.picked(origin)
            for node, fork in enumerate(forks):
                if tree.ages and fork.basis is not None:
                    tree.ages.age[node], tree.ages.basis[node] = ages[node], fork.basis
        return Built(tree, origin, shape.taxon, joins)

    def _fork(self, joined: Joined, node: int) -> _Fork:
        if node < joined.tips:
            own = self._placed[node].node
            if own >= 0 and self.backbone.tree.is_tip(own):
                return _Fork("", own, None)
            return _Fork("", -1, SPACING if self._tip_ages[node] else None)
        host, maker = joined.host[node], joined.maker[node]
        if maker >= 0:
            return self._forks[maker]
        return _Fork(self.backbone.label(host), host, None) if host >= 0 else _Fork("", -1, DRAWN)

    def _name_forks(self, labels: list[str | None], forks: list[_Fork]) -> None:
        """A fork keeps its own name, unless a tip or another fork has it."""
        records = [done.record for done in self._placed]
        names = [x.name for x in records] + [x.taxon for x in records if x.placed_by in ITSELF]
        taken = {name_key(bare_name(name)) for name in names} | set(map(name_key, names))
        for node, (label, _, _) in enumerate(forks):
            if label and not taken & {name_key(label), name_key(bare_name(label))}:
                labels[node] = label
                taken.add(name_key(label))

    def _comments(self, species: array[int], origin: array[int]) -> list[str | None]:
        old, means = self.backbone.tree.comments, [done.record.placed_by for done in self._placed]
        comments = [old[node] if old and node >= 0 else None for node in origin]
        marks = {by: comment_of({"placed_by": by}) for by in set(means)}
        for node, tip in enumerate(species):
            if tip >= 0:
                by, comment = means[tip], comments[node]
                comments[node] = with_fields(comment, {"placed_by": by}) if comment else marks[by]
        return comments
