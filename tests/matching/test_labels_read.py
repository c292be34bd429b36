"""What one label spells out, and what it may be guessed to mean."""

from itertools import product

import pytest

from dendropy_ancestral._names.likeness import is_within
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._names.words import plain_head, spelling, words_of
from tests.matching.kingdoms import kingdoms, reading

SPELLED = {
    ("is", "Mus musculus"): [
        "Mus.musculus",
        "MusMusculus",
        "Musmusculus",
        "Mus musculus Linnaeus, 1758",
        "Mus musculus (Linnaeus, 1758)",
        "Mus (Mus) musculus",
    ],
    ("is", "Mentha \u00d7 piperita"): ["Mentha x piperita", "Mentha piperita L."],
    ("is", "Rosa canina var. dumalis"): [
        "Rosa canina dumalis",
        "Rosa canina subsp. dumalis",
        "Rosa canina L. var. dumalis (Bechst.) Baker",
    ],
    ("is", "Capsella bursa-pastoris"): ["Capsella bursa pastoris", "Capsella bursapastoris"],
    ("is", "Iso\u00ebtes lacustris"): ["Isoetes lacustris"],
    ("is", "[Candida] auris"): ["Candida auris"],
    ("is", "Candidatus Pelagibacter ubique"): ["Pelagibacter ubique", "Ca. Pelagibacter ubique"],
    ("is", "Bacillus_A cereus"): ["Bacillus cereus"],
    ("sample", "Mus musculus"): [
        "Mus_musculus_AB123456",
        "Animalia_Muridae_Mus_musculus",
        "gi|123|Mus musculus",
        "MusMusculus2",
        "MUS_MUSCULUS_AB12",
        "AB123456Mus_musculus",
        "Mus musculus castaneus",
        "Mus_musculus_China_2004",
    ],
    ("sample", "Mus musculus domesticus"): ["Mus musculus domesticus 12"],
    ("sample", "Rattus rattus"): ["Epimys_rattus_KX1"],
    ("sample", "Ia io"): ["Ia_io_12"],
    ("sample", "Aedes aegypti"): ["Aedes_Stegomyia_aegypti_12"],
    ("sample", "Polygonia c-album"): ["BOLD:AAA1234|Polygonia c-album|COI-5P"],
    ("sample", "Escherichia coli K-12"): ["Escherichia coli str. K-12 substr. MG1655"],
    ("sample", "Fusarium oxysporum"): ["Fusarium oxysporum f. sp. cubense"],
    ("sample", "Zika virus"): ["KX123|Zika virus|Aedes aegypti|Brazil"],
    ("sample", "Mus"): ["Mus_AB123", "Sample_Mus_12"],
    ("member", "Mus"): [
        "Mus novus",
        "Mus sp.",
        "Mus n. sp.",
        "Mus_sp1",
        "Mus_cf_musculus",
        "Mus aff. musculus 3",
        "cf. Mus musculus",
        "Mus musculus x Mus spretus",
        "Mus musculus/spretus",
        "Mus muscullus",
    ],
    ("member", "Muridae"): ["Muridae gen. sp.", "Muridae_Apodemus_sylvaticus"],
    ("member", "Fusarium"): [
        "Fusarium sp. ex Solanum lycopersicum",
        "Fusarium_solani_Solanum_lycopersicum",
    ],
    ("member", "Wolbachia"): ["Wolbachia endosymbiont of Drosophila melanogaster"],
    None: [
        "t1",
        "M. musculus",
        "Apodemus_sylvaticus_China",
        "Apodemus China 12",
        "uncultured bacterium",
        "Mus musculus papillomavirus 1",
        "Drosophila C virus",
        "Human immunodeficiency virus 3",
    ],
}
CASES = [(label, meant) for meant, labels in SPELLED.items() for label in labels]


@pytest.mark.parametrize(("label", "meant"), CASES)
def test_what_a_label_spells_out(label, meant):
    assert reading(label) == meant
    assert reading(label, "exact") is None
    if meant and meant[0] != "member":
        assert reading(label, "fuzzy") == meant


