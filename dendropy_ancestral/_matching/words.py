"""Moved to `_names`; this goes when its last user has."""

from dendropy_ancestral._names.words import *  # noqa: F403
