"""Tell what kind of taxonomy a table holds, and read it."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial

from dendropy_ancestral._base.errors import InputError, listed, warn
from dendropy_ancestral._files.checklists import dumps, headers, outlines
from dendropy_ancestral._files.checklists.checklist import ChecklistReader
from dendropy_ancestral._files.checklists.column_spec import OPTION, Columns, parse_spec
from dendropy_ancestral._files.checklists.roles import assign_roles
from dendropy_ancestral._files.signatures import text_kind
from dendropy_ancestral._files.tables.archives import Bundle, Member, find_member, plain_name
from dendropy_ancestral._files.tables.table import TextTable
from dendropy_ancestral._taxonomy.taxa import INCERTAE_SEDIS, ONLY_IF_USED, SUPPRESSED, Taxa

_FORMATS = (
    "A taxonomy is a tree, an Open Tree Taxonomy, an NCBI taxdump, lineages, Darwin Core, or a "
    "table whose header names ranks such as Order, Family, Genus and Species. If its headings are "
    f"others, say what they hold with {OPTION}, as in 'family=Group, name=Latin'."
)
_INCERTAE_SEDIS = "incertae_sedis major_rank_conflict unplaced unclassified environmental"


class Detector:
    def __init__(
        self, columns: Columns | None, pruned: Collection[str] = (), used_only: Collection[str] = ()
    ) -> None:
        self.spec = parse_spec(columns)
        words = {SUPPRESSED: pruned, ONLY_IF_USED: used_only, INCERTAE_SEDIS: _INCERTAE_SEDIS}
        texts = {bit: x if isinstance(x, str) else " ".join(x) for bit, x in words.items()}
        self.flags = {bit: set(re.findall(r"[^\s,]+", x.lower())) for bit, x in texts.items()}

    def read_parts(self, file: Member, beside: Bundle) -> Taxa:
        """The taxdump or Darwin Core archive that a file belongs to."""
        if plain_name(file.name) != "meta.xml":
            nodes = dumps.table_in(beside, "nodes.dmp")
            if not nodes or not find_member(beside, "names.dmp"):
                raise InputError(
                    f"{file.name} is only part of an NCBI taxdump: put "
                    f"{'names' if nodes else 'nodes'}.dmp beside it, or give the whole archive"
                )
            return dumps.read_dump(dumps.NCBI, nodes, beside, {})
        from dendropy_ancestral._files.checklists.darwin_archive import core_of

        layout = core_of(file, beside)
        if not assign_roles(layout, self.spec):
            raise InputError(
                f"{file.name} describes a table without the terms scientificName and "
                "parentNameUsageID or ranks; download a checklist, whose core is Taxon"
            )
        return ChecklistReader(layout).read()

    def read_tables(self, tables: list[TextTable], beside: Bundle) -> Taxa:
        """The first of a workbook's sheets that holds a taxonomy, or the one table of a file."""
        tables = [table for table in tables if table.rows] or tables
        readers: dict[str, Callable[[], Taxa]] = {}
        for table in tables:
            with suppress(InputError):  # which the first sheet raises again, if no other serves
                readers |= {table.name: reader} if (reader := self.reader(table, beside)) else {}
        if not readers:
            self.reader(tables[0], beside)
            first, kind = tables[0].text.strip().partition("\n")[0], text_kind(tables[0].text)
            cause = f"it seems to be {kind}" if kind else f'it starts with "{first:.40}"'
            cause = cause if first else "it is empty"
            raise InputError(f"{tables[0].name} holds no taxonomy: {cause}. {_FORMATS}")
        name, *others = readers
        if others := [other.rpartition(", ")[2] for other in others]:
            warn(f"{name} is the taxonomy that was read, and not {listed(others)}; put yours first")
        return readers[name]()

    def reader(self, table: TextTable, beside: Bundle) -> Callable[[], Taxa] | None:
        """What reads a table, if it holds a taxonomy."""
        spec, table = self.spec, headers.with_titles_parted(dumps.joined_names(table, beside))
        open_tree = partial(dumps.read_dump, dumps.OPEN_TREE, table, beside, self.flags)
        if dumps.is_open_tree(table, may_lack_header=False):
            return open_tree
        if not spec and outlines.is_kraken_report(table):
            return partial(outlines.read_indented, table)
        layout = headers.headed(table, spec)
        if layout and assign_roles(layout, spec):
            return ChecklistReader(layout).read
        if not spec and dumps.is_open_tree(table, may_lack_header=True):
            return open_tree
        if not spec and outlines.is_indented(table):
            return partial(outlines.read_indented, table)
        if text_kind(table.text) or re.match(r"\s*[<{]", table.text):
            return None
        layouts = (layout for layout in headers.unheaded(table, spec) if assign_roles(layout, spec))
        return next((ChecklistReader(layout).read for layout in layouts), None)
