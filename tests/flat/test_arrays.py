"""Integer arrays against Python's lists."""

import random
from array import array

import pytest

from dendropy_ancestral._flat.arrays import (
    Buckets,
    IntList,
    counting,
    find_leader,
    grown,
    ints,
    take,
)

pytestmark = pytest.mark.interpreted


@pytest.mark.parametrize("size", [0, 1, 5])
def test_new_arrays(size):
    assert list(ints(size, -1)) == [-1] * size
    assert list(counting(size)) == list(range(size))
    assert list(grown(counting(size), size + 2, 9)) == [*range(size), 9, 9]


def test_take():
    assert list(take(array("i", [5, 6, 7]), array("i", [2, 2, -1, 0]))) == [7, 7, -1, 5]


def test_int_list_acts_as_a_stack():
    rng, ours, plain = random.Random(1), IntList(), []
    for value in range(500):
        assert list(ours.to_array()) == plain
        if plain and rng.random() < 0.3:
            assert ours.pop() == plain.pop()
        else:
            ours.push(-value)
            plain.append(-value)


@pytest.mark.parametrize(("size", "key_count"), [(0, 0), (3, 0), (0, 3), (60, 7)])
def test_buckets_keep_order_and_skip_negative_keys(size, key_count):
    rng = random.Random(size)
    keys = [rng.randrange(-1, key_count) for _ in range(size)]
    buckets = Buckets(array("i", keys), key_count)
    assert len(buckets.items) == sum(key >= 0 for key in keys)
    for key in range(key_count):
        found = buckets.items[buckets.start[key] : buckets.start[key + 1]]
        assert list(found) == [at for at in range(size) if keys[at] == key]


def test_find_leader_shortens_the_path():
    leader = array("i", [0, 0, 1, 2, 3, 5])
    assert [find_leader(leader, 4), find_leader(leader, 5)] == [0, 5]
    assert leader[4] < 3
