"""Fragments for Jupyter. They have no script, and take their colour from the text around them."""

from __future__ import annotations

import os
from collections.abc import Sequence
from html import escape

from dendropy_ancestral._base.errors import counted, listed
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._flat.witness import Witness
from dendropy_ancestral._pipeline.causes import causes_of_losses
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report import phrases
from dendropy_ancestral._report.text import headline, printable

_MOST_TREES = 8
_MOST_NODES = 60
_MOST_ROWS = 5
_LONGEST_NAME = 60
_LONGEST_SENTENCE = 600
# In pixels. No font is at hand to measure, so a letter's width is a generous guess.
_ROW, _STEP, _LETTER = 24, 22, 7.5
_QUIET = 'style="opacity:.75"'


def conflict_html(witness: Witness) -> str:
    """A conflict's small trees, side by side."""
    trees = [  # a taxonomy has no id, so it goes by its file
        tree.changed(source=tree.source_id or os.path.basename(tree.source) or tree.source)
        for tree in witness.subtrees
    ]
    shown = list(range(len(trees)))
    del shown[_MOST_TREES - 1 : -1]
    cards = []
    for index in shown:
        lost = bool(witness.loser) and index == len(trees) - 1
        cards.append(
            f'<div style="border:1px {"dashed" if lost else "solid"} #888;border-radius:6px;'
            'padding:6px 10px;max-width:100%;overflow-x:auto">'
            f"<div><b>{_text(trees[index].source)}</b>{' (overruled)' if lost else ''}</div>"
            f"{tree_svg(trees[index], witness.remarks[index])}</div>"
        )
    notes = []
    if len(shown) < len(trees):
        notes.append(f"Not drawn: {counted(len(trees) - len(shown), 'more tree')}.")
    if not witness.is_minimal:
        notes.append(phrases.CUT_SHORT)
    notes += [_text(note, _LONGEST_SENTENCE) for note in witness.notes]
    loser = witness.loser.replace(f" in {witness.subtrees[-1].source}", f" in {trees[-1].source}")
    sentence = _text(headline(witness.changed(subtrees=trees, loser=loser)), _LONGEST_SENTENCE)
    votes = phrases.vote_sentences(witness.votes) if witness.votes else ()
    tally = "".join(f"<br>{_text(line, _LONGEST_SENTENCE)}" for line in votes)
    return (
        f'<div><p>{sentence}.{tally}</p><div style="display:flex;flex-wrap:wrap;gap:10px">'
        f"{''.join(cards)}</div>{''.join(f'<p {_QUIET}>{note}</p>' for note in notes)}</div>"
    )


def synthesis_html(run: Run) -> str:
    """The headline numbers, the first broken taxa, and the inputs that lost most."""
    findings = run.findings
    tiles = "".join(
        f'<div><div {_QUIET}>{name}</div><b style="font-size:1.4em">{value}</b> {remark}</div>'
        for name, value, remark in phrases.figures(findings)
    )
    parts = [
        f"<p><b>Synthesis of {phrases.subject(findings)}</b></p>",
        f'<div style="display:flex;flex-wrap:wrap;gap:8px 28px;margin:8px 0">{tiles}</div>',
    ]
    if findings.broken:
        names = [_text(phrases.split_label(name)[0]) for name in findings.broken]
        parts.append(f"<p>Broken: {listed(names, 10)}.</p>")
    said = [*(f"{name}: {value}" for name, value in run.rows), *causes_of_losses(run)]
    if said:
        parts.append(f"<p>{'<br>'.join(_text(line, _LONGEST_SENTENCE) for line in said)}</p>")
    losers = sorted(enumerate(findings.tallies), key=lambda pair: -pair[1].dropped)
    rows = [
        _row("td", [_text(name), phrases.standing(findings, at)[1], f"{kept:,}", f"{dropped:,}"])
        for at, (_, name, _, kept, dropped) in losers[:_MOST_ROWS]
        if dropped
    ]
    if rows:
        measure = phrases.standing(findings, 0)[0].title()
        head = _row("th", ["Inputs that lost most", measure, "Kept", "Dropped"])
        parts.append(f"<table><thead>{head}</thead><tbody>{''.join(rows)}</tbody></table>")
    parts.append(
        f"<p {_QUIET}><code>.tree</code> is the result, <code>.explain(name)</code> says why a "
        "taxon is broken, and <code>.write_report(path)</code> shows everything.</p>"
    )
    return f"<div>{''.join(parts)}</div>"


def _row(tag: str, cells: Sequence[str]) -> str:
    return f"<tr>{''.join(f'<{tag}>{cell}</{tag}>' for cell in cells)}</tr>"


def _cut(text: str, most: int = _LONGEST_NAME) -> str:
    return printable(text if len(text) <= most else text[: most - 1] + "…")


def _text(text: str, most: int = _LONGEST_NAME) -> str:
    # Jupyter would typeset what stands between two dollar signs of one element as mathematics.
    return escape(_cut(text, most)).replace("$", "<span>$</span>")


def tree_svg(tree: FlatTree, remarks: dict[int, str]) -> str:
    """A cladogram with aligned tips. A clade's name stands above its branch."""
    if len(tree) > _MOST_NODES:
        return f"<p {_QUIET}>Too large to draw: {counted(len(tree), 'node')}.</p>"
    nodes = range(len(tree))
    words = [_words(tree.labels[node], remarks.get(node)) for node in nodes]
    tips = [node for node in nodes if tree.is_tip(node)]
    x = [0.0] * len(tree)
    for node in nodes:
        room = 0 if tree.is_tip(node) else len(words[node]) * _LETTER + 8
        x[node] = (x[tree.parent[node]] if node else 2) + max(_STEP, room)
    right = max(x)
    y = {tip: _ROW * (row + 1.0) for row, tip in enumerate(tips)}
    for node in reversed(nodes):
        below = [y[child] for child in nodes[node:] if tree.parent[child] == node]
        x[node], y[node] = (x[node], (below[0] + below[-1]) / 2) if below else (right, y[node])
    lines, texts = [], []
    for node in nodes:
        left, top = (x[tree.parent[node]], y[tree.parent[node]]) if node else (2, y[0])
        lines.append(f"M{left:g} {top:g}V{y[node]:g}H{x[node]:g}")
        at = (right + 5, y[node] + 4) if tree.is_tip(node) else (left + 4, y[node] - 5)
        if words[node]:
            texts.append(f'<text x="{at[0]:g}" y="{at[1]:g}">{escape(words[node])}</text>')
    width = right + 10 + _LETTER * max(len(words[tip]) for tip in tips)
    return (
        f'<svg width="{width:g}" height="{_ROW * len(tips) + 12}" fill="currentColor" '
        'font-size="13" style="max-width:none">'
        f'<path d="{"".join(lines)}" fill="none" stroke="currentColor" stroke-width="1.5"/>'
        f"{''.join(texts)}</svg>"
    )


def _words(label: str | None, remark: str | None) -> str:
    name, said = (_cut(phrases.split_label(text or "")[0]) for text in (label, remark))
    return f"{name} ({said})" if name and said else name or said
