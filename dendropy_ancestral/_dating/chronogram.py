"""The ages in a chronogram: where its present is, and which of its tips are fossils."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_left
from calendar import isleap, monthrange
from contextlib import suppress
from datetime import date
from math import isnan
from statistics import fmean, median

from dendropy_ancestral._dating.shape import depths_and_tips
from dendropy_ancestral._dating.sources import MOST_AGE
from dendropy_ancestral._flat.comments import fields
from dendropy_ancestral._flat.tree import FlatTree

NO_LENGTHS = "lacks branch lengths"
PHYLOGRAM = "is a phylogram"

#: Differences among living tips, as shares of the root's age: what is always put down to
#: arithmetic, and the most that is put down to rounding.
_LEAST_NOISE = 1e-5
_MOST_NOISE = 0.015
#: A tree whose tips all end within this share is a sloppy chronogram, and no phylogram.
_MOST_SPREAD = 0.06
#: A stated age below this share is the present.
_ARITHMETIC = 1e-9
#: TreeTime writes dates with two decimals.
_DATE_ROUNDING = 0.0101
#: The fields in which BEAST, MrBayes and this package give a node's age.
_AGE_KEYS = ("age", "height", "age_median", "height_median", "age_mean", "height_mean")
#: A node's 95% interval, as TreeAnnotator, MrBayes, MCMCTree, LSD2 and this package write it.
_INTERVAL = r'[&,](?:(?:height_|age_)?95%_?HPD|CI_height|age_interval)="?\{([^,{}]+),([^,{}]+)\}'


class NoChronogramError(Exception):
    """Its argument is the reason."""


def ages_in(tree: FlatTree) -> array[float]:
    """Each node's age, which is exactly 0 for a living tip."""
    return read_ages(tree)[0]


def read_ages(tree: FlatTree) -> tuple[array[float], bool]:
    """The ages, and whether the tips end so unevenly that the tree may be a phylogram."""
    if tree.lengths is None:
        raise NoChronogramError(NO_LENGTHS)
    depth, tips = depths_and_tips(tree.parent, tree.lengths)
    depths = sorted([depth[tip] for tip in tips])
    if not 1 / MOST_AGE < depths[-1] < MOST_AGE or isnan(sum(depths)):
        raise NoChronogramError(NO_LENGTHS)
    if dated := _ages_by_dates(tree, depth, tips):
        return dated, False
    present, noise = _present(depths, _rounding(tree.parent, tree.lengths))
    stated, is_doubtful = _stated_ages(tree, tips), False
    # MrBayes's clock trees have lengths in substitutions, and the rate that makes them times.
    rate = fields(tree.tree_comment).get("clockrate")
    if stated:
        present = median([depth[tip] + stated[tip] for tip in stated])
    elif stated is None and not rate and depths[0] < present - noise:
        is_doubtful = _check_fossils(tree, depths, present, noise)
    ages = array("d", [present - x if x < present else 0 for x in depth])
    for tip in tips:
        if stated and tip in stated:
            ages[tip] = stated[tip] if stated[tip] > _ARITHMETIC * present else 0
        elif ages[tip] <= noise:
            ages[tip] = 0
    if isinstance(rate, int | float) and 1 / MOST_AGE < rate < MOST_AGE:
        ages = array("d", [age / rate for age in ages])
    return ages, is_doubtful


def stated_interval(comment: str | None, age: float) -> tuple[float, float] | None:
    """The interval in a node's comment. One that is far from its age is in another unit."""
    for ends in re.findall(_INTERVAL, comment or ""):
        with suppress(ValueError):
            low, high = sorted(map(float, ends))
            if 0 <= low <= 2 * age and age / 2 <= high < MOST_AGE:
                return low, high
    return None


def _ages_by_dates(tree: FlatTree, depth: array[float], tips: list[int]) -> array[float] | None:
    """The ages in a tree of LSD2 or TreeTime, whose lengths may be times or substitutions."""
    dates = {}
    for node, comment in enumerate(tree.comments or ()):
        if comment and "date=" in comment:
            with suppress(ValueError):
                dates[node] = fmean(years_of(str(fields(comment).get("date"))))
    if len(dates.keys() - {0}) < len(tree) - 1 or dates.keys() <= set(tips):
        return None
    dates.setdefault(0, min(year - depth[node] for node, year in dates.items()))
    present = max(0.0, *dates.values())
    starts = [year - depth[node] for node, year in dates.items()]
    if max(starts) - min(starts) < _DATE_ROUNDING and present:  # the lengths are more exact
        dates, present = dict(enumerate(depth)), max(depth)
    ages = array("d", [present - dates[node] for node in range(len(tree))])
    for tip in tips:
        ages[tip] = 0 if ages[tip] < _LEAST_NOISE * ages[0] else ages[tip]
    return ages


