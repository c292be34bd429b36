"""The three rules of matching, and the share of made-up labels that find their species."""

import random
from array import array
from itertools import groupby

import pytest

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._matching.species import family_of
from dendropy_ancestral._names.match import IS, MEMBER
from dendropy_ancestral._taxonomy.taxa import Taxa
from tests.matching.kingdoms import star

SYLLABLES = [one + two for one in "bcdlmnprstv" for two in "aeiou"]


def taxonomy(families):
    """From the species of each family."""
    parent, labels, ranks = array("i", [-1]), ["Plantae"], ["kingdom"]

    def add(name, rank, above):
        parent.append(above)
        labels.append(name)
        ranks.append(rank)
        return len(labels) - 1

    for family, names in families.items():
        top = add(family, "family", 0)
        for genus, species in groupby(names, lambda name: name.split()[0]):
            middle = add(genus, "genus", top)
            for name in species:
                add(name, "species", middle)
    return Taxa(FlatTree(parent, labels, "flora", is_taxonomy=True), ranks=ranks)


def made_up_flora(rng):
    """As in a real one, the same epithets serve in many genera."""

    def word():
        return "".join(rng.choices(SYLLABLES, k=4))

    epithets = [word() + "na" for _ in range(150)] + [
        "uva-ursi",
        "novae-angliae",
        "novae-hollandiae",
    ]
    return {
        word().title() + "ceae": [
            f"{genus} {epithet}"
            for genus in [word().title() for _ in range(5)]
            for epithet in rng.sample(epithets, 6)
        ]
        for _ in range(20)
    }


def slip(rng, name):
    at = rng.randrange(2, len(name) - 1)
    return name[:at] + "h" + name[at:]


FORMS = {
    "author": ("auto", 1, lambda rng, name: f"{name} (L.) Hook.f."),
    "voucher": ("auto", 1, lambda rng, name: f"MVZ{rng.randrange(999)}_{name}_Peru"),
    "dots": ("auto", 1, lambda rng, name: name.replace(" ", ".")),
    "slip": ("fuzzy", 0.97, slip),
    "gender": ("fuzzy", 0.95, lambda rng, name: name.removesuffix("a") + "um"),
    "initial": ("fuzzy", 0.75, lambda rng, name: f"{name[0]}. {name.split()[1]}"),
}


@pytest.mark.parametrize("form", FORMS)
def test_labels_find_their_species_and_no_other(form):
    rng, (match, least, spoil) = random.Random(form), FORMS[form]
    flora = made_up_flora(rng)
    taxa = taxonomy(flora)
    trees = [star([*names[::6], *(spoil(rng, n) for n in names[1::2])]) for names in flora.values()]
    found = Matcher(taxa, MatchRules(match)).identify(trees)
    pairs = [
        (taxa.name(taxon) if taxon >= 0 and kind != MEMBER else "", name)
        for names, one in zip(flora.values(), found, strict=True)
        for taxon, kind, name in zip(one.taxon[6:], one.kind[6:], names[1::2], strict=True)
    ]
    assert sum(ours == name for ours, name in pairs) >= least * len(pairs)
    assert [pair for pair in pairs if pair[0] not in ("", pair[1])] == []


@pytest.mark.parametrize("gives_families", [False, True])
@pytest.mark.parametrize("match", ["auto", "fuzzy"])
def test_no_listed_species_leaves_its_family(match, gives_families):
    rng = random.Random(1)
    flora = made_up_flora(rng)
    # The taxonomy lacks each family's first genus, and a species of every other genus.
    taxa = taxonomy(
        {f: [n for n in names[6:] if n not in names[::6]] for f, names in flora.items()}
    )
    rows = [(name, family) for family, names in flora.items() for name in names[::2]]
    names, families = zip(*rows, strict=True)
    found = Matcher(taxa, MatchRules(match)).resolve(names, families if gives_families else ())
    assert sum(one.is_found for one in found) >= 0.8 * len(rows)
    for (name, family), one in zip(rows, found, strict=True):
        if one.is_found:
            assert taxa.name(family_of(taxa, one.taxon)) == family, name
            assert one.kind == MEMBER or one.is_guess == (taxa.name(one.taxon) != name)
            assert one.reason or not one.is_guess


HEATHS = {
    "Ericaceae": ["Vaccinium myrtillus"],
    "Vitaceae": ["Vitis idaea", "Vitis alba"],
    "Phyllanthaceae": ["Breynia vitis-idaea", "Breynia nova"],
}


@pytest.mark.parametrize("match", ["auto", "fuzzy"])
@pytest.mark.parametrize(
    "name",
    [
        "Vaccinium vitis-idaea",
        "Vaccinium_vitis_idaea",
        "Breynia vitis-alba",
        "Breynia nova-hibernica",
    ],
)
def test_a_name_is_of_its_own_genus_whatever_its_epithet_spells(name, match):
    taxa = taxonomy(HEATHS)
    (found,) = Matcher(taxa, MatchRules(match)).resolve([name])
    assert (found.kind, taxa.name(found.taxon)) == (MEMBER, name.replace("_", " ").split()[0])


@pytest.mark.parametrize(
    ("label", "species"),
    [
        ("Abies alba", "Abies alba"),
        ("Abies alba Miller, 1768", "Abies alba"),
        ("Abies alba Michx.", "Picea glauca"),
        ("Abies_alba_Michx", "Picea glauca"),
        ("Abies alba (Aiton) A. Michaux, 1803", "Picea glauca"),
        ("Abies alba L.", "Abies alba"),
    ],
)
def test_an_author_tells_homonyms_apart(label, species):
    taxa = taxonomy({"Pinaceae": ["Abies alba", "Picea glauca"]})
    taxa.synonyms.add("Abies alba Mill.", taxa.tree.labels.index("Abies alba"))
    taxa.synonyms.add("Abies alba Michx.", taxa.tree.labels.index("Picea glauca"))
    (found,) = Matcher(taxa, MatchRules()).resolve([label])
    assert (found.kind, taxa.name(found.taxon)) == (IS, species)


def test_a_tree_that_cuts_all_its_names_short():
    flora = made_up_flora(random.Random(2))
    taxa, names = taxonomy(flora), [names[0] for names in flora.values() if "-" not in names[0]]
    labels = [name[:4] + name.split()[1][:4].title() for name in names]
    matcher = Matcher(taxa, MatchRules("fuzzy"))
    (found,) = matcher.identify([star(labels)])
    assert [taxa.name(taxon) for taxon in found.taxon[1:]] == names
    (alone,) = matcher.identify([star([labels[0], names[1]])])
    assert alone.taxon[1] == -1


@pytest.mark.parametrize("label", ["Bacillus LargeSA AF411266", "Bacillus sp. strain LargeSA"])
def test_a_strain_is_found_with_or_without_its_marks(label):
    taxa = taxonomy({"Bacillaceae": ["Bacillus sp. LargeSA", "Bacillus sp. 12"]})
    strain, other = Matcher(taxa, MatchRules()).resolve([label, "Bacillus 12"])
    assert (taxa.name(strain.taxon), taxa.name(other.taxon)) == ("Bacillus sp. LargeSA", "Bacillus")


def test_a_row_settles_a_homonym_by_either_name_of_its_family():
    taxa = taxonomy({"Asteraceae": ["Morus alba"], "Sulidae": ["Morus alba"]})
    found = Matcher(taxa, MatchRules()).resolve(["Morus"] * 3, ["Compositae", "Sulidae", ""])
    assert [one.taxon for one in found] == [2, 5, -1]
