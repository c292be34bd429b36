"""The ages that the chronograms give the nodes of the tree, and why some give none."""

from __future__ import annotations

from array import array
from itertools import compress, islice
from statistics import median

from dendropy_ancestral._base.errors import Notice, listed
from dendropy_ancestral._dating import chronogram
from dendropy_ancestral._dating.consensus import Consensus
from dendropy_ancestral._dating.dated import SetAside
from dendropy_ancestral._dating.matching import NodeFinder
from dendropy_ancestral._dating.shape import Shape, SharedClades, floats
from dendropy_ancestral._dating.sources import AGREES, LEAST_SAMPLE, Chronograms, Estimates, Study
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.tree_index import TreeIndex

#: What a conflict counts for at most. It counts less, the less of the other clade this one is.
_CONFLICT = 0.25
#: What a fossil's age counts for, so that its ancestors give way to it.
_FOSSIL = 100
#: How many times the others' ages are far off, on many nodes and on one.
_FAR, _FAR_ON_ONE_NODE = 5, 50
#: The roots that are likely in millions of years, the usual unit. Relative ages end at 1.
_YOUNGEST_ROOT, _AGE_OF_EARTH = 1.001, 4600

_TOO_FEW = "shares fewer than two taxa with the tree"
#: For each fault of a chronogram, a warning and its details.
_FAULTS = {
    chronogram.NO_LENGTHS: (
        "not used for dates, as branch lengths are missing or all the same. Give a chronogram",
        "A chronogram is a tree whose branch lengths are times.",
    ),
    chronogram.PHYLOGRAM: (
        "not used for dates, as it seems to be a phylogram. Give a chronogram",
        "Its tips do not end at one present (it is not ultrametric). If they are fossils, keep the "
        "nodes' height, age or date comments in the file, or list the ages in a table.",
    ),
    "doubtful": (
        "may be a phylogram, but was taken for a chronogram with fossils. Check it",
        "Many of its tips end before the present, and no comments state their ages.",
    ),
}


class Evidence:
    """The chronograms that can be used, their consensus, and one complaint for each fault."""

    def __init__(
        self, sources: list[Chronograms], finder: NodeFinder, fixed: dict[int, float], burnin: float
    ) -> None:
        self.finder = finder
        self.studies: list[Study] = []
        #: The trees of each study that has several, by the study's name.
        self.samples: dict[str, Consensus] = {}
        self.set_aside: list[SetAside] = []
        self._faults: dict[str, list[str]] = {fault: [] for fault in (*_FAULTS, _TOO_FEW)}
        unrelated = [x for vote, x in enumerate(sources) if self._add(vote, x, burnin)]
        self.complaints = [
            Notice(f"{listed(self._faults[fault], 2)}: {message}", details)
            for fault, (message, details) in _FAULTS.items()
            if self._faults[fault]
        ]
        if unrelated:
            self.complaints.append(_of_unrelated(unrelated, finder.tree))
        if len(self.studies) > 1 or len(fixed) > 2:
            self._leave_out(_far_off(self.studies, _ratios(self.studies, fixed), finder.shape))
        votes = [study.vote for study in self.studies]
        self.consensus = Consensus([study.estimates for study in self.studies], votes)

    def _add(self, vote: int, source: Chronograms, burnin: float) -> bool:
        """Whether the source has chronograms, and none of them shares enough taxa."""
        samples: dict[frozenset[str | None], list[FlatTree]] = {}
        for tree in source.trees:
            labels = enumerate(tree.labels if len(source.trees) > 1 else ())
            samples.setdefault(frozenset(x for n, x in labels if tree.is_tip(n)), []).append(tree)
        used, unrelated = len(self.studies), len(self._faults[_TOO_FEW])
        for trees in samples.values():
            kept = [self._study(vote, tree) for tree in trees[int(burnin * len(trees)) :]]
            if sample := list(filter(None, kept)):
                self.studies.append(self._as_one(sample) if sample[1:] else sample[0])
        return len(self.studies) == used and len(self._faults[_TOO_FEW]) > unrelated

    def _study(self, vote: int, tree: FlatTree) -> Study | None:
        shape = self.finder.shape
        try:
            ages, is_doubtful = chronogram.read_ages(tree)
            located = self.finder.source_tips(tree, ages)
            shared = SharedClades(shape, tree.parent, located)
            if not shared.node.size:
                raise chronogram.NoChronogramError(_TOO_FEW)
        except chronogram.NoChronogramError as fault:
            self.set_aside.append(SetAside(tree.source, str(fault)))
            self._faults[str(fault)].append(tree.source)
            return None
        self._faults["doubtful"] += [tree.source] * is_doubtful
        intervals = {
            node: interval
            for node, comment, age in zip(
                shared.same_clades(located), tree.comments or (), ages, strict=False
            )
            if node >= 0 and (interval := chronogram.stated_interval(comment, age))
        }
        return Study(
            tree.source, vote, _estimates(shape, shared, ages, located), ages[0], intervals
        )

    def _as_one(self, sample: list[Study]) -> Study:
        pool = Consensus([study.estimates for study in sample])
        best = [max(pool.weight[pool.start[n] : pool.start[n + 1]]) for n in range(len(pool.node))]
        found = Estimates(array("i", pool.node), array("d", pool.age), array("d", best))
        intervals = {
            node: (pool.quantile(row, 0.025), pool.quantile(row, 0.975))
            for row, node in enumerate(pool.node)
            if pool.count(row) >= LEAST_SAMPLE
        }
        name = f"{sample[0].name} and {len(sample) - 1:,} more"
        self.samples[name] = pool
        return sample[0]._replace(name=name, estimates=found, intervals=intervals)

    def _leave_out(self, ratios: dict[int, float]) -> None:
        described = []
        for at, ratio in sorted(ratios.items()):
            name = self.studies[at].name
            times = f"{max(ratio, 1 / ratio):,.0f} times too {'old' if ratio > 1 else 'young'}"
            self.set_aside.append(SetAside(name, f"is far off the others' scale: {times}"))
            described.append(f"{name} ({times})")
            self.samples.pop(name, None)
        self.studies = [study for at, study in enumerate(self.studies) if at not in ratios]
        if described:
            cure = "far off the other ages, so not used for dates. Give all sources in one unit"
            details = f"The unit may differ, or the ages may be relative: {listed(described, 50)}."
            self.complaints.append(Notice(f"{listed(described, 1)}: {cure}", details))


