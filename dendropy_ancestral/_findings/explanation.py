"""Why a clade was dropped or a taxon broken: the kept clades that overrule it, and the votes."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from functools import cached_property

from dendropy_ancestral._engine.attempt import Attempt
from dendropy_ancestral._engine.shrinking import minimal_conflict
from dendropy_ancestral._findings.support import Triple, crossing_triples, showing_trees, sides
from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import ints, take
from dendropy_ancestral._flat.forest import Forest, joined, kept_names, reduced, shifted, tips_only
from dendropy_ancestral._flat.witness import Voter, Votes, Witness, spell_witness
from dendropy_ancestral._synthesis.outcome import Outcome, TaxonDecisions
from dendropy_ancestral._voting.weighted_trees import weight_of

_TWO_TRIPLES = array("i", [-1, 0, 1, 1, 0, -1, 5, 6, 6, 5])  # the parents of ((a,b),c), twice


class Explainer:
    """All forests here have nodes of the profile as their origins."""

    def __init__(self, outcome: Outcome, node_of: array[int]) -> None:
        self.outcome = outcome
        self.node_of = node_of  # of each name, in the result
        self.profile = outcome.profile
        self.taxon_count = outcome.profile.taxon_count
        studies, taxonomy = outcome.studies, outcome.taxonomy
        self.names = kept_names(studies.taxon, outcome.name_dropped)
        self.root_of = studies.root_of()
        #: When each node of the studies was tried in a vote, from 1. Else 0, as rank decides.
        self.turn = ints(len(studies), 0)
        for turn, node in enumerate(outcome.order or (), 1):
            self.turn[node] = turn
        #: What was kept: the uncontested taxa, then the studies in their order.
        self.kept = reduced(Forest(studies.parent, self.names), None, outcome.clade_dropped)
        self.kept_turn = take(self.turn, self.kept.origin)
        self.kept.origin = take(studies.origin, self.kept.origin)
        self.taxa = TaxonConstraints(taxonomy, self.profile.starts[-1]) if taxonomy else None
        self.protected_size = len(self.taxa.protected) if self.taxa else 0
        if self.taxa:
            self.kept = joined([self.taxa.protected, self.kept])
            self.kept_turn = ints(self.protected_size, 0) + self.kept_turn
        self.kept_roots = [root for root in self.kept.roots() if root >= self.protected_size]

    def clade(self, node: int, loser: str) -> Witness:
        """The witness against a node of the studies that lost its clade or its name."""
        witness, root = self._against_clade(node, loser), self.root_of[node]
        if self.outcome.order is not None and self.outcome.clade_dropped[node]:
            tree = self.outcome.studies.subtree(root)
            witness.votes = self._votes(sides(tree, node - root, self.taxon_count))
        elif self.outcome.order is not None:
            witness.votes = self._votes_on_name(node)
        return witness

    def _against_clade(self, node: int, loser: str) -> Witness:
        studies, outcome = self.outcome.studies, self.outcome
        root, position = self.root_of[node], self.profile.tree_of(studies.origin[node])
        tree, end = studies.subtree(root), studies.end[root]
        earlier = bisect_left(self.kept_roots, position, key=self._position)
        stop = [*self.kept_roots, len(self.kept)][earlier]
        names, dissolved = self.names[root:end], outcome.clade_dropped[root:end]
        if dissolved[node - root]:
            tips = Forest(tree.parent, names, tree.origin)
            side = sides(tips, node - root, self.taxon_count)
            reach = stop if outcome.order is None else len(self.kept)
            triples = crossing_triples(self.kept, reach, side, self.kept_turn)
            if triples and triples[0].turn <= self.turn[node]:
                return self._of_triple(triples[0], tips, node - root, loser)
            dissolved[node - root] = 0
        else:
            names[node - root] = studies.taxon[node]
        members = names[node - root : tree.end[node - root]]
        winners = self.kept.before(stop) if outcome.order is None else self._kept_before(node)
        return self._search([winners, reduced(tree, names, dissolved)], members, loser)

    def taxon(self, node: int, loser: str) -> Witness:
        """The witness against a broken node of the sampled taxa."""
        assert self.taxa
        tips, side = self.taxa.tips, self.taxa.sides(node, self.taxon_count)
        if triples := crossing_triples(self.kept, len(self.kept), side, self.kept_turn):
            witness = self._of_triple(triples[0], tips, node, loser)
        else:
            members = tips.taxon[node : tips.end[node]]
            witness = self._search([self.kept, *self.taxa.trees_for(node)], members, loser)
        if self.outcome.order is not None:
            witness.votes = self._votes(side)
        return witness

    def opponents(self, node: int) -> list[int]:
        """The inputs that each have a kept clade which alone contradicts a taxon."""
        assert self.taxa
        side = self.taxa.sides(node, self.taxon_count)
        triples = crossing_triples(self.kept, len(self.kept), side, self.kept_turn)
        return [self._position(triple.both) for triple in triples]

    def _votes(self, side: array[int]) -> Votes:
        """Who is for and against a clade. Each tree is judged on the tips that have a side."""
        studies = self.outcome.studies
        triples = crossing_triples(studies, len(studies), side, ints(len(studies), 0))
        against = [triple.both for triple in triples]
        return Votes(self._voters(showing_trees(studies, side)), self._voters(against))

    def _votes_on_name(self, node: int) -> Votes:
        """A tree that uses a node's name is for it if, of the names in both, it means the same."""
        (inside, known), taxon = self._meaning(node), self.outcome.studies.taxon
        in_favour, against = [], []
        for other, name in enumerate(taxon):
            if name == taxon[node]:
                its_inside, its_known = self._meaning(other)
                if inside & its_known != its_inside & known:
                    against.append(other)
                elif other == node or inside & its_inside:
                    in_favour.append(other)
        return Votes(self._voters(in_favour), self._voters(against))

    def _meaning(self, node: int) -> tuple[set[int], set[int]]:
        """The names below a node, and all those of its tree."""
        root, taxon, end = self.root_of[node], self.outcome.studies.taxon, self.outcome.studies.end
        return set(taxon[node + 1 : end[node]]) - {-1}, set(taxon[root : end[root]])

    def _voters(self, nodes: list[int]) -> list[Voter]:
        trees, origin = self.profile.trees, self.outcome.studies.origin
        positions = sorted(self.profile.tree_of(origin[node]) for node in nodes)
        voters = [Voter(at, trees[at].source, weight_of(trees[at])) for at in positions]
        return sorted(voters, key=lambda voter: -voter.weight)

    def _kept_before(self, node: int) -> Forest:
        """The other trees, less the unnamed clades that a vote tried after a node."""
        studies, now = self.outcome.studies, self.turn[node] or len(self.turn)
        root = self.root_of[node]
        names, dissolved = self.names[:], self.outcome.clade_dropped[:]
        names[root : studies.end[root]] = ints(studies.end[root] - root, -1)
        for later in (self.outcome.order or ())[now:]:
            dissolved[later] = studies.parent[later] >= 0
        return joined([self.kept.before(self.protected_size), reduced(studies, names, dissolved)])

    def _position(self, kept_node: int) -> int:
        return self.profile.tree_of(self.kept.origin[kept_node])

    def _of_triple(self, triple: Triple, tree: Forest, clade: int, loser: str) -> Witness:
        kept, (_, both, inside, outside) = self.kept, triple
        fork = self._kept_ancestors.common(both, outside)
        nodes = [self._kept_ancestors.common(fork, inside), fork, both, outside, inside]
        names = [kept.taxon[tip] for tip in (both, inside, outside)]
        tips = [tree.taxon.index(name) for name in names]
        top = clade
        while not top <= tips[2] < tree.end[top]:
            top = tree.parent[top]
        origin = take(kept.origin, array("i", nodes))
        origin += take(tree.origin, array("i", [top, clade, *tips]))
        taxon = array("i", [-1, -1, names[0], names[2], names[1], -1, -1, *names])
        return spell_witness(self.profile, Forest(_TWO_TRIPLES, taxon, origin), True, loser)

    def _search(self, parts: list[Forest], members: array[int], loser: str) -> Witness:
        """Look near the loser first. Only nested names can put a conflict further away."""
        whole = joined(parts)
        nearby = Forest(whole.parent, take(self._nearby(members), whole.taxon), whole.origin)
        attempt = Attempt(nearby, self.taxon_count)
        if attempt.succeeded:
            attempt = Attempt(whole, self.taxon_count)
        forest, is_minimal = minimal_conflict(attempt, self.taxon_count)
        return spell_witness(self.profile, forest, is_minimal, loser)

    def _nearby(self, members: array[int]) -> array[int]:
        """Each name itself if it shares a child of the members' ancestor with one, or else -1."""
        result, ancestors = self.outcome.tree, self._result_ancestors
        nodes = [node for node in take(self.node_of, members) if node >= 0]
        top = ancestors.common_of(nodes)
        wanted = ints(self.taxon_count + 1, -1)  # the last entry takes the unnamed nodes
        for child in {ancestors.child_towards(top, node) for node in nodes}:
            for name in result.taxon[child : result.end[child]]:
                wanted[name] = name
        return wanted

    @cached_property
    def _kept_ancestors(self) -> Ancestors:
        return Ancestors(self.kept.parent)

    @cached_property
    def _result_ancestors(self) -> Ancestors:
        return Ancestors(self.outcome.tree.parent)


