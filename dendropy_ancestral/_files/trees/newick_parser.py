"""The compiled parser of one Newick tree, in a Newick or a NEXUS file.

It is the package's own because DendroPy's recurses over depth and is quadratic in degree.
Rare forms are left to `newick_extras`, and the wording of errors to `newick_faults`.
"""

import re
from array import array
from math import nan

from dendropy_ancestral._base.progress import allow_interrupt
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.trees import newick_extras as extras
from dendropy_ancestral._files.trees import newick_faults as faults
from dendropy_ancestral._files.trees.document import Document
from dendropy_ancestral._flat.arrays import IntList
from dendropy_ancestral._flat.packed import PackedLabels, label_at, make_room
from dendropy_ancestral._flat.tree import FlatTree

#: What each byte means in a plain label, or zero: first in a bare one, then in a quoted one.
_PLAIN = re.sub(rb"[^\w.]", b"\0", bytes(range(256))).replace(b"_", b" ")
_PLAIN += re.sub(rb"[^\w. ]", b"\0", bytes(range(256)))


def is_blank(letter: str) -> bool:
    if letter < "\x85":
        return "\0" < letter <= " "
    return letter in "\x85\xa0\u200b\u2028\u2029\ufeff"


def ends_word(letter: str) -> bool:
    return letter <= " " or letter in "(),:;[]'"


def unquoted(text: str, start: int, end: int) -> str:
    """The text of a quoted word, in which a doubled quote stands for one."""
    word = text[start + 1 : end - 1]
    if text[start] == "'":
        return word.replace("''", "'") if "'" in word else word
    return word.replace('""', '"')


