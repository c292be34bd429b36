"""Choosing each tree's root by one score for each branch, and saying how sure that is.

A tree is first compared with the taxonomy and the trees whose roots are given. Then it is compared
with the others, the smallest first, each under the root that it has by then. So trees that overlap
come to agree even where nothing but their lengths speaks for a root.
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from functools import cache
from heapq import nlargest
from math import exp, log

from dendropy_ancestral._base import progress
from dendropy_ancestral._rooting import scores
from dendropy_ancestral._rooting.inputs import InputTree
from dendropy_ancestral._rooting.references import Comparison, Reference, nearest_trees
from dendropy_ancestral._rooting.rootings import SURE, Rooting
from dendropy_ancestral._rooting.unrooted import UnrootedTree, floats

#: Each term's weight, what it rests on, and what it says of a root that it favours.
#: benchmarks/fit_roots.py fits the weights and the calibration.
TERMS = {
    "conflict": (-1.73, "", "it conflicts less with the taxonomy or the other trees"),
    "mixing": (-0.92, "taxonomy", "fewer clades mix the taxonomy's main groups"),
    "congeners": (-1.14, "shape", "its outgroup's genera have few tips"),
    "side": (-0.18, "shape", "its outgroup is small"),
    "spread": (-0.71, "branch lengths", "the tips' depths vary less"),
    "length": (1.24, "branch lengths", "its branch is long"),
    "level": (2.49, "branch lengths", "all tips are at one depth"),
    "bare side": (-0.81, "shape", "its outgroup is small"),
    "bare spread": (-0.41, "shape", "it is nearer the middle of the tree"),
}
#: The log odds that a root is right, as a line in the log odds that the score gives it.
CALIBRATION = (0.81, 0.58)
#: How much a reference counts. A root that was chosen here counts by its confidence too.
TAXONOMY, ROOTED, CHOSEN = 1.5, 1.0, 0.75
#: A tree is compared with so many trees with given roots, and so many of the others.
NEAREST = 6
#: The references do not tell apart roots whose mean conflicts differ by less, in forks.
MARGIN = 0.25
#: What it costs, in chance of being right, to risk one more clade.
CAUTION = 0.06
#: Far more than the rounding of any sum here, and far less than any real difference.
HAIR = 1e-7
POLYTOMY = "the root is a polytomy, which the evidence does not resolve"


class Choice:
    """One tree's terms and its best root. `allowed` are the roots that an outgroup leaves."""

    def __init__(self, tree: UnrootedTree, keys: array[int], allowed: list[int]) -> None:
        self.tree, self.keys, self.allowed, self.depths = tree, keys, allowed, scores.Depths(tree)
        self.terms = self.depths.terms() | {"congeners": scores.congeners(tree)}
        #: The weighted sum of each root's conflicts, and the sum of the weights.
        self.conflicts, self.weight = floats(2 * tree.size), 0.0
        self.by_taxonomy: array[float] | None = None
        self.root = allowed[0] if allowed else -1

    def compare_rooted(self, taxonomy: Reference, trees: list[Reference], is_alone: bool) -> None:
        """Choose by the taxonomy and the trees whose roots are given."""
        comparison, samples, others = Comparison(self.tree, self.keys), [], []
        for reference in (taxonomy, *trees):
            conflicts = comparison.conflicts(reference)
            self._add(conflicts, TAXONOMY if reference is taxonomy else ROOTED)
            if reference is taxonomy and conflicts:
                self.by_taxonomy, mixed = conflicts, comparison.mixed_clades()
                self.terms["mixing"] = scores.log_excess(mixed, self._least(mixed), 1)
            if (root := comparison.sampled_root()) >= 0:
                samples.append(root)
            elif conflicts:
                others.append(conflicts)
        # A sample of a reference takes its root, unless the others prefer another. At a fork of
        # three the score may choose a branch, but in two samples it might choose differently.
        for root in sorted(samples):
            around = self.tree.branches_at(root - self.tree.size) if root > self.tree.size else []
            is_open = is_alone and self.tree.has_lengths and len(around) == 3
            is_resolved = any(x[at] > x[root] + MARGIN for x in others for at in around)
            if not (self.allowed or is_resolved) and self._is_best(self.conflicts, root):
                self.allowed = around if is_open else [root]
        #: Some reference is more than a guess. Lengths and guesses alone make no root sure.
        self.has_anchor = bool(self.weight)
        self._choose()

    def compare_chosen(self, others: list[tuple[Reference, float]]) -> None:
        """Choose by other trees too, each with its confidence."""
        comparison = Comparison(self.tree, self.keys)
        self.has_anchor = self.has_anchor or max(pair[1] for pair in others) >= SURE
        for reference, confidence in others:
            self._add(comparison.conflicts(reference), CHOSEN * confidence)
        self._choose()

    def _add(self, conflicts: array[float] | None, weight: float) -> None:
        """A reference that objects to nothing does not thin out the others' objections."""
        if conflicts:
            scores.add(self.conflicts, conflicts, weight)
            self.weight += weight

    def _least(self, counts: array[float]) -> float:
        return min(counts[1 : self.tree.size])

    def _is_best(self, counts: array[float], root: int) -> bool:
        return counts[root] < self._least(counts) + HAIR

    def _choose(self) -> None:
        tree, size, total = self.tree, self.tree.size, floats(self.tree.size)
        # Conflict counts less where references are few, and most where a root fits them perfectly.
        least = self._least(self.conflicts) if self.weight else 0.0
        scale = (80 if least < HAIR else 8) / (self.weight + 2)
        self.terms["conflict"] = scores.log_excess(self.conflicts, least, scale)
        for name, values in self.terms.items():
            scores.add(total, values, TERMS[name][0])
        self.chances = chances = scores.chances(total, max(total[1:]))
        if self.allowed and self.allowed[0] > size:
            self.root = self.allowed[0]
            self.branch = max(tree.branches_at(self.root - size), key=chances.__getitem__)
        elif self.allowed:
            self.root = self.branch = max(self.allowed, key=chances.__getitem__)
        else:
            best = self.branch = scores.best_branch(tree, chances, CAUTION)
            forks = filter(self._is_better_fork, (best, tree.parent[best]))
            self.root = next((size + fork for fork in forks), best)
        self.odds = log((chances[self.branch] + 1e-3) / (1 - chances[self.branch] + 1e-3))
        chance = 1 / (1 + exp(-CALIBRATION[0] - CALIBRATION[1] * self.odds))
        if self.allowed == [self.branch]:  # of the samples in the benchmarks, none was wrong
            chance = max(chance, 0.95)
        self.confidence = min(round(chance, 2), 0.99 if self.has_anchor and self.weight else 0.84)

    def _is_better_fork(self, fork: int) -> bool:
        """Whether the root belongs at an end of the best branch, where it makes no new clade.

        It does if the tips are level from there; or at a polytomy that fits the references
        better, or whose branches the score does not tell apart.
        """
        tree, root, best = self.tree, self.tree.size + fork, self.branch
        if tree.degree[fork] <= 3:
            return tree.degree[fork] == 3 and self.depths.is_level(root)
        ties = sum(self.chances[at] == self.chances[best] for at in tree.branches_at(fork))
        gain = self.conflicts[best] - self.conflicts[root]
        return ties > 1 or gain > MARGIN * self.weight + HAIR or self.depths.is_level(root)

    def described(self, row: Rooting) -> Rooting:
        """A tree's row with what had the last word, why the next root lost, and the next best."""
        tree, best, terms, chance = self.tree, self.branch, self.terms, self.chances.__getitem__
        limit = self.conflicts[best] + MARGIN * self.weight + HAIR
        others = [*range(1, best), *range(best + 1, tree.size)]
        left = [at for at in others if self.conflicts[at] <= limit]
        rival = max(left or others, key=chance)
        leads = [(round(TERMS[x][0] * (terms[x][best] - terms[x][rival]), 6), x) for x in terms]
        names = [name for lead, name in sorted(leads, reverse=True)[:2] if lead > 0.1]
        means = (TERMS[names[0]][1] if names else "shape") if left else ""
        if not means:  # the references alone speak for the best branch
            concurs = self.by_taxonomy and self._is_best(self.by_taxonomy, best)
            means = "taxonomy and other trees" if concurs else "other trees"
            means = "taxonomy" if self.by_taxonomy and self.weight == TAXONOMY else means
        note = "its lengths are those of a chronogram" if self.depths.is_level(self.root) else ""
        likely = [at for at, share in enumerate(self.chances) if share > 0.01 and at != self.root]
        return row._replace(
            rooted_by=means,
            guess=self.confidence < SURE,
            candidates=len(left) + 1,
            note=note if self.root < tree.size else POLYTOMY,
            confidence=self.confidence,
            reason=", and ".join(TERMS[x][2] for x in names) or "others are as good",
            alternatives=tuple(map(tree.smaller_side, nlargest(3, likely, key=chance))),
        )


