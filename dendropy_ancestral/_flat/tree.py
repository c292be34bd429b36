"""One tree with its labels as text: what readers and adapters make, and writers take."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from dendropy_ancestral._base.record import Record
from dendropy_ancestral._flat.arrays import count_of, items_at
from dendropy_ancestral._flat.packed import PackedLabels, packed

if TYPE_CHECKING:
    from dendropy_ancestral._flat.ages import Ages


class StudyNode(NamedTuple):
    """A node of a NexSON study. Of several tips for one taxon, the least is the exemplar."""

    unflagged: bool
    node_id: str
    #: OpenTree orders siblings by the ids of the edges above them.
    edge_id: str


class _Unpacked:
    """Makes a tree's list of labels on first use. From then on the list hides it."""

    def __get__(self, tree: FlatTree | None, owner: type) -> list[str | None]:
        if tree is None:
            raise AttributeError("labels have no default")
        tree.labels = tree.packed_labels().as_list()
        vars(tree).pop("_packed", None)
        return tree.labels


class FlatTree(Record):
    """A rooted tree in preorder. Node 0 is the root, and its parent is -1."""

    parent: array[int]
    #: Each node's label as the source gives it, supports and automatic ids included.
    #: They may be packed until this list is used.
    labels: list[str | None] = _Unpacked()  # type: ignore[assignment]
    #: How messages name the tree, such as ``birds.nex, tree 2 (con_50)``.
    source: str = "the tree"
    #: The tree's own name, where it has one.
    title: str | None = None
    #: The columns of the branch above each node. Each is None if no branch has a value.
    #: A length is NaN where there is none.
    lengths: array[float] | None = None
    #: A support is text, as in ``91`` or ``95/100``, so that it is written as it was read.
    supports: list[str | None] | None = None
    #: A comment keeps its brackets, as in ``[&rate=0.5]``; `comments` reads and makes them.
    comments: list[str | None] | None = None
    #: Describes where a node stands in its file, such as ``line 3, column 14``.
    locate: Callable[[int], str] | None = None
    #: The source says in so many words that the tree is unrooted.
    unrooted: bool = False
    #: The source says that it is rooted. Most files say neither.
    rooted: bool = False
    #: The tree's weight in a vote, where its file or list gives one.
    weight: float | None = None
    #: Labels that differ in letter case name different taxa.
    case_sensitive: bool = False
    #: Every label is a taxon, even one that looks like a support.
    is_taxonomy: bool = False
    #: How Newick text spelled the blanks in labels: only as bare underscores (True), some
    #: in quotes (False), or there were none (None). Output follows its inputs.
    underscores: bool | None = False
    #: One entry for each node of a NexSON study, which a taxonomy cleans as OpenTree does.
    study: list[StudyNode] | None = None
    #: A short name for annotations and reports, such as ``birds@con_50``.
    source_id: str = ""
    #: The ages that this package gave the nodes. Those that a file states are in `comments`.
    ages: Ages | None = None
    #: The comments before the tree's first parenthesis, such as ``[&clockrate=0.002]``.
    tree_comment: str | None = None
    #: The tips are the names of a species list, whose underscores stand for blanks.
    is_species_list: bool = False

    def __len__(self) -> int:
        return len(self.parent)

    def __getstate__(self) -> dict[str, Any]:
        """`locate` stays behind, since it holds the whole text of the tree's file."""
        return {**vars(self), "locate": None}

    def packed_labels(self) -> PackedLabels:
        """The labels, to be read without making strings of them all."""
        return packed(self.labels) if "labels" in vars(self) else self._packed

    def set_packed_labels(self, labels: PackedLabels) -> None:
        self._packed = labels
        vars(self).pop("labels", None)

    def changed(self, **fields: Any) -> FlatTree:
        """A copy with some other fields. Packed labels stay so, and a new shape has no ages."""
        tree = object.__new__(FlatTree)
        vars(tree).update(vars(self), **fields)
        if "parent" in fields and "ages" not in fields:
            vars(tree).pop("ages", None)
        if "labels" in fields:
            vars(tree).pop("_packed", None)
        return tree

    def is_tip(self, node: int) -> bool:
        return node + 1 == len(self.parent) or self.parent[node + 1] != node

    @property
    def looks_unrooted(self) -> bool:
        """Marked unrooted, or unmarked with three or more children at the root."""
        top = 0  # a bare node with one child, as in ((a,b,c):0.5);, hides the real root
        while top < 2 and count_of(self.parent, top) == 1 and not self.packed_labels().at(top):
            top += 1
        return self.unrooted or (not self.rooted and count_of(self.parent, top) > 2)

    def place(self, node: int) -> str:
        """Where a node is, for a message."""
        return _place(self.locate, range(len(self)), node)

    def picked(self, parent: array[int], origin: Sequence[int]) -> FlatTree:
        """A tree of another shape, each of whose nodes has all that its `origin` has here."""
        return self.changed(
            parent=parent,
            labels=items_at(self.labels, origin),
            lengths=self.lengths and array("d", map(self.lengths.__getitem__, origin)),
            supports=self.supports and items_at(self.supports, origin),
            comments=self.comments and items_at(self.comments, origin),
            ages=self.ages and self.ages.picked(origin),
            study=self.study and items_at(self.study, origin),
            locate=partial(_place, self.locate, origin),
        )


def _place(locate: Callable[[int], str] | None, origin: Sequence[int], node: int) -> str:
    return locate(origin[node]) if locate else f"node {origin[node] + 1} in preorder"
