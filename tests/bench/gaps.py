"""Tables with gaps and ratings: what is found beside the full table and beside BDgraph's copula."""
import csv
import json
import math
import random
import resource
import statistics
import time
from bisect import bisect
from pathlib import Path
from typing import Iterable

import general
import race
from harness import Case, Edges, Harness, Summary, edges_above, f1_score

VARIABLES, ROWS = 20, 500
MISSING_SHARE = 0.2
ALWAYS_SEEN = 4  # where gaps depend on observed columns, those columns
RANKS = "--space", "general", "--ordinal", "all"


def read_numbers(path: Path) -> tuple[list[str], race.Matrix]:
    """The names and the rows of a table, without any row names."""
    with path.open(encoding="utf-8") as file:
        names, *rows = csv.reader(file)
    return names[-VARIABLES:], [[float(cell) for cell in row[-VARIABLES:]] for row in rows]


def write_table(path: Path, names: list[str], rows: Iterable[Iterable[object]]) -> Path:
    """None is a gap."""
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([names, *rows])
    return path


def planted(harness: Harness, kind: str, seed: int) -> tuple[Case, race.Matrix]:
    """A fresh case, and its partial correlations."""
    stem = harness.scratch / f"gaps-{kind}-{seed}"
    case, precision = Case(Path(f"{stem}.csv"), Path(f"{stem}-truth.csv")), Path(f"{stem}-K.csv")
    harness.call("simulate", "--planted", kind, "--variables", VARIABLES, "--rows", ROWS, "--seed",
                 seed, "--out", case.data, "--truth", case.truth, "--precision-out", precision,
                 "--overwrite")
    k = read_numbers(precision)[1]
    return case, [[-entry / math.sqrt(k[u][u] * k[v][v]) for v, entry in enumerate(row)]
                  for u, row in enumerate(k)]


def with_gaps(data: Path, dependent: bool, seed: int) -> Path:
    """Where gaps are dependent, they are nine times as likely when an observed value is high."""
    names, rows = read_numbers(data)
    stream = random.Random(seed)

    def chance(row: list[float], v: int) -> float:
        if not dependent or v < ALWAYS_SEEN:
            return 0 if dependent else MISSING_SHARE
        share = MISSING_SHARE * VARIABLES / (VARIABLES - ALWAYS_SEEN)
        return share * (1.8 if row[v % ALWAYS_SEEN] > 0 else 0.2)

    return write_table(data.with_suffix(f".{dependent}.csv"), names,
                       ([None if stream.random() < chance(row, v) else cell
                         for v, cell in enumerate(row)] for row in rows))


def estimated(harness: Harness, data: Path, *options: object) -> tuple[float, Summary]:
    """As Harness.run, with the intervals."""
    folder = harness.scratch / f"run-{time.monotonic_ns()}"
    started = time.perf_counter()
    harness.call("run", "--data", data, "--out", folder, *options)
    return time.perf_counter() - started, json.loads(harness.call("summarize", folder, "--json"))


def coverage(summary: Summary, truth: race.Matrix, pairs: Edges) -> float:
    """The share of these pairs whose 90% interval holds their partial correlation."""
    lower, upper = (summary["partial_correlation"][end] for end in ("lower", "upper"))
    return len([1 for u, v in pairs if lower[u][v] <= truth[u][v] <= upper[u][v]]) / len(pairs)


def recovery(harness: Harness, space: str, kind: str) -> None:
    """Default runs on each full table, and on it with either kind of gaps."""
    figures: dict[str, list[tuple[float, ...]]] = {"full": [], "MCAR": [], "MAR": []}
    for seed in range(harness.first_seed, harness.first_seed + harness.seeds):
        case, truth = planted(harness, kind, seed)
        tables = case.data, with_gaps(case.data, False, seed), with_gaps(case.data, True, seed)
        for rows, table in zip(figures.values(), tables):
            seconds, summary = estimated(harness, table, "--space", space, "--missing", "impute",
                                         "--seed", seed)
            found = edges_above(summary["edge_probability"])
            rows.append((f1_score(found, case.edges()), seconds, summary["converged"],
                         summary["fit_check"]["adequate"],
                         *(coverage(summary, truth, pairs) for pairs in
                           (edges_above(truth, -1), case.edges(), case.edges() & found))))
    for name, rows in figures.items():
        f1, times, converged, adequate, *covered = zip(*rows)
        loss = max(full[0] - own for full, own in zip(figures["full"], f1))
        print(f"{space}, {kind}, {name}: F1 {statistics.mean(f1):.3f}, at worst {loss:.3f} below "
              "the full table's; coverage of all pairs, true edges and those found:",
              *(f"{statistics.mean(shares):.3f};" for shares in covered),
              f"{sum(converged)} of {len(rows)} converge, in {statistics.median(times):.1f} s, "
              f"and {sum(adequate)} fit", flush=True)


