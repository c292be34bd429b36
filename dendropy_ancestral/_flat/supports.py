"""Branch supports as numbers on one scale, wherever and however a program wrote them."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Mapping
from functools import cache
from math import nan

from dendropy_ancestral._flat.comments import fields, remarks
from dendropy_ancestral._flat.tree import FlatTree

#: The fields that hold a support, best first: BEAST's, MrBayes's, ASTRAL's two, those of
#: no one program, NHX's and FigTree's.
SUPPORT_FIELDS = (
    *("posterior", "prob", "pp1", "localpp"),
    *("support", "bootstrap", "ufboot", "bs", "pp", "confidence"),
    *("b", "label"),
)

# These patterns are compiled on first use, by the cache of `re`.
_LAST_NUMBER = r"(?:.*[/|])?\s*([<>]?)((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)\s*(%?)\s*"
_FIELD = r"(\w+)=([^;,\]]*)"
#: Sums of sampled probabilities come out a little over 1.
_ROUNDING = 1.001
#: Among so many counts of replicates, two are all but sure to be equal.
_SURE_TO_REPEAT = 50


def support_values(tree: FlatTree) -> array[float] | None:
    """Each inner branch's support from 0 to 1, or NaN. None if no branch has one.

    The scale is told from the tree's largest value. Labels and each field of the comments
    have a scale of their own, as one may hold bootstraps and another posteriors.
    """
    result: array[float] | None = None
    for column in _columns(tree).values():
        if scale := _scale(list(column.values())):
            result = result or array("d", [nan]) * len(tree)
            for node, value in column.items():
                result[node] = min(value / scale, 1.0)
    return result


def support_number(text: str) -> float:
    """The number that counts in a support as it is written, or NaN."""
    return found[1] if (found := _in_label(text)) else nan


def _columns(tree: FlatTree) -> dict[str, dict[int, float]]:
    """The numbers as written, by node, for each place that they were written in."""
    columns: dict[str, dict[int, float]] = {}
    if not (tree.supports or tree.comments):
        return columns
    in_label = cache(_in_label)
    for node in range(1, len(tree)):
        if tree.is_tip(node):
            continue
        found = in_label(text) if tree.supports and (text := tree.supports[node]) else None
        if not found and tree.comments and (text := tree.comments[node]):
            found = _in_comment(text)
        if found:
            columns.setdefault(found[0], {})[node] = found[1]
    return columns


def _in_label(text: str) -> tuple[str, float] | None:
    if "=" in text:
        return _in_fields(dict(re.findall(_FIELD, text)))
    return _first_number([("", text)])


def _in_comment(comment: str) -> tuple[str, float] | None:
    """A field counts before a remark, as in RAxML's ``:0.12[100]``."""
    return _in_fields(fields(comment)) or next(filter(None, map(_in_label, remarks(comment))), None)


def _in_fields(values: Mapping[str, object]) -> tuple[str, float] | None:
    folded = {key.lower(): value for key, value in values.items()}
    return _first_number((key, str(folded[key])) for key in SUPPORT_FIELDS if key in folded)


def _first_number(texts: Iterable[tuple[str, str]]) -> tuple[str, float] | None:
    """Of ``95/100`` the last counts, and ``<50`` is a hair less than 50."""
    for place, text in texts:
        if found := re.fullmatch(_LAST_NUMBER, text):
            value = float(found[2]) * (1 - 1e-6 if found[1] == "<" else 1)
            return ("%", value / 100) if found[3] else (place, value)
    return None


def _scale(values: list[float]) -> int:
    """The value of full support, or 0 for numbers such as test statistics and node ids."""
    largest = max(values)
    if largest <= 100 * _ROUNDING:
        return 1 if largest <= _ROUNDING else 100
    are_counts = largest <= 1000 and all(value.is_integer() for value in values)
    are_ids = len(set(values)) == len(values) >= _SURE_TO_REPEAT
    return 1000 if are_counts and not are_ids else 0
