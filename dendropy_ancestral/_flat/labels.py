"""Which internal labels are taxa, and which are supports or automatic ids."""

import re
from array import array
from collections.abc import Sequence
from math import nan
from typing import Literal, get_args

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._flat import label_forms as forms
from dendropy_ancestral._flat.names import name_key, ott_id_start
from dendropy_ancestral._flat.packed import PackedLabels
from dendropy_ancestral._flat.tree import FlatTree

InternalLabels = Literal["auto", "taxa", "ignore"]
MODES = get_args(InternalLabels)

_LARGEST_BOOTSTRAP = 1000


def read_labels(trees: Sequence[FlatTree], internal_labels: str) -> list[FlatTree]:
    """The trees with no labels but taxa.

    Supports move to their column, and a label with several ranks becomes a chain.
    """
    if internal_labels not in MODES:
        raise InputError(f"internal_labels is {internal_labels!r}; use 'auto', 'taxa' or 'ignore'")
    reader = LabelReader(trees, internal_labels)
    result = [reader.read(tree) for tree in trees]
    if internal_labels == "auto" and len(trees) > 1:
        reader.doubt_numbered_nodes(result)
    for (reading, mode), places in reader.doubts.items():
        label, tree, node = places[0]
        more = f" (and {len(places) - 1:,} more like it)" if places[1:] else ""
        effect = "take every label whole, as a taxon" if mode == "taxa" else "use none"
        warn(
            f"{tree.source}, {tree.place(node)}: the internal label {label!r}{more} {reading}; "
            "see --internal-labels",
            f"Set internal labels to '{mode}' to {effect}.",
        )
    return result


