"""Conflicts and summaries as plain text, in ASCII but for the names themselves."""

from __future__ import annotations

from collections.abc import Sequence

from dendropy_ancestral._base.errors import counted, listed
from dendropy_ancestral._flat.forest import subtree_ends
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._flat.witness import Witness
from dendropy_ancestral._pipeline.causes import causes_of_losses
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.phrases import CUT_SHORT, clades_kept, standing, vote_sentences

_MOST_TREES = 12
_MOST_NODES = 60


def headline(witness: Witness) -> str:
    """One sentence on who disagrees, and on how much."""
    taxa = counted(len(witness.taxa), "taxon", "taxa")
    if witness.loser:
        winners = list(dict.fromkeys(tree.source for tree in witness.subtrees[:-1]))
        verb = "overrules" if len(winners) == 1 else "together overrule"
        how = " in the vote" if witness.votes else ""
        return f"{listed(winners)} {verb} {witness.loser}{how}, on {taxa}"
    return f"{counted(len(witness.subtrees), 'tree')} disagree on {taxa}"


def conflict_text(witness: Witness) -> str:
    lines = [f"{printable(headline(witness))}: {printable(listed(witness.taxa, 8))}"]
    if witness.votes:
        lines += map(printable, vote_sentences(witness.votes))
    if not witness.is_minimal:
        lines.append(CUT_SHORT)
    shown = list(range(len(witness.subtrees)))
    del shown[_MOST_TREES - 1 : -1]
    for index in shown:
        lost = witness.loser and index == len(witness.subtrees) - 1
        lines += ["", printable(witness.subtrees[index].source) + (" (overruled)" if lost else "")]
        lines += ["  " + line for line in drawing(witness.subtrees[index], witness.remarks[index])]
    if len(shown) < len(witness.subtrees):
        lines += ["", f"Not drawn: {counted(len(witness.subtrees) - len(shown), 'more tree')}."]
    for note in witness.notes:
        lines += ["", printable(note)]
    return "\n".join(lines)


def drawing(tree: FlatTree, remarks: dict[int, str]) -> list[str]:
    """A small tree, one node a line."""
    end = subtree_ends(tree.parent)
    lines: list[str] = []
    indents: list[str] = []
    for node in range(min(len(tree), _MOST_NODES)):
        above, branch, indent = tree.parent[node], "", ""
        if above >= 0:
            is_last = end[node] == end[above]
            branch = indents[above] + ("`--" if is_last else "|--")
            indent = indents[above] + ("   " if is_last else "|  ")
        indents.append(indent)
        words = [tree.labels[node], remarks.get(node) and f"[{remarks[node]}]"]
        text = printable(" ".join(word for word in words if word))
        lines.append(f"{branch}{'' if tree.is_tip(node) else '+'} {text}".rstrip())
    if len(tree) > _MOST_NODES:
        lines.append(f"... and {counted(len(tree) - _MOST_NODES, 'more node')}")
    return lines


def printable(text: str) -> str:
    """Text that cannot break a line or steer a terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def rows_text(rows: Sequence[tuple[str, str]]) -> list[str]:
    return [printable(f"  {name}: {value}") for name, value in rows]


def titled(title: str, rows: Sequence[tuple[str, str]]) -> str:
    return "\n".join([title, *rows_text(rows)])


def placing_text(run: Run) -> str:
    title = f"{counted(run.tree_count, 'tree')} of {run.tip_count:,} species"
    return titled(title, run.rows)


def summary_text(run: Run, hint: str = "") -> str:
    """The `hint` says how to list what the first lines count."""
    findings = run.findings
    tallies, broken = findings.tallies, list(findings.broken)
    inputs = counted(len(tallies), "tree") + (" and a taxonomy" if findings.taxonomy else "")
    rows = [("Clades kept", " ".join(clades_kept(findings)))]
    rows.append(("Taxa broken", f"{len(broken):,}" + (f" ({listed(broken, 3)})" if broken else "")))
    if findings.taxonomy:
        alone = f"{findings.unsampled_tip_count:,} of {findings.tip_count:,}"
        rows.append(("Tips placed by the taxonomy alone", alone))
    how = ", by vote" if findings.by_vote else ""
    lines = [f"Synthesis of {inputs}{how}: {counted(findings.tip_count, 'tip')}"]
    if run.cut:
        lines[0] += f", cut to the {run.tip_count:,} listed"
    lines += rows_text(rows)
    losers = [position for position, tally in enumerate(tallies) if tally.dropped]
    if losers:
        lines.append("  Inputs that lost most:")
    for position in sorted(losers, key=lambda position: -tallies[position].dropped)[:5]:
        tally = tallies[position]
        lost = f"{tally.dropped:,} of {counted(tally.kept + tally.dropped, 'clade')}"
        lines.append(f"    {tally.source} ({' '.join(standing(findings, position))}): {lost}")
    if hint and (broken or findings.unsampled_tip_count or losers):
        lines.append(f"  {hint}")
    lines += [*rows_text(run.rows), *causes_of_losses(run)]
    return "\n".join(map(printable, lines))
