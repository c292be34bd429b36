"""Read a tree file of any format, told from its content."""

from __future__ import annotations

import os
import re

from dendropy_ancestral._files import limits
from dendropy_ancestral._files.signatures import binary_kind, text_kind
from dendropy_ancestral._files.source import AnyPath, decode, display_name, read_bytes, read_head
from dendropy_ancestral._files.trees.document import Document, excerpt, no_tree
from dendropy_ancestral._files.trees.newick import read_newick
from dendropy_ancestral._files.trees.tree_tables import read_tree_table, separator_of
from dendropy_ancestral._flat.tree import FlatTree

_HEAD = 1 << 16
_TREE_FILE = r"(?i)\.(tree?s?|treefile|nwk|newick|nex\w*|json|xml)\b"
_TREE_KEY = r'"(?:nex:)?nexml"\s*:\s*\{|"(?:newick|subtree)"\s*:\s*"|"arguson"\s*:'


def read_tree_file(path: AnyPath) -> list[FlatTree]:
    """The trees of a file, or of standard input for ``-``. There is at least one."""
    name = display_name(path)
    data = read_bytes(stored_path(path), limits.MAX_TREE_BYTES)
    if kind := binary_kind(data):
        raise no_tree(name, f"it seems to be {kind}")
    text = decode(data, name)
    del data  # it is as large as the text
    return parse_trees(text, name)


def stored_path(path: AnyPath) -> AnyPath:
    """The file to open for a path: ``study.json`` stands in for an absent ``study@tree.json``."""
    folder, file = os.path.split(os.fsdecode(path))
    found = "@" in file and re.fullmatch(r"(.+)@.+(\.json(?:\.\w+)?)", file)
    study = os.path.join(folder, found[1] + found[2]) if found else ""
    return study if study and os.path.exists(study) and not os.path.exists(path) else path


def parse_trees(text: str, name: str) -> list[FlatTree]:
    """The trees in a text. `name` is how messages call it.

    >>> parse_trees("(Felis_catus,'Lynx lynx')Felidae;", "cats.tre")[0].labels
    ['Felidae', 'Felis catus', 'Lynx lynx']
    """
    limits.check_bytes(len(text), name, limits.MAX_TREE_BYTES)
    document, form = Document(text, name), format_of(text)
    with limits.memory_guard(name):
        if form == "newick":
            read_newick(document)
        elif form == "table":
            read_tree_table(document, separator_of(_after_comments(text)))
        elif form == "nexus":
            from dendropy_ancestral._files.trees.nexus import NexusReader

            (reader := NexusReader()).read(document)
            reader.finish()
        elif form == "xml":
            from dendropy_ancestral._files.trees.xml_trees import read_xml

            read_xml(document)
        elif form == "json":
            from dendropy_ancestral._files.trees.json_trees import parse_json

            return parse_json(text, name)
    if not document.trees:
        raise no_tree(name, "it has only comments or empty statements" if form else _describe(text))
    return document.finish()


def looks_like_trees(text: str) -> bool:
    """Whether a text, or its first lines, is a tree file, sound or not, rather than a table."""
    form = format_of(text)
    if form != "newick":
        return form is not None
    body = _after_comments(text)
    if body.startswith("("):  # a table's title may start with a remark in parentheses
        return not re.match(r"\([^(),:\n]*\)(?:[ \t]*\n\s*\w|[ \t]+\w+[ ,\t])", body)
    return bool(re.match(r"\[|\d+(?:[ \t]+\d+)?[ \t]*\n\s*[(\[]|(?:'.*'|[^\s,;]+);\s*\Z", body))


def holds_trees(path: AnyPath) -> bool:
    """Whether a file exists and starts as a tree file does, sound or not. It never warns."""
    text = read_head(path, _HEAD << 4)
    form = format_of(text)
    if form == "xml":
        return bool(re.search(r"(?i)<(?:\w+:)?(?:nexml|phyloxml)\b", text))
    if form == "json":
        return bool(re.search(_TREE_KEY, text))
    if form == "newick" and not looks_like_trees(text):  # a title may stand before the tree
        return bool(re.search(r"(?m)^[^\t\n(,]*\t?\([^\t\n]*,[^\t\n]*(?:;\"?$|\Z)", text))
    return form is not None


def format_of(text: str) -> str | None:
    """The format that a text starts in, if it may be one of trees."""
    if text.startswith("("):
        return "newick"
    if text_kind(text):
        return None
    body = _after_comments(text)
    if re.match(r"(?i)#\s?nexus\b|begin\s+\w+\s*;|u?tree\s[^=\n]{1,200}=\s*[(\[]", body):
        return "nexus"
    if re.match(r"<[?!]|<[\w:.-]+[\s>/]", body):
        return "xml"
    if re.match(r'\{\s*["}]|\[\s*\{\s*"', text[:_HEAD].lstrip()):
        return "json"
    if separator_of(body):
        return "table"
    # Whatever may be a faulty tree goes to the parser, which can say where the fault is.
    is_tree_soon = re.search(r"\([^\n(,]*,[^\n)]*\)[^\n;]*;|;\s*\Z", body[:1000])
    is_tree_later = re.search(r"(?m)^[ \t]*[(\[]|\A(?:'.*'|\S+);", body)
    return "newick" if is_tree_soon or is_tree_later or (not body and text.strip()) else None


def _after_comments(text: str) -> str:
    """The start of a text, from the first thing that is not blank or a plain comment."""
    skipped = re.compile(r"(?:[\s\ufeff]+|\[[^\[\]]*\]|(?:#(?!\s?(?i:nexus)\b)|//).*){1,999}")
    at = 0
    while found := skipped.match(text, at):
        at = found.end()
    return text[at : at + _HEAD]


def _describe(text: str) -> str:
    if kind := text_kind(text):
        return f"it seems to be {kind}"
    lines = _after_comments(text).splitlines()
    if not lines:
        return "it is empty"
    if all(re.search(_TREE_FILE, line) for line in lines[:3]):
        return "it seems to be a list of tree files, which is what --list takes"
    is_table = len(lines) > 1 and any(all(mark in x for x in lines[:2]) for mark in "\t,;")
    kind = "a table" if is_table else "plain text"
    return f"it seems to be {kind}, and starts with {excerpt(lines[0])}"
