"""What must hold of every drawn tree, on seeded megatrees with orders, families and genera."""

import random
from array import array
from collections import Counter, defaultdict
from itertools import combinations
from math import exp, log
from statistics import median

import dendropy
import pytest

import dendropy_ancestral as ancestral
from dendropy_ancestral._tips.birth_process import Batch, Drawer, branch_rates
from tests.support.distances import split_ages

pytestmark = pytest.mark.filterwarnings("ignore::dendropy_ancestral.AncestralWarning")
WORDS = [a + b + c for a in "bdglmnprst" for b in ("al", "en", "or", "ul") for c in "aeio"]


def parsed(text):
    return dendropy.Tree.get(data=text, schema="newick", rooting="force-rooted")


class Flora:
    """A backbone with some polytomies, and a list of its species and of new ones at every rank."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.words = iter(rng.sample(WORDS, len(WORDS)))
        old = [()]
        for most in (3, 3, 3, 4):
            old = [self.below(taxon) for taxon in old for _ in range(rng.randint(1, most))][:30]
        new = [taxon[: rng.randint(1, 3)] for taxon in rng.choices(old, k=6)]
        for _ in range(3):
            new = [
                x if len(x) == 4 else self.below(x) for x in new for _ in range(2 - (len(x) > 2))
            ]
        new += [self.below(taxon[:3]) for taxon in rng.choices(new, k=4)]
        self.old, self.listed = old, rng.sample(old, len(old) * 2 // 3 + 1) + new
        self.text = self.newick(old, 0, 100, 100).rpartition(":")[0] + ";"

    def below(self, taxon):
        word = next(self.words, None) or self.rng.choice(WORDS) + self.rng.choice(WORDS) + "r"
        name = word.title() + ("rales", "raceae", "nia", "")[len(taxon)]
        return (*taxon, f"{taxon[2]} {word}tus" if len(taxon) == 3 else name)

    def newick(self, taxa, rank, top, oldest):
        names = list(dict.fromkeys(taxon[rank] for taxon in taxa))
        if len(taxa) == 1:
            return f"'{taxa[0][3]}':{top}"
        if len(names) == 1:
            return self.newick(taxa, rank + 1, top, oldest)
        age, parts = top * self.rng.uniform(0.5, 0.9), min(len(names), self.rng.choice([2, 2, 3]))
        sides = [[x for x in taxa if x[rank] in names[n::parts]] for n in range(parts)]
        return f"({','.join(self.newick(x, rank, age, oldest) for x in sides)}):{top - age}"

    def table(self, folder, ranks=4):
        rows = {",".join(taxon[:ranks]) for taxon in self.old + self.listed}
        header = ",".join(("order", "family", "genus", "species")[:ranks])
        (folder / "taxonomy.csv").write_text("\n".join([header, *sorted(rows)]) + "\n")
        return folder / "taxonomy.csv"


def clusters(tree):
    return {frozenset(tip.taxon.label for tip in node.leaf_iter()) for node in tree}


@pytest.mark.parametrize("way", ["genera", "species", "rows", "synthesis"])
@pytest.mark.parametrize("seed", range(8))
def test_a_draw_is_binary_and_keeps_the_backbone_and_its_taxa(tmp_path, seed, way):
    flora = Flora(seed)
    backbone, listed = parsed(flora.text), flora.listed
    if way == "rows":  # they are all that is known of the higher taxa
        listed = list(dict.fromkeys(flora.old + listed))
        rows = [dict(zip(("order", "family", "genus", "species"), x, strict=True)) for x in listed]
        result = ancestral.place_species(backbone, rows, replicates=5, seed=seed)
    else:
        names, table = [x[3] for x in listed], flora.table(tmp_path, 3 if way == "genera" else 4)
        keywords = {"taxonomy": table, "replicates": 5, "seed": seed}
        if way == "synthesis":
            result = ancestral.synthesize([backbone], dates=backbone, tips=names, **keywords)
        else:
            result = ancestral.place_species(backbone, names, **keywords)
    placed = {row.name for row in result.tip_placements if row.placed_by != "nothing"}
    if len({taxon[1] for taxon in flora.old}) > 1:
        assert len(placed) == len(listed)
    members = defaultdict(set)
    for taxon in listed:
        for name in taxon[1:3] if taxon[3] in placed else ():
            members[name].add(taxon[3])
    expected = split_ages(backbone)
    assert len(result.trees) == 5
    for tree in result.trees:
        assert tree.is_rooted
        assert {len(node.child_nodes()) for node in tree.internal_nodes()} == {2}
        assert min(tip.edge.length for tip in tree.leaf_nodes()) > 0
        assert min(node.edge.length or 0 for node in tree) >= 0
        assert {tip.taxon.label for tip in tree.leaf_nodes()} == placed
        ages = split_ages(tree)
        assert all(ages[pair] == pytest.approx(expected[pair]) for pair in ages.keys() & expected)
        assert set(map(frozenset, members.values())) <= clusters(tree)


TREE = (
    "(((Acer_rubrum:10,Acer_negundo:10):50,Aesculus_glabra:60):40,"
    "((((Quercus_alba:8,Quercus_lobata:8):12,(Quercus_rubra:6,Quercus_nigra:6):14):40,"
    "Fagus_grandifolia:60):30,Betula_lenta:90):10);"
)


def texts(species, **keywords):
    trees = ancestral.place_species(parsed(TREE), species, **keywords).trees
    return [tree.as_string(schema="newick") for tree in trees]


def ages_between(one, other, species, count=200):
    trees = ancestral.place_species(parsed(TREE), species, replicates=count, seed=1).trees
    return [split_ages(tree)[frozenset((one, other))] for tree in trees]


def test_a_seed_repeats_the_draws():
    species = ["Acer novum", "Acer rubrum", "Quercus nova"]
    first = texts(species, replicates=5, seed=7)
    assert first == texts(species, replicates=5, seed=7) != texts(species, replicates=5, seed=8)
    assert len(set(first)) == 5
    unseeded = ancestral.place_species(parsed(TREE), species, replicates=2)
    seed = int(str(unseeded).partition("with seed ")[2].split()[0])
    assert unseeded.tree.as_string(schema="newick") == texts(species, replicates=2, seed=seed)[0]


def test_the_stem_is_likelier_the_fewer_species_a_genus_has():
    maples = ages_between("Acer novum", "Acer rubrum", ["Acer novum", "Acer rubrum"])
    oaks = ages_between("Quercus nova", "Quercus alba", ["Quercus nova", "Quercus alba"])
    assert 0 < sum(age > 20 for age in oaks) < sum(age > 10 for age in maples)
    assert max(oaks + maples) < 60


def test_species_that_are_not_listed_count_too():
    oaks = Counter(ages_between("Quercus nova", "Quercus alba", ["Quercus nova", "Quercus alba"]))
    assert oaks[20] > oaks[8] > 10


def test_a_relative_stays_the_sister():
    rows = [("Quercus soror", "", "", "Quercus alba"), ("Castanea sativa", "", "", "", "Quercus")]
    oaks = ["Quercus alba", "Quercus rubra", *(f"Quercus {word}tus" for word in WORDS[:9])]
    others = ["Fagus grandifolia", "Castanea dentata"]
    rows.append(("Castanea dentata", "", "", "", "Quercus"))
    result = ancestral.place_species(parsed(TREE), rows + oaks + others, replicates=30, seed=1)
    for tree in result.trees:
        chestnuts, genus = {"Castanea sativa", "Castanea dentata"}, {*oaks, "Quercus soror"}
        wanted = [{"Quercus soror", "Quercus alba"}, chestnuts, genus, genus | chestnuts]
        assert set(map(frozenset, wanted)) <= clusters(tree)


def test_two_names_of_one_species_are_parted():
    names = ["Acer rubrum var. trilobum", "Acer rubrum", "Acer negundo"]
    assert all(0 < age < 10 for age in ages_between(*names[:2], names, 20))


def test_the_table_gives_the_median_and_the_range():
    species = ["Acer novum", "Acer rubrum", "Acer negundo", "Betula lenta"]
    result = ancestral.place_species(parsed(TREE), species, replicates=21, seed=1)
    for row in result.tip_placements:
        ages = [tree.find_node_with_taxon_label(row.name).edge.length for tree in result.trees]
        expected = median(ages), min(ages), max(ages)
        assert (row.age, row.min_age, row.max_age) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("replicates", [None, 20])
def test_a_genus_on_a_stem_of_no_length_stays_a_clade(replicates):
    tree = parsed("((((Aa_alba:3,Aa_nigra:3):0,(Ba_alba:3,Ba_nigra:3):0)Faceae:0,Ca_alba:3):2);")
    old = ["Aa alba", "Aa nigra", "Ba alba", "Ba nigra", "Ca alba"]
    rows = [*old, ("Da nova", "", "Faceae"), ("Ea nova", "", "", "", "Aa")]
    result = ancestral.place_species(tree, rows, replicates=replicates, seed=replicates)
    for drawn in result.trees:
        assert {frozenset(old[:2]), frozenset(old[2:4])} <= clusters(drawn)
        assert min(node.edge.length or 0 for node in drawn) == 0


def test_a_polytomy_is_opened_in_every_way():
    star = parsed("(Aa_alba:1,Ba_alba:1,Ca_alba:1,Da_alba:1);")
    names = star.taxon_namespace.labels()
    trees = ancestral.place_species(star, names, replicates=60, seed=1).trees
    assert set().union(*map(clusters, trees)) >= set(map(frozenset, combinations(names, 2)))
    assert {node.edge.length for tree in trees for node in tree.internal_nodes(True)} == {0}


def test_the_rates_and_the_weights_are_as_defined():
    parent, ages = array("i", [-1, 0, 1, 1, 0]), array("d", [10, 4, 0, 0, 0])
    sizes = array("i", [3, 2, 1, 1, 1])
    rates = branch_rates(parent, ages, sizes)
    logs = [log(4 + 6 / 2), log(4 + 6 / 2), log(10)]
    for node, own in ((1, logs[0]), (2, logs[0]), (4, logs[2])):
        assert rates[node] == pytest.approx(0.65 / exp(0.8 * own + 0.2 * sum(logs) / 3))
    batch, draw = Batch(array("i", [0]), array("i", [1, 2, 4]), 0), random.Random(1).random
    found = []
    for _ in range(4000):
        hosts, at = array("i", [0]), [0.0]
        Drawer(parent, ages, sizes, 1).draw([batch], hosts, at, draw)
        found.append((hosts[0], at[0]))
    spans = [(1, 4, 7), (1, 7, 10), (2, 0, 2), (2, 2, 4), (4, 0, 5), (4, 5, 10)]
    weights = [exp(-rates[node] * young) - exp(-rates[node] * old) for node, young, old in spans]
    for (node, young, old), weight in zip(spans, weights, strict=True):
        share = sum(host == node and young <= age < old for host, age in found) / len(found)
        assert share == pytest.approx(weight / sum(weights), abs=0.02)
