"""A tree for viewers that refuse nodes with one child."""

from dendropy_ancestral._flat.arrays import counting
from dendropy_ancestral._flat.forest import Forest, reduced, summed_lengths, tips_only
from dendropy_ancestral._flat.tree import FlatTree


def without_unifurcations(tree: FlatTree) -> FlatTree:
    """The tree with the lowest node of each chain alone."""
    shape = Forest(tree.parent, counting(len(tree)))
    kept = reduced(shape, tips_only(shape))
    plain = tree.picked(kept.parent, kept.origin)
    plain.lengths = tree.lengths and summed_lengths(tree.parent, tree.lengths, kept.origin)
    return plain
