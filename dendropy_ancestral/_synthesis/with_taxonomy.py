"""Synthesis on a taxonomy, by the four rules of Redelings and Holder (2017)."""

from __future__ import annotations

from array import array
from collections.abc import Iterable

from dendropy_ancestral._engine.overlap import Overlap
from dendropy_ancestral._flat import forest as forests
from dendropy_ancestral._flat.arrays import ints, take
from dendropy_ancestral._flat.forest import Forest, joined, reduced, shifted, tips_only
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._synthesis.constraints import internal_nodes
from dendropy_ancestral._synthesis.greedy import Greedy
from dendropy_ancestral._synthesis.opentree_ids import id_ranks, sorted_studies, sorted_taxa
from dendropy_ancestral._synthesis.outcome import Order, Outcome, TaxonDecisions
from dendropy_ancestral._synthesis.sampled_taxa import Exemplars, TaxonTrees, graft


def synthesize_with_taxonomy(
    profile: Profile,
    incertae_sedis: Iterable[int],
    protect_uncontested: bool,
    order: Order | None = None,
) -> Outcome:
    """The profile's last tree is the taxonomy, and `incertae_sedis` are nodes of that tree."""
    whole, split, taxon_count = profile.forest, profile.starts[-1], profile.taxon_count
    taxonomy = forests.without_private_clades(whole, taxon_count, split).subtree(split)
    exemplars = Exemplars(whole.before(split), taxonomy, taxon_count)
    studies, taxa = exemplars.studies, exemplars.taxa
    if protect_uncontested:
        _, contested = Overlap(taxa, studies, taxon_count).support(studies.roots())
        if (ranks := id_ranks(taxa, profile.names.packed)) is not None:
            new_studies = sorted_studies(studies, taxa, contested, ranks, taxon_count)
            new_taxa = sorted_taxa(taxa, contested, ranks)
            contested = take(contested, new_taxa.origin)
            new_studies.origin = take(studies.origin, new_studies.origin)
            new_taxa.origin = take(taxa.origin, new_taxa.origin)
            studies, taxa = new_studies, new_taxa
    else:
        contested = array("i", [0 < node < end - 1 for node, end in enumerate(taxa.end)])
    in_taxonomy = shifted(take(taxonomy.origin, taxa.origin), -split)
    floats = array("i", map(set(incertae_sedis).__contains__, in_taxonomy))

    protected = reduced(Forest(taxa.parent, tips_only(taxa)), None, contested)
    taxon_trees = TaxonTrees(taxa, contested, floats)
    tried = order(studies) if order else None
    offset = len(protected) + len(studies)
    nodes = shifted(internal_nodes(studies) if tried is None else tried, len(protected))
    nodes += shifted(taxon_trees.clades, offset)
    forest = joined([protected, studies, taxon_trees.forest])
    host = ints(offset, -1) + shifted(taxon_trees.host.to_array(), offset)
    greedy = Greedy(forest, forest.taxon, nodes, tried is None, host)
    greedy.settled = len(protected)
    for root in studies.roots() if tried is None else ():
        greedy.decide(len(protected) + studies.end[root])
    for stop in [0, *taxon_trees.subproblem_ends]:
        greedy.decide(offset + stop)
    broken = ints(len(taxa), 0)
    for clade in taxon_trees.clades:
        broken[taxon_trees.forest.origin[clade]] = greedy.off[2 * (offset + clade)]
    tree = graft(greedy.tree(), taxonomy, taxa, broken, taxon_count)
    taxa.origin = in_taxonomy

    return Outcome(
        profile,
        forests.with_private_clades(tree, whole, taxon_count),
        studies,
        clade_dropped=greedy.off[2 * len(protected) : 2 * offset : 2],
        name_dropped=ints(len(studies), 0),
        nested_tips=exemplars.nested_tips,
        taxonomy=TaxonDecisions(taxa, contested, floats, broken),
        order=tried,
    )
