"""Write files so that an old one is replaced only by a complete new one."""

from __future__ import annotations

import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.source import AnyPath

COMPRESSED_SUFFIXES = (".gz", ".bz2", ".xz")
#: Text may come in pieces, which are written as they are made.
Content = str | bytes | Iterable[str]
_Data = tuple[str, Iterable[bytes]]  # an output's name and its bytes


def write_text(path: AnyPath, text: Content) -> None:
    """Write UTF-8 text, compressed if the suffix says so. ``-`` is standard output."""
    write_texts([(path, text)])


def write_texts(outputs: Iterable[tuple[AnyPath, Content]]) -> None:
    """Write several (path, text) pairs. No file is replaced unless all are complete."""
    named = ((os.fsdecode(path), text) for path, text in outputs)
    with _staging((name, _encoded(name, text)) for name, text in named) as (files, streams):
        for name, data in streams:
            with _as_input_error(name):
                _write_stream(name, data)
        for target, (name, temporary) in files.items():
            with _as_input_error(name):
                os.replace(temporary, target)


def check_writable(*paths: AnyPath) -> None:
    """Fail now, before long work, if these outputs could not all be written."""
    with _staging((os.fsdecode(path), ()) for path in paths):
        pass


@contextmanager
def _staging(outputs: Iterable[_Data]) -> Iterator[tuple[dict[str, tuple[str, str]], list[_Data]]]:
    """Each real path's name and temporary file, which lasts for the block; and the streams."""
    files: dict[str, tuple[str, str]] = {}
    streams = []
    try:
        for name, data in outputs:
            with _as_input_error(name):
                if _is_stream(name):
                    streams.append((name, data))
                    continue
                target = _replaceable(name)
                if target in files:
                    cure = "give each output a file of its own"
                    raise InputError(f"cannot write {name} twice: {cure}.")
                folder, file = os.path.split(target)
                temporary = os.path.join(folder, f".{file[:40]}.{os.urandom(6).hex()}.tmp")
                files[target] = name, temporary
                _stage(temporary, target, data)
        yield files, streams
    finally:
        for _, temporary in files.values():
            with suppress(OSError):
                os.unlink(temporary)


@contextmanager
def _as_input_error(name: str) -> Iterator[None]:
    try:
        yield
    except (BrokenPipeError, InputError):  # a reader that left early is the caller's to handle
        raise
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"cannot write {name}: its folder does not exist.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot write {name}: {reason}.") from None


def _encoded(name: str, content: Content) -> Iterator[bytes]:
    pieces = [content] if isinstance(content, str | bytes) else content
    compressor = _compressor(os.path.splitext(name)[1].lower())
    for piece in pieces:
        data = piece if isinstance(piece, bytes) else piece.encode("utf-8", "backslashreplace")
        yield compressor.compress(data) if compressor else data
    if compressor:
        yield compressor.flush()


def _compressor(suffix: str) -> Any:
    if suffix == ".gz":
        import zlib

        return zlib.compressobj(6, wbits=31)  # gzip's format, with no date in its header
    if suffix == ".bz2":
        import bz2

        return bz2.BZ2Compressor()
    if suffix == ".xz":
        import lzma

        return lzma.LZMACompressor(preset=2)  # the default takes several times as long
    return None


def _descriptor(name: str) -> int | None:
    """The open file that a name such as /dev/stdout stands for."""
    if found := re.fullmatch(r"/(?:dev|proc/self)/fd/(\d+)", name):
        return int(found[1])
    return {"/dev/stdout": 1, "/dev/stderr": 2}.get(name)


def _is_stream(name: str) -> bool:
    """Whether a name is a pipe, a device or an open file, none of which can be replaced."""
    if name == "-" or _descriptor(name) is not None:
        return True
    return os.path.exists(name) and not os.path.isfile(name) and not os.path.isdir(name)


def _write_stream(name: str, data: Iterable[bytes]) -> None:
    if sys.stdout is not None:
        sys.stdout.flush()
    if name != "-":
        descriptor = _descriptor(name)  # opening it anew would empty a file opened by >>
        with open(name if descriptor is None else os.dup(descriptor), "wb") as stream:
            stream.writelines(data)
    elif sys.stdout is None:
        raise OSError("standard output is closed")
    elif hasattr(sys.stdout, "buffer"):
        for piece in data:
            rest = memoryview(piece)
            while rest:  # an unbuffered stream may take only a part
                rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    else:
        sys.stdout.writelines(map(bytes.decode, data))


def _replaceable(name: str) -> str:
    """The real path behind any links, if a new file may take its place."""
    target = os.path.realpath(name)
    if os.path.isdir(target) or name.endswith(("/", os.sep)):
        raise InputError(f"cannot write {name or repr(name)}: it is a folder. Name a file in it.")
    if os.path.exists(target) and not os.access(target, os.W_OK):
        raise InputError(f"cannot write {name}: it is read-only.")
    return target


def _stage(temporary: str, target: str, data: Iterable[bytes]) -> None:
    with open(temporary, "xb") as file:
        with suppress(FileNotFoundError, PermissionError):  # some file systems have no modes
            os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
        file.writelines(data)
