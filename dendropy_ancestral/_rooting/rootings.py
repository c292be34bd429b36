"""What rooted each tree, and how surely."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from os.path import basename
from typing import NamedTuple

from dendropy_ancestral._base.errors import counted, listed, warn

AS_WRITTEN, GIVEN = "as written", "given"
#: A root with less confidence is a guess.
SURE = 0.85


class Rooting(NamedTuple):
    """What rooted one input tree, and how surely. ``roots=`` takes such rows back."""

    #: The tree's position among the inputs, from 0.
    tree: int
    #: How messages name the tree.
    source: str
    #: What had the last word: ``given``, ``outgroup``, ``taxonomy``, ``other trees``, ``taxonomy
    #: and other trees``, ``branch lengths`` or ``shape``; or ``as written`` if it kept its root.
    rooted_by: str
    #: The confidence is below 0.85.
    guess: bool = False
    #: How many roots fit the taxonomy and the other trees about as well.
    candidates: int = 1
    #: The first tips on the smaller side of the new root, or the names that were given.
    outgroup: str = ""
    #: What else there is to know, such as that the outgroup is no clade.
    note: str = ""
    #: The chance that the root is right: 1 for the user's own, and None if nothing is known.
    confidence: float | None = None
    #: Why this root was preferred to the next best.
    reason: str = ""
    #: The next best roots, each written as `outgroup` is.
    alternatives: tuple[str, ...] = ()


#: A row of the user's, after its place for messages. Its `tree` is -1 if it has only a name.
GivenRoot = tuple[str, Rooting]


def summary_rows(rootings: Sequence[Rooting]) -> list[tuple[str, str]]:
    counts = Counter(rooting.rooted_by for rooting in rootings)
    moved = len(rootings) - counts.pop(AS_WRITTEN, 0)
    if not moved:
        return [("Rerooted", "no tree, as none looks unrooted; see --all or --reroot all")]
    parts = [f"{n:,} {'as' if x == GIVEN else 'by'} {x}" for x, n in sorted(counts.items())[::-1]]
    rest = "look rooted" if all(r.confidence is not None for r in rootings) else "stay as written"
    text = f"{moved:,} of {counted(len(rootings), 'tree')}: {', '.join(parts)}"
    rows = [("Rerooted", f"{text}; the rest {rest}" if moved < len(rootings) else text)]
    if guessed := _guessed(rootings):
        cure = "--rootings lists them, and --roots overrules"
        rows.append(("Roots guessed", f"{len(guessed):,} ({listed(guessed, 2)}); {cure}"))
    return rows


def least_sure_row(rootings: Sequence[Rooting], kept: Sequence[int]) -> list[tuple[str, str]]:
    """The five guesses with the most at stake: their doubt times their tree's `kept` clades."""
    stakes = [(r, kept[r.tree]) for r in rootings if r.guess and kept[r.tree]]
    stakes.sort(key=lambda pair: ((pair[0].confidence or 0) - 1) * pair[1])
    parts = [f"{basename(r.source)} ({r.confidence:.0%} sure, {n:,} clades)" for r, n in stakes[:5]]
    return [("Roots to check", "; ".join(parts))] if parts else []


def warn_of_guesses(rootings: Sequence[Rooting]) -> None:
    """For the functions, which print no summary."""
    if guessed := _guessed(rootings):
        roots = "root of {} is a guess" if len(guessed) == 1 else "roots of {} are guesses"
        warn(
            f"the {roots.format(listed(guessed, 2))}; give an outgroup (outgroup= or roots=)",
            f"A guess is less than {SURE:.0%} likely to be right. A taxonomy, or a rooted tree "
            "with the same tips, may settle it.",
            changes_result=True,
        )


def _guessed(rootings: Sequence[Rooting]) -> list[str]:
    """Their sources, the least sure first."""
    return [r.source for r in sorted(rootings, key=lambda r: r.confidence or 0) if r.guess]
