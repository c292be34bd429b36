"""The result of a synthesis."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from dendropy_ancestral._adapters.arguments import check_path, is_name, name_of
from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._api.conflict import Conflict
from dendropy_ancestral._api.hints import Name, Path, Tree
from dendropy_ancestral._api.result import Result
from dendropy_ancestral._base.collector import collector_paused
from dendropy_ancestral._base.errors import InputError, NotATreeError, counted, listed
from dendropy_ancestral._dating.dated import MovedAge
from dendropy_ancestral._pipeline.causes import with_causes
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._pipeline.saving import save
from dendropy_ancestral._report import annotations as annotating
from dendropy_ancestral._report.text import summary_text
from dendropy_ancestral._rooting.rootings import Rooting
from dendropy_ancestral._taxonomy.changes import NameChange


class DroppedClade:
    """A clade of an input that conflicts with those kept before it.

    With no taxonomy, a clade whose tips stay together but whose name is dropped counts too.
    """

    def __init__(
        self, run: Run, identity: tuple[bytes, int], spelled: Callable[[str], str]
    ) -> None:
        self._run = run
        self._identity = identity
        self._spelled = spelled

    @cached_property
    def tree(self) -> int:
        """The input's position, from 0."""
        return self._run.findings.position(self._identity[1])

    @cached_property
    def source(self) -> str:
        """The input's file or label."""
        return self._run.findings.studies[self.tree].source

    @cached_property
    def name(self) -> str | None:
        """The clade's name, where it has one and there is no taxonomy."""
        name = self._run.findings.clade_name(self._identity[1])
        return name and self._spelled(name)

    @property
    def tips(self) -> list[str]:
        """Its tips. With a taxonomy, a higher taxon gives way to the tips that stand for it."""
        tips = vars(self).get("_tips")  # a copy has them, in place of the run
        return list(tips or map(self._spelled, self._run.findings.clade_tips(self._identity[1])))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DroppedClade) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __getstate__(self) -> dict[str, Any]:
        state = {name: getattr(self, name) for name in ("tree", "source", "name", "_identity")}
        return {**state, "_tips": self.tips}

    def __repr__(self) -> str:
        return f"<DroppedClade of {self.source}: {self.name or listed(self.tips, 3)}>"


class Synthesis(Result[Tree]):
    """What `synthesize` returns. Print it for a summary.

    Its tree is in the first input's class and namespace. Where taxa have OpenTree ids, unnamed
    nodes bear OpenTree's ``mrcaott…`` names.
    """

    if not TYPE_CHECKING:  # released as the class's own members
        tree, tip_placements, write_report = Result.tree, Result.tip_placements, Result.write_report

    def __init__(self, run: Run, host: Host) -> None:
        super().__init__(run, host)
        #: Tells this synthesis and its copies from others.
        self._identity = os.urandom(16)

    @cached_property
    def broken_taxa(self) -> list[str]:
        """The taxa that are no clade of the result, and so name none of its nodes."""
        return list(map(self._host.blanks.spelled, self._run.findings.broken))

    @cached_property
    def dropped_clades(self) -> list[DroppedClade]:
        """The clades of the inputs that were not kept, input by input."""
        run, spelled = self._run, self._host.blanks.spelled
        return [DroppedClade(run, (self._identity, node), spelled) for node in run.findings.dropped]

    @cached_property
    def name_changes(self) -> list[NameChange]:
        """Every label that did not simply name one taxon, and what became of it."""
        return list(self._run.name_changes)

    @cached_property
    def rootings(self) -> list[Rooting]:
        """After rerooting, what rooted each input and how surely: the rows of ``--rootings``."""
        return list(self._run.rootings)

    @cached_property
    def moved_ages(self) -> list[MovedAge]:
        """The ages that were changed to restore their order: the rows of ``--moved-ages``."""
        return list(self._run.moved_ages)

    @cached_property
    def annotations(self) -> dict[str, Any]:
        """What each input says of each node, in the shape of OpenTree's ``annotations.json``.

        The keys of ``annotations["nodes"]`` are the labels of `tree` when this is first read.
        A node that has none goes by an id such as ``_node7_``, which `add_node_ids` puts on it.
        """
        return self._annotate()

    def _annotate(self) -> dict[str, Any]:
        with collector_paused():
            keys = self._shown.labels(annotating.labels_with_ids(self._run))
            document = annotating.annotate(self._run, keys)
        document["broken_taxa"] = list(map(self._host.blanks.spelled, document["broken_taxa"]))
        return document

    def explain(self, subject: Name | DroppedClade) -> Conflict[Tree]:
        """Show which inputs overrule a broken taxon or a dropped clade.

        Parameters
        ----------
        subject : str, Taxon or DroppedClade
            A broken taxon, by name, synonym or id, or one of `dropped_clades`.

        Returns
        -------
        Conflict
            Its last tree is the one that lost. Its subtrees have only the clades that were
            kept, and the one that is being explained.

        Raises
        ------
        InputError
            If no input has the taxon, or it is not broken.
        """
        from dendropy_ancestral._pipeline.explaining import taxon_named

        run = self._run
        if isinstance(subject, DroppedClade):
            identity, node = subject._identity
            if identity != self._identity:
                raise InputError("this clade was dropped by another synthesis; ask that one")
            return Conflict(with_causes(run, run.findings.explain_clade(node)), self._host)
        if not is_name(subject):
            raise NotATreeError(f"explain takes a name or a DroppedClade, not {subject!r}")
        name = taxon_named(run, name_of(subject, "the subject"))
        if name not in run.findings.broken:
            raise InputError(f"the taxon {name!r} is not broken: it names a node of the result")
        return Conflict(with_causes(run, run.findings.explain_taxon(name)), self._host)

    def add_node_ids(self) -> None:
        """Label each node of `tree` that has no label with its key in `annotations`."""
        self._shown.add_ids(annotating.labels_with_ids(self._run))

    def add_counts(self) -> None:
        """Put on each internal node of `tree` how many inputs are for and against it.

        The values ``supporting`` and ``conflicting`` go into DendroPy's ``node.annotations``
        or TreeSwift's ``node_params``. `write_tree` writes them as comments that FigTree reads.
        """
        with collector_paused():
            self._shown.annotate(annotating.node_counts(self._run))

    def write_annotations(self, path: Path) -> None:
        """Write `annotations` as JSON, keyed by the labels that `tree` has now.

        It calls `add_node_ids`, so that a tree which is written afterwards has every key.
        """
        check_path(path, "annotations are written to")
        document = self.annotations  # with any key that the user has added
        if self._shown.native is not None:
            document = {**document, "nodes": self._annotate()["nodes"]}
        save(path, "json", annotating.annotations_text(document), self._run.provenance.paths)
        self.add_node_ids()

    def __str__(self) -> str:
        return summary_text(self._run)

    def __repr__(self) -> str:
        findings = self._run.findings
        counts = (
            counted(self._run.tip_count, "tip"),
            counted(len(findings.dropped), "dropped clade"),
            counted(len(findings.broken), "broken taxon", "broken taxa"),
        )
        return f"<Synthesis of {counted(len(findings.studies), 'tree')}: {', '.join(counts)}>"

    def _repr_html_(self) -> str:
        from dendropy_ancestral._report.notebook import synthesis_html

        return synthesis_html(self._run)
