"""What a fitted model says of outliers, series and subjects."""

import html
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cerise._results import Result

# The attributes that RowResults._take_rows() sets.
OF_ROWS = (
    *("temporal_", "between_subjects_", "subjects_"),
    *("outliers_", "degrees_of_freedom_", "effective_rows_"),
)


def _with_names(values: dict[str, Any], variables: list[str]) -> Result:
    named = Result(values)
    for key, value in values.items():
        if isinstance(value, dict):
            named[key] = _with_names(value, variables)
        elif isinstance(value, np.ndarray):
            ends = pd.Index(variables, name="from"), pd.Index(variables, name="to")
            named[key] = pd.DataFrame(value, *ends)
    return named


def _subjects_by_pairs(subjects: list[dict[str, Any]], variables: list[str]) -> pd.DataFrame:
    names = np.array(variables)
    u, v = np.triu_indices(len(names), 1)
    index = pd.Index([subject["name"] for subject in subjects], name="subject")
    if "group" in subjects[0]:
        groups = [subject["group"] for subject in subjects]
        index = pd.MultiIndex.from_arrays([groups, index], names=["group", "subject"])
    pairs = pd.MultiIndex.from_arrays([names[u], names[v]], names=["from", "to"])
    cells = np.array([subject["partial_correlation"][u, v] for subject in subjects])
    return pd.DataFrame(cells, index, pairs)


def forecast_frame(found: dict[str, Any], labels: Any) -> pd.DataFrame:
    """A row for each cell that was predicted. `labels` are those of the new rows, if any."""
    i, v = np.nonzero(found["lower"] < found["upper"])
    columns = {"variable": np.array(found["variables"])[v], "forecast": found["completed"][i, v]}
    columns |= {end: found[end][i, v] for end in ("lower", "upper")}
    frame = pd.DataFrame(columns)
    if labels is not None:
        frame.insert(0, "row", labels[i])
    elif any(found["series"]):
        frame.insert(0, "series", np.array(found["series"])[i])
    return frame


def rows_html(found: Result) -> str:
    """For a notebook."""
    parts = []
    if "temporal" in found:
        arrows = sum(int((lag["edge_probability"] > 0.5).sum()) for lag in found.temporal)
        parts.append(f"These edges are contemporaneous; likely arrows in temporal_: {arrows}.")
    if "between_subjects" in found:
        edges = int((found.between_subjects["edge_probability"] > 0.5).sum()) // 2
        parts.append(f"They are within subjects; likely edges in between_subjects_: {edges}.")
    if "outliers" in found:
        parts.append(f"Degrees of freedom: {found.degrees_of_freedom:.3g}.")
        parts.append(f"Rows in outliers_: {len(found.outliers)}.")
    return f"<p>{html.escape(' '.join(parts))}</p>" if parts else ""


class RowResults:
    """The attributes of ColoredGraphicalModel that come from a model of the rows."""

    def _take_rows(self, found: Result, variables: list[str]) -> None:
        self.temporal_: list[Result] | None = None
        self.between_subjects_: Result | None = None
        self.subjects_: pd.DataFrame | None = None
        self.outliers_: NDArray[np.intp] | None = None
        self.degrees_of_freedom_: float | None = found.get("degrees_of_freedom")
        self.effective_rows_: float = found.get("effective_rows", np.nan)
        if "temporal" in found:
            self.temporal_ = [_with_names(lag, variables) for lag in found.temporal]
        if "between_subjects" in found:
            self.between_subjects_ = _with_names(found.between_subjects, variables)
        if "subjects" in found:
            self.subjects_ = _subjects_by_pairs(found.subjects, variables)
        if "outliers" in found:
            self.outliers_ = np.array(found.outliers, dtype=np.intp) - 1
