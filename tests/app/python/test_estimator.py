"""The estimator as scikit-learn and its users know it."""

import importlib.metadata
import inspect
import io
import os
import pickle
import re
import signal
import sys
import threading
import time
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from examples import LEVELS, SITE, ratings, short, with_gaps
from sklearn.covariance import EmpiricalCovariance, GraphicalLassoCV
from sklearn.exceptions import ConvergenceWarning, NotFittedError
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import (
    check_dataframe_column_names_consistency,
    check_estimator,
)

import cerise
from cerise import ColoredGraphicalModel
from cerise._call import call
from cerise._input import data_options


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("options", [{}, {"space": "general", "missing": "impute"}])
def test_check_estimator(options: dict[str, Any]) -> None:
    model = ColoredGraphicalModel(iterations=200, warmup=200, **options)
    check_estimator(model)
    check_dataframe_column_names_consistency("ColoredGraphicalModel", model)


def test_the_marks_have_two_mirrored_triangles(
    colored: ColoredGraphicalModel, marks: pd.DataFrame
) -> None:
    assert colored.variables_ == list(colored.feature_names_in_) == list(marks)
    assert (colored.edge_probability_ > 0.5).sum() == 12
    assert colored.same_class_probability_[0, 4] == pytest.approx(0.53, abs=0.05)
    assert np.diag(colored.colors_).tolist() == [1, 2, 3, 2, 1]
    assert colored.partial_correlation_[0, 1] == pytest.approx(0.28, abs=0.03)
    assert colored.location_ == pytest.approx(marks.mean().to_numpy())
    assert colored.covariance_ @ colored.get_precision() == pytest.approx(np.eye(5))


def test_scores_are_those_of_scikit_learn(marks: pd.DataFrame) -> None:
    model = short(standardize=True).fit(marks)
    assert np.diag(model.covariance_) == pytest.approx(marks.var().to_numpy(), rel=0.2)
    assert np.diag(model.covariance_mean_) == pytest.approx(np.diag(model.covariance_), rel=0.1)
    assert (np.diag(model.covariance_mean_) > np.diag(model.covariance_)).all()
    given = model.result_.partial_correlation["given_edge"]
    assert given["lower"][2, 3] < given["mean"][2, 3] < given["upper"][2, 3]
    theirs = EmpiricalCovariance().fit(marks)
    theirs.precision_, theirs.covariance_ = model.precision_, model.covariance_
    assert model.score(marks) == pytest.approx(theirs.score(marks))
    assert model.mahalanobis(marks) == pytest.approx(theirs.mahalanobis(marks))
    assert model.error_norm(np.eye(5)) == theirs.error_norm(np.eye(5))
    assert model.log_predictive_density(marks).mean() == pytest.approx(model.score(marks), abs=0.05)


@pytest.mark.filterwarnings("ignore::RuntimeWarning", "ignore:.*swamps the residual variance")
def test_it_replaces_the_graphical_lasso() -> None:
    X = cerise.simulate_graph(planted="blocks", variables=10, rows=40, random_state=1).data
    ours, theirs = (
        cross_val_score(make_pipeline(StandardScaler(), model), X, cv=3, error_score="raise").mean()
        for model in (short(), GraphicalLassoCV(cv=3))
    )
    assert ours > theirs
    search = GridSearchCV(short(), {"scale": [1e4, "auto"]}, cv=2, error_score="raise").fit(X)
    assert search.best_params_ == {"scale": "auto"}


def test_parameters_and_help_come_from_the_library() -> None:
    assert cerise.__version__ == importlib.metadata.version("cerise")
    of_files = {"separator", "decimal", "encoding", "header", "row_names", "skip", "sheet"}
    names = set(cerise.options()["name"]) - of_files - {"transpose", "drop_missing"}
    assert set(inspect.signature(ColoredGraphicalModel).parameters) == names | {
        "assume_centered",
        "n_jobs",
        "progress",
        "verbose",
    }
    text = ColoredGraphicalModel.__doc__ or ""
    assert names <= set(re.findall(r"^\w+", text, re.MULTILINE))
    assert not re.search(r"--[a-z]", text + (cerise.score_graph.__doc__ or ""))
    assert (Path(cerise.__file__).parent / "py.typed").exists()


