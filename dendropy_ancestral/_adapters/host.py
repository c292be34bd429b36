"""What the adapters of all libraries share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from math import isnan
from typing import Any

from dendropy_ancestral._adapters import branches
from dendropy_ancestral._adapters.blanks import Blanks
from dendropy_ancestral._adapters.file_notes import heed_notes, leave_notes, notes_of
from dendropy_ancestral._flat.tree import FlatTree


class Host(ABC):
    """Turns one library's trees into flat ones and back, in linear time and with no recursion."""

    library: str
    tree_type: Any
    #: For a label that a taxonomy has lengthened with an id, the label that the user gave.
    given_labels: Mapping[str, str] = {}
    blanks = Blanks()
    #: A tip may bear a taxon that the user already has under another spelling of its name.
    takes_other_spellings = True

    @abstractmethod
    def walk(self, tree: Any) -> tuple[FlatTree, list[Any]]:
        """A tree's shape, labels and marks, and its nodes in preorder."""

    @abstractmethod
    def build(self, tree: FlatTree) -> tuple[Any, list[Any]]:
        """A native tree of that shape and those labels, and its nodes in preorder."""

    @abstractmethod
    def notes(self, nodes: Sequence[Any], is_typed: bool) -> dict[int, branches.NodeNotes]:
        """What the nodes have for their comments. Unless it `is_typed`, text may be a number."""

    @abstractmethod
    def annotate(self, node: Any, notes: branches.NodeNotes) -> None:
        """Put values on a node, in place of any of the same names, and add remarks."""

    def collect(self, trees: list[Any]) -> Any:
        """The library's own container for trees that `build` has made."""
        return trees

    def new_tree(self, base: Any, **arguments: Any) -> Any:
        """An empty tree of the user's class, unless that takes other arguments than its base."""
        try:
            return self.tree_type(**arguments)
        except TypeError:
            return base(**arguments)

    def label(self, node: Any) -> str | None:
        return None if node.label is None else str(node.label) or None

    def spelled(self, tree: FlatTree) -> list[str | None]:
        return [label and self.blanks.spelled(label) for label in tree.labels]

    def labels(self, tree: FlatTree) -> list[str | None]:
        """The labels that `make` would give to the nodes."""
        return self.spelled(tree)

    def settle(self) -> None:  # noqa: B027
        """Note which taxa the user has now. Later changes to them will not be looked at."""

    def reserve(self, tree: FlatTree) -> None:  # noqa: B027
        """Give the tips their taxa now, for a tree that may be built later."""

    def apart(self, *trees: FlatTree) -> Host:
        """A host of the same kind of trees, with no taxa but those that these trees need."""
        return self

    def for_excerpts(self, trees: Sequence[FlatTree]) -> Host:
        """A host for small trees in which higher taxa may be tips."""
        return self

    def flatten(self, tree: Any, source: str, source_id: str = "", *, whole: bool) -> FlatTree:
        """Messages will call the tree by its file, or else by `source` and its label.

        Its branches' data comes along only if the `whole` tree is wanted.
        """
        flat, nodes = self.walk(tree)
        label = getattr(tree, "label", None)
        flat.title = str(label) if label else None
        flat.source = f"{source} ({flat.title})" if flat.title else source
        flat.source_id = flat.title or source_id
        flat.weight = getattr(tree, "weight", None)
        heed_notes(tree, flat)
        if whole:
            flat.lengths = branches.branch_lengths(flat, nodes)
        if whole or notes_of(tree).get("has_node_ids"):
            branches.take_node_notes(flat, self.notes(nodes, is_typed=bool(notes_of(tree))))
        return flat

    def make(self, tree: FlatTree, *, is_result: bool = True) -> tuple[Any, list[Any]]:
        """A native tree with all that a flat one has, and its nodes in preorder."""
        if self.blanks:
            tree = tree.changed(labels=self.spelled(tree))
        native, nodes = self.build(tree)
        if tree.title:
            native.label = tree.title
        if tree.weight is not None:
            native.weight = tree.weight
        leave_notes(native, tree, is_result)
        for node, length in zip(nodes, tree.lengths or (), strict=False):
            if not isnan(length):
                node.edge_length = length
        for number, notes in branches.node_notes(tree):
            self.annotate(nodes[number], notes)
        return native, nodes
