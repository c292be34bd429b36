"""The user's corrections of names: an edited table of name changes, or labels and their taxa."""

from __future__ import annotations

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.tables.columns import Columns, Record, find_columns
from dendropy_ancestral._files.tables.reading import read_table
from dendropy_ancestral._files.tables.table import Table
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.match import UNMATCHED
from dendropy_ancestral._taxonomy.changes import Guessed, checksum, in_one_tree

_OLD = "(?:old|original|given|submitted|tree|tip|sample|my)"
_NEW = "(?:new|accepted|correct|corrected|valid|matched|scientific|species|taxon)"
_LAYOUT = {
    "label": f"label {_OLD}?(?:label|tip|sample)s? {_OLD}(?:name|id) "
    "old|original|from|otu|id|voucher",
    "taxon": f"taxa taxon {_NEW}?(?:taxa|taxon|species|name) (?:new|correct|corrected)(?:label)? "
    "accepted|correction|to",
    "change": "change",
    "source": "source",
    "check": "check",
}


def read_corrections(path: AnyPath) -> dict[str, str]:
    """Labels and their taxa. A blank taxon means that the label has none."""
    by_label: dict[str, list[tuple[Record, str | None]]] = {}
    for row in _columns(read_table(path)):
        if key := name_key(_cell(row, "label")):
            by_label.setdefault(key, []).append((row, _taxon(row)))
        elif row.text("taxon"):
            raise row.error(f"the taxon {row.text('taxon')!r} has no label")
    corrections: dict[str, str] = {}
    for rows in by_label.values():
        # Where a label's rows differ, each speaks for its own tree alone.
        checked = (taxon for row, taxon in rows if taxon is not None or row.text("check"))
        agree = len({(type(taxon), name_key(taxon or "")) for taxon in checked}) == 1
        firsts: dict[str, Record] = {}
        for row, taxon in rows:
            label, source = _cell(row, "label"), row.text("source")
            key = label if agree else in_one_tree(label, source)
            if isinstance(taxon, Guessed):
                corrections.setdefault(key, taxon)
            elif taxon is not None:
                first = firsts.setdefault(source, row)
                if name_key(first.text("taxon")) != name_key(taxon):
                    raise row.error(
                        f"{label!r} is given the taxon {taxon!r}, but {first.text('taxon')!r} in "
                        f"line {first.line}; keep one of the rows"
                    )
                corrections[key] = taxon
    return corrections


def _taxon(row: Record) -> str | None:
    """What a row says that its label is. None if it leaves that to the matching."""
    taxon, change = row.text("taxon"), row.text("change").lower()
    if change != "corrected" and row.text("check") == checksum(_cell(row, "taxon")):
        return Guessed(taxon) if change == "guess" else None
    # Candidates and suggestions are the package's own, until the user leaves just one.
    is_open = ";" in taxon or taxon.endswith("?") or not (taxon or "check" in row.columns.at)
    return None if is_open and change in UNMATCHED else taxon


def _cell(row: Record, role: str) -> str:
    """As it stands, since a tree may well have a label such as ``NA``."""
    return row.row.cell(row.columns.column(role))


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
