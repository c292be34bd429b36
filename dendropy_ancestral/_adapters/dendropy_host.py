"""DendroPy's trees. Tips bear taxa of one namespace, and internal names are node labels."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from itertools import islice
from numbers import Real
from typing import Any

import dendropy

from dendropy_ancestral._adapters.branches import NodeNotes
from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._adapters.walking import as_text, link, preorder
from dendropy_ancestral._base.errors import InputError, listed
from dendropy_ancestral._flat.comments import typed
from dendropy_ancestral._flat.names import name_key, shown
from dendropy_ancestral._flat.tree import FlatTree

# Private to DendroPy, and the only way to build a wide node in linear time.
_CHILDREN, _PARENT = "_child_nodes", "_parent_node"


class DendroPyHost(Host):
    library = "dendropy"
    tips_bear_taxa = True

    def __init__(self, namespace: Any = None, tree_type: Any = dendropy.Tree) -> None:
        self.namespace = dendropy.TaxonNamespace() if namespace is None else namespace
        self.tree_type = tree_type
        self._by_label: dict[str, Any] = {}
        self._by_key: dict[str, Any] = {}
        self._indexed = self._keyed = 0  # how many taxa each of these has seen
        self._is_settled = False

    def walk(self, tree: Any) -> tuple[FlatTree, list[Any]]:
        nodes, parent = preorder(tree.seed_node or dendropy.Node(), _CHILDREN)
        labels = [node.label if node.taxon is None else node.taxon.label for node in nodes]
        flat = FlatTree(parent, as_text(labels), unrooted=tree.is_rooted is False)
        flat.rooted = bool(tree.is_rooted)
        flat.case_sensitive = bool(tree.taxon_namespace.is_case_sensitive)
        return flat, nodes

    def build(self, tree: FlatTree) -> tuple[Any, list[Any]]:
        native = self.new_tree(dendropy.Tree, taxon_namespace=self.namespace)
        native.is_rooted = not tree.unrooted
        new_node = native.node_factory
        nodes = [native.seed_node, *(new_node() for _ in range(len(tree) - 1))]
        link(nodes, tree.parent, _CHILDREN, _PARENT)
        tips = []
        for node, label in zip(nodes, tree.labels, strict=True):
            if getattr(node, _CHILDREN) or not self.tips_bear_taxa:
                node.label = label
            elif label:
                tips.append((node, label))
        self.give_taxa(tips)
        return native, nodes

    def give_taxa(self, named: list[tuple[Any, str]]) -> None:
        taxa = self._taxa([label for _, label in named])
        self._add_missing(taxa)
        for node, label in named:
            node.taxon, node.label = taxa[label], None

    def collect(self, trees: list[Any]) -> Any:
        return dendropy.TreeList(trees, taxon_namespace=self.namespace)

    def notes(self, nodes: Sequence[Any], is_typed: bool) -> dict[int, NodeNotes]:
        found = {}
        for number, node in enumerate(nodes):
            edge = node.edge
            values = {"support": edge.label} if edge.label and not node.is_leaf() else {}
            for owner in (edge, node):
                for annotation in owner.annotations if owner.has_annotations else ():
                    value = _plain(annotation.value, is_typed)
                    if value is not None:
                        values[str(annotation.name)] = value
            if values or node.comments or edge.comments:
                found[number] = NodeNotes(values, [*map(str, (*node.comments, *edge.comments))])
        return found

    def annotate(self, node: Any, notes: NodeNotes) -> None:
        is_new = not node.has_annotations
        for name, value in notes.values.items():
            if not is_new:
                node.annotations.drop(name=name)
            node.annotations.add_new(name, value)
        node.comments += notes.remarks

    def label(self, node: Any) -> str | None:
        return super().label(node.taxon or node)

    def labels(self, tree: FlatTree) -> list[str | None]:
        labels, taxa = self.spelled(tree), self._taxa(self._tips(tree))
        for node, label in enumerate(labels):
            if label and tree.is_tip(node) and taxa[label] is not None:
                labels[node] = str(taxa[label].label)
        return labels

    def settle(self) -> None:
        self._index()
        self._is_settled = True

    def reserve(self, tree: FlatTree) -> None:
        if self.namespace.is_mutable:  # or else only the tree itself is refused
            self._add_missing(self._taxa(self._tips(tree)))

    def apart(self, *trees: FlatTree) -> Host:
        taxa = self._taxa([tip for tree in trees for tip in self._tips(tree)]) if trees else {}
        host = copy(self)
        host._by_label = {label: taxon for label, taxon in taxa.items() if taxon is not None}
        host._by_key, host._keyed = {}, 0
        host.namespace = dendropy.TaxonNamespace(is_case_sensitive=self.namespace.is_case_sensitive)
        host.namespace.add_taxa(host._by_label.values())
        host.given_labels = {k: v for k, v in self.given_labels.items() if k in taxa}
        return host

    def for_excerpts(self, trees: Sequence[FlatTree]) -> Host:
        """The user's namespace must not gain a higher taxon, so a copy of it takes any new tip."""
        taxa = self._taxa([tip for tree in trees for tip in self._tips(tree)])
        is_whole = all(taxon in self.namespace for taxon in taxa.values())
        return self if is_whole else self.apart(*trees)

    def _tips(self, tree: FlatTree) -> list[str]:
        return [tip for node, tip in enumerate(self.spelled(tree)) if tip and tree.is_tip(node)]

    def _index(self) -> None:
        if not self._is_settled:
            for taxon in self.namespace[self._indexed :]:
                self._by_label.setdefault(taxon.label, taxon)
            self._indexed = len(self.namespace)

    def _taxa(self, labels: list[str]) -> dict[str, Any]:
        """A taxon of its own for each label: one spelled so, else one of that name, else None."""
        self._index()
        taxa = {label: self._by_label.get(label) for label in labels}
        missing = [label for label, taxon in taxa.items() if taxon is None]
        if missing and self._by_label and self.takes_other_spellings:
            self._match_by_name(missing, taxa)
        return taxa

    def _add_missing(self, taxa: dict[str, Any]) -> None:
        missing = [label for label, taxon in taxa.items() if taxon is None]
        if missing and not self.namespace.is_mutable:
            raise InputError(
                f"the result needs the taxa {listed(missing)}, but the first tree's namespace is "
                "immutable; set its is_mutable to True"
            )
        for label in missing:
            taxa[label] = self._by_label[label] = self.namespace.new_taxon(label)

    def _match_by_name(self, labels: list[str], taxa: dict[str, Any]) -> None:
        keep_case = bool(self.namespace.is_case_sensitive)
        for label, taxon in islice(self._by_label.items(), self._keyed, None):
            label = str(label)
            if shown(label) == label:  # a label with a study's node id names a tip, not a taxon
                self._by_key.setdefault(name_key(label, keep_case), taxon)
        self._keyed = len(self._by_label)
        taken = set(taxa.values())
        for label in labels:
            taxon = self._by_key.get(name_key(label, keep_case))
            if taxon is None and label in self.given_labels:
                taxon = self._by_key.get(name_key(self.given_labels[label], keep_case))
            if taxon not in taken:
                taxa[label] = taxon
                taken.add(taxon)


def _plain(value: object, is_typed: bool) -> object:
    """An annotation's value as a comment can hold it, or None. DendroPy reads numbers as text."""
    if isinstance(value, list | tuple):
        items = [_plain(item, is_typed) for item in value]
        return None if None in items else items
    if isinstance(value, str):
        return value if is_typed else typed(value)
    return value if isinstance(value, Real) else None
