"""What the report's scripts are given, within limits, and what the limits left out.

The page holds the inputs themselves, and finds a conflict of two trees when it is asked for
one. Only the conflicts that take a search are worked out here.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from itertools import compress, groupby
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
_NO_EVIDENCE: dict[str, Any] = {"inputs": [], "broken": []}


def page_data(run: Run) -> tuple[dict[str, Any], list[str]]:
    """What goes to the scripts, and a sentence for each thing left out."""
    omissions: list[str] = []
    listed = run.cut.origin if run.cut else ()
    excerpt = Excerpt(run.findings, MOST_TREE_NODES, listed) if hasattr(run, "findings") else None
    evidence = _Evidence(run, excerpt, omissions).document if excerpt else _NO_EVIDENCE
    trees = PageTrees(run, excerpt, omissions)
    reviews = review_tables(run, trees, MOST_ROWS)
    return {**evidence, **trees.document, "reviews": reviews}, omissions


class _Evidence:
    """The inputs of a synthesis, and its conflicts."""

    def __init__(self, run: Run, excerpt: Excerpt, omissions: list[str]) -> None:
        self.findings = findings = run.findings
        self.is_vote = run.settings.vote
        self.excerpt, self.omissions = excerpt, omissions
        #: The inputs are too large for the report of a species list.
        self.is_narrow = excerpt.is_for_list and not excerpt.has_all_sampled
        #: The studies up to this node are in the page.
        self.stop = 0
        #: For each input in the page, by position, its root among the studies.
        self.roots: dict[int, int] = {}
        #: The losers that no effort was left for, as in ``3 broken taxa``.
        self.unexplained: list[str] = []
        self.effort_left = EFFORT
        size = len(findings.outcome.studies) + findings.profile.taxon_count // 4
        self.scan, self.search = size + _OVERHEAD, size * _SCANS_PER_SEARCH + 10 * _OVERHEAD
        self._note_nodes_left_out()
        studies, broken = self._studies(), self._broken()
        inputs = [[t.source_id, t.source, t.tips, t.kept, t.dropped] for t in findings.tallies]
        self.document: dict[str, Any] = {
            "inputs": inputs,
            "weights": findings.weights if self.is_vote else None,
            "rootings": [row.rooted_by + " (a guess)" * row.guess for row in run.rootings],
            "studies": studies,
            "relations": self._relations() if self.is_narrow else None,
            "hasAllInputs": self.stop == len(findings.outcome.studies),
            "hasAllNodes": not self.excerpt.nodes_left_out,
            "hasTaxonomy": findings.taxonomy is not None,
            "taxonomy": self._taxonomy(),
            "broken": broken,
            "witnesses": self._witnesses({node: name for name, node, _ in broken}),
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
            which = "They are the smallest clades."
            if excerpt.has_all_sampled and self.findings.taxonomy:
                which = "No input has any of these tips: the taxonomy alone places them."
            self.omissions.append(
                f"The tree leaves out {excerpt.nodes_left_out:,} of its {len(whole):,} nodes, "
                f"with {counted(excerpt.tips_left_out, 'tip')}, and the search cannot find them. "
                f"{which} Every clade that is shown counts all its tips."
            )

    def _coded(self, forest: Forest, stop: int) -> list[int]:
        """For a tip, its node in the page's tree or -1. For a clade, minus its number of nodes."""
        tips = take(self.excerpt.number, take(self.findings.node_of, forest.taxon[:stop]))
        return [tips[n] if end == n + 1 else n - end for n, end in enumerate(forest.end[:stop])]

    def _studies(self) -> dict[str, Any]:
        findings, outcome = self.findings, self.findings.outcome
        studies = outcome.studies
        for root in () if self.is_narrow else studies.roots():
            if studies.end[root] > MOST_INPUT_NODES or self._lacks_tips_of(root):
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
        for node in compress(range(self.stop), outcome.name_dropped):
            nodes[node] = min(nodes[node], -1)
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
            for number in map(self.excerpt.number.__getitem__, () if word == "resolves" else nodes):
                # To have one of its tips is no support for a clade.
                if number >= 0 and (word != "terminal" or self.excerpt.tips[number] == 1):
                    found.setdefault(number, {}).setdefault(side, []).append(position)
        return found

    def _lacks_tips_of(self, root: int) -> bool:
        excerpt, studies = self.excerpt, self.findings.outcome.studies
        nodes = take(self.findings.node_of, studies.taxon[root : studies.end[root]])
        return not excerpt.has_all_sampled and any(excerpt.number[n] < 0 for n in nodes if n >= 0)

    def _stand_ins(self) -> list[tuple[int, int, str]]:
        """Runs of tips that stand for one higher taxon: the first, how many, and the taxon."""
        studies, profile = self.findings.outcome.studies, self.findings.profile
        written = take(profile.forest.taxon, studies.origin[: self.stop])
        pairs = enumerate(zip(written, studies.taxon, strict=False))
        tips = [node for node, (given, used) in pairs if given != used and min(given, used) >= 0]
        groups = groupby(enumerate(tips), lambda x: (written[x[1]], x[1] - x[0]))
        runs = ([node for _, node in run] for _, run in groups)
        return [(run[0], len(run), profile.names.spellings[written[run[0]]]) for run in runs]

    def _taxonomy(self) -> dict[str, Any] | None:
        outcome = self.findings.outcome
        if not (taxonomy := outcome.taxonomy) or self.stop < len(outcome.studies):
            return None
        return {
            "nodes": self._coded(taxonomy.taxa, len(taxonomy.taxa)),
            "contested": [n for n, flag in enumerate(taxonomy.contested) if flag],
            "incertaeSedis": [n for n, flag in enumerate(taxonomy.incertae_sedis) if flag],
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
        if rest := len(rows[MOST_ROWS:]):
            self.omissions.append(f"The {rest:,} smallest of the broken taxa are left out.")
        return rows[:MOST_ROWS]

    def _witnesses(self, taxa: dict[int, str]) -> dict[str, dict[int, Any]]:
        """The conflicts that the page cannot find, by the node of the taxon or clade that lost."""
        findings, of_taxa, of_clades = self.findings, {}, {}
        clades = [] if self.is_narrow else findings.dropped
        if not findings.taxonomy:
            taxa, clades = {}, list(dict.fromkeys([*taxa, *clades]))
        for node in self._affordable(list(taxa), "broken taxon", "broken taxa"):
            if self.is_narrow or not findings.opponents(taxa[node]):
                of_taxa[node] = self._paid(findings.explain_taxon(taxa[node]))
        for node in self._affordable(clades, "dropped clade", "dropped clades"):
            if not self._is_found_in_page(witness := findings.explain_clade(node), node):
                of_clades[node] = self._paid(witness)
        if self.unexplained:
            self.omissions.append(
                f"For {' and '.join(self.unexplained)}, the page says who overrules each only "
                "where one input does so alone, on three tips. Elsewhere it says how to ask."
            )
        return {"taxa": of_taxa, "clades": of_clades}

    def _affordable(self, losers: list[int], noun: str, plural: str) -> Iterator[int]:
        """The losers for as long as the effort lasts. The rest are counted in `unexplained`."""
        done = 0
        if self.scan * len(losers) <= self.effort_left:
            self.effort_left -= self.scan * len(losers)
            while done < len(losers) and self.effort_left >= self.search:
                progress.report(f"Explaining {plural}", done, len(losers))
                yield losers[done]
                done += 1
        if done < len(losers):
            self.unexplained.append(counted(len(losers) - done, noun, plural))

    def _is_found_in_page(self, witness: Witness, node: int) -> bool:
        """Whether one study that wins contradicts the clade on three tips."""
        is_clade_here = node < self.stop and self.findings.outcome.clade_dropped[node]
        if not is_clade_here or [len(tree) for tree in witness.subtrees] != [5, 5]:
            return False
        rival, own = witness.positions
        if rival not in self.roots or not (self.is_vote or rival < own):
            return False
        # A name that is a tip of the witness may be a clade's name in the study itself.
        tips = (self.findings.clade_tips(self.roots[position]) for position in (rival, own))
        return len(witness.taxa) == 3 and all(map(set(witness.taxa).issubset, tips))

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
