"""Samples hang below their taxa, or merge into one tip for each species."""

import pickle

import pytest

from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.merging import without_taxonomy
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._pipeline.matching import for_pickling
from dendropy_ancestral._taxonomy.changes import summary_rows
from dendropy_ancestral._taxonomy.lookup import with_root
from dendropy_ancestral._taxonomy.taxa import taxonomy_from_tree
from tests.files.samples import outline
from tests.matching.kingdoms import above, kingdoms, quietly_matched, tips_of, trees_in
from tests.taxonomies import samples
from tests.taxonomies.samples import changes


def tree_taxonomy(text):
    return taxonomy_from_tree(trees_in(text)[0])


def test_each_kind_of_match_is_told_once():
    text = "(Mus_musculus_1,Mus_musculus_2,Mus_spretas,Rattus_sp.,Epimys_rattus,Rattus_alfa,x);"
    with pytest.warns(AncestralWarning) as caught:
        matched = Matcher(kingdoms(), MatchRules("fuzzy")).match(trees_in(text))
    starts = ["1 label matched", "took 2 labels", "guessed", "the taxonomy lacks 1", "the other"]
    messages = [str(warning.message) for warning in caught]
    assert len(messages) == 6
    assert all(map(str.startswith, messages, starts))
    assert "Rattus alba (species in Rattus), Rattus alta" in messages[4]
    counts = "1 by synonym, 2 as samples, 1 as new members, 1 by a guess"
    assert summary_rows(matched.name_changes) == [
        ("Names matched", f"{counts} (--name-changes)"),
        ("Names unmatched", "1 not found, 1 ambiguous (--name-changes)"),
    ]
    assert above(matched, "Rattus alfa") == "Rattus"
    assert pickle.loads(pickle.dumps(matched)).name_changes == matched.name_changes


def test_a_new_member_gets_a_suggestion():
    with pytest.warns(AncestralWarning, match="'Mus spretas' of 'Mus' .did you mean 'Mus spretus'"):
        Matcher(kingdoms(), MatchRules()).match(trees_in("(Mus_spretas,Homo_sapiens);"))


def test_a_sample_of_two_trees_is_one_tip():
    matched = quietly_matched("(Mus_musculus_A1,Mus_sp.);(mus_musculus_a1,Mus_musculus_A2);")
    assert [above(matched, tip) for tip in ("Mus musculus A1", "Mus sp.")] == [
        "Mus musculus",
        "Mus",
    ]
    assert len(matched.taxonomy) == len(kingdoms().tree) + 3


def test_samples_that_differ_only_in_case():
    matched = quietly_matched("(Mus_musculus_a,Mus_musculus_A);")
    assert above(matched, "Mus musculus a") == above(matched, "Mus musculus A") == "Mus musculus"


@pytest.mark.parametrize(
    ("taxa", "species"),
    [
        (kingdoms(), "Mus musculus (species in Mus)"),
        (tree_taxonomy("((Mus_musculus,Mus_spretus)Mus,Homo_sapiens);"), "Mus musculus (in Mus)"),
        (tree_taxonomy("(Mus_musculus_ott1,Mus_spretus_ott2);"), "Mus musculus ott1"),
    ],
)
def test_a_name_beside_its_own_sample_is_a_sample_too(taxa, species):
    matched = quietly_matched("(Mus_musculus,Mus_musculus_2);(Mus_musculus,Mus_spretus);", taxa)
    assert outline(matched.trees[0]) == "(Mus musculus,Mus musculus 2)"
    assert above(matched, "Mus musculus") == above(matched, "Mus musculus 2") == species
    assert tips_of(matched.trees[1])[0] == species


def test_a_label_that_is_an_id_gets_a_number_as_a_sample():
    taxa = tree_taxonomy("(Mus_musculus_ott1,Mus_spretus_ott2);")
    matched = quietly_matched("(ott1,Mus_musculus_2);", taxa)
    assert above(matched, "ott1 (2)") == "Mus musculus ott1"


def test_an_unknown_id_is_not_read_for_a_name():
    taxa = tree_taxonomy("(Mus_musculus_ott1,Mus_spretus_ott2);")
    assert changes(quietly_matched("(Mus_musculus_ott9,ott2);", taxa))[0][1] == "not found"


def test_one_label_for_two_taxa():
    matched = quietly_matched("(Morus_sp.,Sula_sula);(Morus_sp.,Rosa_canina);")
    assert [tips_of(tree)[0] for tree in matched.trees] == ["Morus sp.", "Morus sp. (2)"]
    assert above(matched, "Morus sp. (2)") == "Morus (genus in Moraceae)"


def test_a_clade_is_no_sample():
    matched = quietly_matched("((Mus_musculus,Mus_spretus)Mus_crown,Homo_sapiens);")
    assert changes(matched) == [("Mus crown", "not found")]


def test_a_sample_outside_the_root_is_left_out():
    matched = quietly_matched("(Mus_musculus_1,Mus_sp.,Rosa_sp.);", with_root(kingdoms(), "Mus"))
    assert tips_of(matched.trees[0]) == ["Mus musculus 1", "Mus sp."]
    assert matched.name_changes[-1].change == "outside root"


def test_incertae_sedis_taxa_stay_marked():
    trees = trees_in("(Mus_musculus_1,Rattus_sp.,Homo_sp.);")
    with pytest.warns(AncestralWarning):
        matched = Matcher(kingdoms(), MatchRules()).match(trees, ["Rattus", "Homo sapiens"])
    assert samples.unplaced(matched) == ["Rattus", "Homo sapiens"]


