"""The sizes of a figure, in points, and where an age and a row lie on a page or in a circle."""

from __future__ import annotations

from functools import cache
from math import ceil, cos, pi, sin

from matplotlib.font_manager import findfont, fontManager, get_font

from dendropy_ancestral._base.errors import listed, warn
from dendropy_ancestral._figure.rows import Rows, tip_rows
from dendropy_ancestral._pipeline.run import Run

Point = tuple[float, float]

#: It comes with matplotlib, so that a figure is the same on every machine.
FONT = "DejaVu Sans"
#: The room for a row in a font of size 1.
LEADING = 1.25
#: More tips than fit on a page form a circle. More than a circle names are collapsed to a page.
_MOST_ON_PAGE, _MOST_IN_CIRCLE = 200, 5000
#: The page's least width, the most room that an axis takes, and the least size of a font.
_WIDTH, _AXIS, _SMALLEST = 504, 52, 4
#: The share of the circle that is left open for the axis.
_OPENING = 0.075


@cache
def text_width(text: str) -> float:
    """In a font of size 1. Matplotlib's own measure takes as long as drawing the text."""
    if len(text) != 1:
        return sum(map(text_width, text))
    font = get_font(findfont(FONT))
    font.set_size(100, 72)
    glyph = font.get_char_index(ord(text))  # other fonts' letters are about as wide as high
    return font.load_glyph(glyph).linearHoriAdvance / 65536 / 100 if glyph else 1


def _fonts_for(text: str) -> list[str]:
    """The usual font, and an installed one for the letters that it lacks."""
    if missing := set(map(ord, text)).difference(get_font(findfont(FONT)).get_charmap()):
        for name, file in sorted((font.name, font.fname) for font in fontManager.ttflist):
            if "Last Resort" not in name and missing <= get_font(file).get_charmap().keys():
                return [FONT, name]
        letters = listed(sorted(map(chr, missing)))
        warn(f"no font has {letters}, which PDF and PNG show as boxes; install one, or use SVG")
    return [FONT]


class Layout:
    """Fits a tree to a size, or a page to the tree. Along the axis x is age; y is in points."""

    def __init__(self, run: Run, size: Point | None = None) -> None:
        tips = tip_rows(run)
        # `date`, which builds no profile, gives one tree for each input.
        trees = run.tree_count if run.cut or "profile" in vars(run) else len(run.inputs)
        #: The lines above the legend, and its columns.
        self.notes = [f"The first of {trees:,} trees."] * (trees > 1)
        self.columns = 1 if size and size[0] < 400 else 2
        may_collapse = bool(size or len(tips) > _MOST_IN_CIRCLE)
        keys = {tip.mark or "interval" for tip in tips.values()} | {"interval"}
        legend = 12 + 10.5 * (len(self.notes) + may_collapse + ceil(len(keys) / self.columns))
        room = max(size[1] - _AXIS - legend, size[1] / 4) if size else 0
        most = len(tips) if len(tips) <= _MOST_IN_CIRCLE else _MOST_ON_PAGE
        self.tree = tree = Rows(run, tips, ceil(room / LEADING / _SMALLEST) if size else most)
        if any(row.reach is not None for row in tree.rows):
            self.notes.append("Triangles are clades (tips; placed or guessed tips).")
        self.fonts = _fonts_for("".join(row.name + row.family for row in tree.rows))
        count = len(tree.rows)
        self.youngest = min(0, min(tree.age))
        span = tree.age[0] - self.youngest or 1
        reach = max([tree.age[0] + span / 40, *(high for _, high in tree.intervals.values())])
        self.oldest = min(reach, tree.age[0] + span / 2)
        #: The room for marks and names, and for families, in a font of size 1.
        self.names = max(text_width(row.name) for row in tree.rows) + 2.6
        families = max(text_width(row.family) for row in tree.rows) + 1
        #: The angle between rows, if they form a circle.
        self.turn = 0 if size or count <= _MOST_ON_PAGE else 2 * pi * (1 - _OPENING) / count
        if self.turn:
            self.font = max(_SMALLEST, min(6, 3000 / count))
            self.pitch = self.font * LEADING
            length = self.pitch / self.turn
            #: A large circle is seen reduced, so all but its names grow with it.
            self.zoom = max(1, length / 240)
            left = self.top = length + self.names * self.font + families * 6 * self.zoom
            self.size = 2 * left, 2 * left + legend * self.zoom
        else:
            self.pitch = room / count if size else max(7, min(16, 560 / count))
            self.font, side = min(8.5, self.pitch / LEADING), self.names + families
            height = self.pitch * count + _AXIS + legend
            self.size = size or (max(_WIDTH, 260 + side * self.font), height)
            self.font = min(self.font, 0.6 * self.size[0] / side)
            self.zoom, left, self.top = 1, 8, self.pitch * count + 4
            length = self.size[0] - side * self.font - 2 * left
        #: The points in a unit of age.
        self.scale = length / (self.oldest - self.youngest)
        start = self.oldest + left / self.scale
        self.limits = start, start - self.size[0] / self.scale

    def point(self, age: float, row: float) -> Point:
        if not self.turn:
            return age, (len(self.tree.rows) - row - 0.5) * self.pitch
        radius, angle = self.oldest - age, (row + 0.5) * self.turn
        return self.oldest - radius * cos(angle), radius * sin(angle) * self.scale

    def across(self, age: float, first: float, last: float) -> list[Point]:
        """The line at one age from a row to another, which in a circle is an arc."""
        steps = 1 + int(abs(last - first) * self.turn * 60)
        return [self.point(age, first + (last - first) * step / steps) for step in range(steps + 1)]

    def beyond(self, points: float) -> float:
        """The age of a place beside the tips."""
        return self.youngest - points / self.scale
