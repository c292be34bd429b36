"""Rooting trees as the user says, or else by the best score, and saying what rooted each."""

from __future__ import annotations

from collections.abc import Sequence

from dendropy_ancestral._base.errors import listed, warn
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matcher
from dendropy_ancestral._rooting.choosing import choose_roots
from dendropy_ancestral._rooting.inputs import InputTree, assign_keys
from dendropy_ancestral._rooting.moving import outgroup_text, rooted_at
from dendropy_ancestral._rooting.outgroups import choose_outgroups, given_outgroups, rows_by_tree
from dendropy_ancestral._rooting.rootings import AS_WRITTEN, GIVEN, GivenRoot, Rooting


def root_trees(
    trees: Sequence[FlatTree],
    which: str | None,
    outgroups: Sequence[Sequence[str]],
    matcher: Matcher | None,
    roots: Sequence[GivenRoot] = (),
) -> tuple[list[FlatTree], list[Rooting]]:
    """The trees with their own labels, and what rooted each. `which` is 'unrooted' or 'all'.

    The user's `roots` are applied last, so that each touches no other tree. With no `which`, only
    their trees change, but roots are still inferred to tell which rows were edited.
    """
    rows = rows_by_tree(roots, trees)
    inferred = set() if which else {at for at, (_, row) in rows.items() if row.rooted_by != GIVEN}
    rooted, rootings, inputs = [], [], []
    for at, tree in enumerate(trees):
        is_free = (which == "all" or tree.looks_unrooted or at in inferred) and not tree.is_taxonomy
        is_moved = is_free and (which or at in rows)
        rooted.append(tree.changed(rooted=True, unrooted=False) if is_moved else tree)
        confidence = None if rooted[at].looks_unrooted else 1.0
        rootings.append(Rooting(at, tree.source, AS_WRITTEN, confidence=confidence))
        if len(tree) and (which or inferred):
            inputs.append(InputTree(at, tree, is_free))
    inputs.sort(key=lambda item: item.order)
    key_parent = assign_keys(inputs, matcher if inputs else None)
    chosen = choose_outgroups(outgroups, inputs, matcher)
    choices = choose_roots(inputs, key_parent, {at: group.roots for at, group in chosen.items()})
    for item in inputs:
        if (choice := choices.get(at := item.position)) and rooted[at] is not item.tree:
            rooted[at] = rooted_at(item, choice.root)
            row = Rooting(at, item.tree.source, "outgroup", outgroup=outgroup_text(rooted[at]))
            group = chosen.get(at)
            rootings[at] = group.described(row, choice.root) if group else choice.described(row)

    for at, (_, row) in list(rows.items()):
        found = rootings[at]
        if (row.outgroup, row.note) == (found.outgroup, found.note):
            del rows[at]
            # Rows with no confidence were written when a guess meant something else.
            if row.rooted_by == GIVEN or (found.guess and not row.guess and row.confidence):
                rootings[at] = found._replace(
                    rooted_by=GIVEN, guess=False, confidence=1.0, reason="it was accepted"
                )
    for item, outgroup in given_outgroups(rows, trees, matcher if rows else None):
        at, root = item.position, outgroup.roots[0]
        rooted[at], chosen[at] = rooted_at(item, root), outgroup
        row = Rooting(at, item.tree.source, GIVEN, outgroup=rows[at][1].outgroup)
        rootings[at] = outgroup.described(row, root)
    if misfits := [rootings[at] for at in sorted(chosen) if not chosen[at].is_clade]:
        others = [rooting.source for rooting in misfits[1:]]
        warn(
            f"{misfits[0].source}: {misfits[0].note}; name only its most distant tips",
            f"Nor is the outgroup a clade in {listed(others, 3)}." if others else "",
            changes_result=True,
        )
    return rooted, rootings