class TaxonConstraints:
    """What each taxon asks for, as plain trees. `offset` is the taxonomy's root in the profile.

    A contested taxon excludes all tips but those of the taxa that *float* beside it: the incertae
    sedis siblings of it and of its ancestors, up to the nearest uncontested one.
    """

    def __init__(self, decisions: TaxonDecisions, offset: int) -> None:
        self.decisions = decisions
        taxa = decisions.taxa
        self.tips = Forest(taxa.parent, tips_only(taxa), shifted(taxa.origin, offset))
        self.protected = reduced(self.tips, None, decisions.contested)
        self.floating_children: dict[int, list[int]] = {}
        for node, floats in enumerate(decisions.incertae_sedis):
            if floats:
                self.floating_children.setdefault(taxa.parent[node], []).append(node)

    def sides(self, taxon: int, taxon_count: int) -> array[int]:
        """Which tips a taxon holds and which it excludes: see `support.sides`."""
        side = sides(self.tips, taxon, taxon_count)
        for node in self._floating(taxon):
            for name in set(self.tips.taxon[node : self.tips.end[node]]) - {-1}:
                side[name] = 0
        return side

    def trees_for(self, broken: int) -> list[Forest]:
        """The contested taxa that were kept beside a broken one and, in the last tree, itself.

        Taxa share a tree if the same ones float beside them.
        """
        decisions, end = self.decisions, self.tips.end
        head = broken
        while decisions.contested[head]:
            head = self.tips.parent[head]
        groups: dict[frozenset[int], list[int]] = {}
        node = head + 1
        while node < broken:
            if decisions.contested[node] and not decisions.broken[node]:
                groups.setdefault(self._floating(node), []).append(node)
            node = node + 1 if decisions.contested[node] else end[node]
        floating = self._floating(broken)
        groups[floating] = [*groups.pop(floating, []), broken]
        return [self._tree(head, floats, clades) for floats, clades in groups.items()]

    def _floating(self, taxon: int) -> frozenset[int]:
        found: set[int] = set()
        while self.floating_children and self.decisions.contested[taxon]:
            above = self.tips.parent[taxon]
            found.update(node for node in self.floating_children.get(above, ()) if node != taxon)
            taxon = above
        return frozenset(found)

    def _tree(self, head: int, floating: frozenset[int], clades: list[int]) -> Forest:
        tree = self.tips.subtree(head)
        dissolved = ints(len(tree), 1)
        for node in (head, *clades):
            dissolved[node - head] = 0
        for node in floating:
            size = self.tips.end[node] - node
            tree.taxon[node - head : node - head + size] = ints(size, -1)
        return reduced(tree, None, dissolved)
