"""Which evidence decides a root, and what is said of it."""

from random import Random

import pytest

from dendropy_ancestral._base.errors import AncestralWarning
from dendropy_ancestral._files.trees.writing import format_trees
from dendropy_ancestral._rooting.inputs import InputTree
from dendropy_ancestral._rooting.moving import rooted_at
from dendropy_ancestral._rooting.rootings import summary_rows, warn_of_guesses
from dendropy_ancestral._rooting.scores import Depths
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
        ("(e,(d,(a,c)));" * 2, "((a,b),(c,d,e));", ({"abcd", "e"}, "other trees", False)),
    ],
)
def test_references_come_before_lengths(others, taxonomy, expected):
    assert outcome(LONG_A + others, taxonomy=taxonomy) == expected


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
        depths = Depths(item.unrooted)
        for root in range(1, item.unrooted.size):
            chosen, *others = (
                depth_variance(rooted_at(item, root, share))
                for share in (depths.share_of(root), 0.1, 0.3, 0.5, 0.7, 0.9)
            )
            assert chosen <= min(others) + 1e-6, seed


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
        "Roots guessed": "1 (in.tre, tree 1); --rootings lists them, and --outgroup overrules",
    }
    assert [rooting.outgroup for rooting in rootings] == ["a", "x", ""]
    with pytest.warns(AncestralWarning, match="root of in.tre, tree 1 is a guess.*outgroup"):
        warn_of_guesses(rootings)


@pytest.mark.parametrize("shape", [comb, star])
def test_extreme_shapes(shape):
    labels = [f"t{n}" for n in range(100_001)]
    (tree,), (rooting,) = rerooted("[&U]" + shape(labels), comb(labels[::-1]))
    assert (tree.labels[1], tree.parent.count(0), rooting.guess) == ("t0", 2, False)
