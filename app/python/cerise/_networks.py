"""The plots that draw a graph, on the layout of the report."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.textpath import TextToPath

from cerise._canvas import BLUE, FEW, GREY, ORANGE, Plot, legend
from cerise._results import InputError
from cerise._types import Floats

_MOST_NUMBERED_EDGES = 60


@dataclass
class _Network:
    """Its lengths are in ems."""

    vertices: pd.DataFrame
    edge_ties: Floats
    part: Any  # of a matrix of all variables
    panel: Floats
    em: float  # in points
    size: float  # of letters and lines
    arrows: list[list[dict[str, Any]]]  # for each matrix of widths that was given

    @property
    def points(self) -> Floats:
        return self.vertices[["x", "y"]].to_numpy()


def _placed(plot: Plot, ax: Axes, arrows: Sequence[Floats] = ()) -> _Network:
    em = 10 * plot.size
    measure = TextToPath().get_text_width_height_descent
    widths = [measure(name, FontProperties(size=1), False)[0] for name in plot.labels.values()]
    panel = np.array(ax.get_window_extent().size) * 72 / ax.figure.dpi / em
    found = plot.values(
        "network", width=panel[0], height=panel[1], names=widths, arrows=arrows or None
    )
    place = {name: v for v, name in enumerate(plot.labels)}
    drawn = [place[name] for name in found["vertices"]["name"]]
    part = np.ix_(drawn, drawn)
    size = plot.size * found["size"]
    return _Network(found["vertices"], found["edge_ties"], part, panel, em, size, found["arrows"])


def _line(color: str, width: float, style: Any, label: str) -> Line2D:
    return Line2D([], [], color=color, linewidth=width, linestyle=style, label=label)


def _width(partial: Any) -> Any:
    return 0.75 + 10 * np.abs(partial)


def _draw_edges(ax: Axes, network: _Network, ends: Any, **style: Any) -> None:
    if len(ends) > 0:
        ax.add_collection(LineCollection(list(network.points[ends]), **{"zorder": 1, **style}))


def _draw_vertices(plot: Plot, ax: Axes, network: _Network) -> None:
    vertices = network.vertices
    area = (18 * network.size) ** 2
    ax.scatter(vertices["x"], vertices["y"], area, vertices["color"], edgecolors="k", clip_on=False)
    for vertex in vertices.to_dict("records"):
        at = (vertex["x"], vertex["y"])
        ax.annotate(vertex["letter"], at, ha="center", va="center_baseline", size=9 * network.size)
        ax.annotate(
            plot.labels[vertex["name"]],
            at,
            (network.em * vertex["name_x"], network.em * vertex["name_y"]),
            textcoords="offset points",
            ha="center",
            va="center",
            size=10 * network.size,
            parse_math=False,
            bbox={"fc": "white", "ec": "none", "alpha": 0.8, "pad": 0},
        )
    ax.set(xlim=(0, network.panel[0]), ylim=(0, network.panel[1]))
    ax.set_axis_off()


def _draw_averaged_edges(ax: Axes, network: _Network, found: dict[str, Any]) -> None:
    """Of the run, or of one of its groups."""
    probability = found["edge_probability"][network.part]
    ends = np.argwhere(np.triu(probability > 0.25))
    partial = found["partial_correlation"]["mean"][network.part][tuple(ends.T)]
    _draw_edges(
        ax,
        network,
        ends,
        colors=np.where(partial < 0, ORANGE, BLUE),
        linewidths=_width(partial) * network.size,
        linestyles=["-" if sure else "--" for sure in probability[tuple(ends.T)] >= 0.75],
    )


def _key_of_edges(network: _Network, weight: str = "partial correlation") -> list[Line2D]:
    return [
        _line(BLUE, _width(0.3) * network.size, "-", f"{weight} 0.3"),
        _line(ORANGE, _width(0.1) * network.size, "-", "\N{MINUS SIGN}0.1"),
        _line(BLUE, _width(0.05) * network.size, "--", "in doubt"),
    ]


def _panels_of_groups(plot: Plot) -> list[Axes]:
    groups = plot.found.groups
    columns = len(groups) if len(groups) <= 3 else math.ceil(math.sqrt(1.5 * len(groups)))
    rows = math.ceil(len(groups) / columns)
    panels = [
        plot.ax.inset_axes(
            (i % columns / columns, 1 - (i // columns + 1) / rows, 0.97 / columns, 0.9 / rows)
        )
        for i in range(len(groups))
    ]
    plot.ax.set_axis_off()
    # An inset learns its size only when it is drawn.
    plot.ax.figure.canvas.draw()
    for ax, group in zip(panels, groups, strict=True):
        ax.set_title(f"{plot.found.by} = {group['name']} ({group['n']} rows)", parse_math=False)
    return panels


def _parts(plot: Plot) -> list[dict[str, Any]]:
    """The groups of a run that compares them, and else the findings themselves."""
    return list(plot.found.get("groups", [plot.found]))


def _draw_parts(
    plot: Plot,
    draw: Callable[[Axes, _Network, int], None],
    weight: str = "partial correlation",
    arrows: Sequence[Floats] = (),
) -> None:
    """Side by side, on one layout and without ties. `draw` takes the number of the part."""
    panels = _panels_of_groups(plot) if "groups" in plot.found else [plot.ax]
    network = _placed(plot, panels[0], arrows)
    network.vertices = network.vertices.assign(letter="", color="white")
    for i, ax in enumerate(panels):
        draw(ax, network, i)
        _draw_vertices(plot, ax, network)
    legend(plot.ax, _key_of_edges(network, weight))


def draw_temporal(plot: Plot) -> None:
    lags = len(plot.found.get("temporal", ()))
    if lags == 0:
        raise InputError("the temporal network needs a run with `lags`")
    if plot.lag not in range(1, lags + 1):
        raise InputError(f"`lag` must be a whole number from 1 to {lags}")
    temporal = [part["temporal"][int(plot.lag) - 1] for part in _parts(plot)]

    def draw(ax: Axes, network: _Network, i: int) -> None:
        arrows = network.arrows[i]
        if not arrows:
            return
        ends = tuple(np.array([[arrow["from"] - 1, arrow["to"] - 1] for arrow in arrows]).T)
        weights = temporal[i]["standardized_mean"][network.part][ends]
        sure = temporal[i]["edge_probability"][network.part][ends] >= 0.75
        colors = list(np.where(weights < 0, ORANGE, BLUE))
        style: dict[str, Any] = {"zorder": 1, "clip_on": False}
        paths = LineCollection(
            [arrow["path"] for arrow in arrows],
            colors=colors,
            linewidths=_width(weights) * network.size,
            linestyles=["-" if one else "--" for one in sure],
            **style,
        )
        ax.add_collection(paths)
        heads = [arrow["head"] for arrow in arrows]
        ax.add_collection(PolyCollection(heads, facecolors=colors, linewidths=0, **style))

    # In ems, and 0 for an arrow that is left out.
    widths = [
        (t["edge_probability"] > 0.25) * _width(t["standardized_mean"]) / 10 for t in temporal
    ]
    _draw_parts(plot, draw, "standardized coefficient", widths)
    plot.ax.set_title("Temporal network" + (f", lag {plot.lag}" if lags > 1 else ""))


def draw_between(plot: Plot) -> None:
    if "between_subjects" not in plot.found:
        raise InputError("the network between subjects needs a run with `subject`")
    between = [part["between_subjects"] for part in _parts(plot)]
    _draw_parts(plot, lambda ax, network, i: _draw_averaged_edges(ax, network, between[i]))
    plot.ax.set_title("Network between subjects")


def _main_title(found: dict[str, Any]) -> str:
    if "temporal" in found:
        return "Contemporaneous network"
    return "Network within subjects" if "between_subjects" in found else "Averaged network"


def draw_network(plot: Plot) -> None:
    if groups := plot.found.get("groups"):
        _draw_parts(plot, lambda ax, network, i: _draw_averaged_edges(ax, network, groups[i]))
        return
    network = _placed(plot, plot.ax)
    _draw_averaged_edges(plot.ax, network, plot.found)
    _draw_vertices(plot, plot.ax, network)
    tied = np.argwhere(np.triu(network.edge_ties))
    for u, v in tied if len(tied) <= _MOST_NUMBERED_EDGES else ():
        # Off the middle, where edges tend to cross.
        plot.ax.annotate(
            f"{network.edge_ties[u, v]:.0f}",
            0.57 * network.points[u] + 0.43 * network.points[v],
            ha="center",
            va="center",
            size=7.5 * network.size,
            bbox={"boxstyle": "round,pad=0.22", "fc": "white", "ec": GREY, "lw": 0.6},
        )
    plot.ax.set_title(_main_title(plot.found))
    legend(plot.ax, _key_of_edges(network))


def draw_evidence(plot: Plot) -> None:
    network = _placed(plot, plot.ax)
    network.vertices = network.vertices.assign(letter="", color="white")
    evidence = plot.found.evidence["edges"]
    finding = evidence["finding"][network.part]
    # Absent edges would bury the others in all but a small graph.
    small = len(finding) <= FEW
    key = []
    for value, word, color, width, style in [
        (-1, "absent", "#F2CF8F" if small else "none", 0.75, "-"),
        (0, "undecided", GREY if small else "#BBBBBB", 1.1, "--"),
        (1, "present", BLUE, 2.6, "-"),
    ]:
        ends = np.argwhere(np.triu(finding == value, 1)) if color != "none" else ()
        _draw_edges(
            plot.ax, network, ends, colors=color, linewidths=width * network.size, linestyles=style
        )
        key.append(_line(color, width, style, f"{evidence[word]} {word}"))
    _draw_vertices(plot, plot.ax, network)
    threshold = plot.found.evidence["threshold"]
    plot.ax.set_title(f"Evidence for each edge, at a Bayes factor of {threshold:g}")
    legend(plot.ax, key[::-1])
