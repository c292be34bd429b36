"""What the page works out for itself is what the library says."""

import random

import pytest

from dendropy_ancestral import read_trees, synthesize
from dendropy_ancestral._report.annotations import labels_with_ids
from tests.report.syntheses import ranked_files, synthesis_of
from tests.support.generators import random_taxonomy, random_tree
from tests.support.literal_trees import names, newick, nodes, tips
from tests.support.shared import shared_data

_ANSWERS = """
const [step] = arguments;
const { data, tree, evidence } = window.report;
const positions = (inputs) => inputs.map(({ position }) => position);
const triple = (input) => evidence.triple(input).map((tip) => tree.labels[tip]);
const against = (facts) => ({
  opponents: positions(facts.opponents),
  triples: facts.opponents.map(triple),
  witness: facts.witness?.positions ?? null,
});
const some = (items) => items.filter((_, index) => index % step === 0);
return {
  nodes: some([...tree.labels.keys()]).map((node) => {
    const { supporting, conflicting } = evidence.compare(evidence.nodeSides(node));
    const counts = [tree.supporting[node], tree.conflicting[node]];
    return [positions(supporting), positions(conflicting), counts];
  }),
  taxa: data.broken.map(([name, node]) => [name, against(evidence.againstTaxon(node))]),
  clades: some(data.studies.dropped).map((node) => against(evidence.againstClade(node))),
};
"""


def check_nodes(synthesis, answers, step):
    document = synthesis.annotations
    rank = {source: position for position, source in enumerate(document["sources"])}
    labels = labels_with_ids(synthesis._run)[::step]
    for label, (supporting, conflicting, counts) in zip(labels, answers, strict=True):
        said = document["nodes"].get(label, {})
        friends = [*said.get("supported_by", ()), *said.get("partial_path_of", ())]
        assert supporting == sorted(map(rank.get, friends))
        assert conflicting == sorted(map(rank.get, said.get("conflicts_with", ())))
        assert counts == [len(supporting), len(conflicting)]


def check_loser(synthesis, subject, answer):
    positions = list(synthesis.explain(subject).trees)
    if answer["witness"]:
        assert answer["witness"] == positions
    else:
        assert answer["opponents"][:1] == positions[:-1]


def shows(tree, pair, third):
    """Whether a tree has a clade with the two tips and without the third."""
    clades = map(tips, nodes(tree))
    return third in tips(tree) and any(set(pair) <= c and third not in c for c in clades)


@pytest.mark.parametrize("seed", range(12))
def test_on_random_profiles(reader, seed):
    rng = random.Random(seed)
    taxonomy = random_taxonomy(rng, 11) if seed % 3 else None
    pool = sorted(tips(taxonomy)) if taxonomy else "abcdefghi"
    floating = rng.sample(sorted(names(taxonomy) - {taxonomy.name}), seed % 4) if taxonomy else []
    nested = 0.0 if taxonomy else 0.25
    studies = [random_tree(rng, rng.sample(pool, rng.randint(3, 7)), nested) for _ in range(7)]
    synthesis = synthesis_of(
        map(newick, studies), taxonomy and newick(taxonomy), incertae_sedis=floating
    )
    reader.open(synthesis)
    answers = reader.run(_ANSWERS, 1)
    check_nodes(synthesis, answers["nodes"], 1)
    assert sorted(name for name, _ in answers["taxa"]) == sorted(synthesis.broken_taxa)
    clades = list(zip(synthesis.dropped_clades, answers["clades"], strict=True))
    assert clades or answers["taxa"]
    for subject, answer in answers["taxa"] + clades:
        if taxonomy or answer["witness"]:
            check_loser(synthesis, subject, answer)
        assert answer["witness"] or answer["opponents"]
        for position, (one, outsider, other) in zip(
            answer["opponents"], answer["triples"], strict=True
        ):
            assert shows(studies[position], (one, outsider), other)
    for clade, answer in clades:
        for one, outsider, other in answer["triples"]:
            assert {one, outsider, other} & set(clade.tips) == {one, other}


def test_on_the_birds(reader, tmp_path):
    folder = shared_data("aves")
    floating = (folder / "incertae_sedis.txt").read_text().splitlines()
    trees = read_trees(*ranked_files(folder))
    synthesis = synthesize(trees, folder / "taxonomy.tre", incertae_sedis=floating)
    synthesis.write_report(tmp_path / "birds.html")
    assert (tmp_path / "birds.html").stat().st_size < 10_000_000
    reader.visit(tmp_path / "birds.html")
    answers = reader.run(_ANSWERS, 200)
    check_nodes(synthesis, answers["nodes"], 200)
    assert len(answers["taxa"]) == 551
    for name, answer in answers["taxa"]:
        assert answer["opponents"] == synthesis._run.findings.opponents(name)
        assert answer["opponents"] or answer["witness"]
    reader.one("#broken-section input").send_keys("accipiter")
    assert reader.values("#broken-section .opener")[0] == "Accipiter ott786432"
    reader.find("Pterocles coronatus")
    assert reader.one("#details h3").text == "Pterocles coronatus ott244697"
