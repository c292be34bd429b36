"""What is wrong with a piece of Newick, and its likely cure."""

from __future__ import annotations

import re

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


def unexpected(document: Document, start: int, at: int, opened: int, is_tip: bool) -> InputError:
    """The error for what stands at `at`, after the label that starts at `start`.

    `opened` is the offset of the innermost open parenthesis, or -1.
    """
    text = document.text
    letter, before = text[at : at + 1], text[start:at]
    near = _near(text, at)
    if before.startswith(("'", '"')) and before.endswith(before[0]) and letter not in "(),;:":
        return document.error(
            start,
            f"the quote that opens here ends in the middle of a name, near {near}. Close the "
            "quote where the name ends, and write an apostrophe inside it twice: 'Cooper''s hawk'.",
        )
    if _is_tnt(text, at):
        return document.error(
            at,
            f"the nodes near {near} are parted by blanks, as TNT writes them. Have TNT export the "
            "tree as NEXUS, with the names of its taxa, or put a comma between each two nodes.",
        )
    if letter in ("", ";"):
        cause = (
            f'the ";" at {document.place(at)}. Add the missing ")", or quote a name that holds ";"'
            if letter
            else 'the end of the file. The file may be cut off, or a ")" is missing'
        )
        shown = excerpt(text[opened : opened + 31], 30)
        return document.error(opened, f'the "(" of {shown} is not closed before {cause}.')
    if letter in ")]":
        partner = "(" if letter == ")" else "["
        return document.error(
            at,
            f'the "{letter}" near {near} has no matching "{partner}". Remove it, add the missing '
            f'"{partner}", or put the name that holds it in single quotes.',
        )
    if letter == ",":
        return document.error(
            at,
            f'the comma near {near} is outside all parentheses. A "(" may be missing or a ")" '
            "may be extra; a name with a comma needs single quotes, and a number a decimal point.",
        )
    is_new_line = before and text[max(0, start - _REACH) : start].rstrip(" \t").endswith("\n")
    is_new_tree = "\n" in before or (letter == "(" and (":" in before or not before))
    if opened < 0 and not is_tip and (is_new_line or is_new_tree):
        at = start if is_new_line else at
        return document.error(
            at,
            f"a semicolon is missing near {_near(text, at)}. End each tree with one; if "
            "this is all one tree, a comma and the outer parentheses are missing.",
        )
    if opened < 0 and is_tip:
        return document.error(
            start,
            f"{excerpt(text[start : start + _REACH].splitlines()[0])} is not a Newick tree, which "
            'starts with "(". Remove the text, or put it in [square brackets] as a comment.',
        )
    if letter == ":":
        return _needs_quotes(document, start, "an unquoted colon", "")
    if not before or before.startswith(("'", '"')) or ":" in before:
        if ":" in before and re.search(r":[\d.eE+-]*\n\s*$", before) and letter.isdigit():
            return document.error(at, f"a line break cuts the number near {near}. Join the lines.")
        return document.error(at, f"a comma is missing near {near}. Put one between the nodes.")
    if letter == "'":
        return _needs_quotes(document, start, "a bare apostrophe, which opens a quote", "")
    faults = {"\n": "a line break", "[": "unquoted square brackets", "": "an unquoted space"}
    fault = next(faults[mark] for mark in faults if mark in before)
    return _needs_quotes(document, start, "an unquoted parenthesis" if letter == "(" else fault)


def _is_tnt(text: str, at: int) -> bool:
    """Whether the tree around an offset has several clades or tips, but no comma."""
    before = text[max(0, at - _REACH) : at].rpartition(";")[2]
    tree = before + text[at : at + 10 * _REACH].partition(";")[0]
    if "," in tree or ":" in tree or "(" not in before:
        return False
    return bool(re.search(r"\w \)|\w\s*\(+\w+ \w|\w \w+\)+\s*[\w(]|\(\d+ \d", tree))


def _needs_quotes(document: Document, start: int, fault: str, missing: str = "comma") -> InputError:
    found = re.match(_MEANT_NAME, document.text[start : start + _REACH])
    name = found[0].strip() if found else ""
    otherwise = f", or add the missing {missing}" if missing else ""
    return document.error(
        start, f"the name {excerpt(name)} has {fault}. Write it as {quoted_name(name)}{otherwise}."
    )


def quoted_name(name: str) -> str:
    """How a message suggests to write a name."""
    name = name[1:-1] if re.fullmatch("[‘“].+[’”]", name) else name
    words = blanked(name).replace("'", "''").split()
    return "'" + excerpt(" ".join(words), _REACH)[1:-1] + "'"


def _near(text: str, at: int) -> str:
    return excerpt(text[max(0, at - 20) : at + 20].strip())


def empty_tip(document: Document, at: int) -> InputError:
    return document.error(
        at,
        f"a tip has no name, near {_near(document.text, at)}. "
        "Name the empty tip, or remove the extra comma or parentheses.",
    )


