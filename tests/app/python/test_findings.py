"""Summaries, plots, conversions and single graphs."""

from pathlib import Path
from typing import Any

import arviz
import networkx
import numpy as np
import pandas as pd
import pytest
from examples import short, texts_of_plot

import cerise
from cerise import ColoredGraphicalModel


@pytest.mark.parametrize("size", [1, 2])
def test_a_graph_without_edges(marks: pd.DataFrame, size: int) -> None:
    model = short(forbid_edges=np.ones((size, size))).fit(marks.iloc[:, :size])
    for kind in ("network", "evidence", "symmetry", "edges"):
        assert "mechanics" in texts_of_plot(model, kind)
    assert model.edges().empty
    assert model.to_networkx().number_of_nodes() == size
    assert "0 likely edges" in model._repr_html_()


def test_the_summary_and_the_edges(colored: ColoredGraphicalModel) -> None:
    wide = colored.summary(level=0.99, truth=colored)
    assert "99% interval" in repr(wide)
    assert wide.comparison["f1"] == 1
    edges = colored.edges().set_index(["from", "to"])
    assert edges.loc[("mechanics", "vectors"), "probability"] == colored.edge_probability_[0, 1]


def test_other_priors_are_tried(marks: pd.DataFrame) -> None:
    model = short(space="general").fit(marks)
    found = model.prior_sensitivity(deltas=[3, 20], scale_factors="none")
    assert [one["label"] for one in found.variants] == ["the run", "delta 20", "prior edges"]
    assert np.array_equal(found.variants[0]["edge_probability"], model.edge_probability_)


def test_a_notebook_shows_the_findings(marks: pd.DataFrame) -> None:
    model = short()
    assert "ColoredGraphicalModel" in model._repr_html_()
    page = model.fit(marks.rename(columns={"algebra": "<script>"}))._repr_mimebundle_()["text/html"]
    assert "<td>&lt;script&gt;</td>" in page
    assert "<script>" not in page
    assert model.result_.verdict["headline"][:9] in page


@pytest.mark.filterwarnings("ignore::cerise.CeriseWarning")
def test_the_report_replaces_no_file(colored: ColoredGraphicalModel, tmp_path: Path) -> None:
    colored.write_report(tmp_path / "marks.html")
    assert "mechanics" in (tmp_path / "marks.html").read_text(encoding="utf-8")
    with pytest.raises(cerise.InputError, match="`overwrite=True`"):
        colored.write_report(tmp_path / "marks.html")


def test_networkx_there_and_back(colored: ColoredGraphicalModel, marks: pd.DataFrame) -> None:
    graph = colored.to_networkx()
    assert list(networkx.articulation_points(graph)) == ["algebra"]
    assert graph.edges["mechanics", "vectors"]["probability"] == colored.edge_probability_[0, 1]
    assert np.array_equal(cerise.score_graph(marks, graph).colors, colored.colors_)
    second = cerise.score_graph(marks, colored.to_networkx(2))
    assert np.array_equal(second.colors, colored.result_.top[1]["colors"])
    assert not cerise.inspect_graph(networkx.cycle_graph(4)).decomposable


def test_arviz_agrees_on_the_diagnostics(colored: ColoredGraphicalModel) -> None:
    library: Any = arviz
    rhat = float(library.rhat(colored.to_arviz())["log_posterior"])
    assert rhat == pytest.approx(colored.result_.diagnostics["log_posterior"]["rhat"], abs=1e-4)
    draws = colored.to_arviz("precision", draws=200).posterior["K"]
    assert draws.shape == (4, 200, 5, 5)
    mean = float(draws.sel(row="algebra", column="analysis").mean())
    assert mean == pytest.approx(colored.precision_[2, 3], rel=0.05)


def test_what_is_known_beforehand(marks: pd.DataFrame, colored: ColoredGraphicalModel) -> None:
    pairs = [("mechanics", "statistics")]
    adjacent = np.zeros((5, 5), dtype=bool)
    adjacent[0, 4] = True
    for edges in (pairs, pd.DataFrame(pairs), adjacent):
        assert short(require_edges=edges).fit(marks).edge_probability_[0, 4] == 1
    groups = dict(zip(marks, "aabbb", strict=True))
    assert short(groups=groups).fit(marks).same_class_probability_[0, 4] == 0
    mirrored = short(space="general", symmetry_from=colored).fit(marks)
    assert mirrored.same_class_probability_[0, 4] > 0.5


def test_single_graphs(marks: pd.DataFrame, colored: ColoredGraphicalModel) -> None:
    graphs = [colored.result_.median_graph, colored, "(15)(24)"]
    scores = cerise.score_graph(marks, graphs, scale="variances")
    assert scores.models[1]["log_bayes_factor"] == pytest.approx(np.log(12000), rel=0.01)
    assert cerise.score_graph(
        marks.cov(), colored.colors_.tolist(), n=88
    ).log_marginal_likelihood == (pytest.approx(colored.result_.map["log_marginal_likelihood"]))
    assert cerise.fit_graph(marks, "()").precision_mle == pytest.approx(np.linalg.inv(marks.cov()))
    exact = cerise.enumerate_graphs(marks)
    assert exact.count == 49780
    assert exact.edge_probability == pytest.approx(colored.edge_probability_, abs=0.05)
    assert cerise.graph_constant([[1]], delta=4).log_constant == pytest.approx(np.log(4))
    assert list(cerise.simulate_graph(colored, rows=3).data) == list(marks)
    with pytest.raises(cerise.InputError, match="did you mean 'adjust_for'"):
        cerise.fit_graph(marks, "()", adjustfor="algebra")