def test_a_genus_with_no_node_of_its_own():
    taxa = tree_taxonomy("(((Mus_musculus,Mus_spretus),Rattus_rattus)Muridae,Homo_sapiens);")
    matched = quietly_matched("(Mus_novus,Homo_novus,Rattus_rattus);", taxa)
    expected = "(((Mus novus,Mus musculus,Mus spretus),Rattus rattus)Muridae,Homo sapiens)"
    assert outline(matched.taxonomy) == expected


def test_genera_alone_place_species_with_no_warning(tmp_path):
    taxonomy = samples.read(tmp_path, "genus,family\nAcer,Sapindaceae\nFagus,Fagaceae\n")
    text = "((Acer_rubrum_1,Acer_rubrum_2),Acer_negundo,Acer_sp._1,Acer_sp._2,Fagus_sylvatica);"
    matched = samples.match(text, taxonomy, merge_samples=True)
    assert outline(matched.taxonomy) == (
        "(((Acer rubrum,Acer negundo,Acer sp. 1,Acer sp. 2)Acer)Sapindaceae,"
        "((Fagus sylvatica)Fagus)Fagaceae)"
    )


def merged(text, has_taxonomy, **rules):
    if has_taxonomy:
        matched = quietly_matched(text, merge_samples=True, **rules)
        return matched.trees, matched.name_changes
    return without_taxonomy(trees_in(text), MatchRules(merge_samples=True, **rules))


@pytest.mark.filterwarnings("ignore:left out 1 label that lay apart")
@pytest.mark.parametrize("has_taxonomy", [True, False])
@pytest.mark.parametrize(
    ("text", "expected", "gone"),
    [
        ("((M1,M2),H1);", "(M,H)", ["merged"]),
        ("((M,M),H);", "(M,H)", ["merged"]),
        ("((M1,H),((M2,M3),R));", "(H,(M,R))", ["stray", "merged"]),
        ("((M1,H),(M2,M3,R));", "(H,(M,R))", ["stray", "merged"]),
        ("((M1,H),(M,R));", "(H,(M,R))", ["stray"]),
        ("((M1,M_domesticus)M,H);", "(M,H)", ["merged", "merged"]),
        ("((Apus_apus_1,Apus_apus_2),(x,x),H);", "(Apus apus,x,H)", ["merged", "merged"]),
    ],
)
def test_merging(text, expected, gone, has_taxonomy):
    names = {"M": "Mus musculus", "H": "Homo sapiens", "R": "Rattus rattus"}
    for letter, name in names.items():
        text = text.replace(letter, name.replace(" ", "_"))
        expected = expected.replace(letter, name)
    (tree,), listed = merged(text, has_taxonomy)
    assert outline(tree) == expected
    assert [change.change for change in listed if change.left_out] == gone


@pytest.mark.parametrize("has_taxonomy", [True, False])
def test_branches_keep_their_columns(has_taxonomy):
    text = "(((Mus_musculus_1[&a=1]:1,Mus_musculus_2:9)70:2,Mus_spretus:4)80[&b=2]:8,Homo:16);"
    (tree,), _ = merged(text, has_taxonomy)
    assert list(tree.lengths[1:]) == [8, 3, 4, 16]
    assert tree.supports == [None, "80", None, None, None]
    assert tree.comments == [None, "[&b=2]", "[&a=1]", None, None]


@pytest.mark.parametrize("has_taxonomy", [True, False])
def test_subspecies_can_be_spared(has_taxonomy):
    text = "((Mus_musculus,Mus_musculus_2),(Mus_musculus_domesticus,Mus_musculus_castaneus));"
    (tree,), _ = merged(text, has_taxonomy, keep_subspecies=True)
    assert outline(tree) == "(Mus musculus,(Mus musculus domesticus,Mus musculus castaneus))"


def test_merging_leaves_no_subspecies_in_the_taxonomy():
    matched = quietly_matched("(Mus_musculus_domesticus,Homo_sapiens);", merge_samples=True)
    assert tips_of(matched.trees[0]) == ["Mus musculus", "Homo sapiens"]
    assert len(matched.taxonomy) == len(kingdoms().tree) - kingdoms().ranks.count("subspecies")
    assert matched.label_of(kingdoms().tree.labels.index("Mus spretus")) == "Mus spretus"


def test_exact_merging_reads_no_words():
    (tree,), _ = merged("(Mus_musculus_1,Mus_musculus_2,x,x);", False, match="exact")
    assert outline(tree) == "(Mus musculus 1,Mus musculus 2,x)"


def test_a_repeated_label_is_refused_with_the_cure():
    matched = quietly_matched("(Mus_musculus_1,Mus_musculus_1);")
    with pytest.raises(InputError, match=r"repeated.*--merge-samples"):
        Profile([*matched.trees, matched.taxonomy])


def test_only_the_taxa_that_took_part_are_kept_for_pickling():
    taxa = kingdoms().changed(used_only=True)
    few, matched = for_pickling(taxa, quietly_matched("(Rattus_rattus,Homo_sapiens);", taxa))
    assert few.tree.labels == matched.taxonomy.labels != taxa.tree.labels
    assert few.synonyms.texts == ["Epimys rattus"]
    assert matched.label_of(few.synonyms.nodes[0]) == "Rattus rattus"
    assert for_pickling(taxa, quietly_matched("(Mus,Homo);", taxa))[0].synonyms.texts == []
    assert len(for_pickling(taxa, None)[0].tree) == 1
    assert taxa.synonyms.texts == ["Epimys rattus"]


def test_a_deep_tree():
    depth = 3000
    text = "(" * depth + "Homo_sapiens" + "".join(f",Mus_musculus_{n})" for n in range(depth)) + ";"
    (tree,), listed = merged(text, True)
    assert (outline(tree), len(listed)) == ("(Homo sapiens,Mus musculus)", depth)
