"""Taxa that were gathered in any order, put into that of a tree."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from functools import partial
from itertools import compress

from dendropy_ancestral._flat.arrays import ints, items_at, take
from dendropy_ancestral._flat.forest import Forest, reduced
from dendropy_ancestral._taxonomy.search import positions_in
from dendropy_ancestral._taxonomy.taxa import Aliases, Taxa


def reordered(taxa: Taxa, forest: Forest, locate: Callable[[int], str]) -> Taxa:
    """The taxa that are the origins of a forest's nodes. `locate` takes their old numbers."""
    order, tree, table = forest.origin, taxa.tree, taxa.undecided
    node_of = positions_in(order, len(tree.labels))
    labels = items_at(tree.labels, order)
    labels[0] = labels[0] or None
    has_flags = taxa.flags.count(0) < len(taxa.flags)
    return taxa.changed(
        tree=tree.changed(parent=forest.parent, labels=labels, locate=partial(_at, locate, order)),
        ranks=items_at(taxa.ranks, order) if taxa.ranks else None,
        ids=items_at(taxa.ids, order) if taxa.ids else None,
        flags=bytes(map(taxa.flags.__getitem__, order)) if has_flags else b"",
        synonyms=Aliases(taxa.synonyms.texts, take(node_of, taxa.synonyms.nodes)),
        old_ids=Aliases(taxa.old_ids.texts, take(node_of, taxa.old_ids.nodes)),
        root=taxa.root and node_of[taxa.root],
        undecided=table and table.with_nodes(take(node_of, table.nodes)),
    )


def restricted(taxa: Taxa, nodes: Sequence[int]) -> Taxa:
    """Some taxa alone. They are in preorder, and their common ancestors are among them."""
    stays = ints(len(taxa.tree), -1)
    for node in nodes:
        stays[node] = 0
    few = reordered(taxa, reduced(Forest(taxa.tree.parent, stays)), str)
    for aliases in (few.synonyms, few.old_ids):
        are_kept = [node >= 0 for node in aliases.nodes]
        aliases.texts = list(compress(aliases.texts, are_kept))
        aliases.nodes = array("i", compress(aliases.nodes, are_kept))
    return few.changed(root=0, undecided=None)


def _at(locate: Callable[[int], str], order: array[int], node: int) -> str:
    return locate(order[node])
