"""What a user asks of a run, whether by keywords or by options."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._flat.labels import InternalLabels
from dendropy_ancestral._flat.tree import FlatTree

if TYPE_CHECKING:
    from dendropy_ancestral._dating.sources import Source
    from dendropy_ancestral._rooting.rootings import GivenRoot
    from dendropy_ancestral._tips.placements import ListedSpecies

Match = Literal["exact", "auto", "fuzzy"]
Which = Literal["unrooted", "all"]
NamePlacement = Literal["lowest", "highest"]
Unplaced = Literal["drop", "root", "error"]


class Settings(NamedTuple):
    """In the order of the steps. Files have been read, and native trees made flat."""

    internal_labels: InternalLabels = "auto"
    match: Match = "auto"
    names: Mapping[str, str] | None = None
    merge_samples: bool = False
    reroot: Which | None = None
    outgroups: Sequence[Sequence[str]] = ()
    roots: Sequence[GivenRoot] = ()
    min_support: float | None = None
    placement: NamePlacement = "lowest"
    incertae_sedis: Sequence[str] = ()
    protect_uncontested: bool = True
    vote: bool = False
    dates: Sequence[Source] = ()
    #: The share of a posterior sample's first trees that is left out.
    burnin: float = 0
    tips: Sequence[ListedSpecies] | None = None
    grafts: Sequence[FlatTree] = ()
    unplaced: Unplaced = "drop"
    replicates: int | None = None
    seed: int | None = None

    @property
    def needs_branches(self) -> bool:
        """Whether any step looks at the inputs' lengths, supports or comments."""
        roots = self.reroot or self.outgroups or self.roots
        return bool(roots or self.min_support is not None or self.vote or self.dates)

    def check(self) -> None:
        check_choice("internal_labels", self.internal_labels, InternalLabels)
        check_choice("match", self.match, Match)
        check_choice("placement", self.placement, NamePlacement)
        check_choice("unplaced", self.unplaced, Unplaced)
        if not (isinstance(self.burnin, int | float) and 0 <= self.burnin < 1):
            raise InputError(f"burnin is {self.burnin!r}; give a share below 1, such as 0.25")
        if self.reroot is not None:
            check_choice("reroot", self.reroot, Which)


def check_choice(name: str, value: object, kind: object) -> None:
    """Refuse a value that a `Literal` type does not have."""
    if value not in get_args(kind):
        *others, last = map(repr, get_args(kind))
        raise InputError(f"{name} is {value!r}; use {', '.join(others)} or {last}")


def outgroup_names(group: str) -> list[str]:
    """The names of one outgroup.

    >>> outgroup_names("Gallus gallus, Anas")
    ['Gallus gallus', 'Anas']
    """
    names = [name.strip() for name in group.split(",") if name.strip()]
    if not names:
        raise InputError(f"the outgroup {group!r} has no name in it")
    return names
