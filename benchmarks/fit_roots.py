"""Fit the constants of `_rooting/choosing.py` to the roots that OpenTree's curators chose.

    python -m benchmarks.fit_roots DATA

The weights are those of a conditional logit over each tree's branches, and the confidence is a
logistic fit on the odds of the best branch, without the birds, which are easier. Trees are evidence
for each other, so the fit is repeated on the roots that it gives. It prints the constants, and what
they score on studies that were left out of the fit. It needs NumPy and SciPy.
"""

from __future__ import annotations

import random
import sys
from array import array
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from benchmarks.roots import confidence_table, ingroup_clades
from dendropy_ancestral._base.errors import quietly
from dendropy_ancestral._files.checklists.taxonomy_file import load_taxa
from dendropy_ancestral._files.tree_lists import read_tree_list
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._rooting import choosing
from dendropy_ancestral._rooting.inputs import InputTree, assign_keys
from dendropy_ancestral._rooting.rootings import SURE
from dendropy_ancestral._rooting.unrooted import UnrootedTree

FOLDS, ROUNDS, RIDGE = 5, 3, 0.05


class Collection(NamedTuple):
    """Trees that are rooted together."""

    name: str
    #: How much each of its trees counts in the fit.
    weight: float
    inputs: list[InputTree]
    key_parent: array[int]
    #: By position: the study of each tree, and the right branches of those that are scored.
    studies: list[str]
    right: dict[int, np.ndarray]


def collections(data: Path) -> Iterator[Collection]:
    """Each set of studies with its taxonomy, without one, and with its chronograms unrooted."""
    wild, birds = data / "wild", data / "aves" / "raw"
    rows = (wild / "studies.tsv").read_text().splitlines()[1:]
    paths = list(map(Path, read_tree_list(birds / "ranking.txt")))
    for name, folder, files, names, taxonomy in (
        ("life", wild, [wild / "studies.tre.xz"], rows, wild / "ncbi"),
        ("birds", birds, paths, [path.name for path in paths], data / "aves" / "ott"),
    ):
        trees = read_labels([tree for file in files for tree in read_tree_file(file)], "auto")
        studies, wanted = [text.partition("@")[0] for text in names], ingroup_clades(folder)
        matcher = Matcher(load_taxa(taxonomy), MatchRules("fuzzy"))
        for title, weight, used, frees_all in (
            (name, 1.0, matcher, False),
            (f"{name}, no taxonomy", 0.2, None, False),
            (f"{name}, chronograms", 0.5, matcher, True),
        ):
            are_free = [frees_all or tree.looks_unrooted for tree in trees]
            inputs = list(map(InputTree, range(len(trees)), trees, are_free))
            inputs.sort(key=lambda item: item.order)
            right = {
                item.position: right_branches(item.unrooted, wanted[item.position])
                for item in inputs
                if item.unrooted and item.tree.looks_unrooted != frees_all
            }
            yield Collection(title, weight, inputs, assign_keys(inputs, used), studies, right)


def right_branches(tree: UnrootedTree, clades: set[frozenset[str]]) -> np.ndarray:
    """Marks the roots that break none of some clades."""
    names, size = [name_key(label or "") for label in tree.labels], tree.size
    marks = {name: random.Random(name).getrandbits(64) for name in names if name}
    sums = [marks.get(name, 0) for name in names]
    for node in range(size - 1, 0, -1):
        sums[tree.parent[node]] += sums[node]
    wanted = {sum(marks.get(name, 0) for name in clade) for clade in clades}
    right = np.ones((2, size), bool)  # branches, and forks
    for node in range(1, size):
        end = tree.end[node]
        if sums[node] in wanted:
            right[0, node + 1 : end] = right[1, node:end] = False
        if sums[0] - sums[node] in wanted:
            right[:, :node] = right[:, end:] = False
    return right.ravel()


class Example(NamedTuple):
    collection: Collection
    fold: int
    choice: choosing.Choice
    right: np.ndarray


