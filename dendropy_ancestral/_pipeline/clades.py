"""The step that decides which clades a synthesis keeps, by rank or by vote."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from dendropy_ancestral._base.errors import counted, listed, warn
from dendropy_ancestral._findings.findings import Findings
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.loading import check_weights
from dendropy_ancestral._pipeline.settings import Settings
from dendropy_ancestral._synthesis.outcome import Outcome

if TYPE_CHECKING:
    from dendropy_ancestral._matching.matcher import Matched


def choose_clades(
    profile: Profile,
    inputs: Sequence[FlatTree],
    studies: Sequence[FlatTree],
    matched: Matched | None,
    settings: Settings,
) -> tuple[Findings, list[tuple[str, str]]]:
    """The synthesis, and the summary's rows. `studies` still have their weak branches."""
    order, rows = None, []
    if settings.vote:
        from dendropy_ancestral._voting.clade_order import CladeOrder, with_sorted_siblings

        check_weights(inputs)
        vote = CladeOrder(profile)
        order = vote.order
    if matched:
        from dendropy_ancestral._synthesis.with_taxonomy import synthesize_with_taxonomy

        movable, protects = matched.incertae_sedis, settings.protect_uncontested
        outcome = synthesize_with_taxonomy(profile, movable, protects, order)
    else:
        from dendropy_ancestral._synthesis.without_taxonomy import synthesize_without_taxonomy

        outcome = synthesize_without_taxonomy(profile, order)
    _warn_of_nested_tips(outcome)
    if order:
        outcome.tree = with_sorted_siblings(outcome)
        rows = vote.summary_rows(list(studies))
    return Findings(outcome), rows


def _warn_of_nested_tips(outcome: Outcome) -> None:
    profile = outcome.profile
    tips = [
        f"{profile.names.spellings[profile.forest.taxon[node]]!r} in "
        f"{profile.trees[profile.tree_of(node)].source}"
        for node in outcome.nested_tips
    ]
    if tips:
        warn(
            f"left out {counted(len(tips), 'tip')} whose taxon contains another tip of its tree: "
            f"{listed(tips, 1)}",
            f"To keep such a tip, name its species with --names. Left out: {listed(tips, 20)}.",
            changes_result=True,
        )
