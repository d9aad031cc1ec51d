"""Comparing groups of rows."""

import pickle
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from examples import SITE, ratings, short, texts_of_plot, two_sites, with_gaps

import cerise
from cerise import ColoredGraphicalModel


@pytest.fixture(scope="module")
def sites() -> ColoredGraphicalModel:
    return short(by="site", iterations=1000).fit(two_sites(cerise.datasets.load_marks()))


def test_the_groups_are_compared(
    sites: ColoredGraphicalModel, colored: ColoredGraphicalModel
) -> None:
    loaded = pickle.loads(pickle.dumps(sites))
    assert loaded.result_.settings["space"] == "general"
    assert loaded.no_difference_probability_ < 0.01
    assert loaded.difference_probability_[2, 4] > 0.9
    assert loaded.difference_probability_[0, 1] < 0.5
    assert list(sites.differences()["group"][:2]) == ["west", "east"]
    assert "Likely differences: algebra \N{EN DASH} statistics" in sites._repr_html_()
    assert colored.difference_probability_ is None


def test_the_measures_of_papers(sites: ColoredGraphicalModel) -> None:
    labels = ["closed"] * 2 + ["open"] * 3
    table = sites.centrality(labels)
    names = sites.variables_
    for form in (
        {"closed": names[:2], "open": names[2:]},
        dict(zip(names, labels, strict=True)),
        pd.DataFrame({"variable": names, "community": labels}),
        np.array([0, 0, 1, 1, 1]),
    ):
        pd.testing.assert_frame_equal(sites.centrality(form), table)
    draws = sites.to_arviz("partial_correlation").posterior["partial_correlation"]
    strength = abs(draws).sum("pair").mean(["chain", "draw"])
    difference = sites.centrality_differences().iloc[0]
    assert list(difference[["first", "second", "measure"]]) == ["west", "east", "global_strength"]
    expected = strength.sel(group="east") - strength.sel(group="west")
    assert difference["difference"] == pytest.approx(float(expected), abs=0.02)
    assert draws.sel(group="east", pair="algebra -- statistics").mean() < -0.2
    assert "Jones, P. J." in sites.methods_text(communities=labels)


def test_a_column_of_truths_names_groups(sites: ColoredGraphicalModel, marks: pd.DataFrame) -> None:
    rows = two_sites(marks).assign(site=SITE == "east")
    model = short(by="site", iterations=1000).fit(rows)
    assert [group["name"] for group in model.result_.groups] == ["False", "True"]
    pd.testing.assert_frame_equal(model.edges(group=True), sites.edges(group="east"))
    assert model.score(rows[:4]) == sites.score(two_sites(marks)[:4])


def test_each_reader_takes_one_group(sites: ColoredGraphicalModel) -> None:
    east = sites.to_networkx(group="east").edges["algebra", "statistics"]["partial_correlation"]
    assert east == sites.result_.groups[1]["partial_correlation"]["mean"][2, 4] < -0.2
    assert sites.edges(group="west")["partial_correlation"].min() > -0.1
    assert pd.DataFrame(sites.sample(500, 1, group="east")).corr().to_numpy()[2, 4] < -0.3
    both = sites.to_arviz("precision", draws=50).posterior["K"]
    assert both.sel(row="algebra [east]", column="statistics [east]").mean() > 0
    assert sites.to_arviz("precision", draws=50, group="west").posterior["K"].shape[2:] == (5, 5)


@pytest.mark.filterwarnings("ignore:the draws of K disagree")
def test_a_new_row_is_scored_in_its_own_group(
    sites: ColoredGraphicalModel, marks: pd.DataFrame
) -> None:
    data = two_sites(marks)
    assert sites.score(data) > sites.score(data.assign(site=SITE[::-1])) + 0.5


def test_an_array_has_its_groups_in_a_column(marks: pd.DataFrame) -> None:
    X = two_sites(marks).assign(site=SITE.codes).to_numpy()[:, 2:]
    model = short(by=-1, iterations=300).fit(X)
    assert model.variables_ == ["x0", "x1", "x2"]
    assert model.summary(group=1).partial_correlation["mean"][0, 2] < -0.2
    assert model.log_predictive_density(X).shape == (88,)


def test_imputed_tables_keep_the_groups_and_the_places_of_rows(marks: pd.DataFrame) -> None:
    data = with_gaps(marks.assign(mechanics=ratings(marks)["mechanics"]).iloc[:, :3])
    data["site"] = SITE.as_ordered()
    data.loc[4, "site"] = np.nan
    with pytest.warns(cerise.CeriseWarning, match="site|group"):
        model = short(by="site", missing="impute", iterations=200).fit(data)
    assert model.result_.ordinal == ["mechanics"]
    (table,) = model.imputed_tables(1)
    assert table["site"].to_dict() == data["site"].dropna().to_dict()
    assert table.notna().all(axis=None)


def test_a_group_has_the_layout_of_all(sites: ColoredGraphicalModel) -> None:
    def places(**options: Any) -> dict[str, Any]:
        texts = sites.plot(group="east", **options).texts
        plt.close("all")
        return {text.get_text(): text.get_position() for text in texts}

    assert places() == places(layout=sites.network_layout())


def test_the_plots_show_the_groups(sites: ColoredGraphicalModel) -> None:
    assert {"site = east (44 rows)", "site = west (44 rows)"} <= set(texts_of_plot(sites))
    assert {"algebra \N{EN DASH} statistics", "site = west"} <= set(
        texts_of_plot(sites, "differences")
    )
    for kind in ("network", "evidence", "edges"):
        assert any(
            text.endswith(", site = west") for text in texts_of_plot(sites, kind, group="west")
        )


def test_a_wrong_use_of_groups(
    sites: ColoredGraphicalModel, colored: ColoredGraphicalModel
) -> None:
    with pytest.raises(cerise.InputError, match="no group 'north'"):
        sites.edges(group="north")
    with pytest.raises(cerise.InputError, match="choose one with `group`"):
        sites.sample()
    with pytest.raises(cerise.InputError, match="differences need a run with `by`"):
        colored.differences()
    with pytest.raises(cerise.InputError, match="`group` goes with"):
        sites.plot("traces", group="east")
