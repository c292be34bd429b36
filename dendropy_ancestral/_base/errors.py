"""The package's errors and its one kind of warning."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import NamedTuple

#: The modules through which a call may reach a warning.
_NOT_THE_CALLER = ("dendropy_ancestral.", "dendropy.", "functools", "contextlib")


class AncestralError(Exception):
    """Base class of every error that this package raises."""


class InputError(AncestralError, ValueError):
    """A tree, file or argument cannot be used. The message names the place and the cause."""


class NotATreeError(InputError, TypeError):
    """An argument is of the wrong type. This is a `TypeError` too."""


class AncestralWarning(UserWarning):
    """The work went ahead, on a reading of the input that deserves a look."""


class Notice(NamedTuple):
    """A warning, as the command and the report show it."""

    #: One line, which is enough to act on.
    message: str
    details: str = ""
    #: Something was left out, or read in a way that the result depends on.
    changes_result: bool = False


#: The lists that are taking down warnings, or None while warnings are silenced.
_notices: ContextVar[tuple[list[Notice], ...] | None] = ContextVar("notices", default=())


def warn(message: str, details: str = "", changes_result: bool = False) -> None:
    """Issue an `AncestralWarning` that points at the caller's own code."""
    lists = _notices.get()
    if lists is None:
        return
    for notices in lists:
        notices.append(Notice(message, details, changes_result))
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith(_NOT_THE_CALLER):
        frame, level = frame.f_back, level + 1
    warnings.warn(f"{message}\n{details}".rstrip(), AncestralWarning, stacklevel=level)


@contextmanager
def noting_warnings() -> Iterator[list[Notice]]:
    """A list that gains each warning of the block."""
    notices: list[Notice] = []
    token = _notices.set((*(_notices.get() or ()), notices))
    try:
        yield notices
    finally:
        _notices.reset(token)


@contextmanager
def quietly() -> Iterator[None]:
    """No warning is issued within the block."""
    token = _notices.set(None)
    try:
        yield
    finally:
        _notices.reset(token)


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun, as in ``1 tree`` and ``2,425 trees``."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Sequence[str], most: int = 5) -> str:
    """The first few items, and how many more there are."""
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest
