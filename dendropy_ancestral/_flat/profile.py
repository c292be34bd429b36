"""A profile: the input trees as one forest, with each name numbered once."""

from array import array
from bisect import bisect_right
from collections.abc import Iterable, Sequence

from dendropy_ancestral._flat.forest import Forest, shifted
from dendropy_ancestral._flat.name_index import Names
from dendropy_ancestral._flat.tree import FlatTree


class Profile:
    """Trees whose labels are all taxa. Nodes of `forest` match theirs one for one."""

    def __init__(self, trees: Sequence[FlatTree], cased_keys: Iterable[str] = ()) -> None:
        self.trees = trees
        self.starts: list[int] = []
        parent = array("i")
        for tree in trees:
            self.starts.append(len(parent))
            parent += shifted(tree.parent, len(parent))
        self.names = Names(trees, set(cased_keys))
        if self.names.clashes:
            self.names = Names(trees, self.names.clashes)
        self.forest = Forest(parent, self.names.taxon)

    def __reduce__(self) -> tuple[object, ...]:
        """The compiled index does not pickle, so the names are numbered again."""
        return Profile, (self.trees, self.names.index.cased_keys)

    @property
    def taxon_count(self) -> int:
        return len(self.names.spellings)

    def tree_of(self, node: int) -> int:
        """The position in the input of the tree that holds a node of the forest."""
        return bisect_right(self.starts, node) - 1

    def spell(self, tree: Forest) -> FlatTree:
        """A forest of one tree, with its names as text again."""
        styles = {source.underscores for source in self.trees}
        spelled = FlatTree(tree.parent, [], underscores=True in styles and False not in styles)
        spelled.set_packed_labels(self.names.packed.picked(tree.taxon))
        return spelled
