"""The one grammar of a scientific name, wherever it stands among the words of a label."""

import re
from typing import NamedTuple

from dendropy_ancestral._names.words import is_wordy, plain_head, plain_parts, split_words, word_end

#: The species is only like the one that is named.
DOUBTS = frozenset(["cf", "cfr", "aff", "nr", "near"])
#: Words that stand where an epithet would, and leave the species open.
OPEN = DOUBTS | {"sp", "spp", "spec", "species", "indet", "gen", "nsp", "spn", "spnov"}
_HOSTS = frozenset(["ex", "of", "from", "host"])
#: A name with such a word is that of a guest, and any binomial in it is its host's.
_GUESTS = ("virus", "viroid", "phage", "symbiont", "satellite", "phytoplasma")
_ANY_GUEST = re.compile("|".join(_GUESTS))
_NO_EPITHETS = OPEN | frozenset(
    """accession archaeon assembly bacterium chloroplast clade clone complete complex consensus
    contig cultivar environmental female fungus gene genome genotype group haplotype hybrid
    incertae ingroup isolate larva lineage male mitochondrial mitochondrion morph morphospecies nov
    outgroup partial plastid population reference sample sensu sequence specimen taxon
    transcriptome type unclassified uncultured undescribed unidentified unknown virus
    voucher""".split()  # noqa: SIM905
)
#: A shorter word among others, such as ``cytb`` or ``soil``, needs a Latin ending.
_LONG_WORD = 6
_CODE_LETTERS = " _0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#: ``Bombus terrestris/lucorum`` is no more the first of the two than their hybrid is.
_EITHER = re.compile(r"(?<=[a-z]{3})/(?=[a-z]{3,}(?:[aeisx]|um)(?![a-z]))")
#: Genera that are not one plain word: ``Aa``, ``Pseudo-nitzschia``, and GTDB's ``Bacillus_A``.
_ODD_GENUS = re.compile(r"(?:[A-Z][a-z]|Pseudo-[a-z]+|[A-Z][a-z]{2,}[ _][A-Z]{1,2})(?=[ _][a-z])")
#: Epithets that begin as an initial or a code would, as in ``Aglais io``, ``Polygonia c-album``.
_ODD_EPITHET = re.compile(r"[A-Z][a-z]+[ _.](?:[a-z]+-[a-z]{3}|[aeiou]{2}(?![a-z]))")
#: Words that only begin an epithet, so that the next is no subspecies even without a hyphen.
_FIRST_PARTS = frozenset(
    """agnus austro barba bella bona bursa capillus caput coeli cornu crista crus dens ficus filix
    flos herba lacryma montis morsus noli nova novae novi novo nux oculus pecten pes plantago pseudo
    saint san sanctae sancti santa semi spica spina terrae unguis uva vallis
    vitis""".split()  # noqa: SIM905
)
#: Older floras give such a word a capital, as in ``Vaccinium Vitis-idaea``.
_CAPITAL_PART = re.compile(r"[A-Z][a-z]+[ _]([A-Z][a-z]+)-[A-Za-z]{3}")
_HYPHENATED = re.compile(r"(?<![A-Za-z-])[a-z]+(?:-[a-z]+)+(?![A-Za-z\d])")
_RANK = re.compile(r"[ _.](subsp|ssp|var|subvar|f|fo|forma)[ _.]+[a-z]{3}")
_ENDING = re.compile(r"[a-z]*[aeiouy][a-z]*(?:[aeiosuxy]|um|[aeou]r|[aeio]n|al)")


class Name(NamedTuple):
    """The parts of a label. Those that it lacks are blank."""

    #: The genus; or else the first name of a label with no binomial, which may be a higher taxon.
    genus: str = ""
    epithet: str = ""
    infraspecific: str = ""
    #: The mark before that, such as ``var``.
    rank: str = ""
    #: What leaves the species open, such as ``sp`` or ``cf``.
    qualifier: str = ""
    #: It is a cross of two species, as in ``Mentha aquatica x spicata``.
    is_hybrid: bool = False
    author: str = ""
    #: The words before and after the name, such as a voucher or a place.
    rest: tuple[str, ...] = ()
    #: All its words, up to any that brings in a host.
    words: tuple[str, ...] = ()
    #: Which of them is the genus of an epithet or a qualifier, or -1.
    start: int = -1

    @property
    def species(self) -> str:
        """The binomial, if the label names a species for sure."""
        if not self.epithet or self.qualifier or self.is_hybrid:
            return ""
        return f"{self.genus.replace('_', ' ')} {self.epithet}"


