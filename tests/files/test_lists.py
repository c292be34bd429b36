"""Lists give the same result however they were saved."""

import pytest

from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._files.name_lists import read_name_list
from dendropy_ancestral._files.tree_lists import read_tree_list, read_weighted_list
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from tests.taxonomies.samples import workbook_files, zipped

FILES = ["trees/b, 2020.tre", "Aloë #1.tre"]


@pytest.fixture
def listing(tmp_path):
    (tmp_path / "trees").mkdir()
    for file in FILES:
        (tmp_path / file).write_text("(A,B);")

    def save(text, encoding="utf-8"):
        (tmp_path / "list.txt").write_bytes(text.format(*FILES).encode(encoding))
        return tmp_path / "list.txt"

    return save


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        "{}\n{}",
        "# best first\r\n\r\n  {}\xa0\r\n\t{}  # old\r\n",
        "\"{}\"\r'{}'\r",
        ".\\trees\\b, 2020.tre\nAloe\u0308 #1.tre",
        'sep=;\nFile;;\n"{}";;\n;;\n{};;\n',
        'My studies,\n,\nRank,Tree file\n1,"{}"\n2,{}\n',
        "path\tnote\n{}\tthe best\n{}\t\n",
        '"","x"\n"1","{}"\n"2","{}"\n',
        '"x"\n"1" "{}"\n"2" "{}"\n',
        "1. {}\n2. {}",
        "rank;file\n#N/A;{}\n2;{}",
    ],
)
def test_tree_lists(text, encoding, listing, tmp_path):
    assert read_tree_list(listing(text, encoding)) == [str(tmp_path / file) for file in FILES]


def test_a_title_without_a_header_is_mentioned(listing):
    with pytest.warns(AncestralWarning, match='line 1: "Bird studies, 2024" .* title'):
        assert len(read_tree_list(listing("Bird studies, 2024\n{}\n{}"))) == 2


def test_a_rank_column_does_not_reorder(listing, tmp_path):
    with pytest.warns(AncestralWarning, match="not in the order of their rank column"):
        assert read_tree_list(listing("rank;file\n2;{}\n1;{}"))[0] == str(tmp_path / FILES[0])


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ('file,Weight\n"{}",2\n# none\n{},0', [2, 0]),
        ("weight;file\n2,5;{}\n1e-1;{}", [2.5, 0.1]),
        ("file\tnote\n{}\t2\n{}\t3", [None, None]),
        ("{}\n{}", [None, None]),
    ],
)
def test_weights(text, weights, listing, tmp_path):
    files = [str(tmp_path / file) for file in FILES]
    assert read_weighted_list(listing(text)) == list(zip(files, weights, strict=True))


@pytest.mark.parametrize("weight", ["-1", "", "high", "nan", "inf", "1,000.5"])
def test_a_faulty_weight_matters_only_to_a_vote(weight, listing):
    path = listing("file\tweight\n{}\t1\n{}\t" + weight)
    assert len(read_tree_list(path)) == 2
    with pytest.raises(InputError, match=r"list\.txt, line 3: the weight .* 0 or more"):
        read_weighted_list(path)


def test_lists_in_a_workbook(listing, tmp_path):
    path = listing("")
    path.write_bytes(zipped(workbook_files([["file", "weight"], [FILES[0], "2"]])))
    assert read_weighted_list(path) == [(str(tmp_path / FILES[0]), 2)]
    path.write_bytes(zipped(workbook_files([], [["Taxon"], ["Hawks, eagles"]])))
    assert read_name_list(path) == ["Hawks, eagles"]


def test_a_tree_of_a_study(listing, tmp_path):
    (tmp_path / "ot_1.json").write_text("{}")
    assert read_tree_list(listing("ot_1@tree2.json")) == [str(tmp_path / "ot_1@tree2.json")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{}\n\ngone.tre", 'line 3: there is no file "gone.tre"'),
        ("my best.tre\n{}", 'line 1: there is no file "my best.tre"'),
        ("file\nsmith\n{}", 'line 2: there is no file "smith"'),
        ('rank,file\n1,smith et al\n2,"{}"', "line 2: there is no file"),
        ("Aloë #1\n{}", "line 1: there is no file"),
        ("file\ngone.tre", 'line 2: there is no file "gone.tre"'),
        ("{}\t{}", "line 1: .* several files"),
        ("# nothing\n", "names no tree file"),
        ("((A,B),C);", "seems to hold trees"),
    ],
)
def test_faulty_tree_lists(text, message, listing):
    with pytest.raises(InputError, match=r"list\.txt,? " + message):
        read_tree_list(listing(text))


@pytest.mark.parametrize(
    "text",
    [
        "Aus_bus\nHawks, eagles\nclone #3",
        "# unplaced\n\n Aus_bus  # a note\r\n'Hawks, eagles'\r\nclone #3\xa0\r\n",
        'Taxon name,,\nAus_bus,,\n,,\n"Hawks, eagles",,\nclone #3,,\n',
        "ott_id;NAME;note\n1;Aus_bus;\n2;Hawks, eagles;old\n3;clone #3;\n",
        "Aus_bus\tsure\nHawks, eagles\t\n7\tclone #3\n",
        '"","x"\n"1","Aus_bus"\n"2","Hawks, eagles"\n"3","clone #3"\n',
        '"x"\n"1" "Aus_bus"\n"2" "Hawks, eagles"\n"3" "clone #3"\n',
    ],
)
def test_name_lists(text, listing):
    assert read_name_list(listing(text, "utf-16")) == ["Aus_bus", "Hawks, eagles", "clone #3"]


@pytest.mark.parametrize("title", ["Unplaced:", "Taxa that may move", "Bird list\n\nott id"])
def test_a_title_above_names(title, listing):
    with pytest.warns(AncestralWarning, match="line 1: .* title"):
        assert read_name_list(listing(title + "\nott1\nott2")) == ["ott1", "ott2"]


def test_a_name_is_not_taken_for_a_title(listing):
    names = ["Bacteria incertae sedis", "Aus"]
    assert read_name_list(listing("\n".join(names))) == names
    assert read_name_list(listing("")) == []


def test_a_row_without_a_name(listing):
    with pytest.raises(InputError, match=r"line 2: .* no whole name in column 2"):
        read_name_list(listing("id,name\n7,"))


@pytest.mark.parametrize("text", ["{}\n{}", "rank;file\n1;{}\n2;{}"])
def test_listed_files_are_not_called_by_absolute_paths(text, listing, tmp_path, monkeypatch):
    def sources(path):
        return [read_tree_file(file)[0].source for file in read_tree_list(path)]

    assert sources(listing(text)) == FILES
    monkeypatch.chdir(tmp_path.parent)
    assert sources(f"{tmp_path.name}/list.txt") == [f"{tmp_path.name}/{file}" for file in FILES]
