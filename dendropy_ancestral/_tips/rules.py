"""The rules that give each listed species its place: the first that applies."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._matching.species import species_of
from dendropy_ancestral._names.match import IS, MEMBER, NOT_FOUND, Match
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._tips.backbone import Site
from dendropy_ancestral._tips.groups import Group, Groups
from dendropy_ancestral._tips.lineages import FAMILY, GENUS, SPECIES, Taxon, family_key
from dendropy_ancestral._tips.placements import GUESS, NOTHING, ROOT, Placement
from dendropy_ancestral._tips.species import ListedSpecies

#: A sister joins below the next taxon that shares the path.
_SISTER = 0.5


class Placed(NamedTuple):
    record: Placement
    #: It is None for a species that is left out.
    site: Site | None = None
    #: The node that the species is, or -1 for a new member of a group.
    node: int = -1


class _Own(NamedTuple):
    """The node that a name is."""

    node: int
    match: Match


class Rules:
    """`guessed` has the labels that studies reached only by a guess, and the labels they had."""

    def __init__(self, groups: Groups, guessed: Mapping[str, str]) -> None:
        self.groups, self.backbone, self.lineages = groups, groups.backbone, groups.lineages
        self._guessed = guessed
        self._found: dict[object, Group | None] = {}
        rows = self.lineages.rows
        self._own = [self._itself(row.name, row) for row in rows]
        self._taken = {own.node for own in self._own if own and not own.match.is_guess}

    def place_all(self) -> list[Placed]:
        return list(map(self._place, self.lineages.rows, self._own))

    def _place(self, row: ListedSpecies, own: _Own | None) -> Placed:
        match = self.lineages.match(row.name, row)
        is_sampled = own is not None and self.groups.is_sampled(own.node)
        if own and is_sampled and not own.match.is_guess:
            return self._as(row, own, "trees")
        if by_relative := self._by_relative(row):
            return by_relative
        # A guess takes no tip that another row names, and never leaves the name's family.
        if own and own.match.is_guess and (own.node in self._taken or self._strays(row, own.node)):
            own, match = None, match if not match.is_guess else NOT_FOUND
        if own and is_sampled:
            return self._as(row, own, GUESS)
        if own and not self._clash(row, match.taxon):
            return self._as(row, own, GUESS if own.match.is_guess else "taxonomy")
        return self._by_lineage(row, match)

    def _itself(self, name: str, row: ListedSpecies) -> _Own | None:
        """The node of a name, or else of the species that it is a sample or subspecies of."""
        backbone, meant = self.backbone, self.lineages.meant(name)
        in_tree = backbone.index.resolve(meant) if meant else NOT_FOUND
        known = self.lineages.match(name, row)
        is_known = known.taxon >= 0 and known.kind == IS and not known.is_guess
        found = []
        if in_tree.is_found and in_tree.kind != MEMBER and not (in_tree.is_guess and is_known):
            found.append(_Own(self._one_of(in_tree.nodes, meant), in_tree))
        is_settled = found and in_tree.kind == IS and not in_tree.is_guess
        if not is_settled and (nodes := self._nodes_of_species(known)):
            found.append(_Own(self._one_of(nodes, "", known), known))
        if not found or (meant != name and not binomial_in(meant) and not is_settled):
            return None
        is_sampled = self.groups.is_sampled
        own = min(found, key=lambda x: (x.match.is_guess, not is_sampled(x.node), x.match.kind))
        given = self._guessed.get(backbone.label(own.node))
        if given or (own.match is known and own.node in self.groups.guessed):
            reason = f"the tip {given or backbone.label(own.node)!r} was guessed to be it"
            return own._replace(match=own.match._replace(how="guess", reason=reason))
        return own

    def _nodes_of_species(self, known: Match) -> Sequence[int]:
        """The nodes of a name's taxon, or of its species."""
        if known.taxon < 0 or known.kind == MEMBER or not self.lineages.matcher:
            return ()
        taxa = self.lineages.matcher.taxa
        species = species_of(taxa, known.taxon)
        for node in dict.fromkeys([known.taxon, species]) if species >= 0 else ():
            taxon = Taxon(taxa.name(node), "species", SPECIES, node)
            if nodes := self.groups.labelled(taxon) or self.groups.members(node):
                return nodes
        return ()

    def _one_of(self, nodes: Sequence[int], name: str, known: Match | None = None) -> int:
        """A sample in the largest clade of a species' samples, or the crown of a higher taxon."""
        nodes = list(filter(self.groups.is_sampled, nodes)) or nodes
        crown = self.backbone.crown(nodes)
        return self.backbone.within(crown, nodes)[0] if known or binomial_in(name) else crown

    def _strays(self, row: ListedSpecies, node: int) -> bool:
        """Whether a guessed node lies outside the genus, or else the family, that a row has."""
        genus = self.lineages.genus(row)
        if name_key(self.groups.genus_at(node)) == name_key(row.genus):
            return False
        if row.genus and (group := self.groups.find(genus)) and group.members:
            return not self.backbone.count(node, group.members)
        name = row.family or self.lineages.family_name(genus.node)
        if not name or (there := self.groups.family_at(node)):
            return bool(name) and family_key(there) != family_key(name)
        family = self._find(self.lineages.named(name, row, "family", FAMILY), row)
        return not (family and self.backbone.count(family.node, [node]))

    def _as(self, row: ListedSpecies, own: _Own, placed_by: str) -> Placed:
        backbone, node, label = self.backbone, own.node, self.backbone.label(own.node)
        is_species = backbone.tree.is_tip(node) and own.match.kind == IS
        if is_species or binomial_in(self.lineages.meant(row.name)):
            site = Site(backbone.bottom(node))
        else:
            site = backbone.site_in(node)
            label = label if own.match.kind == IS else self.lineages.meant(row.name)
        taxon = self.lineages.match(row.name, row).taxon
        if self.lineages.matcher and taxon >= 0 and self.backbone.studies:
            known = self.lineages.matcher.taxa.name(taxon)
            label = known if name_key(label).startswith("ott") else label
        record = self._record(row, own.match, placed_by, label, node)
        return Placed(record, site, node)

    def _record(
        self,
        row: ListedSpecies,
        match: Match,
        placed_by: str,
        taxon: str,
        node: int,
        note: str = "",
    ) -> Placement:
        known = self._known(row, match if node < 0 else self.lineages.match(row.name, row))
        family = row.family or self.lineages.family_name(known)
        family = family or (self.groups.family_at(node) if node >= 0 else "")
        note = "; ".join(filter(None, (note, self._clash(row, known))))
        certainty = match.is_guess, match.reason, match.alternatives
        return Placement(row.name, placed_by, taxon, note, *certainty, family)

    def _known(self, row: ListedSpecies, match: Match) -> int:
        """The lowest node of the taxonomy that holds a species. The row's own genus comes first."""
        genus = self.lineages.genus(row).node
        is_spelled = name_key(row.genus) == name_key(self.lineages.genus_in(row.name))
        is_own = match.taxon >= 0 and (genus < 0 or (is_spelled and not match.is_guess))
        return match.taxon if is_own else genus

    def _clash(self, row: ListedSpecies, known: int) -> str:
        family = row.family and self.lineages.family_name(known)
        if not family or family_key(family) == family_key(row.family):
            return ""
        if self.lineages.match(row.family, row).taxon == self.lineages.family(known):
            return ""  # a synonym
        return f"its row says {row.family}, and the taxonomy {family}"

    def _by_relative(self, row: ListedSpecies) -> Placed | None:
        new_taxa: tuple[str, ...] = ()
        if row.species_relative and (own := self._itself(row.species_relative, row)):
            sister = self._as(row._replace(name=row.species_relative), own, "")
            name, site, match = sister.record.taxon, sister.site, own.match
        elif row.genus_relative and (group := self._sister_genus(row)):
            name, site, match, new_taxa = group.taxon.name, group.site, Match(()), (row.genus,)
        else:
            return None
        assert site is not None
        record = self._record(row, match, "relative", name, site.node)
        return Placed(record, Site(site.node, site.step + _SISTER, new_taxa))

    def _sister_genus(self, row: ListedSpecies) -> Group | None:
        """It counts only for a genus that no study has."""
        own = row.genus and self._find(self.lineages.genus(row), row)
        if own and own.members:
            return None
        return self.groups.find(self.lineages.named(row.genus_relative, row, "genus", GENUS))

    def _by_lineage(self, row: ListedSpecies, match: Match) -> Placed:
        """In the lowest taxon that the tree has, by the row or else by the taxonomy."""
        known, cells = self._known(row, match), self.lineages.by_row(row)
        match = match if known == match.taxon or not match.is_found else Match(())
        below: list[Taxon] = []
        site = None
        for taxon in self._lineage(row, cells, known):
            if group := self._find(taxon, row):
                site = site or group.site._replace(new_taxa=_names(below))
                if group.members or taxon.level == GENUS:
                    note = group.note or self._homonym(row, cells)
                    record = self._record(row, match, taxon.rank, taxon.name, -1, note)
                    family = record.family or self.groups.family_at(group.node)
                    return Placed(record._replace(family=family), site)
            below.append(taxon)
        return Placed(self._record(row, match, ROOT if site else NOTHING, "", -1), site)

    def _lineage(self, row: ListedSpecies, cells: list[Taxon], known: int) -> list[Taxon]:
        """A species' taxa, lowest first. The taxonomy fills in the ranks that the row lacks."""
        family = next((taxon for taxon in cells if taxon.level == FAMILY), None)
        is_overruled = known < 0 or self._clash(row, known)
        if family and is_overruled and (family.node >= 0 or self._find(family, row)):
            known = family.node
        taxa = {taxon.node: taxon for taxon in (*cells, *self.lineages.upwards(known))}
        unknown = [taxon for taxon in cells if taxon.node < 0]
        ordered = [taxa[node] for node in sorted(taxa, reverse=True) if node >= 0]
        return sorted(unknown + ordered, key=lambda taxon: taxon.level)

    def _find(self, taxon: Taxon, row: ListedSpecies) -> Group | None:
        group = self.groups.find(taxon)
        if taxon.level == GENUS and group and group.members and row.family:
            if (taxon, row.family) not in self._found:
                self._found[taxon, row.family] = self._in_family(group, row)
            return self._found[taxon, row.family]
        return group or (self._by_other_rows(taxon) if taxon.level > GENUS else None)

    def _in_family(self, genus: Group, row: ListedSpecies) -> Group | None:
        """The part of a genus that its row's family has; None if the genus must be a homonym."""
        named = self.lineages.named(row.family, row, "family", FAMILY)
        backbone, family = self.backbone, self.groups.find(named)
        if not (family and family.members):
            return genus
        inside = {*backbone.within(family.node, genus.members)}
        inside.update(tip for tip in genus.members if backbone.count(tip, family.members))
        if inside:
            is_whole = len(inside) == len(genus.members)
            return genus if is_whole else self.groups.group(genus.taxon, sorted(inside))
        if any(
            backbone.count(n, genus.members) for _, n in self._rows[family_key(row.family)] if n > 0
        ):
            return genus  # the list gives that family to the tree's own species of the genus
        is_beside = backbone.count(backbone.tree.parent[family.node], [genus.node])
        is_elsewhere = self.groups.labelled(named) and not is_beside
        return None if is_elsewhere or self.groups.family_at(genus.members[0]) else genus

    def _homonym(self, row: ListedSpecies, cells: list[Taxon]) -> str:
        if cells and self.groups.find(cells[0]) and not self._find(cells[0], row):
            return f"its row says {row.family}, and the tree has {row.genus} elsewhere"
        return ""

    def _by_other_rows(self, taxon: Taxon) -> Group | None:
        """A higher taxon that only the list knows: it is where its other rows' genera are."""
        if taxon not in self._found:
            backbone, rows = self.backbone, self._rows.get(family_key(taxon.name), ())
            genera = {self.groups.find(self.lineages.genus(row)) for row, _ in rows if row.genus}
            tips = {tip for x in genera if x for tip in backbone.within(x.node, x.members)}
            members = sorted(tips.union(n for _, n in rows if n >= 0))
            self._found[taxon] = None
            if members:
                top = backbone.ancestors.common(members[0], members[-1])
                note = f"only the other rows of the list tell where {taxon.name} is"
                self._found[taxon] = replace(self.groups.group(taxon, members, top), note=note)
        return self._found[taxon]

    @cached_property
    def _rows(self) -> dict[str, list[tuple[ListedSpecies, int]]]:
        """The rows of each higher taxon in the list, and the sampled tip that each is, or -1."""
        rows: dict[str, list[tuple[ListedSpecies, int]]] = {}
        for row, own in zip(self.lineages.rows, self._own, strict=True):
            is_tip = own and not own.match.is_guess and self.groups.is_sampled(own.node)
            for _, name in (("family", row.family), *row.below_family, *row.above_family):
                rows.setdefault(family_key(name), []).append(
                    (row, own.node if own and is_tip else -1)
                )
        return rows


def _names(taxa: list[Taxon]) -> tuple[str, ...]:
    """Highest first. Of a genus and its subdivisions or synonyms, one name is enough."""
    genera = [taxon.name for taxon in taxa if taxon.level == GENUS and " " not in taxon.name]
    return (*(taxon.name for taxon in taxa[::-1] if taxon.level > GENUS), *genera[:1])
