"""Dating: its error beside the usual rule's, and the time that it adds to a synthesis.

The usual rule is DateLife's. A node takes the median age of the chronograms that have its clade.
BLADJ then drops each age that is not below its dated ancestor's, and spaces the rest evenly.
"""

from __future__ import annotations

import random
import warnings
from array import array
from collections.abc import Iterator, Sequence
from math import isnan, log, nan
from pathlib import Path
from statistics import mean, median

from benchmarks.measuring import Table, reading_time, run_python, seconds_text
from dendropy_ancestral._dating.dating import date
from dendropy_ancestral._dating.shape import Gaps, Shape, SharedClades
from dendropy_ancestral._dating.sources import Chronograms
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from dendropy_ancestral._files.trees.writing import format_trees
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.tree_index import TreeIndex

#: Younger ages count as this, or their logarithms would decide the mean.
_YOUNGEST = 0.05


def ages(data: Path, scratch: Path) -> Iterator[Table]:
    """`data` holds the folders ``clocks``, ``aves`` and ``life``."""
    header = ["Test", "Studies", "Error", "Usual rule", "Ratio"]
    table = Table("ages", "Ages that were held out, beside the usual rule", header)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        table.add("A phylogram, from a tenth of its chronogram", *_clocks(data / "clocks"))
        table.add("A bare shape, from other studies", *_studies(data / "aves" / "chronograms"))
    yield table

    header = ["Job", "Undated", "Dating adds", "Beside", "Ratio"]
    table = Table("ages-speed", "The time that dating adds to a synthesis", header)
    table.add("Birds, beside DendroPy reading the chronograms", *_birds(data / "aves", scratch))
    table.add("The tree of life, beside its synthesis", *_life(data / "life", scratch))
    yield table


def _clocks(folder: Path) -> list[str]:
    errors = []
    for path in sorted(folder.glob("*.chronogram.tre")):
        (truth,) = read_tree_file(path)
        (tree,) = read_tree_file(path.with_name(path.name.replace("chronogram", "phylogram")))
        tips = [tip for tip, node in enumerate(TreeIndex(tree).same_tips(truth)[0]) if node >= 0]
        kept = {tips[0], tips[-1], *random.Random(1).sample(tips, len(tips) // 10)}
        sparse = truth.changed(
            labels=[x if n in kept else None for n, x in enumerate(truth.labels)]
        )
        if rows := _true_and_estimated(tree, truth, [sparse]):
            total = sum(row[0] for row in rows)
            errors.append([sum(abs(row[by] - row[0]) for row in rows) / total for by in (1, 2)])
    return _error_cells(len(errors), errors)


def _studies(folder: Path) -> list[str]:
    trees = {path.stem: read_tree_file(path)[0] for path in sorted(folder.glob("*.tre"))}
    count, errors = 0, []
    for name, truth in trees.items():
        if 8 <= sum(map(truth.is_tip, range(len(truth)))) <= 1000:
            others = [trees[x] for x in trees if x.partition("@")[0] != name.partition("@")[0]]
            rows = _true_and_estimated(truth.changed(lengths=None), truth, others)
            count += bool(rows)
            logs = [[log(max(age, _YOUNGEST)) for age in row] for row in rows]
            errors += [[abs(ours - true), abs(usual - true)] for true, ours, usual in logs]
    return _error_cells(count, errors)


def _error_cells(studies: int, errors: list[list[float]]) -> list[str]:
    ours, usual = map(mean, zip(*errors, strict=True))
    return [str(studies), f"{ours:.3f}", f"{usual:.3f}", f"{ours / usual:.2f}"]


def _true_and_estimated(
    tree: FlatTree, truth: FlatTree, sources: list[FlatTree]
) -> list[tuple[float, float, float]]:
    """For each clade that `truth` has: its age there, by this package, and by the usual rule."""
    usual = _usual_rule(tree, sources)
    if usual is None:
        return []
    ours = date(tree, [Chronograms("sources", sources)]).tree.ages.age
    return [(age, ours[n], usual[n]) for n, age in _same_clades(tree, truth).items() if age > 0]


def _usual_rule(tree: FlatTree, sources: Sequence[FlatTree]) -> array[float] | None:
    seen: dict[int, list[float]] = {}
    for source in sources:
        for node, age in _same_clades(tree, source).items():
            seen.setdefault(node, []).append(age)
    if not seen:
        return None
    given = {node: median(values) for node, values in seen.items()}
    age = array("d", [0 if tree.is_tip(n) else given.get(n, nan) for n in range(len(tree))])
    age[0] = given.get(0) or 1.1 * max(given.values())
    ceiling = list(age)
    for node in range(1, len(tree)):
        if age[node] >= ceiling[tree.parent[node]] and not tree.is_tip(node):
            age[node] = nan
        ceiling[node] = ceiling[tree.parent[node]] if isnan(age[node]) else age[node]
    return Gaps(Shape(tree.parent), age).spaced(age[0])


def _same_clades(tree: FlatTree, chronogram: FlatTree) -> dict[int, float]:
    """A node's age is its height above its farthest tip."""
    located, _ = TreeIndex(tree).same_tips(chronogram)
    same = SharedClades(Shape(tree.parent), chronogram.parent, located).same_clades(located)
    height = [0.0] * len(chronogram)
    for node in range(len(chronogram) - 1, 0, -1):
        above = chronogram.parent[node]
        height[above] = max(height[above], height[node] + chronogram.lengths[node])
    return {n: height[at] for at, n in enumerate(same) if n >= 0 and not tree.is_tip(n)}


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
