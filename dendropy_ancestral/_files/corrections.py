"""The user's corrections of names: an edited table of name changes, or labels and their taxa."""

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.tables.columns import Columns, Record, find_columns
from dendropy_ancestral._files.tables.reading import read_table
from dendropy_ancestral._files.tables.table import Table
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.match import UNMATCHED
from dendropy_ancestral._taxonomy.changes import checksum, in_one_tree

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


class Corrections(dict[str, str]):
    """Labels and their taxa. A blank taxon means that the label has none."""

    def __init__(self) -> None:
        #: The labels whose rows came back unedited, so that their taxa are still guesses.
        self.guessed: set[str] = set()
        #: The trees that a label's edited rows name.
        self.sources: dict[str, set[str]] = {}

    def for_run(self, sources: set[str], guesses_again: bool) -> dict[str, str]:
        """Where some of a run's trees have no row for a label, its rows leave them alone."""
        names = {}
        for label, taxon in self.items():
            if (own := self.sources.get(label)) and own < sources:
                names.update({in_one_tree(label, source): taxon for source in sorted(own)})
            elif not (guesses_again and label in self.guessed):
                names[label] = taxon
        return names


def read_corrections(path: AnyPath) -> Corrections:
    by_label: dict[str, list[Record]] = {}
    for row in _columns(read_table(path)):
        if key := name_key(_cell(row, "label")):
            by_label.setdefault(key, []).append(row)
        elif row.text("taxon"):
            raise row.error(f"the taxon {row.text('taxon')!r} has no label")
    corrections, guesses = Corrections(), {}
    for rows in by_label.values():
        # Where a label's rows differ, each speaks for its own tree alone.
        said = {(_is_unedited(row), name_key(row.text("taxon"))) for row in rows}
        firsts: dict[str, Record] = {}
        for row in rows:
            label, taxon, source = _cell(row, "label"), row.text("taxon"), row.text("source")
            key = label if len(said) == 1 else in_one_tree(label, source)
            if not _is_unedited(row):
                first = firsts.setdefault(source, row)
                if name_key(first.text("taxon")) != name_key(taxon):
                    raise row.error(
                        f"{label!r} is given the taxon {taxon!r}, but {first.text('taxon')!r} in "
                        f"line {first.line}; keep one of the rows"
                    )
                corrections[key] = taxon
                if key == label and "check" in row.columns.at:
                    corrections.sources.setdefault(label, set()).add(source)
            elif row.text("change") == "guess":
                guesses[key] = taxon
    corrections.guessed = guesses.keys() - corrections.keys()
    corrections.update(guesses | corrections)
    return corrections


def _is_unedited(row: Record) -> bool:
    """Whether a row leaves its label to the matching."""
    taxon, change = row.text("taxon"), row.text("change").lower()
    if change != "corrected" and row.text("check") == checksum(_cell(row, "taxon")):
        return True
    # Candidates and suggestions are the package's own, until the user leaves just one.
    is_open = ";" in taxon or taxon.endswith("?") or not (taxon or "check" in row.columns.at)
    return is_open and change in UNMATCHED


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
