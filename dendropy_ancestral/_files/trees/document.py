"""The text of a tree file, and how messages point into it."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from functools import partial

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._files import limits
from dendropy_ancestral._flat.tree import FlatTree


class Document:
    """A file's text, with the trees that have been read from it so far."""

    def __init__(self, text: str, name: str) -> None:
        self.text = text
        self.name = name
        self.trees: list[FlatTree] = []
        #: The file's trees so far, and its lines before the text, which may be one piece of it.
        self.count = self.earlier_lines = 0
        #: Whether a PAML tag has been met that can be no part of a name.
        self.has_paml_tags = False
        self._nodes = 0
        #: The tree being read, as in ``tree 2 (con_50)``. Empty between trees.
        self._current = ""
        self._title: str | None = None
        #: For each kind of doubt, the first message and how many there are.
        self._doubts: dict[str, tuple[str, int]] = {}
        self._counted = (0, 1)  # an offset and its line, so that places in order cost one pass

    def continued(self, text: str) -> Document:
        """The document of the file's next piece, which shares this one's doubts."""
        following = Document(text, self.name)
        following.earlier_lines = self.earlier_lines + self.text.count("\n")
        following.count, following._doubts = self.count, self._doubts
        return following

    def begin_tree(self, title: str | None = None) -> None:
        self._title = title
        shown = excerpt(title)[1:-1] if title else ""
        self._current = f", tree {self.count + 1}" + (f" ({shown})" if title else "")

    def add_tree(self, tree: FlatTree) -> None:
        tree.title = self._title
        tree.source = self.name + self._current
        self.trees.append(tree)
        self._current = ""
        self.count += 1
        self._nodes += len(tree)
        limits.check_nodes(self._nodes, self.name)
        limits.check_trees(len(self.trees), self.name)

    def finish(self) -> list[FlatTree]:
        """The trees, after one warning for each kind of doubt."""
        for message, count in self._doubts.values():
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
        return partial(self._node_place, offsets)

    def _node_place(self, offsets: array[int], node: int) -> str:
        return self.place(offsets[node])

    def error(self, where: int | str, problem: str) -> InputError:
        """The error for a fault at an offset or a place."""
        place = where if isinstance(where, str) else self.place(where)
        return InputError(f"{self.name}{self._current}, {place}: {problem}")

    def doubt(self, kind: str, where: int | str | tuple[FlatTree, int], problem: str) -> None:
        """Note a doubtful reading at an offset, a place, or a node of a tree that was added."""
        message, count = self._doubts.get(kind, ("", 0))
        if isinstance(where, tuple):
            message = message or f"{where[0].source}, {where[0].place(where[1])}: {problem}"
        else:
            message = message or str(self.error(where, problem))
        self._doubts[kind] = message, count + 1


def no_tree(name: str, reason: str) -> InputError:
    return InputError(
        f"{name} holds no tree: {reason}. "
        "Trees are read from plain text in Newick, NEXUS, NeXML, PhyloXML or NexSON."
    )


def excerpt(text: str, most: int = 60) -> str:
    """A piece of a file as a message shows it: short, on one line, in double quotes."""
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:most])
    return f'"{shown}{"..." if len(text) > most else ""}"'
