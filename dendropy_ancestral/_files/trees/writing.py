"""Flat trees as Newick or NEXUS text that DendroPy, TreeSwift, Biopython and FigTree read."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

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
    if schema not in SCHEMAS:
        raise InputError(f"cannot write the format {schema!r}: choose 'newick' or 'nexus'.")
    text = _nexus_file(trees) if schema == "nexus" else "".join(map(_newick_line, trees))
    if "\r" in text or "\0" in text:
        tree = next((t for t in trees if re.search("[\r\0]", _newick(t, False))), trees[0])
        warn(f"{tree.source}: a carriage return or zero byte in a name was written as a blank.")
        text = text.replace("\r", " ").replace("\0", " ")
    return text


def _newick_line(tree: FlatTree) -> str:
    text = _newick(tree, False)
    if len(tree) == 1 and tree.labels[0] and not (text[0].isalpha() or text[0] == "'"):
        bare = _word(tree.labels[0], tree, False)
        text = quoted(tree.labels[0]) + text[len(bare) :]  # so that it is not <xml or //
    return f"{_marks(tree, tree.rooted)}{text}\n"


def _marks(tree: FlatTree, rooted: bool) -> str:
    """The comments before a tree. TreeSwift allows a blank only where there is just one."""
    rooting = "[&U]" if tree.unrooted else "[&R]" if rooted else ""
    if tree.weight is not None:
        return f"{rooting}[&W {tree.weight!r}]"
    return rooting and rooting + " "


def _newick(tree: FlatTree, in_nexus: bool) -> str:
    if tree.ages:
        tree = tree.changed(comments=tree.ages.comments(tree.comments))
    if tree.supports:
        tree = _with_supports(tree, tree.supports)
    comments = tree.comments and _single_comments(tree.comments)
    words = None
    if tree.is_species_list:
        words = {label: _word(label, tree, in_nexus) for label in tree.labels if label}
    writer = NewickWriter(tree.packed_labels(), bool(tree.underscores), in_nexus, words)
    return writer.text(tree.parent, tree.lengths, comments or None)


def _word(label: str, tree: FlatTree, in_nexus: bool) -> str:
    """An underscore in a species list stands for a blank, so it needs no quotes."""
    if tree.is_species_list and "_" in label:
        bare = spelled(label.replace("_", " "), True, in_nexus)
        return quoted(label) if bare.startswith("'") else bare
    return spelled(label, bool(tree.underscores), in_nexus)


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


def _single_comments(comments: list[str | None]) -> list[str | None]:
    """Most need no change, as those of a dated tree, and one look at them all shows that."""
    present = list(filter(None, comments))
    text = "".join(present)
    if "\n" not in text and text.count("[") == len(present) == text.count("]"):
        return comments
    return [comment and _one_comment(comment) for comment in comments]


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


def _nexus_file(trees: Sequence[FlatTree]) -> str:
    """TreeSwift needs each tree on one line and no TRANSLATE; numeric names need TAXLABELS."""
    words: dict[str, str] = {}
    for tree in trees:
        for node, label in enumerate(tree.labels):
            if label and tree.is_tip(node) and label not in words:
                words[label] = _word(label, tree, True)
    return "\n".join(
        [
            "#NEXUS",
            "BEGIN TAXA;",
            f"\tDIMENSIONS NTAX={len(words)};",
            "\tTAXLABELS",
            "\t\t" + "\n\t\t".join(words.values()),
            "\t;",
            "END;",
            "BEGIN TREES;",
            *map(_tree_command, trees, _titles(trees)),
            "END;\n",
        ]
    )


def _tree_command(tree: FlatTree, title: str) -> str:
    marks, newick = _marks(tree, True), _newick(tree, True)
    # After "= [&R]", TreeSwift deletes the blank behind every comma, even inside a name.
    hides_mark = ", " in newick and marks == "[&R] " and any(", " in x for x in tree.labels if x)
    equals = f"{marks}= " if hides_mark else f"= {marks}"
    return f"\tTREE {title if title.isidentifier() else quoted(title)} {equals}{newick}"


def _titles(trees: Sequence[FlatTree]) -> list[str]:
    """A title for each tree. TreeSwift keeps one tree a title, and starts it at the first "("."""
    titles = []
    taken = {"taxlabels", "translate", "info"}  # TreeSwift's other keys
    for number, tree in enumerate(trees, 1):
        title = re.sub(r"[\s()]+", " ", tree.title or "").strip() or f"tree{number}"
        while title.lower().replace(" ", "_") in taken:
            title += f"_{number}"
        taken.add(title.lower().replace(" ", "_"))
        titles.append(title)
    return titles
