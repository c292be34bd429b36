"""PhyloXML: nested clades, each named by its name, else its taxonomy, else its sequence."""

from __future__ import annotations

import re
from collections.abc import Iterator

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


class PhyloXml:
    def __init__(self, document: Document) -> None:
        self.document = document
        #: The clades of the open phylogeny that have ended, each after where it starts.
        self.clades: list[tuple[int, Node]] = []

    def __call__(self, element: xml.Element, above: list[xml.Element]) -> bool:
        if element.tag == "clade":
            self._add_clade(element, above)
        elif element.tag == "clade_relation" and "network" in element.get("type"):
            problem = "a clade's second parent was left out, because a network is not a tree."
            self.document.doubt("network", element.place, problem)
        elif element.tag == "phylogeny" and self.clades:
            self.document.begin_tree(_texts(element).get("name"))
            nodes, self.clades = [node for _, node in sorted(self.clades)], []
            cure = "Give its clade a name or a scientific_name."
            xml.add_tree(self.document, nodes, truth(element.get("rooted")), cure)
        return element.tag in ("clade", "phylogeny")

    def _add_clade(self, clade: xml.Element, above: list[xml.Element]) -> None:
        depth = len(above) - 2
        last_depth = self.clades[-1][1].depth if self.clades else -1
        if depth < 0 or last_depth == 0 or above[-1].tag != ("clade" if depth else "phylogeny"):
            problem = "a second root clade, or one in no phylogeny. Give each its own."
            raise self.document.error(clade.place, problem)
        is_tip = last_depth <= depth
        texts, values = _texts(clade), list(_values(clade))
        labels = [texts[key] for key in (_LABELS if is_tip else _LABELS[:2]) if key in texts]
        if not is_tip and len(labels) == 2 and gives_way(labels[0]):
            hidden = labels.pop(0)
            if not hidden.strip("0123456789./"):
                values.append(("confidence", hidden, True))
        text = texts.get("branch_length") or clade.get("branch_length")
        length = xml.length_in(self.document, text, clade)
        label, notes = labels[0] if labels else None, xml.support_and_comment(values)
        self.clades.append((clade.offset, Node(depth, label, clade.place, length, *notes)))


def _texts(element: xml.Element) -> dict[str, str]:
    """The first text at each path of one or two tags."""
    found = [(child.tag, child) for child in element.children]
    found += [(f"{tag}/{inner.tag}", inner) for tag, child in found for inner in child.children]
    return {path: part.text for path, part in reversed(found) if part.text}


def _values(clade: xml.Element) -> Iterator[tuple[str, str, bool]]:
    for child in clade.find("confidence", "property", "width", "date", "color"):
        parts = _texts(child)
        if child.tag == "date":
            yield from ((key, parts.get(tag, ""), False) for tag, key in _DATES.items())
            yield "date_unit", child.get("unit"), False
        elif child.tag == "color":  # as FigTree has it
            shares = (parts.get(colour, "") for colour in ("red", "green", "blue"))
            levels = (min(int(x), 255) if re.fullmatch("[0-9]{1,3}", x) else 0 for x in shares)
            yield "!color", "#" + bytes(levels).hex(), False
        else:
            key = child.get("type") or child.get("ref").rpartition(":")[2] or child.tag
            yield key, child.text, child.tag == "confidence"
