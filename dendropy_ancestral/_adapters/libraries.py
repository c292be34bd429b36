"""Which library a tree belongs to, told without importing either."""

from __future__ import annotations

import sys
from typing import Any

from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._base.errors import InputError


def is_instance(value: object, library: str, name: str) -> bool:
    """A library that nobody has imported has no instances."""
    kind = getattr(sys.modules.get(library), name, None)
    return kind is not None and isinstance(value, kind)


def is_tree(value: object) -> bool:
    return is_instance(value, "dendropy", "Tree") or is_instance(value, "treeswift", "Tree")


def host_of(tree: Any) -> Host:
    """The host that reads a tree, and makes trees to go with it."""
    if is_instance(tree, "dendropy", "Tree"):
        return host_named("dendropy", tree.taxon_namespace, type(tree))
    return host_named("treeswift", type(tree))


def host_named(library: str, *arguments: Any) -> Host:
    if library == "dendropy":
        from dendropy_ancestral._adapters.dendropy_host import DendroPyHost

        return DendroPyHost(*arguments)
    if library != "treeswift":
        raise InputError(f"library is {library!r}; use 'dendropy' or 'treeswift'")
    try:
        from dendropy_ancestral._adapters.treeswift_host import TreeSwiftHost
    except ImportError:
        raise InputError("TreeSwift is not installed; run: pip install treeswift") from None
    return TreeSwiftHost(*arguments)
