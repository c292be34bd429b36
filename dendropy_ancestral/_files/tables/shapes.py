"""What the cells of a column look like, whatever its heading says."""

from __future__ import annotations

import re
from collections.abc import Sequence

from dendropy_ancestral._files.vocabulary import ANY_RANK

_ENDING = r"(?:[aeiox]|[aeiouy]s|[ue]m|[oe]n|[eoua]r|[np]s)"

#: A rank before a name, as in ``g__Bacillus``, ``D_5__Bacillus`` and ``g:Bacillus``.
PREFIX = rf"(?:[a-zA-Z]{{1,2}}|D_\d+|)__|(?:tax=)?(?:[dkpcofgst]|{ANY_RANK}):"
PREFIXED = r"(?:\w{0,4}__|(?:tax=)?[dkpcofgst]:).*"
NUMBER = r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?%?"
WHOLE_NUMBER = r"\d+(?:\.0)?"
YES_OR_NO = "(?i:yes|no|true|false)"
#: One capitalised word that ends as Latin names do, and one that ends as those of groups do.
LATIN = rf"(?!{YES_OR_NO}$)(?:[A-Z][a-zë]+{_ENDING}|[A-Z]{{2,}}(?i:{_ENDING})|{PREFIXED})"
GROUP = rf"[A-Z](?i:[a-zë]+(?:a|ae|i|es))|{PREFIXED}"
FAMILY = r"(?i:[a-zë]+(?:idae|aceae))(?:\.| \(.*)?"
EPITHET = rf"[a-zë-]{{2,}}{_ENDING}"
BINOMIAL = (
    rf"(?:[A-Z][a-zë]+(?: \(\w+\))?[ _](?:[×x] ?)?{EPITHET}|"
    r"(?i:[a-z]+[ _][a-z]+(?:[ai]|u[sm]|is|ae)))"
    r"(?:[ _][a-z.]+)*(?: \(?[^\Wa-z\d]\D*(?:\.\D*|[12]\d{3}\)?))?"
)
#: Names with marks between them. Only semicolons are marks enough without a second sign.
LINEAGE = (
    rf"{PREFIXED}[;|,] ?{PREFIXED}|[^\W\d][^;]*;(?: ?[^\sa-z\d].*|\S*|\S+;.*)|"
    rf"(?!.*\.\w+$)(?:[A-Z][^|/>]*|{FAMILY})([|/>])(?:[^|/>]+\1)+[^|/>]*|"
    rf"(?:[a-z]+/){{2,}}[A-Za-z]+_{EPITHET}"
)
RANK_WORD = rf"(?i:{ANY_RANK}|variety|form|no rank|unranked|ssp|issf)"


def are(shape: str, cells: Sequence[str], share: float = 0.6) -> bool:
    """Whether there are cells, and a share of them has a shape.

    >>> are(BINOMIAL, ["Mus_musculus", "Poa annua L."]), are(BINOMIAL, ["Red kangaroo rat 7"])
    (True, False)
    """
    matches = re.compile(shape).fullmatch
    return bool(cells) and sum(bool(matches(cell[:300])) for cell in cells) >= share * len(cells)


def first_word(cell: str) -> str:
    return cell.replace("_", " ").partition(" ")[0].lower()
