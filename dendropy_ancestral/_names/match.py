"""What a name was found to mean, in a taxonomy or in a tree."""

from collections.abc import Sequence
from typing import NamedTuple

#: A name is that of its node; of a sample of it; of a member of it that the index lacks; or, in a
#: tree, of a group that its nodes lie within.
IS, SAMPLE, MEMBER, GROUP = range(4)
#: How a name fails. Its nodes are then candidates at most.
UNMATCHED = ("not found", "ambiguous", "pruned", "outside root")


class Match(NamedTuple):
    """The nodes that a name found, and how."""

    #: In preorder.
    nodes: Sequence[int]
    kind: int = IS
    #: As `NameChange.change` calls it. It is blank for the node's own name.
    how: str = ""
    #: The binomial of a `MEMBER`, if the name has one.
    species: str = ""
    reason: str = ""
    #: Other names that it may mean.
    alternatives: tuple[str, ...] = ()

    @property
    def is_found(self) -> bool:
        return self.how not in UNMATCHED

    @property
    def is_guess(self) -> bool:
        return self.how == "guess"

    @property
    def taxon(self) -> int:
        """The one node that was found, or -1."""
        return self.nodes[0] if len(self.nodes) == 1 and self.how not in UNMATCHED else -1


NOT_FOUND = Match((), IS, "not found")
