"""Taxa in the order of a table's rows, and their way into a tree."""

from __future__ import annotations

from array import array
from dataclasses import dataclass, field
from functools import partial
from itertools import compress, count
from typing import cast

from dendropy_ancestral._base.errors import InputError, counted, warn
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.checklists.index import (
    BLANK,
    IdIndex,
    loose_rows,
    names_no_taxon,
    negatives,
    run_of,
)
from dendropy_ancestral._files.vocabulary import BLANKS, is_unplaced
from dendropy_ancestral._flat.arrays import counting
from dendropy_ancestral._flat.forest import in_preorder
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.printed import plain_name
from dendropy_ancestral._taxonomy.reordering import renumbered, reordered
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS, Aliases, Taxa, Undecided


@dataclass
class Rows:
    """One entry for each taxon, in any order. Parents and aliases point to rows, or are -1."""

    source: str
    form: str
    id_prefix: str = ""
    ids: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    ranks: list[str] = field(default_factory=list)
    parents: array[int] = field(default_factory=lambda: array("i"))
    lines: array[int] = field(default_factory=lambda: array("i"))
    flags: bytearray = field(default_factory=bytearray)
    synonyms: Aliases = field(default_factory=Aliases)
    old_ids: Aliases = field(default_factory=Aliases)
    index: IdIndex = field(default_factory=IdIndex)
    #: Rows that are no taxa of their own, and the row or -1 that takes over all that each has.
    replaced: dict[int, int] = field(default_factory=dict)
    reading: str = ""
    undecided: Undecided | None = None

    def error(self, row: int, problem: str) -> InputError:
        return InputError(f"{self.source}, line {self.lines[row]}: {problem}")

    def add(self, ids: list[str], parent_ids: list[str], lines: array[int]) -> array[int]:
        """Begin some rows, whose other columns the caller fills, and return them.

        Until `link`, their parents are the numbers of ids.
        """
        added = run_of(len(self.ids), len(ids))
        self.ids += ids
        self.lines += lines
        self.parents += self.index.numbers(parent_ids)
        row = self.index.add(ids, added)
        if row >= 0:
            (first,) = self.index.find([self.ids[row]])
            if first < 0:
                raise self.error(row, "a taxon has no id; give it one, or drop the row")
            raise self.error(
                row,
                f"the id {self.ids[row]!r} is repeated from line {self.lines[first]}; "
                "keep one row for each taxon",
            )
        return added

    def add_unlisted(self, name: str, rank: str, line: int, parent: int = -1) -> int:
        """Add a taxon that has no id."""
        self.flags += bytes(len(self.names) + 1 - len(self.flags))
        self.parents.append(parent)
        self.names.append(name)
        self.ranks.append(rank)
        self.lines.append(line)
        if self.ids:
            self.ids.append("")
        return len(self.names) - 1

    def link(self) -> None:
        """Find the parents. A root's is blank, 0, its own id, or the one id that is not there."""
        parent_ids, self.parents = self.parents, self.index.rows(self.parents)
        roots = loose_rows(self.parents)
        orphans = [r for r in roots if self.parents[r] < 0 and parent_ids[r] not in (BLANK, 0)]
        for row in roots:
            self.parents[row] = -1
        if orphans and len({parent_ids[row] for row in roots}) > 1:
            warn(
                f"{self.source}, line {self.lines[orphans[0]]}: the parent "
                f"{self.index.text(parent_ids[orphans[0]])!r} is not in the table, which may be "
                f"cut off. {counted(len(orphans), 'taxon', 'taxa')} with no parent went to the top"
            )

    def forwarded(self, old_ids: list[str], new_ids: list[str]) -> array[int]:
        """The rows that retired ids lead to, through other retired ids if need be."""
        rows = self.index.find(new_ids)
        dangling = negatives(rows)
        wanted = {new_ids[at] for at in dangling} - BLANKS
        position = {old: at for at, old in enumerate(old_ids) if old in wanted} if wanted else {}
        for at in dangling:
            chain = []
            while at >= 0 and rows[at] < 0:
                chain.append(at)
                position.pop(old_ids[at], None)  # so a loop ends, and no chain is walked twice
                at = position.get(new_ids[at], -1)
            for link in chain if at >= 0 else ():
                rows[link] = rows[at]
                position[old_ids[link]] = link
        return rows

    def follow_names(self, ids: list[str]) -> None:
        """Let a name stand for an id, such as one of these, where it is that of one taxon."""
        self.index.numbers(ids)
        keys = {text: name_key(plain_name(text, True)) for text in self.index.unused()}
        row_of = dict.fromkeys(keys.values(), -1)
        for row, key in enumerate(map(name_key, self.names)) if row_of else ():
            if key in row_of:
                row_of[key] = row if row_of[key] == -1 else -2
        self.index.add(list(keys), array("i", map(row_of.__getitem__, keys.values())))

    def settle(self, table: Undecided) -> None:
        """Keep what is left to the trees, and say how the table is read until then."""
        self.reading = table.columns[0].reading if table.has_default else table.reading
        self.undecided = table if table.columns or table.rejected else None

    def dissolve_placeholders(self) -> None:
        """Let what is below a name such as ``incertae sedis`` hang from that name's parent."""
        suspects = {*self.parents, *loose_rows(self.parents)} - {-1}
        for row in suspects:
            name = self.names[row]
            if name and self.ranks[row] != "species" and names_no_taxon(name, name_key(name)):
                self.replaced[row] = self.parents[row]
        if unplaced := {row for row in self.replaced if is_unplaced(self.names[row])}:
            self.flags += bytes(len(self.names) - len(self.flags))
            for row in compress(count(), map(unplaced.__contains__, self.parents)):
                self.flags[row] |= INCERTAE_SEDIS

    def roots(self) -> list[int]:
        return [row for row in loose_rows(self.parents) if row not in self.replaced]

    def heir(self, row: int) -> int:
        """The row that stands for a row once all are replaced."""
        passed: dict[int, None] = {}
        while row in self.replaced:
            if row in passed:
                raise self._cycle({row})
            passed[row] = None
            row = self.replaced[row]
        self.replaced.update(dict.fromkeys(passed, row))
        return row

    def to_taxa(self) -> Taxa:
        """The taxa in preorder, with siblings in the order of their rows. The rows are spent."""
        if len(self.names) == len(self.replaced):
            raise InputError(f"{self.source} holds no taxa below its header")
        if "" in self.names:
            row = self.names.index("")
            raise self.error(row, "a taxon has no name; check whether the file is cut off")
        limits.check_nodes(len(self.names), self.source)
        self._hand_over()
        self._join_roots()
        size = len(self.parents)
        present = counting(size)
        for row in self.replaced:
            present[row] = -1
        forest = in_preorder(self.parents, present, size)
        if len(forest) < size - len(self.replaced):
            raise self._cycle(set(range(size)) - set(forest.origin) - self.replaced.keys())
        labels = cast("list[str | None]", self.names)
        taxa = Taxa(
            FlatTree(self.parents, labels, self.source, is_taxonomy=True, underscores=None),
            self.form,
            ranks=self.ranks,
            ids=self.ids,
            id_prefix=self.id_prefix,
            flags=bytes(self.flags),
            synonyms=self.synonyms,
            old_ids=self.old_ids,
            reading=self.reading,
            undecided=self.undecided,
        )
        return reordered(taxa, forest, partial(_line_of, self.lines))

    def _hand_over(self) -> None:
        if not self.replaced:
            return
        heirs = counting(len(self.names))
        for row in self.replaced:
            heirs[row] = self.heir(row)
        self.parents = renumbered(self.parents, heirs)
        for aliases in (self.synonyms, self.old_ids):
            aliases.nodes = renumbered(aliases.nodes, heirs)
        if self.undecided:
            self.undecided.nodes = renumbered(self.undecided.nodes, heirs)

    def _join_roots(self) -> None:
        """Add a root above several, or to take the tips of rows that name no taxon."""
        table = self.undecided or Undecided()
        loose = negatives(table.nodes)
        roots = self.roots()
        if len(roots) > 1 or any(column.cells[at] for column in table.columns for at in loose):
            top = self.add_unlisted("", "", 1)
            for row in roots:
                self.parents[row] = top
            roots = [top]
        for at in loose if roots else ():
            table.nodes[at] = roots[0]

    def _cycle(self, unreached: set[int]) -> InputError:
        row = min(unreached)
        while row in unreached:
            unreached.remove(row)
            row = self.parents[row]
        return self.error(
            row,
            f"{self.names[row]!r} is its own ancestor, by way of its parent "
            f"{self.names[self.parents[row]]!r}; correct one of the parent ids",
        )


def _line_of(lines: array[int], row: int) -> str:
    return f"line {lines[row]}"
