"""Read a taxonomy of any format, told from its content."""

import os
from collections.abc import Collection, Mapping, Sequence

from dendropy_ancestral._base.errors import InputError, listed
from dendropy_ancestral._files import limits
from dendropy_ancestral._files.compression import decompressed_head
from dendropy_ancestral._files.source import AnyPath, display_name, read_head
from dendropy_ancestral._files.tables import archives
from dendropy_ancestral._files.tables.archives import Bundle, find_member, plain_name
from dendropy_ancestral._files.tables.table import TextTable
from dendropy_ancestral._files.tables.workbook import WORKBOOK_PARTS, XLS, is_workbook, sheets
from dendropy_ancestral._files.trees.tree_file import looks_like_trees, parse_trees
from dendropy_ancestral._flat.arrays import count_of
from dendropy_ancestral._flat.name_index import NameIndex
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._taxonomy.taxa import Taxa, taxonomy_from_tree

#: From a role to a column's heading or number, or to several of them.
Columns = str | Mapping[str, str | int | Sequence[str | int] | None]

PRUNE_FLAGS = (
    *("barren", "environmental", "hidden", "hybrid", "inconsistent", "major_rank_conflict"),
    *("major_rank_conflict_inherited", "merged", "not_otu", "viral", "was_container"),
)
USED_ONLY_FLAGS = ("extinct", "extinct_inherited")
#: Files that make sense only with those beside them.
_PARTS = ("nodes.dmp", "names.dmp", "meta.xml")
#: The names that downloads give their table of taxa.
_STEMS = ("taxonomy", "taxon", "taxa", "nameusage", "classification", "wcvp_names")
_MAIN_TABLES = ("taxonomic_units", *(x + end for x in _STEMS for end in (".tsv", ".txt", ".csv")))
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
        taxonomy = _read(os.fsdecode(path), columns, (prune_flags, used_only_flags))
    if columns and not taxonomy.reading:
        raise InputError(
            f"{display_name(path)} has no columns to choose ({taxonomy.form}); leave out "
            "--columns (columns=)"
        )
    if root is not None:
        from dendropy_ancestral._taxonomy.lookup import with_root

        taxonomy = with_root(taxonomy, root)
    return taxonomy.changed(used_only=True) if used_only else taxonomy


def holds_taxonomy(path: AnyPath) -> bool:
    """Whether a file is a workbook or a download, or starts as a table of taxa. It never raises."""
    from dendropy_ancestral._files.checklists import column_spec, detection

    text = read_head(path, _HEAD)
    is_binary = not text and os.path.isfile(path)
    if plain_name(os.fsdecode(path)) in _PARTS or (is_binary and _is_packed_taxonomy(path)):
        return True
    table = TextTable("", [(text[: text.rfind("\n") + 1] or text) + "\n"])
    is_markup, spec = text.lstrip().startswith(("<", "{", "[")), column_spec.ColumnSpec()
    try:
        return not is_markup and bool(detection.reader_of(table, {}, spec, ("", "")))
    except InputError:
        return True  # as a faulty one


def _is_packed_taxonomy(path: AnyPath) -> bool:
    """Archives spell out the names of their files: tar at the start, and ZIP at the end."""
    try:
        with open(path, "rb") as file:
            data = decompressed_head(file.read(_HEAD), _HEAD)
            file.seek(max(0, os.path.getsize(path) - _HEAD))
            names = (data + file.read()).decode("latin-1").lower()
    except (OSError, ValueError):
        return False
    parts = (*_MAIN_TABLES, *WORKBOOK_PARTS, *_PARTS, ".dmp")
    return data.startswith(XLS) or any(part in names for part in parts)


def _read(path: str, columns: object, flags: tuple[Collection[str], Collection[str]]) -> Taxa:
    if path != "-" and os.path.isdir(path):
        bundle = archives.folder_bundle(path, 1)
        path = bundle[_main_file(bundle, path)].name
    kind, beside = plain_name(path), {}
    if os.path.isfile(path) and (kind in _PARTS + _MAIN_TABLES or kind.startswith("taxonomy.")):
        beside = archives.folder_bundle(os.path.dirname(path), kind == "meta.xml")
    file = beside.get(os.path.basename(path)) if kind in _PARTS else None
    file = file or archives.file_member(path, display_name(path))
    with archives.archive_bundle(file) as archive:
        is_book = is_workbook(file, archive)
        if archive is not None and not is_book:
            main = _main_file(archive, file.name)
            folder = main[: main.rfind("/") + 1]
            beside = {x.removeprefix(folder): archive[x] for x in archive if x.startswith(folder)}
            file, kind = archive[main], plain_name(main)
        is_part = kind in _PARTS and beside
        if not (is_book or is_part) and looks_like_trees(next(iter(file), "")):
            return _tree_taxonomy("".join(file), file.name)
        # A tree need not wait for these imports.
        from dendropy_ancestral._files.checklists import column_spec, detection, dumps

        spec = column_spec.parse_spec(columns)
        if is_part and kind == "meta.xml":
            return dumps.read_darwin_core(file, beside, spec)
        if is_part:
            return dumps.read_taxdump(file, beside)
        tables = sheets(file, archive) if is_book else [file.table()]
        return detection.read_tables(tables or [TextTable(file.name, [])], beside, spec, flags)


def _main_file(bundle: Bundle, name: str) -> str:
    """The path of the taxonomy in a folder or archive, or of its only file."""
    for names in (_PARTS[:2], _PARTS, _MAIN_TABLES):
        if path := find_member(bundle, *names):
            return path
    if len(bundle) != 1:
        raise InputError(
            f"{name} holds no taxonomy: it has no taxonomy.tsv, nodes.dmp, meta.xml or Taxon.tsv, "
            f"but {listed(sorted(bundle)) or 'no files'}. Name the file that is the taxonomy."
        )
    return next(iter(bundle))


def _tree_taxonomy(text: str, name: str) -> Taxa:
    trees = parse_trees(text, name)
    if len(trees) > 1:
        raise InputError(
            f"{name} holds {len(trees):,} trees, but a taxonomy is one tree; join them under one "
            "root, or check that this file is not the input trees"
        )
    taxonomy = taxonomy_from_tree(trees[0])
    if len(tree := taxonomy.tree) <= _SMALL_TREE:
        index = NameIndex(tree.packed_labels(), len(tree), False, set())
        if len(tree) - count_of(index.number_all(), -1) > index.first.size:
            labels = list(filter(None, tree.labels))
            if len(set(labels)) < len(labels):
                Profile([tree])  # which reports the repeat
    return taxonomy
