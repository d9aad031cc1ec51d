"""Draws the pictures of the README and of guide/model.md, with the Python package installed."""

from collections.abc import Sequence
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

import cerise

FOLDER = Path(__file__).parent
POINTS = [(-1, 0.6), (-1, -0.6), (0, 0), (1, -0.6), (1, 0.6)]
SHADES = ["white", "#E69F00", "#56B4E9", "#DDDDDD", "#009E73", "#CC79A7", "#F0E442"]


def draw_graph(
    graph: Axes, colors: Sequence[Sequence[int]], symbols: Sequence[str], names: Sequence[str]
) -> None:
    """A color matrix of five variables. Color c has the label symbols[c]."""
    for u, row in enumerate(colors):
        x, y = POINTS[u]
        graph.scatter(x, y, 800, SHADES[row[u]], edgecolors="black", zorder=2)
        graph.text(x, y, symbols[row[u]], ha="center", va="center", size=13)
        graph.text(x, y + (0.27 if y >= 0 else -0.27), names[u], ha="center", va="center")
        for v, color in enumerate(row[:u]):
            if color > 0:
                xs, ys = zip(POINTS[u], POINTS[v], strict=True)
                graph.plot(xs, ys, color=SHADES[color], linewidth=6, zorder=1)
                box = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none"}
                at = (sum(xs) / 2, sum(ys) / 2)
                graph.text(*at, symbols[color], ha="center", va="center", size=13, bbox=box)
    graph.set(xlim=(-1.4, 1.4), ylim=(-1, 1), aspect=1)
    graph.set_axis_off()


def draw_democracy() -> None:
    table = cerise.datasets.load_democracy()
    model = cerise.ColoredGraphicalModel(auto=True, random_state=1).fit(table)
    figure, axes = plt.subplots(1, 2, figsize=(13, 6), layout="constrained", width_ratios=[2, 1])
    model.plot(ax=axes[0]).set_title("Democracy and industry in 75 countries")
    model.plot("symmetry", ax=axes[1])
    figure.savefig(FOLDER / "democracy.png", dpi=100)


def draw_marks() -> None:
    model = cerise.ColoredGraphicalModel(random_state=1).fit(cerise.datasets.load_marks())
    figure, axes = plt.subplots(1, 2, figsize=(10, 3.9), layout="constrained", width_ratios=[5, 4])
    draw_graph(axes[0], model.colors_.tolist(), "0AB 123", model.variables_)
    axes[0].set_title("The best model for the marks of 88 students")
    model.plot("symmetry", ax=axes[1])
    figure.savefig(FOLDER / "marks.png", dpi=110)


def draw_colored_graph() -> None:
    colors = [[int(c) for c in row] for row in ("14500", "42600", "56365", "00624", "00541")]
    symbols = [f"${symbol}$" for symbol in "0abcdef"]
    figure, (graph, matrix) = plt.subplots(1, 2, figsize=(8, 3), layout="constrained")
    draw_graph(graph, colors, symbols, "12345")
    graph.set_title("A colored graph")
    for u, row in enumerate(colors):
        matrix.text(u, -0.8, str(u + 1), ha="center", va="center")
        matrix.text(-0.8, u, str(u + 1), ha="center", va="center")
        for v, color in enumerate(row):
            matrix.add_patch(Rectangle((v - 0.5, u - 0.5), 1, 1, fc=SHADES[color], ec="#999999"))
            matrix.text(v, u, symbols[color], ha="center", va="center", size=13)
    matrix.set(xlim=(-1.1, 4.6), ylim=(4.6, -1.1), aspect=1, title="Its precision matrix K")
    matrix.set_axis_off()
    figure.savefig(FOLDER / "colored-graph.png", dpi=100)


if __name__ == "__main__":
    draw_democracy()
    draw_marks()
    draw_colored_graph()
