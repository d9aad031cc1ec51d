#!/usr/bin/env python3
"""Rows that are not independent normal draws: what each option finds on them, and what it costs.

It needs NumPy, pandas and scikit-learn, which `./bootstrap.sh test` puts in build/venv.
"""

import argparse
import json
import resource
import tempfile
import time
import warnings
from pathlib import Path
from typing import Any, Callable

import numpy as np
import pandas as pd
from harness import Edges, Harness, Summary, edges_above, f1_score
from sklearn.covariance import GraphicalLassoCV
from sklearn.linear_model import LassoCV

Array = Any
SHORT = "--chains", 2, "--iterations", 1600, "--thin", 8
MOODS = "--subject", "subj_id", "--lags", 1, "--day", "dayno", "--time", "beep"


def run_general(harness: Harness, data: object, *options: object) -> str:
    """What a run in the general space prints. It is kept in the scratch folder `run`."""
    place = "--data", data, "--out", harness.scratch / "run", "--overwrite"
    return harness.call("run", *place, "--space", "general", "--seed", harness.first_seed, *options)


def analyse(harness: Harness, table: pd.DataFrame, *options: object) -> Summary:
    """The whole summary of such a run."""
    data, folder = harness.scratch / "table.csv", harness.scratch / "run"
    table.to_csv(data, index=False, float_format="%.7g")
    run_general(harness, data, *options)
    return dict(json.loads(harness.call("summarize", folder, "--json", "--evidence", "false")))


def streams(harness: Harness) -> list[np.random.Generator]:
    """One for each fresh case."""
    return [np.random.default_rng(harness.first_seed + i) for i in range(harness.seeds)]


def frame(rows: Array, **labels: Array) -> pd.DataFrame:
    """Variables v0, v1, ..., and further columns."""
    return pd.DataFrame(rows).add_prefix("v").assign(**labels)


