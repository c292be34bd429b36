"""The parts of a name."""

import pytest

from dendropy_ancestral._names.parsing import binomial_in, genus_of, parse

#: A label, its genus, and its species.
NAMES = [
    ("Mus musculus", "Mus", "Mus musculus"),
    ("Quercus.alba", "Quercus", "Quercus alba"),
    ("MUS_MUSCULUS", "Mus", "Mus musculus"),
    ("Mus_musculus_ott12", "Mus", "Mus musculus"),
    ("s__Mus musculus", "Mus", "Mus musculus"),
    ("Mus (Mus) musculus L.", "Mus", "Mus musculus"),
    ("AB12_Falco_cherrug_Kenya", "Falco", "Falco cherrug"),
    ("BOLD:AAA1234|Apis mellifera|COI", "Apis", "Apis mellifera"),
    ("Candidatus Liberibacter asiaticus", "Liberibacter", "Liberibacter asiaticus"),
    ("Ca._Liberibacter_asiaticus", "Liberibacter", "Liberibacter asiaticus"),
    ("\u00d7 Cupressocyparis leylandii", "Cupressocyparis", "Cupressocyparis leylandii"),
    ("x Cupressocyparis leylandii", "Cupressocyparis", "Cupressocyparis leylandii"),
    ("Mentha x piperita L.", "Mentha", "Mentha piperita"),
    ("[Clostridium] innocuum", "Clostridium", "Clostridium innocuum"),
    ("'Nostoc azollae'", "Nostoc", "Nostoc azollae"),
    ("Bacillus_A cereus 4", "Bacillus_A", "Bacillus A cereus"),
    ("Bacillus A sp002559825", "Bacillus_A", ""),
    ("Pseudo-nitzschia australis", "Pseudo-nitzschia", "Pseudo-nitzschia australis"),
    ("Vaccinium vitis-idaea", "Vaccinium", "Vaccinium vitis-idaea"),
    ("Carex_novae_angliae", "Carex", "Carex novae-angliae"),
    ("Capsella_bursa-pastoris_1", "Capsella", "Capsella bursa-pastoris"),
    ("Mus-musculus-domesticus", "Mus", "Mus musculus"),
    ("Aglais_io_KX1", "Aglais", "Aglais io"),
    ("Polygonia_c-album_2", "Polygonia", "Polygonia c-album"),
    ("Aa paleacea 3", "Aa", "Aa paleacea"),
    ("Tobamovirus tabaci", "Tobamovirus", "Tobamovirus tabaci"),
    ("Mus sp.", "Mus", ""),
    ("Mus cf. musculus", "Mus", ""),
    ("cf. Mus musculus", "Mus", ""),
    ("Mentha aquatica x spicata", "Mentha", ""),
    ("Mus", "", ""),
    ("Mus Linnaeus 1758", "", ""),
    ("Mus cytb 1", "", ""),
    ("MVZ 1", "", ""),
    ("Uncultured bacterium", "", ""),
    ("Banana virus X", "", ""),
    ("Banana mild mosaic virus", "", ""),
    ("Tobacco mosaic virus", "", ""),
    ("Escherichia phage T4", "", ""),
    ("Zika_virus_Homo_sapiens", "", ""),
    ("", "", ""),
    ("_", "", ""),
]


@pytest.mark.parametrize(("label", "genus", "species"), NAMES)
def test_the_genus_and_the_species_of_a_label(label, genus, species):
    assert (genus_of(label), binomial_in(label)) == (genus, species)
    name = parse(label)  # the shortcuts agree with the whole grammar
    assert (name.genus if name.start >= 0 else "", name.species) == (genus, species)


@pytest.mark.parametrize(
    ("label", "parts"),
    [
        ("Rosa canina L. var. dumalis Baker", {"infraspecific": "dumalis", "rank": "var"}),
        ("Mus_musculus_domesticus_12", {"infraspecific": "domesticus", "rest": ("12",)}),
        ("Mus musculus (Linnaeus, 1758)", {"author": "(Linnaeus, 1758)", "rest": ()}),
        ("Betula pendula M\u00fcll.Arg.", {"author": "Mull.Arg."}),
        ("Mus_musculus_China_2004", {"author": "", "rest": ("China", "2004")}),
        ("Mus aff. musculus", {"qualifier": "aff"}),
        ("Mus musculus x Mus spretus", {"is_hybrid": True}),
        ("Vaccinium Vitis-idaea L.", {"genus": "Vaccinium", "epithet": "vitis-idaea"}),
        ("Arctostaphylos_Uva-Ursi", {"genus": "Arctostaphylos", "epithet": "uva-ursi"}),
        ("Kenya_Mus-musculus", {"genus": "Mus", "epithet": "musculus"}),
        ("Silene_coeli_rosa", {"epithet": "coeli-rosa", "infraspecific": ""}),
        ("Vitis@c91", {"genus": "Vitis", "rest": ("c91",)}),
        ("Wolbachia endosymbiont of Aedes aegypti", {"genus": "Wolbachia", "epithet": ""}),
    ],
)
def test_the_other_parts(label, parts):
    assert {field: getattr(parse(label), field) for field in parts} == parts


@pytest.mark.parametrize("codes", ["", "_AB12", " 1758", "_X_USA", "_F_CA_STR_2", "_CF", "_"])
@pytest.mark.parametrize("species", ["Mus_musculus", "Carex novae", "Nicotiana pseudo"])
def test_the_shortcut_for_codes_agrees_with_the_whole_grammar(species, codes):
    assert parse(species + codes) == parse(species + codes + "|")
