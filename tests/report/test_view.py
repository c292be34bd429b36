"""The tree in view: clicks, the search, the address, pictures and paper."""

import csv
import random
import shutil
import struct
import subprocess
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from benchmarks.megatree import write_job
from dendropy_ancestral._report import excerpt
from tests.report.syntheses import SMALL, amniotes, command, data_of, synthesis_of
from tests.support.browser import pdf_of

SVG = "{http://www.w3.org/2000/svg}"
CHRONOGRAM = "(((a:2,b:2)AB:4,c:6)In:4,d:10)All;"
AGES = {"AB": 2, "In": 6, "All": 10}
OAKS = "((Quercus_alba:10,Quercus_rubra:10):40,(Fagus_sylvatica:30,Castanea_sativa:30):20);"
CHECKLIST = """taxonID,parentNameUsageID,acceptedNameUsageID,scientificName,taxonRank
1,,,Fagaceae,family
2,1,,Quercus,genus
3,2,,Quercus alba,species
4,2,,Quercus rubra,species
5,,4,Quercus borealis,species
6,1,,Fagus sylvatica,species
7,1,,Castanea sativa,species
"""
_CENTRES = """return [...document.querySelectorAll(arguments[0])].map((shape) => {
  const { x, y, width, height } = shape.getBoundingClientRect();
  const label = shape.closest("[role=treeitem]")?.getAttribute("aria-label");
  return { text: label ?? shape.textContent, x: x + width / 2, y: y + height / 2, width };
});"""


def centres(reader, selector):
    return reader.run(_CENTRES, selector)


def age_at(x, ticks):
    """The age that a reader takes from an axis, whose `ticks` are ages and their places."""
    oldest = max(ticks)
    return oldest * (ticks[0] - x) / (ticks[0] - ticks[oldest])


def ticks_on_screen(reader):
    return {float(tick["text"]): tick["x"] for tick in centres(reader, "#axis text:not(.unit)")}


def dated_report(folder, newick, *options):
    return command(folder, {"t.tre": newick}, "synthesize", "t.tre", "--dates", "t.tre", *options)


def chronogram(rng, tips, step):
    """A random dated tree, whose nodes are up to `step` apart."""
    clades = [(f"t{tip}", 0) for tip in range(tips)]
    while len(clades) > 1:
        pair = [clades.pop(rng.randrange(len(clades))) for _ in "ab"]
        age = max(age for _, age in pair) + rng.uniform(step / 2, step)
        clades.append((f"({','.join(f'{text}:{age - own}' for text, own in pair)})", age))
    return clades[0]


def printed(reader, folder):
    """For each page of the report on paper, its words and their left and right ends."""
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not on PATH")
    (folder / "page.pdf").write_bytes(pdf_of(reader.driver))
    subprocess.run(["pdftotext", "-bbox", folder / "page.pdf", folder / "page.xml"], check=True)
    pages = ElementTree.parse(folder / "page.xml").iterfind(".//{*}page")
    ends = ("xMin", "xMax", "yMin")
    return [[(word.text, *(float(word.get(end)) for end in ends)) for word in p] for p in pages]


def ticks_on_paper(words):
    """The numbers before the axis's title, on its line."""
    _, title, _, line = next(word for word in words if word[0] == "present")
    beside = [word for word in words if abs(word[3] - line) < 1 and word[0][0].isdigit()]
    return {float(text): (left + right) / 2 for text, left, right, _ in beside if left < title}


@pytest.mark.parametrize("width", [1400, 360])
def test_a_node_stands_at_its_age_on_screen_and_on_paper(reader, tmp_path, width):
    reader.resize(width)
    reader.visit(dated_report(tmp_path, CHRONOGRAM))
    ticks = ticks_on_screen(reader)
    nodes = centres(reader, "#tree .glyph")
    ages = {node["text"].split(",")[0]: age_at(node["x"], ticks) for node in nodes}
    assert ages == pytest.approx(AGES, abs=0.05)
    words = next(page for page in printed(reader, tmp_path) if any("present" in w for w in page))
    ticks = ticks_on_paper(words)
    for name in ("AB", "In"):  # a clade's name ends just before its node
        right = next(word[2] for word in words if word[0] == name)
        assert 0 < age_at(right, ticks) - AGES[name] < 0.2
    assert reader.one("#tree").is_displayed()


