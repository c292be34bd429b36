"""The exact questions: can one tree agree with all of these, and which tree?"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, overload

from dendropy_ancestral._adapters.arguments import flat_tree
from dendropy_ancestral._adapters.call import Call, warn_of_guesses
from dendropy_ancestral._api.conflict import Conflict, IncompatibleTreesError
from dendropy_ancestral._api.hints import (
    AnyTree,
    Corrections,
    Dates,
    Outgroup,
    Roots,
    Tips,
    Tree,
    Trees,
)
from dendropy_ancestral._api.taxonomy import AnyTaxonomy
from dendropy_ancestral._base.collector import collector_paused
from dendropy_ancestral._flat.labels import InternalLabels
from dendropy_ancestral._pipeline import steps
from dendropy_ancestral._pipeline.causes import find_witness
from dendropy_ancestral._pipeline.run import Job
from dendropy_ancestral._pipeline.settings import Match, NamePlacement, Settings, Unplaced, Which

if TYPE_CHECKING:
    import dendropy
    from typing_extensions import Unpack

    from dendropy_ancestral._api.overloads import Building, Checking


@overload
def supertree(trees: dendropy.TreeList, **keywords: Unpack[Building]) -> dendropy.Tree: ...
@overload
def supertree(trees: Tree, **keywords: Unpack[Building]) -> Tree: ...
@overload
def supertree(trees: Mapping[str, Tree] | Iterable[Tree], **keywords: Unpack[Building]) -> Tree: ...
def supertree(
    trees: Trees[AnyTree],
    *,
    taxonomy: AnyTaxonomy | None = None,
    internal_labels: InternalLabels = "auto",
    match: Match = "auto",
    names: Corrections | None = None,
    merge_samples: bool = False,
    reroot: Which | None = None,
    outgroup: Outgroup = (),
    roots: Roots | None = None,
    min_support: float | None = None,
    placement: NamePlacement = "lowest",
    dates: Dates | None = None,
    burnin: float = 0,
    tips: Tips | None = None,
    unplaced: Unplaced = "drop",
) -> AnyTree:
    """Build a tree that ancestrally displays every input.

    Parameters
    ----------
    trees : TreeList, tree, or iterable of trees
        Rooted DendroPy or TreeSwift trees, or TreeSwift's dict of NEXUS trees. Their internal
        nodes may bear names. They are not changed.
    taxonomy : Taxonomy, tree or path, optional
        One more input, in which every label is a taxon. The trees' names are matched to it.
    internal_labels : {"auto", "taxa", "ignore"}, default "auto"
        Which internal labels are taxa: all but supports and automatic ids, all, or none.
    match : {"exact", "auto", "fuzzy"}, default "auto"
        How labels find their taxa: as whole names, synonyms and ids; also as the names that
        they spell out, as ``Mus_musculus_AB123456`` does; or by guesses with one candidate too.
    names : path or dict, optional
        Labels and their taxa, which overrule all matching.
    merge_samples : bool, default False
        Keep one tip for each species, under its name.
    reroot : {"unrooted", "all"}, optional
        Root the trees that look unrooted, or all, as `reroot` does. By default none is.
    outgroup : str or sequence, optional
        As for `reroot`. Alone, it implies ``reroot="unrooted"``.
    roots : path, dict or iterable of Rooting, optional
        As for `reroot`.
    min_support : float, optional
        Collapse the branches with less support, as in ``70`` or ``0.95``.
    placement : {"lowest", "highest"}, default "lowest"
        Where an internal name goes if the inputs leave a choice: on the smallest clade that
        holds its known members, or on the largest that no input forbids.
    dates, burnin : optional
        As for `date_tree`. The inputs' own branch lengths help between the dated nodes.
    tips : path or iterable, optional
        A list or table of species, which become the result's tips. An item is a name, or a
        tuple or dict of species, genus and family.
    unplaced : {"drop", "root", "error"}, default "drop"
        As for `place_species`.

    Returns
    -------
    dendropy.Tree or treeswift.Tree
        A rooted tree of the first input's class, with branch lengths only if it is dated. A
        DendroPy tree lives in the first input's namespace, which gains the tips that it lacks.

    Raises
    ------
    IncompatibleTreesError
        If there is no such tree.
    InputError
        If there are no trees, or one has a nameless tip or repeats a name.

    Notes
    -----
    This is BuildNT (Deng and Fernández-Baca), which takes O(M log² M) time for M nodes in
    all, whatever their degrees.

    Examples
    --------
    >>> import dendropy
    >>> trees = dendropy.TreeList.get(schema="newick", data='''
    ...     ((Rodentia,Primates),Aves);
    ...     (Mus,Rattus)Rodentia;''')
    >>> print(supertree(trees).as_string("newick"), end="")
    [&R] (((Mus,Rattus)Rodentia,Primates),Aves);
    """
    call = Call(
        supertree,
        trees=trees,
        taxonomy=taxonomy,
        internal_labels=internal_labels,
        match=match,
        names=names,
        merge_samples=merge_samples,
        reroot=reroot,
        outgroup=outgroup,
        roots=roots,
        min_support=min_support,
        placement=placement,
        dates=dates,
        burnin=burnin,
        tips=tips,
        unplaced=unplaced,
    )
    with call.running() as job:
        run, attempt = steps.supertree(job)
        warn_of_guesses(run)
        if not attempt.succeeded:
            raise IncompatibleTreesError._of(run, attempt, call.host_for(run))
        tree: AnyTree = call.host_for(run).make(run.tree)[0]
    return tree


def is_compatible(
    trees: Trees[AnyTree],
    *,
    taxonomy: AnyTaxonomy | None = None,
    internal_labels: InternalLabels = "auto",
    match: Match = "auto",
    names: Corrections | None = None,
    merge_samples: bool = False,
    reroot: Which | None = None,
    outgroup: Outgroup = (),
    roots: Roots | None = None,
    min_support: float | None = None,
) -> bool:
    """Say whether one tree can ancestrally display every input.

    Parameters
    ----------
    trees
        As for `supertree`, and so is each keyword.

    Returns
    -------
    bool
        True if `supertree` would return a tree. After rerooting, that holds for those roots.

    Examples
    --------
    >>> import dendropy
    >>> trees = dendropy.TreeList.get(schema="newick", data="((a,b),c); ((b,c),d); ((c,d),a);")
    >>> is_compatible(trees[:2]), is_compatible(trees)
    (True, False)
    """
    call = Call(
        is_compatible,
        trees=trees,
        taxonomy=taxonomy,
        internal_labels=internal_labels,
        match=match,
        names=names,
        merge_samples=merge_samples,
        reroot=reroot,
        outgroup=outgroup,
        roots=roots,
        min_support=min_support,
    )
    with call.running() as job:
        run, attempt = steps.check(job)
    warn_of_guesses(run)
    return attempt.succeeded


@overload
def find_conflict(
    trees: dendropy.TreeList, **keywords: Unpack[Checking]
) -> Conflict[dendropy.Tree] | None: ...
@overload
def find_conflict(trees: Tree, **keywords: Unpack[Checking]) -> Conflict[Tree] | None: ...
@overload
def find_conflict(
    trees: Mapping[str, Tree] | Iterable[Tree], **keywords: Unpack[Checking]
) -> Conflict[Tree] | None: ...
def find_conflict(
    trees: Trees[AnyTree],
    *,
    taxonomy: AnyTaxonomy | None = None,
    internal_labels: InternalLabels = "auto",
    match: Match = "auto",
    names: Corrections | None = None,
    merge_samples: bool = False,
    reroot: Which | None = None,
    outgroup: Outgroup = (),
    roots: Roots | None = None,
    min_support: float | None = None,
) -> Conflict[Any] | None:
    """Find a minimal set of trees and taxa that disagree.

    Parameters
    ----------
    trees
        As for `supertree`, and so is each keyword.

    Returns
    -------
    Conflict or None
        None if the trees are compatible. There may be other conflicts beside this one.

    Examples
    --------
    >>> import dendropy
    >>> trees = dendropy.TreeList.get(schema="newick", data='''
    ...     (((Homo,Pan),Gorilla),Pongo);
    ...     ((Pan,Pongo),Macaca);
    ...     ((Homo,(Pan,Gorilla)),Macaca);''')
    >>> conflict = find_conflict(trees)
    >>> conflict.trees, conflict.taxa
    ([0, 2], ['Homo', 'Pan', 'Gorilla'])
    """
    call = Call(
        find_conflict,
        trees=trees,
        taxonomy=taxonomy,
        internal_labels=internal_labels,
        match=match,
        names=names,
        merge_samples=merge_samples,
        reroot=reroot,
        outgroup=outgroup,
        roots=roots,
        min_support=min_support,
    )
    with call.running() as job:
        run, attempt = steps.check(job)
        warn_of_guesses(run)
        if attempt.succeeded:
            return None
        return Conflict(find_witness(run, attempt), call.host_for(run))


def displays(
    supertree: AnyTree, tree: AnyTree, *, internal_labels: InternalLabels = "auto"
) -> bool:
    """Say whether one tree ancestrally displays another.

    It does if, restricted to the other's names, it has all the other's clusters and gives
    each name the same descendants. The test takes O(n log n) time.

    Parameters
    ----------
    supertree, tree : dendropy.Tree or treeswift.Tree
        They may come from different libraries or namespaces.
    internal_labels : {"auto", "taxa", "ignore"}, default "auto"
        As for `supertree`.

    Returns
    -------
    bool
        False also if `supertree` lacks a name of `tree`.

    Examples
    --------
    >>> import dendropy
    >>> big, cats, wrong = dendropy.TreeList.get(schema="newick", data='''
    ...     (((lion,tiger),lynx)Felidae,wolf);
    ...     (lion,lynx)Felidae;
    ...     ((lion,lynx),tiger);''')
    >>> displays(big, cats), displays(big, wrong)
    (True, False)
    """
    with collector_paused():
        pair = [flat_tree(supertree, "the supertree"), flat_tree(tree, "the tree")]
        return steps.displays(Job(pair, None, Settings(internal_labels)))
