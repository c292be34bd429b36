"""What is known of a whole tree and has no place in either library's `Tree`.

It is kept in the plain dict ``tree.file_notes``, which copies and pickles with the tree.
"""

from __future__ import annotations

from typing import Any

from dendropy_ancestral._flat.tree import FlatTree


def notes_of(native: Any) -> dict[str, Any]:
    """A tree that this package did not make has none."""
    return getattr(native, "file_notes", None) or {}


def leave_notes(native: Any, tree: FlatTree, is_result: bool) -> None:
    """A result is rooted, though it is written with no mark."""
    mark = "marked" if tree.rooted or tree.unrooted else "implied" if is_result else "unmarked"
    native.file_notes = {"rooting": mark, "underscores": tree.underscores}
    if not is_result:
        native.file_notes.update(
            label=tree.title,
            source=tree.source,
            source_id=tree.source_id,
            has_node_ids=bool(tree.study or tree.comments),
        )


def inherit_notes(native: Any, original: Any) -> None:
    """A tree that is made from another goes by the same file."""
    native.file_notes = {**notes_of(original), **native.file_notes}


def heed_notes(native: Any, tree: FlatTree) -> None:
    """Complete the flat form of a tree. It goes by its file until the user gives it a new label."""
    notes = notes_of(native)
    tree.underscores = notes.get("underscores", tree.underscores)
    tree.rooted = tree.rooted and notes.get("rooting") != "unmarked"
    if "source" in notes and tree.title == notes.get("label"):
        tree.source, tree.source_id = notes["source"], notes["source_id"]
