"""Warnings of a run that belong to no one step."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import groupby

from dendropy_ancestral._base.errors import listed, warn
from dendropy_ancestral._flat import forest
from dendropy_ancestral._flat.arrays import count_of
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree

#: How many trees are plainly a posterior sample: if their titles say so, and if not.
_FEWEST_TITLED, _FEWEST = 3, 10


@cache
def warn_if_interpreted() -> None:
    if forest.__file__.endswith((".py", ".pyc")):
        warn(
            "dendropy_ancestral is not compiled, so large trees will be slow; the results are the "
            "same. To compile it, install a C compiler and Python's headers, and install it again"
        )


def warn_of_unrooted(trees: Sequence[FlatTree]) -> None:
    if sources := [tree.source for tree in trees if tree.unrooted]:
        verb, it = ("is", "it") if len(sources) == 1 else ("are", "them")
        warn(
            f"{listed(sources)} {verb} marked unrooted, and {verb} read as rooted where written; "
            f"if that root is arbitrary, reroot {it}, and if not, mark {it} as rooted",
            changes_result=True,
        )


def rows_of_strangers(profile: Profile) -> list[tuple[str, str]]:
    """No name is shared if there are as many names as named nodes."""
    named = len(profile.forest) - count_of(profile.forest.taxon, -1)
    if len(profile.trees) < 2 or named > profile.taxon_count:
        return []
    cure = "if their labels hold vouchers, give a --taxonomy or use --merge-samples"
    return [("Shared names", f"none, so the trees meet only at the root; {cure}")]


def warn_of_posterior(trees: Iterable[FlatTree]) -> None:
    """A synthesis ranks its trees, which makes little sense of the samples of one analysis."""
    for file, alike in groupby(trees, key=lambda tree: tree.source.partition("tree ")[0]):
        first, *others = sample = list(alike)
        is_titled = others and re.search(r"(?i)\((?:state|gen|rep)[ _.]?\d", first.source)
        if len(sample) < (_FEWEST_TITLED if is_titled else _FEWEST):
            continue
        is_alike = all(len(tree) == len(first) and _tips(tree) == _tips(first) for tree in others)
        if is_alike and (is_titled or _is_dated(first)):  # gene trees are neither
            warn(
                f"{file[:-2] or 'the input'} looks like a posterior sample, and the first of its "
                f"{len(sample):,} trees decided the shape; use --vote for a consensus, or `place` "
                "for all of them",
                "A synthesis ranks its trees, and a later one only adds what the earlier ones "
                "allow. `place` (place_species) gives trees of a species list for each sample.",
                changes_result=True,
            )


def _tips(tree: FlatTree) -> set[str | None]:
    return {label for node, label in enumerate(tree.labels) if tree.is_tip(node)}


def _is_dated(tree: FlatTree) -> bool:
    from dendropy_ancestral._dating.chronogram import NoChronogramError, ages_in

    try:
        return bool(ages_in(tree))
    except NoChronogramError:
        return False
