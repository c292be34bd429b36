"""Find the taxon of each row of a table: by its id, or by its names and lineage."""

from __future__ import annotations

import re
from array import array
from functools import reduce

from dendropy_ancestral._files import vocabulary
from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.tables.columns import Cells
from dendropy_ancestral._files.tables.shapes import PREFIX
from dendropy_ancestral._files.vocabulary import BLANKS, LEVEL, RANK_LETTERS, heading
from dendropy_ancestral._flat.arrays import IntList, IntMap, ints
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.parsing import genus_of
from dendropy_ancestral._names.printed import (
    higher_name,
    plain_name,
    species_of,
    unmarked,
    whole_name,
)
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS, UNNAMED, Aliases

#: The number of a blank id.
BLANK = -1
_CODES = 1 << 16
_SUSPECT_CODES = bytearray(_CODES)
for _word in vocabulary.SUSPECT_WORDS:
    _SUSPECT_CODES[reduce(lambda code, letter: 31 * code + letter, _word.encode(), 1) % _CODES] = 1
# Values of a checklist's category or rank column.
_BELOW_SPECIES = {"issf", "group", "groupmonotypic", "grouppolytypic", "ssp"}
_BELOW_SPECIES |= {"subspecies", "variety", "subvariety", "form", "forma", "infraspecificname"}
_VIRAL = re.compile(r"vir(?:ia|ales|idae|inae|oidae)\b|satellitidae")
_PREFIX = re.compile(PREFIX)
_CONFIDENCE = re.compile(r" ?\(\d+(?:\.\d+)?%?\)$")  # as mothur and SINTAX append it to each name


class IdIndex:
    """The rows of ids. A decimal id is its own number, and any other gets a negative one."""

    def __init__(self) -> None:
        self.row_of = IntMap()
        self.texts = [""]
        # What R, Python and databases write for no value.
        self.number_of = dict.fromkeys(("", "NA", "NULL", "None", "nan", "\\N"), BLANK)

    def number(self, text: str) -> int:
        # pandas writes a column that has blanks as floats.
        is_float = len(text) > 2 and text[len(text) - 2] == "." and text.endswith("0")
        digits = text[: len(text) - 2] if is_float else text
        value = 0 if 0 < len(digits) < 10 and (len(digits) == 1 or digits[0] != "0") else -1
        for letter in digits:
            value = 10 * value + ord(letter) - 48 if value >= 0 and "0" <= letter <= "9" else -1
        if value < 0:
            value = self.number_of.setdefault(text, -1 - len(self.texts))
            if value == -1 - len(self.texts):
                self.texts.append(text)
        return value

    def text(self, number: int) -> str:
        return str(number) if number >= 0 else self.texts[-1 - number]

    def numbers(self, texts: list[str]) -> array[int]:
        numbers = result = ints(len(texts), 0)
        for at in range(len(texts)):
            numbers[at] = self.number(texts[at])
        return result

    def add(self, texts: list[str], rows: array[int]) -> int:
        """Give ids to rows, unless they are blank or taken. Returns the first such row, or -1."""
        refused = -1
        for at in range(len(texts)):
            number, row = self.number(texts[at]), rows[at]
            if row >= 0 and (number == BLANK or self.row_of.setdefault(number, row) != row):
                refused = row if refused < 0 else refused
        return refused

    def parents(self, numbers: array[int]) -> array[int]:
        """The parent of each row, from the number of its id. It is -1 for the row itself too."""
        rows = result = ints(len(numbers), -1)
        for at in range(len(numbers)):
            row = self.row_of.get(numbers[at])
            rows[at] = row if row != at else -1
        return result

    def find(self, texts: list[str]) -> array[int]:
        """The row of each id, or -1."""
        rows = result = ints(len(texts), -1)
        for at in range(len(texts)):
            rows[at] = self.row_of.get(self.number(texts[at]))
        return result

    def unused(self) -> list[str]:
        """The ids, other than decimal ones, that were seen but belong to no row."""
        return [self.texts[at] for at in range(1, len(self.texts)) if self.row_of.get(-1 - at) < 0]


