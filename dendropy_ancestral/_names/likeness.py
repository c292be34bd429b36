"""How alike two Latin words are."""

from collections.abc import Iterable

#: The endings that an epithet takes with the gender of its genus, or of a person it honours.
_ENDINGS = ("iae", "ii", "ae", "us", "um", "is", "os", "on", "a", "e", "i")
#: Reading all the words this many times costs what an index of them does.
_SCANS = 200


def stem(epithet: str) -> str:
    """An epithet without its ending.

    >>> {stem(word) for word in ("niger", "nigra", "nigrum")}, stem("smithii")
    ({'nigr'}, 'smith')
    """
    size = len(epithet)
    for ending in _ENDINGS:
        if size > len(ending) + 2 and epithet.endswith(ending):
            size -= len(ending)
            break
    if size > 3 and epithet[size - 2] == "e" and epithet[size - 1] == "r":
        return epithet[: size - 2] + "r"
    return epithet[:size]


def is_within(one: str, other: str, slips: int, here: int = 0, there: int = 0) -> bool:
    """Whether so many letters added, dropped, changed or swapped turn one word into another.

    The words are compared from the letters `here` and `there` on.
    """
    if abs(len(one) - here - len(other) + there) > slips:
        return False
    while here < len(one) and there < len(other) and one[here] == other[there]:
        here += 1
        there += 1
    if here == len(one) or there == len(other):
        return True
    if not slips:
        return False
    has_two = here + 1 < len(one) and there + 1 < len(other)
    is_swap = has_two and one[here] == other[there + 1] and one[here + 1] == other[there]
    return (
        is_within(one, other, slips - 1, here + 1, there + 1)
        or is_within(one, other, slips - 1, here + 1, there)
        or is_within(one, other, slips - 1, here, there + 1)
        or (is_swap and is_within(one, other, slips - 1, here + 2, there + 2))
    )


def _keys(word: str) -> list[str]:
    """A word, its stem, and the word less each letter. Words that are near share one."""
    return [word, stem(word)] + [word[:at] + word[at + 1 :] for at in range(len(word))]


class NearWords:
    """Finds the words that are one slip or an ending away from another, even among very many."""

    def __init__(self, words: Iterable[str]) -> None:
        self._words = list(dict.fromkeys(words))
        self._index: dict[str, list[str]] = {}
        self._scans = 0

    def near(self, word: str) -> list[str]:
        """In alphabetical order, with the word itself if it is there."""
        root, found = stem(word), []
        start = root[: len(root) - 1]
        for other in self._candidates(word):
            if is_within(word, other, 1) or (other.startswith(start) and stem(other) == root):
                found.append(other)
        return sorted(found)

    def _candidates(self, word: str) -> list[str]:
        self._scans += 1
        if min(self._scans, len(self._words)) < _SCANS:
            return self._words
        if not self._index:
            for other in self._words:
                for key in _keys(other):
                    self._index.setdefault(key, []).append(other)
        return list({other for key in _keys(word) for other in self._index.get(key, ())})