def test_random_state(marks: pd.DataFrame) -> None:
    def drawn(state: Any, **options: Any) -> Any:
        return short(random_state=state, **options).fit(marks).precision_.tolist()

    assert drawn(7, threads=1) == drawn(7, threads=2) != drawn(8)
    assert drawn(np.random.default_rng(1)) == drawn(np.random.default_rng(1))
    np.random.seed(3)  # noqa: NPY002
    assert drawn(None) == drawn(np.random.RandomState(3)) != drawn(None)


def test_a_pickled_model_goes_on_as_if_it_had_never_stopped(marks: pd.DataFrame) -> None:
    longer = pickle.loads(pickle.dumps(short().fit(marks))).resume()
    assert longer.n_iter_ == 4000
    assert longer.export("trace").equals(short(iterations=4000).fit(marks).export("trace"))
    assert "mechanics" in repr(pickle.loads(pickle.dumps(longer.summary())))


def test_a_pickle_has_a_version_and_only_plain_values(marks: pd.DataFrame) -> None:
    model = short(missing="impute").fit(with_gaps(ratings(marks)))
    stored = pickle.dumps(model)
    assert b"pandas" not in stored
    assert b"numpy" not in stored
    loaded = pickle.loads(stored)
    assert vars(loaded).keys() == vars(model).keys()
    assert repr(loaded.result_) == repr(model.result_)
    assert np.array_equal(loaded.precision_, model.precision_)
    assert loaded.imputed_tables(1)[0].equals(model.imputed_tables(1)[0])

    state = model.__getstate__()
    del state["attributes"]["delta"]
    older = ColoredGraphicalModel.__new__(ColoredGraphicalModel)
    older.__setstate__(state)
    assert older.get_params() == model.get_params()
    with pytest.raises(cerise.InputError, match="later version"):
        older.__setstate__(state | {"format": state["format"] + 1})


@pytest.mark.filterwarnings("ignore::cerise.CeriseWarning")
def test_a_pickle_of_version_0_1_0_is_read_and_continued() -> None:
    # Users hold pickles like this one, so it is never made anew.
    model = pickle.loads(Path(__file__).with_name("format-1.pickle").read_bytes())
    assert list(model.feature_names_in_) == ["mechanics", "vectors", "algebra"]
    assert model.get_params()["missing"] == "impute"
    assert model.edge_probability_[1, 2] > 0.9
    assert model.resume().n_iter_ == 100
    assert list(model.imputed_tables(1)[0]["mechanics"].cat.categories) == LEVELS


class Interrupting(io.StringIO):
    """Presses Ctrl-C once the chains are announced."""

    def write(self, text: str) -> int:
        if text.startswith(("Running", "Resuming")):
            signal.raise_signal(signal.SIGINT)
        return super().write(text)


def test_ctrl_c_keeps_the_draws(marks: pd.DataFrame, monkeypatch: pytest.MonkeyPatch) -> None:
    # A job in the background of a shell starts with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    model = short(thin=50).fit(marks).set_params(verbose=True)
    monkeypatch.setattr(sys, "stderr", Interrupting())
    with pytest.warns(cerise.CeriseWarning, match="interrupted"):
        model.resume(1e7)
    assert not model.finished_
    assert (model.edge_probability_ > 0.5).any()
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    total = 2 * model.n_iter_ + 100_000
    model.set_params(verbose=False).resume(total)
    assert np.array_equal(model.precision_, short(iterations=total, thin=50).fit(marks).precision_)

    with pytest.warns(cerise.CeriseWarning, match="interrupted"):
        early = short(warmup=1e7, verbose=True).fit(marks)
    assert not early.converged_
    assert early.provisional_


