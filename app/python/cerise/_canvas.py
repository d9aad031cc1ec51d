"""Paints the library's figures with matplotlib. Their lengths are in points, with y upward."""

from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import TextToPath

POINTS_PER_INCH = 72
# A text and its width in ems of Helvetica, against which the typeface is measured.
_SAMPLE, _SAMPLE_EMS = "Partial correlation 0.25", 10.004
# For the letters that the chosen typeface lacks.
_FALLBACKS = ("Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")


def _families() -> list[str]:
    installed = {font.name for font in fontManager.ttflist}
    return [*mpl.rcParams["font.family"], *(name for name in _FALLBACKS if name in installed)]


def _ems(text: str, font: FontProperties) -> float:
    width = TextToPath().get_text_width_height_descent(text, font, False)[0]
    return float(width / font.get_size_in_points())


def typeface() -> dict[str, float]:
    """What the library must know of matplotlib's letters."""
    font = FontProperties()
    return {"font_size": 0.9 * font.get_size(), "stretch": _ems(_SAMPLE, font) / _SAMPLE_EMS}


def size_of(ax: Axes) -> tuple[float, float]:
    box, unit = ax.get_window_extent(), POINTS_PER_INCH / ax.figure.dpi
    return unit * box.width, unit * box.height


class _Scaler(Artist):
    """Keeps letters and lines in proportion to the axes, however the figure is resized."""

    def __init__(self, ax: Axes, shapes: PathCollection, texts: list[Text]) -> None:
        super().__init__()
        self.ax, self.shapes, self.texts, self.scale = ax, shapes, texts, 1.0
        self.set(zorder=-np.inf, in_layout=False)

    def draw(self, renderer: Any) -> None:
        scale = size_of(self.ax)[0] / float(np.ptp(self.ax.get_xlim()))
        if scale in (0, self.scale):
            return
        change, self.scale = scale / self.scale, scale
        self.shapes.set_linewidth(list(change * np.asarray(self.shapes.get_linewidth())))
        for text in self.texts:
            text.set_fontsize(change * float(text.get_fontsize()))


def _path(shape: dict[str, Any]) -> Path:
    points = shape["points"]
    if not shape["fill"]:
        return Path(points)
    # A row of NaN ends an outline.
    points = np.vstack([points, [np.nan, np.nan]])
    ends = np.isnan(points[:, 0])
    codes = np.where(ends, Path.CLOSEPOLY, np.where(np.roll(ends, 1), Path.MOVETO, Path.LINETO))
    points[ends] = points[np.roll(ends, 1)]
    return Path(points, codes)


def _dashes(shape: dict[str, Any]) -> Any:
    """In widths of the line."""
    width = shape["width"]
    return (0, (2.5 / width + 1, 2 / width + 0.5)) if shape["dashed"] else "solid"


def _text(ax: Axes, text: dict[str, Any], families: list[str]) -> Text:
    weight = "bold" if text["bold"] else None
    font = FontProperties(family=families, weight=weight, size=text["size"])
    font.set_size(min(text["size"], text["width"] / max(_ems(text["text"], font), 0.01)))
    return ax.text(
        text["x"],
        text["y"],
        text["text"],
        fontproperties=font,
        color=text["color"],
        ha=("left", "center", "right")[round(2 * text["anchor"])],
        va="baseline",
        rotation=text["angle"],
        rotation_mode="anchor",
        parse_math=False,
        usetex=False,
        in_layout=False,
    )


def paint(ax: Axes, scene: dict[str, Any]) -> None:
    shapes = scene["shapes"]
    collection = PathCollection(
        [_path(shape) for shape in shapes],
        facecolors=[shape["fill"] or "none" for shape in shapes],
        edgecolors=[shape["stroke"] or "none" for shape in shapes],
        linewidths=[shape["width"] if shape["stroke"] else 0 for shape in shapes],
        linestyles=[_dashes(shape) for shape in shapes] or "solid",
        capstyle="butt",
        joinstyle="round",
        snap=False,
    )
    ax.add_collection(collection, autolim=False)
    families = _families()
    rows = scene["texts"].to_dict("records") if len(scene["texts"]) else []
    ax.add_artist(_Scaler(ax, collection, [_text(ax, row, families) for row in rows]))
    ax.set(xlim=(0, scene["width"]), ylim=(0, scene["height"]), aspect="equal")
    title = ax.set_title(scene["title"], parse_math=False, family=families)
    fitting = scene["width"] / _ems(scene["title"], title.get_fontproperties())
    title.set_fontsize(min(float(title.get_fontsize()), fitting))
