"""The step that cuts a tree to a list of species."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.matching import Names
from dendropy_ancestral._pipeline.settings import Settings
from dendropy_ancestral._tips.backbone import Backbone
from dendropy_ancestral._tips.cutting import Cut, cut_to_list
from dendropy_ancestral._tips.groups import Groups
from dendropy_ancestral._tips.lineages import Lineages
from dendropy_ancestral._tips.placements import summary_rows

if TYPE_CHECKING:
    from dendropy_ancestral._dating.dated import Dated
    from dendropy_ancestral._matching.matched import Matched


def cut_result(
    tree: FlatTree,
    dated: Dated | None,
    studies: Sequence[FlatTree],
    names: Names,
    matched: Matched | None,
    settings: Settings,
) -> tuple[Cut, list[tuple[str, str]]]:
    """The listed species' part of a supertree or a synthesis, and the summary's rows."""
    backbone = Backbone(tree, tree.ages.age if tree.ages else None, settings.match, studies)
    lineages = Lineages(settings.tips or (), names.rules.names, names.matcher)
    groups = Groups(backbone, lineages, matched)
    groups.guessed.update(n for x in _guessed(names, matched) for n in backbone.index.nodes(x))
    cut = cut_to_list(groups)
    return cut, summary_rows(cut.placements, cut.ages)


def _guessed(names: Names, matched: Matched | None) -> list[str]:
    """The labels of a result that the studies have only by a guess."""
    guesses = (
        {row.label for row in matched.name_changes if row.change == "guess"} if matched else ()
    )
    if not (matched and guesses):
        return []
    given = {name_key(label) for tree in names.trees for label in tree.labels if label}
    pairs = matched.original_label.items()
    return [new for new, old in pairs if old in guesses and name_key(new) not in given]
