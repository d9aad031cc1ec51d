"""The estimator."""

import inspect
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from joblib import effective_n_jobs
from sklearn.covariance import EmpiricalCovariance, log_likelihood
from sklearn.utils.validation import check_array, check_is_fitted, validate_data

from cerise._call import Console, call, console, options_text, warn
from cerise._findings import Findings
from cerise._frames import as_pandas, table_like, without_row_names
from cerise._input import data_options, floats_of, names_of, repeated_index, seed_of, table_of
from cerise._parameters import RunParameters
from cerise._results import InputError, Result
from cerise._rows import OF_ROWS, RowResults, forecast_frame
from cerise._types import Count, Floats, Path, Rows

_PARAMETERS = inspect.signature(RunParameters).parameters
# With one of these, the rows of X do not follow a single normal law.
_TRANSFORMING = ("normal_scores", "adjust_for", "ordinal", "by", "lags", "subject")
# The attributes that follow from the run.
_OF_RUN = {
    *OF_ROWS,
    *("_brief", "_transformed_by", "variables_", "finished_", "n_iter_", "result_", "converged_"),
    *("colors_", "edge_probability_", "same_class_probability_", "partial_correlation_"),
    *("location_", "precision_", "covariance_", "covariance_mean_"),
    *("difference_probability_", "no_difference_probability_"),
    *("symmetry_search_", "choices_", "provisional_", "_put_off"),
}
# Of a pickle. The run within it has a version of its own.
_FORMAT = 1


