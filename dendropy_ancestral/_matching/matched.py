"""What the matching of names gives."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from typing import NamedTuple

from dendropy_ancestral._base.record import Record
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._taxonomy.changes import NameChange


class Identified(NamedTuple):
    """What each node of one tree is to the taxonomy."""

    #: A node of the whole taxonomy, or -1.
    taxon: array[int]
    #: `IS`, `SAMPLE` or `MEMBER`, where there is a taxon.
    kind: bytearray
    #: The nodes whose taxon is a guess.
    guessed: frozenset[int] = frozenset()


class Matched(Record):
    """Trees and a taxonomy in which equal keys, and only those, mean one taxon."""

    #: The trees in their order. One that lost all its tips has no nodes.
    trees: list[FlatTree]
    taxonomy: FlatTree
    #: Nodes of `taxonomy`, in preorder.
    incertae_sedis: list[int]
    name_changes: list[NameChange]
    #: For each label that was written into a tree, the first label that it replaced.
    original_label: dict[str, str]
    #: The nodes of the whole taxonomy that are kept, in order, and the label of each.
    #: `taxonomy` has the samples and new members besides.
    kept: array[int] | range = range(0)
    kept_labels: list[str | None] | None = None

    def label_of(self, taxon: int) -> str | None:
        """The label of a node of the whole taxonomy in the result, or None if it is not there."""
        if self.kept_labels is None:
            return self.taxonomy.labels[taxon]
        node = bisect_left(self.kept, taxon)
        return (
            self.kept_labels[node] if node < len(self.kept) and self.kept[node] == taxon else None
        )