def test_a_limit_in_warm_up_leaves_a_first_answer(marks: pd.DataFrame) -> None:
    with pytest.warns(cerise.CeriseWarning, match="time limit"):
        early = short(space="general", warmup=1e7, time_limit=0).fit(marks)
    assert early.provisional_
    assert early.score(marks) == pytest.approx(short().fit(marks).score(marks), abs=0.3)
    with pytest.warns(cerise.CeriseWarning, match="time limit"):
        searching = short(symmetry="find", space="general", time_limit=0).fit(marks)
    with pytest.raises(AttributeError, match=r"no draws yet. Call resume\(\)"):
        _ = searching.precision_


def test_findings_that_were_put_off_are_made_when_used(colored: ColoredGraphicalModel) -> None:
    reply = call("restore", {}, colored._run)
    model = short()
    model._take(reply | {"values": None, "about": reply["about"] | {"put_off": True}})
    assert "precision_" not in vars(model)
    assert np.array_equal(model.precision_, colored.precision_)


def test_ctrl_c_ends_work_without_chains(marks: pd.DataFrame) -> None:
    cycle = np.diag(np.arange(1, 6)) + 6 * (np.roll(np.eye(5), 1, 0) + np.roll(np.eye(5), -1, 0))
    polls = []

    def poll(bar: str) -> bool:
        polls.append(bar)
        signal.raise_signal(signal.SIGINT)
        return False

    options = data_options(marks, None, {"graph": [cycle], "effort": 1000})
    with pytest.raises(KeyboardInterrupt):
        call("score", options, poll=poll)
    assert len(polls) == 1


def test_other_threads_run_meanwhile(marks: pd.DataFrame) -> None:
    # With the GIL held, this thread would get a turn only at each of a few calls back.
    worker = threading.Thread(
        target=short(iterations=1e9, thin=1000, time_limit=0.5).fit, args=(marks,)
    )
    turns = 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        worker.start()
        while worker.is_alive():
            time.sleep(0.001)
            turns += 1
    assert turns > 60


def test_the_progress_bar(marks: pd.DataFrame, capsys: pytest.CaptureFixture[str]) -> None:
    short(iterations=2e5, thin=50, progress=True).fit(marks)
    assert re.search(r"\] \d+%.*\r +\r$", capsys.readouterr().err)
    short().fit(marks)
    assert capsys.readouterr() == ("", "")


def test_a_failed_verdict_and_doubtful_data_are_warnings(marks: pd.DataFrame) -> None:
    with pytest.warns(ConvergenceWarning, match=r"Call resume\(\) with `iterations=") as caught:
        assert not short(iterations=50).fit(marks).converged_
    assert caught[0].filename == __file__
    # The tests make this warning an error, which leaves from the midst of the library.
    with pytest.raises(cerise.CeriseWarning, match='`space="uncolored"`'):
        short().fit(marks * [1, 1, 1000, 1, 1])


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ({"delta": 1}, "`delta`: '1' is not a number of at least 2"),
        ({"adjust_for": "algebr"}, "`adjust_for`: the table has no column"),
        ({"random_state": -1}, "`random_state`"),
        ({"exclude": [5]}, "`exclude`: there is no column 5"),
        ({"chains": [1, 2]}, "`chains`"),
        ({"chains": 10**400}, "`chains`"),
        ({"scale": print}, "`scale` cannot take"),
        ({"scale": np.eye(3)}, "3 variables"),
        ({"progress": "no"}, "`progress` must be True or False"),
        ({"space": "any"}, "`space`: 'any' is not one of"),
    ],
)
def test_bad_options(marks: pd.DataFrame, options: dict[str, Any], text: str) -> None:
    with pytest.raises(cerise.InputError, match=re.escape(text)):
        short(**options).fit(marks)


