"""The plots of a fitted model. The library works out each figure, and _canvas paints it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal, get_args

import numpy as np
import pandas as pd

from cerise._results import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Kind = Literal[
    "network",
    "evidence",
    "symmetry",
    "traces",
    "edges",
    "differences",
    "temporal",
    "between",
    "sides",
    "classes",
    "ties",
    "partials",
    "centrality",
    "best",
    "ranks",
    "running",
]
Labels = Sequence[str] | Mapping[str, str]
Layout = str | pd.DataFrame | Mapping[str, Any] | np.ndarray | Sequence[Sequence[float]]
NodeGroups = Mapping[Any, Any] | pd.Series | Sequence[Any]

# In points: around a new figure, and for its title.
_MARGIN, _TITLE = 6, 18


def _labels(labels: Labels | None, variables: Sequence[str]) -> list[str] | None:
    if not isinstance(labels, Mapping):
        return None if labels is None else [str(label) for label in labels]
    if unknown := [name for name in labels if name not in variables]:
        raise InputError(f"`labels`: there is no variable {unknown[0]!r}")
    return [str(labels.get(name, name)) for name in variables]


def _layout(layout: Layout | None, variables: Sequence[str]) -> object:
    """Points that are named by variables may come in any order."""
    if layout is None or isinstance(layout, str):
        return layout
    points: Any = layout
    if isinstance(layout, Mapping):
        if missing := [name for name in variables if name not in layout]:
            raise InputError(f"`layout` has no point for {missing[0]!r}")
        points = [layout[name] for name in variables]
    elif isinstance(layout, pd.DataFrame) and set(variables) <= set(layout.index):
        points = layout.loc[list(variables)]
    try:
        return np.asarray(points, dtype=float)
    except (TypeError, ValueError):
        raise InputError("`layout` must hold two numbers for each variable") from None


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _member(member: Any, variables: Sequence[str]) -> str:
    if not isinstance(member, Integral) or str(member) in variables:
        return str(member)
    if not 0 <= int(member) < len(variables):
        raise InputError(f"`groups`: positions run from 0 to {len(variables) - 1}")
    return variables[int(member)]


def _groups(groups: NodeGroups | None, variables: Sequence[str]) -> list[list[str]] | None:
    """From the members of each group, or the group of each variable, to lists: name, members."""
    if groups is None:
        return None
    if isinstance(groups, Mapping | pd.Series):
        pairs: list[tuple[Any, Any]] = list(groups.items())
    elif all(map(_is_list, groups)):
        pairs = [(f"Group {i}", members) for i, members in enumerate(groups, 1)]
    elif len(groups) == len(variables):
        pairs = list(zip(variables, groups, strict=True))
    else:
        raise InputError("`groups` must map names to variables, or have one for each variable")
    found: dict[str, list[str]] = {}
    for key, value in pairs:
        name, members = (key, value) if _is_list(value) else (value, [key])
        if not pd.isna(name):
            found.setdefault(str(name), []).extend(_member(one, variables) for one in members)
    return [[name, *members] for name, members in found.items()]


def figure_options(
    variables: Sequence[str],
    labels: Labels | None,
    layout: Layout | None,
    groups: NodeGroups | None,
) -> dict[str, object]:
    return {
        "labels": _labels(labels, variables),
        "layout": _layout(layout, variables),
        "groups": _groups(groups, variables),
    }


def _settled_size(ax: "Axes") -> tuple[float, float]:
    """The room that the axes will have, once they have a title and no ticks."""
    from cerise._canvas import size_of

    ax.set(aspect="auto", title="Title")
    ax.set_axis_off()
    figure: Any = ax.figure.figure
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    ax.set_title("")
    return size_of(ax)


def draw(kind: str, scene_for: Callable[..., Any], ax: "Axes | None") -> "Axes":
    """One kind of plot, on the axes or in a new figure of the size that suits it."""
    import matplotlib.pyplot as plt  # it is slow to load

    from cerise._canvas import POINTS_PER_INCH, paint, typeface

    if kind not in get_args(Kind):
        raise InputError(f"`kind` must be one of {', '.join(get_args(Kind))}")
    if ax is None:
        scene = scene_for(type=kind, **typeface())
        size = np.array([scene["width"], scene["height"] + _TITLE]) + _MARGIN
        ax = plt.subplots(figsize=tuple(size / POINTS_PER_INCH), layout="constrained")[1]
        ax.set_axis_off()
    else:
        width, height = _settled_size(ax)
        scene = scene_for(type=kind, width=width, height=height, **typeface())
    paint(ax, scene)
    return ax
