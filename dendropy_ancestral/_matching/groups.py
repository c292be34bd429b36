"""Moved."""

from dendropy_ancestral._matching.merging import spare_samples

__all__ = ["spare_samples"]
