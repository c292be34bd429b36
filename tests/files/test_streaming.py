"""A streamed file gives the trees that reading it whole gives."""

import gzip
import tracemalloc
import warnings

import pytest

from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._files.trees import streaming
from dendropy_ancestral._files.trees.streaming import TreeFile
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from tests.files.samples import DIALECTS, nexus

SAMPLE = "".join(f"tree s{n} [&lnP=-{n}] = [&R] ((1:{n},2[&r=1]:{n}):1,3:2);\n" for n in range(4))
TRANSLATE = "translate\n1 A_a,\n2 'B; b',\n3 C\n;\n"
STREAMED = [
    "((A,B),C);\n[&U] (A,\n  (B,C));\r\n('A;',(B,C));",
    "\ufeff(A,B);\n[a remark;\n(X,Y);\n](C,D);\n",
    nexus(TRANSLATE + SAMPLE, "begin taxa;\ntaxlabels A_a 'B; b' C;\nend;\n"),
    nexus(TRANSLATE + SAMPLE) + "begin trees;\ntranslate 1 X, 2 Y, 3 Z;\n" + SAMPLE + "end;",
    nexus(SAMPLE, "begin data;\ndimensions ntax=3 nchar=1;\nmatrix\nA 0\nB 1\nC 1\n;\nend;\n"),
]
HELD = ["2\n(A,B);\n(C,D);\n", "(A,B);(C,D);\n(E,F);\n", "g1: (A,B);\ng2: (C,D);\n", "(A,B);\n"]


def described(trees):
    return [
        (t.parent, t.labels, repr(t.lengths), t.comments, t.tree_comment, t.source, t.place(0))
        for t in trees
    ]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("text", STREAMED + HELD)
def test_the_trees_are_those_of_the_whole_file(text, pack, tmp_path):
    (path := tmp_path / "in").write_bytes(pack(text.encode()))
    whole, file = described(read_tree_file(path)), TreeFile(path)
    assert (len(file), bool(file._whole)) == (len(whole), text in HELD)
    for skip in range(len(whole) + 1):
        assert described(list(file.trees(skip))) == whole[skip:]
    later = TreeFile(path, burnin=0.5)
    assert described(later) == whole[len(whole) // 2 :] == whole[-len(later) :]


@pytest.mark.parametrize("text", STREAMED)
def test_wherever_the_chunks_end(text, tmp_path, monkeypatch):
    (path := tmp_path / "in").write_bytes(data := text.encode())
    monkeypatch.setattr(streaming, "byte_chunks", lambda _: (bytes([byte]) for byte in data))
    assert not TreeFile(path)._whole
    assert described(TreeFile(path).trees()) == described(read_tree_file(path))


def test_every_dialect(tmp_path):
    for case in DIALECTS:
        (path := tmp_path / "in").write_bytes(case["text"].encode(case.get("encoding", "utf-8")))
        with warnings.catch_warnings(record=True):
            warnings.simplefilter("always")
            assert described(TreeFile(path).trees()) == described(read_tree_file(path))


def test_a_fault_has_its_place_in_the_file_and_none_in_the_burn_in(tmp_path):
    (path := tmp_path / "in").write_text("(A,B);\n(A,B);\n(A,\nB b);\n(A,B);\n")
    with pytest.raises(InputError, match="tree 3, line 4, column 1: "):
        list(TreeFile(path).trees())
    assert len(list(TreeFile(path).trees(3))) == 1


def test_a_doubt_is_told_once(tmp_path):
    (path := tmp_path / "in").write_text("(A #1,B);\n" * 3)
    with pytest.warns(AncestralWarning, match="tree 1, .*PAML.*\n.*2 more") as caught:
        list(TreeFile(path).trees())
    assert len(caught) == 1


def test_no_tree_or_text_is_kept(tmp_path, monkeypatch):
    line = f"({','.join(f'tip{n}:1' for n in range(100))});\n".encode()
    (path := tmp_path / "in").write_bytes(line)
    monkeypatch.setattr(streaming, "byte_chunks", lambda _: [line] * 500)
    trees = TreeFile(path).trees()
    tracemalloc.start()
    count, (_, peak) = sum(1 for _ in trees), tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert count == 500
    assert peak < 250 * len(line)
