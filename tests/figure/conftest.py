import shutil
from pathlib import Path

import pytest

from dendropy_ancestral._cli.main import main

WOODLAND = Path(__file__).parents[2] / "examples" / "data" / "woodland"


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs the command in a copy of the woodland example, after saving some files there."""
    shutil.copytree(WOODLAND, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def run(words, status=0, **files):
        for name, text in files.items():
            Path(name).write_text(text, encoding="utf-8")
        assert main(words.split() if isinstance(words, str) else words) == status

    return run


@pytest.fixture
def demo():
    studies = " ".join(f"studies/{path.name}" for path in sorted(WOODLAND.glob("*/*.treefile")))
    return (
        f"synthesize {studies} --taxonomy checklist.csv --reroot unrooted --min-support 70 "
        "--dates timetree.nex --tips my_species.csv -o out.tre"
    )
