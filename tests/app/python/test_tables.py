"""Tables of polars and Arrow, wherever pandas goes; and scikit-learn's names of parameters."""

import pickle
import sys
from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from examples import LEVELS, ratings, short, two_sites, with_gaps
from sklearn.base import clone

import cerise
from cerise import ColoredGraphicalModel

Convert = Callable[[pd.DataFrame], Any]


def to_polars(frame: pd.DataFrame) -> pl.DataFrame:
    enums = {
        str(name): pl.Enum(list(kind.categories))
        for name, kind in frame.dtypes.items()
        if isinstance(kind, pd.CategoricalDtype)
    }
    return pl.from_pandas(frame).with_columns(pl.col(n).cast(kind) for n, kind in enums.items())


def to_arrow(frame: pd.DataFrame) -> Any:
    return pa.Table.from_pandas(frame, preserve_index=False).replace_schema_metadata()


def to_arrow_backed(frame: pd.DataFrame) -> Any:
    return to_arrow(frame).to_pandas(types_mapper=pd.ArrowDtype)


each_kind = pytest.mark.parametrize("convert", [to_polars, to_arrow, to_arrow_backed])


def quick(**options: Any) -> ColoredGraphicalModel:
    return short(**{"space": "general", "iterations": 40, "warmup": 20, "chains": 2} | options)


def check_same_fit(found: ColoredGraphicalModel, expected: ColoredGraphicalModel) -> None:
    assert found.variables_ == expected.variables_
    np.testing.assert_array_equal(found.precision_, expected.precision_)


@each_kind
def test_rows_with_gaps_groups_and_weights(convert: Convert, marks: pd.DataFrame) -> None:
    rows = with_gaps(marks).assign(site=two_sites(marks)["site"], weight=[1, 2] * 44)
    options = {"by": "site", "weights": "weight", "missing": "impute"}
    model, expected = quick(**options).fit(convert(rows)), quick(**options).fit(rows)
    check_same_fit(pickle.loads(pickle.dumps(model)), expected)
    assert [group["name"] for group in model.result_.groups] == ["west", "east"]
    assert list(model.feature_names_in_) == list(rows.columns)
    new = convert(rows[:4])
    assert model.score(new) == expected.score(rows[:4])
    filled = model.impute(new)
    assert type(filled) is type(new)
    np.testing.assert_array_equal(filled["mechanics"], expected.impute(rows[:4])["mechanics"])


@each_kind
def test_ordered_categories_are_ratings(convert: Convert, marks: pd.DataFrame) -> None:
    rows = with_gaps(ratings(marks))
    model = quick(missing="impute").fit(convert(rows))
    check_same_fit(model, quick(missing="impute").fit(rows))
    assert list(model.imputed_tables(1)[0]["vectors"].cat.categories) == LEVELS


@pytest.mark.parametrize("table", [pl.DataFrame, pl.LazyFrame, pa.table, pd.DataFrame])
def test_decimals_durations_dates_and_subjects(table: Any, marks: pd.DataFrame) -> None:
    days = [int(day) for day in np.arange(88) % 11]
    plain = with_gaps(marks).assign(day=days, who=np.arange(88) // 11)
    columns = {name: list(plain[name]) for name in plain.columns} | {
        "mechanics": [None if np.isnan(x) else Decimal(x) for x in plain["mechanics"]],
        "algebra": [timedelta(days=float(x)) for x in plain["algebra"]],
        "day": [date(1970, 1, 1) + timedelta(days=day) for day in days],
        "who": [f"p{who}" for who in plain["who"]],
    }
    options = {"subject": "who", "time": "day", "lags": 1, "missing": "impute"}
    check_same_fit(quick(**options).fit(table(columns)), quick(**options).fit(plain))


@each_kind
def test_edges_and_sets_are_read_by_row(convert: Convert, marks: pd.DataFrame) -> None:
    edges = pd.DataFrame({"from": ["mechanics", "vectors"], "to": ["statistics", "analysis"]})
    required = quick(require_edges=convert(edges)).fit(marks)
    check_same_fit(required, quick(require_edges=edges.to_numpy().tolist()).fit(marks))
    assert required.edge_probability_[0, 4] == required.edge_probability_[1, 3] == 1
    sets = pd.DataFrame({"variable": marks.columns, "set": list("aabbb")})
    assert cerise.enumerate_graphs(marks, groups=convert(sets)).same_class_probability[0, 4] == 0
    check_same_fit(
        quick(columns=pl.Series(["algebra", "vectors"])).fit(marks),
        quick(columns=pa.array([2, 1])).fit(marks),
    )


@each_kind
def test_matrices(convert: Convert, marks: pd.DataFrame, colored: ColoredGraphicalModel) -> None:
    graph = pd.DataFrame(colored.colors_, marks.columns, marks.columns).iloc[::-1, ::-1]
    covariance = marks.cov()
    expected = cerise.score_graph(covariance, graph, n=88, scale=covariance)
    for form in convert, lambda matrix: convert(matrix.reset_index()):
        found = cerise.score_graph(form(covariance), form(graph), n=88, scale=form(covariance))
        assert found.log_marginal_likelihood == expected.log_marginal_likelihood
        check_same_fit(
            quick().fit_covariance(form(covariance), 88), quick().fit_covariance(covariance, 88)
        )
    np.testing.assert_array_equal(colored.mahalanobis(convert(marks)), colored.mahalanobis(marks))


def test_neither_package_is_needed(monkeypatch: pytest.MonkeyPatch, marks: pd.DataFrame) -> None:
    table = to_polars(marks).with_columns(pl.col("algebra").cast(pl.Decimal(5, 1)))
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert cerise.score_graph(table, "()").n == 88
    monkeypatch.setitem(sys.modules, "polars", None)
    assert cerise.score_graph(marks.astype(object), "()").n == 88


def test_n_jobs_and_assume_centered(
    marks: pd.DataFrame, capsys: pytest.CaptureFixture[str]
) -> None:
    model = clone(quick(assume_centered=True, n_jobs=1, verbose=True)).fit(marks)
    assert "on 1 thread" in capsys.readouterr().err
    assert not model.location_.any()
    check_same_fit(model, quick(center=False, n_jobs=-1).fit(marks))
    model.resume(n_jobs=2)
    assert "on 2 threads" in capsys.readouterr().err
    for wrong in {"n_jobs": 0}, {"n_jobs": 1, "threads": 2}:
        with pytest.raises(cerise.InputError, match="`n_jobs`"):
            quick(**wrong).fit(marks)
    with pytest.raises(cerise.InputError, match="contradicts"):
        quick(assume_centered=True, center=True).fit(marks)
