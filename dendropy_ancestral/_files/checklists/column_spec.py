"""The one line that says how a table's columns are read, which the user may also write."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from dendropy_ancestral._base.errors import InputError, NotATreeError, listed
from dendropy_ancestral._files.vocabulary import RANKS, heading, meaning_of

ROLES = (
    *("lineage", "species", "subspecies", "name", "author", "rank", "status", "accepted"),
    *("synonyms", "id", "parent", "tips"),
)
LEFT_OUT = "left out"
OPTION = "--columns (columns=)"
_REPEATABLE = ("clade", "name", "id", "synonyms", LEFT_OUT)


@dataclass
class ColumnSpec:
    """What the user says. All else is guessed."""

    #: Roles and their columns. A role with a blank column is to have none.
    pairs: list[tuple[str, str]] = field(default_factory=list)
    #: The header's line, or 0 if there is none.
    header: int | None = None
    fills_down: bool | None = None

    def __bool__(self) -> bool:
        return self != ColumnSpec()

    def add(self, word: str, column: str) -> None:
        role = LEFT_OUT if heading(word) == "leftout" else meaning_of(word)[0] or heading(word)
        if role == "header" and re.fullmatch(r"(?i)none|[0-9]{1,9}", column):
            self.header = int(column) if column.isdecimal() else 0
        elif role == "blanks" and column.lower() in ("above", "none"):
            self.fills_down = column.lower() == "above"
        elif role in ("header", "blanks"):
            choices = "a line's number" if role == "header" else "above"
            raise InputError(f"{OPTION}: {role} must be {choices} or none, not {column!r}")
        elif role not in (*ROLES, *RANKS, "clade", LEFT_OUT):
            raise InputError(
                f"{OPTION}: {word!r} is no role. Write role=column, where the role is a rank such "
                f"as family, or clade for any other rank, or one of {', '.join(ROLES)}"
            )
        elif role not in _REPEATABLE and role in dict(self.pairs):
            raise InputError(f"{OPTION} gives the role {role} twice; give it one column")
        else:
            self.pairs.append((role, column))

    def resolved(self, headings: list[str], source: str) -> dict[int, str]:
        """The role of each column that is named, in the order in which they are."""
        roles: dict[int, str] = {}
        for role, column in self.pairs:
            at = find_column(column, headings) if column else None
            if at is not None and at < 0:
                known = [spelled(at, headings) for at in range(len(headings))]
                raise InputError(
                    f"{source} has no column {column!r}, which {OPTION} names; its columns are "
                    f"{listed(known, 60)}"
                )
            if at is not None and roles.setdefault(at, role) != role and role != LEFT_OUT:
                raise InputError(
                    f"{OPTION} gives the column {column!r} two roles, {roles[at]} and {role}"
                )
        return roles


def parse_spec(columns: object) -> ColumnSpec:
    """
    >>> parse_spec("family=Fam., tips=#1; left out: Notes and 3 more").pairs
    [('family', 'Fam.'), ('tips', '#1'), ('left out', 'Notes')]
    """
    spec = ColumnSpec()
    if isinstance(columns, Mapping):
        for role, value in columns.items():
            for column in value if isinstance(value, list | tuple) else [value]:
                spec.add(str(role), "" if column is None else str(column).strip())
    elif isinstance(columns, str):
        text = re.sub(r"^\s*Columns:| and [\d,]+ more\s*$", "", columns)
        pairs, *rest = re.split(r"(?i)\bleft[ _-]out\s*[:=]", text, maxsplit=1)
        for item in _items(pairs):
            role, is_pair, column = item.partition("=")
            if not is_pair or ("=" in column and not column.strip().startswith("=")):
                raise InputError(
                    f"{OPTION}: {item!r} is not one role=column. Put commas between them, as in "
                    "'family=Fam, tips=Voucher; left out: Notes'"
                )
            spec.add(role, column.strip().strip("'\""))
        for item in _items("".join(rest)):
            role, is_pair, column = item.partition("=")
            spec.add(*((role, column.strip()) if is_pair else (LEFT_OUT, item)))
    elif columns is not None:
        raise NotATreeError(f"columns must be a text or a mapping, not a {type(columns).__name__}")
    return spec


def _items(text: str) -> list[str]:
    return [item.strip() for item in re.split("[,;]", text) if item.strip()]


def find_column(column: str, headings: list[str]) -> int:
    """A column by its heading, else by its number from 1, else by a like heading; or -1."""
    if column in headings:
        return headings.index(column)
    if number := re.fullmatch(r"#?([0-9]{1,9})", column):
        return int(number[1]) - 1 if int(number[1]) <= len(headings) else -1
    plain = heading(column)
    return next((at for at, text in enumerate(headings) if plain and heading(text) == plain), -1)


def spelled(at: int, headings: list[str]) -> str:
    """A column's heading, or its number if the heading would not find it again."""
    text = headings[at]
    is_plain = text.isprintable() and not re.search(r"""(?i)[,;='"]|^#|left.out|more$""", text)
    is_usable = is_plain and 0 < len(text) <= 60 and headings.index(text) == at
    return text if is_usable else f"#{at + 1}"
