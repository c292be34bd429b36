"""What must hold for any list, on made-up megatrees and on the birds."""

import csv
import random
import re
from itertools import combinations

import dendropy
import pytest

import dendropy_ancestral as ancestral
from benchmarks.megatree import write_job
from dendropy_ancestral._cli.main import main
from tests.support.distances import split_ages
from tests.support.shared import shared_data

pytestmark = pytest.mark.filterwarnings("ignore::dendropy_ancestral.AncestralWarning")


def read(path):
    return dendropy.Tree.get(path=path, schema="newick")


def assert_kept(ages, source, names):
    expected = split_ages(source.extract_tree_with_taxa_labels(names))
    assert len(expected) == len(names) * (len(names) - 1) // 2 > 0
    assert max(abs(ages[pair] - age) for pair, age in expected.items()) < 1e-4


@pytest.mark.parametrize("seed", range(3))
def test_the_job_of_v_phylomaker(tmp_path, seed):
    job = write_job(tmp_path, 400, 60, seed)
    arguments = ["synthesize", job.tree, "--dates", job.tree, "--taxonomy", job.genera]
    arguments += ["--tips", job.species, "--tip-placements", tmp_path / "how.tsv"]
    assert main([*map(str, arguments), "-o", str(tmp_path / "out.tre")]) == 0

    tree, megatree = read(tmp_path / "out.tre"), read(job.tree)
    names = [row["species"] for row in csv.DictReader(job.species.read_text().splitlines())]
    assert sorted(tip.taxon.label for tip in tree.leaf_nodes()) == sorted(names)
    assert all(len(node.child_nodes()) > 1 for node in tree.internal_nodes())
    assert min(node.edge.length for node in tree if node.parent_node) > 0
    assert_kept(split_ages(tree), megatree, set(names) & set(megatree.taxon_namespace.labels()))
    rows = csv.DictReader((tmp_path / "how.tsv").read_text().splitlines(), delimiter="\t")
    family_of = dict(line.split(",") for line in job.genera.read_text().split())
    sampled = {family_of[taxon.label.split()[0]] for taxon in megatree.taxon_namespace}
    for row, rule in zip(rows, (["trees"] * 7 + ["genus"] * 2 + ["family"]) * 6, strict=True):
        assert row["family"] == family_of[row["name"].split()[0]]
        assert row["placed_by"] == (rule if row["family"] in sampled else "root")


@pytest.mark.parametrize("has_table", [False, True])
def test_every_tip_of_a_megatree_keeps_its_distances(tmp_path, has_table):
    job = write_job(tmp_path, 200, 0)
    megatree = read(job.tree)
    names = megatree.taxon_namespace.labels()
    assert any(" var. " in name for name in names)
    taxonomy = job.genera if has_table else None
    synthesis = ancestral.synthesize([read(job.tree)], taxonomy, dates=job.tree, tips=names)
    assert_kept(split_ages(synthesis.tree), megatree, names)


@pytest.mark.parametrize("seed", range(6))
def test_two_lists_give_a_split_one_age(tmp_path, seed):
    """The study is dated by a few of its tips, and the lists crowd into few genera and families."""
    rng, job = random.Random(seed), write_job(tmp_path, 60, 0, seed)
    study = read(job.tree)
    known = study.taxon_namespace.labels()
    source = study.extract_tree_with_taxa_labels(rng.sample(known, 12))
    genera = [line.split(",") for line in job.genera.read_text().split()[1:]]
    pool = [(name,) for name in rng.sample(known, 20)]
    for epithet in ("prima", "secunda", "tertia"):
        pool += [(f"{genus} {epithet}",) for genus, _ in rng.sample(genera, 10)]
        pool += [(f"Nova{f.lower()} {epithet}", "", f) for _, f in rng.sample(genera, 4)]
    pool += [(f"Soror{n} soror", "", "", name) for n, name in enumerate(rng.sample(known, 4))]
    results = [
        split_ages(ancestral.synthesize([study], job.genera, dates=source, tips=rows).tree)
        for rows in (pool, rng.sample(pool, 25), rng.sample(pool, 25), rng.sample(pool, 3))
    ]
    for one, other in combinations(results, 2):
        assert all(one[pair] == pytest.approx(other[pair]) for pair in one.keys() & other.keys())
    assert all(results[0].keys() >= ages.keys() for ages in results)


def test_a_deep_tree_is_cut(tmp_path, capsys):
    size = 5000
    joins = "".join(f":1,Genus{n}_alba:{n})" for n in range(1, size))
    (tmp_path / "comb.tre").write_text(f"{'(' * (size - 1)}Genus0_alba{joins};")
    (tmp_path / "list.txt").write_text(f"Genus0_alba\nGenus{size - 1}_alba\n")
    comb = str(tmp_path / "comb.tre")
    assert main(["supertree", comb, "--dates", comb, "--tips", str(tmp_path / "list.txt")]) == 0
    assert re.findall(r":([\d.]+)", capsys.readouterr().out) in (["4999"] * 2, ["4999.0"] * 2)


def test_500_birds_keep_their_distances():
    chronogram = shared_data("aves/chronograms/ot_809@tree2.tre")
    source = read(chronogram)
    names = random.Random(1).sample(source.taxon_namespace.labels(), 500)
    taxonomy = shared_data("aves/taxonomy.tre")
    synthesis = ancestral.synthesize(
        ancestral.read_trees(chronogram), taxonomy, dates=chronogram, tips=names
    )
    assert_kept(split_ages(synthesis.tree), source, names)
