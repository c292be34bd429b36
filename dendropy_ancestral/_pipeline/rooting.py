"""The steps that root the inputs, and collapse their weak branches."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.matching import Names
from dendropy_ancestral._pipeline.settings import Settings

if TYPE_CHECKING:
    from dendropy_ancestral._rooting.rootings import Rooting


class Rooted(NamedTuple):
    trees: list[FlatTree]
    rootings: Sequence[Rooting] = ()
    #: The positions of the trees that were given a new root.
    rerooted: Collection[int] = ()
    rows: Sequence[tuple[str, str]] = ()


def reroot(names: Names, settings: Settings) -> Rooted:
    """The inputs with the roots that the user asks for; by default, those that they have."""
    trees, outgroups, roots = names.trees, settings.outgroups, settings.roots
    which = settings.reroot or ("unrooted" if outgroups else None)
    if not (which or roots):
        return Rooted(trees)
    from dendropy_ancestral._rooting.rerooting import root_trees
    from dendropy_ancestral._rooting.rootings import summary_rows

    rooted, rootings = root_trees(trees, which, outgroups, names.matcher, roots)
    rerooted = {at for at, tree in enumerate(trees) if tree is not rooted[at]}
    return Rooted(rooted, rootings, rerooted, summary_rows(rootings))


def collapse(
    trees: list[FlatTree], min_support: float | None
) -> tuple[list[FlatTree], list[tuple[str, str]]]:
    """The trees without their weaker branches, and the summary's rows."""
    if min_support is None:
        return trees, []
    from dendropy_ancestral._rooting.weak_branches import collapse_weak

    return collapse_weak(trees, min_support)
