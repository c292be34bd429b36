"""What the command says, and what it leaves behind when it is stopped."""

import gzip
from pathlib import Path

import pytest

from dendropy_ancestral._base import progress
from dendropy_ancestral._base.errors import warn
from dendropy_ancestral._cli.main import main
from dendropy_ancestral._cli.terminal import Terminal

PLACE = "place mega.tre --tips list.txt"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("mega.tre").write_text("((Salix_alba:10,Salix_nigra:10):30,Populus_tremula:40);")
    Path("list.txt").write_text("Salix alba\nSalix caprea\nPopulus tremula\n")

    def command(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return command


@pytest.mark.parametrize(
    ("is_verbose", "expected"),
    [
        (False, ["warning: grave", "warning: slight", "(--verbose says more about 1 warning)"]),
        (True, ["warning: grave", "warning: slight", "    why"]),
    ],
)
def test_warnings_that_change_the_result_come_first(is_verbose, expected, capsys):
    terminal = Terminal()
    with terminal.listening(is_verbose):
        warn("slight", "why")
        warn("grave", changes_result=True)
    terminal.say("Summary")
    assert capsys.readouterr().err.splitlines() == [*expected, "Summary"]


def test_an_interrupted_run_leaves_the_old_output(run, monkeypatch):
    def interrupt(stage, done, total):
        if done == 20:
            raise KeyboardInterrupt

    Path("out.tre").write_text("(old,tree);")
    monkeypatch.setattr(progress, "report", interrupt)
    assert run(f"{PLACE} --replicates 50 -o out.tre --tip-placements p.tsv")[0] == 130
    assert sorted(path.name for path in Path().iterdir()) == ["list.txt", "mega.tre", "out.tre"]
    assert Path("out.tre").read_text() == "(old,tree);"


def test_draws_are_compressed_as_they_come(run):
    written = run(f"{PLACE} --replicates 30 --seed 1")[1]
    run(f"{PLACE} --replicates 30 --seed 1 -o out.tre.gz")
    assert (gzip.decompress(Path("out.tre.gz").read_bytes()).decode(), written.count(";")) == (
        written,
        30,
    )


@pytest.mark.parametrize(
    "line", ["date mega.tre", "supertree mega.tre", "synthesize mega.tre --tips list.txt"]
)
def test_a_plain_tree_has_no_comments(run, line):
    assert "[&" in run(f"{line} --dates mega.tre")[1]
    status, written, _ = run(f"{line} --dates mega.tre --plain")
    assert (status, "Salix_alba:" in written, "[" in written) == (0, True, False)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("synthesize mega.tre --replicates 3", "--replicates needs a --tips"),
        ("synthesize mega.tre --tips list.txt --replicates 3", "--dates"),
        ("synthesize mega.tre --tips list.txt --replicates 3 --counts", "describes one tree"),
        ("synthesize mega.tre --burnin 10%", "--burnin needs a --dates"),
        ("place mega.tre mega.tre --tips list.txt", "--graft"),
        (f"{PLACE} --figure out.doc", "pdf"),
        (f"{PLACE} --methods list.txt", "also an input"),
    ],
)
def test_options_that_do_not_go_together(run, line, words):
    status, written, said = run(line)
    assert (status, written, words in said) == (2, "", True)
