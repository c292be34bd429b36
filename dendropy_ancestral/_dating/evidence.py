"""The ages that the chronograms give the nodes of the tree, and why some give none."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from itertools import islice

from dendropy_ancestral._base.errors import listed
from dendropy_ancestral._dating.chronogram import NO_LENGTHS, PHYLOGRAM, NoChronogramError, ages_in
from dendropy_ancestral._dating.consensus import Estimates, in_preorder, pooled
from dendropy_ancestral._dating.dated import SetAside
from dendropy_ancestral._dating.matching import NodeFinder
from dendropy_ancestral._dating.scales import Comparison
from dendropy_ancestral._dating.shape import Shape, SharedClades
from dendropy_ancestral._dating.sources import AGREES, Chronograms, Study
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.tree_index import TreeIndex

#: What a conflict counts for at most. It counts less, the less of the other clade this one is.
_CONFLICT = 0.25
_CAUSES = {
    NO_LENGTHS: "not used for dates, as branch lengths are missing or all the same; give a "
    "chronogram, whose lengths are times",
    PHYLOGRAM: "not used for dates, as it seems to be a phylogram: the tips do not end at one "
    "present (it is not ultrametric). Give a chronogram, whose lengths are times; if these tips "
    "are fossils, keep the nodes' height or age comments in the file, or list the ages in a table",
}


class Evidence:
    """The chronograms that can be used, their consensus, and one complaint for each fault."""

    def __init__(
        self, sources: Sequence[Chronograms], finder: NodeFinder, fixed: Mapping[int, float]
    ) -> None:
        self.studies: list[Study] = []
        self.set_aside: list[SetAside] = []
        self.complaints: list[str] = []
        unrelated = [x for vote, x in enumerate(sources) if self._add(vote, x, finder)]
        for reason, cause in _CAUSES.items():
            if names := [entry.source for entry in self.set_aside if entry.reason == reason]:
                self.complaints.append(f"{listed(names, 3)}: {cause}")
        if unrelated:
            self.complaints.append(_of_unrelated(unrelated, finder))
        self.consensus = self._weigh(Comparison(self.studies, fixed), finder.shape)

    def _add(self, vote: int, source: Chronograms, finder: NodeFinder) -> bool:
        """Whether the source has chronograms, and none of them shares enough taxa."""
        samples: dict[frozenset[str | None], list[Study]] = {}
        is_unrelated = False
        for tree in source.trees:
            try:
                ages = ages_in(tree)
            except NoChronogramError as fault:
                self.set_aside.append(SetAside(tree.source, fault.args[0]))
                continue
            found = _estimates(finder.shape, tree.parent, ages, finder.source_tips(tree, ages))
            if any(finder.shape.children[node] for node in found.node):
                labels = enumerate(tree.labels if len(source.trees) > 1 else ())
                tips = frozenset(label for node, label in labels if tree.is_tip(node))
                samples.setdefault(tips, []).append(Study(tree.source, vote, found, ages[0]))
            else:
                is_unrelated = True
                self.set_aside.append(
                    SetAside(tree.source, "shares fewer than two taxa with the tree")
                )
        self.studies += map(_as_one, samples.values())
        return is_unrelated and not samples

    def _weigh(self, comparison: Comparison, shape: Shape) -> Estimates:
        """At each node, every source has one vote, which its studies of that node share."""
        far_off, described = comparison.far_off(shape), []
        votes: dict[int, list[Estimates]] = {}
        for at, (name, vote, found, _) in enumerate(self.studies):
            if ratio := far_off.get(at):
                times = f"{max(ratio, 1 / ratio):,.0f} times too {'old' if ratio > 1 else 'young'}"
                self.set_aside.append(SetAside(name, f"is far off the others' scale: {times}"))
                described.append(f"{name} ({times})")
            else:
                weights = array("d", map(comparison.reliability(at).__mul__, found.weight))
                votes.setdefault(vote, []).append(found.changed(weight=weights))
        self.studies = [study for at, study in enumerate(self.studies) if at not in far_off]
        if described:
            self.complaints.append(
                f"{listed(described)}: far off the scale of the other sources, so not used for "
                "dates. The unit may differ, or the ages may be relative; give all sources in one "
                "unit"
            )
        return pooled([pooled(parts, one_vote=True) for parts in votes.values()])


def _estimates(
    shape: Shape, parent: array[int], ages: array[float], located: array[int]
) -> Estimates:
    """The ages of the nodes that split a chronogram's shared tips, and of its fossils."""
    shared = SharedClades(shape, parent, located)
    nodes, children = shared.node.to_array(), shape.children
    given = array("d", map(ages.__getitem__, shared.other.to_array()))
    weights = array("d")
    for row, (node, sides) in enumerate(zip(nodes, shared.sides.to_array(), strict=True)):
        agreement = shared.agreement(row)
        # The first split of a polytomy may be among the children that the chronogram lacks.
        weight = AGREES + (1 - AGREES) * (sides - 1) / (children[node] - 1)
        weights.append(weight if agreement == 1 else weight * _CONFLICT * agreement**2)
    for tip, age in _fossils(shape, ages, located).items():
        nodes.append(tip)
        given.append(age)
        weights.append(1)
    return in_preorder(nodes, given, weights)


def _fossils(shape: Shape, ages: array[float], located: array[int]) -> dict[int, float]:
    """The tips of the tree that are extinct. A taxon lasts as long as its youngest sample."""
    youngest: dict[int, float] = {}
    if any(age > 0 and node >= 0 for node, age in zip(located, ages, strict=True)):
        youngest = {node: age for age, node in sorted(zip(ages, located, strict=True))[::-1]}
    fossils = {}
    for top, age in youngest.items():  # the samples of an extinct taxon are extinct too
        inside = range(top, shape.end[top]) if top >= 0 and age > 0 else range(0)
        if not any(node in youngest for node in inside[1:]):
            fossils.update({node: age for node in inside if not shape.children[node]})
    return fossils


def _as_one(sample: list[Study]) -> Study:
    first = sample[0]
    if len(sample) == 1:
        return first
    found = pooled([study.estimates for study in sample], one_vote=True)
    found.count = ints(len(found), 1)
    return first._replace(name=f"{first.name} and {len(sample) - 1:,} more", estimates=found)


def _of_unrelated(sources: list[Chronograms], finder: NodeFinder) -> str:
    tree, first = finder.tree, sources[0].trees[0]
    taxonomy = "" if finder.taxa else ", or give a taxonomy to match the names through"
    return (
        f"{listed([source.name for source in sources], 3)}: too few taxa are shared with "
        f"{tree.source} to date a node, which takes two. The source has names like "
        f"{_example(first, tree)}, and the tree like {_example(tree, first)}; use a chronogram of "
        f"the same group with the same spellings{taxonomy}"
    )


def _example(tree: FlatTree, other: FlatTree) -> str:
    """One of the first tips, and if possible one that the other tree lacks."""
    labels, index = tree.packed_labels(), TreeIndex(other)
    tips = [labels.at(tip) or "" for tip in islice(filter(tree.is_tip, range(len(tree))), 3)]
    return repr(min(tips, key=lambda label: bool(index.nodes(label))))
