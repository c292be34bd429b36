"""What is wrong with a piece of Newick, and its likely cure."""

from __future__ import annotations

import re
from functools import partial

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._files.trees.newick_extras import blanked

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
# A name as its writer probably meant it: with blanks, apostrophes, colons and brackets.
_MEANT_NAME = (
    r"(?:[^(),:;\[]|\([^();]*\)|\[(?!&)[^\[\];]*\](?= ?[^\s,):;\[])"
    rf"|:(?!\s*{_NUMBER}\s*(?:[,);\[]|$)))*"
)
_REST_OF_WORD = r"(?:\[(?!&)[^\[\]\n]*\])+[^\s(),:;\[\]'={<#$][^\s(),:;\[\]{<]*"
_REACH = 200

#: The errors, and then the doubtful readings. `_message` fills them in.
_MESSAGES = {
    "quote in name": "the quote that opens here ends in the middle of a name, near {near}. Close "
    "the quote where the name ends, and write an apostrophe inside it twice: 'Cooper''s hawk'.",
    "TNT": "the nodes near {near} are parted by blanks, as TNT writes them. Have TNT export the "
    "tree as NEXUS, with the names of its taxa, or put a comma between each two nodes.",
    "cut off": 'the "(" of {start} is not closed before the end of the file. The file may be '
    'cut off, or a ")" is missing.',
    "open clade": 'the "(" of {start} is not closed before the ";" at {0}. Add the missing ")", '
    'or quote a name that holds ";".',
    "not opened": 'the "{0}" near {near} has no matching "{1}". Remove it, add the missing "{1}", '
    "or put the name that holds it in single quotes.",
    "outer comma": 'the comma near {near} is outside all parentheses. A "(" may be missing or a '
    '")" may be extra; a name with a comma needs single quotes, and a number a decimal point.',
    "no semicolon": "a semicolon is missing near {near}. End each tree with one; if this is all "
    "one tree, a comma and the outer parentheses are missing.",
    "no tree": '{0} is not a Newick tree, which starts with "(". Remove the text, or put it in '
    "[square brackets] as a comment.",
    "cut number": "a line break cuts the number near {near}. Join the lines.",
    "no comma": "a comma is missing near {near}. Put one between the nodes.",
    "unquoted": "the name {text} has {0}. Write it as {cure}{1}.",
    "empty tip": "a tip has no name, near {near}. Name the empty tip, or remove the extra comma "
    "or parentheses.",
    "open comment": 'the "[" of {start} opens a comment that is never closed. The file may be '
    'cut off; otherwise add the "]", or quote the name that holds it.',
    "open quote": "the quote that opens {start} is not closed. The file may be cut off; "
    "otherwise close it, and write an apostrophe in a name twice.",
    "length": "the branch length {text} near {near} is not a number. Correct it, or put the whole "
    "name that holds the colon in single quotes.",
    "comma in length": "{0} seems to have a decimal comma, which would create a tip called {2}. "
    "Write {1}.{2}, or quote the tip as '{2}' if it is one.",
    "comma in support": "{text} was read as a support of 0 and a tip called {0}. If it has a "
    "decimal comma, write 0.{0}.",
    "comma in name": "{0} was read as two names. If it is one, write {1}.",
    "line break": "the line break in the name {0} was kept. To drop it, write {1}.",
    "brackets": "the part of {text} in square brackets was left out as a comment. To keep it, "
    "write {cure}.",
    "curly quotes": "the curly quotes of {text} were kept as part of the name. To drop them, "
    "write {cure}.",
}


def _message(kind: str, text: str, start: int, end: int, details: tuple[str, ...]) -> str:
    """It may show the text from `start` to `end`, what opens at the one, or is near the other."""
    near, opening = text[max(0, end - 20) : end + 20].strip(), excerpt(text[start : start + 31], 30)
    name, cure = excerpt(text[start:end]), quoted_name(text[start:end])
    return _MESSAGES[kind].format(*details, near=excerpt(near), start=opening, text=name, cure=cure)


def _error(kind: str, document: Document, start: int, end: int = 0, *details: str) -> InputError:
    return document.error(start, _message(kind, document.text, start, end or start, details))


def _doubt(kind: str, document: Document, start: int, end: int, *details: str) -> None:
    document.doubt(kind, start, _message(kind, document.text, start, end, details))


empty_tip = partial(_error, "empty tip")
unclosed_comment = partial(_error, "open comment")
unclosed_quote = partial(_error, "open quote")
note_curly_quotes = partial(_doubt, "curly quotes")


