"""A number for each name among some labels, found without making strings of them."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import cast

from dendropy_ancestral._base import progress
from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._flat.arrays import IntList, ints
from dendropy_ancestral._flat.names import name_key, ott_id_start, shown
from dendropy_ancestral._flat.packed import PackedLabels, joined_labels, key_hash
from dendropy_ancestral._flat.tree import FlatTree


class NameIndex:
    """A hash table with linear probing, which takes labels a batch at a time.

    At millions of names each look-up misses the processor's cache. The slots of a batch are
    read ahead, so that their misses overlap; `IntMap` takes four times as long.
    """

    def __init__(
        self, labels: PackedLabels, expected: int, keep_case: bool, cased_keys: set[str]
    ) -> None:
        self.labels = labels
        self.keep_case = keep_case
        #: Names that one tree spells in two letter cases, so that case tells them apart.
        self.cased_keys = cased_keys
        self.ignores_case = not keep_case and not cased_keys
        #: For each name, the first of the labels that has it.
        self.first = IntList()
        #: Pairs of a hash and a name's number.
        self.slots = ints(2 << (expected * 10 // 7 + 8).bit_length(), -1)
        self.codes = ints(256, -1)
        self.read_ahead = 0

    def key(self, label: str) -> str:
        key = name_key(label, self.keep_case)
        return name_key(label, True) if self.cased_keys and key in self.cased_keys else key

    def find(self, label: str) -> int:
        """The number of a name, or -1."""
        code = key_hash(label)
        slot = self._home(code)
        while self.slots[slot + 1] >= 0:
            if self.slots[slot] == code and self._has_key_of(self.slots[slot + 1], label):
                break
            slot = self._next(slot)
        return self.slots[slot + 1]

    def number_all(self) -> array[int]:
        """Number the names in order of first use. Returns each label's, or -1 for a blank."""
        return self._numbers(self.labels, True)

    def find_all(self, labels: PackedLabels) -> array[int]:
        return self._numbers(labels, False)

    def _numbers(self, labels: PackedLabels, adds: bool) -> array[int]:
        size = len(labels)
        result = ints(size, -1)
        numbers = result
        for node in range(size):
            if node & 0xFF == 0:
                self._hash_batch(labels, node, min(256, size - node))
            if node & 0xFFFF == 0xFFFF:
                progress.report("Matching names", node, size)
            code = self.codes[node & 0xFF]
            if code < 0:
                continue
            slot = self._slot(code, labels, node)
            numbers[node] = self.slots[slot + 1]
            if adds and numbers[node] < 0:
                self.slots[slot] = code
                self.slots[slot + 1] = numbers[node] = self.first.size
                self.first.push(node)
                if self.first.size > len(self.slots) // 8 * 3:
                    self._grow()
        return result

    def _hash_batch(self, labels: PackedLabels, start: int, count: int) -> None:
        for index in range(count):
            self.codes[index] = labels.key_hash(start + index)
        total = 0
        for index in range(count):
            total ^= self.slots[self._home(self.codes[index])]
        self.read_ahead = total  # or the compiler would drop the loop

    def _home(self, code: int) -> int:
        return (code * 0x4F1BBCDD >> 24) * 2 & len(self.slots) - 1

    def _next(self, slot: int) -> int:
        return (slot + 2) & len(self.slots) - 1

    def _slot(self, code: int, labels: PackedLabels, node: int) -> int:
        """The slot that has a label's name, or the empty one where it belongs."""
        slot = self._home(code)
        while self.slots[slot + 1] >= 0:
            name = self.slots[slot + 1]
            if self.slots[slot] == code and (
                (code & 1 and self.ignores_case)  # an id's hash is exact
                or self.labels.is_same(self.first.items[name], labels, node)
                or self._has_key_of(name, labels.at(node) or "")
            ):
                break
            slot = self._next(slot)
        return slot

    def _has_key_of(self, name: int, label: str) -> bool:
        return self.key(self.labels.at(self.first.items[name]) or "") == self.key(label)

    def _grow(self) -> None:
        old = self.slots
        self.slots = ints(2 * len(old), -1)
        for source in range(0, len(old), 2):
            if old[source + 1] >= 0:
                slot = self._home(old[source])
                while self.slots[slot + 1] >= 0:
                    slot = self._next(slot)
                self.slots[slot], self.slots[slot + 1] = old[source], old[source + 1]


