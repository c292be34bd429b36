"""The HTML report: one file with its data, style and scripts inside."""

from __future__ import annotations

import base64
import hashlib
import json
from html import escape
from importlib.resources import files
from string import Template

from dendropy_ancestral._base.errors import counted
from dendropy_ancestral._pipeline.causes import causes_of_losses
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.page_data import PageData
from dendropy_ancestral._report.phrases import figures, split_label, subject

_STYLES = ("page.css", "explorer.css", "trees.css", "tables.css", "media.css")
_SCRIPTS = (
    "elements.js",
    "phylogeny.js",
    "evidence.js",
    "conflicts.js",
    "ages.js",
    "drawing.js",
    "explorer.js",
    "details.js",
    "search.js",
    "tables.js",
    "review.js",
    "start.js",
)
_BY_RANK = "A clade is dropped only if it conflicts with those kept before it."
_BY_VOTE = "A clade is dropped only if it conflicts with those that weighed more in the vote."


def report_html(run: Run) -> str:
    findings = run.findings
    data = PageData(run)
    style = "\n" + "\n".join(map(_asset, _STYLES))
    script = '\n"use strict";\n' + "\n".join(map(_asset, _SCRIPTS))
    root, _ = split_label(data.document["tree"]["labels"][0])
    document = json.dumps(data.document, ensure_ascii=False, separators=(",", ":"))
    return Template(_asset("page.html")).substitute(
        policy=(
            f"default-src 'none'; script-src {_digest(script)}; style-src {_digest(style)}; "
            "img-src data:; base-uri 'none'; form-action 'none'"
        ),
        title=escape(f"Synthesis of {root}" if root else "Synthesis"),
        subject=escape(subject(findings)),
        figures="".join(
            f"<div><dt>{name}</dt><dd><b>{value}</b> {remark}</dd></div>"
            for name, value, remark in figures(findings)
        ),
        steps=_steps(run),
        rule=_BY_VOTE if run.settings.vote else _BY_RANK,
        lengths="" if run.dated else " Branch lengths mean nothing.",
        omissions=_omissions(data.omissions, is_open=data.excerpt.nodes_left_out > 0),
        style=style,
        script=script,
        # With no "<" in it, no name can end the element or open a comment.
        data=document.replace("<", "\\u003c"),
    )


def _steps(run: Run) -> str:
    """What the summary says of the other steps."""
    rows = "".join(
        f"<div><dt>{escape(name)}</dt><dd>{escape(value)}</dd></div>" for name, value in run.rows
    )
    causes = "".join(f'<p class="cause">{escape(cause)}</p>' for cause in causes_of_losses(run))
    return (f'<dl id="steps">{rows}</dl>' if rows else "") + causes


def _omissions(sentences: list[str], *, is_open: bool) -> str:
    if not sentences:
        return ""
    items = "".join(f"<li>{escape(sentence)}</li>" for sentence in sentences)
    return (
        f'<details id="omissions"{" open" if is_open else ""}>'
        f"<summary>What this report leaves out ({counted(len(sentences), 'note')})</summary>"
        f"<ul>{items}</ul></details>"
    )


def _asset(name: str) -> str:
    return files("dendropy_ancestral._report.browser").joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
