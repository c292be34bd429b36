"""A list of species is read as its author meant it, from a file or from Python."""

from collections import namedtuple

import dendropy
import pytest

from dendropy_ancestral import AncestralWarning, InputError
from dendropy_ancestral._files.species_lists import read_species, species_from

NAMES = ["Acer rubrum", "Quercus alba", "Zea mays"]
FAMILIES = ["Sapindaceae", "Fagaceae", "Poaceae"]


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "list.csv").write_text(text, encoding=encoding)
        return read_species(tmp_path / "list.csv")

    return read


def table(header, row):
    lines = [
        row.format(name=name, genus=genus, epithet=epithet, family=family, n=n)
        for n, (name, family) in enumerate(zip(NAMES, FAMILIES, strict=True), 1)
        for genus, epithet in [name.split()]
    ]
    return "\n".join([header] * bool(header) + lines) + "\n"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "{name}"),
        ("", "{n}. {name}"),
        ("", "{n},{name}"),
        ("", "{genus}\xa0{epithet}"),
        ("", ">{name}\nACGT"),
        ("x", "{n} {name}"),
        ("name\tplaced_by\ttaxon", "{name}\ttrees\tPoa annua"),
        ("", "{genus}\t{epithet}"),
        ("Species", "{name}"),
        ("Species list", "{name}"),
        ("Species list\nspecies,count", "{name},{n}"),
        ('"","x"', '"{n}","{name}"'),
        (",0", "{n},{name}"),
        ("plot,tip_label,height", "A,{name},1.{n}"),
        ("Name,Species", "Red maple,{name}"),
        ("Species,Scientific name", "Red maple,{name}"),
        ("sample,Genus,Species", "S{n},{genus},{epithet}"),
        ("species,Body mass,Wing length", "{name},{n},{n}"),
        ("species,genus,family,species.relative,genus.relative", "{name},,NA,,"),
    ],
)
def test_the_names_are_found(read, header, row):
    assert [wanted.name for wanted in read(table(header, row))] == NAMES


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("species,genus,family", "{name},{genus},{family}"),
        ("Familie;Gattung;Art", "{family};{genus};{epithet}"),
        ("Trees of plot 4,,\nplant,genus,family", "{name},{genus},{family}"),
        ("species genus family", "{genus}_{epithet} {genus} {family}"),
        ("", "{family}\t{genus}\t{name}"),
        ("", "{family}/{genus}/{genus}_{epithet}"),
    ],
)
def test_genera_and_families_are_found(read, header, row):
    rows = [(w.name.replace("_", " "), w.genus, w.family) for w in read(table(header, row))]
    assert rows == [(n, n.split()[0], f) for n, f in zip(NAMES, FAMILIES, strict=True)]


@pytest.mark.parametrize(
    "text", ["{}, {}, {}\n", "site,{},{},{}\nA,1,0,2\nB,0,0,NA\n", ",{},{},{}\nA,1,0,2.5\n"]
)
def test_names_may_run_along_a_line(read, text):
    assert [wanted.name for wanted in read(text.format(*NAMES))] == NAMES


def test_spellings_are_kept(read):
    names = ["acer_rubrum", "Mus musculus Linnaeus, 1758", "Mentha × piperita", "Carex sp. 2"]
    assert [wanted.name for wanted in read("\n".join(names), "utf-16")] == names


def test_relatives_are_read(read):
    (row,) = read("species,genus,family,species.relative,genus.relative\nA b,A,unknown,A c,D\n")
    assert row[:6] == ("A b", "A", "", "A c", "D", "line 2")


def test_every_rank_is_read_lowest_first(read):
    (row,) = read("class,order,family,subfamily,tribe,species\nC,O,F,S,T,Acer rubrum\n")
    assert row.below_family == (("tribe", "T"), ("subfamily", "S"))
    assert row.above_family == (("order", "O"), ("class", "C"))


def test_old_family_names_need_no_header(read):
    assert read("Aster amellus,Compositae\nPoa annua,Gramineae\n")[0].family == "Compositae"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            table("Species of my plot", "{name}"),
            "line 1: .Species of my plot. was taken for a title",
        ),
        (table("Plant,Height", "{name},{n}"), "'Plant, Height' was taken for a header"),
        (table("", "{name}") + "acer_rubrum\n", r"1 repeat.*'acer_rubrum' \(line 4\)"),
        (table("species,n", "{name},1") + "NA,3\n", "1 row with no species: line 5"),
        (table("", "{name},Red maple"), "taken from column 1"),
    ],
)
def test_what_is_skipped_or_guessed_is_told(read, text, message):
    with pytest.warns(AncestralWarning, match=message):
        assert [wanted.name for wanted in read(text)] == NAMES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "names no species"),
        ("species,genus\n", "names no species"),
        ("((a,b),c);", "holds a tree"),
        ("A1,B1\nA2,B2\n", "line 1: no column of A1, B1 is plainly the species"),
    ],
)
def test_what_is_no_list_is_refused(read, text, message):
    with pytest.raises(InputError, match=f"list.csv.*{message}"):
        read(text)


class Frame:
    columns = ("Species", "Family")

    def to_dict(self, orient):
        assert orient == "records"
        return [{"Species": "Zea mays", "Family": "Poaceae", "Genus": float("nan")}]


@pytest.mark.parametrize(
    "items",
    [
        [("Zea mays", None, "Poaceae")],
        [{"scientificName": "Zea mays", "family": "Poaceae", "mass": 3}],
        [namedtuple("Row", "family species")("Poaceae", "Zea mays")],
        {"species": ["Zea mays"], "family": ["Poaceae"]},
        {"Zea mays": "Poaceae"},
        Frame(),
    ],
)
def test_rows_in_python(items):
    assert [row[:3] for row in species_from(items)] == [("Zea mays", "", "Poaceae")]


def test_names_in_python():
    tree = dendropy.Tree.get(data="(Acer_rubrum,Quercus_alba,Zea_mays);", schema="newick")
    for items in (
        iter(NAMES),
        set(NAMES),
        dict.fromkeys(NAMES, 1.5),
        tree.taxon_namespace,
        tree.leaf_nodes(),
    ):
        assert [row.name for row in species_from(items)] == NAMES


def test_an_item_that_is_no_species_is_named():
    with pytest.raises(TypeError, match=r"item 2: \{'mass': 3\} is no species"):
        species_from(["Zea mays", {"mass": 3}])
