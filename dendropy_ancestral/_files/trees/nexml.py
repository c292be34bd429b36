"""NeXML: lists of nodes and edges, with the names of tips in a list of OTUs."""

from __future__ import annotations

import json
import re
from contextlib import suppress

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.trees import xml_trees as xml
from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._files.trees.newick_extras import truth
from dendropy_ancestral._files.trees.nodes import EdgeTree, Node

# The last two are the name and the number that the CDAO ontology has for a support.
_SUPPORT = r"(?i)support|confidence|bootstrap(values)?|has_support_value|cdao_0000214"
_SERIAL = r"\D{0,8}\d+"


class Nexml:
    def __init__(self, document: Document) -> None:
        self.document = document
        #: The label of each OTU by its id, the latest for all groups and then by group.
        self.otus: dict[str, str] = {}
        self.groups: dict[str, dict[str, str]] = {}
        #: Why the first network that was left out is no tree.
        self.network: InputError | None = None

    def __call__(self, element: xml.Element, above: list[xml.Element]) -> bool:
        if not above and self.network and not self.document.trees:
            raise self.network
        if element.tag == "otu":
            known = dict(_properties(element))
            name = _label(element) or known.get("originalLabel") or known.get("ottTaxonName", "")
            group = self.groups.setdefault(above[-1].get("id"), {})
            self.otus[element.get("id")] = group[element.get("id")] = name
        elif element.tag in ("tree", "network") and element.find("node"):
            self.document.begin_tree(_label(element) or None)
            try:
                self._add_tree(element, self.groups.get(above[-1].get("otus"), {}))
            except InputError as error:
                targets = [edge.get("target") for edge in element.find("edge")]
                if element.tag == "tree" or len(set(targets)) == len(targets):
                    raise
                self.network = self.network or error
                name = excerpt(element.get("label") or element.get("id"))
                problem = f"the network {name} was left out, because a node of it has two parents."
                self.document.doubt("network", element.place, problem)
        return element.tag in ("otu", "tree", "network")

    def _add_tree(self, tree: xml.Element, group: dict[str, str]) -> None:
        by_id: dict[str, xml.Element] = {}
        for node in tree.find("node"):
            if by_id.setdefault(node.get("id"), node) is not node:
                problem = f"{excerpt(node.get('id'))} is the id of two nodes. Give each its own."
                raise self._fault(node, problem)
        edges = [(edge.get("source"), edge.get("target"), edge) for edge in tree.find("edge")]
        shape = EdgeTree(by_id, edges, self._fault)
        above = {edge.get("target"): edge for edge in tree.find("rootedge")} | shape.edge_above
        nodes = []
        for key, depth in shape.preorder(shape.root):
            node, edge = by_id[key], above.get(key, by_id[key])
            if depth and truth(node.get("root")):
                problem = (
                    f"the node {excerpt(key)} is marked as the root, but the edges lead down "
                    f"from {excerpt(shape.root)}, which was taken instead. Check the rooting."
                )
                self.document.doubt("root", node.place, problem)
            label = self._name(node, group, key not in shape.children) or None
            length = xml.length_in(self.document, edge.get("length"), edge)
            values = _properties(node) + (_properties(edge) if key in above else [])
            typed = ((key, text, bool(re.fullmatch(_SUPPORT, key))) for key, text in values)
            nodes.append(Node(depth, label, node.place, length, *xml.support_and_comment(typed)))
        is_unrooted = truth(dict(_properties(tree)).get("unrootedTree"))
        rooted = not is_unrooted and (truth(by_id[shape.root].get("root")) or None)
        cure = "Give its node an otu that has a label; ids are not names."
        xml.add_tree(self.document, nodes, rooted, cure)

    def _name(self, node: xml.Element, group: dict[str, str], is_tip: bool) -> str:
        otu, own = node.get("otu"), _label(node)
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
                self.document.doubt("otu id", node.place, f"{problem} Give it a label.")
            return otu
        if is_tip and re.fullmatch(_SERIAL, own):
            problem = f"the tip's label {excerpt(own)} only repeats its id, but was read as a name."
            self.document.doubt("node id", node.place, f"{problem} Give it an otu with a label.")
        is_name = re.match(r"[A-Z][a-z]{4}", own) and not re.fullmatch(_SERIAL, own)
        return own if is_tip or is_name else ""

    def _fault(self, element: xml.Element, problem: str) -> InputError:
        return self.document.error(element.place, problem)


def _label(element: xml.Element) -> str:
    """DendroPy, whose ids are d0, d1 and so on, escapes the letters of a label as JSON does."""
    label = element.get("label")
    if "\\" in label and re.fullmatch(r"d\d+", element.get("id")):
        with suppress(ValueError):
            return str(json.loads(f'"{label}"'))
    return label


def _properties(element: xml.Element) -> list[tuple[str, str]]:
    """The keys and values of its annotations. Biopython puts a support on the edge itself."""
    metas = [meta for meta in (element, *element.find("meta")) if meta.get("property")]
    return [(x.get("property").rpartition(":")[2], x.get("content") or x.text) for x in metas]
