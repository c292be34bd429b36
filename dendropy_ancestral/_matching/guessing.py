"""Guesses at labels that spell out no species: slips, moved species and abbreviations."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from functools import cache, partial
from typing import NamedTuple

from dendropy_ancestral._matching.clues import Clue, clues_in
from dendropy_ancestral._matching.lookalikes import Lookalikes
from dendropy_ancestral._matching.matched import IS, MEMBER, SAMPLE, Reading
from dendropy_ancestral._matching.species import family_of, is_above_genus
from dendropy_ancestral._names.likeness import is_within, stem
from dendropy_ancestral._taxonomy.taxa import Taxa

#: One slip in a shorter word makes another word, and so do two in any but a long one.
_SHORT_WORD = 4
_LONG_WORD = 8
_LARGE_GENUS = 500


class Guess(NamedTuple):
    taxa: list[int]
    kind: int
    #: Only the tree's other taxa can confirm a candidate, or choose among several.
    needs_company: bool = False
    #: It is wrong if the tree has the candidate under its own name too.
    is_bold: bool = False
    #: The binomial, where only its genus was guessed.
    species: str = ""


def guesses_at(
    taxa: Taxa, labels: dict[str, str], spelled: dict[str, Reading]
) -> dict[str, list[Guess]]:
    """What labels may mean, the surest first. `spelled` has the genera that some of them name."""
    clues = {key: found for key, label in labels.items() if (found := clues_in(label))}
    if not clues:
        return {}
    every = {clue for found in clues.values() for clue in found}
    doubtful = {
        clue.genus
        for key, found in clues.items()
        if key not in spelled or is_above_genus(taxa, spelled[key].taxa[0])
        for clue in found
        if not clue.is_cut
    }
    names = Lookalikes(taxa, {c.genus for c in every}, doubtful, {c.epithet for c in every})
    guess_at = dict(zip(every, map(_Guesser(taxa, names).guess, every), strict=True))
    guesses = {}
    for key, found in clues.items():
        if made := list(filter(None, map(guess_at.__getitem__, found))):
            guesses[key] = sorted(made, key=lambda guess: guess.needs_company)
    return guesses


class _Guesser:
    def __init__(self, taxa: Taxa, names: Lookalikes) -> None:
        self.taxa = taxa
        self.names = names
        self.family = cache(partial(family_of, taxa))

    def guess(self, clue: Clue) -> Guess | None:
        is_known = clue.genus in self.names.members or clue.genus in self.names.groups
        if not clue.epithet:
            return None if is_known else self._near_group(clue)
        if clue.initial:
            return self._subspecies(clue)
        if is_known:
            return self._in_genus(clue) or self._abbreviated(clue, needs_company=True)
        if clue.is_cut:
            return self._abbreviated(clue, needs_company=True)
        return (
            self._in_near_genus(clue)
            or self._abbreviated(clue, needs_company=False)
            or self._near_group(clue)
            or self._by_epithet(clue)
        )

    def _in_genus(self, clue: Clue) -> Guess | None:
        members, epithet = self._members_like(clue.genus, clue.epithet), clue.epithet
        root = stem(epithet)
        slips = int(len(epithet) >= _SHORT_WORD)
        close = [m for m in members if is_within(epithet, m[0], slips) or stem(m[0]) == root]
        if close:
            same = [node for name, node, is_lower in close if name == epithet and not is_lower]
            species = same or [node for _, node, is_lower in close if not is_lower]
            return Guess(self._distinct(species or [node for _, node, _ in close]), clue.kind)
        if moved := self._in_family(clue.genus, root):
            return Guess(self._distinct(moved), clue.kind, is_bold=True)
        far = [node for name, node, is_lower in members if not is_lower and _is_far(epithet, name)]
        return Guess(self._distinct(far), clue.kind, is_bold=True) if far else None

    def _members_like(self, genus: str, epithet: str) -> list[tuple[str, int, bool]]:
        return self.names.members.get(genus, [])

    def _in_family(self, genus: str, root: str) -> list[int]:
        """The species with an epithet's stem in the family of a genus."""
        bearers = self.names.bearers.get(root)
        if not bearers:
            return []
        nodes = self.names.groups.get(genus) or [m[1] for m in self.names.members[genus]]
        found = []
        for family in self._distinct(map(self.family, nodes)):
            start, stop = (bisect_left(bearers, (at,)) for at in (family, self.taxa.end[family]))
            found += [bearer[0] for bearer in bearers[start:stop]]
        return found

    def _in_near_genus(self, clue: Clue) -> Guess | None:
        names, root = self.names, stem(clue.epithet)
        near = names.near.get(clue.genus, ())
        members = (member for genus in near for member in self._members_like(genus, clue.epithet))
        species = [node for name, node, is_lower in members if not is_lower and stem(name) == root]
        return Guess(self._distinct(species), clue.kind) if species else None

    def _near_group(self, clue: Clue) -> Guess | None:
        """A slip in a genus or higher taxon. Many genera are one slip apart, so that a binomial
        takes it only where the taxonomy lists no species to go by."""
        names = self.names
        near = names.near.get(clue.genus, [])
        groups = sorted({node for genus in near for node in names.groups.get(genus, ())})
        if not groups or len(clue.genus) <= _SHORT_WORD:
            return None
        if not clue.epithet:
            is_weak = clue.kind != IS or len(clue.genus) < _LONG_WORD
            return Guess(groups, clue.kind, needs_company=is_weak, is_bold=True)
        if any(genus in names.members for genus in near):
            return None
        return Guess(groups, MEMBER, species=f"{near[0].capitalize()} {clue.epithet}")

    def _abbreviated(self, clue: Clue, needs_company: bool) -> Guess | None:
        bearers = self.names.bearers.get(stem(clue.epithet), ()) if clue.genus else ()
        fitting = [bearer for bearer in bearers if bearer[1].startswith(clue.genus)]
        same = [node for node, _, epithet in fitting if epithet == clue.epithet]
        taxa = self._distinct(same or [bearer[0] for bearer in fitting])
        if not taxa:
            return None
        return Guess(taxa, clue.kind, needs_company or len(taxa) > 1 or not same)

    def _subspecies(self, clue: Clue) -> Guess | None:
        """A subspecies behind initials; or else the species that it became, or that it is of."""
        root = stem(clue.epithet)
        nodes = [
            node
            for index in (self.names.races, self.names.bearers)
            for node, genus, species in index.get(root, ())
            if genus.startswith(clue.genus) and species.startswith(clue.initial)
        ]
        if taxa := self._distinct(nodes):
            return Guess(taxa, clue.kind, len(taxa) > 1)
        members = self.names.members.get(clue.genus, ())
        species = [m[1] for m in members if not m[2] and m[0].startswith(clue.initial)]
        guess = self._abbreviated(clue, needs_company=True)
        return guess or (Guess(self._distinct(species), SAMPLE) if species else None)

    def _by_epithet(self, clue: Clue) -> Guess | None:
        """A bare epithet, or one in a genus that the taxonomy lacks."""
        if 0 < len(clue.genus) < _SHORT_WORD:
            return None
        bearers = self.names.bearers.get(stem(clue.epithet), ())
        nodes = [node for node, _, epithet in bearers if clue.genus or epithet == clue.epithet]
        return Guess(self._distinct(nodes), clue.kind, True, bool(clue.genus)) if nodes else None

    def _distinct(self, nodes: Iterable[int]) -> list[int]:
        """A species and its subspecies are one candidate."""
        return self.taxa.topmost(sorted(set(nodes)))


def _is_far(epithet: str, name: str) -> bool:
    """Whether two epithets are two slips apart, or one is the start of the other."""
    shorter = min(len(epithet), len(name))
    if shorter >= _SHORT_WORD and name.startswith(epithet):
        return True
    if shorter > _SHORT_WORD and epithet.startswith(name):
        return True
    return shorter >= _LONG_WORD and is_within(epithet, name, 2)