def negatives(numbers: array[int]) -> list[int]:
    """Where the numbers below 0 stand."""
    return [at for at in range(len(numbers)) if numbers[at] < 0]


def names_no_taxon(name: str, key: str) -> bool:
    """A quick `is_placeholder`: only a name with a word of a suspect hash is looked at closely."""
    code, has_words, is_suspect = 1, False, False
    for letter in key:
        if "a" <= letter <= "z" or "0" <= letter <= "9":
            code, has_words = (31 * code + ord(letter)) & (_CODES - 1), True
        else:
            is_suspect, code = is_suspect or _SUSPECT_CODES[code] == 1, 1
    is_suspect = is_suspect or _SUSPECT_CODES[code] == 1
    return (is_suspect or not has_words or name.endswith("__")) and vocabulary.is_placeholder(name)


def taxon_at(place: int) -> int:
    """The taxon that a place is in."""
    return place if place >= -1 else -3 - place


class Nesting:
    """A taxon is a name at a rank under a parent, so that homonyms never merge.

    A place is a taxon, or -1 for the top. Lower numbers are the incertae sedis of those.
    """

    def __init__(self) -> None:
        self.names: list[str] = []
        self.ranks: list[str] = []
        self.flags = bytearray()
        self.parents, self.lines = IntList(), IntList()
        #: The line that is being read.
        self.line = 0
        #: The first taxon of a name, and a later one of its rank under another parent.
        self.twins: list[tuple[int, int]] = []
        # Most names occur once, and need no key but their hash.
        self.first = IntMap()
        self.later: dict[str, int] = {}

    def child(self, place: int, rank: str, name: str) -> int:
        """The taxon of a name, new if need be. A placeholder gives a place in the parent."""
        if not name:
            return place
        key, parent = name_key(name), taxon_at(place)
        if names_no_taxon(name, key):
            return -3 - parent if vocabulary.is_unplaced(name) else place
        is_marked = len(name) > 3 and (name[len(name) - 1] == "X" or name[len(name) - 3] == "_")
        if is_marked and parent >= 0 and vocabulary.is_filler(name, self.names[parent]):
            return place
        return self.add(place, rank, name, key)

    def add(self, place: int, rank: str, name: str, key: str) -> int:
        """The taxon of a name and its key, whatever the name says."""
        parent, new, code = taxon_at(place), len(self.names), hash(key) & 0x3FFFFFFF
        first = self.first.setdefault(code, new)
        while first != new and self.names[first] != name and name_key(self.names[first]) != key:
            code += 1  # another name has this hash
            first = self.first.setdefault(code, new)
        if first != new:
            if self.parents.items[first] == parent and self.ranks[first] == rank:
                return first
            known = self.later.setdefault(f"{parent} {rank}\t{key}", new)
            if known != new:
                return known
            if self.ranks[first] == rank:
                self.twins.append((first, new))
        self.names.append(name)
        self.ranks.append(rank)
        self.flags.append(0 if place == parent else INCERTAE_SEDIS)
        self.parents.push(parent)
        self.lines.push(self.line)
        return new


