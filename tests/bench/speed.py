"""Time to a right answer, beside BDgraph and as the number of variables grows."""
import csv
import json
import math

import race
from harness import Case, Harness, edges_above, f1_score
from recovery import SPARSE

F1_MARGIN = 0.02


def sparse_cases(harness: Harness) -> list[Case]:
    """At 50 and 100 variables."""
    return [harness.given(name) or harness.simulated(kind, variables, rows, 1)
            for name, kind, variables, rows in SPARSE]


def against(harness: Harness, case: Case, *functions: str) -> None:
    """The time to the edges, on one core; then that of a default run to its verdict."""
    for function in functions:
        race.race(race.cerise_runner(harness, 4), race.bdgraph_runner(harness, function), case,
                  race.median_graph_f1, F1_MARGIN)
    for space in "colored", "uncolored":
        seconds, summary = harness.run(case.data, "--seed", 1, "--space", space)
        print(f"{case.data.stem}, {space}: converged {summary['converged']} after {seconds:.1f} s")


def bdgraph(harness: Harness) -> None:
    """Beside both of BDgraph's samplers."""
    for case in sparse_cases(harness):
        against(harness, case, "bdgraph", "bdgraph.mpl")


def bdgraph_large(harness: Harness) -> None:
    """At 500 variables, where only the pseudo-likelihood is feasible for BDgraph."""
    against(harness, harness.simulated("sparse", 500, 500, 1), "bdgraph.mpl")


def effective_size(harness: Harness) -> None:
    """Effective samples a second of the number of edges, warm-up included."""
    for case in sparse_cases(harness):
        seconds, summary = harness.run(case.data, "--chains", 1, "--threads", 1, "--seed", 1,
                                       "--iterations", 4_000_000)
        rates = {"cerise": summary["diagnostics"]["edges"]["ess_bulk"] / seconds}
        for function in "bdgraph", "bdgraph.mpl":
            run = json.loads(race.bdgraph_output(function, case.data, race.LONG_RUN, 1, 3, "ess"))
            rates[function] = run["ess"] / run["call_seconds"]
        print(f"{case.data.stem}: " + ", ".join(f"{who} {x:.1f}" for who, x in rates.items()))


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
