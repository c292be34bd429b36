"""Integer arrays: `array.array` when interpreted, C memory views when compiled."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import TypeVar

Item = TypeVar("Item")


def ints(size: int, value: int) -> array[int]:
    """An array that holds `value` `size` times."""
    return array("i", [value]) * size


def counting(size: int) -> array[int]:
    """The array 0, 1, ... `size` - 1."""
    result = ints(size, 0)
    view = result
    for index in range(size):
        view[index] = index
    return result


def grown(old: array[int], size: int, value: int) -> array[int]:
    """A longer copy of an array, filled up with `value`."""
    new = ints(size, value)
    view = new
    view[: len(old)] = old
    return new


def take(values: array[int], positions: array[int]) -> array[int]:
    """The values at some positions, and -1 for a position of -1."""
    result = ints(len(positions), -1)
    picked = result
    for index in range(len(positions)):
        if positions[index] >= 0:
            picked[index] = values[positions[index]]
    return result


def items_at(items: list[Item], positions: Sequence[int]) -> list[Item]:
    return [items[position] for position in positions]


def count_of(values: array[int], wanted: int) -> int:
    """As `array.count`, which makes an object of each value."""
    count = 0
    for index in range(len(values)):
        count += values[index] == wanted
    return count


def largest(values: array[int]) -> int:
    """The largest value, or -1 if none is larger."""
    found = -1
    for index in range(len(values)):
        found = max(found, values[index])
    return found


def find_leader(leader: array[int], item: int) -> int:
    """The find of union-find, with path halving. A set's leader is its own leader."""
    while leader[item] != item:
        leader[item] = leader[leader[item]]
        item = leader[item]
    return item


class IntList:
    """A list of C integers. Its first `size` items are in use, and may be read directly."""

    def __init__(self) -> None:
        self.items = ints(16, 0)
        self.size = 0

    def push(self, value: int) -> None:
        if self.size == len(self.items):
            self.reserve(2 * self.size)
        self.items[self.size] = value
        self.size += 1

    def reserve(self, room: int) -> None:
        """Make room for so many items in all."""
        if room > len(self.items):
            self.items = grown(self.items, room, 0)

    def sort(self) -> None:
        """A merge sort of the runs that are in order already, so few runs take linear time."""
        size = self.size
        if self._run_end(0, size) >= size:
            return
        if len(self.items) < 2 * size:
            self.reserve(2 * size)
        source, merges = 0, 2
        while merges > 1:  # to and fro between the items and the room behind them
            start, stop, merges = source, source + size, 0
            while start < stop:
                middle = self._run_end(start, stop)
                end = self._run_end(middle, stop)
                self._merge(start, middle, end, start + size - 2 * source)
                start, merges = end, merges + 1
            source = size - source
        for index in range(source):
            self.items[index] = self.items[source + index]

    def _run_end(self, at: int, stop: int) -> int:
        while at + 1 < stop and self.items[at] <= self.items[at + 1]:
            at += 1
        return min(at + 1, stop)

    def _merge(self, one: int, middle: int, end: int, start: int) -> None:
        other = middle
        for target in range(start, start + end - one):
            if other == end or (one < middle and self.items[one] <= self.items[other]):
                self.items[target] = self.items[one]
                one += 1
            else:
                self.items[target] = self.items[other]
                other += 1

    def pop(self) -> int:
        self.size -= 1
        return self.items[self.size]

    def to_array(self) -> array[int]:
        result = array("i")
        result.frombytes(memoryview(self.items)[: self.size].cast("B"))
        return result


class Buckets:
    """Positions grouped by key, in order: key k has ``items[start[k]:start[k + 1]]``.

    Positions with a negative key are left out.
    """

    def __init__(self, keys: array[int], key_count: int) -> None:
        self.start = ints(key_count + 1, 0)
        self._fill(keys, key_count)

    def _fill(self, keys: array[int], key_count: int) -> None:
        for position in range(len(keys)):
            if keys[position] >= 0:
                self.start[keys[position]] += 1
        for key in range(key_count):
            self.start[key + 1] += self.start[key]
        self.items = ints(self.start[key_count], 0)
        for position in range(len(keys) - 1, -1, -1):
            if keys[position] >= 0:
                self.start[keys[position]] -= 1
                self.items[self.start[keys[position]]] = position


class IntMap:
    """A map from C integers to rows, by double hashing. Keys in a run stay side by side.

    A dictionary of strings follows three or four pointers for each look-up, and at millions of
    names each one misses the processor's cache. This table follows one.
    """

    def __init__(self) -> None:
        self.pairs = ints(32, -1)
        self.size = 0

    def get(self, key: int) -> int:
        """The row of a key, or -1."""
        return self.pairs[self._find(key) + 1]

    def setdefault(self, key: int, row: int) -> int:
        at = self._find(key)
        if self.pairs[at + 1] >= 0:
            return self.pairs[at + 1]
        self.pairs[at], self.pairs[at + 1] = key, row
        self.size += 1
        if 4 * self.size > len(self.pairs):
            self._grow()
        return row

    def _find(self, key: int) -> int:
        mask = len(self.pairs) // 2 - 1
        slot, step = key & mask, (key >> 4 ^ key >> 15) | 1
        while self.pairs[2 * slot + 1] >= 0 and self.pairs[2 * slot] != key:
            slot = (slot + step) & mask
        return 2 * slot

    def _grow(self) -> None:
        old = self.pairs
        self.pairs = ints(2 * len(old), -1)
        for source in range(0, len(old), 2):
            if old[source + 1] >= 0:
                at = self._find(old[source])
                self.pairs[at], self.pairs[at + 1] = old[source], old[source + 1]
