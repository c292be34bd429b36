"""Wrong and ambiguous files: each message names the file, the place, the text and the cause."""

import io
import zipfile

import pytest

from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._files.trees.tree_file import parse_trees, read_tree_file
from tests.files.samples import nexml, nexus, outlines, phyloxml

NODES = '<node id="r"/><node id="x" otu="a"/><node id="y" otu="b"/>'
EDGE = '<edge source="r" target="x"/>'

ERRORS = [
    ("(A,B);\n(C,(D,E", "tree 2, line 2, column 4", ['"(D,E"', "cut off"]),
    ("((A,B),C;", "tree 1, line 1, column 1", ['";" at line 1, column 9']),
    ("(A,(B,", "tree 1, line 1, column 4", ["cut off"]),
    ("(A,B));", "tree 1, line 1, column 6", ['no matching "("']),
    ("(A],B);", "tree 1, line 1, column 3", ['no matching "["']),
    ("(A,B),C;", "tree 1, line 1, column 6", ["outside all parentheses"]),
    ("(A[note,B);", "tree 1, line 1, column 3", ["never closed", "cut off"]),
    ("(A,'B b,C);", "tree 1, line 1, column 4", ["not closed", "cut off"]),
    ("('A,B);\n('C',D);", "tree 1, line 1, column 2", ["not closed"]),
    ("('Cooper's hawk',B);", "tree 1, line 1, column 2", ["apostrophe", "twice"]),
    ("(A,Cooper's_hawk,Say's);", "tree 1, line 1, column 4", ["apostrophe", "'Cooper''s hawk'"]),
    ("((A,B)(C,D));", "tree 1, line 1, column 7", ["comma is missing"]),
    ("(A:1 B:2);", "tree 1, line 1, column 6", ["comma is missing"]),
    ("('A' 'B');", "tree 1, line 1, column 6", ["comma is missing"]),
    ("(A,B)(C,D);", "tree 1, line 1, column 6", ["semicolon is missing", "comma"]),
    ("(A,B)X\n[&R] (C,D);", "tree 1, line 2, column 6", ["semicolon is missing"]),
    ("(A,Homo sapiens:1);", "tree 1, line 1, column 4", ["unquoted space", "'Homo sapiens'"]),
    ("(A,B)Great apes;", "tree 1, line 1, column 6", ["unquoted space", "'Great apes'"]),
    ("(A,Homo_sap\niens);", "tree 1, line 1, column 4", ["line break", "Homo_sap\\niens"]),
    ("(A:0.1\n23,B);", "tree 1, line 2, column 1", ["line break cuts the number"]),
    ("(Rosa_(clone_4),B);", "tree 1, line 1, column 2", ["parenthesis", "'Rosa (clone 4)'"]),
    ("(A,clone:b:0.1);", "tree 1, line 1, column 4", ["colon", "'clone:b'"]),
    ("(A,chr:12:0.1);", "tree 1, line 1, column 4", ["colon", "'chr:12'"]),
    ("(A:0.1.2,B);", "tree 1, line 1, column 4", ['"0.1.2"', "not a number"]),
    ("(A:1_0,B);", "tree 1, line 1, column 2", ["colon"]),
    ("(A:0,12,B:0,3);", "tree 1, line 1, column 5", ['"A:0,12"', "decimal comma", "0.12"]),
    ("(A,,B);", "tree 1, line 1, column 4", ["no name"]),
    ("(A,:0.1);", "tree 1, line 1, column 4", ["no name"]),
    ("(A,'');", "tree 1, line 1, column 4", ["no name"]),
    ("(A,{tag});", "tree 1, line 1, column 4", ["no name"]),
    ("();", "tree 1, line 1, column 2", ["no name"]),
    ("(A,B);\nDone", "tree 2, line 2, column 1", ['"Done" is not a Newick tree']),
    ("Best tree: (A,B);", "tree 1, line 1, column 1", ["not a Newick tree", "comment"]),
    ("(0 (1 (2 3 )));", "tree 1, line 1, column 4", ["TNT"]),
    ("n\tpsi\n0\t(A,B);\n1\t(A,", "line 3, column 1", ["no whole tree", "cut off"]),
    ('{"newick": "(A,,B);"}', 'within "newick", tree 1, line 1, column 4', ["no name"]),
    ("(A,B);\n#NEXUS", "line 2, column 1", ["its own file"]),
    (
        nexus("translate 1 A, 2 B;\ntree t = (1,3);"),
        "tree 1 (t), line 4, column 13",
        ['"3"', "TREES block at line 2"],
    ),
    (nexus("tree t = (1,2);"), "tree 1 (t), line 3, column 11", ['"1" has no taxon']),
    (
        nexus("tree t = (1,2);", "begin taxa; dimensions ntax=2; taxlabels Homo sapiens B; end;"),
        "tree 1 (t), line 3, column 11",
        ["NTAX is 2", "space"],
    ),
    (nexus("translate 1 Homo sapiens;"), "line 3, column 13", ["'Homo sapiens'"]),
    (nexus("translate 1 A\n2 B;"), "line 4, column 1", ["missing comma"]),
    (nexus("translate 1 Hawks, eagles;"), "line 3, column 20", ["single quotes"]),
    (nexus("translate 1 ''; tree t = (1,B);"), "tree 1 (t), line 3, column 27", ["no name"]),
    (nexus("translate 1 A, 1 B;"), "line 3, column 16", ['"A" and "B"']),
    (nexus("tree a = (A,B)\ntree b = (C,D);"), "tree 1 (a), line 4, column 1", ["semicolon"]),
    (nexus("tree a (A,B);"), "tree 1, line 3, column 8", ['no "="']),
    (nexus("title x\ntree a = (A,B);"), "line 3, column 1", ["semicolon"]),
    (nexus("(A,B);"), "line 3, column 1", ["TREE name ="]),
    (nexus("tree a = (A,B);") + "(C,D);", "line 5, column 1", ["outside every block"]),
    (nexus("tree a = ('A',B);", "begin x; y 'z;\nend;\n"), "line 2, column 12", ["not closed"]),
    ("#NEXUS\nbegin trees; tree a =", "tree 1 (a), line 2, column 22", ["cut off"]),
    (nexml(NODES + EDGE), "tree 1, line 3, column 37", ['"y" has no parent']),
    (nexml(NODES + EDGE + EDGE), "tree 1, line 3, column 88", ["two parents"]),
    (nexml(NODES + NODES), "tree 1, line 3, column 59", ["two nodes"]),
    (nexml('<node id="r"/>' + EDGE), "tree 1, line 3, column 15", ["'x', which is not there"]),
    (nexml('<node id="r" otu="z"/>'), "tree 1, line 3, column 1", ['"z" is in no otus']),
    (nexml('<node id="r"/>'), "tree 1, line 3, column 1", ["no name"]),
    (
        nexml(NODES + EDGE + '<edge source="y" target="y"/>'),
        "tree 1, line 3, column 37",
        ["cycle"],
    ),
    (phyloxml("<clade><clade/></clade>"), "tree 1, line 2, column 8", ["no name"]),
    (phyloxml('<clade branch_length="0,1"/>'), "tree 1, line 2, column 1", ['"0,1"']),
    (phyloxml("<clade><name>A & B"), "tree 1, line 2, column 17", ["not well formed", "&amp;"]),
]


