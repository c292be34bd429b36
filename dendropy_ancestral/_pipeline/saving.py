"""The last step: outputs that destroy no input, under names that do not mislead."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Iterator

from dendropy_ancestral._base.errors import InputError, warn
from dendropy_ancestral._files.output import COMPRESSED_SUFFIXES, Content, write_text
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.trees.tree_file import holds_trees
from dendropy_ancestral._files.trees.writing import tree_texts
from dendropy_ancestral._flat.tree import FlatTree

#: What the package writes, by the names that messages give.
FORMATS = {
    "newick": "Newick",
    "nexus": "NEXUS",
    "html": "HTML",
    "json": "JSON",
    "tsv": "TSV",
    "markdown": "Markdown",
    **dict.fromkeys(("pdf", "svg", "png"), "a picture"),
}
_TREE_FORMATS = ("newick", "nexus")
_SUFFIXES = {
    "Newick": ".nwk .newick .nw .nhx",
    "NEXUS": ".nex .nexus .nxs",
    "a tree": ".tre .tree .trees .treefile .contree .tr .phy",
    "NeXML": ".nexml",
    "PhyloXML": ".phyloxml",
    "NexSON": ".nexson",
    "XML": ".xml",
    "JSON": ".json",
    "HTML": ".html .htm",
    "TSV": ".tsv .tab",
    "Markdown": ".md .markdown",
    "CSV": ".csv",
    "a workbook": ".xlsx .xls .ods",
    "a picture": ".pdf .png .svg .jpg .jpeg .eps",
    "an archive": ".zip .tar .tgz .zst .7z",
}


def trees_text(
    trees: Iterable[FlatTree],
    schema: str,
    suppress_unifurcations: bool,
    plain: bool,
    for_r: bool = False,
) -> Iterator[str]:
    """The text of a tree file, in pieces. A stream of trees is written as it comes."""
    written = (_as_written(tree, suppress_unifurcations) for tree in trees)
    return tree_texts(list(written) if isinstance(trees, list) else written, schema, plain, for_r)


def _as_written(tree: FlatTree, suppress_unifurcations: bool) -> FlatTree:
    if tree.comments:
        from dendropy_ancestral._flat.file_labels import with_file_labels

        tree = with_file_labels(tree)
    if suppress_unifurcations:
        from dendropy_ancestral._flat.unifurcations import without_unifurcations

        tree = without_unifurcations(tree)
    return tree


def save(path: AnyPath, form: str, text: Content, inputs: Collection[AnyPath] = ()) -> None:
    check_output(path, form, inputs)
    warn_of_suffix(path, form)
    write_text(path, text)


def check_output(path: AnyPath, form: str, inputs: Collection[AnyPath]) -> None:
    """Refuse to replace an input, or trees or a taxonomy with something else."""
    check_not_read(path, inputs)
    name = os.fsdecode(path)
    if not _is_file(name) or name.startswith(("/dev/", "/proc/")) or not os.path.getsize(name):
        return
    if holds_trees(name):
        held = None if form in _TREE_FORMATS else "trees"
    else:
        from dendropy_ancestral._files.checklists.taxonomy_file import holds_taxonomy
        from dendropy_ancestral._files.records import holds_records

        held = "a taxonomy" if not holds_records(name) and holds_taxonomy(name) else None
    if held:
        raise InputError(
            f"cannot write {FORMATS[form]} to {name}: it holds {held}, which would be lost; "
            "check that the output's own name was not left out, or delete the file first"
        )


def check_not_read(path: AnyPath, inputs: Collection[AnyPath]) -> None:
    name = os.fsdecode(path)
    if _is_file(name) and _identity(name) in map(_identity, inputs):
        raise InputError(f"cannot write {name}: it is also an input; choose another name")


def _identity(path: AnyPath) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino


def _is_file(name: str) -> bool:
    return name != "-" and os.path.isfile(name)


def warn_of_suffix(path: AnyPath, form: str) -> None:
    name = os.fsdecode(path)
    stem, suffix = os.path.splitext(name.lower())
    if suffix in COMPRESSED_SUFFIXES:
        suffix = os.path.splitext(stem)[1]
    named = next((kind for kind, suffixes in _SUFFIXES.items() if suffix in suffixes.split()), None)
    if named and named != FORMATS[form] and not (named == "a tree" and form in _TREE_FORMATS):
        fitting = _SUFFIXES[FORMATS[form]].split()[0]
        warn(
            f"{name} is written as {FORMATS[form]}, though {suffix} stands for {named}; "
            f"end its name with {fitting} instead"
        )
