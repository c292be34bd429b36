"""A faulty or outsized taxonomy is refused with its place and cause."""

import gzip
import subprocess
import sys

import pytest

from dendropy_ancestral import read_taxonomy
from dendropy_ancestral._base.errors import AncestralWarning, InputError, NotATreeError
from dendropy_ancestral._files import limits
from tests.taxonomies import samples
from tests.taxonomies.samples import names, read, save, workbook_files, zipped

NCBI = samples.ncbi_files()
IDS = "id,parent,name\n"
SHEET = [["Family", "Genus"], ["F", "G"]]
ENTITIES = '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]><a>&c;</a>'
OCCURRENCES = '<archive><core rowType="x/Occurrence"><id index="0"/></core></archive>'

FAULTS = [
    ("", "holds no taxonomy: it is empty"),
    (">seq\nACGT\n", "seems to be a FASTA file"),
    ("height,weight\n1,2\n", 'starts with "height,weight".* header names ranks'),
    (b"%PDF-1.4\n", "PDF"),
    ("Family,Genus\n", "holds no taxa"),
    ("Family,Genus,Family\nF,G,H\n", "line 1: columns 1 and 3 are both headed 'family'"),
    ("Family,Genus\nHawks, eagles,G\nF,H\n", "line 2, column 3: 'G' lies beyond the header"),
    ('Family,Genus\nF,G\n"F,H\nF,I\n', "line 3, character 1: the quote .* is not closed"),
    ("Feature ID;Taxon\na;k__B\nb;B;F\n", "line 3, column 3: 'F' lies beyond"),
    ("a\tk__B;p__F\na\tk__B;p__G\n", "line 2: the id 'a' is repeated from line 1"),
    (IDS + "1,,A\n2,1,B\n2,1,C\n", "line 4: the id '2' is repeated from line 3"),
    (IDS + "1,,A\n,1,B\n", "line 3: a taxon has no id"),
    (IDS + "1,,A\n2,1,\n", "line 3: a taxon has no name"),
    (IDS + "1,,A\n2,3,B\n3,2,C\n", "line 3: 'B' is its own ancestor"),
    ("(A,B);(C,D);", "holds 2 trees"),
    ("((A,B)X,A);", "the name 'A' is repeated"),
    ("((A,B)X,C;", "line 1, column 1"),
    ({}, "holds no taxonomy.* no files"),
    ({"a.csv": "", "b.csv": ""}, "but a.csv, b.csv"),
    ({"nodes.dmp": NCBI["nodes.dmp"]}, "put names.dmp beside it"),
    (NCBI | {"names.dmp": NCBI["names.dmp"].split("\n", 1)[1]}, "line 1: the taxon 1 has no"),
    (NCBI | {"nodes.dmp": "<html>"}, "nodes.dmp, line 1: expected rows"),
    (samples.ott_files() | {"forwards.tsv": "oops"}, "forwards.tsv, line 1: expected"),
    (zipped(NCBI)[:-30], "damaged or cut off"),
    (gzip.compress(samples.tarred(NCBI))[:-30], "cut off"),
    (samples.tarred(NCBI)[:1800], "damaged or cut off"),
    ({"meta.xml": OCCURRENCES}, "describes Occurrence rows"),
    ({"meta.xml": "<archive"}, "not well-formed XML"),
    ({"meta.xml": ENTITIES}, "meta.xml .*a document type"),
    (zipped({"xl/workbook.xml": "<a/>"}), "damaged workbook"),
    (zipped(workbook_files(SHEET) | {"xl/sharedStrings.xml": ENTITIES}), "damaged workbook"),
    (zipped(workbook_files(SHEET) | {"xl/sharedStrings.xml": "<a/>"}), "damaged workbook"),
]


@pytest.mark.parametrize(("content", "message"), FAULTS, ids=[message for _, message in FAULTS])
def test_faults(content, message, tmp_path):
    with pytest.raises(InputError, match=message) as error:
        read(tmp_path, content)
    assert str(error.value).startswith(str(tmp_path / "in"))


def test_what_is_no_path(tmp_path):
    with pytest.raises(InputError, match="there is no such file"):
        read_taxonomy(tmp_path / "absent")
    with pytest.raises(NotATreeError):
        read_taxonomy(7)


@pytest.mark.parametrize(
    ("text", "message", "expected"),
    [
        (IDS + "1,,A\n2,9,B\n", "line 3: the parent '9' is not in the table", "(A,B)"),
        ("Order,Family,Genus\nO,F,G\nO,Fe", 'line 3: the last row, "O,Fe", stops', "((G)F,Fe)O"),
    ],
)
def test_signs_of_a_cut_off_table(text, message, expected, tmp_path):
    with pytest.warns(AncestralWarning, match=message):
        assert names(read(tmp_path, text)) == expected


def test_a_part_of_a_table_may_name_the_parent_of_its_root(tmp_path):
    assert names(read(tmp_path, IDS + "2,1,A\n3,2,B\n")) == "(B)A"


@pytest.mark.parametrize("content", [NCBI, "a\t" + "k__B;" * 20, "Family,Genus\n" + "F,G\n" * 20])
def test_the_limit_on_nodes(content, monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "MAX_NODES", 15)
    with pytest.raises(InputError, match="more than the limit of 15 nodes"):
        read(tmp_path, content)


def test_too_many_lines_are_refused_before_any_is_read(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "MAX_NODES", 100_000)
    with pytest.raises(InputError, match="more than the limit of 100,000 lines"):
        read(tmp_path, IDS + "1,,A\n" * 100_000)


def test_the_limit_on_expansion_holds_for_an_archive_as_a_whole(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "ORDINARY_BYTES", 1_000_000)
    monkeypatch.setattr(limits, "MAX_EXPANSION", 2)
    padded = {name: text + "\n" * 400_000 for name, text in NCBI.items()}
    with pytest.raises(InputError, match="too large when decompressed"):
        read(tmp_path, zipped(padded))


CAPPED = """
import resource, sys
from dendropy_ancestral import InputError, read_taxonomy
resource.setrlimit(resource.RLIMIT_AS, (600 << 20,) * 2)
try:
    read_taxonomy(sys.argv[1])
except InputError as error:
    print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory cap")
def test_a_bomb_in_an_archive_is_refused_under_a_memory_cap(tmp_path):
    bomb = gzip.compress(b"1\t|\t1\t|\tclade\t|\n" * 600_000) * 500
    path = save(tmp_path, zipped({"nodes.dmp.gz": bomb, "names.dmp": NCBI["names.dmp"]}))
    run = subprocess.run([sys.executable, "-c", CAPPED, path], capture_output=True, text=True)
    assert "too large when decompressed" in run.stdout
    assert run.stderr == ""


def test_no_row_of_a_table_without_a_header_is_taken_for_one(tmp_path):
    rows = ["Genus,Accepted,Rosa", "Species,Accepted,Rosa canina", "Variety,Synonym,Rosa alba"]
    text = "".join(f"{at},{row},Rosaceae\n" for at, row in enumerate(rows, 1))
    taxonomy = read(tmp_path, text)
    assert "header=none" in taxonomy.columns
    assert "Rosa canina" in taxonomy
