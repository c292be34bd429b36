"""The part of a taxonomy that goes into a result, with a label of its own for each taxon."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Collection
from itertools import compress
from operator import not_

from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import Forest, reduced
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.species import is_divided_species
from dendropy_ancestral._taxonomy.search import keys_of
from dendropy_ancestral._taxonomy.taxa import ONLY_IF_USED, SUPPRESSED, Taxa


def pruned(
    taxa: Taxa, used: Collection[int], foreign: set[str], to_species: bool
) -> tuple[FlatTree, array[int] | range]:
    """The tree that a taxonomy's root, flags and `used_only` leave, and each node's taxon.

    `used` are the taxa that trees name, and `foreign` are the keys of their names for no taxon.
    """
    tree = taxa.tree
    origin: array[int] | range = range(len(tree))
    if taxa.root or taxa.used_only or any(taxa.flags) or to_species:
        kept = reduced(Forest(tree.parent, _staying(taxa, used, to_species)))
        tree, origin = tree.picked(kept.parent, kept.origin), kept.origin
    labels = list(tree.labels)
    if taxa.id_prefix == "ott" and taxa.ids:
        ids = map(taxa.ids.__getitem__, origin)
        labels = [name and f"{name}_ott{id_}" for name, id_ in zip(labels, ids, strict=True)]
    if taxa.is_table and not (taxa.id_prefix == "ott" and "".join(taxa.ids or ()).isdecimal()):
        keys = keys_of(labels, False)
        repeated = {key for key, copies in Counter(keys).items() if copies > 1} | foreign
        nodes = [node for node, key in enumerate(keys) if key and key in repeated]
        # Where the trees mean just one of some homonyms, that one keeps the name they know.
        meant = Counter(keys[node] for node in nodes if origin[node] in used)
        copies = Counter(foreign)
        for node in nodes:
            if origin[node] not in used or meant[keys[node]] > 1 or keys[node] in foreign:
                label = taxa.distinct_label(origin[node])
                copy = copies[name_key(label)] = copies[name_key(label)] + 1
                labels[node] = label if copy == 1 else f"{label} {copy}"
    return tree.changed(labels=labels), origin


def _staying(taxa: Taxa, used: Collection[int], to_species: bool) -> array[int]:
    """0 for each taxon that stays, and -1 for the others."""
    size, end = len(taxa.tree), taxa.end
    needed = _with_ancestors(taxa, used)
    stays = ints(size, -1)
    if not taxa.used_only:
        stays[taxa.root : end[taxa.root]] = ints(end[taxa.root] - taxa.root, 0)
        optional = list(taxa.flagged(ONLY_IF_USED | SUPPRESSED))
        if optional:
            needed |= _exemplars(taxa, used, needed)
        # To ask for a group is to use it, so a root's own flag spares all that it holds.
        spared = any(taxa.contains(node, taxa.root) for node in optional)
        unwanted = taxa.flagged(SUPPRESSED) if spared else optional
        for node in taxa.topmost([node for node in unwanted if node not in needed]):
            stays[node : end[node]] = ints(end[node] - node, -1)
    for node in needed:
        stays[node] = 0
    if not taxa.name(taxa.root) and len(needed) > 1:
        stays[taxa.root] = -1  # an unnamed root stays only where it forks
    if to_species:
        for node in set(compress(taxa.tree.parent, map(not_, stays))):
            if node >= taxa.root and is_divided_species(taxa, node):
                stays[node + 1 : end[node]] = ints(end[node] - node - 1, -1)
        for node in used:
            stays[node] = 0
    return stays


def _with_ancestors(taxa: Taxa, nodes: Collection[int]) -> set[int]:
    parent, found = taxa.tree.parent, {taxa.root}
    for node in nodes:
        while node not in found:
            found.add(node)
            node = parent[node]
    return found


def _exemplars(taxa: Taxa, used: Collection[int], needed: set[int]) -> set[int]:
    """The first lineage below each used taxon that has no used descendant.

    Its tip stands in for the taxon in a synthesis, so OpenTree keeps it even if it is extinct.
    """
    forks = {taxa.tree.parent[node] for node in needed}
    found = set()
    for node in used:
        child = taxa.end[node] if node in forks else node + 1
        while child < taxa.end[node]:
            if taxa.flags[child] & SUPPRESSED:
                child = taxa.end[child]
            else:
                found.add(child)
                node, child = child, child + 1
    return found
