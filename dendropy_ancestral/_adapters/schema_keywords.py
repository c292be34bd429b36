"""The keywords of DendroPy's Newick reader, as the package's schemas honour them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal, NamedTuple

from dendropy_ancestral._adapters.dendropy_host import DendroPyHost
from dendropy_ancestral._base.errors import NotATreeError
from dendropy_ancestral._flat.comments import comment_of
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.settings import check_choice

_Rooting = Literal["default-rooted", "default-unrooted", "force-rooted", "force-unrooted"]
#: These ask for nothing that the readers do not do anyway.
_NEEDLESS = ("exclude_chars", "terminating_semicolon_required", "is_parse_jplace_tokens")


class SchemaKeywords(NamedTuple):
    internal_labels: str = "auto"
    rooting: _Rooting | None = None
    case_sensitive_taxon_labels: bool = False
    preserve_underscores: bool = False
    suppress_edge_lengths: bool = False
    edge_length_type: Callable[[float], Any] = float
    extract_comment_metadata: bool = True
    store_tree_weights: bool | None = None
    suppress_internal_node_taxa: bool = True
    suppress_leaf_node_taxa: bool = False
    finish_node_fn: Callable[[Any], object] | None = None

    @classmethod
    def checked(cls, keywords: dict[str, Any]) -> SchemaKeywords:
        known = {name: value for name, value in keywords.items() if name in cls._fields}
        others = [name for name in keywords if name not in known and name not in _NEEDLESS]
        if others and not keywords.get("ignore_unrecognized_keyword_arguments"):
            raise NotATreeError(
                f"this schema does not take {', '.join(others)}; it takes {', '.join(cls._fields)}"
            )
        if known.get("rooting") is not None:
            check_choice("rooting", known["rooting"], _Rooting)
        return cls(**known)

    def as_read(self, trees: list[FlatTree], namespace: Any) -> list[FlatTree]:
        """Before their labels are read."""
        if self.case_sensitive_taxon_labels and not len(namespace):
            namespace.is_case_sensitive = True
        for tree in trees:
            tree.case_sensitive = bool(namespace.is_case_sensitive)
            if self.rooting and ("force" in self.rooting or not (tree.rooted or tree.unrooted)):
                tree.unrooted = self.rooting.endswith("unrooted")
                tree.rooted = not tree.unrooted
            if self.suppress_edge_lengths:
                tree.lengths = None
            if self.store_tree_weights and tree.weight is None:
                tree.weight = 1.0
            elif self.store_tree_weights is False:
                tree.weight = None
        return trees

    def as_shown(self, trees: Iterable[FlatTree], text: str) -> Iterator[FlatTree]:
        """Before they become native. `text` is their file's."""
        words = re.findall(r"[^\s(),:;\[\]']+", text) if self.preserve_underscores else []
        written = {word.replace("_", " "): word for word in words}
        for tree in trees:
            if written:
                tree = tree.changed(labels=[one and written.get(one, one) for one in tree.labels])
            yield tree

    def finish(self, nodes: list[Any], host: DendroPyHost) -> None:
        """Once they are native. The nodes are in preorder."""
        for node in nodes if self.edge_length_type is not float else ():
            if node.edge.length is not None:
                node.edge.length = self.edge_length_type(node.edge.length)
        for node in () if self.extract_comment_metadata else nodes:
            if node.has_annotations:
                values = {note.name: note.value for note in node.annotations}
                node.comments.append(comment_of(values)[1:-1])
                node.annotations.clear()
        if not self.suppress_internal_node_taxa:
            named = [(node, node.label) for node in nodes if node.label and not node.is_leaf()]
            host.give_taxa(named)
        if self.finish_node_fn:
            for node in nodes[0].postorder_iter():
                self.finish_node_fn(node)
