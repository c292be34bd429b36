"""Study names find their taxa, and a taxonomy is cut to what is asked for."""

import pytest

from dendropy_ancestral import Taxonomy
from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._taxonomy.lookup import with_root
from tests.files.samples import outline
from tests.taxonomies import samples
from tests.taxonomies.samples import match, read, unplaced

TREE = "((Sula_sula,Pica_pica)Aves,(Morus_alba,Ficus_carica)Plantae)Eukaryota;"


@pytest.fixture(params=[samples.ott_files, samples.ncbi_files, samples.darwin_files])
def download(request, tmp_path):
    return read(tmp_path, request.param())


@pytest.fixture
def ncbi(tmp_path):
    return read(tmp_path, samples.ncbi_files())


def taxon_ids(matched):
    """The id in `samples.TAXA` of each label of the first tree, which is its place in preorder."""
    assert len(matched.taxonomy) == len(samples.TAXA)
    numbers = Profile([matched.taxonomy]).names
    return [numbers.find(label) + 1 for label in matched.trees[0].labels if label]


def test_accepted_names_match_in_silence_and_win_over_synonyms(download):
    matched = match("((sula_sula,'Pica pica')Aves,Aloe\u0308_vera);", download)
    assert taxon_ids(matched) == [2, 5, 6, 10]
    assert matched.name_changes == []


def test_synonyms_ids_and_old_ids(download):
    with pytest.warns(AncestralWarning, match="3 labels matched .*'Corvus pica' is 'Pica pica"):
        matched = match("(Corvus_pica,9,99);", download)
    assert taxon_ids(matched) == [6, 9, 5]
    assert [change.change for change in matched.name_changes] == ["synonym", "id", "old id"]
    assert matched.original_label[matched.trees[0].labels[1]] == "Corvus pica"


def test_an_id_wins_over_the_name_beside_it(tmp_path):
    with pytest.warns(AncestralWarning, match="lacks 1 tip.*'Pica pica ott77'"):
        matched = match("(Pica_pica_ott5,Pica_pica_ott77);", read(tmp_path, samples.ott_files()))
    assert taxon_ids(matched) == [5, 0]


def test_ids_of_another_taxonomy_are_passed_over(ncbi):
    with pytest.warns(AncestralWarning, match="1 label matched"):
        assert taxon_ids(match("(Pica_pica_node3_ott5,x_ncbi9);", ncbi)) == [6, 9]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(Morus,Sula_sula);", [3, 5]),
        ("(Morus,Ficus_carica);", [8, 11]),
        ("((Morus,Ficus_carica),(Sula_sula,Pica_pica));", [8, 11, 5, 6]),
        ("((Morus_alba)Morus,(Sula_sula,Pica_pica));", [8, 9, 5, 6]),
        ("(Drosophila,Sula_sula);", [12, 5]),
        ("(Drosophila_virilis,Drosophila_simulans)Drosophila;", [12, 14, 16]),
        (
            "((Drosophila_virilis,Drosophila_hydei)Drosophila,Drosophila_simulans);",
            [13, 14, 15, 16],
        ),
    ],
)
def test_the_other_tips_settle_a_homonym(text, expected, download):
    with pytest.warns(AncestralWarning, match=r"\(homonym\)"):
        assert taxon_ids(match(text, download)) == expected


@pytest.mark.parametrize("text", ["(Morus,Drosophila_hydei);", "(Morus,Sula_sula,Ficus_carica);"])
def test_an_unsettled_homonym_matches_neither_taxon(text, download):
    with pytest.warns(AncestralWarning, match="3, genus in Aves.*8, genus in Plantae"):
        matched = match(text, download)
    assert taxon_ids(matched)[0] == 0
    assert matched.name_changes[0].change == "ambiguous"


def test_the_labels_that_tell_homonyms_apart_find_them_again(download):
    labels = match("Aves;", download).taxonomy.labels
    for taxon in (3, 8, 12, 13):
        assert with_root(download._taxa, labels[taxon - 1]).root == taxon - 1


def test_a_missing_tip_stays_and_gets_a_suggestion(download):
    with pytest.warns(AncestralWarning, match=r"lacks 2 tips.*did you mean 'Ficus carica"):
        matched = match("(Ficus_carrica,Sula_sula)Unknown_clade;", download, match="exact")
    assert taxon_ids(matched) == [0, 0, 5]
    assert [change.change for change in matched.name_changes] == ["not found"] * 2


def test_two_names_for_one_taxon(download):
    with pytest.raises(InputError, match=r"'Pica pica' \(line 1, column 2\) and 'Corvus pica'"):
        match("(Pica_pica,Corvus_pica);", download, match="exact")


