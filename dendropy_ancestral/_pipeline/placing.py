"""The step that cuts a tree to a list of species."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.matching import Names
from dendropy_ancestral._pipeline.settings import Settings
from dendropy_ancestral._tips.cutting import Cut, cut_to_list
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
    ages = dated.ages if dated else None
    cut = cut_to_list(tree, ages, settings.tips or (), studies, names.rules, names.matcher, matched)
    return cut, summary_rows(cut.placements, cut.ages)
