"""The regression against its definition, which tries every way to pool nodes."""

from array import array
from itertools import product
from math import inf, isnan, nan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dendropy_ancestral._dating.consensus import restore_order

pytestmark = pytest.mark.interpreted


def literal_order(parent, age, weight):
    """The best ages are constant on connected blocks, at each block's weighted mean."""
    nodes = [node for node in range(len(parent)) if not isnan(age[node])]
    above = {}
    for node in nodes:
        up = parent[node]
        while up >= 0 and up not in nodes:
            up = parent[up]
        if up >= 0:
            above[node] = up
    candidates = []
    for joins in product([False, True], repeat=len(above)):
        top = {node: node for node in nodes}
        for node, joined in zip(above, joins, strict=True):
            if joined:
                top[node] = top[above[node]]
        fitted = {}
        for node in nodes:
            block = [other for other in nodes if top[other] == top[node]]
            fixed = [age[other] for other in block if weight[other] == inf]
            mean = sum(age[n] * weight[n] for n in block) / sum(weight[n] for n in block)
            fitted[node] = fixed[0] if fixed else mean
        moved = [node for node in nodes if fitted[node] != age[node]]
        if all(fitted[node] <= fitted[up] + 1e-12 for node, up in above.items()):
            cost = sum(weight[node] * (fitted[node] - age[node]) ** 2 for node in moved)
            candidates.append((cost, [fitted.get(node, nan) for node in range(len(parent))]))
    return min(candidates, key=lambda candidate: candidate[0])


def ordered(parent, age, weight):
    age = array("d", age)
    restore_order(array("i", parent), age, array("d", weight))
    return list(age)


@st.composite
def problems(draw):
    parent, path = [-1], [0]
    for node in range(1, draw(st.integers(1, 8))):
        path = [*path[: draw(st.integers(1, len(path)))], node]
        parent.append(path[-2])
    age = [draw(st.sampled_from([nan, *range(9)])) for _ in parent]
    weight = [draw(st.sampled_from([0.25, 1, 1, 3, inf])) for _ in parent]
    ceiling = [inf] * (len(parent) + 1)
    for node, up in enumerate(parent):  # fixed ages are in order among themselves
        ceiling[node] = ceiling[up]
        if weight[node] == inf and not isnan(age[node]):
            age[node] = ceiling[node] = min(age[node], ceiling[up])
    return parent, age, weight


@settings(max_examples=200)
@given(problems())
def test_it_is_the_least_weighted_change(problem):
    assert ordered(*problem) == pytest.approx(literal_order(*problem)[1], nan_ok=True)


@pytest.mark.parametrize("parent", [(-1, 0, 1, 2), (-1, 0, 1, 1), (-1, 0, 1, 0), (-1, 0, 0, 0)])
def test_every_order_of_four_ages(parent):
    for age in product(range(4), repeat=4):
        problem = parent, age, (1, 2, 1, 5)
        assert ordered(*problem) == pytest.approx(literal_order(*problem)[1])


def test_a_deep_chain_and_a_wide_star_in_reverse():
    size = 20_001
    chain = ordered(range(-1, size - 1), range(size), [1] * size)
    assert chain == pytest.approx([10_000] * size)
    star = ordered([-1] + [0] * (size - 1), range(size), [inf] + [1] * (size - 1))
    assert star == [0] * size
