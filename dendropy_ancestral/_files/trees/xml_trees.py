"""Trees in XML: NeXML's lists of OTUs, nodes and edges, and PhyloXML's nested clades."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from math import nan
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from dendropy_ancestral._files import limits
from dendropy_ancestral._files.trees.document import Document, excerpt, no_tree
from dendropy_ancestral._files.trees.newick_extras import NO_LENGTH, gives_way, truth
from dendropy_ancestral._files.trees.nodes import Node, depths_in_preorder, tree_of
from dendropy_ancestral._flat.comments import comment_of, typed

#: The attribute that tells where an element stands. No file can have one of this name.
_PLACE = "line and column"
_TREES = ("tree", "network", "phylogeny")
# The last two are the name and the number that the CDAO ontology has for a support.
_SUPPORT = r"(?i)support|confidence|bootstrap(values)?|has_support_value|cdao_0000214"
_SERIAL = r"\D{0,8}\d+"
# Where a clade's label may stand, best first. Those from the third on only name tips.
_LABELS = (
    *("name", "taxonomy/scientific_name", "taxonomy/code", "taxonomy/common_name"),
    *("sequence/name", "sequence/accession", "sequence/symbol", "sequence/gene_name"),
)
_DATES = {"value": "date", "minimum": "date_minimum", "maximum": "date_maximum"}
#: The labels of OTUs by group and id. The group None has the latest of all groups.
_Otus = dict[str | None, dict[str, str]]


def read_xml(document: Document) -> None:
    """Add a file's trees to its document, each as its element ends. Tags lose their prefixes."""
    limits.check_nodes(document.text.count("<clade") + document.text.count("<node "), document.name)
    parser, builder = expat.ParserCreate(), TreeBuilder()
    otus: _Otus = defaultdict(dict)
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
            if name not in ("nexml", "phyloxml"):
                kind = f"it is XML with the root element {excerpt(tag)}, not NeXML or PhyloXML"
                raise no_tree(document.name, kind)
        is_own = not path or namespace in ("", path[0].get("xmlns")) or path[0].tag in namespace
        if name == "characters" or not is_own or (path and not path[-1].tag):
            name = ""  # what is in or of a matrix or another vocabulary is dropped as it ends
        elif name in _TREES:
            document.begin_tree()
        stripped = {key: value.strip() for key, value in attributes.items()}
        path.append(builder.start(name, stripped | {_PLACE: place()}))

    def end(tag: str) -> None:
        root, element = path[0], builder.end(path.pop().tag)
        scopes.pop()
        if root.tag == "nexml" and element.tag in ("otus", "tree", "network"):
            _read_nexml(document, element, otus, path[-1].get("otus", ""))
        elif root.tag == "phyloxml" and element.tag in ("phylogeny", "phyloxml"):
            _read_phylogeny(document, element)
        if element.tag in (*_TREES, "") and path:
            del path[-1][-1]

    def refuse(name: str, *details: object) -> None:
        problem = f"the XML entity or default attribute of {excerpt(name)} is refused."
        why = "Its expansion can exhaust memory or read other files."
        raise document.error(place(), problem, f"{why} Remove the DOCTYPE, and write it out.")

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
        problem = f"the XML is not well formed: {expat.ErrorString(error.code)}."
        cure = 'The file may be cut off, or a name has a bare "&" or "<": write &amp; and &lt;.'
        raise document.error(place(), problem, cure) from None
    if not document.trees:
        reason = "it is NeXML or PhyloXML with no tree element that has nodes, networks aside"
        raise no_tree(document.name, reason)


def _text_at(element: Element, path: str = ".") -> str:
    """The first text at a path, with its blanks made single."""
    texts = (" ".join("".join(found.itertext()).split()) for found in element.findall(path))
    return next(filter(None, texts), "")


def _length_in(document: Document, text: str, element: Element) -> float:
    try:
        return nan if text.lower() in NO_LENGTH else float(text)
    except ValueError:
        problem = f"the branch length {excerpt(text)} is not a number. Correct or remove it."
        raise document.error(element.attrib[_PLACE], problem) from None