@pytest.mark.parametrize(("text", "place", "phrases"), ERRORS)
def test_errors(text, place, phrases):
    with pytest.raises(InputError) as error:
        parse_trees(text, "in.tre")
    assert str(error.value).startswith(f"in.tre, {place}: ")
    assert [phrase for phrase in phrases if phrase not in str(error.value)] == []


WARNINGS = [
    ("((A #1,B)$2,C:1 #1);", "((A,B),C)", r'line 1, column 5: "#1" after "A" .* PAML.*\n.* 2 more'),
    ("((A#1,B)#1,C);", "((A,B),C)", r'line 1, column 3: "#1" after "A" .* PAML'),
    ("(clone#1,clone#2);", "(clone#1,clone#2)", r'"clone#1" was read as a whole name'),
    ("('Homo\nsapiens',B);", "(Homo\nsapiens,B)", r"column 2: .*line break.*'Homo sapiens'"),
    ("((A,B)0,95,C);", "((A,B)0,95,C)", r"column 7: .*decimal comma, write 0.95"),
    ("(Aus_Smith,_1990,B);", "(Aus Smith, 1990,B)", r"two names.*'Aus Smith, 1990'"),
    ("([Clostridium]_innocuum,B);", "( innocuum,B)", r"column 2: .*'\[Clostridium\] innocuum'"),
    ("(g__[Ruminococcus],B);", "(g__,B)", r"write 'g__\[Ruminococcus\]'"),
    ("(‘A_a’,B);", "(‘A a’,B)", r"curly quotes .* write 'A a'"),
    ("2\n(A,B);", "(A,B)", r"announces 2 trees, but the file holds 1"),
    ("(A#1,B);", "(A,B)", r'"#1" after "A" .* PAML'),
    ("(A,B)\nDone\n", "(A,B)Done", r'"Done" on a later line'),
    (nexus("tree t = (9606,9598);"), "(9606,9598)", r'"9606" has no taxon.*read as a name'),
    ("#NEXUS\nbegin trees; tree t = (A,B);", "(A,B)", r"has no END.*cut off"),
    (
        nexml('<node id="r"/><node id="x" otu="a" root="true"/>' + EDGE),
        "(A)",
        r'"x" is marked as the root',
    ),
]


@pytest.mark.parametrize(("text", "reading", "pattern"), WARNINGS)
def test_one_warning_says_how_a_doubtful_form_was_read(text, reading, pattern):
    with pytest.warns(AncestralWarning, match=r"^in\.tre.*" + pattern) as warnings:
        assert outlines(text) == [reading]
    assert len(warnings) == 1


def zipped():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as folder:
        folder.writestr("a.tre", "(A,B);")
    return archive.getvalue()


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"", "empty"),
        (b" \r\n\n", "empty"),
        (b"[just a note]\n", "only comments"),
        (b">Homo (human, ref);\nACGT\n>Pan\nACGA\n", "FASTA"),
        (b" 2 4\nHomo      ACGT\nPan       ACGA\n", "PHYLIP alignment"),
        (b"#NEXUS\nbegin data; matrix a ACGT; end;", "NEXUS file with no TREE.*DATA"),
        (b"<!DOCTYPE html>\n<html><body>(A,B);</body></html>", "HTML"),
        (b'<?xml version="1.0"?><svg/>', 'root element "svg"'),
        (b"<phyloxml/>", "no tree element"),
        (b"{\\rtf1\\ansi (A,B);}", "RTF"),
        (zipped(), "ZIP"),
        (b"%PDF-1.4\n\xe2\xe3", "PDF"),
        (b'{"message": "ott9 was not found"}', "refusal.*ott9 was not found"),
        (b'{"tree1": {"nodeById": {}}}', "without the names of its tips"),
        (b"a.tre\nb.tre\n", "--list"),
        (b"order,family\nA,B\n", "table"),
        (b"Hello", 'plain text, and starts with "Hello"'),
    ],
)
def test_files_without_trees(content, kind, tmp_path):
    path = tmp_path / "in.tre"
    path.write_bytes(content)
    with pytest.raises(InputError, match=rf"in\.tre holds no tree: .*{kind}"):
        read_tree_file(path)
