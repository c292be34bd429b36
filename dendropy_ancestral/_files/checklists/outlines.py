"""Taxa below their parents, as their indents tell: TextTree and Kraken reports."""

import re

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.rows import Rows
from dendropy_ancestral._files.tables import shapes
from dendropy_ancestral._files.tables.table import HEAD_ROWS, TextTable
from dendropy_ancestral._files.vocabulary import RANK_LETTERS
from dendropy_ancestral._names.printed import plain_name
from dendropy_ancestral._taxonomy.taxa import Taxa

#: A line of TextTree: its indent, a synonym's mark, the name, and the rank before any remarks.
_TEXT_TREE = re.compile(
    r"(?P<indent>\s*)(?P<mark>[*=≡]?)[$†?]*(?P<name>.*?)"
    r"(?: +\[(?P<rank>[a-z_ ]+)\].*|(?:^| +)[{#].*)?"
)
#: A line of a Kraken report: counts, a rank and an id in either order, and the indented name.
_KRAKEN = re.compile(
    r" *(?:(?:\d[\d.eE+-]*|NA)[\t,;]){3,}?(?:(?P<rank>[A-Z-]\d*)[\t,;](?P<id>\d+)|"
    r"(?P<first_id>\d+)[\t,;](?P<word>[a-z ]+))[\t,;](?P<indent> *)(?P<name>[^\t]+)"
)


def pattern_of(table: TextTable) -> re.Pattern[str] | None:
    """The pattern of a text's lines, if those are names that are indented to several depths."""
    lines = _first_lines(table, _KRAKEN)
    if 2 * len(lines) > len(table.rows) and any(line["indent"] for line in lines):
        return _KRAKEN
    lines = _first_lines(table, _TEXT_TREE)
    if len({line["indent"] for line in lines}) < 2 or lines[0]["indent"]:
        return None
    names = [plain_name(line["name"], True) for line in lines]
    has_ranks = 2 * sum(bool(line["rank"]) for line in lines) > len(lines)
    has_cells = re.search(r"[;|]|,\S", " ".join(names)) or any("\t" in x["name"] for x in lines)
    are_latin = shapes.are(lambda x: shapes.are(shapes.LATIN, [x]) or shapes.is_binomial(x), names)
    return _TEXT_TREE if (has_ranks or are_latin) and not has_cells else None


def _first_lines(table: TextTable, pattern: re.Pattern[str]) -> list[dict[str, str]]:
    lines = (_parts(text, pattern) for text in table.text[: 1 << 14].split("\n")[:HEAD_ROWS])
    return [line for line in lines if line.get("name")]


def _parts(text: str, pattern: re.Pattern[str]) -> dict[str, str]:
    line = pattern.fullmatch(text[:1000].replace("\xa0", " ").replace('"', "").rstrip())
    return line.groupdict("") if line else {}


def read_indented(table: TextTable, pattern: re.Pattern[str]) -> Taxa:
    rows = Rows(table.name, "a Kraken report" if pattern is _KRAKEN else "an outline")
    above = [(-1, -1)]  # the indent and row of each taxon that later lines may lie in
    texts = (text for piece in table.texts() for text in piece.removesuffix("\n").split("\n"))
    for number, text in enumerate(texts, 1):
        line = _parts(text, pattern)
        if not line and rows.names and text.strip()[:1] not in ("", "#", "`"):
            raise InputError(f"{table.name}, line {number}: {text!r:.60} is no row of the report")
        if not line.get("name"):
            continue
        while above[-1][0] >= len(line["indent"]):
            above.pop()
        name, rank = plain_name(line["name"], True), line["rank"]
        if pattern is _KRAKEN:  # its names have strains, and no authors
            name, rank = line["name"], line["word"] or RANK_LETTERS.get(rank.lower(), "")
        if line.get("mark"):
            rows.synonyms.add(name, above[-1][1])
        else:
            above.append((len(line["indent"]), rows.add_unlisted(name, rank, number, above[-1][1])))
            if pattern is _KRAKEN:
                rows.ids[len(rows.names) - 1 :] = [line["id"] or line["first_id"]]
    rows.dissolve_placeholders()
    return rows.to_taxa()
