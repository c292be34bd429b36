"""Species and families, told by their ranks or, in a taxonomy with none, by their names."""

from __future__ import annotations

from dendropy_ancestral._matching.epithets import has_epithet
from dendropy_ancestral._names.words import spelling, words_of
from dendropy_ancestral._taxonomy.taxa import Taxa

#: No taxonomy has more levels than this within a species, or between a genus and its family.
_MOST_STEPS = 8
_FAMILY_ENDINGS = ("idae", "aceae")
_HIGHER_ENDINGS = (*_FAMILY_ENDINGS, "inae", "ini", "oidea", "eae", "formes", "ales", "ptera")
_LOW_RANKS = ("genus", "subgenus", "section", "species", "subspecies", "strain")
_NO_RANK = ("", "no rank", "no rank - terminal", "clade", "entry", "unranked")


def species_of(taxa: Taxa, taxon: int) -> int:
    """The species that a taxon is or lies in, or -1. A tip of unknown rank may serve as one."""
    parent, node = taxa.tree.parent, taxon
    if taxa.ranks is not None:
        for _ in range(_MOST_STEPS):
            if taxa.ranks[node] == "species":
                return node
            if node <= taxa.root or taxa.ranks[node] == "genus":
                break
            node = parent[node]
    node = taxon
    while node > taxa.root and _extends(taxa, node, parent[node]):
        node = parent[node]
    if node != taxon or not taxa.tree.is_tip(node):
        return node if node != taxon or _extends(taxa, node + 1, node) else -1
    return -1 if _rank(taxa, node) == "genus" or is_above_genus(taxa, node) else node


def is_divided_species(taxa: Taxa, taxon: int) -> bool:
    """Whether a taxon that has others below it is a species."""
    rank = _rank(taxa, taxon)
    return rank == "species" if rank else _extends(taxa, taxon + 1, taxon)


def _rank(taxa: Taxa, taxon: int) -> str:
    """A taxon's rank, or a blank if it has none."""
    return "" if taxa.ranks is None or taxa.ranks[taxon] in _NO_RANK else taxa.ranks[taxon]


def _extends(taxa: Taxa, child: int, parent: int) -> bool:
    """Whether a taxon's name is a binomial that its child's name begins with."""
    name = taxa.name(parent)
    if name.isalnum() or name[:4] != taxa.name(child)[:4]:
        return False
    return has_epithet(words_of(name), 0) and spelling(taxa.name(child)).startswith(
        spelling(name) + " "
    )


def is_above_genus(taxa: Taxa, taxon: int) -> bool:
    name = spelling(taxa.name(taxon))
    if rank := _rank(taxa, taxon):
        return rank not in _LOW_RANKS and " " not in name
    return name.endswith(_HIGHER_ENDINGS) and " " not in name


def family_of(taxa: Taxa, taxon: int) -> int:
    """The family that holds a taxon or, if none is known, the taxon above its genus."""
    parent, node = taxa.tree.parent, taxon
    for _ in range(2 * _MOST_STEPS):
        rank = _rank(taxa, node)
        name = "" if rank else spelling(taxa.name(node))
        if rank == "family" or (name.endswith(_FAMILY_ENDINGS) and " " not in name):
            return node
        if node <= taxa.root:
            break
        node = parent[node]
    genus, node = spelling(taxa.name(taxon)).partition(" ")[0], taxon
    while node > taxa.root and spelling(taxa.name(node)).partition(" ")[0] == genus:
        node = parent[node]
    return node
