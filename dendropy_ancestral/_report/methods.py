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
from dendropy_ancestral._report.phrases import clades_kept

#: The works that the paragraph may cite, by the words that cite them.
REFERENCES = {
    "Czech et al. 2017": "Czech L, Huerta-Cepas J, Stamatakis A (2017). A critical review on the "
    "use of support values in tree viewers and bioinformatics toolkits. *Molecular Biology and "
    "Evolution* 34: 1535-1542. doi:10.1093/molbev/msx055",
    "Deng and Fernández-Baca 2017": "Deng Y, Fernández-Baca D (2017). An efficient algorithm for "
    "testing the compatibility of phylogenies with nested taxa. *Algorithms for Molecular "
    "Biology* 12: 7. doi:10.1186/s13015-017-0099-7",
    "Mai et al. 2017": "Mai U, Sayyari E, Mirarab S (2017). Minimum variance rooting of "
    "phylogenetic trees and implications for species tree reconstruction. *PLoS ONE* 12: "
    "e0182238. doi:10.1371/journal.pone.0182238",
    "Redelings and Holder 2017": "Redelings BD, Holder MT (2017). A supertree pipeline for "
    "summarizing phylogenetic and taxonomic information for millions of species. *PeerJ* 5: "
    "e3058. doi:10.7717/peerj.3058",
    "Sanchez Reyes et al. 2024": "Sanchez Reyes LL, McTavish EJ, O'Meara B (2024). DateLife: "
    "leveraging databases and analytical tools to reveal the dated Tree of Life. *Systematic "
    "Biology* 73: 470-485. doi:10.1093/sysbio/syae015",
    "Webb and Donoghue 2005": "Webb CO, Donoghue MJ (2005). Phylomatic: tree assembly for applied "
    "phylogenetics. *Molecular Ecology Notes* 5: 181-183. doi:10.1111/j.1471-8286.2004.00829.x",
    "Webb et al. 2008": "Webb CO, Ackerly DD, Kembel SW (2008). Phylocom: software for the "
    "analysis of phylogenetic community structure and trait evolution. *Bioinformatics* 24: "
    "2098-2100. doi:10.1093/bioinformatics/btn358",
}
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
        yield (
            f"We combined {trees} by accepting compatible clades by {order} (following Redelings "
            f"and Holder 2017). The synthesis had {counted(findings.tip_count, 'tip')}, and of "
            f"the source trees' clades it kept {' '.join(clades_kept(findings))}."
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
        yield f"We gave the {which} {counted(len(forks), 'node age')}: {bases or 'none'}."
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
