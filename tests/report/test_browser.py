"""The report as a reader uses it."""

import os

import pytest

from dendropy_ancestral import read_trees, synthesize
from dendropy_ancestral._report import page_data
from tests.report.syntheses import JOINT, SMALL, amniotes, command, synthesis_of

HIPPO, DOLPHIN, CAMEL = "Hippopotamus amphibius", "Tursiops truncatus", "Camelus dromedarius"


def test_finding_a_taxon_shows_who_is_for_and_against_it(reader):
    reader.open(synthesis_of(*SMALL))
    reader.find("ab")
    assert reader.said == "AB, 2 tips, 1 for, 1 against"
    assert reader.values("#details h4") == ["Supported by 1 input", "In conflict with 1 input"]
    assert reader.values("#details .chips li") == ["tree1", "tree2"]
    assert reader.drawn("#details") == ["((a, b), c)", "((a, c), b)"]
    reader.find("e")
    assert reader.said == "e, taxonomy alone"
    reader.find("no such name")
    assert reader.one("#match-count").text == "0 matches."


def test_finding_a_broken_taxon_shows_its_conflict_and_its_members(reader):
    reader.open(amniotes())
    reader.find("artiodac")
    assert reader.one("#details h3").text == "Artiodactyla"
    assert reader.drawn("#details") == [
        f"(({HIPPO}, {DOLPHIN}), {CAMEL})",
        f"(({HIPPO}, {CAMEL})Artiodactyla, {DOLPHIN})",
    ]
    winner, loser = (figure.rect for figure in reader.all("#details figure"))
    assert winner["y"] == loser["y"]
    genera = {name.split()[0] for name in reader.values("#tree tspan.member")}
    assert genera == {"Camelus", "Sus", "Bos", "Ovis", "Cervus", "Hippopotamus"}
    reader.all("#details .chips button")[-1].click()
    assert reader.values("#details figcaption b") == ["mitochondria", "Taxonomy"]
    reader.all("#details .places button")[1].click()
    assert reader.said == f"{HIPPO}, in the broken taxon"


def test_a_row_of_the_broken_taxa_opens_its_conflict(reader):
    reader.open(amniotes())
    opener = next(each for each in reader.all("#broken-section .opener") if each.text == "Pongidae")
    opener.click()
    assert opener.get_dom_attribute("aria-expanded") == "true"
    winner, loser = reader.drawn("#broken-section")[-2:]
    assert "Homo sapiens)" in winner or "(Homo sapiens" in winner
    assert loser.endswith(")Pongidae, Homo sapiens)")
    reader.all("#broken-section .screen-only button")[-1].click()
    assert reader.one("#details h3").text == "Pongidae"


def test_the_inputs_sort_and_explain_their_dropped_clades(reader):
    synthesis = amniotes()
    reader.open(synthesis)
    heading = next(each for each in reader.all("#inputs-section th") if each.text == "Dropped")
    heading.find_element("tag name", "button").click()
    assert heading.get_dom_attribute("aria-sort") == "descending"
    assert reader.values("#inputs-section .opener")[:2] == ["morphology", "mitochondria"]
    reader.one("#inputs-section .opener").click()
    lost = sum(clade.tree == 4 for clade in synthesis.dropped_clades)
    assert len(reader.all(".dropped summary")) == lost
    open_first_dropped_clade(reader)
    assert reader.values(".dropped figcaption")[-1] == "morphology rank 5, overruled"


def open_first_dropped_clade(reader):
    reader.one(".dropped summary").click()
    reader.awaited(".dropped details > div > *")


@pytest.mark.parametrize(
    ("effort", "sources", "words"),
    [
        (page_data.EFFORT, ["tree1", "tree2", "tree3"], "tree1, tree2 together overrule it"),
        (0, ["Synthesis", "tree3"], "synthesis.explain(synthesis.dropped_clades[0])"),
    ],
)
def test_a_conflict_of_three_trees(reader, monkeypatch, effort, sources, words):
    monkeypatch.setattr(page_data, "EFFORT", effort)
    reader.open(synthesis_of(JOINT))
    reader.all("#inputs-section .opener")[2].click()
    open_first_dropped_clade(reader)
    assert reader.values(".dropped figcaption b") == sources
    assert words in reader.one(".dropped details > div").text


def test_the_keyboard_alone_is_enough(reader):
    reader.open(synthesis_of(*SMALL))
    reader.press("/")
    reader.press("in", "ENTER")
    assert reader.driver.switch_to.active_element.aria_role == "tree"
    assert reader.current.aria_role == "treeitem"
    halo = reader.current.find_element("css selector", ".halo")
    assert halo.value_of_css_property("stroke-width") == "2px"
    for key, name, is_open in [
        ("LEFT", "In", "false"),
        ("LEFT", "All", "true"),
        ("DOWN", "d", None),
        ("END", "In", "false"),
        ("RIGHT", "In", "true"),
        ("RIGHT", "c", None),
        ("UP", "In", "true"),
        ("e", "e", None),
        ("DOWN", "AB", "true"),
        ("SPACE", "AB", "false"),
        ("HOME", "All", "true"),
    ]:
        reader.press(key)
        state = reader.said.split(",")[0], reader.current.get_dom_attribute("aria-expanded")
        assert state == (name, is_open), key
    reader.press("END", "ENTER")
    assert reader.one("#lineage").text == "All › In › AB"
    assert reader.values("[role=treeitem]", "aria-level") == ["1", "2", "2"]
    reader.press("BACKSPACE")
    assert reader.one("#lineage").text == "All › In"