def parse(label: str) -> Name:
    """Read a label, with no taxonomy to ask.

    >>> parse("AB12_Carex_novae_angliae_Maine")[:2], parse("Rosa canina var. alba Baker ex L.")[:4]
    (('Carex', 'novae-angliae'), ('Rosa', 'canina', 'alba', 'var'))
    """
    end = plain_binomial_end(label)
    if end and not label[end:].lstrip(_CODE_LETTERS):  # as with most labels
        words = split_words(label)
        return Name(words[0], words[1], "", "", "", False, "", tuple(words[2:]), tuple(words), 0)
    if "-" in label and (part := _CAPITAL_PART.match(label)) and part[1].lower() in _FIRST_PARTS:
        label = label[: part.end()].capitalize() + label[part.end() :]
    if "/" in label and label.count("/") == 1:
        label = _EITHER.sub(" x ", label)
    text, author = plain_parts(label)
    words = _before_host(split_words(text))
    start = first_binomial(words)
    last = start  # the last word of the genus
    genus = words[start].capitalize() if start >= 0 else ""
    odd = _ODD_GENUS.match(text) if start <= 0 else None
    if odd and len(words) > 1:
        end = 0 if len(odd[0]) == 2 else 1
        if has_epithet(words, end) or is_open(words, end):
            start, last, genus = 0, end, odd[0].replace(" ", "_")
    if start < 0 and _ODD_EPITHET.match(text) and len(words) > 1 and may_be_genus(words, 0):
        start, last, genus = 0, 0, words[0]
    if is_host(words, 0) and not _is_guests_genus(words):
        return Name(author=author, rest=tuple(words), words=tuple(words))
    if start < 0:
        return _uninomial(words, author)
    if is_open(words, last):
        rest = (*words[:start], *words[last + 2 :])
        qualifier = words[last + 1].lower().rstrip("0123456789")
        return Name(genus, "", "", "", qualifier, False, author, rest, tuple(words), start)
    return _species(text, words, start, last + 1, genus, author)


def _species(text: str, words: list[str], start: int, at: int, genus: str, author: str) -> Name:
    """The name whose epithet begins at a word."""
    epithet, end = words[at].lower(), at + 1
    lower = rank = doubt = ""
    if end < len(words):
        marked = _RANK.search(text)
        rank = marked[1] if marked else ""
        for compound in _HYPHENATED.findall(text) if "-" in text else ():
            if compound.startswith(epithet + "-"):
                epithet = compound
        if epithet in _FIRST_PARTS and not rank and has_epithet(words, at):
            epithet += "-" + words[end].lower()
        end = min(end + epithet.count("-"), len(words))
    is_hybrid = False
    if is_disowned(words, start, end):
        is_hybrid = end < len(words) and words[end] in ("x", "X")
        doubt = "" if is_hybrid else "cf"
    elif has_epithet(words, end - 1):
        lower, end = words[end].lower(), end + 1
    rest = (*words[:start], *words[end:])
    return Name(genus, epithet, lower, rank, doubt, is_hybrid, author, rest, tuple(words), start)


def _uninomial(words: list[str], author: str) -> Name:
    for at in range(len(words)):
        if is_wordy(words[at]) and not words[at].isupper() and may_be_genus(words, at):
            rest = (*words[:at], *words[at + 1 :])
            return Name(words[at].capitalize(), author=author, rest=rest, words=tuple(words))
    return Name(author=author, rest=tuple(words), words=tuple(words))


def _is_guests_genus(words: list[str]) -> bool:
    """``Tobamovirus tabaci`` and ``Wolbachia endosymbiont`` begin with a genus of their own."""
    if words[0].endswith(_GUESTS):
        return words[0].istitle() and first_binomial(words) <= 0
    return words[1].endswith("symbiont")


def _before_host(words: list[str]) -> list[str]:
    """The words up to any that brings in a host, as ``ex`` does."""
    for at in range(1, len(words) - 1):
        if words[at] in _HOSTS and is_wordy(words[at + 1]) and words[at + 1].istitle():
            return words[: at + 1]
    return words


