"""The native tree of a result, which is built on demand and is then the user's to edit."""

from __future__ import annotations

from typing import Any

from dendropy_ancestral._adapters.branches import NodeNotes
from dendropy_ancestral._adapters.file_notes import notes_of
from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._base.collector import collector_paused
from dendropy_ancestral._flat.tree import FlatTree


class ShownTree:
    def __init__(self, tree: FlatTree, host: Host) -> None:
        self.flat = tree
        self.host = host
        host.reserve(tree)
        self.native: Any = None
        #: The native node of each node of `flat`. In a copy, one that was pruned is None.
        self._nodes: list[Any] = []

    def built(self) -> Any:
        if self.native is None:
            with collector_paused():
                self.native, self._nodes = self.host.make(self.flat)
        return self.native

    def labels(self, ids: list[str]) -> list[str | None]:
        """Each node's label, or its id if it has none; or None if the user has removed it."""
        if self.native is None:
            return self.host.labels(self.flat.changed(labels=[*ids]))
        present = set(map(id, self.host.walk(self.native)[1]))
        return [
            self.host.label(node) or (None if label else node_id) if id(node) in present else None
            for node, label, node_id in zip(self._nodes, self.flat.labels, ids, strict=True)
        ]

    def add_ids(self, ids: list[str]) -> None:
        if self.native is None:
            self.flat = self.flat.changed(labels=[*ids])
        for node, label, node_id in zip(self._nodes, self.flat.labels, ids, strict=False):
            if node is not None and label is None and self.host.label(node) is None:
                node.label = node_id

    def annotate(self, values: dict[int, dict[str, int]]) -> None:
        self.built()
        for number, fields in values.items():
            if self._nodes[number] is not None:
                self.host.annotate(self._nodes[number], NodeNotes(fields, []))

    def __getstate__(self) -> dict[str, Any]:
        """Neither library can pickle a deep tree, so it travels flat, with the user's edits."""
        state: dict[str, Any] = {"flat": self.flat, "host": self.host.apart(self.flat)}
        if self.native is not None:
            places = {id(node): at for at, node in enumerate(self.host.walk(self.native)[1])}
            edited = self.host.flatten(self.native, self.flat.source, whole=True)
            numbers = [places.get(id(node)) for node in self._nodes]
            state["edited"] = edited, numbers, notes_of(self.native)
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(flat=state["flat"], host=state["host"], native=None, _nodes=[])
        if "edited" in state:
            edited, numbers, notes = state["edited"]
            self.native, nodes = self.host.make(edited)
            self.native.file_notes = notes
            self._nodes = [None if at is None else nodes[at] for at in numbers]