def _estimates(
    shape: Shape, shared: SharedClades, ages: array[float], located: array[int]
) -> Estimates:
    """The ages of the nodes that split a chronogram's shared tips, and of its fossils."""
    nodes, weights = shared.node.to_array(), shared.weights(_CONFLICT)
    given = array("d", map(ages.__getitem__, shared.other.to_array()))
    if max(compress(located, ages), default=-1) >= 0:
        # A taxon lasts as long as its youngest sample, and the samples of an extinct one are too.
        youngest = {node: age for age, node in sorted(zip(ages, located, strict=True))[::-1]}
        for top, age in youngest.items():
            inside = range(top, shape.end[top]) if top >= 0 and age > 0 else range(0)
            if not any(node in youngest for node in inside[1:]):
                tips = [node for node in inside if not shape.children[node]]
                nodes.extend(tips)
                given += floats(len(tips), age)
                weights += floats(len(tips), _FOSSIL)
    return Estimates(nodes, given, weights)


def _ratios(studies: list[Study], fixed: dict[int, float]) -> list[list[float]]:
    """For each study, its ages over those of the tables or of the majority, clade by clade."""
    parts = []
    for _, _, (nodes, ages, weights), root_age, _ in studies:
        kept = [weight >= AGREES and age > 0 for age, weight in zip(ages, weights, strict=True)]
        # Where no majority decides, a likely unit does, and then the larger chronogram.
        trust = (1 if _is_likely(root_age) else 0.6) - 0.01 / len(nodes)
        nodes, ages = array("i", compress(nodes, kept)), array("d", compress(ages, kept))
        parts.append(Estimates(nodes, ages, floats(len(nodes), trust)))
    pool = Consensus(parts if len(parts) > 1 else [], [study.vote for study in studies])
    majority = {n: pool.quantile(at, 0.5) for at, n in enumerate(pool.node) if pool.count(at) > 1}
    ratios = []
    for nodes, ages, _ in parts:
        # A table with one or two fixed ages may as well be wrong itself.
        other = fixed if sum(map(bool, map(fixed.get, nodes))) > 2 else majority
        ratios.append([age / other[n] for n, age in zip(nodes, ages, strict=True) if other.get(n)])
    return ratios


def _far_off(studies: list[Study], ratios: list[list[float]], shape: Shape) -> dict[int, float]:
    """For the position of each study that is in another unit, its ages over the others'."""
    found = {}
    for at, own in enumerate(ratios):
        limit = _FAR * (_FAR_ON_ONE_NODE / _FAR) ** (1 / max(len(own), 1))
        if own and not 1 / limit <= median(own) <= limit:
            found[at] = median(own)
    if len(studies) < 2 or all(ratios):
        return found
    # With no node in common, a study is measured by the dated ancestor of its nodes. Any clade
    # may be much younger than that, so only one in an unlikely unit can be too young.
    kept = [study for at, study in enumerate(studies) if at not in found]
    usual = median([study.root_age for study in kept if _is_likely(study.root_age)] or [0])
    oldest = floats(len(shape.parent), 0)
    for study in kept:
        for node, age, _ in zip(*study.estimates, strict=True):
            oldest[node] = max(oldest[node], age)
    above = [0.0]
    for parent in shape.parent[1:]:
        above.append(oldest[parent] or above[parent])
    for at, study in enumerate(studies):
        top, age, _ = min(zip(*study.estimates, strict=True)) if not ratios[at] else (0, 0, 0)
        ratio = max(age / above[top], 1) if above[top] else 1
        if usual and not _is_likely(study.root_age):
            ratio = study.root_age / min(above[top] or usual, usual)
        if not ratios[at] and not 1 / _FAR_ON_ONE_NODE <= ratio <= _FAR_ON_ONE_NODE:
            found[at] = ratio
    return found


def _is_likely(root_age: float) -> bool:
    return _YOUNGEST_ROOT < root_age <= _AGE_OF_EARTH


def _of_unrelated(sources: list[Chronograms], tree: FlatTree) -> Notice:
    first = sources[0].trees[0]
    return Notice(
        f"{listed([source.name for source in sources], 2)}: too few taxa are shared with "
        f"{tree.source} to date it. The source has names like {_example(first, tree)}",
        f"A node takes two shared taxa, and the tree has names like {_example(tree, first)}. Use a "
        "chronogram of the same group, with the same spellings or a taxonomy that matches them.",
    )


def _example(tree: FlatTree, other: FlatTree) -> str:
    """One of the first tips, and if possible one that the other tree lacks."""
    labels, index = tree.packed_labels(), TreeIndex(other)
    tips = [labels.at(tip) or "" for tip in islice(filter(tree.is_tip, range(len(tree))), 3)]
    return repr(min(tips, key=lambda label: bool(index.nodes(label))))
