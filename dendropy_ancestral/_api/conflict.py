"""Minimal witnesses of disagreement."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic

from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._adapters.libraries import host_named
from dendropy_ancestral._api.hints import Tree
from dendropy_ancestral._base.errors import AncestralError
from dendropy_ancestral._flat.witness import Witness
from dendropy_ancestral._pipeline.causes import find_witness, what_was_left
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.text import conflict_text, headline

if TYPE_CHECKING:
    from dendropy_ancestral._engine.attempt import Attempt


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
        return conflict_text(self._witness)

    def __repr__(self) -> str:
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
        state = {"trees": self.trees, "taxa": self.taxa, "conflict": self.conflict}
        return type(self), self.args, state
