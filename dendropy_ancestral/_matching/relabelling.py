"""Giving study trees the labels of their taxa, and the taxonomy their samples."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Sequence
from functools import cache, partial
from itertools import chain, compress, count
from operator import itemgetter
from typing import Any

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._flat.arrays import counting, ints, items_at
from dendropy_ancestral._flat.forest import arranged
from dendropy_ancestral._flat.names import name_key, ott_id_start
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.cleaning import relabelled
from dendropy_ancestral._matching.merging import merge_samples
from dendropy_ancestral._matching.overruling import CorrectedResolver
from dendropy_ancestral._matching.pruning import pruned
from dendropy_ancestral._matching.reporting import check_shared, name_changes
from dendropy_ancestral._matching.species import species_of
from dendropy_ancestral._matching.study import Resolver, Study
from dendropy_ancestral._names.match import IS, NOT_FOUND
from dendropy_ancestral._taxonomy.lookup import how_to_name
from dendropy_ancestral._taxonomy.search import keys_of
from dendropy_ancestral._taxonomy.taxa import position_in


def relabel(
    trees: list[FlatTree], movable: list[int], resolver: Resolver, is_plain: bool
) -> tuple[Any, ...]:
    """What the trees and the whole taxonomy come to together, as the fields of a `Matched`."""
    by_position = _changing(trees, resolver, is_plain)
    taxa, keep_case, studies = resolver.taxa, resolver.keep_case, by_position.values()
    foreign, foreign_tips = _foreign_keys(studies)
    samples = _samples(studies, foreign_tips, keep_case)
    used = set(chain.from_iterable(study.taxon_of for study in studies)) - {-1}
    taxonomy, kept = pruned(taxa, used, foreign, resolver.rules.merge_samples)
    labels, node_of = taxonomy.labels, partial(position_in, kept)
    # A taxon takes a longer label if a tip that is not the taxon keeps its own.
    for key in [*samples, *foreign_tips]:
        match = resolver.matches.get(key, NOT_FOUND)
        for node in map(node_of, match.nodes) if match.kind == IS else ():
            if node >= 0 and name_key(labels[node] or "", keep_case) == key:
                labels[node] = taxa.distinct_label(kept[node])
    nodes = {taxon: node_of(taxon) for taxon in used}
    names = {taxon: labels[node] or "" for taxon, node in nodes.items() if node >= 0}
    keys = dict(zip(names, keys_of(list(names.values()), keep_case), strict=True))
    originals: dict[str, str] = {}
    for position, study in by_position.items():
        new = _new_labels(study, names, keys)
        for node, label in new.items():
            originals.setdefault(label, study.tree.labels[node] or "")
        trees[position] = relabelled(study.tree, new, study.left_out)
    changes = name_changes(by_position, taxa, names)
    if not any(labels):
        raise InputError(
            f"the trees use no taxon of {taxa.tree.source}, so none is left to keep; "
            f"{how_to_name(taxa)}"
        )

    tips = sorted(((nodes[at], label) for at, label in samples.values()), key=itemgetter(0))
    parents = array("i", map(itemgetter(0), tips))
    grown = _with_tips(taxonomy, parents, [label for _, label in tips]) if tips else taxonomy
    movable = [at + bisect_left(parents, at) for at in map(node_of, movable) if at >= 0]
    return trees, grown, movable, changes, originals, kept, labels


def _changing(trees: Sequence[FlatTree], resolver: Resolver, is_plain: bool) -> dict[int, Study]:
    """By position, the trees that may have to change, with samples told apart or merged."""
    rules, keys, plain = resolver.rules, resolver.read_trees(trees), {""}
    if is_plain:  # most trees then need nothing
        plain.update(key for key, match in resolver.matches.items() if not match.how)
    rest = {at for at, own in enumerate(keys) if plain.issuperset(own) and not trees[at].study}
    studies = {at: resolver.study(trees[at], own) for at, own in enumerate(keys) if at not in rest}
    if isinstance(resolver, CorrectedResolver):
        resolver.check(trees)
    if trees and not any(any(keys[at]) for at in rest):
        check_shared(trees[0], studies.values(), resolver.taxa)
    species_above = cache(partial(species_of, resolver.taxa))
    for study in studies.values():
        if rules.merge_samples:
            merge_samples(study, species_above, rules.keep_subspecies)
        if rules.match != "exact" or rules.names:
            study.make_room()
    if any(any(study.kind) for study in studies.values()):  # a sample may take a taxon's label
        studies |= {at: resolver.study(trees[at], keys[at]) for at in rest}
    return dict(sorted(studies.items()))


def _foreign_keys(studies: Collection[Study]) -> tuple[set[str], set[str]]:
    """The keys of the labels that stay in a tree and must match no taxon; and those of tips."""
    keys = {
        (name_key(study.renamed.get(at) or study.tree.labels[at] or ""), study.tree.is_tip(at))
        for study in studies
        for at in study.changes
        if study.taxon_of[at] < 0 and at not in study.left_out
    }
    return {key for key, _ in keys}, {key for key, is_tip in keys if is_tip}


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


def _with_tips(tree: FlatTree, parents: array[int], tips: list[str]) -> FlatTree:
    """A tree with more tips, which come before their siblings."""
    parent = tree.parent + parents
    order = counting(len(parent))
    grown = arranged(parent, ints(len(parent), -1), order[len(tree) :] + order[: len(tree)])
    labels = items_at([*tree.labels, *tips], grown.origin)
    blank = dict.fromkeys(("lengths", "supports", "comments", "locate"))
    return tree.changed(parent=grown.parent, labels=labels, **blank)


def _new_labels(study: Study, names: dict[int, str], keys: dict[int, str]) -> dict[int, str]:
    labels = {node: label for node, label in study.renamed.items() if node not in study.left_out}
    for node, taxon in enumerate(study.taxon_of):
        if taxon >= 0 and study.kind[node] == IS and keys[taxon] != study.keys[node]:
            labels[node] = names[taxon]
    return labels
