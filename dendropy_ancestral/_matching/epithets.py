"""Moved to `_names.parsing`; this goes when its last user has."""

from dendropy_ancestral._names.parsing import *  # noqa: F403
from dendropy_ancestral._names.parsing import parse


def own_words(label: str) -> list[str]:
    return list(parse(label).words)


def species_name(label: str, words: list[str], genus: int) -> str:
    return parse(label).species


def is_trinomial(label: str) -> bool:
    name = parse(label)
    return bool(name.infraspecific) and not name.rest
