"""What NeXML and PhyloXML share: elements that come one tree at a time, and a node's data."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from math import nan
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from dendropy_ancestral._files import limits
from dendropy_ancestral._files.trees.document import Document, excerpt, no_tree
from dendropy_ancestral._files.trees.newick_extras import NO_LENGTH
from dendropy_ancestral._files.trees.nodes import Node, tree_of
from dendropy_ancestral._flat.comments import comment_of, typed

#: The attribute that tells where an element stands. No file can have one of this name.
PLACE = "line and column"
_TREES = ("tree", "network", "phylogeny")

#: Takes each tree and list of OTUs with its parent, and at last what is left of the root.
Reader = Callable[[Element, Element], None]


def text_at(element: Element, path: str = ".") -> str:
    """The first text at a path, with its blanks made single."""
    texts = (" ".join("".join(found.itertext()).split()) for found in element.iterfind(path))
    return next(filter(None, texts), "")


def length_in(document: Document, text: str, element: Element) -> float:
    try:
        return nan if text.lower() in NO_LENGTH else float(text)
    except ValueError:
        problem = f"the branch length {excerpt(text)} is not a number. Correct or remove it."
        raise document.error(element.attrib[PLACE], problem) from None


def support_and_comment(values: Iterable[tuple[str, str, bool]]) -> tuple[str | None, str | None]:
    """From keys, texts and whether each is a support. All but the first support become fields."""
    support, fields = None, {}
    for key, text, is_support in values:
        if is_support and not support and re.fullmatch(r"[\d./eE+-]+", text):
            support = text
        elif key and text:
            fields[key] = typed(text)
    return support, comment_of(fields) or None


def add_tree(document: Document, nodes: Sequence[Node], rooted: bool | None, cure: str) -> None:
    """Add the tree of some nodes in preorder. `cure` says how to name a tip that has no name."""
    tree = tree_of(nodes, rooted)
    tree.underscores = False if any(" " in label for label in tree.labels if label) else None
    for node, label in enumerate(tree.labels):
        if label is None and tree.is_tip(node):
            raise document.error(tree.place(node), f"a tip has no name. {cure}")
    document.add_tree(tree)


def read_xml(document: Document, **readers: Reader) -> None:
    """Add a file's trees to its document, by the reader for its root. Tags lose their prefixes."""
    limits.check_nodes(document.text.count("<clade") + document.text.count("<node "), document.name)
    parser, builder = expat.ParserCreate(), TreeBuilder()
    path: list[Element] = []
    # For each element of the path, the namespaces by their prefixes.
    scopes: list[dict[str, str]] = [{}]

    def place() -> str:
        return f"line {parser.CurrentLineNumber}, column {parser.CurrentColumnNumber + 1}"

    def start(tag: str, attributes: dict[str, str]) -> None:
        own = {key[6:]: value for key, value in attributes.items() if key.startswith("xmlns")}
        scopes.append(scopes[-1] | own)
        prefix, _, name = tag.rpartition(":")
        namespace = scopes[-1].get(prefix, prefix)
        if not path:
            name, attributes["xmlns"] = name.lower(), namespace
            if name not in readers:
                kind = f"it is XML with the root element {excerpt(tag)}, not NeXML or PhyloXML"
                raise no_tree(document.name, kind)
        elif name == "characters" or not path[-1].tag or not _is_own(namespace, path[0]):
            name = ""  # what is in or of a matrix or another vocabulary is dropped as it ends
        elif name in _TREES:
            document.begin_tree()
        stripped = {key: value.strip() for key, value in attributes.items()}
        path.append(builder.start(name, stripped | {PLACE: place()}))

    def end(_: str) -> None:
        root, element = path[0], builder.end(path.pop().tag)
        scopes.pop()
        if element.tag in (*_TREES, "otus") or not path:
            readers[root.tag](element, path[-1] if path else root)
        if element.tag in (*_TREES, "") and path:
            del path[-1][-1]

    def refuse(name: str, *details: object) -> None:
        raise document.error(
            place(),
            f"the XML entity or default attribute of {excerpt(name)} is refused, because its "
            "expansion can exhaust memory or read other files. Remove the DOCTYPE and write the "
            "text out in full.",
        )

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.SkippedEntityHandler = parser.AttlistDeclHandler = refuse
    # The text is decoded already, and blank lines before the declaration do no harm.
    text = re.sub(r"\A\s*<\?xml\s[^>]*\?>", lambda found: re.sub(".", " ", found[0]), document.text)
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        if error.code == expat.errors.codes[expat.errors.XML_ERROR_NO_MEMORY]:
            raise MemoryError from None
        raise document.error(
            place(),
            f"the XML is not well formed: {expat.ErrorString(error.code)}. The file may be "
            'cut off, or a name may hold a bare "&" or "<", which XML writes &amp; and &lt;.',
        ) from None
    if not document.trees:
        reason = "it is NeXML or PhyloXML with no tree element that has nodes, networks aside"
        raise no_tree(document.name, reason)


def _is_own(namespace: str, root: Element) -> bool:
    return namespace in ("", root.get("xmlns")) or root.tag in namespace