def unclosed_comment(document: Document, at: int) -> InputError:
    return document.error(
        at,
        f'the "[" of {excerpt(document.text[at : at + 31], 30)} opens a comment that is never '
        'closed. The file may be cut off; otherwise add the "]", or quote the name that holds it.',
    )


def unclosed_quote(document: Document, at: int) -> InputError:
    return document.error(
        at,
        f"the quote that opens {excerpt(document.text[at : at + 31], 30)} is not closed. The "
        "file may be cut off; otherwise close it, and write an apostrophe in a name twice.",
    )


def bad_length(document: Document, label_start: int, start: int, end: int) -> InputError:
    word = document.text[start:end]
    if document.text[label_start] in "'\":" or re.fullmatch(r"[\d.eE+\u2212-]+", word):
        return document.error(
            start,
            f"the branch length {excerpt(word)} near {_near(document.text, start)} is not a "
            "number. Correct it, or put the whole name that holds the colon in single quotes.",
        )
    fault = f"an unquoted colon, and {excerpt(word)} is not a branch length"
    return _needs_quotes(document, label_start, fault, "")


def check_quote_over_lines(document: Document, start: int, end: int) -> None:
    """A quote that runs over a line end is left open, or else holds a wrapped name."""
    name = document.text[start + 1 : end - 1]
    if document.text[end : end + 1].isalnum() or re.search(r"\)[^()\n]*;\s*\n", name):
        raise unclosed_quote(document, start)
    problem = f"the line break in the name {excerpt(name)} was kept."
    document.doubt("line break", start, f"{problem} To drop it, write {quoted_name(name)}.")


def check_comma_in_length(document: Document, start: int, end: int) -> None:
    """Refuse ``A:0,12``, where a tip without a length follows a whole-number length."""
    text = document.text
    before = text[max(0, start - _REACH) : start]
    length = re.search(r":(?:\[[^\]]*\])? *(-?\d+),$", before)
    has_own_length = re.compile(r"\s*(?:\[[^\]]*\]\s*)*:").match(text, end)
    if length and not has_own_length and re.fullmatch(r"\d+(?:[eE][-+]?\d+)?", text[start:end]):
        label = re.split(r"[(),]", before[: length.start()])[-1]
        digits = text[start:end]
        raise document.error(
            start - 1,
            f"{excerpt(f'{label}:{length[1]},{digits}')} seems to have a decimal comma, which "
            f"would create a tip called {digits}. Write {length[1]}.{digits}, or quote the tip "
            f"as '{digits}' if it is one.",
        )


def check_comma_in_support(document: Document, start: int, end: int) -> None:
    number = document.text[start:end]
    if re.fullmatch(r"0,\d+", number):
        problem = f"{excerpt(number)} was read as a support of 0 and a tip called {number[2:]}."
        cure = f"If it has a decimal comma, write {number.replace(',', '.')}."
        document.doubt("decimal comma", start, f"{problem} {cure}")


def check_brackets_in_name(document: Document, start: int, end: int) -> None:
    """Warn of ``[Clostridium]_innocuum`` and ``g__[Ruminococcus]``, which lose their genus."""
    text = document.text
    before = re.search(r"\[[A-Z][a-z]+\] ?$", text[max(0, start - _REACH) : start])
    after = re.match(r"\[[A-Za-z][\w ]*\]", text[end : end + _REACH])
    if before and (text[start] == "_" or text[start].islower()):
        _note_brackets(document, start - len(before[0]), end)
    elif after and text[end - 1] == "_":
        _note_brackets(document, start, end + len(after[0]))


def end_of_split_word(document: Document, start: int, at: int) -> int:
    """Where a word of NEXUS ends that may go on behind a comment at `at`, as ``Ap[sic]is``."""
    text = document.text
    found = text.startswith("[", at) and re.compile(f"(?:{_REST_OF_WORD})+").match(text, at)
    if not found:
        return at
    _note_brackets(document, start, found.end())
    return found.end()


def _note_brackets(document: Document, start: int, end: int) -> None:
    name = document.text[start:end]
    problem = f"the part of {excerpt(name)} in square brackets was left out as a comment."
    document.doubt("brackets", start, f"{problem} To keep it, write {quoted_name(name)}.")


def note_curly_quotes(document: Document, start: int, end: int) -> None:
    name = document.text[start:end]
    problem = f"the curly quotes of {excerpt(name)} were kept as part of the name."
    document.doubt("curly quotes", start, f"{problem} To drop them, write {quoted_name(name)}.")


def check_comma_in_name(document: Document, start: int, end: int) -> None:
    """Warn of ``Smith,_1990``, where a name's blanks were replaced but its comma was not."""
    text = document.text
    first = re.split(r"[(),]", text[max(0, start - _REACH) : start - 1])[-1]
    if first[:1].isalpha() and ":" not in first and not re.match(r"_(node|Tn)\d", text[start:end]):
        name = f"{first},{text[start:end]}"
        problem = f"{excerpt(name)} was read as two names. If it is one, write {quoted_name(name)}."
        document.doubt("comma", start - 1, problem)
