"""What a table leaves open until the trees are known: which of its columns holds their tips."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from itertools import compress, count
from operator import eq

from dendropy_ancestral._base.errors import listed, warn
from dendropy_ancestral._flat.arrays import counting, items_at, take
from dendropy_ancestral._flat.forest import in_preorder
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._taxonomy.search import find_names
from dendropy_ancestral._taxonomy.taxa import UNNAMED, Taxa, Undecided, reordered


def fitted_to(taxa: Taxa, labels: Iterable[str], quietly: bool = False) -> Taxa:
    """A taxonomy whose tips are the cells of the column that some labels use, if there is one.

    Otherwise it is the column that is headed as tips are, if the rows' own taxa cannot serve.
    """
    table = taxa.undecided
    if table is None:
        return taxa
    keys = {name_key(bare_name(label)) for label in set(labels)}
    names = find_names(taxa.tree.labels, keys, False, True)
    foreign = keys - names.keys()
    if not quietly:
        _warn_of_rejected(taxa, table, foreign)
    taxa = taxa.changed(undecided=None, reading=table.reading)
    uses = [find_names(column.cells, foreign, False, True) for column in table.columns]
    if not uses:
        return taxa
    used = max(uses, key=len)
    column = table.columns[uses.index(used)]
    named = {node for nodes in names.values() for node in nodes}
    rows: Sequence[int] = range(len(column.cells))
    if used:
        used_rows = sorted(row for found in used.values() for row in found)
        named = {node for node in named if taxa.tree.is_tip(node)}
        # Trees that mostly name taxa get only their own samples, and a taxon they name stays a tip.
        if len(named) > len(used):
            rows = used_rows
        elif named := named - {table.nodes[row] for row in used_rows}:
            rows = [row for row in rows if table.nodes[row] not in named]
    elif not table.is_chosen and not (table.has_default and _lacks_tips(taxa, table, keys)):
        is_spare = not taxa.root and not taxa.name(0) and taxa.tree.parent.count(0) == 1
        return taxa.changed(root=1) if is_spare else taxa
    return _with_tips(taxa.changed(reading=column.reading), table, column.cells, rows)


def _lacks_tips(taxa: Taxa, table: Undecided, keys: set[str]) -> bool:
    """Whether the rows' own taxa are no species, and not what the trees' labels begin with."""
    if not keys:
        return True
    starts = keys | {key.partition(" ")[0] for key in keys}
    for node in set(table.nodes):
        if taxa.tree.is_tip(node):
            name, rank = bare_name(taxa.name(node)), taxa.ranks[node] if taxa.ranks else ""
            is_species = rank.endswith("species") if rank else binomial_in(name)
            if is_species or name_key(name) in starts:
                return False
    return True


def _warn_of_rejected(taxa: Taxa, table: Undecided, foreign: set[str]) -> None:
    names = list(table.rejected)
    found = find_names(names, foreign, False, False)
    synonyms = find_names(taxa.synonyms.texts, set(found), False, False)
    if lost := [names[rows[0]] for key, rows in found.items() if key not in synonyms]:
        notes = [f"{name!r} ({table.rejected[name]})" for name in lost]
        warn(
            f"{taxa.tree.source} lists names of the trees, but not as taxa or as their synonyms: "
            f"{listed(notes)}. To say what such a name means, use --names (names=)"
        )


def _new_rows(taxa: Taxa, table: Undecided, cells: list[str], rows: Sequence[int]) -> array[int]:
    """The rows whose cells are not blank, not the name of their taxon, and no repeats."""
    nodes, lengths = table.nodes, [len(name or "") for name in taxa.tree.labels]
    as_long = compress(count(), map(eq, map(len, cells), map(lengths.__getitem__, nodes)))
    spare = {row for row in as_long if name_key(cells[row]) == name_key(taxa.name(nodes[row]))}
    distinct = set(cells)
    if spare or "" in distinct or len(distinct) < len(cells):
        firsts = {(cells[row], nodes[row]): row for row in reversed(rows) if cells[row]}
        rows = sorted(set(firsts.values()) - spare)
    return array("i", rows)


def _with_tips(taxa: Taxa, table: Undecided, cells: list[str], rows: Sequence[int]) -> Taxa:
    kept, tree = _new_rows(taxa, table, cells, rows), taxa.tree
    blanks, is_all = [""] * len(kept), len(kept) == len(cells)
    flags = bytes(table.flags if is_all else map(table.flags.__getitem__, kept))
    grown = taxa.changed(
        tree=tree.changed(labels=[*tree.labels, *(cells if is_all else items_at(cells, kept))]),
        ranks=taxa.ranks and taxa.ranks + blanks,
        ids=taxa.ids and taxa.ids + blanks,
        flags=(taxa.flags or bytes(len(tree))) + flags,
    )
    size = len(tree) + len(kept)
    present, host_of = counting(size), counting(len(tree))
    for node in taxa.flagged(UNNAMED):
        if node != taxa.root:
            present[node], host_of[node] = -1, tree.parent[node]
    forest = in_preorder(tree.parent + take(host_of, take(table.nodes, kept)), present, size)
    place, old, lines = tree.locate or str, len(tree), take(table.lines, kept)
    return reordered(grown, forest, lambda at: place(at) if at < old else f"line {lines[at - old]}")
