"""The files of a folder, a ZIP archive or a tar archive, read within the size limits."""

import io
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import IO

from dendropy_ancestral._base import progress
from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._base.reads import note_read
from dendropy_ancestral._base.record import Record
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.compression import decompressed, is_compressed
from dendropy_ancestral._files.source import decode, read_bytes
from dendropy_ancestral._files.tables.table import TextTable

_PIECE = 1 << 18  # so that the cells of a piece stay in the cache while they are read
_MOST_MEMBERS = 100_000


class Member(Record):
    """One file. Its stream is seekable, and its text may be read any number of times."""

    name: str
    size: int
    open: Callable[[], IO[bytes]]
    #: The text from the first piece on that is not plain UTF-8.
    _rest: str = ""
    #: Compressed content is held until it has been read to its end.
    _unpacked: bytes | None = None

    def head(self) -> bytes:
        with _damage_reported(self.name), self.open() as stream:
            return stream.read(512)

    def table(self, separator: str = "", quote: str = '"') -> TextTable:
        return TextTable(self.name, self, separator, quote, self.size)

    def chunks(self) -> Iterator[bytes]:
        """Its content, in pieces that end with a line."""
        limits.check_bytes(self.size, self.name)
        with _damage_reported(self.name), self.open() as stored:
            if self._unpacked is None and is_compressed(stored):
                self._unpacked = decompressed(stored.read(), self.name, limits.MAX_BYTES)
            stream = stored if self._unpacked is None else io.BytesIO(self._unpacked)
            size = len(self._unpacked) if self._unpacked else self.size
            lines = stream.read(_PIECE).count(b"\n")
            if 2 * lines * size > limits.MAX_NODES * min(size, _PIECE):
                # Its start suggests too many lines, so count them before any is kept.
                while chunk := stream.read(_PIECE):
                    lines += chunk.count(b"\n")
                    limits.check_nodes(lines, self.name, "lines")
            stream.seek(0)
            while chunk := stream.read(_PIECE) + stream.readline(_PIECE):
                progress.report(f"Reading {os.path.basename(self.name)}", stream.tell(), size)
                yield chunk
        self._unpacked = None

    def __iter__(self) -> Iterator[str]:
        """Its text, in pieces of whole lines."""
        chunks = self.chunks()
        for done, chunk in enumerate(chunks):
            if _is_utf8(chunk) and (len(chunk) <= _PIECE or chunk.endswith(b"\n")):
                yield decode(chunk, self.name)
                continue
            if not self._rest:  # the blank lines keep the places in messages right
                lines = sum(read.count(b"\n") for read in islice(self.chunks(), done))
                self._rest = decode(b"".join([b"\n" * lines, chunk, *chunks]), self.name)[lines:]
            at = 0
            while at < len(self._rest):
                start, at = at, self._rest.find("\n", at + _PIECE) + 1 or len(self._rest)
                yield self._rest[start:at]
            return


#: Files by their path in a folder or archive, with slashes.
Bundle = dict[str, Member]


def _is_utf8(chunk: bytes) -> bool:
    try:
        return b"\0" not in chunk and (chunk.isascii() or bool(chunk.decode()))
    except UnicodeDecodeError:
        return False


def plain_name(path: str) -> str:
    """A file's name in lower case, without its folder or a suffix of compression."""
    return re.sub(r".*[/\\]|\.(?:gz|bz2|xz)$", "", path.lower())


def find_member(bundle: Bundle, *names: str) -> str:
    """The path of the least nested file that has one of some plain names, or a blank."""
    paths = [path for path in bundle if plain_name(path) in names]
    return min(paths, key=lambda path: (path.count("/"), path), default="")


def _stored(path: str) -> Member:
    def opened() -> IO[bytes]:
        note_read(path)
        return open(path, "rb")

    return Member(path, os.path.getsize(path), opened)


def file_member(path: str, name: str) -> Member:
    """A file as it is stored if it is plain, and otherwise its content in memory."""
    if path != "-" and os.path.isfile(path) and not is_compressed(io.BytesIO(_stored(path).head())):
        return _stored(path)
    return held_member(read_bytes(path), name)


def held_member(data: bytes, name: str) -> Member:
    return Member(name, len(data), partial(io.BytesIO, data))


def folder_bundle(folder: str, depth: int) -> Bundle:
    """The files of a folder, and of those in it down to a depth."""
    bundle = {}
    with _damage_reported(folder), os.scandir(folder or os.curdir) as entries:
        for entry in (x for x in entries if not _is_clutter(x.name)):
            path = os.path.join(folder, entry.name)
            if entry.is_file():
                bundle[entry.name] = _stored(path)
            elif depth and entry.is_dir() and os.access(path, os.R_OK):
                inner = folder_bundle(path, depth - 1)
                bundle.update({f"{entry.name}/{below}": inner[below] for below in inner})
    return bundle


@contextmanager
def archive_bundle(archive: Member) -> Iterator[Bundle | None]:
    """The files of an archive, or None if it is not one. Nothing is unpacked to disk."""
    head = archive.head()
    is_zip, is_tar = head.startswith((b"PK\3\4", b"PK\5\6")), head[257:262] == b"ustar"
    with archive.open() as stream:
        with _damage_reported(archive.name):
            files = _zip_files if is_zip else _tar_files
            found = files(archive, stream) if is_zip or is_tar else ()
            named = [x for x in found if not _is_clutter(x.name)]
        bundle = {x.name: Member(f"{archive.name}/{x.name}", x.size, x.open) for x in named}
        yield bundle if is_zip or is_tar else None


def _zip_files(archive: Member, stream: IO[bytes]) -> Iterator[Member]:
    import zipfile

    def open_checked(info: zipfile.ZipInfo) -> IO[bytes]:
        opened[info.filename] = info.file_size  # a member never yields more than it states
        limits.check_expansion(sum(opened.values()), archive.size, archive.name)
        return file.open(info)

    file, opened = zipfile.ZipFile(stream), dict[str, int]()
    for info in file.infolist():
        if not info.is_dir():
            yield Member(info.filename, info.file_size, partial(open_checked, info))


def _tar_files(archive: Member, stream: IO[bytes]) -> Iterator[Member]:
    import tarfile

    file = tarfile.TarFile(fileobj=stream)
    for count, info in enumerate(file):
        if count > _MOST_MEMBERS:
            raise InputError(f"{archive.name} holds more than {_MOST_MEMBERS:,} files; unpack it")
        if info.isfile() and not info.issparse():
            path = info.name.removeprefix("./")
            yield Member(path, info.size, partial(file.fileobject, file, info))


def _is_clutter(path: str) -> bool:
    return path.startswith("__MACOSX") or path.rpartition("/")[2].startswith((".", "~$"))


@contextmanager
def _damage_reported(name: str) -> Iterator[None]:
    """Archives report damage by many unrelated exceptions, so all but ours are caught."""
    try:
        yield
    except (InputError, MemoryError, Warning):
        raise
    except Exception as error:
        if isinstance(error, PermissionError | FileNotFoundError):
            raise InputError(f"cannot read {name}: {error.strerror}.") from None
        raise InputError(f"{name} is damaged or cut off ({error}). Copy it again.") from None
