"""Rerooting against its literal definitions, on seeded random trees."""

from random import Random

import pytest

from dendropy_ancestral._files.trees.writing import format_trees
from dendropy_ancestral._rooting.inputs import InputTree, assign_keys
from dendropy_ancestral._rooting.moving import rooted_at
from dendropy_ancestral._rooting.references import Comparison, Reference
from tests.support.flat import supertree_of
from tests.support.generators import all_trees, blurred, random_tree, sample_of
from tests.support.literal_trees import newick, plain, restricted, tips
from tests.support.unrooted import Unrooted, distances, flat, rerooted, splits, tips_below

pytestmark = pytest.mark.filterwarnings("ignore:.*outgroup")

#: None, some with many ties, and some with few.
LENGTHS = [(), (0.1, 0.2, 0.3), (0, 1), [n / 1000 for n in range(1, 2000)]]


def some_case(seed):
    """Unrooted trees that conflict, and perhaps rooted ones, a taxonomy and outgroups."""
    rng = Random(seed)
    labels = [f"t{n}" for n in range(rng.randint(3, 12))]
    model = random_tree(rng, labels)

    def study():
        source = model if rng.random() < 0.6 else random_tree(rng, labels)
        return restricted(source, set(rng.sample(labels, rng.randint(3, len(labels)))))

    graphs = [Unrooted(rng, study(), rng.choice(LENGTHS)) for _ in range(rng.randint(1, 5))]
    kept = ["[&R]" + newick(study()) for _ in range(rng.choice([0, 0, 2]))]
    taxonomy = newick(blurred(rng, model, 0.5)) if rng.random() < 0.5 else None
    outgroups = [",".join(rng.sample(labels, 2)) for _ in range(rng.choice([0, 0, 1, 2]))]
    return rng, graphs, kept, {"taxonomy": taxonomy, "outgroups": outgroups}


@pytest.mark.interpreted
def test_splits_keep_their_supports_and_comments_and_tips_their_distances():
    for seed in range(120):
        rng, graphs, kept, evidence = some_case(seed)
        text = "".join([graph.written(rng) for graph in graphs] + kept)
        for before, after in zip(flat(text), rerooted(text, **evidence)[0], strict=True):
            assert splits(after) == splits(before), seed
            if before.lengths:
                assert distances(after) == pytest.approx(distances(before)), seed
                assert min(after.lengths[1:]) >= 0


def test_nothing_depends_on_the_written_root_or_on_any_order():
    for seed in range(150):
        rng, graphs, kept, evidence = some_case(seed)
        results = []
        for _ in range(3):
            texts = [graph.written(rng) for graph in graphs] + kept
            order = rng.sample(range(len(texts)), len(texts))
            trees, rootings = rerooted("".join(texts[at] for at in order), **evidence)
            said = [(format_trees([t]), r[2:]) for t, r in zip(trees, rootings, strict=True)]
            results.append(dict(zip(order, said, strict=True)))
        assert results[0] == results[1] == results[2], seed


def test_a_guess_is_a_root_with_a_confidence_below_85_percent():
    rows = []
    for seed in range(80):
        rng, graphs, kept, evidence = some_case(seed)
        rows += rerooted("".join([graph.written(rng) for graph in graphs] + kept), **evidence)[1]
    assert {(row.guess, row.confidence < 0.85) for row in rows} == {(True, True), (False, False)}


def test_mixed_clades_are_counted_for_every_root():
    for seed in range(40):
        rng = Random(seed)
        text = Unrooted(rng, random_tree(rng, list("abcdefgh"))).written(rng)
        item, groups = InputTree(0, flat(text)[0], True), [set("abc"), set("de"), set("f")]
        other = InputTree(1, flat("[&R]((a,b,c),(d,e),f);")[0], False)
        key_parent = assign_keys([item, other], None)
        comparison = Comparison(item.unrooted, item.keys)
        comparison.conflicts(Reference(other.form.parent, other.keys, key_parent))
        for root, count in enumerate(comparison.mixed_clades()[1 : item.unrooted.size], 1):
            below = tips_below(rooted_at(item, root))[1:]
            assert count == sum(sum(bool(x & group) for group in groups) > 1 for x in below), seed


def test_tips_that_share_a_label_do_not_bring_the_written_root_back():
    for seed in range(150):
        rng = Random(seed)
        graph = Unrooted(rng, random_tree(rng, list("abcdefghi")), rng.choice(LENGTHS))
        graph.names = {node: rng.choice("xyz") for node in graph.names}
        trees = [rerooted(graph.written(rng), "((x,y),z);")[0][0] for _ in range(3)]
        assert len({(tuple(tree.parent), tuple(tree.labels)) for tree in trees}) == 1, seed


def rooted_by(model, text, as_taxonomy):
    if as_taxonomy:
        return rerooted(text, newick(model))[0]
    return rerooted(f"{text}[&R]{newick(model)}")[0][:-1]


def clades(tree):
    return set(tips_below(tree))


@pytest.mark.parametrize("as_taxonomy", [False, True])
def test_every_small_tree_is_rooted_again_by_itself(as_taxonomy):
    rng = Random(0)
    for model in {plain(tree) for tree in all_trees(tuple("abcde"))}:
        if len(tips(model)) > 2:
            lengths = (
                rng.choice(LENGTHS) if len(model.children) != 3 else ()
            )  # they would resolve it
            text = Unrooted(rng, model, lengths).written(rng)
            (tree,) = rooted_by(model, text, as_taxonomy)
            assert clades(tree) == clades(flat(newick(model))[0]), text


@pytest.mark.interpreted
@pytest.mark.parametrize("as_taxonomy", [False, True])
def test_unrooted_samples_of_one_tree_rooted_by_that_tree_are_compatible(as_taxonomy):
    for seed in range(80):
        rng = Random(seed)
        model = random_tree(rng, [f"t{n}" for n in range(rng.randint(4, 40))])
        samples = [
            tree for tree in (sample_of(rng, model) for _ in range(6)) if len(tips(tree)) > 2
        ]
        if samples:
            text = "".join(
                Unrooted(rng, tree, rng.choice(LENGTHS)).written(rng) for tree in samples
            )
            trees = rooted_by(model, text, as_taxonomy)
            for tree in trees:
                tree.supports = tree.comments = tree.lengths = None
            assert supertree_of(format_trees(trees) + newick(model)), seed
