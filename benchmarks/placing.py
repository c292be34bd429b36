"""How well hidden species of real chronograms are put back, beside TACT.

TACT (``pip install tact``) needs a DendroPy of its own, so install it apart, and put its
``tact_add_taxa`` on the PATH. Without that, its rows are left out.
"""

from __future__ import annotations

import random
import shutil
import subprocess
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from math import log
from pathlib import Path
from statistics import mean

import treeswift

from benchmarks.measuring import Table, run_python, seconds_text

DRAWS = 80
#: TACT makes one tree a run. With these few, its errors are still unbiased, but it has no interval.
TACT_DRAWS, TACT_SECONDS = 3, 60
_HEADER = ["Method", "Trees", "Error of branch", "Error of kin", "95% coverage", "Length"]


def placing(folder: Path, scratch: Path) -> Iterator[Table]:
    trials = [_Trial(path, scratch / path.stem) for path in sorted(folder.glob("*.tre"))]
    drawn = {trial: trial.score(trial.place(DRAWS)) for trial in trials}
    scores = {"Polytomies": [trial.score(trial.place(None)) for trial in trials]}
    scores["Draws"] = list(drawn.values())
    tact = {trial: trees for trial in trials if (trees := trial.tact())}
    if tact:
        scores["Draws, where TACT runs"] = [drawn[trial] for trial in tact]
        scores["TACT"] = [trial.score(trees) for trial, trees in tact.items()]
    table = Table("placing", "Three tenths of the species, hidden and put back", _HEADER)
    for method, rows in scores.items():
        cells = [f"{mean(column):.3f}" for column in zip(*rows, strict=True)]
        cells[2] = cells[2] if method.startswith("Draws") else ""
        table.add(method, str(len(rows)), *cells)
    yield table
    header = ["Chronogram", "1,000 draws", "One tree by TACT", "Ratio"]
    table = Table("placing-speed", "The time of the draws, beside TACT", header)
    for trial in (trial for trial in tact if trial.folder.name == "ot_1043"):
        own = run_python(*trial.command(1000), repeats=3).seconds
        times = map(seconds_text, (own, trial.tact_seconds))
        table.add(trial.folder.name, *times, f"{own / trial.tact_seconds:.2f}")
        yield table


class _Trial:
    """A chronogram, less some species. Every genus keeps one."""

    def __init__(self, path: Path, folder: Path) -> None:
        self.folder, self.tact_seconds = folder, float("inf")
        (self.truth,) = _read(path)
        rng, self.genera = random.Random(1), defaultdict(list)
        species = sorted(self.truth.labels(internal=False))
        for name in species:
            self.genera[name.partition("_")[0]].append(name)
        hidden = {name for name in species if rng.random() < 0.3}
        hidden -= {names[0] for names in self.genera.values() if hidden.issuperset(names)}
        #: Each hidden species, with another of its genus.
        self.pairs = [
            (name, rng.choice([x for x in self.genera[name.partition("_")[0]] if x != name]))
            for name in sorted(hidden)
        ]
        backbone = self.truth.extract_tree_without(hidden)
        backbone.root.edge_length, self.length = None, _length(backbone)
        folder.mkdir(exist_ok=True)
        (folder / "backbone.tre").write_text(backbone.newick() + "\n")
        (folder / "species.txt").write_text("\n".join(species))

    def command(self, draws: int | None) -> list[str | Path]:
        words = ["-m", "dendropy_ancestral", "place", self.folder / "backbone.tre"]
        words += ["--tips", self.folder / "species.txt", "-o", self.folder / "placed.tre"]
        return words + (["--replicates", str(draws), "--seed", "1"] if draws else [])

    def place(self, draws: int | None) -> list[treeswift.Tree]:
        run_python(*self.command(draws))
        return _read(self.folder / "placed.tre")

    def tact(self) -> list[treeswift.Tree]:
        """None if TACT is not there, refuses the tree, drops species or takes too long."""
        genera = (f"({','.join(names)}){genus}" for genus, names in self.genera.items())
        (self.folder / "taxonomy.tre").write_text(f"(({','.join(genera)})All)Root;")
        words = ["--backbone", "backbone.tre", "--taxonomy", "taxonomy.tre", "--output", "tact"]
        words += ["--ultrametricity-precision", "0.001"]
        trees, program = [], shutil.which("tact_add_taxa")
        with suppress(subprocess.SubprocessError):
            while program and len(trees) < TACT_DRAWS:
                start, options = time.perf_counter(), {"check": True, "timeout": TACT_SECONDS}
                subprocess.run([program, *words], cwd=self.folder, capture_output=True, **options)
                self.tact_seconds = min(self.tact_seconds, time.perf_counter() - start)
                trees += _read(self.folder / "tact.newick.tre")
        is_whole = all(len(x.label_to_node()) == len(self.truth.label_to_node()) for x in trees)
        return trees if is_whole and len(trees) == TACT_DRAWS else []

    def score(self, trees: list[treeswift.Tree]) -> tuple[float, float, float, float]:
        """The errors of two log ages, how often the first is covered, and the added length."""
        true_branch, true_kin = self._ages(self.truth)
        branch, kin = (
            list(zip(*rows, strict=True)) for rows in zip(*map(self._ages, trees), strict=True)
        )
        added = mean(map(_length, trees)) - self.length
        return (
            mean(map(_error, branch, true_branch)),
            mean(map(_error, kin, true_kin)),
            mean(map(_covers, branch, true_branch)),
            added / (_length(self.truth) - self.length),
        )

    def _ages(self, tree: treeswift.Tree) -> tuple[list[float], list[float]]:
        """For each hidden species, the log ages of its parent and of the split from its kin."""
        tips, ages = tree.label_to_node(), {}
        for node in tree.traverse_postorder():
            ages[node] = max((ages[x] + (x.edge_length or 0) for x in node.children), default=0)
        branches, kin = [], []
        for name, other in self.pairs:
            line = set(tips[name].traverse_ancestors())
            branches.append(ages[tips[name].parent])
            kin.append(ages[next(x for x in tips[other].traverse_ancestors() if x in line)])
        least = ages[tree.root] / 1000
        return [log(max(x, least)) for x in branches], [log(max(x, least)) for x in kin]


def _read(path: Path) -> list[treeswift.Tree]:
    lines = path.read_text().replace(" ", "_").replace("[&R]_", "").replace("'", "").split()
    return list(map(treeswift.read_tree_newick, lines))


def _length(tree: treeswift.Tree) -> float:
    return tree.edge_length_sum() - (tree.root.edge_length or 0)


def _error(draws: tuple[float, ...], truth: float) -> float:
    """The continuous ranked probability score: the mean miss, less half the draws' spread."""
    count = len(draws)
    spread = sum((2 * at - count + 1) * draw for at, draw in enumerate(sorted(draws)))
    return mean(abs(draw - truth) for draw in draws) - spread / max(count * (count - 1), 1)


def _covers(draws: tuple[float, ...], truth: float) -> bool:
    ordered, tail = sorted(draws), max(round(0.025 * (len(draws) + 1)) - 1, 0)
    return ordered[tail] - 1e-6 <= truth <= ordered[-1 - tail] + 1e-6
