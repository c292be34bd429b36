"""Each rule that places a listed species, on trees small enough to read."""

import pickle
import re

import dendropy
import pytest
import treeswift

import dendropy_ancestral as ancestral
from dendropy_ancestral import AncestralWarning, InputError
from tests.support.distances import split_ages

TREE = (
    "(((Acer_rubrum:10,Acer_negundo:10):50,Aesculus_glabra:60):40,"
    "(((Quercus_alba:20,Quercus_rubra:20):40,Fagus_grandifolia:60):30,Betula_lenta:90):10);"
)
GENERA = """genus,family
Acer,Sapindaceae
Aesculus,Sapindaceae
Litchi,Sapindaceae
Quercus,Fagaceae
Fagus,Fagaceae
Betula,Betulaceae
"""
SPECIES = """family,genus,species
Sapindaceae,Acer,Acer rubrum
Sapindaceae,Acer,Acer negundo
Sapindaceae,Acer,Acer campestre
Sapindaceae,Aesculus,Aesculus glabra
Fagaceae,Quercus,Quercus alba
Fagaceae,Quercus,Quercus rubra
Fagaceae,Fagus,Fagus grandifolia
Betulaceae,Betula,Betula lenta
"""


@pytest.fixture
def cut(tmp_path):
    def cut(tips, table=None, tree=TREE, dated=True, **keywords):
        study = dendropy.Tree.get(data=tree, schema="newick", rooting="force-rooted")
        if table:
            keywords["taxonomy"] = tmp_path / "taxonomy.csv"
            keywords["taxonomy"].write_text(table)
        return ancestral.synthesize([study], dates=study if dated else None, tips=tips, **keywords)

    return cut


def placed(synthesis):
    return [row[1:3] for row in synthesis.tip_placements]


def age(synthesis):
    """Of the split between the first two listed species."""
    return split_ages(synthesis.tree)[frozenset(row.name for row in synthesis.tip_placements[:2])]


pytestmark = pytest.mark.filterwarnings("ignore:the taxonomy lacks", "ignore:took ")
any_taxonomy = pytest.mark.parametrize(
    "table", [None, GENERA, SPECIES], ids=["none", "genera", "species"]
)


@any_taxonomy
def test_the_tips_are_spelled_as_listed(cut, table):
    names = ["acer_rubrum", "Quercus alba L.", "FAGUS GRANDIFOLIA", "Betula lenta var. uber"]
    synthesis = cut(names, table)
    assert sorted(tip.taxon.label for tip in synthesis.tree.leaf_nodes()) == sorted(names)
    assert [row.placed_by for row in synthesis.tip_placements] == ["trees"] * 4
    assert sorted(split_ages(synthesis.tree).values()) == [60, 90, 90, 100, 100, 100]


@any_taxonomy
@pytest.mark.parametrize(
    ("new", "known", "expected"),
    [
        ("Quercus robur", "Quercus alba", 20),
        ("Quercus sp.", "Quercus alba", 20),
        ("Quercus cf. robur", "Quercus alba", 20),
        ("Fagus sylvatica", "Fagus grandifolia", 30),
        ("Fagus sylvatica", "Fagus crenata", 30),
    ],
)
def test_a_new_species_joins_its_genus(cut, table, new, known, expected):
    synthesis = cut([new, known], table)
    assert placed(synthesis)[0] == ("genus", new.split()[0])
    assert age(synthesis) == expected


def test_the_taxonomy_comes_before_the_genus(cut):
    synthesis = cut(["Acer campestre", "Acer rubrum"], SPECIES)
    assert placed(synthesis) == [("taxonomy", "Acer campestre"), ("trees", "Acer rubrum")]
    assert age(synthesis) == 10
    assert "Age of their common ancestor: 10" in str(synthesis)


@pytest.mark.parametrize("table", [GENERA, SPECIES])
@pytest.mark.parametrize(
    ("known", "family", "expected"),
    [("Quercus alba", "Fagaceae", 60), ("Betula lenta", "Betulaceae", 60)],
)
def test_a_new_genus_joins_its_family(cut, table, known, family, expected):
    synthesis = cut([("Nova prima", "", family), known, "Nova secunda"], table)
    assert placed(synthesis)[::2] == [("family", family)] * 2
    assert age(synthesis) == expected
    assert split_ages(synthesis.tree)[frozenset(["Nova prima", "Nova secunda"])] == expected / 2


