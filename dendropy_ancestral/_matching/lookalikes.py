"""The names of a taxonomy that share a genus or an epithet with some labels."""

from __future__ import annotations

from collections.abc import Sequence

from dendropy_ancestral._base.progress import allow_interrupt
from dendropy_ancestral._names.likeness import is_within, shortenings, stem
from dendropy_ancestral._names.words import is_wordy, spelling
from dendropy_ancestral._taxonomy.taxa import Taxa

#: A shorter word is one slip from too many others.
_SHORTEST_GENUS = 4


class Lookalikes:
    """One pass over the names and synonyms that are in use. All words are in lower case."""

    def __init__(
        self, taxa: Taxa, genera: set[str], doubtful: set[str], epithets: set[str]
    ) -> None:
        """The `doubtful` genera are not in the taxonomy, and may be slips for others."""
        #: For a genus, its species and subspecies as (last epithet, taxon, is a subspecies).
        self.members: dict[str, list[tuple[str, int, bool]]] = {}
        #: For the stem of an epithet, its species as (taxon, genus, epithet), in order.
        self.bearers: dict[str, list[tuple[int, str, str]]] = {}
        #: For the stem of a subspecies' last epithet, (taxon, genus, its species' epithet).
        self.races: dict[str, list[tuple[int, str, str]]] = {}
        #: For a doubtful genus, the names that are one slip from it.
        self.near: dict[str, list[str]] = {}
        #: The taxa of those names.
        self.groups: dict[str, list[int]] = {}
        self._genera = set(genera)
        self._stems = {stem(epithet) for epithet in epithets}
        self._doubtful: dict[str, list[str]] = {}
        self._seen: set[str] = set()
        for genus in doubtful:
            for short in shortenings(genus) if len(genus) >= _SHORTEST_GENUS else ():
                self._doubtful.setdefault(short, []).append(genus)
        self._read(taxa.tree.labels, range(len(taxa.tree)), taxa.excluded)
        self._read(taxa.synonyms.texts, taxa.synonyms.nodes, taxa.excluded)
        for bearers in self.bearers.values():
            bearers.sort()

    def _read(self, names: Sequence[str | None], nodes: Sequence[int], excluded: bytearray) -> None:
        for position in range(len(names)):
            if position & 0xFFFF == 0xFFFF:
                allow_interrupt()
            name, node = names[position], nodes[position]
            if name and name[0] != "?" and node >= 0 and not (excluded and excluded[node]):
                self._note(spelling(name).split(" "), node)

    def _note(self, words: list[str], node: int) -> None:
        genus = words[0]
        if self._doubtful and genus not in self._seen and genus.isalpha():
            self._seen.add(genus)
            self._compare(genus)
        if len(words) == 1:
            if genus in self._genera:
                self.groups.setdefault(genus, []).append(node)
            return
        epithet = words[len(words) - 1]
        if len(words) > 3 or not is_wordy(words[1]) or not is_wordy(epithet):
            return
        if genus in self._genera:
            self.members.setdefault(genus, []).append((epithet, node, len(words) == 3))
        root = stem(epithet)
        if root in self._stems:
            index = self.bearers if len(words) == 2 else self.races
            index.setdefault(root, []).append((node, genus, words[1]))

    def _compare(self, genus: str) -> None:
        for short in shortenings(genus):
            for doubtful in self._doubtful.get(short, ()):
                near = self.near.setdefault(doubtful, [])
                if genus != doubtful and genus not in near and is_within(genus, doubtful, 1):
                    near.append(genus)
                    self._genera.add(genus)
