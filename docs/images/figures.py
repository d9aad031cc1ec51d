"""Draws the pictures of the README and the manual. It needs the Python package and Chromium."""

import os
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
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


def draw_report(model: cerise.ColoredGraphicalModel) -> None:
    with tempfile.TemporaryDirectory() as folder:
        model.write_report(f"{folder}/report.html")
        flags = ["--headless", "--hide-scrollbars", "--window-size=1000,1040"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        flags += [f"--user-data-dir={folder}", f"--screenshot={FOLDER.resolve() / 'demo.png'}"]
        flags += ["--host-resolver-rules=MAP * ~NOTFOUND"]
        subprocess.run(["chromium", *flags, f"{folder}/report.html"], check=True)


def draw_democracy(model: cerise.ColoredGraphicalModel) -> None:
    figure, axes = plt.subplots(1, 2, figsize=(11, 4.8), layout="constrained")
    model.plot(ax=axes[0]).set_title("Democracy and industry in 75 countries")
    model.plot("symmetry", ax=axes[1])
    figure.savefig(FOLDER / "democracy.png", dpi=130)
    model.plot("sides").figure.savefig(FOLDER / "sides.png", dpi=110)  # type: ignore[union-attr]


def draw_marks() -> None:
    model = cerise.ColoredGraphicalModel(random_state=1).fit(cerise.datasets.load_marks())
    figure, axes = plt.subplots(1, 2, figsize=(8.4, 3.3), layout="constrained")
    model.plot("best", ax=axes[0]).set_title("The best model for the marks of 88 students")
    model.plot("symmetry", ax=axes[1])
    figure.savefig(FOLDER / "marks.png", dpi=130)


def simulated(partial: Any, names: Sequence[str], **options: Any) -> cerise.ColoredGraphicalModel:
    """A fit to rows that have these partial correlations, given above the diagonal."""
    covariance = np.linalg.inv(np.eye(len(names)) - partial - partial.T)
    rows = np.random.default_rng(1).multivariate_normal(np.zeros(len(names)), covariance, 1000)
    model = cerise.ColoredGraphicalModel(space="general", random_state=1, **options)
    return model.fit(pd.DataFrame(rows, columns=list(names)))


def draw_layouts(mirrored: cerise.ColoredGraphicalModel) -> None:
    figure, axes = plt.subplots(2, 2, figsize=(9.5, 8), layout="constrained")
    mirrored.plot(ax=axes[0, 0], ties=False).set_title("A mirror")
    months = [f"{month:%b}" for month in pd.date_range("2000", periods=12, freq="MS")]
    ring = 0.35 * np.roll(np.eye(12), 1, axis=1) - 0.15 * np.eye(12, k=6)
    simulated(ring, months).plot(ax=axes[0, 1]).set_title("A ring")
    waves = [f"wave {i}" for i in range(1, 11)]
    lags = 0.45 * np.eye(10, k=1) - 0.15 * np.eye(10, k=2)
    simulated(lags, waves).plot(ax=axes[1, 0]).set_title("A sequence")
    items = [f"{trait}{i}" for trait in "ABCD" for i in range(1, 6)]
    blocks = np.kron(np.eye(4), np.triu(np.full((5, 5), 0.19), 1))
    blocks[[0, 6, 12, 3], [5, 10, 17, 19]] = 0.14, -0.14, 0.14, -0.14
    traits = [f"trait {item[0]}" for item in items]
    simulated(blocks, items).plot(ax=axes[1, 1], groups=traits).set_title("Forces, with groups")
    figure.savefig(FOLDER / "layouts.png", dpi=110)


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
    democracy = cerise.ColoredGraphicalModel(auto=True, random_state=1)
    democracy.fit(cerise.datasets.load_democracy())
    draw_report(democracy)
    draw_democracy(democracy)
    draw_layouts(democracy)
    draw_marks()
    draw_colored_graph()