def test_the_table_of_genera_gives_the_family(cut):
    synthesis = cut(["Litchi chinensis", "Acer rubrum"], GENERA)
    assert placed(synthesis)[0] == ("family", "Sapindaceae")
    assert age(synthesis) == 60


def test_a_family_that_no_tree_has_is_told(cut):
    with pytest.warns(AncestralWarning, match="1 species at the root: 'Zea mays'"):
        synthesis = cut(["Zea mays", "Litchi chinensis"], GENERA + "Zea,Poaceae\n")
    assert age(synthesis) == 100


@pytest.mark.parametrize("label", ["Fagaceae", "Fagaceae.rn.d8s.tre"])
def test_a_node_label_may_be_the_family(cut, label):
    tree = TREE.replace("):30", f"){label}:30")
    assert age(cut([("Castanea sativa", "", "Fagaceae"), "Quercus alba"], tree=tree)) == 60


def test_the_other_rows_may_tell_where_a_family_is(cut):
    rows = [(name, "", "Fagaceae") for name in ("Castanea sativa", "Quercus alba", "Fagus crenata")]
    synthesis = cut(rows)
    assert age(synthesis) == 60
    assert "only the other rows" in synthesis.tip_placements[0].note


@any_taxonomy
def test_a_stray_does_not_draw_new_members_to_the_root(cut, table):
    tree = TREE.replace("Betula_lenta:90", "(Betula_lenta:5,Acer_errans:5):85")
    synthesis = cut(["Acer novum", "Acer rubrum"], table, tree)
    assert age(synthesis) == 10
    assert "Acer is no clade" in synthesis.tip_placements[0].note


def test_nor_does_a_genus_in_the_wrong_family(cut):
    synthesis = cut(
        ["Litchi chinensis", "Acer rubrum"], GENERA.replace("Betulaceae", "Sapindaceae")
    )
    assert age(synthesis) == 60
    assert "Sapindaceae is no clade" in synthesis.tip_placements[0].note


@any_taxonomy
def test_relatives_overrule_the_genus_and_the_family(cut, table):
    sister = cut([("Quercus robur", "", "", "Quercus alba"), "Quercus alba"], table)
    assert placed(sister)[0] == ("relative", "Quercus alba")
    assert 0 < age(sister) < 20
    cousin = cut([("Castanea sativa", "", "Fagaceae", "", "Quercus"), "Quercus alba"], table)
    assert placed(cousin)[0] == ("relative", "Quercus")
    assert 20 < age(cousin) < 60


def test_an_unknown_relative_is_told(cut):
    with pytest.warns(AncestralWarning, match="1 unknown relative.*'Quercus ilex' is not in the"):
        synthesis = cut([("Quercus robur", "", "", "Quercus ilex"), "Quercus alba"])
    assert placed(synthesis)[0] == ("genus", "Quercus")


@any_taxonomy
def test_a_subspecies_stands_for_its_species(cut, table):
    tree = TREE.replace("Quercus_alba", "Quercus_alba_var._repanda")
    synthesis = cut(["Quercus alba", "Quercus rubra"], table, tree)
    assert [row.placed_by for row in synthesis.tip_placements] == ["trees"] * 2
    assert age(synthesis) == 20


@any_taxonomy
def test_two_names_of_one_taxon_both_stay(cut, table):
    with pytest.warns(AncestralWarning, match="1 second name"):
        synthesis = cut(["Acer rubrum", "Acer rubrum L.", "Betula lenta"], table)
    assert age(synthesis) == 0


@any_taxonomy
def test_a_correction_overrules_the_matching(cut, table):
    synthesis = cut(["red maple", "Acer negundo"], table, names={"red maple": "Acer rubrum"})
    assert placed(synthesis)[0] == ("trees", "Acer rubrum")
    assert age(synthesis) == 10


@any_taxonomy
@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("Zea mays", "no input has Zea, and no family is given"),
        (("Zea mays", "", "Poaceae"), "no input has Zea, or the family Poaceae"),
        ("Qercus alba", "did you mean 'Quercus alba'?"),
    ],
)
def test_what_has_no_place_is_named_with_the_reason(cut, table, row, reason):
    with pytest.warns(AncestralWarning, match=f"left out 1 listed species.*{re.escape(reason)}"):
        synthesis = cut([row, "Acer rubrum", "Betula lenta"], table)
    assert len(synthesis.tree.leaf_nodes()) == 2
    assert synthesis.tip_placements[0].placed_by == "nothing"
    assert "Species placed: 2 of 3" in str(synthesis)


