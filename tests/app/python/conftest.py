"""Data and short runs for the tests of the Python package, which tests/install/packages.sh runs."""

import matplotlib
import pandas as pd
import pytest
from examples import short

import cerise

matplotlib.use("agg")


@pytest.fixture
def marks() -> pd.DataFrame:
    return cerise.datasets.load_marks()


@pytest.fixture(scope="session")
def colored() -> cerise.ColoredGraphicalModel:
    return short(iterations=100_000, warmup=None, thin=None).fit(cerise.datasets.load_marks())
