"""What needs no chains: given graphs, and the exact posterior of a few variables."""

import inspect
from collections.abc import Callable
from typing import Any, TypeVar

import pandas as pd

from cerise._call import options_text, result_of
from cerise._input import data_options, seed_of
from cerise._results import Result
from cerise._types import Count, Input, Path, Rows, Seed

_Function = TypeVar("_Function", bound=Callable[..., Any])


def _with_options_of(operation: str) -> Callable[[_Function], _Function]:
    def documented(function: _Function) -> _Function:
        function.__doc__ = (
            f"{inspect.getdoc(function)}\n\nParameters\n----------\n{options_text(operation)}"
        )
        return function

    return documented


def _seed(random_state: Seed | None, options: dict[str, Any]) -> object:
    return seed_of(options.pop("seed", random_state))


@_with_options_of("score")
def score_graph(
    X: Rows | Path,
    graph: Input = None,
    *,
    n: Count | None = None,
    random_state: Seed | None = None,
    **options: Any,
) -> Result:
    """The log marginal likelihood and prior of a graph, or the Bayes factors of a list of graphs.

    With `n`, X is the covariance matrix of so many rows.
    """
    if random_state is not None:
        options["seed"] = seed_of(random_state)
    if graph is not None:
        # A list of lists is one graph: a color matrix, or pairs of names.
        several = isinstance(graph, list | tuple) and not all(
            isinstance(item, list | tuple) for item in graph
        )
        options["graph"] = graph if several else [graph]
    return result_of("score", data_options(X, n, options))


@_with_options_of("fit")
def fit_graph(
    X: Rows | Path,
    graph: Input = None,
    *,
    n: Count | None = None,
    random_state: Seed | None = None,
    **options: Any,
) -> Result:
    """One graph's precision matrix, by posterior mean and maximum likelihood, with intervals.

    With `n`, X is the covariance matrix of so many rows.
    """
    seed = _seed(random_state, options)
    return result_of("fit", data_options(X, n, {"graph": graph, "seed": seed, **options}))


@_with_options_of("enumerate")
def enumerate_graphs(X: Rows | Path, *, n: Count | None = None, **options: Any) -> Result:
    """The exact posterior of up to 5 variables, or 7 with `space="uncolored"`.

    With `n`, X is the covariance matrix of so many rows.
    """
    return result_of("enumerate", data_options(X, n, options))


@_with_options_of("inspect")
def inspect_graph(graph: Input = None, **options: Any) -> Result:
    """Whether a graph is decomposable, CER and symmetric CER, and why not."""
    return result_of("inspect", {"graph": graph, **options})


@_with_options_of("constant")
def graph_constant(graph: Input = None, **options: Any) -> Result:
    """The log normalizing constant of a CER graph, and the mean of K under that law."""
    return result_of("constant", {"graph": graph, **options})


@_with_options_of("simulate")
def simulate_graph(
    graph: Input = None, *, random_state: Seed | None = None, **options: Any
) -> Result:
    """A frame of `data`, with its `colors` and `precision`, from a given or a planted graph."""
    seed = _seed(random_state, options)
    result = result_of("simulate", {"graph": graph, "seed": seed, **options})
    if "data" in result:
        result["data"] = pd.DataFrame(result["data"], columns=result["variables"])
    return result
