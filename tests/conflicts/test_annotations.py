"""OpenTree's five relations, against their literal definitions."""

import json
import random

import pytest

import dendropy_ancestral as ancestral
from tests.support.generators import any_profile, random_studies, random_taxonomy
from tests.support.hosts import LIBRARIES, literal, native, shape_of
from tests.support.literal_trees import names, nodes, overlap_without_nesting, plain, tips
from tests.support.shared import CASES

WORDS = {"terminal", "supported_by", "partial_path_of", "resolves", "conflicts_with"}


def literal_relations(result, study):
    """For each node's name: the word, and the study's nodes by name or place in preorder."""
    ids = {tips(node): node.name or f"node{n}" for n, node in enumerate(nodes(study), 1)}
    clusters = {node.name: names(node) & tips(study) for node in nodes(result)}
    said = {}
    for name, cluster in clusters.items():
        rivals = [ids[clade] for clade in ids if overlap_without_nesting(clade, cluster)]
        if not cluster or cluster == tips(study):
            continue
        if len(cluster) == 1:
            said[name] = "terminal", ids[cluster]
        elif cluster in ids:
            alone = list(clusters.values()).count(cluster) == 1
            said[name] = "supported_by" if alone else "partial_path_of", ids[cluster]
        elif rivals:
            said[name] = "conflicts_with", rivals
        else:
            said[name] = "resolves", ids[min((c for c in ids if cluster < c), key=len)]
    return said


@pytest.mark.parametrize("seed", [pytest.param(0, marks=pytest.mark.interpreted), *range(1, 6)])
def test_the_five_relations_and_the_counts(seed):
    rng, seen = random.Random(seed), set()
    for _ in range(40):
        taxonomy = random_taxonomy(rng, rng.randint(4, 16)) if rng.random() < 0.6 else None
        studies = random_studies(rng, taxonomy, 5) if taxonomy else any_profile(rng, nested=0)
        studies = list(map(plain, studies))
        synthesis = ancestral.synthesize(
            native("treeswift", studies), taxonomy and native("treeswift", [taxonomy])
        )
        document = synthesis.annotations
        synthesis.add_node_ids()
        result, expected = literal(synthesis.tree), {}
        for source, study in zip(document["sources"], studies, strict=True):
            for name, (word, target) in literal_relations(result, study).items():
                expected.setdefault(name, {}).setdefault(word, {})[source] = target
                seen.add(word)
        assert document["nodes"] == expected
        synthesis.add_counts()
        for node in synthesis.tree.traverse_internal():
            size = {word: len(expected.get(node.label, {}).get(word, ())) for word in WORDS}
            supporting = size["supported_by"] + size["partial_path_of"]
            assert (
                node.node_params == f"&supporting={supporting},conflicting={size['conflicts_with']}"
            )
    assert seen == WORDS


@pytest.mark.parametrize("library", LIBRARIES)
def test_keys_are_labels_of_the_tree_whichever_is_asked_for_first(library):
    synthesis = ancestral.synthesize(native(library, "((a,b),(c,'_node2_'));"))
    assert shape_of(synthesis.tree) == "((_node2_,c),(a,b));"
    keys = set(synthesis.annotations["nodes"])
    synthesis.add_node_ids()
    assert keys == names(literal(synthesis.tree)) - {"_node1_"}
    assert len(keys) == 6


def test_version_1_is_what_is_written(tmp_path):
    stored = json.loads((CASES / "annotations-v1.json").read_text())
    (tmp_path / "ot_1@tree2.tre").write_text(
        "(('A_node3_ott1','B_node4_ott2')_node2_,'C_node5_ott3')_node1_;"
    )
    (tmp_path / "mine.tre").write_text("((A,C),B,D); (D,(A,B,C));")
    (tmp_path / "taxonomy.tre").write_text(
        "(('A_ott1','C_ott3')'G_ott7','B_ott2','D_ott4')'R_ott9';"
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path)
        synthesis = ancestral.synthesize(
            ancestral.read_trees("ot_1@tree2.tre", "mine.tre"), "taxonomy.tre"
        )
        synthesis.write_annotations("out.json")
    stored["nodes"]["D"] = stored["nodes"].pop("D_ott4")  # this tip bears the user's own taxon
    assert json.loads((tmp_path / "out.json").read_text()) == stored == synthesis.annotations
