"""The report's file and data, without a browser."""

import base64
import hashlib
import os
import re
import subprocess
import sys

import pytest

from dendropy_ancestral._base.errors import Notice
from dendropy_ancestral._report import excerpt, page_data
from dendropy_ancestral._report.page import report_html
from tests.report.syntheses import (
    AMNIOTES,
    JOINT,
    amniotes,
    command,
    data_of,
    page_of,
    synthesis_of,
)


def test_the_data_hold_the_tree_and_its_support(tmp_path):
    synthesis = synthesis_of(["((a,b),c);", "((a,c),b);"], "((a,b)AB,c,d)All;")
    data = data_of(page_of(synthesis, tmp_path))
    assert data["tree"] == {
        "labels": ["All", "AB", "a", "b", "c", "d"],
        "size": [6, 3, 1, 1, 1, 1],
        "tips": [4, 2, 1, 1, 1, 1],
        "sampled": [3, 2, 1, 1, 1, 0],
        "supporting": [0, 1, 0, 0, 0, 0],
        "conflicting": [0, 1, 0, 0, 0, 0],
    }
    assert [row[2:] for row in data["inputs"]] == [[3, 1, 0], [3, 0, 1]]
    assert data["studies"]["nodes"] == [-5, -3, 2, 3, 4, -5, -3, 2, 4, 3]
    assert data["studies"]["dropped"] == [6]


def test_tips_that_stand_for_a_higher_taxon_say_so(tmp_path):
    synthesis = synthesis_of(["((AB,c),d);", "(a,b,d);"], "((a,b)AB,c,d)All;")
    assert data_of(page_of(synthesis, tmp_path))["studies"]["standIns"] == [[2, 2, "AB"]]


def test_ids_of_nodes_are_not_names(tmp_path):
    synthesis = synthesis_of(["((a,b),c);"], "((a,b)mrcaott1ott2,c)All;")
    assert data_of(page_of(synthesis, tmp_path))["tree"]["labels"] == ["All", "", "a", "b", "c"]


def test_reading_the_annotations_does_not_change_the_report(tmp_path):
    synthesis = amniotes()
    before = page_of(synthesis, tmp_path)
    assert any(key.startswith("_node") for key in synthesis.annotations["nodes"])
    assert page_of(synthesis, tmp_path) == before


def test_the_report_does_not_depend_on_the_hash_seed(tmp_path):
    command = [sys.executable, "-m", "dendropy_ancestral", "synthesize", "--report", "-"]
    command += ["--list", AMNIOTES / "ranking.txt", "--taxonomy", AMNIOTES / "taxonomy.csv"]
    command += ["-o", tmp_path / "out.tre"]
    pages = {
        subprocess.run(
            command, env={**os.environ, "PYTHONHASHSEED": seed}, capture_output=True, check=True
        ).stdout
        for seed in "12"
    }
    assert [page[:15] for page in pages] == [b"<!DOCTYPE html>"]


def test_the_policy_allows_the_page_its_own_style_and_script_alone(tmp_path):
    page = page_of(amniotes(), tmp_path)
    policy = re.search(r'Content-Security-Policy" content="(.*?)"', page)[1].split("; ")
    assert "default-src 'none'" in policy
    for tag in ("script", "style"):
        digest = hashlib.sha256(re.search(f"<{tag}>(.*?)</{tag}>", page, re.DOTALL)[1].encode())
        assert f"{tag}-src 'sha256-{base64.b64encode(digest.digest()).decode()}'" in policy
    assert not re.search("https?:", page)


@pytest.mark.parametrize("name", ["</script><b>", "<!--", "$style\u2028\\"])
def test_markup_in_a_name_never_reaches_the_markup(tmp_path, name):
    page = page_of(synthesis_of([f"(('{name}a',b),c)'{name}root';"]), tmp_path)
    plain = page_of(synthesis_of(["((a,b),c)Plants;"]), tmp_path)
    assert page.count("<") == plain.count("<")
    assert f"{name}a" in data_of(page)["tree"]["labels"]


def test_a_small_report_leaves_nothing_out(tmp_path):
    assert 'id="omissions"' not in page_of(amniotes(), tmp_path)


def test_only_conflicts_that_take_a_search_are_stored(tmp_path):
    data = data_of(page_of(synthesis_of([*JOINT, "((a,c),b);"]), tmp_path))
    assert len(data["studies"]["dropped"]) == 2
    assert [witness["positions"] for witness in data["witnesses"]["clades"].values()] == [[0, 1, 2]]


