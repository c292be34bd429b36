"""Flat trees as Newick or NEXUS text that DendroPy, TreeSwift, Biopython and FigTree read."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import chain, islice

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._files.output import COMPRESSED_SUFFIXES
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.trees.newick_writer import NewickWriter, quoted, spelled
from dendropy_ancestral._flat.tree import FlatTree

SCHEMAS = ("newick", "nexus")
_NEXUS_SUFFIXES = (".nex", ".nexus", ".nxs")
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"


def schema_for(path: AnyPath) -> str:
    """The format that a file name asks for.

    >>> schema_for("birds.nex.gz"), schema_for("birds.tre")
    ('nexus', 'newick')
    """
    stem, suffix = os.path.splitext(os.fsdecode(path).lower())
    if suffix in COMPRESSED_SUFFIXES:
        suffix = os.path.splitext(stem)[1]
    return "nexus" if suffix in _NEXUS_SUFFIXES else "newick"


def format_trees(trees: Sequence[FlatTree], schema: str = "newick") -> str:
    """The text of a file that holds some trees, with all that their branches carry."""
    return "".join(tree_texts(trees, schema))


def tree_texts(
    trees: Iterable[FlatTree], schema: str = "newick", plain: bool = False, for_r: bool = False
) -> Iterator[str]:
    """The same, a tree at a time. Unless the trees are a sequence, all must have the same tips.

    A `plain` file has no comments. It is also `for_r`, which spells names as R's ape reads them.
    """
    if schema not in SCHEMAS:
        raise InputError(f"cannot write the format {schema!r}: choose 'newick' or 'nexus'.")
    style = _Style(schema == "nexus", plain, plain or for_r)
    for text in _nexus_file(trees, style) if style.in_nexus else map(style.line, trees):
        yield text.replace("\r", " ").replace("\0", " ")


class _Style:
    """How the trees of one file are written."""

    def __init__(self, in_nexus: bool, plain: bool, for_r: bool) -> None:
        self.in_nexus, self.plain, self.for_r = in_nexus, plain, for_r
        #: The number of each tip, if there is a TRANSLATE command.
        self.numbers: dict[str, str] = {}
        self._cached_word = cache(self.word)  # drawn trees repeat their names

    def line(self, tree: FlatTree) -> str:
        text = self.newick(tree)
        if len(tree) == 1 and tree.labels[0] and not (text[0].isalpha() or text[0] == "'"):
            bare = self.word(tree.underscores, tree.is_species_list, tree.labels[0])
            text = quoted(tree.labels[0]) + text[len(bare) :]  # so that it is not <xml or //
        return f"{'' if self.plain else _marks(tree, tree.rooted)}{text}\n"

    def newick(self, tree: FlatTree) -> str:
        has_own_comments = tree.comments or tree.supports  # those of ages are fit to write
        if tree.ages and not self.plain:
            tree = tree.changed(comments=tree.ages.comments(tree.comments))
        if tree.supports:
            tree = _with_supports(tree, tree.supports)
        comments = [] if self.plain else list(tree.comments or ())
        if has_own_comments:
            comments = [x and _one_comment(x) for x in comments]
        word = partial(self._cached_word, tree.underscores, tree.is_species_list)
        special = word if self.for_r or tree.is_species_list else None
        writer = NewickWriter(tree.packed_labels(), bool(tree.underscores), self.in_nexus, special)
        text = writer.text(tree.parent, tree.lengths, comments or None)
        if "\r" in text or "\0" in text:
            warn(f"{tree.source}: a carriage return or zero byte in a name was written as a blank.")
        return text

    def word(self, underscores: bool | None, is_species_list: bool, label: str) -> str:
        """In R and in a species list, an underscore stands for a blank and needs no quotes."""
        if label in self.numbers:
            return self.numbers[label]
        if not (self.for_r or (is_species_list and "_" in label)):
            return spelled(label, bool(underscores), self.in_nexus)
        if self.for_r:  # ape cannot read a quote within a name
            label = label.replace(" ", "_").replace("'", "\u2019")
        bare = spelled(label.replace("_", " "), True, self.in_nexus)
        return quoted(label) if bare.startswith("'") else bare


def _marks(tree: FlatTree, rooted: bool) -> str:
    """The comments before a tree. TreeSwift allows a blank only where there is just one."""
    rooting = "[&U]" if tree.unrooted else "[&R]" if rooted else ""
    if tree.weight is not None:
        return f"{rooting}[&W {tree.weight!r}]"
    return rooting and rooting + " "


def _with_supports(tree: FlatTree, supports: Sequence[str | None]) -> FlatTree:
    """The tree with each support as a clade's label or, if that is taken, as a field."""
    from dendropy_ancestral._flat.comments import comment_of, with_fields

    labels, comments = list(tree.labels), list(tree.comments or [None] * len(tree))
    for node, support in enumerate(supports):
        if not support:
            continue
        if not labels[node] and not tree.is_tip(node):
            labels[node] = support
            continue
        others = comments[node] or ""
        if "support=" in others:
            others = with_fields(others, {"support": None}) or ""
        is_number = re.fullmatch(_NUMBER, support)
        comments[node] = others + (
            f"[&support={support}]" if is_number else comment_of({"support": support})
        )
    return tree.changed(labels=labels, comments=comments)


