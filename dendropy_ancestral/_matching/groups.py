"""Which of a species' samples stands for it."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Container, Hashable, Mapping

from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.tree import FlatTree

_UNSEEN = -1
_MIXED = -2


def spare_samples(
    tree: FlatTree, species_of: Mapping[int, Hashable], preferred: Container[int]
) -> dict[int, str]:
    """All tips but one of each species: ``"merged"``, or ``"stray"`` outside its largest group.

    A group is a clade of one species, with any sisters that are such clades too. The tip that
    stays is the first, unless another of that group or one as large is `preferred`.
    """
    counts = Counter(species_of.values())
    if len(counts) == len(species_of):
        return {}
    species_of = {tip: species for tip, species in species_of.items() if counts[species] > 1}
    home = _homes(tree, species_of)
    sizes = Counter((home[tip], species) for tip, species in species_of.items())
    in_order = sorted(
        species_of, key=lambda tip: (-sizes[home[tip], species_of[tip]], tip not in preferred, tip)
    )
    keepers: dict[Hashable, int] = {}
    spare = {}
    for tip in in_order:
        keeper = keepers.setdefault(species_of[tip], tip)
        if keeper != tip:
            spare[tip] = "merged" if home[tip] == home[keeper] else "stray"
    return spare


def _homes(tree: FlatTree, species_of: dict[int, Hashable]) -> array[int]:
    """For each node, the lowest one above it that has tips of several species, or -1."""
    parent, held = tree.parent, ints(len(tree), _UNSEEN)
    numbers: dict[Hashable, int] = {}
    for tip, species in species_of.items():
        held[tip] = numbers.setdefault(species, len(numbers))
    for node in range(len(parent) - 1, 0, -1):
        own, above = _MIXED if held[node] == _UNSEEN else held[node], held[parent[node]]
        held[parent[node]] = own if above in (_UNSEEN, own) else _MIXED
    home = ints(len(parent), -1)
    for node in range(1, len(parent)):
        home[node] = parent[node] if held[parent[node]] == _MIXED else home[parent[node]]
    return home
