"""Synthesis with no taxonomy: the inputs' own names supply the nesting, kept or dropped in turn."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from itertools import compress, groupby
from operator import attrgetter

from dendropy_ancestral._engine.attempt import Attempt
from dendropy_ancestral._flat.arrays import ints, take
from dendropy_ancestral._flat.forest import Forest, in_preorder, joined, kept_names, reduced
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._synthesis import constraints
from dendropy_ancestral._synthesis.greedy import Greedy
from dendropy_ancestral._synthesis.outcome import Order, Outcome

#: The tree, and for each node whether its clade is dropped, and whether its name is.
_Solved = tuple[Forest, "array[int]", "array[int]"]


def synthesize_without_taxonomy(profile: Profile, order: Order | None = None) -> Outcome:
    studies, spellings = reduced(profile.forest), profile.names.spellings
    tried = order(studies) if order else None
    if tried is None or constraints.is_plain(studies):
        tree, clade_dropped, name_dropped = _solve(studies, spellings, tried)
    else:
        tree, clade_dropped, name_dropped = _solve_renumbered(studies, spellings, tried)
    lost = compress(range(len(studies)), name_dropped)
    nested_tips = [studies.origin[node] for node in lost if studies.end[node] == node + 1]
    return Outcome(profile, tree, studies, clade_dropped, name_dropped, nested_tips, order=tried)


def _solve(studies: Forest, spellings: Sequence[str], tried: array[int] | None) -> _Solved:
    taxon_count, by_rank = len(spellings), tried is None
    if (tree := _supertree(studies, spellings)) is not None:
        return tree, ints(len(studies), 0), ints(len(studies), 0)
    # Where BuildNT would only repeat the solver's own tree, the solver gets every tip.
    is_plain = constraints.is_plain(studies) and constraints.is_connected(studies, taxon_count)
    names = studies.taxon if is_plain else constraints.shared_names(studies, taxon_count)
    nodes = constraints.internal_nodes(studies) if tried is None else tried
    greedy = Greedy(studies, names, nodes, by_rank)
    for root in studies.roots() if by_rank else ():
        greedy.decide(studies.end[root])
    greedy.decide(len(studies))
    clade_dropped, name_dropped = greedy.off[::2], greedy.off[1::2]
    if is_plain:
        return greedy.tree(), clade_dropped, name_dropped
    del greedy
    for node in compress(range(len(studies)), clade_dropped):  # a name goes with its clade
        name_dropped[node] = studies.taxon[node] >= 0
    kept = reduced(studies, kept_names(studies.taxon, name_dropped), clade_dropped)
    return Attempt(kept, taxon_count).supertree(spellings, lowest=True), clade_dropped, name_dropped


def _supertree(studies: Forest, spellings: Sequence[str]) -> Forest | None:
    """None if the trees conflict, which the first few of them usually show."""
    few = max([root for root in studies.roots() if root <= len(studies) // 16], default=0)
    if not Attempt(studies.before(few), len(spellings)).succeeded:
        return None
    attempt = Attempt(studies, len(spellings))
    return attempt.supertree(spellings, lowest=True) if attempt.succeeded else None


def _solve_renumbered(studies: Forest, spellings: Sequence[str], tried: array[int]) -> _Solved:
    """As `_solve`, renumbered so that the order of trees and children cannot break a tie.

    Names are numbered alphabetically, children sorted by their first names, and then trees. Equal
    trees become one, so that a tree given twice is no different from one of twice the weight.
    """
    keys = [(name_key(spelling), spelling) for spelling in spellings]
    old_name = array("i", sorted(range(len(keys)), key=keys.__getitem__))
    new_name = array("i", sorted(range(len(keys)), key=old_name.__getitem__))
    tidy = in_preorder(studies.parent, take(new_name, studies.taxon), len(keys))
    form, distinct, start = attrgetter("taxon", "parent"), [], 0
    new_node = ints(len(studies), 0)
    for _, equal in groupby(sorted(map(tidy.subtree, tidy.roots()), key=form), form):
        for tree in equal:
            for node, old_node in enumerate(tree.origin, start):
                new_node[old_node] = node
        distinct.append(tree)
        start += len(tree)
    order = array("i", dict.fromkeys(take(new_node, tried)))
    tree, clades, names = _solve(joined(distinct), [spellings[name] for name in old_name], order)
    tree = in_preorder(tree.parent, take(old_name, tree.taxon), len(keys))
    return tree, take(clades, new_node), take(names, new_node)
