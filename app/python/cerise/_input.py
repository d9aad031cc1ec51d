"""Python's objects in the few forms that module.cpp reads."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from sklearn.utils import check_random_state

from cerise import _core
from cerise._frames import as_pandas, without_row_names
from cerise._results import InputError
from cerise._types import Floats, Seed

# The options in which an integer is the position of a column.
_OF_COLUMNS = (
    *("columns", "exclude", "adjust_for", "left", "right", "ordinal", "by", "sequence"),
    *("subject", "time", "day", "weights", "cluster"),
)
# Those that divide the variables into sets.
_OF_SETS = ("groups", "communities")
_SECONDS_OF_DAY = 86_400


def floats_of(values: object, name: str) -> Floats:
    """A matrix of floats, with NaN for what is masked."""
    try:
        if np.iscomplexobj(np.asarray(values)):
            raise TypeError("complex numbers")
        cells = np.ma.filled(np.ma.asarray(values, dtype=np.float64), np.nan)
    except (TypeError, ValueError) as error:
        raise InputError(f"`{name}` must hold real numbers in rows and columns: {error}") from None
    if cells.ndim != 2:
        raise InputError(f"`{name}` must have 2 dimensions, and has {cells.ndim}")
    return np.ascontiguousarray(cells)


def names_of(rows: object) -> list[str]:
    """The names of a frame's columns, and else none."""
    return [str(name) for name in getattr(rows, "columns", ())]


def _column_of(column: "pd.Series[Any]", name: str) -> tuple[Floats, tuple[list[str], bool]]:
    if column.dtype == object:
        column = column.where(column.notna(), np.nan).infer_objects()
    if pd.api.types.is_complex_dtype(column):
        raise InputError(f"`{name}`: the column {column.name!r} holds complex numbers")
    if pd.api.types.is_timedelta64_dtype(column):
        column = column.dt.total_seconds() / _SECONDS_OF_DAY
    if isinstance(column.dtype, pd.PeriodDtype):
        column = column.map(lambda period: f"date:{period.ordinal}", na_action="ignore")
    if pd.api.types.is_numeric_dtype(column):
        return column.to_numpy(dtype=np.float64, na_value=np.nan), ([], False)
    if not isinstance(column.dtype, pd.CategoricalDtype):
        column = column.map(str, na_action="ignore").astype("category")
    codes = column.cat.codes.to_numpy()
    levels = [str(level) for level in column.cat.categories]
    return np.where(codes < 0, np.nan, codes), (levels, bool(column.cat.ordered))


def table_of(rows: object, name: str, names: Sequence[str] = ()) -> _core.Table:
    """Text and categorical columns of a frame keep their categories."""
    if not isinstance(rows, pd.DataFrame):
        return _core.Table(floats_of(rows, name), names_of(rows) or list(names), [])
    cells = np.empty(rows.shape)
    levels = []
    for j in range(rows.shape[1]):
        cells[:, j], categories = _column_of(rows.iloc[:, j], name)
        levels.append(categories)
    return _core.Table(cells, names_of(rows), levels)


def repeated_index(rows: pd.DataFrame, options: Mapping[str, object]) -> str:
    """A warning, or nothing. The library sees no index, and one of plain numbers names nobody."""
    labels = rows.index.get_level_values(0)
    plain = labels.name is None and pd.api.types.is_numeric_dtype(labels)
    settled = any(options.get(name) for name in ("subject", "cluster", "effective_rows"))
    if plain or settled or len(labels) < 30 or isinstance(labels, pd.DatetimeIndex):
        return ""
    if not 5 <= labels.nunique() <= 0.9 * len(labels):
        return ""
    return (
        "the index repeats as the names of subjects do, so edges may be false or look surer than "
        "they are. Make it a column with reset_index(), and give it to `subject`"
    )


def _colors_of_networkx(graph: Any) -> pd.DataFrame:
    """Without the attributes that to_networkx() gives, the graph has no ties."""
    place = {node: v for v, node in enumerate(graph)}
    colors = np.zeros((len(place), len(place)))
    numbers: dict[object, int] = {}
    for node, label in graph.nodes(data="vertex_class"):
        key = ("alone", node) if label is None else ("vertices", label)
        colors[place[node], place[node]] = numbers.setdefault(key, len(numbers) + 1)
    for u, v, label in graph.edges(data="edge_class"):
        key = ("edge", (u, v)) if label is None else ("edges", label)
        number = numbers.setdefault(key, len(numbers) + 1)
        colors[place[u], place[v]] = colors[place[v], place[u]] = number
    return pd.DataFrame(colors, columns=list(place))


