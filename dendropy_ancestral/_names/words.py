"""The words of a label or a name, less those that its spellings differ in."""

import re
from unicodedata import combining, normalize

from dendropy_ancestral._flat.names import ott_id_start, shown

OTHER, LOWER, UPPER, DIGIT = range(4)

#: Words that announce a name below the species, and words that announce a strain.
_RANKS = frozenset(
    ["subsp", "ssp", "subspecies", "nothosubsp", "var", "variety", "subvar", "forma", "fo", "f"]
)
_STRAINS = frozenset(["str", "strain", "substr", "serovar", "sv", "pv", "pathovar", "bv", "cv"])
_MARKS = _RANKS | _STRAINS | {"x", "candidatus", "ca"}
_LIGATURES = str.maketrans({"×": " x ", "æ": "ae", "Æ": "Ae", "œ": "oe", "ø": "o", "ß": "ss"})
_SUBGENUS = re.compile(r"(?<=[a-z])[ _]?\((?:[A-Z][a-zë]+|s\.[ _]?str\.)\)(?=[ _]?[a-z]{3})")
_PARTICLE = r"(?:da|de|del|della|den|der|di|du|la|le|van|von|ex|et|in|auct|sensu|d')\b"
#: Latin words, and then what may be an author: text with no number but years.
_AUTHORED = re.compile(
    rf"((?:Candidatus |Ca\. |x |× ?|(?!Candidatus ))\[?[A-Za-z][a-zë-]+\]?"
    rf"(?: (?!{_PARTICLE})(?!spp?\.)[×a-z][a-zë.-]*)*) "
    rf"((?:{_PARTICLE}|\(?[^\Wa-z\d])\D*(?:\b[12]\d{{3}}\b\D*)*)(?<!virus)(?<!phage)"
)
_INFRASPECIFIC = re.compile(r" (?:subsp|ssp|var|subvar|f)\.? [a-z-]{3,}(?= |$)")
_AUTHOR_WORD = re.compile(
    rf"[(\[]?(?:(?:d')?[A-Z][A-Za-z.'-]*[a-z.]|\d{{4}}|&|and|[a-z]+\.|{_PARTICLE})[)\],]*"
)
#: What no place or voucher has. A recent year with no comma may be that of a collection.
_SURELY_AUTHOR = re.compile(r"[A-Za-z](?:\.|, ?\[?\d| 1[78]\d\d| 19[0-4]\d| \d+\))|\) [A-Z]")


def bare_name(label: str) -> str:
    """A label without an OpenTree id, a rank's prefix, or GTDB's mark of a genome's source.

    >>> bare_name("Mus_node7_ott241"), bare_name("g__Bacillus"), bare_name("RS_GCF_000005845.2")
    ('Mus', 'Bacillus', 'GCF_000005845.2')
    """
    if ott_id_start(label) > 0:
        label = shown(label)
        return label[: max(ott_id_start(label) - 1, 0)] or label
    ranked = len(label) > 3 and label[2] in "_ " and label[1] in "_ "
    if ranked or (len(label) > 7 and label[2] in "_ " and label[:2] in ("RS", "GB")):
        return label[3:]
    return label


def words_of(label: str) -> list[str]:
    """A label's words, without an author, a subgenus, or marks such as ``var.``.

    >>> words_of("gi|12|MusMusculus2"), words_of("Rosa canina L. var. dumalis (Bechst.) Baker")
    (['gi', '12', 'Mus', 'Musculus', '2'], ['Rosa', 'canina', 'dumalis'])
    """
    return split_words(plain_parts(label)[0])


def plain_parts(label: str) -> tuple[str, str]:
    """A label without its id, accents, subgenus and author; and the author, if it surely is one."""
    label = bare_name(label)
    if not label.isascii():
        letters = normalize("NFKD", label.translate(_LIGATURES))
        label = "".join([letter for letter in letters if not combining(letter)])
    label = without_subgenus(label)
    size = len(label)
    has_year = size > 8 and label[size - 5] in " _," and label[size - 4] in "12"
    if has_year or (("." in label or ")" in label) and _class_of(label, size - 1) != DIGIT):
        name, author = split_author(" ".join(label.replace("_", " ").split()))
        if author and _is_author(author, " " in name):
            return name, author
    return label, ""


def without_subgenus(name: str) -> str:
    return _SUBGENUS.sub(" ", name).replace("  ", " ") if "(" in name else name


def split_author(text: str) -> tuple[str, str]:
    """A scientific name, and whatever stands where its author would.

    >>> split_author("Rosa canina L. var. dumalis Baker"), split_author("Panthera leo Kenya")
    (('Rosa canina var. dumalis', 'L. Baker'), ('Panthera leo', 'Kenya'))
    """
    found = _AUTHORED.fullmatch(text)
    if found is None:
        return text, ""
    return found[1] + "".join(_INFRASPECIFIC.findall(found[2])), _INFRASPECIFIC.sub("", found[2])


