"""Rooted trees as evidence: how much each root of an unrooted tree would contradict them.

The tips of different trees meet through keys, which are the nodes of one tree: see `inputs`.
"""

from __future__ import annotations

from array import array
from typing import Any

from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.arrays import counting, ints
from dendropy_ancestral._flat.forest import arranged, subtree_ends
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.match import IS
from dendropy_ancestral._rooting.unrooted import UnrootedTree, floats, turned

#: A tip that a reference lacks is placed with relatives up to so many keys above it.
#: Those relatives are the reference's tips up to so many keys below that one.
RELATIVES, DEEPEST = 2, 8
#: Trees overlap through a tip's key, and through so many of the keys above it.
WIDER_KEYS = 4
#: So many trees are remembered for one key, however many have it.
TREES_PER_KEY = 24
#: The triples that each side of a fork takes part in. Fewer do if they all say the same.
TRIPLES, ENOUGH_IF_ALIKE = 12, 5
LOW_BITS = 0xFFFFFFFF


def label_nodes(
    labels: list[str | None], taxa: array[int], kinds: bytearray, keeps_case: bool, others: Any
) -> array[int]:
    """Each label's node: its taxon's, or else the one that `others` has for it below its taxon."""
    nodes = result = ints(len(labels), -1)
    for at in range(len(labels)):
        if (label := labels[at]) is not None:
            node, is_taxon = taxa[at] + 1, taxa[at] >= 0 and kinds[at] == IS
            nodes[at] = node if is_taxon else others[node, name_key(label, keeps_case)]
    return result


class Reference:
    """A rooted tree in preorder. If `keys` is empty, it is the tree of keys: the taxonomy."""

    def __init__(self, parent: array[int], keys: array[int], key_parent: array[int]) -> None:
        self.ancestors, self.keys, self.key_parent = Ancestors(parent), keys, key_parent
        self.taxa_end = 0 if keys else subtree_ends(parent)[1]
        #: For each key, and for those a little above it, the node where its tips meet.
        self.node_of = dict.fromkeys(_widened(keys, key_parent, RELATIVES), -1)
        for node in range(len(self.keys)):
            key = self.keys[node]
            for _ in range(DEEPEST + 1):
                if key > 0:
                    if (meet := self.node_of.get(key)) is not None:
                        self.node_of[key] = self.ancestors.common(meet, node)
                    key = self.key_parent[key]

    def place(self, key: int) -> int:
        """The node at or below which a tip belongs, if need be with its relatives; or -1."""
        if self.taxa_end:
            return key if 0 < key < self.taxa_end else -1
        for _ in range(RELATIVES + 1):
            if key > 0:
                if (node := self.node_of.get(key)) is not None:
                    return node
                key = self.key_parent[key]
        return -1

    def outgroup(self, one: int, two: int, three: int) -> int:
        """Which of three nodes lies outside the clade of the others: 0, 1, 2, or else -1.

        A tip that is placed at an ancestor of the others may be anywhere among them.
        """
        first, last = min(one, two, three), max(one, two, three)
        middle = one ^ two ^ three ^ first ^ last
        left, right = self.ancestors.common(first, middle), self.ancestors.common(middle, last)
        if left == right or (left < right and left == first):
            return -1
        out = first if left < right else last
        return (out == two) + 2 * (out == three)


def nearest_trees(
    wanted: list[array[int]], trees: list[array[int]], key_parent: array[int], most: int
) -> list[list[int]]:
    """For each wanted tree, the positions of the `trees` that share the most keys with it."""
    trees_with: dict[int, list[int]] = {}
    for at, keys in enumerate(trees):
        for key in _widened(keys, key_parent, WIDER_KEYS):
            if len(having := trees_with.setdefault(key, [])) < TREES_PER_KEY:
                having.append(at)
    shared, found = ints(len(trees), 0), []
    for keys in wanted:
        met = []
        for key in _widened(keys, key_parent, WIDER_KEYS):
            for at in trees_with.get(key, ()):
                if not shared[at]:
                    met.append(at)
                shared[at] += 1
        ranked = sorted([(-shared[at], at) for at in met if shared[at] > 2])
        found.append([pair[1] for pair in ranked[:most]])
        for at in met:
            shared[at] = 0
    return found


def _widened(keys: array[int], key_parent: array[int], steps: int) -> set[int]:
    """Some keys, and those up to so many steps above them."""
    found = set()
    for node in range(len(keys)):
        key = keys[node]
        for _ in range(steps + 1):
            if key > 0:
                found.add(key)
                key = key_parent[key]
    return found


