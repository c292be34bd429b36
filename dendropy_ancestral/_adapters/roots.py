"""The keywords that say where trees are to be rooted."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from numbers import Integral
from typing import Any

from dendropy_ancestral._adapters.arguments import is_name, is_path, kind_of, name_of, names_of
from dendropy_ancestral._base.errors import InputError, NotATreeError
from dendropy_ancestral._pipeline.settings import outgroup_names
from dendropy_ancestral._rooting.rootings import GIVEN, GivenRoot, Rooting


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


def given_roots(roots: Any) -> list[GivenRoot]:
    """From a path, a mapping from a tree's position or name to its outgroup, or `Rooting` rows."""
    if is_path(roots):
        from dendropy_ancestral._files.root_tables import read_roots

        return read_roots(roots)
    if isinstance(roots, Mapping):
        return [_of_pair(key, outgroup) for key, outgroup in roots.items()]
    rows = list(roots) if isinstance(roots, Iterable) and not hasattr(roots, "tree") else [roots]
    for row in rows:
        if not isinstance(row, Rooting):
            cure = "give a path, a dict from trees' positions to outgroups, or Rooting rows"
            raise NotATreeError(f"roots holds a value {kind_of(row)}; {cure}")
    return [(f"roots[{at}]", row) for at, row in enumerate(rows)]


def _of_pair(key: Any, outgroup: Any) -> GivenRoot:
    place = f"roots[{key!r}]"
    tree = (int(key), "") if isinstance(key, Integral) else (-1, name_of(key, "a key of roots"))
    if not (text := ", ".join(names_of(outgroup, place))):
        raise InputError(f"{place} has no name in it; give tips or higher taxa")
    return place, Rooting(*tree, GIVEN, outgroup=text)
