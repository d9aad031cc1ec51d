"""Candidate ties, in the forms that Python gives them."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.typing import NDArray

import cerise


def stationary(size: int) -> NDArray[np.float64]:
    lags = np.abs(np.subtract.outer(range(size), range(size)))
    return np.random.default_rng(1).multivariate_normal(np.zeros(size), 0.6**lags, 2000)


@pytest.mark.parametrize(
    "options",
    [
        {"sequence": range(5)},
        {"sequence": [["x0", "x1", "x2", "x3", "x4"]]},
        {"ties": np.ones((5, 5))},
    ],
)
def test_a_class_holds_in_part(options: dict[str, object]) -> None:
    model = cerise.ColoredGraphicalModel(random_state=1, chains=2).set_params(**options)
    model.fit(stationary(5))
    assert model.same_class_probability_[1, 3] > 0.75
    assert model.same_class_probability_[0, 1] < 0.01
    ax = model.plot("symmetry")
    assert ax.get_title().startswith("All classes whole")
    plt.close("all")
