"""Passes over millions of names.

A study has far fewer names than a taxonomy, so its names are the ones to index: one pass
over the taxonomy costs less time and memory than a dictionary of it.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from dendropy_ancestral._base.progress import allow_interrupt
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.name_index import NameIndex
from dendropy_ancestral._flat.names import name_key, ott_id_start
from dendropy_ancestral._flat.packed import joined_labels
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._taxonomy.sieve import Sieve

_POOL_SIZE = 5000


def keys_of(labels: Sequence[str | None], keep_case: bool) -> list[str]:
    """Each label's key, which is blank where there is no label."""
    return ["" if label is None else name_key(label, keep_case) for label in labels]


def nodes_named(
    trees: Sequence[FlatTree], taxonomy: FlatTree, keep_case: bool
) -> array[int] | None:
    """For the nodes of all the trees in turn, the taxonomy's node of the same key, or -1.

    None unless the taxonomy has every label's key.
    """
    labels = joined_labels([tree.packed_labels() for tree in trees])
    index = NameIndex(labels, max(map(len, trees), default=0), keep_case, set())
    result = index.number_all()
    found, node_of = index.find_all(taxonomy.packed_labels()), ints(index.first.size, -1)
    for node in range(len(found)):
        if found[node] >= 0:
            node_of[found[node]] = node
    names = result
    for node in range(len(names)):
        if names[node] >= 0:
            names[node] = node_of[names[node]]
            if names[node] < 0:
                return None
    return result


def bare_keys(labels: dict[str, str], keep_case: bool) -> dict[str, str]:
    """For the key of each label, that of its bare name."""
    keys = {}
    for key, label in labels.items():
        name = bare_name(label)
        keys[key] = key if name is label else name_key(name, keep_case)
    return keys


def find_names(
    names: Sequence[str | None], wanted: set[str], keep_case: bool, bare: bool
) -> dict[str, list[int]]:
    """The positions of the names, whole or bare, that have each wanted key."""
    found: dict[str, list[int]] = {}
    sieve = Sieve(wanted)
    for position in range(len(names)):
        if position & 0xFFFF == 0xFFFF:
            allow_interrupt()
        name = names[position]
        if name is not None:
            name = bare_name(name) if bare else name
            if not _may_have_key(sieve, name):
                continue
            key = name_key(name, keep_case)
            if key in wanted:
                found.setdefault(key, []).append(position)
    return found


def _may_have_key(sieve: Sieve, name: str) -> bool:
    last = len(name) - 1
    is_padded = last >= 0 and (name[last] <= " " or name[last] == "_" or name[last] > "~")
    return is_padded or sieve.may_hold(name, max(ott_id_start(name), 0), last + 1)


def find_ids(ids: Sequence[str], wanted: set[str]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for position in range(len(ids)):
        if ids[position] in wanted:
            found.setdefault(ids[position], []).append(position)
    return found


def find_repeats(labels: Sequence[str | None], taken: set[str]) -> set[int]:
    """The positions of labels that share a key with another, or whose key is `taken`."""
    first = dict.fromkeys(taken, -1)
    repeats: set[int] = set()
    for position in range(len(labels)):
        if position & 0xFFFF == 0xFFFF:
            allow_interrupt()
        label = labels[position]
        if label is not None:
            earlier = first.setdefault(name_key(label), position)
            if earlier != position:
                repeats.update((earlier, position))
    return repeats - {-1}


def find_similar(names: Sequence[str | None], keys: list[str]) -> list[dict[str, int]]:
    """For each key, a bounded pool of the bare names that start or end as it does."""
    heads = tuple([key[: len(key) // 3 + 1] for key in keys])
    tails = tuple([key[len(key) - len(key) // 3 - 1 :] for key in keys])
    pools: list[dict[str, int]] = [{} for _ in keys]
    size = min(map(len, heads + tails))
    ends = Sieve([head[:size] for head in heads] + [tail[len(tail) - size :] for tail in tails])
    for position in range(len(names)):
        if position & 0xFFFF == 0xFFFF:
            allow_interrupt()
        label = names[position]
        name = "" if label is None else bare_name(label)
        last = max(len(name) - size, 0)
        if not (ends.may_hold(name, 0, len(name) - last) or ends.may_hold(name, last, len(name))):
            continue
        name = name_key(name)
        if name.startswith(heads) or name.endswith(tails):
            for index in range(len(keys)):
                fits = abs(len(name) - len(keys[index])) <= 2 and len(pools[index]) < _POOL_SIZE
                if fits and (name.startswith(heads[index]) or name.endswith(tails[index])):
                    pools[index][name] = position
    return pools
