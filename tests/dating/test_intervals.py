"""The intervals of inferred ages, and the forms in which programs write dated trees."""

import random

import dendropy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks import age_trials
from dendropy_ancestral import AncestralWarning, date_tree
from dendropy_ancestral._flat.comments import fields
from tests.support.clocks import ages_of, chronograms, comments_of, dated, quietly_dated
from tests.support.shared import shared_data

TREE = "((a,b),c);"


def clock(age):
    return f"((a:{age},b:{age}):{200 - age},c:200);"


def width(result, node=1):
    low, high = result.tree.ages.interval(node)
    return high / low


@settings(max_examples=60)
@given(
    chronograms(knees=True, fewest=8), st.lists(chronograms(fossils=True), min_size=1, max_size=3)
)
def test_every_inferred_age_lies_in_its_interval_and_a_fixed_one_has_none(tree, sources):
    texts = [source.newick(comments=True) for source in sources]
    result = quietly_dated(tree.newick(), *texts, {("a", "b"): 30, "root": (1, None)})
    for node, comment in enumerate(comments_of(result)):
        notes = fields(comment)
        assert notes == result.tree.ages.annotations(node)
        if notes.get("age_from", "fixed") == "fixed":
            assert "age_interval" not in notes
        else:
            assert 0 <= notes["age_interval"][0] <= notes["age"] <= notes["age_interval"][1]


def test_it_widens_with_spread_fewness_and_the_distance_from_a_dated_node():
    same, apart = dated(TREE, *[clock(50)] * 3), dated(TREE, *map(clock, (40, 50, 60)))
    assert width(same) < width(dated(TREE, clock(50))) < width(apart)
    near, far = (dated(clock(age), {"root": 200}) for age in (190, 50))
    assert width(near) < width(far)


def test_a_posterior_sample_gives_its_own_after_the_burnin():
    ages = random.Random(1).sample(range(1, 101), 100)
    result = dated(TREE, clock(199) * 25 + "".join(map(clock, ages)), burnin=0.2)
    notes = result.tree.ages.annotations(1)
    assert (notes["age"], notes["age_interval"], notes["age_range"]) == (50.5, [3, 98], [1, 100])
    sample = dendropy.TreeList.get(data="".join(map(clock, ages)), schema="newick")
    node = date_tree(sample[0], sample).internal_nodes()[1]
    assert node.annotations.values_as_dict()["age_interval"] == [3, 98]


@pytest.mark.parametrize(
    ("trials", "error"), [(age_trials.from_own_chronogram, 0.0925), (age_trials.from_bounds, 0.15)]
)
def test_they_hold_the_true_ages_of_real_studies(trials, error):
    results = [(trial, trial.dated()) for trial in trials(shared_data("clocks").parent)]
    rows = [row for trial, ages in results for row in trial.logs(ages)]
    assert 0.92 < age_trials.coverage(rows) < 0.98
    constant = age_trials.constant_factor(rows)
    assert age_trials.interval_score(rows) < 0.9 * age_trials.interval_score(constant)
    assert sum(trial.relative_error(ages.age) for trial, ages in results) < error * len(results)


@pytest.mark.parametrize(
    "source",
    [
        "[&R] [&clockrate = 2e-03] ((a:0.01,b:0.004):0.01,c:0.02);",  # MrBayes
        '((a[&date="2020"]:.01,b[&date="2017"]:.07)[&date="2015"]:.02,c[&date="2020"]:.2)[&date="2010"];',
        "((a[&date=2020.00]:5,b[&date=2017.00]:2)[&date=2015.00]:5,c[&date=2020.00]:10);",
        '((a[&date="0"]:5,b[&date="-3"]:2)[&date="-5"]:5,c[&date="0"]:10)[&date="-10"];',
        '((a[&date="2021-07-02"]:1,b[&date="2018-07-02"]:1)[&date="2016-07-02"]:1,'
        'c[&date="2021-07-02"]:3)[&date="2011-07-02"];',
    ],
)
def test_the_dated_trees_of_programs(source):
    assert ages_of(dated(TREE, source)) == pytest.approx([10, 5, 0, 3, 0], abs=0.002)


def test_the_dates_of_tips_alone_give_the_rate():
    with pytest.warns(AncestralWarning, match="no source dates the root"):
        result = dated("((a:0.5,b:0.2):0.5,c:0.9);", {"b": 3, "c": 1})
    assert ages_of(result) == pytest.approx([10, 5, 0, 3, 1])


def test_a_source_that_may_be_a_phylogram_is_called_one():
    with pytest.warns(AncestralWarning, match="s1: may be a phylogram"):
        dated("(a,(b,(c,(d,e))));", "(a:3,(b:5,(c:12,(d:7,e:7):21):9):2);")


@pytest.mark.parametrize(
    "notes",
    [
        "height=50,height_95%_HPD={41.5,62}",
        "height_95%HPD={0.0415,0.062},age_95%HPD={4.15e+01,6.2e+01}",
        'CI_height="{41.5,62}"',
    ],
)
def test_a_summary_tree_gives_its_own(notes):
    summary = f"((a:50,b:50)[&{notes}]:150,c:200);"
    assert dated(TREE, summary).tree.ages.interval(1) == (41.5, 62)
    assert dated(TREE, summary, {("a", "b"): (45, None)}).tree.ages.interval(1) == (45, 62)
    low, high = dated(TREE, summary, clock(50)).tree.ages.interval(1)
    assert low <= 41.5 < 62 <= high
    assert quietly_dated("((a,c),b);", summary).tree.ages.interval(1) != (41.5, 62)
