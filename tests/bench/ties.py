"""The general space on nearly singular lattices, and its ties along sequences."""
import json
import math
import random
import statistics
import time

from general import GENERAL, verdict
from harness import Harness, edges_above, f1_score

SIDE = 5
Matrix = list[list[float]]


def lower_factor(matrix: Matrix) -> Matrix:
    """Cholesky's."""
    lower = [[0.0] * len(matrix) for _ in matrix]
    for i, row in enumerate(lower):
        for j in range(i + 1):
            rest = matrix[i][j] - sum(a * b for a, b in zip(row[:j], lower[j]))
            row[j] = math.sqrt(rest) if i == j else rest / lower[j][j]
    return lower


def solved(lower: Matrix, right: list[float]) -> list[float]:
    """The x of L'x = b, which for a standard normal b has the precision LL'."""
    x = list(right)
    for i in reversed(range(len(x))):
        x[i] = (x[i] - sum(lower[k][i] * x[k] for k in range(i + 1, len(x)))) / lower[i][i]
    return x


def median_correlation(precision: Matrix) -> float:
    """Over all pairs."""
    size = len(precision)
    lower = lower_factor(precision)
    roots = list(zip(*(solved(lower, [float(i == j) for j in range(size)]) for i in range(size))))
    units = [[entry / math.hypot(*root) for entry in root] for root in roots]
    return statistics.median(sum(a * b for a, b in zip(units[u], units[v]))
                             for u in range(size) for v in range(u))


def lattice_precision(correlation: float, source: random.Random) -> Matrix:
    """The Laplacian of random weights, plus the ridge that gives this median correlation."""
    size = SIDE * SIDE
    laplacian = [[0.0] * size for _ in range(size)]
    pairs = [(u, u + 1) for u in range(size) if (u + 1) % SIDE]
    for u, v in pairs + [(u, u + SIDE) for u in range(size - SIDE)]:
        laplacian[u][v] = laplacian[v][u] = -source.uniform(0.5, 1.5)

    def with_ridge(log_ridge: float) -> Matrix:
        return [[math.exp(log_ridge) - sum(row) if u == v else entry for v, entry in enumerate(row)]
                for u, row in enumerate(laplacian)]

    low, high = -15.0, 0.0
    while high - low > 0.01:
        middle = (low + high) / 2
        above = median_correlation(with_ridge(middle)) > correlation
        low, high = (middle, high) if above else (low, middle)
    return with_ridge(low)


def lattices(harness: Harness) -> None:
    """Default runs on 1,000 rows: the edges, and the diagonal of K over the true one."""
    for correlation in 0.99, 0.999:
        for seed in range(harness.first_seed, harness.first_seed + harness.seeds):
            source = random.Random(f"{correlation} {seed}")
            truth = lattice_precision(correlation, source)
            lower = lower_factor(truth)
            rows = [solved(lower, [source.gauss(0, 1) for _ in truth]) for _ in range(1000)]
            table = harness.scratch / f"lattice-{correlation}-{seed}.csv"
            table.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
            started = time.perf_counter()
            harness.call("run", "--data", table, "--out", table.with_suffix(""), *GENERAL,
                         "--seed", seed)
            seconds = time.perf_counter() - started
            summary = json.loads(harness.call("summarize", table.with_suffix(""), "--json"))
            score = f1_score(edges_above(summary["edge_probability"]),
                             edges_above([[-entry for entry in row] for row in truth], 0))
            ratios = [summary["precision_mean"][v][v] / row[v] for v, row in enumerate(truth)]
            print(f"{correlation}: {verdict(seconds, summary)}; F1 {score:.3f}; diagonal "
                  f"{statistics.mean(ratios):.3f}, from {min(ratios):.2f} to {max(ratios):.2f}",
                  flush=True)


def sequences(harness: Harness) -> None:
    """Which classes hold, whole or in part, when all the variables are one sequence."""
    case = harness.given("stationary-8")
    tables = [case.data if case else None, *map(harness.real_data, ("cattle", "bike-hours"))]
    for table in filter(None, tables):
        seconds, summary = harness.run(table, *GENERAL, "--sequence", "*",
                                       "--seed", harness.first_seed)
        print(f"{table.stem}: {verdict(seconds, summary)}", flush=True)
        for orbit in summary["symmetry"]["orbits"]:
            if orbit["finding"] == "absent":
                continue
            members = orbit["members"]
            parts = "".join(str(member["part"]) for member in members)
            print(f"  {members[0]['from']} -- {members[0]['to']}: {orbit['finding']}, whole with "
                  f"{orbit['tied']:.2f}; parts {parts}",
                  *(f"{part['probability']:.2f}" for part in orbit["parts"]))