def plain_binomial_end(label: str) -> int:
    """Where a label's first two words end if they are plainly a binomial, as most are; or 0."""
    end, blank = plain_head(label), word_end(label, 1)
    if end <= blank or not "A" <= label[0] <= "Z":
        return 0
    word = label[blank + 1 : end]
    is_epithet = end == len(label) or len(word) >= _LONG_WORD
    if not is_epithet or word in _NO_EPITHETS or word.endswith(_GUESTS):
        return 0
    is_host_name = end < len(label) and _ANY_GUEST.search(label, end) is not None
    return 0 if is_host_name or label[:blank].lower() in _NO_EPITHETS else end


def genus_of(label: str) -> str:
    """The genus of a binomial, or of a name such as ``Mus sp.``. It is blank for any other label.

    >>> [genus_of(name) for name in ("Mus.musculus", "Bacillus_A cereus", "Banana virus X", "Mus")]
    ['Mus', 'Bacillus_A', '', '']
    """
    if plain_binomial_end(label):
        return label[: word_end(label, 1)]
    name = parse(label)
    return name.genus if name.start >= 0 else ""


def binomial_in(label: str) -> str:
    """The species that a label names for sure, or a blank.

    >>> [binomial_in(label) for label in ("AB12_Mus_musculus_Kenya", "Mus sp. 2", "Mus voucher 2")]
    ['Mus musculus', '', '']
    """
    if label and plain_binomial_end(label) == len(label):
        return label.replace("_", " ")
    return parse(label).species


def has_epithet(words: list[str], genus: int) -> bool:
    """Whether the word after a genus names a species, as a place or a code does not."""
    if genus + 1 >= len(words):
        return False
    word = words[genus + 1]
    if not is_wordy(word) or word.lower() in _NO_EPITHETS or word.endswith(_GUESTS):
        return False
    if word.islower() and (genus + 2 == len(words) or len(word) >= _LONG_WORD):
        return True
    is_cased = word.islower() or (word.isupper() and words[genus].isupper())
    return is_cased and _ENDING.fullmatch(word.lower()) is not None


def is_open(words: list[str], genus: int) -> bool:
    """Whether the word after a genus is ``sp.``, ``cf.`` or the like."""
    return genus + 1 < len(words) and words[genus + 1].lower().rstrip("0123456789") in OPEN


def is_disowned(words: list[str], start: int, end: int) -> bool:
    """Whether the species in ``words[start:end]`` is only a likeness, or a hybrid's parent."""
    if start and words[start - 1] in DOUBTS:
        return True
    following = words[end] if end < len(words) else ""
    if following in DOUBTS:
        return not has_epithet(words, end)
    if following != "x" and following != "X":
        return False
    return any([is_wordy(word) and word.islower() for word in words[end + 1 : end + 3]])  # noqa: C419


def is_host(words: list[str], end: int) -> bool:
    """Whether the name that ends here is part of that of a virus or symbiont."""
    for at in range(end, len(words)):
        word = words[at]
        if len(word) > 4 and word.endswith(_GUESTS):
            return True
    return False


def may_be_genus(words: list[str], at: int) -> bool:
    """Whether a word has a capital, or comes before every initial and every other name."""
    word = words[at]
    if word.lower() in _NO_EPITHETS:
        return False
    return word[0].isupper() or (is_first(words, at) and not follows_initial(words, at))


def is_first(words: list[str], at: int) -> bool:
    """Whether only codes and words such as ``sample`` come before a word."""
    names = [word.lower() for word in words[:at] if is_wordy(word) and not word.isupper()]
    return _NO_EPITHETS.issuperset(names)


def follows_initial(words: list[str], at: int) -> bool:
    word = words[at - 1] if at else ""
    return word.isalpha() and (len(word) == 1 or (len(word) == 2 and word.istitle()))


def first_binomial(words: list[str]) -> int:
    """Where the first word stands that looks like a genus before an epithet or ``sp.``, or -1."""
    in_capitals = -1
    for at in range(len(words) - 1):
        if is_wordy(words[at]) and (has_epithet(words, at) or is_open(words, at)):
            if words[at].isupper():  # as codes are
                in_capitals = at if in_capitals < 0 else in_capitals
            elif may_be_genus(words, at):
                return at
    return in_capitals
