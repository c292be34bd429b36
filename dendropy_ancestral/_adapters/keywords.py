"""The functions' keywords, in the forms that a run takes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from dendropy_ancestral._adapters import arguments
from dendropy_ancestral._adapters.arguments import Item, is_path, kind_of, name_of, names_of
from dendropy_ancestral._adapters.libraries import is_tree
from dendropy_ancestral._adapters.roots import given_roots, outgroups_of
from dendropy_ancestral._base.errors import InputError, NotATreeError, counted, listed
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.loading import load_trees
from dendropy_ancestral._pipeline.settings import Settings

if TYPE_CHECKING:
    from dendropy_ancestral._dating.sources import Source
    from dendropy_ancestral._tips.placements import ListedSpecies


def settings_of(keywords: Mapping[str, Any]) -> Settings:
    """This reads the files and runs the generators that the keywords hold."""
    fields: dict[str, Any] = {}
    for keyword, value in keywords.items():
        if keyword not in _CONVERSIONS:
            fields[keyword] = value
        elif value is not None:
            field, convert = _CONVERSIONS[keyword]
            fields[field] = convert(value)
    return Settings(**fields)


def _corrections(names: Any) -> Mapping[str, str]:
    if is_path(names):
        from dendropy_ancestral._files.corrections import read_corrections

        return read_corrections(names)
    if not hasattr(names, "items"):
        raise NotATreeError(f"names is {kind_of(names)}; give a path, or a dict of label to taxon")
    return {
        name_of(label, "a key of names"): name_of(taxon or "", f"names[{label!r}]")
        for label, taxon in names.items()
    }


def _date_sources(dates: Any) -> list[Source]:
    from dendropy_ancestral._adapters.dates import date_sources

    return date_sources(dates)


def _species(tips: Any) -> list[ListedSpecies]:
    from dendropy_ancestral._files.species_lists import read_species, species_from

    if not is_path(tips) and (is_tree(tips) or not isinstance(tips, Iterable)):
        raise NotATreeError(f"tips is {kind_of(tips)}; give a path, or a list of species")
    return read_species(tips) if is_path(tips) else species_from(tips)


def _grafts(graft: Any) -> list[FlatTree]:
    items = [Item(None, graft)] if is_path(graft) else arguments.items_of(graft, "graft")
    grafts = []
    for number, (_, one) in enumerate(items, 1):
        if is_path(one):
            grafts += load_trees([one])
        else:
            grafts.append(arguments.flat_tree(one, f"graft {number}", whole=True))
    return grafts


_CONVERSIONS: dict[str, tuple[str, Callable[[Any], Any]]] = {
    "names": ("names", _corrections),
    "outgroup": ("outgroups", outgroups_of),
    "roots": ("roots", given_roots),
    "incertae_sedis": ("incertae_sedis", lambda taxa: names_of(taxa, "an incertae sedis taxon")),
    "dates": ("dates", _date_sources),
    "tips": ("tips", _species),
    "species": ("tips", _species),
    "graft": ("grafts", _grafts),
}


def set_weights(trees: Sequence[FlatTree], items: Sequence[Item], weights: Any) -> None:
    """One weight for each tree: in their order, or by their keys or labels."""
    if isinstance(weights, Mapping):
        keys = [
            next((key for key in (item.key, tree.title, tree.source_id) if key in weights), None)
            for item, tree in zip(items, trees, strict=True)
        ]
        if strays := sorted(map(repr, weights.keys() - set(keys))):
            raise InputError(f"weights has the keys {listed(strays, 3)}, which are no tree's label")
        weights = [None if key is None else weights[key] for key in keys]
    elif is_path(weights) or not isinstance(weights, Iterable):
        raise NotATreeError(f"weights is {kind_of(weights)}; give one number for each tree")
    weights = list(weights)
    if len(weights) != len(trees):
        raise InputError(
            f"weights has {counted(len(weights), 'number')} for {counted(len(trees), 'tree')}; "
            "give one for each tree, and none for the taxonomy"
        )
    for tree, weight in zip(trees, weights, strict=True):
        if weight is None:
            raise InputError(f"the weight of {tree.source} is missing; give one for each tree")
        tree.weight = weight