class LabelReader:
    def __init__(self, trees: Sequence[FlatTree], mode: str) -> None:
        self.trees = trees
        self.mode = mode
        #: The keys of the tips, by the argument of `_tip_keys`.
        self.tip_keys: dict[bool, set[str]] = {}
        #: Words that, whatever number follows them, are taxa: ``ncbi`` stands for millions.
        self.stems: set[str] = set()
        self.doubts: dict[tuple[str, str], list[tuple[str, FlatTree, int]]] = {}

    def read(self, tree: FlatTree) -> FlatTree:
        given = tree.packed_labels()
        inner = _labelled_inner_nodes(tree, given)
        if not inner:
            return tree
        mode = "taxa" if tree.is_taxonomy else self.mode
        lineages = {} if mode == "ignore" else _lineages(given, inner)
        _complete_epithets(tree, lineages)
        labels, changed = given.copy(), []
        for node in inner:
            label = given.at(node) or ""
            taxon: str | None = label
            if node in lineages:
                taxon = lineages[node][0] if lineages[node] else None
            elif mode == "auto":
                taxon = self._taxon(label, tree, node)
            elif mode == "ignore" or not label.strip():
                taxon = None
            elif lineages and tree.is_taxonomy and forms.is_support(label):
                taxon = None  # a GTDB tree has bare supports between its taxa
            if taxon is not label:
                labels.put(node, taxon)
                if not _is_opentree_node(label):
                    changed.append(node)
        read = tree.changed(supports=None if tree.is_taxonomy else _supports(tree, given, changed))
        read.set_packed_labels(labels)
        chains = {node: names[1:] for node, names in lineages.items() if names[1:]}
        return _with_chains(read, chains) if chains else read

    def _taxon(self, label: str, tree: FlatTree, node: int) -> str | None:
        if label.startswith("mrcaott"):
            one, _, other = label[7:].partition("ott")
            if one.isdecimal() and other.isdecimal():
                return label if self._names_a_tip(label) else None
        stem = label.rstrip("0123456789")
        if stem in self.stems and stem != label:
            return label
        is_word = len(label) > 4 and label.isalpha() and label.istitle()
        if is_word and not label.startswith(("Clade", "Group", "Lineage")):
            return label  # as most names are, and nothing below is
        if _is_opentree_node(label):
            return label if self._names_a_tip(label) else None
        if label.isdecimal() or forms.is_support(label):
            if label.isdecimal() and float(label) > _LARGEST_BOOTSTRAP:
                self._doubt(label, tree, node, "is read as a support, as all numbers are", "taxa")
            wordy = label.isalpha() or "=" in label
            return label if wordy and self._names_a_tip(label) else None
        if ott_id_start(label) >= 0:
            return label
        if forms.is_no_name(label):
            return label if self._names_a_tip(label) else None
        if re.fullmatch(forms.PLACEHOLDER, label) and not self._names_a_tip(label):
            reading = "is read as a taxon, the same in every tree that uses it"
            self._doubt(label, tree, node, reading, "ignore")
            return label
        if label.isalnum():  # tags and supports beside a name all need a mark
            if stem != label and not re.fullmatch(forms.PLACEHOLDER, label):
                self.stems.add(stem)
            return label
        tagged = re.fullmatch(forms.BRANCH_TAG, label)
        if tagged and tagged[2][0] == "#" and tagged[2][1].isalpha():
            _refuse_network(tree, node, tagged[2])
        mixed = forms.name_and_support(label)
        if not (tagged or mixed) or self._names_a_tip(label):
            return label
        if tagged:
            if tagged[2][0] != "{":
                self._doubt(label, tree, node, "is read without its branch tag", "taxa")
            rest = tagged[1]
            return None if forms.is_support(rest) or forms.is_no_name(rest) else rest
        self._doubt(label, tree, node, "is read as a taxon with a support beside it", "taxa")
        return mixed[0] if mixed else label

    def doubt_numbered_nodes(self, trees: list[FlatTree]) -> None:
        """Trees that each number all their nodes in one series hardly mean the same by a number."""
        seen = set()
        for tree in trees:
            first = None if tree.is_taxonomy else _first_of_series(tree)
            if first is not None and first in seen and not self._names_a_tip(first):
                reading = "looks like an automatic id, but is read as a taxon that the trees share"
                self._doubt(first, tree, tree.labels.index(first), reading, "ignore")
            seen.add(first)

    def _doubt(self, label: str, tree: FlatTree, node: int, reading: str, mode: str) -> None:
        self.doubts.setdefault((reading, mode), []).append((label, tree, node))

    def _names_a_tip(self, label: str) -> bool:
        is_mrca = label.startswith("mrca")
        if is_mrca not in self.tip_keys:
            self.tip_keys[is_mrca] = _tip_keys(self.trees, is_mrca)
        return len(self.tip_keys[is_mrca]) > 0 and name_key(label) in self.tip_keys[is_mrca]


def _is_opentree_node(label: str) -> bool:
    """Whether a label is like ``_node7_``, as in OpenTree's cleaned studies."""
    letters = digits = 0
    for at, letter in enumerate(label):
        if at == 0 or at == len(label) - 1:
            if letter not in " _":
                return False
        elif "0" <= letter <= "9":
            digits += 1
        elif digits or not letter.isalpha():
            return False
        else:
            letters += 1
    return letters > 0 and digits > 0


def _supports(tree: FlatTree, given: PackedLabels, changed: list[int]) -> list[str | None] | None:
    """The tree's supports, with those of the labels that were not taken whole as names."""
    supports = tree.supports
    known: dict[str, str | None] = {}
    for node in changed:
        label = given.at(node) or ""
        if label not in known:
            known[label] = label if label.isdecimal() else forms.support_in(label)
        if known[label] is not None:
            if supports is None or supports is tree.supports:
                supports = list(supports or [None] * len(given))
            supports[node] = known[label]
    return supports


