"""How well trees are rooted, beside the curators and the midpoint, and what it costs."""

from __future__ import annotations

import csv
import random
from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import isnan
from pathlib import Path

from benchmarks.clades import clades_of, tips_below
from benchmarks.curators import curated_labels
from benchmarks.measuring import Table, reading_time, run_python, seconds_text
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree

Clades = set[frozenset[str]]
_COMMAND = "-m", "dendropy_ancestral"
_GENES, _SPECIES, _DEPTH = 5_000, 50, 100_000


def roots(aves: Path | None, life: Path | None, scratch: Path) -> Iterator[Table]:
    if aves:
        yield from _beside_curators(aves, aves.parent / "wild", scratch)
    table = Table("roots-speed", "The cost of rooting", ["Job", "Time", "Beside", "Ratio"])

    def add(job: str, seconds: float, unit: str, unit_seconds: float) -> None:
        beside = f"{unit}, {seconds_text(unit_seconds)}"
        table.add(job, seconds_text(seconds), beside, f"{seconds / unit_seconds:.2f}")

    output = "-o", scratch / "rooted.tre"
    if aves:
        ranking = aves / "raw" / "ranking.txt"
        job = "synthesize", "--list", ranking, "--taxonomy", aves / "ott", "--match", "fuzzy"
        options = "--reroot", "unrooted", "--merge-samples"
        seconds = run_python(*_COMMAND, *job, *options, *output, repeats=3).seconds
        reading = reading_time("dendropy", ranking)
        add("Raw birds: names, roots and synthesis", seconds, "DendroPy's reading", reading)
    if life:
        job = "synthesize", life / "studies.tre.xz", "--taxonomy", life / "taxonomy.tre.xz"
        plain = run_python(*_COMMAND, *job, *output, repeats=2).seconds
        seconds = run_python(*_COMMAND, *job, "--reroot", "all", *output, repeats=2).seconds
        add("Life: synthesis with every tree rerooted", seconds, "the synthesis alone", plain)
    made_up = {
        f"{_GENES:,} gene trees of {_SPECIES} tips, with no taxonomy": gene_trees(_GENES, _SPECIES),
        f"A tree of depth {_DEPTH:,}": _comb(_DEPTH),
    }
    for name, text in made_up.items():
        path = scratch / "unrooted.tre"
        path.write_text(text)
        seconds = run_python(*_COMMAND, "reroot", path, *output, repeats=2).seconds
        add(name, seconds, "TreeSwift's reading", reading_time("treeswift", path))
    yield table


def _beside_curators(aves: Path, wild: Path, scratch: Path) -> Iterator[Table]:
    raw, output, listing = aves / "raw", scratch / "rooted.tre", scratch / "rootings.tsv"
    birds = [raw / line for line in (raw / "ranking.txt").read_text().split()]
    cells: dict[str, list[str]] = {}
    outcomes = {}

    def add(name: str, wanted: list[Clades], found: Iterable[Clades]) -> list[bool]:
        lost = [len(clades - have) for clades, have in zip(wanted, found, strict=True)]
        right = f"{lost.count(0)} of {len(lost)} ({lost.count(0) / len(lost):.1%})"
        cells.setdefault(name, []).extend([right, f"{sum(lost):,}"])
        return [not count for count in lost]

    for group, folder, paths, taxonomy in (
        ("Birds", raw, birds, aves / "ott"),
        ("All of life", wild, [wild / "studies.tre.xz"], wild / "ncbi"),
    ):
        wanted = ingroup_clades(folder)
        written = [tree for path in paths for tree in read_tree_file(path)]
        add("As written", wanted, map(clades_of, written))
        midpoints = ((_clades_at_midpoint if t.looks_unrooted else clades_of)(t) for t in written)
        add("Midpoint", wanted, midpoints)
        for name, options in {
            "reroot, with no taxonomy": (),
            "reroot, with the taxonomy": ("--taxonomy", taxonomy, "--match", "fuzzy"),
        }.items():
            run_python(*_COMMAND, "reroot", *paths, *options, "-o", output, "--rootings", listing)
            are_right = add(name, wanted, map(clades_of, read_tree_file(output)))
        with open(listing, encoding="utf-8-sig", newline="") as file:
            rows = zip(csv.DictReader(file, delimiter="\t"), are_right, strict=True)
            outcomes[group] = [(float(r["confidence"]), ok) for r, ok in rows if r["outgroup"]]
    header = ["Roots", "Birds: right", "Clades lost", "All of life: right", "Clades lost"]
    rows = [[name, *row] for name, row in cells.items()]
    yield Table("roots", "Raw studies, beside their curators' roots", header, rows)
    yield confidence_table(outcomes)


