"""Collapsing the branches whose support is too weak to count as evidence."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from numbers import Real

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._flat.arrays import counting, ints
from dendropy_ancestral._flat.forest import Forest, reduced, subtree_ends, summed_lengths
from dendropy_ancestral._flat.supports import support_values
from dendropy_ancestral._flat.tree import FlatTree

_OPTION = "--min-support (min_support=)"


def collapse_weak(
    trees: Sequence[FlatTree], min_support: float
) -> tuple[list[FlatTree], list[tuple[str, str]]]:
    """The trees without their weaker branches, and the rows of the summary."""
    is_number = isinstance(min_support, Real) and not isinstance(min_support, bool)
    if not (is_number and 0 <= float(min_support) <= 100):
        shown = f"{min_support:g}" if isinstance(min_support, float) else repr(min_support)
        raise InputError(
            f"{_OPTION} is {shown}; give a percentage up to 100, such as 70, or a probability "
            "up to 1, such as 0.95. Either serves for every tree, whatever its own scale"
        )
    share = float(min_support) / (100 if min_support > 1 else 1)
    least = share - 1e-9  # 95.3 / 100 is not quite 0.953
    result, unsupported, collapsed, rated = [], [], 0, 0
    for tree in trees:
        values = None if tree.is_taxonomy else support_values(tree)
        if values is None:
            unsupported.append(tree.source)
        branches = _rated_branches(tree, values) if values else []
        weak = [nodes for nodes, value in branches if value < least]
        result.append(_without(tree, weak) if weak else tree)
        collapsed, rated = collapsed + len(weak), rated + len(branches)
    limit = f"{100 * share:g}%"
    if len(unsupported) == len(trees):
        warn(
            f"no input has supports, so {_OPTION} collapses nothing; give the trees as written",
            "Supports are read from internal labels such as 95 or 80/95, unless those are set to "
            "'taxa', and from comments such as [&posterior=0.95].",
        )
        return result, [("Weak branches", "none collapsed, as no input has supports")]
    if collapsed == rated > 1:
        message = f"every support is below {limit}, so all {rated:,} branches with one collapse"
        warn(f"{message}; give a lower {_OPTION}", changes_result=True)
    rows = [("Weak branches", f"{collapsed:,} of {rated:,} collapsed, with support below {limit}")]
    if unsupported:
        kept = f"{counted(len(unsupported), 'tree')}, left whole: {listed(unsupported, 3)}"
        rows.append(("Without supports", kept))
    return result, rows


def _rated_branches(tree: FlatTree, values: array[float]) -> list[tuple[range, float]]:
    """The inner branches that have a support. A chain of one-child nodes is one branch."""
    end, branches = subtree_ends(tree.parent), []
    top, best = 0, -1.0
    for node, value in enumerate(values):
        best = value if value > best else best  # which NaN never is
        if end[node] == node + 1 or end[node + 1] < end[node]:
            if top and best >= 0 and end[node] > node + 1:
                branches.append((range(top, node + 1), best))
            top, best = node + 1, -1.0
    return branches


def _without(tree: FlatTree, branches: list[range]) -> FlatTree:
    """A lost branch's length goes to those below it, so that each tip keeps its depth."""
    names = counting(len(tree))
    for nodes in branches:
        names[nodes.start : nodes.stop] = ints(len(nodes), -1)
    kept = reduced(Forest(tree.parent, names), dissolved=ints(len(tree), 1))
    result = tree.picked(kept.parent, kept.origin)
    result.lengths = tree.lengths and summed_lengths(tree.parent, tree.lengths, kept.origin)
    result.rooted = not tree.looks_unrooted  # a new fork at the root must not make it look so
    return result
