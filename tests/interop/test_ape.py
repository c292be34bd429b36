"""R's ape takes the trees of a species list as they are. Without R and ape, this is skipped."""

import shutil
import subprocess

import pytest

from dendropy_ancestral._cli.main import main

TREE = (
    "((Picea_abies:300,(Acer_rubrum:50,Acer_negundo:50,Acer_saccharum:50):250):20.000001,"
    "((Salix_alba:10,Salix_nigra:10)Salix:30,Populus_tremula:40)Salicaceae:280);"
)
PLAIN = ["Acer rubrum", "Acer negundo", "Acer saccharum", "Salix_alba", "Salix sp.", "Picea abies"]
AWKWARD = [
    "Picea abies (L.) H.Karst.",
    "Salix uva-ursi",
    "Salix × rubens",
    "Populus tremula L'Hér.",
]
SCRIPT = """
library(ape)
for (file in commandArgs(TRUE)) {
  trees <- if (endsWith(file, "nex")) read.nexus(file) else read.tree(file)
  stopifnot(length(trees) == 5)
  for (n in seq_along(trees)) {
    tree <- trees[[n]]
    stopifnot(is.rooted(tree), is.binary(tree), is.ultrametric(tree))
    stopifnot(is.finite(pic(seq_len(Ntip(tree)), tree)))
    writeLines(paste(c(file, tree$tip.label), collapse = "\\t"), useBytes = TRUE)
  }
}
"""


@pytest.mark.filterwarnings("ignore::dendropy_ancestral.AncestralWarning")
def test_ape_reads_every_draw(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check = ["Rscript", "-e", "library(ape)"]
    if not shutil.which("Rscript") or subprocess.run(check, capture_output=True).returncode:
        pytest.skip("needs R with ape")
    (tmp_path / "in.tre").write_text(TREE)
    (tmp_path / "check.R").write_text(SCRIPT)
    commands = {"place": [], "synthesize": ["--dates", "in.tre", "--plain"]}
    expected = {}
    for names in (PLAIN, PLAIN + AWKWARD):
        (tmp_path / "list.txt").write_text("\n".join(names), encoding="utf-8")
        for command, options in commands.items():
            for file in (f"{command}{len(names)}.tre", f"{command}{len(names)}.nex"):
                words = [command, "in.tre", "--tips", "list.txt", "--replicates", "5", "-o", file]
                assert main(words + options) == 0
                expected[file] = {name.replace(" ", "_").replace("'", "\u2019") for name in names}
    done = subprocess.run(["Rscript", "check.R", *expected], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    rows = [line.split("\t") for line in done.stdout.splitlines()]
    assert len(rows) == 5 * len(expected)
    for file, *labels in rows:
        if file.endswith(".tre"):  # read.tree keeps the quotes that brackets need
            labels = [label.strip("'") if "(" in label else label for label in labels]
        assert set(labels) == expected[file]
