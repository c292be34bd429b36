"""Support and conflict for every node, in the shape of OpenTree's ``annotations.json``."""

from __future__ import annotations

import json
from collections.abc import Sequence
from math import fsum
from typing import Any

from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._pipeline.source_nodes import node_ids


def labels_with_ids(run: Run) -> list[str]:
    """The labels of the result, with an id such as ``_node7_`` for each node that has none."""
    labels = []
    listed = set(run.tree.labels) if run.cut else ()
    for node, label in enumerate(run.tree.labels):
        number = node + 1
        while label is None:
            if f"_node{number}_" not in run.profile.names and f"_node{number}_" not in listed:
                label = f"_node{number}_"
            number += len(run.tree)
        labels.append(label)
    return labels


def annotate(run: Run, keys: Sequence[str | None]) -> dict[str, Any]:
    """The whole document. It speaks of the nodes of the result that have a key."""
    findings, starts = run.findings, run.profile.starts
    sources = [tree.source_id for tree in findings.studies]
    ids = [node_ids(run, position) for position in range(len(sources))]
    said: dict[int, dict[str, dict[str, Any]]] = {}
    for tree, word, nodes, targets in findings.relations():
        names = [ids[tree][target - starts[tree]] for target in targets]
        for node in nodes:
            entry = said.setdefault(node, {}).setdefault(word, {})
            entry[sources[tree]] = names[:] if word == "conflicts_with" else names[0]
    document: dict[str, Any] = {
        "format": "dendropy-ancestral annotations",
        "format_version": 1,
        "num_tips": run.tip_count,
        "num_source_trees": len(sources),
        "sources": sources,
        "source_id_map": {tree.source_id: _describe(tree) for tree in findings.studies},
        "broken_taxa": list(findings.broken),
        "nodes": {
            key: said[node]
            for node, key in zip(run.origin(), keys, strict=True)
            if key and node in said
        },
    }
    if findings.by_vote:
        weights = dict(zip(sources, findings.weights, strict=True))
        document["votes"] = {"weights": weights, "nodes": _votes(document["nodes"], weights)}
    return document


def _votes(nodes: dict[str, Any], weights: dict[str, float]) -> dict[str, dict[str, float]]:
    """For each node that any input is for or against, the sums of their weights."""
    votes = {}
    for key, words in nodes.items():
        in_favour = [*words.get("supported_by", ()), *words.get("partial_path_of", ())]
        sides = {"for": in_favour, "against": words.get("conflicts_with", ())}
        if any(sides.values()):
            votes[key] = {side: fsum(map(weights.__getitem__, who)) for side, who in sides.items()}
    return votes


def _describe(tree: FlatTree) -> dict[str, str]:
    study, _, tree_id = tree.source_id.partition("@")
    return {"study_id": study, "tree_id": tree_id or tree.title or "tree1", "source": tree.source}


def node_counts(run: Run) -> dict[int, dict[str, int]]:
    """For each internal node, how many inputs support it and how many conflict with it."""
    support, origin = run.findings.support, run.origin()
    return {
        node: {"supporting": support.supporting[old], "conflicting": support.conflicting[old]}
        for node in sorted(set(run.tree.parent) - {-1})
        if (old := origin[node]) >= 0
    }


def annotations_text(document: dict[str, Any]) -> str:
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")) + "\n"
