"""The nodes of the tree that the tips of chronograms, and the names in tables, stand for."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from dendropy_ancestral._dating.shape import Shape, SharedClades
from dendropy_ancestral._flat.arrays import counting
from dendropy_ancestral._flat.file_labels import file_labels
from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.names import name_key, shown
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Identified, Matched, Matcher
from dendropy_ancestral._matching.merging import spare_samples
from dendropy_ancestral._matching.overruling import GivenNames
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._matching.species import species_of
from dendropy_ancestral._names.match import GROUP, IS, MEMBER, NOT_FOUND, SAMPLE, Match
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._names.tree_index import TreeIndex
from dendropy_ancestral._taxonomy.taxa import Taxa

#: About how many of a source's labels that were found at once go along to tell homonyms apart.
_CONTEXT = 1000


class Found(NamedTuple):
    nodes: Sequence[int]
    #: A node of the taxonomy, or -1.
    taxon: int = -1
    #: The nodes bear the name. Otherwise they are the taxon's members.
    are_named: bool = False


class NodeFinder:
    """A label that the tree bears is that node. The taxonomy is asked about the others, at once."""

    def __init__(self, tree: FlatTree, rules: MatchRules, is_built: bool) -> None:
        self.tree, self.shape = tree, Shape(tree.parent)
        self._labels = tree.packed_labels()
        self.taxa: TaxonNodes | None = None
        self._matcher: Matcher | None = None
        self._given = GivenNames(rules.names) if rules.names else None
        self.index = TreeIndex(tree if is_built else self._corrected(tree), rules.match)
        #: The labels that met tips only by a species or genus that they spell out, or by a guess.
        self.spelled_out: set[str] = set()
        self._identified: dict[int, Identified] = {}
        self._stand_ins: dict[tuple[int, bool, bool], int] = {}

    def use_taxonomy(
        self, matcher: Matcher, matched: Matched | None, sources: list[FlatTree]
    ) -> None:
        """Identify those tips of the chronograms that the tree does not bear."""
        self._matcher = matcher
        asked = {id(tree): part for tree in sources if (part := self._open_part(tree))}
        if matched:
            identified = matcher.identify(list(asked.values())) if asked else []
            self.taxa = InResult(matcher.taxa, self.index, matched)
        else:
            own, *identified = matcher.identify([self.tree, *asked.values()])
            self.taxa = TaxonNodes(matcher.taxa, self.tree, own)
        self._identified = dict(zip(asked, identified, strict=True))

    def label(self, node: int) -> str:
        return shown(self._labels.at(node) or "")

    def clade(self, node: int) -> str:
        """A node as a table of ages can name it."""
        label = self.label(node)
        is_name = any(map(str.isalpha, label)) and not label.startswith("mrca")
        return label if is_name or self.tree.is_tip(node) else " + ".join(self.far_tips(node))

    def far_tips(self, fork: int) -> tuple[str, str]:
        """Two tips whose common ancestor is a fork: the last of its first child, and its own."""
        return self.label(self.shape.end[fork + 1] - 1), self.label(self.shape.end[fork] - 1)

    def same_clades(self, study: FlatTree) -> array[int]:
        """For each node of a tree that is spelled as this one is, the same clade or tip, or -1."""
        if study is self.tree:
            return counting(len(study))
        located, rest = self.index.same_tips(study)
        for tip in rest:
            located[tip] = self.shape.largest_clade(self.index.nodes(study.labels[tip]))
        return SharedClades(self.shape, study.parent, located).same_clades(located)

    def source_tips(self, source: FlatTree, ages: array[float]) -> array[int]:
        """For each tip of a chronogram, the node that stands for it, or -1."""
        known = self._identified.get(id(source))
        source = self._corrected(source)
        located, rest = self.index.same_tips(source)
        labels = source.packed_labels()
        for tip in rest:
            taxon, kind = (known.taxon[tip], known.kind[tip]) if known else (-1, IS)
            label, is_fossil = labels.at(tip) or "", ages[tip] > 0
            if nodes := self._find(label, taxon, kind, () if is_fossil else (GROUP, SAMPLE)).nodes:
                located[tip] = self.shape.largest_clade(nodes)
            elif taxon >= 0:
                key = taxon, kind == MEMBER, is_fossil
                if key not in self._stand_ins:
                    self._stand_ins[key] = self._stand_in(*key)
                located[tip] = self._stand_ins[key]
        if any(located[tip] >= 0 for tip in rest):
            # Where several tips have one node, those outside their largest group do not count.
            counts = Counter(located)
            shared = {tip: n for tip, n in enumerate(located) if n >= 0 and counts[n] > 1}
            for tip, fate in spare_samples(source, shared, shared.keys() - rest).items():
                located[tip] = -1 if fate == "stray" else located[tip]
        return located

    def table_names(self, rows: Sequence[Sequence[str]]) -> list[list[Found]]:
        """What the names in each row mean. In a pair, a sample may stand for its species."""
        names = [name for row in rows for name in row]
        matches = iter(self._matcher.resolve(names) if self._matcher and names else ())
        star = FlatTree(array("i", [-1] + [0] * len(names)), [None, *names])
        labels = self._corrected(star).labels[1:]
        pairs = ((label or "", next(matches, NOT_FOUND)) for label in labels)
        return [[self._table_name(*next(pairs), len(row) > 1) for _ in row] for row in rows]

    def _table_name(self, label: str, match: Match, is_in_pair: bool) -> Found:
        taxon, kind = match.taxon, match.kind
        nodes = [] if self.index.nodes(label) else self._numbered.get(name_key(label), [])
        if len(nodes) == 1:
            return Found(nodes, -1, True)
        found = self._find(label, taxon, kind, (GROUP, SAMPLE) if is_in_pair else (GROUP,))
        if found.nodes or not self.taxa or taxon < 0:
            # A tip that stands for a group is its one member here, and no fossil.
            taxa = self.taxa if found.taxon >= 0 and self._is_tip(found.nodes) else None
            is_group = taxa and not (taxa.taxa.tree.is_tip(taxon) or taxa.is_species(taxon))
            return found._replace(are_named=False) if is_group else found
        if kind == IS or (kind == SAMPLE and is_in_pair):
            return Found(self.taxa.named(taxon) or self.taxa.members(taxon), taxon)
        return found

    @cached_property
    def _numbered(self) -> dict[str, list[int]]:
        """The nodes by their labels that are no names, such as ``N7`` or ``7``."""
        found: dict[str, list[int]] = {}
        supports = enumerate(self.tree.supports or ())
        for node, label in chain(file_labels(self.tree).items(), supports):
            found.setdefault(name_key(label or ""), []).append(node)
        return found

    def _find(self, label: str, taxon: int, kind: int, other_kinds: tuple[int, ...]) -> Found:
        """The nodes that bear a name, or else those that it meets in one of the `other_kinds`."""
        if nodes := self.index.nodes(label):
            return Found(nodes, taxon if kind == IS else -1, True)
        if self.taxa and taxon >= 0 and kind == IS:
            return Found(self.taxa.named(taxon), taxon, True)
        if taxon >= 0 or isinstance(self.taxa, InResult):
            is_of_species = kind == MEMBER and SAMPLE in other_kinds
            return Found(self.index.nodes(binomial_in(label)) if is_of_species else [])
        match = self.index.resolve(label)
        if match.kind != IS and match.kind not in other_kinds:
            return Found([])
        if match.kind != IS or match.is_guess:
            self.spelled_out.add(label)
        return Found(match.nodes, -1, match.kind == IS)

    def _corrected(self, tree: FlatTree) -> FlatTree:
        if not (names := self._given and self._given.of_nodes(tree)):
            return tree
        return tree.changed(labels=[names.get(at) or old for at, old in enumerate(tree.labels)])

    def _open_part(self, source: FlatTree) -> FlatTree | None:
        """A chronogram with few labels but those that the tree lacks, if there are any."""
        corrected = self._corrected(source)
        located, rest = self.index.same_tips(corrected)
        given, spelled = source.packed_labels(), corrected.packed_labels()
        missing = [tip for tip in rest if not self.index.nodes(spelled.at(tip))]
        if not missing:
            return None
        labels: list[str | None] = [None] * len(source)
        context = range(0, len(source), 1 + len(source) // (2 * _CONTEXT))
        for tip in missing + [tip for tip in context if located[tip] >= 0]:
            labels[tip] = given.at(tip)
        return source.changed(labels=labels)

    def _is_tip(self, nodes: Sequence[int]) -> bool:
        return bool(nodes) and self.tree.is_tip(nodes[0])

    def _stand_in(self, taxon: int, is_new_member: bool, is_fossil: bool) -> int:
        """The clade of the taxon's members; or else its species, or a tip that holds it."""
        assert self.taxa
        nearest = self.taxa.nearest(taxon)
        if nearest < 0:
            return -1
        named = self.taxa.named(nearest)
        # The extinction of a member says nothing of the rest.
        may_stand_in = not is_fossil and (self._is_tip(named) or self.taxa.is_species(nearest))
        if (nearest != taxon or is_new_member) and not may_stand_in:
            return -1
        return self.shape.largest_clade(named or self.taxa.members(nearest))


