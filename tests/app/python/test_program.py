"""A seed gives the numbers of the program, which CERISE_PROGRAM names."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from examples import SITE, ratings, short, two_sites, with_gaps

import cerise


def program(*words: object) -> Any:
    line = [os.environ["CERISE_PROGRAM"], *map(str, words), "--json"]
    return json.loads(subprocess.run(line, check=True, capture_output=True).stdout)


def run_of_program(data: pd.DataFrame, folder: Path, options: dict[str, str]) -> Any:
    data.to_csv(folder / "data.csv", index=False)
    words = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    words += ["--seed=1", "--iterations=2000", "--warmup=2000", "--thin=2"]
    return program("run", "--data", folder / "data.csv", "--out", folder / "run", *words)


def assert_same_numbers(model: cerise.ColoredGraphicalModel, printed: Any) -> None:
    assert model.edge_probability_.tolist() == printed["edge_probability"]
    assert model.same_class_probability_.tolist() == printed["same_class_probability"]
    assert model.precision_.tolist() == printed["precision_mean"]
    assert model.colors_.tolist() == printed["map"]["colors"]
    assert model.converged_ == printed["converged"]
    assert (
        model.result_.partial_correlation["lower"].tolist()
        == (printed["partial_correlation"]["lower"])
    )


@pytest.mark.parametrize("space", ["colored", "uncolored", "general"])
def test_each_space(marks: pd.DataFrame, tmp_path: Path, space: str) -> None:
    printed = run_of_program(marks, tmp_path, {"space": space})
    assert_same_numbers(short(space=space).fit(marks), printed)
    assert_same_numbers(short(space=space).fit(np.asfortranarray(marks, dtype=np.float32)), printed)

    opened = cerise.open_run(tmp_path / "run")
    assert_same_numbers(opened, printed)
    assert opened.score(marks) == short(space=space).fit(marks).score(marks)
    assert_same_numbers(opened.fit(marks), printed)


def test_gaps_and_covariates(marks: pd.DataFrame, tmp_path: Path) -> None:
    data = with_gaps(marks).assign(site=SITE)
    options = {"missing": "impute", "adjust_for": "site"}
    assert_same_numbers(short(**options).fit(data), run_of_program(data, tmp_path, options))


def test_ratings(marks: pd.DataFrame, tmp_path: Path) -> None:
    codes = pd.DataFrame({name: column.cat.codes for name, column in ratings(marks).items()})
    printed = run_of_program(codes, tmp_path, {"ordinal": "all", "space": "general"})
    assert_same_numbers(short().fit(ratings(marks)), printed)


def test_groups(marks: pd.DataFrame, tmp_path: Path) -> None:
    data = two_sites(marks).iloc[:, 2:].astype({"site": str})
    printed = run_of_program(data, tmp_path, {"by": "site", "space": "general"})
    for model in short(by="site").fit(data), cerise.open_run(tmp_path / "run"):
        assert_same_numbers(model, printed)
        assert np.array_equal(
            model.result_.difference_probability, printed["difference_probability"]
        )
        assert model.no_difference_probability_ == printed["no_difference_probability"]


def test_the_program_continues_a_saved_run(marks: pd.DataFrame, tmp_path: Path) -> None:
    model = short().fit(marks)
    model.save_run(tmp_path)
    assert_same_numbers(model.resume(3000), program("resume", tmp_path, "--iterations", 3000))
