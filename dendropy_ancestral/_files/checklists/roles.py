"""What each column of a table holds: by the user's word, else by its heading and its cells."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from itertools import repeat

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.column_spec import OPTION, ROLES, ColumnSpec
from dendropy_ancestral._files.checklists.layout import Column, Layout
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.tables.shapes import LINEAGE, PREFIXED, is_binomial
from dendropy_ancestral._files.vocabulary import BLANKS, LEVEL, RANK_LETTERS, is_placeholder
from dendropy_ancestral._names.families import is_family_name
from dendropy_ancestral._names.parsing import genus_of
from dendropy_ancestral._names.printed import higher_name

#: Headings that stand above names, lineages and labels alike.
_VAGUE = ("name", "taxon", "taxa", "child", "taxonname", "fullname")
_ROW_NAMES = ("", "x", "unnamed0", "rowname", "rownames", "v1")
#: Categories of threat, and codes of unknown meaning.
_NO_STATUS = rf"[A-Z]{{2}}|\d+|{shapes.YES_OR_NO}"
#: Some checklists give all of a species' subspecies, or their number, in one cell.
_SEVERAL_NAMES = r".*[|;].*|([A-Z]\w+ \w+) .*\1 .*|\d+"
#: In a larger table, only the headings of tips make a column worth keeping for them.
_SMALL_TABLE = 16 << 20
_MOST_CANDIDATES = 12
#: Botany and zoology give these ranks different levels, and a clade has none.
_FLOATING = r"clade|.*(?:division|section|series)"
#: These are everyday words too, as in a size class or a biogeographic realm.
_EVERYDAY = rf"domain|realm|class|order|legion|cohort|{_FLOATING}"
#: Headings of columns that may look like taxa, and group as taxa do, but are none of the row's.
_NO_TAXA = (
    r"common|english|vernacular|host|prey|predator|relative|countr|continent|region|locali|"
    r"location|site|island|range|distrib|origin|habit|diet|guild|troph|author|collect|note|"
    r"remark|comment|source|refer|nonpass"
)


def assign_roles(layout: Layout, spec: ColumnSpec) -> bool:
    """Give a table's columns their roles, and say whether those are enough for a taxonomy."""
    guess = _Guess(layout, spec)
    layout.ranks = _ordered_ranks(guess)
    layout.candidates = [column.at for column in guess.tip_columns()]
    layout.at = {role: [x.at for x in guess.roles[role]] for role in ROLES if guess.roles[role]}
    layout.is_chosen = any(column.role == "tips" for column in guess.given)
    # Where each row gives one rank, as in an outline, blanks must mean the same as above.
    ranked = layout.rank_columns + layout.at.get("species", [])
    levels = {tuple(bool(row.cell(at)) for at in ranked) for row in layout.rows}
    is_outline = {1} <= set(map(sum, levels)) <= {0, 1} and sum(map(sum, levels)) > 1
    layout.fills_down = is_outline if spec.fills_down is None else spec.fills_down

    if "parent" in layout.at and "name" not in layout.at:
        raise InputError(f"{OPTION} names a column of parents, so it must give name= too")
    if layout.at.keys() & {"lineage", "parent"}:
        return True
    if layout.is_outline:
        ranks = layout.first("rank").filled[:3]
        return "name" in layout.at and any(rank.lower() in LEVEL for rank in ranks)
    has_tips = any(layout.columns[at].meaning for at in layout.candidates if layout.rank_columns)
    return len(layout.rank_columns) + layout.has_species + (has_tips or "tips" in layout.at) > 1


