"""The keywords of the steps, in each form that a caller may give them."""

import pickle
import warnings
from pathlib import Path

import dendropy
import pytest

import dendropy_ancestral as ancestral
from dendropy_ancestral._cli.main import main
from tests.support.hosts import LIBRARIES, label_of, native, native_nodes, shape_of
from tests.support.shared import ROOT

TWO_WRITINGS = "(a,b,(c,(d,e))); (d,e,(c,(a,b)));"
RIVALS = "((a,c),b); ((a,b),c); ((a,b),c);"


@pytest.mark.parametrize("library", LIBRARIES)
def test_a_conflict_of_unrooted_trees_names_the_cure_and_the_cure_works(library):
    trees = native(library, TWO_WRITINGS)
    with pytest.raises(ancestral.IncompatibleTreesError, match=r"look unrooted.*reroot="):
        ancestral.supertree(trees)
    assert "reroot='unrooted'" in str(ancestral.synthesize(trees))
    assert ancestral.find_conflict(trees, outgroup="a") is None
    with pytest.warns(ancestral.AncestralWarning, match="guess"):
        assert ancestral.is_compatible(trees, reroot="unrooted")


def test_a_verdict_after_rerooting_is_about_those_roots():
    trees = native("dendropy", "(a,b,(c,d)); (a,c,(b,d));")
    assert "the roots that were chosen" in str(ancestral.find_conflict(trees, outgroup="a"))


@pytest.mark.parametrize(
    ("outgroup", "expected"),
    [
        ("d, e", "(((a,b),c),(d,e));"),
        ({"d", "e"}, "(((a,b),c),(d,e));"),
        ([["d", "e"], "a"], "(((a,b),c),(d,e));"),
    ],
)
def test_an_outgroup_is_a_group_or_groups_by_preference(outgroup, expected):
    tree = native("dendropy", TWO_WRITINGS)[0]
    assert shape_of(ancestral.reroot(tree, outgroup=outgroup)) == expected


def test_a_list_of_single_names_says_that_only_the_first_was_used():
    tree = native("dendropy", TWO_WRITINGS)[0]
    with pytest.warns(ancestral.AncestralWarning, match="on .e. alone"):
        assert shape_of(ancestral.reroot(tree, outgroup=["e", "d"])) == "((((a,b),c),d),e);"


@pytest.mark.parametrize("library", LIBRARIES)
def test_rerooted_trees_come_back_as_they_came(library):
    trees = native(library, "(a,b,(c,(d,e)91)Node2); ((a,b),c);")
    before = list(map(shape_of, trees))
    for container in (trees, tuple(trees), {"x": trees[0], "info": {}}, trees[0]):
        assert type(ancestral.reroot(container, outgroup="e")) is type(container)
    first, second = ancestral.reroot(iter(trees), outgroup="e")
    assert shape_of(first).replace("Node2", "") == "((((a,b),c)91,d),e);"
    assert (first.rooting.rooted_by, second.rooting.rooted_by) == ("outgroup", "as written")
    assert (first.is_rooted, second is trees[1]) == (True, False)
    assert list(map(shape_of, trees)) == before


def test_rerooted_trees_of_files_keep_their_names_and_annotations(file):
    trees = ancestral.read_trees(file("(a,b,(c,(d,e)91)75);", "gene.tre"))
    (tree,) = ancestral.reroot(trees, outgroup="a")
    supports = {node.annotations.get_value("support") for node in tree}
    assert (tree.label, supports) == ("gene", {None, 75, 91})
    assert tree.taxon_namespace is trees.taxon_namespace
    assert "gene.tre" in str(ancestral.synthesize([*native("dendropy", "((a,b),c);"), tree]))


def root_age(dates):
    (tree,) = native("dendropy", "((a,b),c);")
    return ancestral.date_tree(tree, dates).seed_node.annotations.get_value("age")


def test_fixed_ages_are_a_dict_or_rows():
    assert root_age({("a", "c"): 7}) == root_age([("a", "c", 7), ("a", "b", 2.5)]) == 7


def test_the_trees_of_one_file_or_inner_list_share_a_vote(file):
    young = "((a:1,b:1):9,c:10);"
    old = native("treeswift", "((a:1,b:1):11,c:12); ((a:1,b:1):11,c:12);")
    assert root_age([*native("dendropy", young * 5), *old]) < 11
    for many in (
        [native("dendropy", young * 5)],
        ancestral.read_trees(file(young * 5)),
        ["in.tre"],
    ):
        assert root_age([*many, *old]) > 11


