"""The forms that programs give to internal labels which are no names, or more than a name."""

import re

# The patterns are compiled on first use, by the cache of `re`: most trees need none.
_NUMBER = r"[<>]?[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?%?"
_VALUE = rf"(?:{_NUMBER}|NA|[-+]?(?:NaN|nan|NAN)(?:\(ind\))?|[-+]?[Ii]nf|\*+|-+|\?)"
_VALUES = rf"{_VALUE}?(?: ?[/|](?: ?{_VALUE})?)*"
SUPPORT = rf"\s*(?:{_VALUES}|\[&?\w+=.*\]|\w+={_VALUE}(?:[;,]\w+={_VALUE})*)\s*"
_NODE = (
    r"[a-z]{0,10}[ _]?(?:node|vertex)|n|nd|inner|int|internal|interior|htu|anc|ancestor|mrca"
    r"|edge|branch|split|qs"
)
_AUTOMATIC_ID = rf"[ _]?(?:(?i:{_NODE})[ _.#-]?\d[\d._ ]*|mrcaott\d+ott\d+[ _]?)(?:/({_VALUES}))?"
#: Supports and ages in other forms, MCMCtree's calibrations, and words for no label.
_OTHER_VALUE = (
    r"(?:[\W\d_]|(?<=\d)[eE](?=[-+]?\d)|(?i:n/?a|n\.?s)\b|\b(?:BS|PP|RED|BPP)\b)+"
    r"|(?:[BLUG]|S[NT])\([-+\d., eE]+\)|NoName|None|null|NULL"
)
_NAME_AND_SUPPORT = (
    rf"(?P<name>[^/\d]+)/(?P<support>{_NUMBER}(?:/{_VALUE})*)",
    rf"(?P<support>{_NUMBER}):\s*(?P<name>\D.*)",
    r"(?P<name>\D{2,}[^\W\d_])(?P<support>(?:100|\d\d?)\.\d\d)",  # Biopython glues them
)
_RANKED = r"[a-z][_ ]{2}[^;|]*"  # DendroPy turns the underscores of an unquoted label to blanks
LINEAGE = rf"(?:({_NUMBER})[:_ -])?({_RANKED}(?:;\s*{_RANKED})*);?\s*(?:\|.*)?"
BRANCH_TAG = r"(.*?)\s*(\{[^{}]*\}|[#$]\d+|#(?:H|R|LGT)\d+)"
PLACEHOLDER = r"(?i:root|(?:clade|group|lineage)[ _-]?(?:[a-z]|[ivx]+|\d+[a-z]?))"
NUMBERED = r"([A-Za-z]+[ _.-]?)(\d{1,9})"


def is_support(label: str) -> bool:
    return re.fullmatch(SUPPORT, label) is not None


def is_no_name(label: str) -> bool:
    """Whether a label is an automatic id, or a value of some other kind than a support."""
    return bool(re.fullmatch(_AUTOMATIC_ID, label) or re.fullmatch(_OTHER_VALUE, label))


def name_and_support(label: str) -> tuple[str, str] | None:
    """The parts of a label that has both.

    >>> name_and_support("Felidae/95"), name_and_support("Felidae95.00")
    (('Felidae', '95'), ('Felidae', '95.00'))
    """
    for pattern in _NAME_AND_SUPPORT:
        if found := re.fullmatch(pattern, label):
            return found["name"].strip(), found["support"]
    return None


def support_in(label: str) -> str | None:
    """The support that a label is or holds.

    >>> [support_in(label) for label in ("95/100", "Node3/88", "98.0:g__Mus", "Node3")]
    ['95/100', '88', '98.0', None]
    """
    if len(label) > 3 and label.isalnum() and label[0].isalpha():
        return None  # as most names and ids are
    if is_support(label):
        return label.strip() or None
    if found := re.fullmatch(_AUTOMATIC_ID, label) or re.fullmatch(LINEAGE, label):
        return found[1]
    if tagged := re.fullmatch(BRANCH_TAG, label):
        return tagged[1] or None if is_support(tagged[1]) else None
    both = name_and_support(label)
    return both and both[1]
