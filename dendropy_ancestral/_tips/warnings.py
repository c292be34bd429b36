"""What the user is told of species that are left out, or are not where they may expect them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._names.parsing import binomial_in, parse
from dendropy_ancestral._tips.groups import Groups
from dendropy_ancestral._tips.lineages import Lineage, family_key
from dendropy_ancestral._tips.placements import ITSELF, NOTHING, ROOT, Placement
from dendropy_ancestral._tips.rules import Placed

#: Each kind of doubt: what one and many are called, and its cure.
_CALLED = {
    "slip": ("name that may be a slip", "names that may be slips"),
    "clash": ("clash of families", "clashes of families"),
    "root": ("species at the root", "species at the root"),
    "twin": ("second name for a taxon", "second names for taxa"),
    "relative": ("unknown relative", "unknown relatives"),
}
_CURES = {
    "slip": "respell it, or try --match fuzzy",
    "clash": "a new species follows its row, so check that",
    "root": "give it a relative, or a rank such as an order",
    "twin": "take one off, or --replicates parts them",
    "relative": "it was placed without, so respell it",
}
_LISTS_ALL = "--tip-placements (tip_placements) lists them all."
#: The taxonomy is searched for near spellings of so many genera.
_MOST_SEARCHED = 100


def with_notes(placed: Sequence[Placed], groups: Groups, unplaced: str) -> list[Placement]:
    """The placements with each doubt in their notes. Each kind of doubt is one warning."""
    records, examples = [], {kind: list[str]() for kind in _CURES}
    first_names: dict[object, str] = {}
    hints = _hints(placed, groups)
    for at, (done, lineage) in enumerate(zip(placed, groups.lineages.all, strict=True)):
        record, notes = done.record, dict(_doubts(done, lineage, groups, first_names))
        if near := hints.get(at, ()):
            notes["slip"] = f"did you mean {near[0]!r}?"
        for kind, note in notes.items() if done.site else ():
            examples[kind].append(f"{record.name!r} ({note})")
        if notes.pop("clash", "") or notes:
            note = "; ".join(filter(None, (record.note, *notes.values())))
            record = record._replace(note=note, alternatives=(*near, *record.alternatives))
        records.append(record)
    _tell_of_unplaced(records, unplaced)
    for kind, cure in _CURES.items():
        if found := examples[kind]:
            message = f"the list has {counted(len(found), *_CALLED[kind])}: {listed(found, 2)}"
            warn(f"{message}; {cure}", _LISTS_ALL, changes_result=True)
    if guesses := [f"{row.name!r} ({row.reason})" for row in records if row.guess]:
        message = f"took {counted(len(guesses), 'listed name')} for another: {listed(guesses, 2)}"
        warn(f"{message}; --names overrules a guess", _LISTS_ALL, changes_result=True)
    return records


def _tell_of_unplaced(records: Sequence[Placement], unplaced: str) -> None:
    left = [f"{row.name!r} ({row.note})" for row in records if row.placed_by == NOTHING]
    count = f"{len(left):,} listed species"
    which = f"{listed(left, 3)}; respell a name, or give the list a column of families"
    if len(left) == len(records):
        raise InputError(f"no species of the list can be placed: {which}")
    if left and unplaced == "error":
        raise InputError(f"{count} cannot be placed: {which}, or use --unplaced drop or root")
    if left:
        warn(f"left out {count}: {which}", _LISTS_ALL, changes_result=True)


def _doubts(
    done: Placed, lineage: Lineage, groups: Groups, first_names: dict[object, str]
) -> Iterator[tuple[str, str]]:
    """The kind of each doubt about a species, and what there is to say."""
    backbone, record, site, row = groups.backbone, done.record, done.site, lineage.row
    if site is None:
        found = {x: groups.lineages.match(x, row) for x in (row.name, row.genus, row.family)}
        barred = (f"{x}: {m.reason or m.how}" for x, m in found.items() if m.nodes and m.taxon < 0)
        family = f"or the family {record.family}" if record.family else "and no family is given"
        yield NOTHING, next(barred, f"no input has {row.genus or 'the name'}, {family}")
        return
    if "its row says" in record.note:
        yield "clash", record.note
    side = 0 if backbone.label(0) else backbone.ancestors.child_towards(0, site.node)
    if record.placed_by == ROOT or not backbone.sizes[side]:
        yield "root", "no tree has a known relative"
    if done.node >= 0:  # both stay, since a table of traits may have a row for each
        taxon = site.node, binomial_in(record.taxon) or record.taxon
        if (twin := first_names.setdefault(taxon, record.name)) != record.name:
            yield "twin", f"one taxon with {twin!r}"
    relative = row.species_relative or row.genus_relative
    is_unused = relative and record.placed_by not in ("trees", "relative")
    if is_unused and (row.species_relative or not backbone.index.genus(relative)):
        yield "relative", f"{relative!r} is not in the tree"


def _hints(placed: Sequence[Placed], groups: Groups) -> dict[int, list[str]]:
    """The names of its family that a new species, or a new genus, may be a slip for."""
    lineages, index, hints = groups.lineages, groups.backbone.index, {}
    genera: dict[str, list[int]] = {}
    for at, ((record, *_), (row, *_)) in enumerate(zip(placed, lineages.all, strict=True)):
        found = lineages.match(row.name if record.placed_by == "genus" else row.genus, row)
        is_new = record.placed_by not in (*ITSELF, "relative")
        if is_new and (found.species or not found.is_found):
            hints[at] = index.near(lineages.meant(row.name))
            if not hints[at] and record.placed_by != "genus":
                genera.setdefault(row.genus, []).append(at)
    if lineages.matcher and (searched := list(filter(None, genera))[:_MOST_SEARCHED]):
        for genus, near in zip(searched, lineages.matcher.near(searched), strict=True):
            hints |= dict.fromkeys(genera[genus], near)

    def may_be(name: str, done: Placed) -> bool:
        tips = index.genus(parse(name).genus) if (family := done.record.family) else []
        return not tips or family_key(groups.family_at(tips[0]) or family) == family_key(family)

    return {at: [x for x in near if may_be(x, placed[at])] for at, near in hints.items()}
