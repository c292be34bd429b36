"""The names of a taxonomy that bear on some labels, indexed in one pass over it."""

import re
from collections.abc import Collection, Sequence

from dendropy_ancestral._base.progress import allow_interrupt
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._matching.species import family_of, is_above_genus
from dendropy_ancestral._names import parsing
from dendropy_ancestral._names.families import OTHER_NAMES
from dendropy_ancestral._names.likeness import NearWords, is_within, stem
from dendropy_ancestral._names.match import IS, MEMBER, SAMPLE, Match
from dendropy_ancestral._names.parsing import Name, genus_of, is_disowned, is_host, is_open
from dendropy_ancestral._names.printed import author_key
from dendropy_ancestral._names.words import is_wordy, plain_head, spelling, split_author, word_end
from dendropy_ancestral._taxonomy.search import Sieve
from dendropy_ancestral._taxonomy.taxa import Taxa

#: A shorter name, such as ``t 1`` or ``A12``, is found among other words by chance.
_SHORTEST_CODE = 5
#: A shorter word is not taken for two that ran together, as in ``Musmusculus``.
_SHORTEST_JOINED = 9
#: A shorter word is one slip from too many others.
_SHORTEST_GENUS = 4
#: GTDB tells the parts of a split taxon by letters, as in ``Bacillus_A cereus_B``.
_LETTER = re.compile(r"(?<=[a-z]{3})[ _][A-Z]{1,2}(?=[ _]|$)")


