"""The user's corrections, which overrule all matching."""

import os
import re
from collections.abc import Mapping, Sequence

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._matching.species import species_of
from dendropy_ancestral._matching.study import Resolver, Study
from dendropy_ancestral._names.match import IS, MEMBER, SAMPLE, Match
from dendropy_ancestral._names.parsing import binomial_in
from dendropy_ancestral._names.words import words_of
from dendropy_ancestral._taxonomy.changes import BY_USER, in_one_tree
from dendropy_ancestral._taxonomy.lookup import how_to_respell
from dendropy_ancestral._taxonomy.search import keys_of
from dendropy_ancestral._taxonomy.taxa import Taxa

_FOLDER = r" in (?:\w:)?[/\\](?:.*[/\\])?"
_CORRECTIONS = "the corrections (--names, names=)"


class GivenNames:
    """The names that the user gives to labels."""

    def __init__(self, names: Mapping[str, str]) -> None:
        self._names = {label: name.strip() for label, name in names.items()}
        # A tree that an older table names by its absolute path is known by its file's name.
        self._labels = {name_key(re.sub(_FOLDER, " in /", label)): label for label in names}
        self._labels |= {name_key(label): label for label in names}
        self._some_are_local = any(" in " in key for key in self._labels)

    def of_nodes(self, tree: FlatTree) -> dict[int, str]:
        """A blank name means that the node has no taxon."""
        return {node: self._names[label] for node, label in self.entries(tree).items()}

    def warn_of_unused(self, trees: Sequence[FlatTree]) -> None:
        used = {label for tree in trees for label in self.entries(tree).values()}
        if unused := [repr(label) for label in self._names if label not in used]:
            labels = f"{counted(len(unused), 'label')} of {_CORRECTIONS}"
            warn(f"no tree has {labels}: {listed(unused, 3)}", changes_result=True)

    def entries(self, tree: FlatTree) -> dict[int, str]:
        """For each node that is given a name, its label as the corrections have it."""
        labels, keys = self._labels, keys_of(tree.labels, False)
        found = {node: labels[key] for node, key in enumerate(keys) if key and key in labels}
        for node, label in enumerate(tree.labels if self._some_are_local else ()):
            for source in ("/" + os.path.basename(tree.source), tree.source) if label else ():
                if (key := name_key(in_one_tree(label or "", source))) in labels:
                    found[node] = labels[key]
        return found


class CorrectedResolver(Resolver):
    """A resolver that the given names overrule. Those are never guessed at."""

    def __init__(self, taxa: Taxa, rules: MatchRules, keep_case: bool) -> None:
        super().__init__(taxa, rules, keep_case)
        self._given, targets = GivenNames(rules.names), Resolver(taxa, MatchRules("auto"))
        labels = {name.strip(): _as_label(name.strip()) for name in rules.names.values()}
        targets.read({name_key(label): label for label in labels.values()})
        self._targets = {name: targets.matches[name_key(label)] for name, label in labels.items()}

    def study(self, tree: FlatTree, keys: list[str], families: Sequence[str] = ()) -> Study:
        names, labels = self._given.of_nodes(tree), tree.labels
        corrected = {at: self._overrule(labels[at] or "", keys[at], it) for at, it in names.items()}
        study = self._study(tree, keys, families, corrected)
        guessed = {at for at, own in self._given.entries(tree).items() if own in self.rules.guessed}
        for node in names.keys() & study.changes.keys():
            label, name, match = labels[node] or "", names[node], study.changes[node]
            target = self._targets[name]
            is_new = name_key(name) not in ("", name_key(label), name_key(binomial_in(label)))
            if is_new and (not target.nodes or target.kind == MEMBER):
                match = match._replace(how="corrected", species=name)
                if not (target.nodes and _is_specimen(label, name)):
                    study.renamed[node] = name
            if node in guessed and match.how == "corrected":
                match = match._replace(how="guess", reason="an unedited guess in --names")
            elif node not in guessed and (match.nodes or is_new or not name):
                match = match._replace(reason=BY_USER, alternatives=())
            study.changes[node] = match
        return study

    def _overrule(self, label: str, key: str, name: str) -> Match:
        """What a label means that is given a name. Its `key` tells what it would mean otherwise."""
        target, own = self._targets[name], self.matches[key]
        if target.nodes and own.nodes and name_key(name) == name_key(label):
            return own
        if not target.is_found or name_key(name) == name_key(label):
            return target
        if target.kind == MEMBER:
            return own if own == target else target._replace(how="corrected")
        if set(target.nodes) <= set(own.nodes):  # what it meant anyway, or one of its homonyms
            is_same = len(own.nodes) == len(target.nodes)
            return own if is_same else own._replace(nodes=target.nodes, how="corrected")
        if species_of(self.taxa, target.nodes[0]) < 0 and not label.isalpha():
            return Match(target.nodes, MEMBER, "corrected", binomial_in(label))
        is_sample = _is_specimen(label, self.taxa.name(target.nodes[0]))
        return Match(target.nodes, SAMPLE if is_sample else IS, "corrected")

    def check(self, trees: Sequence[FlatTree]) -> None:
        """Refuse a name that neither the taxonomy nor a tree has."""
        new: dict[str, None] = {}
        given = ((tree, self._given.of_nodes(tree)) for tree in trees)
        pairs = {(tree.labels[at] or "", names[at]): None for tree, names in given for at in names}
        for label, name in pairs:
            target = self._targets[name]
            if not name or name_key(name) in self.matches or name == binomial_in(label):
                continue
            if not target.nodes:
                raise InputError(
                    f"{_CORRECTIONS} give {label!r} the taxon {name!r}, which is not in the "
                    f"taxonomy {self.taxa.tree.source}; {how_to_respell(self.taxa, name)}"
                )
            if target.kind == MEMBER:
                new[repr(name)] = None
        if new:
            warn(
                f"the taxonomy lacks {counted(len(new), 'name')} of {_CORRECTIONS}; each is taken "
                f"for a new member of its genus: {listed(list(new), 3)}"
            )


def _as_label(description: str) -> str:
    """A label for a taxon as `Taxa.describe` gives it.

    >>> _as_label("Morus (ncbi37577, genus in Sulidae)"), _as_label("Morus (id 7, in Aves)")
    ('Morus_ncbi37577', '7')
    """
    parts = re.fullmatch(r"(.*) \((?:id (.+?)|((?:ott|ncbi)\w+)), .*\)", description)
    return parts[2] or f"{parts[1]}_{parts[3]}" if parts else description


def _is_specimen(label: str, name: str) -> bool:
    """Whether a label says more than a name, so that it is worth keeping.

    >>> [_is_specimen(label, "Mus musculus") for label in ("Mus muscullus 12", "M. musculus", "t1")]
    [True, False, False]
    """
    words, own = words_of(label), words_of(name)
    has_number = any(letter.isdigit() for letter in label)
    return len(words) > max(len(own), 2) or (has_number and not set(own[-1:]).isdisjoint(words))
