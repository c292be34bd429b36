"""The taxa that each listed species belongs to, by its name, by its row and by the taxonomy."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.species import family_of, is_above_genus, is_family, species_of
from dendropy_ancestral._names.families import is_family_name, other_family_name
from dendropy_ancestral._names.match import MEMBER, NOT_FOUND, Match
from dendropy_ancestral._names.parsing import binomial_in, genus_of, parse
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._taxonomy.taxa import Taxa
from dendropy_ancestral._tips.placements import ListedSpecies

#: How high a taxon stands. A genus's subdivisions count as it does.
SPECIES, GENUS, BELOW_FAMILY, FAMILY, ABOVE_FAMILY = range(5)


class Taxon(NamedTuple):
    name: str
    #: As `Placement.placed_by` gives it.
    rank: str
    level: int
    #: Its node in the taxonomy, or -1.
    node: int = -1


class Lineage(NamedTuple):
    #: With its genus, and with a family if any row of that genus has one.
    row: ListedSpecies
    #: The taxa that the row names, and those with the taxonomy's filled in; lowest first.
    named: list[Taxon]
    taxa: list[Taxon]
    family: str
    #: What to say if the row and the taxonomy disagree on that.
    clash: str


def family_key(name: str) -> str:
    """The text that a family's spellings share, and its old and its new name."""
    name = name_key(bare_name(name))
    return min(name, other_family_name(name).lower() or name)


class Lineages:
    """Looks all the names of a list up in the taxonomy at once. No tree is needed for that."""

    def __init__(
        self, rows: Sequence[ListedSpecies], corrections: Mapping[str, str], matcher: Matcher | None
    ) -> None:
        self.matcher = matcher
        ranks = set(matcher.taxa.ranks or ()) if matcher else set()
        #: Then no species need be looked up in the taxonomy.
        self.has_only_genera = "genus" in ranks and "species" not in ranks
        in_rows = [(row.name, row.corrected) for row in rows if row.corrected is not None]
        self._corrections = {name_key(old): new for old, new in (*corrections.items(), *in_rows)}
        rows = [row._replace(genus=row.genus or self._genus_in(row.name)) for row in rows]
        #: The family that the list gives each genus.
        self.families = {name_key(x.genus): x.family for x in rows[::-1] if x.genus and x.family}
        families = (row.family or self.families.get(name_key(row.genus), "") for row in rows)
        rows = [row._replace(family=family) for row, family in zip(rows, families, strict=True)]
        self._upwards: dict[int, list[Taxon]] = {-1: []}
        asked = list({(name, row.family): 0 for row in rows for name in self._names(row) if name})
        found = matcher.resolve(*zip(*asked, strict=True)) if matcher and asked else []
        self._matches = dict(zip(asked, found, strict=False))
        self.all = list(map(self._lineage, rows))

    def _names(self, row: ListedSpecies) -> list[str]:
        is_plain = self.has_only_genera and self.matcher and self.matcher.rules.match != "fuzzy"
        names = [row.genus, row.species_relative, row.genus_relative, row.family]
        names += [row.name] * (not (is_plain and genus_of(row.name)))
        names += [name for _, name in row.below_family + row.above_family]
        return [*(self.meant(name) for name in names if name), other_family_name(row.family)]

    def meant(self, name: str) -> str:
        """A name as the user corrected it. It is blank if they say that it is no taxon."""
        return self._corrections.get(name_key(name), name) if self._corrections else name

    def _genus_in(self, name: str) -> str:
        genus = genus_of(name := self.meant(name)) or parse(name).genus
        return genus.capitalize() if genus.islower() or genus.isupper() else genus

    def match(self, name: str, row: ListedSpecies) -> Match:
        """What a name in a row is to the taxonomy."""
        found = self._matches.get((self.meant(name), row.family), NOT_FOUND)
        if found.is_found:
            return found
        return self._matches.get((other_family_name(name), row.family), found)

    def taxon(self, name: str, row: ListedSpecies, rank: str, level: int) -> Taxon:
        """The taxon in a cell of a row. A guess at it does not count."""
        found = self.match(name, row)
        if found.taxon >= 0 and not found.is_guess and found.kind != MEMBER:
            for known in self.upwards(found.taxon)[:1]:
                return known if level == GENUS else Taxon(known.name, rank, level, known.node)
        if is_family_name(name) and level == GENUS:  # as in Muridae sp.
            rank, level = "family", FAMILY
        return Taxon(self.meant(name), rank, level)

    def _lineage(self, row: ListedSpecies) -> Lineage:
        cells = [("genus", row.genus, GENUS), *((*x, BELOW_FAMILY) for x in row.below_family)]
        cells += [("family", row.family, FAMILY), *((*x, ABOVE_FAMILY) for x in row.above_family)]
        named = [self.taxon(name, row, rank, level) for rank, name, level in cells if name]
        match, genus = self.match(row.name, row), named[0].node if row.genus else -1
        is_sure = not match.is_guess and name_key(row.genus) == name_key(self._genus_in(row.name))
        known = self.upwards(match.taxon if match.taxon >= 0 and (is_sure or genus < 0) else genus)
        family, given = family_in(known), family_in(named)
        clash = ""
        if row.family and family and given and family.node != given.node:
            clash = f"its row says {row.family}, and the taxonomy {bare_name(family.name)}"
        if given and given.node >= 0 and (clash or not family):
            known = self.upwards(given.node)
        by_node = {taxon.node: taxon for taxon in (*known, *named) if taxon.node >= 0}
        taxa = [taxon for taxon in named if taxon.node < 0]
        taxa += [by_node[node] for node in sorted(by_node, reverse=True)]
        taxa.sort(key=lambda taxon: taxon.level)
        family_name = row.family or bare_name(family.name if family else "")
        return Lineage(row, named, taxa, family_name, clash)

    def upwards(self, start: int) -> list[Taxon]:
        """A node of the taxonomy and its named ancestors, without any species."""
        if self.matcher and start not in self._upwards:
            self._upwards[start] = list(self._climb(self.matcher.taxa, start))
        return self._upwards[start]

    def _climb(self, taxa: Taxa, node: int) -> Iterator[Taxon]:
        above = taxa.tree.parent[node]
        if taxa.ranks and taxa.ranks[node] == "genus" and taxa.ranks[above] == "family":  # usual
            yield from (Taxon(taxa.name(node), "genus", GENUS, node), *self.upwards(above))
            return
        level, genus, family = GENUS, parse(taxa.name(node)).genus, family_of(taxa, node)
        family = family if is_family(taxa, family) else -1
        while node >= taxa.root:
            name, rank = taxa.name(node), taxa.ranks[node].lower() if taxa.ranks else ""
            if level > GENUS or node <= family or is_above_genus(taxa, node):
                level = BELOW_FAMILY if 0 <= family < node else FAMILY + (node != family)
            if name and not (binomial_in(name) and species_of(taxa, node) >= 0):
                word = rank if rank.isalpha() and rank != "unranked" else "clade"
                yield Taxon(name, {GENUS: "genus", FAMILY: "family"}.get(level, word), level, node)
            level += level == GENUS and (rank == "genus" if rank else bare_name(name) == genus)
            node = taxa.tree.parent[node]


def family_in(taxa: list[Taxon]) -> Taxon | None:
    return next((taxon for taxon in taxa if taxon.level == FAMILY), None)
