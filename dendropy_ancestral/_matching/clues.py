"""The ways in which the words of a label may stand for a species."""

from __future__ import annotations

from typing import NamedTuple

from dendropy_ancestral._matching.epithets import (
    OPEN,
    first_binomial,
    follows_initial,
    has_epithet,
    is_disowned,
    is_host,
    is_open,
    own_words,
)
from dendropy_ancestral._matching.matched import IS, MEMBER, SAMPLE
from dendropy_ancestral._names.words import is_wordy

#: A shorter epithet at the end of a word is there by chance.
_SHORTEST_TAIL = 5


class Clue(NamedTuple):
    """Its words are in lower case."""

    #: A genus, the start of one, or a blank.
    genus: str
    #: Blank if the label is not of a species.
    epithet: str
    #: `IS` if the label has no other word, and otherwise `SAMPLE`; `MEMBER` if it has ``sp.``.
    kind: int
    #: The initial of the species, where the epithet is that of a subspecies.
    initial: str = ""
    #: The words ran together, so they must be right as they stand.
    is_cut: bool = False


def clues_in(label: str) -> list[Clue]:
    """The likeliest comes first.

    >>> [clue[:2] for clue in clues_in("M. musculus 12") + clues_in("Mus muscullus")]
    [('m', 'musculus'), ('mus', 'muscullus')]
    """
    words = own_words(label)
    start = first_binomial(words)
    if start >= 0 and is_open(words, start):
        return [Clue(words[start].lower(), "", MEMBER)]
    if not OPEN.isdisjoint(map(str.lower, words)) or is_host(words, 0):
        return []
    if start >= 0:
        return [] if is_disowned(words, start, start + 2) else _of_binomial(words, start)
    named = [at for at, word in enumerate(words) if is_wordy(word) and not word.isupper()]
    small = next((at for at in named if words[at].islower()), 0)
    if not named or is_disowned(words, small, small + 1):
        return []
    if follows_initial(words, small):
        return [_of_initials(words, small)]
    return _of_one_word(words, named[0])


def _of_binomial(words: list[str], start: int) -> list[Clue]:
    genus, epithet = words[start].lower(), words[start + 1].lower()
    kind = IS if len(words) == 2 else SAMPLE
    clues = [Clue(genus, epithet, kind)]
    if words[start].islower():  # or a species and a subspecies, with no genus
        clues.insert(0, Clue("", genus, SAMPLE))
    if has_epithet(words, start + 1):  # or an epithet in two parts
        whole = epithet + words[start + 2].lower()
        clues.append(Clue(genus, whole, IS if len(words) == 3 else SAMPLE))
    return clues


def _of_initials(words: list[str], epithet: int) -> Clue:
    """``M. musculus``, ``M. m. domesticus`` or ``Mus m. domesticus``."""
    before = words[epithet - 1]
    if epithet > 1 and before.islower() and words[epithet - 2].isalpha():
        kind = IS if len(words) == 3 else SAMPLE
        return Clue(words[epithet - 2].lower(), words[epithet], kind, before)
    return Clue(before.lower(), words[epithet], IS if len(words) == 2 else SAMPLE)


def _of_one_word(words: list[str], at: int) -> list[Clue]:
    """An epithet, two words that ran together as in ``Mmusculus``, or a higher taxon."""
    word, kind = words[at].lower(), IS if len(words) == 1 else SAMPLE
    cuts = range(len(word) - _SHORTEST_TAIL, 0, -1)
    joined = [Clue(word[:cut], word[cut:], kind, is_cut=True) for cut in cuts]
    if words[at].islower():
        return [Clue("", word, kind), *joined]
    clues = [*joined, Clue(word, "", kind)]
    if at + 1 < len(words) and is_wordy(words[at + 1]):  # an epithet with a capital
        clues.insert(0, Clue(word, words[at + 1].lower(), IS if len(words) == 2 else SAMPLE))
    return clues
