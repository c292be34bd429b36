"""The first step: trees from files, each with an id and a weight."""

from __future__ import annotations

import os
from collections.abc import Sequence
from math import isfinite
from numbers import Real

from dendropy_ancestral._base import progress
from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._files.output import COMPRESSED_SUFFIXES
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from dendropy_ancestral._flat.tree import FlatTree


def load_trees(paths: Sequence[AnyPath], weights: Sequence[float | None] = ()) -> list[FlatTree]:
    """A file's weight, if it has one, multiplies that of each of its trees."""
    trees = []
    for done, path in enumerate(paths):
        progress.report("Reading trees", done, len(paths))
        read = with_source_ids(read_tree_file(path), path)
        if weights and (weight := weights[done]) is not None:
            for tree in read:
                tree.weight = weight * (1 if tree.weight is None else tree.weight)
        trees += read
    return trees


def with_source_ids(trees: list[FlatTree], path: AnyPath) -> list[FlatTree]:
    """Call a file's only tree by the file's stem, and one of several ``stem@title``."""
    stem, suffix = os.path.splitext(os.path.basename(os.fsdecode(path)))
    if suffix.lower() in COMPRESSED_SUFFIXES:
        stem = os.path.splitext(stem)[0]
    stem = "stdin" if stem == "-" else stem
    for number, tree in enumerate(trees, 1):
        tree.source_id = f"{stem}@{tree.title or f'tree{number}'}" if len(trees) > 1 else stem
    return trees


def check_weights(trees: Sequence[FlatTree]) -> None:
    """Before a vote. A tree with no weight has a weight of 1."""
    for tree in trees:
        weight = 1 if tree.weight is None else tree.weight
        if not (isinstance(weight, Real) and isfinite(weight) and weight >= 0):
            raise InputError(
                f"{tree.source} has the weight {weight!r}; a weight is a number, and not negative"
            )
    if all(tree.weight == 0 for tree in trees):
        raise InputError("every tree has the weight 0, so none can vote; give some a higher weight")
    missing = [tree.source for tree in trees if tree.weight is None]
    if 0 < len(missing) < len(trees):
        warn(
            f"the weight is missing for {counted(len(missing), 'tree')} of {len(trees):,}, and is "
            f"taken to be 1: {listed(missing, 1)}",
            f"With no weight: {listed(missing, 20)}.",
            changes_result=True,
        )