class TaxonNodes:
    """Where the taxa of a taxonomy are in a tree whose labels were `identified`."""

    def __init__(self, taxa: Taxa, tree: FlatTree, identified: Identified) -> None:
        self.taxa = taxa
        self._nearest: dict[int, int] = {-1: -1}
        self._named: dict[int, list[int]] = {}
        nodes = [(taxon, node) for node, taxon in enumerate(identified.taxon) if taxon >= 0]
        for taxon, node in nodes:
            if identified.kind[node] == IS:
                self._named.setdefault(taxon, []).append(node)
        self._tips = sorted((taxon, node) for taxon, node in nodes if tree.is_tip(node))

    def _span(self, taxon: int) -> range:
        return range(*(bisect_left(self._tips, (at, 0)) for at in (taxon, self.taxa.end[taxon])))

    def has(self, taxon: int) -> bool:
        """Whether the tree has the taxon, or anything within it."""
        return taxon in self._named or bool(self._span(taxon))

    def named(self, taxon: int) -> list[int]:
        """The nodes that bear the taxon's name."""
        return self._named.get(taxon, [])

    def members(self, taxon: int) -> list[int]:
        """The nodes within a taxon whose name no node bears."""
        return [self._tips[at][1] for at in self._span(taxon)]

    def nearest(self, taxon: int) -> int:
        """The taxon, or its nearest ancestor that the tree has, or -1."""
        path = []
        while taxon not in self._nearest and not self.has(taxon):
            path.append(taxon)
            taxon = self.taxa.tree.parent[taxon]
        found = self._nearest.setdefault(taxon, taxon)
        self._nearest.update(dict.fromkeys(path, found))
        return found

    def is_species(self, taxon: int) -> bool:
        """Whether it is one, or lies within one."""
        return taxon >= 0 and species_of(self.taxa, taxon) >= 0


