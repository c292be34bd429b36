"""Where the rows of a list were."""

from dendropy_ancestral._tips.placements import ListedSpecies

__all__ = ["ListedSpecies"]
