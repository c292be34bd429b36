"""The keyword ``dates``, as sources of ages."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from dendropy_ancestral._adapters import arguments
from dendropy_ancestral._adapters.arguments import is_name, is_path, items_of, kind_of
from dendropy_ancestral._adapters.file_notes import notes_of
from dendropy_ancestral._adapters.libraries import is_tree
from dendropy_ancestral._base.errors import InputError, NotATreeError
from dendropy_ancestral._dating.sources import (
    LEAST_SAMPLE,
    AgeTable,
    Chronograms,
    Source,
    calibration,
)
from dendropy_ancestral._files.date_sources import load_dates


def date_sources(dates: Any) -> list[Source]:
    """Trees share a vote if they come from one file, or in one container inside `dates`."""
    is_one = is_path(dates) or is_tree(dates) or isinstance(dates, Mapping)
    if not is_one and not isinstance(dates, Iterable):
        raise NotATreeError(f"dates is {kind_of(dates)}; give chronograms, paths or a dict of ages")
    if not is_one:
        dates = list(dates)
        if dates and all(rows := list(map(_age_row, dates))):
            return [age_table(filter(None, rows))]
        if len(dates) >= LEAST_SAMPLE and all(map(is_tree, dates)) and not notes_of(dates[0]):
            is_one = True  # so many may be a posterior sample
    sources: list[Source] = []
    by_file: dict[str, Chronograms] = {}
    for number, source in enumerate([dates] if is_one else dates, 1):
        name = "dates" if is_one else f"dates[{number - 1}]"
        if is_path(source):
            sources += load_dates(source)
        elif isinstance(source, Mapping) and not any(map(is_tree, source.values())):
            sources.append(age_table(source.items(), name))
        elif not is_tree(source):
            trees = arguments.flat_trees(items_of(source, name), whole=True, noun="chronogram")
            sources.append(Chronograms(name, trees))
        else:
            tree = arguments.flat_tree(source, f"chronogram {number}", whole=True)
            file = notes_of(source).get("source", tree.source).partition(", tree ")[0]
            if file not in by_file:
                by_file[file] = Chronograms(file, [])
                sources.append(by_file[file])
            by_file[file].trees.append(tree)
    if not sources:
        raise InputError("dates is empty; give chronograms or a table of ages")
    return sources


def age_table(ages: Iterable[tuple[Any, Any]], name: str = "dates") -> AgeTable:
    """The table for pairs of a key and a value. A key is a taxon, or several for their ancestor."""
    rows = []
    for key, value in ages:
        place = f"{name}[{key!r}]"
        parts = key if isinstance(key, tuple | frozenset) else [key]
        taxa: Any = tuple(getattr(part, "label", part) for part in parts)  # of a Taxon or a node
        if not taxa or not all(isinstance(taxon, str) and taxon.strip() for taxon in taxa):
            raise InputError(f"{place}: a key must be a taxon's name, or a pair of names")
        if isinstance(value, tuple | list) and len(value) == 2:
            value = {"min": value[0], "max": value[1]}
        given = value if isinstance(value, Mapping) else {"age": value}
        if given.keys() - {"stem"} - ({"age"} if "age" in given else {"min", "max"}):
            raise InputError(f"{place}: give the keys 'age', or 'min' and 'max'; and maybe 'stem'")
        low, high = (given.get("age", given.get(end)) for end in ("min", "max"))
        rows.append(calibration(taxa, low, high, place, bool(given.get("stem"))))
    if not rows:
        raise InputError(f"{name} holds no age; give some, as in {{'Felidae': 15}}")
    return AgeTable(name, rows)


def _age_row(row: object) -> tuple[Any, Any] | None:
    """The key and the value of a row such as ``("Felis", "Lynx", 7.2)`` or ``("Felis", 5, 9)``."""
    if not isinstance(row, tuple | list) or len(row) < 2 or not is_name(row[0]):
        return None
    if len(row) > 2 and all(x is None or isinstance(x, Real) for x in row[-2:]):
        return tuple(row[:-2]), row[-2:]
    return (tuple(row[:-1]), row[-1]) if isinstance(row[-1], Real | tuple | Mapping) else None
