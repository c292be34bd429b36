"""Fit the constants of the ages' intervals: ``python -m benchmarks.fit_ages DATA``.

It minimizes the interval score of three kinds of trial, each as a share of the score of one
factor around every age, and any shortfall of coverage. To show that the constants are no noise, it
also leaves out each third of the studies in turn, and scores it by a fit to the others.
It needs SciPy.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from math import exp
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

from scipy.optimize import minimize

from benchmarks import age_trials
from benchmarks.age_trials import Logs, Trial, constant_factor, coverage, interval_score
from dendropy_ancestral._dating import dating
from dendropy_ancestral._dating.intervals import Widths, add_intervals

#: Bounds cut most intervals short whatever the constants are, so those trials count less.
KINDS = {
    age_trials.from_own_chronogram: 1.0,
    age_trials.from_other_studies: 1.0,
    age_trials.from_bounds: 0.3,
}
#: Round figures of the right size. A constant leaves them only for a gain that outweighs `RIDGE`.
START = Widths(0.03, 3, 1, 0.03, 10, 0.3, 3, 0.03)
RIDGE = 0.005


class Case(NamedTuple):
    """A trial that has been dated, and what its intervals are made from."""

    trial: Trial
    arguments: tuple[Any, ...]

    def logs(self, widths: Widths) -> list[Logs]:
        add_intervals(*self.arguments, widths)
        return self.trial.logs(self.arguments[0])


def case_of(trial: Trial) -> Case:
    with patch.object(dating, "add_intervals") as call:
        trial.dated()
    return Case(trial, call.call_args.args[:-1])


def rows_of(cases: Sequence[Case], widths: Widths) -> list[Logs]:
    return [row for case in cases for row in case.logs(widths)]


def fitted(kinds: Sequence[Sequence[Case]]) -> Widths:
    """The search is over the logs of the factors by which the constants differ from `START`."""
    units = [interval_score(constant_factor(rows_of(cases, START))) for cases in kinds]

    def widths_at(logs: Sequence[float]) -> Widths:
        return Widths(*(start * exp(x) for start, x in zip(START, logs, strict=True)))

    def loss(logs: Sequence[float]) -> float:
        total = RIDGE * sum(x * x for x in logs)
        for cases, weight, unit in zip(kinds, KINDS.values(), units, strict=True):
            rows = rows_of(cases, widths_at(logs))
            total += weight * (interval_score(rows) / unit + 2 * max(0.945 - coverage(rows), 0))
        return total

    size = len(START)
    simplex = [[0.7 * (row == column) for column in range(size)] for row in range(-1, size)]
    options = {"initial_simplex": simplex, "maxfev": 300}
    best = minimize(loss, simplex[0], method="Nelder-Mead", options=options).x
    return Widths(*(float(f"{value:.2g}") for value in widths_at(best)))


def show(title: str, kinds: Sequence[list[Logs]]) -> None:
    print(title)
    for kind, rows in zip(KINDS, kinds, strict=True):
        ratio = interval_score(rows) / interval_score(constant_factor(rows))
        print(f"  {kind.__name__}: coverage {coverage(rows):.3f}, score {ratio:.3f} of a factor's")


def main(data: Path) -> None:
    kinds = [list(map(case_of, kind(data))) for kind in KINDS]
    best = fitted(kinds)
    show(f"Fitted to all studies: {best}", [rows_of(cases, best) for cases in kinds])
    held_out: list[list[Logs]] = [[] for _ in kinds]
    studies = sorted({case.trial.study for cases in kinds for case in cases})
    for third in (studies[::3], studies[1::3], studies[2::3]):
        widths = fitted([[x for x in cases if x.trial.study not in third] for cases in kinds])
        print(f"Fitted to two thirds: {widths}")
        for rows, cases in zip(held_out, kinds, strict=True):
            rows += rows_of([case for case in cases if case.trial.study in third], widths)
    show("Each third, by the constants of the others", held_out)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
