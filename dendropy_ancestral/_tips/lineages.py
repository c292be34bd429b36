"""The taxa that each listed species belongs to, by its name, by its row and by the taxonomy."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._matching.species import family_of, is_above_genus, species_of
from dendropy_ancestral._names.families import is_family_name, other_family_name
from dendropy_ancestral._names.match import MEMBER, NOT_FOUND, Match
from dendropy_ancestral._names.parsing import binomial_in, parse
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._tips.species import ListedSpecies

#: How high a taxon stands. A genus's subdivisions count as it does.
SPECIES, GENUS, BELOW_FAMILY, FAMILY, ABOVE_FAMILY = range(5)


class Taxon(NamedTuple):
    name: str
    #: As `Placement.placed_by` gives it.
    rank: str
    level: int
    #: Its node in the taxonomy, or -1.
    node: int = -1


def family_key(name: str) -> str:
    """The text that a family's spellings share, and its old and its new name."""
    name = name_key(bare_name(name))
    return min(name, other_family_name(name).lower() or name)


class Lineages:
    """Looks all the names of a list up in the taxonomy at once. No tree is needed for that."""

    def __init__(
        self, rows: Sequence[ListedSpecies], rules: MatchRules, matcher: Matcher | None
    ) -> None:
        self.matcher = matcher
        self._corrections = {name_key(label): name for label, name in rules.names.items()}
        self._corrections |= {name_key(row.name): row.corrected for row in rows if row.corrected}
        rows = [row._replace(genus=row.genus or self.genus_in(row.name)) for row in rows]
        families = {name_key(row.genus): row.family for row in rows[::-1] if row.family}
        families.pop("", None)
        #: The list, with each row's genus, and its family if any row of that genus has one.
        self.rows = [
            row._replace(family=row.family or families.get(name_key(row.genus), "")) for row in rows
        ]
        self._matches: dict[tuple[str, str], Match] = {}
        self._families: dict[int, int] = {-1: -1}
        if matcher:
            asked = list({(name, row.family): 0 for row in self.rows for name in self._names(row)})
            found = matcher.resolve(*zip(*asked, strict=True)) if asked else []
            self._matches = dict(zip(asked, found, strict=True))

    def _names(self, row: ListedSpecies) -> Iterator[str]:
        names = [row.corrected or row.name, row.genus, row.species_relative, row.genus_relative]
        names += [name for _, name in row.below_family + row.above_family]
        return filter(None, [*names, row.family, other_family_name(row.family)])

    def meant(self, name: str) -> str:
        """A name as the user corrected it. It is blank if they say that it is no taxon."""
        return self._corrections.get(name_key(name), name) if self._corrections else name

    def genus_in(self, name: str) -> str:
        genus = parse(self.meant(name)).genus
        return genus if genus.istitle() or "_" in genus else genus.capitalize()

    def match(self, name: str, row: ListedSpecies) -> Match:
        """What a name in a row is to the taxonomy."""
        name = row.corrected or name if name == row.name else name
        found = self._matches.get((name, row.family), NOT_FOUND)
        if found.is_found or not (other := other_family_name(name)):
            return found
        return self._matches.get((other, row.family), found)

    def named(self, name: str, row: ListedSpecies, rank: str, level: int) -> Taxon:
        """The taxon in a cell of a row. A guess at it does not count."""
        found = self.match(name, row)
        node = -1 if found.is_guess or found.kind == MEMBER else found.taxon
        if level == GENUS and (is_family_name(name) or self._is_above_genus(node)):
            rank, level = "family", FAMILY  # as in Muridae sp.
            return next(self.upwards(node), Taxon(name, rank, level))
        return Taxon(self.meant(name), rank, level, node)

    def genus(self, row: ListedSpecies) -> Taxon:
        return self.named(row.genus, row, "genus", GENUS)

    def by_row(self, row: ListedSpecies) -> list[Taxon]:
        """The taxa that a row's cells name, lowest first."""
        cells = [("genus", row.genus, GENUS), *((*x, BELOW_FAMILY) for x in row.below_family)]
        cells += [("family", row.family, FAMILY), *((*x, ABOVE_FAMILY) for x in row.above_family)]
        return [self.named(name, row, rank, level) for rank, name, level in cells if name]

    def upwards(self, node: int) -> Iterator[Taxon]:
        """A node of the taxonomy and its named ancestors, without any species."""
        if node < 0 or not self.matcher:
            return
        taxa, family = self.matcher.taxa, self.family(node)
        is_high, below = False, ""
        while node >= taxa.root:
            name, rank = taxa.name(node), taxa.ranks[node].lower() if taxa.ranks else ""
            if name and not (binomial_in(name) and species_of(taxa, node) >= 0):
                is_high = is_high or node <= family or is_above_genus(taxa, node)
                if not is_high:
                    yield Taxon(name, "genus", GENUS, node)
                elif node == family:
                    yield Taxon(name, "family", FAMILY, node)
                else:
                    level = BELOW_FAMILY if 0 <= family < node else ABOVE_FAMILY
                    rank = rank if rank.isalpha() and rank != "unranked" else "clade"
                    yield Taxon(name, rank, level, node)
                is_high = is_high or rank == "genus" or (not rank and bare_name(name) == below)
            below = below or parse(name).genus
            node = taxa.tree.parent[node]

    def family(self, node: int) -> int:
        """The family that holds a node of the taxonomy, or -1."""
        if self.matcher and node not in self._families:
            taxa = self.matcher.taxa
            family = family_of(taxa, node)
            is_ranked = taxa.ranks is not None and taxa.ranks[family] == "family"
            is_family = is_ranked or is_family_name(bare_name(taxa.name(family)))
            self._families[node] = family if is_family else -1
        return self._families[node]

    def family_name(self, node: int) -> str:
        family = self.family(node)
        return bare_name(self.matcher.taxa.name(family)) if self.matcher and family >= 0 else ""

    def _is_above_genus(self, node: int) -> bool:
        return self.matcher is not None and node >= 0 and is_above_genus(self.matcher.taxa, node)