class _Guess:
    """The roles are taken one after the other, each by the surest column that is still free."""

    def __init__(self, layout: Layout, spec: ColumnSpec) -> None:
        self.layout, self.columns = layout, layout.columns
        self.settled = {role for role, _ in spec.pairs} - {"clade"}
        self.roles: dict[str, list[Column]] = defaultdict(list)
        given = spec.resolved(layout.headings, layout.table.name)
        self.given = [self.columns[at] for at in given]
        for column in self.given:
            column.role = given[column.at]
            self.roles[column.role].append(column)
        self.is_unheaded = not any(column.meaning for column in self.columns)
        for x in self.columns:
            if x.heading in _VAGUE:
                x.meaning = "vague"
            elif x.heading and not x.meaning and (not x.is_text or re.search(_NO_TAXA, x.heading)):
                x.meaning = "other"
        self._take_ranks()
        self._take_lineage()
        if not layout.first("lineage").has(PREFIXED):  # which ends in the species
            self._take_names()
        if self.roles["name"] or self.roles["species"]:
            self._take_links()
            self._take_details()
        self.take("synonyms", self.free("synonyms"), lambda x: not x.has(shapes.YES_OR_NO), True)

    def free(self, *meanings: str) -> list[Column]:
        """The columns without a role whose headings have one of some meanings, surest first."""
        found = [x for x in self.columns if x.meaning in meanings and not x.role]
        return sorted(found, key=lambda x: (meanings.index(x.meaning), x.doubt))

    def take(
        self, role: str, free: list[Column], fits: Callable[[Column], object], many: bool = False
    ) -> None:
        """Give a role that is still open to the first column that fits it, or to `many`."""
        for column in free if role not in self.settled else ():
            if (many or not self.roles[role]) and not column.role and fits(column):
                column.role = role
                self.roles[role].append(column)

    def _take_ranks(self) -> None:
        take, free, headed = self.take, self.free, {x.meaning for x in self.columns}
        for rank in filter(headed.__contains__, (*LEVEL, "species")):
            same = [x.at + 1 for x in free(rank) if x.heading == free(rank)[0].heading]
            if len(same) > 1 and rank not in self.settled:
                raise InputError(
                    f"{self.layout.table.name}, line {self.layout.start}: columns {same[0]} and "
                    f"{same[1]} are both headed {rank!r}; rename the one that is not the rank, "
                    f"or choose with {OPTION}, as in {rank}=#{same[0]}"
                )
            take(rank, free(rank), lambda x: x.is_text)
        for letter, rank in RANK_LETTERS.items() if self.layout.header else ():
            take(rank, [x for x in free("clade", "") if x.has(rf"{letter}__[^;|,]*")], bool)
        take("clade", free("clade"), lambda x: x.is_text and not x.has(LINEAGE, 0.3), True)
        if not any(column.has(LINEAGE) for column in free("lineage", "")):
            take("family", free(""), lambda x: x.has(_is_family, 0.8))

    def _take_lineage(self) -> None:
        rank_count = sum(column.is_rank for column in self.columns)

        def fits_heading(column: Column) -> bool:
            if any(re.match(shapes.PREFIX, cell) for cell in column.filled):
                return rank_count < 2
            if column.meaning == "vague":
                is_qiime = any(other.heading == "featureid" for other in self.columns)
                return is_qiime or column.has(LINEAGE, 0.3)
            return any(re.search("[;|>]", cell) for cell in column.filled) or not rank_count

        self.take("lineage", self.free("lineage", "vague"), fits_heading)
        if not rank_count and not self.free("parent"):
            others = self.free("", "tips", "clade")
            # SINTAX repeats a lineage without its confidences, and the ranks that it doubts.
            others.sort(key=lambda x: (x.has(r"\w:.*\)"), not x.has(".*[dk]__.*")))
            self.take("lineage", others, lambda x: x.has(LINEAGE, 0.5))
            self.take("lineage", others, lambda x: not self.layout.header and x.has(PREFIXED))

    def _take_names(self) -> None:
        take, free, roles = self.take, self.free, self.roles
        take("name", free("name"), lambda x: x.is_text)
        if not roles["name"]:
            take("name", free("name part"), bool, True)
        if free("parent", "rank"):
            take("name", free("name", "vague"), lambda x: not roles["species"] or self._is_name(x))
        take("name", free("species"), self._is_name)
        if not roles["species"]:
            others = [] if roles["lineage"] else free("tips", "")
            take("name", free("vague") + others, self._is_name)
        name = self.layout.first("name")
        take("name", free("name")[:1], lambda _: name.heading == "canonicalname", True)
        if not roles["lineage"] and name.has(is_binomial, 0.5):
            take("genus", free(""), lambda x: x.filled and _begins(name, x))
        for genus, epithet in zip(self.columns, self.columns[1:], strict=False):
            is_pair = self.is_unheaded and genus.has("[A-Z][a-z]+") and epithet.has(shapes.EPITHET)
            if is_pair and not (roles["name"] or roles["lineage"] or genus.role or epithet.role):
                take("genus", [genus], bool)
                take("species", [epithet], bool)

    def _is_name(self, column: Column) -> bool:
        """Whether a column holds binomials, and those of the row's genus."""
        return column.has(is_binomial, 0.5) and all(_begins(column, x) for x in self.roles["genus"])

    def _take_links(self) -> None:
        """Parents are followed unless ranks place the rows and ids do not tell them apart."""
        take, free, roles = self.take, self.free, self.roles
        is_placed = roles["lineage"] or any(column.is_rank for column in self.columns)
        ids = roles["id"] or free("id")
        # A search of GBIF gives a synonym its accepted species, but has no rows for the parents.
        is_search = any(x.heading == "parentkey" for x in self.columns) and roles["species"]
        if roles["name"] and ((ids and ids[0].is_distinct and not is_search) or not is_placed):
            take("parent", free("parent"), lambda x: ids or not _is_id(x))
        take("status", free("accepted"), lambda x: x.has(shapes.YES_OR_NO, 1))
        links_by_id = bool(roles["parent"] and ids)
        accepted = sorted(free("accepted"), key=lambda x: _is_id(x) != links_by_id)
        take("accepted", accepted, lambda x: ids or not _is_id(x))
        is_needed = roles["parent"] or any(map(_is_id, roles["accepted"]))
        take("id", ids, lambda x: is_needed or x.heading not in ("id", "key"))
        # PBDB's parents go by the number of their first name.
        take("id", ids, lambda x: roles["parent"] and x.heading == "origno", True)

    def _take_details(self) -> None:
        take, free, roles = self.take, self.free, self.roles
        take("rank", free("rank"), lambda x: x.has(shapes.RANK_WORD, 0.01))
        take("status", free("status"), lambda x: not x.has(_NO_STATUS))
        take("status", free(""), lambda x: x.has(shapes.STATUS))
        take("author", free("author"), lambda _: roles["name"] or roles["accepted"])
        if not roles["parent"]:
            take("subspecies", free("subspecies"), lambda x: not x.has(_SEVERAL_NAMES, 0.01))
        # The names that another source gives, as under MSW3_sciName or Name_submitted.
        others = [column for column in free("name", "species") if column.doubt >= 100]
        take("synonyms", others, lambda x: x.has(is_binomial), True)

    def tip_columns(self) -> list[Column]:
        """The columns that may hold tips. The one that is headed so takes the role."""
        roles, first = self.roles, self.columns[0]
        if "tips" in self.settled:
            return roles["tips"]
        has_names = bool(roles["name"] + roles["species"])
        is_first = first.heading in _ROW_NAMES and (self.layout.header or not has_names)
        holds_ids = not first.role and (is_first or (roles["lineage"] and first.is_text))
        headed = self.free("tips", "vague", "id") + [first] * bool(holds_ids)
        others = [x for x in self.free("", "other", "name") if _may_be_labels(x, has_names)]
        others.sort(key=lambda x: not x.is_distinct)
        if not roles["parent"]:
            self.take("tips", headed, lambda x: roles["lineage"] or x.is_text)
            self.take("tips", others * (self.is_unheaded and not has_names), lambda x: x.is_text)
        others *= self.layout.table.size <= _SMALL_TABLE
        return list(dict.fromkeys(roles["tips"] + headed + others))[:_MOST_CANDIDATES]


