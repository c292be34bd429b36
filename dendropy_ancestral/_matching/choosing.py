"""Which of the guesses at a label stands, in one tree or list."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cache, partial

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.context import Context, count_within
from dendropy_ancestral._matching.guessing import IN_GENUS, NEW_GENUS, Guess
from dendropy_ancestral._matching.species import family_of, is_family
from dendropy_ancestral._names.match import IS, Match
from dendropy_ancestral._taxonomy.lookup import alternatives
from dendropy_ancestral._taxonomy.taxa import Taxa


class Chooser:
    """A guess stays within the family that a label's row, genus or nearest tips give it."""

    def __init__(
        self, taxa: Taxa, tree: FlatTree, taxon_of: list[int], guesses: dict[int, list[Guess]]
    ) -> None:
        self._taxa = taxa
        self._guesses = guesses
        self._family = cache(partial(family_of, taxa))
        self._context = Context(taxa, tree, taxon_of)
        self._named = {taxon for node, taxon in enumerate(taxon_of) if node not in guesses} - {-1}
        self._supported: dict[int, list[int]] = {}
        clear = [first for first, *_ in guesses.values() if len(first.nodes) == 1]
        sure = {guess.nodes[0] for guess in clear if not guess.needs_relatives}
        # A tree that abbreviates all its labels has only the guesses that agree to go by.
        likely, parent = {guess.nodes[0] for guess in clear}, taxa.tree.parent
        genera = Counter(parent[taxon] for taxon in likely)
        agreeing = {taxon for taxon in likely if genera[parent[taxon]] > 1}
        self._relatives = sorted(self._named | sure | agreeing)

    def choose(self, tip: int, before: Match, family: str | None) -> Match | None:
        """By the first guess that has candidates left. `family` is None for a tip of a tree."""
        for guess in self._guesses[tip]:
            if family:
                nodes = self._in_family(guess, family)
            elif guess.reason == NEW_GENUS:
                nodes = self._beside(tip, self._with_relatives(guess)) if family is None else []
            else:
                nodes = self._with_relatives(guess)
            if guess.reason != IN_GENUS and before.nodes:
                nodes = self._near(nodes, before.nodes)
            if len(nodes) > 1:
                return Match(nodes, IS, "ambiguous", before.species, guess.reason)
            if nodes:
                others = alternatives(self._taxa, [*before.nodes[:1], *guess.nodes[:9]], nodes[0])
                return Match(nodes, guess.kind, "guess", guess.species, guess.reason, others)
        return None

    def _with_relatives(self, guess: Guess) -> list[int]:
        """Where a guess needs them, the candidates whose genus or else family the tree has."""
        nodes, parent = guess.nodes, self._taxa.tree.parent
        if guess.is_bold and len(nodes) == 1 and nodes[0] in self._named:
            return []
        if guess.needs_relatives and id(guess) not in self._supported:
            count = partial(count_within, self._taxa, in_order=self._relatives)
            in_genus = [node for node in nodes if node and count(parent[node])]
            self._supported[id(guess)] = in_genus or [at for at in nodes if count(self._family(at))]
        return self._supported.get(id(guess), nodes)

    def _in_family(self, guess: Guess, name: str) -> list[int]:
        """The candidates in a named family; and, unless the guess is bold, those in no family."""
        return [
            node
            for node in self._with_relatives(guess._replace(needs_relatives=False))
            if is_family(self._taxa, self._family(node), name)
            or not (guess.needs_relatives or is_family(self._taxa, self._family(node)))
        ]

    def _beside(self, tip: int, nodes: list[int]) -> list[int]:
        """The candidates in the family of one of the tips that are nearest to a tip."""
        nearest = self._context.certain(self._context.clade_around(tip)) if nodes else []
        known = [node for node in nodes if is_family(self._taxa, self._family(node))]
        return [node for node in known if count_within(self._taxa, self._family(node), nearest)]

    def _near(self, nodes: list[int], groups: Sequence[int]) -> list[int]:
        """The candidates in the family of one of some genera, or in one of some higher taxa."""
        tops = [min(group, self._family(group)) for group in groups]
        return [node for node in nodes if any(self._taxa.contains(top, node) for top in tops)]
