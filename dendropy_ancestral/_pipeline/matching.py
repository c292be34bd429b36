"""The steps that read the inputs' labels as names, and match those to taxa."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from dendropy_ancestral._base.errors import InputError, quietly
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._pipeline.settings import Settings
from dendropy_ancestral._taxonomy.changes import NameChange, summary_rows

if TYPE_CHECKING:
    from dendropy_ancestral._matching.matcher import Matched, Matcher
    from dendropy_ancestral._taxonomy.taxa import Taxa


class Names(NamedTuple):
    """What every later step needs to find a name's taxon."""

    #: The inputs, with names as their only labels.
    trees: list[FlatTree]
    taxa: Taxa | None
    #: There is one if there is a taxonomy.
    matcher: Matcher | None
    rules: MatchRules
    rows: list[tuple[str, str]]


class Matching(NamedTuple):
    trees: list[FlatTree]
    matched: Matched | None = None
    changes: Sequence[NameChange] = ()

    @property
    def rows(self) -> list[tuple[str, str]]:
        return summary_rows(self.changes)


def read_names(
    inputs: Sequence[FlatTree], taxa: Taxa | None, settings: Settings, keep_labels: bool = False
) -> Names:
    """Tell names from supports, and get ready to find the names' taxa."""
    trees = read_labels(inputs, settings.internal_labels)
    if keep_labels and settings.internal_labels != "ignore":
        from dendropy_ancestral._flat.file_labels import noting_file_labels

        trees = list(map(noting_file_labels, trees, inputs))
    rules = _match_rules(settings, inputs)
    if taxa is None:
        return Names(trees, None, None, rules, [])
    from dendropy_ancestral._matching.matcher import Matcher

    if taxa.undecided:
        from dendropy_ancestral._taxonomy.fitting import fitted_to

        taxa = fitted_to(taxa, filter(None, chain.from_iterable(tree.labels for tree in trees)))
    rows = [("Columns", taxa.reading)] if taxa.reading else []
    return Names(trees, taxa, Matcher(taxa, rules), rules, rows)


def match(trees: list[FlatTree], names: Names, settings: Settings) -> Matching:
    """The trees with the labels of their taxa."""
    rules = names.rules
    if rules.names and not (settings.dates or settings.tips):  # whose labels count too
        from dendropy_ancestral._matching.overruling import GivenNames

        GivenNames(rules.names).warn_of_unused(trees)
    if names.matcher:
        matched = names.matcher.match(trees, settings.incertae_sedis)
        return Matching(matched.trees, matched, matched.name_changes)
    if settings.incertae_sedis:
        raise InputError("incertae sedis taxa are taxa of a taxonomy, so give a taxonomy too")
    if not (rules.names or rules.merge_samples):
        return Matching(trees)
    from dendropy_ancestral._matching.merging import without_taxonomy

    trees, changes = without_taxonomy(trees, rules)
    return Matching(trees, None, changes)


def match_quietly(trees: list[FlatTree], names: Names, settings: Settings) -> Matching:
    """What the labels were taken for. The trees keep them, unless samples are to be merged."""
    if settings.merge_samples:
        return match(trees, names, settings)
    if names.matcher is None:
        return Matching(trees)
    with quietly():
        return match(trees, names, settings)._replace(trees=trees)


def for_pickling(taxa: Taxa | None, matched: Matched | None) -> tuple[Taxa | None, Matched | None]:
    """Both with only the taxa that took part, and their synonyms and ids."""
    from dendropy_ancestral._taxonomy.taxa import restricted

    if taxa is None or matched is None:
        return taxa and restricted(taxa, [0]), None
    if len(matched.kept) in (0, len(taxa.tree)):
        return taxa, matched
    return restricted(taxa, matched.kept), matched.changed(kept=range(len(matched.kept)))


def _match_rules(settings: Settings, trees: Sequence[FlatTree]) -> MatchRules:
    merges = settings.merge_samples or settings.tips is not None
    # Subspecies are merged so that studies meet. A megatree alone keeps its distances.
    keeps = merges and not settings.merge_samples and len(trees) == 1
    rules = MatchRules(settings.match, settings.names or {}, merges, keeps)
    if not rules.names:
        return rules
    from dendropy_ancestral._files.corrections import Corrections

    if isinstance(table := rules.names, Corrections):
        names = table.for_run({tree.source for tree in trees}, settings.match == "fuzzy")
        rules = rules._replace(names=names, guessed=table.guessed)
    return rules
