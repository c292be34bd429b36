"""Synthesis: the best tree when better studies win, or when the trees vote."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, overload

from dendropy_ancestral._adapters.call import Call
from dendropy_ancestral._api.hints import (
    AnyTree,
    Corrections,
    Dates,
    Name,
    Outgroup,
    Roots,
    Tips,
    Tree,
    Trees,
    Weights,
)
from dendropy_ancestral._api.synthesis_result import Synthesis
from dendropy_ancestral._api.taxonomy import AnyTaxonomy
from dendropy_ancestral._flat.labels import InternalLabels
from dendropy_ancestral._pipeline import steps
from dendropy_ancestral._pipeline.settings import Match, Unplaced, Which

if TYPE_CHECKING:
    import dendropy
    from typing_extensions import Unpack

    from dendropy_ancestral._api.overloads import Synthesizing


@overload
def synthesize(
    trees: dendropy.TreeList, taxonomy: AnyTaxonomy | None = None, **keywords: Unpack[Synthesizing]
) -> Synthesis[dendropy.Tree]: ...
@overload
def synthesize(
    trees: Tree, taxonomy: AnyTaxonomy | None = None, **keywords: Unpack[Synthesizing]
) -> Synthesis[Tree]: ...
@overload
def synthesize(
    trees: Mapping[str, Tree] | Iterable[Tree],
    taxonomy: AnyTaxonomy | None = None,
    **keywords: Unpack[Synthesizing],
) -> Synthesis[Tree]: ...
def synthesize(
    trees: Trees[AnyTree],
    taxonomy: AnyTaxonomy | None = None,
    *,
    root: Name | None = None,
    internal_labels: InternalLabels = "auto",
    match: Match = "auto",
    names: Corrections | None = None,
    merge_samples: bool = False,
    reroot: Which | None = None,
    outgroup: Outgroup = (),
    roots: Roots | None = None,
    min_support: float | None = None,
    incertae_sedis: Iterable[Name] = (),
    protect_uncontested: bool = True,
    vote: bool = False,
    weights: Weights | None = None,
    dates: Dates | None = None,
    burnin: float = 0,
    tips: Tips | None = None,
    unplaced: Unplaced = "drop",
    replicates: int | None = None,
    seed: int | None = None,
) -> Synthesis[Any]:
    """Combine trees that may conflict, by their rank or by a vote.

    A clade is dropped only if it conflicts with those kept before it. With a taxonomy, the
    rules are those of the Open Tree of Life (Redelings and Holder 2017).

    Parameters
    ----------
    trees : TreeList, tree, or iterable of trees
        As for `supertree`, and the best first unless they vote.
    taxonomy : Taxonomy, tree or path, optional
        Ranks last, names the result's clades, and places the taxa that no tree has. Without
        one, the trees' own internal names are kept or dropped by rank, as clades are.
    root : str, int or Taxon, optional
        The one group of the taxonomy to keep.
    internal_labels : {"auto", "taxa", "ignore"}, default "auto"
        As for `supertree`. With a taxonomy, the trees' internal labels are never taxa.
    match, names, merge_samples, reroot, outgroup, roots, min_support
        As for `supertree`.
    incertae_sedis : iterable of str or Taxon, optional
        Taxa that may move into their siblings, beside those that the taxonomy flags so.
    protect_uncontested : bool, default True
        Keep every taxon that no single tree contradicts, whatever several imply together.
    vote : bool, default False
        Take the clades by the weight of the trees for and against them, and not by rank.
    weights : sequence or dict of float, optional
        Each tree's weight in the vote, in order or by its label. By default it is the tree's
        own ``weight``, or 1.
    dates, burnin, tips
        As for `supertree`.
    unplaced, replicates, seed
        As for `place_species`. Replicates need `dates` and `tips`.

    Returns
    -------
    Synthesis
        The tree, with what was dropped and why.

    Raises
    ------
    InputError
        If a tree or the taxonomy is faulty, they share no name, or the taxonomy lacks `root`
        or an incertae sedis taxon.

    Examples
    --------
    >>> import dendropy
    >>> studies = dendropy.TreeList.get(schema="newick", data='''
    ...     (((Gallus,Alligator),Iguana),Mus);
    ...     (((Gallus,Mus),Alligator),Iguana);''')
    >>> taxonomy = dendropy.Tree.get(schema="newick", data='''
    ...     ((Gallus,Anas)Aves,(Alligator,Iguana)Reptilia,Mus)Amniota;''')
    >>> synthesis = synthesize(studies, taxonomy)
    >>> print(synthesis.tree.as_string("newick"), end="")
    [&R] ((((Gallus,Anas)Aves,Alligator),Iguana),Mus)Amniota;
    >>> synthesis.broken_taxa
    ['Reptilia']
    >>> synthesis.dropped_clades[-1].tree, synthesis.dropped_clades[-1].tips
    (1, ['Gallus', 'Mus'])
    """
    call = Call(
        synthesize,
        trees=trees,
        taxonomy=taxonomy,
        root=root,
        internal_labels=internal_labels,
        match=match,
        names=names,
        merge_samples=merge_samples,
        reroot=reroot,
        outgroup=outgroup,
        roots=roots,
        min_support=min_support,
        incertae_sedis=incertae_sedis,
        protect_uncontested=protect_uncontested,
        vote=vote,
        weights=weights,
        dates=dates,
        burnin=burnin,
        tips=tips,
        unplaced=unplaced,
        replicates=replicates,
        seed=seed,
    )
    with call.running() as job:
        run = steps.synthesize(job)
        return Synthesis(call.with_warnings(run), call.host_for(run))
