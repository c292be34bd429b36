"""Rooting trees by outgroups, else by the taxonomy and the other trees, else by their lengths."""

from __future__ import annotations

from collections.abc import Sequence

from dendropy_ancestral._base.errors import listed, warn
from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._rooting.choosing import Choice, choose_roots
from dendropy_ancestral._rooting.inputs import InputTree, assign_keys
from dendropy_ancestral._rooting.moving import rooted_at
from dendropy_ancestral._rooting.outgroups import Outgroup, choose_outgroups, labelled_outgroup
from dendropy_ancestral._rooting.rootings import AS_WRITTEN, BY_LENGTHS, Rooting
from dendropy_ancestral._rooting.scores import Depths
from dendropy_ancestral._rooting.unrooted import first_fork


def root_trees(
    trees: Sequence[FlatTree],
    *,
    which: str,
    outgroups: Sequence[Sequence[str]],
    matcher: Matcher | None,
) -> tuple[list[FlatTree], list[Rooting]]:
    """The trees with their own labels, and what rooted each. `which` is 'unrooted' or 'all'.

    No root depends on where one was written, nor on the order of the trees or of siblings.
    """
    are_free = [not tree.is_taxonomy and (which == "all" or tree.looks_unrooted) for tree in trees]
    rooted = list(trees)
    rootings = [Rooting(at, tree.source, AS_WRITTEN) for at, tree in enumerate(trees)]
    if not (any(are_free) or outgroups):
        return rooted, rootings
    inputs = [InputTree(at, tree, are_free[at]) for at, tree in enumerate(trees) if len(tree)]
    inputs.sort(key=lambda item: item.order)
    key_parent = assign_keys(inputs, matcher)
    chosen = choose_outgroups(outgroups, inputs, matcher) if outgroups else {}
    for item in inputs:
        if item.unrooted and (outgroup := labelled_outgroup(item.unrooted)):
            chosen.setdefault(item.position, outgroup)
    choices = choose_roots(inputs, key_parent, {at: group.roots for at, group in chosen.items()})
    for item in inputs:
        at = item.position
        if item.unrooted:
            choice = choices[at]
            rooted[at] = rooted_at(item, choice.root, Depths(item.unrooted).share_of(choice.root))
            rootings[at] = _rooting(at, choice, chosen.get(at), rooted[at])
        elif are_free[at]:  # it has too few tips for a second root
            rooted[at] = item.tree.changed(rooted=True, unrooted=False)
    if misfits := [rootings[at] for at in sorted(chosen) if not chosen[at].is_clade]:
        others = [rooting.source for rooting in misfits[1:]]
        more = f" (nor is the outgroup a clade in {listed(others, 3)})" if others else ""
        warn(
            f"{misfits[0].source}: {misfits[0].note}{more}. Check the tips' names, or give only "
            "the most distant of them as --outgroup (outgroup=)"
        )
    return rooted, rootings


def _rooting(at: int, choice: Choice, outgroup: Outgroup | None, tree: FlatTree) -> Rooting:
    is_guess, note, means = choice.rivals > 0, "", choice.rooted_by()
    if outgroup:
        is_guess, note = is_guess or outgroup.misplaced > 0, outgroup.note(choice.root)
    elif choice.root >= choice.tree.size:
        note = "the root is a polytomy, which the evidence does not resolve"
    elif is_guess and choice.depths.is_level and means == BY_LENGTHS:
        note = "its lengths are those of a chronogram"
    return Rooting(at, tree.source, means, is_guess, choice.rivals + 1, _smaller_side(tree), note)


def _smaller_side(tree: FlatTree) -> str:
    """The tips outside the root's largest clade, which stands last."""
    end = subtree_ends(tree.parent)
    first = last = first_fork(end, 0) + 1
    while end[last] < len(tree):
        last = end[last]
    return listed([tree.labels[node] or "" for node in range(first, last) if tree.is_tip(node)], 3)