def rooted(sets: list[Collection]) -> list[Example]:
    """The package's own choices, under its present constants."""
    examples = []
    for one in sets:
        choices = choosing.choose_roots(one.inputs, one.key_parent, {})
        for at, right in one.right.items():
            examples.append(
                Example(one, crc32(one.studies[at].encode()) % FOLDS, choices[at], right)
            )
    return examples


def fit_weights(examples: list[Example]) -> dict[str, float]:
    """Those that give the right branches of each tree the greatest chance together."""
    sizes = np.array([example.choice.tree.size - 1 for example in examples])
    starts, counts = np.cumsum(sizes) - sizes, np.array([e.collection.weight for e in examples])
    terms = np.zeros((len(choosing.TERMS), sizes.sum()))
    for example, start, size in zip(examples, starts, sizes, strict=True):
        for row, name in zip(terms, choosing.TERMS, strict=True):
            if name in example.choice.terms:
                row[start : start + size] = example.choice.terms[name][1:]
    right = np.concatenate([e.right[1 : e.choice.tree.size] for e in examples])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        score = weights @ terms
        odds = np.exp(score - np.repeat(np.maximum.reduceat(score, starts), sizes)) + 1e-100
        every, good = np.add.reduceat(odds, starts), np.add.reduceat(odds * right, starts) + 1e-100
        slope = odds * (np.repeat(counts / every, sizes) - right * np.repeat(counts / good, sizes))
        value = counts @ np.log(every / good) + RIDGE * weights @ weights
        return value, terms @ slope + 2 * RIDGE * weights

    start = [term[0] for term in choosing.TERMS.values()]
    best = minimize(loss, start, jac=True, method="L-BFGS-B").x.round(2).tolist()
    return dict(zip(choosing.TERMS, best, strict=True))


def fit_calibration(examples: list[Example]) -> tuple[float, ...]:
    margins = np.array([(1, example.choice.odds) for example in examples])
    right = np.array([example.right[example.choice.root] for example in examples])
    counts = np.array([example.collection.weight for example in examples])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = margins @ weights
        value = counts @ (np.logaddexp(0, odds) - right * odds) + RIDGE * weights @ weights
        return value, (counts * (expit(odds) - right)) @ margins + 2 * RIDGE * weights

    return tuple(minimize(loss, np.zeros(margins.shape[1]), jac=True).x.round(2).tolist())


def fit(sets: list[Collection], left_out: int, rounds: int) -> list[Example]:
    """Set the package's constants by all folds but one, and return the choices that they give."""
    for _ in range(rounds):
        for name, weight in fit_weights([e for e in rooted(sets) if e.fold != left_out]).items():
            choosing.TERMS[name] = weight, *choosing.TERMS[name][1:]
        harder = rooted([one for one in sets if one.name.startswith("life")])
        choosing.CALIBRATION = fit_calibration([e for e in harder if e.fold != left_out])
    return rooted(sets)


def report(title: str, sets: list[Collection], examples: list[Example]) -> None:
    print(f"\n{title}")
    outcomes = {
        one.name: [
            (e.choice.confidence, e.right[e.choice.root]) for e in examples if e.collection is one
        ]
        for one in sets
    }
    for name, pairs in outcomes.items():
        sure = [is_right for confidence, is_right in pairs if confidence >= SURE]
        right = sum(is_right for _, is_right in pairs)
        print(f"  {name}: {right} of {len(pairs)} right; {sum(sure)} of {len(sure)} that are sure")
    print(confidence_table(outcomes))


def main(data: Path) -> None:
    with quietly():
        sets = list(collections(data))
    report("Fitted on all the studies", sets, fit(sets, -1, ROUNDS))
    print("Weights:", {name: term[0] for name, term in choosing.TERMS.items()})
    print("Calibration:", choosing.CALIBRATION)
    held_out = [e for fold in range(FOLDS) for e in fit(sets, fold, 1) if e.fold == fold]
    report(f"Each study left out of the fit, in {FOLDS} folds", sets, held_out)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
