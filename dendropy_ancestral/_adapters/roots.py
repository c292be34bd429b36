"""The keywords that say where trees are to be rooted."""

from __future__ import annotations

from collections.abc import Iterable, Set
from typing import Any

from dendropy_ancestral._adapters.arguments import is_name, names_of
from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._pipeline.settings import outgroup_names


def outgroups_of(outgroup: Any) -> list[list[str]]:
    """A sequence holds groups in order of preference. A set has no order, so it is one group."""
    is_one = is_name(outgroup) or isinstance(outgroup, Set) or not isinstance(outgroup, Iterable)
    groups = [
        outgroup_names(group) if isinstance(group, str) else names_of(group, "an outgroup's name")
        for group in ([outgroup] if is_one else outgroup)
    ]
    if [] in groups:
        raise InputError("an outgroup has no name in it; give tips or higher taxa")
    return groups
