"""What OpenTree derives from its taxon ids: the order of sibling clades, and node names."""

from __future__ import annotations

from array import array
from collections.abc import Container

from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import Buckets, ints
from dendropy_ancestral._flat.forest import Forest, arranged, nodes_by_taxon
from dendropy_ancestral._flat.packed import PackedLabels
from dendropy_ancestral._flat.tree import FlatTree


def id_ranks(taxa: Forest, names: PackedLabels) -> array[int] | None:
    """For each taxon, the rank of its OpenTree id from 1 up; None unless all have one."""
    taxon = taxa.taxon
    ids = [0] * len(taxon)  # the root is no one's sibling, and needs no id
    for node in range(1, len(taxon)):
        ids[node] = names.ott_id(taxon[node]) if taxon[node] >= 0 else -1
        if ids[node] < 0:
            return None
    by_id = array("i", sorted(range(len(ids)), key=ids.__getitem__))
    return Buckets(by_id, len(ids)).items  # the inverse permutation


def sorted_taxa(taxa: Forest, contested: array[int], rank: array[int]) -> Forest:
    """The taxa in the order of `sorted_studies`. Origins are nodes of `taxa`."""
    parent = taxa.parent
    key = ints(len(parent), len(parent))
    for node in range(len(parent) - 1, 0, -1):
        if not contested[node]:
            key[node] = rank[node]
        key[parent[node]] = min(key[parent[node]], key[node])
    return arranged(parent, taxa.taxon, Buckets(key, len(parent) + 1).items)


def sorted_studies(
    studies: Forest, taxa: Forest, contested: array[int], rank: array[int], taxon_count: int
) -> Forest:
    """Sibling clades as OpenTree's subproblems have them: by their smallest id.

    Two clades of one tree can each be compatible with what is kept while both together are
    not, and then the first wins. The ids that count are those of the largest uncontested taxa
    that lie within the clade's subproblem, not those of its tips.
    """
    parent = taxa.parent
    last = len(parent)
    upper = ints(last, -1)  # the nearest uncontested taxon above each
    for node in range(1, last):
        above = parent[node]
        upper[node] = upper[above] if contested[above] else above
    protected = Ancestors(upper)
    leaf_of = nodes_by_taxon(taxa, taxon_count)
    parent, taxon = studies.parent, studies.taxon
    subproblem = ints(len(parent), -1)
    for node in range(len(parent) - 1, -1, -1):
        if taxon[node] >= 0:
            subproblem[node] = leaf_of[taxon[node]]
        if parent[node] >= 0:
            above = parent[node]
            subproblem[above] = protected.common(subproblem[above], subproblem[node])
    key = ints(len(parent), last)
    for node in range(len(parent) - 1, -1, -1):
        above = parent[node]
        if above < 0:
            key[node] = 0  # trees keep their ranks
        elif subproblem[node] == subproblem[above]:
            key[above] = min(key[above], key[node])
        elif subproblem[node] >= 0:
            largest = protected.child_towards(subproblem[above], subproblem[node])
            key[above] = min(key[above], rank[largest])
    return arranged(parent, taxon, Buckets(key, last + 1).items)


def add_mrca_names(tree: FlatTree, taken: Container[str] = ()) -> None:
    """Name unnamed nodes as OpenTree does, by the two smallest of their children's ids.

    A child's id is the smallest OpenTree id of its tips. A name that is `taken` is not given.
    """
    parent, labels = tree.parent, tree.packed_labels().copy()
    if not labels.may_have_ids():
        return
    smallest = array("q", [-1]) * len(parent)
    second = array("q", [-1]) * len(parent)
    for node in range(len(parent) - 1, -1, -1):
        if not labels.has(node):
            if second[node] >= 0:
                label = f"mrcaott{smallest[node]}ott{second[node]}"
                labels.put(node, None if label in taken else label)
        elif node + 1 == len(parent) or parent[node + 1] != node:
            smallest[node] = labels.ott_id(node)
        above, own = parent[node], smallest[node]
        if above < 0 or own < 0:
            continue
        if smallest[above] < 0 or own < smallest[above]:
            smallest[above], second[above] = own, smallest[above]
        elif second[above] < 0 or own < second[above]:
            second[above] = own
    tree.set_packed_labels(labels)
