"""What the report's scripts are given, within limits, and what the limits left out.

The page holds the inputs themselves, and finds a conflict of two trees when it is asked for
one. Only the conflicts that take a search are worked out here.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable
from itertools import groupby
from typing import Any

from dendropy_ancestral._base import progress
from dendropy_ancestral._base.errors import counted
from dendropy_ancestral._flat.arrays import take
from dendropy_ancestral._flat.forest import Forest, sum_subtrees, tip_counts, tips_only
from dendropy_ancestral._flat.witness import Witness
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.excerpt import Excerpt
from dendropy_ancestral._report.page_review import review_tables
from dendropy_ancestral._report.page_trees import PageTrees

MOST_TREE_NODES = 320_000
MOST_INPUT_NODES = 1_000_000
MOST_ROWS = 20_000
#: The work allowed for conflicts, in nodes scanned. A search counts as `_SCANS_PER_SEARCH` scans.
EFFORT = 80_000_000
_SCANS_PER_SEARCH = 100
#: What any scan costs beyond its nodes.
_OVERHEAD = 10_000
_MOST_WITNESS_TREES = 12
_MOST_WITNESS_NODES = 60
_WORDS = ("terminal", "supported_by", "partial_path_of", "conflicts_with")


def page_data(run: Run) -> tuple[dict[str, Any], list[str]]:
    """What goes to the scripts, and a sentence for each thing left out."""
    omissions: list[str] = []
    evidence: dict[str, Any] = {"inputs": [], "broken": []}
    excerpt = None
    if hasattr(run, "findings"):
        excerpt = Excerpt(run.findings, MOST_TREE_NODES, run.cut.origin if run.cut else ())
        evidence = _Evidence(run, excerpt, omissions).document
    trees = PageTrees(run, excerpt, omissions)
    reviews = review_tables(run, trees, MOST_ROWS)
    return {**evidence, **trees.document, "reviews": reviews}, omissions


class _Evidence:
    """The inputs of a synthesis, and its conflicts."""

    def __init__(self, run: Run, excerpt: Excerpt, omissions: list[str]) -> None:
        self.findings = findings = run.findings
        self.is_vote = run.settings.vote
        self.spellings = findings.profile.names.spellings
        self.excerpt, self.omissions = excerpt, omissions
        #: The inputs are too large for the report of a species list.
        self.is_narrow = excerpt.is_for_list and not excerpt.has_all_sampled
        #: The studies up to this node are in the page.
        self.stop = 0
        #: For each input in the page, by position, its root among the studies.
        self.roots: dict[int, int] = {}
        self.effort_left = EFFORT
        size = len(findings.outcome.studies) + findings.profile.taxon_count // 4
        self.scan, self.search = size + _OVERHEAD, size * _SCANS_PER_SEARCH + 10 * _OVERHEAD
        self._note_nodes_left_out()
        studies, broken = self._studies(), self._broken()
        self.document: dict[str, Any] = {
            "inputs": [
                [t.source_id, t.source, t.tips, t.kept, t.dropped] for t in findings.tallies
            ],
            "weights": findings.weights if self.is_vote else None,
            "rootings": [row.rooted_by + " (a guess)" * row.guess for row in run.rootings],
            "studies": studies,
            "relations": self._relations() if self.is_narrow else None,
            "hasAllInputs": self.stop == len(findings.outcome.studies),
            "hasAllNodes": not self.excerpt.nodes_left_out,
            "hasTaxonomy": findings.taxonomy is not None,
            "taxonomy": self._taxonomy(),
            "broken": broken,
            "witnesses": self._witnesses([name for name, _, _ in broken]),
        }

    def _note_nodes_left_out(self) -> None:
        excerpt, whole = self.excerpt, self.findings.outcome.tree
        if excerpt.is_for_list:
            rest = " The inputs' trees, their dropped clades and other broken taxa are left out."
            self.omissions.append(
                f"Of the {len(whole):,} nodes of the synthesis, it has {len(excerpt.tree):,} that "
                f"bear on your species.{rest * self.is_narrow} A run without --tips shows more."
            )
        elif excerpt.nodes_left_out:
            which = (
                "No input has any of these tips: the taxonomy alone places them."
                if excerpt.has_all_sampled and self.findings.taxonomy
                else "They are the smallest clades."
            )
            self.omissions.append(
                f"The tree leaves out {excerpt.nodes_left_out:,} of its {len(whole):,} nodes, "
                f"with {counted(excerpt.tips_left_out, 'tip')}, and the search cannot find them. "
                f"{which} Every clade that is shown counts all its tips."
            )

    def _coded(self, forest: Forest, stop: int) -> list[int]:
        """For a tip, its node in the page's tree or -1. For a clade, minus its number of nodes."""
        number, node_of = self.excerpt.number, self.findings.node_of
        return [
            number[node_of[taxon]] if end == node + 1 and taxon >= 0 else node - end
            for node, end, taxon in zip(range(stop), forest.end, forest.taxon, strict=False)
        ]

    def _studies(self) -> dict[str, Any]:
        findings, outcome = self.findings, self.findings.outcome
        studies = outcome.studies
        for root in () if self.is_narrow else studies.roots():
            if studies.end[root] > MOST_INPUT_NODES or not self._has_tips_of(root):
                rank = findings.position(root) + 1
                self.omissions.append(
                    f"The trees of the inputs from rank {rank:,} on are left out, "
                    f"{len(findings.studies) - rank + 1:,} in all. They count in every number, but "
                    "the page cannot list their dropped clades, name them for or against a node, "
                    "or follow a broken taxon."
                )
                break
            self.stop = studies.end[root]
            self.roots[findings.position(root)] = root
        nodes = self._coded(studies, self.stop)
        if 1 in outcome.name_dropped:
            for node in range(self.stop):
                if outcome.name_dropped[node] and nodes[node] >= 0:
                    nodes[node] = -1
        dropped = [node for node in findings.dropped if node < self.stop]
        return {
            "nodes": nodes,
            "positions": list(self.roots),
            "dropped": dropped,
            "lostOnlyName": [node for node in dropped if not outcome.clade_dropped[node]],
            "names": {node: name for node in dropped if (name := findings.clade_name(node))},
            "standIns": self._stand_ins(),
        }

    def _relations(self) -> dict[int, dict[str, list[int]]]:
        """The inputs for and against each node, where the page cannot work them out."""
        found: dict[int, dict[str, list[int]]] = {}
        for position, word, nodes, _ in self.findings.relations(with_targets=False):
            side = "conflicting" if word == "conflicts_with" else "supporting"
            for number in map(self.excerpt.number.__getitem__, nodes if word in _WORDS else ()):
                # To have one of its tips is no support for a clade.
                if number >= 0 and (word != "terminal" or self.excerpt.tips[number] == 1):
                    found.setdefault(number, {}).setdefault(side, []).append(position)
        return found

    def _has_tips_of(self, root: int) -> bool:
        if self.excerpt.has_all_sampled:
            return True
        studies, node_of = self.findings.outcome.studies, self.findings.node_of
        nodes = [node_of[name] for name in studies.taxon[root : studies.end[root]] if name >= 0]
        return all(self.excerpt.number[node] >= 0 for node in nodes if node >= 0)

    def _stand_ins(self) -> list[tuple[int, int, str]]:
        """Runs of tips that stand for one higher taxon: the first, how many, and the taxon."""
        studies = self.findings.outcome.studies
        written = take(self.findings.profile.forest.taxon, studies.origin[: self.stop])
        pairs = enumerate(zip(written, studies.taxon, strict=False))
        tips = [node for node, (given, used) in pairs if given != used and min(given, used) >= 0]
        runs = []
        for (name, _), run in groupby(enumerate(tips), lambda x: (written[x[1]], x[1] - x[0])):
            nodes = [node for _, node in run]
            runs.append((nodes[0], len(nodes), self.spellings[name]))
        return runs

    def _taxonomy(self) -> dict[str, Any] | None:
        outcome = self.findings.outcome
        if not outcome.taxonomy or self.stop < len(outcome.studies):
            return None
        taxa = outcome.taxonomy.taxa
        return {
            "nodes": self._coded(taxa, len(taxa)),
            "contested": [n for n, flag in enumerate(outcome.taxonomy.contested) if flag],
            "incertaeSedis": [n for n, flag in enumerate(outcome.taxonomy.incertae_sedis) if flag],
        }

    def _broken(self) -> list[tuple[str, int, int]]:
        """Each broken taxon's name, node and sampled tips, the largest first."""
        forest, node_of = self.findings.broken_source, self.findings.node_of
        tips = tip_counts(forest)
        rows = [(name, node, tips[node]) for name, node in self.findings.broken.items()]
        if self.is_narrow:
            is_here = [self.excerpt.number[node] >= 0 for node in node_of]
            members = array("i", [name >= 0 and is_here[name] for name in tips_only(forest)])
            sum_subtrees(forest.parent, members)
            rows = [row for row in rows if members[row[1]]]
        rows.sort(key=lambda row: -row[2])
        if len(rows) > MOST_ROWS:
            rest = len(rows) - MOST_ROWS
            self.omissions.append(f"The {rest:,} smallest of the broken taxa are left out.")
        return rows[:MOST_ROWS]

    def _witnesses(self, broken: list[str]) -> dict[str, dict[int, Any]]:
        """The conflicts that the page cannot find, by the node of the taxon or clade that lost."""
        findings = self.findings
        taxa = {findings.broken[name]: name for name in broken}
        clades = [] if self.is_narrow else findings.dropped
        if not findings.taxonomy:
            taxa, clades = {}, list(dict.fromkeys([*taxa, *clades]))

        def of_taxon(node: int) -> Witness | None:
            name = taxa[node]
            is_in_page = not self.is_narrow and findings.opponents(name)
            return None if is_in_page else findings.explain_taxon(name)

        def of_clade(node: int) -> Witness | None:
            witness = findings.explain_clade(node)
            return None if self._is_found_in_page(witness, node) else witness

        found, left = {}, []
        for kind, nodes, explain, nouns in (
            ("taxa", list(taxa), of_taxon, ("broken taxon", "broken taxa")),
            ("clades", clades, of_clade, ("dropped clade", "dropped clades")),
        ):
            found[kind], count = self._search(nodes, explain, nouns[1])
            left += [counted(count, *nouns)] if count else []
        if left:
            self.omissions.append(
                f"For {' and '.join(left)}, the page says who overrules each only where "
                "one input does so alone, on three tips. Elsewhere it says how to ask."
            )
        return found

    def _search(
        self, nodes: list[int], explain: Callable[[int], Witness | None], noun: str
    ) -> tuple[dict[int, Any], int]:
        """The witnesses of some losers, and how many of those there was no effort left for."""
        found: dict[int, Any] = {}
        if self.scan * len(nodes) > self.effort_left:
            return found, len(nodes)
        self.effort_left -= self.scan * len(nodes)
        for done, node in enumerate(nodes):
            progress.report(f"Explaining {noun}", done, len(nodes))
            if self.effort_left < self.search:
                return found, len(nodes) - done
            if (witness := explain(node)) is not None:
                found[node] = self._paid(witness)
        return found, 0

    def _is_found_in_page(self, witness: Witness, node: int) -> bool:
        """Whether one study that wins contradicts the clade on three tips."""
        if node >= self.stop or not self.findings.outcome.clade_dropped[node]:
            return False
        positions = witness.positions
        if [len(tree) for tree in witness.subtrees] != [5, 5]:
            return False
        rival = positions[0]
        if rival not in self.roots or not (self.is_vote or rival < positions[1]):
            return False
        # A name that is a tip of the witness may be a clade's name in the study itself.
        return len(witness.taxa) == 3 and all(
            set(witness.taxa) <= set(self.findings.clade_tips(self.roots[position]))
            for position in positions
        )

    def _paid(self, witness: Witness) -> dict[str, Any]:
        """A witness for the page. Shrinking one takes time quadratic in its size."""
        nodes = sum(map(len, witness.subtrees))
        if nodes > 10:  # two trees of three tips take no search
            self.effort_left -= self.search + nodes * nodes * _SCANS_PER_SEARCH
        trees = list(zip(witness.positions, witness.subtrees, witness.remarks, strict=True))
        del trees[_MOST_WITNESS_TREES - 1 : -1]
        return {
            "positions": witness.positions,
            "isMinimal": witness.is_minimal,
            "trees": [
                {"position": at, "parent": list(tree.parent), "labels": tree.labels, "remarks": say}
                for at, tree, say in trees
                if len(tree) <= _MOST_WITNESS_NODES
            ],
        }
