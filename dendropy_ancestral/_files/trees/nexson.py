"""OpenTree's studies in NexSON, cleaned as its synthesis cleans them.

Only the ingroup is kept, with one tip for each mapped taxon. What takes a taxonomy to
judge is left to the matching of names: forwarded, unknown, pruned and nested tips.
"""

from __future__ import annotations

import os
import re
from collections import Counter
from itertools import dropwhile, takewhile
from math import nan
from typing import Any

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.trees.newick_extras import NO_LENGTH, truth
from dendropy_ancestral._files.trees.nodes import Node, preorder, tree_of
from dendropy_ancestral._flat.comments import comment_of
from dendropy_ancestral._flat.names import ott_id_start
from dendropy_ancestral._flat.tree import FlatTree, StudyNode
from dendropy_ancestral._matching.cleaning import spare_tips, without_tips

Json = dict[str, Any]

_CAUSES = ("outside the ingroup", "not mapped to a taxon", "repeating another tip's taxon")
_SUPPORTS = ("bootstrapValues", "posteriorSupport", "otherSupport")
_AGES = ("age", "ageMin", "ageMax")


def study_trees(nexml: Json, name: str) -> list[FlatTree]:
    """The trees of a study, or the one that a name such as ``ot_155@tree1.json`` picks."""
    left_out: Counter[str] = Counter()
    entries = _picked(nexml, name)
    limits.check_trees(len(entries), name)
    limits.check_nodes(sum(len(_by_id(tree, "node")) for tree, _ in entries.values()), name)
    trees = []
    for title, entry in entries.items():
        source = name if len(entries) == 1 else f"{name}, tree {title}"
        trees.append(_study_tree(*entry, source, left_out).changed(title=title))
    if not any(trees):
        raise InputError(
            f"{name}: no tip is mapped to an OpenTree taxon (^ot:ottId), so no tree is left. Map "
            "the tips in OpenTree's curator, or export the tree as Newick with its own labels."
        )
    if left_out:
        causes = ", ".join(f"{left_out[cause]:,} {cause}" for cause in _CAUSES if left_out[cause])
        empty = [str(tree.title) for tree in trees if not tree]
        lost = f". No tip is left of {listed(empty)}" if empty else ""
        tips, why = counted(left_out.total(), "tip"), "OpenTree cleans a study so"
        warn(f"{name}: left out {tips} ({causes}){lost}", f"{why}; Newick keeps all tips.", True)
    return [tree for tree in trees if tree]


def _by_id(owner: Json, key: str) -> dict[str, Json]:
    """The children of one kind. Before version 1.2 they are a list, or a lone object."""
    if key + "ById" in owner:
        children: dict[str, Json] = owner[key + "ById"]
        order = owner.get(f"^ot:{key}ElementOrder") or ()
        return {item: children[item] for item in order if item in children} | children
    return {item["@id"]: item for item in _items(owner.get(key))}


