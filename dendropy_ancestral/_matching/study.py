"""The taxon of each node of one study tree, or why it has none."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import compress, count

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.cleaning import nested_tips, spare_tips
from dendropy_ancestral._matching.context import Context
from dendropy_ancestral._matching.resolving import Resolver
from dendropy_ancestral._names.match import IS, NOT_FOUND, SAMPLE, Match

_SILENT = ("", "name")
#: The changes that exact matching makes to a label that finds its taxon.
_EXACT = (*_SILENT, "synonym", "id", "old id", "homonym")


class Study:
    def __init__(
        self,
        tree: FlatTree,
        keys: list[str],
        resolver: Resolver,
        corrected: Mapping[int, Match],
        families: Sequence[str] = (),
    ) -> None:
        """`corrected` overrules the resolver. `families` has a row's for each node of a list."""
        self.tree = tree
        self.keys = keys
        self.taxa = resolver.taxa
        #: For each node, its node in the taxonomy or -1, and what it is to that taxon.
        self.taxon_of = [-1] * len(tree)
        self.kind = bytearray(len(tree))
        #: The matches of the nodes that do not simply bear their taxon's name.
        self.changes: dict[int, Match] = {}
        #: New labels that are not those of taxa.
        self.renamed: dict[int, str] = {}
        #: The nodes that lose their label. A tip goes with it.
        self.left_out: set[int] = set()
        if homonyms := self._assign(resolver.matches, corrected):
            context = Context(self.taxa, tree, list(self.taxon_of))
            for node, match in homonyms.items():
                self.take(node, context.settle(node, match, families[node] if families else None))
        if tree.study:
            self._clean()
        elif known := resolver.guesses:
            tips = filter(tree.is_tip, self.changes.keys() - corrected.keys() - self.left_out)
            guesses = {tip: known[keys[tip]] for tip in tips if keys[tip] in known}
            context = Context(self.taxa, tree, self.taxon_of)
            for tip, match in context.choose(guesses, self.changes, families).items():
                # With two candidates, a tip stays what it was: a member of its genus, or unknown.
                self.changes[tip] = match
                if match.is_found:
                    self.take(tip, match)

    def _assign(self, known: dict[str, Match], corrected: Mapping[int, Match]) -> dict[int, Match]:
        """Deal with the nodes that have at most one candidate, and return the others."""
        homonyms, tree, keys = {}, self.tree, self.keys
        for node in compress(count(), keys):
            match = corrected[node] if node in corrected else known[keys[node]]
            if match.how in _SILENT and match.kind == IS and len(match.nodes) == 1:
                self.taxon_of[node] = match.nodes[0]
            # A NexSON study has no samples, since its curators have chosen its taxa.
            elif match.kind != IS and (tree.study or not tree.is_tip(node)):
                self.take(node, NOT_FOUND)
            elif match.how == "outside root":
                self.leave_out(node, match)
            elif len(match.nodes) == 1 or not match.is_found:
                self.take(node, match)
            else:
                homonyms[node] = match
        return homonyms

    def take(self, node: int, match: Match) -> None:
        self.taxon_of[node], self.kind[node] = match.taxon, match.kind
        if match.how not in _SILENT:
            self.changes[node] = match

    def leave_out(self, node: int, match: Match) -> None:
        self.taxon_of[node], self.changes[node] = -1, match
        self.left_out.add(node)

    def how(self, node: int) -> str:
        return self.changes[node].how if node in self.changes else ""

    def _clean(self) -> None:
        """In a NexSON study, keep one tip for each taxon that holds no other tip's taxon."""
        self.left_out.update(node for node in self.changes if self.taxon_of[node] < 0)
        tips = {node: taxon for node, taxon in enumerate(self.taxon_of) if taxon >= 0}
        for node in spare_tips(tips, self.tree.study or []):
            self.leave_out(node, Match([tips[node]], IS, "duplicate"))
        for node in nested_tips(tips, self.taxa):
            self.leave_out(node, Match([tips[node]], IS, "nested"))

    def make_room(self) -> None:
        """Make a sample of each tip whose taxon another label has too.

        So it is with a tip whose taxon holds one that only the words of a label gave. Two whole
        names, one within the other, stay as the tree has them.
        """
        taxon_of, is_tip = self.taxon_of, self.tree.is_tip
        found = [node for node, taxon in enumerate(taxon_of) if taxon >= 0]
        pairs = {(taxon_of[node], self.keys[node]) for node in found}
        labels_of = Counter(taxon for taxon, _ in pairs)
        loose = (
            at for at, match in self.changes.items() if self.kind[at] or match.how not in _EXACT
        )
        spelled = sorted(taxon_of[node] for node in loose if taxon_of[node] >= 0)
        if len(labels_of) == len(pairs) and not spelled:
            return
        clades_of = Counter(taxon_of[node] for node in found if not is_tip(node))
        for node in [at for at in found if self.kind[at] == IS]:
            taxon, how = taxon_of[node], self.how(node)
            holds = bisect_left(spelled, taxon + 1) < bisect_left(spelled, self.taxa.end[taxon])
            if not is_tip(node):
                if clades_of[taxon] > 1 and how == "spelling":
                    self.take(node, NOT_FOUND)
            elif holds or labels_of[taxon] > 1:
                self.kind[node] = SAMPLE
                if how not in ("guess", "corrected"):
                    match = self.changes.get(node, NOT_FOUND)
                    self.changes[node] = match._replace(nodes=[taxon], kind=SAMPLE, how="sample")
