"""The trees of the listed species that one backbone gives: with polytomies, or drawn."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from typing import NamedTuple

from dendropy_ancestral._flat.ages import DRAWN, SPACING, Ages
from dendropy_ancestral._flat.comments import comment_of, with_fields
from dendropy_ancestral._flat.forest import Forest
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.packed import packed
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._tips.backbone import Backbone, Site
from dendropy_ancestral._tips.batches import batches_of
from dendropy_ancestral._tips.drawing import Drawer, branch_rates
from dendropy_ancestral._tips.groups import Groups
from dendropy_ancestral._tips.joining import Joined
from dendropy_ancestral._tips.placements import ROOT
from dendropy_ancestral._tips.rules import Placed


class Built(NamedTuple):
    tree: FlatTree
    #: For each node, the node of the backbone that it is, or -1. Only with annotations.
    origin: array[int]
    #: For each node, its position in `Builder.rows`, or -1.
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
    """Works out once what all the trees share."""

    def __init__(self, placed: Sequence[Placed], groups: Groups, is_drawn: bool) -> None:
        backbone = groups.backbone
        self.backbone, self._ages, self._sizes = backbone.tree, backbone.heights, backbone.sizes
        self._has_lengths = backbone.has_lengths
        sites = {row: done.site for row, done in enumerate(placed) if done.site}
        #: The positions in the list of the species that have a place, in the backbone's order.
        self.rows = sorted(sites, key=lambda n: (backbone.end[sites[n].node], -sites[n].node))
        placed = [placed[row] for row in self.rows]
        self._records = [done.record for done in placed]
        self._labels = packed([done.record.name for done in placed])
        self._nodes = [
            x.node if x.node >= 0 and backbone.tree.is_tip(x.node) else -1 for x in placed
        ]
        self._hosts, self._tip_ages = array("i"), array("d")
        self._at: list[float] = []
        self._forks: list[_Fork] = []
        new_taxa: dict[Site, tuple[int, float]] = {}
        for row, done in zip(self.rows, placed, strict=True):
            self._fix(sites[row], done.node, backbone, new_taxa)
        self._batches = batches_of(placed, groups) if is_drawn else []
        if self._batches:
            self._rates = branch_rates(backbone.tree.parent, self._ages, self._sizes)
        drawn = {tip for batch in self._batches for tip in batch.species}
        self._fixed = array("i", [tip for tip in range(len(placed)) if tip not in drawn])
        for tip, record in enumerate(self._records if is_drawn else ()):
            if record.placed_by == ROOT and self._hosts[tip] < len(self.backbone):
                self._at[tip] *= 1 + 1e-14  # outside all the rest, on a branch that rounds to 0
        for tip in drawn:
            self._forks[tip] = _Fork("", -1, DRAWN)

    def _fix(
        self, site: Site, node: int, backbone: Backbone, new_taxa: dict[Site, tuple[int, float]]
    ) -> None:
        """A species joins at its site, or else the first species of a new taxon, half way up."""
        present = backbone.youngest(node) if node >= 0 else backbone.present(site.node)
        age, basis, origin = backbone.age(site)
        host, fork = site.node, _Fork(backbone.label(origin) if origin >= 0 else "", origin, basis)
        line, inner_age = len(self.backbone) + len(self._hosts), age
        for depth, name in enumerate(site.new_taxa, 1):
            taxon = Site(site.node, site.step, site.new_taxa[:depth])
            inner_age = (inner_age + present) / 2
            if new_taxa.setdefault(taxon, (line, inner_age))[0] != line:
                (host, age), fork = new_taxa[taxon], _Fork(name)
        self._hosts.append(host)
        self._at.append(age)
        self._tip_ages.append(present)
        self._forks.append(fork)

    def build(self, random: Callable[[], float] | None, is_annotated: bool) -> Built:
        """A drawn tree, or with no `random` the one with polytomies."""
        whole, hosts, at, order = self.backbone, self._hosts[:], self._at[:], self._fixed[:]
        if random and self._batches:
            drawer = Drawer(whole.parent, self._ages, self._sizes, self._rates, len(hosts))
            for batch in self._batches:
                order += drawer.draw(batch, hosts, at, random)
        joined = Joined(self._tip_ages, len(whole))
        joined.join_all(whole.parent, self._ages, hosts, at, order)
        if random:
            joined.open_polytomies(random)
        shape = joined.shape()
        ages, lengths, joins = joined.measure(shape.parent, shape.origin)
        tree = FlatTree(shape.parent, source=whole.source, source_id=whole.source_id, rooted=True)
        tree.lengths, tree.is_species_list = lengths if self._has_lengths else None, True
        tree.underscores, tree.case_sensitive = whole.underscores, whole.case_sensitive
        tree.set_packed_labels(self._labels.picked(shape.taxon))
        if not is_annotated and random:
            return Built(tree, array("i"), shape.taxon, joins)
        forks = [self._fork(joined, node) for node in shape.origin]
        origin = array("i", [x.origin if x.basis is None else -1 for x in forks])
        if not random:  # in a draw, the backbone's node may no longer be a taxon's crown
            tree.labels = self._with_names(tree.labels, forks)
        if is_annotated:
            tree.comments = self._comments(shape, origin)
            tree.ages = whole.ages and _with_ages(whole.ages.picked(origin), ages, forks)
        return Built(tree, origin, shape.taxon, joins)

    def _fork(self, joined: Joined, node: int) -> _Fork:
        if node < joined.tips:
            is_fossil = self._nodes[node] < 0 and self._tip_ages[node]
            return _Fork("", self._nodes[node], SPACING if is_fossil else None)
        host, maker = joined.host[node], joined.maker[node]
        if maker >= 0:
            return self._forks[maker]
        if host < 0:
            return _Fork("", -1, DRAWN)
        return _Fork(self.backbone.packed_labels().at(host) or "", host, None)

    def _with_names(self, labels: list[str | None], forks: list[_Fork]) -> list[str | None]:
        """A fork keeps its own name, unless a tip or another fork has it."""
        names = [record.name for record in self._records]
        names += [x.taxon for x in self._records if x.placed_by in ("trees", "taxonomy", "guess")]
        taken = {name_key(bare_name(name)) for name in names} | set(map(name_key, names))
        for node, (label, _, _) in enumerate(forks):
            if label and not taken & {name_key(label), name_key(bare_name(label))}:
                labels[node] = label
                taken.add(name_key(label))
        return labels

    def _comments(self, shape: Forest, origin: array[int]) -> list[str | None]:
        old = self.backbone.comments
        comments = [old[node] if old and node >= 0 else None for node in origin]
        marks = {by: comment_of({"placed_by": by}) for by in {x.placed_by for x in self._records}}
        for node, tip in enumerate(shape.taxon):
            if tip >= 0:
                by, comment = self._records[tip].placed_by, comments[node]
                comments[node] = with_fields(comment, {"placed_by": by}) if comment else marks[by]
        return comments


def _with_ages(columns: Ages, ages: array[float], forks: list[_Fork]) -> Ages:
    for node, (_, _, basis) in enumerate(forks):
        if basis is not None:
            columns.age[node], columns.basis[node] = ages[node], basis
    return columns