def test_bad_data(marks: pd.DataFrame, colored: ColoredGraphicalModel) -> None:
    for data, text in [
        (with_gaps(marks), 'NaN: the table, row 2.*`missing="impute"`'),
        (marks.assign(site=SITE), "'site'. holds categories"),
        (marks.cov(), r"fit_covariance\(\)"),
        (marks.assign(algebra=np.inf), "infinite"),
        (marks.assign(algebra=1j), "complex"),
        (marks.iloc[:0], "empty"),
    ]:
        with pytest.raises(cerise.InputError, match=text):
            short().fit(data)
    with pytest.raises(ValueError, match="mechanics"):
        colored.score(marks.iloc[:, 1:])
    with pytest.raises(NotFittedError):
        short().summary()


def test_a_fit_that_fails_leaves_the_earlier_one(marks: pd.DataFrame) -> None:
    model = short().fit(marks)
    score = model.score(marks)
    with pytest.raises(cerise.InputError):
        model.fit(marks.assign(site=SITE))
    assert model.score(marks) == score


def test_forms_of_data(marks: pd.DataFrame) -> None:
    assert short(exclude=[0, -1]).fit(marks.to_numpy()).variables_ == ["x1", "x2", "x3"]
    part = short(columns=["statistics", 2]).fit(marks)
    assert part.variables_ == ["statistics", "algebra"]
    assert part.score(marks) == short().fit(marks[part.variables_]).score(marks[part.variables_])
    with pytest.warns(cerise.CeriseWarning, match="'id' counts 0, 1, 2.*`exclude`"):
        assert "id" in short().fit(marks.reset_index(names="id")).variables_
    assert short().fit_covariance(marks.cov(), 88).result_.n == 88
    gaps = with_gaps(marks)
    for data in (gaps, gaps.astype("Int64"), gaps.astype(object), np.ma.masked_invalid(gaps)):
        assert short(missing="drop").fit(data).result_.n == 74


def test_imputed_tables_keep_their_categories(marks: pd.DataFrame) -> None:
    data = with_gaps(marks.assign(mechanics=ratings(marks)["mechanics"]))
    model = short(missing="impute").fit(data)
    assert model.result_.ordinal == ["mechanics"]
    first, second = model.imputed_tables(2)
    assert list(first["mechanics"].cat.categories) == LEVELS
    assert first.notna().all(axis=None)
    assert (first.eq(data) | data.isna()).all(axis=None)
    assert not first.equals(second)


def test_new_rows(marks: pd.DataFrame, colored: ColoredGraphicalModel) -> None:
    filled = colored.impute(marks.assign(algebra=np.nan).iloc[[6]])
    others = np.array([0, 1, 3, 4])
    pull = colored.precision_[2, others] @ (marks.to_numpy()[6] - colored.location_)[others]
    expected = colored.location_[2] - pull / colored.precision_[2, 2]
    assert isinstance(filled, pd.DataFrame)
    assert filled.loc[6, "algebra"] == pytest.approx(expected, abs=0.1)
    rows = colored.sample(4000, random_state=1)
    assert rows.mean(axis=0) == pytest.approx(colored.location_, abs=1)
    assert np.corrcoef(rows.T) == pytest.approx(marks.corr().to_numpy(), abs=0.12)

    adjusted = short(adjust_for="site").fit(data := marks.assign(site=SITE))
    assert adjusted.score(data) == pytest.approx(adjusted.log_predictive_density(data).mean())


def test_no_file_is_written_unasked(
    marks: pd.DataFrame, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    short().fit(marks).resume().summary(top=1)
    assert os.listdir() == []
    short(out="run").fit(marks).resume()
    assert cerise.open_run("run").resume(3000, out="run").n_iter_ == 3000
    assert cerise.open_run("run").n_iter_ == 3000


def test_a_model_that_was_pickled_in_its_warm_up_is_read_and_continued() -> None:
    """Its chains are saved in their version 3, so it is never made anew."""
    model = pickle.loads((Path(__file__).parent / "warm-up.pickle").read_bytes())
    assert model.provisional_
    assert model.edge_probability_[1, 2] == 1
    assert np.linalg.eigvalsh(model.precision_).min() > 0
    assert not model.resume().provisional_
