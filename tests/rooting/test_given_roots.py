"""The user's own roots, and the table of rootings that goes out and comes back."""

import pytest

from dendropy_ancestral._adapters.roots import given_roots
from dendropy_ancestral._base.errors import AncestralWarning, InputError
from dendropy_ancestral._files.records import records_table
from dendropy_ancestral._files.trees.writing import format_trees
from dendropy_ancestral._rooting.rerooting import root_trees
from dendropy_ancestral._rooting.rootings import Rooting, summary_rows
from tests.rooting.test_root_properties import some_case
from tests.support.unrooted import basal_clades, flat, rerooted, tips_below

TREES = "(a:9,b:1,(c:1,(d:1,e:1):1):1);(a:8,b:1,(c:1,(d:1,e:1):1):1);((a,b),(c,d));"
IGNORING = pytest.mark.filterwarnings("ignore:.*outgroup")


@pytest.fixture
def run(tmp_path):
    """Each tree's text and row, given a table as text or as rows."""

    def run(text, table=None, **evidence):
        path = tmp_path / "roots.tsv"
        if table is not None:
            content = table if isinstance(table, str) else records_table(Rooting._fields, table)
            path.write_text(content, encoding="utf-8")
        trees, rows = rerooted(text, table=None if table is None else path, **evidence)
        return [format_trees([tree]) for tree in trees], rows

    return run


def cases():
    for seed in range(60):
        rng, graphs, kept, evidence = some_case(seed)
        yield rng, "".join([graph.written(rng) for graph in graphs] + kept), evidence


@IGNORING
def test_a_table_that_comes_back_unedited_changes_nothing(run):
    for _, text, evidence in cases():
        trees, rows = run(text, **evidence)
        assert run(text, rows, **evidence) == (trees, rows), text


@IGNORING
def test_an_edited_row_changes_that_row_alone_and_comes_back_as_it_is(run):
    for rng, text, evidence in cases():
        trees, rows = run(text, **evidence)
        at = rng.randrange(len(rows))
        sides = [", ".join(sorted(tips)) for tips in tips_below(flat(text)[at])[1:]]
        cell = rng.choice(sorted({*sides, *rows[at].alternatives} - {rows[at].outgroup}))
        edited = [row._replace(outgroup=cell) if row.tree == at else row for row in rows]
        new_trees, new_rows = run(text, edited, **evidence)
        assert run(text, new_rows, **evidence) == (new_trees, new_rows), text
        row, (tree,) = new_rows.pop(at), flat(new_trees.pop(at))
        del rows[at], trees[at]
        assert (new_trees, new_rows) == (trees, rows), text
        assert (row.rooted_by, row.guess, row.confidence) == ("given", False, 1)
        names, _, more = cell.removesuffix(" more").partition(" and ")
        below, wanted = tips_below(tree), set(names.split(", "))
        basal = [below[node] for node in range(len(tree)) if tree.parent[node] == 0]
        assert any(wanted <= tips and len(tips) == len(wanted) + int(more or 0) for tips in basal)


@IGNORING
def test_an_accepted_guess_keeps_its_root_and_is_no_guess(run):
    for _, text, evidence in cases():
        trees, rows = run(text, **evidence)
        new_trees, new_rows = run(text, [row._replace(guess=False) for row in rows], **evidence)
        assert (new_trees, any(row.guess for row in new_rows)) == (trees, False), text
        assert [row.rooted_by == "given" for row in new_rows] == [row.guess for row in rows]
        assert run(text, new_rows, **evidence) == (new_trees, new_rows), text


def test_a_table_needs_no_other_option(run):
    trees, rows = run(TREES)
    assert run(TREES, rows, which=None) == (trees, rows)
    some_trees, some_rows = run(TREES, rows[1:], which=None)
    assert (some_trees[1:], some_rows[1:]) == (trees[1:], rows[1:])
    assert some_rows[0].rooted_by == "as written"


def test_alone_a_row_leaves_the_other_unrooted_trees_as_written(run):
    trees, rows = run(TREES, "2\te\n", which=None)
    assert trees[0] == format_trees(flat(TREES)[:1])
    assert [row.confidence for row in rows] == [None, 1, 1]
    assert summary_rows(rows) == [
        ("Rerooted", "1 of 3 trees: 1 as given; the rest stay as written")
    ]


