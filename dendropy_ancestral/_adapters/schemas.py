"""The package's readers as DendroPy schemas."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any

from dendropy import dataio
from dendropy.dataio import ioservice

from dendropy_ancestral._adapters.dendropy_host import DendroPyHost
from dendropy_ancestral._adapters.file_trees import as_shown, native_of
from dendropy_ancestral._adapters.schema_keywords import SchemaKeywords
from dendropy_ancestral._base.collector import collector_paused
from dendropy_ancestral._base.errors import warn
from dendropy_ancestral._files.source import decode, read_text
from dendropy_ancestral._files.trees.tree_file import parse_trees, read_tree_file
from dendropy_ancestral._pipeline.loading import with_source_ids


def register_schemas() -> None:
    for schema in ("nexson", "phyloxml", "ancestral"):
        taken = dataio._IO_SERVICE_REGISTRY.get(schema)  # there is no public way to ask
        if taken is None:
            dataio.register_service(schema, reader=_Reader, tree_yielder=_Yielder)
        elif taken.reader is not _Reader:
            warn(f"DendroPy's schema {schema!r} is taken and left alone; use read_trees()")


def _read_stream(stream: Any, host: DendroPyHost, keywords: SchemaKeywords) -> list[Any]:
    """DendroPy opens a path as text, so a file that is still unread is read again as bytes."""
    host.tips_bear_taxa = not keywords.suppress_leaf_node_taxa
    name = getattr(stream, "name", None)
    is_path = isinstance(name, str | os.PathLike) and os.path.isfile(name)
    with collector_paused():
        if name and is_path and _is_at_start(stream):
            trees = read_tree_file(name)
            text = read_text(name) if keywords.preserve_underscores else ""
        else:
            name, data = str(name or "data"), stream.read()
            text = decode(data if isinstance(data, bytes) else data.encode(), name)
            trees = parse_trees(text, name)
        trees = keywords.as_read(with_source_ids(trees, name), host.namespace)
        shown = keywords.as_shown(as_shown(trees, keywords.internal_labels), text)
        pairs = zip(shown, trees, strict=True)
        made = [native_of(*pair, host, keywords.internal_labels) for pair in pairs]
    for _, nodes in made:
        keywords.finish(nodes, host)
    return [native for native, _ in made]


def _is_at_start(stream: Any) -> bool:
    try:
        return bool(stream.tell() == 0)
    except OSError:
        return False


class _Reader(ioservice.DataReader):
    def __init__(self, **keywords: Any) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.keywords = SchemaKeywords.checked(keywords)

    def _read(self, stream: Any, *_: Any, **factories: Any) -> Any:
        namespace = factories["taxon_namespace_factory"](label=None)
        tree_lists = []
        if (new_tree_list := factories.get("tree_list_factory")) is not None:
            tree_list = new_tree_list(label=None, taxon_namespace=namespace)
            tree_type = tree_list.tree_type or tree_list.DEFAULT_TREE_TYPE
            host = DendroPyHost(namespace, tree_type)
            tree_list.extend(_read_stream(stream, host, self.keywords))
            tree_lists.append(tree_list)
        return self.Product(taxon_namespaces=[namespace], tree_lists=tree_lists, char_matrices=None)


class _Yielder(ioservice.TreeDataYielder):
    def __init__(self, files: Any, taxon_namespace: Any, tree_type: Any, **keywords: Any) -> None:
        super().__init__(files, taxon_namespace, tree_type)  # type: ignore[no-untyped-call]
        self.keywords = SchemaKeywords.checked(keywords)
        self.host = DendroPyHost(taxon_namespace, tree_type)

    def _yield_items_from_stream(self, stream: Any) -> Iterator[Any]:
        yield from _read_stream(stream, self.host, self.keywords)
