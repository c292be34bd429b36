"""What particular programs add to Newick: marks and fields in comments, GTDB names, and tags."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from math import isfinite

from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._flat.names import ott_id_start
from dendropy_ancestral._flat.tree import FlatTree

#: What R, Python and others write where a branch has no length.
NO_LENGTH = frozenset(("", "na", "nan", "-nan", "none", "null"))

# These patterns are compiled on first use, by the cache of `re`: most files need none.
_ROOTING = r"(?i)\[\s*&\s*(U(?:nrooted)?|R(?:ooted)?)\s*[\],]"
_WEIGHT = r"(?i)\[\s*&\s*W(?:eight)?(?![^\s=\d.\]-])[\s=]*([^\],]*(?:,\d+)?)"
_FIELD = r"""(\[&|,)\s*%s=(?:"([^"]*)"|'([^']*)'|([^,\]{]*))(?=[,\]])"""
_SUPPORT = r"[\d./eE+-]*\d[\d./eE+-]*"
_BRACE_TAG = r"(?:\{[^{}();\n]*\}|<[^<>();\n]*=[^<>();\n]*>)(?=\s*(?:[,):;\[{<#$]|\Z))"
_PAML_TAG = r"[#$] ?\d{1,2}(?:\.\d+)?"
_NETWORK_FIELDS = r"(?::[\d.eE+-]*){1,2}"


def blanked(word: str) -> str:
    """An unquoted word with blanks for its underscores, except those of a GTDB name.

    >>> blanked("Mus_musculus"), blanked("s__Bacillus_A_cereus")
    ('Mus musculus', 's__Bacillus_A cereus')
    """
    if "__" not in word or not re.match(r"(?:[\d.]+[:_-])?[dkpcofgst]__", word):
        return word.replace("_", " ")
    kept = r"((?<![A-Za-z0-9])[dkpcofgst]__|_[A-Z]{1,2}(?![A-Za-z0-9]))|_"
    return re.sub(kept, lambda found: found[1] or " ", word)


def truth(word: object) -> bool | None:
    """What a word for yes or no says, or None if it is neither."""
    said = str(word).lower()
    return said in ("true", "yes", "1") or (False if said in ("false", "no", "0") else None)


def without_comments(text: str) -> str:
    return re.sub(r"\[[^\[\]]*\]", "", text)


def gives_way(label: str) -> bool:
    """Whether a clade's label is a support or an id, and so says less than a name beside it."""
    no_name = r"(?i)[a-z_ .#<>-]{0,15}\d[\d./|_ e%+-]*|root|-?nan?|n/a|none|null|noname|[\W_]+"
    return ott_id_start(label) < 0 and bool(re.fullmatch(no_name, label))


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
        problem = f"the weight {excerpt(weight[1])} is not a number, so the tree has none."
        document.doubt("weight", weight.start(), problem, "Write it as [&W 0.5] or [&W 1/2].")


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


def is_brace_tag(text: str, at: int) -> bool:
    """Whether HyPhy's ``{tag}`` or Mesquite's ``<key = value>`` opens here, within no name."""
    return re.compile(_BRACE_TAG).match(text, at) is not None


def tag_end(document: Document, at: int, label: str | None) -> int:
    """The offset behind a tag that follows a label or a length, or `at` if there is none."""
    text = document.text
    found = re.compile(_BRACE_TAG).match(text, at)
    if not found and (found := re.compile(rf"{_PAML_TAG}|'{_PAML_TAG}'").match(text, at)):
        document.doubt("PAML tag", at, _tag_left_out(found[0], label))
    if not found and "#" in (label or ""):  # a hybrid edge's support and inheritance: #H1:1::0.4
        found = re.compile(_NETWORK_FIELDS).match(text, at)
    return found.end() if found else at


def settle_paml_tags(document: Document, tagged: Sequence[tuple[FlatTree, list[int]]]) -> None:
    """Cut the tags from labels such as ``Homo#1``. On tips, they may be parts of the names.

    That is decided once for the file, so that a sample has one name in all its trees.
    """
    clades, tips = [], []
    tells_apart = False
    for tree, nodes in tagged:
        stems = {}
        for node in nodes:
            found = re.fullmatch(rf"(|.*\S)({_PAML_TAG})", tree.labels[node] or "")
            if found and not tree.is_tip(node):
                clades.append((tree, node, found))
            elif found and found[1]:
                tips.append((tree, node, found))
                stems[node] = found[1]
        uses = Counter(stems.get(node, label) for node, label in enumerate(tree.labels))
        tells_apart = tells_apart or any(uses[stem] > 1 for stem in stems.values())
    # PAML has few classes of branches. With no other sign of it, only its usual one counts.
    has_sign = "PAML tag" in document.doubts or bool(clades)
    form = r".*[#$]\d(?:\.\d+)?" if has_sign else r"[^\W\d][\w .-]*(?<!\d)#1"
    are_tags = not tells_apart and all(re.fullmatch(form, found[0]) for _, _, found in tips)
    for tree, node, found in tips + clades if are_tags else clades:
        tree.labels[node] = found[1] or None
        document.doubt("PAML tag", (tree, node), _tag_left_out(found[2], found[1]))
    for tree, node, found in () if are_tags else tips:
        if re.fullmatch(r"[\w .-]*[#$][1-3]", found[0]):
            problem = f"{excerpt(found[0])} was read as a whole name."
            cure = f"If {excerpt(found[2])} is a PAML branch tag, put a blank before it."
            document.doubt("numbered name", (tree, node), problem, cure)


def _tag_left_out(tag: str, label: str | None) -> str:
    problem = f"{excerpt(tag)} after {excerpt(label) if label else 'a clade'} was left out"
    return f"{problem} as a PAML branch tag. To keep it, put the whole name in single quotes."
