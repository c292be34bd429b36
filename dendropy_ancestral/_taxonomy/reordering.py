"""Moved."""

from dendropy_ancestral._taxonomy.taxa import reordered

__all__ = ["reordered"]
