"""Moved."""

from dendropy_ancestral._taxonomy.lookup import with_root
from dendropy_ancestral._taxonomy.taxa import taxonomy_from_tree

__all__ = ["taxonomy_from_tree", "with_root"]
