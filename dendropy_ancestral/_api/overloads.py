"""The functions' keywords once more, for their overloads. Only type checkers read this."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypedDict

from dendropy_ancestral._api.hints import (
    AnyTree,
    Corrections,
    Dates,
    Name,
    Outgroup,
    Path,
    Roots,
    Tips,
    Trees,
    Weights,
)
from dendropy_ancestral._api.taxonomy import AnyTaxonomy
from dendropy_ancestral._flat.labels import InternalLabels
from dendropy_ancestral._pipeline.settings import Match, NamePlacement, Unplaced, Which


class Naming(TypedDict, total=False):
    internal_labels: InternalLabels
    match: Match
    names: Corrections | None
    merge_samples: bool


class Rerooting(Naming, total=False):
    outgroup: Outgroup
    roots: Roots | None
    taxonomy: AnyTaxonomy | None
    which: Which


class Preparing(Naming, total=False):
    reroot: Which | None
    outgroup: Outgroup
    roots: Roots | None
    min_support: float | None


class Checking(Preparing, total=False):
    taxonomy: AnyTaxonomy | None


class Finishing(TypedDict, total=False):
    dates: Dates | None
    burnin: float
    tips: Tips | None
    unplaced: Unplaced


class Building(Checking, Finishing, total=False):
    placement: NamePlacement


class Synthesizing(Preparing, Finishing, total=False):
    incertae_sedis: Iterable[Name]
    protect_uncontested: bool
    root: Name | None
    vote: bool
    weights: Weights | None
    replicates: int | None
    seed: int | None


class Placing(TypedDict, total=False):
    taxonomy: AnyTaxonomy | None
    graft: Trees[AnyTree] | Path | Iterable[Path]
    replicates: int | None
    seed: int | None
    unplaced: Unplaced
    burnin: float
    match: Match
    names: Corrections | None