def unexpected(document: Document, start: int, at: int, opened: int, is_tip: bool) -> InputError:
    """The error for what stands at `at`, after the label that starts at `start`.

    `opened` is the offset of the innermost open parenthesis, or -1.
    """
    text = document.text
    letter, before = text[at : at + 1], text[start:at]
    if before.startswith(("'", '"')) and before.endswith(before[0]) and letter not in "(),;:":
        return _error("quote in name", document, start, at)
    if _is_tnt(text, at):
        return _error("TNT", document, at)
    if letter in ("", ";"):
        kind = "open clade" if letter else "cut off"
        return _error(kind, document, opened, opened, document.place(at))
    if letter in ")]":
        return _error("not opened", document, at, at, letter, "(" if letter == ")" else "[")
    if letter == ",":
        return _error("outer comma", document, at)
    is_new_line = before and text[max(0, start - _REACH) : start].rstrip(" \t").endswith("\n")
    is_new_tree = "\n" in before or (letter == "(" and (":" in before or not before))
    if opened < 0 and not is_tip and (is_new_line or is_new_tree):
        return _error("no semicolon", document, start if is_new_line else at)
    if opened < 0 and is_tip:
        line = excerpt(text[start : start + _REACH].splitlines()[0])
        return _error("no tree", document, start, start, line)
    if letter == ":":
        return _needs_quotes(document, start, "an unquoted colon")
    if not before or before.startswith(("'", '"')) or ":" in before:
        is_cut = re.search(r":[\d.eE+-]*\n\s*$", before) and letter.isdigit()
        return _error("cut number" if is_cut else "no comma", document, at)
    if letter == "'":
        return _needs_quotes(document, start, "a bare apostrophe, which opens a quote")
    faults = {"\n": "a line break", "[": "unquoted square brackets", "": "an unquoted space"}
    fault = next(faults[mark] for mark in faults if mark in before)
    fault = "an unquoted parenthesis" if letter == "(" else fault
    return _needs_quotes(document, start, fault, ", or add the missing comma")


def _is_tnt(text: str, at: int) -> bool:
    """Whether the tree around an offset has several clades or tips, but no comma."""
    before = text[max(0, at - _REACH) : at].rpartition(";")[2]
    tree = before + text[at : at + 10 * _REACH].partition(";")[0]
    is_parted = re.search(r"\w \)|\w\s*\(+\w+ \w|\w \w+\)+\s*[\w(]|\(\d+ \d", tree)
    return bool(is_parted) and "(" in before and not ("," in tree or ":" in tree)


def _needs_quotes(document: Document, start: int, fault: str, other_cure: str = "") -> InputError:
    name = next(re.finditer(_MEANT_NAME, document.text[start : start + _REACH]))[0].rstrip()
    return _error("unquoted", document, start, start + len(name), fault, other_cure)


def quoted_name(name: str) -> str:
    """How a message suggests to write a name."""
    name = name[1:-1] if re.fullmatch("[‘“].+[’”]", name) else name
    words = blanked(name).replace("'", "''").split()
    return "'" + excerpt(" ".join(words), _REACH)[1:-1] + "'"


def bad_length(document: Document, label_start: int, start: int, end: int) -> InputError:
    word = document.text[start:end]
    if document.text[label_start] in "'\":" or re.fullmatch(r"[\d.eE+\u2212-]+", word):
        return _error("length", document, start, end)
    fault = f"an unquoted colon, and {excerpt(word)} is not a branch length"
    return _needs_quotes(document, label_start, fault)


def check_quote_over_lines(document: Document, start: int, end: int) -> None:
    """A quote that runs over a line end is left open, or else holds a wrapped name."""
    name = document.text[start + 1 : end - 1]
    if document.text[end : end + 1].isalnum() or re.search(r"\)[^()\n]*;\s*\n", name):
        raise unclosed_quote(document, start)
    _doubt("line break", document, start, end, excerpt(name), quoted_name(name))


def check_comma_in_length(document: Document, start: int, end: int) -> None:
    """Refuse ``A:0,12``, where a tip without a length follows a whole-number length."""
    text = document.text
    before = text[max(0, start - _REACH) : start]
    length = re.search(r":(?:\[[^\]]*\])? *(-?\d+),$", before)
    has_own_length = re.compile(r"\s*(?:\[[^\]]*\]\s*)*:").match(text, end)
    if length and not has_own_length and re.fullmatch(r"\d+(?:[eE][-+]?\d+)?", text[start:end]):
        label = re.split(r"[(),]", before[: length.start()])[-1]
        shown = excerpt(f"{label}:{length[1]},{text[start:end]}")
        raise _error("comma in length", document, start - 1, end, shown, length[1], text[start:end])


def check_comma_in_support(document: Document, start: int, end: int) -> None:
    if number := re.fullmatch(r"0,(\d+)", document.text[start:end]):
        _doubt("comma in support", document, start, end, number[1])


def check_brackets_in_name(document: Document, start: int, end: int) -> None:
    """Warn of ``[Clostridium]_innocuum`` and ``g__[Ruminococcus]``, which lose their genus."""
    text = document.text
    before = re.search(r"\[[A-Z][a-z]+\] ?$", text[max(0, start - _REACH) : start])
    after = re.match(r"\[[A-Za-z][\w ]*\]", text[end : end + _REACH])
    if before and (text[start] == "_" or text[start].islower()):
        _doubt("brackets", document, start - len(before[0]), end)
    elif after and text[end - 1] == "_":
        _doubt("brackets", document, start, end + len(after[0]))


def end_of_split_word(document: Document, start: int, at: int) -> int:
    """Where a word of NEXUS ends that may go on behind a comment at `at`, as ``Ap[sic]is``."""
    text = document.text
    found = text.startswith("[", at) and re.compile(f"(?:{_REST_OF_WORD})+").match(text, at)
    if found:
        _doubt("brackets", document, start, found.end())
    return found.end() if found else at


def check_comma_in_name(document: Document, start: int, end: int) -> None:
    """Warn of ``Smith,_1990``, where a name's blanks were replaced but its comma was not."""
    text = document.text
    first = re.split(r"[(),]", text[max(0, start - _REACH) : start - 1])[-1]
    if first[:1].isalpha() and ":" not in first and not re.match(r"_(node|Tn)\d", text[start:end]):
        name = f"{first},{text[start:end]}"
        _doubt("comma in name", document, start - 1, end, excerpt(name), quoted_name(name))
