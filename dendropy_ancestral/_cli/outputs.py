"""The files that a command writes. They are written together or not at all."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Collection, Iterable, Iterator

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._cli.terminal import Terminal
from dendropy_ancestral._files.output import Content, check_writable
from dendropy_ancestral._files.trees.writing import schema_for
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._pipeline.saving import check_output, trees_text, warn_of_suffix

_TABLES = ("name_changes", "rootings", "moved_ages", "tip_placements")
_FORMS = {"annotations": "json", "report": "html", "methods": "markdown"}


class Outputs:
    def __init__(self, options: Namespace, inputs: Collection[str]) -> None:
        """Refuses at once what could not be written at the end."""
        self.options = options
        given = vars(options)
        self.forms = {**dict.fromkeys(_TABLES, "tsv"), **_FORMS}
        if "output" in options:
            self.forms["output"] = options.format or schema_for(options.output)
            # `place` writes for R, so it keeps its annotations for NEXUS.
            is_bare = options.command == "place" and self.forms["output"] == "newick"
            self.is_plain = bool(options.plain or is_bare)
        if given.get("figure") is not None:
            from dendropy_ancestral._figure.saving import check_figure

            self.forms["figure"] = check_figure(options.figure)
        self.paths = {name: given[name] for name in self.forms if given.get(name) is not None}
        if given.get("json"):
            self.paths["json"], self.forms["json"] = "-", "json"
        self.contents: dict[str, Content] = {}
        if list(self.paths.values()).count("-") > 1:
            raise InputError(
                "only one output can go to standard output (-); name a file for the rest"
            )
        check_writable(*self.paths.values())
        for name, path in self.paths.items():
            check_output(path, self.forms[name], inputs)

    def add_trees(self, trees: Iterable[FlatTree]) -> None:
        suppresses, for_r = self.options.suppress_unifurcations, self.options.command == "place"
        form = self.forms["output"]
        self.contents["output"] = trees_text(trees, form, suppresses, self.is_plain, for_r)

    def add_result(self, run: Run, tree: FlatTree) -> None:
        """The run's one tree as it is to be written, or all the trees of its species."""
        if run.cut is None or (run.cut.count == 1 and self.options.command != "place"):
            return self.add_trees([tree])
        from dendropy_ancestral._pipeline.placing import check_room

        check_room(self.paths["output"], run.cut)
        return self.add_trees(run.cut.trees(annotated=not self.is_plain))

    def made(self, run: Run, terminal: Terminal) -> Iterator[tuple[str, Content]]:
        """The trees come first, since the placements' ages are gathered as they are drawn."""
        for name in {**self.contents, **self.paths}:
            content = self.contents.get(name) or self._about(run, name)
            if content is not None:
                warn_of_suffix(self.paths[name], self.forms[name])
                yield self.paths[name], content
        terminal.clear()

    def _about(self, run: Run, name: str) -> Content | None:
        """What describes a run. Incompatible inputs have tables, but no tree to describe."""
        if name in _TABLES:
            from dendropy_ancestral._report.guess_tables import guesses_table

            return guesses_table(run, name)
        if "output" not in self.contents:
            return None
        if name == "report":
            from dendropy_ancestral._report.page import report_html

            return report_html(run)
        if name == "methods":
            from dendropy_ancestral._report.methods import methods_text

            return methods_text(run)
        from dendropy_ancestral._figure.saving import figure_bytes

        return figure_bytes(run, self.forms[name], self.options.age_unit)
