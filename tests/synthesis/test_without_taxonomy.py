"""Synthesis with no taxonomy, against one constraint at a time with the paper's BuildNT."""

import random
from collections import Counter

import pytest

from dendropy_ancestral._synthesis import bisection
from dendropy_ancestral._synthesis.without_taxonomy import synthesize_without_taxonomy
from tests.support.flat import literal_trees, profile_of, supertree_of
from tests.support.generators import any_profile
from tests.support.literal_engine import build
from tests.support.literal_synthesis import decide_constraints, dropped_clades
from tests.support.literal_trees import (
    descendants,
    displays,
    names,
    newick,
    nodes,
    parse,
    shape,
    tips,
)
from tests.support.outcomes import result_of


@pytest.mark.interpreted
@pytest.mark.parametrize(
    ("trees", "expected", "nested_tips"),
    [
        ("((a,b)X,c);((a,c),b);", "((a,b)X,c);", set()),
        ("((a,c),b);((a,b)X,c);", "((a,c),b);", set()),
        ("((a,b)X,c);((a,b,c)X,d);", "(((a,b)X,c),d);", set()),
        ("(X,a)Y;(Y,b)X;", "((X,a)Y,b);", set()),
        ("(a,X);(a,b)X;", "(a,b,X);", set()),
        ("(a,b)X;((X,c),(a,d));", "(((a,d),b)X,c);", {(1, "X")}),
        ("(a,b,c,d)X;(X)Y;((X,e),Y,f);", "((((a,b,c,d)X)Y,e),f);", {(2, "Y")}),
    ],
)
def test_examples(trees, expected, nested_tips):
    result = result_of(synthesize_without_taxonomy(profile_of(trees)))
    assert (shape(result.tree), result.nested_tips) == (shape(parse(expected)), nested_tips)


@pytest.mark.usefixtures("solver")
def test_plain_trees_give_builds_tree_of_the_greedy_choice():
    rng = random.Random(6)
    for _ in range(150):
        trees = any_profile(rng, 20, nested=0)
        leaves, kept = frozenset().union(*map(tips, trees)), []
        result = result_of(synthesize_without_taxonomy(profile_of(trees)))
        assert result.dropped == [dropped_clades(leaves, tree, kept) for tree in trees], trees
        assert shape(result.tree) == shape(build(leaves, kept)), trees


def lost_constraints(outcome):
    profile, studies = outcome.profile, outcome.studies
    subtrees = [x for tree in literal_trees(studies, profile.names.spellings) for x in nodes(tree)]
    lost = [set() for _ in profile.trees]
    for kind, dropped in [("clade", outcome.clade_dropped), ("name", outcome.name_dropped)]:
        for node, subtree in enumerate(subtrees):
            if dropped[node]:
                lost[profile.tree_of(studies.origin[node])].add((kind, subtree))
    return lost


def check_constraints(trees):
    outcome = synthesize_without_taxonomy(profile_of(trees))
    result, problem = result_of(outcome), " ".join(map(newick, trees))
    standing, lost = decide_constraints(trees, result.nested_tips)
    assert lost_constraints(outcome) == lost, problem
    assert shape(result.tree) == shape(supertree_of(standing)), problem
    assert all(displays(result.tree, tree) for tree in standing), problem
    assert all(tips(tree) <= names(result.tree) for tree in trees), problem
    below = descendants(result.tree)
    for at, tip in result.nested_tips:  # of two that merely overlap, either can end up outside
        assert any(tip in below[x] or x in below[tip] for x in tips(trees[at])), problem
    return [kind if node.children else "tip" for constraints in lost for kind, node in constraints]


@pytest.mark.parametrize("screen_from", [1, bisection.WORTH_SCREENING, 10**6])
@pytest.mark.parametrize(
    ("largest", "count"), [pytest.param(7, 40, marks=pytest.mark.interpreted), (11, 100), (22, 10)]
)
def test_nested_names_are_kept_or_dropped_by_rank(largest, count, screen_from, monkeypatch):
    monkeypatch.setattr(bisection, "WORTH_SCREENING", screen_from)
    rng, met = random.Random(largest + screen_from), Counter()
    for _ in range(count):
        met.update(check_constraints(any_profile(rng, largest, nested=rng.choice([0.2, 0.5]))))
    assert largest > 20 or set(met) == {"clade", "name", "tip"}