def _one_comment(comment: str) -> str:
    """A node's fields in one comment, on one line: other readers keep only the last comment."""
    if "\n" in comment:
        comment = re.sub(r"\s*\n\s*", " ", comment)
    if comment.count("[") == 1 == comment.count("]"):
        return comment
    if re.fullmatch(r"(?:\[&[^&\[\]][^\[\]]*\])+", comment):
        return comment.replace("][&", ",")
    from dendropy_ancestral._flat.comments import with_fields

    return with_fields(comment, {}) or ""


def _nexus_file(trees: Iterable[FlatTree], style: _Style) -> Iterator[str]:
    """TreeSwift needs each tree on one line and no TRANSLATE; numeric names need TAXLABELS."""
    rest = iter(trees)
    first = list(rest if isinstance(trees, Sequence) else islice(rest, 1))
    words: dict[str, str] = {}
    for tree in first:
        for node, label in enumerate(tree.labels):
            if label and tree.is_tip(node) and label not in words:
                words[label] = style.word(tree.underscores, tree.is_species_list, label)
    yield f"#NEXUS\nBEGIN TAXA;\n\tDIMENSIONS NTAX={len(words)};\n\tTAXLABELS\n\t\t"
    yield "\n\t\t".join(words.values()) + "\n\t;\nEND;\nBEGIN TREES;\n"
    if style.for_r and any(word.startswith("'") for word in words.values()):
        # Only in this command does ape take the quotes off a name.
        style.numbers = {label: str(number) for number, label in enumerate(words, 1)}
        pairs = (f"\t\t{number} {word}" for number, word in enumerate(words.values(), 1))
        yield "\tTRANSLATE\n" + ",\n".join(pairs) + "\n\t;\n"
    taken = {"taxlabels", "translate", "info"}  # TreeSwift's other keys
    for number, tree in enumerate(chain(first, rest), 1):
        # TreeSwift keeps one tree a title, and starts it at the first "(".
        title = re.sub(r"[\s()]+", " ", tree.title or "").strip() or f"tree{number}"
        while title.lower().replace(" ", "_") in taken:
            title += f"_{number}"
        taken.add(title.lower().replace(" ", "_"))
        yield _tree_command(tree, title, style.newick(tree))
    yield "END;\n"


def _tree_command(tree: FlatTree, title: str, newick: str) -> str:
    marks = _marks(tree, True)
    # After "= [&R]", TreeSwift deletes the blank behind every comma, even inside a name.
    hides_mark = ", " in newick and marks == "[&R] " and any(", " in x for x in tree.labels if x)
    equals = f"{marks}= " if hides_mark else f"= {marks}"
    return f"\tTREE {title if title.isidentifier() else quoted(title)} {equals}{newick}\n"
