"""What the options take."""

import os
from collections.abc import Iterable
from typing import Any, Protocol, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]


class Columnar(Protocol):
    """A table of polars or Arrow."""

    @property
    def schema(self) -> Any: ...


Rows: TypeAlias = pd.DataFrame | Columnar | ArrayLike
Path: TypeAlias = str | os.PathLike[str]
# A whole number, which may be written as 1e6.
Count: TypeAlias = int | float
Seed: TypeAlias = int | np.random.RandomState | np.random.Generator
# A value of the column `by`.
Group: TypeAlias = str | float
Items: TypeAlias = str | float | Iterable[str | float]
# A file, a text, a matrix, pairs of names, a networkx graph, a fitted model or a result.
Input: TypeAlias = Any
