"""Passes over millions of names.

A study has far fewer names than a taxonomy, so its names are the ones to index: one pass
over the taxonomy costs less time and memory than a dictionary of it.
"""

from collections.abc import Collection, Sequence

from dendropy_ancestral._base.progress import allow_interrupt
from dendropy_ancestral._flat.names import name_key, ott_id_start
from dendropy_ancestral._names.likeness import is_within
from dendropy_ancestral._names.words import bare_name

_BITS_A_TEXT = 12
#: Room for this many costs nothing, since it fits the processor's cache.
_FEWEST = 10_000


class Sieve:
    """A Bloom filter of texts by their letters and digits, which makes no new string of a name."""

    def __init__(self, texts: Collection[str], room: int = 0) -> None:
        """`room` is for texts that are added later."""
        self._mask = (1 << int(max(len(texts) + room, _FEWEST) * _BITS_A_TEXT).bit_length()) - 1
        self._bits = bytearray(self._mask // 8 + 1)
        for text in texts:
            self.add(text)

    def add(self, text: str) -> None:
        bit = self._bit(text, 0, len(text))
        if bit >= 0:
            self._bits[bit >> 3] |= 1 << (bit & 7)

    def may_hold(self, name: str, start: int, stop: int) -> bool:
        """Whether a part of a name may be one of the texts. Any that is not ASCII may."""
        bit = self._bit(name, start, stop)
        return bit < 0 or self._bits[bit >> 3] >> (bit & 7) & 1 == 1

    def _bit(self, text: str, start: int, stop: int) -> int:
        code = 0
        for at in range(start, stop):
            letter = ord(text[at])
            if letter > 127 and letter != 0xA0:
                return -1
            if 97 <= letter | 32 <= 122 or 48 <= letter <= 57:
                code = (code * 16777619 + (letter | 32)) & 0x7FFFFFFF
        return (code ^ code >> 13) & self._mask


def keys_of(labels: Sequence[str | None], keep_case: bool) -> list[str]:
    """Each label's key, which is blank where there is no label."""
    return ["" if label is None else name_key(label, keep_case) for label in labels]


def find_names(
    names: Sequence[str | None], wanted: set[str], keep_case: bool, bare: bool
) -> dict[str, list[int]]:
    """The positions of the names, whole or bare, that have each wanted key."""
    found: dict[str, list[int]] = {}
    sieve = Sieve(wanted)
    for position in range(len(names) if wanted else 0):
        if position & 0xFFFF == 0xFFFF:
            allow_interrupt()
        name = names[position]
        if name is not None:
            name = bare_name(name) if bare else name
            last = len(name) - 1
            is_padded = last >= 0 and (name[last] <= " " or name[last] == "_" or name[last] > "~")
            may_be = is_padded or sieve.may_hold(name, max(ott_id_start(name), 0), last + 1)
            if may_be and (key := name_key(name, keep_case)) in wanted:
                found.setdefault(key, []).append(position)
    return found


def find_similar(names: Sequence[str | None], keys: list[str]) -> list[list[tuple[int, int]]]:
    """For each of a few keys, the slips and positions of the names within two slips of it."""
    found: list[list[tuple[int, int]]] = [[] for _ in keys]
    # Two slips seldom spoil both the start and the end of a name.
    starts, ends = [key[:3] for key in keys], [key[max(len(key) - 3, 0) :] for key in keys]
    sieve = Sieve(starts + ends)
    for position in range(len(names) if any(keys) else 0):
        if position & 0xFFFF == 0xFFFF:
            allow_interrupt()
        name = bare_name(names[position] or "")
        size = len(name)
        if size > 5 and not (sieve.may_hold(name, 0, 3) or sieve.may_hold(name, size - 3, size)):
            continue
        name = name_key(name)
        for at in range(len(keys) if size > 2 else 0):
            is_alike = size < 6 or name.startswith(starts[at]) or name.endswith(ends[at])
            if is_alike and is_within(keys[at], name, 1 if size < 8 else 2):
                found[at].append((2 - is_within(keys[at], name, 1), position))
    return found
