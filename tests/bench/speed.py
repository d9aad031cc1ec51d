"""Time to a right answer, beside BDgraph and as the number of variables grows."""
import csv
import json
import math
import os
import statistics
import subprocess
from pathlib import Path

from harness import Case, Harness, Summary, edges_above, f1_score
from recovery import SPARSE

REPEATS = 5


def rival(case: Case, function: str) -> Summary:
    """Seconds, F1 and effective sample size of a function of BDgraph, on one core."""
    script = Path(__file__).with_name("bdgraph.R")
    command = ["Rscript", str(script), function, str(case.data), str(case.truth)]
    one_core = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, capture_output=True, text=True, check=True, env=one_core)
    result: Summary = json.loads(done.stdout.splitlines()[-1])
    return result


def time_to_reach(harness: Harness, case: Case, goal: float) -> tuple[float, str]:
    """Doubles the length of one chain until the median F1 over seeds reaches the goal."""
    truth = case.edges()
    for doublings in range(13):
        length = 500 << doublings
        runs = [harness.run(case.data, "--chains", 1, "--threads", 1, "--seed", seed,
                            "--warmup", length, "--iterations", length) for seed in range(REPEATS)]
        score = statistics.median(
            f1_score(edges_above(summary["edge_probability"]), truth) for _, summary in runs)
        if score >= goal:
            seconds = statistics.median(run[0] for run in runs)
            return seconds, f"F1 {score:.3f} in {1000 * seconds:.0f} ms ({length} + {length} steps)"
    return math.inf, "not reached"


def against(harness: Harness, name: str, case: Case, function: str) -> None:
    """The time to come within 0.02 of the rival's F1, and effective samples a second."""
    other = rival(case, function)
    seconds, words = time_to_reach(harness, case, other["f1"] - 0.02)
    print(f"{name}: {function} has F1 {other['f1']:.3f} after {other['seconds']:.2f} s and "
          f"{other['ess'] / other['seconds']:.2f} effective edge counts a second; cerise has "
          f"{words}: {other['seconds'] / seconds:.0f} times sooner")


def effective_rate(harness: Harness, name: str, case: Case) -> None:
    """Of the number of edges, warm-up included."""
    seconds, summary = harness.run(case.data, "--chains", 1, "--threads", 1, "--seed", 1,
                                   "--iterations", 4_000_000)
    rate = summary["diagnostics"]["edges"]["ess_bulk"] / seconds
    print(f"{name}: cerise has {rate:.1f} effective edge counts a second")


def bdgraph(harness: Harness) -> None:
    """At 50 and 100 variables."""
    for name, kind, variables, rows in SPARSE:
        case = harness.given(name) or harness.simulated(kind, variables, rows, 1)
        for function in "bdgraph", "bdgraph.mpl":
            against(harness, name, case, function)
        effective_rate(harness, name, case)


def bdgraph_large(harness: Harness) -> None:
    """At 500 variables, where only the pseudo-likelihood is feasible for BDgraph."""
    case = harness.simulated("sparse", 500, 500, 1)
    against(harness, "sparse-500", case, "bdgraph.mpl")
    effective_rate(harness, "sparse-500", case)


def convergence(harness: Harness) -> None:
    """Default runs on sparse data, until the verdict passes or the cap is reached."""
    for variables, rows in (50, 200), (100, 300), (500, 500), (1000, 500):
        case = harness.simulated("sparse", variables, rows, 1)
        for space in "colored", "uncolored":
            seconds, summary = harness.run(case.data, "--seed", 1, "--space", space)
            score = f1_score(edges_above(summary["edge_probability"]), case.edges())
            print(f"p = {variables}, {space}: converged {summary['converged']} after "
                  f"{seconds:.0f} s; F1 {score:.3f}; R-hat "
                  f"{summary['diagnostics']['log_posterior']['rhat']:.3f}")


def breast_cancer(harness: Harness) -> None:
    """log I(delta + n, D + U) - log I(delta, D) of the best model, at D = I."""
    data = harness.real_data("breast-cancer")
    if data is None:
        return
    with data.open(encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    offset = (len(rows) - 1) * len(header) / 2 * math.log(2 * math.pi)
    for words in ("", "--warmup 1e7", "--prior edges", "--prior edges --edge-probability 0.05",
                  "--prior uniform --warmup 2e5"):
        options = words.split()
        seconds, summary = harness.run(data, "--scale", 1, "--seed", 1, "--iterations", 1000,
                                       *options)
        print(f"breast-cancer {words}: "
              f"{summary['map']['log_marginal_likelihood'] + offset:.2f} in {seconds:.1f} s")