def test_a_table_of_the_last_release(run):
    table = (
        "tree\tsource\trooted_by\tguess\tcandidates\toutgroup\tnote\n"
        "1\t/old/in.tre, tree 1\tbranch lengths\tno\t1\ta\t\n"
        "2\t/old/in.tre, tree 2\tother trees\tyes\t3\tc and 2 more\t\n"
    )
    text = TREES.rpartition("((a,b)")[0]
    trees, rows = run(text, table)
    assert (rows[0], rows[1].rooted_by) == (run(text)[1][0], "given")
    assert basal_clades(flat(trees[1])[0]) == {"ab", "cde"}


@pytest.mark.parametrize(
    "table",
    [
        "2\td, e\n",
        "2,d,e\n",
        'tree,outgroup\n2,"d,e"\n',
        'Outgroup;Tree\n"d; e";2\n',
        "My roots\n\ntree\troot\tremark\n2\ta,b,c\tchecked\n",
        "source\toutgroup\nin.tre, tree 2\td,e\n",
        "tree\tsource\toutgroup\n1\tin.tre, tree 2\td,e\n",
        "2\td,e\n2\td,e\n",
    ],
)
def test_forms_of_a_table(run, table):
    trees, rows = run(TREES, table)
    assert [row.rooted_by == "given" for row in rows] == [False, True, False]
    assert basal_clades(flat(trees[1])[0]) == {"abc", "de"}


def test_an_empty_file_is_refused(run):
    with pytest.raises(InputError, match=r"roots\.tsv is empty"):
        run(TREES, "")


def test_names_may_hold_commas_or_be_taxa(run):
    text = "('Mus, 1758',b,(c,(d,e)));"
    assert run(text, "1\tMus, 1758, b\n")[0] == ["[&R] (('Mus, 1758',b),(c,(d,e)));\n"]
    trees, _ = run(text, "1\tOut\n", taxonomy="((d,e)Out,b,c);")
    assert trees[0].startswith("[&R] ((d,e),")


@pytest.mark.parametrize("name", ["Mus musculus Linnaeus, 1758", "Mus musculus (Linnaeus, 1758)"])
def test_an_authors_year_stays_with_its_name(run, name):
    text = "(Mus_musculus,2001,(c,(d,e)));"
    (by_row,), _ = run(text, f"1\t2001, {name}\n")
    (by_option,), _ = root_trees(flat(text), "all", [f"2001, {name}".split(", ")], None)
    assert basal_clades(flat(by_row)[0]) == basal_clades(by_option) == {"2001Mus musculus", "cde"}


def test_an_outgroup_that_is_no_clade_is_a_guess(run):
    with pytest.warns(AncestralWarning, match="tree 1: the outgroup 'a, d, e' is no clade"):
        assert run(TREES, "1\ta, d, e\n")[1][0].guess


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("4\ta", "there is no such tree; give its position among 3 trees"),
        ("0\ta", "there is no such tree"),
        ("cytb\ta", "'cytb': there is no such tree.*'in.tre, tree 1'"),
        ("3\te, a", "in.tre, tree 3 has no tip of 'e'"),
        ("3\ta,b,c,d", "no root of in.tre, tree 3 sets 'a,b,c,d' apart"),
        ("2\ta, e and 1 more", "no root of"),
        ("2\t,", "no root of"),
        ("1\tb", "roots.tsv, line 2 gives this tree another root"),
        ("2\t", "give a tree's number or name, and then its outgroup"),
    ],
)
def test_a_bad_row_is_named(run, row, message):
    with pytest.raises(InputError, match=f"roots.tsv, line 3: .*{message}"):
        run(TREES, f"tree\toutgroup\n1\ta\n{row}\n")


@pytest.mark.parametrize(
    "roots",
    [
        {1: "d, e"},
        {1: ["d", "e"]},
        {"in.tre, tree 2": {"d", "e"}},
        [Rooting(1, "", "given", outgroup="d, e")],
        Rooting(1, "in.tre, tree 2", "shape", outgroup="d, e"),
    ],
)
def test_forms_of_the_keyword(roots):
    trees, _ = root_trees(
        flat(TREES), which=None, outgroups=(), matcher=None, roots=given_roots(roots)
    )
    assert basal_clades(trees[1]) == {"abc", "de"}


@pytest.mark.parametrize("roots", [3, ["a"], {0: None}, {0: []}, {None: "a"}])
def test_a_bad_keyword_is_refused(roots):
    with pytest.raises(InputError, match="roots"):
        given_roots(roots)
