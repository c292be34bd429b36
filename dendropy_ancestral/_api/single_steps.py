"""Two steps on their own, for trees that keep their labels: rooting and dating."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, overload

from dendropy_ancestral._adapters.arguments import check_tree, packed_like
from dendropy_ancestral._adapters.call import Call, warn_of_guesses
from dendropy_ancestral._api.hints import AnyTree, Corrections, Dates, Outgroup, Roots, Tree, Trees
from dendropy_ancestral._api.taxonomy import AnyTaxonomy
from dendropy_ancestral._base.errors import NotATreeError
from dendropy_ancestral._flat.labels import InternalLabels
from dendropy_ancestral._pipeline import steps
from dendropy_ancestral._pipeline.settings import Match, Which, check_choice

if TYPE_CHECKING:
    import dendropy
    from typing_extensions import Unpack

    from dendropy_ancestral._api.overloads import Rerooting


@overload
def reroot(trees: dendropy.TreeList, **keywords: Unpack[Rerooting]) -> dendropy.TreeList: ...
@overload
def reroot(trees: Tree, **keywords: Unpack[Rerooting]) -> Tree: ...
@overload
def reroot(trees: Mapping[str, Tree], **keywords: Unpack[Rerooting]) -> dict[str, Tree]: ...
@overload
def reroot(trees: Iterable[Tree], **keywords: Unpack[Rerooting]) -> list[Tree]: ...
def reroot(
    trees: Trees[AnyTree],
    *,
    outgroup: Outgroup = (),
    roots: Roots | None = None,
    taxonomy: AnyTaxonomy | None = None,
    which: Which = "unrooted",
    internal_labels: InternalLabels = "auto",
    match: Match = "auto",
    names: Corrections | None = None,
    merge_samples: bool = False,
) -> Trees[Any]:
    """Root trees by an outgroup, or else by agreement with a taxonomy and with each other.

    Near ties go to the branch lengths. A root that the evidence does not settle draws a warning.

    Parameters
    ----------
    trees : TreeList, tree, or iterable of trees
        They are not changed.
    outgroup : str or sequence, optional
        Groups of tips or higher taxa, in order of preference: the first that a tree has tips of
        roots it. A group is a list of names, or one string with commas between them.
    roots : path, dict or iterable of Rooting, optional
        A root for each of some trees, which touches no other: an edited table of rootings, or
        a dict from a tree's position or name to its outgroup.
    taxonomy : Taxonomy, tree or path, optional
        Says which tips a higher taxon has, and is evidence for the roots.
    which : {"unrooted", "all"}, default "unrooted"
        A tree looks unrooted if it is marked so, or is unmarked and has three or more children
        at its root. The others keep their roots, and count as evidence.
    internal_labels, match, names, merge_samples
        As for `supertree`.

    Returns
    -------
    TreeList, tree, dict, tuple or list
        New trees in the same kind of container, with their labels, and with each support,
        length and comment on its branch. Each has the attribute ``rooting``, a named tuple
        that says what rooted it and how surely.

    Examples
    --------
    >>> import dendropy
    >>> tree = dendropy.Tree.get(schema="newick", data="(Homo,Pan,(Mus,(Gallus,Anas)98)75);")
    >>> rooted = reroot(tree, outgroup="Gallus,Anas")
    >>> sorted(len(child.leaf_nodes()) for child in rooted.seed_node.child_nodes())
    [2, 3]
    >>> rooted.rooting.rooted_by, rooted.rooting.guess
    ('outgroup', False)
    """
    check_choice("which", which, Which)
    call = Call(
        reroot,
        trees=trees,
        taxonomy=taxonomy,
        internal_labels=internal_labels,
        match=match,
        names=names,
        merge_samples=merge_samples,
        outgroup=outgroup,
        roots=roots,
        reroot=which,
    )
    with call.running() as job:
        run, flat = steps.reroot(job)
    natives = call.counterparts(flat)
    for native, rooting in zip(natives, run.rootings, strict=True):
        native.rooting = rooting
    warn_of_guesses(run)
    rooted: Trees[Any] = packed_like(trees, call.items, natives)
    return rooted


def date_tree(
    tree: Tree,
    dates: Dates,
    *,
    burnin: float = 0,
    taxonomy: AnyTaxonomy | None = None,
    internal_labels: InternalLabels = "auto",
    match: Match = "auto",
    names: Corrections | None = None,
    merge_samples: bool = False,
) -> Tree:
    """Give a tree the ages of chronograms or of a table.

    Between the dated nodes, ages follow the tree's own branch lengths, or else are evenly spaced.

    Parameters
    ----------
    tree : dendropy.Tree or treeswift.Tree
        A rooted tree. It is not changed.
    dates : path, tree, dict, or iterable of them
        Chronograms; files of them, of their paths, or of ages; or a dict from a taxon, or a pair
        of taxa, to its age. That is a number, ``(min, max)`` with None for an open end, or a dict
        such as ``{"min": 40, "stem": True}``. Rows such as ``("Mus", "Rattus", 10, 14)`` do too.
        The trees of one file, or of one inner list, share one vote.
    burnin : float, default 0
        The share of a posterior sample's first trees to leave out, as in ``0.25``.
    taxonomy : Taxonomy, tree or path, optional
        Lets the names of the tree and of the sources meet, where they are spelled differently.
    internal_labels, match, names, merge_samples
        As for `supertree`.

    Returns
    -------
    dendropy.Tree or treeswift.Tree
        A new tree of the same shape, with lengths in the sources' unit of time. Its internal
        nodes have the annotations ``age``, ``age_from`` and, unless they are fixed,
        ``age_interval``.

    Raises
    ------
    InputError
        If no source dates any node, or no ages can fit the bounds.

    Examples
    --------
    >>> import dendropy
    >>> tree = dendropy.Tree.get(schema="newick", data="(((Homo,Pan),Gorilla),Pongo);")
    >>> dated = date_tree(tree, {("Homo", "Pongo"): 16, ("Homo", "Pan"): 6})
    >>> [node.annotations.get_value("age") for node in dated.internal_nodes()]
    [16.0, 11.0, 6.0]
    """
    check_tree(tree, "the tree")
    if dates is None:
        raise NotATreeError("dates is None; give chronograms, paths or a dict of ages")
    call = Call(
        date_tree,
        tree=tree,
        taxonomy=taxonomy,
        internal_labels=internal_labels,
        match=match,
        names=names,
        merge_samples=merge_samples,
        dates=dates,
        burnin=burnin,
    )
    with call.running() as job:
        run, flat = steps.date(job)
    dated: list[Tree] = call.counterparts(flat)
    warn_of_guesses(run)
    return dated[0]
