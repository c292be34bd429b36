"""Guesses at labels that spell out no species: slips, moved species and abbreviations."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache, partial
from typing import NamedTuple

from dendropy_ancestral._matching.species import family_of, is_above_genus, is_family
from dendropy_ancestral._matching.taxon_index import SpeciesIndex
from dendropy_ancestral._names.likeness import NearWords, is_within, stem
from dendropy_ancestral._names.match import IS, MEMBER, SAMPLE
from dendropy_ancestral._names.parsing import OPEN, Name, follows_initial, is_disowned, is_host
from dendropy_ancestral._names.words import is_wordy
from dendropy_ancestral._taxonomy.taxa import Taxa

#: One slip in a shorter word makes another word, and so do two in any but a long one.
_SHORT_WORD = 4
_LONG_WORD = 8
#: In a larger genus, an epithet that is two slips from another is as likely a species of its own.
_LARGE_GENUS = 2000


class Rule(NamedTuple):
    """A kind of guess, and what must bear it out."""

    reason: str
    #: The tree must have other taxa of its genus or family.
    needs_relatives: bool = False
    #: The label's own words may as well name a taxon of another family.
    needs_family: bool = False
    #: It is wrong if the tree has the candidate under its own name too.
    is_bold: bool = False
    #: The name that it finds has the label's own genus.
    keeps_genus: bool = False
    #: It needs no relatives where many labels of a tree have such a guess.
    is_habit: bool = False


SLIP = Rule("a species or subspecies of the genus has nearly this epithet", keeps_genus=True)
MOVED = Rule("another genus of the family has this epithet", is_bold=True)
LIKE = Rule("the genus has a like epithet", is_bold=True)
GENUS_SLIP = Rule("the genus is one letter off")
GROUP_SLIP = Rule("the group's name is one letter off", needs_family=True, is_bold=True)
INITIALS = Rule("the name is abbreviated")
CUT_SHORT = Rule("both words are cut short", True, True, is_habit=True)
PARENT = Rule("the species of an unknown subspecies is abbreviated")
EPITHET = Rule("the label is an epithet alone", needs_relatives=True)
NEW_GENUS = Rule("the genus is unknown, and a relative has this epithet", True, True, True)


class Guess(NamedTuple):
    """The candidates for a label, before its tree has had a say."""

    nodes: list[int]
    kind: int
    rule: Rule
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
    taxa: Taxa, names: dict[str, Name], groups: dict[str, int]
) -> dict[str, list[Guess]]:
    """What labels may mean, the surest first. Some are known to be members of `groups`."""
    forms = {key: found for key, name in names.items() if (found := _forms(name))}
    if not forms:
        return {}
    every = {form for found in forms.values() for form in found}
    loose = (key for key in forms if key not in groups or is_above_genus(taxa, groups[key]))
    unknown = {form.genus for key in loose for form in forms[key] if not form.is_cut}
    stems = {stem(form.epithet) for form in every}
    index = SpeciesIndex(taxa, {f.genus for f in every}, unknown, stems | set(map(_starts, every)))
    guess_at = dict(zip(every, map(_Guesser(taxa, index).guess, every), strict=True))
    made = {key: list(filter(None, map(guess_at.get, found))) for key, found in forms.items()}
    for guesses in made.values():
        guesses.sort(key=lambda guess: guess.rule.needs_relatives + guess.rule.is_habit)
    return {key: guesses for key, guesses in made.items() if guesses}


def _forms(name: Name) -> list[_Form]:
    """The likeliest comes first."""
    words, start = list(name.words), name.start

    def kind(size: int) -> int:
        return IS if len(words) == size else SAMPLE

    if name.qualifier and not name.epithet:
        return [_Form(name.genus.lower(), "", MEMBER)]
    if not OPEN.isdisjoint(map(str.lower, words)) or is_host(words, 0) or name.is_hybrid:
        return []
    has_genus = start >= 0 and is_wordy(words[start])
    if has_genus and (is_wordy(words[start + 1]) or "-" in name.epithet):
        genus, epithet = name.genus.lower(), name.epithet.replace("-", "")
        # It may also be a species and a subspecies with no genus, or have an epithet in two parts.
        forms = [_Form("", genus, SAMPLE)] if words[start].islower() else []
        forms.append(_Form(genus, epithet, kind(2 + name.epithet.count("-"))))
        joined = [_Form(genus, epithet + name.infraspecific, kind(3))]
        return forms + joined if name.infraspecific else forms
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
    cuts = range(len(word) - 3, 0, -1)
    forms = [_Form(word[:cut], word[cut:], kind(1), is_cut=True) for cut in cuts]
    if words[at].islower():
        return [_Form("", word, kind(1)), *forms]
    if at + 1 < len(words) and is_wordy(words[at + 1]):  # an epithet with a capital
        forms.insert(0, _Form(word, words[at + 1].lower(), kind(2)))
    return [*forms, _Form(word, "", kind(1))]


class _Guesser:
    def __init__(self, taxa: Taxa, index: SpeciesIndex) -> None:
        self.taxa = taxa
        self.index = index
        self._family = cache(partial(family_of, taxa))
        self._epithets = cache(lambda genus: NearWords(index.members.get(genus, ())))

    def guess(self, form: _Form) -> Guess | None:
        """By the first rule that has candidates. A species and its subspecies are one."""
        for rule, found in self._candidates(form):
            nodes = self.taxa.topmost(sorted(set(found)))
            if nodes and rule is GROUP_SLIP and form.epithet:
                species = f"{self.index.near[form.genus][0].capitalize()} {form.epithet}"
                return Guess(nodes, MEMBER, rule, species)
            if len(nodes) > 1 and rule.reason == INITIALS.reason:
                return Guess(nodes, form.kind, rule._replace(needs_relatives=True))
            if nodes:
                return Guess(nodes, SAMPLE if rule is PARENT else form.kind, rule)
        return None

    def _candidates(self, form: _Form) -> Iterator[tuple[Rule, list[int]]]:
        index, genus, epithet, root = self.index, form.genus, form.epithet, stem(form.epithet)
        members, near = index.members.get(genus, {}), index.near.get(genus, [])
        is_known = bool(members) or genus in index.groups
        species = index.species.get(root, [])
        if not genus:
            yield EPITHET, [node for node, _, own in species if own == epithet]
            return
        if form.initial:  # a subspecies, or the species that it became
            named = [*index.subspecies.get(root, ()), *species]
            fitting = (one for one in named if one[1].startswith(genus))
            yield INITIALS, [node for node, _, own in fitting if own.startswith(form.initial)]
        elif epithet and is_known:
            like = self._epithets(genus).near(epithet)
            like = [one for one in like if len(epithet) >= _SHORT_WORD or stem(one) == root]
            yield SLIP, self._in_genus(genus, [epithet]) or self._in_genus(genus, like)
            yield SLIP, self._in_genus(genus, like, subspecies=True)
            yield MOVED, self._in_family(genus, species)
            if len(members) < _LARGE_GENUS:
                yield LIKE, self._in_genus(genus, filter(partial(_is_far, epithet), members))
        elif epithet and not form.is_cut:
            like_pairs = ((one, e) for one in near for e in self._epithets(one).near(epithet))
            same_stem = (self._in_genus(one, [e]) for one, e in like_pairs if stem(e) == root)
            yield GENUS_SLIP, [node for nodes in same_stem for node in nodes]
        is_whole = len(epithet) > (_SHORT_WORD if form.is_cut else 0)
        fitting_species = [one for one in species if is_whole and one[1].startswith(genus)]
        rule = INITIALS._replace(needs_relatives=True, needs_family=len(genus) >= _SHORT_WORD)
        is_plain = not (is_known or form.is_cut or form.initial)
        same = [node for node, _, own in fitting_species if own == epithet]
        yield rule._replace(needs_relatives=not is_plain), same
        yield rule, [node for node, _, _ in fitting_species]
        if form.initial:
            yield PARENT, self._in_genus(genus, [e for e in members if e.startswith(form.initial)])
        # Many genera are one slip apart, so a binomial takes one only if it lists no species.
        if is_plain and len(genus) > _SHORT_WORD and not (epithet and index.members.keys() & near):
            is_weak = not epithet and (form.kind != IS or len(genus) < _LONG_WORD)
            groups = [node for one in near for node in index.groups.get(one, ())]
            yield GROUP_SLIP._replace(needs_relatives=True) if is_weak else GROUP_SLIP, groups
        if is_plain and epithet and len(genus) >= _SHORT_WORD:
            yield NEW_GENUS, [node for node, _, _ in species]
        alike = (one for one in index.species.get(_starts(form), ()) if one[1].startswith(genus))
        yield CUT_SHORT, [node for node, _, own in alike if own.startswith(epithet)]

    def _in_genus(self, genus: str, epithets: Iterable[str], subspecies: bool = False) -> list[int]:
        members = self.index.members.get(genus, {})
        found = (member for epithet in epithets for member in members.get(epithet, ()))
        return [node for is_subspecies, node in found if is_subspecies == subspecies]

    def _in_family(self, genus: str, species: list[tuple[int, str, str]]) -> list[int]:
        """Those of some species that are in the family of a genus, if that is known."""
        index, found = self.index, []
        own = species and (index.groups.get(genus) or self._in_genus(genus, index.members[genus]))
        for family in filter(partial(is_family, self.taxa), set(map(self._family, own))):
            start, stop = (bisect_left(species, (at,)) for at in (family, self.taxa.end[family]))
            found += [node for node, _, _ in species[start:stop]]
        return found


def _starts(form: _Form) -> str:
    """How the index knows the species that two short words may begin, as in ``ArabTha``."""
    is_short = all(2 < len(word) < 7 for word in form[:2])
    return f"{form.genus[:3]} {form.epithet[:3]}" if is_short else ""


def _is_far(epithet: str, name: str) -> bool:
    """Whether two epithets are two slips apart, or one is the start of the other."""
    shorter = min(len(epithet), len(name))
    is_cut = shorter >= _SHORT_WORD and name.startswith(epithet)
    goes_on = shorter > _SHORT_WORD and epithet.startswith(name)
    return is_cut or goes_on or (shorter >= _LONG_WORD and is_within(epithet, name, 2))
