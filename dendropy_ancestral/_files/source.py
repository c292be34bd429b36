"""From a path to text, however the file was compressed and saved."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any, BinaryIO

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._base.reads import note_read
from dendropy_ancestral._files import compression, limits
from dendropy_ancestral._files.signatures import binary_kind

AnyPath = str | os.PathLike[str]

#: What `reading_ahead` has begun: a thread that is named by its file, and a list for the content.
_ahead: ContextVar[tuple[Any, list[bytes]] | None] = ContextVar("ahead", default=None)
_SUFFIXES = (".gz", ".bz2", ".xz")
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32LE"),  # before UTF-16LE, whose mark it starts with
    (codecs.BOM_UTF32_BE, "UTF-32BE"),
    (codecs.BOM_UTF16_LE, "UTF-16LE"),
    (codecs.BOM_UTF16_BE, "UTF-16BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
#: Unmarked encodings, by which of every four bytes are zero in mostly Latin text.
_WIDE = {(1, 2, 3): "UTF-32LE", (0, 1, 2): "UTF-32BE", (1, 3): "UTF-16LE", (0, 2): "UTF-16BE"}
_XML_ENCODING = rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']((?i:iso|windows|cp|latin|mac)[\w-]*)"
# UTF-8's accented Latin letters and punctuation: byte runs that cp1252 text never has.
_SURELY_UTF8 = rb"[\xc3-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]"


class _Listed(str):
    """A path, and the shorter name that it goes by."""

    name: str


def listed_path(folder: AnyPath, entry: str) -> str:
    """The path of a list's or folder's entry. Under an absolute `folder`, it is called `entry`."""
    path = _Listed(re.sub(r"(?<![^/])\./+", "", os.path.join(folder, os.path.expanduser(entry))))
    path.name = entry if os.path.isabs(folder) else str(path)
    return path


def display_name(path: AnyPath) -> str:
    """How messages name a file."""
    if isinstance(path, _Listed):
        return path.name
    name = os.fsdecode(path)
    return "standard input" if name == "-" else name


def read_text(path: AnyPath) -> str:
    """The text of a file, or of standard input for ``-``."""
    return decode(read_bytes(path), display_name(path))


def read_bytes(path: AnyPath, limit: int = limits.MAX_BYTES) -> bytes:
    """The content of a file, or of standard input for ``-``, decompressed if need be."""
    name = display_name(path)
    note_read(path)
    ahead = _ahead.get()
    if ahead and ahead[0].name == os.fspath(path):
        thread, content = ahead
        thread.join()
        if content:
            return content.pop()
    with limits.memory_guard(name):
        return compression.decompressed(_stored_bytes(path, name, limit), name, limit)


@contextmanager
def reading_ahead(paths: Iterable[AnyPath | None]) -> Iterator[None]:
    """Decompress the largest of some files on a second thread, while the block reads the others.

    The standard library lets go of the GIL for that. If the thread fails, `read_bytes` reads the
    file again, so errors come in their order. ``DENDROPY_ANCESTRAL_THREADS=1`` turns it off.
    """
    names = [os.fspath(path) for path in paths if path]
    names = [name for name in names if name.endswith(_SUFFIXES) and os.path.isfile(name)]
    if not names or os.environ.get("DENDROPY_ANCESTRAL_THREADS") == "1":
        yield
        return
    from threading import Thread

    name, content = max(names, key=os.path.getsize), []

    def read() -> None:
        with suppress(InputError):
            content.append(read_bytes(name, limits.MAX_TREE_BYTES))

    thread = Thread(target=read, name=name, daemon=True)  # Ctrl-C does not wait for a daemon
    thread.start()
    token = _ahead.set((thread, content))
    try:
        yield
    finally:
        _ahead.reset(token)


def byte_chunks(path: AnyPath) -> Iterator[bytes]:
    """The content of a regular file in pieces of up to 1 MB, decompressed if need be."""
    name = display_name(path)
    note_read(path)
    try:
        with open(path, "rb") as file:
            if compression.is_compressed(file):
                yield from compression.decompressed_chunks(file.read(), name)
            else:
                yield from iter(lambda: file.read(1 << 20), b"")
    except OSError as error:
        raise InputError(f"cannot read {name}: {_why_unreadable(path, error)}") from None


def read_head(path: AnyPath, size: int) -> str:
    """About the first `size` letters of a file, quietly. Empty if it is no regular file."""
    try:
        if not os.path.isfile(path):
            return ""
        with open(path, "rb") as file:
            data = compression.decompressed_head(file.read(size), size)
    except (OSError, ValueError):
        return ""
    text = data.decode(_encoding(data), "replace").lstrip("\ufeff")
    return "" if binary_kind(data) else text.replace("\r\n", "\n").replace("\r", "\n")


def _stored_bytes(path: AnyPath, name: str, limit: int) -> bytes:
    try:
        if os.fspath(path) != "-":
            with open(path, "rb") as file:
                size = os.fstat(file.fileno()).st_size
                limits.check_bytes(size, name, limit)
                return file.read() if size and file.seekable() else _drain(file, name, limit)
        if sys.stdin is None:
            raise OSError("it is closed")
        if not hasattr(sys.stdin, "buffer"):  # replaced by a text stream, as in a notebook
            return sys.stdin.read().encode()
        return _drain(sys.stdin.buffer, name, limit)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {name}: {_why_unreadable(path, error)}") from None


def _drain(stream: BinaryIO, name: str, limit: int) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(1 << 20):
        content.write(chunk)
        limits.check_bytes(content.tell(), name, limit)
    return content.getvalue()


def _why_unreadable(path: AnyPath, error: Exception) -> str:
    if os.path.isdir(path):
        return "it is a folder. Name the files in it."
    if isinstance(error, FileNotFoundError):
        return "there is no such file."
    return f"{getattr(error, 'strerror', None) or error}."


def decode(data: bytes, name: str) -> str:
    r"""Text from bytes, without a byte-order mark and with ``\n`` for every line end.

    >>> decode("Aloë\r\n".encode("utf-16"), "plants.txt")
    'Aloë\n'
    """
    if kind := binary_kind(data):
        raise InputError(f"{name} seems to be {kind}, not text. Unpack it or save it as text.")
    with limits.memory_guard(name):
        text = _characters(data, name).lstrip("\ufeff").rstrip("\x1a")  # DOS ends with Ctrl-Z
        if "\r" in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise _not_text(name, text[: text.index("\0")])
    return text


def _encoding(data: bytes) -> str:
    marked = next((found for mark, found in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    zeros = tuple(at for at in range(4) if 2 * data[at:4096:4].count(0) > len(data[at:4096:4]))
    return marked or _WIDE.get(zeros, "UTF-8")


def _characters(data: bytes, name: str) -> str:
    encoding = _encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
    if encoding != "UTF-8":
        raise InputError(
            f"{name}, {_place_after(before)}: the text is not valid {encoding}, so the file "
            "is damaged or cut off. Copy it again, or save it as UTF-8."
        )
    if b"\0" in data:
        raise _not_text(name, data[: data.index(b"\0")].decode("latin-1"))
    if declared := re.match(_XML_ENCODING, data[:200]):  # XML that names a legacy encoding
        with suppress(LookupError, UnicodeError):
            return data.decode(declared[1].decode())
    return _legacy_text(data, name, before)


def _legacy_text(data: bytes, name: str, before: str) -> str:
    """Text that stops being UTF-8 after `before`, with a warning that names the guess."""
    is_cp1252 = not any(byte in data for byte in b"\x81\x8d\x8f\x90\x9d")
    codec, assumed = ("cp1252", "cp1252 (Windows)") if is_cp1252 else ("mac_roman", "Mac Roman")
    if re.search(_SURELY_UTF8, data):  # files of both kinds were joined
        strays = bytes(range(128, 256)).decode("cp1252", "replace")
        text = data.decode("utf-8", "surrogateescape").translate(dict(enumerate(strays, 0xDC80)))
        assumed = "UTF-8 mixed with cp1252 (Windows)"
    else:
        text = data.decode(codec)
    around = text[max(0, len(before) - 20) : len(before) + 20]
    word = re.findall(r"[\w .-]*[^\0-\x7f][\w .-]*", around) or [around]
    warn(
        f"{name}, {_place_after(before)}: read as {assumed}, which gives {word[0].strip()!r}; "
        "if that is wrong, save the file as UTF-8",
        "The file is not UTF-8, and does not say what it is, so its encoding is a guess.",
    )
    return text


def _not_text(name: str, before: str) -> InputError:
    return InputError(
        f"{name}, {_place_after(before)}: a zero byte, so the file seems to be binary data or "
        "damaged, not text. Check that it is the right file."
    )


def _place_after(before: str) -> str:
    line = 1 + max(before.count("\n"), before.count("\r"))
    column = len(before) - max(before.rfind("\n"), before.rfind("\r"))
    return f"line {line}, column {column}"
