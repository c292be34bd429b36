"""Rounds of review: decide in the page, save the table, and run the command again with it."""

import csv
import io

import pytest

from tests.report.syntheses import command

TAXONOMY = "((Quercus_alba,Quercus_rubra)Quercus,(Fagus_sylvatica,Fagus_crenata)Fagus,Zea_mays)All;"


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text), delimiter="\t"))


class Round:
    """One table's way out of the command and back in. All is done by keyboard, on a phone."""

    def __init__(self, reader, folder, section, kind, files, *arguments):
        self.reader, self.folder, self.section = reader, folder, f"#{section}-section"
        self.file, self.arguments = f"{kind}.tsv", arguments
        self.output = [f"--{kind.replace('_', '-')}", "table.tsv"]
        reader.resize(360)
        reader.visit(command(folder, files, *arguments, *self.output))
        assert reader.run("return document.documentElement.scrollWidth") <= 360
        assert self.save() == (folder / "table.tsv").read_bytes()

    @property
    def names(self):
        return self.reader.values(f"{self.section} tbody td:first-child")

    def box(self, name):
        return self.reader.all(f"{self.section} .decision input")[self.names.index(name)]

    def accept(self, name):
        self.box(name).send_keys("")
        self.reader.press("TAB")
        self.reader.press("ENTER")

    def correct(self, name, text):
        self.box(name).clear()
        self.box(name).send_keys(text)

    def save(self):
        return self.reader.saved(f"{self.section} .save", self.file)

    def run_again(self):
        """With the option that the page shows. Gives the rows of the new run's table."""
        (self.folder / self.file).write_bytes(self.save())
        option = self.reader.one(f"{self.section} .saving code").text.split()
        self.reader.visit(command(self.folder, {}, *self.arguments, *option, *self.output))
        return rows_of((self.folder / "table.tsv").read_text(encoding="utf-8"))

    @property
    def tree(self):
        return (self.folder / "out.tre").read_text()


def test_names(reader, tmp_path):
    study = "((('=1+1',Quercus_albaa),(Fagus_sylvatika,Fagus_crenataa)),Zea_mays);"
    files = {"t.tre": study, "taxa.tre": TAXONOMY}
    arguments = ["synthesize", "t.tre", "--taxonomy", "taxa.tre", "--match", "fuzzy"]
    names = Round(reader, tmp_path, "names", "name_changes", files, *arguments)
    assert names.names[-1] == "=1+1"
    assert all(reader.values("#names-section td.why")[:3])
    names.accept("Quercus albaa")
    names.accept("Fagus crenataa")
    reader.press("ENTER")  # which takes it back
    names.correct("=1+1", "Quercus rubra")
    assert reader.one("#names-section .save + [role=status]").text == "2 decisions"
    rows = {row["label"].replace("_", " "): row["change"] for row in names.run_again()}
    assert rows == {
        **dict.fromkeys(["'=1+1", "Quercus albaa"], "corrected"),
        **dict.fromkeys(["Fagus sylvatika", "Fagus crenataa"], "guess"),
    }
    assert "=1+1" not in names.tree


def test_roots(reader, tmp_path):
    files = {f"{n}.tre": f"({n}a,{n}b,({n}c,({n}d,{n}e)));" for n in "pqr"}
    arguments = ["synthesize", *files, "--reroot", "unrooted"]
    roots = Round(reader, tmp_path, "roots", "rootings", files, *arguments)
    before = rows_of((tmp_path / "table.tsv").read_text())
    roots.accept("p.tre")
    roots.box("q.tre").send_keys("")
    reader.press("TAB", "TAB")
    alternative = reader.driver.switch_to.active_element.text.removeprefix("or ")
    reader.press("ENTER")
    accepted, corrected, untouched = roots.run_again()
    assert (accepted["guess"], accepted["outgroup"]) == ("no", before[0]["outgroup"])
    assert (corrected["guess"], corrected["outgroup"]) == ("no", alternative)
    assert alternative != before[1]["outgroup"]
    assert untouched == before[2]
    assert roots.names[0] == "r.tre"


def test_moved_ages(reader, tmp_path):
    files = {
        "t.tre": "(((a,b)AB,c)In,d);",
        "young.tre": "((a:4,c:4):6,d:10);",
        "old.tre": "((a:6,b:6):4,d:10);",
    }
    arguments = ["synthesize", "t.tre", "--dates", "young.tre", "--dates", "old.tre"]
    ages = Round(reader, tmp_path, "ages", "moved_ages", files, *arguments)
    name = ages.names[0]
    ages.correct(name, "5.5")
    ages.run_again()
    assert f'){name}[&age=5.5,age_from="fixed"' in ages.tree
    ages = Round(reader, tmp_path, "ages", "moved_ages", files, *arguments)
    age = ages.box(name).get_attribute("value")
    ages.accept(name)
    ages.run_again()
    assert f'){name}[&age={float(age)},age_from="fixed"' in ages.tree


@pytest.mark.parametrize("arguments", [("synthesize", "--dates=t.tre"), ("place",)])
def test_placements(reader, tmp_path, arguments):
    files = {
        "t.tre": "((Quercus_alba:1,Quercus_rubra:1):4,(Fagus_sylvatica:3,Fagus_crenata:3):2);",
        "list.txt": 'Quercus alba\nFagus crenata\nQuercus nova\n@<i>Beech</i> "x"\n',
    }
    arguments = [*arguments, "t.tre", "--tips", "list.txt"]
    species = Round(reader, tmp_path, "species", "tip_placements", files, *arguments)
    assert species.names[:2] == ['@<i>Beech</i> "x"', "Quercus nova"]
    species.accept("Quercus nova")
    species.correct(species.names[0], "Fagus")
    rows = species.run_again()
    assert [(row["name"], row["taxon"]) for row in rows[2:]] == [
        ("Quercus nova", "Quercus"),
        ('\'@<i>Beech</i> "x"', "Fagus"),
    ]
    assert not reader.all("#species-section .decision .row button:not([hidden])")
    reader.find("beech")
    reader.press("LEFT")
    assert "Fagus" in reader.said
    assert not reader.all("i")


def test_a_correction_is_never_saved_as_a_formula(reader, tmp_path):
    files = {"t.tre": "((Quercus_alba,x),Zea_mays);", "taxa.tre": TAXONOMY}
    arguments = ["synthesize", "t.tre", "--taxonomy", "taxa.tre"]
    names = Round(reader, tmp_path, "names", "name_changes", files, *arguments)
    names.correct("x", ' =SUM("a")')
    assert rows_of(names.save().decode())[0]["taxa"] == '\'=SUM("a")'


def test_a_row_leads_to_its_node_and_the_node_back(reader, tmp_path):
    samples = ",".join(f"Zea_mays_V{number}" for number in range(20))
    files = {"t.tre": f"(({samples}),(Quercus_alba_K1,Fagus_crenata));", "taxa.tre": TAXONOMY}
    arguments = ["synthesize", "t.tre", "--taxonomy", "taxa.tre", "--merge-samples"]
    reader.visit(command(tmp_path, files, *arguments))
    reader.find("Quercus alba")
    reader.one("#details .rows button").send_keys(" ")
    box = reader.driver.switch_to.active_element
    assert box.accessible_name.replace("_", " ") == "Taxon of Quercus alba K1"
    reader.find("All")
    box.find_element("xpath", "ancestor::tr//button").send_keys(" ")
    assert reader.said == "Quercus alba"
    assert reader.driver.switch_to.active_element.aria_role == "tree"
