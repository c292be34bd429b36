"""What the other tips of a tree say of a label that may mean several taxa."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cache, partial

from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.guessing import Guess
from dendropy_ancestral._matching.species import family_of, is_family
from dendropy_ancestral._names.match import IS, Match
from dendropy_ancestral._taxonomy.lookup import narrowed_by_case
from dendropy_ancestral._taxonomy.taxa import Taxa

#: A tip's family is taken to be among those of this many known tips on either side of it.
_NEAREST = 5
_HABIT = 4


class Context:
    """The tips of a tree whose taxa are known. Each `family` is that of a list's row."""

    def __init__(self, taxa: Taxa, tree: FlatTree, taxon_of: list[int]) -> None:
        self._taxa, self._tree, self._taxon_of = taxa, tree, taxon_of
        self._end = subtree_ends(tree.parent)
        self._tips = [at for at, taxon in enumerate(taxon_of) if taxon >= 0 and tree.is_tip(at)]
        self._family = cache(partial(family_of, taxa))
        self._known = cache(self._taxa_in)

    def settle(self, node: int, match: Match, family: str | None) -> Match:
        """Which of several taxa of one name a node means.

        The whole tree is asked first. If it has tips on several candidates' sides of the
        taxonomy, the smallest clade around the node that has a known tip decides.
        """
        nodes = narrowed_by_case(self._taxa, self._tree.labels[node] or "", match.nodes)
        nodes = [at for at in nodes if family and self._is_in(at, family)] or nodes
        if len(nodes) == 1:
            return match._replace(nodes=nodes)
        apart = self._taxa.topmost(nodes)
        taxon = apart[0] if len(apart) == 1 else self._on_their_side(apart, self._known(0))
        if taxon < 0:
            clade = node
            while clade > 0 and not self._known(clade):
                clade = self._tree.parent[clade]
            taxon = self._on_their_side(apart, self._known(clade))
        if taxon < 0:
            return Match(nodes, IS, "ambiguous", reason="several taxa have the name")
        # A name at two ranks means the higher, unless only the lower fits the node's clade.
        own, everyone = self._known(node), self._known(0)
        for lower in [at for at in nodes if self._taxa.contains(taxon, at)][1:]:
            fits = self._count(lower, own) == self._count(lower, everyone) == len(own)
            if fits and self._count(taxon, everyone) > len(own):
                taxon = lower
                break
        reason, others = "the tree's other tips are near it", self._taxa.alternatives(nodes, taxon)
        return Match([taxon], match.kind, "homonym", match.species, reason, others)

    def _on_their_side(self, candidates: list[int], known: list[int]) -> int:
        """The candidate that joins some known taxa below where all the others do, or -1."""
        joins = []
        for join in candidates:
            while join > 0 and not self._count(join, known):
                join = self._taxa.tree.parent[join]
            joins.append(join)
        lowest = max(joins)
        clear = joins.count(lowest) == 1 and all(self._taxa.contains(at, lowest) for at in joins)
        return candidates[joins.index(lowest)] if clear else -1

    def choose(
        self, guesses: dict[int, list[Guess]], before: dict[int, Match], families: Sequence[str]
    ) -> dict[int, Match]:
        """For some tips, the first guess that has candidates left. It stands if that is one."""
        named = {taxon for at, taxon in enumerate(self._taxon_of) if at not in guesses} - {-1}
        clear = [first for first, *_ in guesses.values() if len(first.nodes) == 1]
        sure = {guess.nodes[0] for guess in clear if not guess.rule.needs_relatives}
        # Where many labels are the starts of one species each, the tree writes its names so.
        short = {guess.nodes[0] for guess in clear if guess.rule.is_habit}
        sure |= short if len(short) >= max(_HABIT, len(named) / _HABIT) else set()
        # A tree that abbreviates all its labels has only the guesses that agree to go by.
        likely, parent = {guess.nodes[0] for guess in clear}, self._taxa.tree.parent
        genera = Counter(parent[taxon] for taxon in likely)
        relatives = sorted(named | sure | {at for at in likely if genera[parent[at]] > 1})
        distinct = {id(guess): guess for found in guesses.values() for guess in found}
        supported = {key: self._supported(it, named, relatives) for key, it in distinct.items()}
        chosen = {}
        for tip, found in guesses.items():
            own, family = before[tip], families[tip] if families else None
            for guess in found:
                nodes = self._in_family(tip, guess, supported[id(guess)], own.nodes, family)
                reason, others = guess.rule.reason, [*own.nodes[:1], *guess.nodes[:9]]
                if len(nodes) == 1:
                    shown = self._taxa.alternatives(others, nodes[0])
                    chosen[tip] = Match(nodes, guess.kind, "guess", guess.species, reason, shown)
                elif nodes:
                    chosen[tip] = Match(nodes, IS, "ambiguous", own.species, reason)
                if nodes:
                    break
        return chosen

    def _supported(self, guess: Guess, named: set[int], relatives: list[int]) -> list[int]:
        """Where a guess needs them, the candidates whose genus or else family the tree has."""
        nodes, parent = guess.nodes, self._taxa.tree.parent
        if guess.rule.is_bold and len(nodes) == 1 and nodes[0] in named:
            return []
        if not guess.rule.needs_relatives:
            return nodes
        in_genus = [node for node in nodes if node and self._count(parent[node], relatives)]
        return in_genus or [node for node in nodes if self._count(self._family(node), relatives)]

    def _in_family(
        self, tip: int, guess: Guess, nodes: list[int], own: Sequence[int], family: str | None
    ) -> list[int]:
        """A guess stays within the family that a label's row, genus or nearest tips give."""
        rule, taxa, is_in = guess.rule, self._taxa, self._is_in
        if family:
            nodes = guess.nodes if rule.needs_relatives and not rule.is_bold else nodes
            is_free = not (rule.needs_family or rule.needs_relatives)  # where no family is known
            return [at for at in nodes if is_in(at, family) or (is_free and not is_in(at))]
        if own and not rule.keeps_genus:
            tops = [min(group, self._family(group)) for group in own]
            return [node for node in nodes if any(taxa.contains(top, node) for top in tops)]
        if rule.needs_family and family is not None:
            return []  # a list has no nearest tips
        if rule.needs_family and rule.needs_relatives and rule.is_bold and nodes:
            place = bisect_left(self._tips, tip)
            beside = self._tips[max(place - _NEAREST, 0) : place + _NEAREST]
            nearest = sorted(self._taxon_of[other] for other in beside if other != tip)
            return [at for at in nodes if is_in(at) and self._count(self._family(at), nearest)]
        return nodes

    def _is_in(self, taxon: int, family: str = "") -> bool:
        """Whether a taxon lies in a family: in that of this name, if one is given."""
        return is_family(self._taxa, self._family(taxon), family)

    def _taxa_in(self, clade: int) -> list[int]:
        start, stop = bisect_left(self._tips, clade), bisect_left(self._tips, self._end[clade])
        return sorted(self._taxon_of[tip] for tip in self._tips[start:stop])

    def _count(self, taxon: int, in_order: list[int]) -> int:
        return bisect_left(in_order, self._taxa.end[taxon]) - bisect_left(in_order, taxon)
