"""What each command does, from files to files, with no native tree on the way."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence

from dendropy_ancestral._base.errors import counted
from dendropy_ancestral._base.reads import Provenance, noting_reads
from dendropy_ancestral._cli.inputs import named_inputs, read_job
from dendropy_ancestral._cli.options import PROGRAM
from dendropy_ancestral._cli.outputs import Outputs
from dendropy_ancestral._cli.terminal import Terminal
from dendropy_ancestral._files.output import write_texts
from dendropy_ancestral._files.source import reading_ahead
from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._flat.witness import Witness
from dendropy_ancestral._pipeline import steps
from dendropy_ancestral._pipeline.causes import find_witness, with_causes
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._pipeline.saving import check_not_read
from dendropy_ancestral._report.text import conflict_text, placing_text, summary_text, titled

DONE = 0
INCOMPATIBLE = 1
_MOST_EXPLAINED = 10
_HINT = "(--report lists these clades, taxa and tips, and --explain NAME says why one lost)"


class Command:
    def __init__(self, options: Namespace, words: Sequence[str], terminal: Terminal) -> None:
        self.options = options
        self.terminal = terminal
        self.outputs = Outputs(options, named_inputs(options))
        with noting_reads() as files, reading_ahead([*options.files, options.taxonomy]):
            job = read_job(options)
        for path in self.outputs.paths.values():
            check_not_read(path, files)  # lists and folders lead to more files
        provenance = Provenance(tuple(words), files={file.name: file for file in files.values()})
        self.job = job._replace(provenance=provenance)

    def status(self) -> int:
        status: int = getattr(self, f"_{self.options.command}")()
        return status

    def _check(self) -> int:
        run, attempt = steps.check(self.job)
        witness = None if attempt.succeeded else find_witness(run, attempt)
        if "json" in self.outputs.paths:
            from dendropy_ancestral._report.verdict import verdict_json

            self.outputs.contents["json"] = verdict_json(witness)
        if witness:
            return self._refuse(run, witness)
        taxa = counted(run.profile.taxon_count, "taxon", "taxa")
        roots = ", with the roots that were chosen" if run.rerooted else ""
        verdict = f"compatible: {counted(len(run.profile.trees), 'tree')} on {taxa}{roots}"
        return self._finish(run, titled(verdict, run.rows))

    def _supertree(self) -> int:
        run, attempt = steps.supertree(self.job)
        if not attempt.succeeded:
            return self._refuse(run, find_witness(run, attempt))
        self.outputs.add_result(run, run.tree)
        title = f"Supertree of {counted(len(run.inputs), 'tree')}"
        return self._finish(run, titled(title, run.rows) if run.rows else "")

    def _synthesize(self) -> int:
        run = steps.synthesize(self.job)
        reasons = [text for name in self.options.explain for text in _explain(run, name)]
        tree = self._annotate(run) if "annotations" in self.outputs.paths else run.tree
        self.outputs.add_result(run, _with_counts(tree, run) if self.options.counts else tree)
        return self._finish(run, summary_text(run, _HINT), *reasons)

    def _place(self) -> int:
        run = steps.place(self.job)
        self.outputs.add_result(run, run.tree)
        return self._finish(run, placing_text(run))

    def _reroot(self) -> int:
        run, trees = steps.reroot(self.job)
        self.outputs.add_trees(trees)
        return self._finish(run, titled(f"Roots of {counted(len(trees), 'tree')}", run.rows))

    def _date(self) -> int:
        run, trees = steps.date(self.job)
        self.outputs.add_trees(trees)
        return self._finish(run, titled(f"Dated {counted(len(trees), 'tree')}", run.rows))

    def _annotate(self, run: Run) -> FlatTree:
        """Annotations speak only of nodes that are in the written tree, which gets their keys."""
        from dendropy_ancestral._report import annotations

        labels: list[str | None] = [*annotations.labels_with_ids(run)]
        keys = labels[:]
        if self.options.suppress_unifurcations:
            end = subtree_ends(run.tree.parent)
            for node in range(len(end) - 1):
                if end[node] == end[node + 1]:
                    keys[node] = None
        document = annotations.annotate(run, keys)
        self.outputs.contents["annotations"] = annotations.annotations_text(document)
        return run.tree.changed(labels=labels)

    def _refuse(self, run: Run, witness: Witness) -> int:
        self._finish(
            run,
            f"incompatible: {conflict_text(witness)}",
            titled("How the inputs were read", run.rows) if run.rows else "",
            f"To let the better trees win, list them first and run: {PROGRAM} synthesize",
        )
        return INCOMPATIBLE

    def _finish(self, run: Run, *paragraphs: str) -> int:
        run = run.changed(warnings=tuple(self.terminal.notices))
        write_texts(self.outputs.made(run, self.terminal))
        self.terminal.say("\n\n".join(filter(None, paragraphs)))
        return DONE


def _with_counts(tree: FlatTree, run: Run) -> FlatTree:
    from dendropy_ancestral._flat.comments import with_fields
    from dendropy_ancestral._report.annotations import node_counts

    comments = list(tree.comments or [None] * len(tree))
    for node, counts in node_counts(run).items():
        comments[node] = with_fields(comments[node], counts)
    return tree.changed(comments=comments)


def _explain(run: Run, name: str) -> list[str]:
    from dendropy_ancestral._pipeline.explaining import dropped_clades_named, taxon_named

    findings, clades = run.findings, dropped_clades_named(run, name)
    if clades is None:
        taxon = taxon_named(run, name)
        if taxon in findings.broken:
            return [conflict_text(with_causes(run, findings.explain_taxon(taxon)))]
        return [f"{taxon} is not broken: it names a node of the result."]
    witnesses = map(findings.explain_clade, clades[:_MOST_EXPLAINED])
    texts = [conflict_text(with_causes(run, witness)) for witness in witnesses]
    if len(clades) > len(texts):
        more = counted(len(clades) - len(texts), "more clade")
        cure = f"ask for one as {name}:NODE, by its id in the annotations"
        texts.append(f"{name} lost {more}; {cure}.")
    return texts or [f"Nothing of {name} is dropped."]
