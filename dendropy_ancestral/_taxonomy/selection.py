"""A tree as a taxonomy, and the part of a taxonomy that is in use."""

from __future__ import annotations

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._taxonomy.lookup import taxa_named
from dendropy_ancestral._taxonomy.taxa import Taxa


def taxonomy_from_tree(tree: FlatTree) -> Taxa:
    """A tree as a taxonomy. Its names are not indexed, nor checked for repeats."""
    (read,) = read_labels([tree.changed(is_taxonomy=True, lengths=None, study=None)], "taxa")
    return Taxa(read)


def with_root(taxa: Taxa, root: str) -> Taxa:
    """One group of a taxonomy, given by its name, id or synonym."""
    (node,) = taxa_named(taxa, [root], "the root")
    if taxa.excluded and taxa.excluded[node]:
        cause = f"lies outside {taxa.name(taxa.root)}, the root that it already has"
        if taxa.contains(taxa.root, node):
            cause = "is pruned by its flags; choose another root, or take the flag off its row"
        raise InputError(f"{taxa.tree.source}: the root {taxa.describe(node)} {cause}")
    return taxa.changed(root=node)
