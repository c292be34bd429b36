"""The step that cuts a tree to a list of species: a result, or a megatree as it is."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from numbers import Integral

from dendropy_ancestral._base.errors import InputError, quietly, warn
from dendropy_ancestral._files.output import COMPRESSED_SUFFIXES
from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._files.trees.writing import schema_for, tree_texts
from dendropy_ancestral._flat.labels import read_labels
from dendropy_ancestral._flat.names import name_key
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._matching.matcher import Matched
from dendropy_ancestral._pipeline.matching import Names, read_names
from dendropy_ancestral._pipeline.run import Trees
from dendropy_ancestral._pipeline.settings import Settings
from dendropy_ancestral._taxonomy.taxa import Taxa
from dendropy_ancestral._tips.backbone import Backbone, as_backbone
from dendropy_ancestral._tips.cutting import Builder, Builders, Cut
from dendropy_ancestral._tips.grafting import grafted
from dendropy_ancestral._tips.groups import Groups
from dendropy_ancestral._tips.lineages import Lineages
from dendropy_ancestral._tips.placements import GUESS, NOTHING
from dendropy_ancestral._tips.rules import Rules
from dendropy_ancestral._tips.warnings import with_notes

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

    def placed_in(tree: FlatTree) -> Rules:
        needed_by = "--replicates" if settings.replicates else "--graft" if clades else ""
        whole, replaced = grafted(backbone_of(tree, "backbone", needed_by), clades, settings.match)
        return Rules(Groups(whole, lineages, None), replaced, settings.unplaced == "root")

    def later() -> Iterator[Builder]:
        for tree in islice(backbones, 1, None) if len(backbones) > 1 else ():
            with quietly():  # the first tree has told what there is to tell
                (named,) = read_labels([tree], settings.internal_labels)
                builder = Builder(placed_in(named), bool(settings.replicates))
            if odd := builder.numbers.keys() ^ {at for at, x in enumerate(rules.placed) if x.site}:
                raise InputError(
                    f"{rules.placed[min(odd)].record.name!r} has a place in only one of the first "
                    f"tree and {tree.source}; give trees with the same tips, or use --unplaced root"
                )
            yield builder

    clades = [backbone_of(graft, "graft", "--graft") for graft in grafts]
    rules = placed_in(names.trees[0])
    cut = _cut(rules, settings, later, len(backbones))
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
    if matched and (guesses := {x.label for x in matched.name_changes if x.change == "guess"}):
        given = {name_key(label) for study in names.trees for label in study.labels if label}
        for new, old in matched.original_label.items():
            if old in guesses and name_key(new) not in given:  # the studies have it by a guess only
                groups.guessed.update(backbone.index.nodes(new))
    cut = _cut(Rules(groups, {}, settings.unplaced == "root"), settings)
    return cut, cut.rows


def _cut(rules: Rules, settings: Settings, later: Builders = tuple, backbones: int = 1) -> Cut:
    placements = with_notes(rules, settings.unplaced)
    seed, each = None, settings.replicates or 1
    if settings.replicates:
        seed = int.from_bytes(os.urandom(3), "big") if settings.seed is None else int(settings.seed)
    first = Builder(rules, seed is not None)
    cut = Cut(placements, lambda: chain([first], later()), backbones * each, each, seed)
    rows, ages = cut.rows, cut.tree.ages
    if ages and ages.age[0] > rules.backbone.heights[0] * (1 + 1e-9):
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
        rows.append(("Branch lengths", "none" + f"; {cure}" * rules.backbone.is_result))
    of = f" for each of {backbones:,} backbones" * (backbones > 1)
    if seed is not None:
        rows.append(("Trees drawn", f"{each:,}{of}, with seed {seed} (--seed repeats them)"))
    elif of:
        rows.append(("Trees", f"1{of}"))
    if ages and seed is None and {x.placed_by for x in placements} - {"trees", GUESS, NOTHING}:
        advice = "join at polytomies, which overstates their branches; --replicates draws them"
        rows.append(("New species", advice))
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
