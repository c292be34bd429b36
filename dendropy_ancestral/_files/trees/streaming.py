"""The trees of a large file, such as a posterior sample, one at a time."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain

from dendropy_ancestral._files.source import AnyPath, byte_chunks, decode, display_name, read_head
from dendropy_ancestral._files.trees.document import Document
from dendropy_ancestral._files.trees.newick import read_newick
from dendropy_ancestral._files.trees.nexus import NexusReader
from dendropy_ancestral._files.trees.tree_file import format_of, read_tree_file
from dendropy_ancestral._flat.tree import FlatTree

_ONE_TREE = re.compile(rb"(?i)(?:\xef\xbb\xbf)?\s*(?:u?tree\s[^;]*?=\s*)?(?:\[[^\[\]]*\]\s*)*\(")
_QUOTED = re.compile(rb"'[^']*'|\[[^\[\]]*\]")
_SOME_TREE = {"newick": rb"\S", "nexus": rb"(?i)\bu?tree\s[^;]*="}


class TreeFile:
    """Streams Newick and NEXUS in which each tree ends a line. Any other file is held whole."""

    def __init__(self, path: AnyPath, burnin: float = 0) -> None:
        self.path, self.form, count = path, format_of(read_head(path, 1 << 16)) or "", 0
        for piece, is_tree in self._pieces() if self.form in _SOME_TREE else ():
            if not is_tree and re.search(_SOME_TREE[self.form], piece):
                count = 0
                break
            count += is_tree
        self._whole = read_tree_file(path) if count < 2 else []
        self._count = len(self._whole) or count
        self._burnin = int(self._count * burnin)

    def __len__(self) -> int:
        return self._count - self._burnin

    def __iter__(self) -> Iterator[FlatTree]:
        return self.trees(self._burnin)

    def trees(self, skip: int = 0) -> Iterator[FlatTree]:
        """All but the first few, which are not parsed. Doubtful readings are told at the end."""
        if self._whole:
            yield from self._whole[skip:]
            return
        document = Document("", display_name(self.path))
        nexus = NexusReader() if self.form == "nexus" else None
        for piece, is_tree in self._pieces():
            document = document.continued(decode(piece, document.name))
            if is_tree and document.count < skip:
                document.count += 1
            else:
                (nexus.read if nexus else read_newick)(document)
                yield from document.trees
                document.trees.clear()  # they refer to it, and a cycle would stay in memory
        if nexus:
            nexus.finish()
        document.finish()

    def _pieces(self) -> Iterator[tuple[bytes, bool]]:
        """The text, cut where a line ends a statement, and whether each piece is one tree."""
        held, last, depth, quotes = [], b"", 0, 0
        for chunk in chain(byte_chunks(self.path), [b""]):
            for line in chunk.splitlines(keepends=True) or [b""]:
                held.append(line)
                last, quotes = line.rstrip()[-1:] or last, quotes + line.count(b"'")
                depth += line.count(b"(") + line.count(b"[") - line.count(b")") - line.count(b"]")
                is_end = last == b";" and line.endswith(b"\n") and not (depth or quotes % 2)
                if is_end or not chunk:
                    piece, held, last = b"".join(held), [], b""
                    bare = _QUOTED.sub(b"", piece) if piece.count(b";") > 1 else b""
                    yield piece, bare.count(b";") < 2 and bool(_ONE_TREE.match(piece))
