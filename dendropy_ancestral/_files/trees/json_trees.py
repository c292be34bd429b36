"""JSON from the Open Tree of Life: a study in NexSON, or a reply of its web services.

A study is cleaned as OpenTree's synthesis does it: only the ingroup is kept, with one tip for each
mapped taxon. Forwarded, unknown, pruned and nested tips are left to the matching of names.
"""

from __future__ import annotations

import json
import os
import re
from collections import Counter
from collections.abc import Iterator
from itertools import dropwhile, takewhile
from math import nan
from typing import Any

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._files.trees.newick import read_newick
from dendropy_ancestral._files.trees.newick_extras import NO_LENGTH, truth
from dendropy_ancestral._files.trees.nodes import Node, depths_in_preorder, tree_of
from dendropy_ancestral._flat.comments import comment_of
from dendropy_ancestral._flat.names import ott_id_start
from dendropy_ancestral._flat.tree import FlatTree, StudyNode
from dendropy_ancestral._matching.cleaning import spare_tips, without_tips

Json = dict[str, Any]

_CAUSES = ("outside the ingroup", "not mapped to a taxon", "repeating another tip's taxon")
_SUPPORTS = ("bootstrapValues", "posteriorSupport", "otherSupport")
_MALFORMED = (AttributeError, LookupError, TypeError, ValueError, OverflowError, RecursionError)
_AGES = ("age", "ageMin", "ageMax")


def parse_json(text: str, name: str) -> list[FlatTree]:
    """The trees of a study or a reply, or of a list of them."""
    try:
        content, trees = json.loads(text), []
        replies = content if isinstance(content, list) and content else [content]
        limits.check_trees(len(replies), name)
        for number, reply in enumerate(replies, 1):
            trees += _trees(reply, f"{name}, item {number}" if len(replies) > 1 else name)
    except json.JSONDecodeError as error:
        problem = f"the JSON is broken ({error.msg}). Correct it, or download the file again."
        raise Document(text, name).error(error.pos, problem) from None
    except InputError:
        raise
    except _MALFORMED as error:
        fault = f"{error} is missing" if type(error) is KeyError else "a value has the wrong type"
        raise InputError(f"{name} is not OpenTree's JSON: {fault}. Download it again.") from None
    return trees


def _trees(reply: Any, name: str) -> list[FlatTree]:
    reply = reply if isinstance(reply, dict) else {}
    if isinstance(reply.get("data"), dict):
        reply = reply["data"]
    for key, value in reply.items():
        if key in ("nexml", "nex:nexml") and isinstance(value, dict):
            return _study_trees(value, name)
        if key in ("newick", "subtree") and isinstance(value, str):
            document = Document(value, f'{name}, within "{key}"')
            read_newick(document)
            if trees := document.finish():
                return [x.changed(source=x.source.replace(document.name, name, 1)) for x in trees]
        if key == "arguson" and isinstance(value, dict):
            return [tree_of(_arguson(value)).changed(source=name)]
    said = [x for x in map(reply.get, ("message", "error", "description")) if isinstance(x, str)]
    if said:
        why = f"it seems to be a service's refusal, which says {excerpt(said[0], 300)}."
    elif any(isinstance(part, dict) and "nodeById" in part for part in (reply, *reply.values())):
        cure = "Download the whole study, or the tree as Newick."
        why = f"it is one tree of an OpenTree study, without the names of its tips. {cure}"
    else:
        keys = "'nexml' of an OpenTree study, or the 'newick' or 'arguson' of a reply"
        why = f"it is JSON without the key {keys}. Export the tree as Newick."
    raise InputError(f"{name} holds no tree: {why}")


def _arguson(root: dict[str, Any]) -> Iterator[Node]:
    """The nested nodes that OpenTree's browser draws, labelled as its Newick is."""
    pending = [(root, 0)]
    while pending:
        node, depth = pending.pop()
        taxon, children = node.get("taxon"), node.get("children") or []
        pending += [(child, depth + 1) for child in reversed(children)]
        label = taxon and f"{taxon['name']} ott{int(taxon['ott_id'])}"
        label = label or (None if children else str(node["node_id"]))
        yield Node(depth, label, f"node {node.get('node_id')!r}")


def _study_trees(nexml: Json, name: str) -> list[FlatTree]:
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
        problem = "no tip is mapped to an OpenTree taxon (^ot:ottId), so no tree is left."
        cure = "Map them in OpenTree's curator, or export the tree as Newick with its own labels."
        raise InputError(f"{name}: {problem} {cure}")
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
    if chosen and chosen[1] not in entries:
        cure = f"After the @, name one of {listed(list(entries), 10)}"
        raise InputError(f"{name}: the study has no tree {chosen[1]!r}. {cure}.")
    return {chosen[1]: entries[chosen[1]]} if chosen else entries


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
    nodes, edges = _by_id(entry, "node"), _edges(entry)
    clades, above = {edge[0] for edge in edges}, {target: edge for _, target, edge in edges}
    # The trees that OpenTree cleans are mirrored.
    depths = depths_in_preorder(nodes, edges, lambda _, why: InputError(f"{source}: {why}"), True)
    if not depths:
        raise InputError(f"{source}: the tree has no nodes. Download the study again.")
    top = _property(entry, "inGroupClade") or next(iter(depths))
    if top not in nodes:
        raise InputError(f"{source}: the ingroup {top!r} is not a node of the tree; set it again.")
    onwards = dropwhile(lambda key: key != top, depths)
    ingroup = takewhile(lambda key: key == top or depths[key] > depths[top], onwards)
    # Supports stand on edges or, as the study says, in place of labels or lengths.
    in_labels, in_lengths = (
        str(_property(entry, mode)).removeprefix("ot:") in _SUPPORTS
        for mode in ("nodeLabelMode", "branchLengthMode")
    )
    rows, study, taxon_of, unmapped = [], [], {}, set()
    for number, key in enumerate(ingroup):
        node, edge, depth, label = nodes[key], above.get(key, {}), depths[key], None
        values = [_property(owner, kind) for kind in _SUPPORTS for owner in (edge, node)]
        if key in clades:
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
    outside = len(nodes) - len(clades) - len(taxon_of) - len(unmapped)
    left_out += dict(zip(_CAUSES, (outside, len(unmapped), len(spare)), strict=True))
    tree = tree_of(rows, None if unrooted is None else not unrooted)
    return without_tips(tree.changed(source=source, study=study), unmapped.union(spare))


def _label(node: Json, node_id: str, otus: dict[str, Json], source: str) -> str | None:
    """A tip's label as OpenTree's cleaned trees have it: ``Mus musculus_node7_ott542509``."""
    otu = otus.get(node["@otu"]) if "@otu" in node else {}
    if otu is None:
        raise InputError(f"{source}, node {node_id!r}: OTU {node['@otu']!r} is not in the study.")
    if (taxon := _property(otu, "ottId")) in (None, ""):
        return None
    name = _property(otu, "ottTaxonName") or otu.get("@label") or _property(otu, "originalLabel")
    number = abs(int(taxon.strip().removeprefix("ott") if isinstance(taxon, str) else taxon))
    known_form = node_id if re.fullmatch(r"(?:node|Tn)\d+", node_id) else None
    return "_".join(filter(None, (name, known_form, f"ott{number}")))
