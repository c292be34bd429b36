"""A few inputs, cut down to a few taxa, that no tree displays together."""

from __future__ import annotations

from math import fsum
from typing import NamedTuple

from dendropy_ancestral._base.record import Record
from dendropy_ancestral._flat.forest import Forest
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree


class Voter(NamedTuple):
    #: Where the input stands among all inputs.
    position: int
    source: str
    weight: float


class Votes(NamedTuple):
    """The inputs that have a clade, and those that contradict it; the heaviest first."""

    in_favour: list[Voter]
    against: list[Voter]


def total_weight(voters: list[Voter]) -> float:
    return fsum(voter.weight for voter in voters)


class Witness(Record):
    #: Where each subtree's input stands among all inputs.
    positions: list[int]
    subtrees: list[FlatTree]
    #: For each subtree, words to draw beside some nodes. They are no part of the conflict.
    remarks: list[dict[int, str]]
    taxa: list[str]
    is_minimal: bool
    #: What the other subtrees overrule in the last one, where a synthesis is being explained.
    loser: str = ""
    #: Sentences on what may have caused the conflict, such as an arbitrary root.
    notes: tuple[str, ...] = ()
    #: Who was for and against the loser, if the trees voted.
    votes: Votes | None = None


def spell_witness(profile: Profile, forest: Forest, is_minimal: bool, loser: str = "") -> Witness:
    """The witness of a forest whose origins are nodes of the profile."""
    spellings = profile.names.spellings
    taxa = [spellings[taxon] for taxon in dict.fromkeys(forest.taxon) if taxon >= 0]
    witness = Witness([], [], [], taxa, is_minimal, loser)
    for root in forest.roots():
        subtree = forest.subtree(root)
        position = profile.tree_of(subtree.origin[0])
        tree = profile.trees[position]
        labels = [spellings[taxon] if taxon >= 0 else None for taxon in subtree.taxon]
        witness.positions.append(position)
        spelled = FlatTree(subtree.parent, labels, tree.source, source_id=tree.source_id)
        witness.subtrees.append(spelled)
        witness.remarks.append(_remarks(profile, subtree) if loser else {})
    return witness


def _remarks(profile: Profile, subtree: Forest) -> dict[int, str]:
    """The names of clades, and the higher taxa for which tips stand."""
    remarks = {}
    for node, taxon in enumerate(subtree.taxon):
        written = profile.forest.taxon[subtree.origin[node]]
        if written >= 0 and written != taxon:
            name = profile.names.spellings[written]
            remarks[node] = f"for {name}" if taxon >= 0 else name
    return remarks
