"""Tables that give trees their roots: those of ``--rootings``, and two columns of the user's."""

from __future__ import annotations

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.tables.columns import Columns, Record, find_columns
from dendropy_ancestral._files.tables.reading import read_table
from dendropy_ancestral._rooting.rootings import GIVEN, GivenRoot, Rooting

_LAYOUT = {
    "tree": "tree(?:number|no|id|name)? position gene(?:tree)? locus study",
    "source": "source (?:tree)?file(?:name)? name",
    "outgroup": "outgroups?(?:tips|taxa|names?)? root(?:on)? tips taxa",
    "rooted_by": "rootedby",
    **{role: role for role in ("guess", "note", "confidence")},
}


def read_roots(path: AnyPath) -> list[GivenRoot]:
    table = read_table(path)
    if not table.rows:
        raise InputError(f"{table.name} is empty; give a row for each tree, as in 2,Gallus")
    columns = find_columns(table, _LAYOUT, "tree source", "outgroup")
    return list(map(_given_root, columns or Columns(table, {"tree": [0], "outgroup": [1]})))


def _given_root(record: Record) -> GivenRoot:
    tree, source, rooted_by = map(record.text, ("tree", "source", "rooted_by"))
    column = record.columns.column("outgroup")
    # Commas that were meant to part names may have parted cells.
    stop = None if column + 1 >= record.columns.width else column + 1
    outgroup = record.text("outgroup") and ", ".join(filter(None, record.row.cells[column:stop]))
    if not (tree or source) or not (outgroup or rooted_by):
        raise record.error("give a tree's number or name, and then its outgroup, as in 2,Gallus")
    position = int(tree) - 1 if tree.isdecimal() and len(tree) < 10 else -1
    source = source if position >= 0 else tree or source
    row = Rooting(position, source, rooted_by or GIVEN, bool(record.flag("guess")))
    note, confidence = record.text("note"), record.number("confidence")
    return record.place, row._replace(outgroup=outgroup, note=note, confidence=confidence)
