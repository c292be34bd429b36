"""A place and an age at random for each new species.

Under a birth process, a species that the tree lacks is as likely on one lineage as on another,
and less likely the longer ago: at age t, as r exp(-r t). So a branch weighs
exp(-r young) - exp(-r old). The rate r is local, since clades split at very different rates.
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable
from typing import NamedTuple

from dendropy_ancestral._flat.arrays import counting, ints

#: A rate is this over a time between splits. It was fitted by hiding species of real chronograms.
PACE = 0.65
#: How far that time is the branch's own, and not the whole tree's, on a log scale. Fitted too.
_LOCAL = 0.8
#: Of the root's age. Identical sequences say nothing of a rate.
_SHORTEST = 1e-3


class Batch(NamedTuple):
    """Some species, and the hosts that are open to them. Each opens its line to the rest."""

    species: array[int]
    hosts: array[int]
    #: If it is 0, each host has its own.
    rate: float


def branch_rates(parent: array[int], ages: array[float], sampled: array[int]) -> array[float]:
    """Each branch's rate, from the equal-splits lengths of the `sampled` tips that it has.

    That length is a tip's own branch, half of its parent's, a quarter of the next, and so on.
    """
    result = array("d", [0]) * len(parent)
    value, children, total = result, ints(len(parent), 0), 0.0
    for node in range(1, len(parent)):
        above = parent[node]
        share = value[above] if sampled[node] == sampled[above] else value[above] / 2
        value[node] = share + ages[above] - ages[node]
    for node in range(len(parent) - 1, -1, -1):  # logs at the tips, and their means above
        if children[node]:
            value[node] /= children[node]
        elif sampled[node]:
            value[node] = math.log(max(value[node], _SHORTEST * ages[0]))
            total += value[node]
        if node and sampled[node]:
            above = parent[node]
            value[above] = value[node] + (value[above] if children[above] else 0)
            children[above] += 1
    for node in range(len(parent)):
        value[node] = PACE * math.exp(-_LOCAL * value[node] - (1 - _LOCAL) * total / sampled[0])
    return result


class Drawer:
    """Draws batch after batch. No later one joins within the clades that an earlier one made."""

    def __init__(
        self,
        parent: array[int],
        ages: array[float],
        sampled: array[int],
        rates: array[float],
        species: int,
    ) -> None:
        self.size, room, blank = len(parent), len(parent) + species, array("d", [0]) * species
        #: For each host: its rate, and the ages that it lies between.
        self.rate, self.young, self.old = rates + blank, ages + blank, ages + blank
        #: The highest host of its unbranched path, and for that the age below which it is closed.
        self.path, self.floor = counting(room), array("d", [0]) * room
        self._measure(parent, sampled)
        #: The open hosts of a batch, as they were when it began, and the running sum of weights.
        self.count, self.open = 0, ints(room, 0)
        self.low, self.high, self.weight = (array("d", [0]) * room for _ in range(3))

    def _measure(self, parent: array[int], sampled: array[int]) -> None:
        self.old[0] = 2 * self.young[0]
        for node in range(1, self.size):
            self.old[node] = self.young[parent[node]]
            if sampled[node] == sampled[parent[node]]:
                self.path[node] = self.path[parent[node]]

    def draw(
        self, batch: Batch, hosts: array[int], at: list[float], random: Callable[[], float]
    ) -> array[int]:
        """Fill in the `hosts` of a batch's species and the ages `at` which they join.

        What comes back is the order in which they did.
        """
        result = batch.species[:]
        species, given, rate = result, batch.hosts, batch.rate
        self.count = 0
        for index in range(len(given)):
            self._open(given[index], rate)
        for index in range(len(species)):
            other = index + int(random() * (len(species) - index))
            tip, species[other] = species[other], species[index]
            species[index] = tip
            chosen = self._choose(random())
            host, low, high = self.open[chosen], self.low[chosen], self.high[chosen]
            pace = rate or self.rate[host]
            share = random()
            age = low - math.log(1 - share * (1 - math.exp(-pace * (high - low)))) / pace
            hosts[tip], at[tip] = host, age
            if host < self.size:
                self.floor[self.path[host]] = max(self.floor[self.path[host]], age)
            else:
                self.old[host] = min(self.old[host], age)
            self.rate[self.size + tip], self.old[self.size + tip] = self.rate[host], age
            self._open(self.size + tip, rate)
        return result

    def _open(self, host: int, rate: float) -> None:
        rate, count = rate or self.rate[host], self.count
        high = self.old[host]
        low = min(max(self.young[host], self.floor[self.path[host]]), high)
        weight = (
            math.exp(-rate * low)
            - math.exp(-rate * high)
            + (self.weight[count - 1] if count else 0)
        )
        self.open[count], self.low[count], self.high[count] = host, low, high
        self.weight[count] = weight
        self.count += 1

    def _choose(self, share: float) -> int:
        """The first open host at which the sum passes a share of the whole; or else the last."""
        first, last, wanted = 0, self.count - 1, share * self.weight[self.count - 1]
        while first < last:
            middle = (first + last) // 2
            if self.weight[middle] > wanted:
                last = middle
            else:
                first = middle + 1
        return first
