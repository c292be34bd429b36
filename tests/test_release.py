"""What was written against a release, or stored with one, still works."""

import base64
import csv
import doctest
import io
import json
import pickle
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

import dendropy_ancestral
from dendropy_ancestral._cli.main import main
from tests.support.shared import CASES, ROOT
from tests.support.surface import surface

COMMIT = "8dabc32"
#: Each was written by that release itself.
STORED, SECOND = (json.loads((CASES / f"release-0.{n}.json").read_text()) for n in (1, 2))
NOW = surface(SECOND["surface"]["commands"])


def released(kind):
    """Each function, class or command of each release: its name, and that release's surface."""
    pairs = [(name, r["surface"]) for r in (STORED, SECOND) for name in r["surface"][kind]]
    return pytest.mark.parametrize(("name", "then"), pairs, ids=[name for name, _ in pairs])


def check_parameters(now, then):
    """New ones need a default, and may not shift a positional one."""
    assert [old for old in then if old not in now] == []
    positional = [old for old in then if old[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    assert all(new in then or new[2] is not None for new in now)


@released("functions")
def test_a_function_keeps_its_signature(name, then):
    check_parameters(NOW["functions"][name], then["functions"][name])


@released("classes")
def test_a_class_keeps_its_members_and_bases(name, then):
    assert set(then["bases"][name]) <= set(NOW["bases"][name])
    for member, parameters in then["classes"][name].items():
        now = NOW["classes"][name][member]
        if parameters is None:
            assert now is None
        else:
            check_parameters(now, parameters)


@released("commands")
def test_a_command_keeps_its_flags(name, then):
    flags = then["commands"][name]
    assert {flag: NOW["commands"][name].get(flag) for flag in flags} == flags


def table(text):
    return list(csv.reader(io.StringIO(text), delimiter="\t"))


@pytest.mark.parametrize("run", STORED["runs"], ids=lambda run: run["output"])
def test_an_output_keeps_its_keys_and_columns(run, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in STORED["files"].items():
        (tmp_path / name).write_text(text)
    main(run["arguments"].split())
    now = (
        capsys.readouterr().out if run["output"] == "-" else (tmp_path / run["output"]).read_text()
    )
    if run["text"].startswith("{"):
        assert json.loads(run["text"]).items() <= json.loads(now).items()
    elif run["output"].endswith(".tsv"):
        then = table(run["text"])
        assert [row[: len(then[0])] for row in table(now)] == then
    else:
        assert now == run["text"]


def test_stored_pickles_open():
    conflict, error, change = pickle.loads(STORED["pickled"].encode("latin-1"))
    assert (conflict.trees, conflict.taxa) == ([0, 1], ["a", "b", "c"])
    assert [tree.as_string("newick") for tree in conflict.subtrees] == [
        "[&R] ((a,b),c);\n",
        "[&R] ((a,c),b);\n",
    ]
    assert str(error.conflict) == str(conflict)
    assert change == dendropy_ancestral.NameChange(0, "one.tre", "a", "synonym", ("A",), False)


def unpickled(name):
    return pickle.loads(base64.b64decode(SECOND["pickled"][name]))


def test_stored_rows_open():
    for row, (kind, fields) in zip(unpickled("rows"), SECOND["rows"], strict=True):
        assert type(row) is getattr(dendropy_ancestral, kind)
        assert json.loads(json.dumps(row[: len(fields)])) == list(fields.values())
        assert row._fields[: len(fields)] == tuple(fields)


def test_stored_conflicts_open():
    conflicts = unpickled("conflicts")
    assert list(map(str, conflicts)) == SECOND["conflicts"]
    assert [len(conflict.subtrees) for conflict in conflicts] == [2, 2]
    assert str(unpickled("error").conflict) == SECOND["conflicts"][0]
    assert unpickled("dropped").tips == ["a", "c"]


def test_stored_native_trees_open_whole(capsys):
    for tree in unpickled("trees"):
        dendropy_ancestral.write_tree(tree, "-")
    assert capsys.readouterr().out == "".join(SECOND["trees"])
    assert tree.rooting.rooted_by == "outgroup"


@pytest.fixture
def second_job(tmp_path, monkeypatch):
    """The arguments of a job of the second release, in a folder with its files."""
    monkeypatch.chdir(tmp_path)
    for name, text in SECOND["files"].items():
        Path(name).write_text(text)
    return [*SECOND["arguments"].split(), "-o", "out.tre"]


def test_a_stored_dated_tree_opens_whole(second_job):
    Path("stored.tre").write_text(SECOND["outputs"]["-o"])
    dendropy_ancestral.write_tree(dendropy_ancestral.read_trees("stored.tre"), "again.tre")
    assert Path("again.tre").read_text() == SECOND["outputs"]["-o"]


@pytest.mark.parametrize("flag", sorted(SECOND["outputs"].keys() - {"-o"}))
def test_a_table_keeps_its_columns_and_may_replace_a_stored_one(flag, second_job):
    Path("table.tsv").write_text(SECOND["outputs"][flag])
    assert main([*second_job, flag, "table.tsv"]) == 0
    header = table(SECOND["outputs"][flag])[0]
    assert table(Path("table.tsv").read_text())[0][: len(header)] == header


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    """The release's manual, examples and their tests, without its package."""
    parts = ["README.md", "docs", "examples", "tests/support/shared.py"]
    parts += ["tests/test_manual.py", "tests/test_examples.py"]
    try:
        archive = subprocess.check_output(["git", "archive", COMMIT, *parts], cwd=ROOT)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"this copy has no git history back to {COMMIT}")
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        for member in filter(tarfile.TarInfo.isfile, files):
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(files.extractfile(member).read())
    return folder


def test_its_examples_and_shell_sessions_run_unchanged(release):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:hypothesispytest", "tests"]
    done = subprocess.run(command, cwd=release, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_the_python_of_its_manual_runs_unchanged(release):
    script = (
        "import doctest, pathlib, dendropy_ancestral as package\n"
        "for page in pathlib.Path('../../docs').glob('*.rst'):\n"
        f"    print(*doctest.testfile(str(page), False, globs=dict(vars(package)),"
        f" optionflags={doctest.ELLIPSIS}))"
    )
    folder = release / "examples" / "data"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=folder, capture_output=True, text=True
    )
    words = done.stdout.split()
    assert (done.returncode, set(words[::2])) == (0, {"0"}), done.stdout + done.stderr
    assert sum(map(int, words[1::2])) > 40
