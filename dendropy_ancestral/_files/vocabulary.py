"""The words of biologists' tables: headings, statuses and placeholders.

Every reader of a table or list takes them from here.
"""

import re
from functools import lru_cache
from typing import Literal

_PREFIXES = ("giga", "magn", "mega", "super", "grand", "mir", "epi", "", "sub", "infra", "parv")
_MAIN = (
    *("domain", "realm", "kingdom", "phylum", "division", "class", "legion", "cohort", "order"),
    *("family", "tribe", "genus"),
)
#: The ranks above the species, highest first.
RANKS = (
    *(prefix + rank for rank in _MAIN for prefix in _PREFIXES),
    *("section", "subsection", "series", "subseries"),
)
LEVEL = {rank: level for level, rank in enumerate(RANKS)}
#: A pattern for the name of any rank.
ANY_RANK = rf"(?:{'|'.join(_PREFIXES)})(?:{'|'.join(_MAIN)}|section|series|species|clade)"
#: The ranks of prefixes such as ``g__`` and ``g:``.
RANK_LETTERS = {"d": "domain", "k": "kingdom", "p": "phylum", "c": "class", "o": "order"}
RANK_LETTERS |= {"f": "family", "g": "genus", "s": "species", "t": "strain"}

#: What a column may hold, and its headings as `heading` gives them, the surest first.
_HEADINGS = {
    **{rank: rank for rank in RANKS},
    "clade": "clade supergroup majorclade subclade",
    "kingdom": "kingdom regnum reich reino règne regno",
    "phylum": "phylum phyla stamm filo embranchement",
    "class": "class classis klasse clase classe",
    "order": "order ordo ord ordnung orden ordre ordem ordine",
    "family": "family familia fam familie famille família famiglia families",
    "subfamily": "subfamily subfamilia unterfamilie sousfamille subfamília",
    "tribe": "tribe tribus tribu tribo",
    "genus": "genus genera gen gattung género genero gênero genre genere genericname",
    "subgenus": "subgenus infragenericepithet",
    "species": "species specificepithet speciesepithet spepithet epithet specificname art especie "
    "espécie espèce espece specie sp spp",
    "subspecies": "subspecies infraspecificepithet infraspecies infraname subspecificepithet "
    "subspepithet ssp subsp variety",
    "marker": "infraspecificrank infrarank infratype",
    # Kew's checklist of vascular plants has the misspelling.
    "name": "canonicalname scientificname scientfiicname sciname binomial binomen latinname "
    "genusspecies scientific latin taxonname completename fullname namewithoutauthor "
    "scientificnamewithauthor scientificnamewithauthors namewithauthor "
    "wissenschaftlichername nombrecientífico nombrecientifico nomscientifique nomecientífico "
    "childtaxaname namematched matchedname name taxon taxa child",
    "name part": "unitname1 unitname2 unitind3 unitname3 unitind4 unitname4",
    "author": "scientificnameauthorship scientfiicnameauthorship authorship author authors "
    "authority taxonauthors taxonauthor canonicalauthor namematchedauthor",
    "rank": "taxonrank rank category childtaxarank rankname namematchedrank rnk",
    "status": "taxonomicstatus taxonstatus status namestatus nameusage usage difference",
    "id": "taxonid taxid taxonkey usagekey aphiaid plantnameid tsn taxonno origno childtaxaid "
    "uid id key",
    "parent": "parentnameusageid parentid parenttaxonid parenttaxid parentkey parentplantnameid "
    "parenttsn parentno parentuid parent parentnameusage parentname parenttaxon",
    "accepted": "acceptednameusageid acceptedid acceptedtaxonid acceptedtaxonkey acceptedusagekey "
    "acceptedkey acceptedplantnameid validaphiaid tsnaccepted acceptedtsn acceptedno "
    "acceptednameusage acceptedname acceptedscientificname validname scientificnameaccepted "
    "acceptedtaxonname acceptedtaxon acceptedspecies validscientificname validtaxon currentname "
    "synonymof accepted valid isaccepted isvalid",
    "synonyms": "synonyms synonym synonymy synonymies oldname speciescode",
    "lineage": "gtdbtaxonomy taxonomy lineage classification consensuslineage "
    "higherclassification taxpath taxonomypath taxonomystring fulllineage path",
    "tips": "tip tips tiplabel tiplabels tipname label labels featureid otu otuid asv asvid zotu "
    "sample sampleid samplename accession genome usergenome voucher specimen specimenid strain "
    "isolate processid seqid sequenceid",
}
_MEANINGS = {
    word: (meaning, place)
    for meaning, words in _HEADINGS.items()
    for place, word in enumerate(words.split())
}
_SOURCE = (
    r"(?:apg[iv\d]*|avilist|birdlife|birdtree|bl|bold|clements|col|ebird|gbif|gtdb|ioc|itis|iucn|"
    r"mdd|msw\d*|ncbi|silva|wcvp|wfo|worms)"
)
_SUFFIX = rf"(?:{_SOURCE}|name|latin|scientific|sci|matched|submitted|v?\d+)$"