class InResult(TaxonNodes):
    """The same in a synthesis or supertree, whose labels are the taxonomy's and need no search."""

    def __init__(self, taxa: Taxa, index: TreeIndex, matched: Matched) -> None:
        self.taxa, self._nearest = taxa, {-1: -1}
        self._index = index
        self._taxonomy = matched.taxonomy
        self._labels = matched.taxonomy.packed_labels()
        #: The taxonomy is as it was read, so its nodes are the taxa.
        self._is_whole = matched.kept_labels is None
        self._label_of = self._labels.at if self._is_whole else matched.label_of

    def has(self, taxon: int) -> bool:
        return self._label_of(taxon) is not None

    def named(self, taxon: int) -> list[int]:
        return self._index.nodes(self._label_of(taxon))

    def members(self, taxon: int) -> list[int]:
        tops = [taxon] if self._is_whole else self._in_taxonomy.nodes(self._label_of(taxon))
        inside = array("i", chain.from_iterable(range(top, self._end[top]) for top in tops))
        return self._index.bearers(self._labels.picked(inside))

    @cached_property
    def _in_taxonomy(self) -> TreeIndex:
        return TreeIndex(self._taxonomy)

    @cached_property
    def _end(self) -> array[int]:
        return subtree_ends(self._taxonomy.parent)
