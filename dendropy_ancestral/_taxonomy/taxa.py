"""A taxonomy as columns: one entry for each node of a tree in preorder."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from functools import cached_property
from typing import NamedTuple

from dendropy_ancestral._base.record import Record
from dendropy_ancestral._flat.arrays import ints, items_at, take
from dendropy_ancestral._flat.forest import Forest, nodes_by_taxon, reduced, subtree_ends
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._flat.tree import FlatTree

# The bits of a taxon's flags. The first two also bind its descendants.
SUPPRESSED = 1
ONLY_IF_USED = 2
INCERTAE_SEDIS = 4
#: A species such as ``Mus sp.``, which gives way to the tips of its rows.
UNNAMED = 8
_MOST_ALTERNATIVES = 10


class Aliases:
    """Other names or ids of taxa. One that leads nowhere has the node -1."""

    def __init__(self, texts: list[str] | None = None, nodes: array[int] | None = None) -> None:
        self.texts = texts or []
        self.nodes = nodes or array("i")

    def add(self, text: str, node: int) -> None:
        self.texts.append(text)
        self.nodes.append(node)


class LabelColumn(NamedTuple):
    """A column that may hold the trees' tips."""

    cells: list[str]
    #: How the table is read if it does.
    reading: str


class Undecided:
    """What a table leaves open until the trees are known."""

    def __init__(
        self,
        reading: str = "",
        columns: Sequence[LabelColumn] = (),
        has_default: bool = False,
        is_chosen: bool = False,
    ) -> None:
        #: How the table is read if no column holds tips.
        self.reading = reading
        self.columns = list(columns)
        #: The first column is headed as tips are, or is the only one because the user chose it.
        self.has_default = has_default
        self.is_chosen = is_chosen
        #: For each row of those columns: the node that its tip would hang from, that tip's flags,
        #: and its line.
        self.nodes, self.flags, self.lines = array("i"), bytearray(), array("i")
        #: Names that lead to no taxon, and the status that the table gives each.
        self.rejected: dict[str, str] = {}

    def add(self, cells: list[list[str]], nodes: array[int], lines: array[int]) -> None:
        for column, some in zip(self.columns, cells, strict=True):
            column.cells.extend(some)
        self.nodes += nodes
        self.flags += bytes(len(nodes))
        self.lines += lines


class Taxa(Record):
    """All that was read, and the settings that say which part of it is in use."""

    #: Its labels are the taxa's names. Those of a table may repeat.
    tree: FlatTree
    #: What it was read from, such as ``NCBI taxdump``.
    form: str = "tree"
    #: Each taxon's rank, where the source is a table.
    ranks: list[str] | None = None
    ids: list[str] | None = None
    #: What stands before an id in a label: ``ott``, ``ncbi`` or nothing.
    id_prefix: str = ""
    flags: bytes = b""
    #: Made on first use, since a plain default would be shared by all taxonomies.
    synonyms: Aliases = cached_property(lambda _: Aliases())  # type: ignore[assignment]
    old_ids: Aliases = cached_property(lambda _: Aliases())  # type: ignore[assignment]
    #: The node of the group that is in use.
    root: int = 0
    used_only: bool = False
    #: One line on how the columns of a table were read.
    reading: str = ""
    #: What `fitted_to` has yet to settle.
    undecided: Undecided | None = None

    @property
    def is_table(self) -> bool:
        return self.ranks is not None

    @cached_property
    def end(self) -> array[int]:
        """A node's subtree is ``range(node, end[node])``."""
        return subtree_ends(self.tree.parent)

    @cached_property
    def excluded(self) -> bytearray:
        """Marks the taxa outside the root or suppressed by a flag. Empty if there are none."""
        suppressed = list(self.flagged(SUPPRESSED))
        if not self.root and not suppressed:
            return bytearray()
        marks = bytearray(b"\1") * len(self.tree)
        marks[self.root : self.end[self.root]] = bytes(self.end[self.root] - self.root)
        for node in self.topmost(suppressed):
            marks[node : self.end[node]] = b"\1" * (self.end[node] - node)
        return marks

    def contains(self, ancestor: int, node: int) -> bool:
        return ancestor <= node < self.end[ancestor]

    def in_use(self, nodes: Sequence[int]) -> Sequence[int]:
        """Those of some nodes that are not excluded."""
        excluded = self.excluded
        return [node for node in nodes if not excluded[node]] if excluded else nodes

    def flagged(self, flag: int) -> Iterator[int]:
        """The nodes that bear a flag themselves, in preorder."""
        marks = self.flags.translate(bytes(bool(flags & flag) for flags in range(256)))
        node = -1
        while (node := marks.find(1, node + 1)) >= 0:
            yield node

    def topmost(self, nodes: Sequence[int]) -> list[int]:
        """Of some nodes in preorder, those that are below no other."""
        found, stop = [], 0
        for node in nodes:
            if node >= stop:
                found.append(node)
                stop = self.end[node]
        return found

    def name(self, node: int) -> str:
        return self.tree.labels[node] or ""

    def label(self, node: int) -> str:
        """A taxon's label in results, unless it is a homonym."""
        return self.distinct_label(node) if self.id_prefix == "ott" else self.name(node)

    def distinct_label(self, node: int) -> str:
        """A label that tells a taxon from its homonyms, and that finds it again."""
        if self.ids and self.id_prefix:
            return f"{self.name(node)}_{self.id_prefix}{self.ids[node]}"
        return f"{self.name(node)} ({self._position(node)})"

    def describe(self, node: int) -> str:
        """A taxon for a message, as in ``Morus (ncbi37577, genus in Sulidae)``."""
        if self.ids and self.ids[node]:
            identity = f"{self.id_prefix or 'id '}{self.ids[node]}"
            return f"{self.name(node)} ({identity}, {self._position(node)})"
        return self.distinct_label(node)

    def alternatives(self, nodes: Sequence[int], chosen: int = -1) -> tuple[str, ...]:
        """The first few candidates but the chosen one, each as a correction may name it."""
        return tuple(self.describe(node) for node in nodes[:_MOST_ALTERNATIVES] if node != chosen)

    def _position(self, node: int) -> str:
        above = self.tree.parent[node]
        while above >= 0 and not self.name(above):
            above = self.tree.parent[above]
        rank = self.ranks[node] if self.ranks else ""
        rank = "" if rank == "no rank" else rank
        return f"{rank} {'in ' + self.name(above) if above >= 0 else 'at the top'}".lstrip()


