"""Gaps in a checklist: parents that have no row, blank ranks, and rows that are notes."""

from __future__ import annotations

from array import array
from collections.abc import Collection

from dendropy_ancestral._base.errors import counted, listed, warn
from dendropy_ancestral._files.checklists.column_spec import OPTION
from dendropy_ancestral._files.checklists.index import BLANK, negatives, taxon_at
from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.checklists.lineages import Placer
from dendropy_ancestral._files.checklists.rows import Rows
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._taxonomy.taxa import ONLY_IF_USED

_TOP_RANKS = ("unranked", "domain", "kingdom")


def link_with_orphans(rows: Rows, layout: Layout) -> None:
    """Find the parents. A row whose own is missing is placed by its rank columns."""
    index, parent_ids = rows.index, rows.parents
    orphans = negatives(index.parents(parent_ids))
    absent = {index.text(parent_ids[row]): row for row in orphans if parent_ids[row] != BLANK}
    if absent:  # a parent that is a synonym gives way to its taxon
        index.add(rows.old_ids.texts, rows.old_ids.nodes)
    # Where parents are given by name, the highest need no row of their own.
    if "id" not in layout.at or (not layout.rank_columns and shapes.are(shapes.LATIN, [*absent])):
        for name, row in absent.items():
            if index.find([name])[0] < 0:
                index.add([name], array("i", [rows.add_unlisted(name, "", rows.lines[row])]))
    orphans = [x for x in negatives(index.parents(parent_ids)) if rows.ranks[x] not in _TOP_RANKS]
    placer, taxon_of = Placer(layout), dict[int, int]()
    if orphans and (layout.rank_columns or "lineage" in layout.at):
        higher = [row for row, name in enumerate(rows.names) if " " not in name]
        row_on = {rows.lines[row]: row for row in sorted(higher + orphans, reverse=True)}
        for cells in layout.by_role(True, set(row_on)):
            taxa = zip(cells["line"], map(taxon_at, placer.places(cells)), strict=True)
            taxon_of |= {row_on[line]: taxon for line, taxon in taxa if taxon >= 0}
    orphans = [row for row in orphans if row in taxon_of]
    for row in orphans:
        parent_ids[row] = BLANK
    rows.link()
    _hang(rows, orphans, placer, taxon_of)
    rows.dissolve_placeholders()


def _hang(rows: Rows, orphans: list[int], placer: Placer, taxon_of: dict[int, int]) -> None:
    """Put rows below the taxa that their rank columns name, and add those that have no row."""
    nesting = placer.nesting
    names, parents = nesting.names, nesting.parents.to_array()
    own = {row for row, at in taxon_of.items() if names[at].lower() == rows.names[row].lower()}
    row_of = {taxon_of[row]: row for row in sorted(own, reverse=True)} | {-1: -1}
    for row in orphans:
        taxon = taxon_of[row]
        if row in own:
            rows.flags[row] |= nesting.flags[taxon]
            taxon = parents[taxon]
        while taxon not in row_of:
            above = rows.add_unlisted(names[taxon], nesting.ranks[taxon], rows.lines[row])
            rows.flags[above] = nesting.flags[taxon]
            rows.parents[row] = row_of[taxon] = above
            row, taxon = above, parents[taxon]
        rows.parents[row] = row_of[taxon]


def close_gaps(
    rows: Rows, twins: list[tuple[int, int]], headless: list[int], top: str, hosts: Collection[int]
) -> None:
    """`headless` are the lines that leave the rank `top` blank; `hosts` are rows that bear tips."""
    if joined := _join_twins(rows, twins):
        warn(
            f"{rows.source}, line {rows.lines[joined[0]]}: a rank is blank above "
            f"{rows.names[joined[0]]!r}, so other rows gave it; fill it in if they are two taxa",
            f"This holds for {listed([rows.names[row] for row in joined], 20)}.",
        )
    # Many viruses have no realm.
    lines = set(headless if top in rows.ranks and top != "realm" else [])
    lines -= _set_notes_aside(rows, hosts)
    if lines := lines.intersection(rows.lines[row] for row in rows.roots()):
        warn(
            f"{rows.source}, line {min(lines)}: a blank rank is read as no {top}; if it means the "
            "same as above, fill the column down",
            f"It is blank in {counted(len(lines), 'row')}. {OPTION} blanks=above fills them too.",
            changes_result=True,
        )


def _join_twins(rows: Rows, twins: list[tuple[int, int]]) -> list[int]:
    """Replace each taxon by its one namesake whose lineage only adds to its own."""
    groups: dict[int, list[int]] = {}
    for first, later in twins:
        groups.setdefault(first, [first]).append(later)
    joined = []
    for first in sorted(groups):
        lineages = {row: _lineage(rows, row) for row in groups[first]}
        holders: dict[int, set[int]] = {}
        for row, lineage in lineages.items():
            for ancestor in lineage:
                holders.setdefault(ancestor, set()).add(row)
        for row in sorted(lineages, key=lambda row: -len(lineages[row])):
            fuller = holders[lineages[row][0]]
            heir = next(iter(fuller - {row})) if len(fuller) == 2 else -1
            if heir >= 0 and row not in lineages[heir]:
                rows.replaced[row] = heir
                joined += [row] * (lineages[row][0] != lineages[heir][0])
                for ancestor in lineages[row]:
                    holders[ancestor].discard(row)
    return sorted(joined)


def _lineage(rows: Rows, row: int) -> list[int]:
    """The rows above one, from its parent to the -1 above the top."""
    found = []
    while row >= 0:
        row = rows.heir(rows.parents[row])
        found.append(row)
    return found


def _set_notes_aside(rows: Rows, hosts: Collection[int]) -> set[int]:
    """Flag the taxa with none above or below them, such as ``Total``, and return their lines."""
    roots = rows.roots()
    parents = set(rows.parents) if len(roots) > 1 else set(roots)
    notes = [row for row in roots if row not in parents and row not in hosts]
    if len(notes) in (0, len(roots)):
        return set()
    for row in notes:
        rows.flags[row] |= ONLY_IF_USED
    warn(
        f"{rows.source}, line {rows.lines[notes[0]]}: a lone name is taken for a note: "
        f"{listed([repr(rows.names[row]) for row in notes], 3)}; start a note with #",
        "It has no taxon above or below it, and is kept only if a tree uses it.",
    )
    return {rows.lines[row] for row in notes}
