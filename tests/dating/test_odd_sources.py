"""One wrong source moves little and is named, and moved ages can be overruled one by one."""

import csv
import random

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from dendropy_ancestral import AncestralWarning
from dendropy_ancestral._cli.main import main
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from dendropy_ancestral._flat.comments import fields
from tests.support.clocks import age_of, ages_of, chronograms, dated, quietly_dated

TREE = "((((a,b),c),d),e);"
AGREEING = [f"((a:{age},b:{age}):{100 - age},e:100);" for age in (48, 50, 52)]


def test_an_odd_source_is_outvoted_and_named():
    with pytest.warns(
        AncestralWarning, match=r"1 odd source .*: s4 gives c \+ d the age 5, against"
    ):
        result = dated(TREE, *AGREEING, "(((a:3,d:3):2,c:5):95,e:100);")
    assert 48 <= age_of(result, "ab") < age_of(result, "ac") < age_of(result, "ad") < 55
    assert dict(result.rows)["Odd sources"].startswith("1 (s4")


def test_nodes_that_their_source_makes_one_stay_one():
    result = dated("(((a,b),c),d);", "((a:5,b:5,c:5):5,d:10);")
    assert (ages_of(result)[:3], result.moved) == ([10, 5, 5], [])


@pytest.mark.parametrize("root", [10, 1000])
def test_one_fixed_age_does_not_discard_a_chronogram(root):
    backbone = "((((a:1,b:1):1,c:2):1,d:3):97,e:100);"
    with pytest.warns(
        AncestralWarning, match=f"root at {root} .* clashes with s1, where .* is 100"
    ):
        result = dated(TREE, backbone, {"root": root})
    assert (ages_of(result)[:4], result.set_aside) == ([root, 3, 2, 1], [])


@settings(max_examples=150)
@given(
    chronograms(fewest=6),
    chronograms(fossils=True, fewest=5),
    st.sampled_from([1e-3, 0.25, 1, 4, 1e3]),
    st.integers(0, 999),
)
def test_one_more_source_leaves_a_node_within_the_range_of_three_that_agree(
    truth, odd, scale, seed
):
    rng = random.Random(seed)
    seen = truth.on(frozenset(rng.sample(sorted(truth.tips), rng.randint(2, len(truth.tips)))))
    factors = [rng.choice([0.9, 1, 1, 1.2]) for _ in range(rng.randint(3, 4))]
    sources = [seen.newick(lambda time, factor=factor: time * factor) for factor in factors]
    odd = odd.newick(lambda time: time * scale, comments=scale == 1)
    result = quietly_dated(truth.shape, *sources, odd)
    for clade in seen.walk():
        if clade.children:
            age = age_of(result, clade.tips) / clade.age
            assert min(factors) - 1e-9 <= age <= max(factors) + 1e-9


@settings(max_examples=60)
@given(
    chronograms(fewest=9), st.lists(chronograms(fewest=5), min_size=1, max_size=4), st.booleans()
)
def test_scaling_every_source_scales_the_result(tree, sources, has_lengths):
    results = []
    for factor in (1, 7.3):
        texts = [source.newick(lambda time, factor=factor: time * factor) for source in sources]
        bounds = {
            tuple(tree.children[0].tips): (3 * factor, 20 * factor),
            "root": (9 * factor, None),
        }
        results.append(quietly_dated(tree.newick() if has_lengths else tree.shape, *texts, bounds))
    for column in ("age", "low", "high"):
        one, other = (getattr(result.tree.ages, column) for result in results)
        assert list(other) == pytest.approx([7.3 * age for age in one], rel=1e-5, nan_ok=True)


@settings(max_examples=20, suppress_health_check=list(HealthCheck))
@given(chronograms(fewest=10), st.lists(chronograms(fewest=8), min_size=2, max_size=3), st.data())
def test_moved_ages_that_come_back_change_only_what_was_edited(tmp_path, tree, sources, data):
    """The tree is dated twice in one file, and a row belongs to one of the two."""
    (tmp_path / "t.tre").write_text(tree.shape * 2)
    (tmp_path / "d.tre").write_text(
        "".join(source.newick() for source in sources)
        + tree.on(tree.tips - {"a", "b", "c"}).newick()
    )

    def run(name, *dates):
        tables = [word for path in ("d.tre", *dates) for word in ("--dates", tmp_path / path)]
        outputs = ["-o", tmp_path / f"{name}.tre", "--moved-ages", tmp_path / f"{name}.tsv"]
        assert main(list(map(str, ["date", tmp_path / "t.tre", *tables, *outputs]))) == 0
        return [(tmp_path / f"{name}.{suffix}").read_text() for suffix in ("tre", "tsv")]

    first = run("first")
    assert run("again", "first.tsv") == first
    rows = list(csv.DictReader(first[1].splitlines(), delimiter="\t"))
    assume(rows)
    row = data.draw(st.sampled_from(rows))
    row["age"] = float(row["age"]) + 0.25
    with open(tmp_path / "edited.txt", "w", newline="") as file:
        table = csv.DictWriter(file, row)
        table.writeheader()
        table.writerows(rows)
    other = 2 - int(row["tree"])
    assert run("last", "edited.txt")[0].splitlines()[other] == first[0].splitlines()[other]
    notes = list(map(fields, read_tree_file(tmp_path / "last.tre")[1 - other].comments))
    fixed = [(node, x["age"]) for node, x in enumerate(notes) if x.get("age_from") == "fixed"]
    assert fixed == [(int(row["node"]), pytest.approx(row["age"]))]
