"""What a fitted model gives beyond scikit-learn's interface: summaries, plots and conversions."""

import html
import importlib
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd
from sklearn.utils.validation import check_is_fitted

from cerise._call import call, result_of
from cerise._input import seed_of
from cerise._plots import Kind, Labels, Layout, NodeGroups, draw, figure_options
from cerise._results import InputError, Result, name_of_entry
from cerise._rows import rows_html
from cerise._types import Count, Floats, Group, Input, Path, Seed

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_EDGES_IN_NOTEBOOK = 15
_DECIDED = 0.75


def _imported(package: str) -> Any:
    try:
        return importlib.import_module(package)
    except ModuleNotFoundError as error:
        raise ImportError(f"this needs {package}; install it with pip") from error


class Findings:
    """The methods of ColoredGraphicalModel that only read its run."""

    result_: Result
    variables_: list[str]
    _run: bytes
    _brief: str
    _ratings: dict[str, list[Any]]  # the levels of ordered columns

    def _values(self, operation: str, **options: object) -> Any:
        check_is_fitted(self)
        return call(operation, options, self._run)["values"]

    def _found(self) -> Result:
        check_is_fitted(self)
        if "edge_probability" not in self.result_:
            raise InputError(self._brief.strip())
        return self.result_

    def _of_group(self, group: Group | None, evidence: bool = False) -> Result:
        found = self._found()
        return found if group is None else self.summary(group=group, evidence=evidence)

    def summary(self, **options: Any) -> Result:
        """The verdict, the best models, the edges and ties, and the diagnostics.

        `cerise.options("summarize")` lists the options, such as `level`, `fdr` and `truth`.
        """
        check_is_fitted(self)
        return result_of("summarize", options, self._run) if options else self._found()

    def edges(self, **options: Any) -> pd.DataFrame:
        """A row for each edge, likeliest first, with its partial correlation and interval."""
        edges = self.export("edges", **options)
        return edges if len(edges) > 0 else pd.DataFrame(columns=["from", "to", "probability"])

    def differences(self, **options: Any) -> pd.DataFrame:
        """With `by`, a row for each group in each variable or edge, likeliest to differ first."""
        differences: pd.DataFrame = self.export("differences", **options)
        return differences

    def centrality(self, communities: Input = None, **options: Any) -> pd.DataFrame:
        """The global strength, and each variable's strength and expected influence, with intervals.

        `communities` add the bridge versions of both: give a label for each variable, a dict of
        lists of names, or a table of names and labels. With `by`, each group has its rows.
        """
        table: pd.DataFrame = self.export("centrality", communities=communities, **options)
        return table

    def centrality_differences(self, communities: Input = None, **options: Any) -> pd.DataFrame:
        """With `by`, the measures of `centrality` in each `second` group less those in `first`."""
        table: pd.DataFrame = self.export(
            "centrality_differences", communities=communities, **options
        )
        return table

    def methods_text(self, **options: Any) -> str:
        """A paragraph of methods for a paper, and its references.

        Give it the `level` and the `communities` that gave your numbers.
        """
        methods = self.export("methods", **options)
        return "\n\n".join([methods["text"], *methods["references"]])

    def export(self, what: str, **options: Any) -> Any:
        """What `cerise export` writes, such as "trace", "edge_ties" or "graphs".

        A table is a frame. `cerise.options("export")` lists the kinds and the options.
        """
        return self._values("export", what=str(what).replace("_", "-"), **options)

    def sample(
        self, n_samples: Count = 1, random_state: Seed | None = None, *, group: Group | None = None
    ) -> Floats:
        """Independent new rows of `variables_` from the posterior predictive law.

        Ordered categories count from 1. With `by`, name the `group`.
        """
        if not isinstance(n_samples, int | float | np.integer) or n_samples < 1 or n_samples % 1:
            raise InputError("`n_samples` must be a whole number of at least 1")
        seed = seed_of(random_state)
        return np.vstack(
            self._values("replicate", tables=n_samples, rows=1, seed=seed, group=group)
        )

    def imputed_tables(self, imputations: Count | None = None) -> list[pd.DataFrame]:
        """Completed tables of a run with `missing="impute"`, each from its own posterior draw.

        They have the variables, the covariates and the groups, and the rows' positions as index.
        """
        long = self.export("imputed", imputations=imputations)
        long.index = long.pop(".id").to_numpy() - 1
        frames = [table for number, table in long.groupby(long.pop(".imp")) if number > 0]
        for name in self._ratings.keys() & self._found().ordinal:
            for frame in frames:
                codes = frame[name].to_numpy(dtype=int) - 1
                frame[name] = pd.Categorical.from_codes(codes, pd.Index(self._ratings[name]), True)
        return frames

    def write_report(self, file: Path, **options: Any) -> None:
        """Write the run as one HTML page. A file is replaced only with `overwrite=True`."""
        self._values("report", out=file, **options)

    def save_run(self, directory: Path) -> None:
        """Write the run to a new directory, which the program and `open_run` read."""
        self._values("save", out=directory)

    def plot(
        self,
        kind: Kind = "network",
        *,
        group: Group | None = None,
        ax: "Axes | None" = None,
        labels: Labels | None = None,
        lag: int = 1,
        layout: Layout | None = None,
        groups: NodeGroups | None = None,
        threshold: float | None = None,
        minimum: float | None = None,
        maximum: float | None = None,
        ties: bool = True,
        order: Literal["data", "structure"] | None = None,
        level: float | None = None,
    ) -> "Axes":
        """Draw a figure of the report with matplotlib, on `ax` or in a new figure.

        Parameters
        ----------
        kind : str
            "network" is the average over all graphs, and "best" the best graph. "edges",
            "partials" and "ties" are heat maps. "evidence" sorts the edges by their Bayes factors,
            and "centrality" gives each variable's strength and influence. "symmetry" shows what is
            alike and what differs, "sides" the two sides of a symmetry, and "classes" the members
            of a ring or a sequence. "differences" needs `by`, "temporal" `lags` and "between"
            `subject`. "traces", "ranks" and "running" show the chains.
        group : str or number
            With `by`, the one group to show.
        labels : sequence or mapping
            What to call all variables, or some.
        lag : int
            Of the temporal network.
        layout : str, array, frame or mapping
            A name as for `network_layout`, or x and y for each variable.
        groups : mapping or sequence
            The members of each group of nodes, or the group of each variable.
        threshold, minimum : float
            The probability above which an edge is drawn, and its least absolute weight.
        maximum : float
            The weight of the widest line, to give several plots one scale.
        ties : bool
            Whether a network marks its ties.
        order : "data" or "structure"
            Of the variables in a heat map.
        level : float
            Of the intervals of "centrality".
        """
        options = figure_options(self._found().variables, labels, layout, groups)
        options.update(group=group, lag=lag, ties=ties, order=order, level=level)
        options.update(threshold=threshold, minimum=minimum, maximum=maximum)
        return draw(kind, lambda **device: self._values("figure", **options, **device), ax)

    def network_layout(
        self, layout: Layout = "auto", *, groups: NodeGroups | None = None
    ) -> pd.DataFrame:
        """The `x` and `y` of each variable in `plot`, to change or to use in other plots.

        "auto" follows the findings; the others are "spring", "circle", "mirror", "sequence" and
        "groups".
        """
        options = figure_options(self._found().variables, None, layout, groups)
        found = self._values("figure", type="layout", **options)
        return pd.DataFrame(found["layout"], index=found["variables"], columns=["x", "y"])

    def to_networkx(
        self, model: Literal["map", "median", "fdr"] | int = "map", *, group: Group | None = None
    ) -> Any:
        """A networkx graph of the best model, the likely edges, or a model by its rank from 1.

        Nodes have a `vertex_class`, and edges an `edge_class`, a `probability` and a
        `partial_correlation`.
        """
        found = self._of_group(group)
        models = {"map": found.map, "median": found.median_graph, "fdr": found.fdr_graph}
        models |= {str(rank): one for rank, one in enumerate(found.top, 1)}
        if str(model) not in models:
            raise InputError(f"`model` must be one of {', '.join(models)}")
        colors = models[str(model)]["colors"]
        names = self.variables_
        graph = _imported("networkx").Graph()
        for v, name in enumerate(names):
            graph.add_node(name, vertex_class=int(colors[v, v]))
        for u, v in np.argwhere(np.triu(colors, 1)):
            graph.add_edge(
                names[u],
                names[v],
                edge_class=int(colors[u, v]),
                probability=float(found.edge_probability[u, v]),
                partial_correlation=float(found.partial_correlation["mean"][u, v]),
            )
        return graph

    def to_arviz(
        self, what: Literal["trace", "precision", "partial_correlation"] = "trace", **options: Any
    ) -> Any:
        """The chains for ArviZ: their scores and sizes, draws of the precision matrix `K`, or of
        `partial_correlation`, whose `pair` is labelled as "a -- b", in each `group`.
        """
        names = self.variables_
        groups = self._found().get("groups", []) if options.get("group") is None else []
        coords: dict[str, list[str]] = {}
        if what == "trace":
            trace = self.export("trace", **options)
            chains = trace[".chain"].nunique()
            posterior = {
                name: trace[name].to_numpy().reshape(chains, -1) for name in trace.columns[2:]
            }
        elif what == "precision":
            draws = self.export("precision_draws", **options)
            shape = (len({draw["chain"] for draw in draws}), -1, *draws[0]["precision"].shape)
            posterior = {"K": np.reshape([draw["precision"] for draw in draws], shape)}
            if groups:
                names = [f"{name} [{group['name']}]" for group in groups for name in names]
            coords = {"row": names, "column": names}
        elif what == "partial_correlation":
            draws = self.export("partial_correlation_draws", **options)
            u, v = np.triu_indices(len(names), 1)
            if groups:
                coords["group"] = [group["name"] for group in groups]
            coords["pair"] = [f"{names[a]} -- {names[b]}" for a, b in zip(u, v, strict=True)]
            shape = (len({draw["chain"] for draw in draws}), -1, *map(len, coords.values()))
            posterior = {what: np.reshape([draw[what][u, v] for draw in draws], shape)}
        else:
            raise InputError('`what` must be "trace", "precision" or "partial_correlation"')
        arviz = _imported("arviz")
        named = {"coords": coords, "dims": {name: list(coords) for name in posterior}}
        if arviz.__version__.startswith("0."):
            return arviz.from_dict(posterior=posterior, **named)
        return arviz.from_dict({"posterior": posterior}, **named)

    def _groups_html(self) -> str:
        found = self.result_
        if "groups" not in found:
            return ""
        likely = [
            f"{name_of_entry(entry)} ({entry['probability']:.2f})"
            for entry in found.differences[:_EDGES_IN_NOTEBOOK]
            if entry["probability"] > 0.5
        ]
        text = (
            f"These pool the groups of {found.by}. The probability that they do not differ at all "
            f"is {found.no_difference_probability:.2f}. "
            f"Likely differences: {', '.join(likely) or 'none'}."
        )
        return f"<p>{html.escape(text)}</p>"

    def _summary_html(self) -> str:
        if "edge_probability" not in self.result_:
            return f"<p>{html.escape(self._brief)}</p>"
        found = self.result_
        names = np.array(self.variables_)
        u, v = np.nonzero(np.triu(found.edge_probability > 0.5))
        columns = {"from": names[u], "to": names[v], "probability": found.edge_probability[u, v]}
        if partial := found.get("partial_correlation"):
            columns["partial correlation"] = partial["mean"][u, v]
            columns |= {end: partial[end][u, v] for end in ("lower", "upper")}
        edges = pd.DataFrame(columns).sort_values("probability", ascending=False, kind="stable")
        table = edges.head(_EDGES_IN_NOTEBOOK).to_html(index=False, float_format="{:.2f}".format)
        u, v = np.nonzero(np.triu(found.same_class_probability >= _DECIDED, 1))
        ties = [
            f"{names[a]} = {names[b]} ({found.same_class_probability[a, b]:.2f})"
            for a, b in zip(u[:_EDGES_IN_NOTEBOOK], v, strict=False)
        ]
        more = ", ..." if len(u) > len(ties) else ""
        return (
            f"<p><b>{html.escape(found.verdict['headline'])}</b></p>"
            f"<p>{found.n} rows of {len(names)} variables; {len(edges)} likely edges.</p>{table}"
            + rows_html(found)
            + self._groups_html()
            + (f"<p>Ties: {html.escape(', '.join(ties))}{more}</p>" if ties else "")
            + f"<details><summary>Summary</summary><pre>{html.escape(repr(found))}</pre></details>"
        )