class Names:
    """The names of some trees, numbered in order of first use, with a spelling for each."""

    def __init__(self, trees: Sequence[FlatTree], cased_keys: set[str]) -> None:
        labels = joined_labels([tree.packed_labels() for tree in trees])
        keep_case = any(tree.case_sensitive for tree in trees)
        self.index = NameIndex(labels, max(map(len, trees), default=0), keep_case, cased_keys)
        #: The name of each node of the trees.
        self.taxon = self.index.number_all()
        self.packed = labels.picked(self.index.first.items[: self.index.first.size])
        #: Keys that turn out to need their case.
        self.clashes: set[str] = set()
        self._check(trees, labels)

    @property
    def spellings(self) -> Sequence[str]:
        return cast("Sequence[str]", self.packed)

    def key(self, label: str) -> str:
        return self.index.key(label)

    def find(self, label: str) -> int:
        """The number of a name, or -1."""
        return self.index.find(label)

    def __contains__(self, label: object) -> bool:
        return self.find(str(label)) >= 0

    def _check(self, trees: Sequence[FlatTree], labels: PackedLabels) -> None:
        """Look for tips with no name and for repeats, and settle the spellings."""
        taxon, last_use, root = self.taxon, ints(len(self.packed), -1), 0
        has_ids = labels.may_have_ids()
        is_settled = ints(len(self.packed) * has_ids, 0)
        for tree in trees:
            parent = tree.parent
            for node in range(len(parent)):
                name = taxon[root + node]
                if name < 0:
                    if node + 1 == len(parent) or parent[node + 1] != node:
                        raise InputError(f"{tree.source}, {tree.place(node)}: a tip has no name")
                    continue
                if last_use[name] >= root:
                    self._repeat(tree, last_use[name] - root, node)
                elif has_ids and not is_settled[name] and labels.id_start(root + node) > 0:
                    is_settled[name] = self._respell(name, labels, root + node)
                last_use[name] = root + node
            root += len(parent)

    def _respell(self, name: int, labels: PackedLabels, node: int) -> bool:
        """A name says more than a bare id. Return whether the spelling has one now."""
        label = labels.at(node) or ""
        spelling = shown(label)
        if spelling is not label and labels.starts[node] >= 0:
            self.packed.put_plain(name, spelling)
        elif spelling is not label or node != self.index.first.items[name]:
            self.packed.put(name, spelling)
        return spelling is label or ott_id_start(spelling) > 0

    def _repeat(self, tree: FlatTree, earlier: int, node: int) -> None:
        one, other = tree.labels[earlier] or "", tree.labels[node] or ""
        places = f"{tree.place(earlier)} and {tree.place(node)}"
        if name_key(one, True) != name_key(other, True):
            if not self.clashes:
                warn(
                    f"{one!r} and {other!r} differ only in letter case, and are read as two taxa",
                    f"See {tree.source}, {places}. If they are one taxon, remove one.",
                )
            self.clashes.add(name_key(one))
            return
        spelled = "" if one == other else f", the second time as {other!r}"
        cure = "keep one tip for each taxon, as --merge-samples (merge_samples=True) does"
        if not (tree.is_tip(earlier) and tree.is_tip(node)):
            cure = "rename one, or set internal labels to 'ignore' if they are not taxa"
        if tree.is_taxonomy:
            cure = "a taxonomy names each taxon once, so rename one or give it as a table with ids"
        raise InputError(f"{tree.source}: the name {one!r} is repeated{spelled} ({places}); {cure}")