@pytest.mark.parametrize("most", [1, 2, 10, 60, 150, 170])
def test_a_cut_tree_is_a_tree_and_counts_what_it_lacks(tmp_path, monkeypatch, most):
    whole = data_of(page_of(amniotes(), tmp_path))["tree"]
    monkeypatch.setattr(page_data, "MOST_TREE_NODES", most)
    page = page_of(amniotes(), tmp_path)
    tree = data_of(page)["tree"]
    assert len(tree["size"]) == tree["size"][0] == most
    tips_of = dict(zip(whole["labels"], whole["tips"], strict=True))
    assert all(
        tips_of[n] == tips for n, tips in zip(tree["labels"], tree["tips"], strict=True) if n
    )
    nodes, tips = len(whole["size"]), 51 - sum(" " in label for label in tree["labels"])
    assert f"leaves out {nodes - most} of its {nodes} nodes, with {tips} tip" in page
    has_sampled = most >= sum(map(bool, whole["sampled"]))
    assert ("No input has any of these tips" in page) == has_sampled
    assert data_of(page)["hasAllInputs"] == has_sampled


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [
        ("MOST_ROWS", 2, "The 3 smallest of the broken taxa are left out."),
        ("MOST_INPUT_NODES", 60, "The trees of the inputs from rank 3 on are left out, 3 in all."),
        ("EFFORT", 0, "For 5 broken taxa and 13 dropped clades, "),
    ],
)
def test_each_limit_says_what_it_left_out(tmp_path, monkeypatch, limit, value, words):
    monkeypatch.setattr(page_data, limit, value)
    assert words in page_of(amniotes(), tmp_path)


def test_name_changes_are_listed_up_to_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(page_data, "MOST_ROWS", 1)
    page = page_of(synthesis_of(["((a,b),(x,y,z));"], "(a,b)All;"), tmp_path)
    ((cells, *_),) = data_of(page)["reviews"]["name_changes"]["rows"]
    assert cells[2:4] == ["x", "not found"]
    assert "The name changes leave out 2 rows" in page


def test_a_cut_report_keeps_the_labels_that_may_mean_a_listed_species(tmp_path, monkeypatch):
    monkeypatch.setattr(excerpt, "ROOM", 0)
    rows = ["1,,Plantae", "2,1,Morus", "3,2,Morus alba", "4,1,Quercus rubra", "5,1,Zea mays"]
    rows += ["6,1,Sulidae", "7,6,Morus", "8,7,Morus bassanus", "9,1,Fagus crenata"]
    others = [f"x{n}" for n in range(10, 70)]
    rows += [f"{name[1:]},1,{name}" for name in others]
    files = {
        "taxa.csv": "\n".join(["taxonID,parentNameUsageID,scientificName", *rows]),
        "t.tre": f"(Quercus_rubbra,Fagus_crenatta,Morus,({','.join(others)}));",
        "list.txt": "Quercus rubra\nMorus alba\nZea mays\n",
    }
    page = command(tmp_path, files, "synthesize", "t.tre", "--taxonomy=taxa.csv", "--tips=list.txt")
    rows = data_of(page.read_text(encoding="utf-8"))["reviews"]["name_changes"]["rows"]
    assert {cells[2].replace("_", " ") for cells, *_ in rows} == {"Quercus rubbra", "Morus"}


def test_a_row_keeps_its_cells_whatever_they_hold(tmp_path):
    name = 'a "b"\tc' + "d" * 140_000
    page = page_of(synthesis_of(["((a,b),c);"], tips=["a", "b", name]), tmp_path)
    table = data_of(page)["reviews"]["tip_placements"]
    assert [len(cells) for cells, *_ in table["rows"]] == [len(table["header"])] * 3
    assert table["rows"][2][0][0].startswith('"a ""b""')


def test_warnings_that_change_the_result_come_first_with_their_details():
    notices = [Notice("a remark"), Notice("<lost>", "which & why", changes_result=True)]
    page = report_html(amniotes()._run.changed(warnings=notices))
    texts = ["1 warning that changes", "&lt;lost&gt;", "which &amp; why", "1 other", "a remark"]
    assert sorted(texts, key=page.index) == texts


@pytest.mark.parametrize(("count", "is_open"), [(4, True), (5, False)])
def test_many_warnings_do_not_push_the_tree_down(count, is_open):
    notices = [Notice(f"loss {n}", changes_result=True) for n in range(count)]
    run = amniotes()._run.changed(warnings=[*notices, Notice("a remark")], rows=[("Step", "done")])
    above, below = report_html(run).split('id="tree-section"')
    assert ('id="warnings" class="notes" open' in above) == is_open
    assert all(text in below and text not in above for text in ("a remark", "Step:"))
