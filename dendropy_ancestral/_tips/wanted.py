"""The former name of a row of a list."""

from dendropy_ancestral._tips.species import ListedSpecies

Wanted = ListedSpecies
