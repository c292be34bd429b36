"""What the formats' own schemas and reference readers prescribe, beyond the usual files."""

import pytest

from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._files.trees.tree_file import parse_trees
from tests.files.samples import nexml, nexus, outlines, phyloxml

CHERRY = "<clade><name>A</name></clade><clade><name>B</name></clade>"


def test_the_rows_of_an_unaligned_block_end_with_commas():
    rows = "begin unaligned; dimensions newtaxa ntax=3; matrix\nA ACG,\nB AC\nGT, C A\n; end;"
    assert outlines(nexus("tree t = ((1,2),3);", rows)) == ["((A,B),C)"]


def test_brackets_in_a_quoted_title_are_no_mark():
    (tree,) = parse_trees(nexus("tree 'not [&U]' [&W 2] = (A,B);"), "in")
    assert (tree.title, tree.unrooted, tree.weight) == ("not [&U]", False, 2)


def test_a_taxset_is_never_taken_for_a_taxon():
    before = "begin taxa; taxlabels A B C; end; begin sets; taxset Bees = A B; end;"
    with pytest.raises(InputError, match='"bees" is a TAXSET'):
        outlines(nexus("tree t = ((bees),C);", before))
    assert outlines(nexus("tree t = ((A,B)Bees,C);", before)) == ["((A,B)Bees,C)"]


def test_a_link_without_its_semicolon_hides_no_tree():
    before = "begin taxa; title bees; taxlabels A B; end;"
    with pytest.raises(InputError, match="semicolon may be missing"):
        outlines(nexus("link taxa = bees\ntree t = (A,B);\ntree u = (B,A);", before))


def test_markup_in_a_phyloxml_name_loses_no_word():
    assert outlines(phyloxml(f"<clade><name>Aus <i>bus</i></name>{CHERRY}</clade>")) == [
        "(A,B)Aus bus"
    ]


def test_a_second_parent_in_phyloxml_draws_a_warning():
    relation = '<clade_relation id_ref_0="a" id_ref_1="b" type="network_connection"/>'
    with pytest.warns(AncestralWarning, match="second parent was left out"):
        assert outlines(phyloxml(f"<clade>{CHERRY}</clade>{relation}")) == ["(A,B)"]


def test_a_gene_name_names_a_tip_in_phyloxml():
    tip = "<clade><sequence><gene_name>cytb</gene_name></sequence></clade>"
    assert outlines(phyloxml(f"<clade>{tip}{CHERRY}</clade>")) == ["(cytb,A,B)"]


def test_a_date_in_phyloxml_keeps_its_unit():
    date = '<date unit="mya"><value>425</value><minimum>416</minimum></date>'
    (tree,) = parse_trees(phyloxml(f"<clade>{date}{CHERRY}</clade>"), "in")
    assert tree.comments[0] == '[&date=425,date_minimum=416,date_unit="mya"]'


def test_a_nexml_root_edge_has_a_length_and_no_source():
    edges = '<rootedge target="r" length="2"/><edge source="r" target="x" length="1"/>'
    (tree,) = parse_trees(nexml(f'<node id="r"/><node id="x" otu="a"/>{edges}'), "in")
    assert list(tree.lengths) == [2, 1]


def test_the_clock_rate_of_mrbayes_is_a_comment_of_the_tree():
    text = nexus("tree gen.0 [&B IgrBrlens] = [&R] [a remark] [&clockrate = 0.002] (A:1,B:1);")
    (tree,) = parse_trees(text, "in")
    assert tree.tree_comment == "[&B IgrBrlens][&R][&clockrate = 0.002]"