class Comparison:
    """Compares one unrooted tree with references, for every root at once.

    At each fork, triples of tips are drawn from three sides, and the reference says which of the
    three is the outgroup. That counts against a root on either other side. A root's conflict is
    the sum over the forks, each for the side on which the root lies. The tips that a reference
    can place are numbered in order, so each side is a run of them, which may wrap around the end.
    """

    def __init__(self, tree: UnrootedTree, keys: array[int]) -> None:
        self.tree, self.keys, size = tree, keys, tree.size
        #: For each node, its place and how many placed tips come before it; and those tips' places.
        self.places, self.before, self.placed = ints(size, 0), ints(size + 1, 0), ints(size, 0)
        #: For each side of the present fork: its index in `step`, and its run of placed tips.
        self.side, self.start, self.length = ints(size, 0), ints(size, 0), ints(size, 0)
        self.asked, self.against = ints(size, 0), ints(size, 0)

    def conflicts(self, reference: Reference) -> array[float] | None:
        """For each root, how many forks contradict the reference; None if none ever does."""
        self.reference, self.state, self.has_conflict = reference, 1, False
        self.top, self.count = -1, 0
        for node in range(self.tree.size):
            self.places[node] = reference.place(self.keys[node])
            self.top = reference.ancestors.common(self.top, self.places[node])
        for node in range(self.tree.size):
            if self.places[node] > self.top:  # else it could be anywhere among the others
                self.placed[self.count] = self.places[node]
                self.count += 1
            self.before[node + 1] = self.count
        # At n, the conflict at n's parent of a root towards n. At size + n, at n of one above.
        self.step = floats(2 * self.tree.size)
        for fork in range(1, self.tree.size):
            if (sides := self._find_sides(fork)) > 2:
                self._draw_triples(fork, sides)
        return self._summed() if self.has_conflict else None

    def _find_sides(self, fork: int) -> int:
        """Note the sides that have placed tips, and return their number."""
        sides, node = 0, fork
        while node < self.tree.end[fork]:
            side, start, stop = node, self.before[node], self.before[self.tree.end[node]]
            if node == fork:  # this side is all that lies outside
                side, start, stop = self.tree.size + fork, stop, start + self.count
            self.side[sides], self.start[sides], self.length[sides] = side, start, stop - start
            self.asked[sides] = self.against[sides] = 0
            sides += stop > start
            node = self.tree.end[node] if node > fork else fork + 1
        return sides

    def _draw_triples(self, fork: int, sides: int) -> None:
        first, second, third = 0, 1, 2
        is_alike, previous = sides == 3, -1
        for draw in range(TRIPLES * sides // 3):
            if sides > 3:
                first = draw % sides
                near, far = self._random(sides - 1), self._random(sides - 2)
                second = (first + 1 + near) % sides
                third = (first + 1 + far + (far >= near)) % sides
            one = self._draw_tip(first)
            two = self._draw_tip(second)
            out = self.reference.outgroup(one, two, self._draw_tip(third))
            self.against[first] += out > 0
            self.against[second] += out >= 0 and out != 1
            self.against[third] += out >= 0 and out != 2
            is_alike, previous = is_alike and (draw == 0 or out == previous), out
            if is_alike and draw + 1 == ENOUGH_IF_ALIKE:
                break
        for side in range(sides):
            if self.against[side]:
                self.has_conflict = True
                self.step[self.side[side]] = 1.0 * self.against[side] / self.asked[side]

    def _draw_tip(self, side: int) -> int:
        self.asked[side] += 1
        at = self.start[side] + self._random(self.length[side])
        return self.placed[at if at < self.count else at - self.count]

    def _random(self, stop: int) -> int:
        """A linear congruential generator: the same draws in every run, compiled or not."""
        self.state = (self.state * 1664525 + 1013904223) & LOW_BITS
        return (self.state * stop) >> 32

    def _summed(self) -> array[float]:
        size = self.tree.size
        total = result = floats(2 * size)
        for node in range(size):
            total[size] += self.step[size + node]
        for node in range(1, size):
            total[node] = total[size + self.tree.parent[node]] + self.step[node]
            total[size + node] = total[node] - self.step[size + node]
        return result

    def mixed_clades(self) -> array[float]:
        """For each root, how many clades mix the last reference's deepest groups of the tips."""
        tree, count, ancestors = self.tree, self.count, self.reference.ancestors
        changes = ints(2 * count + 1, 0)  # of group, from the first tip to each, twice round
        for at in range(1, 2 * count):
            meet = ancestors.common(self.placed[(at - 1) % count], self.placed[at % count])
            changes[at] = changes[at - 1] + (meet == self.top)
        for node in range(1, tree.size):
            start, stop = self.before[node], self.before[tree.end[node]]
            self.step[tree.size + node] = stop > start and changes[stop - 1] > changes[start]
            self.step[node] = stop < start + count and changes[start + count - 1] > changes[stop]
        return self._summed()

    def sampled_root(self) -> int:
        """The root at which the tree is a sample of the last reference, or -1.

        There, each clade's tips meet lower in the reference than those of the clade above it.
        Draws may miss a contradiction, but this never misses a true sample's root.
        """
        tree, ancestors = self.tree, self.reference.ancestors
        if self.count < tree.tips:
            return -1
        meet = self._meets(tree.parent, array("i", bytes(self.places)))
        fork = max([node for node in range(tree.size) if meet[node] == self.top or node == 1])
        hung = arranged(turned(tree.parent, fork), self.places, counting(tree.size))
        parent, meet = hung.parent, self._meets(hung.parent, hung.taxon)
        if [node for node in range(1, tree.size) if meet[node] <= meet[parent[node]]]:
            return -1
        # The root is on the branch to a side that lies apart from all the others, if one does.
        sides = sorted([(meet[at], hung.origin[at]) for at in range(tree.size) if parent[at] == 0])
        last = len(sides) - 1
        if ancestors.common(sides[1][0], sides[last][0]) != self.top:
            return max(sides[0][1], fork)
        if ancestors.common(sides[0][0], sides[last - 1][0]) != self.top:
            return max(sides[last][1], fork)
        return tree.size + fork

    def _meets(self, parent: array[int], meet: array[int]) -> array[int]:
        """From the places of a tree's tips, where those of each clade meet in the reference."""
        for node in range(len(parent) - 1, 0, -1):
            meet[parent[node]] = self.reference.ancestors.common(meet[parent[node]], meet[node])
        return meet
