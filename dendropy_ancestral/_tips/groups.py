"""Where a taxon is in the backbone: its sampled tips, and the clade that stands for it."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import Forest, reduced
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matched
from dendropy_ancestral._names.families import is_family_name
from dendropy_ancestral._names.match import IS
from dendropy_ancestral._names.parsing import genus_of, parse
from dendropy_ancestral._tips.backbone import Backbone, Site
from dendropy_ancestral._tips.lineages import FAMILY, GENUS, Lineages, Taxon, family_in, family_key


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
    #: What told its members: ``label``, ``tips`` or ``rows``.
    by: str = "tips"


class Groups:
    """Finds a taxon by a node's label, by the taxa or names of the tips, or by the list's rows."""

    def __init__(self, backbone: Backbone, lineages: Lineages, matched: Matched | None) -> None:
        self.backbone, self.lineages, self._matched = backbone, lineages, matched
        #: The nodes whose taxon is only a guess. Looking the tips up adds to them.
        self.guessed: set[int] = set()
        self._found: dict[Taxon, Group | None] = {}

    def find(self, taxon: Taxon) -> Group | None:
        if taxon not in self._found:
            self._found[taxon] = None  # rows that contradict each other may lead back to it
            self._found[taxon] = self._find(taxon)
        return self._found[taxon]

    def _find(self, taxon: Taxon) -> Group | None:
        backbone, nodes = self.backbone, self.labelled(taxon)
        if len(nodes) == 1 and not backbone.tree.is_tip(nodes[0]):
            node, own = nodes[0], backbone.index.genus(taxon.name) if taxon.level == GENUS else []
            if 0 < backbone.count(node, own) < backbone.sizes[node] and not backbone.is_result:
                return self.group(taxon, backbone.within(node, own))  # it holds other genera too
            return self.group(taxon, backbone.tips(node), node, by="label")
        if members := self.members(taxon.node) or self._by_name(taxon):
            return self.group(taxon, members)
        lower = self._listed.get(family_key(taxon.name), ()) if taxon.level > GENUS else ()
        tips = {n for x in map(self.find, lower) if x for n in backbone.within(x.node, x.members)}
        top = backbone.ancestors.common_of(tips)
        return self.group(taxon, sorted(tips), top, "rows") if tips else None

    def group(self, taxon: Taxon, tips: Sequence[int], node: int = -1, by: str = "tips") -> Group:
        """The group of some tips, at a node or else at their crown."""
        backbone, lower = self.backbone, list[str]()
        note = f"only the other rows of the list tell where {taxon.name} is" if by == "rows" else ""
        if node < 0:
            node = backbone.crown(tips)
            if not backbone.count(node, tips) == backbone.sizes[node] == len(tips):
                note = f"{taxon.name} is no clade, so the clade that best fits it stands for it"
        inside = backbone.within(node, tips) if taxon.level > GENUS else ()
        if inside and backbone.ancestors.common(inside[0], inside[-1]) <= backbone.bottom(node):
            # A new genus joins above the lower taxa that have all the tips. Mostly there is none.
            lower = self.taxa_at(inside[0], taxon)
            for tip in reversed(inside):
                if not (lower := [x for x in self.taxa_at(tip, taxon) if x in lower]):
                    break
        return Group(taxon, tips, node, backbone.site_in(node, len(lower)), note, by)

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
        (starts, taxa, runs), tips = self._runs, self.backbone.sampled
        span = taxon, self.lineages.matcher.taxa.end[taxon]
        first, stop = (bisect_left(runs, at, key=taxa.__getitem__) for at in span)
        return [tip for n in sorted(runs[first:stop]) for tip in tips[starts[n] : starts[n + 1]]]

    def _by_name(self, taxon: Taxon) -> list[int]:
        """The tips that a taxon's name begins, and those of the clades that are called after it."""
        backbone = self.backbone
        tips = [tip for tip in backbone.index.genus(taxon.name) if backbone.sizes[tip]]
        if taxon.node >= 0:  # a homonym's tips have another taxon
            tips = [tip for tip in tips if self.taxon_at(tip) < 0]
        for node in self._clades.get(family_key(taxon.name), ()) if taxon.level > GENUS else ():
            tips += backbone.tips(node)
        return sorted(set(tips))

    def genus_at(self, tip: int) -> str:
        label = self.backbone.label(tip)
        return genus_of(label) or parse(label).genus

    def family_at(self, node: int) -> str:
        """The family of a node, by the label of a clade around it, the taxonomy or the list."""
        at = bisect_right(self._families, node) - 1
        if at >= 0 and node < self.backbone.end[self._families[at]]:
            return self.genus_at(self._families[at])
        if family := family_in(self.lineages.upwards(self.taxon_at(node))):
            return family.name
        return self.lineages.families.get(name_key(self.genus_at(node)), "")

    def taxa_at(self, tip: int, taxon: Taxon) -> list[str]:
        """The names of a tip's taxa within a higher one, from the highest to its genus."""
        known = self.lineages.upwards(self.taxon_at(tip)) if taxon.node >= 0 else []
        names = [x.name for x in known[::-1] if x.node > taxon.node and x.level > GENUS]
        if not names and taxon.level > FAMILY and (family := self.family_at(tip)):
            names = [family_key(family)]
        return [*names, self.genus_at(tip)]

    @cached_property
    def _listed(self) -> dict[str, set[Taxon]]:
        """For each taxon that rows name, the lower ones that they name with it."""
        lower: dict[str, set[Taxon]] = {}
        for row, named, *_ in self.lineages.all:
            named = named if row.genus else [Taxon(row.name, "genus", GENUS), *named]
            for at, taxon in enumerate(named[1:], 1):
                lower.setdefault(family_key(taxon.name), set()).update(named[:at])
        return lower

    @cached_property
    def _clades(self) -> dict[str, list[int]]:
        """The clades by the name that begins their labels, as in ``Lamiaceae.rn.d8s.tre``."""
        clades, labels = dict[str, list[int]](), self.backbone.tree.packed_labels()
        for node in filter(labels.has, set(self.backbone.tree.parent[1:])):
            clades.setdefault(family_key(self.genus_at(node)), []).append(node)
        return clades

    @cached_property
    def _families(self) -> list[int]:
        return sorted(n for x in filter(is_family_name, self._clades) for n in self._clades[x])

    def taxon_at(self, node: int) -> int:
        """The node in the taxonomy of a clade's first sampled tip, or -1."""
        if not (self.lineages.matcher and self.backbone.sizes[node]):
            return -1
        starts, taxa, _ = self._runs
        return taxa[bisect_right(starts, bisect_left(self.backbone.sampled, node)) - 1]

    @cached_property
    def _runs(self) -> tuple[list[int], list[int], list[int]]:
        """Where each run of sampled tips with one taxon starts; that taxon; the runs by taxon."""
        backbone, matcher = self.backbone, self.lineages.matcher
        assert matcher is not None
        labels = list(map(backbone.tree.packed_labels().at, backbone.sampled))
        if self.lineages.has_only_genera:  # one tip speaks for its neighbours
            labels = [label and (genus_of(label) or label) for label in labels]
        starts = [at for at, label in enumerate(labels) if not at or label != labels[at - 1]]
        number = ints(len(backbone.tree), -1)
        for at in starts:
            number[backbone.sampled[at]] = at
        shape = reduced(Forest(backbone.tree.parent, number))
        tree = FlatTree(shape.parent, [labels[at] if at >= 0 else None for at in shape.taxon])
        (found,) = matcher.identify([tree])
        self.guessed.update(shape.origin[node] for node in found.guessed)
        taxa = [taxon for taxon, at in zip(found.taxon, shape.taxon, strict=True) if at >= 0]
        return [*starts, len(labels)], taxa, sorted(range(len(taxa)), key=taxa.__getitem__)
