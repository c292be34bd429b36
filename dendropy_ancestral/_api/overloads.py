"""The functions' keywords once more, for their overloads. Only type checkers read this."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypedDict

import dendropy_ancestral._api.hints as hints
from dendropy_ancestral._api.taxonomy import AnyTaxonomy
from dendropy_ancestral._flat.labels import InternalLabels
from dendropy_ancestral._pipeline.settings import Match, NamePlacement, Unplaced, Which


class Naming(TypedDict, total=False):
    internal_labels: InternalLabels
    match: Match
    names: hints.Corrections | None
    merge_samples: bool


class Rerooting(Naming, total=False):
    outgroup: hints.Outgroup
    roots: hints.Roots | None
    taxonomy: AnyTaxonomy | None
    which: Which


class Preparing(Naming, total=False):
    reroot: Which | None
    outgroup: hints.Outgroup
    roots: hints.Roots | None
    min_support: float | None


class Checking(Preparing, total=False):
    taxonomy: AnyTaxonomy | None


class Finishing(TypedDict, total=False):
    dates: hints.Dates | None
    burnin: float
    tips: hints.Tips | None
    unplaced: Unplaced


class Building(Checking, Finishing, total=False):
    placement: NamePlacement


class Synthesizing(Preparing, Finishing, total=False):
    incertae_sedis: Iterable[hints.Name]
    protect_uncontested: bool
    root: hints.Name | None
    vote: bool
    weights: hints.Weights | None
    replicates: int | None
    seed: int | None


class Placing(TypedDict, total=False):
    taxonomy: AnyTaxonomy | None
    graft: hints.Trees[hints.AnyTree] | hints.Path | Iterable[hints.Path]
    replicates: int | None
    seed: int | None
    unplaced: Unplaced
    burnin: float
    match: Match
    names: hints.Corrections | None