@pytest.mark.parametrize("library", LIBRARIES)
def test_a_dated_tree_keeps_its_labels(library):
    (tree,) = native(library, "((Mus_musculus,Pan)95,Bos)Node1;")
    dated = ancestral.date_tree(tree, {("Pan", "Bos"): 90})
    assert [*map(label_of, native_nodes(dated))] == [*map(label_of, native_nodes(tree))]
    assert [node.edge_length for node in native_nodes(dated)[1:]] == [45, 90, 45, 45]


@pytest.mark.parametrize("weights", [[3, 1, 1], iter([3, 1, 1]), {"x": 3, "y": 1, "z": 1}])
def test_weights_come_in_order_or_by_key(weights):
    trees = dict(zip("xyz", native("dendropy", RIVALS), strict=True))
    assert shape_of(ancestral.synthesize(trees, vote=True).tree) == "((a,b),c);"
    assert shape_of(ancestral.synthesize(trees, vote=True, weights=weights).tree) == "((a,c),b);"


def test_weights_come_from_files_and_lists(file, capsys):
    file("[&W 3]" + RIVALS.replace(" ", "[&W 1]"))
    tree = ancestral.synthesize(ancestral.read_trees("in.tre"), vote=True).tree
    assert shape_of(tree) == "((a,c),b);"
    file("((a,c),b);", "x.tre"), file("((a,b),c); ((a,b),c);", "y.tre")
    main(["synthesize", "--vote", "--list", file("file,weight\nx.tre,3\ny.tre,1\n", "list.csv")])
    assert shape_of(native("dendropy", capsys.readouterr().out)[0]) == "((a,c),b);"


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"weights": [1, 1, 1]}, "only in a vote"),
        ({"vote": True, "weights": [1, 1]}, "2 numbers for 3 trees"),
        ({"vote": True, "weights": [1, -2, 1]}, "tree 2 has the weight -2"),
        ({"vote": True, "weights": [1, 1, float("nan")]}, "tree 3 has the weight nan"),
        ({"vote": True, "weights": [1, "much", 1]}, "tree 2 has the weight 'much'"),
        ({"vote": True, "weights": [1, None, 1]}, "weight of tree 2 is missing"),
        ({"vote": True, "weights": [0, 0, 0]}, "every tree has the weight 0"),
        ({"vote": True, "weights": {"who": 1}}, "'who', which are no tree's label"),
        ({"match": "loose"}, "match is 'loose'; use 'exact', 'auto' or 'fuzzy'"),
        ({"reroot": True}, "reroot is True; use 'unrooted' or 'all'"),
        ({"outgroup": [[]]}, "no name in it"),
        ({"names": ["a"]}, "names is of type list"),
        ({"dates": []}, "dates is empty"),
        ({"dates": 5}, "dates is of type int"),
        ({"tips": 5}, "tips is of type int"),
    ],
)
def test_a_bad_keyword_is_named(keywords, message):
    with pytest.raises(ancestral.InputError, match=message):
        ancestral.synthesize(native("dendropy", RIVALS), **keywords)


def test_names_are_corrected_by_a_dict_or_a_file(file):
    trees = native("dendropy", "((Mus,Rat),Pan); ((mouse,Rat),Bos);")
    for names in (
        {"mouse": "Mus"},
        {dendropy.Taxon("mouse"): "Mus"},
        file("mouse\tMus\n", "n.tsv"),
    ):
        assert len(ancestral.supertree(trees, names=names)) == 4


@pytest.mark.parametrize("vote", [False, True])
def test_the_functions_and_the_command_agree_on_the_whole_job(file, vote):
    folder = ROOT / "examples" / "data" / "woodland"
    studies = sorted(folder.glob("studies/*"))
    keywords = {"reroot": "unrooted", "min_support": 70, "taxonomy": folder / "checklist.csv"}
    keywords.update(dates=folder / "timetree.nex", tips=folder / "my_species.csv")
    options = [f"--{name.replace('_', '-')}={value}" for name, value in keywords.items()]
    assert (
        main(["synthesize", *map(str, studies), *options, "-o", "a.tre", *["--vote"] * vote]) == 0
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ancestral.AncestralWarning)
        synthesis = ancestral.synthesize(ancestral.read_trees(*studies), vote=vote, **keywords)
    twin = pickle.loads(pickle.dumps(synthesis))
    ancestral.write_tree(twin.tree, "b.tre")
    assert Path("a.tre").read_text() == Path("b.tre").read_text()
    assert (str(twin), twin.tip_placements) == (str(synthesis), synthesis.tip_placements)
    twin.add_node_ids()
    assert set(twin.annotations["nodes"]) <= set(map(label_of, native_nodes(twin.tree)))
