"""Dating: its error beside the usual rule's and chronos's, its intervals, and the time it takes.

The usual rule is DateLife's. A node takes the median age of the chronograms that have its clade.
BLADJ then drops each age that is not below its dated ancestor's, and spaces the rest evenly.
"""

from __future__ import annotations

import random
import shutil
import subprocess
from array import array
from collections.abc import Iterator, Sequence
from functools import partial
from math import isnan, log, nan
from pathlib import Path
from statistics import fmean, median

from benchmarks import age_trials
from benchmarks.age_trials import Trial, constant_factor, coverage, interval_score, same_clades
from benchmarks.measuring import Table, best_time, reading_time, run_python, seconds_text
from dendropy_ancestral._dating.shape import Gaps, Shape
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from dendropy_ancestral._files.trees.writing import format_trees
from dendropy_ancestral._flat.tree import FlatTree

#: Younger ages count as this, or their logarithms would decide the mean.
_YOUNGEST = 0.05
#: The seconds that chronos has for one tree.
_LIMIT = 10


def ages(data: Path, scratch: Path) -> Iterator[Table]:
    """`data` holds the folders ``clocks``, ``aves`` and ``life``."""
    header = ["Test", "Trees", "Error", "Usual rule", "Coverage", "Interval score", "One factor"]
    table = Table("ages", "Ages that were held out, and their 95% intervals", header)
    bounded = list(age_trials.from_bounds(data))
    tests = {
        "A phylogram, from a tenth of its chronogram": (
            list(age_trials.from_own_chronogram(data)),
            _relative_error,
        ),
        "A bare shape, from other studies": (list(age_trials.from_other_studies(data)), _log_error),
        "A phylogram, from five bounds": (bounded, _relative_error),
    }
    for name, (trials, error) in tests.items():
        results = [trial.dated() for trial in trials]
        ours = error(trials, [result.age for result in results])
        usual = "" if trials is bounded else f"{error(trials, list(map(_usual_rule, trials))):.3f}"
        rows = [row for trial, x in zip(trials, results, strict=True) for row in trial.logs(x)]
        scores = coverage(rows), interval_score(rows), interval_score(constant_factor(rows))
        table.add(name, str(len(trials)), f"{ours:.3f}", usual, *(f"{x:.3f}" for x in scores))
    yield table

    yield from _beside_chronos(bounded[::3], scratch)

    header = ["Job", "Undated", "Dating adds", "Beside", "Ratio"]
    table = Table("ages-speed", "The time that dating adds to a synthesis", header)
    table.add("Birds, beside DendroPy reading the chronograms", *_birds(data / "aves", scratch))
    table.add("The tree of life, beside its synthesis", *_life(data / "life", scratch))
    yield table


def _relative_error(trials: Sequence[Trial], results: Sequence[Sequence[float]]) -> float:
    return fmean(map(Trial.relative_error, trials, results))


def _log_error(trials: Sequence[Trial], results: Sequence[Sequence[float]]) -> float:
    return fmean(
        abs(log(max(result[node], _YOUNGEST) / max(true, _YOUNGEST)))
        for trial, result in zip(trials, results, strict=True)
        for node, true in trial.truth.items()
    )


def _usual_rule(trial: Trial) -> array[float]:
    tree, seen = trial.tree, {}
    for source in trial.source.trees:
        for node, age in same_clades(tree, source).items():
            seen.setdefault(node, []).append(age)
    given = {node: median(values) for node, values in seen.items()}
    age = array("d", [0 if tree.is_tip(n) else given.get(n, nan) for n in range(len(tree))])
    age[0] = given.get(0) or 1.1 * max(given.values())
    ceiling = list(age)
    for node in range(1, len(tree)):
        if age[node] >= ceiling[tree.parent[node]] and not tree.is_tip(node):
            age[node] = nan
        ceiling[node] = ceiling[tree.parent[node]] if isnan(age[node]) else age[node]
    return Gaps(Shape(tree.parent), age).spaced(age[0])


