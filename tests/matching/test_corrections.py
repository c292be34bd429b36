"""The user has the last word on names."""

import csv
from pathlib import Path

import pytest

from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._cli.main import main
from dendropy_ancestral._files.corrections import read_corrections
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.merging import without_taxonomy
from dendropy_ancestral._matching.overruling import GivenNames
from dendropy_ancestral._matching.rules import MatchRules
from tests.matching.kingdoms import above, kingdoms, quietly_matched, tips_of, trees_in
from tests.taxonomies import samples
from tests.taxonomies.samples import changes

STUDIES = """\
((Sula_sula_1,Sula_sula),(Corvus_pica,Morus),Sulla_sula,'=cmd',Drosophila_hidei_7);
((Morus,Ficus_carica),Ficus_sp.,Apus_apus_1,Apus_apus_2);
(Morus,Drosophila_hydei);
"""


@pytest.fixture
def synthesize(tmp_path, monkeypatch, capsys):
    """Gives the tree, and leaves the name changes in a file."""
    monkeypatch.chdir(tmp_path)
    taxonomy = samples.save(tmp_path, samples.ncbi_files())
    Path("in.tre").write_text(STUDIES)

    def run(*options):
        job = ["synthesize", "in.tre", "--taxonomy", str(taxonomy), "--name-changes", "out.tsv"]
        status = main([*job, *options])
        tree, said = capsys.readouterr()
        assert status == 0, said
        return tree

    return run


def edit(change, delimiter="\t", encoding="utf-8"):
    with open("out.tsv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    with open("names.txt", "w", encoding=encoding, newline="") as file:
        table = csv.DictWriter(file, rows[0], delimiter=delimiter)
        table.writeheader()
        table.writerows(row | change(row) for row in rows)


@pytest.mark.parametrize("merge", [[], ["--merge-samples"]])
@pytest.mark.parametrize("match", ["auto", "fuzzy"])
def test_an_unedited_table_changes_nothing(match, merge, synthesize):
    tree = synthesize("--match", match, *merge)
    edit(lambda row: {})
    assert synthesize("--match", match, *merge, "--names", "names.txt") == tree


def test_a_table_of_guesses_makes_them_final(synthesize):
    tree = synthesize("--match", "fuzzy")
    edit(lambda row: {})
    assert synthesize() != tree == synthesize("--names", "names.txt")


@pytest.mark.parametrize("saving", [("\t", "utf-16"), (";", "utf-8-sig"), (",", "utf-8")])
def test_an_edited_table(saving, synthesize):
    synthesize()
    assert "\tSula sula?\t" in Path("out.tsv").read_text()

    def change(row):
        if row["change"] == "ambiguous":
            return {"taxa": row["taxa"].split("; ")[1]}
        return {"'=cmd": {"taxa": "Aloë vera"}, "Ficus sp.": {"taxa": ""}}.get(row["label"], {})

    edit(change, *saving)
    synthesize("--names", "names.txt")
    rows = [line.split("\t") for line in Path("out.tsv").read_text("utf-8").splitlines()]
    found = {(tree, label): (change, taxa) for tree, _, label, change, taxa, *_ in rows}
    assert found["1", "'=cmd"] == ("corrected", "Aloë vera")
    assert found["2", "Ficus sp."][0] == "not found"
    assert [found[tree, "Morus"][1] for tree in "123"] == ["Morus_ncbi3", *["Morus_ncbi8"] * 2]


@pytest.mark.parametrize(
    "text",
    [
        "a b,Mus musculus\nc,\n",
        "label\ttaxon\na b\tMus musculus\nc\tNA\n",
        "My corrections\n\nNote;Accepted name;Old name\nsure;Mus musculus;a b\n;;c\n",
        "name,species\na b,Mus musculus\na b,Mus_musculus\nc,\n",
    ],
)
def test_two_columns(text, tmp_path):
    (tmp_path / "names.csv").write_text(text)
    corrections = read_corrections(tmp_path / "names.csv")
    assert corrections in [{"a b": name, "c": ""} for name in ("Mus musculus", "Mus_musculus")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a\nb\n", "line 1: found one column"),
        ("tree,change,taxa\n1,sample,Mus\n", "line 1: found 3 columns"),
        ("a,b,c\nd,e,f\n", "line 1: found 3 columns.*'label' and 'taxon'"),
        ("a,Mus\nb,Mus\nA,Homo\n", "line 3: 'A' is given the taxon 'Homo', but 'Mus' in line 1"),
        ("a,Mus\n,Homo\n", "line 2: the taxon 'Homo' has no label"),
    ],
)
def test_bad_corrections(text, message, tmp_path):
    (tmp_path / "names.csv").write_text(text)
    with pytest.raises(InputError, match=f"names.csv, {message}"):
        read_corrections(tmp_path / "names.csv")