class TaxonIndex:
    """The taxon that a label spells out: in another spelling, among other words, or by genus."""

    def __init__(self, taxa: Taxa, names: Collection[Name]) -> None:
        self.taxa = taxa
        #: For each spelling, its taxa. An accepted name hides a synonym.
        self._taxa_of: dict[str, list[int]] = {}
        #: For the first two words of longer names, the most words that one has.
        self._longest: dict[str, int] = {}
        #: The taxa of a spelling with an author, where the taxonomy gives one.
        self._by_author: dict[tuple[str, str], list[int]] = {}
        self._heads = Sieve(OTHER_NAMES, 2 * sum([len(name.words) for name in names]))
        for name in names:
            self._want(name.words)
            if _is_strain(name):
                self._heads.add(name.genus + "sp")
        #: The taxa of the names' looser spellings.
        self._variants: dict[str, list[int]] = {}
        accepted = self._find(taxa.tree.labels, range(len(taxa.tree)))
        synonyms = self._find(taxa.synonyms.texts, taxa.synonyms.nodes)
        for found in (self._variants, synonyms, accepted):
            for text, nodes in found.items():
                if len(nodes) == 1 and text not in self._taxa_of:
                    self._taxa_of[text] = nodes
                elif taxa.in_use(nodes) or not taxa.in_use(self._taxa_of.get(text, ())):
                    self._taxa_of[text] = sorted(set(taxa.in_use(nodes) or nodes))
        genera = {name.genus for name in names if name.start >= 0}
        self._implied = self._implied_genera(set(map(name_key, genera)) - self._taxa_of.keys())

    def _want(self, words: tuple[str, ...]) -> None:
        for at, word in enumerate(words):
            if word[0].isalpha():
                self._heads.add(word)
                for following in words[at + 1 : at + 3]:  # the second may follow a subgenus
                    self._heads.add(word + following)

    def _find(self, names: Sequence[str | None], nodes: Sequence[int]) -> dict[str, list[int]]:
        """The taxa of each wanted spelling."""
        found: dict[str, list[int]] = {}
        for position in range(len(names)):
            if position & 0xFFFF == 0xFFFF:
                allow_interrupt()
            name = names[position]
            if name and name[0] != "?":
                end = plain_head(name)
                if (end < 0 or self._heads.may_hold(name, 0, end)) and nodes[position] >= 0:
                    self._note(name, nodes[position], found)
        return found

    def _note(self, name: str, node: int, found: dict[str, list[int]]) -> None:
        text, is_synonym = spelling(name), name is not self.taxa.tree.labels[node]
        second = text.find(" ", text.find(" ") + 1)
        head = text if second < 0 else text[:second]
        # "Mus sp." is any number of species, even where a taxonomy lists it.
        if self._heads.may_hold(head, 0, len(head)) and not text.endswith((" sp", " spp")):
            found.setdefault(text, []).append(node)
            if second >= 0:
                self._longest[head] = max(self._longest.get(head, 0), text.count(" ") + 1)
            if is_synonym and not name[1:].islower() and (parts := split_author(name))[1]:
                key = spelling(parts[0]), author_key(parts[1]) or parts[1]
                self._by_author.setdefault(key, []).append(node)
        if second < 0:
            return
        if "-" in name and self._heads.may_hold(text, 0, len(text)):
            self._variants.setdefault(head + text[second + 1 :], []).append(node)
        if min(second - text.find(" "), len(text) - second) < 4:
            plain = spelling(_LETTER.sub("", name))
            if plain.count(" ") == 1 and self._heads.may_hold(plain, 0, len(plain)):
                self._variants.setdefault(plain, []).append(node)

    def _implied_genera(self, wanted: set[str]) -> dict[str, list[int]]:
        """For genera that have no node of their own, the lowest node above all their species."""
        taxa, sieve = self.taxa, Sieve([genus.partition(" ")[0] for genus in wanted])
        names = taxa.tree.labels
        species: dict[str, list[int]] = {}
        for node in range(1, len(names) if wanted else 0):
            name = names[node] or ""
            first = name if plain_head(name) >= 0 else spelling(name)
            may_be = sieve.may_hold(first, 0, min(word_end(first, 1), len(first)))
            if may_be and (genus := name_key(genus_of(name))) in wanted and taxa.in_use([node]):
                species.setdefault(genus, [node, node])[1] = node
        genera = {}
        for genus, (start, last) in species.items():
            above = taxa.tree.parent[start]
            while not taxa.contains(above, last):
                above = taxa.tree.parent[above]
            if above > taxa.root or (above == taxa.root and taxa.name(above)):
                genera[genus] = [above]
        return genera

    def resolve(self, label: str, name: Name) -> Match | None:
        """The taxon that a label is, is a sample of, or is a new member of."""
        words = list(name.words)
        lower = [word.lower() for word in words]
        if len(words) == 1:
            nodes = self._named(lower[0]) if len(lower[0]) > 2 else []
            return self._match(label, name, nodes, lower[0], True) if nodes else None
        longest = self._by_longest_name(label, name, words, lower)
        if not longest and _is_strain(name):
            full = [lower[0], "sp", *lower[1:]]
            strain = " ".join(full[: self._size_at(full, 0)])
            if len(strain) > len(name.genus) + 3 + _SHORTEST_CODE:
                return Match(self._taxa_of[strain], SAMPLE, "sample")
        return longest or self._by_group(name, words, lower)

    def _named(self, word: str) -> list[int]:
        nodes = self._taxa_of.get(word) or self._taxa_of.get(OTHER_NAMES.get(word, word), [])
        for cut in range(1, len(word) if len(word) >= _SHORTEST_JOINED else 0):
            nodes = nodes or self._taxa_of.get(word[:cut] + " " + word[cut:], [])
        return nodes

    def _match(self, label: str, name: Name, nodes: list[int], text: str, is_whole: bool) -> Match:
        """Of the taxa of one spelling, those that have the label's author, marks and lineage."""
        # One short word after a name may be an author that has lost its full stop.
        rest = "".join(name.rest)
        author = name.author or (rest if len(rest) < 7 else "")
        if self._by_author and (by_author := self._by_author.get((text, author_key(author)))):
            return Match(sorted(set(by_author)), IS, "spelling")
        if len(nodes) > 1:
            key = name_key(label)
            whole = [node for node in nodes if name_key(self.taxa.name(node)) in key]
            if any(["." in self.taxa.name(node) for node in whole]):  # noqa: C419
                nodes = whole  # they differ in a mark such as "var."
            for word in name.words:
                nodes = self._within(nodes, self._higher(word.lower())) or nodes
        return _whole_or_sample(nodes, is_whole)

    def _by_longest_name(
        self, label: str, name: Name, words: list[str], lower: list[str]
    ) -> Match | None:
        best: list[int] = []
        most, start, first = 0, 0, 0
        while start < len(words) - 1:
            size = self._size_at(lower, start)
            if size and size >= most and not self._cuts_epithet(name, start, size):
                has_guest = is_host(words, start)
                is_guest = has_guest and is_host(words[: start + size], start)
                if not is_guest and (has_guest or is_disowned(words, start, start + size)):
                    return None
                nodes = self._taxa_of[" ".join(lower[start : start + size])]
                best = nodes if size > most else self._together(best, nodes)
                most, first = size, first if most else start
                if is_guest:
                    break  # any name after that of a virus is its host's
            start += size or 1
        text = " ".join(lower[first : first + most])
        if not most:
            return self._past_a_subgenus(words, lower)
        if name.start >= 0 and text == name_key(name.genus):
            return Match(best, MEMBER, "new member", name.species)
        if 0 <= name.start < first - 1 and self._is_a_host(best[0], lower[name.start]):
            return None
        return self._match(label, name, best, text, most == len(words))

    def _size_at(self, lower: list[str], start: int) -> int:
        """The number of words in the longest name that starts at a word, or 0."""
        head = lower[start] + " " + lower[start + 1]
        for size in range(min(self._longest.get(head, 0), len(lower) - start), 2, -1):
            if " ".join(lower[start : start + size]) in self._taxa_of:
                return size
        return 2 if len(head) >= _SHORTEST_CODE and head in self._taxa_of else 0

    def _cuts_epithet(self, name: Name, at: int, size: int) -> bool:
        """A label's own binomial outranks a name that begins or ends within its epithet."""
        if at == name.start:
            return size < 2 + name.epithet.count("-")
        follows_genus = name.epithet and at == name.start + 1 and name.words[at - 1].istitle()
        return bool(follows_genus) and not self._higher(name.genus.lower())

    def _is_a_host(self, taxon: int, genus: str) -> bool:
        """Whether a taxon lies outside the family of a genus that the label names before it."""
        groups = [min(node, family_of(self.taxa, node)) for node in self._taxa_of.get(genus, [])]
        return bool(groups) and not self._within([taxon], groups)

    def _past_a_subgenus(self, words: list[str], lower: list[str]) -> Match | None:
        """A species whose words are parted by a subgenus, an initial or GTDB's letter."""
        for at in range(len(words) - 2):
            between = words[at + 1]
            nodes = self._taxa_of.get(lower[at] + " " + lower[at + 2])
            if nodes and between.isalpha() and (between[0].isupper() or len(between) == 1):
                is_sure = not (is_open(words, at) or is_disowned(words, at, at + 3))
                letter = genus_of(self.taxa.name(nodes[0])).partition("_")[2]
                if is_sure and letter in ("", between) and parsing.has_epithet(words, at + 1):
                    return _whole_or_sample(nodes, len(words) == 3 and between[0].isupper())
        return None

    def _by_group(self, name: Name, words: list[str], lower: list[str]) -> Match | None:
        """The label's own genus, or the lowest higher taxon that it names."""
        own = name_key(name.genus) if name.start >= 0 else ""
        if own in self._implied:
            return Match(self._implied[own], MEMBER, "new member", name.species)
        best: list[int] = []
        place = -1
        for at in range(len(words)):
            nodes = self._group_at(name, words, at, place >= 0)
            if nodes:
                joined = self._together(best, nodes) if best else nodes
                if len(joined) == len(best) + len(nodes) and best and name.start in (at, place):
                    joined = nodes if at == name.start else best
                best, place = joined, at if joined[0] in nodes else place
        if not best or _names_a_host(words, place):
            return None
        if own and (name.start != place or not is_above_genus(self.taxa, best[0])):
            return Match(best, MEMBER, "new member", name.species)
        following = words[place + 1] if place + 1 < len(words) else ""
        is_new = is_open(words, place) or (following.isalpha() and not following.isupper())
        if is_new and parsing.binomial_in(self.taxa.name(best[0])):  # whose words ran together
            return Match(best, SAMPLE, "sample") if parsing.OPEN.isdisjoint(lower) else None
        return Match(best, MEMBER, "new member") if is_new else Match(best, SAMPLE, "sample")

    def _group_at(self, name: Name, words: list[str], at: int, follows_group: bool) -> list[int]:
        """The taxa that one word names. A place or a host may be spelled as some genus is."""
        word = words[at].lower()
        if not word.isalpha():
            return self._named(word) if len(word) >= _SHORTEST_CODE else []
        if at == name.start or (len(word) > 2 and is_open(words, at) and not 0 <= name.start < at):
            return self._named(word)
        if len(word) < 3 or not parsing.may_be_genus(words, at):
            return []
        is_placed = follows_group or parsing.is_first(words, at)
        return self._named(word) if is_placed and not 0 <= name.start < at else self._higher(word)

    def _higher(self, word: str) -> list[int]:
        return [node for node in self._named(word) if is_above_genus(self.taxa, node)]

    def _together(self, these: list[int], those: list[int]) -> list[int]:
        """The lower of two names in one lineage. Of two lineages, all remain candidates."""
        return self._within(those, these) or self._within(these, those) or sorted({*these, *those})

    def _within(self, nodes: list[int], groups: list[int]) -> list[int]:
        end, tops = self.taxa.end, self.taxa.topmost(sorted(groups))
        return [node for node in nodes for top in tops if top <= node < end[top]]


