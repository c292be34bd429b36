"""Which evidence decides a root, and what is said of it."""

from array import array
from random import Random

import pytest

from dendropy_ancestral._base.errors import AncestralWarning
from dendropy_ancestral._files.trees.writing import format_trees
from dendropy_ancestral._rooting.inputs import InputTree
from dendropy_ancestral._rooting.moving import rooted_at
from dendropy_ancestral._rooting.rootings import (
    Rooting,
    least_sure_row,
    summary_rows,
    warn_of_guesses,
)
from dendropy_ancestral._rooting.scores import best_branch
from tests.support.generators import comb, random_tree, star
from tests.support.unrooted import Unrooted, basal_clades, flat, rerooted

LONG_A = "(a:9,b:1,(c:1,(d:1,e:1):1):1);"


def outcome(text, **evidence):
    """The first tree's basal clades, what rooted it, and whether that is a guess."""
    trees, rootings = rerooted(text, **evidence)
    return basal_clades(trees[0]), rootings[0].rooted_by, rootings[0].guess


def written(text, **evidence):
    return format_trees(rerooted(text, **evidence)[0]).strip().removeprefix("[&R] ")


@pytest.mark.interpreted
@pytest.mark.parametrize(
    ("others", "taxonomy", "expected"),
    [
        ("", None, ({"a", "bcde"}, "branch lengths", True)),
        ("", "(a,b,c,d,e);", ({"a", "bcde"}, "branch lengths", True)),
        ("", "((a,b,c,d)In,e);", ({"abcd", "e"}, "taxonomy", False)),
        ("((a,b),(c,(d,e)));", None, ({"ab", "cde"}, "other trees", False)),
        ("((a,b),(c,d));", "((a,b),(c,d,e));", ({"ab", "cde"}, "taxonomy and other trees", False)),
    ],
)
def test_references_come_before_lengths(others, taxonomy, expected):
    assert outcome(LONG_A + others, taxonomy=taxonomy) == expected


def test_rooted_trees_outweigh_a_taxonomy():
    text = "(a,b,(c,(d,e)));" + "(e,(d,(a,c)));" * 3
    assert outcome(text, taxonomy="((a,b),(c,d,e));")[:2] == ({"abcd", "e"}, "other trees")


def test_a_genus_that_is_sampled_once_is_the_likelier_outgroup():
    assert outcome("(Mus_a,Mus_b,(Mus_c,(Mus_d,Zea_a)));")[0] >= {"Zea a"}


def test_a_root_between_two_likely_ones_breaks_fewer_clades():
    tree = InputTree(0, flat("(a,b,(c,(d,(e,f))));")[0], True).unrooted
    chances = array(
        "d", [{"b": 0.3, "c": 0.26, "f": 0.29, "e": 0.15}.get(x, 0) for x in tree.labels]
    )
    assert [tree.labels[best_branch(tree, chances, caution)] for caution in (0, 0.2)] == ["b", "c"]


def test_a_row_gives_its_reason_and_the_next_best_roots():
    _, (row,) = rerooted("((a:1,b:1):4,c:1,(d:1,e:2):3.5);")
    assert (row.outgroup, row.alternatives[0]) == ("a, b", "d, e")
    assert "its branch is long" in row.reason
    assert 0.3 < row.confidence < 0.85


def test_lengths_choose_among_the_roots_that_the_taxonomy_leaves():
    text = "((a:9,b:1):1,(c:1,d:1):5,(e:1,f:1):1);"
    trees, (rooting,) = rerooted(text, "((a,b)X,(c,d)Y,(e,f)Z);")
    assert basal_clades(trees[0]) in ({"ab", "cdef"}, {"cd", "abef"})
    assert (rooting.rooted_by, rooting.guess, rooting.candidates) == ("branch lengths", True, 3)


def test_a_rooted_tree_of_relatives_is_evidence():
    taxonomy = "((a,a2)A,(b,b2)B,(c,c2)C,(d,d2)D,(e,e2)E);"
    assert outcome(LONG_A + "(e2,(d2,(c2,(b2,a2))));", taxonomy=taxonomy)[0] == {"abcd", "e"}


def test_a_tree_rooted_by_its_outgroup_roots_one_that_lacks_it():
    text = LONG_A + "(a,b,(c,(d,(e,x))));"
    assert outcome(text, outgroups=["x"]) == ({"abcd", "e"}, "other trees", False)


def test_guesses_agree_with_each_other_and_remain_guesses():
    long_e = "(a:1,b:1,(c:1,(d:1,e:7):1):1);"
    trees, rootings = rerooted("".join(LONG_A.replace("9", n) for n in "789") + long_e)
    assert [basal_clades(tree) for tree in trees] == [{"a", "bcde"}] * 4
    assert all(rooting.guess for rooting in rootings)


def test_a_chronogram_finds_its_own_root_whatever_others_guess():
    text = "(a:1,b:1,(c:3,(d:1,e:1):2):4);"
    assert written(text + LONG_A).startswith("((a:1.0,b:1.0):3.0,(c:3.0,(d:1.0,e:1.0):2.0):1.0);")


def test_a_chronogram_keeps_its_basal_polytomy():
    assert written("(c:1,d:1,(a:2,b:2):1);") == "(a:2.0,b:2.0,(c:1.0,d:1.0):1.0);"


def test_a_star_with_no_evidence_gains_no_clade():
    assert outcome("(a,b,c,d);") == (set("abcd"), "shape", True)


def depth_variance(tree):
    depths = [0.0]
    for node in range(1, len(tree)):
        depths.append(depths[tree.parent[node]] + tree.lengths[node])
    tips = [depth for node, depth in enumerate(depths) if tree.is_tip(node)]
    return sum((depth - sum(tips) / len(tips)) ** 2 for depth in tips)


