"""The general space: its race with BDgraph, its convergence, and the symmetry that it finds."""
import csv
import itertools
import resource
import statistics
import subprocess
from pathlib import Path

import race
from harness import Case, Edges, Harness, Summary, edges_above, f1_score

GENERAL = "--space", "general"
GIVEN = "circle-20", "cluster-50", "lattice-49", "random-50", "random-100"
FRESH = ("circle", 20, 100), ("cluster", 50, 200), ("lattice", 49, 200), ("random", 50, 500)
TABLES = ("frets marks diabetes fmri-parietal democracy us-crime bfi fmri-28 tumor-nuclei "
          "personality bones bones-incomplete stocks gene-expression breast-cancer").split()
# The F1 on edges and on tied edges of Roverato and Nguyen's published estimates, by variables.
PUBLISHED = {"A": {8: (.86, .57), 12: (.82, .24), 16: (.81, .30), 20: (.72, .23)},
             "B": {8: (.86, .75), 12: (.81, .64), 16: (.64, .57), 20: (.60, .51)}}


def fresh_case(harness: Harness, kind: str, variables: int, rows: int, seed: int) -> Case:
    """From BDgraph's generator."""
    name = f"fresh-{kind}-{variables}-{seed}"
    case = Case(harness.scratch / f"{name}.csv", harness.scratch / f"{name}-truth.csv")
    words = [Path(__file__).with_name("bdgraph_sim.R"), kind, variables, rows, seed]
    subprocess.run(["Rscript", *map(str, [*words, case.data, case.truth])], check=True,
                   capture_output=True)
    return case


def verdict(seconds: float, summary: Summary) -> str:
    """How a run ended."""
    return (f"{'converged' if summary['converged'] else 'NOT converged'} in {seconds:.1f} s, "
            f"after {summary['iterations']} sweeps")


def halves(size: int) -> tuple[str, ...]:
    """The mirror between the first and the second half of the variables."""
    return "--left", f"1-{size // 2}", "--right", f"{size // 2 + 1}-{size}"


def bdgraph_cases(harness: Harness) -> list[Case]:
    """The given cases from BDgraph's generator, and fresh ones."""
    cases = [case for case in map(harness.given, GIVEN) if case]
    return cases + [fresh_case(harness, *kind, harness.first_seed + i)
                    for kind, i in itertools.product(FRESH, range(harness.seeds))]


def ranking(harness: Harness) -> None:
    """The average precision of default runs."""
    own = [race.average_precision(harness.run(case.data, *GENERAL, "--seed", 1)[1]
                                  ["edge_probability"], case.edges())
           for case in bdgraph_cases(harness)]
    print("average precision of default runs:", *(f"{score:.3f}" for score in own),
          f"mean {statistics.mean(own):.3f}")


def beside_bdgraph(harness: Harness) -> None:
    """The average precision of each rival's long runs, and the time to come within 0.01 of it."""
    cases = bdgraph_cases(harness)
    for function in "bdgraph", "bdgraph.mpl":
        rival = race.bdgraph_runner(harness, function)
        theirs = [race.long_run_score(rival, case, race.average_precision) for case in cases]
        print(f"average precision of {function}:", *(f"{score:.3f}" for score in theirs),
              f"mean {statistics.mean(theirs):.3f}")
        ratios = [race.race(race.cerise_runner(harness, 4, *GENERAL), rival, case,
                            race.average_precision, 0.01, seeds=1) for case in cases]
        finished = [pair for pair in ratios if 0 < pair[1] < float("inf")]
        alone, whole = (statistics.geometric_mean(column) for column in zip(*finished))
        print(f"{function}: {whole:.0f} times sooner by whole processes, and {alone:.0f} against "
              f"its call alone, over the {len(finished)} of {len(cases)} cases that both finish")


def real_tables(harness: Harness) -> None:
    """Default runs on the complete rows of real data."""
    for table in filter(None, map(harness.real_data, TABLES)):
        run = harness.run(table, *GENERAL, "--drop-missing", "--seed", harness.first_seed)
        print(f"{table.stem}: {verdict(*run)}", flush=True)