@pytest.mark.parametrize(
    ("label", "meant"),
    [
        ("Mus muscullus", ("is", "Mus musculus")),
        ("Mus spreta AB1", ("sample", "Mus spretus")),
        ("Muss musculus", ("is", "Mus musculus")),
        ("Mus norvegicus", ("is", "Rattus norvegicus")),
        ("Epimys norvegicus", ("is", "Rattus norvegicus")),
        ("M. musculus", ("is", "Mus musculus")),
        ("M. musculus castaneus", ("sample", "Mus musculus")),
        ("M. m. domesticus", ("is", "Mus musculus domesticus")),
        ("Mus m. castaneus", ("sample", "Mus musculus")),
        ("Mmusculus", ("is", "Mus musculus")),
        ("musculus_7", ("sample", "Mus musculus")),
        ("E. coli O104", ("sample", "Escherichia coli")),
        ("Mus sapiens", ("member", "Mus")),
        ("Mus cf. muscullus", ("member", "Mus")),
        ("Rattus alfa", ("member", "Rattus")),
        ("sapiens", None),
    ],
)
def test_guesses_among_mice(label, meant):
    assert reading(label, "fuzzy", ["Mus sp. 1", "Rattus rattus"]) == meant


@pytest.mark.parametrize("company", [["Homo sapiens"], ["Mus spretus", "Modiolus sp."]])
def test_an_abbreviation_of_two_species_needs_the_company_of_one(company):
    assert reading("M. musculus", "fuzzy", company) is None


def test_the_short_first_part_of_an_epithet_is_no_initial():
    assert reading("Rosa c-album", "fuzzy") == ("member", "Rosa")


def test_genera_that_differ_in_a_letter_of_gtdb_share_no_species():
    assert reading("Bacillus cereus") == ("is", "Bacillus_A cereus")
    assert reading("Bacillus_B cereus") is None


def test_a_species_does_not_move_to_one_that_the_tree_has():
    assert reading("Mus norvegicus", "fuzzy", ["Rattus norvegicus"]) == ("member", "Mus")


@pytest.mark.parametrize(
    ("label", "species"),
    [
        ("AB12_Falco_cherrug_Kenya", "Falco cherrug"),
        ("BOLD:AAA1234|Apis mellifera|COI", "Apis mellifera"),
        ("Capsella_bursa-pastoris_1", "Capsella bursa-pastoris"),
        ("Mus-musculus-domesticus", "Mus musculus"),
        ("Aglais_io_KX1", "Aglais io"),
        ("Polygonia_c-album_2", "Polygonia c-album"),
        ("Aa paleacea 3", "Aa paleacea"),
        ("Bacillus_A cereus 4", "Bacillus A cereus"),
        ("Mus cf. musculus", ""),
        ("Mus cytb 1", ""),
        ("Mentha aquatica x spicata", ""),
        ("Zika_virus_Homo_sapiens", ""),
    ],
)
def test_the_binomial_in_a_label(label, species):
    assert binomial_in(label) == species


def test_the_quick_reading_of_a_name_agrees_with_the_slow_one():
    for name in [*kingdoms().tree.labels, *(label for label, _ in CASES)]:
        words = [word.lower() for word in words_of(name)]
        assert spelling(name) == " ".join(words)
        if plain_head(name) >= 0:
            assert name[: plain_head(name)].lower().replace("_", " ") == " ".join(words[:2])


def one_slip_from(word):
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    return {
        *(head + tail[1:] for head, tail in cuts),
        *(head + new + tail[skip:] for head, tail in cuts for new in "abc" for skip in (0, 1)),
        *(head + tail[1:2] + tail[:1] + tail[2:] for head, tail in cuts),
    }


def test_one_slip_is_as_defined():
    words = ["".join(letters) for size in range(5) for letters in product("abc", repeat=size)]
    for word in words:
        near = one_slip_from(word)
        assert [other for other in words if is_within(word, other, 1) != (other in near)] == []
