"""What a name means in a tree, with no taxonomy."""

from array import array

import pytest

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.match import GROUP, IS, MEMBER, SAMPLE
from dendropy_ancestral._names.tree_index import TreeIndex

TIPS = """Mus_musculus Mus_spretus_1 Mus_spretus_2 Vitis@c91 Carex_novae_angliae Carex_flava
    Bacillus_subtilis Bacillus_A_cereus Breynia_vitis-idaea Vaccinium_myrtillus OG_1 OG_2
    AB12_Falco_cherrug Engelhardia_spicata Pica_pica_ott7 Rosa_canina_var._alba Rosa_canina_dumalis
    Mentha_aquatica_x_spicata Salix_alba Salix_alta""".split()  # noqa: SIM905
TREE = FlatTree(array("i", [-1] + [0] * len(TIPS)), ["f__Compositae", *TIPS])


def meaning(name, match="auto", within=None):
    found = TreeIndex(TREE, match).resolve(name, within)
    return (found.kind, *(TREE.labels[node] for node in found.nodes)) if found.is_found else None


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("mus musculus", (IS, "Mus_musculus")),
        ("Mus musculus L.", (IS, "Mus_musculus")),
        ("Mus.musculus", (IS, "Mus_musculus")),
        ("Pica pica", (IS, "Pica_pica_ott7")),
        ("Compositae", (IS, "f__Compositae")),
        ("Asteraceae", (IS, "f__Compositae")),
        ("Carex novae-angliae", (IS, "Carex_novae_angliae")),
        ("Rosa canina alba", (IS, "Rosa_canina_var._alba")),
        ("Mus spretus", (GROUP, "Mus_spretus_1", "Mus_spretus_2")),
        ("Mus", (GROUP, "Mus_musculus", "Mus_spretus_1", "Mus_spretus_2")),
        ("Vitis", (GROUP, "Vitis@c91")),
        ("OG", (GROUP, "OG_1", "OG_2")),
        ("AB12", (GROUP, "AB12_Falco_cherrug")),
        ("Falco cherrug", (GROUP, "AB12_Falco_cherrug")),
        ("Bacillus_A", (GROUP, "Bacillus_A_cereus")),
        ("Bacillus", (GROUP, "Bacillus_subtilis")),
        ("Mus musculus domesticus", (SAMPLE, "Mus_musculus")),
        ("Rosa canina alba 3", (SAMPLE, "Rosa_canina_var._alba")),
        ("Carex novae-zelandiae", (MEMBER, "Carex_novae_angliae", "Carex_flava")),
        ("Carex novi-belgii", (MEMBER, "Carex_novae_angliae", "Carex_flava")),
        ("Carex_novae_zelandiae", (MEMBER, "Carex_novae_angliae", "Carex_flava")),
        ("Bacillus_A mycoides", (MEMBER, "Bacillus_A_cereus")),
        ("Bacillus pumilus", (MEMBER, "Bacillus_subtilis")),
        ("Vaccinium vitis-idaea", (MEMBER, "Vaccinium_myrtillus")),
        ("Vitis vinifera", (MEMBER, "Vitis@c91")),
        ("Mentha aquatica", (MEMBER, "Mentha_aquatica_x_spicata")),
        ("Carex cf. flava", (MEMBER, "Carex_novae_angliae", "Carex_flava")),
        ("Salix alma", (MEMBER, "Salix_alba", "Salix_alta")),
        ("Populus alba", None),
        ("", None),
    ],
)
@pytest.mark.parametrize("match", ["auto", "fuzzy"])
def test_what_a_name_means(name, meant, match):
    assert meaning(name, match) == meant


def test_exact_matching_overlooks_only_ids_and_prefixes():
    assert meaning("Pica pica", "exact") == (IS, "Pica_pica_ott7")
    assert [meaning(name, "exact") for name in ("Mus musculus L.", "Mus", "Pica_pica_ott8")] == [
        None
    ] * 3


@pytest.mark.parametrize(
    ("slip", "tip"), [("Carex flavus", "Carex_flava"), ("Engelhardtia spicata", TIPS[13])]
)
def test_a_slip_is_a_hint_and_with_fuzzy_a_guess_within_the_family(slip, tip):
    assert TreeIndex(TREE).near(slip) == [tip.replace("_", " ")]
    assert not TreeIndex(TREE).resolve(slip).is_guess
    assert TreeIndex(TREE, "fuzzy").resolve(slip).is_guess
    assert meaning(slip, "fuzzy") == (IS, tip)
    assert meaning(slip, "fuzzy", lambda node: False) == meaning(slip)


def test_a_new_species_of_a_misspelled_genus_gets_the_genus_as_a_hint():
    assert TreeIndex(TREE).near("Engelhardtia serrata") == ["Engelhardia"]
