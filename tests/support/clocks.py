"""Dated trees as nested tuples, and dating from Newick text."""

import warnings
from itertools import combinations
from typing import NamedTuple

from hypothesis import strategies as st

from dendropy_ancestral._adapters.dates import age_table
from dendropy_ancestral._dating.dating import date
from dendropy_ancestral._dating.sources import Chronograms
from dendropy_ancestral._files.trees.tree_file import parse_trees
from dendropy_ancestral._flat.ages import BASES

NAMES = tuple("abcdefghij")


class Clade(NamedTuple):
    age: float
    name: str = ""
    children: tuple = ()

    @property
    def tips(self):
        return frozenset().union(*(c.tips for c in self.children)) or frozenset([self.name])

    def walk(self):
        return [self] + [clade for child in self.children for clade in child.walk()]

    def ancestor_of(self, tips):
        return next((c.ancestor_of(tips) for c in self.children if tips <= c.tips), self)

    def on(self, tips):
        """The tree on some of its tips."""
        kept = tuple(child.on(tips) for child in self.children if child.tips & tips)
        return kept[0] if len(kept) == 1 else self._replace(children=kept)

    def newick(self, length=lambda time: time, comments=False):
        """`length` gives a branch's length from its time, or None."""

        def text(clade, above):
            inside = ",".join(text(child, clade) for child in clade.children)
            value = above and length(above.age - clade.age)
            note = f"[&height={clade.age}]" * comments
            return (
                f"({inside})" * bool(inside) + clade.name + note + f":{value}" * (value is not None)
            )

        return text(self, None) + ";"

    @property
    def shape(self):
        return self.newick(lambda time: None)


@st.composite
def chronograms(draw, fossils=False, knees=False, fewest=3):
    """A tree on some of `NAMES`. `knees` are nodes with one child."""
    names = draw(st.permutations(NAMES))[: draw(st.integers(fewest, len(NAMES)))]
    ends = st.sampled_from([0, 0, 1.5, 7] if fossils else [0])
    tops = [Clade(draw(ends) if at else 0, name) for at, name in enumerate(names)]
    while len(tops) > 1:
        degree = min(draw(st.sampled_from([2, 2, 2, 3] + [1] * knees)), len(tops))
        at = draw(st.integers(0, len(tops) - degree))
        children = tuple(tops[at : at + degree])
        age = max(child.age for child in children) + draw(st.integers(2, 24)) / 2
        tops[at : at + degree] = [Clade(age, "", children)]
    return tops[0]


def dated(tree, *sources, studies="", burnin=0):
    """A source is the text of a file of trees, or a mapping of ages."""
    read = [
        Chronograms(f"s{at}", parse_trees(source, f"s{at}"))
        if isinstance(source, str)
        else age_table(source.items())
        for at, source in enumerate(sources, 1)
    ]
    studies = parse_trees(studies, "studies") if studies else []
    return date(parse_trees(tree, "tree")[0], read, studies=studies, burnin=burnin)


def quietly_dated(tree, *sources, studies=""):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return dated(tree, *sources, studies=studies)


def path_up(tree, node):
    return [] if node < 0 else [node, *path_up(tree, tree.parent[node])]


def node_of(tree, tips):
    paths = [path_up(tree, tree.labels.index(tip)) for tip in tips]
    return max(set.intersection(*map(set, paths)))


def ages_of(result):
    return list(result.tree.ages.age)


def comments_of(result):
    return result.tree.ages.comments(result.tree.comments)


def age_of(result, tips):
    return result.tree.ages.age[node_of(result.tree, tips)]


def basis_of(result, tips):
    return BASES[result.tree.ages.basis[node_of(result.tree, tips)]]


def distances(tree):
    """Between each two tips of a flat tree, by its lengths."""
    paths = {x: set(path_up(tree, n)) for n, x in enumerate(tree.labels) if tree.is_tip(n)}
    return {
        (one, other): sum(tree.lengths[node] for node in paths[one] ^ paths[other])
        for one, other in combinations(sorted(paths), 2)
    }
