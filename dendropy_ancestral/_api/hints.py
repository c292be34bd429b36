"""The types in the public signatures. Neither library is imported until it is needed."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar

from dendropy_ancestral._rooting.rootings import Rooting

if TYPE_CHECKING:
    import dendropy
    import treeswift
    import typing_extensions

    AnyTree: TypeAlias = dendropy.Tree | treeswift.Tree
    Tree = typing_extensions.TypeVar("Tree", bound=AnyTree, default=Any)
    Name: TypeAlias = str | int | dendropy.Taxon
else:  # so that `typing.get_type_hints` can read the signatures

    class AnyTree:
        """A tree of DendroPy or of TreeSwift."""

    class Taxon:
        """A taxon of DendroPy."""

    Tree = TypeVar("Tree", bound=AnyTree)
    Name = str | int | Taxon

Path: TypeAlias = str | os.PathLike[str]
Trees: TypeAlias = Tree | Iterable[Tree] | Mapping[str, Tree]
Corrections: TypeAlias = Path | Mapping[Any, Name | None]
Outgroup: TypeAlias = Name | Iterable[Name | Iterable[Name]]
Roots: TypeAlias = Path | Mapping[Any, Outgroup] | Iterable[Rooting]
Weights: TypeAlias = Iterable[float] | Mapping[str, float]
DateSource: TypeAlias = Path | Trees[AnyTree] | Mapping[Any, float]
Dates: TypeAlias = (
    Path | AnyTree | Mapping[Any, AnyTree | float] | Iterable[DateSource | tuple[Name | float, ...]]
)
Tips: TypeAlias = Path | Iterable[Any]
Library = Literal["dendropy", "treeswift"]
Schema = Literal["newick", "nexus"]
