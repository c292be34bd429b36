"""One tip for each species in each study, with or without a taxonomy."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Container, Hashable, Mapping, Sequence

from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.names import name_key, ott_id_start
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.cleaning import relabelled
from dendropy_ancestral._matching.overruling import GivenNames
from dendropy_ancestral._matching.reporting import warn_of_changes
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._matching.study import Study
from dendropy_ancestral._names.match import IS, MEMBER, NOT_FOUND, Match
from dendropy_ancestral._names.parsing import binomial_in, parse
from dendropy_ancestral._taxonomy.changes import BY_USER, NameChange

_MIXED = object()


def spare_samples(
    tree: FlatTree, species_of: Mapping[int, Hashable], preferred: Container[int]
) -> dict[int, str]:
    """All tips but one of each species: ``"merged"``, or ``"stray"`` outside its largest group.

    A group is a clade of one species, with any sisters that are such clades too. The tip that
    stays is the first, unless another of that group or one as large is `preferred`.
    """
    counts = Counter(species_of.values())
    if len(counts) == len(species_of):
        return {}
    species_of = {tip: species for tip, species in species_of.items() if counts[species] > 1}
    home = _homes(tree, species_of)
    sizes = Counter((home[tip], species) for tip, species in species_of.items())
    in_order = sorted(
        species_of, key=lambda tip: (-sizes[home[tip], species_of[tip]], tip not in preferred, tip)
    )
    keepers = {species_of[tip]: tip for tip in reversed(in_order)}
    spare = [(tip, kept) for tip in in_order if (kept := keepers[species_of[tip]]) != tip]
    return {tip: "merged" if home[tip] == home[keeper] else "stray" for tip, keeper in spare}


def _homes(tree: FlatTree, species_of: dict[int, Hashable]) -> array[int]:
    """For each node, the lowest one above it that has tips of several species, or -1."""
    parent = tree.parent
    held: list[object] = list(map(species_of.get, range(len(parent))))
    for node in range(len(parent) - 1, 0, -1):
        own, above = _MIXED if held[node] is None else held[node], held[parent[node]]
        held[parent[node]] = own if above in (None, own) else _MIXED
    home = ints(len(parent), -1)
    for node in range(1, len(parent)):
        home[node] = parent[node] if held[parent[node]] is _MIXED else home[parent[node]]
    return home


def merge_samples(study: Study, species_above: Callable[[int], int], keep_subspecies: bool) -> None:
    """Leave one tip of each species in a study, and have it bear the species' name."""
    tree, taxon_of = study.tree, study.taxon_of
    before = list(taxon_of)
    is_whole = [taxon >= 0 and kind == IS for taxon, kind in zip(before, study.kind, strict=True)]
    named = [node for node, key in enumerate(study.keys) if key and node not in study.left_out]
    species = {tip: _name(study, tip, species_above) for tip in filter(tree.is_tip, named)}
    clades = [node for node in named if node not in species and taxon_of[node] >= 0]
    named_in_full = species.keys() - study.changes.keys()
    tips = list(species) if keep_subspecies else []
    lower = {tip for tip in tips if is_whole[tip] and before[tip] != taxon_of[tip]}
    lower |= {tip for tip in tips if not is_whole[tip] and _is_trinomial(tree.labels[tip])}
    # A subspecies that is to be kept stands for its species only where no other tip does.
    taken = {name for tip, name in species.items() if tip not in lower}
    apart = {tip: "" for tip in lower if species[tip] in taken}
    rivals = {tip: name for tip, name in species.items() if tip not in apart}
    for tip, how in (spare_samples(tree, rivals, named_in_full) | apart).items():
        if tip in lower:
            study.renamed.pop(tip, "")
            if study.kind[tip] != MEMBER:
                taxon_of[tip] = -1
                study.changes.pop(tip, None)
            continue
        match = study.changes.get(tip, NOT_FOUND)
        nodes = [taxon_of[tip]] if taxon_of[tip] >= 0 and not match.species else []
        how = "guess" if how == "merged" and match.is_guess else how
        study.leave_out(tip, match._replace(nodes=nodes, how=how))
    taken = set(species.values())
    for clade in clades:
        above = species_above(taxon_of[clade])
        if above in taken or above not in (-1, taxon_of[clade]):
            study.leave_out(clade, Match([above], IS, "merged"))


def _is_trinomial(label: str | None) -> bool:
    """Whether a label is the name of a subspecies or variety, and no more."""
    name = parse(label or "")
    return bool(name.infraspecific) and not name.rest


def _name(study: Study, tip: int, species_above: Callable[[int], int]) -> Hashable:
    """Give a tip its species, if it has one, and return what all the tips of that share."""
    taxon, key = study.taxon_of[tip], study.keys[tip]
    species = species_above(taxon) if taxon >= 0 and study.kind[tip] != MEMBER else -1
    if species >= 0:
        if species != taxon or tip in study.changes:
            match = study.changes.get(tip) or Match((), IS, "merged")
            study.changes[tip] = match._replace(nodes=[species])
        study.taxon_of[tip], study.kind[tip] = species, IS
        return species
    if taxon >= 0 and study.kind[tip] == IS:
        return taxon
    match = study.changes[tip]
    is_unknown = match.how == "not found" and match.reason != BY_USER
    name = binomial_in(study.tree.labels[tip] or "") if is_unknown else match.species
    if name and name_key(name) != key:
        study.renamed[tip] = name
    return taxon, name_key(name) or key


def without_taxonomy(
    trees: Sequence[FlatTree], rules: MatchRules
) -> tuple[list[FlatTree], list[NameChange]]:
    """The trees under the names that the user gives their labels, and that samples spell out."""
    given = GivenNames(rules.names)
    results, changes = [], []
    for position, tree in enumerate(trees):
        names = given.of_nodes(tree)
        kinds = dict.fromkeys(names, "corrected")
        spare = _merge_by_labels(tree, names, kinds, rules.match) if rules.merge_samples else {}
        for node in list(spare) if rules.keep_subspecies else ():
            if kinds.get(node) == "sample" and _is_trinomial(tree.labels[node]):
                del spare[node], names[node]
        old = {node: name_key(tree.labels[node] or "") for node in names}
        new = {node: name for node, name in names.items() if name and name_key(name) != old[node]}
        for node in sorted(new.keys() | spare.keys()):
            label, how = tree.labels[node] or "", spare.get(node) or kinds[node]
            taxa = (new.get(node, label),)
            why = BY_USER if kinds.get(node) == "corrected" else ""
            changes.append(NameChange(position, tree.source, label, how, taxa, node in spare, why))
        results.append(relabelled(tree, new, spare))
    warn_of_changes(changes, [change for change in changes if change.change == "stray"])
    return results, changes


def _merge_by_labels(
    tree: FlatTree, names: dict[int, str], kinds: dict[int, str], match: str
) -> dict[int, str]:
    """Add the species that tips spell out to `names` and `kinds`, and give the spare labels."""
    keys = {}
    for node, label in enumerate(tree.labels):
        if label:
            is_open = match != "exact" and node not in names and ott_id_start(label) < 0
            if is_open and tree.is_tip(node) and (species := binomial_in(label)):
                names[node], kinds[node] = species, "sample"
            keys[node] = name_key(names.get(node) or label, tree.case_sensitive)
    tips = {node: key for node, key in keys.items() if tree.is_tip(node)}
    in_full = {tip for tip, key in tips.items() if key == name_key(tree.labels[tip] or "")}
    taken = set(tips.values())
    clades = {node: "merged" for node, key in keys.items() if node not in tips and key in taken}
    return spare_samples(tree, tips, in_full) | clades
