"""The compiled writer of one Newick tree."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from math import nan

from dendropy_ancestral._base.progress import allow_interrupt
from dendropy_ancestral._flat.packed import PackedLabels, make_room

Word = Callable[[str], str]


def spelled(label: str, underscores: bool, in_nexus: bool) -> str:
    """A label as a word of Newick or NEXUS: bare if every reader takes it so, else quoted.

    >>> spelled("Cooper's hawk", True, False), spelled("Mus musculus", True, False)
    ("'Cooper''s hawk'", 'Mus_musculus')
    """
    previous = " "
    has_blank = False
    for letter in label:
        if letter == " ":
            has_blank = True
            if previous == " " or not underscores:
                return quoted(label)
        elif (
            letter < " "
            or letter in "()[]{},:;'\"_=\\#$"
            or (in_nexus and letter in "/*`+-<>")
            or (letter > "~" and (letter.isspace() or letter in "\u200b\ufeff‘“"))
        ):
            return quoted(label)
        previous = letter
    if previous == " ":
        return quoted(label)
    return label.replace(" ", "_") if has_blank else label


def quoted(label: str) -> str:
    inside = label.replace("'", "''") if "'" in label else label
    return f"'{inside}'"


class NewickWriter:
    """If there is a `word`, it spells each label in place of `spelled`."""

    def __init__(
        self, labels: PackedLabels, underscores: bool, in_nexus: bool, word: Word | None
    ) -> None:
        self.labels, self.word = labels, word
        self.underscores, self.in_nexus = underscores, in_nexus
        self.out = bytearray()
        self.size = 0
        #: The last length and its text. In a dated tree, sibling tips have the same.
        self.length, self.length_text = nan, b""

    def text(
        self, parent: array[int], lengths: array[float] | None, comments: list[str | None] | None
    ) -> str:
        """A tree in preorder as Newick."""
        size = len(parent)
        for node in range(size):
            if node & 0xFFFF == 0xFFFF:
                allow_interrupt()
            next_parent = parent[node + 1] if node + 1 < size else -1
            if next_parent == node:
                self.add(ord("("))
                continue
            finished = node
            while True:  # the tip, then each clade that ends with it
                self.add_label(finished)
                if lengths is not None or comments is not None:
                    comment = None if comments is None else comments[finished]
                    self.add_branch(nan if lengths is None else lengths[finished], comment)
                finished = parent[finished]
                if finished == next_parent or finished < 0:
                    break
                self.add(ord(")"))
            self.add(ord(",") if next_parent >= 0 else ord(";"))
        return self.out[: self.size].decode("utf-8", "surrogatepass")

    def add(self, byte: int) -> None:
        if self.size == len(self.out):
            make_room(self.out, self.size + 1)
        self.out[self.size] = byte
        self.size += 1

    def add_label(self, node: int) -> None:
        start = self.labels.starts[node]
        if start >= 0 and self.word is None:
            self.add_plain_label(start)
        elif start != -1 and (label := self.labels.at(node)):
            word = self.word and self.word(label)
            self.add_text(word or spelled(label, self.underscores, self.in_nexus))

    def add_plain_label(self, start: int) -> None:
        """As `spelled` has it."""
        letters, end, is_quoted = self.labels.letters, start, False
        while letters[end]:
            if letters[end] == ord("_") or (letters[end] == ord(" ") and not self.underscores):
                is_quoted = True
            end += 1
        is_quoted = is_quoted or letters[start] == ord(" ") or letters[end - 1] == ord(" ")
        out, first = self.out, self.size + is_quoted
        self.size = first + end - start + is_quoted
        make_room(out, self.size)
        blank = ord(" ") if is_quoted else ord("_")
        for index in range(end - start):
            byte = letters[start + index]
            out[first + index] = blank if byte == ord(" ") else byte
        if is_quoted:
            out[first - 1] = out[self.size - 1] = ord("'")

    def add_branch(self, length: float, comment: str | None) -> None:
        is_nhx = comment is not None and comment.startswith("[&&NHX")
        if comment and not is_nhx:
            self.add_text(comment)
        if length == length:
            if length != self.length or not length:  # zero has two signs
                self.length, self.length_text = length, f":{length!r}".encode()
            self.add_bytes(self.length_text)
        if comment and is_nhx:
            self.add_text(comment)

    def add_text(self, text: str) -> None:
        self.add_bytes(text.encode("utf-8", "surrogatepass"))

    def add_bytes(self, data: bytes) -> None:
        out, at = self.out, self.size
        self.size += len(data)
        make_room(out, self.size)
        for index in range(len(data)):
            out[at + index] = data[index]
