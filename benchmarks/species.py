"""Trees of a species list: how long the whole command takes, and how well distances are kept."""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path

from benchmarks.measuring import Table, reading_time, run_python, seconds_text
from benchmarks.megatree import write_job

_HEADER = ["Job", "Time", "Peak memory", "DendroPy reading", "Ratio", "Largest error of a distance"]


def species_lists(aves: Path | None, scratch: Path) -> Iterator[Table]:
    table = Table("species", "A list of species, beside DendroPy reading the dated tree", _HEADER)
    job = write_job(scratch, tips=70_000, listed=3000)
    jobs = {"3,000 species, megatree of 70,000": (*job, [])}
    for count in ("100", "1000"):
        jobs[f"The same, {int(count):,} draws"] = *job, ["--replicates", count, "--seed", "1"]
    if aves:
        chronogram, listed = aves / "chronograms" / "ot_809@tree2.tre", scratch / "birds.txt"
        labels = sorted(tip.label for tip in _read(chronogram).traverse_leaves())
        listed.write_text("\n".join(random.Random(1).sample(labels, 500)))
        jobs["500 birds, ot_809@tree2"] = chronogram, aves / "taxonomy.tre", listed, []
    runs, readings = [], {}
    for number, (tree, taxonomy, species, options) in enumerate(jobs.values()):
        result = scratch / f"species{number}.tre"
        command = ["place", tree, "--taxonomy", taxonomy, "--tips", species, *options, "-o", result]
        usage = run_python("-m", "dendropy_ancestral", *command, repeats=1 if options else 3)
        if tree not in readings:
            readings[tree] = min(reading_time("dendropy", tree) for _ in range(2))
        runs.append((usage, readings[tree], tree, result))
    # A child's peak memory starts at its parent's, so the trees are compared last.
    for name, (usage, reading, tree, result) in zip(jobs, runs, strict=True):
        cells = seconds_text(usage.seconds), f"{usage.megabytes:,.0f} MB", seconds_text(reading)
        table.add(name, *cells, f"{usage.seconds / reading:.2f}", f"{_error(tree, result):.0e}")
    yield table


def _read(path: Path):
    import treeswift

    with open(path) as file:
        return treeswift.read_tree_newick(file.readline().strip())


def _error(source: Path, result: Path) -> float:
    """The largest difference of a distance, over the pairs of 500 tips that both trees have."""
    whole, cut = _read(source), _read(result)
    shared = set(whole.labels(internal=False)) & set(cut.labels(internal=False))
    shared = set(random.Random(1).sample(sorted(shared), min(len(shared), 500)))
    one, other = (t.extract_tree_with(shared, False).distance_matrix(True) for t in (whole, cut))
    return max(abs(one[a][b] - other[a][b]) for a, b in combinations(shared, 2))
