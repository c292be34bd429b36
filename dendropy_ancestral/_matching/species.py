"""Species and families, told by their ranks or, in a taxonomy with none, by their names."""

from dendropy_ancestral._names.families import is_family_name, other_family_name
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._names.words import spelling
from dendropy_ancestral._taxonomy.taxa import Taxa

#: No taxonomy has more levels than this within a species, or between a genus and its family.
_MOST_STEPS = 8
_HIGHER_ENDINGS = ("idae", "inae", "ini", "oidea", "eae", "formes", "ales", "ptera")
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
    return bool(binomial_in(name)) and spelling(taxa.name(child)).startswith(spelling(name) + " ")


def is_above_genus(taxa: Taxa, taxon: int) -> bool:
    rank = _rank(taxa, taxon)
    name = "" if rank in _LOW_RANKS else spelling(taxa.name(taxon))
    return name != "" and " " not in name and (rank != "" or name.endswith(_HIGHER_ENDINGS))


def is_family(taxa: Taxa, taxon: int, name: str = "") -> bool:
    """Whether a taxon is a family; and that of this name, if one is given."""
    rank = _rank(taxa, taxon)
    if rank not in ("", "family"):
        return False
    own = spelling(taxa.name(taxon))
    is_named = not name or spelling(name) in (own, other_family_name(own).lower())
    return is_named and (rank == "family" or is_family_name(own))


def family_of(taxa: Taxa, taxon: int) -> int:
    """The family that holds a taxon or, if none is known, the taxon above its genus."""
    parent, node = taxa.tree.parent, taxon
    for _ in range(2 * _MOST_STEPS):
        if is_family(taxa, node):
            return node
        if node <= taxa.root:
            break
        node = parent[node]
    genus, node = spelling(taxa.name(taxon)).partition(" ")[0], taxon
    while node > taxa.root and spelling(taxa.name(node)).partition(" ")[0] == genus:
        node = parent[node]
    return node
