"""Ranked synthesis by the letter of its rules, solving everything again for each clade."""

from typing import NamedTuple

from tests.support.literal_engine import build, is_compatible, splits_of
from tests.support.literal_trees import (
    Tree,
    descendants,
    names,
    nodes,
    overlap_without_nesting,
    plain,
    restricted,
    tips,
)


class Result(NamedTuple):
    tree: Tree
    #: For each study, the tips of each dropped clade.
    dropped: list
    broken: set
    #: Pairs of a study's position and a tip that is left out of it.
    nested_tips: set


def greedy(leaves, splits, kept):
    """Add to `kept` each split that is compatible with it. Say for each whether it is."""
    verdicts = []
    for split in splits:
        verdicts.append(build(leaves, [*kept, split]) is not None)
        kept += [split] * verdicts[-1]
    return verdicts


def exemplify(studies, taxonomy):
    """Rule 1: the studies with no higher taxa as tips (None for an empty one), and nested tips."""
    below, terminal = descendants(taxonomy), tips(taxonomy)
    nested = {
        (position, tip)
        for position, study in enumerate(studies)
        for tip in tips(study)
        if below.get(tip, set()) & tips(study)
    }
    used = {tip for n, study in enumerate(studies) for tip in tips(study) if (n, tip) not in nested}
    for taxon in reversed(nodes(taxonomy)):
        if taxon.name in used and not tips(taxon) & used:
            used.add(next(node.name for node in nodes(taxon) if not node.children))

    def replaced(position, node):
        if node.children:
            return [Tree(None, tuple(x for c in node.children for x in replaced(position, c)))]
        if (position, node.name) in nested:
            return []
        if below.get(node.name):
            return [Tree(name) for name in sorted(below[node.name] & terminal & used)]
        return [node]

    trees = [Tree(None, tuple(replaced(n, study))) for n, study in enumerate(studies)]
    return [restricted(tree, names(tree)) for tree in trees], nested


def is_contested(content, studies, known):
    """Rule 2. Tips that the taxonomy lacks are neither in a taxon nor outside it."""
    return any(
        overlap_without_nesting(tips(node) & known, content & tips(study))
        for study in studies
        for node in nodes(study)
    )


def taxa_with_free_tips(taxon, incertae_sedis, free=frozenset()):
    """Each taxon in preorder, with the tips outside it that it does not exclude."""
    found = [(taxon, free)]
    floating = [tips(child) for child in taxon.children if child.name in incertae_sedis]
    for child in taxon.children:
        found += taxa_with_free_tips(child, incertae_sedis, free.union(*floating) - tips(child))
    return found


def synthesize(studies, taxonomy, incertae_sedis=(), protect_uncontested=True):
    studies, nested = exemplify(studies, taxonomy)
    leaves = frozenset().union(*map(tips, studies))
    sampled = leaves & tips(taxonomy)
    kept, by_rank = [], []
    for taxon, free in taxa_with_free_tips(taxonomy, incertae_sedis):
        content = tips(taxon) & sampled
        if content and protect_uncontested and not is_contested(content, studies, sampled):
            kept.append((content, sampled - content))
        elif content:
            by_rank.append((taxon, (content, sampled - content - free)))
    dropped = [dropped_clades(leaves, study, kept) for study in studies]
    verdicts = greedy(leaves, [split for _, split in by_rank], kept)
    broken = [taxon for (taxon, _), stays in zip(by_rank, verdicts, strict=True) if not stays]
    tree = unpruned(build(leaves, kept), taxonomy, sampled, broken)
    return Result(tree, dropped, {taxon.name for taxon in broken} - {None}, nested)


def dropped_clades(leaves, study, kept):
    """Rule 3 for one tree."""
    splits = splits_of(plain(study))
    verdicts = greedy(leaves, splits, kept)
    return {inside for (inside, _), stays in zip(splits, verdicts, strict=True) if not stays}


def unpruned(solution, taxonomy, sampled, broken):
    """Rule 4. Taxa that share a node form a chain, in the taxonomy's order from the top."""
    housed = {}
    for taxon in nodes(taxonomy):
        content = tips(taxon) & sampled
        if content and taxon.children:
            common_ancestor = [node for node in nodes(solution) if content <= tips(node)][-1]
            housed.setdefault(common_ancestor, []).append(taxon)

    def unsampled(taxon):
        return tuple(child for child in taxon.children if not tips(child) & sampled)

    def rebuilt(node):
        here = housed.get(node, [])
        below = tuple(map(rebuilt, node.children)) if node.children else (node,)
        below += tuple(child for taxon in here if taxon in broken for child in unsampled(taxon))
        for taxon in reversed([taxon for taxon in here if taxon not in broken]):
            below = (Tree(taxon.name, below + unsampled(taxon)),)
        return Tree(None, below)

    return restricted(rebuilt(solution), names(solution) | names(taxonomy))


def as_asked(tree, off):
    """A tree, or None, without some constraints: ("clade", subtree) or ("name", subtree)."""

    def standing(node):
        children = tuple(x for child in node.children for x in standing(child))
        if node.name and ("name", node) not in off:
            return (Tree(node.name, children),)
        return children if ("clade", node) in off else (Tree(None, children),)

    (top,) = standing(tree)
    return restricted(top, names(top))


def constraints_of(tree, last_tips):
    """A tree's tips, and then in preorder each clade followed by its name."""
    constraints = [("name", Tree(x)) for x in [*sorted(tips(tree) - last_tips), *sorted(last_tips)]]
    for node in nodes(tree):
        if node.children:
            constraints += [("clade", node)] * (node != tree) + [("name", node)] * bool(node.name)
    return constraints


def decide_constraints(trees, last_tips):
    """Synthesis with no taxonomy: what stands of each tree, and the constraints that it loses.

    The rules leave open the order of a tree's tips. `last_tips` holds pairs of a tree's position
    and a tip that is to come after its others.
    """
    standing, lost = [], []
    for position, tree in enumerate(trees):
        constraints = constraints_of(tree, {tip for at, tip in last_tips if at == position})
        off = set(constraints)
        for constraint in constraints:
            trial = as_asked(tree, off - {constraint})
            if trial is None or is_compatible([*standing, trial]):
                off.remove(constraint)
        standing += filter(None, [as_asked(tree, off)])
        lost.append(off)
    return standing, lost
