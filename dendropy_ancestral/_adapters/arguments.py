"""The trees and the taxonomy that a caller passes, in whatever container."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from dendropy_ancestral._adapters.libraries import host_of, is_instance, is_tree
from dendropy_ancestral._base.errors import InputError, NotATreeError
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._taxonomy.taxa import Taxa

_NOT_TREES_IN_NEXUS_DICT = ("taxlabels", "translate", "info")


class Item(NamedTuple):
    #: Its key, if it came in a mapping.
    key: Any
    tree: Any


def items_of(trees: Any, role: str) -> list[Item]:
    """This runs a caller's generator, so the collector must not be paused yet."""
    if is_tree(trees) or is_taxonomy(trees):
        return [Item(None, trees)]
    if isinstance(trees, Mapping):
        return [
            Item(key, value)
            for key, value in trees.items()
            if is_tree(value) or key not in _NOT_TREES_IN_NEXUS_DICT
        ]
    if _cure(trees) or not isinstance(trees, Iterable):
        raise NotATreeError(
            f"{role} is {kind_of(trees)}, not DendroPy or TreeSwift trees{_cure(trees)}"
        )
    return [Item(None, tree) for tree in trees]


def flat_trees(items: list[Item], *, whole: bool, noun: str = "tree") -> list[FlatTree]:
    if not items:
        raise InputError(f"there are no {noun}s; give at least one")
    flat = []
    for number, (key, tree) in enumerate(items, 1):
        name = "" if key is None else str(key)
        source = f"{noun} {number} ({name})" if name else f"{noun} {number}"
        flat.append(flat_tree(tree, source, name or f"{noun}{number}", whole=whole))
    return flat


def flat_tree(tree: Any, source: str, source_id: str = "", *, whole: bool = False) -> FlatTree:
    check_tree(tree, source)
    return host_of(tree).flatten(tree, source, source_id, whole=whole)


def check_tree(tree: Any, source: str) -> None:
    if not is_tree(tree):
        is_many = isinstance(tree, list) or is_instance(tree, "dendropy", "TreeList")
        cure = "; give its trees one by one" if is_many else _cure(tree)
        raise NotATreeError(f"{source} is {kind_of(tree)}, not a DendroPy or TreeSwift tree{cure}")


def packed_like(container: Any, items: list[Item], trees: list[Any]) -> Any:
    """New trees, one for each item, in the kind of container that the items came in."""
    if is_tree(container):
        return trees[0]
    if isinstance(container, Mapping):
        return {**container, **{item.key: tree for item, tree in zip(items, trees, strict=True)}}
    if is_instance(container, "dendropy", "TreeList"):
        namespace = container.taxon_namespace
        tree_list = type(container)(label=container.label, taxon_namespace=namespace)
        tree_list.extend(trees)
        return tree_list
    return tuple(trees) if isinstance(container, tuple) else trees


def is_taxonomy(value: object) -> bool:
    """The public class stands a layer above this one, so it is known by what it holds."""
    return isinstance(getattr(value, "_taxa", None), Taxa)


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def check_path(path: object, action: str) -> None:
    """`action` ends in a preposition, as in ``a tree is written to``."""
    if not is_path(path):
        preposition = action.rpartition(" ")[2]
        raise NotATreeError(f"{action} a path, not {preposition} a {type(path).__name__}")


def is_name(value: object) -> bool:
    return (
        isinstance(value, str | int) or is_instance(value, "dendropy", "Taxon") or _is_node(value)
    )


def name_of(value: Any, role: str) -> str:
    """A name or id that is given as text, a number, a `Taxon` or a node."""
    if not is_name(value):
        raise NotATreeError(f"{role} is {kind_of(value)}, not a name or a Taxon")
    if isinstance(value, str | int):
        return str(value)
    label = (getattr(value, "taxon", None) or value).label
    if label is None:
        raise InputError(f"{role} has no label; give a taxon's name")
    return str(label)


def names_of(values: Any, role: str) -> list[str]:
    """One name, or any number of them."""
    is_many = isinstance(values, Iterable) and not is_name(values)
    return [name_of(value, role) for value in (values if is_many else [values])]


def kind_of(value: object) -> str:
    return "None" if value is None else f"of type {type(value).__name__}"


def _is_node(value: object) -> bool:
    return is_instance(value, "dendropy", "Node") or is_instance(value, "treeswift", "Node")


def _cure(value: object) -> str:
    if isinstance(value, str | bytes | os.PathLike) or hasattr(value, "readline"):
        return "; read files with read_trees(), and Newick text with either library"
    if is_taxonomy(value):
        return "; pass it as taxonomy="
    if is_instance(value, "dendropy", "TreeArray"):
        return "; a TreeArray has lost the trees' internal names, so use a TreeList"
    if is_instance(value, "dendropy", "DataSet"):
        return "; pass one of its tree_lists"
    return "; pass the tree that holds it" if _is_node(value) else ""
