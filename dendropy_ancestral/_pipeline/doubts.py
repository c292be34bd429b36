"""Warnings of a run that belong to no one step."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from dendropy_ancestral._base.errors import listed, warn
from dendropy_ancestral._flat import forest
from dendropy_ancestral._flat.arrays import count_of
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree


@cache
def warn_if_interpreted() -> None:
    if forest.__file__.endswith((".py", ".pyc")):
        warn(
            "dendropy_ancestral is not compiled, so large trees will be slow; the results are the "
            "same. To compile it, install a C compiler and Python's headers, and install it again"
        )


def warn_of_unrooted(trees: Sequence[FlatTree]) -> None:
    sources = [tree.source for tree in trees if tree.unrooted]
    if sources:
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
