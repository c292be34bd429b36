"""The tables of a run's guesses for the report: each row's cells, its node, and how sure it is."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

from dendropy_ancestral._flat.ancestors import Ancestors
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.match import UNMATCHED
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.guess_tables import guesses_table
from dendropy_ancestral._report.page_trees import PageTrees
from dendropy_ancestral._taxonomy.changes import BY_USER

#: A cell as it is written, quotes and all. The csv module would refuse a very long one.
_CELL = re.compile(r'((?:"[^"]*")+|[^\t\n]*)[\t\n]')
#: The least sure first. Other changes follow, and other ranks stand where the blank does.
_CHANGES = ("guess", "ambiguous", "not found", "new member", "homonym", "stray", "")
_UNSURE = ("nothing", "root", "guess", "", "family", "genus")
_MEANS = (*_UNSURE, "relative", "taxonomy", "graft", "trees")


class _Row(NamedTuple):
    #: A node of the page, or -1.
    node: int
    #: It only orders the rows of one table.
    certainty: float
    #: The user can accept it.
    is_guess: bool
    #: The table would lose a species or an earlier correction without it.
    is_needed: bool = False
    #: Other taxa that it may mean.
    candidates: Sequence[str] = ()


def review_tables(run: Run, trees: PageTrees, most_rows: int) -> dict[str, Any]:
    """Each table that has rows, under the option that writes it."""
    is_for_list = not trees.excerpt or trees.excerpt.is_for_list
    names = set(map(_plain, trees.columns["labels"] if is_for_list else ()))
    tables = {}
    kinds = "tip_placements", "name_changes", "rootings", "moved_ages"
    for kind, rows_of in zip(kinds, (_placements, _names, _roots, _ages), strict=True):
        if not (rows := list(rows_of(run, trees))):
            continue
        flat = _CELL.findall(guesses_table(run, kind))
        width = len(flat) // (len(rows) + 1)
        header, *cells = (flat[at : at + width] for at in range(0, len(flat), width))
        order = sorted(range(len(rows)), key=lambda at: rows[at].certainty)
        named = {at for at in order if names and names & set(map(_plain, rows[at].candidates))}
        near = [at for at in order if not is_for_list or rows[at].node >= 0 or at in named]
        wanted = set(near[:most_rows])
        rank = {at: n for n, at in enumerate(order) if at in wanted or rows[at].is_needed}
        kept = [(cells[at], rows[at].node, rank[at], rows[at].is_guess) for at in sorted(rank)]
        tables[kind] = {"header": header, "rows": kept}
        if len(kept) < len(rows):
            which = "that bear on no listed species" if is_for_list else "that are the surest"
            trees.omissions.append(
                f"The {kind.replace('_', ' ')} leave out {len(rows) - len(kept):,} rows {which}; "
                f"--{kind.replace('_', '-')} writes them all."
            )
    return tables


def _plain(label: str) -> str:
    """The key of a taxon's name, without the id or brackets that tell it from a homonym."""
    return name_key(bare_name(label).partition(" (")[0])


def _names(run: Run, trees: PageTrees) -> Iterator[_Row]:
    for row in run.name_changes:
        is_taxon = row.taxa and row.change not in (*UNMATCHED, "new member")
        node = trees.node_named(row.taxa[0]) if is_taxon else -1
        node = trees.node_named(row.label) if node < 0 else node
        certainty = _CHANGES.index(row.change if row.change in _CHANGES else "")
        candidates = row.alternatives + (row.taxa if row.change in UNMATCHED else ())
        yield _Row(node, certainty, row.change == "guess", row.change == "corrected", candidates)


def _roots(run: Run, trees: PageTrees) -> Iterator[_Row]:
    """A root leads to the smallest clade with all its tree's tips."""
    if not run.rootings or not trees.excerpt:
        return
    findings, studies = run.findings, run.findings.outcome.studies
    ancestors, clades = Ancestors(findings.outcome.tree.parent[:]), {}
    for root in studies.roots():
        nodes = [findings.node_of[n] for n in studies.taxon[root : studies.end[root]] if n >= 0]
        clades[findings.position(root)] = reduce(ancestors.common, nodes, -1)
    for row in run.rootings:
        node = trees.excerpt.nearest[clades.get(row.tree, -1)]
        yield _Row(node, row.confidence or 0, row.guess, is_needed=True)


def _ages(run: Run, trees: PageTrees) -> Iterator[_Row]:
    for row in run.moved_ages:
        young, old = sorted((row.age, row.source_age))
        yield _Row(trees.excerpt.number[row.node] if trees.excerpt else -1, young / old, True)


def _placements(run: Run, trees: PageTrees) -> Iterator[_Row]:
    for row, tip in zip(run.cut.placements, run.cut.nodes, strict=True) if run.cut else ():
        means = row.placed_by if row.placed_by in _MEANS else ""
        certainty = len(_MEANS) if row.reason == BY_USER else _MEANS.index(means)
        certainty = min(certainty, _MEANS.index("guess")) if row.guess else certainty
        is_guess = tip >= 0 and bool(row.taxon) and certainty < len(_UNSURE)
        yield _Row(trees.first + tip if tip >= 0 else -1, certainty, is_guess, is_needed=True)