def test_500_species_print_on_sheets_that_each_have_the_axis(reader, tmp_path):
    newick, _ = chronogram(random.Random(1), 500, 5)
    names = [f"t{tip}" for tip in range(500)]
    (tmp_path / "list.txt").write_text("\n".join(names))
    reader.visit(dated_report(tmp_path, f"{newick};", "--tips", "list.txt"))
    pages = printed(reader, tmp_path)
    sheets = [at for at, page in enumerate(pages) if any("present" in word for word in page)]
    found = []
    for words in map(pages.__getitem__, sheets):
        present = ticks_on_paper(words)[0]
        tips = [word for word in words if word[0] in names and 0 < word[1] - present < 8]
        found += [word[0] for word in tips]
        tables = [word[3] for word in words if word[0] == "Placements"]
        assert all(top > max(word[3] for word in tips) for top in tables)
    assert sorted(found) == sorted(names)
    assert not any(word[0] == "Placements" for page in pages[: sheets[-1]] for word in page)


def test_a_click_on_the_centre_of_a_node_selects_that_node(reader, tmp_path):
    # On the scale of the root, the nodes of this clade are a few pixels apart.
    newick, age = chronogram(random.Random(2), 14, 1)
    reader.visit(dated_report(tmp_path, f"({newick}:{150 - age},far:150);"))
    nodes = centres(reader, "#tree .glyph")
    assert min(abs(a["x"] - b["x"]) for a, b in pairwise(nodes)) < 5
    for node in reversed(nodes):
        reader.click_at(node["x"], node["y"])
        assert reader.said == node["text"]
    assert len(reader.all("#tree .glyph")) == len(nodes)


def oaks(folder, *arguments):
    files = {
        "t.tre": OAKS.replace("Fagus_sylvatica", "Fagus_sylvatica_K123"),
        "c.csv": CHECKLIST,
        "list.csv": "species,family\nQuercus alba,\nQuercus rubra,\nQuercus nova,\n"
        "Fagus sylvatica,\nLithocarpus edulis,Fagaceae\nZea mays,\n",
    }
    return command(folder, files, *arguments, "t.tre", "--taxonomy", "c.csv", "--tips", "list.csv")


@pytest.mark.parametrize("arguments", [("synthesize", "--dates=t.tre"), ("place",)])
def test_added_species_and_other_names_are_found(reader, tmp_path, arguments):
    reader.visit(oaks(tmp_path, *arguments))
    (tip,) = (t for t in centres(reader, "#tree text") if t["text"].startswith("Lithocarpus"))
    reader.click_at(tip["x"], tip["y"])
    assert reader.said == "Lithocarpus edulis, added or guessed"
    assert "Placed by: family" in reader.one("#details").text
    reader.find("nova")
    assert "Placed by: genus" in reader.one("#details").text
    for other, name in [("Quercus borealis", "Quercus rubra"), ("K123", "Fagus sylvatica")]:
        reader.find(other)
        assert reader.one("#details h3").text == name
    assert all(reader.values(".review td.why"))
    reader.find("Zea")
    assert reader.driver.switch_to.active_element.accessible_name == "At or in of Zea mays"


def test_a_drawn_species_shows_the_range_of_its_ages(reader, tmp_path):
    options = ["--replicates=5", "--seed=1", "--tip-placements=rows.tsv"]
    reader.visit(oaks(tmp_path, "place", *options))
    rows = csv.DictReader((tmp_path / "rows.tsv").read_text().splitlines(), delimiter="\t")
    (row,) = (row for row in rows if row["name"] == "Quercus nova")
    median, least, most = (f"{float(row[name]):.4g}" for name in ("age", "min_age", "max_age"))
    reader.find("nova")
    assert f"at {median} ({least} to {most})" in reader.one("#details").text


def test_an_interval_is_a_bar_and_a_bound_says_that_it_binds(reader, tmp_path):
    files = {"t.tre": CHRONOGRAM, "ages.csv": "taxon1,taxon2,min,max\na,b,3,\na,c,1,9\n"}
    options = ["--dates", "t.tre", "--dates", "ages.csv"]
    reader.visit(command(tmp_path, files, "synthesize", "t.tre", *options))
    written = (tmp_path / "out.tre").read_text().split(")In[")[1]
    low, high = map(float, written.split("age_interval={")[1].split("}")[0].split(","))
    ticks = ticks_on_screen(reader)
    (bar,) = (bar for bar in centres(reader, "#tree .interval") if bar["text"].startswith("In"))
    ends = [age_at(bar["x"] + side * bar["width"] / 2, ticks) for side in (1, -1)]
    assert ends == pytest.approx([low, high], abs=0.05)
    reader.find("In")
    assert f"95% interval {low:.4g} to {high:.4g}" in reader.one("#details .age").text
    assert "do not bind" in reader.one("#details").text
    reader.find("AB")
    assert "Its minimum binds" in reader.one("#details").text


