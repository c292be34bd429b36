"""The functions' keywords once more, for their overloads. Only type checkers read this."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypedDict

from dendropy_ancestral._api.hints import Corrections, Dates, Name, Outgroup, Tips, Weights
from dendropy_ancestral._api.taxonomy import AnyTaxonomy
from dendropy_ancestral._flat.labels import InternalLabels
from dendropy_ancestral._pipeline.settings import Match, NamePlacement, Which


class Naming(TypedDict, total=False):
    internal_labels: InternalLabels
    match: Match
    names: Corrections | None
    merge_samples: bool


class Rerooting(Naming, total=False):
    outgroup: Outgroup
    taxonomy: AnyTaxonomy | None
    which: Which


class Preparing(Naming, total=False):
    reroot: Which | None
    outgroup: Outgroup
    min_support: float | None


class Checking(Preparing, total=False):
    taxonomy: AnyTaxonomy | None


class Building(Checking, total=False):
    placement: NamePlacement
    dates: Dates | None
    tips: Tips | None


class Synthesizing(Preparing, total=False):
    incertae_sedis: Iterable[Name]
    protect_uncontested: bool
    root: Name | None
    vote: bool
    weights: Weights | None
    dates: Dates | None
    tips: Tips | None
