"""What all plots share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from cerise._results import Result

BLUE, ORANGE, GREY = "#0061A0", "#C44800", "#8C8C8C"
# Up to so many variables, a plot has room for every detail.
FEW = 15


@dataclass
class Plot:
    """`values` asks the library about the run."""

    found: Result
    values: Callable[..., Any]
    ax: Axes
    labels: dict[str, str]
    lag: int

    @property
    def size(self) -> float:
        """Of letters and lines, which shrink as variables grow in number."""
        return float(np.clip((12 / len(self.labels)) ** 0.35, 0.35, 1))


def legend(ax: Axes, handles: Sequence[Artist], below: float = 0) -> None:
    ax.legend(
        handles=handles,
        loc="upper center",
        bbox_to_anchor=(0.5, -below),
        ncols=len(handles),
        frameon=False,
        fontsize=9,
        columnspacing=1.2,
    )
