"""One call of a public function: native arguments in, a job, and native trees out."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from dendropy_ancestral._adapters import arguments
from dendropy_ancestral._adapters.arguments import Item, is_path, is_taxonomy, items_of
from dendropy_ancestral._adapters.blanks import Blanks
from dendropy_ancestral._adapters.file_notes import inherit_notes, notes_of
from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._adapters.keywords import set_weights, settings_of
from dendropy_ancestral._adapters.libraries import host_named, host_of
from dendropy_ancestral._base.collector import collector_paused
from dendropy_ancestral._base.errors import InputError, listed, noting_warnings, warn
from dendropy_ancestral._base.reads import FileStamp, Provenance, noting_reads
from dendropy_ancestral._files.checklists.taxonomy_file import load_taxa
from dendropy_ancestral._files.trees.streaming import TreeFile
from dendropy_ancestral._flat import file_labels
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.run import Job, Run, Trees
from dendropy_ancestral._rooting import rootings
from dendropy_ancestral._taxonomy.lookup import with_root
from dendropy_ancestral._taxonomy.taxa import Taxa, taxonomy_from_tree

#: How many items of a list the methods paragraph spells out in the call that repeats a run.
_MOST_SPELLED = 10


class Call:
    """A function passes its arguments by name, so that a keyword means one thing everywhere."""

    def __init__(self, function: Callable[..., Any], **keywords: Any) -> None:
        spelled = _as_source(function, keywords)
        taxonomy, root, weights = (keywords.pop(k, None) for k in ("taxonomy", "root", "weights"))
        role = next(iter(keywords))
        trees = keywords.pop(role)
        is_backbone = role == "backbone"
        is_file = is_backbone and is_path(trees)
        self.items = [] if is_file else items_of(trees, role)
        if self.items and is_taxonomy(self.items[-1].tree):
            if taxonomy is not None:
                raise InputError("there are two taxonomies, one of them among the trees; give one")
            taxonomy = self.items.pop().tree
        with noting_reads() as files, noting_warnings() as self._warnings:
            notes = (notes_of(item.tree) for item in self.items)
            stamps = [FileStamp(*note["file"]) for note in notes if "file" in note]
            files.update({stamp.path: stamp for stamp in stamps})
            settings = settings_of(keywords)
            settings.check()
            is_whole = is_backbone or settings.needs_branches or settings.internal_labels == "taxa"
            with collector_paused():
                flat = [] if is_file else arguments.flat_trees(self.items, whole=is_whole)
            burned = int(len(flat) * settings.burnin) if is_backbone else 0
            inputs: Trees = TreeFile(trees, settings.burnin) if is_file else flat[burned:]
            taxa = None if taxonomy is None else _taxa_of(taxonomy)
            if root is not None:
                if taxa is None:
                    raise InputError("root is a taxon of a taxonomy, so give a taxonomy too")
                taxa = with_root(taxa, arguments.name_of(root, "root"))
        if weights is not None:
            if not settings.vote:
                raise InputError("weights count only in a vote; add vote=True, or leave them out")
            set_weights(flat, self.items, weights)
        files.update(taxonomy._paths if is_taxonomy(taxonomy) else {})
        named = {file.name: file for file in files.values()}
        self.job = Job(inputs, taxa, settings, Provenance((), function.__name__, spelled, named))
        self.host = host_named("dendropy") if is_file else host_of(self.items[0].tree)
        if settings.tips is None:
            is_native = not (taxa is None or is_path(taxonomy) or is_taxonomy(taxonomy))
            self.host.blanks = Blanks(flat, taxa.tree if taxa and is_native else None)
        else:  # the list's spellings are the user's last word
            self.host.takes_other_spellings = False

    @contextmanager
    def running(self) -> Iterator[Job]:
        """The job, for a block that runs the steps."""
        with collector_paused(), noting_warnings() as self._later_warnings:
            yield self.job
        if self.job.settings.internal_labels == "taxa":
            _warn_of_hidden_labels(self.job.trees, self.items)

    def with_warnings(self, run: Run) -> Run:
        return run.changed(warnings=(*self._warnings, *self._later_warnings))

    def host_for(self, run: Run) -> Host:
        """The maker of the run's native trees, whatever becomes of the caller's trees from now."""
        self.host.given_labels = run.given_labels()
        self.host.settle()
        return self.host

    def counterparts(self, trees: list[FlatTree]) -> list[Any]:
        """New trees, each of its input's library, class and namespace."""
        hosts = {}
        natives = []
        for item, given, tree in zip(self.items, self.job.trees, trees, strict=True):
            kind = type(item.tree), id(getattr(item.tree, "taxon_namespace", None))
            if kind not in hosts:
                hosts[kind] = host_of(item.tree)
                hosts[kind].takes_other_spellings = False
            with collector_paused():
                if "source" not in notes_of(item.tree):  # supports and ids go back as labels
                    tree = file_labels.with_file_labels(tree)
                    tree = tree if given.supports else file_labels.with_supports_as_labels(tree)
                native, _ = hosts[kind].make(tree)
            inherit_notes(native, item.tree)
            natives.append(native)
        return natives


def _as_source(function: Callable[..., Any], keywords: dict[str, Any]) -> dict[str, str]:
    """Each argument that is not at its default, as Python text, or else by its name."""
    defaults = {"taxonomy": None, **(function.__kwdefaults__ or {})}
    return {
        name: _literal(value) or name
        for name, value in keywords.items()
        if name not in defaults or _literal(value) != repr(defaults[name])
    }


def _literal(value: Any, depth: int = 2) -> str | None:
    if is_path(value):
        return repr(os.fspath(value))
    if value is None or type(value) in (bool, int, float):
        return repr(value)
    if type(value) not in (list, tuple, dict) or len(value) > _MOST_SPELLED or not depth:
        return None
    parts = [*value, *value.values()] if isinstance(value, dict) else value
    if not all(_literal(part, depth - 1) for part in parts):
        return None
    has_paths = not isinstance(value, dict) and any(isinstance(p, os.PathLike) for p in value)
    return repr([os.fspath(p) if is_path(p) else p for p in value] if has_paths else value)


def _warn_of_hidden_labels(trees: Trees, items: list[Item]) -> None:
    hidden = [
        tree.source
        for tree, item in zip(trees, items, strict=True)
        if file_labels.file_labels(tree)
        or (tree.supports and notes_of(item.tree).get("supports_were_labels"))
    ]
    if hidden:
        warn(
            f"some labels of {listed(hidden, 3)} were read as supports or ids, and are no taxa; "
            "to take them as taxa, give internal_labels='taxa' to read_trees too"
        )


def _taxa_of(taxonomy: Any) -> Taxa:
    if is_taxonomy(taxonomy):
        taxa: Taxa = taxonomy._taxa
        return taxa
    if is_path(taxonomy):
        with collector_paused():
            return load_taxa(taxonomy)
    items = items_of(taxonomy, "the taxonomy")
    if len(items) != 1:
        raise InputError(
            f"the taxonomy holds {len(items):,} trees, but a taxonomy is one tree; join them under "
            "one root, or check that the trees come first and the taxonomy second"
        )
    with collector_paused():
        return taxonomy_from_tree(arguments.flat_tree(items[0].tree, "the taxonomy", "taxonomy"))


def warn_of_guesses(run: Run) -> None:
    """For the functions whose result has no summary to count them in."""
    rootings.warn_of_guesses(run.rootings)
    if run.moved_ages:
        from dendropy_ancestral._pipeline.dating import warn_of_moved_ages

        warn_of_moved_ages(run.moved_ages)
