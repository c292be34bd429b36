"""Unrooted trees as graphs, and what rerooting must keep, word for word. For small trees."""

from itertools import combinations, count

from dendropy_ancestral._files.root_tables import read_roots
from dendropy_ancestral._files.trees.tree_file import parse_trees
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._matching.rules import MatchRules
from dendropy_ancestral._rooting.rerooting import root_trees
from dendropy_ancestral._taxonomy.taxa import Taxa
from tests.support.literal_trees import plain


class Unrooted:
    """A literal tree without its root. Given lengths to draw, its branches carry data."""

    def __init__(self, rng, tree, lengths=()):
        self.names, self.edges, numbers = {}, {}, count()
        self._add(plain(tree), numbers)
        if len(self.edges[0]) == 2:
            one, other = self.edges.pop(0)
            del self.edges[one][0], self.edges[other][0]
            self.edges[one][other] = self.edges[other][one] = None
        for one, other in self.branches() if lengths else ():
            is_inner = one not in self.names and other not in self.names
            support = rng.randint(2, 100) if is_inner else ""
            data = rng.choice(lengths), support, f"[&id={next(numbers)}]"
            self.edges[one][other] = self.edges[other][one] = data

    def _add(self, tree, numbers):
        node = next(numbers)
        self.edges[node] = {}
        if not tree.children:
            self.names[node] = tree.name
        for child in [self._add(child, numbers) for child in tree.children]:
            self.edges[node][child] = self.edges[child][node] = None
        return node

    def branches(self):
        return [(one, other) for one in self.edges for other in self.edges[one] if one < other]

    def written(self, rng):
        """Newick from a random fork or branch, with siblings in a random order."""
        one, other = rng.sample(rng.choice(self.branches()), 2)
        if one in self.names or rng.random() < 0.5:
            sides = self._text(rng, one, other, 0.25), self._text(rng, other, one, 0.75)
            return f"[&U]({','.join(sides)});"
        return self._text(rng, one, None) + ";"

    def _text(self, rng, node, above, share=1):
        parts = [self._text(rng, other, node) for other in self.edges[node] if other != above]
        rng.shuffle(parts)
        text = f"({','.join(parts)})" if parts else self.names[node]
        if data := self.edges[node].get(above):
            length, support, comment = data
            comment = "" if above in self.names else comment
            text += f"{support}{comment}:{length * share:.12g}"
        return text


def flat(text):
    return read_labels(parse_trees(text, "in.tre"), "auto")


def rerooted(text, taxonomy=None, outgroups=(), which="unrooted", table=None):
    """The flat trees of some Newick after rerooting, and their rootings. `table` is a path."""
    matcher = None
    if taxonomy:
        (tree,) = parse_trees(taxonomy, "taxonomy.tre")
        tree.is_taxonomy = True
        matcher = Matcher(Taxa(tree), MatchRules())
    groups = [group.split(",") for group in outgroups]
    roots = read_roots(table) if table else ()
    return root_trees(flat(text), which=which, outgroups=groups, matcher=matcher, roots=roots)


def tips_below(tree):
    """For each node of a flat tree, the labels of its tips."""
    below = [{tree.labels[node]} if tree.is_tip(node) else set() for node in range(len(tree))]
    for node in reversed(range(1, len(tree))):
        below[tree.parent[node]] |= below[node]
    return list(map(frozenset, below))


def basal_clades(tree):
    """Each as its sorted labels, run together."""
    below = tips_below(tree)
    return {"".join(sorted(below[node])) for node in range(len(tree)) if tree.parent[node] == 0}


def splits(tree):
    """For each split, all the supports and comments that its branches bear."""
    below, found = tips_below(tree), {}
    for node in range(1, len(tree)):
        notes = found.setdefault(frozenset([below[node], below[0] - below[node]]), set())
        notes.update(
            filter(None, (column[node] for column in (tree.supports, tree.comments) if column))
        )
    return found


def distances(tree):
    below = tips_below(tree)
    return {
        (one, other): sum(
            tree.lengths[node]
            for node in range(1, len(tree))
            if (one in below[node]) != (other in below[node])
        )
        for one, other in combinations(sorted(below[0]), 2)
    }
