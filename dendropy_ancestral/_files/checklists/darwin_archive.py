"""The core table of a Darwin Core archive, as its meta.xml describes it."""

from __future__ import annotations

import posixpath
import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.body import Body
from dendropy_ancestral._files.checklists.tables import Table
from dendropy_ancestral._files.tables.archives import Bundle, Member, Text


def core_of(bundle: Bundle, meta_path: str) -> Body:
    meta = bundle[meta_path]
    core = _parsed(meta).find(".//{*}core")
    if core is None:
        raise InputError(f"{meta.name} describes no core table; download the archive again")
    separator = core.get("fieldsTerminatedBy", ",").replace("\\t", "\t")
    quote, skipped = core.get("fieldsEnclosedBy", '"'), core.get("ignoreHeaderLines", "0")
    if not re.fullmatch(r"[\t ,;:|] [\"']? \d{1,9}", f"{separator} {quote} {skipped}"):
        raise InputError(
            f"{meta.name}: fieldsTerminatedBy must be a tab, a blank or one of , ; : |, "
            "fieldsEnclosedBy a quote or nothing, and ignoreHeaderLines a number"
        )
    body = _described(core)
    for location in [part.text or "" for part in core.findall(".//{*}location")]:
        path = posixpath.normpath(posixpath.join(posixpath.dirname(meta_path), location.strip()))
        file = bundle.get(path)
        if file is None:
            raise InputError(f"{meta.name} names the file {location!r}, which is not beside it")
        table = Table(file.name, Text(file, core.get("encoding", "")), separator, quote, file.size)
        first = next((row for row in table.head(separator) if row.line > int(skipped)), None)
        body.parts += [(table, first)] if first else []
    if not body.parts or not body.headings:
        kind = core.get("rowType", "").rpartition("/")[2]
        raise InputError(f"{meta.name} describes {kind} rows, but no file with taxa in its columns")
    return body


def _described(core: Element) -> Body:
    """The terms as headings. A field without an index has its default in every row."""
    fields = core.findall("{*}field")
    index_of = {
        part: int(part.attrib["index"])
        for part in core
        if re.fullmatch(r"\d{1,4}", part.get("index", ""))
    }
    stored = max(index_of.values(), default=-1) + 1
    constants = [part for part in fields if part not in index_of and part.get("default")]
    index_of |= {part: at for at, part in enumerate(constants, stored)}
    terms = {
        index_of[part]: re.sub(r".*[/#:]", "", part.get("term", ""))
        for part in fields
        if part in index_of
    }
    own = core.find("{*}id")
    if own in index_of and "taxonID" not in terms.values():
        is_taxon = not core.get("rowType", "").endswith("Occurrence")
        terms.setdefault(index_of[own], "taxonID" if is_taxon else "id")
    headings = [terms.get(at, "") for at in range(stored + len(constants))]
    defaults = {at: text for part, at in index_of.items() if (text := part.get("default"))}
    return Body([], headings, False, defaults, stored)


class _Builder(TreeBuilder):
    def doctype(self, *_: object) -> None:
        raise ParseError("a document type declaration could expand past any limit, so remove it")


def _parsed(meta: Member) -> Element:
    parser = XMLParser(target=_Builder())
    data = b"".join(meta.chunks())
    try:
        for at in range(0, len(data), 1 << 10):  # so that a refusal comes before any expansion
            parser.feed(data[at : at + (1 << 10)])
        root: Element = parser.close()
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(
            f"{meta.name} is not well-formed XML, or not plain XML ({error})"
        ) from None
    return root
