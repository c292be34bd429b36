"""How long ``pip install .`` takes, beside release 0.2: ``python -m benchmarks.install``."""

from __future__ import annotations

import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Table, seconds_text

CHECKOUT = Path(__file__).parent.parent
RELEASE = "3c72431"


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def install(commit: str, folder: Path) -> tuple[int, float, float]:
    """Install a commit in a new environment. Return its compiled modules and the two times."""
    source, python = folder / "source", folder / "venv" / "bin" / "python"
    source.mkdir(parents=True)
    archive = subprocess.check_output(["git", "archive", commit], cwd=CHECKOUT)
    subprocess.run(["tar", "-x"], input=archive, cwd=source, check=True)
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    start, used = time.perf_counter(), processor_seconds()
    pip = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "."]
    subprocess.run(pip, cwd=source, check=True)
    seconds, used = time.perf_counter() - start, processor_seconds() - used
    wanted = len(list(source.glob("dendropy_ancestral/**/*.pxd")))
    built = list(folder.glob("venv/lib/*/site-packages/dendropy_ancestral/**/*.so"))
    if len(built) != wanted + 1:  # and Cython's shared code
        raise RuntimeError(f"{commit}: only {len(built)} of {wanted + 1} modules were compiled")
    return wanted, seconds, used


def installation(scratch: Path) -> Iterator[Table]:
    header = ["Version", "Compiled modules", "Time", "Processor time", "Ratio"]
    table = Table("install", "pip install, in a new environment", header)
    results = {commit: install(commit, scratch / commit) for commit in (RELEASE, "HEAD")}
    for name, (modules, seconds, used) in zip(("0.2", "This one"), results.values(), strict=True):
        ratio = f"{seconds / results[RELEASE][1]:.2f}"
        table.add(name, str(modules), seconds_text(seconds), seconds_text(used), ratio)
    yield table


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print(*installation(Path(folder)))
