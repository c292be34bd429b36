"""Labels that are Python strings only when they are asked for.

Most of the millions of names in a taxonomy only pass from the input to the output. A plain
one is kept as bytes: it has ASCII letters, digits, dots, and gaps that are one blank or underscore.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from dendropy_ancestral._flat.arrays import grown, ints, take
from dendropy_ancestral._flat.names import name_key, ott_id, ott_id_start


def make_room(letters: bytearray, size: int) -> None:
    """Let a buffer hold `size` bytes. Writing by index is several times as fast as `append`."""
    if len(letters) < size:
        letters.extend(bytes(size + size // 8 + 256 - len(letters)))


def label_at(start: int, letters: bytearray, others: list[str]) -> str | None:
    """The label that an entry of `PackedLabels.starts` stands for."""
    if start < 0:
        return None if start == -1 else others[-2 - start]
    end = start
    while letters[end]:
        end += 1
    return letters[start:end].decode("ascii")


def _is_gap(byte: int) -> bool:
    return byte == ord(" ") or byte == ord("_")


def _id_at(letters: bytearray, start: int) -> int:
    """The offset of the OpenTree id that ends a plain label, or -1."""
    at = start
    while letters[at]:
        at += 1
    end = at
    while at > start and ord("0") <= letters[at - 1] <= ord("9"):
        at -= 1
    if at == end or at - start < 3:
        return -1
    at -= 3
    is_id = letters[at] == ord("o") and letters[at + 1] == letters[at + 2] == ord("t")
    return at if is_id and (at == start or _is_gap(letters[at - 1])) else -1


def _short_number(letters: bytearray, at: int) -> int:
    """As `_short_id`, for the digits that end a plain label."""
    number, first = 0, at
    while letters[at] and at - first < 9:
        number = 10 * number + letters[at] - ord("0")
        at += 1
    return -1 if letters[at] or letters[first] == ord("0") else number


def _mixed(code: int, byte: int) -> int:
    """A step of the FNV hash that minds no letter case."""
    return (code ^ (byte | 32)) * 16777619 & 0x3FFFFFFF


def _short_id(label: str) -> int:
    """The OpenTree id that ends a label, if it has up to nine digits and no leading zero; or -1."""
    number = ott_id(label)
    return number if 0 < number < 1_000_000_000 and label[ott_id_start(label) + 3] != "0" else -1


class PackedLabels:
    """A column of labels. Copies share `letters` and `others`, whose items never change."""

    def __init__(self, starts: array[int], letters: bytearray, others: list[str]) -> None:
        #: For each label, its offset in `letters`, or -1 for None, or -2 - its place in `others`.
        self.starts = starts
        #: The plain labels, each followed by a zero.
        self.letters = letters
        self.others = others

    def __reduce__(self) -> tuple[object, ...]:
        """Only the labels in use, since `letters` may be those of a whole taxonomy."""
        return packed, (self.as_list(),)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, node: int) -> str | None:
        if not 0 <= node < len(self.starts):
            raise IndexError(node)
        return self.at(node)

    def at(self, node: int) -> str | None:
        return label_at(self.starts[node], self.letters, self.others)

    def has(self, node: int) -> bool:
        return self.starts[node] != -1

    def put(self, node: int, label: str | None) -> None:
        if label is None:
            self.starts[node] = -1
        else:
            self.starts[node] = -2 - len(self.others)
            self.others.append(label)

    def put_plain(self, node: int, label: str) -> None:
        """As `put`, for a label that is known to be plain."""
        self.starts[node] = len(self.letters)
        self.letters += label.encode("ascii")
        self.letters.append(0)

    def as_list(self) -> list[str | None]:
        return [self.at(node) for node in range(len(self.starts))]

    def copy(self) -> PackedLabels:
        return PackedLabels(grown(self.starts, len(self.starts), -1), self.letters, self.others)

    def picked(self, nodes: array[int]) -> PackedLabels:
        """The labels of some nodes, and None for each -1."""
        return PackedLabels(take(self.starts, nodes), self.letters, self.others)

    def id_start(self, node: int) -> int:
        """As `ott_id_start`, for a node that has a label."""
        start = self.starts[node]
        if start < 0:
            return ott_id_start(self.others[-2 - start])
        at = _id_at(self.letters, start)
        return at - start if at >= 0 else -1

    def may_have_ids(self) -> bool:
        in_letters = b"t" in self.letters and b"ott" in self.letters  # one byte is found at once
        return in_letters or any("ott" in label for label in self.others)

    def ott_id(self, node: int) -> int:
        start = self.starts[node]
        at = _id_at(self.letters, start) if start >= 0 else -1
        number = _short_number(self.letters, at + 3) if at >= 0 else -1
        return number if number >= 0 else ott_id(self.at(node) or "")

    def key_hash(self, node: int) -> int:
        """As the function `key_hash`, and -1 for no label."""
        start = self.starts[node]
        if start < 0:
            return -1 if start == -1 else key_hash(self.others[-2 - start])
        letters = self.letters
        code, at = 0, _id_at(letters, start)
        if at >= 0:
            code = _short_number(letters, at + 3)
            return 2 * code + 1 if code >= 0 else key_hash(self.at(node) or "")
        at = start
        while letters[at]:
            code = _mixed(code, ord(" ") if letters[at] == ord("_") else letters[at])
            at += 1
        may_be_id = letters[start] | 32 == ord("o") and letters[start + 1] | 32 == ord("t")
        is_padded = _is_gap(letters[start]) or _is_gap(letters[at - 1])
        return key_hash(self.at(node) or "") if may_be_id or is_padded else 2 * code

    def is_same(self, node: int, other: PackedLabels, other_node: int) -> bool:
        """Whether two labels are equal."""
        one, two = self.starts[node], other.starts[other_node]
        if one < 0 or two < 0:
            return self.at(node) == other.at(other_node)
        while self.letters[one] and self.letters[one] == other.letters[two]:
            one += 1
            two += 1
        return self.letters[one] == other.letters[two]


def key_hash(label: str) -> int:
    """A number that all labels with one `name_key` share, or -1 if the key is blank.

    An odd one stands for an OpenTree id, and no other key has it.
    """
    number = _short_id(label)
    if number >= 0:
        return 2 * number + 1
    code = _plain_hash(label)
    if code >= 0:
        return 2 * code
    key, code = name_key(label), 0
    if ott_id_start(key) == 0 and _short_id(key) >= 0:
        return 2 * _short_id(key) + 1
    for letter in key:
        code = _mixed(code, ord(letter))
    return 2 * code if key else -1


def _plain_hash(label: str) -> int:
    """The hash of a label that is its own key but for case and underscores, or else -1."""
    code, previous = 0, " "
    for letter in label:
        if not " " <= letter <= "~" or (letter in " _" and previous in " _"):
            return -1
        code, previous = _mixed(code, ord(" ") if letter == "_" else ord(letter)), letter
    may_be_id = previous in "0123456789" and (label[0] in "oO" or ott_id_start(label) >= 0)
    return -1 if previous in " _" or may_be_id else code


def packed(labels: Sequence[str | None]) -> PackedLabels:
    """Strings that exist already stay as they are."""
    result = PackedLabels(ints(len(labels), -1), bytearray(), [])
    for node, label in enumerate(labels):
        result.put(node, label)
    return result


def joined_labels(columns: Sequence[PackedLabels]) -> PackedLabels:
    whole = PackedLabels(ints(sum(map(len, columns)), -1), bytearray(), [])
    node = 0
    for column in columns:
        for index in range(len(column.starts)):
            start = column.starts[index]
            if start >= 0:
                whole.starts[node] = start + len(whole.letters)
            elif start < -1:
                whole.put(node, column.others[-2 - start])
            node += 1
        whole.letters += column.letters
        if len(whole.letters) > 0x7FFFFFFF:
            raise MemoryError
    return whole
