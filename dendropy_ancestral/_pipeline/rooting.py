"""The steps that root the inputs, and collapse their weak branches."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.matching import Names
from dendropy_ancestral._pipeline.settings import Settings

if TYPE_CHECKING:
    from dendropy_ancestral._rooting.rootings import Rooting


def reroot(
    names: Names, settings: Settings
) -> tuple[list[FlatTree], Sequence[Rooting], Collection[int], list[tuple[str, str]]]:
    """The inputs as the user wants them rooted, how, which positions changed, and summary rows."""
    trees, outgroups, roots = names.trees, settings.outgroups, settings.roots
    which = settings.reroot or ("unrooted" if outgroups else None)
    if not (which or roots):
        return trees, (), (), []
    from dendropy_ancestral._rooting.rerooting import root_trees
    from dendropy_ancestral._rooting.rootings import summary_rows

    rooted, rootings = root_trees(trees, which, outgroups, names.matcher, roots)
    rerooted = {at for at, tree in enumerate(trees) if tree is not rooted[at]}
    return rooted, rootings, rerooted, summary_rows(rootings)


def collapse(
    trees: list[FlatTree], min_support: float | None
) -> tuple[list[FlatTree], list[tuple[str, str]]]:
    """The trees without their weaker branches, and the summary's rows."""
    if min_support is None:
        return trees, []
    from dendropy_ancestral._rooting.weak_branches import collapse_weak

    return collapse_weak(trees, min_support)
