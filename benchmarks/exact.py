"""The exact algorithm on generated profiles: beside tralda, as inputs grow, and without HDT."""

from __future__ import annotations

import gc
import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from benchmarks.generator import SHAPES, generate
from benchmarks.measuring import Table, best_time, newick_lines, seconds_text
from dendropy_ancestral import read_trees, supertree
from dendropy_ancestral._engine.attempt import Attempt
from dendropy_ancestral._engine.buildnt import BuildNT, DisplayGraph
from dendropy_ancestral._flat.forest import reduced
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._pipeline.loading import load_trees

TRALDA_TIPS = {"random": 10_000, "deep": 2_000, "many": 2_000}
GROWTH_TIPS = (1_000, 10_000, 100_000)


@dataclass
class Profiles:
    """Makes each profile's file once: by our generator, or by a script that takes SHAPE TIPS."""

    folder: Path
    script: Path | None

    def path(self, shape: str, tips: int) -> Path:
        path = self.folder / f"{shape}{tips}.tre"
        if not path.exists():
            command = [sys.executable, str(self.script), shape, str(tips)]
            text = subprocess.check_output(command, text=True) if self.script else None
            path.write_text(text or generate(shape, tips))
        return path


def beside_tralda(profiles: Profiles) -> Iterator[Table]:
    from tralda.datastructures import Tree
    from tralda.supertree import build_st

    sys.setrecursionlimit(1_000_000)  # tralda recurses over depth
    header = ["Profile", "tralda", "supertree()", "Times faster", "Engine alone", "Times faster"]
    table = Table("tralda", "Beside tralda's build_st", header)
    for shape, tips in TRALDA_TIPS.items():
        path = profiles.path(shape, tips)
        ours = best_time(partial(supertree, read_trees(path)), 15)
        engine = best_time(partial(solve, profile_of([path])), 15)
        trees = [Tree.parse_newick(line) for line in newick_lines(path)]
        theirs = best_time(partial(build_st, trees), 1)
        cells = [(seconds_text(time), f"{theirs / time:,.0f}") for time in (ours, engine)]
        table.add(f"{shape}, {tips:,} tips", seconds_text(theirs), *cells[0], *cells[1])
    yield table


def profile_of(paths: list[Path]) -> Profile:
    return Profile(read_labels(load_trees(paths), "auto"))


def solve(profile: Profile) -> None:
    attempt = Attempt(profile.forest, profile.taxon_count)
    profile.spell(attempt.supertree(profile.names.spellings, True))


def growth(profiles: Profiles, plot: Path) -> Iterator[Table]:
    header = ["Profile", *(f"{tips:,} tips" for tips in GROWTH_TIPS), "Last tenfold step"]
    table = Table("growth", "supertree() as inputs grow, with DendroPy trees in and out", header)
    times = {}
    for shape in SHAPES:
        paths = [profiles.path(shape, tips) for tips in GROWTH_TIPS]
        jobs = [partial(supertree, read_trees(path)) for path in paths]
        gc.collect()
        gc.freeze()  # so that the collections between runs do not take longer than the runs
        # The sizes take turns, so that a slow spell of the machine meets them all.
        rounds = [[best_time(job, 1) for job in jobs] for _ in range(7)]
        row = times[shape] = list(map(min, zip(*rounds, strict=True)))
        del jobs
        gc.unfreeze()
        table.add(shape, *map(seconds_text, row), f"{row[-1] / row[-2]:.1f} times")
    _plot_growth(times, plot)
    yield table


def _plot_growth(times: dict[str, list[float]], path: Path) -> None:
    from matplotlib.figure import Figure

    panels = {"Size": ["random", "many", "nested"], "Depth": ["deep"], "Degree": ["wide"]}
    figure = Figure(figsize=(8, 2.8), layout="constrained")
    for axes, (title, shapes) in zip(
        figure.subplots(1, 3, sharey=True), panels.items(), strict=True
    ):
        for shape, marker in zip(shapes, "os^", strict=False):
            axes.loglog(GROWTH_TIPS, times[shape], marker=marker, label=shape)
        linear = [times[shapes[0]][0] * tips / GROWTH_TIPS[0] for tips in GROWTH_TIPS]
        axes.loglog(GROWTH_TIPS, linear, ":", color="grey", label="linear")
        axes.set(title=title, xlabel="tips", ylabel="seconds" if title == "Size" else None)
        axes.legend(frameon=False)
    figure.savefig(path, dpi=130)


def without_hdt(profiles: Profiles, real: dict[str, Sequence[Path]]) -> Iterator[Table]:
    import pyximport

    pyximport.install(build_dir=str(profiles.folder / "compiled"), language_level=3)
    from benchmarks.recomputing import build

    header = ["Profile", "Shared nodes", "With HDT", "Recomputing", "Gain"]
    table = Table("hdt", "BuildNT with HDT, and with components recomputed at each step", header)
    sizes = [(shape, 10_000 if shape == "deep" else 100_000) for shape in SHAPES]
    generated = {f"{shape}, {tips:,} tips": [profiles.path(shape, tips)] for shape, tips in sizes}
    for name, paths in (generated | real).items():
        profile = profile_of(paths)
        graph = DisplayGraph(reduced(profile.forest), profile.taxon_count)
        finished = BuildNT(graph)
        if build(graph) != (finished.result_parent.size, finished.succeeded()):
            raise RuntimeError(f"the two versions of BuildNT disagree on {name}")
        ours, plain = best_time(partial(BuildNT, graph), 3), best_time(partial(build, graph), 2)
        cells = seconds_text(ours), seconds_text(plain), f"{plain / ours:.1f} times"
        table.add(name, f"{len(graph.nodes.items):,}", *cells)
    yield table
