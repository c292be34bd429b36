"""Find a table's taxa again: by their ids, or by their names and lineages."""

from __future__ import annotations

from array import array
from functools import reduce

from dendropy_ancestral._files.vocabulary import (
    SUSPECT_WORDS,
    is_filler,
    is_placeholder,
    is_unplaced,
)
from dendropy_ancestral._flat.arrays import IntList, IntMap, ints
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS

#: The number of a blank id.
BLANK = -1
_CODES = 1 << 16
_SUSPECT_CODES = bytearray(_CODES)
for _word in SUSPECT_WORDS:
    _SUSPECT_CODES[reduce(lambda code, letter: 31 * code + letter, _word.encode(), 1) % _CODES] = 1


class IdIndex:
    """The rows of ids. A decimal id is its own number, and any other gets a negative one."""

    def __init__(self) -> None:
        self.row_of = IntMap()
        self.texts = [""]
        # What R, Python and databases write for no value.
        self.number_of = dict.fromkeys(("", "NA", "NULL", "None", "nan", "\\N"), BLANK)

    def number(self, text: str) -> int:
        # pandas writes a column that has blanks as floats.
        is_float = len(text) > 2 and text[len(text) - 2] == "." and text.endswith("0")
        digits = text[: len(text) - 2] if is_float else text
        value = 0 if 0 < len(digits) < 10 and (len(digits) == 1 or digits[0] != "0") else -1
        for letter in digits:
            value = 10 * value + ord(letter) - 48 if value >= 0 and "0" <= letter <= "9" else -1
        if value < 0:
            value = self.number_of.setdefault(text, -1 - len(self.texts))
            if value == -1 - len(self.texts):
                self.texts.append(text)
        return value

    def text(self, number: int) -> str:
        return str(number) if number >= 0 else self.texts[-1 - number]

    def numbers(self, texts: list[str]) -> array[int]:
        numbers = result = ints(len(texts), 0)
        for at in range(len(texts)):
            numbers[at] = self.number(texts[at])
        return result

    def add(self, texts: list[str], rows: array[int]) -> int:
        """Give ids to rows, unless they are blank or taken. Returns the first such row, or -1."""
        refused = -1
        for at in range(len(texts)):
            number, row = self.number(texts[at]), rows[at]
            if row >= 0 and (number == BLANK or self.row_of.setdefault(number, row) != row):
                refused = row if refused < 0 else refused
        return refused

    def parents(self, numbers: array[int]) -> array[int]:
        """The parent of each row, from the number of its id. It is -1 for the row itself too."""
        rows = result = ints(len(numbers), -1)
        for at in range(len(numbers)):
            row = self.row_of.get(numbers[at])
            rows[at] = row if row != at else -1
        return result

    def find(self, texts: list[str]) -> array[int]:
        """The row of each id, or -1."""
        rows = result = ints(len(texts), -1)
        for at in range(len(texts)):
            rows[at] = self.row_of.get(self.number(texts[at]))
        return result

    def unused(self) -> list[str]:
        """The ids, other than decimal ones, that were seen but belong to no row."""
        return [self.texts[at] for at in range(1, len(self.texts)) if self.row_of.get(-1 - at) < 0]


def negatives(numbers: array[int]) -> list[int]:
    """Where the numbers below 0 stand."""
    return [at for at in range(len(numbers)) if numbers[at] < 0]


def names_no_taxon(name: str, key: str) -> bool:
    """`is_placeholder`, for a name and its key. Only a word's hash may make it worth the time."""
    code, has_words, is_suspect = 1, False, False
    for letter in key:
        if "a" <= letter <= "z" or "0" <= letter <= "9":
            code, has_words = (31 * code + ord(letter)) & (_CODES - 1), True
        else:
            is_suspect, code = is_suspect or _SUSPECT_CODES[code] == 1, 1
    is_suspect = is_suspect or _SUSPECT_CODES[code] == 1
    return (is_suspect or not has_words or name.endswith("__")) and is_placeholder(name)


def taxon_at(place: int) -> int:
    """The taxon that a place is in."""
    return place if place >= -1 else -3 - place


class Nesting:
    """A taxon is a name at a rank under a parent, so that homonyms never merge.

    A place is a taxon, or -1 for the top. Lower numbers are the incertae sedis of those.
    """

    def __init__(self) -> None:
        self.names: list[str] = []
        self.ranks: list[str] = []
        self.flags = bytearray()
        self.parents, self.lines = IntList(), IntList()
        #: The line that is being read.
        self.line = 0
        #: The first taxon of a name, and a later one of its rank under another parent.
        self.twins: list[tuple[int, int]] = []
        # Most names occur once, and need no key but their hash.
        self.first = IntMap()
        self.later: dict[str, int] = {}

    def child(self, place: int, rank: str, name: str) -> int:
        """The taxon of a name, new if need be. A placeholder gives a place in the parent."""
        if not name:
            return place
        key, parent = name_key(name), taxon_at(place)
        if names_no_taxon(name, key):
            return -3 - parent if is_unplaced(name) else place
        is_marked = len(name) > 3 and (name[len(name) - 1] == "X" or name[len(name) - 3] == "_")
        if is_marked and parent >= 0 and is_filler(name, self.names[parent]):
            return place
        return self.add(place, rank, name, key)

    def add(self, place: int, rank: str, name: str, key: str) -> int:
        """The taxon of a name and its key, whatever the name says."""
        parent, new, code = taxon_at(place), len(self.names), hash(key) & 0x3FFFFFFF
        first = self.first.setdefault(code, new)
        while first != new and self.names[first] != name and name_key(self.names[first]) != key:
            code += 1  # another name has this hash
            first = self.first.setdefault(code, new)
        if first != new:
            if self.parents.items[first] == parent and self.ranks[first] == rank:
                return first
            known = self.later.setdefault(f"{parent} {rank}\t{key}", new)
            if known != new:
                return known
            if self.ranks[first] == rank:
                self.twins.append((first, new))
        self.names.append(name)
        self.ranks.append(rank)
        self.flags.append(0 if place == parent else INCERTAE_SEDIS)
        self.parents.push(parent)
        self.lines.push(self.line)
        return new
