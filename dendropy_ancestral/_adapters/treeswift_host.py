"""TreeSwift's trees. Its `is_rooted` is False for any unmarked tree, so that is no mark."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import treeswift

from dendropy_ancestral._adapters.branches import NodeNotes
from dendropy_ancestral._adapters.file_notes import notes_of
from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._adapters.walking import as_text, link, preorder
from dendropy_ancestral._flat.comments import comment_of, fields, remarks
from dendropy_ancestral._flat.tree import FlatTree


class TreeSwiftHost(Host):
    library = "treeswift"

    def __init__(self, tree_type: Any = treeswift.Tree) -> None:
        self.tree_type = tree_type

    def walk(self, tree: Any) -> tuple[FlatTree, list[Any]]:
        nodes, parent = preorder(tree.root, "children")
        flat = FlatTree(
            parent, as_text([node.label for node in nodes]), rooted=bool(tree.is_rooted)
        )
        flat.unrooted = not flat.rooted and "rooting" in notes_of(tree)
        return flat, nodes

    def build(self, tree: FlatTree) -> tuple[Any, list[Any]]:
        nodes = [treeswift.Node(label) for label in tree.labels]
        link(nodes, tree.parent, "children", "parent")
        native = self.new_tree(treeswift.Tree, is_rooted=not tree.unrooted)
        native.root = nodes[0]
        return native, nodes

    def notes(self, nodes: Sequence[Any], is_typed: bool) -> dict[int, NodeNotes]:
        found = {}
        for number, node in enumerate(nodes):
            if text := _comment(node, "edge_params") + _comment(node, "node_params"):
                found[number] = NodeNotes(fields(text), remarks(text))
        return found

    def annotate(self, node: Any, notes: NodeNotes) -> None:
        """A node has room for two comments: its values go in one, and its remarks in the other."""
        old = _comment(node, "node_params")
        if notes.values:
            node.node_params = comment_of({**fields(old), **notes.values})[1:-1]
        if texts := [*remarks(old), *notes.remarks]:
            setattr(node, "edge_params" if notes.values else "node_params", "; ".join(texts))


def _comment(node: Any, attribute: str) -> str:
    params = getattr(node, attribute, None)
    return comment_of(params) if isinstance(params, Mapping) else f"[{params}]" if params else ""
