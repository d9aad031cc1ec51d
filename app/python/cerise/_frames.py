"""Tables of polars and Arrow as frames of pandas, and back. Neither package is imported here."""

import sys
from typing import Any

import numpy as np
import pandas as pd

from cerise._types import Floats


def _is_of(value: object, package: str, *classes: str) -> bool:
    """An object of a package can exist only once that is loaded."""
    module = sys.modules.get(package)
    return module is not None and isinstance(value, tuple(getattr(module, c) for c in classes))


def _from_polars(column: Any) -> Any:
    polars, kind = sys.modules["polars"], column.dtype
    if kind == polars.Enum:
        return pd.Categorical(column.to_list(), kind.categories.to_list(), ordered=True)
    if kind == polars.Decimal or kind == polars.Null:
        return column.cast(polars.Float64).to_numpy()
    if kind == polars.Datetime:
        return column.dt.replace_time_zone(None).to_numpy()
    if kind == polars.Duration or kind.is_numeric():
        return column.to_numpy()
    return pd.Series(column.to_list(), dtype="boolean" if kind == polars.Boolean else object)


def _plain_column(column: "pd.Series[Any]") -> "pd.Series[Any]":
    """Without the types of Arrow, and with floats for decimals."""
    if isinstance(column.dtype, pd.ArrowDtype):
        cells = sys.modules["pyarrow"].array(column).to_pandas()
        column = pd.Series(cells.array, column.index, name=column.name)
    if column.dtype != object:
        return column
    kind = pd.api.types.infer_dtype(column)
    if kind == "decimal":
        return column.where(column.notna(), np.nan).astype(np.float64)
    return column.astype("boolean") if kind == "boolean" else column


def as_pandas(value: Any) -> Any:
    """A table as a frame with plain columns, and a single column as a list. All else stays."""
    if _is_of(value, "polars", "Series"):
        return value.to_list()
    if _is_of(value, "pyarrow", "Array", "ChunkedArray"):
        return value.to_pylist()
    if _is_of(value, "polars", "DataFrame", "LazyFrame"):
        columns = value.lazy().collect().get_columns()
        return pd.DataFrame({column.name: _from_polars(column) for column in columns})
    if _is_of(value, "pyarrow", "Table", "RecordBatch"):
        value = value.to_pandas()
    if not isinstance(value, pd.DataFrame):
        return value
    if not any(
        kind == np.dtype(object) or isinstance(kind, pd.ArrowDtype) for kind in value.dtypes
    ):
        return value
    plain = value.copy(deep=False)
    for j in range(value.shape[1]):
        plain.isetitem(j, _plain_column(value.iloc[:, j]).array)
    return plain


def without_row_names(table: Any) -> Any:
    """Where there is no index, a square matrix has the names of its rows as a first column."""
    if not isinstance(table, pd.DataFrame) or table.shape[1] != len(table) + 1:
        return table
    rows, columns = list(table.iloc[:, 0]), list(table.columns[1:])
    if not all(isinstance(name, str) for name in rows) or set(rows) != set(columns):
        return table
    return table.iloc[[rows.index(name) for name in columns], 1:]


def table_like(given: object, cells: Floats, names: list[str]) -> Any:
    """The cells as the same kind of table as `given`."""
    if isinstance(given, pd.DataFrame):
        return pd.DataFrame(cells, index=given.index, columns=names)
    columns = dict(zip(names, np.ascontiguousarray(cells.T), strict=True))
    if _is_of(given, "polars", "DataFrame", "LazyFrame"):
        return sys.modules["polars"].DataFrame(columns)
    if _is_of(given, "pyarrow", "Table", "RecordBatch"):
        return sys.modules["pyarrow"].table(columns)
    return cells
