"""Conflicts, and the ways of reading the inputs that may have caused them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from dendropy_ancestral._base.errors import counted, listed
from dendropy_ancestral._flat.label_forms import NUMBERED
from dendropy_ancestral._flat.names import ott_id_start
from dendropy_ancestral._flat.witness import Witness, spell_witness
from dendropy_ancestral._pipeline.run import Run

if TYPE_CHECKING:
    from dendropy_ancestral._engine.attempt import Attempt

#: How many losses a summary explains, to see whether an unrooted tree is among the winners.
_MOST_EXPLAINED = 10


def find_witness(run: Run, attempt: Attempt) -> Witness:
    from dendropy_ancestral._engine.shrinking import minimal_conflict

    forest, is_minimal = minimal_conflict(attempt, run.profile.taxon_count)
    return with_causes(run, spell_witness(run.profile, forest, is_minimal))


def what_was_left(run: Run, attempt: Attempt) -> tuple[list[int], list[str], str]:
    """The inputs and the names on which an attempt stuck, and a sentence on them."""
    profile, forest = run.profile, attempt.forest
    nodes = min(attempt.stuck_components(), key=len)
    trees = list(dict.fromkeys(profile.tree_of(forest.origin[node]) for node in nodes))
    names = dict.fromkeys(forest.taxon[node] for node in nodes)
    taxa = [profile.names.spellings[name] for name in names if name >= 0]
    sentence = (
        f"the trees are incompatible: {listed([profile.trees[t].source for t in trees])} disagree "
        f"among {counted(len(taxa), 'taxon', 'taxa')} ({listed(taxa)}). This error's .conflict "
        "shows a minimal conflict, and synthesize() settles conflicts by rank"
    )
    return trees, taxa, ". ".join([sentence, *(n[:-1] for n in likely_causes(run, trees, taxa))])


def with_causes(run: Run, witness: Witness) -> Witness:
    witness.notes = tuple(likely_causes(run, witness.positions, witness.taxa))
    return witness


def likely_causes(run: Run, positions: Iterable[int], taxa: Sequence[str]) -> list[str]:
    """Sentences on the roots and the labels of the inputs that disagree."""
    inputs = [at for at in dict.fromkeys(positions) if at < len(run.inputs)]
    notes = []
    if unrooted := [run.inputs[at].source for at in inputs if _has_arbitrary_root(run, at)]:
        verb, it = ("looks", "it") if len(unrooted) == 1 else ("look", "them")
        notes.append(
            f"{listed(unrooted, 3)} {verb} unrooted, so a conflict may come from an arbitrary "
            f"root. To root {it}, use --reroot unrooted (reroot='unrooted') or name an outgroup."
        )
    if rerooted := [run.inputs[at].source for at in inputs if at in run.rerooted]:
        notes.append(
            f"This holds for the roots that were chosen for {listed(rerooted, 3)}; with other "
            "roots, such as an outgroup gives, the trees may agree."
        )
    if numbered := _numbered_clades(run, inputs, taxa):
        notes.append(
            f"The internal labels {listed(numbered, 3)} were read as taxa. If they are only node "
            "ids, use --internal-labels ignore (internal_labels='ignore')."
        )
    return notes


def causes_of_losses(run: Run) -> list[str]:
    """The same for all that a synthesis dropped or broke."""
    findings = run.findings
    involved = [at for at, tally in enumerate(findings.tallies) if tally.dropped]
    suspects = {at for at in range(len(run.inputs)) if _has_arbitrary_root(run, at)}
    if suspects and suspects.isdisjoint(involved):
        for name in islice(findings.broken, _MOST_EXPLAINED):
            involved += findings.opponents(name)
        for node in findings.dropped[:_MOST_EXPLAINED]:
            involved += findings.explain_clade(node).positions
    lost_names = [] if findings.taxonomy else map(findings.clade_name, findings.dropped)
    positions = [at for at in involved if at not in run.rerooted]
    return likely_causes(run, positions, [name for name in lost_names if name])


def _has_arbitrary_root(run: Run, position: int) -> bool:
    return position not in run.rerooted and run.inputs[position].looks_unrooted


def _numbered_clades(run: Run, positions: list[int], taxa: Sequence[str]) -> list[str]:
    """Of some names, those such as ``X3`` that are on the inputs' clades and on no tip."""
    names = dict.fromkeys(t for t in taxa if re.fullmatch(NUMBERED, t) and ott_id_start(t) < 0)
    if not names or run.settings.internal_labels != "auto":
        return []
    on_tips: dict[str, bool] = {}
    for tree in map(run.inputs.__getitem__, positions):
        for node, label in enumerate(tree.labels):
            if label in names:
                on_tips[label] = on_tips.get(label) or tree.is_tip(node)
    return [name for name in names if on_tips.get(name) is False]
