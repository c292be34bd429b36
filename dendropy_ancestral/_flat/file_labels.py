"""Labels that are neither names nor supports, such as ``Node7``, kept in the nodes' comments."""

from dendropy_ancestral._flat.comments import comment_of, fields, with_fields
from dendropy_ancestral._flat.names import shown
from dendropy_ancestral._flat.tree import FlatTree

FIELD = "file_label"


def noting_file_labels(read: FlatTree, written: FlatTree) -> FlatTree:
    """A tree whose labels have been read, with a note of each that it had and no longer shows."""
    if len(read) != len(written) or read.labels == written.labels:
        return read
    comments = list(read.comments or [None] * len(read))
    for node, (label, given) in enumerate(zip(read.labels, written.labels, strict=True)):
        support = read.supports and read.supports[node]
        lost = (given or "").strip().removesuffix(support or "").rstrip("/") and given
        if lost and given != label and (label is None or shown(lost) == label):
            note = lost.removesuffix(f"/{support}")
            comments[node] = (comments[node] or "") + comment_of({FIELD: note})
    return read.changed(comments=comments) if any(comments) else read


def file_labels(tree: FlatTree) -> dict[int, str]:
    """The noted labels that still fit their nodes. No clade's label ever goes to a tip."""
    found = {}
    for node, comment in enumerate(tree.comments or ()):
        if comment and FIELD in comment and (note := fields(comment).get(FIELD)) is not None:
            label = tree.labels[node]
            if not tree.is_tip(node) if label is None else shown(str(note)) == label:
                found[node] = str(note)
    return found


def with_file_labels(tree: FlatTree) -> FlatTree:
    """The tree as its file had it, to be written again."""
    if not tree.comments or FIELD not in "".join(filter(None, tree.comments)):
        return tree
    labels, supports = list(tree.labels), tree.supports and list(tree.supports)
    for node, label in file_labels(tree).items():
        if supports and supports[node] and labels[node] is None:
            label, supports[node] = f"{label}/{supports[node]}", None
        labels[node] = label
    comments = [with_fields(c, {FIELD: None}) if c and FIELD in c else c for c in tree.comments]
    return tree.changed(labels=labels, supports=supports, comments=comments)


def with_supports_as_labels(tree: FlatTree) -> FlatTree:
    """Each support becomes its node's label, unless the node has a name."""
    if not tree.supports:
        return tree
    pairs = list(zip(tree.labels, tree.supports, strict=True))
    labels = [label or support for label, support in pairs]
    return tree.changed(labels=labels, supports=[label and support for label, support in pairs])