def _is_family(cell: str) -> bool:
    name = higher_name(cell, "family")
    return name.isalpha() and is_family_name(name)


def _is_id(column: Column) -> bool:
    return bool(re.search(r"(?:id|key|no)$|tsn", column.heading))


def _begins(names: Column, genera: Column) -> bool:
    """Whether most names begin with the genus of their row."""
    pairs = zip(names.cells, genera.cells, strict=True)
    same = [(genus_of(x) or x).lower() == y.lower() for x, y in pairs if x and y not in BLANKS]
    return 2 * sum(same) >= len(same)


def _may_be_labels(column: Column, has_names: bool) -> bool:
    """Beside the rows' own names, binomials are those of hosts, or of another time."""
    cells = column.filled
    if not cells or len(set(cells)) < 0.7 * len(cells) or max(map(len, cells)) > 200:
        return False
    is_id = not column.at or re.search("id|no|num|code|key|cat|vouch", column.heading)
    is_label = column.is_text or (is_id and shapes.are(r"\d+(?:\.0)?", cells, 1))
    return bool(is_label) and not (has_names and column.has(is_binomial))


def _ordered_ranks(guess: _Guess) -> list[tuple[str, int]]:
    """The ranks above the species and their columns, highest first. A genus may have none: -1.

    The columns that the user has `given` keep their roles. Of the `free` ones, some may be ranks.
    """
    layout, given, free = guess.layout, guess.given, guess.free("")
    ranked = [column for column in layout.columns if column.is_rank]
    floating = [column for column in ranked if re.fullmatch(_FLOATING, column.role)]
    doubtful = [column for column in ranked if column not in given and not _is_sure(column)]
    is_placed = any(column.role in ("lineage", "parent") for column in layout.columns)
    shape_of = {column: _shape_of_rank(column, ranked) for column in free if not is_placed}
    unknown = [x for x, y in shape_of.items() if (x.has(y or shapes.LATIN) if x.names else y)]
    # Ranks that the user lists in full stand in that order, and others as the columns do.
    order = given + layout.columns if set(ranked) <= set(given) else layout.columns
    chain = _Chain(layout, [column for column in ranked if column not in floating], order)
    if floating or doubtful or unknown:
        chain.survey(ranked + unknown, bool(unknown) or any(x.role == "clade" for x in ranked))
    for column in [column for column in doubtful if column not in floating]:
        slot = chain.columns.index(column)
        del chain.columns[slot]
        if slot in chain.slots(column) and column.role != "realm":
            chain.columns.insert(slot, column)
    for column in sorted(floating, key=chain.position):
        # BirdTree's clades hold some orders and lie within others. They must not cut a rank.
        is_beside_ranks = column.role == "clade" and len(floating) < len(ranked)
        chain.add_floating(column, column in doubtful or (is_beside_ranks and column not in given))
    for column in sorted(unknown, key=chain.position):
        chain.add_unknown(column, any(other.meaning for other in ranked), shape_of[column])
    for column in set(ranked) - set(chain.columns):
        column.role = ""
    return [(column.role, column.at) for column in chain.columns]


