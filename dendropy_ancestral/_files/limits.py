"""How large an input may be. The whole tree of life is 2.6 million nodes in 31 MB."""

from collections.abc import Iterator
from contextlib import contextmanager

from dendropy_ancestral._base.errors import InputError

#: Bytes of any file, after decompression.
MAX_BYTES = 4 << 30
#: Bytes of a tree file, after decompression. Places in it are kept as C integers.
MAX_TREE_BYTES = 1 << 30
#: A compressed file may grow to `ORDINARY_BYTES`, or to `MAX_EXPANSION` times its size.
ORDINARY_BYTES = 256 << 20
MAX_EXPANSION = 200
#: Nodes or lines of a table, and trees, in one file.
MAX_NODES = 25_000_000
MAX_TREES = 1_000_000


def _check(count: int, limit: int, name: str, unit: str, size: int = 1) -> None:
    if count > limit:
        raise InputError(
            f"{name} is too large: it holds more than the limit of {limit // size:,} {unit}. "
            "Check that it is the right file, or keep only the part that you need."
        )


def check_bytes(count: int, name: str, limit: int = MAX_BYTES) -> None:
    _check(count, limit, name, "MiB", 1 << 20)


def check_nodes(count: int, name: str, unit: str = "nodes") -> None:
    _check(count, MAX_NODES, name, unit)


def check_trees(count: int, name: str) -> None:
    _check(count, MAX_TREES, name, "trees")


def check_expansion(count: int, compressed: int, name: str) -> None:
    if count > max(ORDINARY_BYTES, MAX_EXPANSION * compressed):
        raise InputError(
            f"{name} is too large when decompressed: it grows past the limit of "
            f"{ORDINARY_BYTES >> 20:,} MiB and {MAX_EXPANSION} times its own size. "
            "If you trust the file, decompress it first."
        )


@contextmanager
def memory_guard(name: str) -> Iterator[None]:
    """Report a lack of memory while reading as a fault of the file's size."""
    try:
        yield
    except MemoryError as error:
        error.__traceback__ = None  # lets go of what was read, to make room for the message
        raise InputError(
            f"{name} is too large to read in the memory available. "
            "Keep only the part that you need, or raise the memory limit."
        ) from None
