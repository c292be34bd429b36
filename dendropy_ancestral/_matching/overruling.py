"""The user's corrections, which overrule all matching."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.epithets import binomial_in
from dendropy_ancestral._matching.matched import IS, MEMBER, SAMPLE, Reading
from dendropy_ancestral._matching.readings import Readings
from dendropy_ancestral._matching.species import species_of
from dendropy_ancestral._matching.study import Study
from dendropy_ancestral._names.words import words_of
from dendropy_ancestral._taxonomy.changes import in_one_tree
from dendropy_ancestral._taxonomy.lookup import as_label, how_to_name, near_spellings
from dendropy_ancestral._taxonomy.search import keys_of
from dendropy_ancestral._taxonomy.taxa import Taxa

_CORRECTIONS = "the corrections (--names, names=)"


class GivenNames:
    """The names that the user gives to labels."""

    def __init__(self, names: Mapping[str, str]) -> None:
        self._names = names
        self._labels = {name_key(label): label for label in names}
        self._some_are_local = any(" in " in key for key in self._labels)

    def of_nodes(self, tree: FlatTree) -> dict[int, str]:
        """A blank name means that the node has no taxon."""
        return {node: self._names[label].strip() for node, label in self._entries(tree).items()}

    def warn_of_unused(self, trees: Sequence[FlatTree]) -> None:
        used = {name_key(label) for tree in trees for label in self._entries(tree).values()}
        if unused := [repr(label) for key, label in self._labels.items() if key not in used]:
            labels = counted(len(unused), "label")
            warn(f"no tree has {labels} of {_CORRECTIONS}: {listed(unused, 3)}")

    def _entries(self, tree: FlatTree) -> dict[int, str]:
        labels, keys = self._labels, keys_of(tree.labels, False)
        found = {node: labels[key] for node, key in enumerate(keys) if key and key in labels}
        for node, label in enumerate(tree.labels if self._some_are_local else ()):
            if label and (key := name_key(in_one_tree(label, tree.source))) in labels:
                found[node] = labels[key]
        return found


class Corrections:
    """Finds the taxa of the given names, which are never guessed at."""

    def __init__(self, taxa: Taxa, names: Mapping[str, str]) -> None:
        self.taxa = taxa
        self._given = GivenNames(names)
        targets = Readings(taxa, "auto")
        labels = {name.strip(): as_label(name.strip()) for name in names.values()}
        targets.learn({name_key(label): label for label in labels.values()})
        self._targets = {name: targets.of[name_key(label)] for name, label in labels.items()}

    def study(self, position: int, tree: FlatTree, keys: list[str], readings: Readings) -> Study:
        names = self._given.of_nodes(tree)
        overruled = {
            node: self._overrule(tree.labels[node] or "", readings.of[keys[node]], name)
            for node, name in names.items()
        }
        study = Study(position, tree, keys, readings, overruled)
        for node, name in names.items():
            label, target = tree.labels[node] or "", self._targets[name]
            is_new = name_key(name) not in ("", name_key(label), name_key(binomial_in(label)))
            if is_new and (not target or target.kind == MEMBER):
                study.changes[node] = "corrected", ()
                study.species[node] = name
                if not (target and _is_specimen(label, name)):
                    study.renamed[node] = name
        return study

    def _overrule(self, label: str, own: Reading | None, name: str) -> Reading | None:
        """What a label means that is given a name. `own` is what it would mean otherwise."""
        target = self._targets[name]
        if target is None:
            return None
        if name_key(name) == name_key(label):
            return own or target
        if target.change in ("pruned", "outside root"):
            return target
        if target.kind == MEMBER:
            return own if own == target else target._replace(change="corrected")
        if own and set(target.taxa) <= set(own.taxa):  # a row that was not edited, or a choice
            return (
                own
                if own.taxa == target.taxa
                else Reading(target.taxa, own.kind, "corrected", own.species)
            )
        if species_of(self.taxa, target.taxa[0]) < 0 and not label.isalpha():
            return Reading(target.taxa, MEMBER, "corrected", binomial_in(label))
        is_sample = _is_specimen(label, self.taxa.name(target.taxa[0]))
        return Reading(target.taxa, SAMPLE if is_sample else IS, "corrected")

    def check(self, trees: Sequence[FlatTree], labels: Mapping[str, object]) -> None:
        """Refuse a name that neither the taxonomy nor a tree has. `labels` has the trees' keys."""
        new: dict[str, None] = {}
        given = ((tree, self._given.of_nodes(tree)) for tree in trees)
        pairs = {(tree.labels[at] or "", names[at]): None for tree, names in given for at in names}
        for label, name in pairs:
            target = self._targets[name]
            if not name or name_key(name) in labels or name == binomial_in(label):
                continue
            if target is None:
                (near,) = near_spellings(self.taxa, [name])
                hint = f"did you mean {' or '.join(map(repr, near))}?" if near else ""
                raise InputError(
                    f"{_CORRECTIONS} give {label!r} the taxon {name!r}, which is not in the "
                    f"taxonomy {self.taxa.tree.source}; {hint or how_to_name(self.taxa)}"
                )
            if target.kind == MEMBER:
                new[repr(name)] = None
        if new:
            warn(
                f"the taxonomy lacks {counted(len(new), 'name')} of {_CORRECTIONS}; each is taken "
                f"for a new member of its genus: {listed(list(new), 3)}"
            )


def _is_specimen(label: str, name: str) -> bool:
    """Whether a label says more than a name, so that it is worth keeping.

    >>> [_is_specimen(label, "Mus musculus") for label in ("Mus muscullus 12", "M. musculus", "t1")]
    [True, False, False]
    """
    words, own = words_of(label), words_of(name)
    has_number = any(letter.isdigit() for letter in label)
    return len(words) > max(len(own), 2) or (has_number and not set(own[-1:]).isdisjoint(words))
