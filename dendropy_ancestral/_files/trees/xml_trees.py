"""What NeXML and PhyloXML share: a stream of elements, and the flat tree that their nodes make."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from math import nan
from typing import NamedTuple
from xml.parsers import expat

from dendropy_ancestral._files import limits
from dendropy_ancestral._files.trees.document import Document, excerpt, no_tree
from dendropy_ancestral._files.trees.newick_extras import NO_LENGTH
from dendropy_ancestral._files.trees.nodes import Node, tree_of
from dendropy_ancestral._flat.comments import comment_of, typed


class Element(NamedTuple):
    #: Without its namespace prefix.
    tag: str
    attributes: dict[str, str]
    place: str
    offset: int
    #: By their prefixes.
    namespaces: dict[str, str]
    children: list[Element]
    characters: list[str]

    @property
    def text(self) -> str:
        """With its blanks made single."""
        return " ".join("".join(self.characters).split())

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "").strip()

    def find(self, *tags: str) -> list[Element]:
        return [child for child in self.children if child.tag in tags]


#: Sees each element that ends, with those above it. True if its parent need not keep it.
Reader = Callable[[Element, list[Element]], bool]


def length_in(document: Document, text: str, element: Element) -> float:
    try:
        return nan if text.lower() in NO_LENGTH else float(text)
    except ValueError:
        problem = f"the branch length {excerpt(text)} is not a number. Correct or remove it."
        raise document.error(element.place, problem) from None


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


class XmlStream:
    """Hands each element to the reader that the first one calls for, with no recursion."""

    def __init__(self, document: Document, **readers: Callable[[Document], Reader]) -> None:
        self.document = document
        self.readers = readers
        self.open: list[Element] = []
        #: How many of the open elements are in or of another vocabulary, or a NeXML matrix.
        self.skipped = 0
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._characters
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self._refuse
        self.parser.AttlistDeclHandler = self._refuse

    def read(self) -> None:
        """Add the file's trees to its document."""
        text, name = self.document.text, self.document.name
        limits.check_nodes(text.count("<clade") + text.count("<node "), name)
        # The text is decoded already, and blank lines before the declaration do no harm.
        text = re.sub(r"\A\s*<\?xml\s[^>]*\?>", lambda found: re.sub(".", " ", found[0]), text)
        try:
            self.parser.Parse(text, True)
        except expat.ExpatError as error:
            if error.code == expat.errors.codes[expat.errors.XML_ERROR_NO_MEMORY]:
                raise MemoryError from None
            raise self.document.error(
                f"line {error.lineno}, column {error.offset + 1}",
                f"the XML is not well formed: {expat.ErrorString(error.code)}. The file may be "
                'cut off, or a name may hold a bare "&" or "<", which XML writes &amp; and &lt;.',
            ) from None
        if not self.document.trees:
            raise no_tree(name, "it is NeXML or PhyloXML with no tree element that has nodes")

    def _place(self) -> str:
        return f"line {self.parser.CurrentLineNumber}, column {self.parser.CurrentColumnNumber + 1}"

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        namespaces = self.open[-1].namespaces if self.open else {}
        if own := {key[6:]: value for key, value in attributes.items() if key.startswith("xmlns")}:
            namespaces = namespaces | own
        prefix, _, name = tag.rpartition(":")
        namespace = namespaces.get(prefix, prefix)
        offset = self.parser.CurrentByteIndex
        element = Element(name, attributes, self._place(), offset, namespaces, [], [])
        if not self.open:
            self.form, self.namespace = element.tag.lower(), namespace
            if self.form not in self.readers:
                kind = f"it is XML with the root element {excerpt(tag)}, not NeXML or PhyloXML"
                raise no_tree(self.document.name, kind)
            self.reader = self.readers[self.form](self.document)
        is_own = namespace in ("", self.namespace) or self.form in namespace
        if self.skipped or not is_own or element.tag == "characters":
            self.skipped += 1
        elif element.tag in ("tree", "network", "phylogeny"):
            self.document.begin_tree()
        self.open.append(element)

    def _characters(self, text: str) -> None:
        if not self.skipped:
            self.open[-1].characters.append(text)

    def _end(self, tag: str) -> None:
        element = self.open.pop()
        if self.skipped:
            self.skipped -= 1
        elif not self.reader(element, self.open) and self.open:
            self.open[-1].children.append(element)

    def _refuse(self, name: str, *details: object) -> None:
        raise self.document.error(
            self._place(),
            f"the XML entity or default attribute of {excerpt(name)} is refused, because its "
            "expansion can exhaust memory or read other files. Remove the DOCTYPE and write the "
            "text out in full.",
        )
