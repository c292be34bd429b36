"""The HTML report: one file with its data, style and scripts inside."""

from __future__ import annotations

import base64
import hashlib
import json
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template

from dendropy_ancestral._base.errors import Notice, counted
from dendropy_ancestral._pipeline.causes import causes_of_losses
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.page_data import page_data
from dendropy_ancestral._report.phrases import figures, split_label, subject

_STYLES = "page explorer trees tables media"
_SCRIPTS = """elements phylogeny evidence conflicts ages drawing explorer controls details search
    tables review pictures address start"""
_FIGURE = "<div><dt>{}</dt><dd><b>{}</b> {}</dd></div>"
_STEP = "<div><dt>{}:</dt> <dd>{}</dd></div>"
#: More warnings than this start closed, or they would push the tree out of sight.
_IN_VIEW = 4


def report_html(run: Run) -> str:
    data, omissions = page_data(run)
    style = "\n" + "\n".join(_asset(f"{name}.css") for name in _STYLES.split())
    script = '\n"use strict";\n' + "\n".join(_asset(f"{name}.js") for name in _SCRIPTS.split())
    document = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    if data["inputs"]:
        root, _ = split_label(data["tree"]["labels"][0])
        title = f"Synthesis of {root}" if root else "Synthesis"
        origin, numbers = subject(run.findings), figures(run.findings)
    else:
        title, origin = "Your species", run.inputs[0].source
        numbers = [("Species", f"{run.tip_count:,}", "")]
    heading = f"What this report leaves out ({counted(len(omissions), 'note')})"
    quiet = 'id="omissions" class="notes quiet"' + " open" * (not (run.cut or data["hasAllNodes"]))
    sources = f"default-src 'none'; script-src {_digest(script)}; style-src {_digest(style)}"
    return Template(_asset("page.html")).substitute(
        policy=f"{sources}; img-src data:; base-uri 'none'; form-action 'none'",
        title=escape(title),
        subject=escape(origin),
        figures="".join(_FIGURE.format(*number) for number in numbers),
        warnings=_warnings(run.warnings, True) + _notes(heading, [*map(escape, omissions)], quiet),
        summary=_summary(run),
        lengths="" if data["ages"] else " The drawing shows no branch lengths.",
        style=style,
        script=script,
        # With no "<" in it, no name can end the element or open a comment.
        data=document.replace("<", "\\u003c"),
    )


def _summary(run: Run) -> str:
    """What the command says of its other steps, and the warnings that change nothing."""
    rows = "".join(_STEP.format(escape(name), escape(value)) for name, value in run.rows)
    sentences = causes_of_losses(run) if hasattr(run, "findings") else []
    causes = "".join(f'<p class="cause">{escape(cause)}</p>' for cause in sentences)
    aside = [escape(": ".join(row)) for row in run.dated.set_aside] if run.dated else []
    notes = _notes("Sources of age that were set aside", aside) + _warnings(run.warnings, False)
    summary = f'<h2>Summary</h2><dl id="steps">{rows}</dl>{causes}{notes}'
    return summary if rows or causes or notes else ""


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


def _notes(title: str, items: list[str], attributes: str = "") -> str:
    body = "".join(f"<li>{item}</li>" for item in items)
    return body and f"<details {attributes}><summary>{title}</summary><ul>{body}</ul></details>"


def _asset(name: str) -> str:
    return files("dendropy_ancestral._report.browser").joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
