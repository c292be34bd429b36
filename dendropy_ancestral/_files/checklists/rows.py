"""Taxa in the order of a table's rows, and their way into a tree."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Sequence
from itertools import compress, count
from typing import cast

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.checklists.column_spec import OPTION
from dendropy_ancestral._files.checklists.index import BLANK, IdIndex, names_no_taxon, negatives
from dendropy_ancestral._files.tables.columns import Cells
from dendropy_ancestral._files.vocabulary import BLANKS, is_unplaced
from dendropy_ancestral._flat.arrays import counting, take
from dendropy_ancestral._flat.forest import in_preorder, shifted
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._names.printed import plain_name
from dendropy_ancestral._taxonomy import taxa
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS, ONLY_IF_USED, Aliases, Taxa, Undecided


class Rows:
    """One entry for each taxon, in any order. Parents and aliases point to rows, or are -1."""

    def __init__(self, source: str, form: str, id_prefix: str = "") -> None:
        self.source, self.form, self.id_prefix = source, form, id_prefix
        self.ids: list[str] = []
        self.names: list[str] = []
        self.ranks: list[str] = []
        self.parents, self.lines, self.flags = array("i"), array("i"), bytearray()
        self.synonyms, self.old_ids, self.index = Aliases(), Aliases(), IdIndex()
        #: Rows that are no taxa of their own, and the row or -1 that takes over all that each has.
        self.replaced: dict[int, int] = {}

    def error(self, row: int, problem: str) -> InputError:
        return InputError(f"{self.source}, line {self.lines[row]}: {problem}")

    def add(self, ids: list[str], parents: list[str], names: list[str], cells: Cells) -> array[int]:
        """Add some rows and return them. Until `link`, their parents are the numbers of ids."""
        added = shifted(counting(len(ids)), len(self.ids))
        self.ids += ids
        self.names += names
        self.ranks += map({x: x.lower() for x in set(cells["rank"])}.__getitem__, cells["rank"])
        self.lines += cells["line"]
        self.parents += self.index.numbers(parents)
        if (row := self.index.add(ids, added)) >= 0:
            (first,) = self.index.find([self.ids[row]])
            repeat = f"the id {self.ids[row]!r} is repeated from line {self.lines[first]}"
            problem = repeat if first >= 0 else "a taxon has no id"
            raise self.error(row, f"{problem}; give each taxon one row, and an id of its own")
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

    def add_synonyms(self, names: list[str], rows: array[int], wanted: Sequence[object]) -> None:
        self.synonyms.texts += compress(names, wanted)
        self.synonyms.nodes.extend(compress(rows, wanted))

    def link(self) -> None:
        """Find the parents. A root's is blank, 0, its own id, or the one id that is not there."""
        parent_ids, self.parents = self.parents, self.index.parents(self.parents)
        roots = negatives(self.parents)
        lost = [row for row in roots if parent_ids[row] not in (BLANK, 0)]
        lost = [row for row in lost if self.index.text(parent_ids[row]) != self.ids[row]]
        if lost and len({parent_ids[row] for row in roots}) > 1:
            warn(
                f"{self.source}, line {self.lines[lost[0]]}: the parent "
                f"{self.index.text(parent_ids[lost[0]])!r} is not in the table; is it cut off?",
                f"{counted(len(lost), 'taxon', 'taxa')} with no parent went to the top.",
                changes_result=True,
            )

    def forwarded(self, old_ids: list[str], new_ids: list[str]) -> array[int]:
        """The rows that retired ids lead to, through other retired ids if need be."""
        rows = self.index.find(new_ids)
        waiting: dict[str, list[int]] = {}
        for at in negatives(rows):
            if new_ids[at] not in BLANKS:
                waiting.setdefault(new_ids[at], []).append(at)
        found = [at for at, old in enumerate(old_ids if waiting else ()) if old in waiting]
        for at in found:  # which grows along each chain
            for other in waiting.pop(old_ids[at], ()) if rows[at] >= 0 else ():
                rows[other] = rows[at]
                found.append(other)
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

    def dissolve_placeholders(self) -> None:
        """Let what is below a name such as ``incertae sedis`` hang from that name's parent."""
        for row in {*self.parents, *negatives(self.parents)} - {-1}:
            name = self.names[row]
            if name and self.ranks[row] != "species" and names_no_taxon(name, name_key(name)):
                self.replaced[row] = self.parents[row]
        if unplaced := {row for row in self.replaced if is_unplaced(self.names[row])}:
            self.flags += bytes(len(self.names) - len(self.flags))
            for row in compress(count(), map(unplaced.__contains__, self.parents)):
                self.flags[row] |= INCERTAE_SEDIS

    def close_gaps(
        self, twins: list[tuple[int, int]], headless: list[int], top: str, hosts: Collection[int]
    ) -> None:
        """Mend blank ranks. `headless` lines leave the rank `top` blank; `hosts` bear tips."""
        if joined := self._join_twins(twins):
            warn(
                f"{self.source}, line {self.lines[joined[0]]}: a rank is blank above "
                f"{self.names[joined[0]]!r}, so other rows gave it; fill it in if they are "
                "two taxa",
                f"This holds for {listed([self.names[row] for row in joined], 20)}.",
            )
        # Many viruses have no realm.
        lines = set(headless if top in self.ranks and top != "realm" else [])
        lines -= self._set_notes_aside(hosts)
        if lines := lines.intersection(self.lines[row] for row in self.roots()):
            warn(
                f"{self.source}, line {min(lines)}: a blank rank is read as no {top}; if it means "
                "the same as above, fill the column down",
                f"It is blank in {counted(len(lines), 'row')}; {OPTION} blanks=above fills them.",
                changes_result=True,
            )

    def _join_twins(self, twins: list[tuple[int, int]]) -> list[int]:
        """Replace each taxon by its one namesake whose lineage only adds to its own."""
        groups: dict[int, list[int]] = {}
        for first, later in twins:
            groups.setdefault(first, [first]).append(later)
        joined = []
        for first in sorted(groups):
            lineages = {row: self._lineage(row) for row in groups[first]}
            holders: dict[int, set[int]] = {}
            for row, lineage in lineages.items():
                for ancestor in lineage:
                    holders.setdefault(ancestor, set()).add(row)
            for row in sorted(lineages, key=lambda row: -len(lineages[row])):
                fuller = holders[lineages[row][0]]
                heir = next(iter(fuller - {row})) if len(fuller) == 2 else -1
                if heir >= 0 and row not in lineages[heir]:
                    self.replaced[row] = heir
                    joined += [row] * (lineages[row][0] != lineages[heir][0])
                    for ancestor in lineages[row]:
                        holders[ancestor].discard(row)
        return sorted(joined)

    def _lineage(self, row: int) -> list[int]:
        """The rows above one, from its parent to the -1 above the top."""
        found = []
        while row >= 0:
            row = self.heir(self.parents[row])
            found.append(row)
        return found

    def _set_notes_aside(self, hosts: Collection[int]) -> set[int]:
        """Flag lone taxa, such as ``Total``, and return their lines."""
        roots = self.roots()
        parents = set(self.parents) if len(roots) > 1 else set(roots)
        notes = [row for row in roots if row not in parents and row not in hosts]
        if len(notes) in (0, len(roots)):
            return set()
        for row in notes:
            self.flags[row] |= ONLY_IF_USED
        warn(
            f"{self.source}, line {self.lines[notes[0]]}: a lone name is taken for a note: "
            f"{listed([repr(self.names[row]) for row in notes], 3)}; start a note with #",
            "It has no taxon above or below it, and is kept only if a tree uses it.",
        )
        return {self.lines[row] for row in notes}

    def roots(self) -> list[int]:
        return [row for row in negatives(self.parents) if row not in self.replaced]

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

    def to_taxa(self, table: Undecided | None = None) -> Taxa:
        """The taxa in preorder, with siblings in the order of their rows. The rows are spent."""
        table = table or Undecided()
        if len(self.names) == len(self.replaced):
            raise InputError(f"{self.source} holds no taxa below its header")
        if "" in self.names:
            row = self.names.index("")
            which = f"the taxon {self.ids[row]}" if self.id_prefix else "a taxon"
            raise self.error(row, f"{which} has no name; check whether a file is cut off")
        limits.check_nodes(len(self.names), self.source)
        if self.replaced:
            heirs = counting(len(self.names))
            for row in self.replaced:
                heirs[row] = self.heir(row)
            self.parents = take(heirs, self.parents)
            for holder in (self.synonyms, self.old_ids, table):
                holder.nodes = take(heirs, holder.nodes)
        self._join_roots(table)
        size = len(self.parents)
        present = counting(size)
        for row in self.replaced:
            present[row] = -1
        forest = in_preorder(self.parents, present, size)
        if len(forest) < size - len(self.replaced):
            raise self._cycle(set(range(size)) - set(forest.origin) - self.replaced.keys())
        labels, lines = cast("list[str | None]", self.names), self.lines
        by_row = Taxa(
            FlatTree(self.parents, labels, self.source, is_taxonomy=True, underscores=None),
            self.form,
            ranks=self.ranks,
            ids=self.ids,
            id_prefix=self.id_prefix,
            flags=bytes(self.flags),
            synonyms=self.synonyms,
            old_ids=self.old_ids,
            reading=table.columns[0].reading if table.has_default else table.reading,
            undecided=table if table.columns or table.rejected else None,
        )
        return taxa.reordered(by_row, forest, lambda row: f"line {lines[row]}")

    def _join_roots(self, table: Undecided) -> None:
        """Add a root above several, or to take the tips of rows that name no taxon."""
        loose, roots = negatives(table.nodes), self.roots()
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
        name, parent = self.names[row], self.names[self.parents[row]]
        problem = f"{name!r} is its own ancestor, by way of its parent {parent!r}"
        return self.error(row, f"{problem}; correct one of the parent ids")
