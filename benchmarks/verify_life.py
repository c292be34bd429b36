"""Check a random sample of the tree of life's synthesis with BuildNT.

    python -m benchmarks.verify_life DATA [--sample N] [--seed N]

DATA is the folder that holds life/studies.tre.xz and life/taxonomy.tre.xz. The incremental
solver makes nearly all of the decisions, and BuildNT, which works apart from it, judges: the
result must display each kept clade, and each dropped one must be incompatible with the
protected taxa and the clades that were kept before it. The exit status is 1 if any fails.
"""

import argparse
import random
import sys
from array import array
from pathlib import Path

from benchmarks.restricting import Restrictor
from dendropy_ancestral._engine.attempt import Attempt
from dendropy_ancestral._files.trees.tree_file import read_tree_file
from dendropy_ancestral._flat.forest import Forest, joined, nodes_by_taxon, reduced, tips_only
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._synthesis.outcome import Outcome
from dendropy_ancestral._synthesis.with_taxonomy import synthesize_with_taxonomy


class Judge:
    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.studies = outcome.studies
        self.taxon_count = outcome.profile.taxon_count
        self.result = Restrictor(outcome.tree)
        self.result_node = nodes_by_taxon(outcome.tree, self.taxon_count)
        taxa = outcome.taxonomy.taxa
        tips = Forest(taxa.parent, tips_only(taxa))
        self.protected = reduced(tips, None, outcome.taxonomy.contested)

    def tree_of(self, clade: int) -> range:
        root = clade
        while self.studies.parent[root] >= 0:
            root = self.studies.parent[root]
        return range(root, self.studies.end[root])

    def is_displayed(self, clade: int) -> bool:
        """The clade's common ancestor in the result holds none of its tree's other tips."""
        tips = [node for node in self.tree_of(clade) if self.studies.taxon[node] >= 0]
        inside = {self.studies.taxon[tip] for tip in tips if clade <= tip < self.studies.end[clade]}
        part = self.result.restrict([self.result_node[self.studies.taxon[tip]] for tip in tips])
        below = [set() for _ in range(len(part) + 1)]
        for node in reversed(range(len(part))):
            below[node] |= {part.taxon[node]} - {-1}
            if inside <= below[node]:
                return inside == below[node]
            below[part.parent[node]] |= below[node]
        return False

    def fits_those_before(self, clade: int, included: bool = True) -> bool:
        """Whether the clades kept before this one are compatible, with it or without it."""
        stop = self.tree_of(clade).stop
        off = self.outcome.clade_dropped[:clade] + array("i", [1]) * (stop - clade)
        off[clade] = not included
        trees = self.studies.before(stop)
        kept = joined([self.protected, reduced(trees, None, off)])
        return Attempt(kept, self.taxon_count).succeeded


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder that holds life/")
    parser.add_argument("--sample", type=int, default=50, help="clades of each kind")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    paths = [options.data / "life" / name for name in ("studies.tre.xz", "taxonomy.tre.xz")]
    profile = Profile(read_labels([x for path in paths for x in read_tree_file(path)], "taxa"))
    outcome = synthesize_with_taxonomy(profile, [], True)
    studies, judge = outcome.studies, Judge(outcome)
    clades = [n for n in range(len(studies)) if studies.parent[n] >= 0 and studies.end[n] > n + 1]
    kept = [clade for clade in clades if not outcome.clade_dropped[clade]]
    dropped = [clade for clade in clades if outcome.clade_dropped[clade]]

    # If all that is kept is compatible, so is each kept clade with those before it.
    consistent = judge.fits_those_before(clades[-1], included=clades[-1] == kept[-1])
    print(f"all {len(kept):,} kept clades are compatible with the protected taxa: {consistent}")
    rng, faults = random.Random(options.seed), not consistent
    for population, verdict, holds in [
        (kept, "kept clades are displayed", judge.is_displayed),
        (dropped, "dropped clades conflict", lambda clade: not judge.fits_those_before(clade)),
    ]:
        sample = rng.sample(population, min(options.sample, len(population)))
        passed = sum(map(holds, sample))
        print(f"{passed:,} of {len(sample):,} {verdict} (a sample of {len(population):,})")
        faults += len(sample) - passed
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
