"""Compression, encodings and limits."""

import bz2
import gzip
import io
import lzma
import random
import signal
import subprocess
import sys
import threading

import pytest

from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._cli.main import main
from dendropy_ancestral._files import compression, limits
from dendropy_ancestral._files.source import (
    byte_chunks,
    decode,
    read_bytes,
    read_text,
    reading_ahead,
)
from dendropy_ancestral._files.trees.tree_file import parse_trees, read_tree_file
from tests.files.samples import phyloxml

TEXT = "(Aloë,'Bird’s nest');\n(A,B);\n"
compressions = pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (tmp_path / "in.tre").write_bytes(data)
        return tmp_path / "in.tre"

    return save


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode(encoding, mark, line_end):
    assert decode((mark + TEXT.replace("\n", line_end)).encode(encoding), "in") == TEXT


@pytest.mark.parametrize(
    ("data", "text", "assumed"),
    [
        (TEXT.encode("cp1252"), TEXT, "line 1, column 5: .*cp1252.*'Aloë'"),
        ("Cortès".encode("mac_roman"), "Cortès", "Mac Roman"),
        (TEXT.encode() + TEXT.encode("cp1252"), 2 * TEXT, "line 3, column 5: .*mixed"),
    ],
)
def test_a_legacy_encoding_is_named(data, text, assumed):
    with pytest.warns(AncestralWarning, match=assumed):
        assert decode(data, "in") == text


def test_xml_names_its_own_encoding():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Dvořák</a>'
    assert decode(text.encode("iso-8859-2"), "in") == text


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (TEXT.encode("utf-16")[:-1], "line 2, column 7: .*not valid UTF-16"),
        (b"(A,B);\n(C\0\0\0\0", "line 2, column 3: a zero byte"),
        (b"PK\x03\x04\xff", "ZIP"),
    ],
)
def test_what_is_not_text(data, cause):
    with pytest.raises(InputError, match=cause):
        decode(data, "in")


@compressions
def test_streams_in_a_row_and_inside_each_other(compress, saved):
    content = random.Random(0).randbytes(100_000) + b"a" * 3_000_000
    stream = compress(content)
    assert read_bytes(saved(stream + bytes(4) + stream + bytes(8))) == 2 * content
    assert read_bytes(saved(gzip.compress(stream))) == content


@compressions
def test_a_cut_off_stream(compress, saved):
    with pytest.raises(InputError, match=r"in\.tre is cut off"):
        read_bytes(saved(compress(TEXT.encode())[:-3]))


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"(A,B);"))))
    assert read_tree_file("-")[0].source == "standard input"
    with pytest.raises(InputError, match="standard input holds no tree: it is empty"):
        read_tree_file("-")


def test_unreadable_paths(tmp_path):
    with pytest.raises(InputError, match=r"absent\.tre: there is no such file"):
        read_text(tmp_path / "absent.tre")
    with pytest.raises(InputError, match="it is a folder"):
        read_text(tmp_path)


@pytest.mark.parametrize("store", [bytes, gzip.compress])
def test_the_limit_on_bytes(store, saved):
    path = saved(store(b"a" * 1000))
    assert len(read_bytes(path, 1000)) == 1000
    with pytest.raises(InputError, match="too large"):
        read_bytes(path, 999)


def test_past_the_ordinary_size_only_a_modest_expansion_is_read(monkeypatch, saved):
    monkeypatch.setattr(limits, "ORDINARY_BYTES", 1000)
    content = random.Random(0).randbytes(5000)
    assert read_bytes(saved(gzip.compress(content))) == content
    with pytest.raises(InputError, match="200 times its own size"):
        read_bytes(saved(gzip.compress(bytes(1_000_000))))


def test_the_limits_on_nodes_and_trees(monkeypatch):
    monkeypatch.setattr(limits, "MAX_NODES", 6)
    monkeypatch.setattr(limits, "MAX_TREES", 2)
    assert len(parse_trees("(A[,,;],'B,,;');(C,D);", "in")) == 2
    for text in ("(A,B);(C,D,E);", """("'",B,C,D,E,F);""", phyloxml("<clade>" * 7)):
        with pytest.raises(InputError, match="limit of 6 nodes"):
            parse_trees(text, "in")
    with pytest.raises(InputError, match="limit of 2 trees"):
        parse_trees("A;B;C;", "in")