class SpeciesIndex:
    """The species in use that share a genus or an epithet with some labels, in lower case."""

    def __init__(self, taxa: Taxa, genera: set[str], unknown: set[str], stems: set[str]) -> None:
        """The `unknown` genera are not in the taxonomy, and may be slips for others."""
        #: For a genus and a last epithet, the taxa as (is a subspecies, taxon).
        self.members: dict[str, dict[str, list[tuple[bool, int]]]] = {}
        #: The species as (taxon, genus, epithet), in order: by the stem of their epithet, and by
        #: the first three letters of both words.
        self.species: dict[str, list[tuple[int, str, str]]] = {}
        #: For the stem of a subspecies' last epithet, (taxon, genus, its species' epithet).
        self.subspecies: dict[str, list[tuple[int, str, str]]] = {}
        #: For an unknown genus, the names that are one slip from it.
        self.near: dict[str, list[str]] = {}
        #: The taxa of the genera and of those names.
        self.groups: dict[str, list[int]] = {}
        self._genera = set(genera)
        self._stems = stems
        self._unknown = NearWords([genus for genus in unknown if len(genus) >= _SHORTEST_GENUS])
        self._seen: set[str] = set()
        self._read(taxa.tree.labels, range(len(taxa.tree)), taxa.excluded)
        self._read(taxa.synonyms.texts, taxa.synonyms.nodes, taxa.excluded)
        for species in self.species.values():
            species.sort()

    def _read(self, names: Sequence[str | None], nodes: Sequence[int], excluded: bytearray) -> None:
        for position in range(len(names)):
            if position & 0xFFFF == 0xFFFF:
                allow_interrupt()
            name, node = names[position], nodes[position]
            if name and name[0] != "?" and node >= 0 and not (excluded and excluded[node]):
                self._note(spelling(name).split(" "), node)

    def _note(self, words: list[str], node: int) -> None:
        genus, epithet = words[0], words[len(words) - 1]
        if genus not in self._seen and genus.isalpha():
            self._seen.add(genus)
            for unknown in self._unknown.near(genus):
                if unknown != genus and is_within(genus, unknown, 1):
                    self.near.setdefault(unknown, []).append(genus)
                    self._genera.add(genus)
        if len(words) == 1 and genus in self._genera:
            self.groups.setdefault(genus, []).append(node)
        if not (1 < len(words) < 4 and is_wordy(words[1]) and is_wordy(epithet)):
            return
        if genus in self._genera:
            members = self.members.setdefault(genus, {})
            members.setdefault(epithet, []).append((len(words) == 3, node))
        index = self.species if len(words) == 2 else self.subspecies
        for key in (stem(epithet), genus[:3] + " " + epithet[:3]):
            if key in self._stems:
                index.setdefault(key, []).append((node, genus, words[1]))


def _is_strain(name: Name) -> bool:
    """Whether a label is a genus and a code, which a taxonomy would give as ``Genus sp. AB12``."""
    return name.start < 0 and bool(name.rest) and name.genus == name.words[0]


def _whole_or_sample(nodes: list[int], is_whole: bool) -> Match:
    return Match(nodes, IS, "spelling") if is_whole else Match(nodes, SAMPLE, "sample")


def _names_a_host(words: list[str], place: int) -> bool:
    """``Buchnera endosymbiont`` is a *Buchnera*, but a virus is not what it is named for."""
    is_role = place + 1 < len(words) and words[place + 1].endswith("symbiont")
    is_viral = words[place].endswith(("virus", "viridae", "viricetes", "virales"))
    return is_host(words, place + 1) and not (is_role or is_viral)
