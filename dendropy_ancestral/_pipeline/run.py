"""What a run is given, and the record of what it made."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence, Sized
from typing import TYPE_CHECKING, NamedTuple, Protocol

from dendropy_ancestral._base.errors import Notice
from dendropy_ancestral._base.reads import Provenance
from dendropy_ancestral._base.record import Record
from dendropy_ancestral._flat.names import name_key, ott_id_start
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.matching import for_pickling
from dendropy_ancestral._pipeline.settings import Settings

if TYPE_CHECKING:
    from dendropy_ancestral._dating.dated import Dated, MovedAge
    from dendropy_ancestral._findings.findings import Findings
    from dendropy_ancestral._matching.matcher import Matched
    from dendropy_ancestral._rooting.rootings import Rooting
    from dendropy_ancestral._taxonomy.changes import NameChange
    from dendropy_ancestral._taxonomy.taxa import Taxa
    from dendropy_ancestral._tips.cutting import Cut


class Trees(Sized, Iterable[FlatTree], Protocol):
    """Trees that can be gone through again, though they may not all be in memory."""


class Job(NamedTuple):
    """What a command or a function asks for. Files have been read, and native trees made flat."""

    trees: Trees
    taxa: Taxa | None = None
    settings: Settings = Settings()
    provenance: Provenance = Provenance()


class Run(Record):
    """What the steps made. Only `steps` puts one together, and nothing changes it."""

    #: The input trees, with their labels as they were given.
    inputs: list[FlatTree]
    taxa: Taxa | None
    settings: Settings
    provenance: Provenance
    #: The trees as they are judged, with a taxonomy as the last.
    profile: Profile
    #: The decisions of a synthesis.
    findings: Findings
    #: The result, after the last step.
    tree: FlatTree
    #: The inputs after matching, with their weak branches still in place.
    studies: Sequence[FlatTree] = ()
    matched: Matched | None = None
    name_changes: Sequence[NameChange] = ()
    rootings: Sequence[Rooting] = ()
    #: The positions of the inputs that were given a new root.
    rerooted: Collection[int] = ()
    dated: Dated | None = None
    moved_ages: Sequence[MovedAge] = ()
    cut: Cut | None = None
    #: What the steps have to say in a summary, as names and values.
    rows: Sequence[tuple[str, str]] = ()
    warnings: Sequence[Notice] = ()

    def given_labels(self) -> dict[str, str]:
        """For a label that only gained its taxon's OpenTree id, the label as it was given."""
        pairs = self.matched.original_label.items() if self.matched else ()
        return {
            label: given
            for label, given in pairs
            if name_key(label[: max(ott_id_start(label), 0)]) == name_key(given)
        }

    def origin(self) -> Sequence[int]:
        """For each node of `tree`, its node before the tree was cut to a list, or -1."""
        return self.cut.origin if self.cut else range(len(self.tree))

    @property
    def tip_count(self) -> int:
        if self.cut is None:
            return self.findings.tip_count
        return sum(map(self.tree.is_tip, range(len(self.tree))))

    @property
    def tree_count(self) -> int:
        return self.cut.count if self.cut else 1

    def __getstate__(self) -> dict[str, object]:
        """Only the steps needed the chronograms, and the taxa that took no part."""
        taxa, matched = for_pickling(self.taxa, self.matched)
        settings = self.settings._replace(dates=(), grafts=())
        return {**vars(self), "taxa": taxa, "matched": matched, "settings": settings}
