"""A Newick file: trees, and what people and programs put between them."""

import re

from dendropy_ancestral._base.errors import counted
from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._files.trees.newick_extras import read_marks, settle_paml_tags
from dendropy_ancestral._files.trees.newick_parser import NewickParser
from dendropy_ancestral._flat.tree import FlatTree

# PHYLIP starts with the number of trees, and PAML with those of tips and trees.
_TREE_COUNT = re.compile(r"(?:\d{1,9}[ \t]+)?(\d{1,9})[ \t]*\n\s*(?=[(\[])")
# OrthoFinder and others put a tree's name before it, on its line or on one like FASTA's.
_TITLE = r">[ \t]*(\S.*)\n\s*(?=[(\[])|([^\s(),:;\['\"=]+)(?:[ \t]*[:=][ \t]*|[ \t]+)(?=\(|\[&)"
# R and spreadsheets put a whole tree in quotes.
_QUOTED_TREE = r'"(?=\([^"\n]*;"(?!\s*;))'
_PREFIX = f"{_TITLE}|{_QUOTED_TREE}"


def read_newick(document: Document) -> None:
    """Add the trees of a Newick file to its document."""
    text = document.text
    parser = NewickParser(document)
    count = None
    at = 0
    while (start := parser.skip(at)) < len(text):
        if text[start] == ";":
            at = start + 1
        elif text.startswith(("#", "//"), start):
            if text[start : start + 6].upper() == "#NEXUS":
                problem = "NEXUS follows Newick here. Put each format in its own file."
                raise document.error(start, problem)
            line_end = text.find("\n", start)
            at = len(text) if line_end < 0 else line_end
        elif not document.trees and (header := _TREE_COUNT.match(text, start)):
            count, at = header, header.end()
        else:
            prefix = text[start] != "(" and re.compile(_PREFIX).match(text, start)
            document.begin_tree((prefix[1] or prefix[2]) if prefix else None)
            start = parser.skip(prefix.end()) if prefix else start
            tree = parser.parse(start)
            if text[parser.end - 1] != ";":
                _check_open_end(document, start, tree)
            read_marks(document, tree, at, start)
            document.add_tree(tree)
            at = parser.end + bool(prefix and prefix[0] == '"')
    settle_paml_tags(document, parser.tagged)
    if count and int(count[1]) != len(document.trees):
        problem = (
            f"the first line announces {counted(int(count[1]), 'tree')}, but the file holds "
            f"{len(document.trees):,}. Check that it is complete."
        )
        document.doubt("count", count.start(), problem)


def _check_open_end(document: Document, start: int, tree: FlatTree) -> None:
    """A missing last semicolon is harmless, unless it lets stray text pass for a name."""
    text = document.text
    if len(tree) == 1:
        raise document.error(
            start,
            f"{excerpt(text[start:].strip())} is not a Newick tree. Remove the text, or end it "
            "with a semicolon if it is a tree of one tip.",
        )
    last = text.rfind(")")
    if tree.labels[0] and re.match(r"\)[ \t]*\n\s*\w", text[last : last + 200]):
        problem = (
            f"the tree has no semicolon, so {excerpt(tree.labels[0])} on a later line was read "
            "as the name of its root. Add the semicolon where the tree ends."
        )
        document.doubt("end", last, problem)
