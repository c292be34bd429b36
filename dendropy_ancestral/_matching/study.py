"""What the labels of studies mean: each label by itself, and then each node within its tree."""

from bisect import bisect
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import compress, count, pairwise

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.cleaning import spare_tips
from dendropy_ancestral._matching.context import Context
from dendropy_ancestral._matching.guessing import Guess, guesses_at
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._matching.taxon_index import TaxonIndex
from dendropy_ancestral._names.match import IS, MEMBER, NOT_FOUND, SAMPLE, UNMATCHED, Match
from dendropy_ancestral._names.parsing import parse
from dendropy_ancestral._taxonomy.lookup import Lookup, of_taxa_in_use
from dendropy_ancestral._taxonomy.search import keys_of
from dendropy_ancestral._taxonomy.taxa import Taxa

_SILENT = ("", "name")
#: The changes that exact matching makes to a label that finds its taxon.
_EXACT = (*_SILENT, "synonym", "id", "old id", "homonym")


class Study:
    """The taxon of each node of one tree, or why it has none."""

    def __init__(self, tree: FlatTree, keys: list[str], taxa: Taxa) -> None:
        self.tree = tree
        self.keys = keys
        self.taxa = taxa
        #: For each node, its node in the taxonomy or -1, and what it is to that taxon.
        self.taxon_of = [-1] * len(tree)
        self.kind = bytearray(len(tree))
        #: The matches of the nodes that do not simply bear their taxon's name.
        self.changes: dict[int, Match] = {}
        #: New labels that are not those of taxa.
        self.renamed: dict[int, str] = {}
        #: The nodes that lose their label. A tip goes with it.
        self.left_out: set[int] = set()

    def assign(self, known: dict[str, Match], corrected: Mapping[int, Match]) -> dict[int, Match]:
        """Deal with the nodes that have at most one candidate, and return the others."""
        homonyms, keys, forks = {}, self.keys, set(self.tree.parent)
        for node in compress(count(), keys):
            match = corrected[node] if node in corrected else known[keys[node]]
            # A NexSON study has no samples, since its curators have chosen its taxa.
            if match.kind != IS and (node in forks or self.tree.study):
                self.take(node, NOT_FOUND)
            elif len(match.nodes) == 1 and match.how not in UNMATCHED:
                self.taxon_of[node], self.kind[node] = match.nodes[0], match.kind
                if match.how not in _SILENT:
                    self.changes[node] = match
            elif match.how == "outside root":
                self.leave_out(node, match)
            elif match.is_found:
                homonyms[node] = match
            else:
                self.take(node, match)
        return homonyms

    def take(self, node: int, match: Match) -> None:
        self.taxon_of[node], self.kind[node] = match.taxon, match.kind
        if match.how not in _SILENT:
            self.changes[node] = match

    def leave_out(self, node: int, match: Match) -> None:
        self.taxon_of[node], self.changes[node] = -1, match
        self.left_out.add(node)

    def clean(self) -> None:
        """In a NexSON study, keep one tip for each taxon that holds no other tip's taxon."""
        self.left_out.update(node for node in self.changes if self.taxon_of[node] < 0)
        tips = {node: taxon for node, taxon in enumerate(self.taxon_of) if taxon >= 0}
        for node in spare_tips(tips, self.tree.study or []):
            self.leave_out(node, Match([tips[node]], IS, "duplicate"))
        in_preorder = pairwise(sorted(set(tips.values())))
        outer = {one for one, following in in_preorder if self.taxa.contains(one, following)}
        for node in [tip for tip, taxon in tips.items() if taxon in outer]:
            self.leave_out(node, Match([tips[node]], IS, "nested"))

    def make_room(self) -> None:
        """Make a sample of each tip whose taxon another label has too.

        So it is with a tip whose taxon holds one that only the words of a label gave. Two whole
        names, one within the other, stay as the tree has them.
        """
        taxon_of, forks, end = self.taxon_of, set(self.tree.parent), self.taxa.end
        found = [node for node, taxon in enumerate(taxon_of) if taxon >= 0]
        pairs = {(taxon_of[node], self.keys[node]) for node in found}
        labels_of = Counter(taxon for taxon, _ in pairs)
        loose = (at for at, it in self.changes.items() if self.kind[at] or it.how not in _EXACT)
        spelled = sorted(taxon_of[node] for node in loose if taxon_of[node] >= 0)
        if len(labels_of) == len(pairs) and not spelled:
            return
        clades_of = Counter(taxon_of[node] for node in forks.intersection(found))
        for node in [at for at in found if self.kind[at] == IS]:
            taxon, match = taxon_of[node], self.changes.get(node, NOT_FOUND)
            if node in forks:
                if clades_of[taxon] > 1 and match.how == "spelling":
                    self.take(node, NOT_FOUND)
            elif labels_of[taxon] > 1 or bisect(spelled, taxon) < bisect(spelled, end[taxon] - 1):
                self.kind[node] = SAMPLE
                if match.how not in ("guess", "corrected"):
                    self.changes[node] = match._replace(nodes=[taxon], kind=SAMPLE, how="sample")


