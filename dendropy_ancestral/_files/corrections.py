"""The user's corrections of names: an edited table of name changes, or labels and their taxa."""

from __future__ import annotations

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.tables.columns import Columns, Record, find_columns
from dendropy_ancestral._files.tables.reading import read_table
from dendropy_ancestral._files.tables.table import Table
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.match import UNMATCHED
from dendropy_ancestral._taxonomy.changes import in_one_tree

_OLD = "(?:old|original|given|submitted|tree|tip|sample|my)"
_NEW = "(?:new|accepted|correct|corrected|valid|matched|scientific|species|taxon)"
_LAYOUT = {
    "label": f"label {_OLD}?(?:label|tip|sample)s? {_OLD}(?:name|id) "
    "old|original|from|otu|id|voucher",
    "taxon": f"taxa taxon {_NEW}?(?:taxa|taxon|species|name) (?:new|correct|corrected)(?:label)? "
    "accepted|correction|to",
    "change": "change",
    "source": "source",
}


def read_corrections(path: AnyPath) -> dict[str, str]:
    """Labels and their taxa. A blank taxon means that the label has none."""
    by_label: dict[str, list[Record]] = {}
    for row in _columns(read_table(path)):
        key, taxon = name_key(_label(row)), row.text("taxon")
        if taxon and not key:
            raise row.error(f"the taxon {taxon!r} has no label")
        # Candidates and suggestions are the package's own, until the user leaves just one.
        is_open = not taxon or ";" in taxon or taxon.endswith("?")
        if key and not (is_open and row.text("change").lower() in UNMATCHED):
            by_label.setdefault(key, []).append(row)
    corrections: dict[str, str] = {}
    for rows in by_label.values():
        agree = len({name_key(row.text("taxon")) for row in rows}) == 1
        firsts: dict[str, Record] = {}
        for row in rows:
            label, taxon, source = _label(row), row.text("taxon"), row.text("source")
            first = firsts.setdefault(source, row)
            if name_key(first.text("taxon")) != name_key(taxon):
                raise row.error(
                    f"{label!r} is given the taxon {taxon!r}, but {first.text('taxon')!r} in line "
                    f"{first.line}; keep one of the rows"
                )
            corrections[label if agree else in_one_tree(label, source)] = taxon
    return corrections


def _label(row: Record) -> str:
    """A tree may well have a label such as ``NA``."""
    return row.row.cell(row.columns.column("label"))


def _columns(table: Table) -> Columns:
    if columns := find_columns(table, _LAYOUT, "taxon"):
        at = columns.at
        if "label" not in at and len(at["taxon"]) > 1:  # as in "name,species"
            first, *_, last = sorted(at["taxon"])
            at |= {"label": [first], "taxon": [last]}
        if "change" not in at:
            at.pop("source", None)
        if "label" in at:
            return columns
    if not table.rows:
        raise InputError(f"{table.name} is empty; give labels and their taxa, a pair in each row")
    if (width := len(table.rows[0].cells)) != 2:
        found = "one column" if width == 1 else f"{width} columns"
        raise InputError(
            f"{table.place(table.rows[0])}: found {found} and no headings that say which hold the "
            "labels and their taxa; give two columns with a tab or comma between them, or head "
            "them 'label' and 'taxon'"
        )
    return Columns(table, {"label": [0], "taxon": [1]})
