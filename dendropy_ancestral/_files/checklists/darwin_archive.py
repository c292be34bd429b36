"""The core table of a Darwin Core archive, as its meta.xml describes it."""

from __future__ import annotations

import codecs
import posixpath
import re
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError, fromstring

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._files.checklists.layout import Layout
from dendropy_ancestral._files.source import decode
from dendropy_ancestral._files.tables.archives import Bundle, Member, held_member
from dendropy_ancestral._files.tables.table import TextTable


def core_of(meta: Member, beside: Bundle) -> Layout:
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
    tables = []
    for location in [part.text or "" for part in core.findall(".//{*}location")]:
        file = beside.get(posixpath.normpath(location.strip()))
        if file is None:
            raise InputError(f"{meta.name} names the file {location!r}, which is not beside it")
        tables.append(_in_utf8(file, core.get("encoding", "utf-8")).table(separator, quote))
    if not tables or not core.findall("{*}field"):
        kind = core.get("rowType", "").rpartition("/")[2]
        raise InputError(f"{meta.name} describes {kind} rows, but no file with taxa in its columns")
    first, *others = tables
    if others:
        rests = ["\n" + "".join(x.texts()).split("\n", int(skipped))[-1] for x in others]
        first = TextTable(first.name, ["".join([*first.texts(), *rests])], separator, quote)
    return _described(core, Layout(first, None, int(skipped) + 1))


def _in_utf8(file: Member, encoding: str) -> Member:
    """The file as it is, unless its bytes bear out another encoding."""
    with suppress(LookupError, UnicodeError):
        if not codecs.lookup(encoding).name.startswith("utf"):
            return held_member(b"".join(file.chunks()).decode(encoding).encode(), file.name)
    return file


def _described(core: Element, layout: Layout) -> Layout:
    """The terms as headings. A field without an index has its default in every row."""
    fields = core.findall("{*}field")
    index_of = {x: int(at) for x in core if re.fullmatch(r"\d{1,4}", at := x.get("index", ""))}
    width = max(len(layout.headings), max(index_of.values(), default=-1) + 1)
    constants = [part for part in fields if part not in index_of and part.get("default")]
    index_of |= {part: at for at, part in enumerate(constants, width)}
    terms = {
        index_of[x]: re.sub(r".*[/#:]", "", x.get("term", "")) for x in fields if x in index_of
    }
    own = core.find("{*}id")
    if own in index_of and "taxonID" not in terms.values():
        is_taxon = not core.get("rowType", "").endswith("Occurrence")
        terms.setdefault(index_of[own], "taxonID" if is_taxon else "id")
    layout.headings = [terms.get(at, "") for at in range(width + len(constants))]
    layout.defaults = {at: text for part, at in index_of.items() if (text := part.get("default"))}
    return layout


def _parsed(meta: Member) -> Element:
    text = decode(b"".join(meta.chunks()), meta.name)
    try:
        if "<!DOCTYPE" in text:
            raise ParseError("a document type could expand past any limit, so remove it")
        return fromstring(text)
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(f"{meta.name} is not well-formed XML, or not plain ({error})") from None
