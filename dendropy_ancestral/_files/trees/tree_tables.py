"""A table with trees in its cells, such as the trace that RevBayes writes."""

from __future__ import annotations

import re

from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._files.trees.newick_extras import read_marks, settle_paml_tags
from dendropy_ancestral._files.trees.newick_parser import NewickParser

#: A cell that starts as a tree does and is this long needs no end to be taken for one.
_SURELY_A_TREE = 10_000
_MOST_HEADING_ROWS = 4


def separator_of(head: str) -> str:
    """What parts the cells of a table of trees, from its start. Empty for any other text."""
    at = head.find("(")
    start = head.rfind("\n", 0, at) + 1
    above = [line for line in head[:start].split("\n") if line.strip()]
    row = head[start:].partition("\n")[0].rstrip(" ")
    # A Newick tree may follow its title, or a line of other things.
    follows_title = not above and row.count("\t", 0, at) < 2
    follows_line = row.startswith(("(", "[")) and "\t" not in row
    if at < 0 or len(above) > _MOST_HEADING_ROWS or follows_title or follows_line:
        return ""
    separator = next((mark for mark in "\t,; " if mark in (above or [row])[-1]), "")
    for cell in _cells(separator).finditer(row) if separator else ():
        is_whole = cell["end"] and row[cell.end() :].lstrip('"')[:1] in ("", " ", separator)
        if "," in cell[0] and (is_whole or len(cell[0]) > _SURELY_A_TREE):
            return separator
    return ""


def _cells(separator: str) -> re.Pattern[str]:
    """Finds the cells that start as a tree does."""
    bare = {"\t": r"[^;\t\n]*", ";": "(?!)"}.get(separator, r"[^;\s]*")
    marks = r"(?:\[&[^\[\]\n]*\] ?)*"
    tree = rf"(?P<tree>\()(?(1)[^;\n]*|{bare})(?P<end>;?)"
    return re.compile(rf'(?<![^{separator}\n])(")?{marks}{tree}')


def read_tree_table(document: Document, separator: str) -> None:
    """Add the trees of a table to its document, row by row."""
    parser, cells = NewickParser(document), _cells(separator)
    headings = {""}
    for row in re.finditer(r"(?m)^[^#\n].*", document.text):
        before = len(document.trees)
        for cell in cells.finditer(document.text, max(row.start(), parser.end), row.end()):
            if not cell["end"] or cell.start() < parser.end:  # a quoted ";" ends no tree
                continue
            document.begin_tree()
            tree = parser.parse(cell.start("tree"))
            read_marks(document, tree, cell.start(), cell.start("tree"))
            if len(document.trees) > before:
                problem = "the row holds several trees, and all were read. If one column is meant"
                document.doubt("columns", cell.start(), f"{problem}, remove the others.")
            document.add_tree(tree)
        line = row[0].strip("\t,; ")
        if not document.trees:
            headings.add(line)
        elif parser.end <= row.start() and line not in headings and line[0] != "#":
            problem = f"the row {excerpt(line)} holds no whole tree, so the file may be cut off."
            raise document.error(row.start(), problem, "Remove the row.")
    settle_paml_tags(document, parser.tagged)
