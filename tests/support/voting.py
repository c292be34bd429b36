"""Votes on literal trees, and seeded problems of each kind."""

from dendropy_ancestral._synthesis.with_taxonomy import synthesize_with_taxonomy
from dendropy_ancestral._synthesis.without_taxonomy import synthesize_without_taxonomy
from dendropy_ancestral._voting.clade_order import CladeOrder
from tests.support.flat import literal_trees, profile_of
from tests.support.generators import (
    any_profile,
    random_studies,
    random_taxonomy,
)
from tests.support.literal_synthesis import exemplify
from tests.support.literal_trees import nodes, tips

KINDS = ["plain", "nested", "taxonomy"]


def vote(trees, taxonomy=None, weights=()):
    profile = profile_of([*trees, taxonomy] if taxonomy else trees)
    for tree, weight in zip(profile.trees, weights, strict=False):
        tree.weight = weight
    if taxonomy:
        return synthesize_with_taxonomy(profile, [], True, CladeOrder(profile).order)
    return synthesize_without_taxonomy(profile, CladeOrder(profile).order)


def problems(rng, kind, count):
    for _ in range(count):
        if kind != "taxonomy":
            yield any_profile(rng, 14, nested=0.3 * (kind == "nested")), None
            continue
        taxonomy = random_taxonomy(rng, rng.randint(5, 14))
        studies = random_studies(rng, taxonomy, rng.randint(2, 7), 0.2, rng.choice([0, 2]))
        if all(exemplify([study], taxonomy)[0] for study in studies):
            yield studies, taxonomy


def splits_in(forest, spellings):
    """For each node, its tips and the other tips of its tree."""
    trees = literal_trees(forest, spellings)
    return [(tips(node), tips(tree) - tips(node)) for tree in trees for node in nodes(tree)]
