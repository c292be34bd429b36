"""Bringing the names of study trees and of a taxonomy into agreement."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matched import Identified, Matched
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._names.match import Match
from dendropy_ancestral._taxonomy.lookup import look_up, near_spellings
from dendropy_ancestral._taxonomy.search import nodes_named
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS, Taxa

if TYPE_CHECKING:
    from dendropy_ancestral._matching.studies import Studies


class Matcher:
    """Finds the taxa of labels. It looks them up in batches, and remembers them."""

    def __init__(self, taxa: Taxa, rules: MatchRules) -> None:
        self.taxa = taxa
        self.rules = rules
        self._by_case: dict[bool, Studies] = {}

    def identify(self, trees: Sequence[FlatTree]) -> list[Identified]:
        """The taxon of each node. This changes nothing, warns of nothing and refuses no tree."""
        if (taxa := self._taxa_as_spelled(trees)) is not None:
            spans = pairwise(accumulate(map(len, trees), initial=0))
            return [Identified(taxa[start:stop], bytearray(stop - start)) for start, stop in spans]
        studies = self._studies(trees).identified(trees)
        return [
            Identified(
                array("i", study.taxon_of),
                study.kind,
                frozenset(node for node in study.changes if study.change(node) == "guess"),
            )
            for study in studies
        ]

    def resolve(self, names: Sequence[str], families: Sequence[str] = ()) -> list[Match]:
        """What each name of a list means."""
        tree = FlatTree(array("i", [-1] + [0] * len(names)), [None, *names], "the list")
        (study,) = self._studies([tree]).identified([tree])
        found = []
        for node in range(1, len(tree)):
            how, about = study.changes.get(node, ("", ()))
            nodes = [study.taxon_of[node]] if study.taxon_of[node] >= 0 else about
            how = how if nodes else "not found"
            found.append(Match(nodes, study.kind[node], how, study.species.get(node, "")))
        return found

    def near(self, names: Sequence[str]) -> list[list[str]]:
        """For each of a few names, those of the taxonomy that it may be a slip for."""
        return near_spellings(self.taxa, list(names))

    def match(
        self,
        trees: Sequence[FlatTree],
        incertae_sedis: Iterable[str] = (),
        also_used: Iterable[int] = (),
    ) -> Matched:
        """Give each label of the trees its taxon, and keep the taxa that the result needs."""
        movable = sorted(self._named(incertae_sedis).union(self.taxa.flagged(INCERTAE_SEDIS)))
        matched = Matched(list(trees), self.taxa.tree, movable, [], {})
        if self._taxa_as_spelled(trees) is None:
            from dendropy_ancestral._matching.relabelling import relabel

            studies = self._studies(trees)
            changing = studies.to_relabel(trees)
            relabel(matched, changing, studies.readings, also_used, self.rules.merge_samples)
        return matched

    def _taxa_as_spelled(self, trees: Sequence[FlatTree]) -> array[int] | None:
        """The taxa of all the trees' nodes in turn, if trees and taxonomy agree already."""
        taxa, rules = self.taxa, self.rules
        if taxa.is_table or taxa.root or taxa.used_only or rules.names or rules.merge_samples:
            return None
        if any(tree.study for tree in trees):
            return None
        return nodes_named(trees, taxa.tree, self._keeps_case(trees))

    def _studies(self, trees: Sequence[FlatTree]) -> Studies:
        from dendropy_ancestral._matching.studies import Studies

        keep_case = self._keeps_case(trees)
        if keep_case not in self._by_case:
            self._by_case[keep_case] = Studies(self.taxa, self.rules, keep_case)
        return self._by_case[keep_case]

    def _keeps_case(self, trees: Sequence[FlatTree]) -> bool:
        return any(tree.case_sensitive for tree in (*trees, self.taxa.tree))

    def _named(self, labels: Iterable[str]) -> set[int]:
        labels = [labels] if isinstance(labels, str) else [str(label) for label in labels]
        if labels and not (self.taxa.is_table or self.taxa.root):  # spare its packed labels
            listed = FlatTree(array("i", [-1]) * len(labels), [*labels])
            if (nodes := nodes_named([listed], self.taxa.tree, True)) and -1 not in nodes:
                return set(nodes)
        lookup = look_up(self.taxa, labels)
        return {lookup.choose(label, "the incertae sedis taxon") for label in labels}
