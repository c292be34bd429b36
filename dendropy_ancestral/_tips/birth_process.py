"""A place and an age at random for each new species.

Under a birth process, a species that the tree lacks is as likely on one lineage as on another,
and less likely the longer ago: at age t, as r exp(-r t). So a branch weighs
exp(-r young) - exp(-r old). The rate r is local, since clades split at very different rates.
"""

from __future__ import annotations

import math
from array import array
from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from dendropy_ancestral._flat.arrays import counting, ints

#: A rate is this over a time between splits. It was fitted by hiding species of real chronograms.
PACE = 0.65
#: How far that time is the branch's own, and not the whole tree's, on a log scale. Fitted too.
_LOCAL = 0.8
#: Of the root's age. Identical sequences say nothing of a rate.
_SHORTEST = 1e-3
#: An age times this makes a fork of its own, on a branch that rounds to 0.
JUST_OLDER = 1 + 1e-14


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
        self, parent: array[int], ages: array[float], sampled: array[int], species: int
    ) -> None:
        self.size, room, blank = len(parent), len(parent) + species, array("d", [0]) * species
        #: For each host: its rate, and the ages that it lies between.
        self.rate = branch_rates(parent, ages, sampled) + blank
        self.young, self.old = ages + blank, ages + blank
        #: The highest host of each one's unbranched path.
        self.path = counting(room)
        self._measure(parent, sampled)
        #: The open hosts of a batch, and the ages that they lay between when they were opened.
        self.open, self.low, self.high = ints(room, 0), ages + blank, ages + blank

    def _measure(self, parent: array[int], sampled: array[int]) -> None:
        self.old[0] = 2 * self.young[0]
        for node in range(1, self.size):
            self.old[node] = self.young[parent[node]]
            if sampled[node] == sampled[parent[node]]:
                self.path[node] = self.path[parent[node]]

    def draw(
        self, batches: list[Batch], hosts: array[int], at: list[float], random: Callable[[], float]
    ) -> array[int]:
        """Fill in each species' host and the age `at` which it joins, and give their order."""
        #: For each path, the age below which it is closed.
        self.floor = array("d", [0]) * len(self.path)
        order = array("i")
        for species, given, rate in batches:
            #: The running sum of the open hosts' weights.
            self.weights: list[float] = []
            for index in range(len(given)):
                self._open(given[index], rate)
            waiting = list(species)
            for index in range(len(waiting)):
                other = index + int(random() * (len(waiting) - index))
                tip, waiting[other] = waiting[other], waiting[index]
                wanted = random() * self.weights[len(self.weights) - 1]
                chosen = bisect_right(self.weights, wanted, 0, len(self.weights) - 1)
                host, low, high = self.open[chosen], self.low[chosen], self.high[chosen]
                pace, share = rate or self.rate[host], random()
                age = low - math.log(1 - share * (1 - math.exp(-pace * (high - low)))) / pace
                age = max(age, low * JUST_OLDER)
                hosts[tip], at[tip] = host, age
                if host < self.size:
                    self.floor[self.path[host]] = max(self.floor[self.path[host]], age)
                else:
                    self.old[host] = min(self.old[host], age)
                self.rate[self.size + tip], self.old[self.size + tip] = self.rate[host], age
                self._open(self.size + tip, rate)
                order.append(tip)
        return order

    def _open(self, host: int, rate: float) -> None:
        rate, count = rate or self.rate[host], len(self.weights)
        low = max(self.young[host], self.floor[self.path[host]])
        high = max(self.old[host], low)
        self.open[count], self.low[count], self.high[count] = host, low, high
        before = self.weights[count - 1] if count else 0
        self.weights.append(math.exp(-rate * low) - math.exp(-rate * high) + before)
