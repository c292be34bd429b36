"""The text of a tree file, and how messages point into it."""

from __future__ import annotations

from array import array
from collections.abc import Callable

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._files import limits
from dendropy_ancestral._flat.tree import FlatTree

#: A place in a file: an offset, its description, or a node of a tree that was added.
Where = int | str | tuple[FlatTree, int]


class Document:
    """A file's text, with the trees that have been read from it so far."""

    def __init__(self, text: str, name: str) -> None:
        self.text = text
        self.name = name
        self.trees: list[FlatTree] = []
        #: The file's trees so far, and its lines before the text, which may be one piece of it.
        self.count = self.earlier_lines = 0
        self._nodes = 0
        #: The title of the tree being read, which may be blank. None between trees.
        self._title: str | None = None
        #: For each kind of doubt, the first message and how many there are.
        self.doubts: dict[str, tuple[str, int]] = {}
        self._counted = (0, 1)  # an offset and its line, so that places in order cost one pass

    def continued(self, text: str) -> Document:
        """The document of the file's next piece, which shares this one's doubts."""
        following = Document(text, self.name)
        following.earlier_lines = self.earlier_lines + self.text.count("\n")
        following.count, following.doubts = self.count, self.doubts
        return following

    def begin_tree(self, title: str | None = None) -> None:
        self._title = title or ""

    def _source(self) -> str:
        """The file with the tree being read, as in ``birds.nex, tree 2 (con_50)``."""
        title = f" ({excerpt(self._title)[1:-1]})" if self._title else ""
        return self.name if self._title is None else f"{self.name}, tree {self.count + 1}{title}"

    def add_tree(self, tree: FlatTree) -> None:
        tree.title, tree.source, self._title = self._title or None, self._source(), None
        self.trees.append(tree)
        self.count += 1
        self._nodes += len(tree)
        limits.check_nodes(self._nodes, self.name)
        limits.check_trees(len(self.trees), self.name)

    def finish(self) -> list[FlatTree]:
        """The trees, after one warning for each kind of doubt."""
        for message, count in self.doubts.values():
            more = f"The file has {count - 1:,} more like it." if count > 1 else ""
            warn(message, more, changes_result=True)
        if self.count == 1:
            self.trees[0].source = self.name
        return self.trees

    def place(self, offset: int) -> str:
        known, line = self._counted if self._counted[0] <= offset else (0, 1)
        line += self.text.count("\n", known, offset)
        self._counted = (offset, line)
        column = offset - self.text.rfind("\n", 0, offset)
        return f"line {self.earlier_lines + line}, column {column}"

    def locator(self, offsets: array[int]) -> Callable[[int], str]:
        """A tree's `locate`, from the offset of each of its nodes."""
        return lambda node: self.place(offsets[node])

    def error(self, where: Where, problem: str, cure: str = "") -> InputError:
        if isinstance(where, tuple):
            source, place = where[0].source, where[0].place(where[1])
        else:
            source, place = self._source(), where if isinstance(where, str) else self.place(where)
        return InputError(f"{source}, {place}: {problem} {cure}".rstrip())

    def doubt(self, kind: str, where: Where, problem: str, cure: str = "") -> None:
        """Note a doubtful reading, of which `finish` warns."""
        message, count = self.doubts.get(kind) or (str(self.error(where, problem, cure)), 0)
        self.doubts[kind] = message, count + 1


def no_tree(name: str, reason: str) -> InputError:
    cure = "Trees are read from plain text in Newick, NEXUS, NeXML, PhyloXML or NexSON."
    return InputError(f"{name} holds no tree: {reason}. {cure}")


def excerpt(text: str, most: int = 60) -> str:
    """A piece of a file as a message shows it: short, on one line, in double quotes."""
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:most])
    return f'"{shown}{"..." if len(text) > most else ""}"'
