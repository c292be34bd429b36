"""A taxon's name as trees spell it, from the name as a checklist prints it."""

import re
from unicodedata import normalize

from dendropy_ancestral._names.parsing import parse
from dendropy_ancestral._names.words import split_author, split_words, without_subgenus

#: What no strain or place has: an abbreviation, or a year after a surname.
_SURELY_AUTHOR = re.compile(r"\w(?<!\b[SM]t)\.|[,a-z] ?\[?[12]\d{3}")
_INITIALS = re.compile(r"^(?:\w\.[ _]?)+")
_EPITHET = re.compile(r"sp\.?\d|[a-zë×][a-zë-]*(?:[ ._]|$)")
_VERNACULAR = re.compile(r"(?<=\w) \(.*\)$")


def plain_name(name: str, may_have_author: bool = False) -> str:
    """A name without marks, a subgenus or what is surely an author.

    If it `may_have_author`, any capitalised words after the Latin ones are one.

    >>> plain_name("Drosophila (Sophophora) melanogaster Meigen, 1830")
    'Drosophila melanogaster'
    >>> plain_name("Rosa canina L. var. dumalis Baker"), plain_name("Panthera leo Kenya")
    ('Rosa canina var. dumalis', 'Panthera leo Kenya')
    """
    if not name or _is_plain(name):
        return name
    name = unmarked(name)
    latin, author = split_author(name)
    return latin if may_have_author or _SURELY_AUTHOR.search(author) else name


def without_author(name: str, author: str, may_have_author: bool) -> str:
    """The same, where the table may give the author in a cell of its own too."""
    if author and (shorter := name.replace(" " + author, "", 1)) != name:
        return unmarked(shorter)
    return plain_name(name, may_have_author)


def author_key(author: str) -> str:
    """The start of the last surname, which an author's abbreviations and years leave alone.

    >>> {author_key(author) for author in ("(Moench) Michx.", "A. Michaux, 1803")}
    {'mich'}
    """
    words = [word for word in split_words(author) if word.istitle() and word.isalpha()]
    key = words[len(words) - 1][:4].lower() if words else ""
    return "l" if key == "linn" else key


def unmarked(name: str) -> str:
    """A name without a subgenus, a dagger, quotes, Markdown's stars or doubled blanks."""
    if _is_plain(name):
        return name
    if "  " in name or not name.isprintable():
        name = " ".join(name.split())
    if len(name) > 2 and name[0] == '"' and name.endswith('"'):
        name = name[1 : len(name) - 1]
    return without_subgenus(name.strip("†* "))


def higher_name(cell: str, rank: str) -> str:
    """The name in a cell such as ``Family Felidae`` or ``Struthionidae (Ostriches)``."""
    if not cell or (cell.isalpha() and cell.isascii()):
        return cell
    name = plain_name(normalize("NFKC", cell))
    name = name.rstrip(".") if len(name) > 4 else name
    if name.lower().startswith((rank + " ", rank + ": ")) and len(name) > len(rank) + 4:
        name = name[len(rank) + 1 :].lstrip()
    if rank == "subgenus" and name.endswith(")"):
        return name.rpartition("(")[2].rstrip(")")
    return _VERNACULAR.sub("", name)


def whole_name(stem: str, name: str) -> str:
    """A name that may be an epithet, or be abbreviated, after that of its genus or species.

    >>> [whole_name("Felis", name) for name in ("catus", "F. catus", "Felis_catus", "cat17")]
    ['Felis catus', 'Felis catus', 'Felis_catus', 'cat17']
    """
    size = len(stem)
    if not stem or (len(name) > size and name[size] in " _." and name.startswith(stem)):
        return name
    if name.isalpha():
        return f"{stem} {name}" if len(name) > (1 if name.islower() else 2) else name
    if name[1:3] == "__":
        is_epithet = name[3:].islower() and stem[1:3] == "__"
        return f"{name[:3]}{stem[3:]} {name[3:]}" if is_epithet else name
    if name[1:2] == "." and name[0] == stem[0]:
        return f"{stem} {_INITIALS.sub('', name)}"
    is_whole = name.lower().replace("_", " ").startswith(stem.lower() + " ")
    return f"{stem} {name}" if _EPITHET.match(name) and not is_whole else name


def species_of(name: str) -> str:
    """The binomial of a name that is surely below the species, or else nothing.

    >>> [species_of(name) for name in ("Rosa canina var. alba", "Tobacco mosaic virus")]
    ['Rosa canina', '']
    """
    if name.count(" ") + name.count("_") + name.count(".") < 2:
        return ""
    parts = parse(name)
    if not (parts.infraspecific and parts.species) or parts.rest or parts.author:
        return ""
    end = name.find(parts.epithet, len(parts.genus))
    return name[: end + len(parts.epithet)] if end > 0 else ""


def _is_plain(name: str) -> bool:
    """Whether a name is ASCII words of which only the first is capitalised, as most are."""
    previous = "^"
    for letter in name:
        if not ("a" <= letter <= "z" or letter in "_.-0123456789"):
            is_usual = letter == " " or "A" <= letter <= "Z"
            if previous == " " or not is_usual:
                return False
        previous = letter
    return True
