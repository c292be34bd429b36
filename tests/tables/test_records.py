"""A layout finds a table's header, and gives its cells as text, numbers and flags."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.records import records_table
from dendropy_ancestral._files.tables.columns import find_columns
from dendropy_ancestral._files.tables.reading import parse_table, table_of
from tests.files.samples import examples

LAYOUT = {"taxon": r"taxon\d* name", "age": "age(?:ma)? mean", "stem": "stem"}


def columns_of(text):
    return find_columns(parse_table(text, "in"), LAYOUT, "age")


def test_roles_are_found_below_a_title_surest_first():
    columns = columns_of("Ages of cats\n\nMean;Name;Age (Ma);Taxon 1\n1;Cats;2,5 Ma;Felis\n")
    assert columns.at == {"age": [2, 0], "taxon": [3, 1]}
    assert [row.text for row in columns.titles] == ["Ages of cats"]
    (record,) = columns
    assert (record.number("age", "ma"), record.text("taxon")) == (2.5, "Felis")
    assert (record.flag("stem"), record.place) == (None, "in, line 4")


@pytest.mark.parametrize(
    "text", ["taxon,mass\nFelis,3\n", "taxon1,5\ntaxon2,7\n", "Felis,3\nLynx,age\n", ""]
)
def test_what_is_no_header(text):
    assert columns_of(text) is None


def test_cells_that_are_numbered_as_their_column_is_are_no_headings():
    assert find_columns(parse_table("taxon1,5\ntaxon2,7\n", "in"), LAYOUT, "taxon") is None


def test_a_repeated_header_and_blank_values():
    columns = columns_of("taxon,age,stem\nNA,-,TRUE\ntaxon,age,stem\nLynx,1e1,no\n")
    found = [(x.text("taxon"), x.number("age"), x.flag("stem")) for x in columns]
    assert found == [("", None, True), ("Lynx", 10, False)]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Lynx,old", "'old' is not a number"),
        ("Lynx,inf", "'inf' is not a number"),
        ('Lynx,"1,500"', "may be 1500 or 1.500"),
        ("Lynx,12,5", "If its age is 12.5"),
    ],
)
def test_faulty_numbers(row, message):
    (record,) = columns_of(f"taxon,age\n{row}\n")
    with pytest.raises(InputError, match=f"in, line 2: .*{message}"):
        record.number("age")


def test_a_faulty_flag_in_memory():
    (record,) = find_columns(table_of([["age", "stem"], [3, "perhaps"]], "dates"), LAYOUT)
    with pytest.raises(InputError, match="dates, item 2: stem must be yes or no"):
        record.flag("stem")


PIECES = st.sampled_from([*"a =+-@#'\"`\u2018\u2019,;|", "12", ".0", "```"])
TEXTS = st.lists(PIECES, min_size=1, max_size=4).map("".join).map(str.strip).filter(bool)


@examples(200)
@given(TEXTS, TEXTS)
def test_what_the_package_writes_is_read_back(one, other):
    text = records_table(["label", "taxon"], [(one, other)])
    assert [row.cells for row in parse_table(text, "in").rows] == [["label", "taxon"], [one, other]]


def test_a_numbered_first_row_is_no_short_header():
    rows = parse_table("1,Mus\n2,Homo,Pan\n", "in").rows
    assert [row.cells for row in rows] == [["1", "Mus", ""], ["2", "Homo", "Pan"]]
