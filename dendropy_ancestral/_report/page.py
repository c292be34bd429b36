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
_BY_RANK = "A clade is dropped only if it conflicts with those kept before it."
_BY_VOTE = "A clade is dropped only if it conflicts with those that weighed more in the vote."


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
        notes=_steps(run) + _warnings(run.warnings) + _omissions(omissions, is_cut),
        rule=_BY_VOTE if run.settings.vote else _BY_RANK,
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


def _steps(run: Run) -> str:
    """What the summary says of the other steps."""
    rows = "".join(
        f"<div><dt>{escape(name)}</dt><dd>{escape(value)}</dd></div>" for name, value in run.rows
    )
    sentences = causes_of_losses(run) if hasattr(run, "findings") else []
    causes = "".join(f'<p class="cause">{escape(cause)}</p>' for cause in sentences)
    aside = [escape(": ".join(row)) for row in run.dated.set_aside] if run.dated else []
    sources = _notes('id="set-aside"', "Sources of age that were set aside", aside)
    return f'<dl id="steps">{rows}</dl>{causes}{sources}'


def _warnings(notices: Sequence[Notice]) -> str:
    """Those that change the result are in view, and the others are a click away."""
    items: dict[bool, list[str]] = {True: [], False: []}
    for message, details, changes_result in dict.fromkeys(notices):
        line = escape(message)
        items[changes_result].append(_notes("", line, [escape(details)]) if details else line)
    weighty, others = items.values()
    title = counted(len(weighty), "warning that changes", "warnings that change") + " the result"
    rest = counted(len(others), "other warning" if weighty else "warning")
    return _notes('id="warnings" open', title, weighty) + _notes('id="remarks"', rest, others)


def _omissions(sentences: list[str], is_open: bool) -> str:
    title = f"What this report leaves out ({counted(len(sentences), 'note')})"
    return _notes('id="omissions"' + " open" * is_open, title, list(map(escape, sentences)))


def _notes(attributes: str, title: str, items: list[str]) -> str:
    body = "".join(f"<li>{item}</li>" for item in items)
    return body and f"<details {attributes}><summary>{title}</summary><ul>{body}</ul></details>"


def _asset(name: str) -> str:
    return files("dendropy_ancestral._report.browser").joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
