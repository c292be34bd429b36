"""Roots, ages, votes and listed species in the report."""

import pytest

from tests.report.syntheses import synthesis_of

CHRONOGRAM = "(((a:2,b:2):4,c:6):4,d:10);"


def dated(tmp_path, **options):
    (tmp_path / "clock.tre").write_text(CHRONOGRAM)
    return synthesis_of(["(((a,b)AB,(c,e)CE)In,d)All;"], dates=tmp_path / "clock.tre", **options)


def forks(reader):
    """Where each fork stands, as a share of the way from the root to the present."""
    ends = [float(path.split("H")[1]) for path in reader.values("#tree .branch", "d")]
    shares = [(x - ends[0]) / (max(ends) - ends[0]) for x in ends]
    names = [label.split(",")[0] for label in reader.values("#tree [role=treeitem]", "aria-label")]
    return dict(zip(names, shares, strict=True))


def test_a_dated_tree_is_drawn_to_scale_until_that_is_turned_off(reader, tmp_path):
    reader.open(dated(tmp_path))
    expected = {"All": 0, "In": 0.4, "AB": 0.8, "CE": 0.7, **dict.fromkeys("abcde", 1)}
    assert forks(reader) == pytest.approx(expected)
    assert reader.values("#axis text")[0] == "0"
    reader.one("#timed").click()
    assert forks(reader)["AB"] == forks(reader)["CE"]


def test_a_node_shows_what_its_age_rests_on(reader, tmp_path):
    reader.open(dated(tmp_path))
    reader.find("AB")
    assert reader.one("#details .age").text.startswith("Age 2 (95% interval 1.")
    assert reader.values("#details .sources-of-age li") == ["2 clock.tre"]
    reader.find("CE")
    assert "spaced evenly" in reader.one("#details").text


def test_a_moved_age_leads_to_its_node(reader, tmp_path):
    (tmp_path / "young.tre").write_text("((a:4,c:4):6,d:10);")
    (tmp_path / "old.tre").write_text("((a:6,b:6):4,d:10);")
    dates = [tmp_path / "young.tre", tmp_path / "old.tre"]
    reader.open(synthesis_of(["(((a,b)AB,c)In,d);"], dates=dates))
    reader.one("#ages-section tbody button").click()
    assert "was moved to restore the order" in reader.one("#details").text


def test_the_listed_species_are_drawn_and_accounted_for(reader, tmp_path):
    reader.open(dated(tmp_path, tips=["a", "b", "d", "<i>z"]))
    assert sorted(reader.values("#tree text > tspan")) == ["a", "b", "d"]
    cells = reader.values("#species-section tbody td")
    assert dict(zip(cells[::4], cells[1::4], strict=True)) == {
        **dict.fromkeys("abd", "trees"),
        "<i>z": "nothing",
    }
    reader.find("AB")
    assert reader.one("#listed").get_dom_attribute("aria-pressed") == "true"
    assert reader.values("#details .sources-of-age li") == ["2 clock.tre"]
    reader.one("#listed").click()
    assert reader.said.startswith("AB, 2 tips")
    assert sorted(reader.values("#tree text > tspan")) == list("abcde")


def test_an_undated_report_has_no_trace_of_ages(reader):
    reader.open(synthesis_of(["((a,b),c);"]))
    assert not reader.one("#timed").is_displayed()
    assert reader.values("#sections a") == ["Tree", "Broken taxa", "Inputs"]


def test_the_inputs_say_what_rooted_them(reader):
    reader.open(synthesis_of(["(a,b,(c,d));", "(p,q,(r,s));"], outgroup="d"))
    cells = reader.values("#inputs-section tbody td")
    assert "outgroup" in cells
    assert sum(cell.endswith("(a guess)") for cell in cells) == 1


def test_a_clade_that_lost_a_vote_shows_both_sides(reader):
    studies = ["((a,c),b);", "((a,b),c);", "((a,b),c);"]
    reader.open(synthesis_of(studies, vote=True, weights=[1, 2, 1]))
    reader.one("#inputs-section .opener").click()
    reader.one("#inputs-section summary").click()
    headings = reader.awaited("#inputs-section :is(.for, .against)")
    assert [heading.text for heading in headings] == [
        "For it: 1 input",
        "Against it: 2 inputs, of weight 3",
    ]
    assert "rank" not in reader.one("#inputs-section").text.lower()
