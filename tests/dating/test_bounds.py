"""Minimum and maximum ages, of crowns and stems."""

import random

import dendropy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dendropy_ancestral import AncestralWarning, InputError, date_tree
from tests.support.clocks import age_of, ages_of, chronograms, dated, node_of, quietly_dated

CLOCK = "(((a:1,b:1):1,c:2):2,d:4);"
AB, AC = ("a", "b"), ("a", "c")


def notes(result, tips):
    return result.tree.ages.annotations(node_of(result.tree, tips))


def test_a_bound_that_does_not_bind_changes_nothing():
    result = dated(CLOCK, {"root": 40, AB: (5, 30), AC: (None, 39)})
    assert ages_of(result)[:3] == pytest.approx([40, 20, 10])
    assert (notes(result, "ab")["age_from"], notes(result, "ab")["age_bound"]) == (
        "lengths",
        "none",
    )


@pytest.mark.parametrize(
    ("bounds", "age", "side"), [((25, None), 25, "min"), ((None, 5), 5, "max")]
)
def test_a_bound_that_binds_holds_its_node_and_the_neighbours_bend(bounds, age, side):
    result = dated(CLOCK, {"root": 40, AB: bounds})
    assert (age_of(result, "ab"), notes(result, "ab")["age_bound"]) == (age, side)
    assert age < age_of(result, "ac") < 40
    assert (age_of(result, "ac") > 20) == (side == "min")
    assert "age_bound" not in notes(result, "ac")
    assert dict(result.rows)["Bounds that bind"] == "1 (a + b)"


def test_chronograms_decide_within_bounds():
    result = dated("(((a,b),c),d);", CLOCK, {AB: (0.5, 3), "root": (5, None)})
    assert ages_of(result)[:3] == [5, 2, 1]
    assert [notes(result, tips)["age_bound"] for tips in ("ab", "ad")] == ["none", "min"]


def test_ranges_alone_keep_the_clock_where_they_can():
    root, middle, young = ages_of(dated(CLOCK, {"root": (30, 90), AB: (2, 9)}))[:3]
    assert 30 <= root <= 36
    assert [middle, young] == pytest.approx([root / 2, root / 4])


def test_a_range_that_nothing_else_decides_is_taken_at_its_middle():
    result = dated("(((a,b),c),d);", {"root": (60, 80), AC: (20, 30), AB: (10, 100), "d": (2, 4)})
    assert [age_of(result, tips) for tips in ("ad", "ac", "ab", "d")] == [70, 25, 17.5, 3]


def test_minima_alone_give_the_youngest_root_that_fits_and_say_so():
    with pytest.warns(
        AncestralWarning, match="nothing limits the root.* 40, .* youngest that fits"
    ):
        result = dated(CLOCK, {AB: (10, None), AC: (12, None)})
    assert ages_of(result)[:3] == pytest.approx([40, 20, 10])
    assert [notes(result, tips)["age_bound"] for tips in ("ab", "ac")] == ["min", "none"]
    assert notes(result, "ad")["age_interval"][1] > 60


def test_a_stem_is_the_fork_above_even_for_one_tip():
    stems = {"X": {"age": 9, "stem": True}, "d": {"min": 20, "max": 20, "stem": True}}
    assert ages_of(dated("((((a,b)X)Y,c),d);", stems))[:4] == [20, 9, 4.5, 4.5]
    with pytest.warns(AncestralWarning, match="no sister group for root"):
        dated(CLOCK, {"root": {"age": 9, "stem": True}, ("a", "d"): 5})


@pytest.mark.parametrize(
    ("ages", "message"),
    [
        (
            {AB: (9, None), AC: (1, None), "root": (None, 5)},
            "a and b at 9 or more .* root at 0 to 5",
        ),
        ({AB: (1, 2), ("b", "a"): (3, 4)}, "at 1 to 2 .* at 3 to 4 .* are one node"),
        ({AB: (5, 2)}, "the minimum, 5, is above the maximum, 2"),
        ({AB: (None, None)}, "None is no age"),
        ({AB: {"minimum": 3}}, "give the keys"),
    ],
)
def test_bounds_that_no_ages_fit_are_an_error_that_names_the_rows(ages, message):
    with pytest.raises(InputError, match=message):
        dated(CLOCK, ages)


@pytest.mark.parametrize(
    "row", [("a", "b", 25, None), ("a", "b", (25, 30)), ("a", "b", {"min": 25})]
)
def test_rows_in_python(row):
    result = date_tree(dendropy.Tree.get(data=CLOCK, schema="newick"), [("root", 40), row])
    found = result.internal_nodes()[2].annotations.values_as_dict()
    assert (found["age"], found["age_from"], found["age_bound"]) == (25, "bounds", "min")


@settings(max_examples=150)
@given(
    chronograms(fossils=True, knees=True), st.lists(chronograms(), max_size=2), st.integers(0, 999)
)
def test_bounds_always_hold(truth, sources, seed):
    """The bounds are true of one set of ages. The lengths and the chronograms are not."""
    rng, bounds = random.Random(seed), {"root": (truth.age / 2, None)}
    for clade in truth.walk():
        if len(clade.children) != 1 and rng.random() < 0.6:
            low = clade.age * rng.choice([0, 0.5, 0.99, 1])
            bounds[tuple(clade.tips)] = low, rng.choice([None, clade.age, clade.age * 2])
    choices = rng.choice([[None], [0, 0.01, 1, 30], [None, 1, 2]])
    tree = truth.newick(lambda time: rng.choice(choices))
    result = quietly_dated(tree, bounds, *(source.newick() for source in sources))
    ages = result.tree.ages
    assert min(result.tree.lengths[1:]) >= 0
    for tips, (low, high) in bounds.items():
        node = 0 if tips == "root" else node_of(result.tree, tips)
        ends = ages.interval(node) or [ages.age[node]] * 2
        assert low - 1e-9 <= ends[0] <= ages.age[node] <= ends[1] <= (high or 1e9) + 1e-9


def test_ranges_count_for_more_where_the_lengths_follow_no_clock():
    ranges = {"root": (39, 41), AB: (9, 36)}
    assert age_of(dated(CLOCK, ranges), "ab") == pytest.approx(10, rel=0.01)
    assert 10 < age_of(dated("(((a:1,b:1):1,c:5):2,d:1);", ranges), "ab") < 18
