"""A run's figure as a file's bytes or on some axes. Matplotlib is imported only when it is used."""

from __future__ import annotations

import io
import os
import warnings
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from dendropy_ancestral._base.errors import InputError, NotATreeError
from dendropy_ancestral._pipeline.run import Run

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
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the layout has one warning for all
        figure = plot(run, None, age_unit, Figure()).figure
        dpi = min(300, _MOST_PIXELS / max(figure.get_size_inches()))
        figure.savefig(file, format=form, dpi=dpi, metadata=_METADATA[form])
    return file.getvalue()


def plot(run: Run, ax: Any = None, age_unit: str | None = None, figure: Any = None) -> Any:
    """The axes with the tree fitted to them, or new ones that fill a figure of the tree's size."""
    _check_matplotlib()
    if ax is not None and getattr(ax, "name", None) != "rectilinear":
        raise NotATreeError(f"ax is of type {type(ax).__name__}; give one plain matplotlib Axes")
    from dendropy_ancestral._figure.drawing import Drawing

    drawing = Drawing(run, None if ax is None else tuple(ax.bbox.size * 72 / ax.figure.dpi))
    if ax is None:
        figure = figure or import_module("matplotlib.pyplot").figure()
        figure.set_size_inches(drawing.size[0] / 72, drawing.size[1] / 72)
        ax = figure.add_axes((0, 0, 1, 1))
    drawing.draw(ax, age_unit and str(age_unit))
    return ax
