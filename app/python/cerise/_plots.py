"""The plots of a fitted model, in the colors of the report."""

from collections.abc import Callable, Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from scipy.cluster.hierarchy import leaves_list, linkage

from cerise._canvas import BLUE, FEW, ORANGE, Plot, legend
from cerise._networks import draw_between, draw_evidence, draw_network, draw_temporal
from cerise._results import InputError, Result, name_of_entry
from cerise._types import Floats

_CHAIN_COLORS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#56B4E9", "#E69F00")
_MOST_ORBITS = 30
_MOST_DIFFERENCES = 20
_MOST_LISTED_GROUPS = 4
_POINTS_OF_TRACE = 500


def _heat_map(plot: Plot, values: Floats, order: Any, title: str) -> None:
    values = np.where(np.eye(len(order)), np.nan, values[np.ix_(order, order)])
    names = np.array(list(plot.labels.values()))[order]
    shades = LinearSegmentedColormap.from_list("probability", ["#F4F7FA", BLUE])
    ax = plot.ax
    ax.figure.colorbar(ax.imshow(values, cmap=shades, vmin=0, vmax=1), ax=ax, shrink=0.6)
    style: dict[str, Any] = {"size": min(10 * plot.size, 260 / len(names)), "parse_math": False}
    ax.set_xticks(range(len(names)), names, rotation=90, **style)
    ax.set_yticks(range(len(names)), names, **style)
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    for u, v in np.argwhere(values >= 0.005) if len(names) <= FEW else ():
        color = "white" if values[u, v] > 0.55 else "black"
        size = min(9, 80 / len(names))
        ax.text(v, u, f"{values[u, v]:.2f}", ha="center", va="center", color=color, size=size)
    ax.set_title(title)


def _edges(plot: Plot) -> None:
    order = np.arange(len(plot.labels))
    _heat_map(plot, plot.found.edge_probability, order, "Probability of an edge")


def _orbit_name(orbit: dict[str, Any], labels: dict[str, str], between: str) -> str:
    ends = zip(orbit["members"]["from"], orbit["members"]["to"], strict=True)
    names = [labels[u] if u == v else f"{labels[u]} \N{EN DASH} {labels[v]}" for u, v in ends]
    return between.join(names) if len(names) == 2 else f"{names[0]} and {len(names) - 1} more"


def _symmetry(plot: Plot) -> None:
    symmetry = plot.found.get("symmetry", {"orbits": []})
    orbits = [orbit for orbit in symmetry["orbits"] if orbit["finding"] != "absent"]
    if not orbits:
        same = plot.found.same_class_probability
        apart = 1 - same[np.triu_indices_from(same, 1)]
        order = leaves_list(linkage(apart, "average")) if len(same) > 1 else [0]
        _heat_map(plot, same, order, "Probability that two variables are tied")
        return
    orbits = sorted(orbits, key=lambda orbit: -orbit["differs"])[:_MOST_ORBITS]
    ax = plot.ax
    rows = range(len(orbits))
    left = np.zeros(len(orbits))
    bars = []
    # Models saved by earlier versions do not have the share in part.
    in_part = np.array([orbit.get("in_part", 0.0) for orbit in orbits])
    tied, empty, differs = np.array([[o["tied"], o["empty"], o["differs"]] for o in orbits]).T
    for shares, label, color in [
        (tied, "tied", BLUE),
        *([(in_part, "in part", "#56B4E9")] if in_part.any() else []),
        (empty, "absent", "#DDDDDD"),
        (differs - in_part, "differs", ORANGE),
    ]:
        bars.append(ax.barh(rows, shares, left=left, color=color)[0])
        bars[-1].set_label(label)
        left += shares
    between = "\n" if len(orbits) <= FEW else "  vs  "
    names = [_orbit_name(orbit, plot.labels, between) for orbit in orbits]
    ax.set_yticks(rows, names, size=8 if between == "\n" else 6, parse_math=False)
    ax.set(xlim=(0, 1), ylim=(len(orbits) - 0.4, -0.6), xlabel="Probability")
    ax.tick_params(axis="y", length=0)
    ax.spines[["top", "left", "right"]].set_visible(False)
    whole = "All classes whole" if symmetry.get("candidate_classes") else "Whole symmetry"
    ax.set_title(f"{whole}: probability {symmetry['probability']:.2f}")
    legend(ax, bars, below=0.12)


