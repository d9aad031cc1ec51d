"""Columns of pandas that are no plain numbers."""

from typing import Any

import numpy as np
import pandas as pd
import pytest
from examples import short

import cerise

DAYS = np.arange(88) * 37 % 400
START = pd.Timestamp("2020-02-01")


@pytest.mark.parametrize(
    "when",
    [
        START + pd.to_timedelta(DAYS, "D"),
        (START + pd.to_timedelta(DAYS, "D")).tz_localize("UTC"),
        (START + pd.to_timedelta(DAYS, "D")).date,
        (START + pd.to_timedelta(DAYS, "D")).to_period("D"),
        pd.to_timedelta(DAYS, "h"),
    ],
)
def test_dates_and_durations_are_trends(marks: pd.DataFrame, when: Any) -> None:
    expected = short(adjust_for="when").fit(marks.assign(when=DAYS)).precision_
    found = short(adjust_for="when").fit(marks.assign(when=when)).precision_
    np.testing.assert_allclose(found, expected, rtol=1e-6)


def test_a_category_without_an_answer_is_pointed_out(marks: pd.DataFrame) -> None:
    levels = ["poor", "fair", "good", "Don't know"]
    data = marks.assign(algebra=pd.cut(marks["algebra"], 4, labels=levels))
    with pytest.warns(cerise.CeriseWarning, match="4 is labelled 'Don't know' in 'algebra'"):
        short(iterations=50, warmup=20).fit(data)
    model = short(iterations=50, warmup=20, missing="drop", missing_codes="Don't know").fit(data)
    assert model.result_["n"] == (data["algebra"] != "Don't know").sum()


def test_an_index_that_repeats_is_pointed_out(marks: pd.DataFrame) -> None:
    with pytest.warns(cerise.CeriseWarning, match="give it to `subject`"):
        short().fit(marks.set_axis([f"P{i % 22}" for i in range(88)]))
