"""The HTML report: one file with its data, style and scripts inside."""

from __future__ import annotations

import base64
import hashlib
import json
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from dendropy_ancestral._base.errors import Notice, counted
from dendropy_ancestral._pipeline.causes import causes_of_losses
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.page_data import page_data
from dendropy_ancestral._report.phrases import figures, split_label, subject

_STYLES = "page explorer trees tables media"
_SCRIPTS = """elements phylogeny evidence conflicts ages drawing explorer controls details search
    tables review pictures address start"""
#: More warnings than this start closed, or they would push the tree out of sight.
_IN_VIEW = 4


def report_html(run: Run) -> str:
    data, omissions = page_data(run)
    style = "\n" + "\n".join(_asset(f"{name}.css") for name in _STYLES.split())
    script = '\n"use strict";\n' + "\n".join(_asset(f"{name}.js") for name in _SCRIPTS.split())
    document = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    title, origin, numbers = _header(run, data)
    is_cut = not (run.cut or data["hasAllNodes"])
    return Template(_asset("page.html")).substitute(
        policy=(
            f"default-src 'none'; script-src {_digest(script)}; style-src {_digest(style)}; "
            "img-src data:; base-uri 'none'; form-action 'none'"
        ),
        title=escape(title),
        subject=escape(origin),
        figures="".join(
            f"<div><dt>{name}</dt><dd><b>{value}</b> {remark}</dd></div>"
            for name, value, remark in numbers
        ),
        warnings=_warnings(run.warnings, True) + _omissions(omissions, is_cut),
        summary=_summary(run),
        lengths="" if data["ages"] else " The drawing shows no branch lengths.",
        style=style,
        script=script,
        # With no "<" in it, no name can end the element or open a comment.
        data=document.replace("<", "\\u003c"),
    )


def _header(run: Run, data: dict[str, Any]) -> tuple[str, str, list[tuple[str, str, str]]]:
    """The title, what the result was made from, and its headline numbers."""
    if not data["inputs"]:
        return "Your species", run.inputs[0].source, [("Species", f"{run.tip_count:,}", "")]
    root, _ = split_label(data["tree"]["labels"][0])
    title = f"Synthesis of {root}" if root else "Synthesis"
    return title, subject(run.findings), figures(run.findings)


def _summary(run: Run) -> str:
    """What the command says of its other steps, and the warnings that change nothing."""
    rows = "".join(
        f"<div><dt>{escape(name)}:</dt> <dd>{escape(value)}</dd></div>" for name, value in run.rows
    )
    sentences = causes_of_losses(run) if hasattr(run, "findings") else []
    causes = "".join(f'<p class="cause">{escape(cause)}</p>' for cause in sentences)
    aside = [escape(": ".join(row)) for row in run.dated.set_aside] if run.dated else []
    notes = _notes("Sources of age that were set aside", aside) + _warnings(run.warnings, False)
    return (
        rows or causes or notes
    ) and f'<h2>Summary</h2><dl id="steps">{rows}</dl>{causes}{notes}'


def _warnings(notices: Sequence[Notice], change_result: bool) -> str:
    items = [
        _notes(escape(message), [escape(details)]) if details else escape(message)
        for message, details, changes_result in dict.fromkeys(notices)
        if changes_result == change_result
    ]
    if not change_result:
        return _notes(counted(len(items), "other warning"), items)
    title = counted(len(items), "warning that changes", "warnings that change") + " the result"
    return _notes(title, items, 'id="warnings" class="notes"' + " open" * (len(items) <= _IN_VIEW))


def _omissions(sentences: list[str], is_open: bool) -> str:
    title = f"What this report leaves out ({counted(len(sentences), 'note')})"
    attributes = 'id="omissions" class="notes quiet"' + " open" * is_open
    return _notes(title, list(map(escape, sentences)), attributes)


def _notes(title: str, items: list[str], attributes: str = "") -> str:
    body = "".join(f"<li>{item}</li>" for item in items)
    return body and f"<details {attributes}><summary>{title}</summary><ul>{body}</ul></details>"


def _asset(name: str) -> str:
    return files("dendropy_ancestral._report.browser").joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
