"""Outliers, series and subjects."""

import pickle
from collections.abc import Callable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from examples import short, texts_of_plot

import cerise
from cerise import ColoredGraphicalModel


def diary(beeps: int = 20) -> pd.DataFrame:
    """a predicts b in the next row, and the subjects' means of a and c go together."""
    random = np.random.default_rng(1)
    a, b, c = random.normal(size=(3, 20, 26))
    means = random.normal(size=(3, 20, 1))
    columns = {
        "a": 3 * means[0] + a[:, 1:],
        "b": means[1] + b[:, 1:] - 0.8 * a[:, :-1],
        "c": 3 * means[0] + means[2] + c[:, 1:],
    }
    index = pd.MultiIndex.from_product([range(20), range(25)], names=["id", "beep"])
    rows = pd.DataFrame({name: x.ravel() for name, x in columns.items()}, index).reset_index()
    return rows[rows["beep"] < beeps].reset_index(drop=True)


def of_rows(**options: Any) -> ColoredGraphicalModel:
    return short(space="general", chains=2, warmup=100, iterations=200, thin=1, **options)


@pytest.fixture(scope="module")
def panel() -> ColoredGraphicalModel:
    rows = diary()
    rows.loc[46, "c"] = 60
    return of_rows(subject="id", time="beep", lags=1, tails="student").fit(rows)


def test_the_results_of_the_rows_have_names_also_after_pickling(
    panel: ColoredGraphicalModel, colored: ColoredGraphicalModel
) -> None:
    pickled = pickle.dumps(panel)
    assert b"pandas" not in pickled
    loaded = pickle.loads(pickled)
    assert loaded.temporal_[0].edge_probability.loc["a", "b"] > 0.95
    assert loaded.temporal_[0].edge_probability.loc["b", "a"] < 0.5
    assert loaded.between_subjects_.partial_correlation.mean.loc["a", "c"] > 0.6
    own = loaded.export("subjects").set_index(["subject", "from", "to"])["partial_correlation"]
    assert loaded.subjects_.shape == (20, 3)
    assert loaded.subjects_.loc["12", ("a", "c")] == own["12", "a", "c"]
    assert list(loaded.outliers_) == [46]
    assert loaded.degrees_of_freedom_ > 2
    assert loaded.effective_rows_ == 380
    assert "a -> b" in repr(loaded.summary())
    assert "Rows in outliers_: 1." in loaded._repr_html_()
    assert [colored.temporal_, colored.subjects_, colored.outliers_] == [None] * 3
    assert colored.effective_rows_ == 88


def test_forecasts_continue_each_series(panel: ColoredGraphicalModel) -> None:
    forecast = panel.forecast(level=0.8)
    assert list(forecast) == ["series", "variable", "forecast", "lower", "upper"]
    later = diary(25).query("beep >= 20")
    truth = later.query("beep == 20").astype({"id": str}).melt("id", ["a", "b", "c"])
    both = forecast.merge(truth, left_on=["series", "variable"], right_on=["id", "variable"])
    assert len(both) == 60
    assert 0.6 < both["value"].between(both["lower"], both["upper"]).mean() < 0.95
    ahead = panel.forecast(later.query("id == 12").assign(b=np.nan))
    assert list(ahead["row"]) == list(later.query("id == 12").index)
    assert set(ahead["variable"]) == {"b"}
    assert panel.score(later) > panel.score(later.assign(id=19 - later["id"])) + 1


def test_an_array_is_one_series() -> None:
    rows = diary().query("id == 0")[["a", "b", "c"]].to_numpy()
    model = of_rows(lags=1).fit(rows)
    assert list(model.forecast()["variable"]) == ["x0", "x1", "x2"]
    assert list(model.forecast(np.full((2, 3), np.nan))["row"]) == [0, 0, 0, 1, 1, 1]


def test_what_the_rows_cannot_mean_is_refused(
    panel: ColoredGraphicalModel, colored: ColoredGraphicalModel, marks: pd.DataFrame
) -> None:
    heavy = of_rows(tails="student").fit(marks)
    assert heavy.score(marks) == pytest.approx(heavy.log_predictive_density(marks).mean())
    refusals: list[tuple[Callable[[], object], str]] = [
        (lambda: heavy.mahalanobis(marks), "`tails`"),
        (lambda: panel.mahalanobis(diary()), "`lags`"),
        (panel.sample, "`lags`"),
        (colored.forecast, "`lags`"),
        (lambda: colored.plot("temporal"), "`lags`"),
        (lambda: colored.plot("between"), "`subject`"),
        (lambda: panel.plot("temporal", lag=2), "from 1 to 1"),
    ]
    for refused, words in refusals:
        with pytest.raises(cerise.InputError, match=words):
            refused()
    plt.close("all")


def test_an_arrow_points_at_the_later_variable(panel: ColoredGraphicalModel) -> None:
    ax = panel.plot("temporal", threshold=0.25)
    plt.close("all")
    places = {text.get_text(): text.get_position() for text in ax.texts}
    vertices = np.array([places[name] for name in panel.variables_])
    outlines = [np.asarray(path.vertices) for path in ax.collections[0].get_paths()]
    tips = [outline[0] for outline in outlines if len(outline) == 4]
    nearest = sorted(np.linalg.norm(vertices - tip, axis=1).argmin() for tip in tips)
    assert nearest == sorted(np.nonzero(panel.result_.temporal[0]["edge_probability"] > 0.25)[1])
    assert 1 in nearest


def test_each_network_of_the_rows_has_a_plot(panel: ColoredGraphicalModel) -> None:
    assert "Contemporaneous network" in texts_of_plot(panel)
    assert "Network between subjects" in texts_of_plot(panel, "between")
    assert "degrees of freedom" in texts_of_plot(panel, "traces")
    rows = diary().assign(site=lambda rows: rows["id"] % 2)
    sites = of_rows(subject="id", time="beep", lags=2, by="site").fit(rows)
    texts = texts_of_plot(sites, "temporal", lag=2)
    assert {"Temporal network, lag 2", "site = 1 (200 rows)"} <= set(texts)
    assert "Network between subjects, site = 1" in texts_of_plot(sites, "between", group=1)
    assert sites.subjects_ is not None
    assert ("1", "3") in sites.subjects_.index
