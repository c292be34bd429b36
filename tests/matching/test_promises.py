"""What holds of all labels, on seeded random trees and on real studies."""

import lzma
import random
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dendropy_ancestral import read_taxonomy
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.merging import spare_samples
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._matching.species import family_of, species_of
from dendropy_ancestral._names.likeness import NearWords, is_within, stem
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._taxonomy.search import find_names
from dendropy_ancestral._taxonomy.taxa import taxonomy_from_tree
from tests.files.samples import check_preorder
from tests.matching.kingdoms import kingdoms, quietly_matched, reading, star, tips_of, trees_in
from tests.support import literal_trees
from tests.support.flat import listed_paths, read_flat_trees
from tests.support.generators import random_tree
from tests.support.shared import shared_data

WORDS = ["Mus", "musculus", "Rattus", "rattus", "Morus", "sp.", "cf.", "x", "M.", "L.", "AB1", "2"]
texts = st.lists(st.sampled_from(WORDS), min_size=1, max_size=4).map(" ".join)


@pytest.mark.parametrize("match", ["exact", "auto", "fuzzy"])
@given(st.lists(texts, min_size=1, max_size=8, unique_by=name_key), st.lists(texts, max_size=3))
def test_a_label_that_is_a_name_finds_that_taxon(match, names, others):
    taxa = taxonomy_from_tree(star(names))
    (found,) = Matcher(taxa, MatchRules(match)).identify([star([*names, *others])])
    assert list(found.taxon[1 : len(names) + 1]) == list(range(1, len(names) + 1))
    assert not any(found.kind[1 : len(names) + 1])


@pytest.mark.parametrize("match", ["exact", "auto", "fuzzy"])
@pytest.mark.parametrize("label", ["Morus", "Morus L.", "Morus sp.", "Morus_AB1", "Morus novus"])
@pytest.mark.parametrize("company", [[], ["Zika virus"], ["Sula sula 1", "Rosa canina 1"]])
def test_a_homonym_is_never_guessed(label, company, match):
    assert reading(label, match, company) is None


def random_label(rng):
    name = rng.choice([*kingdoms().tree.labels[2:22], "Epimys rattus", "Apus apus"])
    forms = ["{}", "{}", "{} AB1", "{} 2", "gi|7|{}", "{} sp.", "{} L.", "{}s", "{} novus"]
    return rng.choice(forms).format(name)


def flat(rng, labels):
    """A random tree, whose labels may repeat."""
    shape = random_tree(rng, [f"t{at}" for at in range(len(labels))])
    (tree,) = trees_in(literal_trees.newick(shape))
    return tree.changed(labels=[label and labels[int(label[1:])] for label in tree.labels])


@pytest.mark.parametrize("merges", [False, True])
@pytest.mark.parametrize("match", ["auto", "fuzzy"])
def test_no_tip_is_lost_unless_it_is_merged_and_reported(match, merges):
    rng = random.Random(match)
    for _ in range(150):
        samples = [["Homo", *(random_label(rng) for _ in range(7))] for _ in range(3)]
        samples = samples if merges else [list(dict.fromkeys(labels)) for labels in samples]
        trees = [flat(rng, labels) for labels in samples]
        taxa = rng.choice([kingdoms(), kingdoms().changed(used_only=True)])
        matched = quietly_matched(trees, taxa, match=match, merge_samples=merges)
        check_preorder(matched.taxonomy)
        Profile([*matched.trees, matched.taxonomy])  # which refuses a repeated name
        for position, (before, after) in enumerate(zip(trees, matched.trees, strict=True)):
            listed = [change for change in matched.name_changes if change.tree == position]
            gone = [change for change in listed if change.left_out]
            assert len(tips_of(after)) + len(gone) == len(tips_of(before))
            assert {change.change for change in gone} <= {"merged", "stray", "guess"}
            assert merges or not gone
            unmatched = {c.label for c in listed if c.change in ("not found", "ambiguous")}
            homeless = set(tips_of(after)) - set(matched.taxonomy.labels)
            assert len(homeless) <= len(unmatched)
            kept = {c.label for c in listed if c.change in ("sample", "new member")}
            assert merges or kept <= {tip.removesuffix(" (2)") for tip in tips_of(after)}