class Resolver:
    """Whole names come first. Only the other labels are parsed, and only then guessed at."""

    def __init__(self, taxa: Taxa, rules: MatchRules, keep_case: bool = False) -> None:
        self.taxa = taxa
        self.rules = rules
        self.keep_case = keep_case
        #: For the key of each label so far, its candidates.
        self.matches: dict[str, Match] = {"": NOT_FOUND}
        #: For a key that names no species, what it may be a slip for.
        self.guesses: dict[str, list[Guess]] = {}

    def read_trees(self, trees: Sequence[FlatTree]) -> list[list[str]]:
        """Resolve the trees' labels, and give the key of each node."""
        keys = [keys_of(tree.labels, self.keep_case) for tree in trees]
        labels: dict[str, str] = {}
        for tree, tree_keys in zip(trees, keys, strict=True):
            if not all(map(self.matches.__contains__, tree_keys)):
                labels.update(zip(tree_keys, tree.labels, strict=True))  # type: ignore[arg-type]
        self.read(labels)
        return keys

    def read(self, labels: dict[str, str]) -> None:
        """Resolve those of some labels, given by key, that are new."""
        labels = {key: label for key, label in labels.items() if key not in self.matches}
        lookup = Lookup(self.taxa, labels, self.keep_case)
        self.matches.update(dict.fromkeys(labels, NOT_FOUND) | lookup.matches)
        if self.rules.match != "exact" and labels and (unknown := lookup.unknown()):
            self._parse(unknown)

    def _parse(self, labels: dict[str, str]) -> None:
        names = {key: parse(label) for key, label in labels.items()}
        index = TaxonIndex(self.taxa, names.values())
        groups: dict[str, int] = {}
        for key, label in labels.items():
            if match := index.resolve(label, names[key]):
                self.matches[key] = of_taxa_in_use(self.taxa, match)
                if match.kind == MEMBER:
                    groups[key] = match.nodes[0]
                else:
                    del names[key]
        if self.rules.match == "fuzzy":
            self.guesses.update(guesses_at(self.taxa, names, groups))

    def study(self, tree: FlatTree, keys: list[str], families: Sequence[str] = ()) -> Study:
        return self._study(tree, keys, families, {})

    def _study(
        self, tree: FlatTree, keys: list[str], families: Sequence[str], corrected: dict[int, Match]
    ) -> Study:
        """`corrected` overrules the matches. `families` has a row's for each node of a list."""
        study = Study(tree, keys, self.taxa)
        if homonyms := study.assign(self.matches, corrected):
            context = Context(self.taxa, tree, list(study.taxon_of))
            for node, match in homonyms.items():
                study.take(node, context.settle(node, match, families[node] if families else None))
        if tree.study:
            study.clean()
        elif known := self.guesses:
            tips = filter(tree.is_tip, study.changes.keys() - corrected.keys() - study.left_out)
            guesses = {tip: known[keys[tip]] for tip in tips if keys[tip] in known}
            context = Context(self.taxa, tree, study.taxon_of)
            for tip, match in context.choose(guesses, study.changes, families).items():
                # With two candidates, a tip stays what it was: a member of its genus, or unknown.
                study.changes[tip] = match
                if match.is_found:
                    study.take(tip, match)
        return study
