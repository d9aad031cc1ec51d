"""The figures, as matplotlib paints them."""

from itertools import combinations
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import pytest
from examples import short, texts_of_plot

import cerise
from cerise import ColoredGraphicalModel


@pytest.fixture(scope="module")
def mirrored() -> ColoredGraphicalModel:
    model = short(space="general", left="*_1960", right="*_1965")
    return model.fit(cerise.datasets.load_democracy())


def places_of(model: ColoredGraphicalModel, **options: Any) -> dict[str, Any]:
    texts = model.plot(**options).texts
    plt.close("all")
    return {text.get_text(): text.get_position() for text in texts}


def test_each_plot_shows_its_findings(
    colored: ColoredGraphicalModel, mirrored: ColoredGraphicalModel
) -> None:
    assert "A" not in texts_of_plot(colored)
    tied = short(iterations=100_000, warmup=None, thin=None, scale="variances")
    tied.fit(cerise.datasets.load_marks())
    network = texts_of_plot(tied, labels=["$m", "$^$", "a", "n", "s"])
    # The key has an A too.
    assert [network.count(text) for text in ("$^$", "A", "B", "C")] == [1, 3, 2, 0]
    assert "A" not in texts_of_plot(tied, ties=False)
    assert texts_of_plot(tied, "ties").count("2") == 4
    likely = (colored.edge_probability_ > 0.6).sum() // 2
    assert f"{likely} edges with a probability above 0.6." in texts_of_plot(colored, threshold=0.6)
    present = colored.result_.evidence["edges"]["present"]
    for model, kind, text in [
        (colored, "evidence", f"{present} present"),
        (colored, "symmetry", f"{colored.same_class_probability_[0, 4]:.2f}"),
        (colored, "traces", "log posterior"),
        (colored, "edges", "1.00"),
        (colored, "best", "Best graph"),
        (colored, "centrality", "Expected influence"),
        (mirrored, "symmetry", "its twin"),
        (mirrored, "sides", "press_1965"),
    ]:
        assert text in texts_of_plot(model, kind)


def test_a_layout_comes_back_and_can_be_given(mirrored: ColoredGraphicalModel) -> None:
    layout = mirrored.network_layout()
    assert list(layout["x"].iloc[:4]) == list(-layout["x"].iloc[4:8])
    assert places_of(mirrored, layout=layout.iloc[::-1]) == places_of(mirrored)
    assert places_of(mirrored, layout="circle") != places_of(mirrored)


def test_groups_and_labels_go_by_name(mirrored: ColoredGraphicalModel) -> None:
    groups = {"Democracy": range(8), "Industry": ["gnp", "energy"]}
    texts = set(texts_of_plot(mirrored, groups=groups, labels={"gnp": "GNP"}))
    assert {"Democracy", "Industry", "GNP", "energy"} <= texts
    assert "Bridge strength" in texts_of_plot(mirrored, "centrality", groups=[*"aaaabbbbccc"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"groups": {"a": ["gpn"]}}, "no variable 'gpn'"),
        ({"layout": [[0, 0], [1, 1]]}, "one for each of the 11 variables"),
        ({"layout": "star"}, "one of"),
        ({"threshold": 2}, "from 0 to 1"),
        ({"labels": ["a"]}, "one for each variable"),
    ],
)
def test_bad_choices_are_refused(
    mirrored: ColoredGraphicalModel, options: dict[str, Any], message: str
) -> None:
    with pytest.raises(cerise.InputError, match=message):
        mirrored.plot(**options)


def test_labels_stay_apart_when_the_figure_shrinks(mirrored: ColoredGraphicalModel) -> None:
    figure, ax = plt.subplots(figsize=(7, 6), layout="constrained")
    mirrored.plot(ax=ax, labels={"gnp": "W" * 30})
    figure.set_size_inches(3, 4)
    figure.canvas.draw()
    boxes = [text.get_window_extent().shrunk(0.95, 0.8) for text in ax.texts]
    plt.close("all")
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))


def test_an_unconverged_fit_says_so_in_python(tmp_path: Path) -> None:
    model = short(warmup=10, iterations=20, thin=1).fit(cerise.datasets.load_marks())
    assert any(text.startswith("Not converged") for text in texts_of_plot(model))
    model.write_report(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Call resume() with" in page
    assert "cerise.ColoredGraphicalModel(" in page
    assert "--iterations" not in page