def years_of(text: str) -> tuple[float, float]:
    """The first and last decimal year that a date may mean. It raises `ValueError` for no date.

    >>> years_of("-12.5"), years_of("2021-07-02"), years_of("2020-01")[0]
    ((-12.5, -12.5), (2021.5, 2021.5), 2020.0)
    """
    if found := re.fullmatch(r"(\d{1,4})-(\d\d?)(?:-(\d\d?))?", text):
        year, month, day = (int(part or 0) for part in found.groups())
        start, days = date(year, month, day or 1).timetuple().tm_yday - 1, 365 + isleap(year)
        first, last = (0.5, 0.5) if day else (0, monthrange(year, month)[1])
        return year + (start + first) / days, year + (start + last) / days
    if not abs(float(text)) < MOST_AGE:
        raise ValueError(text)
    return float(text), float(text)


def _rounding(parent: array[int], lengths: array[float]) -> float:
    """How far the digits that were cut from the lengths may have parted two tips."""
    sample = [lengths[node] for node in range(1, len(parent), 1 + len(parent) // 50)]
    decimals = digits = 0
    for length in sample:
        mantissa, _, exponent = f"{abs(length):.11e}".partition("e")
        written = len(mantissa.rstrip("0")) - 1
        digits, decimals = max(digits, written), max(decimals, written - 1 - int(exponent))
    if decimals == 0:  # whole numbers are exact
        return 0
    # Lengths are cut either to some decimals, or to some digits, and then long ones lose more.
    whole_digits = int(f"{max(sample):e}".partition("e")[2]) + 1
    unit = 10.0 ** -min(decimals, digits - whole_digits if digits >= 3 else decimals)
    return float(unit * len(parent).bit_length() / 2)


def _present(depths: list[float], rounding: float) -> tuple[float, float]:
    """The depth of the living tips, and how far one may stray from it."""
    deepest, middle = depths[len(depths) - 1], depths[len(depths) // 2]
    noise = max(_LEAST_NOISE * deepest, min(rounding, _MOST_NOISE * deepest))
    spread = max(deepest - middle, middle - depths[len(depths) // 3])
    if spread <= _MOST_NOISE * deepest:
        # Most tips live. Noise that takes some beyond the present leaves others short of it.
        return middle, max(noise, 5 * spread)
    if deepest > 1 and deepest - depths[0] < _MOST_SPREAD * deepest:
        return middle, deepest - depths[0]
    return deepest, noise


def _stated_ages(tree: FlatTree, tips: list[int]) -> dict[int, float] | None:
    """The ages in the tips' comments, or None if the tree's clades have none."""
    comments = tree.comments or []
    inner = [text for node, text in enumerate(comments) if text and not tree.is_tip(node)]
    keys = [key for text in inner[:3] for key in _AGE_KEYS if key in fields(text)]
    if not keys:
        return None
    ages = {tip: fields(comments[tip]).get(keys[0]) for tip in tips if comments[tip]}
    return {n: max(x, 0) for n, x in ages.items() if isinstance(x, int | float) and x < MOST_AGE}


def _check_fossils(tree: FlatTree, depths: list[float], present: float, noise: float) -> bool:
    """Tips that end early are fossils only if more end together than chance would have it.

    The answer is whether doubt remains.
    """
    if is_uniform(tree):
        raise NoChronogramError(NO_LENGTHS)
    extinct = bisect_left(depths, present - noise)
    living = len(depths) - extinct
    is_per_site = present < 1
    is_clear = living > 3 * extinct and noise < _MOST_NOISE * present
    if is_clear or (living > extinct and not is_per_site):
        return living < 3 * extinct
    nearly_living = extinct - bisect_left(depths, present - 6 * noise)
    is_chance = living < max(2, extinct // 10) or living <= nearly_living
    if is_chance or is_per_site or living <= _twin_count(tree):
        raise NoChronogramError(PHYLOGRAM)
    return True


def _twin_count(tree: FlatTree) -> int:
    """How many tips may be identical sequences, which end together in any tree."""
    lengths = tree.lengths or array("d")
    least = _LEAST_NOISE * max(lengths[1:])
    return sum(tree.is_tip(node) for node in range(1, len(tree)) if lengths[node] < least)


def is_uniform(tree: FlatTree) -> bool:
    """Whether all branches have one length, which programs write where they know none."""
    lengths = tree.lengths
    return lengths is None or len(lengths) < 2 or lengths[1:].count(lengths[1]) == len(lengths) - 1
