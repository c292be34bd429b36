"""The fit against its definition."""

from array import array
from itertools import product
from math import inf, nan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dendropy_ancestral._dating.consensus import Consensus
from dendropy_ancestral._dating.sources import Estimates
from tests.support.literal_dating import cost, is_allowed, least_cost

pytestmark = pytest.mark.interpreted


def fitted(parent, estimates, bounds):
    """The fitted ages and the medians, by node."""
    rows = [(node, *pair) for node, pairs in estimates.items() for pair in pairs]
    pool = Consensus([Estimates(*map(array, "idd", zip(*rows, strict=True)))])
    limits = [
        array("d", [bounds.get(n, (0, inf))[end] for n in range(len(parent))]) for end in (0, 1)
    ]
    ages = pool.in_order(array("i", parent), array("d", [nan]) * len(parent), *limits)
    return dict(zip(pool.node, ages, strict=True)), dict(zip(pool.node, pool.age, strict=True))


def check(parent, estimates, bounds):
    ages, medians = fitted(parent, estimates, bounds)
    least = least_cost(parent, estimates, medians, bounds)
    assert cost(ages, estimates, medians) == pytest.approx(least, rel=1e-8, abs=1e-6)
    for node in reversed(range(len(parent))):  # a node with no estimate has room
        below = [ages[child] for child in range(len(parent)) if parent[child] == node]
        ages.setdefault(node, max([bounds.get(node, (0, inf))[0], *below]))
    assert is_allowed(ages, parent, bounds)


@st.composite
def problems(draw):
    parent, path = [-1], [0]
    for node in range(1, draw(st.integers(1, 4))):
        path = [*path[: draw(st.integers(1, len(path)))], node]
        parent.append(path[-2])
    nodes = st.integers(0, len(parent) - 1)
    estimate = st.tuples(st.sampled_from([1, 2, 5, 40]), st.sampled_from([0.1, 0.5, 1, 1]))
    estimates = draw(st.dictionaries(nodes, st.lists(estimate, min_size=1, max_size=5), min_size=1))
    possible = sorted(draw(st.lists(st.sampled_from([1, 3, 9]), min_size=4, max_size=4)))[::-1]
    bounds = {
        node: (
            draw(st.sampled_from([0, possible[node]])),
            draw(st.sampled_from([inf, possible[node]])),
        )
        for node in draw(st.sets(nodes))
    }
    return parent, estimates, bounds


@settings(max_examples=120)
@given(problems())
def test_it_is_the_least_weighted_distance(problem):
    check(*problem)


@pytest.mark.parametrize("parent", [(-1, 0, 1, 2), (-1, 0, 1, 1), (-1, 0, 1, 0), (-1, 0, 0, 0)])
def test_every_order_of_four_ages(parent):
    for ages in product((1, 2, 3), repeat=4):
        check(
            parent, {n: [pair] for n, pair in enumerate(zip(ages, (1, 2, 1, 5), strict=True))}, {}
        )


def test_a_deep_chain_and_a_wide_star_in_reverse():
    size = 5_001
    estimates = {node: [(node + 1, 1)] for node in range(size)}
    assert set(fitted(range(-1, size - 1), estimates, {})[0].values()) == {2_501}
    assert set(fitted([-1] + [0] * (size - 1), estimates, {0: (1, 1)})[0].values()) == {1}
