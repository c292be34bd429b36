"""Taxa that stand below their parents, which only their ranks or their indents tell."""

from __future__ import annotations

import re

from dendropy_ancestral._files.checklists.layout import Cells
from dendropy_ancestral._files.checklists.rank_columns import LEVEL
from dendropy_ancestral._files.checklists.rows import Rows
from dendropy_ancestral._files.checklists.scientific_names import higher_name, plain_name
from dendropy_ancestral._files.checklists.tables import Table
from dendropy_ancestral._files.tables import shapes

#: A line of TextTree: its indent, a synonym's mark, the name, and the rank before any remarks.
_LINE = r"(\s*)([*=≡]?)[$†?]*(.*?)(?: +\[([a-z_ ]+)\].*|(?:^| +)[{#].*)?"


class Outline:
    """A table of names and ranks, as taxize gives classifications."""

    def __init__(self) -> None:
        #: The rank and name of each taxon that later rows may lie in.
        self.open: list[tuple[str, str]] = []

    def with_lineages(self, cells: Cells) -> Cells:
        lineages = []
        for name, cell in zip(cells.name, cells.rank, strict=True):
            rank = cell.lower()
            is_higher = rank in LEVEL or (rank in ("clade", "no rank", "unranked"))
            if is_higher:
                self._open(rank if rank in LEVEL else "clade", higher_name(name, rank))
            lineages.append(";".join(f"{rank}:{name}" for rank, name in self.open))
        return cells._replace(lineage=lineages)

    def _open(self, rank: str, name: str) -> None:
        for at, (other, _) in enumerate(self.open):
            if self.open[at] == (rank, name) or LEVEL.get(other, -1) >= LEVEL.get(rank, len(LEVEL)):
                del self.open[at:]
                break
        self.open.append((rank, name))


def is_indented(table: Table) -> bool:
    """Whether a text is names, one a line, that are indented to several depths."""
    lines = [line for line in map(_parts, table.text[: 1 << 14].split("\n")[:60]) if line[2]]
    if len({indent for indent, *_ in lines}) < 2 or lines[0][0]:
        return False
    names = [plain_name(name, True) for _, _, name, _ in lines]
    if any(re.search(r"[\t;|]|,\S", name) for name in names):
        return False
    has_ranks = 2 * sum(bool(rank) for *_, rank in lines) > len(lines)
    return has_ranks or shapes.are(f"{shapes.LATIN}|{shapes.BINOMIAL}", names)


def _parts(text: str) -> tuple[str, ...]:
    line = re.match(_LINE + "$", text[:1000].replace("\xa0", " ").rstrip())
    return line.groups("") if line else ("",) * 4


def read_indented(table: Table) -> Rows:
    rows = Rows(table.name, "an outline")
    above = [(-1, -1)]  # the indent and row of each taxon that later lines may lie in
    texts = (text for piece in table.pieces for text in piece.removesuffix("\n").split("\n"))
    for number, (indent, mark, name, rank) in enumerate(map(_parts, texts), 1):
        if not name:
            continue
        while above[-1][0] >= len(indent):
            above.pop()
        if mark:
            rows.synonyms.add(plain_name(name, True), above[-1][1])
        else:
            row = rows.add_unlisted(plain_name(name, True), rank, number)
            rows.parents[row] = above[-1][1]
            above.append((len(indent), row))
    rows.dissolve_placeholders()
    return rows
