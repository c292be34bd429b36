"""The user's own roots. Each is a `Rooting`, beside its place for messages."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

from dendropy_ancestral._base.errors import InputError, counted, listed
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._rooting.inputs import InputTree, assign_keys
from dendropy_ancestral._rooting.outgroups import Outgroup, OutgroupNames
from dendropy_ancestral._rooting.rootings import GivenRoot

_FOLDERS = re.compile(r".*[/\\]")


def rows_by_tree(roots: Sequence[GivenRoot], trees: Sequence[FlatTree]) -> dict[int, GivenRoot]:
    """The rows that name an outgroup. A tree's name outranks its position, as inputs may move."""
    named: dict[str | None, list[int]] = {}
    for at, tree in enumerate(trees if roots else ()):
        for name in {tree.source, _FOLDERS.sub("", tree.source), tree.title, tree.source_id} - {""}:
            named.setdefault(name, []).append(at)
    rows: dict[int, GivenRoot] = {}
    for place, row in roots:
        found = named.get(row.source) or named.get(_FOLDERS.sub("", row.source), [])
        if row.tree >= len(trees) or (row.tree < 0 and len(found) != 1):
            what = "several trees have that name" if found[1:] else "there is no such tree"
            cure = f"give its position among {counted(len(trees), 'tree')}, or a name"
            raise InputError(f"{place}: {what}; {cure} like {trees[0].source!r}")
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
                cure = "name the tips on one side of the root"
                raise InputError(
                    f"{place}: no root of {source} sets {row.outgroup!r} apart; {cure}"
                )
            yield item, Outgroup(f"the outgroup {row.outgroup!r}", tree, tips)


def _names_in(text: str, tree: FlatTree) -> tuple[list[str], int]:
    """The names between commas, which a label may hold too; and the N of ``and N more``."""
    more = re.fullmatch(r"(.*) and (\d[\d,]{0,11}) more", text, re.DOTALL)
    whole = [re.escape(x) for x in tree.labels if x and re.search("[,;]", x) and x in text]
    pattern = "|".join([*sorted(whole, key=len, reverse=True), r"[^,;\s][^,;]*"])
    names = [name.strip() for name in re.findall(pattern, more[1] if more else text)]
    return names, int(more[2].replace(",", "")) if more else 0
