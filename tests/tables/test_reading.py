"""A small table or list gives the same cells however it was saved."""

import gzip

import pytest

from dendropy_ancestral._base.errors import AncestralWarning
from dendropy_ancestral._files.tables.reading import read_table
from tests.taxonomies.samples import save, workbook_files, zipped

AGES = [["taxon", "age"], ["Hawks, eagles", "12"], ["Aloë", "3"]]


def cells(folder, content):
    return [row.cells for row in read_table(save(folder, content)).rows]


@pytest.mark.parametrize(
    "content",
    [
        'taxon,age\n"Hawks, eagles",12.0\nAloë,3',
        "sep=;\r\ntaxon;age;;\r\n;;;\r\nHawks, eagles;12;;\r\nAloë;3;;\r\n".encode("utf-8-sig"),
        "# ages, in Ma\n\ntaxon\tage\n'Hawks, eagles'\t12 # old\n Aloë\xa0\t3\n".encode("utf-16"),
        '"","taxon","age"\n"1","Hawks, eagles",12\n"2","Aloë",3\n',
        '"taxon" "age"\n"1" "Hawks, eagles" 12\n"2" "Aloë" 3\n',
        "| taxon | age |\n| Hawks, eagles | 12 |\n| Aloë | 3 |\n",
        'taxon, age\n"Hawks, eagles", 12\nAloë, 3\n',
        gzip.compress("taxon\tage\nHawks, eagles\t12\nAloë\t3\n".encode(), mtime=0),
        zipped(workbook_files([], [[], *(["", *row] for row in AGES)])),
    ],
    ids=range(9),
)
def test_tables(content, tmp_path):
    assert cells(tmp_path, content) == AGES


@pytest.mark.parametrize(
    "names",
    [
        ["Aus bus", "Hawks, eagles", "clone #3"],
        ["Panthera leo (Linnaeus, 1758)", "Felis catus Linnaeus, 1758"],
        ["gi|123|Mus musculus", "gi|124|Mus spretus"],
        [],
    ],
)
def test_lists_are_not_split(names, tmp_path):
    assert cells(tmp_path, "\n".join(names)) == [[name] for name in names]


def test_decimal_commas_and_lines(tmp_path):
    sheet = read_table(save(tmp_path, "Felidae;12,5\n\nCanidae;7,25\n"))
    assert sheet.rows == [(1, ["Felidae", "12,5"]), (3, ["Canidae", "7,25"])]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x\n1 Aus bus\n2 Cus_dus\n", ["x", "Aus bus", "Cus_dus"]),
        ("species\n7 Aus bus\n3 Cus dus\n", ["species", "Aus bus", "Cus dus"]),
        ("1 Aus bus\n2 Cus dus\n", ["Aus bus", "Cus dus"]),
        ("12 Felidae\n30 Carnivora\n", ["12 Felidae", "30 Carnivora"]),
        ("age taxon\n1 Felidae\n2 Carnivora\n", ["age taxon", "1 Felidae", "2 Carnivora"]),
    ],
)
def test_row_numbers_without_quotes(text, expected, tmp_path):
    assert cells(tmp_path, text) == [[cell] for cell in expected]


def test_the_first_sheet_of_several(tmp_path):
    with pytest.warns(AncestralWarning, match="Tab1 was read, and not Tab2"):
        assert cells(tmp_path, zipped(workbook_files(AGES, [["notes"]]))) == AGES
