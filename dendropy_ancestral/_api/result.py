"""What the results of `synthesize` and `place_species` share."""

from __future__ import annotations

from functools import cached_property
from itertools import islice
from typing import Any, Generic

from dendropy_ancestral._adapters.arguments import check_path
from dendropy_ancestral._adapters.host import Host
from dendropy_ancestral._adapters.shown_tree import ShownTree
from dendropy_ancestral._api.hints import Path, Tree
from dendropy_ancestral._base.collector import collector_paused
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._pipeline.saving import save
from dendropy_ancestral._tips.placements import Placement


class Result(Generic[Tree]):
    """It is fixed when it is made, and reading a property changes nothing."""

    def __init__(self, run: Run, host: Host) -> None:
        self._run = run
        self._shown = ShownTree(run.tree, host)
        draws = run.cut.trees() if run.cut and run.tree_count > 1 else ()
        self._more_trees = list(islice(draws, 1, None))

    @property
    def _host(self) -> Host:
        return self._shown.host

    @property
    def tree(self) -> Tree:
        """The rooted result, which is the first of `trees`."""
        tree: Tree = self._shown.built()
        return tree

    @cached_property
    def trees(self) -> list[Tree]:
        """Every tree that was drawn, or the only one. With DendroPy this is a `TreeList`."""
        with collector_paused():
            more = [self._host.make(tree)[0] for tree in self._more_trees]
            trees: list[Tree] = self._host.collect([self.tree, *more])
        return trees

    @cached_property
    def tip_placements(self) -> list[Placement]:
        """What placed each listed species: the rows of ``--tip-placements``."""
        return list(self._run.cut.placements) if self._run.cut else []

    def plot(self, ax: Any = None, *, age_unit: str | None = None) -> Any:
        """Draw `tree` as ``--figure`` does, and return the matplotlib ``Axes``.

        With no `ax`, a new figure is made that is large enough for the labels. Ages are taken
        for millions of years where that fits, unless `age_unit` names another unit.
        """
        from dendropy_ancestral._figure.saving import plot

        return plot(self._run, ax, age_unit)

    def methods(self) -> str:
        """A methods paragraph in Markdown, with its references and the call that repeats it."""
        from dendropy_ancestral._report.methods import methods_text

        return methods_text(self._run)

    def write_report(self, path: Path) -> None:
        """Write a report to explore in a browser: one HTML file that needs no network."""
        from dendropy_ancestral._report.page import report_html

        check_path(path, "a report is written to")
        with collector_paused():
            save(path, "html", report_html(self._run), self._run.provenance.paths)

    def __getstate__(self) -> dict[str, Any]:
        """The cached properties are worked out again."""
        return {name: value for name, value in vars(self).items() if name.startswith("_")}
