"""The nodes of a tree that a name means."""

from __future__ import annotations

from array import array
from collections.abc import Callable

from dendropy_ancestral._base.progress import allow_interrupt
from dendropy_ancestral._flat.name_index import NameIndex
from dendropy_ancestral._flat.names import name_key, ott_id
from dendropy_ancestral._flat.packed import PackedLabels
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.families import other_family_name
from dendropy_ancestral._names.likeness import NearWords
from dendropy_ancestral._names.match import GROUP, IS, MEMBER, NOT_FOUND, SAMPLE, Match
from dendropy_ancestral._names.parsing import Name, binomial_in, parse, plain_binomial_end
from dendropy_ancestral._names.words import bare_name, split_words, word_end

#: One slip in a shorter word makes another word.
_SHORTEST_SLIP = 5


class TreeIndex:
    """Whole labels are found packed and unparsed. Labels are read only when a name needs it."""

    def __init__(self, tree: FlatTree, match: str = "auto") -> None:
        self._parent = tree.parent
        self._match = match
        self._labels = tree.packed_labels()
        self._index = NameIndex(self._labels, len(tree), False, set())
        #: The nodes of each name that has several.
        self._repeated: dict[int, list[int]] = {}
        self._note_repeats(self._index.number_all())
        #: The tips of each genus, and the nodes whose names begin alike; see `_head`.
        self._genera: dict[str, list[int]] = {}
        self._heads: dict[str, list[int]] = {}
        self._spellings: dict[str, dict[tuple[int, str], list[int]]] = {}
        self._near_words: dict[str, NearWords] = {}

    def _note_repeats(self, names: array[int]) -> None:
        first = self._index.first
        for node in range(len(names)):
            if names[node] >= 0 and first.items[names[node]] != node:
                self._repeated.setdefault(names[node], [first.items[names[node]]]).append(node)

    def nodes(self, label: str | None) -> list[int]:
        """The nodes that bear a label. A number on an internal node is a support, and no name."""
        name = self._index.find(label) if label else -1
        if not label or name < 0:
            return []
        found = self._repeated.get(name) or [self._index.first.items[name]]
        if label.isdigit():
            return [node for node in found if _is_tip(self._parent, node)]
        if len(found) == 1:
            return found
        key = name_key(label, True)
        return [node for node in found if name_key(self._label(node), True) == key] or found

    def same_tips(self, other: FlatTree) -> tuple[array[int], list[int]]:
        """For each node of another tree, the one tip here with its label or -1; and the tips
        that have none.
        """
        result = self._index.find_all(other.packed_labels())
        found, parent, rest = result, other.parent, []
        for tip in range(len(found)):
            name, found[tip] = found[tip], -1
            if _is_tip(parent, tip):
                node = self._index.first.items[name] if name >= 0 else -1
                if node < 0 or not _is_tip(self._parent, node) or name in self._repeated:
                    rest.append(tip)
                else:
                    found[tip] = node
        return result, rest

    def bearers(self, labels: PackedLabels) -> list[int]:
        """A node for each of the labels that the tree has."""
        return [self._index.first.items[at] for at in self._index.find_all(labels) if at >= 0]

    def genus(self, name: str) -> list[int]:
        """The tips of a genus, in preorder."""
        self._read_labels()
        return self._genera.get(name_key(bare_name(name)), [])

    def resolve(self, text: str, within: Callable[[int], bool] | None = None) -> Match:
        """What a name means here. No guess leads to a node that `within` refuses."""
        if nodes := self.nodes(text):
            return Match(nodes)
        name = parse(text)
        spellings, whole = self._spelled(_head(name)), _key(name.words)
        if nodes := [node for node in spellings.get((IS, whole), ()) if self._may_be(text, node)]:
            return Match(nodes, IS, "spelling")
        if self._match == "exact" or not whole:
            return NOT_FOUND
        family = other_family_name(whole).lower()
        if family and (nodes := self._spelled(family).get((IS, family), [])):
            return Match(nodes, IS, "synonym")
        nodes = [] if name.qualifier else spellings.get((GROUP, whole), [])
        if nodes := sorted({*nodes, *self._genera.get(whole, ())}):
            return Match(nodes, GROUP, "sample")
        if name.species:
            species = _key((name.genus, name.epithet))
            lower = spellings.get((IS, _key((species, name.infraspecific))))
            if nodes := lower or spellings.get((SAMPLE, species), []):
                return Match(nodes, SAMPLE, "sample")
        guess = self._guess(name, within) if self._match == "fuzzy" and name.species else None
        if guess is None and (nodes := self.genus(name.genus)):
            return Match(nodes, MEMBER, "new member", name.species)
        return guess or NOT_FOUND

    def near(self, text: str) -> list[str]:
        """The names that are one slip from a species in its genus, or from an unknown genus."""
        name = parse(text)
        genus, epithet = name_key(name.genus), name.epithet if name.species else ""
        if self.genus(genus):
            epithets = self._words(genus).near(epithet) if epithet else []
            return [f"{name.genus} {near}" for near in epithets if near != epithet]
        genera = self._words("").near(genus) if len(genus) >= _SHORTEST_SLIP else []
        species = [f"{it} {epithet}" for it in genera if epithet in self._words(it).near(epithet)]
        return [near.capitalize() for near in species or genera]

    def _words(self, genus: str) -> NearWords:
        """The epithets of a genus; or, given none, the genera."""
        if genus not in self._near_words:
            tips = self._genera.get(genus, ())
            epithets = [binomial_in(self._label(tip)).rpartition(" ")[2] for tip in tips]
            self._near_words[genus] = NearWords(filter(None, epithets) if genus else self._genera)
        return self._near_words[genus]

    def _guess(self, name: Name, within: Callable[[int], bool] | None) -> Match | None:
        """The one species that is a slip away. An epithet alone moves nothing."""
        near = self.near(name.species) if len(name.epithet) >= _SHORTEST_SLIP - 1 else []
        meant = parse(near[0] if len(near) == 1 else "")
        nodes = self._spelled(_head(meant)).get((SAMPLE, _key(meant.words)), [])
        if not (nodes and meant.species) or (within and not within(nodes[0])):
            return None
        reason = f"a slip in the {'epithet' if meant.genus == name.genus else 'genus'} of {near[0]}"
        return Match(nodes, IS, "guess", reason=reason, alternatives=(name.genus,))

    def _may_be(self, text: str, node: int) -> bool:
        """Whether a node whose label has the words of a name bears that name."""
        label = self._label(node)
        if self._match == "exact" and name_key(bare_name(text)) != name_key(bare_name(label)):
            return False
        return ott_id(text) < 0 or ott_id(label) < 0

    def _label(self, node: int) -> str:
        return self._labels.at(node) or ""

    def _read_labels(self) -> None:
        """File each tip under its genus, and each label that is more than its head under that."""
        for node in range(0 if self._heads else len(self._parent)):
            if node & 0xFFFF == 0xFFFF:
                allow_interrupt()
            label, is_tip = self._label(node), _is_tip(self._parent, node)
            head, genus, end = "", "", plain_binomial_end(label)
            if end:
                head = name_key(label[:end]) if end < len(label) else ""
                genus = label[: word_end(label, 1)].lower()
            elif label and (is_tip or label[0] > "9"):  # and no support
                if is_tip or not (label.isascii() and label.isalnum()):
                    name = parse(label)
                    head, genus = _head(name), name_key(name.genus)
                    if name.start > 0 and name.species:  # a code before it may be a name too
                        self._heads.setdefault(name.words[0].lower(), []).append(node)
                else:
                    head = "".join(split_words(label)[:1]).lower()
            if head:
                self._heads.setdefault(head, []).append(node)
            if genus and is_tip:
                self._genera.setdefault(genus, []).append(node)
        self._heads[""] = []

    def _spelled(self, head: str) -> dict[tuple[int, str], list[int]]:
        """For the names that begin with some words: the nodes that bear each (`IS`), the tips
        whose labels go on from it (`GROUP`), and the tips of each species (`SAMPLE`).
        """
        self._read_labels()
        if head not in self._spellings:
            found = self._spellings[head] = {}
            for node in sorted({*self._heads.get(head, ()), *self.nodes(head)}):
                name = parse(self._label(node))
                keys = {(IS, _key(name.words))}
                if _is_tip(self._parent, node):
                    keys.update([(GROUP, start) for start in _beginnings(name)])
                    if name.species:
                        keys.add((SAMPLE, _key((name.genus, name.epithet))))
                for key in keys:
                    found.setdefault(key, []).append(node)
        return self._spellings[head]


def _head(name: Name) -> str:
    """A species' genus and the first part of its epithet; or any other label's first word."""
    if name.epithet:
        return name_key(f"{name.genus} {name.epithet.partition('-')[0]}")
    return name.words[0].lower() if name.words else ""


def _key(words: tuple[str, ...]) -> str:
    return " ".join(words).lower().replace("-", " ").replace("_", " ").strip()


def _beginnings(name: Name) -> list[str]:
    """The names that a label lies within: its first words, and those from its species on."""
    if name.epithet and not name.species:
        return []  # a hybrid, or a species that is only like the one that it names
    start = name.start if name.species else 0
    end = start + _key((name.genus, name.epithet)).count(" ") + 1 if name.species else 1
    before = [_key(name.words[:stop]) for stop in range(1, start + 1)]
    stops = range(end, len(name.words) + (start > 0))
    return before + [_key(name.words[start:stop]) for stop in stops]


def _is_tip(parent: array[int], node: int) -> bool:
    return node + 1 == len(parent) or parent[node + 1] != node
