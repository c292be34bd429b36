"""The words and commands of a NEXUS file."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import takewhile
from typing import NamedTuple

from dendropy_ancestral._files.trees import newick_faults as faults
from dendropy_ancestral._files.trees.document import Document
from dendropy_ancestral._files.trees.newick_extras import blanked, without_comments
from dendropy_ancestral._files.trees.newick_parser import NewickParser, unquoted

_KEYWORD = re.compile(r"[^\s,;=*()\[\]]+|.", re.DOTALL)
#: In a list of taxa, programs leave all other punctuation unquoted.
_NAME = re.compile(r"[^\s,;\[]+|.", re.DOTALL)
_END_COMMENT_OR_QUOTE = re.compile(r"""[;\[]|(?<![^\s=,(])['"]""")


class Word(NamedTuple):
    #: As written. Empty at the end of the file.
    raw: str
    start: int
    #: The comment such as ``[&!color=#ff0000]`` that ends a name.
    fields: str = ""

    @property
    def is_quoted(self) -> bool:
        return self.raw.startswith(("'", '"'))

    @property
    def name(self) -> str:
        return unquoted(self.raw, 0, len(self.raw)) if self.is_quoted else blanked(self.raw)


class Words:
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
            found = pattern.match(text, start)
            self.at = found.end() if found else start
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
        return list(
            takewhile(lambda word: word.raw not in (";", ""), iter(read or self.next, None))
        )

    def skip_command(self) -> None:
        """Move behind the next semicolon that is in no comment and no quote."""
        text = self.text
        while found := _END_COMMENT_OR_QUOTE.search(text, self.at):
            if found[0] == ";":
                self.at = found.end()
                return
            if found[0] == "[":
                self.at = self.parser.comment_end(found.start())
                continue
            self.at = self.parser.quote_end(found.start())
            if re.search(r"(?i)\n[ \t]*begin\s+trees\s*;", text[found.start() : self.at]):
                raise faults.unclosed_quote(self.document, found.start())
        self.at = len(text)
