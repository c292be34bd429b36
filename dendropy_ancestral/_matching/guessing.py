"""Guesses at labels that spell out no species: slips, moved species and abbreviations."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from functools import cache, partial
from typing import NamedTuple

from dendropy_ancestral._matching.species import family_of, is_above_genus, is_family
from dendropy_ancestral._matching.species_index import SpeciesIndex
from dendropy_ancestral._names.likeness import NearWords, is_within, stem
from dendropy_ancestral._names.match import IS, MEMBER, SAMPLE, Match
from dendropy_ancestral._names.parsing import OPEN, Name, follows_initial, is_disowned, is_host
from dendropy_ancestral._names.words import is_wordy
from dendropy_ancestral._taxonomy.taxa import Taxa

#: One slip in a shorter word makes another word, and so do two in any but a long one.
_SHORT_WORD = 4
_LONG_WORD = 8
#: In a larger genus, an epithet that is two slips from another is as likely a species of its own.
_LARGE_GENUS = 2000
IN_GENUS = "a species or subspecies of the genus has nearly this epithet"
NEW_GENUS = "the genus is unknown, and a species of its family has this epithet"


class Guess(NamedTuple):
    """The candidates for a label, before its tree has had a say."""

    nodes: list[int]
    kind: int
    reason: str
    #: It stands only where the tree has other taxa of its genus or family.
    needs_relatives: bool = False
    #: It is wrong if the tree has the candidate under its own name too.
    is_bold: bool = False
    #: The binomial, where only its genus was guessed.
    species: str = ""


class _Form(NamedTuple):
    """One way in which a label's words may stand for a species. They are in lower case."""

    #: A genus, the start of one, or a blank.
    genus: str
    #: Blank if the label is not of a species.
    epithet: str
    #: `IS` if the label has no other word, and otherwise `SAMPLE`; `MEMBER` if it has ``sp.``.
    kind: int
    #: The initial of the species, where the epithet is that of a subspecies.
    initial: str = ""
    #: The words ran together, so they must be right as they stand.
    is_cut: bool = False


def guesses_at(
    taxa: Taxa, names: dict[str, Name], members: dict[str, Match]
) -> dict[str, list[Guess]]:
    """What labels may mean, the surest first. `members` has the taxa that some lie within."""
    forms = {key: found for key, name in names.items() if (found := _forms(name))}
    if not forms:
        return {}
    every = {form for found in forms.values() for form in found}
    unknown = {
        form.genus
        for key, found in forms.items()
        if key not in members or is_above_genus(taxa, members[key].nodes[0])
        for form in found
        if not form.is_cut
    }
    index = SpeciesIndex(taxa, {f.genus for f in every}, unknown, {f.epithet for f in every})
    guess_at = dict(zip(every, map(_Guesser(taxa, index).guess, every), strict=True))
    made = {key: list(filter(None, map(guess_at.get, found))) for key, found in forms.items()}
    return {key: sorted(it, key=lambda g: g.needs_relatives) for key, it in made.items() if it}


def _forms(name: Name) -> list[_Form]:
    """The likeliest comes first."""
    words, start = list(name.words), name.start

    def kind(size: int) -> int:
        return IS if len(words) == size else SAMPLE

    if name.qualifier and not name.epithet:
        return [_Form(name.genus.lower(), "", MEMBER)]
    if not OPEN.isdisjoint(map(str.lower, words)) or is_host(words, 0):
        return []
    if start >= 0 and is_wordy(words[start]) and is_wordy(words[start + 1]):
        genus, epithet = words[start].lower(), words[start + 1].lower()
        # Or a species and a subspecies with no genus; or an epithet in two parts.
        forms = [_Form("", genus, SAMPLE)] if words[start].islower() else []
        if "-" not in name.epithet:
            forms.append(_Form(genus, epithet, kind(2)))
        if name.infraspecific or "-" in name.epithet:
            forms.append(_Form(genus, epithet + words[start + 2].lower(), kind(3)))
        return forms if name.species else []
    named = [at for at, word in enumerate(words) if is_wordy(word) and not word.isupper()]
    small = next((at for at in named if words[at].islower()), 0)
    if not named or is_disowned(words, small, small + 1):
        return []
    if follows_initial(words, small):  # M. musculus, M. m. domesticus, or Mus m. domesticus
        before = words[small - 1]
        if small > 1 and before.islower() and words[small - 2].isalpha():
            return [_Form(words[small - 2].lower(), words[small], kind(3), before)]
        return [_Form(before.lower(), words[small], kind(2))]
    # An epithet, two words that ran together as in Mmusculus, or a higher taxon.
    at, word = named[0], words[named[0]].lower()
    cuts = range(len(word) - _SHORT_WORD - 1, 0, -1)
    forms = [_Form(word[:cut], word[cut:], kind(1), is_cut=True) for cut in cuts]
    if words[at].islower():
        return [_Form("", word, kind(1)), *forms]
    if at + 1 in range(len(words)) and is_wordy(words[at + 1]):  # an epithet with a capital
        forms.insert(0, _Form(word, words[at + 1].lower(), kind(2)))
    return [*forms, _Form(word, "", kind(1))]


