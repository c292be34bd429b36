"""The user's outgroups, for all trees or for one: the tips they mean, and the roots that fit."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from os.path import basename

from dendropy_ancestral._base.errors import InputError, counted, listed, warn
from dendropy_ancestral._flat.forest import subtree_ends, sum_subtrees
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._names.match import GROUP, IS
from dendropy_ancestral._names.tree_index import TreeIndex
from dendropy_ancestral._rooting.inputs import InputTree, assign_keys
from dendropy_ancestral._rooting.rootings import GivenRoot, Rooting
from dendropy_ancestral._rooting.unrooted import UnrootedTree

_OPTION = "--outgroup (outgroup=)"
_warn = partial(warn, changes_result=True)


class Outgroup:
    """Some tips of a tree, but not all, and the `roots` that leave the fewest on a wrong side.

    Of equal branches, those win that put the fewest other tips in the outgroup. No branch parts
    two of a polytomy's sides from the others, so the fork itself may be best.
    """

    def __init__(self, name: str, tree: UnrootedTree, tips: set[int]) -> None:
        self.name, self.tree, self.tips = name, tree, tips
        size, parent = tree.size, tree.parent
        inside = array("i", [node in tips for node in range(size)])
        sum_subtrees(parent, inside)
        # For each branch, the tips on a wrong side, and how many of those are not the outgroup's.
        on_branch, at_fork = [(size, size)] * size, [0] * size
        for node in range(1, size):
            ours, theirs = inside[node], tree.tips_below[node] - inside[node]
            ours_above, theirs_above = len(tips) - ours, tree.tips - len(tips) - theirs
            if_below, if_above = (ours_above + theirs, theirs), (ours + theirs_above, theirs_above)
            on_branch[node] = min(if_below, if_above)
            at_fork[parent[node]] += min(ours, theirs)
            at_fork[node] += min(ours_above, theirs_above)
        forks = [node for node in range(size) if tree.degree[node] > 3]
        least = min(on_branch)
        self.misplaced = min([least[0], *(at_fork[node] for node in forks)])
        branches = [node for node in range(size) if on_branch[node] == least]
        forks = [size + node for node in forks if at_fork[node] == self.misplaced]
        self.roots = branches if least[0] == self.misplaced else forks
        self.is_clade = not least[0]

    def described(self, row: Rooting, root: int) -> Rooting:
        """A tree's row with how the outgroup fits a root. A confidence of 0.5 is a convention."""
        count, note, reason = len(self.roots), self.name, "no root sets the outgroup apart better"
        if self.misplaced:
            strays = sorted(repr(self.tree.labels[tip] or "") for tip in self._strays(root))
            wrong = f"{counted(len(strays), 'tip')} on the wrong side: {listed(strays, 3)}"
            note += f" is no clade, and the best root leaves {wrong}"
        elif not self.is_clade:
            note += " is no clade, but part of the polytomy at the root"
        guess = self.misplaced > 0 or count > 1
        return Rooting(*row[:3], guess, count, row.outgroup, note, 0.5 if guess else 1.0, reason)

    def _strays(self, root: int) -> set[int]:
        tree, tips, fork = self.tree, self.tips, root - self.tree.size
        if fork < 0:
            return min((tips ^ set(tree.side(root, below)) for below in (True, False)), key=len)
        sides = [set(tree.side(at, at != fork)) for at in tree.branches_at(fork)]
        return {tip for side in sides for tip in min(side & tips, side - tips, key=len)}


