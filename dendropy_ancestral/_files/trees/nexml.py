"""NeXML: lists of nodes and edges, with the names of tips in a list of OTUs."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from xml.etree.ElementTree import Element

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.trees import xml_trees as xml
from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._files.trees.newick_extras import truth
from dendropy_ancestral._files.trees.nodes import Node, preorder

# The last two are the name and the number that the CDAO ontology has for a support.
_SUPPORT = r"(?i)support|confidence|bootstrap(values)?|has_support_value|cdao_0000214"
_SERIAL = r"\D{0,8}\d+"


class Nexml:
    def __init__(self, document: Document) -> None:
        self.document = document
        #: The label of each OTU by its id, the latest for all groups and then by group.
        self.otus: dict[str, str] = {}
        self.groups: dict[str, dict[str, str]] = {}

    def __call__(self, element: Element, parent: Element) -> None:
        for otu in element.findall("otu"):
            known, key = dict(_properties(otu)), otu.get("id", "")
            name = _label(otu) or known.get("originalLabel") or known.get("ottTaxonName", "")
            self.otus[key] = self.groups.setdefault(element.get("id", ""), {})[key] = name
        targets = [edge.get("target") for edge in element.findall("edge")]
        if element.tag == "network" and len(set(targets)) < len(targets):
            name = excerpt(element.get("label") or element.get("id", ""))
            problem = f"the network {name} was left out, because a node of it has two parents."
            self.document.doubt("network", element.attrib[xml.PLACE], problem)
        elif element.find("node") is not None:
            self.document.begin_tree(_label(element))
            self._add_tree(element, self.groups.get(parent.get("otus", ""), {}))

    def _add_tree(self, tree: Element, group: dict[str, str]) -> None:
        by_id: dict[str, Element] = {}
        for node in tree.findall("node"):
            if by_id.setdefault(key := node.get("id", ""), node) is not node:
                raise self._fault(node, f"{excerpt(key)} is the id of two nodes. Change one.")
        edges = [(x.get("source", ""), x.get("target", ""), x) for x in tree.findall("edge")]
        visits, nodes = preorder(by_id, edges, self._fault), []
        root = visits[0].key
        for key, depth, is_tip, above in visits:
            node, place = by_id[key], by_id[key].attrib[xml.PLACE]
            if depth and truth(node.get("root")):
                problem = (
                    f"the node {excerpt(key)} is marked as the root, but the edges lead down "
                    f"from {excerpt(root)}, which was taken instead. Check the rooting."
                )
                self.document.doubt("root", place, problem)
            edge = above if depth else tree.find("rootedge")
            edge = node if edge is None else edge
            label = self._name(node, group, is_tip) or None
            length = xml.length_in(self.document, edge.get("length", ""), edge)
            values = _properties(node) + (_properties(edge) if edge is not node else [])
            typed = ((key, text, bool(re.fullmatch(_SUPPORT, key))) for key, text in values)
            nodes.append(Node(depth, label, place, length, *xml.support_and_comment(typed)))
        is_unrooted = truth(dict(_properties(tree)).get("unrootedTree"))
        rooted = not is_unrooted and (truth(by_id[root].get("root")) or None)
        cure = "Give its node an otu that has a label; ids are not names."
        xml.add_tree(self.document, nodes, rooted, cure)

    def _name(self, node: Element, group: dict[str, str], is_tip: bool) -> str:
        otu, own = node.get("otu", ""), _label(node)
        place = node.attrib[xml.PLACE]
        if otu and otu not in self.otus:
            raise self._fault(node, f"the otu {excerpt(otu)} is in no otus block above. Add it.")
        name = group.get(otu, self.otus.get(otu))
        if name or (own and own != node.get("id")):
            return name or own
        # There are only ids. Biopython names an OTU by its id, and labels each node by its own.
        if otu and re.fullmatch(r"node\d+", own):
            return otu
        if otu and not re.fullmatch(_SERIAL, otu):
            if otu != own:
                problem = f"the otu {excerpt(otu)} has no label, so its id was read as its name."
                self.document.doubt("otu id", place, f"{problem} Give it a label.")
            return otu
        if is_tip and re.fullmatch(_SERIAL, own):
            problem = f"the tip's label {excerpt(own)} only repeats its id, but was read as a name."
            self.document.doubt("node id", place, f"{problem} Give it an otu with a label.")
        is_name = re.match(r"[A-Z][a-z]{4}", own) and not re.fullmatch(_SERIAL, own)
        return own if is_tip or is_name else ""

    def _fault(self, element: Element, problem: str) -> InputError:
        return self.document.error(element.attrib[xml.PLACE], problem)


def _label(element: Element) -> str:
    """DendroPy, whose ids are d0, d1 and so on, escapes the letters of a label as JSON does."""
    label = element.get("label", "")
    if "\\" in label and re.fullmatch(r"d\d+", element.get("id", "")):
        with suppress(ValueError):
            return str(json.loads(f'"{label}"'))
    return label


def _properties(element: Element) -> list[tuple[str, str]]:
    """The keys and values of its annotations. Biopython puts a support on the edge itself."""
    metas = [meta for meta in (element, *element.findall("meta")) if meta.get("property")]
    keys = (meta.attrib["property"].rpartition(":")[2] for meta in metas)
    return [(key, x.get("content") or xml.text_at(x)) for key, x in zip(keys, metas, strict=True)]
