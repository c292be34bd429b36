"""Giving study trees the labels of their taxa, and the taxonomy their samples."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Collection
from itertools import chain, compress, count
from operator import itemgetter

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._flat.arrays import counting, ints, items_at
from dendropy_ancestral._flat.forest import arranged
from dendropy_ancestral._flat.names import name_key, ott_id_start
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.cleaning import relabelled
from dendropy_ancestral._matching.matched import Matched
from dendropy_ancestral._matching.merging import drop_subspecies
from dendropy_ancestral._matching.reporting import name_changes
from dendropy_ancestral._matching.resolving import Resolver
from dendropy_ancestral._matching.study import Study
from dendropy_ancestral._names.match import IS, NOT_FOUND
from dendropy_ancestral._taxonomy.lookup import how_to_name
from dendropy_ancestral._taxonomy.pruning import Pruned
from dendropy_ancestral._taxonomy.search import keys_of


def relabel(
    matched: Matched, by_position: dict[int, Study], resolver: Resolver, merges: bool
) -> None:
    """Replace the trees as given, and the whole taxonomy, by what they come to together."""
    taxa, studies = resolver.taxa, by_position.values()
    foreign, foreign_tips = _foreign_keys(studies)
    samples = _samples(studies, foreign_tips, resolver.keep_case)
    used = set(chain.from_iterable(study.taxon_of for study in studies)) - {-1}
    pruned = Pruned(taxa, used, foreign)
    if merges:
        drop_subspecies(pruned, used)
    nodes = {taxon: pruned.node_of(taxon) for taxon in used}
    taxonomy = _giving_way(pruned, resolver, [*samples, *foreign_tips])
    names = {taxon: taxonomy.labels[node] or "" for taxon, node in nodes.items() if node >= 0}
    keys = dict(zip(names, keys_of(list(names.values()), resolver.keep_case), strict=True))
    for position, study in by_position.items():
        labels = _new_labels(study, names, keys, matched.original_label)
        matched.trees[position] = relabelled(study.tree, labels, study.left_out)
    matched.name_changes = name_changes(by_position, taxa, names)
    if not any(taxonomy.labels):
        raise InputError(
            f"the trees use no taxon of {taxa.tree.source}, so none is left to keep; "
            f"{how_to_name(taxa)}"
        )

    matched.kept, matched.kept_labels = pruned.origin, taxonomy.labels
    tips = sorted(((nodes[at], label) for at, label in samples.values()), key=itemgetter(0))
    matched.taxonomy = _with_tips(taxonomy, tips) if tips else taxonomy
    parents = array("i", map(itemgetter(0), tips))
    movable = map(pruned.node_of, matched.incertae_sedis)
    matched.incertae_sedis = [node + bisect_left(parents, node) for node in movable if node >= 0]


def _foreign_keys(studies: Collection[Study]) -> tuple[set[str], set[str]]:
    """The keys of the labels that stay in a tree and must match no taxon; and those of tips."""
    keys, of_tips = set(), set()
    for study in studies:
        for node in study.changes:
            if study.taxon_of[node] < 0 and node not in study.left_out:
                key = name_key(study.renamed.get(node) or study.tree.labels[node] or "")
                keys.add(key)
                if study.tree.is_tip(node):
                    of_tips.add(key)
    return keys, of_tips


def _samples(
    studies: Collection[Study], foreign: set[str], keep_case: bool
) -> dict[str, tuple[int, str]]:
    """By key, the taxon and label of each tip that hangs below its taxon.

    A label that would stand for two taxa gets a number.
    """
    tips: list[tuple[Study, int, str, str]] = []
    cased: set[str] = set()
    for study in studies:
        own = [tip for tip in compress(count(), study.kind) if study.taxon_of[tip] >= 0]
        labels = [study.renamed.get(tip) or study.tree.labels[tip] or "" for tip in own]
        keys = keys_of(labels, keep_case)
        tips += zip([study] * len(own), own, labels, keys, strict=True)
        # Only letter case can tell apart two tips of one tree that have the same key.
        cased.update(key for key, copies in Counter(keys).items() if copies > 1)
    samples: dict[str, tuple[int, str]] = {}
    for study, tip, label, key in tips:
        taxon, number = study.taxon_of[tip], 1
        # A label that ends in an id is that of the taxon, whatever else it says.
        is_free = key not in foreign and ott_id_start(key) < 0
        new, new_key = label, name_key(label, True) if key in cased else key
        while not is_free or samples.setdefault(new_key, (taxon, new))[0] != taxon:
            number, is_free = number + 1, True
            new = study.renamed[tip] = f"{label} ({number})"
            new_key = name_key(new, keep_case)
    return samples


def _with_tips(tree: FlatTree, tips: list[tuple[int, str]]) -> FlatTree:
    """A tree with more tips, each given as its parent and its label, before their siblings."""
    parent = tree.parent + array("i", map(itemgetter(0), tips))
    order = counting(len(parent))
    grown = arranged(parent, ints(len(parent), -1), order[len(tree) :] + order[: len(tree)])
    labels = items_at([*tree.labels, *map(itemgetter(1), tips)], grown.origin)
    blank = dict.fromkeys(("lengths", "supports", "comments", "locate"))
    return tree.changed(parent=grown.parent, labels=labels, **blank)


def _giving_way(pruned: Pruned, resolver: Resolver, keys: list[str]) -> FlatTree:
    """The taxonomy with longer labels for the taxa whose own a tip keeps that is not the taxon."""
    tree, longer = pruned.tree, {}
    for key in keys:
        match = resolver.matches.get(key, NOT_FOUND)
        for taxon in match.nodes if match.kind == IS else ():
            node = pruned.node_of(taxon)
            if node >= 0 and name_key(tree.labels[node] or "", resolver.keep_case) == key:
                longer[node] = resolver.taxa.distinct_label(taxon)
    if not longer:
        return tree
    labels = list(tree.labels)
    for node, label in longer.items():
        labels[node] = label
    return tree.changed(labels=labels)


def _new_labels(
    study: Study, names: dict[int, str], keys: dict[int, str], originals: dict[str, str]
) -> dict[int, str]:
    labels = {node: label for node, label in study.renamed.items() if node not in study.left_out}
    for node, taxon in enumerate(study.taxon_of):
        if taxon >= 0 and study.kind[node] == IS and keys[taxon] != study.keys[node]:
            labels[node] = names[taxon]
    for node, label in labels.items():
        originals.setdefault(label, study.tree.labels[node] or "")
    return labels
