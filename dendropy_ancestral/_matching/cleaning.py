"""Renaming a study's nodes and taking tips out of it, by the Open Tree of Life's rules."""

from array import array
from collections.abc import Collection, Hashable, Mapping
from itertools import compress, count
from math import nan

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._flat import forest
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree, StudyNode
from dendropy_ancestral._taxonomy.search import keys_of


def spare_tips(taxon_of: Mapping[int, Hashable], study: list[StudyNode]) -> list[int]:
    """The tips that share their taxon with its exemplar: the flagged tip, or the first by id."""
    exemplars: dict[Hashable, int] = {}
    in_order = sorted(taxon_of, key=study.__getitem__)
    return [tip for tip in in_order if exemplars.setdefault(taxon_of[tip], tip) != tip]


def relabelled(tree: FlatTree, new: Mapping[int, str], left_out: Collection[int]) -> FlatTree:
    """A tree with some new labels, and without others. A tip goes with its label."""
    if not new and not left_out:
        return tree
    labels = list(tree.labels)
    for node, label in {**new, **dict.fromkeys(left_out)}.items():
        labels[node] = label
    keys = keys_of(labels, tree.case_sensitive)
    if len({"", *keys}) - 1 < len(keys) - keys.count(""):
        first: dict[str, int] = {}
        for node, key in compress(enumerate(keys), keys):
            earlier = first.setdefault(key, node)
            # Labels that stay as they are, are checked for repeats with all the others.
            if earlier != node and (earlier in new or node in new):
                raise _repeated(tree, earlier, node, labels[node] or "")
    tree = tree.changed(labels=labels)
    return without_tips(tree, left_out) if left_out else tree


def _repeated(tree: FlatTree, earlier: int, node: int, taxon: str) -> InputError:
    one, other = tree.labels[earlier] or "", tree.labels[node] or ""
    case = name_key(one) == name_key(other) and name_key(one, True) != name_key(other, True)
    cure = "keep one tip for each taxon, as --merge-samples (merge_samples=True) does"
    if not (tree.is_tip(earlier) and tree.is_tip(node)):
        cure = "rename one, or set internal labels to 'ignore'"
    return InputError(
        f"{tree.source}: the taxon {taxon!r} is repeated, as {one!r} ({tree.place(earlier)}) and "
        f"{other!r} ({tree.place(node)}){', which differ only in case' if case else ''}; {cure}"
    )


def without_tips(tree: FlatTree, dropped: Collection[int]) -> FlatTree:
    """A tree without some tips, and without unnamed one-child nodes. It may have no node left."""
    whole = forest.Forest(tree.parent, ints(len(tree), 0))
    stays = forest.tips_only(whole)
    for node in dropped:
        stays[node] = -1
    alive = array("i", map((1).__add__, stays))
    forest.sum_subtrees(whole.parent, alive)
    for node in compress(count(), tree.labels):
        if alive[node]:
            stays[node] = 0
    kept = forest.reduced(whole, stays)
    parent, origin = kept.parent, list(kept.origin)
    if tree.study:
        edges = [tree.study[node].edge_id for node in origin]
        order = array("i", sorted(range(len(edges)), key=edges.__getitem__))
        by_edge = forest.arranged(parent, ints(len(parent), -1), order)
        parent, origin = by_edge.parent, [origin[node] for node in by_edge.origin]
    lengths = tree.lengths and forest.summed_lengths(tree.parent, tree.lengths, origin)
    if lengths:
        lengths[0] = nan  # the way down from the old root is no branch of this tree
    return tree.picked(parent, origin).changed(lengths=lengths)
