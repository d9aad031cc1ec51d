"""Draws the pictures of the README and of guide/model.md, with the Python package installed."""

from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.patches import Rectangle

import cerise

FOLDER = Path(__file__).parent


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
    model.plot(ax=axes[0]).set_title("The examination marks of 88 students")
    model.plot("symmetry", ax=axes[1])
    figure.savefig(FOLDER / "marks.png", dpi=110)


def draw_colored_graph() -> None:
    points = [(-1, 0.6), (-1, -0.6), (0, 0), (1, -0.6), (1, 0.6)]
    entries = ["ade00", "dbf00", "efcfe", "00fbd", "00eda"]
    shades = ["#E69F00", "#56B4E9", "#DDDDDD", "#009E73", "#CC79A7", "#F0E442", "white"]
    colors = dict(zip("abcdef0", shades, strict=True))
    figure, (graph, matrix) = plt.subplots(1, 2, figsize=(8, 3), layout="constrained")
    for u, row in enumerate(entries):
        x, y = points[u]
        graph.scatter(x, y, 800, colors[row[u]], edgecolors="black", zorder=2)
        graph.text(x, y, f"${row[u]}$", ha="center", va="center", size=13)
        graph.text(x, y + (0.27 if y >= 0 else -0.27), str(u + 1), ha="center", va="center")
        matrix.text(u, -0.8, str(u + 1), ha="center", va="center")
        matrix.text(-0.8, u, str(u + 1), ha="center", va="center")
        for v, entry in enumerate(row):
            matrix.add_patch(Rectangle((v - 0.5, u - 0.5), 1, 1, fc=colors[entry], ec="#999999"))
            matrix.text(v, u, f"${entry}$", ha="center", va="center", size=13)
            if u < v and entry != "0":
                xs, ys = zip(points[u], points[v], strict=True)
                graph.plot(xs, ys, color=colors[entry], linewidth=6, zorder=1)
                box = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none"}
                at = (sum(xs) / 2, sum(ys) / 2)
                graph.text(*at, f"${entry}$", ha="center", va="center", size=13, bbox=box)
    graph.set(xlim=(-1.4, 1.4), ylim=(-1, 1), aspect=1, title="A colored graph")
    matrix.set(xlim=(-1.1, 4.6), ylim=(4.6, -1.1), aspect=1, title="Its precision matrix K")
    graph.set_axis_off()
    matrix.set_axis_off()
    figure.savefig(FOLDER / "colored-graph.png", dpi=100)


if __name__ == "__main__":
    draw_democracy()
    draw_marks()
    draw_colored_graph()