@pytest.mark.parametrize(
    "doctype",
    [
        '[<!ENTITY a "lol"><!ENTITY e "&a;&a;&a;">]',
        '[<!ENTITY e SYSTEM "names.txt">]',
        'SYSTEM "names.dtd"',
        '[<!ATTLIST clade a CDATA "lol">]',
    ],
)
def test_xml_expansion_is_refused(doctype):
    text = f"<!DOCTYPE phyloxml {doctype}>" + phyloxml("<clade><name>&e;</name></clade>")
    with pytest.raises(InputError, match=r"line \d, column \d+: .*refused.*expansion"):
        parse_trees(text, "in")


CAPPED = """
import resource, sys
from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.trees.tree_file import read_tree_file
resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[2]) << 20,) * 2)
try:
    read_tree_file(sys.argv[1])
except InputError as error:
    print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory cap")
@pytest.mark.parametrize(
    ("megabytes", "cap", "cause"), [(5000, 600, "limit of"), (200, 150, "memory available")]
)
def test_refusal_under_a_memory_cap(megabytes, cap, cause, saved):
    path = saved(gzip.compress(b"(" * 10_000_000) * (megabytes // 10))
    run = subprocess.run([sys.executable, "-c", CAPPED, path, str(cap)], capture_output=True)
    assert cause in run.stdout.decode()
    assert run.stderr == b""


@pytest.mark.parametrize(
    "compress", [bytes, gzip.compress, bz2.compress, lambda x: gzip.compress(gzip.compress(x))]
)
def test_pieces_add_up_to_the_content(compress, saved):
    content = b"".join(b"(t%d,u);\n" % number for number in range(100_000))
    assert b"".join(byte_chunks(saved(compress(content)))) == content


def test_one_thread_or_two_give_the_same_bytes(tmp_path, monkeypatch):
    studies, taxonomy = tmp_path / "studies.tre.gz", tmp_path / "taxonomy.tre.xz"
    studies.write_bytes(gzip.compress(b"((a,c),b);((a,b),d);"))
    taxonomy.write_bytes(lzma.compress(b"((a,b,e)X,(c,d)Y)Z;"))
    expand, readers, written = compression._expand, [], []

    def noted(*arguments):
        readers.append(threading.get_ident())
        return expand(*arguments)

    monkeypatch.setattr(compression, "_expand", noted)
    for threads in 1, 2:
        readers.clear()
        monkeypatch.setenv("DENDROPY_ANCESTRAL_THREADS", str(threads))
        output = tmp_path / f"{threads}.tre"
        assert (
            main(["synthesize", str(studies), "--taxonomy", str(taxonomy), "-o", str(output)]) == 0
        )
        assert (len(readers), len(set(readers))) == (2, threads)
        written.append(output.read_bytes())
    assert written[0] == written[1]


def test_a_damaged_file_that_is_read_ahead_fails_in_its_turn(tmp_path):
    path = tmp_path / "in.tre.xz"
    path.write_bytes(lzma.compress(b"(a,b);")[:-9])
    with reading_ahead([path, None]), pytest.raises(InputError, match="is cut off"):
        read_bytes(path)


@pytest.mark.skipif(sys.platform == "win32", reason="no signal can be sent to a thread")
def test_ctrl_c_does_not_wait_for_the_second_thread(tmp_path, monkeypatch):
    path, begun, released = tmp_path / "in.tre.xz", threading.Event(), threading.Event()
    path.write_bytes(lzma.compress(b"(a,b);"))
    finished = []

    def slow(*_):
        begun.wait()
        released.wait(0.05)  # until the main thread is waiting
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        finished.append(released.wait(10))
        return b""

    def read():
        begun.set()
        read_bytes(path)

    monkeypatch.setattr(compression, "_expand", slow)
    monkeypatch.delenv("DENDROPY_ANCESTRAL_THREADS", raising=False)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with reading_ahead([path]), pytest.raises(KeyboardInterrupt):
            read()
        assert not finished
    finally:
        released.set()
        signal.signal(signal.SIGINT, previous)
