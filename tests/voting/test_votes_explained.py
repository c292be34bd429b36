"""Explanations, annotations and summaries, where votes decided."""

import pickle
import random
from collections import Counter

import pytest

import dendropy_ancestral as ancestral
from dendropy_ancestral._findings.findings import Findings
from tests.support.flat import literal_trees
from tests.support.hosts import literal, native
from tests.support.literal_engine import displays_split
from tests.support.literal_synthesis import exemplify
from tests.support.literal_trees import nodes, overlap_without_nesting, plain, tips
from tests.support.minimality import assert_explains
from tests.support.voting import KINDS, problems, splits_in, vote

pytestmark = pytest.mark.filterwarnings("ignore::dendropy_ancestral.AncestralWarning")
THREE = "((a,c),b); ((a,b),c); (((a,b),d),c);"


def voted(text, **keywords):
    return ancestral.synthesize(native("treeswift", text), vote=True, **keywords)


@pytest.mark.parametrize("kind", KINDS)
def test_each_loss_has_a_minimal_witness_of_kept_clades(kind):
    sizes, later_winners = Counter(), 0
    for trees, taxonomy in problems(random.Random(7), kind, 50):
        given = native("treeswift", [taxonomy]) if taxonomy else None
        synthesis = voted(trees, taxonomy=given, match="exact")
        inputs = [*exemplify(trees, taxonomy)[0], plain(taxonomy)] if taxonomy else trees
        result = literal(synthesis.tree)
        for clade in synthesis.dropped_clades:
            conflict = synthesis.explain(clade)
            sizes[assert_explains(conflict, clade.tree, inputs, result)] += 1
            later_winners += conflict.trees[0] > clade.tree
        for taxon in synthesis.broken_taxa:
            conflict = synthesis.explain(taxon)
            assert_explains(conflict, conflict.trees[-1], inputs, result)
    assert min(sizes[2], sizes[3], later_winners) > 0


@pytest.mark.interpreted
@pytest.mark.parametrize("kind", ["plain", "taxonomy"])
def test_who_is_for_and_against_by_the_definitions(kind):
    for trees, taxonomy in problems(random.Random(8), kind, 30):
        findings = Findings(vote(trees, taxonomy))
        studies, spellings = findings.outcome.studies, findings.profile.names.spellings
        judged, splits = literal_trees(studies, spellings), splits_in(studies, spellings)
        for node in findings.dropped:
            in_favour, against = [], []
            for position, tree in enumerate(judged):
                inside, outside = (side & tips(tree) for side in splits[node])
                cut = [tips(clade) & (inside | outside) for clade in nodes(tree)]
                if len(inside) > 1 and outside and displays_split(tree, inside, outside):
                    in_favour.append(position)
                if any(overlap_without_nesting(inside, clade) for clade in cut):
                    against.append(position)
            found = [
                [voter.position for voter in side] for side in findings.explain_clade(node).votes
            ]
            assert found == [in_favour, against]


def test_the_text_says_who_was_for_and_who_against():
    synthesis = voted(THREE, weights=[1.5, 1, 3])
    conflict = synthesis.explain(synthesis.dropped_clades[0])
    assert str(conflict).splitlines()[:4] == [
        "tree 3 overrules the clade of a, c in tree 1 in the vote, on 3 taxa: a, b, c",
        "For it: 1.5 votes, from tree 1 (weight 1.5).",
        "Against it: 4 votes, from tree 3 (weight 3), tree 2.",
        "",
    ]
    assert "Against it: 4 votes" in conflict._repr_html_()
    assert str(pickle.loads(pickle.dumps(conflict))) == str(conflict)


def test_a_clade_that_lost_on_supports_is_not_said_to_be_outnumbered():
    synthesis = voted("((a,c)20,b); ((a,c)30,b); ((a,b)99,c);")
    assert [clade.tree for clade in synthesis.dropped_clades] == [0, 1]
    assert "not outnumbered" in str(synthesis.explain(synthesis.dropped_clades[0]))
    assert "Votes: the same for each tree, scaled by supports in 3 trees" in str(synthesis)


def test_a_broken_taxon_has_its_voters():
    synthesis = voted(THREE, taxonomy=native("treeswift", "((a,c)G,b,d)R;"))
    text = str(synthesis.explain("G"))
    assert "For it: 1 vote, from tree 1.\nAgainst it: 2 votes, from tree 2, tree 3." in text


def test_a_name_has_its_voters():
    synthesis = voted("(((a,b),c)G,d); (((a,b)G,c),d); ((a,b)G,c); ((a,b),c);")
    (lost,) = synthesis.dropped_clades
    text = str(synthesis.explain(lost))
    assert "the name G in tree 1" in text
    assert "For it: 1 vote, from tree 1.\nAgainst it: 2 votes, from tree 2, tree 3." in text


def test_annotations_gain_the_votes():
    document = voted(THREE, weights=[1.5, 1, 3]).annotations
    assert document["votes"]["weights"] == {"tree1": 1.5, "tree2": 1, "tree3": 3}
    assert list(document["votes"]["nodes"].values()) == [{"for": 4, "against": 1.5}] * 2
    ranked = ancestral.synthesize(native("treeswift", THREE)).annotations
    assert set(document) - set(ranked) == {"votes"}


def test_summaries_speak_of_weights_and_not_of_ranks():
    synthesis = voted(THREE, weights=[1.5, 1, 3])
    assert "tree 1 (weight 1.5): 1 of 1 clade" in str(synthesis)
    assert "Votes: weights of 1 to 3" in str(synthesis)
    assert "<th>Weight</th>" in synthesis._repr_html_()
    assert "rank" not in (str(synthesis) + synthesis._repr_html_()).lower()