def test_the_tip_that_stays_is_of_the_largest_group():
    rng = random.Random(1)
    for _ in range(300):
        tree = flat(rng, rng.choices("abc", k=rng.randint(2, 10)))
        species = {node: label for node, label in enumerate(tree.labels) if label}
        lineages = {tip: [tip] for tip in species}
        for lineage in lineages.values():
            while lineage[-1] >= 0:
                lineage.append(tree.parent[lineage[-1]])
        groups = {}
        for tip, lineage in lineages.items():
            foreign = {at for t in species if species[t] != species[tip] for at in lineages[t]}
            groups[tip] = species[tip], next((at for at in lineage if at in foreign), -1)
        sizes, spare = Counter(groups.values()), spare_samples(tree, species, ())
        keepers = {species[tip]: tip for tip in species if tip not in spare}
        assert len(keepers) == len(species) - len(spare) == len(set(species.values()))
        for tip, change in spare.items():
            home = groups[keepers[species[tip]]]
            assert sizes[groups[tip]] <= sizes[home]
            assert change == ("merged" if groups[tip] == home else "stray")


pieces = st.sampled_from(["a", "B", "_", " ", "\xa0", "e\u0308", "\xeb", "ott1", "g__", "\u212a"])
odd_names = st.lists(st.lists(pieces, min_size=1, max_size=4).map("".join), max_size=8)


@given(odd_names, odd_names, st.booleans(), st.booleans())
def test_the_search_misses_no_name(names, labels, keep_case, bare):
    keys = [name_key(bare_name(name) if bare else name, keep_case) for name in names]
    wanted = {*keys[::2], *(name_key(label, keep_case) for label in labels)}
    expected = {key: [at for at in range(len(keys)) if keys[at] == key] for key in wanted}
    found = find_names(names, wanted, keep_case, bare)
    assert found == {key: places for key, places in expected.items() if places}


@pytest.mark.parametrize(("match", "least"), [("auto", 0.89), ("fuzzy", 0.915)])
def test_the_raw_birds_find_their_curators_species(match, least):
    taxa = read_taxonomy(shared_data("aves/ott"))._taxa
    trees = read_flat_trees(listed_paths(shared_data("aves/raw/ranking.txt")))
    identified = Matcher(taxa, MatchRules(match)).identify(trees)
    ours = {
        (str(rank), name_key(label)): taxon
        for rank, (tree, found) in enumerate(zip(trees, identified, strict=True), 1)
        for label, taxon in zip(tree.labels, found.taxon, strict=True)
        if label
    }
    node_of = {f"ott{number}": node for node, number in enumerate(taxa.ids)}
    with lzma.open(shared_data("aves/raw/curated_names.tsv.xz"), "rt", encoding="utf-8") as file:
        rows = [line.split("\t") for line in file][1:]
    pairs = [(ours[rank, name_key(label)], node_of[id_]) for rank, label, id_, _ in rows if id_]
    others = [(one, two) for one, two in pairs if one >= 0 and one != two]
    wrong = [
        (one, two) for one, two in others if not 0 <= species_of(taxa, one) == species_of(taxa, two)
    ]
    assert len(wrong) + sum(one < 0 for one, _ in pairs) <= (1 - least) * len(pairs)
    families = [{family_of(taxa, node) for node in pair} for pair in wrong]
    apart = [two for two in families if [taxa.ranks[node] for node in two] == ["family"] * 2]
    assert 0 < len(apart) <= 0.003 * len(pairs)


def test_the_index_of_a_large_genus_misses_no_like_epithet():
    rng = random.Random(1)
    words = ["".join(rng.choices("aeirs", k=rng.randint(3, 6))) for _ in range(150)]
    for _ in range(450):
        letters = list(rng.choice(words))
        at = rng.randrange(len(letters))
        letters[at : at + rng.randrange(3)] = rng.choices("aeirs", k=rng.randrange(4))
        words.append("".join(letters) + rng.choice(["", "us", "iae"]))
    index = NearWords(words)
    for word in words:  # it scans at first, and then makes its index
        like = {other for other in words if stem(word) == stem(other) or is_within(word, other, 1)}
        assert index.near(word) == sorted(like)
