"""How each chronogram's ages compare with the others'. Those in other units are far off."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from math import log, sqrt
from statistics import median

from dendropy_ancestral._dating.consensus import pooled
from dendropy_ancestral._dating.shape import Shape
from dendropy_ancestral._dating.sources import AGREES, Study

#: How many times the others' ages are far off, on many nodes and on one.
_FAR, _FAR_ON_ONE_NODE = 5, 50
#: The roots that are likely in millions of years, the usual unit. Relative ages end at 1.
_YOUNGEST_ROOT, _AGE_OF_EARTH = 1.001, 4600
#: How far a chronogram's log ages usually are from the others', and on how many nodes that is
#: assumed before its own are seen.
_USUAL_ERROR, _ASSUMED_NODES = 0.2, 3


class Comparison:
    """The ratios of each study's ages to the fixed ones, or else to the majority's."""

    def __init__(self, studies: Sequence[Study], fixed: Mapping[int, float]) -> None:
        self.studies = studies
        self.fixed = fixed
        self._ratios: list[list[float]] = [[] for _ in studies]
        #: Two that differ do not show which is wrong, so these are from nodes with more.
        self._errors: list[list[float]] = [[] for _ in studies]
        self._trust = [_trust(study) for study in studies]
        for node, given in self._ages_by_node().items():
            if fixed.get(node) or len(given) > 1:
                reference = fixed.get(node) or self._majority(given)
                for age, position in given:
                    self._ratios[position].append(age / reference)
                    if len(given) > 2:
                        self._errors[position].append(abs(log(age) - log(reference)))

    def _ages_by_node(self) -> dict[int, list[tuple[float, int]]]:
        """For each node, the ages of the studies that have its clade, with their positions."""
        found: dict[int, list[tuple[float, int]]] = {}
        if len(self.studies) + bool(self.fixed) > 1:
            for position, (_, _, estimates, _) in enumerate(self.studies):
                for node, age, weight in zip(
                    estimates.node, estimates.age, estimates.weight, strict=True
                ):
                    if weight >= AGREES and age > 0:
                        found.setdefault(node, []).append((age, position))
        return found

    def _majority(self, given: list[tuple[float, int]]) -> float:
        """The weighted median, which is always one of the ages."""
        given.sort()
        votes = [self.studies[position].vote for _, position in given]
        weights = [self._trust[position] for _, position in given]
        if len(set(votes)) < len(votes):
            sharers = Counter(votes)
            weights = [weight / sharers[vote] for weight, vote in zip(weights, votes, strict=True)]
        ahead = sum(weights) / 2
        for (age, _), weight in zip(given, weights, strict=True):
            ahead -= weight
            if ahead <= 0:
                return age
        return given[-1][0]

    def reliability(self, position: int) -> float:
        """A study's weight: 1 at the usual error, more below it, and less above."""
        errors = self._errors[position]
        error = (sum(errors) + _ASSUMED_NODES * _USUAL_ERROR) / (len(errors) + _ASSUMED_NODES)
        return sqrt(1.5 / (0.5 + error / _USUAL_ERROR)) if errors else 1.0

    def far_off(self, shape: Shape) -> dict[int, float]:
        """For the position of each such study, how many times the others' ages its own are."""
        found = {}
        for position, ratios in enumerate(self._ratios):
            if ratios:
                limit = _FAR * (_FAR_ON_ONE_NODE / _FAR) ** (1 / len(ratios))
                if not 1 / limit <= (ratio := median(ratios)) <= limit:
                    found[position] = ratio
        alone = [position for position, ratios in enumerate(self._ratios) if not ratios]
        if alone and len(self.studies) + bool(self.fixed) > 1:
            kept = [study for at, study in enumerate(self.studies) if at not in found]
            overall = pooled([study.estimates for study in kept])
            ages = {**dict(zip(overall.node, overall.high, strict=True)), **self.fixed}
            roots = [*(study.root_age for study in kept), *self.fixed.values()]
            usual = median(list(filter(_is_likely, roots)) or [0])
            for position in alone:
                ratio = _misfit(self.studies[position], ages, usual, shape)
                if not 1 / _FAR_ON_ONE_NODE <= ratio <= _FAR_ON_ONE_NODE:
                    found[position] = ratio
        return found


def _is_likely(root_age: float) -> bool:
    return _YOUNGEST_ROOT < root_age <= _AGE_OF_EARTH


def _trust(study: Study) -> float:
    """Where no majority decides, a likely unit does, and then the larger chronogram."""
    return (1 if _is_likely(study.root_age) else 0.6) - 0.01 / len(study.estimates)


def _misfit(study: Study, ages: Mapping[int, float], usual_root: float, shape: Shape) -> float:
    """With no node in common, a chronogram is measured by the dated ancestor of its nodes.

    Any clade may be much younger than that, so only one in an unlikely unit can be too young.
    """
    above = shape.parent[study.estimates.node[0]]
    while above >= 0 and not ages.get(above):
        above = shape.parent[above]
    if _is_likely(study.root_age) or not usual_root:
        return max(study.estimates.age[0] / ages[above], 1) if above >= 0 else 1
    return study.root_age / min(ages.get(above, usual_root), usual_root)
