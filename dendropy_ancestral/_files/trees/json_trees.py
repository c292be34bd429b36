"""JSON from the Open Tree of Life: a study, or a reply of its web services."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.trees.document import Document, excerpt
from dendropy_ancestral._files.trees.newick import read_newick
from dendropy_ancestral._files.trees.nexson import study_trees
from dendropy_ancestral._files.trees.nodes import Node, tree_of
from dendropy_ancestral._flat.tree import FlatTree


def parse_json(text: str, name: str) -> list[FlatTree]:
    """The trees of a study or a reply, or of a list of them."""
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        problem = f"the JSON is broken ({error.msg}). Correct it, or download the file again."
        raise Document(text, name).error(error.pos, problem) from None
    except (RecursionError, ValueError):
        content = None
    replies = content if isinstance(content, list) and content else [content]
    limits.check_trees(len(replies), name)
    trees = []
    try:
        for number, reply in enumerate(replies, 1):
            trees += _trees(reply, f"{name}, item {number}" if len(replies) > 1 else name)
    except InputError:
        raise
    except (AttributeError, LookupError, TypeError, ValueError, OverflowError) as error:
        fault = f"{error} is missing" if type(error) is KeyError else "a value has the wrong type"
        raise InputError(f"{name} is not OpenTree's JSON: {fault}. Download it again.") from None
    return trees


def _trees(reply: Any, name: str) -> list[FlatTree]:
    reply = reply if isinstance(reply, dict) else {}
    if isinstance(reply.get("data"), dict):
        reply = reply["data"]
    for key, value in reply.items():
        if key in ("nexml", "nex:nexml") and isinstance(value, dict):
            return study_trees(value, name)
        if key in ("newick", "subtree") and isinstance(value, str):
            document = Document(value, f'{name}, within "{key}"')
            read_newick(document)
            if trees := document.finish():
                for tree in trees:
                    tree.source = tree.source.replace(document.name, name, 1)
                return trees
        if key == "arguson" and isinstance(value, dict):
            return [tree_of(_arguson(value)).changed(source=name)]
    raise InputError(f"{name} holds no tree: {_why_no_tree(reply)}")


def _why_no_tree(reply: dict[str, Any]) -> str:
    for key in ("message", "error", "description"):
        if isinstance(reply.get(key), str):
            return f"it seems to be a service's refusal, which says {excerpt(reply[key], 300)}."
    if any(isinstance(part, dict) and "nodeById" in part for part in (reply, *reply.values())):
        return (
            "it is one tree of an OpenTree study, without the names of its tips. "
            "Download the whole study, or the tree as Newick."
        )
    return (
        "it is JSON without the key 'nexml' of an OpenTree study, or the 'newick' or 'arguson' "
        "of a reply. Export the tree as Newick."
    )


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