def test_no_point_of_a_branch_gives_less_variance_than_the_one_chosen():
    for seed in range(25):
        rng = Random(seed)
        graph = Unrooted(rng, random_tree(rng, "abcdefg"), range(1, 50))
        item = InputTree(0, flat(graph.written(rng))[0], True)
        for root in range(1, item.unrooted.size):
            tree = rooted_at(item, root)
            chosen = depth_variance(tree)
            one, other = (node for node in range(len(tree)) if tree.parent[node] == 0)
            total = tree.lengths[one] + tree.lengths[other]
            for share in (0.1, 0.3, 0.5, 0.7, 0.9):
                tree.lengths[one], tree.lengths[other] = share * total, (1 - share) * total
                assert chosen <= depth_variance(tree) + 1e-6, seed


@pytest.mark.parametrize(
    ("text", "which", "is_moved"),
    [
        ("(a,(b,(c,d)));", "unrooted", False),
        ("[&R](a,b,(c,d));", "unrooted", False),
        ("[&U](a,(b,(c,d)));", "unrooted", True),
        ("(a,b,(c,d));", "unrooted", True),
        ("[&R](a,(b,(c,d)));", "all", True),
    ],
)
def test_which_trees_are_rooted(text, which, is_moved):
    (tree,), (rooting,) = rerooted(text, "((a,b,c)In,d);", which=which)
    assert ("d" in basal_clades(tree)) == is_moved == (rooting.rooted_by != "as written")
    assert not tree.looks_unrooted


@pytest.mark.parametrize("text", ["[&U]a;", "[&U](a,b);"])
def test_a_tree_too_small_for_a_second_root_is_marked_rooted(text):
    assert format_trees(rerooted(text)[0]) == text.replace("[&U]", "[&R] ") + "\n"


@pytest.mark.parametrize(
    ("text", "outgroup", "expected"),
    [
        ("(a,b,((c,d)CD,e)CDE)All;", "e", "(e,((a,b),(c,d)CD))All;"),
        ("(a,b,(c,d)CD);", "c,d", "((a,b),(c,d)CD);"),
        ("(((a)G)F,b,c);", "a", "(((a)G)F,(b,c));"),
        ("[&U](((a,b,c)Inner)Outer);", "a", "(((a,(b,c))Inner)Outer);"),
        ("(a,b,((c,d)70,e)90);", "c", "(c,(d,(e,(a,b)90)70));"),
        ("(a,b,((c,d)70,e)90);", "c,d", "((c,d)70,(e,(a,b)90)70);"),
        ("[&U]((a:1,b:1)80:0.1,(c:1,d:1)95:0.2);", "a", "(a:0.9,(b:1.0,(c:1.0,d:1.0)95:0.3):0.1);"),
        ("(a[&x=1],b,(c,d)[&y=2])[&z=3];", "c", "(c,(d,(a[&x=1],b)[&y=2]))[&z=3];"),
    ],
)
def test_names_stay_with_their_clades_and_the_rest_with_its_branch(text, outgroup, expected):
    assert written(text, outgroups=[outgroup]) == expected


def test_the_summary_counts_the_means_and_the_guesses():
    _, rootings = rerooted(LONG_A + "(p,q,(r,x));((s,t),u);", outgroups=["x"])
    assert dict(summary_rows(rootings)) == {
        "Rerooted": "2 of 3 trees: 1 by outgroup, 1 by branch lengths; the rest look rooted",
        "Roots guessed": "1 (in.tre, tree 1); --rootings lists them, and --roots overrules",
    }
    assert [rooting.outgroup for rooting in rootings] == ["a", "x", ""]
    with pytest.warns(AncestralWarning, match="root of in.tre, tree 1 is a guess.*outgroup"):
        warn_of_guesses(rootings)


@pytest.mark.parametrize(
    ("outgroup", "expected"),
    [
        ("a", "(a,(b,(c[&rate=2],(d,e)[&age=5])[&rate=3]));"),
        ("d,e", "((d,e)[&age=5],(c[&rate=2],(a,b)[&age=1,rate=3])[&age=2])[&age=9];"),
    ],
)
def test_an_age_stays_only_with_its_clade(outgroup, expected):
    text = "(((a,b)[&age=1,rate=3],c[&rate=2])[&age=2],(d,e)[&age=5])[&age=9];"
    assert written(text, outgroups=[outgroup], which="all") == expected


def test_the_roots_to_check_have_the_most_clades_in_doubt():
    confidences, clades = [0.8, 0.2, 0.9, 0.5, 0.1, 0.6, 0.6, 0.6], [90, 5, 900, 50, 0, 9, 8, 7]
    rows = [Rooting(n, f"t{n}", "shape", c < 0.85, confidence=c) for n, c in enumerate(confidences)]
    ((_, text),) = least_sure_row(rows, clades)
    assert text.startswith("t3 (50% sure, 50 clades); t0 (80% sure, 90 clades); t1 ")
    assert [part[:2] for part in text.split("; ")] == ["t3", "t0", "t1", "t5", "t6"]
    assert least_sure_row(rows, [0] * 8) == []


@pytest.mark.parametrize("length", ["1e308", "1e-320", "-1", "0"])
def test_extreme_lengths(length):
    _, (row,) = rerooted(f"[&U]((a:{length},b:0):{length},(c:0,d:{length}):{length});")
    assert 0 < row.confidence < 0.85


@pytest.mark.parametrize("shape", [comb, star])
def test_extreme_shapes(shape):
    labels = [f"t{n}" for n in range(100_001)]
    (tree,), (rooting,) = rerooted("[&U]" + shape(labels), comb(labels[::-1]))
    assert (tree.labels[1], tree.parent.count(0), rooting.guess) == ("t0", 2, False)
