"""Each rule of dating, and each fault of a source, on a small example."""

import pytest

from dendropy_ancestral import AncestralWarning, InputError
from dendropy_ancestral._files.trees.writing import format_trees
from dendropy_ancestral._flat.comments import fields as fields_of
from tests.support.clocks import age_of, ages_of, basis_of, comments_of, dated

TREE = "(((a,b),c),d);"


def clock(ab, abc, root):
    return f"(((a:{ab},b:{ab}):{abc - ab},c:{abc}):{root - abc},d:{root});"


def test_two_sources_meet_in_the_middle_and_an_outlier_among_three_is_outvoted():
    assert age_of(dated(TREE, clock(2, 10, 20), clock(4, 10, 20)), "ab") == pytest.approx(3)
    assert age_of(dated(TREE, *(clock(age, 10, 20) for age in (2, 2, 9))), "ab") == 2


def test_the_trees_of_one_file_share_one_vote():
    result = dated(TREE, clock(2, 10, 20) * 9, clock(4, 10, 20))
    assert age_of(result, "ab") == pytest.approx(3)
    assert [entry.source for entry in result.evidence.get(2, [])] == ["s1, tree 1 and 8 more", "s2"]


def test_the_same_clade_counts_more_than_a_conflict():
    result = dated(TREE, clock(2, 10, 20), "(((a:3,c:3):7,b:10):10,d:20);")
    assert 2 <= age_of(result, "ab") < 6
    assert [entry.agrees for entry in result.evidence.get(2, [])] == [True, False]


def test_a_child_older_than_its_parent_meets_it_and_both_are_reported():
    result = dated(TREE, "((a:12,b:12):8,d:20);", "((a:10,c:10):10,d:20);")
    assert 10.5 < age_of(result, "ab") < age_of(result, "abc") < 11.5
    assert [(m.clade, m.source_age, m.sources) for m in result.moved] == [
        ("b + c", 10, "s2"),
        ("a + b", 12, "s1"),
    ]
    assert dict(result.rows)["Ages moved"] == "2 (b + c and 1 more; see --moved-ages)"


def test_fixed_ages_stay_and_the_sources_give_way():
    result = dated("(((a,b),c)X,d);", clock(6, 10, 20), {"X": 5})
    assert ages_of(result)[:3] == [20, 5, 4.875]
    assert [basis_of(result, tips) for tips in ("ad", "ac", "ab")] == [
        "sources",
        "fixed",
        "sources",
    ]
    assert [entry.clade for entry in result.moved] == ["a + b"]


def test_undated_nodes_are_spaced_evenly():
    result = dated("((((a,b),c),d),(e,f));", {"root": 12, ("a", "b"): 3})
    assert [age_of(result, tips) for tips in ("ad", "ac", "ef")] == [9, 6, 6]
    assert result.rows == [
        ("Root age", "12"),
        ("Nodes dated by sources", "2 (2 fixed)"),
        ("Nodes dated by lengths", "0"),
        ("Nodes dated by spacing", "3"),
        ("Ages moved", "0"),
    ]


def test_the_rate_comes_from_the_dated_nodes_nearby():
    slow, fast = "((a:1,b:1):1,c:2):2", "((d:5,e:5):5,f:10):10"
    result = dated(f"({slow},{fast});", {"root": 20, ("a", "c"): 10, ("d", "f"): 10})
    assert [age_of(result, "ab"), age_of(result, "de")] == pytest.approx([5, 5])
    assert basis_of(result, "ab") == "lengths"


def test_lengths_that_are_all_the_same_say_nothing():
    assert basis_of(dated("(((a:1,b:1):1,c:1):1,d:1);", {"root": 9}), "ab") == "spacing"


def test_a_study_with_no_dated_node_hangs_from_its_spaced_top():
    result = dated(TREE, {"root": 30}, studies="((a:1,b:1):9,c:10);")
    assert [age_of(result, "ac"), age_of(result, "ab")] == pytest.approx([20, 2])
    assert [basis_of(result, "ac"), basis_of(result, "ab")] == ["spacing", "lengths"]


def test_one_study_passes_its_scale_on_to_the_next():
    studies = "((a:1,b:1):3,c:4); ((a:0.3,c:0.3):0.7,d:1);"
    assert ages_of(dated(TREE, {"root": 40}, studies=studies))[:3] == pytest.approx([40, 12, 3])


def test_an_undated_root_is_extrapolated_with_a_warning():
    with pytest.warns(AncestralWarning, match="no source dates the root.*such as 'c' and 'd'"):
        result = dated(TREE, "((a:2,b:2):2,c:4);")
    assert (ages_of(result)[0], basis_of(result, "ad")) == (6, "extrapolation")
    assert result.rows[0] == ("Root age", "6 (extrapolated)")


@pytest.mark.parametrize("sources", [["(((a:1,b:4):6,c:10):10,d:20);"], [{"root": 20, "a": 3}]])
def test_a_fossil_keeps_its_age(sources):
    result = dated(TREE, *sources)
    assert [age_of(result, tip) for tip in "abcd"] == [3, 0, 0, 0]
    assert fields_of(comments_of(result)[3])["age"] == 3
    assert dict(result.rows)["Fossil tips"] == "1 (a)"


def test_comments_tell_the_present_of_a_tree_of_fossils():
    result = dated(
        "((a,b),c);", "((a[&height=66]:4,b[&height=69]:1):10,c[&height=75]:5)[&height=80];"
    )
    assert ages_of(result) == [80, 70, 66, 69, 75]


