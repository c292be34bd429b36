"""What the cells of a column look like, whatever its heading says."""

import re
from collections.abc import Callable, Sequence

from dendropy_ancestral._files.vocabulary import ANY_RANK

#: A pattern for a whole cell, or a test of one.
Shape = str | Callable[[str], bool]

_ENDING = r"(?:[aeiox]|[aeiouy]s|[ue]m|[oe]n|[eoua]r|[np]s)"

#: A rank before a name, as in ``g__Bacillus``, ``D_5__Bacillus`` and ``g:Bacillus``.
PREFIX = rf"(?:[a-zA-Z]{{1,2}}|D_\d+|)__|(?:tax=)?(?:[dkpcofgst]|{ANY_RANK}):"
PREFIXED = r"(?:\w{0,4}__|(?:tax=)?[dkpcofgst]:).*"
NUMBER = r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?%?"
YES_OR_NO = "(?i:yes|no|true|false)"
#: One capitalised word that ends as Latin names do, and one that ends as those of groups do.
LATIN = rf"(?!{YES_OR_NO}$)(?:[A-Z][a-zë]+{_ENDING}|[A-Z]{{2,}}(?i:{_ENDING})|{PREFIXED})"
GROUP = rf"[A-Z](?i:[a-zë]+(?:a|ae|i|es))|{PREFIXED}"
EPITHET = rf"[a-zë-]{{2,}}{_ENDING}"
#: Names with marks between them. Only semicolons are marks enough without a second sign.
LINEAGE = (
    rf"{PREFIXED}[;|,] ?{PREFIXED}|[^\W\d][^;]*;(?: ?[^\sa-z\d].*|\S*|\S+;.*)|"
    rf"(?!.*\.\w+$)(?:[A-Z][^|/>]*|[a-z]+ae)([|/>])(?:[^|/>]+\1)+[^|/>]*|"
    rf"(?:[a-z]+/){{2,}}[A-Za-z]+_{EPITHET}"
)
STATUS = r"(?i:accepted|valid|.*synonym|superseded .*|nomen .*)"
RANK_WORD = rf"(?i:{ANY_RANK}|variety|form|no rank|unranked|ssp|issf)"


def is_binomial(cell: str) -> bool:
    """Whether a cell is a species' name with a Latin ending, and perhaps an author.

    >>> [is_binomial(x) for x in ("Mus_musculus", "Poa annua L.", "Red fox 7", "Black rat")]
    [True, True, False, False]
    """
    from dendropy_ancestral._names.parsing import parse  # a list of files need not wait for it

    name = parse(cell)
    is_alone = all(word.islower() and word.isalpha() for word in name.rest) and name.start == 0
    return is_alone and bool(re.fullmatch(EPITHET, name.epithet))


def are(shape: Shape, cells: Sequence[str], share: float = 0.6) -> bool:
    """Whether there are cells, and a share of them has a shape."""
    fits = re.compile(shape).fullmatch if isinstance(shape, str) else shape
    return bool(cells) and sum(bool(fits(cell[:300])) for cell in cells) >= share * len(cells)
