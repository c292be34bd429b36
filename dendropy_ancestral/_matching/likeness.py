"""Moved to `_names`; this goes when its last user has."""

from dendropy_ancestral._names.likeness import *  # noqa: F403
