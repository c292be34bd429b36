"""The time of a figure, beside matplotlib's for as many bare labels."""

from __future__ import annotations

import io
import random
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from string import ascii_lowercase

from benchmarks.measuring import Table, best_time, seconds_text
from dendropy_ancestral import read_trees, synthesize
from dendropy_ancestral._figure.saving import figure_bytes

SPECIES = 3000


def figures(scratch: Path) -> Iterator[Table]:
    header = ["Format", "Figure", "Bare labels", "Ratio"]
    table = Table("figure", f"A dated tree of {SPECIES:,} species, a tenth of them placed", header)
    rng = random.Random(0)
    genera = [_word(rng).capitalize() for _ in range(SPECIES // 10)]
    names = [f"{genus} {_word(rng)}" for genus in genera for _ in range(10)]
    path = scratch / "figure.tre"
    path.write_text(_chronogram([name for n, name in enumerate(names) if n % 10], rng))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        run = synthesize(read_trees(path), dates=path, tips=names)._run
    for form in ("pdf", "svg", "png"):
        ours = best_time(partial(figure_bytes, run, form), repeats=1)
        bare = best_time(partial(_bare_labels, names, form), repeats=1)
        table.add(form.upper(), seconds_text(ours), seconds_text(bare), f"{ours / bare:.2f}")
    yield table


def _word(rng: random.Random) -> str:
    return "".join(rng.choices(ascii_lowercase, k=7)) + "us"


def _chronogram(names: list[str], rng: random.Random) -> str:
    """Joins neighbours at random, into families of about 50 species."""
    clades, age = [(name.replace(" ", "_"), 0.0) for name in names], 0.0
    while len(clades) > 1:
        if len(clades) == len(names) // 50:
            clades = [
                (f"{text}{_word(rng).capitalize()}idae" if text[0] == "(" else text, at)
                for text, at in clades
            ]
        at, age = rng.randrange(len(clades) - 1), age + 12 / len(clades)
        branches = ",".join(f"{text}:{age - own}" for text, own in clades[at : at + 2])
        clades[at : at + 2] = [(f"({branches})", age)]
    return clades[0][0] + ";"


def _bare_labels(names: list[str], form: str) -> None:
    """On a page of the default size, with text kept as text."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    with rc_context({"svg.fonttype": "none", "pdf.fonttype": 42}):
        figure = Figure()
        for row, name in enumerate(names):
            figure.text(0.5, row / len(names), name, size=4, style="italic")
        figure.savefig(io.BytesIO(), format=form)
