"""The tree of a species list, cut from the whole result after that is dated."""

from __future__ import annotations

from array import array
from typing import NamedTuple

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._tips.groups import Groups
from dendropy_ancestral._tips.notes import with_notes
from dendropy_ancestral._tips.placements import Placement
from dendropy_ancestral._tips.polytomies import with_polytomies
from dendropy_ancestral._tips.rules import Rules


class Cut(NamedTuple):
    tree: FlatTree
    #: For each node, the node of the whole tree that it is, or -1.
    origin: array[int]
    ages: array[float] | None
    #: One for each row of the list, in its order.
    placements: list[Placement]
    #: For each of those, its tip, or -1.
    nodes: list[int]


def cut_to_list(groups: Groups) -> Cut:
    """The tree with exactly the listed tips, under the list's own spellings."""
    placed = Rules(groups).place_all()
    placements = with_notes(placed, groups)
    tree, origin, rows = with_polytomies(groups.backbone, placed)
    tip_of = {row: node for node, row in enumerate(rows)}
    nodes = [tip_of.get(row, -1) for row in range(len(placed))]
    return Cut(tree, origin, tree.ages.age if tree.ages else None, placements, nodes)