class OutgroupNames:
    """A name means the tips that bear it, those of its taxon, and those of any input's clade
    that bears it. In a tree where no tip bears it, it also means those whose labels begin with it.
    """

    def __init__(self, names: list[str], inputs: list[InputTree], matcher: Matcher | None) -> None:
        self.names, self.inputs, self.matcher = list(dict.fromkeys(names)), inputs, matcher
        #: The taxa within each name, and the labels within the inputs' clades that bear it.
        self.spans = dict(self._spans(matcher)) if matcher and names else {}
        self.members: dict[str, set[str]] = {name: set() for name in names}
        for item in inputs if names else ():
            tree = item.tree
            if len(tree) - tree.labels.count(None) > item.tips:
                index, end = TreeIndex(tree), subtree_ends(tree.parent)
                for name in self.names:
                    for node in (match := index.resolve(name)).nodes:
                        if match.kind == IS and not tree.is_tip(node):
                            self.members[name].update(filter(None, tree.labels[node : end[node]]))

    def _spans(self, matcher: Matcher) -> Iterator[tuple[str, range]]:
        """Of homonyms, a name means the one that the trees have tips of."""
        taxa = matcher.taxa
        for name, match in zip(self.names, matcher.resolve(self.names), strict=True):
            nodes = taxa.topmost(match.nodes) if match.kind == IS and not match.is_guess else []
            if len(nodes) > 1:
                used = {taxon for item in self.inputs for taxon in item.taxa}
                nodes = [node for node in nodes if any(taxa.contains(node, at) for at in used)]
            if len(nodes) > 1:
                choices = listed([repr(taxa.distinct_label(node)) for node in nodes])
                raise InputError(f"the outgroup {name!r} is ambiguous; give one of {choices}")
            if nodes:
                yield name, range(nodes[0], taxa.end[nodes[0]])

    def tips(self, item: InputTree, names: Sequence[str]) -> dict[str, set[int]]:
        """The tips that each name means, as nodes of the unrooted tree."""
        index, taxon, found = TreeIndex(item.form), item.taxa.__getitem__, {}
        by_taxon = sorted(range(len(item.taxa)), key=taxon) if self.spans else []
        for name in names:
            match, span = index.resolve(name), self.spans.get(name, range(0))
            start, stop = (bisect_left(by_taxon, at, key=taxon) for at in (span.start, span.stop))
            nodes = by_taxon[start:stop]
            nodes += [node for label in self.members[name] for node in index.nodes(label)]
            if match.is_found and match.kind == IS:
                nodes += match.nodes
            elif match.is_found and match.kind == GROUP and not nodes:
                nodes = [node for node in match.nodes if not span or taxon(node) < 0]
            found[name] = {node - 1 for node in nodes}
        return found

    def cure(self, name: str, inputs: Sequence[InputTree]) -> str:
        """What to do about a name that means no tip."""
        if name in self.spans:
            return f"no label was matched to {name!r} or a taxon within it, so name a nearer group"
        labels = sorted({label for item in inputs for label in item.form.labels if label})
        star = FlatTree(array("i", [-1] + [0] * len(labels)), [None, *labels])
        near = TreeIndex(star).near(name) or (self.matcher and self.matcher.near([name])[0])
        if near:
            return f"did you mean {' or '.join(map(repr, near[:2]))}?"
        example = f", like {labels[0]!r}" if labels else ""
        higher = "name a taxon of the taxonomy" if self.matcher else "give a taxonomy"
        return f"spell tips as the trees do{example}, with commas between them, or {higher}"


def choose_outgroups(
    groups: Sequence[Sequence[str]], inputs: list[InputTree], matcher: Matcher | None
) -> dict[int, Outgroup]:
    """By position, the first group that has some of a tree's tips, but not all; or its own."""
    groups = list(map(_with_years, groups))
    names = OutgroupNames([name for group in groups for name in group], inputs, matcher)
    chosen, met, engulfed, passed_over = {}, set[str](), [], {}
    for item in inputs:
        tips_of = names.tips(item, names.names) if groups else {}
        met.update(name for name, tips in tips_of.items() if tips)
        if not item.unrooted:
            continue
        present = [(g, tips) for g in groups if (tips := {t for n in g for t in tips_of[n]})]
        if usable := [(group, tips) for group, tips in present if len(tips) < item.tips]:
            (group, tips), *others = usable
            name = f"the outgroup {', '.join(group)!r}"
            chosen[item.position] = Outgroup(name, item.unrooted, tips)
            if later := [other[0] for other, its in others if its.isdisjoint(tips)]:
                passed_over[item.position] = item.tree.source, group[0], later[0]
        elif outgroup := _labelled_outgroup(item.unrooted):
            chosen[item.position] = outgroup
        if present and not usable:
            engulfed.append(item.tree.source)
    if unmet := [name for name in names.names if name not in met]:
        shown = listed(list(map(repr, unmet)), 3)
        _warn(f"no tree has a tip of {shown}, given as {_OPTION}; {names.cure(unmet[0], inputs)}")
    if engulfed:
        _warn(f"every tip of {listed(engulfed, 2)} is in the outgroup; add a narrower {_OPTION}")
    if passed_over and all(len(group) == 1 for group in groups):
        source, used, unused = passed_over[min(passed_over)]
        _warn(
            f"rooted {source} on {used!r} alone, not with {unused!r}; for one group, give "
            f"{f'{used},{unused}'!r} as {_OPTION}",
            "Several outgroups are tried in order, and the first that a tree has roots it.",
        )
    if met and not any(item.tree.looks_unrooted or item.unrooted for item in inputs):
        _warn(
            f"{_OPTION} is not used, as no tree looks unrooted; add --all or --reroot all",
            "In Python, those are which='all' and reroot='all'. They root every tree.",
        )
    return chosen