_NO_VALUE = {"", "-", "--", "---", "\u2013", "\u2014", ".", "?", "na", "n/a", "#n/a", "<na>", "nan"}
_NO_VALUE |= {"none", "null", "\\n", "n.a.", "n.d.", "#value!", "#ref!", "#name?"}
#: The same as they are written.
BLANKS = frozenset(case(x) for x in _NO_VALUE for case in (str, str.upper, str.title))
BLANKS |= {"NaN", "[No match found]", "No suitable matches found."}
#: Words that make a whole name a placeholder, wherever they stand in it.
_VAGUE = {
    *("uncultured", "unclassified", "unidentified", "unassigned", "unknown", "undetermined"),
    *("undefined", "unplaced", "unranked", "unspecified", "unnamed", "unresolved", "norank"),
    *("unallocated", "unannotated", "metagenome", "indet", "incertae", "incertaesedis"),
}
_PLACEHOLDER = (
    rf"no (?:{ANY_RANK}|rank|taxon)\b.*|"
    r"no (?:blast )?hits?|.*\bnot (?:assigned|available|applicable|specified|determined)\b.*|"
    r"0|0 0|tbd|other|missing|ambiguous taxa|multi affiliation|environmental samples?|"
    r".*\binc sed|(?:.* )?(?:spp?|na)"
)
#: Each placeholder has one of these words, so that most names need no second look.
SUSPECT_WORDS = _VAGUE | {
    *("no", "not", "0", "tbd", "other", "missing", "ambiguous", "affiliation", "environmental"),
    *("sed", "sp", "spp", "na", "n", "nan", "none", "null", "value", "ref", "name"),
}


def heading(text: str) -> str:
    """A cell as headings are compared: ``dwc:taxonID`` and ``Taxon_ID`` are ``taxonid``."""
    return re.sub(r"^(?:https?:.*/|\w+:)(?=\w)|[\W_]", "", text.lower())


@lru_cache(4096)
def meaning_of(text: str) -> tuple[str, int]:
    """What a heading says that its column holds, and how doubtful that is, from 0 up.

    >>> [meaning_of(text)[0] for text in ("ORDER1", "Gattung", "MSW05_Binomial", "Mass")]
    ['order', 'genus', 'name', '']
    """
    plain = heading(text[:200])
    if plain in _MEANINGS or plain.isdecimal():
        return _MEANINGS.get(plain, ("", 0))
    if re.fullmatch(r"(?:rank|level|ta|tax|taxonomy)\d+", plain):
        return "clade", 0
    if (rank := re.sub(r".*accepted(?:name)?", "", plain)) in LEVEL:
        return rank, -1  # which outranks that of a synonym
    bare = re.sub(rf"^(?:{_SOURCE}|taxonomic|taxon|tax|verbatim|submitted)", "", plain[:40])
    for stem in (plain[:40], bare):
        while stem not in _MEANINGS and (shorter := re.sub(_SUFFIX, "", stem)) != stem:
            stem = shorter
        if stem in _MEANINGS:
            is_given = bool(re.search("submitted|verbatim", plain))  # to a service, to be checked
            return _MEANINGS[stem][0], _MEANINGS[stem][1] + 100 + 100 * is_given
    return "", 0


def is_blank(cell: str) -> bool:
    """Whether a cell says that it has no value, as ``NA`` and ``-`` do."""
    return cell in BLANKS


def is_placeholder(name: str) -> bool:
    """Whether a name stands where there is no taxon.

    >>> [is_placeholder(x) for x in ("NO_FAMILY_SPECIFIED", "g__", "Mus_sp.", "Mus sp. 1")]
    [True, True, True, False]
    """
    bare = re.sub(r"^(?:[a-z]{1,2}|d_\d+|)__", "", name.lower()).strip()
    words = re.findall(r"[^\W_]+", bare)
    is_vague = bare in _NO_VALUE or name in BLANKS or not words or not _VAGUE.isdisjoint(words)
    return is_vague or bool(re.fullmatch(_PLACEHOLDER, " ".join(words)))


def is_unplaced(placeholder: str) -> bool:
    """Whether a placeholder says that what is below it may belong to any of its siblings."""
    return bool(re.search(r"(?i)incertae|inc[._ ]+sed|unplaced", placeholder))


def is_filler(name: str, parent: str) -> bool:
    """Whether a name is its parent's, marked to fill a rank, as PR2 and mothur do.

    >>> is_filler("Syndiniales_XX", "Syndiniales"), is_filler("Bacillus_X", "Bacillaceae")
    (True, False)
    """
    stem, _, mark = name.rpartition("_")
    is_mark = mark in ("ph", "cl", "or", "fa", "ge") or not mark.strip("X")
    return is_mark and stem.rpartition("__")[2] == parent.rpartition("__")[2] != ""


@lru_cache(1000)
def status_of(cell: str) -> Literal["accepted", "doubtful", "synonym", "rejected"]:
    """What a status makes of its row's name: a taxon, another name of one, or neither.

    A doubtful name is a taxon only where a tree uses it.
    A misapplied name was used in error for its accepted taxon, so it does not lead there.
    """
    words = re.sub(r"[\W_]+", " ", cell.lower()).strip()
    if re.search(r"misappl|misident", words):
        return "rejected"
    if words in ("unplaced", "unplaced name"):
        return "doubtful"
    unaccepted = (
        r"syn(?:onym|$)|^(?:un|not )(?:accepted|available)|^invalid|illegitim|bare ?name|"
        r"nom(?:en)? (?:nud|dub|obl|van|inval|illeg|rej)|orthograph|misspel|spelling|superseded|"
        r"recombined|replaced|corrected to|homonym|alternat\w+ represent|unjustified|suppressed|"
        r"^no$|^false$|"
        r"^excluded|^deleted|basionym|incorrect|obsolete|(?:original|previous).* combination"
    )
    return "synonym" if re.search(unaccepted, words) else "accepted"