def _support_and_comment(values: Iterable[tuple[str, str, bool]]) -> tuple[str | None, str | None]:
    """From keys, texts and whether each is a support. All but the first support become fields."""
    support, fields = None, {}
    for key, text, is_support in values:
        if is_support and not support and re.fullmatch(r"[\d./eE+-]+", text):
            support = text
        elif key and text:
            fields[key] = typed(text)
    return support, comment_of(fields) or None


def _add_tree(document: Document, nodes: Sequence[Node], rooted: bool | None, cure: str) -> None:
    """Add the tree of some nodes in preorder. `cure` says how to name a tip that has no name."""
    tree = tree_of(nodes, rooted)
    tree.underscores = False if any(" " in label for label in tree.labels if label) else None
    for node, label in enumerate(tree.labels):
        if label is None and tree.is_tip(node):
            raise document.error(tree.place(node), "a tip has no name.", cure)
    document.add_tree(tree)


def _read_nexml(document: Document, element: Element, otus: _Otus, group: str) -> None:
    """Add an element's OTUs to `otus`, or its tree, whose OTUs are a `group`, to the document."""
    for otu in element.findall("otu"):
        known, key = dict(_properties(otu)), otu.get("id", "")
        name = _label(otu) or known.get("originalLabel") or known.get("ottTaxonName", "")
        otus[None][key] = otus[element.get("id", "")][key] = name
    targets = [edge.get("target") for edge in element.findall("edge")]
    if element.tag == "network" and len(set(targets)) < len(targets):
        name = excerpt(element.get("label") or element.get("id", ""))
        problem = f"the network {name} was left out, because a node of it has two parents."
        document.doubt("network", element.attrib[_PLACE], problem)
    elif element.find("node") is not None:
        document.begin_tree(_label(element))
        _read_nexml_tree(document, element, otus, group)


def _read_nexml_tree(document: Document, tree: Element, otus: _Otus, group: str) -> None:
    by_id: dict[str, Element] = {}
    for node in tree.findall("node"):
        if by_id.setdefault(key := node.get("id", ""), node) is not node:
            problem = f"{excerpt(key)} is the id of two nodes. Change one."
            raise document.error(node.attrib[_PLACE], problem)
    edges = [(x.get("source", ""), x.get("target", ""), x) for x in tree.findall("edge")]
    depths = depths_in_preorder(by_id, edges, lambda x, why: document.error(x.attrib[_PLACE], why))
    nodes, clades, root = [], {edge[0] for edge in edges}, next(iter(depths))
    above = {x.get("target"): x for x in tree.findall("rootedge") + tree.findall("edge")}
    for key, depth in depths.items():
        node, place = by_id[key], by_id[key].attrib[_PLACE]
        if depth and truth(node.get("root")):
            problem = f"{excerpt(key)} is marked as the root, but edges start at {excerpt(root)}."
            document.doubt("root", place, problem, "That was taken instead; check the rooting.")
        if (otu := node.get("otu", "")) and otu not in otus[None]:
            problem = f"the otu {excerpt(otu)} is in no otus block above. Add it."
            raise document.error(place, problem)
        edge, name = above.get(key, node), otus[group].get(otu, otus[None].get(otu))
        label = name or _own_name(document, node, key not in clades) or None
        length = _length_in(document, edge.get("length", ""), edge)
        values = _properties(node) + (_properties(edge) if edge is not node else [])
        marked = ((key, text, bool(re.fullmatch(_SUPPORT, key))) for key, text in values)
        nodes.append(Node(depth, label, place, length, *_support_and_comment(marked)))
    is_unrooted = truth(dict(_properties(tree)).get("unrootedTree"))
    rooted = not is_unrooted and (truth(by_id[root].get("root")) or None)
    _add_tree(document, nodes, rooted, "Give its node an otu that has a label; ids are not names.")


