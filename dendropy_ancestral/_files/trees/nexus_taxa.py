"""The names that the numbers and keys in the trees of a NEXUS block stand for."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.trees.document import Document, Where, excerpt
from dendropy_ancestral._files.trees.newick_extras import blanked
from dendropy_ancestral._files.trees.newick_faults import quoted_name
from dendropy_ancestral._files.trees.newick_parser import unquoted
from dendropy_ancestral._flat.comments import with_fields
from dendropy_ancestral._flat.tree import FlatTree

_is_number = re.compile("[0-9]+").fullmatch


def folded(word: str) -> str:
    """NEXUS minds neither letter case, nor underscores, nor the zeros before a number."""
    return word.lstrip("0") if word.isdigit() else word.lower().replace("_", " ")


class Word(NamedTuple):
    #: As written. Empty at the end of the file.
    raw: str
    start: int
    #: The comment such as ``[&!color=#ff0000]`` that ends a name.
    fields: str = ""

    @property
    def is_quoted(self) -> bool:
        return self.raw.startswith(("'", '"'))

    @property
    def name(self) -> str:
        return unquoted(self.raw, 0, len(self.raw)) if self.is_quoted else blanked(self.raw)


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
    parts = groupby(words, lambda word: word.raw == ",")
    for key, *rest in (part for is_comma, part in parts if not is_comma):
        if len(rest) != 1:
            raise _faulty_entry(document, key, rest)
        if (first := table.setdefault(key.name, rest[0])).name != rest[0].name:
            names = f"{excerpt(first.name)} and {excerpt(rest[0].name)}"
            problem = f"TRANSLATE gives {excerpt(key.raw)} to both {names}."
            raise document.error(key.start, problem, "Give each taxon a key of its own.")
    return Names(list(table.values()), list(table))


def _faulty_entry(document: Document, key: Word, rest: list[Word]) -> InputError:
    if not rest:
        problem = f"{excerpt(key.raw)} stands alone in TRANSLATE, which needs a key and a name."
        cure = "The file may be cut off, or a name with a comma needs single quotes."
        return document.error(key.start, problem, cure)
    first, second = rest[:2]
    line = document.text[first.start : first.start + 200].partition("\n")[0]
    if second.start > first.start + len(line) or first.is_quoted:
        problem = f"{excerpt(second.raw)} follows the name {excerpt(first.raw)} in TRANSLATE."
        cure = "Add the missing comma or semicolon, or quote the whole name, apostrophes doubled."
        return document.error(second.start, problem, cure)
    name = re.split(r"[,;]|\[[^\]]*\]\s*(?:[,;]|$)", line)[0].strip()
    cure = f"Write it as {quoted_name(name)}, or add the missing comma."
    return document.error(first.start, f"{excerpt(name)} in TRANSLATE has an unquoted space.", cure)


class _Taxon(NamedTuple):
    name: str
    #: That of the list that spells the name, if the tree does not.
    underscores: bool | None = None
    is_position: bool = False


class Namer:
    """Names the nodes of trees that share a TRANSLATE table and a list of taxa."""

    def __init__(self, document: Document, keys: Names, taxa: Names, block: str, unlinked: bool):
        self.document, self.keys, self.taxa, self.block = document, keys, taxa, block
        #: The taxa are only the last of several lists, any of which may be meant.
        self.is_unlinked = unlinked
        self.spelled_out = {folded(name): name for name in keys.names}
        self.look_up = cache(self._look_up)
        #: The labels of all tips so far, with their names.
        self.tips: dict[str, str] = {}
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
        tips, clades = dict[int, str](), dict[int, str]()
        for node, label in enumerate(tree.labels):
            if label is not None:
                (tips if tree.is_tip(node) else clades)[node] = label
        if set(tips.values()).difference(self.tips):
            self._check_tip_numbers(tree, tips)
        for node, label in tips.items():
            taxon = self.look_up(label)
            if label not in self.tips:
                self._check_new_tip((tree, node), label, taxon)
            if taxon:
                self._rename(tree, node, taxon)
        names, uses = set(map(self.tips.get, tips.values())), Counter(clades.values())
        for node, label in clades.items():
            is_numeric = not label.strip("0123456789./eE+-")
            may_be_taxon = not is_numeric or _is_number(label) or label in self.keys.by_key
            if not (taxon := self.look_up(label) if may_be_taxon else None):
                self.has_supports |= is_numeric
            elif not _is_number(label):
                self._rename(tree, node, taxon)
            elif taxon.name in names or uses[label] > 1:
                self.has_supports = self.has_clashes = True
            elif taxon.name != label:
                self.numbered.append((tree, node, taxon))
        for node, name in enumerate(tree.labels if self.taxa.comments else ()):
            if fields := self.taxa.comments.get(name or ""):
                tree.comments = tree.comments or [None] * len(tree)
                own = tree.comments[node]  # where both have a field, the node's stays
                tree.comments[node] = with_fields(fields + own, {}) if own else fields

    def _rename(self, tree: FlatTree, node: int, taxon: _Taxon) -> None:
        if not taxon.name:
            problem = f"{excerpt(tree.labels[node] or '')} stands for a taxon with no name."
            raise self.document.error((tree, node), problem, "Name it.")
        tree.labels[node] = taxon.name
        if tree.underscores is not False and taxon.underscores is not None:
            tree.underscores = taxon.underscores

    def _check_new_tip(self, where: Where, label: str, taxon: _Taxon | None) -> None:
        name = self.tips[label] = taxon.name if taxon else label
        if not ((taxa := self.taxa).names or self.keys.names):
            return
        self.has_numbered_tips |= bool(_is_number(label)) and name != label
        is_listed = taxon and (not taxa.names or folded(name) in taxa.by_folded_key)
        if taxon and taxon.is_position and self.is_unlinked:
            problem = f"tip {excerpt(label)} was read as {excerpt(name)}, from the last of several"
            cure = "Give the right one a TITLE, and add LINK TAXA = title;"
            self.document.doubt("no link", where, f"{problem} lists of taxa. {cure}")
        elif not is_listed and folded(name) in taxa.sets:
            problem = f"the tip {excerpt(name)} is a TAXSET. Write its taxa in its place."
            raise self.document.error(where, problem)
        elif not (is_listed or taxa.fault or self.is_unlinked):
            problem = f"the tip {excerpt(name)} is not among the taxa listed, and was kept."
            cure = f"Correct it, or add it to {'TAXLABELS' if taxa.names else 'TRANSLATE'}."
            self.document.doubt("undeclared", where, problem, cure)

    def _check_tip_numbers(self, tree: FlatTree, tips: dict[int, str]) -> None:
        """Numbers with no taxon are names only if there is no list, and they count no tips."""
        nodes = [n for n, label in tips.items() if not self.look_up(label) and _is_number(label)]
        if not nodes:
            return
        problem = f"the tip number {excerpt(tips[nodes[0]])} has no taxon in {self.block}"
        has_list = self.taxa.fault or self.taxa.names or self.keys.names
        if has_list or all(_is_position(tips[node], len(tips)) for node in nodes):
            cure = self.taxa.fault or "Add it to the block's TRANSLATE command, or to TAXLABELS."
            raise self.document.error((tree, nodes[0]), f"{problem}. {cure}")
        cure = "so it was read as a name. List such names in TAXLABELS."
        self.document.doubt("tip number", (tree, nodes[0]), f"{problem}, {cure}")

    def finish(self) -> None:
        """Decide, for all the trees so far alike, whether internal numbers are taxa or supports."""
        numbered, self.numbered = self.numbered, []
        if not numbered:
            return
        tips = set(map(folded, self.tips.values()))
        spare = set(map(folded, self.taxa.names or self.keys.names)) - tips
        # The plainest sign of taxa: the numbers are of just those that are never a tip.
        fits = spare == {folded(taxon.name) for _, _, taxon in numbered}
        may_be_keys = self.has_numbered_tips and not self.has_supports
        are_taxa = may_be_keys or (fits and not self.has_clashes)
        tree, node, taxon = numbered[0]
        number, name = tree.labels[node] or "", excerpt(taxon.name)
        as_taxon = f"the taxon {name}. If it is a support, write it as {number}.0."
        as_support = f"a support, as others like it must be. If it is the taxon {name}, write that."
        if fits != may_be_keys:
            problem = f"the number {excerpt(number)} of a clade was read as "
            problem += as_taxon if are_taxa else as_support
            self.document.doubt(f"inner number {are_taxa}", (tree, node), problem)
        for entry in numbered if are_taxa else ():
            self._rename(*entry)


def _is_position(label: str, size: int) -> bool:
    return bool(_is_number(label)) and len(label) < 10 and 1 <= int(label) <= size