def confidence_table(outcomes: dict[str, list[tuple[float, bool]]]) -> Table:
    """From the confidence of each new root, and whether it is right, for some sets of trees."""
    title = "The confidence of new roots, and the share that is right"
    table = Table("roots-confidence", title, ["Confidence", *outcomes])
    for low, high in pairwise((0, 50, 70, 85, 95, 101)):
        row = []
        for pairs in outcomes.values():
            some = [is_right for chance, is_right in pairs if low <= round(100 * chance) < high]
            row.append(f"{sum(some) / len(some):.0%} of {len(some)}" if some else "none")
        table.add(f"{low / 100:.2f} to {(high - 1) / 100:.2f}", *row)
    return table


def _clades_at_midpoint(tree: FlatTree) -> Clades:
    """With the root half way along the longest path. A branch with no length counts as 1."""
    parent, below = tree.parent, tips_below(tree)
    lengths = [1.0 if isnan(x) else x for x in tree.lengths or [1.0] * len(tree)]
    down, longest, fork = [(0.0, node) for node in range(len(tree))], -1.0, (0.0, 0)
    for node in reversed(range(1, len(tree))):
        arm, other = (down[node][0] + lengths[node], down[node][1]), down[parent[node]]
        is_first = other[1] == parent[node]
        if not is_first and arm[0] + other[0] > longest:
            longest, fork = arm[0] + other[0], max(arm, other)
        down[parent[node]] = arm if is_first else max(arm, other)
    node, left = fork[1], longest / 2
    while parent[node] > 0 and left > lengths[node]:
        node, left = parent[node], left - lengths[node]
    clades = [*below, below[0] - below[node]]
    while (node := parent[node]) > 0:
        clades[node] = below[0] - below[node]
    return {frozenset(tips) for tips in clades}


def ingroup_clades(raw: Path) -> list[Clades]:
    """For each tree, the clades of its ingroup under the curators' root."""
    ingroups: dict[int, set[str]] = {}
    for row in curated_labels(raw):
        if row["group"] == "in":
            ingroups.setdefault(int(row["tree"]), set()).add(name_key(row["label"]))
    curated = enumerate(read_tree_file(raw / "curated_roots.tre.xz"), 1)
    return [{clade for clade in clades_of(tree) if clade <= ingroups[at]} for at, tree in curated]


def gene_trees(count: int, species: int) -> str:
    """Trees marked unrooted, from one clock-like tree, with uneven rates and missing tips."""
    rng = random.Random(1)
    joins = [(rng.randrange(size - 1), 1 / size) for size in range(species, 1, -1)]
    lines = []
    for _ in range(count):
        tops = [(f"s{n}" if rng.random() < 0.9 else "", 0.0) for n in range(species)]
        now = 0.0
        for at, wait in joins:
            now += wait
            if len(tops) > at + 2 and rng.random() < 0.1:  # the gene's own history
                tops[at + 1], tops[at + 2] = tops[at + 2], tops[at + 1]
            pair = [top for top in tops[at : at + 2] if top[0]]
            parts = (f"{text}:{(now - age) * rng.lognormvariate(0, 0.5):.4f}" for text, age in pair)
            joined = (f"({','.join(parts)})", now) if len(pair) == 2 else (*pair, ("", now))[0]
            tops[at : at + 2] = [joined]
        lines.append(f"[&U] {tops[0][0]};\n")
    return "".join(lines)


def _comb(depth: int) -> str:
    closings = "".join(f",t{n}:{1 + n % 7}):1" for n in range(1, depth + 1))
    return f"[&U] {'(' * depth}t0:1{closings};\n"
