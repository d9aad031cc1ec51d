"""The choices that `auto` takes from the table, and the search for a symmetry."""

import pickle

import pandas as pd
from examples import ratings, with_gaps

import cerise


def test_auto_finds_the_mirror_of_two_years() -> None:
    model = cerise.ColoredGraphicalModel(auto=True, random_state=1)
    model.fit(cerise.datasets.load_democracy())
    assert model.converged_
    assert model.choices_ is not None
    assert model.choices_["value"].tolist() == ["general", "find"]
    assert model.choices_["instead"][0] == '`space="colored"`'
    for found in model.symmetry_search_, pickle.loads(pickle.dumps(model)).symmetry_search_:
        assert found is not None
        assert list(found["generators"][0]) == [5, 6, 7, 8, 1, 2, 3, 4, 9, 10, 11]
        assert found["source"] == "names"
        assert found["log_odds"] > 3


def test_auto_imputes_among_ordered_columns(marks: pd.DataFrame) -> None:
    model = cerise.ColoredGraphicalModel(auto=True, random_state=1).fit(with_gaps(ratings(marks)))
    assert model.result_.imputed_cells > 0
    assert model.result_.settings["missing"] == "impute"


def test_a_plain_fit_has_chosen_nothing(marks: pd.DataFrame) -> None:
    model = cerise.ColoredGraphicalModel(space="general", random_state=1).fit(marks)
    assert model.choices_ is None
    assert model.symmetry_search_ is None
