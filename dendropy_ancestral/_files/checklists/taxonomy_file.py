"""Read a taxonomy of any format, told from its content."""

from __future__ import annotations

import os
from collections.abc import Collection
from typing import TYPE_CHECKING

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.compression import decompressed_head
from dendropy_ancestral._files.source import AnyPath, display_name, read_head
from dendropy_ancestral._files.tables.archives import (
    Member,
    Text,
    archive_bundle,
    file_member,
    folder_bundle,
    plain_name,
)
from dendropy_ancestral._files.tables.workbook import WORKBOOK_PARTS, XLS, is_workbook
from dendropy_ancestral._files.trees.tree_file import looks_like_trees, parse_trees
from dendropy_ancestral._flat.arrays import count_of
from dendropy_ancestral._flat.name_index import NameIndex
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._taxonomy.selection import (
    taxonomy_from_tree,
    with_root,
    with_used_only,
)
from dendropy_ancestral._taxonomy.taxa import Taxa

if TYPE_CHECKING:
    from dendropy_ancestral._files.checklists.column_spec import Columns
    from dendropy_ancestral._files.checklists.detection import Detector

PRUNE_FLAGS = (
    *("barren", "environmental", "hidden", "hybrid", "inconsistent", "major_rank_conflict"),
    *("major_rank_conflict_inherited", "merged", "not_otu", "viral", "was_container"),
)
USED_ONLY_FLAGS = ("extinct", "extinct_inherited")
#: Files that make sense only with those beside them.
_PARTS = ("nodes.dmp", "names.dmp", "meta.xml")
#: A larger tree is checked for repeats only when its names are numbered, which costs no more.
_SMALL_TREE = 100_000
_HEAD = 1 << 16


def load_taxa(
    path: AnyPath,
    *,
    root: str | None = None,
    used_only: bool = False,
    columns: Columns | None = None,
    prune_flags: Collection[str] = PRUNE_FLAGS,
    used_only_flags: Collection[str] = USED_ONLY_FLAGS,
) -> Taxa:
    """The taxonomy in a file, folder or archive. The options are those of `read_taxonomy`."""
    with limits.memory_guard(display_name(path)):
        reader = _Reader(_flags(prune_flags), _flags(used_only_flags), columns)
        taxonomy = reader.read(os.fsdecode(path))
    if columns and not taxonomy.reading:
        raise InputError(
            f"{display_name(path)} has no columns to choose ({taxonomy.form}); leave out "
            "--columns (columns=)"
        )
    if root is not None:
        taxonomy = with_root(taxonomy, root)
    return with_used_only(taxonomy) if used_only else taxonomy


def holds_taxonomy(path: AnyPath) -> bool:
    """Whether a file is a workbook or a download, or starts as a table of taxa. It never raises."""
    from dendropy_ancestral._files.checklists.tables import Table

    if plain_name(os.fsdecode(path)) in _PARTS:
        return True
    text = read_head(path, _HEAD)
    if not text:
        return _is_packed_taxonomy(path)
    if text.lstrip().startswith(("<", "{", "[")):
        return False
    try:
        whole_lines = text[: text.rfind("\n") + 1] or text
        return bool(
            _Reader([], [], None).detector().reader(Table("", [whole_lines + "\n"]), {}, "")
        )
    except InputError:
        return True  # as a faulty one


def _is_packed_taxonomy(path: AnyPath) -> bool:
    """Archives spell out the names of their files: tar at the start, and ZIP at the end."""
    from dendropy_ancestral._files.checklists.detection import MAIN_TABLES

    if not os.path.isfile(path):
        return False
    try:
        with open(path, "rb") as file:
            data = decompressed_head(file.read(_HEAD), _HEAD)
            file.seek(max(0, os.path.getsize(path) - _HEAD))
            names = (data + file.read()).decode("latin-1").lower()
    except (OSError, ValueError):
        return False
    parts = (*MAIN_TABLES, *WORKBOOK_PARTS, *_PARTS, ".dmp")
    return data.startswith(XLS) or any(part in names for part in parts)


def _flags(flags: Collection[str]) -> list[str]:
    return ",".join([flags] if isinstance(flags, str) else flags).lower().replace(",", " ").split()


class _Reader:
    def __init__(
        self, prune_flags: list[str], used_only_flags: list[str], columns: Columns | None
    ) -> None:
        self.columns = columns
        self.flags = prune_flags, used_only_flags

    def detector(self) -> Detector:
        """The readers of tables, which a tree file need not wait for."""
        from dendropy_ancestral._files.checklists.column_spec import parse_spec
        from dendropy_ancestral._files.checklists.detection import Detector
        from dendropy_ancestral._files.checklists.ott import OpenTreeReader

        return Detector(OpenTreeReader(*self.flags), parse_spec(self.columns))

    def read(self, path: str) -> Taxa:
        name = display_name(path)
        if path != "-" and os.path.isdir(path):
            found = self.detector().read_bundle(folder_bundle(path, 1), name)
            if isinstance(found, Member):
                return self._read_stored(found.name)
            return found.to_taxa()
        if plain_name(path) in _PARTS and os.path.isfile(path):
            return self.detector().read_part(path).to_taxa()
        return self._read_stored(path)

    def _read_stored(self, path: str) -> Taxa:
        file = file_member(path, display_name(path))
        with archive_bundle(file) as bundle:
            if is_workbook(file, bundle):
                return self.detector().read_workbook(file, bundle).to_taxa()
            if bundle is None:
                return self._read_text(file, path if os.path.isfile(path) else None)
            found = self.detector().read_bundle(bundle, file.name)
            if isinstance(found, Member):
                return self._read_text(found, None)
            return found.to_taxa()

    def _read_text(self, file: Member, path: str | None) -> Taxa:
        text = Text(file)
        if looks_like_trees(text.first):
            return _tree_taxonomy("".join(text), file.name)
        return self.detector().read_file(text, path).to_taxa()


def _tree_taxonomy(text: str, name: str) -> Taxa:
    trees = parse_trees(text, name)
    if len(trees) > 1:
        raise InputError(
            f"{name} holds {len(trees):,} trees, but a taxonomy is one tree; join them under one "
            "root, or check that this file is not the input trees"
        )
    taxonomy = taxonomy_from_tree(trees[0])
    tree = taxonomy.tree
    if len(tree) <= _SMALL_TREE and _may_repeat_a_name(tree):
        labels = list(filter(None, tree.labels))
        if len(set(labels)) < len(labels):
            Profile([tree])  # which reports the repeat
    return taxonomy


def _may_repeat_a_name(tree: FlatTree) -> bool:
    index = NameIndex(tree.packed_labels(), len(tree), False, set())
    return len(tree) - count_of(index.number_all(), -1) > index.first.size
