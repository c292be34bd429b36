"""Bringing the names of study trees and of a taxonomy into agreement.

Where they agree already, no label is unpacked, and the rest of this folder is not imported.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, NamedTuple

from dendropy_ancestral._base.record import Record
from dendropy_ancestral._flat.arrays import count_of, ints, take
from dendropy_ancestral._flat.forest import Forest, nodes_by_taxon
from dendropy_ancestral._flat.name_index import NameIndex
from dendropy_ancestral._flat.packed import joined_labels
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._names.match import NOT_FOUND, Match
from dendropy_ancestral._taxonomy.changes import NameChange
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS, Taxa, position_in

if TYPE_CHECKING:
    from dendropy_ancestral._matching.study import Resolver


class Identified(NamedTuple):
    """What each node of one tree is to the taxonomy."""

    #: A node of the whole taxonomy, or -1.
    taxon: array[int]
    #: `IS`, `SAMPLE` or `MEMBER`, where there is a taxon.
    kind: bytearray
    #: The nodes whose taxon is a guess.
    guessed: frozenset[int] = frozenset()


class Matched(Record):
    """Trees and a taxonomy in which equal keys, and only those, mean one taxon."""

    #: The trees in their order. One that lost all its tips has no nodes.
    trees: list[FlatTree]
    taxonomy: FlatTree
    #: Nodes of `taxonomy`, in preorder.
    incertae_sedis: list[int]
    name_changes: list[NameChange]
    #: For each label that was written into a tree, the first label that it replaced.
    original_label: dict[str, str]
    #: The nodes of the whole taxonomy that are kept, in order, and the label of each.
    #: `taxonomy` has the samples and new members besides.
    kept: array[int] | range = range(0)
    kept_labels: list[str | None] | None = None

    def label_of(self, taxon: int) -> str | None:
        """The label of a node of the whole taxonomy in the result, or None if it is not there."""
        if self.kept_labels is None:
            return self.taxonomy.labels[taxon]
        return self.kept_labels[node] if (node := position_in(self.kept, taxon)) >= 0 else None


class Matcher:
    """Finds the taxa of labels. It looks them up in batches, and remembers them."""

    def __init__(self, taxa: Taxa, rules: MatchRules) -> None:
        self.taxa = taxa
        self.rules = rules
        self._resolvers: dict[bool, Resolver] = {}
        #: A label that is one of the taxonomy's own needs no change.
        self._is_plain = not (taxa.is_table or taxa.used_only or rules.names or rules.merge_samples)

    def identify(self, trees: Sequence[FlatTree]) -> list[Identified]:
        """The taxon of each node. This changes nothing, warns of nothing and refuses no tree."""
        if (taxa := self._taxa_as_spelled(trees)) is not None:
            spans = pairwise(accumulate(map(len, trees), initial=0))
            return [Identified(taxa[start:stop], bytearray(stop - start)) for start, stop in spans]
        resolver, found = self._resolver(trees), []
        for study in map(resolver.study, trees, resolver.read_trees(trees)):
            guessed = frozenset(node for node, match in study.changes.items() if match.is_guess)
            found.append(Identified(array("i", study.taxon_of), study.kind, guessed))
        return found

    def resolve(self, names: Sequence[str], families: Sequence[str] = ()) -> list[Match]:
        """What each name of a list means. Its family settles homonyms, and confines guesses."""
        tree = FlatTree(array("i", [-1] + [0] * len(names)), [None, *names], "the list")
        resolver = self._resolver([])
        (keys,) = resolver.read_trees([tree])
        study, found = resolver.study(tree, keys, ["", *(families or [""] * len(names))]), []
        for node, taxon in enumerate(study.taxon_of):
            match = study.changes.get(node) or (Match([taxon]) if taxon >= 0 else NOT_FOUND)
            if taxon >= 0 and not match.is_found:  # a member of its genus, with several guesses
                others = self.taxa.alternatives(match.nodes)
                match = Match([taxon], study.kind[node], "new member", match.species, "", others)
            found.append(match if match.nodes else NOT_FOUND)
        return found[1:]

    def near(self, names: Sequence[str]) -> list[list[str]]:
        """For each of a few names, those of the taxonomy that it may be a slip for."""
        from dendropy_ancestral._taxonomy.lookup import near_spellings

        return near_spellings(self.taxa, names)

    def match(self, trees: Sequence[FlatTree], incertae_sedis: Iterable[str] = ()) -> Matched:
        """Give each label of the trees its taxon, and keep the taxa that the result needs."""
        movable = sorted({*self._named(incertae_sedis), *self.taxa.flagged(INCERTAE_SEDIS)})
        if self._taxa_as_spelled(trees) is not None:
            return Matched(list(trees), self.taxa.tree, movable, [], {})
        from dendropy_ancestral._matching.relabelling import relabel

        return Matched(*relabel(list(trees), movable, self._resolver(trees), self._is_plain))

    def _taxa_as_spelled(self, trees: Sequence[FlatTree]) -> array[int] | None:
        """The taxa of all the trees' nodes in turn, if trees and taxonomy agree already."""
        if self.taxa.root or not self._is_plain or any(tree.study for tree in trees):
            return None
        labels = joined_labels([tree.packed_labels() for tree in trees])
        index = NameIndex(labels, max(map(len, trees), default=0), self._keeps_case(trees), set())
        names, taxonomy = index.number_all(), self.taxa.tree
        named = Forest(taxonomy.parent, index.find_all(taxonomy.packed_labels()))
        taxon_of = nodes_by_taxon(named, index.first.size)
        return None if count_of(taxon_of, -1) else take(taxon_of, names)

    def _keeps_case(self, trees: Sequence[FlatTree]) -> bool:
        return any(tree.case_sensitive for tree in (*trees, self.taxa.tree))

    def _resolver(self, trees: Sequence[FlatTree]) -> Resolver:
        from dendropy_ancestral._matching.overruling import CorrectedResolver
        from dendropy_ancestral._matching.study import Resolver

        if (case := self._keeps_case(trees)) not in self._resolvers:
            kind = CorrectedResolver if self.rules.names else Resolver
            self._resolvers[case] = kind(self.taxa, self.rules, case)
        return self._resolvers[case]

    def _named(self, labels: Iterable[str]) -> Sequence[int]:
        labels = [labels] if isinstance(labels, str) else [str(label) for label in labels]
        listed = FlatTree(ints(len(labels), -1), [*labels], case_sensitive=True)
        nodes = self._taxa_as_spelled([listed]) if labels else ()
        if nodes is not None and -1 not in nodes:
            return nodes
        from dendropy_ancestral._taxonomy.lookup import taxa_named

        return taxa_named(self.taxa, labels, "the incertae sedis taxon")
