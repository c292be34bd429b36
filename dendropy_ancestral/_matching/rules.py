"""What the user asks of the matching of names."""

from collections.abc import Collection, Mapping
from typing import NamedTuple


class MatchRules(NamedTuple):
    #: ``exact``, ``auto`` or ``fuzzy``. Each accepts all that the one before it does.
    match: str = "auto"
    #: Labels and their taxa, which overrule all matching. A blank taxon means none.
    names: Mapping[str, str] = {}
    #: One tip stands for each species, and bears its name.
    merge_samples: bool = False
    #: Merging spares a tip that bears the whole name of a subspecies.
    keep_subspecies: bool = False
    #: The labels among `names` whose taxa are the guesses of an earlier run.
    guessed: Collection[str] = ()