def test_the_view_is_saved_as_svg_and_png(reader, tmp_path):
    name = "<b>&amp;\x07"
    reader.visit(dated_report(tmp_path, CHRONOGRAM.replace("d:", f"'{name}':")))
    picture = ElementTree.fromstring(reader.saved("#save-svg", "tree.svg"))
    texts = ["".join(text.itertext()) for text in picture.iter(f"{SVG}text")]
    assert {"a", "b", "c", "<b>&amp;\ufffd", "AB", "Supported"} <= set(texts)
    axis = [text for text in picture.find(f"{SVG}g") if text.text[0].isdigit()]
    ticks = {float(text.text): float(text.get("x")) for text in axis}
    nodes = picture.find(f"{SVG}svg").iter(f"{SVG}circle")
    assert [age_at(float(node.get("cx")), ticks) for node in nodes] == pytest.approx([10, 6, 2])
    assert all(path.get("fill") and path.get("stroke") for path in picture.iter(f"{SVG}path"))
    image = reader.saved("#save-png", "tree.png")
    size = tuple(2 * int(picture.get(side)) for side in ("width", "height"))
    assert (image[1:4], struct.unpack(">II", image[16:24])) == (b"PNG", size)


def view_of(reader):
    items = reader.values("[role=treeitem]", "aria-label"), reader.values("#tree .branch", "d")
    return items, reader.said, reader.values("#details, #lineage")


def test_the_address_brings_back_the_selection_and_the_view(reader, tmp_path):
    def check():
        view, address = view_of(reader), reader.driver.current_url
        reader.driver.get("about:blank")
        reader.driver.get(address)
        assert view_of(reader) == view

    reader.open(amniotes())
    reader.find("Primates")
    reader.press("ENTER", "END", "LEFT", "LEFT", "UP")
    check()
    reader.find("Artiodactyla")
    check()
    reader.visit(oaks(tmp_path, "synthesize", "--dates=t.tre"))
    reader.one("#timed").click()
    reader.find("Quercus")
    reader.press("SPACE")
    reader.one("#sections a:last-child").click()
    reader.wait(lambda: "top=" in reader.driver.current_url)  # the link's own address gives way
    check()


def test_an_address_from_another_report_does_no_harm(reader, tmp_path):
    synthesis_of(*SMALL).write_report(tmp_path / "report.html")
    address = "#node=999&top=1&toggled=x.77.-1&shown=&taxon=%3Cb%3E&scale=off"
    reader.driver.get((tmp_path / "report.html").as_uri() + address)
    assert reader.said.startswith("In, 4 tips")


def test_the_report_of_a_list_holds_what_bears_on_it(reader, tmp_path, monkeypatch):
    studies, taxonomy = ["(((a,b),c),(d,(e,f)));", "((a,c),b);"], "((a,c)AC,b,(d,e)DE,f,g)All;"
    studies.append(f"({','.join(f'x{n}' for n in range(70))},d);")
    studies.append("((b,d),e);")  # one tip of a clade is no support for it
    monkeypatch.setattr(excerpt, "ROOM", 0)
    reader.open(synthesis_of(studies, taxonomy, tips=["a", "b", "c"]))
    assert reader.values("#broken-section .opener") == ["AC"]
    assert reader.drawn("#broken-section") == ["((a, b), c)", "((a, c)AC, b)All"]
    reader.find("a")
    assert reader.values("#details .chips li") == ["tree1", "tree2"]
    reader.press("LEFT")
    assert reader.values("#details h4, #details .chips li")[:4] == [
        *("Supported by 1 input", "tree1"),
        *("In conflict with 1 input", "tree2"),
    ]
    assert not reader.values("#names-section td")


@pytest.mark.parametrize("arguments", [("synthesize", "--dates=megatree.tre"), ("place",)])
def test_the_report_of_92_species_is_light(tmp_path, arguments):
    job = write_job(tmp_path, 6_000, 92)
    options = ["--taxonomy", job.genera, "--tips", job.species]
    page = command(tmp_path, {}, *arguments, job.tree, *options).read_text(encoding="utf-8")
    assert len(data_of(page)["reviews"]["tip_placements"]["rows"]) == 92
    assert len(page) < 300_000