class _Guesser:
    def __init__(self, taxa: Taxa, index: SpeciesIndex) -> None:
        self.taxa = taxa
        self.index = index
        self._family = cache(partial(family_of, taxa))
        self._epithets = cache(lambda genus: NearWords(index.members.get(genus, ())))

    def guess(self, form: _Form) -> Guess | None:
        is_known = form.genus in self.index.members or form.genus in self.index.groups
        if not form.epithet:
            return None if is_known else self._near_group(form)
        if form.initial:
            return self._subspecies(form)
        if is_known:
            return self._in_genus(form) or self._abbreviated(form, needs_relatives=True)
        if form.is_cut:
            return self._abbreviated(form, needs_relatives=True)
        return (
            self._in_near_genus(form)
            or self._abbreviated(form, needs_relatives=False)
            or self._near_group(form)
            or self._by_epithet(form)
        )

    def _guess(self, nodes: Iterable[int], kind: int, reason: str, **marks: bool) -> Guess | None:
        """A species and its subspecies are one candidate."""
        nodes = self.taxa.topmost(sorted(set(nodes)))
        return Guess(nodes, kind, reason, **marks) if nodes else None  # type: ignore[arg-type]

    def _species(self, genus: str, epithets: Iterable[str], are_lower: bool = False) -> list[int]:
        members = self.index.members.get(genus, {})
        found = (member for epithet in epithets for member in members.get(epithet, ()))
        return [node for is_lower, node in found if is_lower == are_lower]

    def _in_genus(self, form: _Form) -> Guess | None:
        genus, epithet = form.genus, form.epithet
        near = self._epithets(genus).near(epithet)
        if len(epithet) < _SHORT_WORD:
            near = [other for other in near if stem(other) == stem(epithet)]
        if near:
            species = self._species(genus, [epithet]) or self._species(genus, near)
            return self._guess(species or self._species(genus, near, True), form.kind, IN_GENUS)
        if moved := self._in_family(genus, stem(epithet)):
            return self._guess(
                moved, form.kind, "another genus of the family has this epithet", is_bold=True
            )
        members = self.index.members.get(genus, {})
        far = filter(partial(_is_far, epithet), members if len(members) < _LARGE_GENUS else ())
        return self._guess(
            self._species(genus, far), form.kind, "the genus has a like epithet", is_bold=True
        )

    def _in_family(self, genus: str, root: str) -> list[int]:
        """The species with an epithet's stem in the family of a genus, if that is known."""
        species, found = self.index.species.get(root, []), []
        for family in self._families(genus) if species else ():
            start, stop = (bisect_left(species, (at,)) for at in (family, self.taxa.end[family]))
            found += [node for node, _, _ in species[start:stop]]
        return found

    def _families(self, genus: str) -> set[int]:
        nodes = self.index.groups.get(genus) or self._species(genus, self.index.members[genus])
        return {family for family in map(self._family, nodes) if is_family(self.taxa, family)}

    def _in_near_genus(self, form: _Form) -> Guess | None:
        nodes, root = [], stem(form.epithet)
        for genus in self.index.near.get(form.genus, ()):
            near = self._epithets(genus).near(form.epithet)
            nodes += self._species(genus, [other for other in near if stem(other) == root])
        return self._guess(nodes, form.kind, "the genus is one letter off")

    def _near_group(self, form: _Form) -> Guess | None:
        """A slip in a genus or higher taxon. Many genera are one slip apart, so that a binomial
        takes it only where the taxonomy lists no species to go by."""
        near, reason = self.index.near.get(form.genus, []), "the group's name is one letter off"
        groups = sorted({node for genus in near for node in self.index.groups.get(genus, ())})
        if not groups or len(form.genus) <= _SHORT_WORD:
            return None
        if not form.epithet:
            is_weak = form.kind != IS or len(form.genus) < _LONG_WORD
            return Guess(groups, form.kind, reason, needs_relatives=is_weak, is_bold=True)
        if any(genus in self.index.members for genus in near):
            return None
        return Guess(groups, MEMBER, reason, species=f"{near[0].capitalize()} {form.epithet}")

    def _abbreviated(self, form: _Form, needs_relatives: bool) -> Guess | None:
        species = self.index.species.get(stem(form.epithet), ()) if form.genus else ()
        fitting = [one for one in species if one[1].startswith(form.genus)]
        same = [node for node, _, epithet in fitting if epithet == form.epithet]
        guess = self._guess(
            same or [one[0] for one in fitting], form.kind, "the genus is abbreviated"
        )
        is_clear = guess and same and len(guess.nodes) == 1 and not needs_relatives
        return guess and guess._replace(needs_relatives=not is_clear)

    def _subspecies(self, form: _Form) -> Guess | None:
        """A subspecies behind initials; or else the species that it became, or that it is of."""
        nodes = [
            node
            for index in (self.index.subspecies, self.index.species)
            for node, genus, species in index.get(stem(form.epithet), ())
            if genus.startswith(form.genus) and species.startswith(form.initial)
        ]
        if guess := self._guess(nodes, form.kind, "the species is abbreviated"):
            return guess._replace(needs_relatives=len(guess.nodes) > 1)
        epithets = [e for e in self.index.members.get(form.genus, ()) if e.startswith(form.initial)]
        return self._abbreviated(form, needs_relatives=True) or self._guess(
            self._species(form.genus, epithets), SAMPLE, "the species is abbreviated"
        )

    def _by_epithet(self, form: _Form) -> Guess | None:
        """An epithet with no genus, or in one that the taxonomy lacks."""
        species = self.index.species.get(stem(form.epithet), ())
        if not form.genus:
            nodes = [node for node, _, epithet in species if epithet == form.epithet]
            return self._guess(
                nodes, form.kind, "the label is an epithet alone", needs_relatives=True
            )
        nodes = [one[0] for one in species if len(form.genus) >= _SHORT_WORD]
        return self._guess(nodes, form.kind, NEW_GENUS, needs_relatives=True, is_bold=True)


def _is_far(epithet: str, name: str) -> bool:
    """Whether two epithets are two slips apart, or one is the start of the other."""
    shorter = min(len(epithet), len(name))
    if shorter >= _SHORT_WORD and name.startswith(epithet):
        return True
    if shorter > _SHORT_WORD and epithet.startswith(name):
        return True
    return shorter >= _LONG_WORD and is_within(epithet, name, 2)
