"""A run's figure as a file's bytes or on some axes. Matplotlib is imported only when it is used."""

from __future__ import annotations

import io
import os
from importlib.util import find_spec
from typing import TYPE_CHECKING

from dendropy_ancestral._base.errors import InputError
from dendropy_ancestral._pipeline.run import Run

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: Without the time of day, the same run gives the same bytes.
_METADATA = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": None}
#: Text stays text, ids are not random, and no node is smoothed away.
_STYLE = {"svg.fonttype": "none", "pdf.fonttype": 42, "svg.hashsalt": "", "path.simplify": False}
_MOST_PIXELS = 9000


def check_figure(path: str | os.PathLike[str]) -> str:
    """The format that a file's name asks for, if a figure can be drawn in it."""
    form = os.path.splitext(path)[1][1:].lower()
    if form not in _METADATA:
        raise InputError(f"the figure {os.fspath(path)} needs the ending .pdf, .svg or .png")
    _check_matplotlib()
    return form


def _check_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise InputError("a figure needs matplotlib; install it with: pip install matplotlib")


def figure_bytes(run: Run, form: str, age_unit: str | None = None) -> bytes:
    """The figure as a file of a format, whatever the user's settings of matplotlib."""
    from matplotlib import style
    from matplotlib.figure import Figure

    file = io.BytesIO()
    with style.context(["default", _STYLE]):
        figure = Figure()
        _draw(run, figure.add_axes((0, 0, 1, 1)), age_unit, may_resize=True)
        dpi = min(300, _MOST_PIXELS / max(figure.get_size_inches()))
        figure.savefig(file, format=form, dpi=dpi, metadata=_METADATA[form])
    return file.getvalue()


def plot(run: Run, ax: Axes | None = None, age_unit: str | None = None) -> Axes:
    """The axes with the tree fitted to them, or those of a new figure that fits the tree."""
    _check_matplotlib()
    if ax is not None:
        return _draw(run, ax, age_unit, may_resize=False)
    from matplotlib import pyplot

    return _draw(run, pyplot.figure().add_axes((0, 0, 1, 1)), age_unit, may_resize=True)


def _draw(run: Run, ax: Axes, age_unit: str | None, may_resize: bool) -> Axes:
    from dendropy_ancestral._figure.drawing import Drawing
    from dendropy_ancestral._figure.layout import Layout

    width, height = ax.bbox.size * 72 / ax.figure.dpi
    layout = Layout(run, None if may_resize else (width, height))
    if may_resize:
        ax.figure.figure.set_size_inches(layout.size[0] / 72, layout.size[1] / 72)
    Drawing(layout, ax).draw(age_unit, run.tree_count)
    return ax
