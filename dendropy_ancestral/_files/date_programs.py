"""The calibrations in treePL's configuration, and in the date files of IQ-TREE and LSD2."""

from __future__ import annotations

import re
from math import inf

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._dating.chronogram import years_of
from dendropy_ancestral._dating.sources import AgeTable, calibration
from dendropy_ancestral._files.tables.table import Table

#: A name, a list of names or mrca(...); then a date, IQ-TREE's a:b, or LSD2's l(), u() or b().
_DATE_LINE = r"(?i)(mrca\(.*?\)|(?:\S+, +)*\S+)\s+([lub]\(.*\)|(?:[-+.\d]|NA)[-+.:\dENA]*)"
#: What no table of ages has: a date that is negative, a range or a day, or an ancestor's tips.
_NO_AGE = r"(?i)(?:\S+, +)*\S*[^\s,]\s+(?:-|\S*[:(]|\d{4}-\d)|mrca\("
_YEAR = r"(?:0|1[5-9]\d\d|20\d\d)(?:\.\d*)?"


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
    if not has_count:
        plain = [row[2] for row in dates.values() if re.fullmatch(r"[\d.]+", row[2])]
        if not all(re.fullmatch(_YEAR, number) for number in plain):
            return None  # they are ages, whatever the other rows hold
        if not any(re.match(_NO_AGE, row[0]) for row in dates.values()):
            if len(plain) < 3 or min(plain) < "1":
                return None
            warn(f"{table.name}: read as calendar years. If they are ages, add a header taxon,age")
    for place in rows:
        if place not in dates:
            raise InputError(f"{place}: {lines[place]!r:.60} is not a name and then a date")
    return _dates(table.name, dates)


def _treepl(name: str, lines: dict[str, str]) -> AgeTable:
    """Lines ``mrca = NAME tip tip``, ``min = NAME age`` and ``max = NAME age``, among others."""
    entries = {at: re.split(r"[\s=,]+", f"{line} ") for at, line in lines.items()}
    tips = {name: tuple(rest[:-1]) for key, name, *rest in entries.values() if key == "mrca"}
    rows = []
    for place, (key, clade, *rest) in entries.items():
        if key == "mrca" and tuple(rest[:-1]) != tips[clade]:
            raise InputError(f"{place}: a later line gives {clade} other tips; rename one of them")
        if key in ("min", "max"):
            if not tips.get(clade):
                raise InputError(f"{place}: no line 'mrca = {clade} ...' gives the tips")
            age = " ".join(rest).strip()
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
            raise InputError(f"{place}: {date!r:.40} is no date, such as 2020-07-01") from None
    ends = [(x, taxa) for taxa, *span, _ in rows for x in span if abs(x) < inf]
    tips = [end for end, taxa in ends if len(taxa) == 1 and taxa != ("root",)]
    if not ends or (max(ends)[0] > 0 and not tips):
        raise InputError(f"{name} gives no tip a date, so the present is unknown; add the tips")
    present, ages = max([0, *tips]), []
    for names, first, last, place in rows:
        high = max(present - first, 0) if first > -inf else None
        ages.append(calibration(names, max(present - last, 0), high, place))
    return AgeTable(name, ages)


def _span(date: str) -> tuple[float, float]:
    """The earliest and the latest date that an entry allows."""
    kind, inside = (date[0].lower(), date[2:-1]) if date.endswith(")") else ("", date)
    ends = [end.strip() for end in re.split("[,:]", inside)]
    first, last = {"l": [*ends, "NA"], "u": ["NA", *ends]}.get(kind, ends if ends[1:] else ends * 2)
    earliest = -inf if first.upper() in ("NA", "") else years_of(first)[0]
    latest = inf if last.upper() in ("NA", "") else years_of(last)[1]
    return min(earliest, latest), max(earliest, latest)
