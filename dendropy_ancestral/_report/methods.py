"""A run's methods paragraph in Markdown, with its references, its inputs and its command."""

from __future__ import annotations

import re
import shlex
from collections import Counter
from collections.abc import Iterable, Iterator

from dendropy_ancestral import __version__
from dendropy_ancestral._base.errors import counted
from dendropy_ancestral._flat.ages import BASES
from dendropy_ancestral._pipeline.run import Run
from dendropy_ancestral._report.references import REFERENCES

#: The words for each basis of an age, change of a name, and means of placing a species.
_WORDS = {
    "fixed": "fixed",
    "sources": "taken from chronograms",
    "bounds": "set by their bounds",
    "lengths": "estimated from branch lengths",
    "spacing": "spaced evenly between dated nodes (Webb et al. 2008)",
    "extrapolation": "extrapolated",
    "guess": "matched by a guess at the name",
    "corrected": "matched by our own corrections",
    **dict.fromkeys(("merged", "stray", "nested", "duplicate"), "removed as redundant"),
    **dict.fromkeys(("not found", "ambiguous", "pruned", "outside root"), "left unmatched"),
    "trees": "found in the trees",
    "graft": "found in a grafted clade",
    "relative": "placed by a named relative",
    "taxonomy": "placed by the taxonomy",
    "root": "joined at the root",
    "nothing": "left out",
}


def methods_text(run: Run) -> str:
    steps = (*_names(run), *_roots(run), *_clades(run), *_ages(run), *_species(run))
    paragraph = " ".join([f"We used dendropy_ancestral version {__version__}.", *steps])
    parts = ["## Methods", paragraph]
    if cited := [f"- {work}" for words, work in REFERENCES.items() if words in paragraph]:
        parts += ["### References", "\n".join(cited)]
    if files := sorted(run.provenance.files.items()):
        sums = [f"{file.checksum() or '(a stream, or since changed)'}  {x}" for x, file in files]
        parts += ["### Input files and their SHA-256 checksums", _block("text", "\n".join(sums))]
    return "\n\n".join([*parts, "### To repeat the run", _command(run)]) + "\n"


def _tally(kinds: Iterable[str], otherwise: str) -> str:
    """As in ``3 fixed, 2 extrapolated and 1 left out``. `otherwise` may hold the kind as {}."""
    counts = Counter(_WORDS.get(kind) or otherwise.format(kind) for kind in sorted(kinds))
    parts = [f"{count:,} {words}" for words, count in counts.most_common()]
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))


def _names(run: Run) -> Iterator[str]:
    if run.taxa:
        yield f"Names were matched to a taxonomy (matching mode: {run.settings.match})."
    others = "matched as synonyms, other spellings, samples or new members"
    if changes := _tally((row.change for row in run.name_changes), others):
        yield f"The tip labels included {changes}."


def _roots(run: Run) -> Iterator[str]:
    if roots := [run.rootings[position] for position in run.rerooted]:
        means = _tally((f"by {x.rooted_by}".replace("by given", "as given") for x in roots), "{}")
        yield f"We rerooted {counted(len(roots), 'tree')}: {means}."
    if guesses := sum(root.guess for root in roots):
        yield f"The evidence left {guesses:,} of these roots uncertain."
    inferred = [root for root in roots if root.rooted_by not in ("outgroup", "given")]
    if any(run.studies[root.tree].lengths for root in inferred):
        yield "The evidence included the variance of root-to-tip lengths (Mai et al. 2017)."
    if any(run.studies[root.tree].supports for root in roots):
        yield "Supports stayed with their branches (Czech et al. 2017)."
    if run.settings.min_support is not None:
        yield f"Branches with a support below {run.settings.min_support:g} were collapsed."


def _clades(run: Run) -> Iterator[str]:
    trees = counted(len(run.inputs), "source tree") + " and the taxonomy" * bool(run.taxa)
    if findings := vars(run).get("findings"):
        order = "vote" if run.settings.vote else "rank"
        kept = sum(tally.kept for tally in findings.tallies)
        total = kept + sum(tally.dropped for tally in findings.tallies)
        yield (
            f"We combined {trees} by accepting compatible clades by {order} (following Redelings "
            f"and Holder 2017). The synthesis had {counted(findings.tip_count, 'tip')}, and kept "
            f"{kept:,} of the source trees' {counted(total, 'clade')}."
        )
        if unsampled := findings.unsampled_tip_count:
            yield f"The taxonomy alone placed {counted(unsampled, 'tip')}."
    elif "profile" in vars(run):
        yield f"We built the exact supertree of {trees} (Deng and Fernández-Baca 2017)."


def _ages(run: Run) -> Iterator[str]:
    if run.settings.burnin:
        yield f"The first {100 * run.settings.burnin:g}% of each sample of trees was discarded."
    if run.dated and (ages := run.dated.tree.ages):
        forks = [node for node, count in Counter(run.dated.tree.parent).items() if count > 1]
        bases = _tally((BASES[ages.basis[node]] for node in forks), "{}")
        which = "first tree" if "profile" not in vars(run) and len(run.inputs) > 1 else "whole tree"
        yield f"The {which} was dated; its node ages comprised {bases or 'none'}."
        if max(ages.sources) > 1:
            yield "Chronograms were pooled by a weighted median (cf. Sanchez Reyes et al. 2024)."
    if run.moved_ages:
        moved = counted(len(run.moved_ages), "age")
        yield f"We moved {moved}, so that no node was older than its parent."


def _species(run: Run) -> Iterator[str]:
    if not run.cut:
        return
    kinds = ["guess" if row.guess else row.placed_by for row in run.cut.placements]
    whole, means = "tree" if "profile" in vars(run) else "backbone", _tally(kinds, "placed by {}")
    yield f"The {whole} was cut to a list of {len(kinds):,} species: {means}."
    if (backbones := run.cut.count // (run.settings.replicates or 1)) > 1:
        yield f"This was done for each of {backbones:,} backbones; the counts are of the first."
    if run.settings.replicates:
        yield (
            "Species that no tree had were given random places and ages within their taxa, in "
            f"each of {counted(run.cut.count, 'binary tree')} (seed {run.cut.seed})."
        )
    elif set(kinds) - _WORDS.keys():
        yield "Species placed by their rank joined it at a polytomy (Webb and Donoghue 2005)."


def _command(run: Run) -> str:
    """As it was given, and with the seed if that was drawn."""
    words, function, arguments, _ = run.provenance
    seed = run.cut.seed if run.cut and run.settings.replicates else None
    if words:
        has_seed = seed is None or any(word.startswith("--seed") for word in words)
        more = () if has_seed else ("--seed", str(seed))
        return _block("sh", shlex.join(["dendropy-ancestral", words[0], *more, *words[1:]]))
    given = {**arguments, **({} if seed is None else {"seed": str(seed)})}
    listed = ", ".join(f"{name}={text}" for name, text in given.items()).partition("=")[2]
    return _block("python", f"dendropy_ancestral.{function}({listed})")


def _block(language: str, text: str) -> str:
    """No text can end its fence."""
    fence = "`" * max(3, *(len(run) + 1 for run in re.findall("`*", text)))
    return f"{fence}{language}\n{text}\n{fence}"