def _labelled_outgroup(tree: UnrootedTree) -> Outgroup | None:
    """The tips with the word "outgroup" in their labels, if they are a clade."""
    if "outgroup" not in " ".join(filter(None, tree.labels)).lower():
        return None
    word = re.compile(r"(?<![^\W_])outgroups?\d*(?![^\s_|])", re.IGNORECASE)
    tips = {node for node, label in enumerate(tree.labels) if word.search(label or "")}
    outgroup = Outgroup("the tips labelled 'outgroup'", tree, tips)
    return outgroup if outgroup.is_clade else None


def rows_by_tree(roots: Sequence[GivenRoot], trees: Sequence[FlatTree]) -> dict[int, GivenRoot]:
    """The rows that name an outgroup. A tree's name outranks its position, as inputs may move."""
    named: dict[str | None, list[int]] = {}
    for at, tree in enumerate(trees if roots else ()):
        for name in {tree.source, basename(tree.source), tree.title, tree.source_id} - {""}:
            named.setdefault(name, []).append(at)
    rows: dict[int, GivenRoot] = {}
    for place, row in roots:
        found = named.get(row.source) or named.get(basename(row.source), [])
        if row.tree >= len(trees) or (row.tree < 0 and len(found) != 1):
            what = "several trees have that name" if found[1:] else "there is no such tree"
            cure = f"give its position among {counted(len(trees), 'tree')} (in Python, from 0)"
            name = f"{row.source!r}: " if row.source else ""
            raise InputError(f"{place}: {name}{what}; {cure}, or a name like {trees[0].source!r}")
        at = found[0] if len(found) == 1 else row.tree
        if row.outgroup and rows.setdefault(at, (place, row))[1].outgroup != row.outgroup:
            raise InputError(f"{place}: {rows[at][0]} gives this tree another root; keep one")
    return rows


def given_outgroups(
    rows: Mapping[int, GivenRoot], trees: Sequence[FlatTree], matcher: Matcher | None
) -> Iterator[tuple[InputTree, Outgroup]]:
    """Each row's tree with its outgroup, unless it has too few tips for a second root."""
    inputs = [InputTree(at, trees[at], True) for at in rows]
    assign_keys(inputs, matcher)
    cells = [_names_in(row.outgroup, trees[at]) for at, (_, row) in rows.items()]
    known = OutgroupNames([name for names, _ in cells for name in names], inputs, matcher)
    for item, (place, row), (names, more) in zip(inputs, rows.values(), cells, strict=True):
        tips_of, source = known.tips(item, names), item.tree.source
        if unknown := [name for name, tips in tips_of.items() if not tips]:
            shown, cure = listed(list(map(repr, unknown))), known.cure(unknown[0], [item])
            raise InputError(f"{place}: {source} has no tip of {shown}; {cure}")
        if tree := item.unrooted:
            tips = {tip for some in tips_of.values() for tip in some}
            tips = tree.side_with(tips, len(tips) + more) if more else tips
            if not 0 < len(tips) < tree.tips:
                problem = f"{place}: no root of {source} sets {row.outgroup!r} apart"
                raise InputError(f"{problem}; name the tips on one side of the root")
            yield item, Outgroup(f"the outgroup {row.outgroup!r}", tree, tips)


def _names_in(text: str, tree: FlatTree) -> tuple[list[str], int]:
    """The names between commas, which a label may hold too; and the N of ``and N more``."""
    more = re.fullmatch(r"(.*) and (\d[\d,]{0,11}) more", text, re.DOTALL)
    whole = [re.escape(x) for x in tree.labels if x and re.search("[,;]", x) and x in text]
    pattern = "|".join([*sorted(whole, key=len, reverse=True), r"[^,;\s][^,;]*"])
    names = [name.strip() for name in re.findall(pattern, more[1] if more else text)]
    return names and _with_years(names), int(more[2].replace(",", "")) if more else 0


def _with_years(names: Sequence[str]) -> list[str]:
    """The names, each joined with the year that a comma parted from its author."""
    return re.sub(r"(?m)( \(?[A-Z].*)\n(?=[12]\d{3}\)?$)", r"\1, ", "\n".join(names)).split("\n")