def _items(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _property(owner: Json, name: str) -> Any:
    """An OpenTree property. Version 0.0 keeps them in a list of meta elements."""
    value = owner.get("^ot:" + name)
    if value is None and "meta" in owner:
        metas = _items(owner["meta"])
        value = next((meta for meta in metas if meta.get("@property") == "ot:" + name), None)
    return value.get("$", value.get("@content")) if isinstance(value, dict) else value


def _picked(nexml: Json, name: str) -> dict[str, tuple[Json, Json]]:
    """The trees that the file's name asks for by their ids, each with its OTUs."""
    groups = {key: _by_id(group, "otu") for key, group in _by_id(nexml, "otus").items()}
    entries = {
        title: (tree, groups[block["@otus"]])
        for block in _by_id(nexml, "trees").values()
        for title, tree in _by_id(block, "tree").items()
    }
    if not entries:
        raise InputError(f"{name} holds no tree: the study has none yet.")
    chosen = re.fullmatch(r"(?i).*@(.+)\.(?:json|nexson)(?:\.\w+)?", os.path.basename(name))
    if chosen is None:
        return entries
    if chosen[1] not in entries:
        cure = f"After the @, name one of {listed(list(entries), 10)}"
        raise InputError(f"{name}: the study has no tree {chosen[1]!r}. {cure}.")
    return {chosen[1]: entries[chosen[1]]}


def _edges(tree: Json) -> list[tuple[str, str, Json]]:
    """Each edge with its ends and its id. Before version 1.2 they are a list."""
    return [
        (source, edge["@target"], edge | {"@id": key})
        for source, below in tree.get("edgeBySourceId", {}).items()
        for key, edge in below.items()
    ] or [
        (edge["@source"], edge["@target"], {"@id": f"{number:09}"} | edge)
        for number, edge in enumerate(_items(tree.get("edge")))
    ]


def _study_tree(entry: Json, otus: Json, source: str, left_out: Counter[str]) -> FlatTree:
    """The ingroup, with one tip for each mapped taxon."""
    nodes = _by_id(entry, "node")
    # The trees that OpenTree cleans are mirrored.
    whole = preorder(nodes, _edges(entry), lambda _, why: InputError(f"{source}: {why}"), True)
    ingroup = _property(entry, "inGroupClade") or whole[0].key
    if ingroup not in nodes:
        raise InputError(f"{source}: the ingroup {ingroup!r} is not a node of the tree; set it.")
    top, *later = dropwhile(lambda visit: visit.key != ingroup, whole)
    visits = [top, *takewhile(lambda visit: visit.depth > top.depth, later)]
    # Supports stand on edges or, as the study says, in place of labels or lengths.
    in_labels, in_lengths = (
        str(_property(entry, mode)).removeprefix("ot:") in _SUPPORTS
        for mode in ("nodeLabelMode", "branchLengthMode")
    )
    rows, study, taxon_of, unmapped = [], [], {}, set()
    for number, (key, depth, is_tip, above) in enumerate(visits):
        node, edge, label = nodes[key], above or {}, None
        values = [_property(owner, kind) for kind in _SUPPORTS for owner in (edge, node)]
        if not is_tip:
            values += [node.get("@label")] * in_labels + [edge.get("@length")] * in_lengths
        elif label := _label(node, str(key), otus, source):
            taxon_of[number] = label[ott_id_start(label) :]
        else:
            unmapped.add(number)
        text = str(edge.get("@length")) if number and not in_lengths else ""
        length = nan if text.lower() in NO_LENGTH else float(text)
        support = next((str(value) for value in values if value not in (None, "")), None)
        ages = {kind: age for kind in _AGES if (age := _property(node, kind)) is not None}
        rows.append(Node(depth, label, f"node {key!r}", length, support, comment_of(ages) or None))
        is_exemplar = truth(_property(node, "isTaxonExemplar"))
        study.append(StudyNode(not is_exemplar, str(key), str(edge["@id"]) if number else ""))
    spare, unrooted = spare_tips(taxon_of, study), truth(_property(entry, "unrootedTree"))
    outside = sum(visit.is_tip for visit in whole) - len(taxon_of) - len(unmapped)
    left_out += dict(zip(_CAUSES, (outside, len(unmapped), len(spare)), strict=True))
    tree = tree_of(rows, None if unrooted is None else not unrooted)
    return without_tips(tree.changed(source=source, study=study), unmapped.union(spare))


def _label(node: Json, node_id: str, otus: dict[str, Json], source: str) -> str | None:
    """A tip's label as OpenTree's cleaned trees have it: ``Mus musculus_node7_ott542509``."""
    if "@otu" not in node:
        return None
    if (otu := otus.get(node["@otu"])) is None:
        raise InputError(f"{source}, node {node_id!r}: OTU {node['@otu']!r} is not in the study.")
    taxon = _property(otu, "ottId")
    if taxon in (None, ""):
        return None
    name = _property(otu, "ottTaxonName") or otu.get("@label") or _property(otu, "originalLabel")
    number = abs(int(taxon.strip().removeprefix("ott") if isinstance(taxon, str) else taxon))
    known_form = node_id if re.fullmatch(r"(?:node|Tn)\d+", node_id) else None
    return "_".join(filter(None, (name, known_form, f"ott{number}")))
