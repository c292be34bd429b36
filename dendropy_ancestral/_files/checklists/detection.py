"""Tell what kind of taxonomy a folder, an archive or a table is, and read it."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from dendropy_ancestral._base.errors import InputError, listed, warn
from dendropy_ancestral._files.checklists import ott, outlines
from dendropy_ancestral._files.checklists.classification import ClassificationReader
from dendropy_ancestral._files.checklists.coldp import name_usages
from dendropy_ancestral._files.checklists.column_spec import OPTION, ColumnSpec
from dendropy_ancestral._files.checklists.darwin import ChecklistReader
from dendropy_ancestral._files.checklists.headers import headed_body, other_bodies
from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.checklists.ncbi import read_taxdump
from dendropy_ancestral._files.checklists.roles import find_layout
from dendropy_ancestral._files.checklists.rows import Rows
from dendropy_ancestral._files.checklists.tables import Row, Table
from dendropy_ancestral._files.signatures import text_kind
from dendropy_ancestral._files.tables.archives import (
    Bundle,
    Member,
    Text,
    find_member,
    folder_bundle,
    plain_name,
)
from dendropy_ancestral._files.tables.workbook import sheets
from dendropy_ancestral._files.trees.document import excerpt

_FORMATS = (
    "A taxonomy is a tree, an Open Tree Taxonomy, an NCBI taxdump, lineages, Darwin Core, or a "
    "table whose header names ranks such as Order, Family, Genus and Species. If its headings are "
    f"others, say what they hold with {OPTION}, as in 'family=Group, name=Latin'."
)
#: The names that downloads give their table of taxa.
MAIN_TABLES = tuple(
    f"{stem}.{suffix}"
    for stem in ("taxonomy", "taxon", "taxa", "nameusage", "classification", "wcvp_names")
    for suffix in ("tsv", "txt", "csv")
)


class Detector:
    def __init__(self, open_tree: ott.OpenTreeReader, spec: ColumnSpec) -> None:
        self.open_tree = open_tree
        self.spec = spec

    def read_part(self, path: str) -> Rows:
        """The taxdump or Darwin Core archive that a file belongs to."""
        folder, file = os.path.split(path)
        bundle = folder_bundle(folder, 0)
        if plain_name(file) == "meta.xml":
            return self._read_archive(bundle, file)
        return _taxdump(bundle, file)

    def read_bundle(self, bundle: Bundle, name: str) -> Rows | Member:
        """The taxonomy in a folder or archive, or its only file, which may be anything."""
        if path := find_member(bundle, "nodes.dmp", "names.dmp"):
            return _taxdump(bundle, path)
        if path := find_member(bundle, "meta.xml"):
            return self._read_archive(bundle, path)
        if path := find_member(bundle, *MAIN_TABLES):
            table = _table(bundle[path])
            has_name_ids = table.header(lambda row: {"id", "nameid"} <= set(row.headings()))
            suffix = os.path.splitext(plain_name(path))[1]
            if has_name_ids and (names := _beside(bundle, path, "name" + suffix)):
                table = name_usages(names, table, _beside(bundle, path, "synonym" + suffix))
            return self._read_table(table, bundle, path)
        if len(bundle) == 1:
            return next(iter(bundle.values()))
        raise InputError(
            f"{name} holds no taxonomy: it has no taxonomy.tsv, nodes.dmp, meta.xml or Taxon.tsv, "
            f"but {listed(sorted(bundle)) or 'no files'}. Name the file that is the taxonomy."
        )

    def read_file(self, text: Text, path: str | None) -> Rows:
        """The table in a file. If that is a taxonomy.tsv, the files beside it belong to it."""
        folder, file = os.path.split(path or "")
        is_part = plain_name(file).startswith("taxonomy.")
        table = Table(text.file.name, text, size=text.file.size)
        return self._read_table(table, folder_bundle(folder, 0) if is_part else {})

    def read_workbook(self, file: Member, bundle: Bundle | None) -> Rows:
        tables = [Table(x.name, x.pieces, "\t", "", x.size) for x in sheets(file, bundle) if x.rows]
        readers = []
        for table in tables:
            with suppress(InputError):  # which the first sheet raises again, if no other serves
                readers += [(table, reader)] if (reader := self.reader(table, {}, "")) else []
        if not readers:
            return self._read_table(tables[0] if tables else Table(file.name, []), {})
        if len(readers) > 1:
            others = listed([table.name.removeprefix(f"{file.name}, ") for table, _ in readers[1:]])
            warn(f"{readers[0][0].name} is the taxonomy that was read, and not {others}")
        return readers[0][1]()

    def _read_archive(self, bundle: Bundle, path: str) -> Rows:
        from dendropy_ancestral._files.checklists.darwin_archive import core_of

        layout = find_layout(core_of(bundle, path), self.spec)
        if layout is None:
            raise InputError(
                f"{bundle[path].name} describes a table without the terms scientificName and "
                "parentNameUsageID or ranks; download a checklist, whose core is Taxon"
            )
        return _read(layout)

    def _read_table(self, table: Table, bundle: Bundle, path: str = "") -> Rows:
        reader = self.reader(table, bundle, path)
        if reader is None:
            first = table.text.strip().partition("\n")[0]
            kind = text_kind(table.text)
            cause = f"it seems to be {kind}" if kind else f"it starts with {excerpt(first)}"
            cause = cause if first else "it is empty"
            raise InputError(f"{table.name} holds no taxonomy: {cause}. {_FORMATS}")
        return reader()

    def reader(self, table: Table, bundle: Bundle, path: str) -> Callable[[], Rows] | None:
        """What reads a table, if it holds a taxonomy."""

        def read_open_tree(first: Row) -> Rows:
            others = [_beside(bundle, path, name) for name in ("synonyms.tsv", "forwards.tsv")]
            return self.open_tree.read(table, first, *others)

        if row := table.header(ott.is_header):
            return partial(read_open_tree, row)
        body = headed_body(table, self.spec)
        if body and (layout := find_layout(body, self.spec)):
            return partial(_read, layout)
        if not self.spec and (row := ott.first_row(table)):
            return partial(read_open_tree, row)
        if not self.spec and outlines.is_indented(table):
            return partial(outlines.read_indented, table)
        if text_kind(table.text) or re.match(r"\s*[<{]", table.text):
            return None
        layouts = (find_layout(body, self.spec) for body in other_bodies(table, self.spec))
        layout = next(filter(None, layouts), None)
        return partial(_read, layout) if layout else None


def _read(layout: Layout) -> Rows:
    return (ChecklistReader if "parent" in layout.roles else ClassificationReader)(layout).read()


def _table(member: Member) -> Table:
    return Table(member.name, Text(member), size=member.size)


def _beside(bundle: Bundle, path: str, name: str) -> Table | None:
    found = find_member(bundle, name, beside=path)
    return _table(bundle[found]) if found else None


def _taxdump(bundle: Bundle, path: str) -> Rows:
    nodes, names = _beside(bundle, path, "nodes.dmp"), _beside(bundle, path, "names.dmp")
    if nodes is None or names is None:
        raise InputError(
            f"{bundle[path].name} is only part of an NCBI taxdump: put "
            f"{'names' if nodes else 'nodes'}.dmp beside it, or give the whole archive"
        )
    return read_taxdump(nodes, names, _beside(bundle, path, "merged.dmp"))
