"""Minimal witnesses of disagreement."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, overload

from dendropy_ancestral._adapters.call import Call, warn_of_guesses
from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._adapters.libraries import host_named
from dendropy_ancestral._api.hints import (
    AnyTree,
    Corrections,
    Outgroup,
    Roots,
    Tree,
    Trees,
)
from dendropy_ancestral._api.taxonomy import AnyTaxonomy
from dendropy_ancestral._base.errors import AncestralError
from dendropy_ancestral._flat.labels import InternalLabels
from dendropy_ancestral._pipeline import steps
from dendropy_ancestral._pipeline.causes import find_witness, what_was_left
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._pipeline.settings import Match, Which

if TYPE_CHECKING:
    import dendropy
    from typing_extensions import Unpack

    from dendropy_ancestral._api.overloads import Checking
    from dendropy_ancestral._engine.attempt import Attempt
    from dendropy_ancestral._flat.witness import Witness


class Conflict(Generic[Tree]):
    """A few trees that disagree on a few taxa. Print it to see them drawn.

    `find_conflict`, `IncompatibleTreesError.conflict` and `Synthesis.explain` make one. No
    tree displays all its `subtrees`, but without any one of them, or any one taxon, some does.
    """

    def __init__(self, witness: Witness, host: Host) -> None:
        if host.blanks:
            subtrees = [tree.changed(labels=host.spelled(tree)) for tree in witness.subtrees]
            taxa = list(map(host.blanks.spelled, witness.taxa))
            witness = witness.changed(subtrees=subtrees, taxa=taxa)
        self._witness = witness
        self._host = host

    @property
    def trees(self) -> list[int]:
        """The positions of the trees in the input, from 0. A taxonomy comes after all others."""
        return list(self._witness.positions)

    @property
    def taxa(self) -> list[str]:
        """The names on which they disagree."""
        return list(self._witness.taxa)

    @cached_property
    def subtrees(self) -> list[Tree]:
        """Each of `trees` restricted to `taxa`, as a tree of the first input's library."""
        subtrees = self._witness.subtrees
        host = self._host.for_excerpts(subtrees)
        return [host.make(tree.changed(title=tree.source))[0] for tree in subtrees]

    @property
    def is_minimal(self) -> bool:
        """False if the conflict is so large that the search for a smaller one was cut short."""
        return self._witness.is_minimal

    def __str__(self) -> str:
        from dendropy_ancestral._report.text import conflict_text

        return conflict_text(self._witness)

    def __repr__(self) -> str:
        from dendropy_ancestral._report.text import headline

        return f"<Conflict: {headline(self._witness)}>"

    def _repr_html_(self) -> str:
        from dendropy_ancestral._report.notebook import conflict_html

        return conflict_html(self._witness)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled_conflict, (self._witness, self._host.library)


def _unpickled_conflict(witness: Witness, library: str) -> Conflict[Any]:
    return Conflict(witness, host_named(library))


class IncompatibleTreesError(AncestralError, ValueError):
    """No tree displays all the inputs.

    Attributes
    ----------
    trees : list of int
        The positions of the trees that were left when the algorithm stuck.
    taxa : list of str
        The names that were left.
    """

    trees: list[int]
    taxa: list[str]
    _find: Callable[[], Conflict[Any]]

    @classmethod
    def _of(cls, run: Run, attempt: Attempt, host: Host) -> IncompatibleTreesError:
        trees, taxa, message = what_was_left(run, attempt)
        error = cls(message)
        error.trees, error.taxa = trees, list(map(host.blanks.spelled, taxa))
        error._find = lambda: Conflict(find_witness(run, attempt), host)
        return error

    @cached_property
    def conflict(self) -> Conflict[Any]:
        """A minimal conflict among `trees` and `taxa`, sought when it is first asked for."""
        conflict = self._find()
        del self._find
        return conflict

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args, {key: getattr(self, key) for key in _PICKLED}


_PICKLED = ("trees", "taxa", "conflict")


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
