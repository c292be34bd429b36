"""Putting the package's functions where users of each library look for them."""

from __future__ import annotations

from importlib.util import find_spec
from typing import Any

from dendropy_ancestral._api.exact import displays, find_conflict, is_compatible, supertree
from dendropy_ancestral._api.placing import place_species
from dendropy_ancestral._api.single_steps import date_tree, reroot
from dendropy_ancestral._api.synthesis import synthesize
from dendropy_ancestral._base.errors import warn

_ON_TREE_LISTS = (supertree, is_compatible, find_conflict, synthesize, reroot)
_ON_MODULES = (*_ON_TREE_LISTS, displays, date_tree, place_species)


def register() -> None:
    """Add this package's functions and readers to DendroPy and, if it is installed, TreeSwift.

    `supertree`, `is_compatible`, `find_conflict`, `synthesize` and `reroot` become methods of
    ``TreeList``. With `displays`, `date_tree` and `place_species`, they appear in ``treeswift``
    and in ``dendropy.calculate.treecompare``. DendroPy also gains the schemas ``"nexson"``,
    ``"phyloxml"`` and ``"ancestral"``, which reads whatever `read_trees` does.

    A name that is already taken is left alone, with a warning. A second call changes nothing.

    Examples
    --------
    >>> import dendropy
    >>> register()
    >>> dendropy.TreeList.get(schema="newick", data="((a,b),c); ((b,c),d);").is_compatible()
    True
    """
    import dendropy
    from dendropy.calculate import treecompare

    from dendropy_ancestral._adapters.schemas import register_schemas

    _add(treecompare, *_ON_MODULES)
    _add(dendropy.TreeList, *_ON_TREE_LISTS)
    register_schemas()
    if find_spec("treeswift"):
        import treeswift

        _add(treeswift, *_ON_MODULES)


def _add(owner: Any, *functions: Any) -> None:
    for function in functions:
        name = function.__name__
        if not hasattr(owner, name):
            setattr(owner, name, function)
        elif getattr(owner, name) is not function:
            warn(f"{owner.__name__}.{name} is taken and left alone; use dendropy_ancestral.{name}")
