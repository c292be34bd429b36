"""Every public name. The layers below are private, and may change."""

from dendropy_ancestral._api.conflict import Conflict, IncompatibleTreesError
from dendropy_ancestral._api.exact import displays, find_conflict, is_compatible, supertree
from dendropy_ancestral._api.files import read_trees, write_tree
from dendropy_ancestral._api.placing import PlacedSpecies, place_species
from dendropy_ancestral._api.plugin import register
from dendropy_ancestral._api.single_steps import date_tree, reroot
from dendropy_ancestral._api.synthesis import synthesize
from dendropy_ancestral._api.synthesis_result import DroppedClade, Synthesis
from dendropy_ancestral._api.taxonomy import Taxonomy, read_taxonomy
from dendropy_ancestral._base.errors import (
    AncestralError,
    AncestralWarning,
    InputError,
    NotATreeError,
)
from dendropy_ancestral._dating.dated import MovedAge
from dendropy_ancestral._rooting.rootings import Rooting
from dendropy_ancestral._taxonomy.changes import NameChange
from dendropy_ancestral._tips.placements import Placement

__all__ = [
    "AncestralError",
    "AncestralWarning",
    "Conflict",
    "DroppedClade",
    "IncompatibleTreesError",
    "InputError",
    "MovedAge",
    "NameChange",
    "NotATreeError",
    "PlacedSpecies",
    "Placement",
    "Rooting",
    "Synthesis",
    "Taxonomy",
    "date_tree",
    "displays",
    "find_conflict",
    "is_compatible",
    "place_species",
    "read_taxonomy",
    "read_trees",
    "register",
    "reroot",
    "supertree",
    "synthesize",
    "write_tree",
]

# Help gives a function the name that users import. A class keeps its own module, which is where
# `inspect` looks for its source and a stored pickle for the class, so a class must never move.
for _name in filter(str.islower, __all__):
    globals()[_name].__module__ = "dendropy_ancestral"
