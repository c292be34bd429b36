"""The terms of a root's score, each as an array with a value for every branch of a tree."""

from __future__ import annotations

import math
from array import array
from collections import Counter

from dendropy_ancestral._rooting.unrooted import UnrootedTree, floats

#: Differences below this spread, and below this share of the mean length, count little.
SMALL_SPREAD, SMALL_LENGTH = 1e-3, 0.3
#: Tips are level if their spread is at most this. Rounding leaves less than `EXACT`.
LEVEL, EXACT = 1e-6, 1e-10


class Depths:
    """The variance of the tips' depths under every root (Mai, Sayyari and Mirarab 2017).

    It finds a chronogram's own root, and one long branch misleads it less than the midpoint.
    """

    def __init__(self, tree: UnrootedTree) -> None:
        self.tree, size = tree, tree.size
        #: For each root, the least variance that it gives, over the square of the mean depth.
        self.spread = floats(2 * size)
        #: For each branch, where that root is: 0 at the lower end, and 1 at the upper.
        self.share = floats(size)
        self._measure(floats(size), floats(size))

    def _measure(self, depths: array[float], squares: array[float]) -> None:
        """Sum the distances to the tips below each node, and then those to all the tips."""
        tree, size, count = self.tree, self.tree.size, 1.0 * self.tree.tips
        for node in range(size - 1, 0, -1):
            above, length, below = tree.parent[node], tree.length[node], tree.tips_below[node]
            depths[above] += depths[node] + below * length
            squares[above] += squares[node] + length * (2 * depths[node] + below * length)
        for node in range(1, size):
            above, length, below = tree.parent[node], tree.length[node], tree.tips_below[node]
            near, others = depths[node], count - below
            far = depths[above] - near - below * length
            depths[node] = near + far + others * length
            squares[node] = squares[above] + length * (2 * (far - near) + (others - below) * length)
            mean = depths[node] / count
            variance = squares[node] / count - mean * mean
            self.spread[size + node] = variance / (mean * mean)
            best = (far / others + length - near / below) / 2  # both sides have one mean depth
            step = min(max(best, 0.0), length)
            variance -= 4 * below * others / (count * count) * step * (2 * best - step)
            mean += step * (below - others) / count
            self.spread[node] = max(variance, 0.0) / (mean * mean)
            self.share[node] = best / length if length > 0 else 0.5

    def is_level(self, root: int) -> bool:
        """Whether a root puts all tips at exactly one depth."""
        return self.tree.has_lengths and self.spread[root] <= EXACT

    def share_of(self, root: int) -> float:
        """How far up its branch a root goes. Only level tips are worth a length of 0."""
        if not self.tree.has_lengths:
            return 0.5
        share, margin = round(self.share[root], 12), 0.0 if self.is_level(root) else 0.1
        return share if 0 < share < 1 else min(max(share, margin), 1 - margin)

    def terms(self) -> dict[str, array[float]]:
        """The terms that need nothing but the tree's shape and lengths."""
        tree = self.tree
        found = [floats(tree.size) for _ in range(4)]
        side, spread, length, level = found
        for node in range(1, tree.size):
            side[node] = math.log(min(tree.tips_below[node], tree.tips - tree.tips_below[node]))
            spread[node] = math.log(self.spread[node] + SMALL_SPREAD)
            length[node] = math.log(tree.length[node] + SMALL_LENGTH)
            level[node] = self.spread[node] <= LEVEL
        if not tree.has_lengths:  # depths are counts of branches, which say less
            return {"bare side": found[0], "bare spread": found[1]}
        return dict(zip(("side", "spread", "length", "level"), found, strict=True))


def congeners(tree: UnrootedTree) -> array[float]:
    """The log of how many tips begin with the same word, as a mean over the smaller side."""
    words = [label.replace("_", " ").partition(" ")[0] if label else "" for label in tree.labels]
    counts, values = Counter(words), floats(tree.size)
    for node in range(tree.size):
        values[node] = math.log(counts[words[node]]) if words[node] else 0.0
    for node in range(tree.size - 1, 0, -1):
        values[tree.parent[node]] += values[node]
    means = result = floats(tree.size)
    for node in range(1, tree.size):
        below, above = tree.tips_below[node], tree.tips - tree.tips_below[node]
        means[node] = values[node] / below if below < above else (values[0] - values[node]) / above
    return result


def log_excess(counts: array[float], least: float, scale: float) -> array[float]:
    """From a count for each root: for each branch, log(1 + `scale` * (count - `least`))."""
    excess = result = floats(len(counts) // 2)
    for node in range(1, len(excess)):
        excess[node] = math.log(1 + scale * (counts[node] - least))
    return result


def add(total: array[float], values: array[float], weight: float) -> None:
    for at in range(len(total)):
        total[at] += weight * values[at]


def chances(scores: array[float], best: float) -> array[float]:
    """Each branch's share of exp(score). Scores that differ only by rounding get equal shares."""
    share = result = floats(len(scores))
    total = 0.0
    for node in range(1, len(scores)):
        share[node] = math.exp(math.floor((scores[node] - best) * 1e6 + 0.5) / 1e6)
        total += share[node]
    for node in range(1, len(scores)):
        share[node] /= total
    return result


def best_branch(tree: UnrootedTree, chance: array[float], caution: float) -> int:
    """The one with the greatest chance, less `caution` times the clades that it may break."""
    below, broken, best = floats(tree.size), floats(tree.size), 1
    for node in range(tree.size - 1, 0, -1):
        below[node] += chance[node]
        below[tree.parent[node]] += below[node]
    for node in range(2, tree.size):  # a step down passes one fork
        above = tree.parent[node]
        broken[node] = broken[above] + 1 - below[above] + chance[above] - below[node]
        if chance[node] - chance[best] > caution * (broken[node] - broken[best]) + 1e-9:
            best = node
    return best
