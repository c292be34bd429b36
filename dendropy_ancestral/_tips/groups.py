"""Where a taxon is in the backbone: its sampled tips, and the clade that stands for it."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import Forest, reduced
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matched import Matched
from dendropy_ancestral._names.families import is_family_name
from dendropy_ancestral._names.match import IS
from dendropy_ancestral._names.parsing import genus_of, parse
from dendropy_ancestral._tips.backbone import Backbone, Site
from dendropy_ancestral._tips.lineages import ABOVE_FAMILY, GENUS, Lineages, Taxon, family_key


@dataclass(eq=False)
class Group:
    taxon: Taxon
    #: Its sampled tips, in preorder. There are none if only the taxonomy put it in the tree.
    members: Sequence[int]
    #: The node that bears its name, or else the clade that fits it best.
    node: int
    #: Where a new member joins it.
    site: Site
    #: What the user should know of that.
    note: str = ""


class Groups:
    """Finds a taxon by a node's label, or else by the tips that the taxonomy or names give it."""

    def __init__(self, backbone: Backbone, lineages: Lineages, matched: Matched | None) -> None:
        self.backbone, self.lineages, self._matched = backbone, lineages, matched
        #: The tips whose taxon is a guess. `taxon_of` fills it.
        self.guessed: set[int] = set()
        self._found: dict[Taxon, Group | None] = {}

    def find(self, taxon: Taxon) -> Group | None:
        if taxon not in self._found:
            self._found[taxon] = self._find(taxon)
        return self._found[taxon]

    def _find(self, taxon: Taxon) -> Group | None:
        backbone, nodes = self.backbone, self.labelled(taxon)
        if len(nodes) == 1 and not backbone.tree.is_tip(nodes[0]):
            return self.group(taxon, backbone.within(nodes[0], backbone.sampled), nodes[0])
        members = self.members(taxon.node) or self._by_name(taxon)
        return self.group(taxon, members) if members else None

    def group(self, taxon: Taxon, members: Sequence[int], node: int = -1) -> Group:
        """The group of some tips, at a node or else at their crown."""
        backbone, note = self.backbone, ""
        if node < 0:
            node = backbone.crown(members)
            counts = backbone.count(node, members), backbone.count(node, backbone.sampled)
            if set(counts) != {len(members)}:
                note = f"{taxon.name} is no clade, so the clade that best fits it stands for it"
        site = backbone.site_in(node, self._lower_taxa(taxon, backbone.within(node, members)))
        return Group(taxon, members, node, site, note)

    def _lower_taxa(self, taxon: Taxon, members: Sequence[int]) -> int:
        """How many taxa within a higher one hold all its tips. A new genus joins above them."""
        if taxon.level <= GENUS or not members:
            return 0
        kinds = [self.genus_at, self.family_at][: 1 + (taxon.level == ABOVE_FAMILY)]
        firsts = [(kind, kind(members[0])) for kind in kinds]
        count = sum(bool(one) and all(kind(tip) == one for tip in members) for kind, one in firsts)
        if self._matched or not self.lineages.matcher or taxon.node < 0:
            return count  # a synthesis has a node for each
        end, taxa = self.lineages.matcher.taxa.end, [self.taxon_of[tip] for tip in members]
        lower = takewhile(lambda one: one.node > taxon.node, self.lineages.upwards(min(taxa)))
        last = max(taxa)
        return max(count, sum(end[one.node] > last for one in lower))

    def labelled(self, taxon: Taxon) -> Sequence[int]:
        """The nodes that bear a taxon's name."""
        if self._matched and taxon.node >= 0:
            return self.backbone.index.nodes(self._matched.label_of(taxon.node))
        found = self.backbone.index.resolve(taxon.name, lambda _: False)
        return found.nodes if found.is_found and found.kind == IS else ()

    def members(self, taxon: int) -> list[int]:
        """The sampled tips within a node of the taxonomy."""
        if taxon < 0 or not self.lineages.matcher:
            return []
        tips, end = self._tips_by_taxon, self.lineages.matcher.taxa.end[taxon]
        start, stop = (bisect_left(tips, at, key=self.taxon_of.__getitem__) for at in (taxon, end))
        return sorted(tips[start:stop])

    def _by_name(self, taxon: Taxon) -> list[int]:
        """The tips that a genus's name begins, or those of the clades that are called after it."""
        backbone = self.backbone
        tips = [tip for tip in backbone.index.genus(taxon.name) if self.is_sampled(tip)]
        if taxon.node >= 0:  # a homonym's tips have another taxon
            tips = [tip for tip in tips if self.taxon_of[tip] < 0]
        if taxon.level > GENUS:
            for node in self._clades.get(family_key(taxon.name), ()):
                tips += backbone.within(node, backbone.sampled)
        return sorted(set(tips))

    def is_sampled(self, node: int) -> bool:
        return self.backbone.count(node, self.backbone.sampled) > 0

    def genus_at(self, tip: int) -> str:
        label = self.backbone.label(tip)
        return genus_of(label) or parse(label).genus

    def family_at(self, node: int) -> str:
        """The family of a node, by the label of a clade around it or else by the taxonomy."""
        nodes, names = self._families
        at = bisect_right(nodes, node) - 1
        if at >= 0 and node < self.backbone.end[nodes[at]]:
            return names[at]
        return self.lineages.family_name(self.taxon_of[node])

    @cached_property
    def _clade_names(self) -> list[tuple[int, str]]:
        """The first word of each clade's label, as of ``Lamiaceae.rn.d8s.tre``."""
        label, word = self.backbone.label, re.compile(r"(?:[a-z]__)?([A-Za-z]{3,})(?![^\W_])")
        nodes = sorted(set(self.backbone.tree.parent[1:]))
        return [(n, found[1]) for n in nodes if (text := label(n)) and (found := word.match(text))]

    @cached_property
    def _clades(self) -> dict[str, list[int]]:
        clades: dict[str, list[int]] = {}
        for node, name in self._clade_names:
            clades.setdefault(family_key(name), []).append(node)
        return clades

    @cached_property
    def _families(self) -> tuple[list[int], list[str]]:
        found = [pair for pair in self._clade_names if is_family_name(pair[1])]
        return [node for node, _ in found], [name for _, name in found]

    @cached_property
    def taxon_of(self) -> array[int]:
        """Each sampled tip's node in the taxonomy, or -1."""
        backbone, matcher = self.backbone, self.lineages.matcher
        result = ints(len(backbone.tree), -1)
        if not matcher:
            return result
        # To a table of genera, one tip speaks for the neighbours of its genus.
        ranks = matcher.taxa.ranks
        has_species = ranks is None or "species" in ranks or "genus" not in ranks
        labels: list[str | None] = []
        number = ints(len(result), -1)
        for tip in backbone.sampled:
            label = backbone.label(tip)
            label = label if has_species else genus_of(label) or label
            if not labels or label != labels[-1]:
                number[tip] = len(labels)
                labels.append(label)
        shape = reduced(Forest(backbone.tree.parent, number))
        tree = FlatTree(shape.parent, [labels[at] if at >= 0 else None for at in shape.taxon])
        (found,) = matcher.identify([tree])
        taxa, taxon = dict(zip(shape.origin, found.taxon, strict=True)), -1
        for tip in backbone.sampled:
            taxon = result[tip] = taxa.get(tip, taxon)
        self.guessed = {shape.origin[node] for node in found.guessed}
        return result

    @cached_property
    def _tips_by_taxon(self) -> list[int]:
        return sorted(self.backbone.sampled, key=self.taxon_of.__getitem__)