def _differences(plot: Plot) -> None:
    if "groups" not in plot.found:
        raise InputError("differences need a run with `by`")
    entries = plot.found.differences[:_MOST_DIFFERENCES]
    ax = plot.ax
    rows = range(len(entries))
    ax.barh(rows, 1, color="#EEEEEE")
    ax.barh(rows, [entry["probability"] for entry in entries], color=ORANGE)
    style: dict[str, Any] = {"size": 8, "parse_math": False}
    ax.set_yticks(rows, [name_of_entry(entry, plot.labels) for entry in entries], **style)
    ax.set(xlim=(0, 1), ylim=(len(entries) - 0.4, -1.4))
    ax.set_xlabel("Probability that the groups differ")
    ax.tick_params(axis="y", length=0)
    ax.spines[["top", "left", "right"]].set_visible(False)
    if len(plot.found.groups) <= _MOST_LISTED_GROUPS:
        lines = [[group["name"] for group in plot.found.groups]]
        for entry in entries:
            of_variable = entry["from"] == entry["to"]
            # Adding 0 takes the sign off a zero.
            lines.append(
                [f"{x:.3g}" if of_variable else f"{round(x, 2) + 0:.2f}" for x in entry["strength"]]
            )
        for row, line in enumerate(lines, -1):
            ax.text(1.02, row, " | ".join(line), va="center", **style)
    ax.set_title(f"No difference: probability {plot.found.no_difference_probability:.2f}")


def _traces(plot: Plot) -> None:
    thin = -(-plot.found.draws_per_chain // _POINTS_OF_TRACE)
    trace = plot.values("export", what="trace", thin=thin)
    columns = ["log_posterior", "edges"]
    if (trace["edge_classes"] != trace["edges"]).any() or trace["vertex_classes"].nunique() > 1:
        columns += ["vertex_classes", "edge_classes"]
    if "degrees_of_freedom" in trace:
        columns.append("degrees_of_freedom")
    plot.ax.set_axis_off()
    chains = trace.groupby(".chain")
    for i, column in enumerate(reversed(columns)):
        ax = plot.ax.inset_axes((0, i / len(columns), 1, 0.9 / len(columns)))
        ax.set_prop_cycle(color=_CHAIN_COLORS)
        for _, chain in chains:
            ax.step(chain[".iteration"], chain[column], where="post", lw=0.7, alpha=0.7)
        ax.locator_params(axis="y", integer=True, nbins=4, min_n_ticks=1)
        ax.set_ylabel(column.replace("_", " "), size=9)
        ax.tick_params(labelsize=8, labelbottom=i == 0)
        ax.ticklabel_format(useOffset=False, style="plain")
        ax.set_xlabel("iteration" if i == 0 else "")
    verdict = "converged" if plot.found.converged else "not converged"
    plot.ax.set_title(f"{chains.ngroups} chains: {verdict}")


_KINDS = {
    "network": draw_network,
    "evidence": draw_evidence,
    "symmetry": _symmetry,
    "traces": _traces,
    "edges": _edges,
    "differences": _differences,
    "temporal": draw_temporal,
    "between": draw_between,
}


def draw(
    kind: str,
    found: Result,
    values: Callable[..., Any],
    ax: Axes | None,
    labels: Sequence[str] | None,
    lag: int,
) -> Axes:
    """One kind of plot, on the axes or in a new figure."""
    if kind not in _KINDS:
        raise InputError(f"`kind` must be one of {', '.join(_KINDS)}")
    names = found.variables if labels is None else [str(label) for label in labels]
    if len(names) != len(found.variables):
        raise InputError("`labels` needs one for each variable")
    if ax is None:
        wide = kind in ("network", "temporal", "between") and "groups" in found
        ax = plt.subplots(figsize=(11 if wide else 7, 5.5), layout="constrained")[1]
    _KINDS[kind](Plot(found, values, ax, dict(zip(found.variables, names, strict=True)), lag))
    if "group" in found:
        ax.set_title(f"{ax.get_title()}, {found.by} = {found.group}", parse_math=False)
    return ax