def test_an_empty_file_of_corrections(tmp_path):
    (tmp_path / "names.csv").write_text("")
    with pytest.raises(InputError, match=r"names\.csv is empty"):
        read_corrections(tmp_path / "names.csv")


@pytest.mark.parametrize("match", ["exact", "auto", "fuzzy"])
@pytest.mark.parametrize(
    ("label", "name", "tip", "taxon"),
    [
        ("t1", "Mus musculus", "Mus musculus", "Mus"),
        ("Mus_spretus", "Epimys rattus", "Rattus rattus", "Rattus"),
        ("Mus_spretus_AB1", "Mus musculus", "Mus spretus AB1", "Mus musculus"),
        ("OTU1", "Rattus", "OTU1", "Rattus"),
        ("rats", "Rattus", "Rattus", "Muridae"),
        ("Muss_novus", "Mus novus", "Mus novus", "Mus"),
    ],
)
def test_a_correction_overrules_all_matching(label, name, tip, taxon, match):
    matched = quietly_matched(f"({label},Homo_sapiens);", match=match, names={label: name})
    assert (tips_of(matched.trees[0])[0], above(matched, tip)) == (tip, taxon)
    assert matched.name_changes[0].change == "corrected"


def test_two_labels_corrected_to_one_species_are_its_samples():
    matched = quietly_matched("(a,b,Homo);", names=dict.fromkeys("ab", "Mus spretus"))
    assert above(matched, "a") == above(matched, "b") == "Mus spretus"


def test_a_blank_takes_a_name_from_its_taxon():
    matched = quietly_matched("(Mus_spretus,Homo);", match="fuzzy", names={"Mus spretus": ""})
    assert changes(matched)[0][:2] == ("Mus spretus", "not found")
    assert "Mus spretus" not in matched.taxonomy.labels


def test_a_name_that_only_another_tree_has():
    matched = quietly_matched("(Apus_apos,Homo);(Apus_apus,Mus);", names={"Apus apos": "Apus apus"})
    assert [tips_of(tree)[0] for tree in matched.trees] == ["Apus apus"] * 2


def test_a_name_that_nothing_has():
    with pytest.raises(
        InputError, match=r"give 'a' the taxon 'Hono sapiens'.*did you mean 'Homo s"
    ):
        quietly_matched("(a,Mus);", names={"a": "Hono sapiens"})
    with pytest.warns(AncestralWarning, match=r"lacks 1 name of the corrections.*'Homo sapient'"):
        Matcher(kingdoms(), MatchRules(names={"a": "Homo sapient"})).match(trees_in("(a,Mus);"))


def test_a_label_that_no_tree_has():
    with pytest.warns(AncestralWarning, match=r"no tree has 1 label of the corrections.*: 'c'"):
        GivenNames({"A": "Mus", "c": "Homo"}).warn_of_unused(trees_in("(a,b);"))


def test_with_no_taxonomy():
    (tree,), listed = without_taxonomy(trees_in("(a,b);"), MatchRules(names={"a": "c", "b": ""}))
    assert (tips_of(tree), [change.change for change in listed]) == (["c", "b"], ["corrected"])
    with pytest.raises(InputError, match=r"'b' is repeated, as 'a'.*--merge-samples"):
        without_taxonomy(trees_in("(a,b);"), MatchRules(names={"a": "b"}))
