"""Short runs, and the marks in other guises."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.text import Text

import cerise

# Levels that are not in the order of their names.
SITE = pd.Categorical(["west", "east"] * 44, ["west", "east"])
LEVELS = ["poor", "fair", "good", "best"]


def short(**options: Any) -> cerise.ColoredGraphicalModel:
    usual: dict[str, Any] = {"iterations": 2000, "warmup": 2000, "thin": 2, "random_state": 1}
    return cerise.ColoredGraphicalModel(**usual | options)


def with_gaps(marks: pd.DataFrame) -> pd.DataFrame:
    gaps = np.zeros(marks.shape, dtype=bool)
    gaps[np.arange(1, 80, 6), [0, 1] * 7] = True
    return marks.mask(gaps)


def ratings(marks: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame({name: pd.cut(marks[name], 4, labels=LEVELS) for name in marks.columns})


def two_sites(marks: pd.DataFrame) -> pd.DataFrame:
    """In the east, high marks in algebra go with low ones in statistics."""
    statistics = marks["statistics"].where(SITE == "west", 85 - marks["statistics"])
    return marks.assign(statistics=statistics, site=SITE)


def texts_of_plot(model: cerise.ColoredGraphicalModel, *kind: Any, **options: Any) -> list[str]:
    figure = model.plot(*kind, **options).figure
    figure.canvas.draw()
    plt.close("all")
    return [text.get_text() for text in figure.findobj(Text)]
