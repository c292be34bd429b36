"""The command `place`, and `place_species`: backbones, grafts, ranks and bad input."""

import csv
import pickle
import shutil
from pathlib import Path

import dendropy
import pytest
import treeswift

import dendropy_ancestral as ancestral
from benchmarks.megatree import write_job
from dendropy_ancestral import AncestralWarning, InputError
from dendropy_ancestral._base import progress
from dendropy_ancestral._cli.main import main
from tests.support.distances import split_ages

TREE = (
    "(((Acer_rubrum:10,Acer_negundo:10):50,Aesculus_glabra:60):40,"
    "((((Quercus_alba:8,Quercus_lobata:8):12,Quercus_rubra:20):40,Fagus_grandifolia:60):30,"
    "(Betula_lenta:70,Engelhardia_spicata:70):20):10);"
)
OAKS = "((Quercus_alba:30,Quercus_robur:30):5,(Quercus_rubra:2,Quercus_ilex:2):33);"


def parsed(text):
    return dendropy.Tree.get(data=text, schema="newick")


def place(species, tree=TREE, **keywords):
    return ancestral.place_species(parsed(tree), species, **keywords)


def age(result, one=0, other=1):
    names = [row.name for row in result.tip_placements]
    return split_ages(result.tree)[frozenset((names[one], names[other]))]


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def command(words, trees=TREE, species="Acer rubrum\nAcer novum\nBetula lenta\n", status=0):
        Path("in.tre").write_text(trees)
        Path("list.txt").write_text(species)
        first, *rest = words.split()
        assert main([first, "in.tre", "--tips", "list.txt", *rest]) == status
        return capsys.readouterr()

    return command


def test_newick_is_plain_and_nexus_has_the_annotations(command):
    done = command("place")
    assert done.out == "((Acer_rubrum:10.0,Acer_novum:10.0):90.0,Betula_lenta:100.0);\n"
    assert "overstates their branches; --replicates" in done.err
    command("place --replicates 3 -o out.nex")
    text = Path("out.nex").read_text()
    assert text.count('Acer_novum[&placed_by="genus"]') == 3
    assert 'age_from="drawn"' in text


def test_a_result_has_the_listed_species_alone():
    result = place(["Acer rubrum", "Acer novum"], replicates=3)
    assert sorted(result.trees.taxon_namespace.labels()) == ["Acer novum", "Acer rubrum"]
    assert pickle.loads(pickle.dumps(result)).tip_placements == result.tip_placements


def test_a_pickled_result_leaves_the_backbone_behind(tmp_path):
    job = write_job(tmp_path, 3000, 3)
    result = ancestral.place_species(job.tree, job.species, replicates=2)
    assert len(pickle.dumps(result)) < 30_000 < job.tree.stat().st_size


def test_treeswift_gives_treeswift():
    result = ancestral.place_species(treeswift.read_tree_newick(TREE), ["Acer_rubrum", "Acer_nova"])
    assert result.tree.distance_matrix(leaf_labels=True)["Acer_rubrum"] == {"Acer_nova": 20}


def test_a_phylogram_keeps_its_distances():
    tree = "(((Poa_annua:0.1,Poa_alpina:0.3):0.2,Zea_mays:0.15):0.1,Carex_nigra:0.4);"
    result = place(["Poa annua", "Poa nova", "Carex nigra"], tree)
    lengths = {tip.taxon.label: tip.distance_from_root() for tip in result.tree.leaf_nodes()}
    assert lengths == pytest.approx({"Poa annua": 0.4, "Poa nova": 0.5, "Carex nigra": 0.4})
    assert result.tip_placements[1].age is None


def test_a_tree_with_no_lengths_gets_none(command):
    out = command("place", "((Acer_rubrum,Acer_negundo),Betula_lenta);").out
    assert out == "((Acer_rubrum,Acer_novum),Betula_lenta);\n"


def test_one_sample_stands_for_a_species():
    tree = TREE.replace("Quercus_lobata", "Quercus_alba_B2").replace("alba:", "alba_A1:")
    assert age(place(["Quercus alba", "Quercus rubra"], tree)) == 20


def test_corrections_apply_to_the_backbone_too():
    result = place(["Acer campestre", "Acer rubrum"], names={"Acer negundo": "Acer campestre"})
    assert result.tip_placements[0].placed_by == "trees"


def sample(count):
    return "".join(
        f"((Acer_rubrum:{n},Acer_alba:{n}):1,Betula_lenta:{n + 1});\n" for n in range(1, count + 1)
    )


def test_each_backbone_after_the_burnin_gives_its_draws(command):
    done = command("place --replicates 2 --burnin 0.25 --tip-placements rows.tsv", sample(8))
    trees = dendropy.TreeList.get(data=done.out, schema="newick")
    assert [max(split_ages(tree).values()) for tree in trees] == sorted([*range(4, 10)] * 2)
    assert "2 for each of 6 backbones" in done.err
    assert Path("rows.tsv").read_text().endswith("6.5\t4.0\t9.0\t\n")


