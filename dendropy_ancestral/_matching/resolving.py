"""What labels mean in a taxonomy, whichever tree they are in. Each is looked up once."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.match import MEMBER, NOT_FOUND, Match
from dendropy_ancestral._taxonomy.lookup import Lookup, of_taxa_in_use
from dendropy_ancestral._taxonomy.search import keys_of
from dendropy_ancestral._taxonomy.taxa import Taxa

if TYPE_CHECKING:
    from dendropy_ancestral._matching.guessing import Guess


class Resolver:
    """Whole names come first. Only the other labels are parsed, and only then guessed at."""

    def __init__(self, taxa: Taxa, match: str, keep_case: bool = False) -> None:
        self.taxa = taxa
        self.match = match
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
        if self.match != "exact" and labels and (unknown := lookup.unknown()):
            self._parse(unknown)

    def _parse(self, labels: dict[str, str]) -> None:
        from dendropy_ancestral._matching.species import is_above_genus
        from dendropy_ancestral._matching.taxon_index import TaxonIndex
        from dendropy_ancestral._names.parsing import parse

        names = {key: parse(label) for key, label in labels.items()}
        index, placed = TaxonIndex(self.taxa, names.values()), set()
        for key, label in labels.items():
            if match := index.resolve(label, names[key]):
                self.matches[key] = of_taxa_in_use(self.taxa, match)
                if match.kind != MEMBER:
                    del names[key]
                elif not is_above_genus(self.taxa, match.nodes[0]):
                    placed.add(key)
        if self.match == "fuzzy":
            from dendropy_ancestral._matching.guessing import guesses_at

            self.guesses.update(guesses_at(self.taxa, names, placed))