@any_taxonomy
def test_a_slip_in_an_epithet_is_pointed_out(cut, table):
    with pytest.warns(AncestralWarning, match="'Quercus rubrra'.*'Quercus rubra'"):
        synthesis = cut(["Quercus rubrra", "Acer rubrum"], table)
    assert placed(synthesis)[0] == ("genus", "Quercus")
    synthesis = cut(["Quercus rubrra", "Acer rubrum"], table, match="fuzzy")
    assert placed(synthesis)[0] == ("guess", "Quercus rubra")
    assert "Species found by another name: 1 ('Quercus rubrra' is Quercus rubra)" in str(synthesis)


@any_taxonomy
def test_a_listed_genus_is_not_its_one_species(cut, table):
    assert age(cut(["Fagus", "Fagus grandifolia"], table)) == 30


def test_a_list_that_has_no_place_is_refused(cut):
    with pytest.raises(InputError, match="no species of the list can be placed: 'Zea mays'"):
        cut(["Zea mays"])


def test_one_species_is_a_tree(cut):
    assert [tip.taxon.label for tip in cut(["Acer rubrum"]).tree.leaf_nodes()] == ["Acer rubrum"]


def test_with_no_dates_there_are_no_lengths(cut):
    synthesis = cut(["Acer rubrum", "Acer novum", "Betula lenta"], dated=False)
    tree = synthesis.tree
    assert "Branch lengths: none" in str(synthesis)
    assert {edge.length for edge in tree.edges()} == {None}
    assert sorted(len(node.leaf_nodes()) for node in tree.internal_nodes()) == [2, 3]


def test_a_result_pickles(cut):
    synthesis = cut(["Acer rubrum", "Fagus crenata"], GENERA)
    assert pickle.loads(pickle.dumps(synthesis)).tip_placements == synthesis.tip_placements


def test_a_supertree_in_treeswift():
    study = treeswift.read_tree_newick(TREE)
    tree = ancestral.supertree([study], dates=study, tips=["Acer_rubrum", "Acer_novum"])
    assert tree.distance_matrix(leaf_labels=True)["Acer_rubrum"] == {"Acer_novum": 20}


@any_taxonomy
@pytest.mark.parametrize("match", ["auto", "fuzzy"])
def test_a_names_own_genus_outranks_its_epithet(cut, table, match):
    synthesis = cut(["Betula grandifolia", "Betula lenta"], table, match=match)
    assert placed(synthesis)[0] == ("genus", "Betula")


@any_taxonomy
def test_a_guess_is_marked_with_its_reason(cut, table):
    row, _ = cut(["Qercus rubra", "Acer rubrum"], table, match="fuzzy").tip_placements
    assert (row.placed_by, row.taxon, row.guess) == ("guess", "Quercus rubra", True)
    assert row.reason


@any_taxonomy
@pytest.mark.filterwarnings("ignore:the list has 1 name that may be a slip")
def test_a_guess_gives_way_to_evidence(cut, table):
    def first(*rows):
        return placed(cut(rows, table, match="fuzzy"))[0]

    assert first(("Quercus rubrra", "", "", "Quercus alba")) == ("relative", "Quercus alba")
    assert first("Quercus rubrra", "Quercus rubra") == ("genus", "Quercus")
    maple = ("Acer rubrum", "", "Sapindaceae")
    assert first(("Qercus rubra", "", "Sapindaceae"), maple) == ("family", "Sapindaceae")


def test_an_old_family_name_finds_the_new(cut):
    table = GENERA.replace("Fagaceae", "Asteraceae")
    synthesis = cut([("Bellis perennis", "", "Compositae"), "Quercus alba"], table)
    assert placed(synthesis)[0][0] == "family"
    assert age(synthesis) == 60


def test_the_row_wins_a_clash_of_families(cut):
    with pytest.warns(AncestralWarning, match="Litchi.*says Fagaceae, and the taxonomy Sapindac"):
        synthesis = cut([("Litchi chinensis", "", "Fagaceae"), "Quercus alba"], GENERA)
    assert placed(synthesis)[0] == ("family", "Fagaceae")
    assert age(synthesis) == 60
