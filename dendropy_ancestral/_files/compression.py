"""Decompress gzip, bzip2 and xz within the size limits.

The standard library's file objects take a damaged later stream for trailing garbage and
drop it silently, so its decompressors are driven directly.
"""

import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import IO, Any

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files import limits

_MAGIC = re.compile(rb"(?P<gzip>\x1f\x8b)|(?P<bzip2>BZh[1-9](?:1AY|\x17rE))|(?P<xz>\xfd7zXZ\0)")
_NOT_PADDING = re.compile(rb"[^\0]")
_FEED = 1 << 18
_CHUNK = 1 << 20
_ORDINARY_GROWTH = 12
_MOST_LAYERS = 3  # browsers sometimes compress a compressed download again


def is_compressed(stream: IO[bytes]) -> bool:
    """Whether a seekable stream holds compressed data. It is left at its start."""
    head = stream.read(16)
    stream.seek(0)
    return bool(_MAGIC.match(head))


def decompressed(data: bytes, name: str, limit: int) -> bytes:
    """The content of compressed data. Other data is returned as it is."""
    stored = len(data)
    for _ in range(_MOST_LAYERS):
        if _MAGIC.match(data):
            data = _expand(data, name, limit, stored)
    return data


def decompressed_chunks(data: bytes, name: str) -> Iterable[bytes]:
    """The content of compressed data, a piece at a time unless it was compressed twice."""
    chunks = filter(None, _chunks(data, name))
    first = next(chunks, b"")
    is_layered = _MAGIC.match(first)
    return [decompressed(data, name, limits.MAX_BYTES)] if is_layered else chain([first], chunks)


def decompressed_head(data: bytes, size: int) -> bytes:
    """As much of the first `size` bytes of content as the start of some data gives."""
    for _ in range(_MOST_LAYERS):
        if not _MAGIC.match(data):
            break
        chunks, data = _chunks(data, ""), b""
        with suppress(InputError, StopIteration):
            while len(data) < size:
                data += next(chunks)
    return data[:size]


def _expand(data: bytes, name: str, limit: int, stored: int) -> bytes:
    """Content that grows more than text does is first only counted, so a bomb is never held."""
    held = max(limits.ORDINARY_BYTES, _ORDINARY_GROWTH * stored)
    content, size = io.BytesIO(), 0
    for chunk in _chunks(data, name):
        size += len(chunk)
        limits.check_expansion(size, stored, name)
        limits.check_bytes(size, name, limit)
        if size <= held:
            content.write(chunk)
    if size > held:
        content = io.BytesIO()
        content.writelines(_chunks(data, name))
    return content.getvalue()


def _chunks(data: bytes, name: str) -> Iterator[bytes]:
    """The content of all the streams in the data, a bounded piece at a time."""
    at, magic = 0, _MAGIC.match(data)
    method = str(magic and magic.lastgroup)
    while start := _NOT_PADDING.search(data, at):
        at = start.start()
        stream, damage = _decompressor(method)
        chunk = b""
        while not stream.eof:
            if chunk:  # there may be more to come from what it was fed
                feed = getattr(stream, "unconsumed_tail", b"")
            elif at < len(data):
                feed = data[at : at + _FEED]
                at += len(feed)
            else:
                raise InputError(f"{name} is cut off: its {method} data ends early. Copy it again.")
            try:
                chunk = stream.decompress(feed, _CHUNK)
            except damage as error:
                raise InputError(
                    f"{name} is damaged: its {method} data cannot be read ({error}). Copy it again."
                ) from None
            yield chunk
        at -= len(stream.unused_data)


def _decompressor(method: str) -> tuple[Any, type[Exception]]:
    """A decompressor of one stream, and the error that it raises on damaged data."""
    if method == "gzip":
        import zlib

        return zlib.decompressobj(wbits=16 + zlib.MAX_WBITS), zlib.error
    if method == "bzip2":
        import bz2

        return bz2.BZ2Decompressor(), OSError
    import lzma

    return lzma.LZMADecompressor(lzma.FORMAT_XZ), lzma.LZMAError
