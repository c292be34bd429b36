"""Moved."""

from dendropy_ancestral._matching.matcher import Identified, Matched

__all__ = ["Identified", "Matched"]
