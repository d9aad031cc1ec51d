"""Two real tables for examples. They are their authors' work, and not under cerise's licence."""

from importlib.resources import files

import pandas as pd

__all__ = ["load_democracy", "load_marks"]


def _load(name: str) -> pd.DataFrame:
    with (files("cerise") / "data" / name).open() as file:
        return pd.read_csv(file)


def load_marks() -> pd.DataFrame:
    """The marks of 88 students in five examinations.

    From Mardia, Kent and Bibby (1979), as distributed in the R package ggm.
    """
    return _load("marks.csv")


def load_democracy() -> pd.DataFrame:
    """Four ratings of democracy in 1960 and 1965, and industrialization, for 75 countries.

    From Bollen (1989), as distributed in the R package lavaan, with the columns renamed.
    """
    return _load("democracy.csv")