def _as_graph(value: Any, name: str) -> Any:
    if hasattr(value, "colors_"):
        return pd.DataFrame(value.colors_, columns=value.variables_)
    if hasattr(value, "adj") and hasattr(value, "edges"):
        return _colors_of_networkx(value)
    if name in _OF_SETS and isinstance(value, pd.DataFrame) and value.shape[1] == 2:
        value = pd.Series(value.iloc[:, 1].array, index=value.iloc[:, 0])
    if name in _OF_SETS and isinstance(value, Mapping | pd.Series):
        groups: dict[str, list[object]] = {}
        for variable, label in value.items():
            if isinstance(label, Iterable) and not isinstance(label, str):
                return value
            if not pd.isna(label):
                groups.setdefault(str(label), []).append(variable)
        return list(groups.values())
    if isinstance(value, Mapping) and ("colors" in value or "map" in value):
        colors = value.get("map", value)["colors"]
        return pd.DataFrame(colors, columns=value.get("variables"))
    return value


def prepared(value: Any, name: str) -> object:
    """One option's value."""
    value = _as_graph(without_row_names(as_pandas(value)), name)
    if isinstance(value, np.generic) or (isinstance(value, np.ndarray) and value.ndim == 0):
        value = value.item()
    if isinstance(value, int) and abs(value) >= 2**64:
        return str(value)
    if value is None or isinstance(value, bool | int | float | str | _core.Table):
        return value
    if isinstance(value, os.PathLike | bytes):
        return os.fsdecode(value)
    if isinstance(value, pd.DataFrame | np.ndarray) and value.ndim == 2:
        cells = np.asarray(value)
        if cells.size > 0 and isinstance(cells[0, 0], str):
            return prepared(cells[:, :2].tolist(), name)
        return table_of(value, name)
    if isinstance(value, Mapping):
        return {str(key): prepared(item, name) for key, item in value.items()}
    if isinstance(value, Iterable):
        return [prepared(item, name) for item in value]
    raise InputError(f"`{name}` cannot take a value of type {type(value).__name__}")


def _named_columns(value: object, name: str, names: Sequence[str]) -> object:
    if isinstance(value, list):
        return [_named_columns(item, name, names) for item in value]
    if not isinstance(value, int) or isinstance(value, bool):
        return value
    if str(value) in names:
        return str(value)
    if not -len(names) <= value < len(names):
        raise InputError(f"`{name}`: there is no column {value} among {len(names)}")
    return names[value]


def prepared_options(options: Mapping[str, object], names: Sequence[str] = ()) -> dict[str, object]:
    """All options, for data whose columns have these names."""
    result = {name: prepared(value, name) for name, value in options.items() if value is not None}
    for name in result.keys() & _OF_COLUMNS if names else ():
        result[name] = _named_columns(result[name], name, names)
    if isinstance(generators := result.get("generators"), list):
        result["generators"] = ";".join(map(str, generators))
    return result


def seed_of(random_state: Seed | None) -> object:
    """An integer is the seed itself. Otherwise one is drawn, by default from NumPy's own stream."""
    if isinstance(random_state, np.random.Generator):
        return int(random_state.integers(10**9))
    if random_state is None or isinstance(random_state, np.random.RandomState):
        return int(check_random_state(random_state).randint(10**9))
    return random_state


def _with_named_truths(X: Any, names: Sequence[str], by: object) -> Any:
    """The groups of a column of truths are False and True, and not 0 and 1."""
    by = _named_columns(prepared(by, "by"), "by", names)
    if not isinstance(X, pd.DataFrame) or not isinstance(by, str) or by not in names:
        return X
    place = names.index(by)
    if not pd.api.types.is_bool_dtype(X.iloc[:, place]):
        return X
    X = X.copy(deep=False)
    X.isetitem(place, X.iloc[:, place].astype("category").array)
    return X


def data_options(X: object, n: float | None, options: Mapping[str, object]) -> dict[str, object]:
    """With `n`, X is a covariance matrix. Unnamed columns are x0, x1, ..., as in scikit-learn."""
    X = as_pandas(X) if n is None else without_row_names(as_pandas(X))
    names = names_of(X)
    if not isinstance(X, str | os.PathLike):
        if not names:
            X = floats_of(X, "X")
            names = [f"x{j}" for j in range(X.shape[1])]
        X = table_of(_with_named_truths(X, names, options.get("by")), "X", names)
    data = {"data": X} if n is None else {"covariance": X, "observations": n}
    return prepared_options({**data, **options}, names)