def _own_name(document: Document, node: Element, is_tip: bool) -> str:
    """The name of a node that has no labelled OTU."""
    otu, own, place = node.get("otu", ""), _label(node), node.attrib[_PLACE]
    if own and own != node.get("id"):
        return own
    # There are only ids. Biopython names an OTU by its id, and labels each node by its own.
    if otu and re.fullmatch(r"node\d+", own):
        return otu
    if otu and not re.fullmatch(_SERIAL, otu):
        if otu != own:
            problem = f"the otu {excerpt(otu)} has no label, so its id was read as its name."
            document.doubt("otu id", place, problem, "Give it a label.")
        return otu
    if is_tip and re.fullmatch(_SERIAL, own):
        problem = f"the tip's label {excerpt(own)} only repeats its id, but was read as a name."
        document.doubt("node id", place, problem, "Give it an otu with a label.")
    is_name = re.match(r"[A-Z][a-z]{4}", own) and not re.fullmatch(_SERIAL, own)
    return own if is_tip or is_name else ""


def _label(element: Element) -> str:
    """DendroPy, whose ids are d0, d1 and so on, escapes the letters of a label as JSON does."""
    label = element.get("label", "")
    if "\\" in label and re.fullmatch(r"d\d+", element.get("id", "")):
        with suppress(ValueError):
            return str(json.loads(f'"{label}"'))
    return label


def _properties(element: Element) -> list[tuple[str, str]]:
    """The keys and values of its annotations. Biopython puts a support on the edge itself."""
    metas = [(x.get("property"), x) for x in (element, *element.findall("meta"))]
    return [(key.rpartition(":")[2], x.get("content") or _text_at(x)) for key, x in metas if key]


def _read_phylogeny(document: Document, element: Element) -> None:
    """Add the tree of a phylogeny to a document. In any other element, a clade is an error."""
    nodes, depths = [], {element.find("clade"): 0} if element.tag == "phylogeny" else {}
    for clade in element.iter("clade"):
        if clade not in depths:
            problem = "a second root clade, or one in no phylogeny. Give each its own."
            raise document.error(clade.attrib[_PLACE], problem)
        depths |= dict.fromkeys(clade.findall("clade"), depths[clade] + 1)
        nodes.append(_node(document, clade, depths[clade]))
    for relation in element.iter("clade_relation"):
        if "network" in relation.get("type", ""):
            problem = "a clade's second parent was left out, because a network is not a tree."
            document.doubt("network", relation.attrib[_PLACE], problem)
    if nodes:
        document.begin_tree(_text_at(element, "name"))
        cure = "Give its clade a name or a scientific_name."
        _add_tree(document, nodes, truth(element.get("rooted")), cure)


def _node(document: Document, clade: Element, depth: int) -> Node:
    is_tip, values = clade.find("clade") is None, list(_values(clade))
    labels = filter(None, (_text_at(clade, path) for path in _LABELS[: None if is_tip else 2]))
    label = next(labels, None)
    if label and not is_tip and gives_way(label) and (name := next(labels, None)):
        if not label.strip("0123456789./"):
            values.append(("confidence", label, True))
        label = name
    text = _text_at(clade, "branch_length") or clade.get("branch_length", "")
    length = _length_in(document, text, clade)
    return Node(depth, label, clade.attrib[_PLACE], length, *_support_and_comment(values))


def _values(clade: Element) -> Iterator[tuple[str, str, bool]]:
    for child in clade:
        if child.tag == "date":
            yield from ((key, _text_at(child, tag), False) for tag, key in _DATES.items())
            yield "date_unit", child.get("unit", ""), False
        elif child.tag == "color":  # as FigTree has it
            shares = (_text_at(child, colour) for colour in ("red", "green", "blue"))
            levels = (min(int(x), 255) if re.fullmatch("[0-9]{1,3}", x) else 0 for x in shares)
            yield "!color", "#" + bytes(levels).hex(), False
        elif child.tag in ("confidence", "property", "width"):
            key = child.get("type") or child.get("ref", "").rpartition(":")[2] or child.tag
            yield key, _text_at(child), child.tag == "confidence"
