"""The trees of a file, as they are handed to a user."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from dendropy_ancestral._adapters.file_notes import notes_of
from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._base.errors import listed, warn
from dendropy_ancestral._flat.file_labels import noting_file_labels
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.doubts import warn_of_unrooted


def as_shown(trees: list[FlatTree], internal_labels: str) -> Iterator[FlatTree]:
    """Each with a title, no labels but taxa, and one spelling for each name."""
    warn_of_unrooted(trees)
    read = read_labels(trees, internal_labels)
    repeats = list(map(_repeated_tips, read))
    profile = Profile(list(map(_without_repeats, read, repeats)))
    _warn_of_repeats(read, repeats)
    for written, tree, root, firsts in zip(trees, read, profile.starts, repeats, strict=True):
        labels = list(profile.spell(profile.forest.subtree(root)).labels)
        for node, first in firsts.items():
            labels[node] = labels[first]
        tree = tree.changed(labels=labels, title=tree.title or tree.source_id)
        yield tree if internal_labels == "ignore" else noting_file_labels(tree, written)


def native_of(
    shown: FlatTree, written: FlatTree, host: Host, internal_labels: str
) -> tuple[Any, list[Any]]:
    """A native tree, and its nodes in preorder."""
    native, nodes = host.make(shown, is_result=False)
    notes_of(native)["supports_were_labels"] = internal_labels != "ignore" and not written.supports
    return native, nodes


def _repeated_tips(tree: FlatTree) -> dict[int, int]:
    """For each tip that has the label of an earlier one, that one."""
    labels = list(filter(None, tree.labels))
    if len(set(labels)) == len(labels):
        return {}
    first: dict[str, int] = {}
    return {
        node: first[label]
        for node, label in enumerate(tree.labels)
        if label and tree.is_tip(node) and first.setdefault(label, node) != node
    }


def _without_repeats(tree: FlatTree, repeats: dict[int, int]) -> FlatTree:
    """A profile refuses repeats, though samples of one species may well share a label."""
    if not repeats:
        return tree
    labels = [f"repeat {n}" if n in repeats else label for n, label in enumerate(tree.labels)]
    return tree.changed(labels=labels)


def _warn_of_repeats(trees: list[FlatTree], repeats: list[dict[int, int]]) -> None:
    places = [
        f"{tree.labels[min(nodes)]!r} in {tree.source} ({tree.place(min(nodes))})"
        for tree, nodes in zip(trees, repeats, strict=True)
        if nodes
    ]
    if places:
        warn(
            f"a name is repeated among the tips of a tree: {listed(places, 3)}; to combine such "
            "trees, give a taxonomy or merge_samples=True"
        )