def position_in(kept: Sequence[int], taxon: int) -> int:
    """Where a taxon is among some that are in preorder, or -1."""
    node = bisect_left(kept, taxon)
    return node if node < len(kept) and kept[node] == taxon else -1


def taxonomy_from_tree(tree: FlatTree) -> Taxa:
    """A tree as a taxonomy. Its names are not indexed, nor checked for repeats."""
    (read,) = read_labels([tree.changed(is_taxonomy=True, lengths=None, study=None)], "taxa")
    return Taxa(read)


def reordered(taxa: Taxa, forest: Forest, locate: Callable[[int], str] | None) -> Taxa:
    """The taxa that are the origins of a forest's nodes. `locate` takes their old numbers."""
    order, table = forest.origin, copy(taxa.undecided)
    node_of = nodes_by_taxon(Forest(forest.parent, order), len(taxa.tree.labels))
    tree = taxa.tree.changed(locate=locate).picked(forest.parent, order)
    tree.labels[0] = tree.labels[0] or None
    if table:
        table.nodes = take(node_of, table.nodes)
    has_flags = taxa.flags.count(0) < len(taxa.flags)
    return taxa.changed(
        tree=tree,
        ranks=items_at(taxa.ranks, order) if taxa.ranks else None,
        ids=items_at(taxa.ids, order) if taxa.ids else None,
        flags=bytes(map(taxa.flags.__getitem__, order)) if has_flags else b"",
        synonyms=Aliases(taxa.synonyms.texts, take(node_of, taxa.synonyms.nodes)),
        old_ids=Aliases(taxa.old_ids.texts, take(node_of, taxa.old_ids.nodes)),
        root=taxa.root and node_of[taxa.root],
        undecided=table,
    )


def restricted(taxa: Taxa, nodes: Sequence[int]) -> Taxa:
    """Some taxa alone. They are in preorder, and their common ancestors are among them."""
    stays = ints(len(taxa.tree), -1)
    for node in nodes:
        stays[node] = 0
    few = reordered(taxa, reduced(Forest(taxa.tree.parent, stays)), None)
    for aliases in (few.synonyms, few.old_ids):
        kept = array("i", [at for at, node in enumerate(aliases.nodes) if node >= 0])
        aliases.texts, aliases.nodes = items_at(aliases.texts, kept), take(aliases.nodes, kept)
    return few.changed(root=0, undecided=None)
