"""A table gives the same taxonomy however it was saved."""

import csv
import io
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dendropy_ancestral._base.errors import AncestralWarning
from dendropy_ancestral._files.checklists.index import Nesting
from dendropy_ancestral._files.tables import archives, columns
from dendropy_ancestral._files.tables.cells import Splitter
from dendropy_ancestral._flat.arrays import IntMap
from tests.files.samples import examples
from tests.taxonomies import samples
from tests.taxonomies.samples import OUTLINE, TAXA, names, read

PLANT_ROWS = [["Asphodelaceae", "Aloë", "vera"], ["Poaceae", "Poa", "annua"]]
PLANTS = "(((Aloë vera)Aloë)Asphodelaceae,((Poa annua)Poa)Poaceae)"
LINEAGES = [["a", "k__B; p__F; g__Aloë; s__vera"], ["b", "k__B; p__F; g__; s__"]]
QIIME_ROWS = [["Feature ID", "Taxon", "Confidence"], *([*row, "0,9"] for row in LINEAGES)]
BACTERIA = "((((a)s__Aloë vera)g__Aloë,b)p__F)k__B"
#: Rows, whether the first is a header, and the outline.
TABLES = {
    "ranks": ([["Family", "Genus", "Species"], *PLANT_ROWS], True, PLANTS),
    "QIIME": (QIIME_ROWS, True, BACTERIA),
    "Greengenes": (LINEAGES, False, BACTERIA),
    "Darwin Core": (samples.darwin_rows(), True, OUTLINE),
    "Open Tree": ([["uid", "parent_uid", "name", "rank"], *TAXA], True, OUTLINE),
    "Open Tree without a header": (TAXA, False, OUTLINE),
}


def written(rows, separator="\t", end="\n", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=end, quoting=quoting).writerows(rows)
    return text.getvalue()


WAYS = {
    "commas": lambda rows: written(rows, ",", "\r\n").encode("utf-8-sig"),
    "semicolons": lambda rows: "sep=;\n" + written(rows, ";"),
    "all in quotes": lambda rows: written(rows, ",", "\r", csv.QUOTE_ALL),
    "UTF-16": lambda rows: written(rows, end="\r\n").encode("utf-16"),
    "no last line end": lambda rows: written(rows).rstrip("\n"),
    "empty rows": lambda rows: written([x for row in rows for x in ([], [""] * 3, row)], ","),
    "empty columns": lambda rows: written([[*row, "", ""] for row in rows], ","),
    "a title": lambda rows: written([["Family, genus and species (2024)"], [], *rows]),
    "a padded title": lambda rows: written([["Table S1", "", ""], *rows], ","),
    "comments": lambda rows: written([["# made by hand, 2024"], *rows, ["# end"]]),
    "a Markdown fence": lambda rows: f"```\n{written(rows)}```\n",
    "spaces": lambda rows: written([[f" {cell}\xa0" for cell in row] for row in rows], ","),
    "xlsx": lambda rows: samples.zipped(samples.workbook_files([["My taxa"], [], *rows])),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("table", TABLES)
def test_however_it_was_saved(table, way, tmp_path):
    rows, _, expected = TABLES[table]
    assert names(read(tmp_path, WAYS[way](rows))) == expected


@pytest.mark.parametrize("table", [name for name in TABLES if TABLES[name][1]])
@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_header_case_and_column_order(table, case, tmp_path):
    (header, *rows), _, expected = TABLES[table]
    rows = [row[::-1] for row in [list(map(case, header)), *rows]]
    assert names(read(tmp_path, written(rows))) == expected


@pytest.mark.parametrize("table", TABLES)
def test_cp1252(table, tmp_path):
    rows, _, expected = TABLES[table]
    with pytest.warns(AncestralWarning, match="cp1252"):
        assert names(read(tmp_path, written(rows).encode("cp1252"))) == expected


@pytest.mark.parametrize("separator", ["\t|\t", "|", " | ", "\t", ","])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_taxdump_however_it_was_saved(separator, encoding, tmp_path):
    files = {
        name: ("My copy\n\n" + text.replace("\t|\n", "\r\n").replace("\t|\t", separator))
        .replace('"', "")
        .encode(encoding)
        for name, text in samples.ncbi_files().items()
    }
    taxonomy = read(tmp_path, files)
    assert names(taxonomy) == OUTLINE
    assert "99" in taxonomy


@pytest.mark.filterwarnings("ignore:.*read as cp1252")
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_rows_across_the_pieces_of_a_file(encoding, monkeypatch, tmp_path):
    monkeypatch.setattr(archives, "_PIECE", 100)
    monkeypatch.setattr(columns, "_LONGEST_ROW", 40)
    species = [f"Poa sp. {number}" for number in range(200)] + ["Poa ë"]
    rows = [["Genus", "Notes", "Species"], *(["Poa", "a,\n\nb", name] for name in species)]
    tree = read(tmp_path, written(rows, ",", "\r\n").encode(encoding))._taxa.tree
    assert tree.labels == ["Poa", *species]
    assert tree.place(201) == "line 602"


CELLS = st.text('ab ,;"ë?\u2003\U0001f426', max_size=5)


@examples(200)
@given(st.lists(st.lists(CELLS, min_size=3, max_size=3), max_size=4), st.sampled_from(",;\t"))
def test_cells_are_split_as_the_csv_module_wrote_them(rows, separator):
    text = written(rows, separator)
    columns = Splitter("in", text, separator, '"').columns([2, -1, 0, 2], 3, len(text))
    wanted = [(row[2].strip(), "", row[0].strip(), row[2].strip()) for row in rows]
    assert list(zip(*columns, strict=True)) == [row for row in wanted if any(row)]


def test_the_integer_map_agrees_with_a_dictionary():
    rng, fast, slow = random.Random(1), IntMap(), {}
    for row in range(5000):
        key = rng.choice([row, -row, row << 16, rng.randrange(-(2**31), 2**31)])
        assert fast.get(key) == slow.get(key, -1)
        assert fast.setdefault(key, row) == slow.setdefault(key, row)
    assert {key: fast.get(key) for key in slow} == slow


def test_names_whose_hashes_collide_stay_apart():
    first = {}
    for number in range(1_000_000):
        name = f"taxon{number}"
        other = first.setdefault(hash(name) & 0x3FFFFFFF, name)
        if other != name:
            break
    nesting = Nesting()
    assert [nesting.child(-1, "", x) for x in (name, other, other.upper(), name)] == [0, 1, 1, 0]
