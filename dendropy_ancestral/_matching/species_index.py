"""The species of a taxonomy that share a genus or an epithet with some labels."""

from __future__ import annotations

from collections.abc import Sequence

from dendropy_ancestral._base.progress import allow_interrupt
from dendropy_ancestral._names.likeness import NearWords, is_within, stem
from dendropy_ancestral._names.words import is_wordy, spelling
from dendropy_ancestral._taxonomy.taxa import Taxa

#: A shorter word is one slip from too many others.
_SHORTEST_GENUS = 4


class SpeciesIndex:
    """One pass over the names and synonyms that are in use. All words are in lower case."""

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