def in_general_space(harness: Harness) -> None:
    """A fifth of the cells missing."""
    recovery(harness, "general", "sparse")


def in_cer_spaces(harness: Harness) -> None:
    """The same, without and with ties."""
    recovery(harness, "uncolored", "sparse")
    recovery(harness, "colored", "blocks")


def as_ratings(data: Path, seed: int) -> Path:
    """Five points, with shares of their own in each column."""
    names, rows = read_numbers(data)
    stream = random.Random(seed)
    cuts = []
    for column in zip(*rows):
        shares = [stream.gammavariate(3, 1) for _ in range(5)]
        cuts.append([sorted(column)[int(ROWS * sum(shares[:k]) / sum(shares))]
                     for k in range(1, 5)])
    return write_table(data.with_suffix(".ratings.csv"), names,
                       ([1 + bisect(cut, cell) for cut, cell in zip(cuts, row)] for row in rows))


def ratings(harness: Harness) -> None:
    """On one core each: BDgraph's default length, one chain of that length, and a default run."""
    def default_run(data: Path, _length: int, seed: int) -> race.Attempt:
        seconds, summary = harness.run(data, *RANKS, "--threads", 1, "--seed", seed)
        return race.Attempt(summary["edge_probability"], seconds, seconds)

    runners = {"gcgm": race.bdgraph_runner(harness, "gcgm").run,
               "one chain": race.cerise_runner(harness, 0, *RANKS).run, "default run": default_run}
    scores: dict[str, list[float]] = {name: [] for name in runners}
    times: dict[str, list[float]] = {name: [] for name in runners}
    for seed in range(harness.first_seed, harness.first_seed + harness.seeds):
        case = (planted(harness, "sparse", seed)[0] if seed % 2
                else general.fresh_case(harness, "random", VARIABLES, ROWS, seed))
        for name, run in runners.items():
            attempt = run(as_ratings(case.data, seed), race.LONG_RUN, seed)
            scores[name].append(race.average_precision(attempt.probabilities, case.edges()))
            times[name].append(attempt.call_seconds)
    for name in runners:
        print(f"{name}: average precision", *(f"{score:.3f}" for score in scores[name]),
              f"(mean {statistics.mean(scores[name]):.3f}) in {statistics.mean(times[name]):.2f} s")


def real_tables(harness: Harness) -> None:
    """Default runs on all rows."""
    for name, options in ("bfi", RANKS), ("bones-incomplete", general.GENERAL):
        if table := harness.real_data(name):
            run = harness.run(table, *options, "--missing", "impute", "--seed", harness.first_seed)
            print(f"{name}: {general.verdict(*run)}", flush=True)


def many_levels(harness: Harness) -> None:
    """5,000 rows of 20 variables, half of them ratings, adjusted for 50 sites and for 500."""
    stream, data = random.Random(harness.first_seed), harness.scratch / "sites.csv"
    names, rows = read_numbers(
        harness.simulated("sparse", VARIABLES, 5000, harness.first_seed).data)
    cells = [[None if stream.random() < 0.05 else round(x) if v % 2 else x
              for v, x in enumerate(row)] for row in rows]
    seconds = []
    for levels in 50, 500:
        write_table(data, [*names, "site"],
                    ([*row, f"site {i % levels}"] for i, row in enumerate(cells)))
        seconds.append(harness.run(
            data, "--space", "general", "--missing", "impute", "--ordinal", ",".join(names[1::2]),
            "--adjust-for", "site", "--seed", harness.first_seed, "--iterations", 1000)[0])
        megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1000
        print(f"{levels} levels, 1,000 sweeps: {seconds[-1]:.2f} s, at most {megabytes:.0f} MB")
    print(f"ten times the levels cost {seconds[1] / seconds[0]:.2f} times as much")
