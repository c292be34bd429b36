"""What a run was asked and which files it read, so that it can be repeated and spares them."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class FileStamp(NamedTuple):
    """A file as it was when it was read."""

    #: As the user gave it.
    name: str
    path: str
    #: Its size and its time of change, or None if it is no regular file.
    state: tuple[int, int] | None

    def checksum(self) -> str:
        """Its SHA-256 in hexadecimal. It is blank for a stream, or if the file has changed."""
        import hashlib

        if self.state is None or self.state != _state(self.path):
            return ""
        digest = hashlib.sha256()
        with open(self.path, "rb") as file:
            while chunk := file.read(1 << 20):
                digest.update(chunk)
        return digest.hexdigest()


class Provenance(NamedTuple):
    """What it takes to repeat a run."""

    #: The command's words, less the program's name.
    command: tuple[str, ...] = ()
    #: Or the function, and the source text of each argument that is not at its default.
    function: str = ""
    arguments: Mapping[str, str] = {}
    #: By the names that the user gave.
    files: Mapping[str, FileStamp] = {}

    @property
    def paths(self) -> list[str]:
        return [file.path for file in self.files.values()]


_files: ContextVar[dict[str, FileStamp] | None] = ContextVar("files", default=None)


def note_read(path: str | os.PathLike[str]) -> None:
    """Whatever opens an input calls this."""
    files, name = _files.get(), os.fsdecode(path)
    if files is not None and name != "-":
        absolute = os.path.join(os.getcwd(), name)
        files.setdefault(absolute, FileStamp(name, absolute, _state(name)))


@contextmanager
def noting_reads() -> Iterator[dict[str, FileStamp]]:
    """A dict that gains each file that is read within the block, by its absolute path."""
    files: dict[str, FileStamp] = {}
    token = _files.set(files)
    try:
        yield files
    finally:
        _files.reset(token)
        if (outer := _files.get()) is not None:
            outer.update(files | outer)


def _state(path: str) -> tuple[int, int] | None:
    if not os.path.isfile(path):
        return None
    status = os.stat(path)
    return status.st_size, status.st_mtime_ns
