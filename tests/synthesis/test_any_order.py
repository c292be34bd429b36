"""Clades tried in any order, across trees and within them."""

import random
from array import array
from itertools import product

import pytest

from dendropy_ancestral._engine.attempt import Attempt
from dendropy_ancestral._files.trees.tree_file import parse_trees
from dendropy_ancestral._flat.forest import reduced
from dendropy_ancestral._pipeline import steps
from dendropy_ancestral._pipeline.run import Job
from dendropy_ancestral._pipeline.settings import Settings
from dendropy_ancestral._synthesis.without_taxonomy import synthesize_without_taxonomy
from tests.support.flat import fingerprint, literal_trees, profile_of
from tests.support.generators import any_profile, comb
from tests.support.literal_engine import build
from tests.support.literal_synthesis import greedy
from tests.support.literal_trees import nodes, shape, tips
from tests.support.outcomes import result_of
from tests.support.voting import vote


def shuffled(rng):
    def order(studies):
        internal = [node for node in range(len(studies)) if studies.end[node] > node + 1]
        return array("i", rng.sample(internal, len(internal)))

    return order


@pytest.mark.usefixtures("solver")
def test_plain_clades_are_kept_greedily_in_the_order_given():
    rng = random.Random(3)
    for _ in range(100):
        trees = any_profile(rng, 16, nested=0)
        outcome = synthesize_without_taxonomy(profile_of(trees), shuffled(rng))
        judged = literal_trees(outcome.studies, outcome.profile.names.spellings)
        splits = [(tips(x), tips(tree) - tips(x)) for tree in judged for x in nodes(tree)]
        clades = [node for node in outcome.order if splits[node][1]]
        leaves, kept = frozenset().union(*map(tips, trees)), []
        verdicts = greedy(leaves, [splits[node] for node in clades], kept)
        assert [not outcome.clade_dropped[node] for node in clades] == verdicts, trees
        assert shape(result_of(outcome).tree) == shape(build(leaves, kept)), trees


def verdicts(profile, order, budget, monkeypatch):
    monkeypatch.setattr("dendropy_ancestral._synthesis.greedy.DEEP", budget)
    outcome = synthesize_without_taxonomy(profile, order)
    return outcome.clade_dropped, outcome.name_dropped


#: Profiles with two tips of one tree that exclude each other, where either could be the inner.
TIES = [4668, 8321, 8382]


def test_both_solvers_agree_on_nested_names_in_any_order(monkeypatch):
    for seed, by_rank in product([*range(150), *TIES], [False, True]):
        profile = profile_of(any_profile(random.Random(seed), 24, nested=0.4))
        found = [
            verdicts(
                profile, None if by_rank else shuffled(random.Random(seed)), budget, monkeypatch
            )
            for budget in (10**6, 1, 0)
        ]
        assert found[0] == found[1] == found[2], seed


@pytest.mark.usefixtures("solver")
@pytest.mark.parametrize(
    ("trees", "left_out"),
    [
        ("(a,b)X;(a)Y;((a,c),b);(c)Y;((X,d),Y);", "X"),
        ("(a)X;(a)Y;((X,b),Y);", "X"),
        ("(a)X;(a)Y;((Y,b),X);", "X"),
        ("(a)Y;(a)X;((X,b),Y);", "Y"),
    ],
)
def test_of_two_tips_that_exclude_each_other_the_inner_or_else_the_later_stays(trees, left_out):
    result = result_of(synthesize_without_taxonomy(profile_of(trees)))
    assert [name for _, name in result.nested_tips] == [left_out]


def test_two_deep_trees_outvote_their_reverse():
    names = [f"t{number}" for number in range(5000)]
    job = Job(parse_trees(comb(names[::-1]) + 2 * comb(names), "in"), None, Settings(vote=True))
    run = steps.synthesize(job)
    assert [(tally.kept, tally.dropped) for tally in run.findings.tallies] == [
        (0, 4998),
        (4998, 0),
        (4998, 0),
    ]


def test_a_vote_of_deep_trees_is_exact_and_ignores_their_order():
    rng, trees = random.Random(1), []
    for _ in range(4):
        some = sorted(rng.sample(range(1500), 1000), key=lambda tip: tip + 3 * rng.random())
        trees.append(comb([f"t{tip}" for tip in some]))
    outcomes = [vote("".join(trees)), vote("".join(trees[::-1]))]
    prints = [fingerprint(each.tree, each.profile.names.spellings) for each in outcomes]
    assert prints[0] == prints[1]
    studies, dropped = outcomes[0].studies, outcomes[0].clade_dropped
    assert Attempt(reduced(studies, None, dropped), 1500).succeeded
    for node in rng.sample([node for node, lost in enumerate(dropped) if lost], 20):
        others = dropped[:]
        others[node] = 0
        assert not Attempt(reduced(studies, None, others), 1500).succeeded
