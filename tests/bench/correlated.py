"""Planted graphs that no prior of ours has drawn: Markov chains, and a check of calibration."""
import itertools
import random
import statistics
from dataclasses import dataclass

from harness import Case, Harness, edges_above, f1_score, in_parallel, write_table

Weights = dict[tuple[int, int], float]

CHAIN_SIZES = 6, 12, 30, 100
CHAIN_CORRELATIONS = 0.9, 0.99, 0.999
ONE_CHAIN = "--chains", 1, "--threads", 1
BINS = 0.0, 0.05, 0.2, 0.5, 0.8, 0.95, 1.0


@dataclass
class Family:
    """Random graphs. K[v, v] is the ridge plus the sizes of the other entries in its row."""

    variables: int
    rows: int
    degree: float  # on average
    ridge: float
    signs: tuple[int, ...] = (-1, 1)


FAMILIES = {"weak": Family(30, 150, 3, 1.5), "strong": Family(30, 150, 2, 0.3),
            "dense": Family(20, 500, 10, 0.3),
            "strongly correlated": Family(30, 200, 4, 0.003, (-1,))}


def planted_case(harness: Harness, name: str, diagonal: list[float], weights: Weights, rows: int,
                 seed: int) -> Case:
    """Rows from the precision matrix with these entries."""
    size = len(diagonal)
    precision = [[0.0] * size for _ in diagonal]
    colors = [[0] * size for _ in diagonal]
    entries = {(v, v): entry for v, entry in enumerate(diagonal)} | weights
    for color, ((u, v), entry) in enumerate(entries.items(), 1):
        precision[u][v] = precision[v][u] = entry
        colors[u][v] = colors[v][u] = color
    data, truth, matrix = (harness.scratch / f"{name}-{seed}{end}.csv"
                           for end in ("", "-truth", "-precision"))
    write_table(truth, colors)
    write_table(matrix, precision)
    harness.call("simulate", "--graph", truth, "--precision", matrix, "--rows", rows,
                 "--seed", seed, "--out", data, "--overwrite")
    return Case(data, truth)


def chain_case(harness: Harness, size: int, correlation: float, seed: int) -> Case:
    """100 rows of a stationary Markov chain."""
    noise = 1 - correlation ** 2
    diagonal = [(1 + (0 < v < size - 1) * correlation ** 2) / noise for v in range(size)]
    weights = {(v - 1, v): -correlation / noise for v in range(1, size)}
    return planted_case(harness, "chain", diagonal, weights, 100, seed)


def chain_scores(harness: Harness, size: int, correlation: float, *options: object) -> str:
    """The mean F1. A short chain, on which one false edge costs much, gets more tables."""
    def score(seed: int) -> float:
        case = chain_case(harness, size, correlation, seed)
        summary = harness.run(case.data, "--seed", seed, *ONE_CHAIN, *options)[1]
        return f1_score(edges_above(summary["edge_probability"]), case.edges())

    tables = max(1, harness.seeds * 30 // size)
    scores = in_parallel(score, range(harness.first_seed, harness.first_seed + tables))
    return (f"p = {size}, correlation {correlation}: mean F1 {statistics.mean(scores):.3f} over "
            f"{tables} tables, least {min(scores):.2f}")


def general_chains(harness: Harness) -> None:
    """Markov chains in the general space, under the default scale and under the variances."""
    for scale, size, correlation in itertools.product(("auto", "variances"), CHAIN_SIZES,
                                                      CHAIN_CORRELATIONS):
        sweeps = 1000 if scale == "auto" else 100
        print(scale, chain_scores(harness, size, correlation, "--space", "general", "--scale",
                                  scale, "--warmup", sweeps // 2, "--iterations", sweeps),
              flush=True)


def colored_chains(harness: Harness) -> None:
    """The same in the colored space."""
    for size, correlation in itertools.product(CHAIN_SIZES[:-1], CHAIN_CORRELATIONS):
        print(chain_scores(harness, size, correlation, "--warmup", 1000 * size,
                           "--iterations", 1000 * size), flush=True)


def family_case(harness: Harness, family: Family, seed: int) -> Case:
    """The entries of its edges have sizes from 0.5 to 1."""
    generator = random.Random(seed)
    weights = {pair: generator.choice(family.signs) * generator.uniform(0.5, 1)
               for pair in itertools.combinations(range(family.variables), 2)
               if generator.random() < family.degree / (family.variables - 1)}
    diagonal = [family.ridge + sum(abs(weight) for pair, weight in weights.items() if v in pair)
                for v in range(family.variables)]
    return planted_case(harness, "family", diagonal, weights, family.rows, seed)


def judged_pairs(harness: Harness, family: Family, scale: str) -> list[tuple[float, bool]]:
    """The probability of each pair of each table, and whether it has an edge."""
    def of_table(seed: int) -> list[tuple[float, bool]]:
        case = family_case(harness, family, seed)
        summary = harness.run(case.data, "--space", "general", "--scale", scale, "--seed", seed,
                              *ONE_CHAIN, "--warmup", 200, "--iterations", 600)[1]
        truth = case.edges()
        return [(row[u], (u, v) in truth)
                for v, row in enumerate(summary["edge_probability"]) for u in range(v)]

    seeds = range(harness.first_seed, harness.first_seed + harness.seeds)
    return list(itertools.chain(*in_parallel(of_table, seeds)))


def calibration(harness: Harness) -> None:
    """How often the pairs of each range of probability have an edge."""
    for scale, (name, family) in itertools.product(("auto", "variances"), FAMILIES.items()):
        pairs = judged_pairs(harness, family, scale)
        print(f"{name}, {scale}:")
        for low, high in [*zip(BINS, BINS[1:]), (0.8, 1.0)]:
            inside = [pair for pair in pairs if low <= pair[0] < high or pair[0] == high == 1]
            if inside:
                given, true = (statistics.fmean(column) for column in zip(*inside))
                print(f"  {low} to {high}: {len(inside)} pairs, given {given:.3f}, true {true:.3f}")