def test_no_name_in_common(download):
    with pytest.raises(InputError, match=r"share no name .* 'A', 'B'; .* like"):
        match("(A,B);", download)


@pytest.mark.parametrize("root", ["aves", 2, "ncbi2"])
def test_a_root_keeps_one_group_and_settles_its_homonyms(root, tmp_path):
    taxonomy = read(tmp_path, samples.ncbi_files(), root=root)
    with pytest.warns(AncestralWarning, match=r"left out 1 tip .*1 outside the root"):
        matched = match("((Morus,Ficus_carica),Pica_pica);", taxonomy)
    assert outline(matched.trees[0]) == "(Morus,Pica pica)"
    assert outline(matched.taxonomy) == "((Morus bassanus)Morus,Sula sula,Pica pica)Aves"
    assert len(taxonomy) == 5
    assert "Ficus carica" not in taxonomy


@pytest.mark.parametrize(
    ("root", "message"),
    [
        ("Morus", "names 2 taxa.*in Aves.*in Plantae"),
        ("Avez", "did you mean 'Aves"),
        ("", "not in"),
    ],
)
def test_a_root_must_be_one_taxon(root, message, download):
    with pytest.raises(InputError, match=message):
        with_root(download._taxa, root)


def test_trees_outside_the_root(ncbi):
    with pytest.raises(InputError, match="outside the root Aves"):
        match("(Morus_alba,Ficus_carica);", Taxonomy(with_root(ncbi._taxa, "Aves")))


def test_a_tip_that_a_flag_prunes_stays_in_its_tree(tmp_path):
    taxonomy = read(tmp_path, samples.ott_files({"3": "barren"}))
    with pytest.warns(AncestralWarning, match="a flag prunes 1 label.*'Morus bassanus'"):
        matched = match("(Morus_bassanus,Morus);", taxonomy)
    assert outline(matched.trees[0]) == "(Morus bassanus,Morus_ott8)"
    with pytest.raises(InputError, match="pruned by its flags"):
        with_root(taxonomy._taxa, "ott3")


@pytest.mark.parametrize("source", [TREE, samples.ncbi_files()])
def test_used_only_keeps_the_used_taxa_and_their_ancestors(source, tmp_path):
    taxonomy = read(tmp_path, source)
    matched = match(
        "(Pica_pica,Plantae);",
        Taxonomy(taxonomy._taxa.changed(used_only=True)),
        ["Pica pica", "Sula_sula"],
    )
    assert outline(matched.taxonomy) == "((Pica pica)Aves,Plantae)Eukaryota"
    assert unplaced(matched) == ["Pica pica"]
    assert "Sula sula" in match("Plantae;", taxonomy).taxonomy.labels


def test_used_only_with_no_taxon_used(tmp_path):
    taxonomy = read(tmp_path, "Class,Genus\nAves,Morus\nRosopsida,Morus\n", used_only=True)
    with pytest.warns(AncestralWarning), pytest.raises(InputError, match="none is left to keep"):
        match("Morus;", taxonomy)


def test_a_tree_that_spells_names_as_the_studies_do_is_left_as_it_is(tmp_path):
    taxonomy = read(tmp_path, TREE)
    matched = match("(pica_pica,'Morus alba');", taxonomy, ["Plantae"])
    assert matched.taxonomy is taxonomy._taxa.tree
    assert outline(matched.trees[0]) == "(pica pica,Morus alba)"
    assert unplaced(matched) == ["Plantae"]
    with pytest.raises(InputError, match="incertae sedis taxon 'Fungi' is not in the taxonomy"):
        match("Aves;", taxonomy, ["Fungi"])


def test_names_find_the_taxa_of_a_tree_with_ids(tmp_path):
    taxonomy = read(tmp_path, "((Morus_ott3,Sula_ott5)Aves_ott2,Morus_ott8,ncbi7)100;")
    with pytest.warns(AncestralWarning, match="2 labels matched"):
        matched = match("(Sula,Morus,7);", taxonomy)
    assert outline(matched.trees[0]) == "(Sula ott5,Morus ott3,ncbi7)"
    assert matched.taxonomy.labels[0] == "100"


def test_a_gtdb_tree_as_a_taxonomy(tmp_path):
    matched = match("(A,B);", read(tmp_path, "((A,B)'99.0:f__X; g__X',(C,D)87.5)d__Y;"))
    assert outline(matched.taxonomy) == "(((A,B)g__X)f__X,(C,D))d__Y"
