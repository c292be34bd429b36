"""The names of families."""

#: The botanical code allows two names for these (Article 18.5).
_OLD_NAMES = {
    "compositae": "asteraceae",
    "cruciferae": "brassicaceae",
    "gramineae": "poaceae",
    "guttiferae": "clusiaceae",
    "labiatae": "lamiaceae",
    "leguminosae": "fabaceae",
    "palmae": "arecaceae",
    "umbelliferae": "apiaceae",
}
OTHER_NAMES = _OLD_NAMES | {new: old for old, new in _OLD_NAMES.items()}


def is_family_name(word: str) -> bool:
    word = word.lower()
    return " " not in word and (word.endswith(("aceae", "idae")) or word in _OLD_NAMES)


def other_family_name(word: str) -> str:
    """The second name of a family that has two, or a blank.

    >>> [other_family_name(name) for name in ("COMPOSITAE", "Asteraceae", "Rosaceae")]
    ['Asteraceae', 'Compositae', '']
    """
    return OTHER_NAMES.get(word.lower(), "").capitalize()
