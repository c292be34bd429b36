"""Clades tried in any order, across trees and within them."""

import random
from array import array

import pytest

from dendropy_ancestral._files.trees.tree_file import parse_trees
from dendropy_ancestral._pipeline import steps
from dendropy_ancestral._pipeline.run import Job
from dendropy_ancestral._pipeline.settings import Settings
from dendropy_ancestral._synthesis.without_taxonomy import synthesize_without_taxonomy
from tests.support.flat import literal_trees, profile_of
from tests.support.generators import any_profile
from tests.support.literal_engine import build
from tests.support.literal_synthesis import greedy
from tests.support.literal_trees import nodes, shape, tips
from tests.support.outcomes import result_of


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


def test_buildnt_and_the_solver_agree_on_nested_names_in_any_order(monkeypatch):
    """They may differ on a tie between two tips that could each hold the other, as at seed 4668."""
    for seed in range(300):
        profile = profile_of(any_profile(random.Random(seed), 24, nested=0.4))
        verdicts = []
        for budget in (10**6, 0):
            monkeypatch.setattr("dendropy_ancestral._synthesis.greedy.DEEP", budget)
            outcome = synthesize_without_taxonomy(profile, shuffled(random.Random(seed)))
            verdicts.append((outcome.clade_dropped, outcome.name_dropped))
        assert verdicts[0] == verdicts[1], seed


def test_two_deep_trees_outvote_their_reverse():
    def comb(names):
        return "(" * (len(names) - 1) + names[0] + "".join(f",{name})" for name in names[1:]) + ";"

    names = [f"t{number}" for number in range(5000)]
    job = Job(parse_trees(comb(names[::-1]) + 2 * comb(names), "in"), None, Settings(vote=True))
    run = steps.synthesize(job)
    assert [(tally.kept, tally.dropped) for tally in run.findings.tallies] == [
        (0, 4998),
        (4998, 0),
        (4998, 0),
    ]