def choose_roots(
    inputs: Sequence[InputTree], key_parent: array[int], allowed: Mapping[int, list[int]]
) -> dict[int, Choice]:
    """The choice for each tree that is to be rooted, by position. Equal trees share one."""
    choices: dict[int, Choice] = {}
    given, free = [], []
    for at, item in enumerate(inputs):
        if not item.unrooted:
            given.append((item, -1))
        elif at and item.order == inputs[at - 1].order:
            choices[item.position] = choices[inputs[at - 1].position]
        else:
            roots = allowed.get(item.position, [])
            choice = choices[item.position] = Choice(item.unrooted, item.keys, roots)
            if len(roots) == 1:
                given.append((item, roots[0]))
            else:
                free.append((item, choice))

    @cache
    def reference(item: InputTree, root: int) -> Reference:
        tree = item.hung_from(root)
        return Reference(tree.parent, tree.taxon, key_parent)

    taxonomy = Reference(key_parent, array("i"), key_parent)
    keys = [item.keys for item, _ in free]
    nearest = nearest_trees(keys, [item.keys for item, _ in given], key_parent, NEAREST)
    for at, (_, choice) in enumerate(free):
        progress.report("Rooting trees", at, 2 * len(free))
        choice.compare_rooted(taxonomy, [reference(*given[x]) for x in nearest[at]], len(free) == 1)
    nearest = nearest_trees(keys, keys, key_parent, NEAREST + 1) if free[1:] else []
    for at in reversed(range(len(nearest))):
        progress.report("Rooting trees", 2 * len(free) - at - 1, 2 * len(free))
        if others := [free[other] for other in nearest[at] if other != at]:
            free[at][1].compare_chosen([(reference(x, y.root), y.confidence) for x, y in others])
    return choices
