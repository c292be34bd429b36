"""Native trees from files, and to them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, overload

from dendropy_ancestral._adapters import arguments
from dendropy_ancestral._adapters.file_notes import notes_of
from dendropy_ancestral._adapters.libraries import host_named, is_tree
from dendropy_ancestral._api.hints import AnyTree, Library, Path, Schema, Trees
from dendropy_ancestral._base.collector import collector_paused
from dendropy_ancestral._base.errors import InputError, NotATreeError
from dendropy_ancestral._base.reads import noting_reads
from dendropy_ancestral._files.trees.writing import schema_for
from dendropy_ancestral._flat.labels import InternalLabels
from dendropy_ancestral._pipeline.loading import load_trees
from dendropy_ancestral._pipeline.saving import save, trees_text

if TYPE_CHECKING:
    import dendropy
    import treeswift


@overload
def read_trees(
    *paths: Path, library: Literal["dendropy"] = ..., internal_labels: InternalLabels = ...
) -> dendropy.TreeList: ...
@overload
def read_trees(
    *paths: Path, library: Literal["treeswift"], internal_labels: InternalLabels = ...
) -> list[treeswift.Tree]: ...
def read_trees(
    *paths: Path, library: Library = "dendropy", internal_labels: InternalLabels = "auto"
) -> Any:
    """Read all the trees of some files, of any depth and degree.

    The format, the compression and the encoding are told from the content.

    Parameters
    ----------
    *paths : str or path-like
        Files in Newick, NEXUS, NeXML, PhyloXML or NexSON. ``"-"`` is standard input.
    library : {"dendropy", "treeswift"}, default "dendropy"
        Whose trees to make.
    internal_labels : {"auto", "taxa", "ignore"}, default "auto"
        Which internal labels are taxa. The others label no node.

    Returns
    -------
    dendropy.TreeList or list of treeswift.Tree
        The trees in order, with their branch lengths. Each is labelled with its own name or
        its file's, and is rooted unless the file says that it is not. A branch's ``support``
        and the keys of its comment are annotations of the node below it.

    Raises
    ------
    InputError
        If a file cannot be read, or holds no tree or a faulty one.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "cats.treefile")
    ...     _ = path.write_text("((Panthera_leo,Felis_catus)95/100,Canis_lupus)Carnivora;")
    ...     (tree,) = read_trees(path)
    >>> tree.label, [node.label for node in tree.internal_nodes()]
    ('cats', ['Carnivora', None])
    >>> tree.internal_nodes()[1].annotations.get_value("support")
    '95/100'
    """
    for path in paths:
        if not arguments.is_path(path):
            cure = "; unpack a list with *" if isinstance(path, Iterable) else ""
            raise NotATreeError(
                f"trees are read from paths, not from a {type(path).__name__}{cure}"
            )
    if not paths:
        raise InputError("there are no files to read; give at least one path")
    from dendropy_ancestral._adapters.file_trees import as_shown, native_of

    host = host_named(library)
    with collector_paused(), noting_reads() as files:
        trees = load_trees(paths)
        pairs = zip(as_shown(trees, internal_labels), trees, strict=True)
        natives = [native_of(*pair, host, internal_labels)[0] for pair in pairs]
    by_name = {file.name: file for file in files.values()}
    for native, tree in zip(natives, trees, strict=True):
        if file := by_name.get(tree.source.partition(", tree ")[0]):
            notes_of(native)["file"] = tuple(file)
    return host.collect(natives)


def write_tree(
    tree: Trees[AnyTree],
    path: Path,
    *,
    schema: Schema | None = None,
    suppress_unifurcations: bool = False,
    plain: bool = False,
) -> None:
    """Write trees of any depth, with their rooting marks, lengths, supports and annotations.

    An existing file is replaced only when the new one is complete.

    Parameters
    ----------
    tree : tree, TreeList, or iterable of trees
        They are not changed.
    path : str or path-like
        A name that ends in ``.gz``, ``.bz2`` or ``.xz`` is compressed. ``"-"`` is standard output.
    schema : {"newick", "nexus"}, optional
        By default, NEXUS for ``.nex``, ``.nexus`` and ``.nxs``, and Newick otherwise.
    suppress_unifurcations : bool, default False
        Leave out the nodes that have one child, and so their names. Many viewers refuse them.
    plain : bool, default False
        Write no comments and no rooting mark, for programs that refuse them.

    Examples
    --------
    >>> import dendropy
    >>> tree = dendropy.Tree.get(schema="newick", data="((Homo_sapiens)Homo,Pan)Hominini;")
    >>> write_tree(tree, "-", suppress_unifurcations=True)
    ('Homo sapiens',Pan)Hominini;
    """
    arguments.check_path(path, "a tree is written to")
    items = arguments.items_of(tree, "the tree")
    with collector_paused():
        if is_tree(tree):
            flat = [arguments.flat_tree(tree, "the tree", whole=True)]
        else:
            flat = arguments.flat_trees(items, whole=True)
        for one, item in zip(flat, items, strict=True):
            one.rooted = one.rooted and notes_of(item.tree).get("rooting") != "implied"
            one.title = one.title or (None if item.key is None else str(item.key))
        form = schema or schema_for(path)
        save(path, form, trees_text(flat, form, suppress_unifurcations, plain))
