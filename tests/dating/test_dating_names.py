"""How the names of sources meet those of the tree, through the functions."""

import dendropy
import pytest

from dendropy_ancestral import AncestralWarning, InputError, date_tree, synthesize
from tests.support.clocks import age_of, ages_of, dated

TAXONOMY = (
    "(((Felis_catus,Felis_chaus)Felis,(Lynx_lynx,Lynx_rufus)Lynx)Felidae,"
    "((Canis_lupus,Canis_latrans)Canis,(Vulpes_vulpes)Vulpes)Canidae)Carnivora;"
)
SAMPLES = "(((Felis_catus_AB1,Felis_catus_AB2),Lynx_lynx_X7),Canis_lupus_Z9);"


def tree(text):
    return dendropy.Tree.get(data=text, schema="newick", rooting="force-rooted")


def split_age(result, one, other):
    taxa = {leaf.taxon.label: leaf.taxon for leaf in result.leaf_node_iter()}
    return result.phylogenetic_distance_matrix()(taxa[one], taxa[other]) / 2


@pytest.mark.parametrize("taxonomy", [None, TAXONOMY])
@pytest.mark.parametrize(
    "dates",
    [
        "((Felis_catus:7,Lynx_lynx:7):43,Canis_lupus:50);",
        "((Felis_catus_KX5:7,Lynx_lynx_KX6:7):43,Canis_lupus_KX7:50);",
        {("Felis catus", "Lynx lynx"): 7, ("Felis", "Canis"): 50},
    ],
)
def test_samples_meet_by_their_species(taxonomy, dates):
    dates = tree(dates) if isinstance(dates, str) else dates
    result = date_tree(tree(SAMPLES), dates, taxonomy=taxonomy and tree(taxonomy))
    assert split_age(result, "Felis catus AB1", "Lynx lynx X7") == 7
    assert split_age(result, "Felis catus AB2", "Canis lupus Z9") == 50


def test_meeting_by_species_is_told_and_can_be_forbidden():
    source = "(Felis_catus:50,Canis_lupus:50);"
    rows = dict(dated(SAMPLES, source).rows)
    assert rows["Source names met by species or genus"] == "2 (Canis lupus and 1 more)"
    with pytest.raises(InputError, match="too few taxa"):
        date_tree(tree(SAMPLES), tree(source), match="exact")


def test_a_table_names_a_genus_or_a_node_with_a_prefix():
    result = dated("((Felis_catus,Felis_chaus),Lynx_lynx)'f__Felidae';", {"Felidae": 9, "Felis": 2})
    assert ages_of(result)[:2] == [9, 2]


def test_corrections_apply_to_both_sides_without_a_taxonomy():
    result = date_tree(tree("((x,b),c);"), tree("((a:1,y:1):4,c:5);"), names={"x": "a", "y": "b"})
    assert split_age(result, "x", "b") == 1


def test_a_stray_sample_does_not_age_its_species():
    source = (
        "(((Felis_catus_1:1,Felis_catus_2:1):6,Lynx_lynx:7):43,(Canis_lupus:9,Felis_catus_3:9):41);"
    )
    result = dated("((Felis_catus,Lynx_lynx),Canis_lupus);", source)
    assert age_of(result, ["Felis catus", "Lynx lynx"]) == 7


def test_a_table_names_taxa_that_only_the_taxonomy_has():
    ages = {"Carnivora": 50, "Felidae": 7, "Canidae": 12}
    with pytest.warns(AncestralWarning, match="too few members of Canidae"):
        result = date_tree(tree(SAMPLES), ages, taxonomy=tree(TAXONOMY))
    assert split_age(result, "Felis catus AB1", "Lynx lynx X7") == 7


def test_a_tip_that_stands_for_a_group_is_no_fossil():
    with pytest.warns(AncestralWarning, match="too few members of Canidae"):
        result = date_tree(
            tree("(Felidae,Canidae);"), {"root": 50, "Canidae": 12}, taxonomy=tree(TAXONOMY)
        )
    assert split_age(result, "Felidae", "Canidae") == 50


def test_a_synthesis_is_dated_by_higher_taxa_and_by_its_studies_lengths():
    study = tree("((Felis_catus:1,Felis_chaus:1):4,Lynx_lynx:5);")
    dates = [tree("(Felidae:50,Canis:50);"), {"Felidae": 10}]
    result = synthesize([study], tree(TAXONOMY), dates=dates).tree
    assert split_age(result, "Felis catus", "Vulpes vulpes") == 50
    assert split_age(result, "Felis catus", "Felis chaus") == pytest.approx(2)


def test_the_age_of_a_broken_taxon_goes_to_the_ancestor_of_its_members():
    study = tree("(((Felis_catus,Lynx_lynx),Felis_chaus),Canis_lupus);")
    with pytest.warns(AncestralWarning, match="no clade for Felis"):
        result = synthesize([study], tree(TAXONOMY), dates={"Felis": 8, "root": 50}).tree
    assert split_age(result, "Felis catus", "Felis chaus") == 8


def test_two_ages_for_one_node_in_a_list_of_rows_are_an_error():
    with pytest.raises(InputError, match=r"a and b at 5 .* a and b at 9"):
        date_tree(tree("((a,b),c);"), [("a", "b", 5), ("a", "b", 9)])


def test_a_table_names_nodes_by_their_numbers():
    tree = dendropy.Tree.get(data="(((a,b)7,c)6,d)5;", schema="newick")
    nodes = date_tree(tree, {"5": 35, "7": 15}).internal_nodes()
    assert [node.annotations.get_value("age") for node in nodes] == [35, 25, 15]
