"""The table of name changes goes out and comes back."""

import csv
import io
import random
from pathlib import Path

import pytest

from dendropy_ancestral._cli.main import main
from tests.matching.kingdoms import LINEAGES
from tests.support import literal_trees
from tests.support.generators import random_tree
from tests.support.shared import shared_data

ROWS = [line.split(";")[1:5] for line in LINEAGES.splitlines()[:22]]
NAMES = [*(row[2] for row in ROWS[:10]), "Mus musculus domesticus", "Morus", "Apus apus", "=x"]
FORMS = ["{}", "{}", "{} AB1", "{} 2", "{} sp.", "{} L.", "{}s", "{}a 7"]


@pytest.fixture
def synthesize(tmp_path, monkeypatch, capsys):
    """Gives the tree and the table of name changes."""
    monkeypatch.chdir(tmp_path)
    Path("taxa.csv").write_text("family,genus,species\n" + "\n".join(",".join(r[:3]) for r in ROWS))

    def run(*options, table=None, inputs=("in.tre", "--taxonomy", "taxa.csv")):
        if table:
            Path("back.tsv").write_text(table, "utf-8")
            options += ("--names", "back.tsv")
        status = main(["synthesize", *map(str, inputs), "--name-changes", "out.tsv", *options])
        tree, said = capsys.readouterr()
        assert status == 0, said
        return tree, Path("out.tsv").read_text("utf-8")

    return run


def rows_of(table):
    return list(csv.DictReader(io.StringIO(table), delimiter="\t"))


def edited(table, position, **cells):
    rows, text = rows_of(table), io.StringIO()
    rows[position] |= cells
    writer = csv.DictWriter(text, rows[0], delimiter="\t")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def random_studies(rng):
    text = ""
    for _ in range(3):
        labels = {rng.choice(FORMS).format(rng.choice(NAMES)) for _ in range(7)} | {"Homo"}
        marks = [f"t{at}x" for at in range(len(labels))]
        tree = literal_trees.newick(random_tree(rng, marks))
        for mark, label in zip(marks, sorted(labels), strict=True):
            tree = tree.replace(mark, f"'{label}'")
        text += tree + "\n"
    return text


@pytest.mark.parametrize("merge", [(), ("--merge-samples",)])
@pytest.mark.parametrize("match", ["auto", "fuzzy"])
def test_a_table_changes_only_the_row_that_was_edited(match, merge, synthesize):
    rng, options = random.Random(match), ("--match", match, *merge)
    for _ in range(5):
        Path("in.tre").write_text(random_studies(rng))
        first = _, table = synthesize(*options)
        assert synthesize(*options, table=table) == first
        before = rows_of(table)
        assert all(row["reason"] for row in before if row["change"] == "guess")

        position = rng.randrange(len(before))
        taxon = rng.choice(["Rosa canina", ""]) if before[position]["taxa"] else "Rosa canina"
        second = _, table = synthesize(*options, table=edited(table, position, taxa=taxon))
        (row,) = [row for row in rows_of(table) if row["reason"] == "your correction"]
        assert (row["tree"], row["label"]) == (before[position]["tree"], before[position]["label"])
        assert row["taxa"] == taxon
        assert synthesize(*options, table=table) == second  # which keeps the correction


def test_a_guess_stays_one_until_it_is_accepted(synthesize):
    Path("in.tre").write_text("((Mus_spretas,Mus_musculus),Homo_sapiens);")
    tree, table = synthesize("--match", "fuzzy")
    assert [(row["change"], row["taxa"], row["alternatives"]) for row in rows_of(table)] == [
        ("guess", "Mus spretus", "Mus (genus in Muridae)")
    ]
    for change in ("guess", "corrected"):
        for match in ("auto", "fuzzy"):
            again = synthesize("--match", match, table=edited(table, 0, change=change))
            assert (again[0], rows_of(again[1])[0]["change"]) == (tree, change)
    tree, _ = synthesize("--match", "fuzzy", table=edited(table, 0, taxa="Mus (genus in Muridae)"))
    assert "Mus_spretas" in tree


def test_a_table_with_no_checksums_and_absolute_paths_still_corrects(synthesize):
    Path("in.tre").write_text("(x,Homo,Ia_io);(x,Homo,Ia_io);")
    table = "tree\tsource\tlabel\tchange\ttaxa\tleft_out\n" + "".join(
        f"{tree}\t/home/me/in.tre, tree {tree}\tx\tnot found\t{taxon}\tno\n"
        for tree, taxon in enumerate(["Mus spretus", "Sula sula"], 1)
    )
    rows = rows_of(synthesize(table=table)[1])
    assert [row["taxa"] for row in rows] == ["Mus spretus", "Sula sula"]


def test_the_birds_come_back_unchanged(synthesize):
    inputs = ["--list", shared_data("aves/raw/ranking.txt"), "--taxonomy", shared_data("aves/ott")]
    options = "--match", "fuzzy", "--merge-samples", "--used-only"
    first = synthesize(*options, inputs=inputs)
    assert synthesize(*options, inputs=inputs, table=first[1]) == first
