"""The report's trees as columns of one forest: the synthesis, then the tree of a species list."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from dendropy_ancestral._flat.ages import BASES, BINDING, Ages
from dendropy_ancestral._flat.arrays import ints
from dendropy_ancestral._flat.forest import Forest, sum_subtrees, tip_counts
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._names.words import bare_name
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.excerpt import Excerpt

MOST_SOURCES_OF_A_NODE = 200
MOST_SYNONYMS = 50_000

_NODE_ID = re.compile(r"mrcaott\d+ott\d+|[ _](?:node|Tn)\d+[ _]")


class PageTrees:
    """A run that made no synthesis has no `excerpt`. Limits add a sentence to `omissions`."""

    def __init__(self, run: Run, excerpt: Excerpt | None, omissions: list[str]) -> None:
        self.run, self.excerpt, self.omissions = run, excerpt, omissions
        self.columns: defaultdict[str, list[Any]] = defaultdict(list)
        self.ages: defaultdict[str, list[float]] = defaultdict(list)
        if excerpt:
            tree, spellings = excerpt.tree, run.findings.profile.names.spellings
            labels = [spellings[taxon] if taxon >= 0 else None for taxon in tree.taxon]
            self._add(tree, labels, tips=excerpt.tips, sampled=excerpt.sampled)
            self._add_ages(run.dated.tree.ages if run.dated else None, tree.origin)
        #: The root of the listed species.
        self.first = len(self.columns["size"])
        bases = {"bases": BASES, "bindings": BINDING}
        self.document = {
            "tree": self.columns,
            "species": self._add_species(),
            "ages": {**self.ages, **bases, **self._sources()} if self.ages else None,
            "synonyms": self._synonyms(),
        }

    def _add(self, tree: Forest, labels: Sequence[str | None], **columns: Sequence[int]) -> None:
        """The tree's origins are nodes of the synthesis, or -1."""
        names = [label or "" for label in labels]
        for node in set(tree.parent) - {-1}:
            if _NODE_ID.fullmatch(names[node]):
                names[node] = ""
        self.columns["size"] += [end - node for node, end in enumerate(tree.end)]
        self.columns["labels"] += names
        for name, column in columns.items():
            self.columns[name] += column
        for name in ("supporting", "conflicting"):
            counts = getattr(self.run.findings.support, name) if self.excerpt else None
            self.columns[name] += [counts[n] if counts and n >= 0 else 0 for n in tree.origin]

    def _add_ages(self, ages: Ages | None, nodes: Sequence[int]) -> None:
        for name in ("age", "low", "high", "basis", "bound") if ages else ():
            column = getattr(ages, name)
            self.ages[name] += [_short(column[node]) for node in nodes]

    def _add_species(self) -> dict[str, Any] | None:
        if not (cut := self.run.cut):
            return None
        tree = Forest(cut.tree.parent, ints(len(cut.tree), -1), cut.origin)
        sampled, added = ints(len(tree), 0), []
        for row, tip in zip(cut.placements, cut.nodes, strict=True):
            if tip < 0:
                continue
            is_known = cut.origin[tip] >= 0 or row.placed_by in ("trees", "graft")
            sampled[tip] = is_known and row.placed_by != "taxonomy"
            if row.guess or not is_known:
                added.append(self.first + tip)
        sum_subtrees(tree.parent, sampled)
        self._add(tree, cut.tree.labels, tips=tip_counts(tree), sampled=sampled)
        self._add_ages(cut.tree.ages, range(len(tree)))
        origin = [self.excerpt.number[node] for node in cut.origin] if self.excerpt else []
        return {"first": self.first, "origin": origin, "added": added}

    def _sources(self) -> dict[str, Any]:
        """What each source says of each node's age."""
        names: dict[str, int] = {}
        dated, sources = self.run.dated, {}
        if not dated or not self.excerpt:
            return {}
        for node, ages in dated.evidence.items():
            if self.excerpt.number[node] >= 0:
                sources[self.excerpt.number[node]] = [
                    (names.setdefault(source, len(names)), _short(age), int(agrees))
                    for source, age, agrees in ages[:MOST_SOURCES_OF_A_NODE]
                ]
        if any(len(ages) > MOST_SOURCES_OF_A_NODE for ages in dated.evidence.values()):
            self.omissions.append(f"A node lists at most {MOST_SOURCES_OF_A_NODE} sources of age.")
        return {"sources": sources, "sourceNames": list(names)}

    def _synonyms(self) -> list[tuple[str, int]]:
        """Other names of the nodes, for the search."""
        found, matched = self._taxa_of_listed(), self.run.matched
        if taxa := self.run.taxa:
            label_of = matched.label_of if matched else taxa.tree.labels.__getitem__
            texts, accepted = taxa.synonyms.texts, taxa.synonyms.nodes
            nodes = {n: self.node_named(label_of(n) or "") for n in set(accepted) - {-1}}
            pairs = zip(texts, accepted, strict=True)
            found += [(text, nodes[taxon]) for text, taxon in pairs if nodes.get(taxon, -1) >= 0]
        if len(found) > MOST_SYNONYMS:
            self.omissions.append(f"The search knows {MOST_SYNONYMS:,} of {len(found):,} synonyms.")
        return found[:MOST_SYNONYMS]

    def _taxa_of_listed(self) -> list[tuple[str, int]]:
        """The taxa that listed names were found to be, and their tips."""
        cut = self.run.cut
        rows = zip(cut.placements, cut.nodes, strict=True) if cut else ()
        return [
            (row.taxon, self.first + tip)
            for row, tip in rows
            if row.placed_by in ("trees", "guess", "graft", "taxonomy") and row.taxon != row.name
        ]

    def node_named(self, name: str) -> int:
        """The node with a label, or with that name and an id; -1 if there is none."""
        return self._nodes.get(name_key(name), -1)

    @cached_property
    def _nodes(self) -> dict[str, int]:
        named = [(label, node) for node, label in enumerate(self.columns["labels"]) if label]
        named += [(bare_name(label), node) for label, node in named] + self._taxa_of_listed()
        return {name_key(label): node for label, node in reversed(named)}


def _short(age: float) -> float:
    """Six digits are more than a drawing shows, and keep the page small. NaN becomes 0."""
    return 0 if not age > 0 else age if isinstance(age, int) else float(f"{age:.6g}")
