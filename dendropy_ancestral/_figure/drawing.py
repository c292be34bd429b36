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


class Drawing:
    def __init__(self, layout: Layout, ax: Axes) -> None:
        self.layout, self.tree, self.ax = layout, layout.tree, ax
        self.line_width = min(1, layout.pitch / 9) * layout.zoom**0.3

    def draw(self, unit: str | None) -> None:
        layout, tree, ax = self.layout, self.tree, self.ax
        ax.set(xlim=layout.limits, ylim=(layout.top - layout.size[1], layout.top), yticks=[])
        ax.spines[:].set_visible(False)
        self._branches()
        self._names()
        self._families()
        foot = self._axis(unit)
        note = layout.note
        if any(row.reach is not None for row in tree.rows):
            gap = " " if layout.columns > 1 else "\n"
            note += f"Triangles are collapsed clades{gap}(tips; placed or guessed tips)."
        handles, font = ax.get_legend_handles_labels()[0], {"family": FONT, "size": 7 * layout.zoom}
        corner = layout.limits[0], -layout.top if layout.turn else foot
        ax.legend(
            handles=handles, prop=font, title=note.strip(), title_fontproperties=font,
            loc="upper left", bbox_to_anchor=corner, bbox_transform=ax.transData, frameon=False,
            ncols=layout.columns, alignment="left", markerscale=8 * layout.zoom / layout.font,
        )  # fmt: skip

    def _lines(self, lines: Iterable[Iterable[Point]], width: float = 1, **style: Any) -> None:
        """As one path with gaps, which is many times faster than one path each."""
        if points := [point for line in lines for point in (*line, (nan, nan))]:
            style = {"color": _INK, "linewidth": width * self.line_width} | style
            self.ax.plot(*zip(*points, strict=True), **style)

    def _text(self, point: Point, text: str, size: float, **style: Any) -> None:
        style = {"va": "center_baseline", "color": _INK, "family": self.layout.fonts} | style
        self.ax.text(*point, text, size=size, parse_math=False, usetex=False, **style)

    def _beside(self, points: float, row: float, text: str, size: float, **style: Any) -> None:
        """Text that leads away from the tips, and is never upside down."""
        angle = degrees((row + 0.5) * self.layout.turn)
        if 90 < angle < 270:
            angle, style["ha"] = angle - 180, "right"
        point = self.layout.point(self.layout.beyond(points), row)
        self._text(point, text, size, rotation=angle, rotation_mode="anchor", **style)

    def _branches(self) -> None:
        layout, tree, point = self.layout, self.tree, self.layout.point
        age, row_of = tree.age, tree.row_of
        marked = {row.node: row.mark for row in tree.rows}
        lines: dict[str, list[list[Point]]] = {mark: [] for mark in ("", *MARKS)}
        for node, children in tree.children.items():
            lines[""].append(layout.across(age[node], row_of[children[0]], row_of[children[-1]]))
            for child in children:
                line = [point(age[node], row_of[child]), point(age[child], row_of[child])]
                lines[marked.get(child, "")].append(line)
        self._lines(lines.pop(""), gid="branches", zorder=3)
        for mark, some in lines.items():
            self._lines(some, color=MARKS[mark][2], linestyle=(0, (3, 1.2)), gid=f"by-{mark}")
        leaders = []
        for row, (node, *_, reach) in enumerate(tree.rows):
            if (end := age[node] if reach is None else reach) > layout.youngest:
                leaders.append([point(end, row), point(layout.youngest, row)])
            if reach is not None:
                corners = point(age[node], row), point(end, row - 0.4), point(end, row + 0.4)
                self.ax.fill(*zip(*corners, strict=True), color="#8A929B", linewidth=0, zorder=3)
        self._lines(leaders, 0.5, color="#999999", linestyle=":")
        bars = (
            [point(min(end, layout.oldest), row_of[node]) for end in interval]
            for node, interval in tree.intervals.items()
        )
        is_cut = any(high > layout.oldest for _, high in tree.intervals.values())
        label = "95% interval of the age" + ", cut at the axis's end" * is_cut
        alpha = 0.4 / layout.zoom**0.4  # thousands of bars would hide the branches
        style = {"color": "#4477AA", "solid_capstyle": "butt", "gid": "intervals"}
        self._lines(bars, 4.5, label=label, alpha=alpha, **style)

    def _names(self) -> None:
        layout, rows = self.layout, self.tree.rows
        for number, row in enumerate(rows):
            slant = "italic" if row.reach is None else "normal"
            self._beside(1.5 * layout.font, number, row.name, layout.font, style=slant)
        age = layout.beyond(0.75 * layout.font)
        for mark, (words, marker, colour) in MARKS.items():
            points = ([layout.point(age, n)] for n, row in enumerate(rows) if row.mark == mark)
            style = {"marker": marker, "markersize": 0.65 * layout.font, "markeredgewidth": 0}
            self._lines(points, 1, color=colour, linestyle="none", label=words, **style)

    def _families(self) -> None:
        """A name is no higher than its family's rows, so none can meet."""
        layout, first, bars = self.layout, 0, []
        start = layout.names * layout.font
        for family, rows in groupby(row.family for row in self.tree.rows):
            count = len(list(rows))
            if family:
                bars.append(layout.across(layout.beyond(start), first - 0.35, first + count - 0.65))
                largest = 6 * layout.zoom if layout.turn else layout.font
                size = min(largest, count * layout.pitch / LEADING)
                self._beside(start + 0.6 * largest, first + (count - 1) / 2, family, size)
            first += count
        self._lines(bars, 1.6 * layout.zoom**0.7, color="#666666", solid_capstyle="butt")

    def _axis(self, unit: str | None) -> float:
        """Returns the height at which the axis ends."""
        layout, tree, ax, zoom = self.layout, self.tree, self.ax, self.layout.zoom
        if tree.scale == "steps":
            ax.set_xticks([])
            return 0
        title, foot = f"Age ({unit})" if unit else "Age", -2 * zoom
        # Samples taken at different times, as of a virus, are mostly dated in years.
        is_living = 2 * sum(tree.age[tip] == 0 for tip in tree.tips) > len(tree.tips)
        if tree.scale == "lengths":
            title = f"Distance from the root ({unit})" if unit else "Distance from the root"
        elif re.fullmatch(_MILLIONS, unit or ""):
            title, foot = "Million years ago", self._periods(foot)
        elif unit is None and is_living and 1.001 < tree.age[0] <= PERIODS[-1][1]:
            title, foot = "Million years ago (unit assumed)", self._periods(foot)
        room = (layout.oldest - layout.youngest) * layout.scale / zoom
        digits = len(f"{max(layout.oldest, -layout.youngest):,.0f}")
        locator = MaxNLocator(
            max(1, min(8, int(room / (25 + 4 * digits)))), steps=[1, 2, 2.5, 5, 10]
        )
        ticks = {}
        for tick in locator.tick_values(layout.youngest, layout.oldest):
            label, margin = f"{abs(tick):,.12g}", (layout.limits[0] - tick) * layout.scale
            if layout.youngest <= tick <= layout.oldest and 3.5 * text_width(label) < margin:
                ticks[tick] = label
        ax.set_xticks(list(ticks), ticks.values(), family=FONT)
        spine = ax.spines["bottom"]
        spine.set(visible=True, position=("data", foot), linewidth=0.6 * zoom, color=_INK)
        spine.set_bounds(layout.youngest, layout.oldest)
        ax.tick_params(length=3 * zoom, width=0.6 * zoom, pad=2 * zoom, labelsize=7 * zoom)
        middle = layout.oldest - max(room, 8 * text_width(title)) / 2 / layout.scale
        at = layout.youngest if layout.turn else middle
        self._text((at, foot - 21 * zoom), title, 8 * zoom, ha="right" if layout.turn else "center")
        return foot - 28 * zoom

    def _periods(self, foot: float) -> float:
        """Strips of periods below a height, and the finest as bands behind the tree."""
        layout, last, size = self.layout, len(self.tree.rows) - 0.5, 6.5 * self.layout.zoom
        scales = (EPOCHS, PERIODS) if layout.oldest <= EPOCHS[-1][1] else (PERIODS,)
        for scale in scales:
            top, foot, end = foot, foot - 11 * layout.zoom, 0.0
            for number, (name, start, colour) in enumerate(scale):
                if (start := min(start, layout.oldest)) == end:
                    break
                self.ax.fill_between([end, start], foot, top, color=colour, alpha=0.6, linewidth=0)
                room = (start - end) * layout.scale / size - 0.3
                forms = name, *(f"{name.split()[-1][:n]}." for n in (6, 4, 3) if n + 2 < len(name))
                if fitting := [form for form in forms if text_width(form) < room]:
                    self._text(((start + end) / 2, (top + foot) / 2), fitting[0], size, ha="center")
                if scale is scales[0] and number % 2:
                    band = layout.across(end, -0.5, last) + layout.across(start, last, -0.5)
                    self.ax.fill(*zip(*band, strict=True), color="#F0F0F0", linewidth=0, zorder=0)
                end = start
        return foot