def test_backbones_that_place_other_species_are_refused(command):
    done = command("place -o out.tre", sample(1) + sample(1).replace("Betula", "Alnus"), status=2)
    assert "'Betula lenta' has a place in only one" in done.err
    assert not Path("out.tre").exists()


def test_a_synthesis_tells_of_a_posterior_sample(command):
    assert "posterior sample, and the first of its 12" in command("synthesize", sample(12)).err
    assert "posterior" not in command("synthesize --vote", sample(12)).err


def test_a_graft_keeps_its_ages_and_takes_the_species_that_it_lacks():
    species = ["Quercus robur", "Quercus ilex", "Quercus lobata", "Fagus grandifolia"]
    result = place(species, graft=parsed(OAKS))
    assert [age(result, 0, n) for n in (1, 2, 3)] == [35, 35, 60]
    assert [row.placed_by for row in result.tip_placements] == ["trees", "trees", "genus", "trees"]


def test_a_genus_that_a_graft_lacks_stays_within_it():
    graft = parsed("((Quercus_alba:30,Quercus_rubra:30):50,Betula_lenta:80);")
    result = place(["Fagus grandifolia", "Quercus alba", "Acer rubrum"], graft=graft)
    assert result.tip_placements[0].placed_by == "graft"
    assert (age(result), age(result, 0, 2)) == (80, 100)


def test_a_graft_with_an_outgroup_gets_a_warning():
    graft = parsed("((Quercus_alba:3,Quercus_rubra:3):30,Acer_saccharum:33);")
    with pytest.warns(AncestralWarning, match="has Acer, which the backbone has elsewhere"):
        place(["Quercus alba", "Acer rubrum"], graft=graft)


def test_a_genus_stays_a_clade_when_its_labelled_node_gains_another():
    tree = TREE.replace("rubra:20)", "rubra:20)Quercus")
    graft = parsed("((Quercus_alba:3,Quercus_rubra:3):30,Castanea_sativa:33);")
    species = ["Quercus alba", "Quercus nova", "Castanea sativa"]
    assert age(place(species, tree, graft=graft)) == 3
    for drawn in place(species, tree, graft=graft, replicates=20, seed=1).trees:
        assert drawn.find_node_with_taxon_label("Castanea sativa").parent_node is drawn.seed_node


def test_a_graft_below_a_one_child_node_takes_its_own_genus():
    tree = "((((Quercus_alba:8,Quercus_lobata:8):0)Quercus:52,Fagus_crenata:60):40,Acer_alba:100);"
    graft = parsed("(Quercus_alba:3,Quercus_robur:3);")
    result = place(["Quercus lobata", "Quercus alba"], tree, graft=graft)
    assert result.tip_placements[0][1:4] == ("genus", "Quercus", "")


def test_corrections_apply_to_a_graft():
    names = {"Qa": "Quercus alba", "Qr": "Quercus rubra"}
    assert age(place(list(names.values()), graft=parsed("(Qa:3,Qr:3);"), names=names)) == 3


@pytest.mark.parametrize("lengths", [(5, "", 3, 8), ("1e999", 1, 1, 2), ("1e-305",) * 4])
def test_lengths_that_cannot_be_used_get_a_warning(command, lengths):
    tree = "((Acer_rubrum:{},Acer_alba:{}):{},Betula_lenta:{});".format(*lengths)
    done = command("place", tree.replace(":)", ")"))
    assert done.out == "((Acer_rubrum,Acer_novum),Betula_lenta);\n"
    assert "missing or unusable branch lengths" in done.err


def test_long_work_reports_its_progress():
    steps = []
    token = progress.listener.set(lambda *step: steps.append(step))
    try:
        place(["Acer rubrum", "Acer novum"], replicates=3)
    finally:
        progress.listener.reset(token)
    assert steps[-3:] == [("Placing species", done, 3) for done in range(3)]


def test_a_graft_that_is_too_old_is_scaled():
    graft = parsed("((Quercus_alba:40,Quercus_robur:40):40,Quercus_rubra:80);")
    with pytest.warns(AncestralWarning, match="is 80 old, but its stem in the backbone only 60"):
        result = place(["Quercus alba", "Quercus rubra", "Quercus robur"], graft=graft)
    assert age(result) == 2 * age(result, 0, 2) == 57


@pytest.mark.parametrize(
    ("grafts", "message"),
    [
        (["(Zea_mays:1,Poa_annua:1);"], "shares no taxa"),
        (["(Acer_rubrum:9,Quercus_alba:9);"], "shares no clade.*such as 'Aesculus glabra'"),
        (["(Acer_rubrum,Acer_negundo);"], "needs a dated graft"),
        ([OAKS, OAKS], "would replace the graft"),
    ],
)
def test_a_graft_that_cannot_fit_is_refused(grafts, message):
    with pytest.raises(InputError, match=message):
        place(["Acer rubrum"], graft=list(map(parsed, grafts)))


