"""Bringing the names of study trees and of a taxonomy into agreement."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matched import Identified, Matched
from dendropy_ancestral._matching.resolving import Resolver
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._names.match import NOT_FOUND, Match
from dendropy_ancestral._taxonomy.lookup import alternatives, near_spellings, taxa_named
from dendropy_ancestral._taxonomy.search import nodes_named
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS, Taxa

if TYPE_CHECKING:
    from dendropy_ancestral._matching.overruling import Corrections
    from dendropy_ancestral._matching.study import Study


class Matcher:
    """Finds the taxa of labels. It looks them up in batches, and remembers them."""

    def __init__(self, taxa: Taxa, rules: MatchRules) -> None:
        self.taxa = taxa
        self.rules = rules
        self._resolvers = {case: Resolver(taxa, rules.match, case) for case in (False, True)}

    def identify(self, trees: Sequence[FlatTree]) -> list[Identified]:
        """The taxon of each node. This changes nothing, warns of nothing and refuses no tree."""
        if (taxa := self._taxa_as_spelled(trees)) is not None:
            spans = pairwise(accumulate(map(len, trees), initial=0))
            return [Identified(taxa[start:stop], bytearray(stop - start)) for start, stop in spans]
        resolver, found = self._resolver(trees), []
        for tree, keys in zip(trees, resolver.read_trees(trees), strict=True):
            study = self._study(tree, keys, resolver)
            guessed = frozenset(node for node, match in study.changes.items() if match.is_guess)
            found.append(Identified(array("i", study.taxon_of), study.kind, guessed))
        return found

    def resolve(self, names: Sequence[str], families: Sequence[str] = ()) -> list[Match]:
        """What each name of a list means. Its family settles homonyms, and confines guesses."""
        tree = FlatTree(array("i", [-1] + [0] * len(names)), [None, *names], "the list")
        resolver = self._resolver([])
        (keys,) = resolver.read_trees([tree])
        study = self._study(tree, keys, resolver, ["", *(families or [""] * len(names))])
        found = []
        for node, taxon in enumerate(study.taxon_of):
            match = study.changes.get(node) or (Match([taxon]) if taxon >= 0 else NOT_FOUND)
            if taxon >= 0 and not match.is_found:  # a member of its genus, with several guesses
                others = alternatives(self.taxa, match.nodes)
                match = Match([taxon], study.kind[node], "new member", match.species, "", others)
            found.append(match if match.nodes else NOT_FOUND)
        return found[1:]

    def near(self, names: Sequence[str]) -> list[list[str]]:
        """For each of a few names, those of the taxonomy that it may be a slip for."""
        return near_spellings(self.taxa, names)

    def match(self, trees: Sequence[FlatTree], incertae_sedis: Iterable[str] = ()) -> Matched:
        """Give each label of the trees its taxon, and keep the taxa that the result needs."""
        movable = sorted({*self._named(incertae_sedis), *self.taxa.flagged(INCERTAE_SEDIS)})
        matched = Matched(list(trees), self.taxa.tree, movable, [], {})
        if self._taxa_as_spelled(trees) is None:
            from dendropy_ancestral._matching.relabelling import relabel

            resolver = self._resolver(trees)
            studies = self._changing(trees, resolver)
            relabel(matched, studies, resolver, self.rules.merge_samples)
        return matched

    def _changing(self, trees: Sequence[FlatTree], resolver: Resolver) -> dict[int, Study]:
        """By position, the trees that may have to change, with samples told apart or merged."""
        from dendropy_ancestral._matching.merging import merge_samples
        from dendropy_ancestral._matching.reporting import check_shared

        rules, keys, plain = self.rules, resolver.read_trees(trees), {""}
        if self._is_plain():  # most trees then need nothing
            plain.update(key for key, match in resolver.matches.items() if not match.how)
        rest = {at for at, own in enumerate(keys) if plain.issuperset(own) and not trees[at].study}
        others = (at for at in range(len(trees)) if at not in rest)
        studies = {at: self._study(trees[at], keys[at], resolver) for at in others}
        if rules.names:
            self._corrections.check(trees, resolver.matches)
        if trees and not any(any(keys[at]) for at in rest):
            check_shared(trees[0], studies.values(), self.taxa)
        if rules.merge_samples:
            merge_samples(studies.values(), self.taxa, rules.keep_subspecies)
        for study in studies.values() if rules.match != "exact" or rules.names else ():
            study.make_room()
        if any(any(study.kind) for study in studies.values()):  # a sample may take a taxon's label
            studies |= {at: self._study(trees[at], keys[at], resolver) for at in rest}
        return dict(sorted(studies.items()))

    def _study(
        self, tree: FlatTree, keys: list[str], resolver: Resolver, families: Sequence[str] = ()
    ) -> Study:
        from dendropy_ancestral._matching.study import Study

        if not self.rules.names:
            return Study(tree, keys, resolver, {}, families)
        return self._corrections.study(tree, keys, resolver, families)

    @cached_property
    def _corrections(self) -> Corrections:
        from dendropy_ancestral._matching.overruling import Corrections

        return Corrections(self.taxa, self.rules.names, self.rules.guessed)

    def _is_plain(self) -> bool:
        """Whether a label that is one of the taxonomy's own needs no change."""
        taxa, rules = self.taxa, self.rules
        return not (taxa.is_table or taxa.used_only or rules.names or rules.merge_samples)

    def _taxa_as_spelled(self, trees: Sequence[FlatTree]) -> array[int] | None:
        """The taxa of all the trees' nodes in turn, if trees and taxonomy agree already."""
        if self.taxa.root or not self._is_plain() or any(tree.study for tree in trees):
            return None
        return nodes_named(trees, self.taxa.tree, self._resolver(trees).keep_case)

    def _resolver(self, trees: Sequence[FlatTree]) -> Resolver:
        return self._resolvers[any(tree.case_sensitive for tree in (*trees, self.taxa.tree))]

    def _named(self, labels: Iterable[str]) -> Sequence[int]:
        labels = [labels] if isinstance(labels, str) else [str(label) for label in labels]
        if labels and not (self.taxa.is_table or self.taxa.root):  # spare its packed labels
            listed = FlatTree(array("i", [-1]) * len(labels), [*labels])
            if (nodes := nodes_named([listed], self.taxa.tree, True)) and -1 not in nodes:
                return nodes
        return taxa_named(self.taxa, labels, "the incertae sedis taxon")