def _beside_chronos(trials: Sequence[Trial], scratch: Path) -> Iterator[Table]:
    """Both are scored on the trees that chronos dates in time."""
    check = ["Rscript", "-e", "library(ape)"]
    if not shutil.which("Rscript") or subprocess.run(check, capture_output=True).returncode:
        print("Skipped chronos: it needs Rscript, with the package ape.\n")
        return
    runs = [(trial, *done) for trial in trials if (done := _chronos(trial, scratch))]
    if not runs:
        print(f"Skipped chronos: it dated no tree within {_LIMIT} s.\n")
        return
    shared, seconds, theirs = zip(*runs, strict=True)
    header = ["Method", f"Trees dated in {_LIMIT} s", "Error on those of both", "Time on those"]
    table = Table("ages-chronos", "Dating from five bounds, beside ape's chronos", header)
    ours = _relative_error(shared, [trial.dated().age for trial in shared])
    time = sum(best_time(partial(Trial.dated, trial), 1) for trial in shared)
    table.add("dendropy_ancestral", str(len(trials)), f"{ours:.3f}", seconds_text(time))
    error = _relative_error(shared, theirs)
    table.add("chronos", str(len(shared)), f"{error:.3f}", seconds_text(sum(seconds)))
    yield table


def _chronos(trial: Trial, scratch: Path) -> tuple[float, dict[int, float]] | None:
    """Its seconds and ages, or None if it fails. It needs maxima, so the oldest stands for none."""
    tree, rows = trial.tree, trial.source.ages
    inner = [node for node in range(len(tree)) if not tree.is_tip(node)]
    labels = [f"t{node}" if tree.is_tip(node) else None for node in range(len(tree))]
    (scratch / "in.tre").write_text(
        format_trees([FlatTree(tree.parent, labels, lengths=tree.lengths)])
    )
    first, oldest = len(tree) - len(inner) + 1, rows[0].high
    lines = [f"{first + inner.index(row.node)} {row.low} {min(row.high, oldest)}\n" for row in rows]
    (scratch / "bounds.txt").write_text("".join(lines))
    command = ["Rscript", Path(__file__).with_name("chronos.R"), "in.tre", "bounds.txt"]
    try:
        done = subprocess.run(command, cwd=scratch, capture_output=True, timeout=_LIMIT, check=True)
    except subprocess.SubprocessError:
        return None
    seconds, *found = map(float, done.stdout.split())
    return seconds, dict(zip(inner, found, strict=True))


def _birds(aves: Path, scratch: Path) -> list[str]:
    chronograms = sorted((aves / "chronograms").glob("*.tre"))
    inputs = ["--list", aves / "ranking.txt", "--taxonomy", aves / "taxonomy.tre"]
    inputs += ["--incertae-sedis", aves / "incertae_sedis.txt"]
    plain, added = _times(inputs, aves / "chronograms", scratch, repeats=5)
    return _time_cells(plain, added, min(reading_time("dendropy", *chronograms) for _ in range(3)))


def _life(folder: Path, scratch: Path) -> list[str]:
    """No chronograms go with these studies, so every tenth is given random ages."""
    studies, rng = read_tree_file(folder / "studies.tre.xz")[::10], random.Random(1)
    for study in studies:
        age = [0.0] * len(study)
        for node in range(len(study) - 1, 0, -1):
            age[study.parent[node]] = max(age[study.parent[node]], age[node] + rng.uniform(1, 4))
        study.lengths = array("d", [age[max(up, 0)] - age[n] for n, up in enumerate(study.parent)])
    (scratch / "chronograms.tre").write_text(format_trees(studies))
    inputs = [folder / "studies.tre.xz", "--taxonomy", folder / "taxonomy.tre.xz"]
    plain, added = _times(inputs, scratch / "chronograms.tre", scratch, repeats=2)
    return _time_cells(plain, added, plain)


def _times(inputs: list, dates: Path, scratch: Path, repeats: int) -> tuple[float, float]:
    command = ["-m", "dendropy_ancestral", "synthesize", *inputs, "-o", scratch / "dated.tre"]
    plain = run_python(*command, repeats=repeats).seconds
    return plain, run_python(*command, "--dates", dates, repeats=repeats).seconds - plain


def _time_cells(plain: float, added: float, beside: float) -> list[str]:
    return [*map(seconds_text, (plain, added, beside)), f"{added / beside:.2f}"]
