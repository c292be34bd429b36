"""Print every figure of the manual. Let nothing else run meanwhile."""

from __future__ import annotations

import argparse
import csv
import os
import platform
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import commands, exact
from benchmarks.ages import ages
from benchmarks.conflicting import conflicting
from benchmarks.curators import curators
from benchmarks.figure import figures
from benchmarks.install import installation
from benchmarks.names import names
from benchmarks.placing import placing
from benchmarks.roots import roots
from benchmarks.species import species_lists
from benchmarks.tables import tables
from benchmarks.votes import votes
from dendropy_ancestral._files.tree_lists import read_tree_list

#: A child's peak memory starts at its parent's, so the parts that give it go first.
PARTS = (
    *("birds", "life", "tables", "names", "species", "conflicting", "curators", "roots", "ages"),
    *("placing", "figure", "votes", "hdt", "growth", "tralda", "install"),
)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument(
        "--data",
        type=Path,
        default=os.environ.get("DENDROPY_ANCESTRAL_DATA"),
        help="the folder of real data; without it, only generated inputs are used",
    )
    parser.add_argument("--generator", type=Path, help="another script that takes SHAPE TIPS")
    parser.add_argument(
        "--out", type=Path, default=Path("build/bench"), help="the folder for tables and the plot"
    )
    return parser.parse_args()


def real_profiles(data: Path) -> dict[str, list[Path]]:
    aves, life = data / "aves", data / "life"
    return {
        "birds, 96 studies and taxonomy": list(map(Path, read_tree_list(aves / "compatible.txt"))),
        "birds, all 285 reconciled": [aves / "reconciled.tre"],
        "life, 592 studies and taxonomy": [life / "compatible.tre", life / "taxonomy.tre.xz"],
    }


def main() -> None:
    options = parse_options()
    options.out.mkdir(parents=True, exist_ok=True)
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    with TemporaryDirectory() as folder:
        scratch, data = Path(folder), options.data
        profiles = exact.Profiles(scratch, options.generator)
        aves, life = data and data / "aves", data and data / "life"
        parts = {
            "birds": data and commands.birds(aves, scratch),
            "life": data and commands.life(life, scratch),
            "tables": tables(scratch),
            "names": names(scratch),
            "species": species_lists(aves, scratch),
            "conflicting": conflicting(life, scratch),
            "curators": data and curators(aves, scratch),
            "roots": roots(aves, life, scratch),
            "ages": data and ages(data, scratch),
            "placing": data and placing(data / "placing", scratch),
            "figure": figures(scratch),
            "install": installation(scratch),
            "votes": votes(data and data / "votes", scratch),
            "hdt": exact.without_hdt(profiles, real_profiles(data) if data else {}),
            "growth": exact.growth(profiles, options.out / "growth.png"),
            "tralda": exact.beside_tralda(profiles),
        }
        for name in (name for name in PARTS if name in options.only):
            if parts[name] is None:
                print(f"Skipped {name}: it needs --data.\n")
            for table in parts[name] or ():
                print(table, flush=True)
                with open(options.out / f"{table.name}.csv", "w", newline="") as file:
                    csv.writer(file, lineterminator="\n").writerows([table.header, *table.rows])


if __name__ == "__main__":
    main()
