"""The rules that give each listed species its place: the first that applies."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._matching.species import species_of
from dendropy_ancestral._names.match import IS, MEMBER, NOT_FOUND, Match
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._taxonomy.changes import BY_USER
from dendropy_ancestral._tips.backbone import Backbone, Site
from dendropy_ancestral._tips.groups import Group, Groups
from dendropy_ancestral._tips.lineages import FAMILY, GENUS, SPECIES, Lineage, Taxon, family_key
from dendropy_ancestral._tips.placements import GUESS, NOTHING, ROOT, ListedSpecies, Placement

#: A sister joins below the next taxon that shares the path.
_SISTER = 0.5
_EXACT = Match(())
_REASONS = dict.fromkeys((ROOT, NOTHING), "no tree has it, or any taxon that it is known to be in")
_REASONS |= {"trees": "", "relative": "its row names its sister", "taxonomy": "no tree has it"}


class Placed(NamedTuple):
    record: Placement
    #: It is None for a species that is left out.
    site: Site | None
    #: The node that the species is, or -1 for a new member of a group.
    node: int = -1
    #: What it is drawn in or beside, and its taxa within that which no study has, highest first.
    group: Group | None = None
    new_taxa: tuple[str, ...] = ()


class Rules:
    """Places each row. `grafts` has the tips that each replaced; `keeps_all` leaves none out."""

    def __init__(self, groups: Groups, grafts: dict[Backbone, list[str]], keeps_all: bool) -> None:
        self.groups, self.backbone, self.lineages = groups, groups.backbone, groups.lineages
        self._keeps_all, self._grafts = keeps_all, dict[str, Group]()
        for clade, replaced in grafts.items():
            members = sorted(n for x in clade.tip_labels() for n in self.backbone.index.nodes(x))
            group = groups.group(Taxon(clade.tree.source, "graft", FAMILY), members)
            self._grafts |= dict.fromkeys(map(_species_key, replaced), group)
        self._genera: dict[tuple[Group, str], Group | None] = {}
        found = [self._itself(row.name, row) for row, *_ in self.lineages.all]
        pairs = zip(found, self.lineages.all, strict=True)
        #: The tips that rows name for sure, and the family that each row gives.
        self._taken = {own.taxon: family_key(x.row.family) for own, x in pairs if not own.is_guess}
        self.placed = list(map(self._place, self.lineages.all, found))

    def _place(self, lineage: Lineage, own: Match) -> Placed:
        is_sampled = own.is_found and self.backbone.sizes[own.taxon]
        if is_sampled and not own.is_guess:
            return self._as(lineage, own, "trees")
        if by_relative := self._by_relative(lineage):
            return by_relative
        is_usable = own.is_found and not (own.is_guess and self._is_barred(lineage, own.taxon))
        if is_usable and is_sampled:
            return self._as(lineage, own, GUESS)
        placed = self._by_lineage(lineage)
        if not is_usable or lineage.clash:
            return placed
        species = self._itself(binomial_in(self.lineages.meant(lineage.row.name)), lineage.row)
        if species.is_found and self.backbone.sizes[species.taxon]:  # as for a subspecies
            placed = placed._replace(group=self._species(species.taxon), new_taxa=())
        itself = self._as(lineage, own, GUESS if own.is_guess else "taxonomy")
        return itself._replace(group=placed.group, new_taxa=placed.new_taxa)

    def _itself(self, name: str, row: ListedSpecies) -> Match:
        """The one node of a name, or else of the species that it is a sample or subspecies of."""
        backbone, meant = self.backbone, self.lineages.meant(name)
        known = self.lineages.match(name, row)
        in_tree = backbone.index.resolve(meant) if meant else NOT_FOUND
        is_species = in_tree.kind == IS or bool(binomial_in(meant))
        is_other = in_tree.is_guess and known.taxon >= 0 and known.kind == IS and not known.is_guess
        is_group = not is_species and meant != name  # a correction to a genus makes it a member
        is_itself = in_tree.is_found and not (in_tree.kind == MEMBER or is_other or is_group)
        found = [in_tree] if is_itself else []
        if (not found or in_tree.how) and (nodes := self._nodes_of_species(known)):
            is_guess = not self.groups.guessed.isdisjoint(nodes)
            found.append(known._replace(nodes=nodes, how=GUESS if is_guess else known.how))
        found.sort(key=lambda x: (x.is_guess, not backbone.sizes[x.nodes[0]], x.kind))
        own = found[0] if found else NOT_FOUND
        if len(own.nodes) > 1:  # a sample in the largest clade of them, or a higher taxon's crown
            nodes = [node for node in own.nodes if backbone.sizes[node]] or own.nodes
            crown = backbone.crown(nodes)
            is_species = is_species or own is not in_tree
            reason = own.reason or f"{len(nodes):,} tips have it"
            nodes = backbone.within(crown, nodes)[:1] if is_species else [crown]
            own = own._replace(nodes=nodes, reason=reason)
        if own.taxon in self.groups.guessed and (own.is_guess or backbone.is_result):
            return own._replace(how=GUESS, reason=own.reason or "a tip was guessed to be it")
        return own

    def _nodes_of_species(self, known: Match) -> Sequence[int]:
        """The nodes of a name's taxon, or of its species."""
        if known.taxon >= 0 and known.kind != MEMBER and self.lineages.matcher:
            taxa = self.lineages.matcher.taxa
            for node in (known.taxon, one) if (one := species_of(taxa, known.taxon)) >= 0 else ():
                taxon = Taxon(taxa.name(node), "species", SPECIES, node)
                if nodes := self.groups.labelled(taxon) or self.groups.members(node):
                    return nodes
        return ()

    def _is_barred(self, lineage: Lineage, node: int) -> bool:
        """A guess takes no other row's tip, and keeps to the name's genus, or else its family."""
        row, groups = lineage.row, self.groups
        if node in self._taken or name_key(groups.genus_at(node)) == name_key(row.genus):
            return node in self._taken
        if row.genus and (genus := groups.find(lineage.named[0])) and genus.members:
            return not self.backbone.count(node, genus.members)
        given = row.family or (lineage.family if row.genus and lineage.named[0].node >= 0 else "")
        return bool(given) and family_key(groups.family_at(node)) != family_key(given)

    def _as(self, lineage: Lineage, own: Match, placed_by: str) -> Placed:
        backbone, node, name = self.backbone, own.taxon, self.lineages.meant(lineage.row.name)
        is_group = not (binomial_in(name) or (own.kind == IS and backbone.tree.is_tip(node)))
        site = backbone.site_in(node) if is_group else Site(backbone.bottom(node))
        taxon = name if is_group and own.kind != IS else backbone.label(node)
        return Placed(self._record(lineage, own, placed_by, taxon, node), site, node)

    def _record(
        self, lineage: Lineage, match: Match, by: str, taxon: str, node: int, note: str = ""
    ) -> Placement:
        family = lineage.family or (self.groups.family_at(node) if node >= 0 else "")
        note = "; ".join(filter(None, (note, lineage.clash)))
        reason = _REASONS.get(by, f"no tree has it, and {taxon} is its lowest taxon that one has")
        reason = (match.reason or reason) if lineage.row.corrected is None else BY_USER
        certainty = match.is_guess, reason, match.alternatives
        ranks = tuple(map(" ".join, lineage.row.below_family + lineage.row.above_family))
        return Placement(lineage.row.name, by, taxon, note, *certainty, family, ranks=ranks)

    def _species(self, node: int) -> Group:
        backbone, taxon = self.backbone, Taxon(self.backbone.label(node), "species", SPECIES)
        return Group(taxon, backbone.tips(node), node, Site(backbone.bottom(node)))

    def _by_relative(self, lineage: Lineage) -> Placed | None:
        """A sister genus counts only for a genus that no study has."""
        row, sister, match, new_taxa = lineage.row, None, _EXACT, _names(lineage.named[:1])
        if row.species_relative and (own := self._itself(row.species_relative, row)).is_found:
            sister, match, new_taxa = self._species(own.taxon), own, ()
        elif row.genus_relative:
            genus = self._find(lineage.named[0], row) if row.genus else None
            if not (genus and genus.members):
                relative = self.lineages.taxon(row.genus_relative, row, "genus", GENUS)
                sister = self.groups.find(relative)
        if sister is None:
            return None
        record = self._record(lineage, match, "relative", sister.taxon.name, sister.node)
        site = Site(sister.site.node, sister.site.step + _SISTER, new_taxa)
        return Placed(record, site, -1, sister if sister.members else None, new_taxa)

    def _by_lineage(self, lineage: Lineage) -> Placed:
        """In its lowest taxon that the tree has. It is drawn in the lowest that a study has."""
        backbone, row = self.backbone, lineage.row
        found = filter(None, (self._find(taxon, row) for taxon in lineage.taxa))
        first = next(found, None)
        group = first if first and first.members else next((x for x in found if x.members), None)
        graft = self._grafts.get(_species_key(self.lineages.meant(row.name)))
        if graft and not (group and backbone.count(graft.node, [group.site.node])):
            first = group = graft
        # All that is known of a species may be that it lies outside the whole backbone.
        is_above_root = first and first.site.step > 0 and backbone.stem(first.site.node) < 0
        if not first or (is_above_root and first.taxon.level > FAMILY and not backbone.is_result):
            if not self._keeps_all:
                return Placed(self._record(lineage, _EXACT, NOTHING, "", -1), None)
            site = backbone.site_in(0)._replace(new_taxa=_names(lineage.taxa))
            return Placed(self._record(lineage, _EXACT, ROOT, "", -1), site)
        match, note = self.lineages.match(row.name, row), first.note
        if first.taxon in lineage.named and (match.is_guess or not match.is_found):
            match = _EXACT  # the row alone placed it
        is_higher = first.taxon.level > GENUS and first is not graft
        if is_higher and row.genus and self.groups.find(lineage.named[0]) not in (None, first):
            clash = f"its row says {row.family}, and the tree has {row.genus} elsewhere"
            note = "" if lineage.clash else clash
        by = first if first.taxon.level == GENUS else group
        rank, name = (by.taxon.rank, by.taxon.name) if by else (ROOT, "")
        node = first.node if first.taxon.level <= FAMILY else -1
        site = first.site._replace(new_taxa=_names(lineage.taxa, first))
        record = self._record(lineage, match, rank, name, node, note)
        return Placed(record, site, -1, group, _names(lineage.taxa, group))

    def _find(self, taxon: Taxon, row: ListedSpecies) -> Group | None:
        group = self.groups.find(taxon)
        if not (group and group.members and taxon.level == GENUS and row.family):
            return group
        if (group, row.family) not in self._genera:
            self._genera[group, row.family] = self._in_family(group, row)
        return self._genera[group, row.family]

    def _in_family(self, genus: Group, row: ListedSpecies) -> Group | None:
        """A genus without the tips that must be of a homonym, since its row's family lacks them."""
        backbone, key = self.backbone, family_key(row.family)
        family = self.groups.find(self.lineages.taxon(row.family, row, "family", FAMILY))
        if not (family and family.members) or family.by == "rows":
            return genus
        tips = backbone.within(family.node, genus.members)
        if not tips and any(self._taken.get(tip) == key for tip in genus.members):
            return genus  # the list gives that family to the tree's own species of the genus
        around = max(backbone.stem(family.node), 0) if family.by == "label" else 0
        near = backbone.within(around, genus.members)
        tips = tips or [tip for tip in near if family_key(self.groups.family_at(tip) or key) == key]
        if len(tips) == len(genus.members):
            return genus
        return self.groups.group(genus.taxon, tips) if tips else None


def _species_key(name: str) -> str:
    return name_key(binomial_in(name) or name)


def _names(taxa: list[Taxon], group: Group | None = None) -> tuple[str, ...]:
    """The taxa below a group, highest first. Of a genus and its parts, one name is enough."""
    if group:
        taxa = taxa[: taxa.index(group.taxon) if group.taxon in taxa else 1]
    genera = [taxon.name for taxon in taxa if taxon.level == GENUS and " " not in taxon.name]
    return (*(taxon.name for taxon in taxa[::-1] if taxon.level > GENUS), *genera[:1])
