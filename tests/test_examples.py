"""Each script in examples/ runs, and says what it should."""

import shutil
import subprocess
import sys

import pytest

from tests.support.shared import ROOT

EXAMPLES = ROOT / "examples"
RUN = EXAMPLES / "data" / "opentree_run"
EXPECTED = {
    "check_compatibility.py": "These do not: ['retroposons', 'morphology']",
    "compare_with_treecompare.py": "chimpanzees: 0\nDistance to humans beside orangutans: 4",
    "dated_species_tree.py": "Beech and red oak parted 80 million years ago",
    "ranked_synthesis.py": "overrules the taxon Artiodactyla",
    "rebuild_opentree_run.py": "The tree is the same as the published one.",
    "phylogenetic_diversity.py": "95% of the trees lie between",
    "treeswift_pipeline.py": "Jaguar and tiger meet in Panthera",
}


def run(script, folder, *arguments):
    command = [
        sys.executable,
        "-W",
        "error",
        "-W",
        "ignore:took 35 labels",
        EXAMPLES / script,
        *arguments,
    ]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("script", sorted(path.name for path in EXAMPLES.glob("*.py")))
def test_an_example(script, tmp_path):
    done = run(script, tmp_path, *([RUN] if "opentree" in script else []))
    assert done.returncode == 0, done.stderr
    assert EXPECTED[script] in done.stdout


def test_a_run_with_another_tree_is_told_apart(tmp_path):
    shutil.copytree(RUN, tmp_path / "run")
    published = tmp_path / "run" / "labelled_supertree" / "labelled_supertree.tre"
    published.write_text("((((ott1)ott9,(ott2,ott3)),ott4),((ott5,ott7)ott11,ott6))ott12;")
    done = run("rebuild_opentree_run.py", tmp_path, "run")
    assert done.returncode == 1
    assert "different from the published one.\n2 trees disagree on 3 taxa" in done.stdout
