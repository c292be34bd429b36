"""What always holds of a dated tree, on random trees and sources."""

import pickle
import random
from itertools import combinations

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from dendropy_ancestral import InputError
from dendropy_ancestral._files.trees.tree_file import parse_trees
from dendropy_ancestral._files.trees.writing import format_trees
from dendropy_ancestral._flat.ages import BASES
from dendropy_ancestral._flat.comments import fields as fields_of
from tests.support.clocks import (
    NAMES,
    age_of,
    ages_of,
    chronograms,
    comments_of,
    dated,
    distances,
    node_of,
    path_up,
    quietly_dated,
)

LENGTHS = [None, 0, -0.01, 1e-9, 0.003, 0.2, 1, 40]


@st.composite
def phylograms(draw):
    """Newick with any lengths: none, all, or a mix with zeros and gaps."""
    choices = draw(st.sampled_from([[None], LENGTHS[4:], LENGTHS]))
    chance = random.Random(draw(st.integers(0, 99)))
    return draw(chronograms(knees=True, fewest=6)).newick(lambda time: chance.choice(choices))


@st.composite
def results(draw, fossils=False):
    sources = draw(st.lists(chronograms(fossils, knees=True), min_size=1, max_size=3))
    sources = [source.newick(comments=True) for source in sources]
    pair = st.tuples(st.sampled_from(NAMES[:5]), st.sampled_from(NAMES[5:]))
    fixed = draw(st.dictionaries(pair, st.integers(1, 40), max_size=2))
    tree, studies = draw(phylograms()), "".join(draw(st.lists(phylograms(), max_size=2)))
    try:
        result = quietly_dated(tree, *sources, *[fixed] * bool(fixed), studies=studies)
    except InputError:
        assume(False)
    return parse_trees(tree, "tree")[0], result, fixed


@pytest.mark.interpreted
@settings(max_examples=80)
@given(results(fossils=True))
def test_lengths_are_never_negative_and_add_up_to_the_ages(case):
    given_tree, result, fixed = case
    (tree,) = parse_trees(format_trees([result.tree]), "written")
    assert (tree.parent, tree.labels) == (given_tree.parent, given_tree.labels)
    assert min(tree.lengths[1:]) >= 0
    for node in range(len(tree)):
        depth = sum(tree.lengths[up] for up in path_up(tree, node)[:-1])
        assert depth + ages_of(result)[node] == pytest.approx(ages_of(result)[0])
    for tips, age in fixed.items():
        if set(tips) <= set(tree.labels):
            assert age_of(result, tips) == pytest.approx(age)


@settings(max_examples=50)
@given(results())
def test_living_tips_are_at_0_and_other_nodes_say_what_they_rest_on(case):
    tree, result, _ = case
    for node in range(len(tree)):
        fields = fields_of(comments_of(result)[node])
        if tree.is_tip(node):
            assert (ages_of(result)[node], fields) == (0, {})
            continue
        assert fields["age"] == ages_of(result)[node]
        assert fields["age_from"] in BASES[1:]
        assert (fields["age_from"] in ("fixed", "sources")) == bool(result.evidence.get(node, []))
        if fields["age_from"] == "sources":
            ages = [source.age for source in result.evidence.get(node, [])]
            assert fields["age_sources"] == len(ages)
            assert fields["age_range"] == [min(ages), max(ages)]
            is_moved = node in [entry.node for entry in result.moved]
            assert is_moved or min(ages) - 1e-6 <= fields["age"] <= max(ages) + 1e-6


@pytest.mark.interpreted
@given(chronograms(fossils=True, knees=True), st.booleans())
def test_a_chronogram_dated_from_itself_keeps_its_distances(clock, is_bare):
    text = clock.newick(comments=True)
    result = dated(clock.shape if is_bare else text, text)
    assert distances(result.tree) == pytest.approx(distances(parse_trees(text, "")[0]))
    assert result.moved == []
    again = dated(clock.shape, format_trees([result.tree]))
    assert distances(again.tree) == pytest.approx(distances(result.tree))


@given(chronograms(fewest=7), chronograms(fewest=5))
def test_the_evidence_is_the_common_ancestor_of_the_shared_tips(tree, source):
    result = quietly_dated(tree.shape, source.newick())
    for node, clade in enumerate(tree.walk()):
        expected = []
        if sum(bool(child.tips & source.tips) for child in clade.children) > 1:
            ancestor = source.ancestor_of(clade.tips & source.tips)
            expected = [("s1", ancestor.age, ancestor.tips & tree.tips <= clade.tips)]
            assert ages_of(result)[node] == ancestor.age
        assert result.evidence.get(node, []) == expected


@given(chronograms(), st.data(), st.booleans())
def test_lengths_that_follow_a_clock_give_the_true_ages_from_any_one(clock, data, is_own):
    pair = data.draw(st.sampled_from(list(combinations(sorted(clock.tips), 2))))
    phylogram = clock.newick(lambda time: time / 300)
    assume(len(set(parse_trees(phylogram, "")[0].lengths[1:])) > 1)
    fixed = {pair: clock.ancestor_of(set(pair)).age}
    tree, studies = (phylogram, "") if is_own else (clock.shape, phylogram)
    result = quietly_dated(tree, fixed, studies=studies)
    assert ages_of(result) == pytest.approx([clade.age for clade in clock.walk()])


@settings(max_examples=50)
@given(chronograms(fewest=9), st.lists(chronograms(fewest=5), min_size=2, max_size=4))
def test_the_order_of_the_sources_does_not_matter(tree, sources):
    texts = [source.newick() for source in sources]
    one, other = quietly_dated(tree.shape, *texts), quietly_dated(tree.shape, *texts[::-1])
    assume(not one.set_aside)
    assert ages_of(one) == pytest.approx(ages_of(other))


@settings(max_examples=50)
@given(chronograms(knees=True, fewest=9), chronograms())
def test_one_child_nodes_take_no_share(tree, source):
    with_knees = quietly_dated(tree.shape, source.newick())
    without = quietly_dated(tree.on(tree.tips).shape, source.newick())
    assert distances(with_knees.tree) == pytest.approx(distances(without.tree))


def test_a_result_pickles():
    result = dated("((a,b),c);", "((a:1,b:1):2,c:3);", {("a", "c"): 4})
    copy = pickle.loads(pickle.dumps(result))
    assert copy.rows == result.rows
    assert copy.evidence[node_of(copy.tree, "ab")] == [("s1", 1, True)]


def test_a_deep_comb_and_a_wide_star():
    size = 5_000
    comb = "(" * size + "t0" + "".join(f",t{n}:{n}):1" for n in range(1, size + 1)) + ";"
    comb = comb.replace("t0", "t0:1")
    assert ages_of(dated(comb, {"root": 2 * size}))[:size] == pytest.approx(
        list(range(2 * size, 0, -2))
    )
    star = "(" + ",".join(f"t{n}" for n in range(size)) + ");"
    assert ages_of(dated(star, comb))[0] == size - 1
