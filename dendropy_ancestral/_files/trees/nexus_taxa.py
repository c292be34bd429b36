"""The names that the numbers and keys in the trees of a NEXUS block stand for."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._files.trees.newick_faults import quoted_name
from dendropy_ancestral._files.trees.nexus_words import Word
from dendropy_ancestral._flat.comments import with_fields
from dendropy_ancestral._flat.tree import FlatTree

_is_number = re.compile("[0-9]+").fullmatch


def folded(word: str) -> str:
    """NEXUS minds neither letter case, nor underscores, nor the zeros before a number."""
    return word.lstrip("0") if word.isdigit() else word.lower().replace("_", " ")


class Names:
    """The taxa of a TAXLABELS or TRANSLATE command, or of a matrix."""

    def __init__(self, words: Sequence[Word] = (), keys: Sequence[str] = (), fault: str = ""):
        self.names = [word.name for word in words]
        self.by_key = dict(zip(keys or self.names, self.names, strict=True))
        #: None for the keys that only their spelling tells apart.
        self.by_folded_key: dict[str, str | None] = {}
        for key, name in zip(map(folded, self.by_key), self.by_key.values(), strict=True):
            self.by_folded_key[key] = name if self.by_folded_key.get(key, name) == name else None
        quotings = {x.is_quoted for x, name in zip(words, self.names, strict=True) if " " in name}
        #: As in `FlatTree`.
        self.underscores = not any(quotings) if quotings else None
        #: Why this list cannot be trusted, if it cannot.
        self.fault = fault
        #: By name. FigTree keeps the colours of labels here.
        self.comments = {word.name: word.fields for word in words if word.fields}
        #: The folded names of its TAXSETs.
        self.sets: set[str] = set()


def translation(document: Document, words: Sequence[Word]) -> Names:
    """The table of a TRANSLATE command, from its words."""
    table: dict[str, Word] = {}
    for is_comma, (*entry,) in groupby(words, lambda word: word.raw == ","):
        if is_comma:
            continue
        if len(entry) != 2:
            raise document.error(*_fault_in_entry(document.text, *entry))
        key, name = entry
        if (first := table.setdefault(key.name, name)).name != name.name:
            raise document.error(
                key.start,
                f"TRANSLATE gives {excerpt(key.raw)} to both {excerpt(first.name)} and "
                f"{excerpt(name.name)}. Give each taxon a key of its own.",
            )
    return Names(list(table.values()), list(table))


def _fault_in_entry(text: str, key: Word, *rest: Word) -> tuple[int, str]:
    if not rest:
        return key.start, (
            f"{excerpt(key.raw)} stands alone in TRANSLATE, which needs a key and a name "
            "between commas. The file may be cut off, or a name with a comma needs single quotes."
        )
    first, second = rest[:2]
    line = text[first.start : first.start + 200].partition("\n")[0]
    if second.start > first.start + len(line) or first.is_quoted:
        return second.start, (
            f"{excerpt(second.raw)} follows the name {excerpt(first.raw)} in TRANSLATE. "
            "Add the missing comma or semicolon, or write the whole name on one line in single "
            "quotes, with each apostrophe in it doubled."
        )
    name = re.split(r"[,;]|\[[^\]]*\]\s*(?:[,;]|$)", line)[0].strip()
    return first.start, (
        f"the name {excerpt(name)} in TRANSLATE has an unquoted space. "
        f"Write it as {quoted_name(name)}, or add the missing comma."
    )


class _Taxon(NamedTuple):
    name: str
    #: That of the list that spells the name, if the tree does not.
    underscores: bool | None = None
    is_position: bool = False


class Namer:
    """Names the nodes of trees that share a TRANSLATE table and a list of taxa."""

    def __init__(self, document: Document, keys: Names, taxa: Names, block: str, unlinked: bool):
        self.document = document
        self.keys = keys
        self.taxa = taxa
        self.block = block
        #: The taxa are only the last of several lists, any of which may be meant.
        self.is_unlinked = unlinked
        self.spelled_out = {folded(name): name for name in keys.names}
        self.found: dict[str, _Taxon | None] = {}
        self.tips: set[str] = set()
        #: The internal nodes with the number of a taxon that their tree has nowhere else.
        self.numbered: list[tuple[FlatTree, int, _Taxon]] = []
        self.has_numbered_tips = self.has_supports = self.has_clashes = False

    def _look_up(self, label: str) -> _Taxon | None:
        """A label is a TRANSLATE key, else a name, else a position among the taxa."""
        keys, taxa, key = self.keys, self.taxa, folded(label)
        name = keys.by_key.get(label)
        if name is None and label not in taxa.by_key and self.spelled_out.get(key) != label:
            name = keys.by_folded_key.get(key)
        if name is not None:
            return (name not in taxa.by_key and self._at(name)) or _Taxon(name, keys.underscores)
        if label in taxa.by_key:
            return _Taxon(label)
        for names, by_key in ((taxa, taxa.by_folded_key), (keys, self.spelled_out)):
            if (name := by_key.get(key)) is not None and not _is_number(label):
                is_recased = name != label and name.lower() == label.lower()
                return _Taxon(name, names.underscores) if is_recased else _Taxon(label)
        return self._at(label)

    def _at(self, number: str) -> _Taxon | None:
        if self.taxa.fault or not _is_position(number, len(self.taxa.names)):
            return None
        return _Taxon(self.taxa.names[int(number) - 1], self.taxa.underscores, True)

    def name_nodes(self, tree: FlatTree) -> None:
        """Name all but the internal nodes that have numbers, which wait for `finish`."""
        unknown, numbers, tips = [], {}, []
        for node, label in enumerate(tree.labels):
            if label is None:
                continue
            is_tip = tree.is_tip(node)
            is_decimal = not (is_tip or label.strip("0123456789./eE+-") or _is_number(label))
            if is_decimal and label not in self.keys.by_key:
                self.has_supports = True
                continue
            if label not in self.found:
                self.found[label] = self._look_up(label)
            taxon = self.found[label]
            if is_tip:
                tips.append(taxon.name if taxon else label)
                if not taxon:
                    unknown.append((node, label))
                elif taxon.name not in self.tips:
                    self._check_first_use(tree, node, label, taxon)
            if not is_tip and _is_number(label):
                numbers[node] = label
            elif taxon:
                self._rename(tree, node, taxon)
        self.tips.update(tips)
        self._check_unknown(tree, unknown, len(tips))
        self._note_numbers(tree, numbers, set(tips) if numbers else set())
        for node, label in enumerate(tree.labels if self.taxa.comments else ()):
            if fields := self.taxa.comments.get(label or ""):
                tree.comments = tree.comments or [None] * len(tree)
                own = tree.comments[node]  # where both have a field, the node's stays
                tree.comments[node] = with_fields(fields + own, {}) if own else fields

    def _rename(self, tree: FlatTree, node: int, taxon: _Taxon) -> None:
        if not taxon.name:
            problem = f"{excerpt(tree.labels[node] or '')} stands for a taxon with no name."
            raise self.document.error(tree.place(node), f"{problem} Name it.")
        tree.labels[node] = taxon.name
        if tree.underscores is not False and taxon.underscores is not None:
            tree.underscores = taxon.underscores

    def _check_first_use(self, tree: FlatTree, node: int, label: str, taxon: _Taxon) -> None:
        self.has_numbered_tips |= bool(_is_number(label)) and taxon.name != label
        if taxon.is_position and self.is_unlinked:
            problem = (
                f"tip {excerpt(label)} was read as {excerpt(taxon.name)}, from the last of several "
                "lists of taxa. Give the right one a TITLE, and add LINK TAXA = title;"
            )
            self.document.doubt("no link", tree.place(node), problem)
        elif self.taxa.names and folded(taxon.name) not in self.taxa.by_folded_key:
            self._note_undeclared(tree, node, taxon.name)

    def _note_undeclared(self, tree: FlatTree, node: int, name: str) -> None:
        if folded(name) in self.taxa.sets:
            problem = f"the tip {excerpt(name)} is a TAXSET. Write its taxa in its place."
            raise self.document.error(tree.place(node), problem)
        if not (self.taxa.fault or self.is_unlinked):
            command = "TAXLABELS" if self.taxa.names else "TRANSLATE"
            problem = f"the tip {excerpt(name)} is not among the taxa listed, and was kept."
            cure = f"Correct its spelling, or add it to {command}."
            self.document.doubt("undeclared", tree.place(node), f"{problem} {cure}")

    def _check_unknown(self, tree: FlatTree, unknown: list[tuple[int, str]], tips: int) -> None:
        has_lists = bool(self.taxa.names or self.keys.names)
        numbers = [(node, label) for node, label in unknown if _is_number(label)]
        if not numbers:
            for node, label in unknown if has_lists else ():
                self._note_undeclared(tree, node, label)
            return
        node, label = numbers[0]
        problem = f"the tip number {excerpt(label)} has no taxon in {self.block}"
        if self.taxa.fault or has_lists or all(_is_position(n, tips) for _, n in numbers):
            cure = self.taxa.fault or "Add it to the block's TRANSLATE command, or to TAXLABELS."
            raise self.document.error(tree.place(node), f"{problem}. {cure}")
        cure = "so it was read as a name. List such names in TAXLABELS."
        self.document.doubt("tip number", tree.place(node), f"{problem}, {cure}")

    def _note_numbers(self, tree: FlatTree, numbers: dict[int, str], tips: set[str]) -> None:
        uses = Counter(numbers.values())
        for node, label in numbers.items():
            if (taxon := self.found[label]) is None:
                self.has_supports = True
            elif taxon.name in tips or uses[label] > 1:
                self.has_supports = self.has_clashes = True
            elif taxon.name != label:
                self.numbered.append((tree, node, taxon))

    def finish(self) -> None:
        """Decide, for all the trees so far alike, whether internal numbers are taxa or supports."""
        numbered, self.numbered = self.numbered, []
        if not numbered:
            return
        spare = set(map(folded, self.taxa.names or self.keys.names)) - set(map(folded, self.tips))
        # The plainest sign of taxa: the numbers are of just those that are never a tip.
        fits = spare == {folded(taxon.name) for _, _, taxon in numbered}
        may_be_keys = self.has_numbered_tips and not self.has_supports
        are_taxa = may_be_keys or (fits and not self.has_clashes)
        tree, node, taxon = numbered[0]
        number, name = tree.labels[node] or "", excerpt(taxon.name)
        reading = (
            f"the taxon {name}. If it is a support, write it as {number}.0."
            if are_taxa
            else f"a support, as others like it must be. If it is the taxon {name}, write that."
        )
        if fits != may_be_keys:
            problem = f"the number {excerpt(number)} of a clade was read as {reading}"
            self.document.doubt(f"inner number {are_taxa}", (tree, node), problem)
        for entry in numbered if are_taxa else ():
            self._rename(*entry)


def _is_position(label: str, size: int) -> bool:
    return bool(_is_number(label)) and len(label) < 10 and 1 <= int(label) <= size