def _is_author(text: str, follows_epithet: bool) -> bool:
    words = text.replace(",", ", ").split()
    # After one word, another with a capital may be the next name of a lineage.
    if not follows_epithet and words[0].isalpha() and not words[len(words) - 1][:4].isdecimal():
        return False
    return _SURELY_AUTHOR.search(text) is not None and all(map(_AUTHOR_WORD.fullmatch, words))


def split_words(text: str) -> list[str]:
    """The words of a plain label, without marks such as ``var.``."""
    words = _split(text)
    for word in words:
        if _class_of(word, len(word) - 1) != DIGIT and word.lower() in _MARKS:
            return _without_marks(words)
    return words


def spelling(name: str) -> str:
    """The text that all the spellings of a name share.

    >>> spelling("[Clostridium] scindens"), spelling("Mentha x piperita L.")
    ('clostridium scindens', 'mentha piperita')
    """
    end = plain_head(name)
    if end == len(name):
        return name.lower().replace("_", " ")
    if end > 0 and name[end] != "." and word_end(name, end + 1) == len(name) > end + 1:
        text = name.lower().replace("_", " ")
        if _MARKS.isdisjoint(text.split(" ")):
            return text
    return " ".join(words_of(name)).lower()


def plain_head(name: str) -> int:
    """Where a name's first two words end, or its only word; -1 unless they are plainly so.

    >>> [plain_head(name) for name in ("Mus", "Mus_musculus L.", "Mus sp. 2", "Mentha x piperita")]
    [3, 12, 6, -1]
    """
    size = len(name)
    first = word_end(name, 1)
    if first < 3 or first > size or _class_of(name, 0) not in (LOWER, UPPER) or ord(name[0]) > 127:
        return -1
    if first == 10 and name.startswith("andidatus", 1):
        return -1
    if first == size:
        return size
    second = word_end(name, first + 1)
    is_word = second - first > 4 or (second - first == 3 and name.startswith("sp", first + 1))
    blank, after = name[first], name[second] if second < size else " "
    return second if blank in " _" and is_word and after in " _." else -1


def word_end(text: str, start: int) -> int:
    """Where the run of small letters from `start` on ends."""
    while start < len(text) and 97 <= ord(text[start]) <= 122:
        start += 1
    return start


def is_wordy(word: str) -> bool:
    """Whether a word could be a name, as an initial or a code could not."""
    return len(word) > 2 and word.isalpha()


def _class_of(text: str, at: int) -> int:
    if at >= len(text):
        return OTHER
    letter = text[at]
    if "a" <= letter <= "z":
        return LOWER
    if "A" <= letter <= "Z":
        return UPPER
    if "0" <= letter <= "9":
        return DIGIT
    return LOWER if letter > "~" and letter.isalpha() else OTHER


def _split(text: str) -> list[str]:
    """Words end at any sign, and where a name meets a code. ``AB12`` and ``5.2`` stay whole."""
    words = []
    start, letters, previous = 0, 0, OTHER
    for at in range(len(text) + 1):
        current = _class_of(text, at)
        if current == OTHER:
            if previous == DIGIT and _class_of(text, at + 1) == DIGIT and text[at] in ".-":
                continue
            ends = True
        elif current == DIGIT:
            ends = letters > 2
        elif previous == DIGIT or (previous == UPPER and current == UPPER):
            ends = _class_of(text, at + 1) == LOWER and _class_of(text, at + 2) == LOWER
        else:
            ends = previous == LOWER and current == UPPER
        if ends:
            if start < at:
                words.append(text[start:at])
            start = at + 1 if current == OTHER else at
        letters = letters + 1 if current in (LOWER, UPPER) else 0
        previous = current
    return words


def _without_marks(words: list[str]) -> list[str]:
    """The ``x`` between two species stays, since their hybrid is neither of them."""
    kept: list[str] = []
    for at in range(len(words)):
        word = words[at].lower()
        before_name = at + 1 < len(words) and is_wordy(words[at + 1])
        if word in _RANKS and before_name and len(kept) > 1 and words[at + 1].islower():
            end = len(kept)
            while end > 1 and not (is_wordy(kept[end - 1]) and kept[end - 1].islower()):
                end -= 1
            if end > 1:
                del kept[end:]  # the author of the species
                continue
        is_sign = word == "x" and before_name and (len(kept) < 2 or kept[len(kept) - 1].istitle())
        is_title = word == "candidatus" or (word == "ca" and before_name and not kept)
        if not (is_sign or is_title or (word in _STRAINS and len(kept) > 1)):
            kept.append(words[at])
    return kept
