"""PhyloXML: nested clades, each named by its name, else its taxonomy, else its sequence."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from dendropy_ancestral._files.trees import xml_trees as xml
from dendropy_ancestral._files.trees.document import Document
from dendropy_ancestral._files.trees.newick_extras import gives_way, truth
from dendropy_ancestral._files.trees.nodes import Node

# Where a clade's label may stand, best first. Those from the third on only name tips.
_LABELS = (
    *("name", "taxonomy/scientific_name", "taxonomy/code", "taxonomy/common_name"),
    *("sequence/name", "sequence/accession", "sequence/symbol", "sequence/gene_name"),
)
_DATES = {"value": "date", "minimum": "date_minimum", "maximum": "date_maximum"}


def read_phylogeny(document: Document, element: Element, _: Element) -> None:
    """Add the tree of a phylogeny to a document. In any other element, a clade is an error."""
    nodes, depths = [], {element.find("clade"): 0} if element.tag == "phylogeny" else {}
    for clade in element.iter("clade"):
        if clade not in depths:
            problem = "a second root clade, or one in no phylogeny. Give each its own."
            raise document.error(clade.attrib[xml.PLACE], problem)
        depths |= dict.fromkeys(clade.findall("clade"), depths[clade] + 1)
        nodes.append(_node(document, clade, depths[clade]))
    for relation in element.iter("clade_relation"):
        if "network" in relation.get("type", ""):
            problem = "a clade's second parent was left out, because a network is not a tree."
            document.doubt("network", relation.attrib[xml.PLACE], problem)
    if nodes:
        document.begin_tree(xml.text_at(element, "name"))
        cure = "Give its clade a name or a scientific_name."
        xml.add_tree(document, nodes, truth(element.get("rooted")), cure)


def _node(document: Document, clade: Element, depth: int) -> Node:
    is_tip, values = clade.find("clade") is None, list(_values(clade))
    labels = filter(None, (xml.text_at(clade, path) for path in _LABELS[: None if is_tip else 2]))
    label = next(labels, None)
    if label and not is_tip and gives_way(label) and (name := next(labels, None)):
        if not label.strip("0123456789./"):
            values.append(("confidence", label, True))
        label = name
    text = xml.text_at(clade, "branch_length") or clade.get("branch_length", "")
    length = xml.length_in(document, text, clade)
    return Node(depth, label, clade.attrib[xml.PLACE], length, *xml.support_and_comment(values))


def _values(clade: Element) -> Iterator[tuple[str, str, bool]]:
    for child in clade:
        if child.tag == "date":
            yield from ((key, xml.text_at(child, tag), False) for tag, key in _DATES.items())
            yield "date_unit", child.get("unit", ""), False
        elif child.tag == "color":  # as FigTree has it
            shares = (xml.text_at(child, colour) for colour in ("red", "green", "blue"))
            levels = (min(int(x), 255) if re.fullmatch("[0-9]{1,3}", x) else 0 for x in shares)
            yield "!color", "#" + bytes(levels).hex(), False
        elif child.tag in ("confidence", "property", "width"):
            key = child.get("type") or child.get("ref", "").rpartition(":")[2] or child.tag
            yield key, xml.text_at(child), child.tag == "confidence"
