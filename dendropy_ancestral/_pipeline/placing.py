"""The step that cuts a tree to a list of species: a result, or a megatree as it is."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from numbers import Integral
from typing import TYPE_CHECKING

from dendropy_ancestral._base.errors import InputError, quietly, warn
from dendropy_ancestral._files.output import COMPRESSED_SUFFIXES
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.trees.writing import schema_for, tree_texts
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.matching import Names, read_names
from dendropy_ancestral._pipeline.run import Trees
from dendropy_ancestral._pipeline.settings import Settings
from dendropy_ancestral._tips.backbone import Backbone, as_backbone
from dendropy_ancestral._tips.cutting import Builder, Cut
from dendropy_ancestral._tips.grafting import grafted
from dendropy_ancestral._tips.groups import Groups
from dendropy_ancestral._tips.lineages import Lineages
from dendropy_ancestral._tips.placements import GUESS, NOTHING, summary_rows
from dendropy_ancestral._tips.rules import Placed, Rules
from dendropy_ancestral._tips.warnings import with_notes

if TYPE_CHECKING:
    from dendropy_ancestral._matching.matcher import Matched
    from dendropy_ancestral._taxonomy.taxa import Taxa

_MOST_REPLICATES = 10_000_000


def place(
    backbones: Trees, taxa: Taxa | None, grafts: Sequence[FlatTree], settings: Settings
) -> Cut:
    """The listed species in each of some trees, whose own tips keep their distances."""
    check_replicates(settings, needs_dates=False)
    first = next(iter(backbones))
    with quietly():  # of labels that the list may not touch
        names = read_names([first], taxa, settings)
        grafts = read_labels(grafts, "auto")
    lineages = Lineages(settings.tips or (), names.rules.names, names.matcher)

    def backbone_of(tree: FlatTree, role: str, needed_by: str) -> Backbone:
        if settings.names:
            tree = tree.changed(labels=[x and (lineages.meant(x) or None) for x in tree.labels])
        return Backbone(as_backbone(tree, role, needed_by), settings.match)

    def placed_in(tree: FlatTree) -> tuple[list[Placed], Groups]:
        needed_by = "--replicates" if settings.replicates else "--graft" if clades else ""
        whole, replaced = grafted(backbone_of(tree, "backbone", needed_by), clades, settings.match)
        groups = Groups(whole, lineages, None)
        return Rules(groups, replaced, settings.unplaced == "root").place_all(), groups

    def later() -> Iterator[Builder]:
        for tree in islice(backbones, 1, None) if len(backbones) > 1 else ():
            with quietly():  # the first tree has told what there is to tell
                (named,) = read_labels([tree], settings.internal_labels)
                builder = Builder(*placed_in(named), bool(settings.replicates))
            if odd := [x for at, x in enumerate(placed) if (at in builder.numbers) != bool(x.site)]:
                raise InputError(
                    f"{odd[0].record.name!r} has a place in only one of the first tree and "
                    f"{tree.source}; give trees with the same tips, or use --unplaced root"
                )
            yield builder

    clades = [backbone_of(graft, "graft", "--graft") for graft in grafts]
    placed, groups = placed_in(names.trees[0])
    cut = _cut(placed, groups, settings, later, len(backbones))
    cut.rows += [("Graft", f"{x.tree.source}, {len(x.sampled):,} tips") for x in clades]
    cut.rows += names.rows
    return cut


def cut_result(
    tree: FlatTree,
    studies: Sequence[FlatTree],
    names: Names,
    matched: Matched | None,
    settings: Settings,
) -> tuple[Cut, list[tuple[str, str]]]:
    """The listed species' part of a supertree or a synthesis, and the summary's rows."""
    backbone = Backbone(tree, settings.match, studies)
    lineages = Lineages(settings.tips or (), names.rules.names, names.matcher)
    groups = Groups(backbone, lineages, matched)
    for label in _guessed(names, matched) if matched else ():
        groups.guessed.update(backbone.index.nodes(label))
    placed = Rules(groups, {}, settings.unplaced == "root").place_all()
    cut = _cut(placed, groups, settings)
    return cut, cut.rows


def _cut(
    placed: list[Placed],
    groups: Groups,
    settings: Settings,
    later: Callable[[], Iterable[Builder]] = tuple,
    backbones: int = 1,
) -> Cut:
    placements = with_notes(placed, groups, settings.unplaced)
    seed, each = None, settings.replicates or 1
    if settings.replicates:
        seed = int.from_bytes(os.urandom(3), "big") if settings.seed is None else int(settings.seed)
    first = Builder(placed, groups, seed is not None)
    cut = Cut(placements, first, later, backbones * each, each, seed)
    rows, ages = summary_rows(placements), cut.tree.ages
    if ages and ages.age[0] > groups.backbone.heights[0] * (1 + 1e-9):
        warn(
            f"the age of the root, {ages.age[0]:.4g}, is extrapolated, since some listed species "
            "lie outside all that is dated; add a dated tree that reaches them",
            changes_result=True,
        )
    if ages:
        where = " in the first tree" * (cut.count > 1)
        rows.append(("Age of their common ancestor", f"{ages.age[0]:,.6g}{where}"))
    elif cut.tree.lengths:
        rows.append(("Branch lengths", "those of the backbone, which is not dated"))
    else:
        cure = "--dates (dates=) gives them, also from an input"
        rows.append(("Branch lengths", "none" + f"; {cure}" * groups.backbone.is_result))
    of = f" for each of {backbones:,} backbones" * (backbones > 1)
    if seed is not None:
        rows.append(("Trees drawn", f"{each:,}{of}, with seed {seed} (--seed repeats them)"))
    elif of:
        rows.append(("Trees", f"1{of}"))
    if ages and seed is None and {x.placed_by for x in placements} - {"trees", GUESS, NOTHING}:
        advice = "join at polytomies, which overstates their branches; --replicates draws them"
        rows.append(("New species", advice))
    cut.rows = rows
    return cut


def check_replicates(settings: Settings, needs_dates: bool = True) -> None:
    """Refuse draws that cannot be made, before any work is done."""
    count, seed = settings.replicates, settings.seed
    if seed is not None and not isinstance(seed, Integral):
        raise InputError(f"seed is {seed!r}; give a whole number")
    if count is None:
        return
    if isinstance(count, bool) or not isinstance(count, Integral) or count < 1:
        raise InputError(f"replicates is {count!r}; give a positive whole number, such as 100")
    if count > _MOST_REPLICATES:
        raise InputError(f"{count:,} replicates would fill the disk; 100 to 1,000 are usual")
    if settings.tips is None:
        raise InputError("replicates are drawn for a list of species; give one with --tips (tips=)")
    if needs_dates and not settings.dates:
        raise InputError("replicates need a dated tree; give it ages with --dates (dates=)")


def check_room(path: AnyPath, cut: Cut) -> None:
    """Refuse more trees than the disk has room for."""
    name = os.fsdecode(path)
    if cut.count == 1 or name == "-" or (os.path.exists(name) and not os.path.isfile(name)):
        return
    size = cut.count * sum(map(len, tree_texts([cut.tree], plain=schema_for(name) == "newick")))
    size //= 3 if name.lower().endswith(COMPRESSED_SUFFIXES) else 1
    if size > (free := shutil.disk_usage(os.path.dirname(os.path.realpath(name))).free):
        raise InputError(
            f"{cut.count:,} trees would fill the disk: {name} needs about {size / 1e9:,.1f} GB, "
            f"and {free / 1e9:,.1f} GB are free; ask for fewer --replicates"
        )


def _guessed(names: Names, matched: Matched) -> list[str]:
    """The labels of a result that the studies have only by a guess."""
    guesses = {row.label for row in matched.name_changes if row.change == "guess"}
    if not guesses:
        return []
    given = {name_key(label) for tree in names.trees for label in tree.labels if label}
    pairs = matched.original_label.items()
    return [new for new, old in pairs if old in guesses and name_key(new) not in given]