def _is_sure(column: Column) -> bool:
    names = [higher_name(name, column.role) for name in column.names]
    return not (names and re.fullmatch(_EVERYDAY, column.role)) or shapes.are(shapes.GROUP, names)


def _shape_of_rank(column: Column, ranked: list[Column]) -> str:
    """Any word may be a taxon where a column's place or heading hints at a rank."""
    is_between = {column.at - 1, column.at + 1} <= {other.at for other in ranked}
    is_hinted = is_between or re.search("clade|lineage|major|^group$", column.heading)
    return r"[A-Za-z][\w-]{2,}" if is_hinted else ""


class _Chain:
    """Columns of ranks, highest first, into which others are put where their cells fit."""

    def __init__(self, layout: Layout, ranked: list[Column], order: list[Column]) -> None:
        self.layout = layout
        self.lowest = max(layout.first("name"), layout.first("species"), key=lambda x: x.at >= 0)
        #: Stands for the genus that begins each binomial.
        self.genus = Column(-1, "", [], "genus")
        self.place = {column: at for at, column in reversed(list(enumerate(order)))}
        self.place[self.genus] = self.place.get(self.lowest, len(order))
        self.columns = sorted(ranked, key=lambda column: LEVEL[column.role])
        places = [self.place[x] for x in (*self.columns, self.lowest) if x.at >= 0]
        #: Whether the ranks run from left to right (1), from right to left (-1) or neither.
        self.direction = 1 if places == sorted(places) else -(places == sorted(places)[::-1])
        if self.lowest.at >= 0 and all(column.role != "genus" for column in ranked):
            self.columns = sorted([*ranked, self.genus], key=lambda column: LEVEL[column.role])
        self.cells: dict[Column, list[str]] = {}

    def position(self, column: Column) -> int:
        return (self.direction or 1) * self.place[column]

    def survey(self, columns: list[Column], is_whole: bool) -> None:
        """Gather the different rows of some columns, from the whole table or from its start."""
        sample = {column.at: column.cells for column in (*columns, self.lowest)}
        rows, needs_genus = set[tuple[str, ...]](), self.genus in self.columns
        for cells in self.layout.batches(list(sample), is_ragged=True) if is_whole else [sample]:
            genera = map(genus_of, cells[self.lowest.at]) if needs_genus else repeat("")
            rows.update(zip(*(cells[column.at] for column in columns), genera, strict=False))
        name = cache(lambda cell: "" if is_placeholder(cell) else cell)
        for slot, column in enumerate([*columns, self.genus]):
            self.cells[column] = [name(row[slot]) for row in rows]

    def add_floating(self, column: Column, must_nest: bool) -> None:
        """It takes the place of its column, or else of its usual level, as nearly as it fits."""
        is_last = self.lowest.at >= 0 and self.position(column) > self.position(self.genus)
        wanted = self._slot_by_position(column)
        if not self.direction or (is_last and column.role != "clade"):  # its place says nothing
            are_lower = [LEVEL.get(x.role, -1) > LEVEL.get(column.role, 0) for x in self.columns]
            wanted = [*are_lower, True].index(True)
        if slots := self.slots(column) or [wanted] * (not must_nest):
            self.columns.insert(min(slots, key=lambda slot: abs(slot - wanted)), column)

    def add_unknown(self, column: Column, needs_proof: bool, shape: str) -> None:
        """Beside known ranks, a column must group the rank below it and divide the one above."""
        names, ranks = list(set(self.cells[column]) - {""}), [x.role for x in self.columns]
        slots = [slot for slot in self.slots(column) if slot <= [*ranks, "genus"].index("genus")]
        if not slots or not shapes.are(shape or shapes.LATIN, names):
            return
        slot = min(slots, key=lambda slot: abs(slot - self._slot_by_position(column)))
        if ranks[slot - 1 :] == ["family"] and slot and not shapes.are(shapes.PREFIXED, names):
            role, is_proved = "genus", len(self.layout.headings) == len(ranks) + 1
        else:
            groups = slot < len(ranks) and not self._nests(self.columns[slot], column)
            divides = not self._nests(column, self.columns[slot - 1]) if slot else len(names) > 1
            is_level = groups and (divides or "" in self.cells[column])
            role, is_proved = "clade", is_level and shapes.are(shape or shapes.GROUP, names, 0.7)
        if is_proved or not needs_proof:
            column.role = role
            self.columns.insert(slot, column)

    def _slot_by_position(self, column: Column) -> int:
        return sum(self.position(other) < self.position(column) for other in self.columns)

    def slots(self, column: Column) -> list[int]:
        """The places in the chain where a column nests with all the others."""
        is_below = [self._nests(other, column) for other in self.columns]
        is_above = [self._nests(column, other) for other in self.columns]
        return [at for at in range(len(is_below) + 1) if all(is_below[:at]) and all(is_above[at:])]

    def _nests(self, higher: Column, lower: Column) -> bool:
        """Whether each lower name has one higher name, but for a few homonyms."""
        pairs = set(filter(all, zip(self.cells[lower], self.cells[higher], strict=True)))
        count = len({name for name, _ in pairs})
        return len(pairs) - count <= count // 50