def _first_of_series(tree: FlatTree) -> str | None:
    """The first label, if the internal nodes are all labelled in one series, as X1, X2, X3 are."""
    labels, parent = tree.packed_labels(), tree.parent
    if len(tree) < 5:
        return None
    series = {}
    stem = None
    for node in range(len(parent) - 1):
        if parent[node + 1] != node:
            continue
        found = labels.has(node) and re.fullmatch(forms.NUMBERED, labels.at(node) or "")
        if not found or found[1] != (stem or found[1]) or int(found[2]) > len(tree):
            return None
        stem, series[int(found[2])] = found[1], found[0]
    if not 2 < len(series) == max(series) - min(series) + 1:
        return None
    in_series = sum(1 for label in tree.labels if label and label.startswith(stem or ""))
    return series[min(series)] if in_series == len(series) else None  # or tips are so named too


def _labelled_inner_nodes(tree: FlatTree, labels: PackedLabels) -> list[int]:
    parent = tree.parent
    return [at for at in range(len(parent) - 1) if parent[at + 1] == at and labels.has(at)]


def _tip_keys(trees: Sequence[FlatTree], for_mrca: bool) -> set[str]:
    """The keys of the tips with no OpenTree id, or at least of those that may begin with an m."""
    keys = set()
    for tree in trees:
        parent, labels = tree.parent, tree.packed_labels()
        for node in range(len(parent)):
            is_tip = node + 1 == len(parent) or parent[node + 1] != node
            if for_mrca and labels.starts[node] >= 0:
                is_tip = is_tip and labels.letters[labels.starts[node]] in b"mM _"
            if is_tip and labels.has(node) and labels.id_start(node) < 0:
                keys.add(name_key(labels.at(node) or ""))
    return keys


def _lineages(labels: PackedLabels, nodes: list[int]) -> dict[int, list[str]]:
    """The taxa, highest first, of each label such as ``100.0:c__X; o__Y``."""
    found = {}
    for node in nodes:
        label = "" if labels.starts[node] >= 0 else labels.at(node) or ""  # a plain one is none
        match = ("__" in label or "  " in label) and re.fullmatch(forms.LINEAGE, label)
        if match:
            ranks = [rank.strip() for rank in match[2].split(";")]
            found[node] = [f"{rank[0]}__{rank[3:]}" for rank in ranks if rank[3:]]
    return found


def _complete_epithets(tree: FlatTree, lineages: dict[int, list[str]]) -> None:
    """Greengenes gives a species as its epithet, which takes the name of the genus above it."""
    genus = {-1: ""}
    for node in range(len(tree)) if lineages else ():
        genus[node] = genus[tree.parent[node]]
        names = lineages.get(node, [])
        for at, name in enumerate(names):
            if name.startswith("g__"):
                genus[node] = name[3:]
            elif genus[node] and re.fullmatch("s__[a-z-]+", name):
                names[at] = f"s__{genus[node]} {name[3:]}"


def _with_chains(tree: FlatTree, chains: dict[int, list[str]]) -> FlatTree:
    """The tree with a chain of one-child nodes put in below some of its nodes."""
    parent, origin, bottom = array("i"), array("i"), array("i")
    added = {}
    for node, above in enumerate(tree.parent):
        parent.append(bottom[above] if node else -1)
        origin.append(node)
        for label in chains.get(node, ()):
            added[len(parent)] = label
            parent.append(len(parent) - 1)
            origin.append(node)
        bottom.append(len(parent) - 1)
    longer = tree.picked(parent, origin)
    for node, label in added.items():
        longer.labels[node] = label
        if longer.lengths:
            longer.lengths[node] = nan
        for column in filter(None, (longer.supports, longer.comments)):
            column[node] = None
    return longer


def _refuse_network(tree: FlatTree, node: int, tag: str) -> None:
    for other, label in enumerate(tree.labels):
        if other != node and label and label.endswith(tag):
            raise InputError(
                f"{tree.source}, {tree.place(node)}: {tree.labels[node]!r} is read as a hybrid "
                f"node, with a second parent at {tree.place(other)}. This is a network, not a "
                "tree: export one of the trees that it holds"
            )
