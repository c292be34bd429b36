"""Standard error: messages, and progress bars where it is a terminal."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from time import monotonic
from typing import Any

from dendropy_ancestral._base import progress
from dendropy_ancestral._base.errors import AncestralWarning, Notice, counted, noting_warnings
from dendropy_ancestral._report.text import printable

_QUIET_SECONDS = 0.5  # short work shows no bar, and does not wait for tqdm to load


class Terminal:
    def __init__(self) -> None:
        self._start = monotonic()
        self._bar: Any = None
        self._is_verbose = False
        #: The run's warnings. They wait for its end, so that those that matter can come first.
        self.notices: list[Notice] = []

    @contextmanager
    def listening(self, is_verbose: bool) -> Iterator[None]:
        self._is_verbose = is_verbose
        is_terminal = sys.stderr is not None and sys.stderr.isatty()
        token = progress.listener.set(self._show_progress if is_terminal else None)
        try:
            with warnings.catch_warnings(), noting_warnings() as self.notices:
                warnings.simplefilter("ignore", AncestralWarning)
                warnings.showwarning = self._show_warning
                yield
        finally:
            self.clear()
            progress.listener.reset(token)

    def say(self, text: str) -> None:
        """Print the warnings so far, and then some text."""
        self.clear()
        lines = [*_warning_lines(self.notices, self._is_verbose), *filter(None, [text])]
        self.notices.clear()
        if lines and sys.stderr is not None:
            with suppress(OSError):
                print(*lines, sep="\n", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def _show_warning(self, message: object, *_: Any, **__: Any) -> None:
        """For the warnings of libraries."""
        self.notices.append(Notice(str(message)))

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        if monotonic() - self._start < _QUIET_SECONDS:
            return
        if self._bar is None or self._bar.desc != stage or self._bar.total != total:
            from tqdm import tqdm

            self.clear()
            shape = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}"
            self._bar = tqdm(desc=stage, total=total, initial=done, leave=False, bar_format=shape)
        self._bar.update(done - self._bar.n)


def _warning_lines(notices: list[Notice], is_verbose: bool) -> Iterator[str]:
    notices = sorted(dict.fromkeys(notices), key=lambda notice: not notice.changes_result)
    for notice in notices:
        yield f"warning: {printable(notice.message)}"
        for line in notice.details.splitlines() if is_verbose else ():
            yield f"    {printable(line)}"
    if not is_verbose and (count := sum(bool(notice.details) for notice in notices)):
        yield f"(--verbose says more about {counted(count, 'warning')})"
