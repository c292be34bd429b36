"""Faith's phylogenetic diversity of a species list, with its interval over 100 trees."""

from pathlib import Path
from statistics import median, quantiles

import dendropy_ancestral as ancestral

folder = Path(__file__).parent / "data" / "woodland"
placed = ancestral.place_species(
    folder / "timetree.nex",
    folder / "my_species.csv",
    taxonomy=folder / "genera.csv",
    replicates=100,
    seed=1,
)
print(placed, end="\n\n")

# The diversity of a set of species is the total length of their tree.
diversities = [tree.length() for tree in placed.trees]
low, *_, high = quantiles(diversities, n=40)
print(f"Phylogenetic diversity: {median(diversities):.0f} million years")
print(f"95% of the trees lie between {low:.0f} and {high:.0f}")
