"""Choosing each tree's root.

A tree is first compared with the taxonomy and the trees whose roots are given. Then it is compared
with the others, the smallest first, each under the root that it has by then. So trees that overlap
come to agree even where nothing but their lengths speaks for a root.
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from functools import cache

from dendropy_ancestral._base import progress
from dendropy_ancestral._flat.arrays import counting
from dendropy_ancestral._flat.forest import arranged
from dendropy_ancestral._rooting import rootings
from dendropy_ancestral._rooting.inputs import InputTree
from dendropy_ancestral._rooting.references import Comparison, Overlaps, Reference
from dendropy_ancestral._rooting.scores import Conflicts, Depths
from dendropy_ancestral._rooting.unrooted import UnrootedTree, turned

#: A tree is compared with so many trees with given roots, and so many of the others.
NEAREST = 8
#: The weights of references. A taxonomy lags behind the trees, and a root that was chosen
#: here repeats some of the evidence that chose it.
ROOTED, TAXONOMY, SETTLED, GUESSED = 1.0, 0.5, 0.5, 0.25


class Choice:
    """`roots` are those that an outgroup leaves open, if there is one."""

    def __init__(
        self, tree: UnrootedTree, keys: array[int], roots: list[int] | None, taxonomy: Reference
    ) -> None:
        self.tree, self.keys, self.roots, self.taxonomy = tree, keys, roots, taxonomy
        self.depths = Depths(tree)
        #: The conflicts with the taxonomy, with all that is trusted, and with the guesses too.
        self.by_taxonomy = self.trusted = self.all_evidence = Conflicts(tree, roots)
        self.root = roots[0] if roots else -1
        #: No further evidence can move the root.
        self.is_closed = len(roots or ()) == 1
        #: How many other roots fit the trusted evidence about as well.
        self.rivals = 0
        self._reference: Reference | None = None

    def compare_rooted(self, trees: Sequence[Reference], is_alone: bool) -> None:
        """Compare with the taxonomy and the trees whose roots are given."""
        comparison, samples = Comparison(self.tree, self.keys), []
        self.trusted = self.all_evidence = self.by_taxonomy.copy()
        for reference in (self.taxonomy, *trees):
            costs = comparison.conflicts(reference)
            self.trusted.add(costs, TAXONOMY if reference is self.taxonomy else ROOTED)
            if reference is self.taxonomy:
                self.by_taxonomy.add(costs, TAXONOMY)
            if not self.roots and (root := comparison.sampled_root()) >= 0:
                samples.append((root, costs))
        self._choose()
        for root, costs in sorted(samples, key=lambda sample: sample[0]):
            if self.trusted.is_best(root) and not self._others_resolve(root, costs):
                self._follow(root, is_alone)
                break

    def _others_resolve(self, root: int, costs: array[float] | None) -> bool:
        """Whether a sampled tree's basal polytomy is one that the other references resolve."""
        alone = Conflicts(self.tree)
        alone.add(costs, ROOTED)
        is_settled = not self.rivals and self.root != root >= self.tree.size
        return is_settled and alone.rivals(self.root) > 0

    def _follow(self, root: int, is_alone: bool) -> None:
        """A sample takes the root of the tree that it was drawn from.

        If that is a fork of three, lengths may choose among its branches. But they might
        choose differently in two samples, and so make them conflict.
        """
        around, self.is_closed = self.trusted.around(root), True
        if is_alone and self.tree.has_lengths and len(around) == 4:
            root = Conflicts(self.tree, around[1:]).choose(self.depths)
            self.root, self.rivals = root, 2
        else:
            self.root, self.rivals = root, 0 if self.trusted.weight else len(around) - 1

    def compare_peers(self, peers: Sequence[Choice]) -> None:
        """Compare with other trees as they are rooted by now. A chronogram heeds no guess."""
        comparison, guesses = Comparison(self.tree, self.keys), []
        for peer in peers:
            if not peer.rivals:
                self.trusted.add(comparison.conflicts(peer.reference()), SETTLED)
            elif not self.depths.is_level:
                guesses.append(peer)
        self.all_evidence = self.trusted.copy()
        for peer in guesses:
            self.all_evidence.add(
                comparison.conflicts(peer.reference()), ROOTED if peer.depths.is_level else GUESSED
            )
        self._choose()

    def _choose(self) -> None:
        root = self.all_evidence.choose(self.depths)
        if not self.roots and self.trusted.rivals(root):
            root = self.depths.fork_at(root)
        if root != self.root:
            self.root, self._reference = root, None
        self.rivals = self.trusted.rivals(root)

    def reference(self) -> Reference:
        """The tree under its present root, as evidence for others."""
        if self._reference is None:
            parent, keys = array("i", bytes(self.tree.parent)), self.keys[:]
            root = self.root - self.tree.size
            if root < 0:
                parent.append(parent[self.root])
                keys.append(-1)
                root = parent[self.root] = self.tree.size
            forest = arranged(turned(parent, root), keys, counting(len(parent)))
            self._reference = Reference(forest.parent, self.taxonomy.key_parent, forest.taxon)
        return self._reference

    def rooted_by(self) -> str:
        if self.roots:
            return rootings.BY_OUTGROUP
        if not self.all_evidence.weight or (self.rivals and self.all_evidence.rivals(self.root)):
            return rootings.BY_LENGTHS if self.tree.has_lengths else rootings.BY_SHAPE
        if self.all_evidence.weight == self.by_taxonomy.weight:
            return rootings.BY_TAXONOMY
        concurs = self.by_taxonomy.weight and self.by_taxonomy.is_best(self.root)
        return rootings.BY_BOTH if concurs else rootings.BY_TREES


def choose_roots(
    inputs: Sequence[InputTree], key_parent: array[int], roots: Mapping[int, list[int]]
) -> dict[int, Choice]:
    """The choice of each tree that is to be rooted, by position. Equal trees share one.

    The inputs are in their order, and `roots` are those that outgroups leave open.
    """
    taxonomy = Reference(key_parent, key_parent)
    choices: dict[int, Choice] = {}
    given: list[InputTree | Choice] = []
    peers: list[Choice] = []
    for at, item in enumerate(inputs):
        if not item.unrooted:
            given.append(item)
        elif at and item.order == inputs[at - 1].order:
            choices[item.position] = choices[inputs[at - 1].position]
        else:
            choice = Choice(item.unrooted, item.keys, roots.get(item.position), taxonomy)
            choices[item.position] = choice
            (given if choice.is_closed else peers).append(choice)

    @cache
    def reference(at: int) -> Reference:
        tree = given[at]
        return (
            tree.reference()
            if isinstance(tree, Choice)
            else Reference(tree.form.parent, key_parent, tree.keys)
        )

    overlaps = Overlaps(key_parent, [tree.keys for tree in given])
    for done, choice in enumerate(peers):
        progress.report("Rooting trees", done, 2 * len(peers))
        choice.compare_rooted(
            list(map(reference, overlaps.nearest(choice.keys, NEAREST))), len(peers) == 1
        )
    overlaps = Overlaps(key_parent, [tree.keys for tree in peers])
    for done, choice in enumerate(reversed(peers), len(peers)):
        progress.report("Rooting trees", done, 2 * len(peers))
        if not choice.is_closed:
            nearest = [peers[at] for at in overlaps.nearest(choice.keys, NEAREST + 1)]
            choice.compare_peers([peer for peer in nearest if peer is not choice])
    return choices