@pytest.mark.parametrize(
    ("words", "tree", "message"),
    [
        (
            "place --replicates 2",
            "((Acer_rubrum,Acer_alba),Betula_lenta);",
            "needs a dated backbone",
        ),
        ("place", "[&U] " + TREE, "is unrooted"),
        ("place", "(Acer_rubrum:0.1,Acer_alba:0.2,Betula_lenta:0.7);", "is unrooted"),
        ("place --replicates 0", TREE, "positive"),
        ("place --replicates 999999999999", TREE, "fill the disk"),
        ("place --burnin 1", TREE, "burnin"),
        ("synthesize --replicates 2", TREE, "--dates"),
    ],
)
def test_bad_input_names_its_cause(command, words, tree, message):
    assert message in command(words, tree, status=2).err


def test_more_trees_than_the_disk_holds_are_refused(command, monkeypatch):
    usage = shutil.disk_usage(".")._replace(free=1000)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    assert "fill the disk" in command("place --replicates 100 -o out.tre", status=2).err


def test_a_synthesis_may_keep_all_species_too(command):
    done = command("synthesize --unplaced root", species="Zea mays\nAcer rubrum\n")
    assert 'Zea_mays[&placed_by="root"]' in done.out


def test_the_ranks_of_a_row_are_tried_upward():
    rows = [
        {"species": "Myrica gale", "family": "Myricaceae", "order": "Fagales"},
        {"species": "Betula lenta", "family": "Betulaceae", "order": "Fagales"},
        {"species": "Fagus grandifolia", "family": "Fagaceae", "order": "Fagales"},
    ]
    result = place(rows)
    assert (result.tip_placements[0][1:3], age(result)) == (("order", "Fagales"), 90)


def test_what_becomes_of_a_species_with_no_relatives(tmp_path):
    (table := tmp_path / "genera.csv").write_text("genus,family\nZea,Poaceae\nAcer,Sapindaceae\n")
    species = ["Zea mays", "Acer rubrum", "Betula lenta"]
    with pytest.warns(AncestralWarning, match="left out 1 listed species: 'Zea mays'"):
        assert place(species, taxonomy=table).tip_placements[0].placed_by == "nothing"
    with pytest.warns(AncestralWarning, match="1 species at the root"):
        result = place(species, taxonomy=table, unplaced="root", replicates=2)
    assert (result.tip_placements[0].placed_by, age(result, 0, 2)) == ("root", 100)
    for tree in result.trees:
        assert tree.find_node_with_taxon_label("Zea mays").parent_node is tree.seed_node
    with pytest.raises(InputError, match="cannot be placed: 'Zea mays'"):
        place(species, unplaced="error")


def test_a_genus_that_is_one_slip_from_another_gets_a_hint():
    with pytest.warns(AncestralWarning, match="did you mean 'Engelhardia'"):
        result = place(["Engelhardtia nova", "Acer rubrum"])
    assert result.tip_placements[0].alternatives == ("Engelhardia",)


def test_the_placements_come_back_as_a_list(command):
    species = (
        "species,order,species.relative\nMyrica gale,Fagales,\nBetula lenta,Fagales,\n"
        "Fagus crenata,Fagales,\nNova soror,,Acer rubrum\nAcer rubrum,,\n"
    )
    first = command("place --tip-placements rows.tsv", species=species).out
    rows = list(csv.reader(Path("rows.tsv").read_text().splitlines(), delimiter="\t"))
    rows[1][1:3] = "corrected", "Quercus"
    command("place --tip-placements again.tsv", species="\n".join(map("\t".join, rows)))
    assert "Myrica gale\tgenus\tQuercus" in Path("again.tsv").read_text()
    assert command("place", species=Path("rows.tsv").read_text()).out == first


def test_a_corrected_row_leaves_its_old_family_behind():
    header = ("name", "placed_by", "taxon", "family")
    rows = [
        ("Alnus rubra", "corrected", "Betula", "Fagaceae"),
        ("Betula nana", "corrected", "", "Betulaceae"),
        ("Acer novum", "corrected", "Acer", "Sapindaceae"),
    ]
    with pytest.warns(AncestralWarning, match="left out 1 listed species: 'Betula nana'"):
        found = place([dict(zip(header, row, strict=True)) for row in rows]).tip_placements
    assert [(x.taxon, x.family) for x in found] == [
        ("Betula", ""),
        ("", ""),
        ("Acer", "Sapindaceae"),
    ]
    assert {row.reason for row in found} == {"your correction"}


def test_a_phylogram_keeps_a_negative_length(command):
    out = command("place", "((Acer_rubrum:-0.01,Acer_novum:0.05):0.3,Betula_lenta:0.8);").out
    assert out == "((Acer_rubrum:-0.01,Acer_novum:0.05):0.3,Betula_lenta:0.8);\n"
