"""What the user is told of species that are left out, or are not where they may expect them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._tips.groups import Groups
from dendropy_ancestral._tips.placements import NOTHING, ROOT, Placement
from dendropy_ancestral._tips.rules import Placed
from dendropy_ancestral._tips.species import ListedSpecies

#: A position in the list, and what there is to say of it.
_Notes = Iterator[tuple[int, str]]
_FOUND = ("trees", "taxonomy", "guess", "relative")
_LISTS_ALL = "--tip-placements (tip_placements) lists them all."
#: The taxonomy is searched for near spellings of so many names.
_MOST_SEARCHED = 20


def with_notes(placed: Sequence[Placed], groups: Groups) -> list[Placement]:
    """The placements with each doubt in their notes. Each kind of doubt is one warning."""
    records, rows = [done.record for done in placed], groups.lineages.rows
    _note(records, _reasons(records, groups))
    slips = _note(records, _slips(records, groups))
    _tell_of_unplaced(records)
    doubts = {
        ("name that may be a slip", "names that may be slips"): (
            [(at, note) for at, note in slips if records[at].placed_by != NOTHING],
            "respell it, or use --match fuzzy",
            "Each is placed as a new species.",
        ),
        ("clash of families", "clashes of families"): (
            [(at, one.note) for at, one in enumerate(records) if "its row says" in one.note],
            "check its family",
            "A species that the tree has stays where it is. For a new one, the row wins.",
        ),
        ("species at the root", "species at the root"): (
            _note(records, _at_root(placed, groups)),
            "give it a relative, or a higher rank such as an order",
            "Its distances to the others mean little.",
        ),
        ("second name for a taxon", "second names for taxa"): (
            _note(records, _twins(placed)),
            "for one tip a taxon, take one off the list",
            "Each is a tip, and no length parts them.",
        ),
        ("unknown relative", "unknown relatives"): (
            _note(records, _unknown_relatives(records, rows, groups)),
            "respell the relative",
            "Each is placed without its relative.",
        ),
    }
    for (one, many), (notes, cure, effect) in doubts.items():
        if examples := [f"{records[at].name!r} ({note})" for at, note in notes]:
            message = f"the list has {counted(len(notes), one, many)}: {listed(examples, 2)}"
            warn(f"{message}; {cure}", f"{effect} {_LISTS_ALL}", changes_result=True)
    if guesses := [f"{row.name!r} ({row.reason})" for row in records if row.guess]:
        message = f"took {counted(len(guesses), 'listed name')} for another: {listed(guesses, 2)}"
        warn(f"{message}; --names overrules a guess", _LISTS_ALL, changes_result=True)
    return records


def _note(records: list[Placement], notes: _Notes) -> list[tuple[int, str]]:
    found = list(notes)
    for at, note in found:
        records[at] = records[at]._replace(note="; ".join(filter(None, (records[at].note, note))))
    return found


def _tell_of_unplaced(records: Sequence[Placement]) -> None:
    left = [f"{row.name!r} ({row.note})" for row in records if row.placed_by == NOTHING]
    cure = "respell a name, or give the list a column of families"
    if len(left) == len(records):
        raise InputError(f"no species of the list can be placed: {listed(left, 3)}; {cure}")
    if left:
        count = counted(len(left), "listed species", "listed species")
        warn(f"left out {count}: {listed(left, 3)}; {cure}", _LISTS_ALL, changes_result=True)


def _reasons(records: list[Placement], groups: Groups) -> _Notes:
    """Why a species has no place."""
    for at, (record, row) in enumerate(zip(records, groups.lineages.rows, strict=True)):
        if record.placed_by == NOTHING:
            found = {x: groups.lineages.match(x, row) for x in (row.name, row.genus, row.family)}
            barred = (
                f"{x}: {m.reason or m.how}" for x, m in found.items() if m.nodes and m.taxon < 0
            )
            family = f"or the family {record.family}" if record.family else "and no family is given"
            yield at, next(barred, f"no input has {row.genus or 'the name'}, {family}")


def _slips(records: list[Placement], groups: Groups) -> _Notes:
    """A new species or genus may be a slip for one that the tree, or else the taxonomy, has."""
    lineages, searched = groups.lineages, 0
    for at, (record, row) in enumerate(zip(records, lineages.rows, strict=True)):
        name = row.name if record.placed_by == "genus" else row.genus
        found = lineages.match(name, row)
        if record.placed_by in _FOUND or (found.is_found and not found.species):
            continue
        near = groups.backbone.index.near(lineages.meant(row.name))
        if not near and lineages.matcher and name == row.genus and searched < _MOST_SEARCHED:
            near, searched = lineages.matcher.near([name])[0], searched + 1
        if near:
            records[at] = record._replace(alternatives=(*near, *record.alternatives))
            yield at, f"did you mean {near[0]!r}?"


def _twins(placed: Sequence[Placed]) -> _Notes:
    """Names of one species all stay, since a table of traits may have a row for each."""
    first: dict[object, str] = {}
    for at, (record, site, node, *_) in enumerate(placed):
        if site and node >= 0:
            taxon = site.node, binomial_in(record.taxon) or record.taxon
            if (twin := first.setdefault(taxon, record.name)) != record.name:
                yield at, f"one taxon with {twin!r}"


def _at_root(placed: Sequence[Placed], groups: Groups) -> _Notes:
    """Those that share no taxon with any tip of a study."""
    backbone = groups.backbone
    for at, (record, site, *_) in enumerate(placed):
        is_apart = False
        if site and site.node and not backbone.label(0):
            is_apart = not groups.is_sampled(backbone.ancestors.child_towards(0, site.node))
        if is_apart or record.placed_by == ROOT:
            yield at, "no tree has a known relative"


def _unknown_relatives(
    records: list[Placement], rows: Sequence[ListedSpecies], groups: Groups
) -> _Notes:
    for at, (record, row) in enumerate(zip(records, rows, strict=True)):
        relative = row.species_relative or row.genus_relative
        is_unused = relative and record.placed_by not in ("trees", "relative", NOTHING)
        if is_unused and (row.species_relative or not groups.backbone.index.genus(relative)):
            yield at, f"{relative!r} is not in the tree"
