"""Trees of a species list, from a megatree."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, overload

from dendropy_ancestral._adapters.call import Call
from dendropy_ancestral._api.hints import AnyTree, Corrections, Path, Tips, Tree, Trees
from dendropy_ancestral._api.result import Result
from dendropy_ancestral._api.taxonomy import AnyTaxonomy
from dendropy_ancestral._base.errors import NotATreeError, counted
from dendropy_ancestral._pipeline import steps
from dendropy_ancestral._pipeline.settings import Match, Unplaced
from dendropy_ancestral._report.text import placing_text

if TYPE_CHECKING:
    import dendropy
    from typing_extensions import Unpack

    from dendropy_ancestral._api.overloads import Placing


class PlacedSpecies(Result[Tree]):
    """What `place_species` returns. Print it for a summary."""

    def __str__(self) -> str:
        return placing_text(self._run)

    def __repr__(self) -> str:
        trees = counted(self._run.tree_count, "tree")
        return f"<PlacedSpecies: {trees} of {self._run.tip_count:,} species>"


@overload
def place_species(
    backbone: dendropy.TreeList | Path, species: Tips, **keywords: Unpack[Placing]
) -> PlacedSpecies[dendropy.Tree]: ...
@overload
def place_species(
    backbone: Tree, species: Tips, **keywords: Unpack[Placing]
) -> PlacedSpecies[Tree]: ...
@overload
def place_species(
    backbone: Mapping[str, Tree] | Iterable[Tree], species: Tips, **keywords: Unpack[Placing]
) -> PlacedSpecies[Tree]: ...
def place_species(
    backbone: Trees[AnyTree] | Path,
    species: Tips,
    *,
    taxonomy: AnyTaxonomy | None = None,
    graft: Trees[AnyTree] | Path | Iterable[Path] = (),
    replicates: int | None = None,
    seed: int | None = None,
    unplaced: Unplaced = "drop",
    burnin: float = 0,
    match: Match = "auto",
    names: Corrections | None = None,
) -> PlacedSpecies[Any]:
    """Cut a megatree to a list of species, and add those that it lacks to their relatives.

    The megatree's own tips keep their distances.

    Parameters
    ----------
    backbone : tree, TreeList, iterable of trees, or path
        A rooted megatree, or a sample of them. A path gives DendroPy trees.
    species : path or iterable
        A list or table. An item is a name, or a tuple or dict of species, genus and family.
    taxonomy : Taxonomy, tree or path, optional
        Gives synonyms, and the families of genera.
    graft : tree or path, or iterable of them, optional
        Your own dated clades. Each replaces that clade of the backbone, and keeps its ages.
    replicates : int, optional
        Draw so many rooted binary trees for each backbone, with each new species at a place and
        age of its own. By default new species join at polytomies, on branches that are too long.
    seed : int, optional
        The same seed draws the same trees. By default one is chosen, and the summary gives it.
    unplaced : {"drop", "root", "error"}, default "drop"
        What becomes of a species that has no known relatives in the backbone.
    burnin : float, default 0
        The share of the backbone's first trees to leave out, as in ``0.25``.
    match, names
        As for `supertree`.

    Returns
    -------
    PlacedSpecies
        The trees, in a namespace of the listed species alone, and what placed each species.

    Examples
    --------
    >>> import dendropy
    >>> megatree = dendropy.Tree.get(schema="newick", data='''
    ...     ((Salix_alba:10,Salix_nigra:10):30,Populus_tremula:40);''')
    >>> species = ["Salix alba", "Salix caprea", "Populus tremula"]
    >>> placed = place_species(megatree, species, replicates=100, seed=1)
    >>> len(placed.trees), [row.placed_by for row in placed.tip_placements]
    (100, ['trees', 'genus', 'trees'])
    """
    if species is None:
        raise NotATreeError("species is None; give a path, or a list of species")
    call = Call(
        place_species,
        backbone=backbone,
        species=species,
        taxonomy=taxonomy,
        graft=graft,
        replicates=replicates,
        seed=seed,
        unplaced=unplaced,
        burnin=burnin,
        match=match,
        names=names,
    )
    with call.running() as job:
        run = steps.place(job)
        return PlacedSpecies(call.with_warnings(run), call.host.apart())