class NewickParser:
    """Reads trees from a document. After each, `end` is the offset behind its semicolon."""

    def __init__(self, document: Document, in_nexus: bool = False) -> None:
        self.document = document
        self.text = document.text
        self.size = len(self.text)
        self.in_nexus = in_nexus
        self.end = 0
        self.parent = IntList()
        self.offsets = IntList()
        #: The parts of the tree's `PackedLabels`.
        self.starts = IntList()
        self.letters = bytearray()
        self.others: list[str] = []
        self.letter_count = 0
        #: A stretch of the text as bytes, which are faster to scan, and its offset.
        self.window, self.window_start = b"", 0
        self.lengths = array("d", [nan])
        #: As long as is needed to hold the last comment.
        self.comments: list[str | None] = []
        #: Nodes whose comments may hold a support or a label.
        self.telling: list[int] = []
        #: Nodes whose label may end in a PAML tag: of this tree, and of each earlier one.
        self.with_tags: list[int] = []
        self.tagged: list[tuple[FlatTree, list[int]]] = []
        self.check_size()

    def check_size(self) -> None:
        """Refuse a text past the limits before anything is built from it."""
        if self.size <= limits.MAX_TREES:
            return
        name, text = self.document.name, self.text
        trees = text.count(";")
        may_have_too_many = self.size > 2 * limits.MAX_NODES  # a node takes at least two letters
        nodes = trees + text.count(",") + text.count("(") if may_have_too_many else 0
        if nodes > limits.MAX_NODES or trees > limits.MAX_TREES:
            text = re.sub(r"\[[^]]*]?|'[^']*'?", "", text)  # comments and quotes do not count
            trees = text.count(";")
            limits.check_nodes(trees + text.count(",") + text.count("("), name)
            limits.check_trees(trees, name)

    def parse(self, at: int) -> FlatTree:
        """The tree that starts at an offset."""
        self.parent.size = self.offsets.size = self.starts.size = self.letter_count = 0
        self.letters, self.others = bytearray(), []
        self.has_lengths = self.has_bare_blanks = self.has_quoted_blanks = False
        clade = -1  # the innermost one that is still open
        while True:
            node = self.parent.size
            letter = self.peek(at)
            if letter == "[" or is_blank(letter):
                at = self.skip_in_node(node, at)
                letter = self.peek(at)
            if node & 0xFFFF == 0xFFFF:
                allow_interrupt()
                limits.check_nodes(node, self.document.name)
            self.parent.push(clade)
            self.offsets.push(at)
            self.starts.push(-1)
            if letter == "(":
                clade = node
                at += 1
                continue
            start = at
            at = self.read_node(node, at, True)
            while (letter := self.peek(at)) == ")" and clade >= 0:
                node = clade
                clade = self.parent.items[node]
                start = at + 1
                at = self.read_node(node, start, False)
            if letter == "," and clade >= 0:
                at += 1
            elif clade < 0 and (letter == ";" or at == self.size):
                self.end = min(at + 1, self.size)
                return self.finished_tree()
            else:
                opened = self.offsets.items[clade] if clade >= 0 else -1
                is_tip = node + 1 == self.parent.size
                raise faults.unexpected(self.document, self.skip(start), at, opened, is_tip)

    def finished_tree(self) -> FlatTree:
        tree = FlatTree(self.parent.to_array(), [])
        del self.letters[self.letter_count :]
        tree.set_packed_labels(PackedLabels(self.starts.to_array(), self.letters, self.others))
        tree.locate = self.document.locator(self.offsets.to_array())
        tree.underscores = False if self.has_quoted_blanks else self.has_bare_blanks or None
        if self.has_lengths:
            self.make_room_for_length(self.parent.size)
            tree.lengths = array("d")
            tree.lengths.frombytes(memoryview(self.lengths)[: self.parent.size].cast("B"))
            self.lengths = array("d", [nan])
        if self.comments:
            self.comments.extend([None] * (self.parent.size - len(self.comments)))
            extras.read_comments(tree, self.comments, self.telling)
            self.comments, self.telling = [], []
        if self.with_tags:
            self.tagged.append((tree, self.with_tags))
            self.with_tags = []
        return tree

    def read_node(self, node: int, at: int, is_tip: bool) -> int:
        """Read a node's label, length, comments and tags. Returns where they end."""
        letter = self.peek(at)
        start = self.skip_in_node(node, at) if letter == "[" or is_blank(letter) else at
        at = self.read_label(node, start, is_tip)
        if self.starts.items[node] != -1:
            self.offsets.items[node] = start
        has_length = False
        while True:
            letter = self.peek(at)
            if letter in ",);":
                break
            if letter == ":" and not has_length:
                has_length = True
                end = self.read_length(node, start, self.skip_in_node(node, at + 1))
            elif letter == "[" or is_blank(letter):
                end = self.skip_in_node(node, at)
            else:
                label = label_at(self.starts.items[node], self.letters, self.others)
                end = extras.tag_end(self.document, at, label)
                if end == at:
                    break
            at = end
        if is_tip and self.starts.items[node] == -1 and letter in (",);" if node else ";\0"):
            raise faults.empty_tip(self.document, start)
        return at

    def read_label(self, node: int, start: int, is_tip: bool) -> int:
        letter = self.peek(start)
        if letter in ",):":
            return start
        if letter in "'\"":
            end = self.read_plain_label(node, start + 1, True) if letter == "'" else start
            return end + 1 if end > start + 1 else self.read_quoted_label(node, start)
        end = self.read_plain_label(node, start, False)
        if end == start:
            end = self.read_bare_label(node, start)
        if end == start:
            return end
        before = self.peek(max(start - 1, 0))
        if is_tip and before == "," and node > 0 and ("0" <= letter <= "9" or letter == "_"):
            self.check_comma(start, end)
        if (before in " ]" or self.peek(end) == "[") and self.touches_brackets(start, end):
            faults.check_brackets_in_name(self.document, start, end)
        return end

    def read_plain_label(self, node: int, start: int, is_quoted: bool) -> int:
        """Pack the label and return its end, or return `start` if it is not plain."""
        if not self.window_start <= start < self.window_start + len(self.window) - 256:
            stretch = self.text[start : start + 0x4000].encode("ascii", "replace")
            self.window, self.window_start = stretch + b"\0", start
        if len(self.letters) < self.letter_count + 256:
            make_room(self.letters, self.letter_count + 256)
        window, letters, table = self.window, self.letters, _PLAIN
        first, count, row = start - self.window_start, self.letter_count, 256 * is_quoted
        size, doubles_at, has_blank = 0, 0, False
        while (byte := table[row + window[first + size]]) and size < 255:
            letters[count + size] = byte
            size += 1
            if byte == ord(" ") or byte == ord("_"):
                if doubles_at == size:
                    return start
                doubles_at, has_blank = size + 1, has_blank or byte == ord(" ")
        if not size or not self.ends_label(start + size, is_quoted):
            return start
        letters[count + size] = 0
        self.starts.items[node], self.letter_count = count, count + size + 1
        self.has_quoted_blanks = self.has_quoted_blanks or (has_blank and is_quoted)
        self.has_bare_blanks = self.has_bare_blanks or (has_blank and not is_quoted)
        return start + size

    def ends_label(self, at: int, is_quoted: bool) -> bool:
        letter = self.peek(at)
        if is_quoted:
            return letter == "'" and self.peek(at + 1) in ",):;"
        return letter in ",):;" or (letter == "[" and self.peek(at + 1) == "&")

    def read_bare_label(self, node: int, start: int) -> int:
        text = self.text
        end = start
        has_underscore = may_be_gtdb = may_have_tag = False
        while end < self.size:
            letter = text[end]
            if ends_word(letter) or (letter in "{<" and extras.is_brace_tag(text, end)):
                break
            if letter == "_":
                may_be_gtdb = may_be_gtdb or (end == start + 2 and text[start + 1] == "_")
                has_underscore = True
            may_have_tag = may_have_tag or letter in "#$"
            end += 1
        while end > start and is_blank(text[end - 1]):
            end -= 1
        if end == start:
            return end
        label = text[start:end]
        if self.in_nexus and self.peek(end) == "[" and self.peek(end + 1) != "&":
            end = faults.end_of_split_word(self.document, start, end)
            label = extras.without_comments(text[start:end])
            has_underscore = "_" in label
        if text[start] in "‘“" and text[end - 1] in "’”":
            faults.note_curly_quotes(self.document, start, end)
        if may_be_gtdb:
            label = extras.blanked(label)
            self.has_bare_blanks = self.has_bare_blanks or " " in label
        elif has_underscore:
            label = label.replace("_", " ")
            self.has_bare_blanks = True
        if may_have_tag and not self.in_nexus:
            self.with_tags.append(node)
        self.keep_label(node, label)
        return end

    def read_quoted_label(self, node: int, start: int) -> int:
        end = self.quote_end(start)
        label = unquoted(self.text, start, end)
        self.has_quoted_blanks = self.has_quoted_blanks or " " in label
        if "\n" in label:
            faults.check_quote_over_lines(self.document, start, end)
        if label:
            self.keep_label(node, label)
        return end

    def keep_label(self, node: int, label: str) -> None:
        self.starts.items[node] = -2 - len(self.others)
        self.others.append(label)

    def touches_brackets(self, start: int, end: int) -> bool:
        """Whether a comment next to a bare label could be meant as a part of it."""
        text = self.text
        if text[end - 1] == "_" and self.peek(end) == "[":
            return True
        if start > 1 and text[start - 1] == " ":
            start -= 1
        return start > 1 and text[start - 1] == "]" and text[start - 2].islower()

    def check_comma(self, start: int, end: int) -> None:
        """Look out for a comma that belongs to a name or a number, and so makes a false tip."""
        if self.text[start] == "_":
            faults.check_comma_in_name(self.document, start, end)
            return
        at = start - 2
        while at > 0 and "0" <= self.text[at] <= "9":
            at -= 1
        if at == start - 2:
            return
        if self.text[at] in ":- ]" and self.peek(end) != ":":
            faults.check_comma_in_length(self.document, start, end)
        elif self.text[at] == ")" and self.text[at + 1] == "0" and not self.in_nexus:
            faults.check_comma_in_support(self.document, at + 1, end)

    def read_length(self, node: int, label_start: int, start: int) -> int:
        end = start
        while not ends_word(self.peek(end)) and self.text[end] not in "{<#$\xa0":
            end += 1
        word = self.text[start:end]
        try:
            length = nan if "_" in word else float(word)
        except ValueError:
            length = nan
        if length == length:
            self.make_room_for_length(node)
            self.lengths[node] = length
            self.has_lengths = True
        elif word.lower() not in extras.NO_LENGTH:
            raise faults.bad_length(self.document, label_start, start, end)
        return end

    def make_room_for_length(self, node: int) -> None:
        if node >= len(self.lengths):
            longer = array("d", [nan]) * (2 * node + 64)
            memoryview(longer)[: len(self.lengths)] = memoryview(self.lengths)
            self.lengths = longer

    def skip_in_node(self, node: int, at: int) -> int:
        """As `skip`, but the node, unless it is -1, keeps the comments."""
        while True:
            letter = self.peek(at)
            if letter == "[":
                end = self.comment_end(at)
                if node >= 0:
                    self.keep_comment(node, self.text[at:end])
                at = end
            elif is_blank(letter):
                at += 1
            else:
                return at

    def keep_comment(self, node: int, comment: str) -> None:
        while len(self.comments) <= node:
            self.comments.append(None)
        earlier = self.comments[node]
        self.comments[node] = comment if earlier is None else earlier + comment
        if comment[1] != "&" or "name=" in comment or "label=" in comment or "support=" in comment:
            self.telling.append(node)

    def peek(self, at: int) -> str:
        """The letter at an offset, or NUL past the end."""
        if at < self.size:
            return self.text[at]
        return "\0"

    def skip(self, at: int) -> int:
        """The next offset that is in no blank and no comment."""
        return self.skip_in_node(-1, at)

    def comment_end(self, start: int) -> int:
        """The offset behind the comment that opens at `start`. Comments nest."""
        depth, at = 0, start
        is_annotation = self.peek(start + 1) == "&"
        while at < self.size:
            letter = self.text[at]
            if letter == "[":
                depth += 1
            elif letter == "]":
                depth -= 1
                if depth == 0:
                    return at + 1
            elif letter == '"' and is_annotation and self.text[at - 1] == "=":
                close = at + 1  # a quoted value may hold brackets
                while self.peek(close) not in '"\n\0':
                    close += 1
                if self.peek(close) == '"' and self.peek(close + 1) in ",]":
                    at = close
            at += 1
        raise faults.unclosed_comment(self.document, start)

    def quote_end(self, start: int) -> int:
        """The offset behind the quoted word that opens at `start`."""
        quote = self.text[start : start + 1]
        at = self.text.find(quote, start + 1)
        while at >= 0:
            if self.peek(at + 1) != self.text[start]:
                return at + 1
            at = self.text.find(quote, at + 2)
        raise faults.unclosed_quote(self.document, start)
