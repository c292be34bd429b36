"""The calibrations in treePL's configuration, and in the date files of IQ-TREE and LSD2."""

from __future__ import annotations

import re
from math import inf

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._dating.sources import AgeTable, calibration, years_of
from dendropy_ancestral._files.tables.table import Table

#: A name, a list of names or mrca(...); then a date, IQ-TREE's a:b, or LSD2's l(), u() or b().
_DATE_LINE = r"(?i)(mrca\(.*?\)|\S+)\s+([lub]\(.*\)|(?:[-+.\d]|NA)[-+.:\dENA]*)"
#: What no table of ages has: a date that is negative, a range or a day, or an ancestor's tips.
_NO_AGE = r"(?i)\S+\s+(?:-|\S*[:(]|\d{4}-\d)|mrca\("
_YEAR = r"(?:19|20)\d\d(?:\.\d*)?"


def program_dates(table: Table) -> AgeTable | None:
    """The calibrations, if the table's text is such a file."""
    texts = (line.partition("#")[0].strip() for line in table.lines)
    lines = {f"{table.name}, line {number}": x for number, x in enumerate(texts, 1) if x}
    if any(re.match(r"(?:mrca|treefile)\s*=", line) for line in lines.values()):
        return _treepl(table.name, lines)
    has_count = len(lines) > 1 and next(iter(lines.values())).isdecimal()  # as LSD2's begin
    rows = {at: re.fullmatch(_DATE_LINE, x) for at, x in list(lines.items())[has_count:]}
    dates = {at: row for at, row in rows.items() if row}
    if not (has_count or 2 * len(dates) > len(rows)) or not dates:
        return None
    if not has_count and not any(re.match(_NO_AGE, row[0]) for row in dates.values()):
        if len(dates) < 3 or not all(re.fullmatch(f"{_YEAR}|NA", x[2]) for x in dates.values()):
            return None
        warn(f"{table.name}: read as calendar years. If they are ages, add the header taxon,age")
    for place in rows:
        if place not in dates:
            raise InputError(f"{place}: {lines[place]!r:.60} is not a name and then a date")
    return _dates(table.name, dates)


def _treepl(name: str, lines: dict[str, str]) -> AgeTable:
    """Lines ``mrca = NAME tip tip``, ``min = NAME age`` and ``max = NAME age``, among others."""
    settings = [
        (at, *x.groups()) for at, line in lines.items() if (x := re.match(r"(\w+)\s*=(.*)", line))
    ]
    words = {place: value.replace(",", " ").split() or [""] for place, _, value in settings}
    tips = {words[place][0]: tuple(words[place][1:]) for place, key, _ in settings if key == "mrca"}
    rows = []
    for place, key, _ in settings:
        if key in ("min", "max"):
            clade, age = words[place][0], " ".join(words[place][1:])
            if not tips.get(clade):
                raise InputError(
                    f"{place}: no line 'mrca = {clade} ...' gives the tips of {clade!r}"
                )
            low, high = (age, None) if key == "min" else (None, age)
            rows.append(calibration(tips[clade], low, high, place))
    if not rows:
        raise InputError(f"{name} is a configuration of treePL with no line 'min =' or 'max ='")
    return AgeTable(name, rows)


def _dates(name: str, lines: dict[str, re.Match[str]]) -> AgeTable:
    """Dates run forward. The present is 0, or else the latest date of a tip."""
    rows = []
    for place, (clade, date) in ((place, line.groups()) for place, line in lines.items()):
        taxa = re.sub(r"(?i)^mrca\((.*)\)$", r"\1", clade).split(",")
        try:
            if (span := _span(date)) != (-inf, inf):
                rows.append((tuple(map(str.strip, taxa)), *span, place))
        except ValueError:
            raise InputError(
                f"{place}: {date!r:.60} is no date; write 2020.5 or 2020-07-01"
            ) from None
    ends = [(x, taxa) for taxa, *span, _ in rows for x in span if abs(x) < inf]
    tips = [end for end, taxa in ends if len(taxa) == 1 and taxa != ("root",)]
    if not ends or (max(ends)[0] > 0 and not tips):
        raise InputError(
            f"{name} gives no tip a date, so the present is unknown; add the tips' dates"
        )
    present = max([0, *tips])
    ages = [
        calibration(
            taxa, max(present - last, 0), max(present - first, 0) if first > -inf else None, at
        )
        for taxa, first, last, at in rows
    ]
    return AgeTable(name, ages)


def _span(date: str) -> tuple[float, float]:
    """The earliest and the latest date that an entry allows."""
    kind, inside = (date[0].lower(), date[2:-1]) if date.endswith(")") else ("", date)
    ends = [end.strip() for end in re.split("[,:]", inside)]
    first, last = {"l": [*ends, "NA"], "u": ["NA", *ends]}.get(kind, ends if ends[1:] else ends * 2)
    earliest = -inf if first.upper() in ("NA", "") else years_of(first)[0]
    latest = inf if last.upper() in ("NA", "") else years_of(last)[1]
    return min(earliest, latest), max(earliest, latest)
