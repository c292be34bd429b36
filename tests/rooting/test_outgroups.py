"""What an outgroup's names mean, where it roots a tree, and what is said if it cannot."""

from itertools import combinations
from random import Random

import pytest

from dendropy_ancestral._base.errors import AncestralWarning
from tests.support.generators import random_tree
from tests.support.unrooted import Unrooted, basal_clades, flat, rerooted, tips_below

TREE = "(a,b,(c,(d,e)));"


def outgroups_of(text, *groups, taxonomy=None):
    _, rootings = rerooted(text, taxonomy, groups)
    return [rooting.outgroup for rooting in rootings if rooting.rooted_by == "outgroup"]


def test_the_first_group_that_a_tree_has_tips_of_roots_it():
    text = "(a,b,(c,(x,y)));(a,b,(c,y));(a,b,(c,d));"
    assert outgroups_of(text, "x,y", "c") == ["x, y", "y", "c"]


def test_single_names_are_tried_in_order_and_a_warning_says_how_to_join_them():
    with pytest.warns(AncestralWarning, match="on 'd' alone, not with 'e'.*give 'd,e'"):
        assert outgroups_of(TREE, "d", "e") == ["d"]
    assert outgroups_of("(a,b,(c,d));(a,b,(c,e));", "d", "e") == ["d", "e"]


@pytest.mark.parametrize(
    ("label", "name"),
    [
        ("Mus_musculus", "Mus musculus L."),
        ("'Mus musculus Linnaeus, 1758'", "Mus_musculus"),
        ("Mus_musculus_ott542509", "Mus musculus"),
        ("Vitis@c91", "Vitis"),
        ("Vitis|c91", "Vitis"),
    ],
)
def test_a_name_is_read_as_everywhere_else(label, name):
    _, (rooting,) = rerooted(f"(a,b,(c,(d,{label})));", outgroups=[name])
    assert (rooting.rooted_by, rooting.outgroup[:3]) == ("outgroup", name[:3])


def test_an_outgroup_overrules_the_taxonomy():
    assert outgroups_of(TREE, "a", taxonomy="((a,b,c,d),e);") == ["a"]


def test_a_higher_taxon_of_the_taxonomy_or_of_any_tree():
    assert outgroups_of(TREE, "Out", taxonomy="((a,b,c)In,(d,e,f)Out);") == ["d, e"]
    assert outgroups_of(TREE + "((d,e,f)Out,a);", "out") == ["d, e"]


def test_a_taxon_takes_its_samples():
    text = "(Mus_musculus_A1,Mus_musculus_B2,(Homo_sapiens,(Pan_paniscus,Gallus_gallus)));"
    taxonomy = "(((Mus_musculus)Muridae,(Homo_sapiens,Pan_paniscus)),Gallus_gallus);"
    assert outgroups_of(text, "Muridae", taxonomy=taxonomy) == ["Mus musculus A1, Mus musculus B2"]


def test_whole_words_at_the_start_of_a_label_need_no_taxonomy():
    text = "(Mus_musculus_A1,Musca_domestica,(Homo,Pan));(Mus,Mus_sp,(Homo,Pan));"
    assert outgroups_of(text, "Mus") == ["Mus musculus A1", "Mus"]


def test_a_tip_that_is_labelled_as_the_outgroup_comes_last():
    text = "(a,b,(c,Outgroup_1));"
    assert outgroups_of(text) == ["Outgroup 1"]
    assert outgroups_of(text, "a") == ["a"]


@pytest.mark.interpreted
@pytest.mark.filterwarnings("ignore:.*no clade")
def test_no_branch_parts_an_outgroup_better():
    for seed in range(12):
        rng = Random(seed)
        text = Unrooted(rng, random_tree(rng, "abcdef")).written(rng)
        everyone, *clades = tips_below(flat(text)[0])
        for group in map(set, [*combinations("abcdef", 2), *combinations("abcde", 4)]):
            (tree,), (rooting,) = rerooted(text, outgroups=[",".join(group)])
            wrong = sum(min(len(set(c) & group), len(set(c) - group)) for c in basal_clades(tree))
            best = min(len(side ^ group) for c in clades for side in (c, everyone - c))
            assert wrong <= best, (text, group)
            assert ("no clade" in rooting.note) == (best > 0)


def test_an_outgroup_that_is_no_clade_is_named_with_its_strays():
    message = "in.tre: the outgroup 'a, d, e' is no clade.* 1 tip on the wrong side: 'a'.*distant"
    with pytest.warns(AncestralWarning, match=message):
        (tree,), (rooting,) = rerooted(TREE, outgroups=["a,d,e"])
    assert (basal_clades(tree), rooting.guess) == ({"abc", "de"}, True)


def test_an_outgroup_within_a_polytomy_roots_the_tree_there():
    with pytest.warns(AncestralWarning, match="part of the polytomy"):
        (tree,), _ = rerooted("(a,b,(c,d,x,y));", outgroups=["x,y"])
    assert basal_clades(tree) == {"ab", "c", "d", "x", "y"}


@pytest.mark.parametrize(
    ("text", "group", "taxonomy", "message"),
    [
        ("(Gallus,b,c);", "Galus", None, "no tree has a tip of 'Galus'.*did you mean 'Gallus'"),
        (TREE, "Aves", None, "no tree has a tip of 'Aves'.*give a taxonomy"),
        (TREE, "Avez", "((a,b,c),(d,e)Aves);", "did you mean 'Aves'"),
        (TREE, "Aves", "((a,b,c,d,e),(f)Aves);", "no label was matched to 'Aves'"),
        (TREE, "All", "((a,b,c,d,e)All,f);", "every tip of in.tre.* is in the outgroup.*narrower"),
        ("(a,(b,c));", "b", None, "no tree looks unrooted.*--reroot all"),
    ],
)
def test_an_outgroup_that_roots_nothing_gets_a_cure(text, group, taxonomy, message):
    with pytest.warns(AncestralWarning, match=message):
        assert outgroups_of(text, group, taxonomy=taxonomy) == []
