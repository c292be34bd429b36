"""The order of the clades under a vote: the majority's, then the guide's, then the rest."""

from __future__ import annotations

from array import array
from collections import Counter, defaultdict
from random import Random

from dendropy_ancestral._base.errors import counted
from dendropy_ancestral._engine.overlap import EQUAL, Overlap
from dendropy_ancestral._flat.arrays import counting, ints, largest, take
from dendropy_ancestral._flat.forest import Forest, in_preorder, joined, tips_only
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._synthesis.constraints import internal_nodes
from dendropy_ancestral._synthesis.greedy import DEEP, Greedy
from dendropy_ancestral._synthesis.outcome import Outcome
from dendropy_ancestral._voting.guide_tree import GuideTree
from dendropy_ancestral._voting.weighted_trees import WeightedTrees, weight_of

# Clades are tried group by group. A group's number is the sum of the flags that apply to it.
_AGAINST_THE_GUIDE = 1
_NO_MAJORITY = 2
_NO_VOTE = 4

#: Where trees abound, most of the search is done on samples with so many for each name.
_SAMPLE_DEPTHS = (16, 256)


class CladeOrder:
    """Small trees seldom speak of the same clade, so their votes are pooled in a guide tree.

    The guide only orders the inputs' clades. It adds none of its own to the result.
    """

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.scaled_by: Counter[str] = Counter()

    def order(self, studies: Forest) -> array[int]:
        """The internal nodes of the studies, whose origins are nodes of the profile."""
        if not internal_nodes(studies):
            return array("i")
        trees = WeightedTrees(self.profile, studies)
        self.scaled_by = trees.scaled_by
        nodes, shown = _by_votes(trees.forest, trees.votes), _shown_by(_guide(trees), trees)
        group = ints(len(studies), _NO_MAJORITY)
        for node in trees.in_studies(majority_clades(trees)):
            group[node] = 0
        for node in trees.in_studies(node for node in nodes if not shown[node]):
            group[node] += _AGAINST_THE_GUIDE
        for node in trees.in_studies(node for node in nodes if not trees.votes[node]):
            group[node] += _NO_VOTE
        return array("i", sorted(trees.in_studies(nodes), key=group.__getitem__))

    def summary_rows(self, trees: list[FlatTree]) -> list[tuple[str, str]]:
        """What counted in the vote of some trees."""
        least, most = min(map(weight_of, trees)), max(map(weight_of, trees))
        each = "the same for each tree" if least == most else f"weights of {least:,g} to {most:,g}"
        kinds = [f"{kind} in {counted(n, 'tree')}" for kind, n in sorted(self.scaled_by.items())]
        return [("Votes", f"{each}, scaled by {' and '.join(kinds)}" if kinds else each)]


def _by_votes(forest: Forest, votes: array[float]) -> array[int]:
    """The internal nodes, those with the most votes first.

    Equals go in preorder. In very deep trees that is quadratic, so there they are shuffled:
    each clade that is kept then halves the work on the others.
    """
    nodes = internal_nodes(forest)
    if sum(take(forest.end, nodes)) - sum(nodes) > DEEP * len(forest):
        Random(0).shuffle(nodes)
    return array("i", sorted(nodes, key=votes.__getitem__, reverse=True))


def _guide(trees: WeightedTrees) -> Forest:
    """It starts as the tree of a sample's clades, taken by their own votes alone."""
    samples = [_sample(trees, depth) for depth in _SAMPLE_DEPTHS]
    forest, votes = samples[0]
    greedy = Greedy(forest, forest.taxon, _by_votes(forest, votes), by_rank=False)
    greedy.decide(len(forest))
    tree = greedy.tree()
    del greedy
    for forest, votes in samples:
        if 2 * len(forest) < len(trees.forest):
            tree = GuideTree(tree, forest, votes).improved()
    return GuideTree(tree, trees.forest, trees.votes).improved()


def _sample(trees: WeightedTrees, depth: int) -> tuple[Forest, array[float]]:
    """The heaviest trees, until each name is in so many of them; and their nodes' votes."""
    forest, roots = trees.forest, trees.forest.roots()
    Random(0).shuffle(roots)  # in `trees`, like trees stand together
    seen: Counter[int] = Counter()
    chosen, wanted = [], set(range(trees.name_count))
    for root in sorted(roots, key=trees.votes.__getitem__, reverse=True):
        if names := wanted.intersection(forest.taxon[root : forest.end[root]]):
            seen.update(names)
            wanted.difference_update([name for name in names if seen[name] == depth])
            chosen.append(root)
    chosen.sort()
    votes = array("d")
    for root in chosen:
        votes += trees.votes[root : forest.end[root]]
    return joined(list(map(forest.subtree, chosen))), votes


def _shown_by(guide: Forest, trees: WeightedTrees) -> array[int]:
    """For each node, whether the guide displays its clade."""
    overlap, shown = Overlap(guide, trees.forest, trees.name_count), ints(len(trees.forest), 0)
    for root in trees.forest.roots():
        overlap.compare(root)
        shown[root] = 1
        for node, how in zip(overlap.match.to_array(), overlap.relation.to_array(), strict=True):
            if how == EQUAL:
                shown[node] = 1
    return shown


def with_sorted_siblings(outcome: Outcome) -> Forest:
    """The result, with a text that is the same for any order of the inputs.

    The studies' names go alphabetically, and then the others as the taxonomy has them.
    """
    profile, tree = outcome.profile, outcome.tree
    stop = profile.starts[-1] if outcome.taxonomy else len(profile.forest)
    names, used = profile.names, range(largest(profile.forest.taxon[:stop]) + 1)
    place = counting(profile.taxon_count)
    for at, name in enumerate(sorted(used, key=lambda name: names.key(names.spellings[name]))):
        place[name] = at
    result = in_preorder(tree.parent, take(place, tree.taxon), len(place))
    return Forest(result.parent, take(tree.taxon, result.origin))


def majority_clades(trees: WeightedTrees) -> list[int]:
    """The clades that over half of all the votes are for, in trees with the same tips.

    Any two of them share a tree, so they are compatible and can all be kept.
    """
    forest, votes = trees.forest, trees.votes
    half = sum(votes[root] for root in forest.roots()) / 2
    tip_name = take(tips_only(trees.studies), forest.origin)
    by_tips = defaultdict(list)
    for root in forest.roots():
        by_tips[frozenset(tip_name[root : forest.end[root]])].append(root)
    for roots in by_tips.values():
        if sum(votes[root] for root in roots) > half:
            break
    else:
        return []
    # A set of tips is known by the sum of their random marks, which takes linear time.
    rng = Random(0)
    marks = defaultdict(lambda: rng.getrandbits(96), {-1: 0})
    sums = [marks[name] for name in tip_name]
    totals: dict[int, float] = defaultdict(float)
    clades = []
    for root in roots:
        own: dict[int, float] = {}  # a chain of names repeats a set of tips, but votes once
        for node in range(forest.end[root] - 1, root, -1):
            sums[forest.parent[node]] += sums[node]
            if forest.taxon[node] < 0:
                own[sums[node]] = max(own.get(sums[node], 0), votes[node])
                clades.append(node)
        own.pop(sums[root], None)
        for tips, vote in own.items():
            totals[tips] += vote
    return [clade for clade in clades if totals[sums[clade]] > half]
