"""A finished synthesis: its named tree, its counts, and the clades and taxa that it dropped."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from functools import cached_property
from itertools import compress
from typing import TYPE_CHECKING, NamedTuple

from dendropy_ancestral._base.errors import listed
from dendropy_ancestral._flat.arrays import count_of
from dendropy_ancestral._flat.forest import Forest, kept_names, nodes_by_taxon, reduced, tips_only
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._synthesis.opentree_ids import add_mrca_names
from dendropy_ancestral._synthesis.outcome import Outcome

if TYPE_CHECKING:
    from dendropy_ancestral._findings.explanation import Explainer
    from dendropy_ancestral._findings.support import Support
    from dendropy_ancestral._flat.witness import Witness


class Tally(NamedTuple):
    """One input's size and fate. Higher taxa among its tips count by their stand-ins."""

    source: str
    source_id: str
    tips: int
    kept: int
    dropped: int


class Findings:
    """Whatever is slow to find is worked out when it is first asked for."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.profile = outcome.profile
        #: The result. Its nodes are numbered as those of ``outcome.tree``.
        self.tree = self.profile.spell(outcome.tree)
        self.tree.source = "the synthesis"
        add_mrca_names(self.tree, self.profile.names)
        self.by_vote = outcome.order is not None
        #: The inputs, without the taxonomy.
        self.studies = self.profile.trees[:-1] if outcome.taxonomy else self.profile.trees
        self.taxonomy: FlatTree | None = self.profile.trees[-1] if outcome.taxonomy else None

    def __getstate__(self) -> dict[str, object]:
        """The compiled indexes do not pickle, and are made again when asked for."""
        return {k: v for k, v in vars(self).items() if k not in ("support", "_explainer")}

    @cached_property
    def tallies(self) -> list[Tally]:
        studies = self.outcome.studies
        tallies = [Tally(tree.source, tree.source_id, 0, 0, 0) for tree in self.studies]
        tips = tips_only(studies)
        for root in studies.roots():
            end, position = studies.end[root], self.position(root)
            count = end - root - count_of(tips[root:end], -1)
            dropped = count_of(self.outcome.clade_dropped[root:end], 1)
            kept = max(end - root - count - 1, 0) - dropped
            tallies[position] = tallies[position]._replace(tips=count, kept=kept, dropped=dropped)
        return tallies

    @cached_property
    def dropped(self) -> list[int]:
        """The internal nodes of ``outcome.studies`` that lost their clade or their name."""
        outcome, nodes = self.outcome, range(len(self.outcome.studies))
        lost = {*compress(nodes, outcome.clade_dropped), *compress(nodes, outcome.name_dropped)}
        return sorted(node for node in lost if outcome.studies.end[node] > node + 1)

    @cached_property
    def broken(self) -> dict[str, int]:
        """The taxa that name no node, each with its node in `broken_source`.

        With no taxonomy, these are the names that every input that has them has lost.
        """
        spellings, taxon = self.profile.names.spellings, self.broken_source.taxon
        taxonomy = self.outcome.taxonomy
        lost = taxonomy.broken if taxonomy else self.outcome.name_dropped
        found: dict[str, int] = {}
        for node in compress(range(len(taxon)), lost):
            if taxon[node] >= 0 and (taxonomy or self.node_of[taxon[node]] < 0):
                found.setdefault(spellings[taxon[node]], node)
        return found

    @property
    def broken_source(self) -> Forest:
        """The sampled taxa or, with no taxonomy, the studies."""
        return self.outcome.taxonomy.taxa if self.outcome.taxonomy else self.outcome.studies

    def opponents(self, name: str) -> list[int]:
        """The inputs that each contradict a broken taxon alone, best first; there may be none."""
        if self.outcome.taxonomy:
            return self._explainer.opponents(self.broken[name])
        witness = self.explain_taxon(name)
        return witness.positions[:1] if len(witness.positions) == 2 else []

    def explain_taxon(self, name: str) -> Witness:
        if not self.outcome.taxonomy:
            return self.explain_clade(self.broken[name])
        return self._explainer.taxon(self.broken[name], f"the taxon {name}")

    def explain_clade(self, node: int) -> Witness:
        name, source = self.clade_name(node), self.studies[self.position(node)].source
        kind = "clade" if self.outcome.clade_dropped[node] else "name"
        what = f"the {kind} {name}" if name else f"the clade of {listed(self.clade_tips(node), 3)}"
        return self._explainer.clade(node, f"{what} in {source}")

    @cached_property
    def weights(self) -> list[float]:
        """Each input's weight in a vote."""
        from dendropy_ancestral._voting.weighted_trees import weight_of

        return list(map(weight_of, self.studies))

    def position(self, node: int) -> int:
        """The input that holds a node of the studies."""
        return self.profile.tree_of(self.outcome.studies.origin[node])

    def clade_name(self, node: int) -> str | None:
        taxon = self.outcome.studies.taxon[node]
        return self.profile.names.spellings[taxon] if taxon >= 0 else None

    def clade_tips(self, node: int) -> list[str]:
        spellings, studies = self.profile.names.spellings, self.outcome.studies
        tips = (tip for tip in range(node, studies.end[node]) if studies.end[tip] == tip + 1)
        return [spellings[studies.taxon[tip]] for tip in tips]

    @cached_property
    def tip_count(self) -> int:
        return len(self.tree) - count_of(tips_only(self.outcome.tree), -1)

    @cached_property
    def unsampled_tip_count(self) -> int:
        """How many tips of the result no study has, so that the taxonomy alone places them."""
        if not self.outcome.taxonomy:
            return 0
        node_of = nodes_by_taxon(self.outcome.studies, self.profile.taxon_count)
        return self.tip_count - len(node_of) + count_of(node_of, -1)

    @cached_property
    def support(self) -> Support:
        from dendropy_ancestral._findings.support import Support

        return Support(self.outcome.tree, self._plain_studies, self.profile.taxon_count)

    def relations(
        self, with_targets: bool = True
    ) -> Iterator[tuple[int, str, list[int], list[int]]]:
        """Each input's position, with each of its `Support.relations`; targets are the profile's.

        The targets of conflicts can be quadratically many, so they may be left out.
        """
        studies = self._plain_studies
        for root in studies.roots():
            position = self.profile.tree_of(studies.origin[root])
            for word, nodes, targets in self.support.relations(root, with_targets):
                yield position, word, nodes, [studies.origin[node] for node in targets]

    @cached_property
    def node_of(self) -> array[int]:
        """For each name's number, its node in the result, or -1."""
        return nodes_by_taxon(self.outcome.tree, self.profile.taxon_count)

    @cached_property
    def _plain_studies(self) -> Forest:
        studies = self.outcome.studies
        return reduced(studies, kept_names(tips_only(studies), self.outcome.name_dropped))

    @cached_property
    def _explainer(self) -> Explainer:
        from dendropy_ancestral._findings.explanation import Explainer

        return Explainer(self.outcome, self.node_of)