class ColoredGraphicalModel(RunParameters, Findings, RowResults, EmpiricalCovariance):  # type: ignore[misc]
    """A precision matrix with zeros and equal entries, averaged over colored graphs.

    It takes the place of scikit-learn's GraphicalLassoCV. Chains run until they converge; Ctrl-C
    keeps their draws, and `resume` goes on. A parameter that is None has the default shown here.
    In a list of columns, an integer is a position from 0; in a text, numbers count from 1.

    Parameters
    ----------
    {options}
    assume_centered : bool
        True takes the means to be 0, as `center=False` does.
    n_jobs : int
        The same as `threads`, but -1 is all cores, -2 all but one, and so on.
    random_state : int, RandomState or Generator
        An integer gives the numbers of the program's seed. By default NumPy's stream draws one.
    progress : bool
        Show a progress bar, as by default in a terminal or a notebook.
    verbose : bool
        Say what was read, and how each check of convergence ended.

    Attributes
    ----------
    variables_ : list of str
        The order of every matrix. The columns of an array are x0, x1, ...
    edge_probability_, same_class_probability_ : ndarray
        That two variables are joined, and that they have equal diagonal entries.
    precision_, covariance_, location_ : ndarray
        The posterior mean of the precision matrix, its inverse and the means, in the data's units.
    covariance_mean_ : ndarray
        The posterior mean of the covariance matrix. Take variances from this: `covariance_` is
        smaller, by much when the rows are few.
    partial_correlation_ : ndarray
        Its posterior mean. `result_.partial_correlation` has intervals, also `given_edge`.
    colors_ : ndarray
        The best graph: 0 is no edge, and equal numbers are tied.
    difference_probability_, no_difference_probability_ : ndarray, float
        With `by`, that the groups differ in each entry of the precision matrix, and in none; else
        None. The other attributes then pool the groups, and `summary(group=...)` gives one.
    symmetry_search_ : dict
        With `symmetry="find"` or `auto`: `generators`, each a permutation's images from 1, with
        their `source`, `log_odds` and `rivals`; else None.
    choices_ : DataFrame
        With `auto`: each `option` that was taken from the table, its `value` and its `reason`.
    temporal_ : list of Result
        With `lags`, for each lag the frames `edge_probability`, `coefficient_mean`,
        `coefficient_lower`, `coefficient_upper` and `standardized_mean`, as [from, to]; else None.
        The attributes above are then about what the earlier rows leave unexplained.
    between_subjects_, subjects_ : Result, DataFrame
        With `subject`, the `edge_probability` and `partial_correlation` of the subjects' means, and
        each subject's own partial correlations, with a column for each pair; else None. The
        attributes above are then about the network within subjects.
    outliers_, degrees_of_freedom_ : ndarray, float
        With `tails="student"`, the positions of the outlying rows from 0, and the posterior median;
        else None. Both covariances are then scale matrices of Student's law.
    effective_rows_ : float
        The number of independent rows that the data are worth.
    converged_, finished_ : bool
        The verdict, and whether the chains ran to their end.
    provisional_ : bool
        Whether they were stopped in warm-up, so that all findings are only a first answer.
    n_iter_ : int
        Iterations of each chain after warm-up.
    result_ : Result
        All that `summary()` gives.

    Examples
    --------
    >>> model = ColoredGraphicalModel(random_state=1).fit(cerise.datasets.load_marks())
    >>> int((model.edge_probability_ > 0.5).sum()) // 2
    6
    """

    def fit(self, X: Rows, y: object = None) -> "ColoredGraphicalModel":
        """Sample the posterior. NaN is missing, and ordered categorical columns are ordinal."""
        return self._fit(X, None)

    def fit_covariance(self, covariance: Rows, n: Count) -> "ColoredGraphicalModel":
        """Sample from the covariance matrix of `n` rows, with the divisor n - 1.

        The means are taken to be 0, so center any new rows.
        """
        if n is None:
            raise InputError("`n` must be the number of rows behind the covariance matrix")
        return self._fit(without_row_names(as_pandas(covariance)), n)

    def resume(self, iterations: Count | None = None, **options: Any) -> "ColoredGraphicalModel":
        """Continue a stopped run, or lengthen a finished one to `iterations`, by default twofold.

        The draws are those of a run that was never stopped. `cerise.options("resume")` lists the
        options; with `out`, the run goes on in that directory.
        """
        check_is_fitted(self)
        options = {"iterations": iterations, **self._with_threads(options)}
        return self._sample("resume", options, self._run)

    def prior_sensitivity(self, **options: Any) -> Result:
        """Repeat the run under other priors, one change at a time, and compare the findings.

        `cerise.options("sensitivity")` lists the options, such as `deltas` and `priors`.
        """
        check_is_fitted(self)
        own = Console(self.progress, self.verbose)
        options = self._with_threads(options)
        try:
            reply = call("sensitivity", options, self._run, own.tell, own.poll)
        finally:
            own.show("")
        return Result(reply["values"], reply["text"])

    def score(self, X_test: Rows, y: object = None) -> float:
        """The mean log density of the complete rows, under `location_` and `precision_`.

        This is the score of scikit-learn's covariance estimators. With normal scores, covariates,
        groups, Student's tails, lags or subjects, it is the mean of `log_predictive_density`.
        """
        self._found()
        if self._transformed_by:
            return float(np.nanmean(self.log_predictive_density(X_test)))
        rows = self._deviations(X_test)
        rows = rows[~np.isnan(rows).any(axis=1)]
        if len(rows) == 0:
            raise InputError("`X_test` has no row without a missing value")
        return float(log_likelihood(rows.T @ rows / len(rows), self.precision_))

    def mahalanobis(self, X: Rows) -> Floats:
        """The squared Mahalanobis distance of each row from `location_`."""
        self._found()
        if self._transformed_by:
            raise InputError(f"with `{self._transformed_by[0]}`, rows have no Mahalanobis distance")
        rows = self._deviations(X)
        return np.asarray(((rows @ self.precision_) * rows).sum(axis=1))

    def get_precision(self) -> Floats:
        """`precision_`."""
        self._found()
        return self.precision_

    def log_predictive_density(self, X: Rows, **options: Any) -> Floats:
        """Of each row, averaged over graphs and precision matrices; NaN for a row with a gap.

        With `subject`, each row names a subject of the fit. With `lags`, the rows continue their
        series.
        """
        return np.array(self._predicted(X, options)["log_density"], dtype=np.float64)

    def impute(self, X: Rows, **options: Any) -> Any:
        """The columns `variables_` of X, with each NaN replaced by its conditional mean.

        The result is an array, or the same kind of table as X.
        """
        return table_like(X, self._predicted(X, options)["completed"], self.variables_)

    def forecast(self, X: Rows | None = None, **options: Any) -> pd.DataFrame:
        """With `lags`, the `forecast` of each variable in the next row of each series.

        It lies between `lower` and `upper` with the probability `level`, by default 0.9. Rows `X`
        continue their series, and each NaN in them is forecast, so empty rows look further ahead.
        """
        self._found()
        if self.temporal_ is None:
            raise InputError("a forecast needs a model with `lags`; to fill gaps, call impute()")
        if X is None:
            return forecast_frame(self._values("predict", **options), None)
        found = self._predicted(X, options)
        return forecast_frame(
            found, X.index if isinstance(X, pd.DataFrame) else np.arange(found["rows"])
        )

    def _with_threads(self, options: dict[str, Any]) -> dict[str, Any]:
        """The `threads` or `n_jobs` among the options go before those of the model."""
        given = options if options.keys() & {"threads", "n_jobs"} else vars(self)
        threads, jobs = given.get("threads"), given.get("n_jobs")
        if jobs is not None:
            if isinstance(jobs, bool) or not isinstance(jobs, int | np.integer) or jobs == 0:
                raise InputError("`n_jobs` must be a whole number other than 0; -1 is all cores")
            if threads is not None:
                raise InputError("`n_jobs` and `threads` are the same; give one of them")
            threads = jobs if jobs > 0 else effective_n_jobs(jobs)
        return {name: options[name] for name in options if name != "n_jobs"} | {"threads": threads}

    def _centers(self) -> bool | None:
        if self.assume_centered is None:
            return self.center
        if self.assume_centered not in (True, False):
            raise InputError("`assume_centered` must be True or False")
        if self.center == self.assume_centered:
            raise InputError("`assume_centered` contradicts `center`; give one of them")
        return not self.assume_centered

    def _checked(self, X: Rows, *, reset: bool) -> Rows:
        X = as_pandas(X)
        if isinstance(X, np.ma.MaskedArray):
            X = floats_of(X, "X")
        # An opened run does not know which other columns its table had.
        if reset or hasattr(self, "n_features_in_"):
            checked = X if isinstance(X, pd.DataFrame) else self._array(X, reset=reset)
            validate_data(self, X, reset=reset, skip_check_array=True)
            if reset:
                self._columns = names_of(X) or [f"x{j}" for j in range(self.n_features_in_)]
            return checked
        return X if isinstance(X, pd.DataFrame) else self._array(X, reset=False)

    def _array(self, X: Rows, *, reset: bool) -> Floats:
        least = 2 if reset and self._centers() is not False else 1
        rows: Floats = check_array(
            X,
            ensure_all_finite="allow-nan",
            ensure_min_samples=least,
            estimator=self,
            input_name="X",
        )
        return rows

    def _deviations(self, X: Rows) -> Floats:
        checked = self._checked(X, reset=False)
        names = names_of(checked) or self._columns
        frame = checked if isinstance(checked, pd.DataFrame) else pd.DataFrame(np.asarray(checked))
        if frame.shape[1] != len(names) or not set(self.variables_) <= set(names):
            raise InputError(f"`X` needs the columns {', '.join(self.variables_)}")
        rows = frame.iloc[:, [names.index(name) for name in self.variables_]]
        return np.asarray(rows.to_numpy(dtype=np.float64, na_value=np.nan) - self.location_)

    def _predicted(self, X: Rows, options: dict[str, Any]) -> Any:
        check_is_fitted(self)
        rows = table_of(self._checked(X, reset=False), "X", self._columns)
        return self._values("predict", newdata=rows, **options)

    def _fit(self, X: Rows, n: Count | None) -> "ColoredGraphicalModel":
        """A fit that fails leaves the earlier one whole."""
        before = dict(vars(self))
        try:
            return self._start(self._checked(X, reset=True), n)
        except BaseException:
            self.__dict__ = before
            raise

    def _start(self, X: Rows, n: Count | None) -> "ColoredGraphicalModel":
        options = self._with_threads({name: getattr(self, name) for name in _PARAMETERS})
        del options["progress"], options["verbose"], options["assume_centered"]
        options["center"] = self._centers()
        options["seed"] = seed_of(options.pop("random_state"))
        if not isinstance(X, pd.DataFrame):
            X = pd.DataFrame(np.asarray(X), columns=self._columns, copy=False)
        if text := repeated_index(X, options):
            warn("warning", text)
        self._ratings = {
            str(name): kind.categories.tolist()
            for name, kind in X.dtypes.items()
            if isinstance(kind, pd.CategoricalDtype) and kind.ordered
        }
        try:
            return self._sample("run", data_options(X, n, options), None)
        except InputError as error:
            # These are scikit-learn's words, which its users search for.
            if "missing value" in str(error) and X.isna().to_numpy().any():
                raise InputError(f"Input X contains NaN: {error}") from None
            raise

    def _sample(
        self, operation: str, options: dict[str, object], run: bytes | None
    ) -> "ColoredGraphicalModel":
        with console(self.progress, self.verbose) as own:
            self._take(call(operation, options, run, own.tell, own.poll))
        return self

    def _take(self, reply: dict[str, Any]) -> None:
        """Sets the run, and those of _OF_RUN that are known."""
        about = reply["about"]
        for name in _OF_RUN & vars(self).keys():
            delattr(self, name)
        self._run = reply["run"]
        self._put_off = about["put_off"]
        self._transformed_by = [name for name in _TRANSFORMING if about["settings"].get(name)]
        if about["settings"].get("tails") == "student":
            self._transformed_by.append("tails")
        self.variables_ = about["variables"]
        self.finished_: bool = about["finished"]
        self.n_iter_: int = about["iterations"]
        self.location_: Floats = np.array(about["location"])
        if self._put_off:
            return
        self._brief = about["brief"]
        self.result_ = found = Result(reply["values"] or {}, reply["text"])
        found["settings"] = about["settings"]
        self.converged_: bool = found.get("converged", False)
        self.provisional_: bool = found.get("provisional", True)
        if "edge_probability" in found:
            self._take_findings(found, about["spread"])

    def _take_findings(self, found: Result, spread: list[float]) -> None:
        self._take_rows(found, self.variables_)
        self.edge_probability_: Floats = found.edge_probability
        self.same_class_probability_: Floats = found.same_class_probability
        self.difference_probability_: Floats | None = found.get("difference_probability")
        self.no_difference_probability_: float | None = found.get("no_difference_probability")
        self.symmetry_search_: dict[str, Any] | None = found.get("symmetry_search")
        self.choices_: pd.DataFrame | None = found.get("choices")
        self.colors_ = found.map["colors"]
        if "precision_mean" not in found:
            return
        units = np.outer(spread, spread)
        self.partial_correlation_: Floats = found.partial_correlation["mean"]
        self.precision_: Floats = found.precision_mean / units
        inverse = np.linalg.inv(self.precision_)
        self.covariance_: Floats = (inverse + inverse.T) / 2
        if "covariance_mean" in found:
            self.covariance_mean_: Floats = found.covariance_mean * units

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """A finding that was put off is made now, and one that is missing says why."""
            if name not in _OF_RUN or "_put_off" not in vars(self):
                return object.__getattribute__(self, name)
            if not self._put_off:
                raise AttributeError(f"this model has no {name}. {self._brief.strip()}")
            self._take(call("restore", {}, self._run))
            return getattr(self, name)

    def __getstate__(self) -> dict[str, Any]:
        """Without the findings, whose frames would tie a pickle to one version of pandas."""
        state = {name: value for name, value in vars(self).items() if name not in _OF_RUN}
        if "feature_names_in_" in state:
            state["feature_names_in_"] = list(state["feature_names_in_"])
        return {"format": _FORMAT, "attributes": state}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] > _FORMAT:
            raise InputError("this model was pickled by a later version of cerise; upgrade cerise")
        # A parameter that came after the pickle has its default.
        self.__dict__ = dict.fromkeys(_PARAMETERS) | state["attributes"]
        if names := state["attributes"].get("feature_names_in_"):
            self.feature_names_in_ = np.array(names, dtype=object)
        if self.__sklearn_is_fitted__():
            self._take(call("restore", {}, self._run, lambda kind, text: None))

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_run")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = self.missing in ("drop", "impute") or (
            self.missing is None and bool(self.auto)
        )
        return tags

    def _repr_mimebundle_(self, **options: Any) -> dict[str, str]:
        if not self.__sklearn_is_fitted__():
            return dict(super()._repr_mimebundle_(**options))
        return {"text/plain": f"{self!r}\n{self._brief}", "text/html": self._summary_html()}

    @property
    def _repr_html_(self) -> Any:
        return self._summary_html if self.__sklearn_is_fitted__() else super()._repr_html_


# The error for an unknown parameter names the class that the user called.
RunParameters.__init__.__qualname__ = ColoredGraphicalModel.__name__
ColoredGraphicalModel.__doc__ = (inspect.getdoc(ColoredGraphicalModel) or "").replace(
    "{options}", options_text("run", lambda name: name in _PARAMETERS and name != "random_state")
)


def open_run(directory: Path) -> ColoredGraphicalModel:
    """A fitted model from a run directory, whether its run is finished, stopped or still going.

    The model holds a copy of the run, and leaves the directory as it is.
    """
    reply = call("open", {"out": directory})
    settings = reply["about"]["settings"]
    model = ColoredGraphicalModel(
        random_state=settings["seed"],
        **{name: value for name, value in settings.items() if name in _PARAMETERS},
    )
    model._take(reply)
    model._columns, model._ratings = model.variables_, {}
    return model
