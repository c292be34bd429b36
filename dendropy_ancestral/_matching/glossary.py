"""The names of a taxonomy that some labels may hold, by their spelling.

Like the other searches, it indexes the labels' words and passes once over the names.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from dendropy_ancestral._base.progress import allow_interrupt
from dendropy_ancestral._names.words import end_of_small_letters, plain_head, spelling
from dendropy_ancestral._taxonomy.sieve import Sieve
from dendropy_ancestral._taxonomy.taxa import Taxa

#: GTDB tells the parts of a split taxon by letters, as in ``Bacillus_A cereus_B``.
_LETTERED = re.compile(r"([a-z]{3,})(?: [a-z]{1,2})? ([a-z]{3,})(?: [a-z]{1,2})?")
_LETTER = re.compile(r"[a-z][ _][A-Z]{1,2}(?:[ _]|$)")


class Glossary:
    def __init__(self, taxa: Taxa, labels: list[list[str]]) -> None:
        """`labels` are lists of words. A few names that none of them holds are found too."""
        self.taxa = taxa
        #: For each spelling, its taxa. An accepted name hides a synonym.
        self.taxa_of: dict[str, list[int]] = {}
        #: For the first two words of longer names, the most words that one has.
        self.longest: dict[str, int] = {}
        self._heads = Sieve((), 2 * sum(map(len, labels)))
        for words in labels:
            self._want(words)
        lettered: dict[str, list[int]] = {}
        accepted = self._find(taxa.tree.labels, lettered)
        synonyms = self._find(taxa.synonyms.texts, {})
        for name, positions in synonyms.items():
            synonyms[name] = self._followed(positions)
        for found in (accepted, synonyms, lettered):
            self._add(found)

    def _want(self, words: list[str]) -> None:
        for at in range(len(words)):
            word = words[at]
            if not word[0].isalpha():
                continue
            self._heads.add(word)
            if at + 1 < len(words):
                self._heads.add(word + words[at + 1])
            if at + 2 < len(words) and words[at + 2].isalpha():
                self._heads.add(word + words[at + 2])  # past a subgenus

    def _find(
        self, names: Sequence[str | None], lettered: dict[str, list[int]]
    ) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for position in range(len(names)):
            if position & 0xFFFF == 0xFFFF:
                allow_interrupt()
            name = names[position]
            if name and name[0] != "?":
                end = plain_head(name)
                if end < 0 or self._heads.may_hold(name, 0, end):
                    self._note(name, position, found, lettered)
        return found

    def _note(
        self, name: str, position: int, found: dict[str, list[int]], lettered: dict[str, list[int]]
    ) -> None:
        text = spelling(name)
        first = text.find(" ")
        second = text.find(" ", first + 1)
        # "Mus sp." is any number of species, even where a taxonomy lists it.
        is_open = text.endswith((" sp", " spp"))
        if not is_open and self._heads.may_hold(text, 0, len(text) if second < 0 else second):
            found.setdefault(text, []).append(position)
            if second >= 0:
                head = text[:second]
                self.longest[head] = max(self.longest.get(head, 0), text.count(" ") + 1)
        if second < 0:
            return
        if "-" in name and self._heads.may_hold(text, 0, len(text)):
            found.setdefault(text[:second] + text[second + 1 :], []).append(position)
        if (len(text) - second < 4 or second - first < 4) and _LETTER.search(name):
            parts = _LETTERED.fullmatch(text)
            plain = f"{parts[1]} {parts[2]}" if parts else ""
            if plain and self._heads.may_hold(plain, 0, len(plain)):
                lettered.setdefault(plain, []).append(position)

    def _followed(self, positions: list[int]) -> list[int]:
        nodes = self.taxa.synonyms.nodes
        return sorted({nodes[position] for position in positions} - {-1})

    def _add(self, found: dict[str, list[int]]) -> None:
        for name, nodes in found.items():
            known = self.taxa_of.get(name)
            if nodes and (known is None or (not self._in_use(known) and self._in_use(nodes))):
                self.taxa_of[name] = self._in_use(nodes) or nodes

    def _in_use(self, nodes: list[int]) -> list[int]:
        excluded = self.taxa.excluded
        return [node for node in nodes if not excluded[node]] if excluded else nodes


def implied_genera(taxa: Taxa, wanted: set[str]) -> dict[str, int]:
    """For genera that have no node of their own, the lowest node above all their species."""
    names, excluded = taxa.tree.labels, taxa.excluded
    first: dict[str, int] = {}
    last: dict[str, int] = {}
    sieve = Sieve(wanted)
    for position in range(len(names)):
        if position & 0xFFFF == 0xFFFF:
            allow_interrupt()
        name = names[position]
        if name and position and not (excluded and excluded[position]):
            end = plain_head(name)
            if end >= 0 and not sieve.may_hold(name, 0, end_of_small_letters(name, 1)):
                continue
            text = spelling(name)
            blank = text.find(" ")
            if blank > 0 and text[:blank] in wanted and text[blank + 1].isalpha():
                first.setdefault(text[:blank], position)
                last[text[:blank]] = position
    genera = {}
    for genus, species in first.items():
        node = taxa.tree.parent[species]
        while not taxa.contains(node, last[genus]):
            node = taxa.tree.parent[node]
        if node > taxa.root or (node == taxa.root and taxa.name(node)):
            genera[genus] = node
    return genera
