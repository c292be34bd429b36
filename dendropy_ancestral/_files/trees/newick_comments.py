"""What the comments of Newick say: a tree's rooting and weight, supports, and labels."""

from __future__ import annotations

import re
from contextlib import suppress
from math import isfinite

from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._files.trees.newick_extras import gives_way
from dendropy_ancestral._flat.tree import FlatTree

# These patterns are compiled on first use, by the cache of `re`: most files need none.
_ROOTING = r"(?i)\[\s*&\s*(U(?:nrooted)?|R(?:ooted)?)\s*[\],]"
_WEIGHT = r"(?i)\[\s*&\s*W(?:eight)?(?![^\s=\d.\]-])[\s=]*([^\],]*(?:,\d+)?)"
_FIELD = r"""(\[&|,)\s*%s=(?:"([^"]*)"|'([^']*)'|([^,\]{]*))(?=[,\]])"""
_SUPPORT = r"[\d./eE+-]*\d[\d./eE+-]*"


def read_marks(document: Document, tree: FlatTree, start: int, end: int) -> None:
    """Take the comments before a tree, and of those ``[&R]``, ``[&U]`` and ``[&W 1/2]``."""
    text = document.text
    if text.find("&", start, end) < 0:
        return
    tree.tree_comment = "".join(re.compile(r"\[&[^\[\]]*\]").findall(text, start, end)) or None
    if marks := re.compile(_ROOTING).findall(text, start, end):
        tree.unrooted = any(mark[0] in "Uu" for mark in marks)
        tree.rooted = not tree.unrooted
    if weight := re.compile(_WEIGHT).search(text, start, end):
        numerator, slash, denominator = weight[1].partition("/")
        with suppress(ValueError, ZeroDivisionError):
            if isfinite(value := float(numerator) / float(denominator if slash else 1)):
                tree.weight = value
                return
        problem = f"the weight {excerpt(weight[1])} is not a number, so the tree was read as having"
        document.doubt("weight", weight.start(), f"{problem} none. Write [&W 0.5] or [&W 1/2].")


def read_comments(tree: FlatTree, comments: list[str | None], telling: list[int]) -> None:
    """Give a tree its comments, less the supports and labels that the `telling` nodes have."""
    supports: list[str | None] = [None] * len(tree)
    numbers = {}
    for node in dict.fromkeys(telling):
        comment = comments[node] or ""
        label = tree.labels[node]
        is_tip = tree.is_tip(node)
        label_is_support = not is_tip and bool(label and re.fullmatch(_SUPPORT, label))
        if not is_tip and (not label or gives_way(label)):  # FigTree moves labels into comments
            name, comment = _take(comment, "!name")
            if not (name or label):
                name, comment = _take(comment, "label")
            if name:
                tree.labels[node], supports[node] = name, label if label_is_support else None
        support, rest = _take(comment, "support")
        if not label_is_support and re.fullmatch(_SUPPORT, support):
            supports[node], comment = support, rest
        comments[node] = comment or None
        if number := re.search(rf"(?<![^\]])\[({_SUPPORT})\]", comment):
            numbers[node] = number
    # RAxML writes supports as [100]. Where tips have such numbers too, they number the edges.
    if not any(map(tree.is_tip, numbers)):
        for node, number in numbers.items():
            if node and not supports[node] and not re.fullmatch(_SUPPORT, tree.labels[node] or ""):
                supports[node] = number[1]
                comments[node] = number.string.replace(number[0], "", 1) or None
    tree.supports = supports if any(supports) else None
    tree.comments = comments if any(comments) else None


def _take(comment: str, key: str) -> tuple[str, str]:
    """The value of a field as it is written, and the comment without that field."""
    found = re.search(_FIELD % key, comment) if key in comment else None
    if not found:
        return "", comment
    before, after = comment[: found.start()], comment[found.end() :]
    if found[1] == "[&":
        after = after[1:] if after[0] == "]" else "[&" + after[1:]
    return (found[2] or found[3] or found[4] or "").strip(), before + after
