"""A flat tree's branch columns as the annotations of native nodes, and back."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from math import nan
from typing import Any, NamedTuple

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._flat.ages import without_former_ages
from dendropy_ancestral._flat.comments import comment_of, fields, remark_of, remarks, typed
from dendropy_ancestral._flat.label_forms import is_support
from dendropy_ancestral._flat.tree import FlatTree, StudyNode

_STUDY_FIELDS = ("study_node", "study_edge", "exemplar")


class NodeNotes(NamedTuple):
    values: dict[str, Any]
    remarks: list[str]


def node_notes(tree: FlatTree) -> Iterator[tuple[int, NodeNotes]]:
    """What there is to put on each node."""
    has_notes = tree.supports or tree.comments or tree.study or tree.ages
    for node in range(len(tree)) if has_notes else ():
        comment = tree.comments[node] if tree.comments else None
        age = tree.ages.annotations(node) if tree.ages else {}
        if comment and tree.ages:
            comment = without_former_ages(comment, bool(age))
        notes = NodeNotes(fields(comment), remarks(comment)) if comment else NodeNotes({}, [])
        notes.values.update(age)
        if tree.supports and (support := tree.supports[node]):
            notes.values["support"] = typed(support)
        if tree.study:
            unflagged, node_id, edge_id = tree.study[node]
            notes.values.update(study_node=node_id, study_edge=edge_id)
            if not unflagged:
                notes.values["exemplar"] = True
        if notes.values or notes.remarks:
            yield node, notes


def take_node_notes(tree: FlatTree, found: dict[int, NodeNotes]) -> None:
    """Fill a new flat tree's columns from what its nodes bear."""
    supports: list[str | None] = [None] * len(tree)
    comments: list[str | None] = [None] * len(tree)
    study = []
    for node, (values, texts) in found.items():
        if "study_node" in values:
            node_id, edge_id, exemplar = (values.pop(key, "") for key in _STUDY_FIELDS)
            study.append(StudyNode(exemplar is not True, str(node_id), str(edge_id)))
        if "support" in values and not tree.is_tip(node) and is_support(str(values["support"])):
            supports[node] = str(values.pop("support"))
        comments[node] = "".join(map(remark_of, texts)) + comment_of(values) or None
    tree.supports = supports if any(supports) else None
    tree.comments = comments if any(comments) else None
    tree.study = study if len(study) == len(tree) else None


def branch_lengths(tree: FlatTree, nodes: Sequence[Any]) -> array[float] | None:
    """Both libraries call a node's branch length `edge_length`."""
    given = [node.edge_length for node in nodes]
    if given.count(None) == len(given):
        return None
    lengths = array("d")
    for node, length in enumerate(given):
        try:
            lengths.append(nan if length is None else float(length))
        except (TypeError, ValueError):
            raise InputError(
                f"{tree.source}, {tree.place(node)}: the branch length {length!r} is not a number"
            ) from None
    return lengths
