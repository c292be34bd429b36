"""Draws a tree, its names and its axis."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import groupby
from math import degrees, nan
from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from dendropy_ancestral._figure.layout import FONT, LEADING, Layout, Point, text_width
from dendropy_ancestral._figure.periods import EPOCHS, PERIODS
from dendropy_ancestral._figure.rows import MARKS

_INK = "#222222"
_MILLIONS = r"(?i)ma|mya?|myrs?|millions? (of )?years( ago)?"


class Drawing(Layout):
    def draw(self, ax: Axes, unit: str | None) -> None:
        self.ax, self.line_width = ax, min(1, self.pitch / 9) * self.zoom**0.3
        ax.set(xlim=self.limits, ylim=(self.top - self.size[1], self.top), yticks=[])
        ax.spines[:].set_visible(False)
        self._branches()
        self._names()
        self._families()
        foot = self._axis(unit)
        handles, font = ax.get_legend_handles_labels()[0], {"family": FONT, "size": 7 * self.zoom}
        corner = self.limits[0], -self.top if self.turn else foot
        ax.legend(
            handles=handles, prop=font, title="\n".join(self.notes), title_fontproperties=font,
            loc="upper left", bbox_to_anchor=corner, bbox_transform=ax.transData, frameon=False,
            ncols=self.columns, alignment="left", markerscale=8 * self.zoom / self.font,
        )  # fmt: skip

    def _lines(self, lines: Iterable[Iterable[Point]], width: float = 1, **style: Any) -> None:
        """As one path with gaps, which is many times faster than one path each."""
        if points := [point for line in lines for point in (*line, (nan, nan))]:
            style = {"color": _INK, "linewidth": width * self.line_width} | style
            self.ax.plot(*zip(*points, strict=True), **style)

    def _text(self, point: Point, text: str, size: float, **style: Any) -> None:
        style = {"va": "center_baseline", "color": _INK, "family": self.fonts} | style
        self.ax.text(*point, text, size=size, parse_math=False, usetex=False, **style)

    def _beside(self, points: float, row: float, text: str, size: float, **style: Any) -> None:
        """Text that leads away from the tips, and is never upside down."""
        angle = degrees((row + 0.5) * self.turn)
        if 90 < angle < 270:
            angle, style["ha"] = angle - 180, "right"
        point = self.point(self.beyond(points), row)
        self._text(point, text, size, rotation=angle, rotation_mode="anchor", **style)

    def _branches(self) -> None:
        tree, point, age, row_of = self.tree, self.point, self.tree.age, self.tree.row_of
        marked = {row.node: row.mark for row in tree.rows}
        lines: dict[str, list[list[Point]]] = {mark: [] for mark in ("", *MARKS)}
        for node, children in tree.children.items():
            lines[""].append(self.across(age[node], row_of[children[0]], row_of[children[-1]]))
            for child in children:
                line = [point(age[node], row_of[child]), point(age[child], row_of[child])]
                lines[marked.get(child, "")].append(line)
        self._lines(lines.pop(""), gid="branches", zorder=3)
        for mark, some in lines.items():
            self._lines(some, color=MARKS[mark][2], linestyle=(0, (3, 1.2)), gid=f"by-{mark}")
        leaders = []
        for row, (node, *_, reach) in enumerate(tree.rows):
            if (end := age[node] if reach is None else reach) > self.youngest:
                leaders.append([point(end, row), point(self.youngest, row)])
            if reach is not None:
                corners = point(age[node], row), point(end, row - 0.4), point(end, row + 0.4)
                self.ax.fill(*zip(*corners, strict=True), color="#8A929B", linewidth=0, zorder=3)
        self._lines(leaders, 0.5, color="#999999", linestyle=":")
        spans = tree.intervals.items()
        bars = ([point(min(end, self.oldest), row_of[n]) for end in ends] for n, ends in spans)
        is_cut = any(high > self.oldest for _, (_, high) in spans)
        label = "95% interval of the age" + ", cut at the axis's end" * is_cut
        alpha = 0.4 / self.zoom**0.4  # thousands of bars would hide the branches
        style = {"color": "#4477AA", "solid_capstyle": "butt", "gid": "intervals"}
        self._lines(bars, 4.5, label=label, alpha=alpha, **style)

    def _names(self) -> None:
        rows = self.tree.rows
        for number, row in enumerate(rows):
            slant = "italic" if row.reach is None else "normal"
            self._beside(1.5 * self.font, number, row.name, self.font, style=slant)
        age = self.beyond(0.75 * self.font)
        for mark, (words, marker, colour) in MARKS.items():
            points = ([self.point(age, n)] for n, row in enumerate(rows) if row.mark == mark)
            style = {"marker": marker, "markersize": 0.65 * self.font, "markeredgewidth": 0}
            self._lines(points, 1, color=colour, linestyle="none", label=words, **style)

    def _families(self) -> None:
        """A name is no higher than its family's rows, so none can meet."""
        first, bars, start = 0, [], self.names * self.font
        for family, rows in groupby(row.family for row in self.tree.rows):
            count = len(list(rows))
            if family:
                bars.append(self.across(self.beyond(start), first - 0.35, first + count - 0.65))
                largest = 6 * self.zoom if self.turn else self.font
                size = min(largest, count * self.pitch / LEADING)
                self._beside(start + 0.6 * largest, first + (count - 1) / 2, family, size)
            first += count
        self._lines(bars, 1.6 * self.zoom**0.7, color="#666666", solid_capstyle="butt")

    def _axis(self, unit: str | None) -> float:
        """Returns the height at which the axis ends."""
        tree, ax, zoom = self.tree, self.ax, self.zoom
        if tree.scale == "steps":
            ax.set_xticks([])
            return 0
        measure = "Age" if tree.scale == "ages" else "Distance from the root"
        title, foot = f"{measure} ({unit})" if unit else measure, -2 * zoom
        # Samples taken at different times, as of a virus, are mostly dated in years.
        is_living = 2 * sum(tree.age[tip] == 0 for tip in tree.tips) > len(tree.tips)
        is_assumed = unit is None and is_living and 1.001 < tree.age[0] <= PERIODS[-1][1]
        if tree.scale == "ages" and (is_assumed or re.fullmatch(_MILLIONS, unit or "")):
            title, foot = "Million years ago" + " (unit assumed)" * is_assumed, self._periods(foot)
        room = (self.oldest - self.youngest) * self.scale / zoom
        digits = len(f"{max(self.oldest, -self.youngest):,.0f}")
        locator = MaxNLocator(min(8, 1 + int(room / (30 + 4 * digits))), steps=[1, 2, 2.5, 5, 10])
        ticks = {}
        for tick in locator.tick_values(self.youngest, self.oldest):
            label, margin = f"{abs(tick):,.12g}", (self.limits[0] - tick) * self.scale
            if self.youngest <= tick <= self.oldest and 3.5 * text_width(label) < margin:
                ticks[tick] = label
        ax.set_xticks(list(ticks), ticks.values(), family=FONT)
        spine = ax.spines["bottom"]
        spine.set(visible=True, position=("data", foot), linewidth=0.6 * zoom, color=_INK)
        spine.set_bounds(self.youngest, self.oldest)
        ax.tick_params(length=3 * zoom, width=0.6 * zoom, pad=2 * zoom, labelsize=7 * zoom)
        middle = self.oldest - max(room, 8 * text_width(title)) / 2 / self.scale
        at = self.youngest if self.turn else middle
        self._text((at, foot - 21 * zoom), title, 8 * zoom, ha="right" if self.turn else "center")
        return foot - 28 * zoom

    def _periods(self, foot: float) -> float:
        """Strips of periods below a height, and the finest as bands behind the tree."""
        last, size = len(self.tree.rows) - 0.5, 6.5 * self.zoom
        scales = (EPOCHS, PERIODS) if self.oldest <= EPOCHS[-1][1] else (PERIODS,)
        for scale in scales:
            top, foot, end = foot, foot - 11 * self.zoom, 0.0
            for number, (name, start, colour) in enumerate(scale):
                if (start := min(start, self.oldest)) == end:
                    break
                self.ax.fill_between([end, start], foot, top, color=colour, alpha=0.6, linewidth=0)
                room = (start - end) * self.scale / size - 0.3
                short = [f"{name.split()[-1][:n]}." for n in (6, 4, 3) if n + 2 < len(name)]
                if fitting := [x for x in (name, *short, short[-1][:3]) if text_width(x) < room]:
                    self._text(((start + end) / 2, (top + foot) / 2), fitting[0], size, ha="center")
                if scale is scales[0] and number % 2:
                    band = self.across(end, -0.5, last) + self.across(start, last, -0.5)
                    self.ax.fill(*zip(*band, strict=True), color="#F0F0F0", linewidth=0, zorder=0)
                end = start
        return foot