@pytest.mark.parametrize(
    "source",
    [
        "(((a:3.33,b:3.33):3.33,c:6.67):3.33,d:10.0);",
        "(((a:3.3012,b:3.5143):3.3129,c:6.4271):3.3361,d:10.0127);",
        "(((a[&age_mean=0]:3,b[&age_mean=0]:2):3,c:6):3,d[&age_mean=0]:9)[&age_mean=9];",
        "(((a[&age=31]:3,b:3):3,c:6):3,d:9);",
    ],
)
def test_rounding_and_noise_make_no_fossils(source):
    result = dated(TREE, source)
    assert [age_of(result, tip) for tip in "abcd"] == [0] * 4


def test_the_annotation_joins_other_comments_and_replaces_an_older_one():
    tree = '((a,b)[&rate=2],c[a remark])[&age=1,age_from="sources",age_sources=7];'
    result = dated(tree, "(a:1.5,b:1.5);", "(a:2.5,b:2.5);", {"root": 4})
    assert comments_of(result) == [
        '[&age=4.0,age_from="fixed"]',
        '[&rate=2,age=2.0,age_from="sources",age_sources=2,age_range={1.5,2.5},'
        f"age_interval={{{result.tree.ages.low[1]},4.0}}]",
        None,
        None,
        "[a remark]",
    ]


def test_former_heights_are_dropped():
    tree = "(a[&height=0]:1,b[&age=31]:1)[&height=1,height_95%_HPD={0.5,2},posterior=1];"
    assert comments_of(dated(tree, {"root": 4})) == [
        '[&posterior=1,age=4.0,age_from="fixed"]',
        None,
        "[&age=31]",
    ]


def test_names_meet_in_any_spelling_and_by_their_ids():
    tree = "((Mus_musculus_ott1,'Rattus rattus ott2'),homo_sapiens);"
    result = dated(tree, "((ott1:12,Rattus_rattus:12):78,'Homo sapiens':90);")
    assert ages_of(result)[:2] == [90, 12]


def test_a_tip_of_a_source_stands_for_the_clade_of_that_name():
    result = dated("((a,b)X,c);", "(X:10,c:10);")
    assert (ages_of(result)[:2], basis_of(result, "ab")) == ([10, 5], "spacing")


UNUSABLE = {
    "(((a:0.1,b:0.3):0.05,c:0.22):0.1,d:0.17);": "s1: .*phylogram.*Give a chronogram",
    "(((a:11,b:35):5,c:22):10,d:17);": "s1: .*phylogram",
    "((a:0.1,b:0.2):0.1,c:0.3);": "s1: .*phylogram",
    TREE: "s1: .*branch lengths are missing",
    "(((a:1,b:1):1,c:1):1,d:1);": "s1: .*all the same",
    "((a:1,x:1):1,y:2);": "s1: too few taxa are shared with tree.*names like 'x'",
}


@pytest.mark.parametrize(("source", "message"), UNUSABLE.items())
def test_an_unusable_source_is_an_error_alone_and_a_warning_beside_others(source, message):
    with pytest.raises(InputError, match=f"cannot date tree: {message}"):
        dated(TREE, source)
    with pytest.warns(AncestralWarning, match=message):
        result = dated(TREE, source, clock(2, 10, 20))
    assert ages_of(result)[:3] == [20, 10, 2]
    assert [entry.source for entry in result.set_aside] == ["s1"]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (clock(2e6, 10e6, 20e6), "1,000,000 times too old"),
        (clock(0.1, 0.5, 1), "20 times too young"),
        ("(e:0.01,f:0.01);", "too young"),
        ("(e:3000,f:3000);", "too old"),
    ],
)
def test_a_source_far_off_the_scale_is_set_aside(source, message):
    with pytest.warns(AncestralWarning, match=rf"s1 \(.*{message}\): far off.*one unit"):
        result = dated("(((a,b),c),(d,(e,f)));", source, clock(2, 10, 20))
    assert ages_of(result)[:3] == [20, 10, 2]
    assert basis_of(result, "ef") == "spacing"


def test_any_unit_will_do_if_all_sources_have_it():
    assert ages_of(dated(TREE, clock(2e6, 1e7, 2e7), clock(2e6, 1e7, 4e7)))[0] == pytest.approx(3e7)


@pytest.mark.parametrize(
    ("ages", "message"),
    [
        ({("a", "b"): 9, "X": 5}, r"ancestor of a and b at 9 .* is older than X at 5"),
        ({("a", "c"): 9, "X": 5}, "are one node of tree; correct or remove"),
        ({"a": 9, "root": 5}, "a at 9 .* is older than root at 5"),
        ({"Felidea": 5}, r"'Felidea' is not in tree \(did you mean 'Felidae'\?\)"),
        ({"root": 0}, "no source gives an ancestor an age above 0"),
        ({"a": 3}, "no source gives an ancestor an age above 0"),
        ({("a", "a"): 3}, "too few members"),
        ({"root": -1}, "-1 is no age"),
        ({"root": "old"}, "'old' is no age"),
        ({3: 1}, "a key must be a taxon's name"),
        ({}, "holds no age"),
    ],
)
def test_faulty_fixed_ages(ages, message):
    with pytest.raises(InputError, match=message):
        dated("(((a,b),c)X,Felidae);", ages)


def test_an_unknown_taxon_is_named_and_the_other_rows_are_used():
    with pytest.warns(AncestralWarning, match="'x' is not in tree, nor 'y', so 2 ages cannot"):
        result = dated(TREE, {"x": 1, ("a", "y"): 2, "root": 9})
    assert ages_of(result)[0] == 9


@pytest.mark.parametrize("own", ["", "[&rate=1][&size=2]"])
def test_a_dated_node_is_written_with_one_comment(own):
    text = format_trees([dated(f"((a,b){own},c);", "((a:1,b:1):1,c:2);").tree])
    assert (text.count("age_from"), "][" in text, "size=2" in text) == (2, False, bool(own))
