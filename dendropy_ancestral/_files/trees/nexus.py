"""A NEXUS file: the trees of its TREES blocks, and the lists of taxa that name their nodes."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cached_property, partial
from itertools import pairwise, takewhile

from dendropy_ancestral._base.errors import counted, listed
from dendropy_ancestral._files.trees import newick_faults as faults
from dendropy_ancestral._files.trees.document import Document, excerpt, no_tree
from dendropy_ancestral._files.trees.newick_extras import read_marks, truth, without_comments
from dendropy_ancestral._files.trees.newick_parser import NewickParser
from dendropy_ancestral._files.trees.nexus_taxa import Namer, Names, Word, folded, translation

_BLOCKS_WITH_TAXA = ("taxa", "data", "characters", "unaligned", "distances")
_KEYWORD = re.compile(r"[^\s,;=*()\[\]]+|.", re.DOTALL)
#: In a list of taxa, programs leave all other punctuation unquoted.
_NAME = re.compile(r"[^\s,;\[]+|.", re.DOTALL)
_END_COMMENT_OR_QUOTE = re.compile(r"""[;\[]|(?<![^\s=,(])['"]""")
_FIRST_COMMAND = re.compile(r"(?i)begin(?![^\s;\[])|u?tree(?=[\s\[][^=;\n]{0,200}=\s*[(\[])|\Z")
_LOOSE_WORD = re.compile(r"[^\s;\[]+|.", re.DOTALL)
_TREE_BODY = re.compile(r"\A\(|=\s*(?:\[[^\[\]]*\]\s*)*\(|^[ \t]*\(.*,", re.MULTILINE)
#: A set of states in brackets is one state of a matrix.
_STATES = r"[({][^(){};]*[)}]"
_CELL = re.compile(rf"(?:[^\s,;\[({{]+|{_STATES}|[({{])+|.", re.DOTALL)
#: Commands are not read word by word, since the symbols of a FORMAT may be punctuation.
_SETTING = r"""(\w+)(?:\s*=\s*('(?:[^']|'')*'|"[^"]*"|[^\s,;]*))?"""


class _Words:
    """A position in a NEXUS file, moved word by word past blanks and comments."""

    def __init__(self, document: Document) -> None:
        self.document, self.text, self.at = document, document.text, 0
        self.parser = NewickParser(document, True)

    def next(self, pattern: re.Pattern[str] = _KEYWORD) -> Word:
        text, start = self.text, self.parser.skip(self.at)
        if text.startswith(("'", '"'), start):
            self.at = self.parser.quote_end(start)
            if text.find("\n", start, self.at) >= 0:
                faults.check_quote_over_lines(self.document, start, self.at)
        else:
            self.at = found.end() if (found := pattern.match(text, start)) else start
        return Word(text[start : self.at], start)

    def next_name(self) -> Word:
        """A word of a list of taxa, which a comment does not split."""
        word = self.next(_NAME)
        if not (word.is_quoted or word.raw in (",", ";")):
            self.at = faults.end_of_split_word(self.document, word.start, self.at)
            word = Word(without_comments(self.text[word.start : self.at]), word.start)
        end = self.parser.comment_end(self.at) if self.text.startswith("[&", self.at) else self.at
        return Word(word.raw, word.start, self.text[self.at : end])

    def rest_of_command(self, read: Callable[[], Word] | None = None) -> list[Word]:
        """The words before the next semicolon, each from `read` if that is given."""
        words = iter(read or self.next, None)
        return list(takewhile(lambda word: word.raw not in (";", ""), words))

    def skip_command(self) -> None:
        """Move behind the next semicolon that is in no comment and no quote."""
        text = self.text
        while (found := _END_COMMENT_OR_QUOTE.search(text, self.at)) and found[0] != ";":
            start, is_quote = found.start(), found[0] != "["
            self.at = self.parser.quote_end(start) if is_quote else self.parser.comment_end(start)
            if is_quote and re.search(r"(?i)\n[ \t]*begin\s+trees\s*;", text[start : self.at]):
                raise faults.unclosed_quote(self.document, start)
        self.at = found.end() if found else len(text)


class _Block:
    """What a block has said so far. A matrix is read only if a tree needs its taxa."""

    def __init__(self, earlier: _Block | None = None) -> None:
        #: Between blocks there is no kind.
        self.kind, self.place, self.title = "", "the file", ""
        #: The last block before it that declares taxa.
        self.earlier = earlier
        #: Those of DIMENSIONS, FORMAT, LINK and PROPERTIES, in lower case.
        self.settings: dict[str, str] = {}
        self.labels = Names()
        self.matrix: _Words | None = None
        self.link: Names | None = None
        self.keys = Names()

    def is_on(self, *keys: str) -> bool:
        return any(self.settings.get(key, "no") != "no" for key in keys)

    def _number(self, key: str) -> int | None:
        text = self.settings.get(key, "")
        return int(text) if re.fullmatch("[0-9]{1,9}", text) else None

    @cached_property
    def taxa(self) -> Names:
        taxa, expected = self.labels, self._number("ntax")
        if self.matrix and not taxa.names:
            taxa = Names(self._rows(self.matrix))
            is_sound = len(taxa.names) == expected
            has_names = is_sound and not all(map(str.isdigit, taxa.names))
            if self.earlier and self.earlier.labels.names and not has_names:
                return self.earlier.taxa
            if not is_sound:
                cure = "Correct them, or add a TAXA block before it."
                taxa.fault = f"The matrix does not have NTAX rows of NCHAR states. {cure}"
        elif expected not in (None, len(taxa.names)):
            names = counted(len(taxa.names), "name")
            cure = "Correct NTAX, or put single quotes around each name that has a space."
            taxa.fault = f"NTAX is {expected}, but the list of taxa holds {names}. {cure}"
        return taxa

    def _rows(self, matrix: _Words) -> list[Word]:
        """The names in the matrix: by counting states if that works out, else one a line."""
        cells = matrix.rest_of_command(partial(matrix.next, _CELL))
        if self.kind == "unaligned":  # its rows end with commas
            return cells[:1] + [cell for before, cell in pairwise(cells) if before.raw == ","]
        by_word = self.is_on("tokens") or self.settings.get("datatype") == "continuous"
        rows, missing = [], 0
        for cell in () if self.is_on("interleave") else cells:
            if missing:
                missing -= 1 if by_word else len(re.sub(_STATES, "?", cell.raw))
            else:
                rows.append(cell)
                missing = self._number("nchar") or 0
        if missing or len(rows) != self._number("ntax"):
            gaps = (matrix.text[a.start + len(a.raw) : b.start] for a, b in pairwise(cells))
            rows = cells[:1] + [x for x, gap in zip(cells[1:], gaps, strict=True) if "\n" in gap]
        return list({row.name: row for row in rows}.values())


class NexusReader:
    """Adds the trees of a NEXUS file to its document, command by command."""

    def __init__(self) -> None:
        self.block = _Block()
        #: The blocks that have declared taxa.
        self.lists: list[_Block] = []
        #: How many TAXA blocks there have been since the last tree.
        self.new_lists = 0
        self.namer: Namer | None = None

    def read(self, document: Document) -> None:
        """Read the whole file, or its next piece."""
        self.document = document
        self.words = words = _Words(document)
        if self.namer:
            self.namer.document = document
        while (word := self._next_command()).raw:
            command, block = word.raw.lower(), self.block
            if command in ("begin", "end", "endblock"):
                self._next_block(word)
            elif command in ("tree", "utree") and block.kind in ("trees", ""):
                self._read_tree(word)
            elif command == "translate" and block.kind == "trees":
                self._finish_naming()
                block.keys = translation(self.document, words.rest_of_command(words.next_name))
            elif command == "taxset" and block.earlier:
                block.earlier.labels.sets.add(folded(words.next().name))
                words.skip_command()
            elif command != ";":
                self._read_other_command(word)
        if self.namer:
            self.namer.finish()

    def finish(self) -> None:
        if not self.document.count:
            found = re.findall(r"\bBEGIN\s+([^\s;]{1,60})\s*;", self.document.text.upper())
            kinds = listed(list(dict.fromkeys(found))) or "none"
            reason = f"it is a NEXUS file with no TREE command (its blocks: {kinds})"
            raise no_tree(self.document.name, reason)
        if self.block.kind == "trees":
            problem = f"{self.block.place} has no END, so the file may be cut off. Check it."
            self.document.doubt("end", len(self.document.text), problem)

    def _next_command(self) -> Word:
        """The first word of the next command. Between blocks, any other text is passed over."""
        words, text, skip = self.words, self.words.text, self.words.parser.skip
        while not self.block.kind and not _FIRST_COMMAND.match(text, start := skip(words.at)):
            if text[start] == "(" and text[start - 1] == "\n":
                cure = "Move it into a TREES block, as TREE name = (...); or a file of its own."
                raise self.document.error(start, "a tree stands outside every block.", cure)
            words.at = next(_LOOSE_WORD.finditer(text, start)).end()
        return words.next()

    def _next_block(self, command: Word) -> None:
        """End the open block, and begin another if the command is BEGIN."""
        block = self.block
        are_new = block.kind == "data" or "newtaxa" in block.settings or not block.earlier
        has_rows = not block.is_on("transpose", "nolabels") and block.settings.get("labels") != "no"
        if block.labels.names or (are_new and has_rows and block.matrix):
            self.lists.append(block)
            self.new_lists += block.kind == "taxa"
        self._finish_naming()
        self.block = block = _Block(next(reversed(self.lists), None))
        if command.raw.lower() == "begin":
            kind, line = self.words.next().raw, self.document.place(command.start).partition(",")[0]
            block.kind, block.place = kind.lower(), f"the {kind.upper()} block at {line}"
            if self.words.next().raw != ";":
                problem = f"BEGIN {excerpt(kind)} needs a semicolon."
                raise self.document.error(command.start, problem)

    def _finish_naming(self) -> None:
        if self.namer:
            self.namer.finish()
            self.namer, self.new_lists = None, 0

    def _link(self, command: Word, title: str) -> None:
        self._finish_naming()
        if linked := [block for block in self.lists if folded(block.title) == folded(title)]:
            self.block.link = linked[-1].taxa
            return
        titles = [excerpt(block.title) for block in self.lists if block.title]
        cure = f"Link to {listed(titles)}" if titles else "Give the TAXA block that TITLE"
        problem = f"LINK names {excerpt(title)}, which is the title of no list of taxa. {cure}."
        is_plain = len(self.lists) == 1 and not titles
        self.block.link = self.lists[0].taxa if is_plain else Names(fault=problem)
        if self.lists:
            self.document.doubt("link", command.start, problem)

    def _read_other_command(self, word: Word) -> None:
        """Take what a command says of taxa. Pass over the rest, unless a tree would be lost."""
        words, block, start = self.words, self.block, self.words.at
        command = word.raw.lower() if block.kind in (*_BLOCKS_WITH_TAXA, "trees") else ""
        if command == "taxlabels" and block.kind != "trees":
            labels = words.rest_of_command(words.next_name)
            block.labels = Names([label for label in labels if label.raw != ","])
        elif command == "title":
            block.title = " ".join(word.name for word in words.rest_of_command())
        else:
            words.skip_command()
        text = words.text[start : words.at]
        if command == "matrix":
            block.matrix = _Words(Document(text, self.document.name))
        elif command in ("dimensions", "format", "link", "properties"):
            block.settings |= re.findall(_SETTING, without_comments(text.lower()))
        if command == "link" and block.kind == "trees" and block.settings.get("taxa"):
            self._link(word, Word(block.settings.pop("taxa"), start).name)
        is_lost = block.kind == "trees" and _TREE_BODY.search(word.raw + text)
        if is_lost or re.search(r"(?i)\n[ \t]*begin\s+trees\s*;\Z", text[-100:]):
            problem = f"the command {excerpt(word.raw + text)} holds a tree or a TREES block."
            cure = "A semicolon may be missing; write each tree as TREE name = (...);"
            raise self.document.error(word.start, problem, cure)

    def _read_tree(self, command: Word) -> None:
        document, words, block = self.document, self.words, self.block
        title, marks_start = [], command.start
        document.begin_tree()
        while (word := words.next()).raw != "=":
            if word.raw in ("(", ";", ""):
                cure = "Write it as TREE name = (...); if the file ends here, it is cut off."
                raise document.error(word.start, 'the TREE command has no "=".', cure)
            if word.raw != "*":
                title.append(word.name if word.is_quoted else word.raw)
            marks_start = words.at if word.is_quoted else marks_start
        document.begin_tree(" ".join(title))
        if (start := words.parser.skip(words.at)) == len(words.text):
            raise document.error(start, 'nothing follows the "=". The file seems to be cut off.')
        tree = words.parser.parse(start)
        words.at = words.parser.end
        if re.search(r"(?i)[^(,]\n\s*end(block)?\s*;\Z", words.text[start : words.at][-40:]):
            tree.labels[0], block.kind = None, ""  # the last tree lacks only its semicolon
        rooted = truth(block.settings.get("rooted"))
        tree.unrooted = rooted is False or command.raw.lower() == "utree"
        tree.rooted = bool(rooted) and not tree.unrooted
        read_marks(document, tree, marks_start, start)
        if not self.namer:
            last = block.earlier or _Block()  # beside TRANSLATE, a matrix is not worth reading
            is_needed = last.labels.names or not block.keys.names
            taxa = block.link or (last.taxa if is_needed else Names())
            is_unlinked = not block.link and self.new_lists > 1
            self.namer = Namer(document, block.keys, taxa, block.place, is_unlinked)
        document.add_tree(tree)
        self.namer.name_nodes(tree)
