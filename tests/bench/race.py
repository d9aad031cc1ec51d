"""A race that treats both sides alike: each doubles its length until it reaches the same goal."""
import hashlib
import json
import math
import os
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from harness import Case, Edges, Harness, edges_above, f1_score

Matrix = list[list[float]]
# How well edge probabilities match the true edges; more is better.
Measure = Callable[[Matrix, Edges], float]

SEEDS = 3  # a length reaches the goal when the median over these does
MOST_DOUBLINGS = 14
LONG_RUN = 5000  # BDgraph's default number of iterations


@dataclass
class Attempt:
    """One run on one core."""

    probabilities: Matrix
    seconds: float  # of the whole process
    call_seconds: float  # without starting R and reading; for cerise, again the whole process


@dataclass
class Runner:
    """A method, with the length that it starts from and a function of data, length and seed."""

    name: str
    first_length: int
    run: Callable[[Path, int, int], Attempt]


@dataclass
class Finish:
    """Medians at the first length that reached the goal. The times are infinite if none did."""

    length: int = 0
    score: float = math.nan
    seconds: float = math.inf
    call_seconds: float = math.inf


def median_graph_f1(probabilities: Matrix, truth: Edges) -> float:
    """Of the edges above probability 1/2."""
    return f1_score(edges_above(probabilities), truth)


def average_precision(probabilities: Matrix, truth: Edges) -> float:
    """The mean, over true edges, of the share of true ones among those at least as probable."""
    pairs = sorted((-row[u], (u, v) in truth)
                   for v, row in enumerate(probabilities) for u in range(v))
    found, precision = 0, {}
    for rank, (level, is_true) in enumerate(pairs, 1):
        found += is_true
        precision[level] = found / rank
    return statistics.mean(precision[level] for level, is_true in pairs if is_true)


def cerise_runner(harness: Harness, first_length: int, *options: object) -> Runner:
    """One chain, half of whose length is warm-up, as half of BDgraph's is burn-in."""
    def run(data: Path, length: int, seed: int) -> Attempt:
        seconds, summary = harness.run(data, "--chains", 1, "--threads", 1, "--seed", seed,
                                       "--warmup", length // 2, "--iterations", length // 2,
                                       *options)
        return Attempt(summary["edge_probability"], seconds, seconds)
    return Runner("cerise", first_length, run)


def bdgraph_output(*arguments: object) -> str:
    """The line of JSON from bdgraph.R."""
    command = ["Rscript", str(Path(__file__).with_name("bdgraph.R")), *map(str, arguments)]
    one_core = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, capture_output=True, text=True, check=True, env=one_core)
    return done.stdout.splitlines()[-1]


def bdgraph_runner(harness: Harness, function: str, expected_degree: float = 3) -> Runner:
    """bdgraph, bdgraph.mpl or gcgm, with g.prior = expected_degree / p. Its slow runs are kept."""
    def run(data: Path, length: int, seed: int) -> Attempt:
        table = hashlib.sha256(data.read_bytes()).hexdigest()[:16]
        kept = harness.kept / f"{function}-{table}-{expected_degree}-{length}-{seed}.json"
        if not kept.exists():
            started = time.perf_counter()
            line = bdgraph_output(function, data, length, seed, expected_degree)
            seconds = time.perf_counter() - started
            kept.write_text(json.dumps({**json.loads(line), "seconds": seconds}), encoding="utf-8")
        return Attempt(**json.loads(kept.read_text(encoding="utf-8")))
    return Runner(function, 20, run)


def long_run_score(runner: Runner, case: Case, measure: Measure) -> float:
    """What a rival achieves at its default length."""
    return measure(runner.run(case.data, LONG_RUN, 0).probabilities, case.edges())


def time_to_reach(runner: Runner, case: Case, measure: Measure, goal: float,
                  seeds: int = SEEDS) -> Finish:
    """Doubles the length until the median score over the seeds reaches the goal."""
    truth = case.edges()
    for length in (runner.first_length << doublings for doublings in range(MOST_DOUBLINGS)):
        attempts, scores = [], []
        for seed in range(1, seeds + 1):
            attempts.append(runner.run(case.data, length, seed))
            scores.append(measure(attempts[-1].probabilities, truth))
            if 2 * sum(score < goal for score in scores) > seeds:
                break
        else:
            return Finish(length, statistics.median(scores),
                          statistics.median(attempt.seconds for attempt in attempts),
                          statistics.median(attempt.call_seconds for attempt in attempts))
    return Finish()


def race(ours: Runner, rival: Runner, case: Case, measure: Measure,
         margin: float, seeds: int = SEEDS) -> tuple[float, float]:
    """How many times sooner we come within the margin of the rival's long-run score than the
    rival does: against its call alone, and against its whole process."""
    goal = long_run_score(rival, case, measure) - margin
    theirs, own = (time_to_reach(runner, case, measure, goal, seeds) for runner in (rival, ours))
    ratios = theirs.call_seconds / own.seconds, theirs.seconds / own.seconds
    print(f"{case.data.stem}, goal {goal:.3f}: {rival.name} has {theirs.score:.3f} at length "
          f"{theirs.length} in {theirs.call_seconds:.3f} s ({theirs.seconds:.3f} s with R); "
          f"{ours.name} has {own.score:.3f} at length {own.length} in {own.seconds:.3f} s: "
          f"{ratios[0]:.1f} times sooner ({ratios[1]:.1f} with R)", flush=True)
    return ratios
