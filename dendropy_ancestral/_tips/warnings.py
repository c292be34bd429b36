"""What the user is told of species that are left out, or are not where they may expect them."""

from __future__ import annotations

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._names.parsing import binomial_in, parse
from dendropy_ancestral._tips.lineages import family_key
from dendropy_ancestral._tips.placements import ITSELF, NOTHING, ROOT, Placement
from dendropy_ancestral._tips.rules import Placed, Rules

_AT_ROOT, _TWIN = "species at the root", "second name for a taxon"
#: Each kind of doubt, what many of it are called, and its cure.
_DOUBTS = {
    "name that may be a slip": ("names that may be slips", "respell it, or try --match fuzzy"),
    "clash of families": ("clashes of families", "a new species follows its row, so check that"),
    _AT_ROOT: (_AT_ROOT, "give it a relative, or a rank such as an order"),
    _TWIN: ("second names for taxa", "take one off, or --replicates parts them"),
    "unknown relative": ("unknown relatives", "it was placed without, so respell it"),
}
_LISTS_ALL = "--tip-placements (tip_placements) lists them all."
#: The taxonomy is searched for near spellings of so many genera.
_MOST_SEARCHED = 100


def with_notes(rules: Rules, unplaced: str) -> list[Placement]:
    """The placements with each doubt in their notes. Each kind of doubt is one warning."""
    records, examples = [], {kind: list[str]() for kind in _DOUBTS}
    first_names: dict[object, str] = {}
    hints = _hints(rules)
    for at, done in enumerate(rules.placed):
        record, notes = done.record, _doubts(at, rules, first_names)
        if near := hints.get(at, ()):
            notes["name that may be a slip"] = f"did you mean {near[0]!r}?"
        for kind, note in notes.items() if done.site else ():
            examples[kind].append(f"{record.name!r} ({note})")
        if notes.pop("clash of families", "") or notes:
            note = "; ".join(filter(None, (record.note, *notes.values())))
            record = record._replace(note=note, alternatives=(*near, *record.alternatives))
        records.append(record)
    left = [f"{row.name!r} ({row.note})" for row in records if row.placed_by == NOTHING]
    count = f"{len(left):,} listed species"
    which = f"{listed(left, 3)}; respell a name, or give the list a column of families"
    if len(left) == len(records):
        raise InputError(f"no species of the list can be placed: {which}")
    if left and unplaced == "error":
        raise InputError(f"{count} cannot be placed: {which}, or use --unplaced drop or root")
    if left:
        warn(f"left out {count}: {which}", _LISTS_ALL, changes_result=True)
    for kind, (plural, cure) in _DOUBTS.items():
        if found := examples[kind]:
            message = f"the list has {counted(len(found), kind, plural)}: {listed(found, 2)}"
            warn(f"{message}; {cure}", _LISTS_ALL, changes_result=True)
    if guesses := [f"{row.name!r} ({row.reason})" for row in records if row.guess]:
        message = f"took {counted(len(guesses), 'listed name')} for another: {listed(guesses, 2)}"
        warn(f"{message}; --names overrules a guess", _LISTS_ALL, changes_result=True)
    return records


def _doubts(at: int, rules: Rules, first_names: dict[object, str]) -> dict[str, str]:
    """What there is to say of one row, by the kind of doubt."""
    backbone, (record, site, node, *_) = rules.backbone, rules.placed[at]
    row = rules.lineages.all[at].row
    if site is None:
        found = {x: rules.lineages.match(x, row) for x in (row.name, row.genus, row.family)}
        barred = (f"{x}: {m.reason or m.how}" for x, m in found.items() if m.nodes and m.taxon < 0)
        family = f"or the family {record.family}" if record.family else "and no family is given"
        return {NOTHING: next(barred, f"no input has {row.genus or 'the name'}, {family}")}
    notes = {"clash of families": record.note} if "its row says" in record.note else {}
    side = 0 if backbone.label(0) else backbone.ancestors.child_towards(0, site.node)
    if record.placed_by == ROOT or not backbone.sizes[side]:
        notes[_AT_ROOT] = "no tree has a known relative"
    if node >= 0:  # both stay, since a table of traits may have a row for each
        taxon = site.node, binomial_in(record.taxon) or record.taxon
        if (twin := first_names.setdefault(taxon, record.name)) != record.name:
            notes[_TWIN] = f"one taxon with {twin!r}"
    relative = row.species_relative or row.genus_relative
    is_unused = relative and record.placed_by not in ("trees", "relative")
    if is_unused and (row.species_relative or not backbone.index.genus(relative)):
        notes["unknown relative"] = f"{relative!r} is not in the tree"
    return notes


def _hints(rules: Rules) -> dict[int, list[str]]:
    """The names of its family that a new species, or a new genus, may be a slip for."""
    placed, lineages, index, hints = rules.placed, rules.lineages, rules.backbone.index, {}
    genera, family_at = dict[str, list[int]](), rules.groups.family_at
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
        return not tips or family_key(family_at(tips[0]) or family) == family_key(family)

    return {at: [x for x in near if may_be(x, placed[at])] for at, near in hints.items()}