def test_a_triangle_opens_and_a_node_closes(reader):
    reader.open(synthesis_of(*SMALL))
    reader.find("AB")
    reader.current.find_element("css selector", ".target").click()
    assert "a" not in reader.values("[role=treeitem]", "aria-label")
    reader.current.find_element("css selector", ".wedge").click()
    assert "a" in reader.values("[role=treeitem]", "aria-label")


def test_no_standing_is_told_by_colour_alone(reader):
    reader.open(synthesis_of(*SMALL))
    looks = {
        tuple(branch.value_of_css_property(name) for name in ("stroke-width", "stroke-dasharray"))
        for branch in reader.all("#legend .branch")
    }
    assert len(looks) == 4


def test_a_narrow_page_does_not_scroll_sideways(reader):
    reader.resize(360)
    reader.open(amniotes())
    reader.find("Reptilia")
    assert reader.run("return document.documentElement.scrollWidth") <= 360


@pytest.mark.filterwarnings("ignore::dendropy_ancestral.AncestralWarning")
@pytest.mark.parametrize("name", ["</script><b>", "<!--<script>", '"><img src=x>&amp;$data'])
def test_markup_in_names_stays_text(reader, tmp_path, name):
    file = tmp_path / ("study.tre" if os.name == "nt" else name.replace("/", "") + ".tre")
    file.write_text(f"(('{name}',c,'{name}new'),b);")
    (tmp_path / "taxonomy.tre").write_text(f"(('{name}',b)'{name}group',c)'{name}root';")
    reader.open(synthesize(read_trees(file), tmp_path / "taxonomy.tre"))
    assert reader.driver.title == reader.one("h1").text == f"Synthesis of {name}root"
    reader.find(name)
    assert reader.said == reader.one("#details h3").text == name
    reader.find(f"{name}group")
    assert reader.drawn("#details")[1] == f"(({name}, b){name}group, c)"
    assert reader.values("#inputs-section .opener") == [file.stem]
    assert f"{name}new" in reader.values("#names-section td")
    assert len(reader.all("script")) == 2
    assert not reader.all("img")


def test_an_id_is_quiet_and_can_be_searched(reader):
    reader.open(synthesis_of(["((Aus_bus_ott1,Aus_cus_ott2),Dus_eus_ott12);"]))
    reader.find("ott1")
    assert reader.said == "Aus bus"
    assert reader.one("#details .id").text == "ott1"
    assert "ott" not in reader.values("#tree")[0]


def test_with_no_taxonomy_a_lost_name_is_explained(reader):
    reader.open(synthesis_of(["((a,b),c);", "((a,c)X,b);"]))
    reader.find("X")
    assert reader.drawn("#details") == ["((a, b), c)", "((a, c)X, b)"]


def test_one_tip(reader):
    reader.open(synthesis_of(["a;"]))
    reader.find("a")
    reader.press("LEFT", "RIGHT", "ENTER", "BACKSPACE", "DOWN")
    assert reader.said == "a"


def report_of_file(folder, newick):
    return command(folder, {"in.tre": newick}, "synthesize", "in.tre")


def test_a_ladder_of_100_000_rungs(reader, tmp_path):
    rungs = "".join(f",t{rung})" for rung in range(1, 100_001))
    reader.visit(report_of_file(tmp_path, "(" * 100_000 + f"deepest{rungs};"))
    reader.find("deepest")
    assert reader.said == "deepest"
    assert len(reader.values("[role=treeitem]")) < 200
    reader.press("HOME")
    below = reader.said
    reader.press("LEFT", "LEFT")
    assert reader.said != below
    assert reader.current.get_dom_attribute("aria-level") == "1"


def test_a_node_with_43_705_children(reader, tmp_path):
    reader.visit(report_of_file(tmp_path, f"({','.join(f't{n}' for n in range(43_705))});"))
    reader.find("t43704")
    assert reader.said == "t43704"
    reader.press("HOME", "DOWN")
    assert reader.said == "43,664 more tips…"
    reader.press("ENTER")
    assert reader.said == "t40"
    assert "43,464 more tips…" in reader.values("[role=treeitem]", "aria-label")


def test_a_tree_that_is_cut_says_so_where_it_is_cut(reader, monkeypatch):
    monkeypatch.setattr(page_data, "MOST_TREE_NODES", 7)
    reader.open(synthesis_of(["((a,c),b);"], "((a,b)AB,c,(d,e,f)Rest,g,h)All;"))
    assert "leaves out 4 of its 11 nodes, with 4 tips" in reader.one("#omissions").text
    assert "2 tips not in this report" in reader.values("[role=treeitem]", "aria-label")
    reader.find("AB")
    assert reader.drawn("#details") == ["((a, c), b)", "((a, b)AB, c)"]


def test_a_report_without_its_inputs_still_works(reader, monkeypatch):
    monkeypatch.setattr(page_data, "MOST_INPUT_NODES", 0)
    reader.open(amniotes())
    reader.find("Cetacea")
    assert "1 of them are not in this report" in reader.one("#details").text
    reader.find("Reptilia")
    assert "--explain Reptilia" in reader.one("#details").text
    reader.all("#inputs-section .opener")[-1].click()
    assert "not in this report" in reader.one("#inputs-section").text
