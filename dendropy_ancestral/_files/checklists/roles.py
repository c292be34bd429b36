"""What each column of a table holds: by the user's word, else by its heading and its cells."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from itertools import islice

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.column_spec import OPTION, ROLES, ColumnSpec
from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.checklists.rank_columns import ordered_ranks
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.vocabulary import (
    NO_TAXA,
    RANK_LETTERS,
    RANKS,
    heading,
    is_blank,
    meaning_of,
)

#: Headings that stand above names, lineages and labels alike.
_VAGUE = ("name", "taxon", "taxa", "child", "taxonname", "fullname")
_ROW_NAMES = ("", "x", "unnamed0", "rowname", "rownames", "v1")
#: Categories of threat, and codes of unknown meaning.
_NO_STATUS = rf"[A-Z]{{2}}|\d+|{shapes.YES_OR_NO}"
_ID = r"(?:id|key|no)$|tsn"
#: In a larger table, only the headings of tips make a column worth keeping for them.
_SMALL_TABLE = 16 << 20
_MOST_CANDIDATES = 12


def assign_roles(layout: Layout, spec: ColumnSpec) -> bool:
    """Give a table's columns their roles, and say whether those are enough for a taxonomy."""
    return _Guess(layout, spec).assign()


class _Guess:
    def __init__(self, layout: Layout, spec: ColumnSpec) -> None:
        self.layout, self.spec = layout, spec
        self.given = spec.resolved(layout.headings, layout.table.name)
        self.settled = {role for role, _ in spec.pairs} - {"clade"}
        self.headings = list(map(heading, layout.headings))
        self.meanings = list(map(meaning_of, layout.headings))
        self.role_of = dict(self.given)
        self.is_unheaded = not any(meaning for meaning, _ in self.meanings)
        for at, text in enumerate(self.headings):
            is_counts = bool(text) and not self._is_text(at)
            if not self.meanings[at][0] and (is_counts or re.search(NO_TAXA, text)):
                self.meanings[at] = "other", 0

    def assign(self) -> bool:
        self._take_ranks()
        self._take_lineage()
        self._take_names()
        self._take_links()
        self._take_details()
        layout = self.layout
        layout.is_chosen = "tips" in self.given.values()
        layout.ranks = ordered_ranks(layout, self.role_of, self.given, self._free(""))
        self.role_of = {at: role for at, role in self.role_of.items() if not _is_rank(role)}
        self.role_of |= {at: rank for rank, at in layout.ranks if at >= 0}
        layout.candidates = self._candidates()
        layout.at = {role: columns for role in ROLES if (columns := self._columns(role))}
        fills_down = self.spec.fills_down
        layout.fills_down = self._is_staircase() if fills_down is None else fills_down
        return self._is_enough()

    def _columns(self, role: str) -> list[int]:
        return [at for at, taken in self.role_of.items() if taken == role]

    def _free(self, *meanings: str) -> list[int]:
        """The columns without a role whose headings have one of some meanings, surest first."""
        found = [
            (meanings.index(meaning), doubt, at)
            for at, (meaning, doubt) in enumerate(self.meanings)
            if meaning in meanings and at not in self.role_of
        ]
        return [at for *_, at in sorted(found)]

    def _take(
        self, role: str, columns: list[int], fits: Callable[[int], object] | None = None
    ) -> None:
        """Give a role that is still open to the first column that fits it."""
        if role not in self.settled and not self._columns(role):
            fitting = (at for at in columns if fits is None or fits(at))
            self.role_of |= dict.fromkeys(islice(fitting, 1), role)

    def _are(self, shape: str, at: int, share: float = 0.6) -> bool:
        return shapes.are(shape, self.layout.names(at), share)

    def _having(self, shape: str, share: float = 0.6) -> Callable[[int], bool]:
        return partial(self._are, shape, share=share)

    def _is_text(self, at: int) -> bool:
        return not shapes.are(shapes.NUMBER, self.layout.filled(at), 1)

    def _vague(self) -> list[int]:
        return [at for at in self._free("name") if self.headings[at] in _VAGUE]

    def _take_ranks(self) -> None:
        headed = {meaning for meaning, _ in self.meanings}
        for rank in filter(headed.__contains__, (*RANKS, "species")):
            columns = self._free(rank)
            self._take(rank, columns, self._is_text)
            same = [at for at in columns if self.headings[at] == self.headings[columns[0]]]
            if len(same) > 1 and rank not in self.settled:
                raise InputError(
                    f"{self.layout.table.name}, line {self.layout.start}: columns {same[0] + 1} "
                    f"and {same[1] + 1} are both headed {rank!r}; rename the one that is not the "
                    f"rank, or choose with {OPTION}, as in {rank}=#{same[0] + 1}"
                )
        for letter, rank in RANK_LETTERS.items() if self.layout.header else ():
            self._take(rank, self._free("clade", ""), self._having(rf"{letter}__[^;|,]*"))
        clades = [at for at in self._free("clade") if not self._are(shapes.LINEAGE, at, 0.3)]
        self.role_of |= {at: "clade" for at in clades if self._is_text(at)}
        if not any(map(self._having(shapes.LINEAGE), self._free("lineage", ""))):
            self._take("family", self._free(""), self._having(shapes.FAMILY, 0.8))

    def _take_lineage(self) -> None:
        rank_count = sum(map(_is_rank, self.role_of.values()))

        def fits_heading(at: int) -> bool:
            cells = self.layout.filled(at)
            if any(re.match(shapes.PREFIX, cell) for cell in cells):
                return rank_count < 2
            if self.headings[at] in _VAGUE:
                return self._are(shapes.LINEAGE, at, 0.3) or "featureid" in self.headings
            return any(re.search("[;|>]", cell) for cell in cells) or not rank_count

        self._take("lineage", self._free("lineage") + self._vague(), fits_heading)
        if not rank_count and not self._free("parent"):
            others = self._free("", "tips", "clade")
            lineages = [at for at in others if self._are(shapes.LINEAGE, at, 0.5)]
            # SINTAX repeats a lineage without the ranks that it doubts.
            is_sintax = lineages and self._are(r"\w:.*\)", lineages[0])
            self._take("lineage", lineages[::-1] if is_sintax else lineages)
            if not self.layout.header:
                self._take("lineage", others, self._having(shapes.PREFIXED))

    def _take_names(self) -> None:
        if any(self._are(shapes.PREFIXED, at) for at in self._columns("lineage")):
            return  # which ends in the species, where that is known
        names = self._free("name")
        sure = [at for at in names if self.headings[at] not in _VAGUE]
        self._take("name", sure, self._is_text)
        if not self._columns("name") and "name" not in self.settled:
            self.role_of |= dict.fromkeys(sorted(self._free("name part")), "name")
        if self._free("parent", "rank"):
            self._take("name", names, lambda at: not self._columns("species") or self._is_name(at))
        self._take("name", self._free("species"), self._is_name)
        if not self._columns("species"):
            others = [] if self._columns("lineage") else self._free("tips", "")
            self._take("name", self._free("name") + others, self._is_name)
        if self._columns("name") and self.headings[self._columns("name")[0]] == "canonicalname":
            self.role_of |= dict.fromkeys([at for at in sure if at not in self.role_of][:1], "name")
        if not self._columns("lineage"):
            self._take_unheaded_genus()

    def _is_name(self, at: int) -> bool:
        """Whether a column holds binomials, and those of the row's genus."""
        if not self._are(shapes.BINOMIAL, at, 0.5):
            return False
        return all(self._begins(at, genus) for genus in self._columns("genus"))

    def _begins(self, name: int, genus: int) -> bool:
        pairs = zip(self.layout.sample(name), self.layout.sample(genus), strict=True)
        same = [shapes.first_word(a) == b.lower() for a, b in pairs if a and not is_blank(b)]
        return 2 * sum(same) >= len(same)

    def _take_unheaded_genus(self) -> None:
        free = [at for at in self._free("") if self.layout.filled(at)]
        for name in self._columns("name"):
            self._take("genus", free if self._is_name(name) else [], partial(self._begins, name))
        for at in free if self.is_unheaded and not self._columns("name") else ():
            if (
                at - 1 in free
                and self._are(shapes.EPITHET, at)
                and self._are("[A-Z][a-z]+", at - 1)
            ):
                self._take("genus", [at - 1])
                self._take("species", [at])

    def _take_links(self) -> None:
        """Parents are followed unless ranks place the rows and ids do not tell them apart."""
        is_placed = any(_is_rank(role) or role == "lineage" for role in self.role_of.values())
        ids = self._columns("id") or self._free("id")
        has_ids = bool(ids) and _are_distinct(self.layout.sample(ids[0]))
        if self._columns("name") and (has_ids or not is_placed):
            self._take("parent", self._free("parent"), lambda at: ids or not self._is_id(at))
        is_linked = bool(self._columns("parent"))
        if is_linked or self._columns("name") or self._columns("species"):
            self._take("status", self._free("accepted"), self._having(shapes.YES_OR_NO, 1))
            accepted = self._free("accepted")
            accepted.sort(key=lambda at: self._is_id(at) != (is_linked and bool(ids)))
            self._take("accepted", accepted, lambda at: ids or not self._is_id(at))
            is_needed = is_linked or any(map(self._is_id, self._columns("accepted")))
            self._take("id", ids, lambda at: is_needed or self.headings[at] not in ("id", "key"))
            if is_linked and "id" not in self.settled:  # PBDB's parents go by their first number
                self.role_of |= {at: "id" for at in ids if self.headings[at] == "origno"}

    def _is_id(self, at: int) -> bool:
        return bool(re.search(_ID, self.headings[at]))

    def _take_details(self) -> None:
        if not (self._columns("name") or self._columns("species")):
            self._take("synonyms", self._free("synonyms"))
            return
        self._take("rank", self._free("rank"), lambda at: self._are(shapes.RANK_WORD, at, 0.01))
        self._take("status", self._free("status"), lambda at: not self._are(_NO_STATUS, at))
        self._take("status", self._free(""), self._having("(?i:accepted|valid|.*synonym)"))
        if self._columns("name") or self._columns("accepted"):
            self._take("author", self._free("author"))
        if not self._columns("parent"):
            self._take("subspecies", self._free("subspecies"), self._is_one_name)
        others = self._free("name", "species")
        others = [
            at for at in others if self.meanings[at][1] >= 100 and self._are(shapes.BINOMIAL, at)
        ]
        if "synonyms" not in self.settled:
            self.role_of |= {
                at: "synonyms"
                for at in self._free("synonyms") + others
                if not self._are(shapes.YES_OR_NO, at)
            }

    def _is_one_name(self, at: int) -> bool:
        """Some checklists give all of a species' subspecies, or their number, in one cell."""
        lists = r".*[|;].*|([A-Z]\w+ \w+) .*\1 .*|\d+"
        return not self._are(lists, at, 0.01)

    def _candidates(self) -> list[int]:
        """The columns that may hold tips. The one that is headed so takes the role."""
        if "tips" in self.settled:
            return self._columns("tips")
        is_lineage = bool(self._columns("lineage"))
        has_names = bool(self._columns("name") + self._columns("species"))
        is_first = self.headings[0] in _ROW_NAMES and (self.layout.header or not has_names)
        is_first = is_first or (is_lineage and self._is_text(0))
        first = [0] if is_first and 0 not in self.role_of else []
        headed = [*self._free("tips"), *self._vague(), *self._free("id"), *first]
        others = [at for at in self._free("", "other", "name") if self._may_be_labels(at)]
        others.sort(key=lambda at: not _are_distinct(self.layout.sample(at)))
        if not self._columns("parent"):
            self._take("tips", headed, lambda at: is_lineage or self._is_text(at))
            self._take("tips", others if self.is_unheaded and not has_names else [], self._is_text)
        if self.layout.table.size > _SMALL_TABLE:
            others = []
        return list(dict.fromkeys(self._columns("tips") + headed + others))[:_MOST_CANDIDATES]

    def _may_be_labels(self, at: int) -> bool:
        cells = self.layout.filled(at)
        if not cells or len(set(cells)) < 0.7 * len(cells) or max(map(len, cells)) > 200:
            return False
        if self._are(shapes.BINOMIAL, at) and self._columns("species") + self._columns("name"):
            return False  # such as a host, or the name of another time
        is_id = not at or re.search("id|no|num|code|key|cat|vouch", self.headings[at])
        return self._is_text(at) or (bool(is_id) and shapes.are(shapes.WHOLE_NUMBER, cells, 1))

    def _is_staircase(self) -> bool:
        """Whether each row gives one rank, as in an outline, so that blanks must mean "above"."""
        columns = self.layout.rank_columns + self._columns("species")
        rows = list(zip(*(self.layout.sample(at) for at in columns), strict=True))
        levels = {tuple(map(bool, row)) for row in rows if any(row)}
        return len(levels) > 1 and all(sum(level) == 1 for level in levels)

    def _is_enough(self) -> bool:
        layout, roles = self.layout, self.layout.at.keys()
        if "parent" in roles and "name" not in roles:
            raise InputError(f"{OPTION} names a column of parents, so it must give name= too")
        if roles & {"lineage", "parent"}:
            return True
        if layout.is_outline:
            ranks = self.layout.filled(layout.column("rank"))
            return "name" in roles and any(rank.lower() in RANKS for rank in ranks[:3])
        if not layout.rank_columns:  # samples and their species, which give the genera
            return layout.has_species and "tips" in roles
        has_tips = any(self.meanings[at][0] or at in self.role_of for at in layout.candidates)
        return len(layout.rank_columns) + layout.has_species + has_tips > 1


def _is_rank(role: str) -> bool:
    return role in RANKS or role == "clade"


def _are_distinct(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells)
