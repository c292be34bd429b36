"""Progress of long stages, for whoever listens.

This module is never compiled: entering an interpreted function is what lets Python
handle Ctrl-C, so a compiled loop that reports its progress can also be interrupted.
"""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar

listener: ContextVar[Callable[[str, int, int], None] | None] = ContextVar("listener", default=None)


def report(stage: str, done: int, total: int) -> None:
    """Say that `done` of the `total` steps of a stage are behind us."""
    if (listen := listener.get()) is not None:
        listen(stage, done, total)


def allow_interrupt() -> None:
    """Let a pending Ctrl-C through, from a loop that has no progress to tell."""