def mirrors(harness: Harness) -> None:
    """Real left and right measurements, and a ring whose symmetry a colored run has found."""
    for name, size in ("fmri-28", 28), ("bones", 42):
        if table := harness.real_data(name):
            seconds, summary = harness.run(table, *GENERAL, *halves(size),
                                           "--seed", harness.first_seed)
            tied = len(edges_above(summary["same_class_probability"]))
            print(f"{name}: {verdict(seconds, summary)}; {tied} of {size // 2} twins are tied")
    if case := harness.given("circle-20"):
        colored = harness.scratch / "circle-colored"
        harness.call("run", "--data", case.data, "--out", colored, "--seed", 1)
        seconds, summary = harness.run(case.data, *GENERAL, "--symmetry-from", colored, "--seed", 1)
        found = edges_above(summary["edge_probability"])
        classes = {summary["map"]["colors"][u][v] for u, v in found}
        tied = max((tie["probability"] for tie in summary["edge_ties"]), default=0)
        print(f"circle-20: {verdict(seconds, summary)}; {len(found)} edges, F1 "
              f"{f1_score(found, case.edges()):.2f}, in {len(classes)} classes; tied with "
              f"probability {tied:.2f}")


def tied_edges(truth: Path) -> Edges:
    """The planted edges that share their color."""
    with truth.open(encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    colors = {(u, v): row[u] for v, row in enumerate(rows) for u in range(v) if row[u] != "0"}
    return {edge for edge, color in colors.items() if list(colors.values()).count(color) > 1}


def paired(harness: Harness) -> None:
    """Roverato and Nguyen's simulations: edges and ties above probability 1/2, by default runs."""
    if harness.real is None or not (harness.real / "paired").is_dir():
        print("paired: skipped, since --real names no folder with it")
        return
    for scenario, size in itertools.product(PUBLISHED, (8, 12, 16, 20)):
        truth = harness.real / "paired" / f"{scenario}-p{size}-truth.csv"
        times, edges, ties, converged = [], [], [], 0
        for table in sorted(truth.parent.glob(f"{scenario}-p{size}-[0-9]*.csv")):
            seconds, summary = harness.run(table, *GENERAL, *halves(size), "--seed", 1)
            place = summary["variables"].index
            found = {(place(tie[side][0]), place(tie[side][1])) for side in ("first", "second")
                     for tie in summary["edge_ties"] if tie["probability"] > 0.5}
            times.append(seconds)
            converged += summary["converged"]
            edges.append(f1_score(edges_above(summary["edge_probability"]),
                                  Case(table, truth).edges()))
            ties.append(f1_score(found, tied_edges(truth)))
        print(f"{scenario}, p = {size}: F1 {statistics.mean(edges):.3f} / "
              f"{statistics.mean(ties):.3f}, published {PUBLISHED[scenario][size]}; {converged} of "
              f"{len(times)} converge, in {statistics.median(times):.2f} s, at most "
              f"{max(times):.2f} s", flush=True)


def large(harness: Harness) -> None:
    """Memory at 1,000 variables, and the 452 stocks of the R package huge."""
    case = harness.simulated("sparse", 1000, 500, 1)
    seconds, _ = harness.run(case.data, *GENERAL, "--seed", 1, "--warmup", 10, "--iterations", 40)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1000
    print(f"p = 1,000: 50 sweeps of four chains in {seconds:.1f} s; no process above {peak:.0f} MB")
    stocks = harness.scratch / "stocks-452.csv"
    subprocess.run(["Rscript", "-e", """
        data(stockdata, package = "huge")
        returns <- diff(log(stockdata$data))
        scores <- qnorm(apply(returns, 2, rank) / (nrow(returns) + 1))
        colnames(scores) <- stockdata$info[, 1]
        write.csv(scores, commandArgs(TRUE), row.names = FALSE)""", stocks], check=True)
    print(f"452 stocks: {verdict(*harness.run(stocks, *GENERAL, '--seed', 1))}")
