"""The tree of the listed species, from the branch and the age at which each one joins.

Each species is a line from its tip up to a *host*: the branch above a node of the backbone, or the
line of another species. Hosts are numbered by those nodes, and then by the species.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable
from math import floor, log10, nan

from dendropy_ancestral._flat.arrays import Buckets, counting, ints
from dendropy_ancestral._flat.forest import Forest, in_preorder

#: Of the root's age. Lengths have no more decimals than that, so they add up as written.
_DIGITS = 12


class Joined:
    """Nodes in no order: first the species' tips, then the forks. Equal ages make a polytomy."""

    def __init__(self, parent: array[int], ages: array[float], tip_ages: array[float]) -> None:
        self.backbone, self.backbone_ages = parent, ages
        self.tips = self.size = len(tip_ages)
        self.parent = ints(2 * self.tips, -1)
        self.age = array("d", tip_ages) * 2
        #: For each fork, its host and the species whose joining made it; or -1.
        self.host = ints(2 * self.tips, -1)
        self.maker = ints(2 * self.tips, -1)
        #: For each host, the highest node so far.
        self.top = ints(len(parent), -1) + counting(self.tips)

    def join_all(self, hosts: array[int], at: list[float], order: array[int]) -> None:
        """Join each species to its host `at` an age. In `order`, a host precedes its species."""
        parent, ages, size = self.backbone, self.backbone_ages, len(self.backbone)
        first, following = ints(size + self.tips, -1), ints(self.tips, -1)
        for tip in sorted(range(self.tips), key=at.__getitem__, reverse=True):
            following[tip], first[hosts[tip]] = first[hosts[tip]], tip
        for index in range(size + self.tips - 1, -1, -1):
            host = index if index < size else size + order[index - size]
            tip = first[host]
            while tip >= 0:
                self._join(self.top[size + tip], host, at[tip], tip)
                tip = following[tip]
            if 0 < host < size and self.top[host] >= 0:
                self._join(self.top[host], parent[host], ages[parent[host]], -1)

    def _join(self, node: int, host: int, age: float, maker: int) -> None:
        other = self.top[host]
        if other < 0:
            self.top[host] = node
        elif self.host[other] == host and self.age[other] == age:
            self.parent[node] = other
        else:
            fork = self.top[host] = self._fork(node, other, age)
            self.host[fork], self.maker[fork] = host, maker

    def _fork(self, one: int, other: int, age: float) -> int:
        fork = self.parent[one] = self.parent[other] = self.size
        self.age[fork] = age
        self.size += 1
        return fork

    def open_polytomies(self, random: Callable[[], float]) -> None:
        """Pair the children of each at random, with branches of length 0."""
        children = Buckets(self.parent, self.size)
        start, items = children.start, children.items
        for node in range(self.tips, len(start) - 1):
            for last in range(start[node + 1] - 1, start[node] + 1, -1):
                chosen = start[node] + int(random() * (last + 1 - start[node]))
                one, items[chosen] = items[chosen], items[last]
                chosen = start[node] + int(random() * (last - start[node]))
                items[chosen] = self._fork(one, items[chosen], self.age[node])
                self.parent[items[chosen]] = node

    def tree(self) -> tuple[Forest, array[float], array[float], array[float]]:
        """The shape, with the species' numbers as names; ages; lengths; each one's parent's age."""
        shape = in_preorder(self.parent, counting(self.tips) + ints(self.tips, -1), self.tips)
        parent, origin = shape.parent, shape.origin
        ages, lengths = array("d", [0]) * len(parent), array("d", [nan]) * len(parent)
        above = array("d", [nan]) * self.tips
        age, length, joins = ages, lengths, above
        scale = 10.0 ** (_DIGITS - 1 - floor(log10(self.age[origin[0]] or 1)))
        for node in range(len(parent)):
            units = int(self.age[origin[node]] * scale + 0.5)
            age[node] = units / scale
            if node:
                units = int(age[parent[node]] * scale + 0.5) - units
                length[node] = 0 if units == -1 else units / scale  # a 0 may round to below it
                if origin[node] < self.tips:
                    joins[origin[node]] = age[parent[node]]
        return shape, ages, lengths, above