def random_precision(stream: np.random.Generator, size: int, edges: int) -> Array:
    """Entries of 0.2 to 0.4 in size, and a diagonal that leaves the least eigenvalue at 0.25."""
    upper = np.zeros((size, size))
    places = np.transpose(np.triu_indices(size, 1))[
        stream.choice(size * (size - 1) // 2, edges, False)
    ]
    upper[tuple(places.T)] = stream.uniform(0.2, 0.4, edges) * stream.choice([-1, 1], edges)
    entries = upper + upper.T
    return entries + np.eye(size) * (0.25 - np.linalg.eigvalsh(entries)[0])


def normal_rows(stream: np.random.Generator, precision: Array, rows: int) -> Array:
    """Of mean 0."""
    factor = np.linalg.cholesky(precision)
    return np.linalg.solve(factor.T, stream.normal(size=(len(precision), rows))).T


def series_of(innovations: Array, arrows: Array) -> Array:
    """The first row stays as it is."""
    rows = innovations.copy()
    for t in range(1, len(rows)):
        rows[t] += rows[t - 1] @ arrows
    return rows


def own_rows(stream: np.random.Generator, precision: Array, rows: int) -> Array:
    """Of a subject whose precision matrix is a Wishart draw about this one."""
    freedom = 2 * len(precision) + 10
    roots = normal_rows(stream, np.linalg.inv(precision), freedom)
    return normal_rows(stream, roots.T @ roots / freedom, rows)


def planted_tables(
    stream: np.random.Generator, precision: Array
) -> dict[str, tuple[pd.DataFrame, list[str]]]:
    """By name, a table and the options that it is tried with. Clean ones come first."""
    size = len(precision)
    clean = normal_rows(stream, precision, 400)
    twenty, forty = np.arange(400) // 20, np.arange(6000) // 150
    wild = np.where(stream.permutation(400) < 8, 6, 1)[:, None]
    means = stream.normal(size=(20, size)) * clean.std(axis=0)
    own = np.vstack([own_rows(stream, precision, 150) for _ in range(40)])
    return {
        "clean": (frame(clean), ["", "--tails student", "--lags 1", "--effective-rows auto"]),
        "clean, with ids": (frame(clean, id=twenty), ["--subject id", "--cluster id"]),
        "AR(1) with 0.8": (
            frame(series_of(clean, 0.8 * np.eye(size))),
            ["", "--lags 1", "--effective-rows auto"],
        ),
        "Student, 4": (
            frame(clean / np.sqrt(stream.chisquare(4, (400, 1)) / 4)),
            ["", "--tails student"],
        ),
        "8 wild rows": (frame(clean * wild), ["", "--tails student"]),
        "20 subjects' means": (
            frame(clean + means[twenty], id=twenty),
            ["--exclude id", "--subject id"],
        ),
        "clean, 6,000 rows": (frame(normal_rows(stream, precision, 6000)), [""]),
        "40 subjects' networks": (
            frame(own, id=forty),
            ["--exclude id", "--subject id", "--cluster id"],
        ),
    }


def planted(harness: Harness) -> None:
    """F1 on 30 variables with 45 edges. Most tables are made of the same clean rows."""
    scores: dict[tuple[str, str], list[float]] = {}
    for stream in streams(harness):
        precision = random_precision(stream, 30, 45)
        truth = edges_above(np.abs(precision).tolist(), 0)
        for name, (table, tried) in planted_tables(stream, precision).items():
            for options in tried:
                found = analyse(harness, table, *SHORT, *options.split())["edge_probability"]
                scores.setdefault((name, options), []).append(f1_score(edges_above(found), truth))
    for (name, options), values in scores.items():
        print(f"{name:24}{options:24}F1 {np.mean(values):.3f}, least {min(values):.3f}")


def arrows_above(matrix: Array, threshold: float) -> Edges:
    """As (from, to)."""
    return {(int(u), int(v)) for u, v in np.argwhere(np.abs(np.array(matrix)) > threshold)}


def lasso_networks(rows: Array) -> tuple[Edges, Edges]:
    """The arrows of a lasso VAR and the edges of a graphical lasso, both cross-validated."""
    rows = (rows - rows.mean(axis=0)) / rows.std(axis=0)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        arrows = np.array([LassoCV(cv=5).fit(rows[:-1], y).coef_ for y in rows[1:].T]).T
        precision = GraphicalLassoCV().fit(rows[1:] - rows[:-1] @ arrows).precision_
    return arrows_above(arrows, 0), edges_above(np.abs(precision).tolist(), 1e-8)


def temporal(harness: Harness) -> None:
    """500 rows of 20 variables, each with an arrow to itself, and 30 others of 0.15 to 0.35."""
    scores = []
    for stream in streams(harness):
        precision = random_precision(stream, 20, 30)
        arrows = np.eye(20) * 2
        while np.abs(np.linalg.eigvals(arrows)).max() > 0.95:
            arrows = np.diag(stream.uniform(0.2, 0.5, 20))
            others = stream.choice(np.flatnonzero(arrows == 0), 30, False)
            arrows.flat[others] = stream.uniform(0.15, 0.35, 30) * stream.choice([-1, 1], 30)
        rows = series_of(normal_rows(stream, precision, 600), arrows)[100:]
        summary = analyse(harness, frame(rows), *SHORT, "--lags", 1)
        found = (
            arrows_above(summary["temporal"][0]["edge_probability"], 0.5),
            edges_above(summary["edge_probability"]),
            *lasso_networks(rows),
        )
        truth = 2 * [arrows_above(arrows, 0), edges_above(np.abs(precision).tolist(), 0)]
        scores.append([f1_score(*pair) for pair in zip(found, truth)])
    print(
        "F1 of arrows and of edges: cerise {:.3f} and {:.3f}; lasso VAR and graphical lasso "
        "{:.3f} and {:.3f}".format(*np.mean(scores, axis=0))
    )


def moods(harness: Harness) -> tuple[pd.DataFrame, list[str]]:
    """The table of many people, and its variables."""
    table = pd.read_csv(str(harness.real_data("moods-many"))).drop(columns="group")
    return table, list(table.columns[3:])


def strangers(harness: Harness) -> None:
    """Tables whose columns are the first 150 rows of different people."""
    table, variables = moods(harness)
    people = [rows for _, rows in table.groupby("subj_id") if len(rows) >= 150]
    tried = "", "--lags 1", "--effective-rows auto", "--lags 1 --tails student", "--auto"
    counts = dict.fromkeys(tried, 0)
    for stream in streams(harness):
        chosen = stream.choice(len(people), len(variables), False)
        columns = pd.DataFrame(
            {v: people[i][v].to_numpy()[:150] for i, v in zip(chosen, variables)}
        )
        for options in counts:
            summary = analyse(harness, columns, *SHORT, *options.split())
            counts[options] += not edges_above(summary["edge_probability"], 0.9)
    for options, count in counts.items():
        print(f"{options:26}no edge above 0.9 in {count} of {harness.seeds} tables")


def with_difference(rows: pd.DataFrame, variables: list[str], u: int, v: int) -> pd.DataFrame:
    """One person's rows, mapped linearly so that one partial correlation gains 0.2."""
    centered = (rows[variables] - rows[variables].mean()).to_numpy()
    before = np.linalg.inv(np.corrcoef(centered.T))
    after = before.copy()
    for share in 1.0, 0.75, 0.5, 0.0:  # less, where the matrix would be nearly singular
        after[u, v] = after[v, u] = before[u, v] - 0.2 * share * np.sqrt(
            before[u, u] * before[v, v]
        )
        if np.linalg.eigvalsh(after)[0] > 0.2 * np.linalg.eigvalsh(before)[0]:
            break

    def power(matrix: Array, exponent: float) -> Array:
        values, vectors = np.linalg.eigh(matrix)
        return vectors * values**exponent @ vectors.T

    spreads = centered.std(axis=0)
    mapped = centered / spreads @ power(before, 0.5) @ power(after, -0.5) * spreads
    return rows.assign(**dict(zip(variables, (mapped + rows[variables].mean().to_numpy()).T)))


def halves(harness: Harness, differ: bool = False) -> None:
    """Random halves of the people."""
    table, variables = moods(harness)
    people = [rows for _, rows in table.groupby("subj_id")]
    u, v = variables.index("relaxed"), variables.index("anxious")
    found = []
    for stream in streams(harness):
        second = stream.permutation(len(people)) % 2
        parts = [
            (with_difference(rows, variables, u, v) if differ and half else rows).assign(half=half)
            for rows, half in zip(people, second)
        ]
        summary = analyse(
            harness, pd.concat(parts), *MOODS, "--by", "half", *SHORT, "--warmup", 400
        )
        found.append(
            (summary["no_difference_probability"], summary["difference_probability"][u][v])
        )
    print("no difference:", *(f"{none:.2f}" for none, _ in found))
    print("relaxed -- anxious differs:", *(f"{edge:.2f}" for _, edge in found))


def widths(harness: Harness) -> None:
    """Intervals of the sure edges, against two bootstraps over the people."""
    table, variables = moods(harness)
    people = [rows for _, rows in table.groupby("subj_id")]
    own = []
    for rows in people:
        cells = rows[variables].to_numpy(dtype=float)
        follows = ((rows["dayno"].diff() == 0) & (rows["beep"].diff() == 1)).to_numpy()
        before = np.c_[np.ones(follows.sum()), cells[np.flatnonzero(follows) - 1]]
        left = cells[follows] - before @ np.linalg.lstsq(before, cells[follows], rcond=None)[0]
        precision = np.linalg.inv(left.T @ left + 1e-3 * np.eye(len(variables)))
        own.append(-precision / np.sqrt(np.outer(np.diag(precision), np.diag(precision))))
    picks = streams(harness)[0].integers(len(own), size=(2000, len(own)))
    lower, upper = np.quantile(np.array(own)[picks].mean(axis=1), [0.05, 0.95], axis=0)
    refits = []
    for pick in picks[: 2 * harness.seeds]:
        again = pd.concat(people[i].assign(subj_id=new) for new, i in enumerate(pick))
        short = "--chains", 2, "--warmup", 300, "--iterations", 400, "--thin", 8
        refits.append(analyse(harness, again, *MOODS, *short)["partial_correlation"]["mean"])
    summary = analyse(harness, table, *MOODS)
    bounds = summary["partial_correlation"]
    ours = np.subtract(bounds["upper"], bounds["lower"])
    for name, theirs in (
        ("the mean of the people's own estimates", upper - lower),
        (f"cerise's estimate, {len(refits)} times", 3.29 * np.std(refits, axis=0, ddof=1)),
    ):
        ratios = [ours[e] / theirs[e] for e in edges_above(summary["edge_probability"], 0.95)]
        print(
            f"{len(ratios)} edges above 0.95, against a bootstrap of {name}: "
            f"{min(ratios):.2f} to {max(ratios):.2f}, median {np.median(ratios):.2f}"
        )


def seconds_of(harness: Harness, data: object, *options: object) -> tuple[float, bool]:
    """Of a whole process, and whether it converged."""
    started = time.perf_counter()
    text = run_general(harness, data, *options)
    return time.perf_counter() - started, "Not converged" not in text


def costs(harness: Harness) -> None:
    """Default runs on real series, Student's tails against none, and ten times the subjects."""
    for name, options in (
        ("wind", ("--lags", 1)),
        ("moods-one", ("--lags", 1, "--day", "dayno", "--time", "beepno")),
        ("moods-many", (*MOODS, "--exclude", "group")),
    ):
        seconds, converged = seconds_of(harness, harness.real_data(name), *options)
        megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1000
        print(f"{name}: {seconds:.1f} s, converged {converged}, at most {megabytes:.0f} MB")
    stream, data = streams(harness)[0], harness.scratch / "timed.csv"
    frame(normal_rows(stream, random_precision(stream, 50, 75), 1000)).to_csv(data, index=False)
    plain, student = (
        seconds_of(harness, data, "--tails", tails)[0] for tails in ("normal", "student")
    )
    print(f"1,000 x 50: {plain:.2f} s, and {student / plain:.1f} times that with Student's tails")
    precision = random_precision(stream, 6, 6)
    for subjects in 1000, 10000:
        ids = np.arange(10 * subjects) // 10
        rows = normal_rows(stream, precision, len(ids)) + stream.normal(size=(subjects, 6))[ids]
        frame(rows, id=ids).to_csv(data, index=False)
        seconds = seconds_of(
            harness, data, "--subject", "id", "--chains", 2, "--warmup", 200, "--iterations", 200
        )[0]
        print(f"{subjects} subjects of 10 rows, 400 sweeps: {seconds:.1f} s")


PARTS: dict[str, Callable[[Harness], None]] = {
    "planted": planted,
    "temporal": temporal,
    "strangers": strangers,
    "halves": halves,
    "changed-halves": lambda harness: halves(harness, True),
    "widths": widths,
    "costs": costs,
}


def main() -> None:
    """Runs the parts that the command line names."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=PARTS)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--real", type=Path, help="a folder of the real data sets")
    parser.add_argument("--seeds", type=int, default=20, help="fresh cases of each kind")
    parser.add_argument("--first-seed", type=int, default=1)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        harness = Harness(
            options.build,
            Path(scratch),
            None,
            options.real,
            options.seeds,
            Path(scratch),
            options.first_seed,
        )
        for name in options.parts:
            print(f"== {name}", flush=True)
            PARTS[name](harness)


if __name__ == "__main__":
    main()