class Placer:
    """Puts rows into a `Nesting`, by their lineages, rank columns and names."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.nesting = Nesting()
        #: Epithets, and names as they were printed.
        self.spellings = Aliases()
        self.ranks = [rank for rank, _ in layout.ranks]
        #: The level of the genus, which is the binomial's where it has no column or no cell.
        self.level = [*self.ranks, "genus"].index("genus")
        self.mark, self.guesses_authors = layout.mark, layout.guesses_authors
        #: The last row's cells above the species and lineage, their place, and the genus's name.
        self.cells = [""] * (len(self.ranks) + 1)
        self.place, self.genus = -1, ""
        self.known: dict[str, tuple[int, str]] = {}
        #: Each rank and cell of the last new lineage, with the place and genus that it led to.
        self.path: list[tuple[tuple[str, str], int, str]] = []
        #: The place of each lineage that has been seen above another.
        self.place_of = {"": -1}

    def places(self, cells: Cells) -> array[int]:
        """The place in `nesting` of each row's own taxon."""
        lines, names, printed = cells["line"], cells["plain"], cells["name"]
        species, lower, ranks = cells["species"], cells["subspecies"], cells["rank"]
        places = result = ints(len(lines), -1)
        lineages = cells["lineage"]
        higher = [cells[at] for _, at in self.layout.ranks] + [lineages]
        is_plain_lineage = not self.ranks and not self.layout.has_species
        rank_of = {cell: heading(cell) for cell in set(ranks)}
        for row in range(len(lines)):
            self.nesting.line = lines[row]
            if is_plain_lineage:
                is_same = row > 0 and lineages[row] == lineages[row - 1]
                places[row] = places[row - 1] if is_same else self._lineage(lineages[row])
                continue
            name, rank = names[row] if printed[row] else "", rank_of[ranks[row]]
            name = "" if name and name in BLANKS else name
            epithet = plain_name(species[row], self.guesses_authors)
            is_higher = rank in LEVEL
            self._enter(higher, row, "" if is_higher else name, epithet)
            if is_higher:
                places[row] = self._higher(rank, name)
                continue
            is_below = rank in _BELOW_SPECIES
            places[row] = self._lowest(epithet, plain_name(lower[row]), name, is_below)
            spelling = printed[row] if name else species[row]
            if len(name or epithet) < len(spelling) and places[row] != self.place:
                self.spellings.add(spelling, taxon_at(places[row]))
        return result

    def _lineage(self, lineage: str) -> int:
        lineage = lineage.rstrip("; ")
        cut = lineage.rfind(self.mark)
        higher = lineage[: max(cut, 0)]
        if higher not in self.place_of:
            # Most new lineages add two names to a known one, such as a genus and a species.
            highest, _, lowest = higher.rpartition(self.mark)
            if highest not in self.place_of:
                place = -1
                for part in highest.split(self.mark):
                    place = self._child(place, part)
                self.place_of[highest] = place
            self.place_of[higher] = self._child(self.place_of[highest], lowest)
        return self._child(self.place_of[higher], lineage[cut + 1 :])

    def _child(self, place: int, part: str) -> int:
        rank, name = _ranked_name(part.replace("_", " ") if self.mark == "/" else part)
        if rank == "species" and place >= 0 and self.nesting.ranks[place] == "genus":
            name = whole_name(self.nesting.names[place], name)
        return self.nesting.child(place, rank, name)

    def _enter(self, higher: list[list[str]], row: int, name: str, species: str) -> None:
        """Go to the place that a row gives above the species."""
        changed = False
        for level in range(len(higher)):
            column = higher[level]
            cell = column[row]
            if level == self.level and len(cell) < 5 and cell in BLANKS:
                cell = genus_of(name) or genus_of(species)
                is_long = (name or species).count(" ") > 1
                if is_long and _VIRAL.search(" ".join(self.cells[:level])):
                    cell = ""  # the name of a virus may begin with its host
            if cell != self.cells[level]:
                self.cells[level], changed = cell, True
        if changed:
            key = "\t".join(self.cells)
            self.place, self.genus = self.known.get(key) or self._new_lineage(key)

    def _new_lineage(self, key: str) -> tuple[int, str]:
        ranked = [(self.ranks[x], self.cells[x]) for x in range(len(self.ranks)) if self.cells[x]]
        if lineage := self.cells[len(self.ranks)]:
            ranked = _merged(lineage.split(self.mark), [(x, higher_name(y, x)) for x, y in ranked])
        # Most rows begin as the last one did.
        shared, path = 0, self.path
        while shared < min(len(path), len(ranked)) and path[shared][0] == ranked[shared]:
            shared += 1
        del path[shared:]
        _, place, genus = path[shared - 1] if shared else (None, -1, "")
        for step in ranked[shared:]:
            rank, name = step
            above, name = place, name if lineage else higher_name(name, rank)
            place = self.nesting.child(above, rank, name)
            if rank == "genus" and taxon_at(place) != taxon_at(above):
                genus = name
            path.append((step, place, genus))
        return self.known.setdefault(key, (place, genus))

    def _higher(self, rank: str, name: str) -> int:
        """A row of a higher rank. If that has a cell, the name may be English, as in Clements."""
        taxon = taxon_at(self.place)
        while taxon >= 0 and LEVEL.get(self.nesting.ranks[taxon], -1) > LEVEL[rank]:
            taxon = self.nesting.parents.items[taxon]
        if taxon >= 0 and self.nesting.ranks[taxon] == rank:
            return taxon
        place = self.place if taxon == taxon_at(self.place) else taxon
        return self._unless_named(place, rank, higher_name(name, rank))

    def _lowest(self, species: str, lower: str, name: str, is_below_species: bool) -> int:
        """The taxon of a row, from its species, subspecies and scientific name."""
        place = self.place
        if name and (not species or " " in name or species in BLANKS):
            if " " not in name and "_" not in name:
                return self._unless_named(place, "" if self.genus else "genus", name)
            goes_on = bool(species) and not name.endswith(species) and f" {species} " in f" {name}"
            is_below_species = is_below_species or goes_on or bool(lower)
            species = name
        if not species:
            return place
        if "_" in species and species.count("_") == 1 and " " not in species and genus_of(species):
            species = species.replace("_", " ")
        if species.count(" ") > 1 and (self.genus or is_below_species):
            is_said = is_below_species and (species is name or not lower)
            if binomial := " ".join(species.split()[:2]) if is_said else species_of(species):
                species, lower = binomial, species
        taxon = self._completed(place, "species", self.genus, species)
        if lower and taxon_at(taxon) != taxon_at(place) and self.nesting.flags[taxon] < UNNAMED:
            taxon = self._completed(taxon, "subspecies", self.nesting.names[taxon], lower)
        return taxon

    def _completed(self, place: int, rank: str, stem: str, name: str) -> int:
        """The taxon of a name that may be an epithet, which then finds it too."""
        whole = whole_name(stem, name)
        start = len(self.nesting.names)
        if whole is name or (" " in name and genus_of(name) == stem):
            taxon = self._unless_named(place, rank, name)
        elif len(name) < 8 and names_no_taxon(name, name.lower()):
            taxon = place
        else:
            taxon = self.nesting.child(place, rank, whole)
            if taxon == start:
                self.spellings.texts.append(name)
                self.spellings.nodes.append(taxon)
        # "Mus sp." can be no clade, but in a list of species it is one of them.
        if taxon == place and stem and name_key(whole).rstrip(".") == name_key(stem) + " sp":
            taxon = self.nesting.add(place, rank, whole, name_key(whole))
            self.nesting.flags[taxon] |= UNNAMED
        return taxon

    def _unless_named(self, place: int, rank: str, name: str) -> int:
        taxon = taxon_at(place)
        if taxon >= 0:
            own = self.nesting.names[taxon]
            if len(own) == len(name) and name_key(own) == name_key(name):
                return taxon
        return self.nesting.child(place, rank, name)


def _merged(lineage: list[str], ranked: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """The ranks and names of a lineage, and those of a row's other cells that it lacks."""
    parts = [_ranked_name(part) for part in lineage]
    keys = [name_key(name) for _, name in parts]
    shared = [at for at, (_, name) in enumerate(ranked) if name_key(name) in keys]
    if genus_of(parts[len(parts) - 1][1]):  # it ends in the species
        ranked = ranked[: max(shared, default=-1) + 1]
    if not shared:
        return parts + ranked
    for at in shared:
        parts[keys.index(name_key(ranked[at][1]))] = ranked[at]
    return ranked[: min(shared)] + parts + ranked[max(shared) + 1 :]


def _ranked_name(part: str) -> tuple[str, str]:
    """A rank and a name. That keeps a prefix such as ``g__``, which tells it from its namesakes."""
    part = part.strip()
    part = unmarked(_CONFIDENCE.sub("", part) if part.endswith(")") else part)
    if len(part) > 2 and part[1] == "_" and part[2] == "_":
        return RANK_LETTERS.get(part[0], ""), part
    if ":" in part and _PREFIX.match(part):
        rank, _, name = part.removeprefix("tax=").partition(":")
        return RANK_LETTERS.get(rank, rank), name.strip()
    return "", part
