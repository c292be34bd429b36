"""NexSON studies, cleaned as OpenTree cleans them."""

import json

import pytest

from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._files.trees.tree_file import parse_trees, read_tree_file
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.rules import MatchRules
from tests.files.samples import outline
from tests.taxonomies.samples import changes, nexson, ott_files, read


def parsed(study, name="study.json"):
    return parse_trees(json.dumps(study), name)


def tree_of(study):
    return study["nexml"]["treesById"]["trees"]["treeById"]["tree1"]


def test_a_tree_with_no_nodes_is_refused():
    study = nexson("(a4,b5)top;")
    tree_of(study).update(nodeById={}, edgeBySourceId={})
    with pytest.raises(InputError, match="has no nodes"):
        parsed(study)


def test_only_the_ingroup_and_its_mapped_exemplars_stay():
    study = nexson("(((a4:1,none:1)x:2,(b5,c5)y,(d6,e6)z)in,f9)top;")
    tree_of(study)["^ot:inGroupClade"] = "in"
    tree_of(study)["nodeById"]["e6"]["^ot:isTaxonExemplar"] = True
    causes = "1 outside the ingroup, 1 not mapped to a taxon, 2 repeating another tip's taxon"
    with pytest.warns(AncestralWarning, match=rf"study.json: left out 4 tips \({causes}\)"):
        (tree,) = parsed(study)
    assert outline(tree) == "(a_ott4,b_ott5,e_ott6)"
    assert tree.lengths[1] == 3
    assert tree.place(3) == "node 'e6'"


def test_a_taxonomy_forwards_ids_and_takes_out_more_tips(tmp_path):
    taxonomy = read(tmp_path, ott_files({"11": "hidden"}))
    trees = parsed(nexson("((a99,b5)x,(c4,d3)y,(e77,f11)z,g9)top;"))
    with pytest.warns(AncestralWarning) as warnings:
        matched = Matcher(taxonomy._taxa, MatchRules()).match(trees)
    assert outline(matched.trees[0]) == "(Sula sula_ott5,c_ott4,g_ott9)"
    assert [change[:2] for change in changes(matched)] == [
        ("a_ott99", "old id"),
        ("b_ott5", "duplicate"),
        ("d_ott3", "nested"),
        ("e_ott77", "not found"),
        ("f_ott11", "pruned"),
    ]
    assert "left out 4 tips of 1 tree" in str(warnings[-1].message)


def test_the_name_of_the_file_picks_a_tree(tmp_path):
    (tmp_path / "ot_1.json").write_text(json.dumps({"data": nexson("(a1,b2)x;(c3,d4)y;")}))
    assert [tree.title for tree in read_tree_file(tmp_path / "ot_1.json")] == ["tree1", "tree2"]
    (tree,) = read_tree_file(tmp_path / "ot_1@tree2.json")
    assert outline(tree) == "(c_ott3,d_ott4)"
    with pytest.raises(InputError, match=r"no tree 'tree3'.* tree1, tree2"):
        read_tree_file(tmp_path / "ot_1@tree3.json")


def test_version_0_with_lists_and_meta_elements():
    def meta(name, value):
        return {"@property": f"ot:{name}", "$": value}

    otus = [{"@id": f"o{n}", "@label": "T", "meta": meta("ottId", n)} for n in (1, 2)]
    tree = {
        "@id": "t",
        "meta": [meta("unrootedTree", True), meta("inGroupClade", "")],
        "node": [{"@id": "r"}, *({"@id": f"node{n}", "@otu": f"o{n}"} for n in (1, 2))],
        "edge": [{"@source": "r", "@target": f"node{n}"} for n in (1, 2)],
    }
    trees = {"@id": "ts", "@otus": "os", "tree": tree}
    (read_tree,) = parsed({"nexml": {"otus": {"@id": "os", "otu": otus}, "trees": trees}})
    assert outline(read_tree) == "(T_node1_ott1,T_node2_ott2)"
    assert read_tree.unrooted


def test_great_depth():
    depth = 3000
    text = "(" * depth + "a0" + "".join(f",t{n})in{n}x" for n in range(1, depth + 1)) + ";"
    assert len(parsed(nexson(text))[0]) == 2 * depth + 1


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("^ot:inGroupClade", "absent", "the ingroup 'absent' is not a node"),
        ("nodeById", {"x": {}}, "names the node 'a1', which is not there"),
        ("nodeById", {"x": {}, "a1": {"@otu": "z"}, "b2": {}}, "OTU 'z' is not in the study"),
        ("nodeById", {"x": {}, "a1": {}, "b2": {}}, "no tip is mapped"),
        ("edgeBySourceId", {}, "3 roots"),
        ("edgeBySourceId", {"x": {"1": {"@target": "a1"}, "2": {"@target": "a1"}}}, "two parents"),
        ("edgeBySourceId", {"x": {"1": {}}}, "'@target' is missing"),
        ("edgeBySourceId", 7, "wrong type"),
    ],
)
def test_faulty_studies(key, value, message):
    study = nexson("(a1,b2)x;")
    tree_of(study)[key] = value
    with pytest.raises(InputError, match=rf"^study\.json.*{message}"):
        parsed(study)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"nexml":\n {', "line 2, column 3: the JSON is broken"),
        ('{"nexml": {}}', "the study has none yet"),
        ('{"tree": 1}', "JSON without the key 'nexml'"),
        ('{"a":' * 100_000, "JSON"),
    ],
    ids=range(4),
)
def test_json_that_holds_no_tree(text, message):
    with pytest.raises(InputError, match=message):
        parse_trees(text, "study.json")
