"""The general sampler on hundreds and thousands of variables, also beside another version of it."""
import csv
import dataclasses
import random
from pathlib import Path
from typing import Optional

import discovery
import groups
import race
from general import GENERAL, verdict
from harness import Case, Harness, edges_above, f1_score, in_parallel, write_table
from sweeps import sweep

GENES = {"mouse-genes": (40, 20), "tumor-omics": (12, 6)}  # sweeps of warm-up, and those timed
SECONDS_OF_AGREEMENT = 600
SECONDS_OF_CONVERGENCE = 3600
SECONDS_OF_FIRST_ANSWER = 60


def rival_of(harness: Harness) -> Optional[Harness]:
    """The same benchmarks on the other version."""
    if harness.rival is None:
        print("the other version is skipped, since --rival names no build")
        return None
    return dataclasses.replace(harness, build=harness.rival)


def network_table(harness: Harness, size: int, second_parents: float) -> Path:
    """500 rows in which each variable depends on an earlier one, and this share of them on two."""
    stream = random.Random(harness.first_seed)
    columns: list[list[float]] = []
    for v in range(size):
        column = [stream.gauss(0, 1) for _ in range(500)]
        for u in stream.sample(range(v), min(v, 1 + (stream.random() < second_parents))):
            slope = discovery.edge_value(stream)
            column = [x + slope * y for x, y in zip(column, columns[u])]
        columns.append(column)
    table = harness.scratch / "network.csv"
    write_table(table, [[round(x, 4) for x in row] for row in zip(*columns)])
    return table


def growth(harness: Harness) -> None:
    """A sweep by the number of variables."""
    for name, second_parents in ("tree", 0.0), ("random network", 0.5):
        for size in 500, 1000, 2000, 5000:
            sweep(harness, f"{name}, p = {size}", network_table(harness, size, second_parents),
                  (4, max(4, 24_000 // size)))


def first_answer(harness: Harness) -> None:
    """The default chains on 5,000 variables: stopped in warm-up, and in a run that samples."""
    table = network_table(harness, 5000, 0.5)
    found = []
    for options in (("--time-limit", SECONDS_OF_FIRST_ANSWER),
                    ("--warmup", 4, "--iterations", 4, "--thin", 2)):
        cost, folder = harness.measure(table, *GENERAL, "--seed", harness.first_seed, *options)
        listed = csv.DictReader(harness.call("export", folder, "--what", "edges").splitlines())
        found.append({(int(edge["from"][1:]), int(edge["to"][1:])) for edge in listed
                      if float(edge["probability"]) > 0.5})
        print(*options, f": {len(found[-1])} likely edges after {cost.seconds:.0f} s, in "
              f"{cost.megabytes:.0f} MB", flush=True)
    print(f"one has an F1 of {f1_score(*found):.2f} against the other")


def gene_sweeps(harness: Harness) -> None:
    """Both versions get the same scale matrix, and so the same posterior."""
    rival = rival_of(harness)
    for name, lengths in GENES.items():
        if (table := harness.real_data(name)) is None:
            continue
        short = *GENERAL, "--seed", 1, "--chains", 1, "--warmup", lengths[0], "--iterations", 1
        (alone, folder), (helped, _) = (harness.measure(table, *short, "--threads", threads)
                                        for threads in (1, 2))
        print(f"{name}: a second thread makes one chain {alone.seconds / helped.seconds:.2f} "
              "times as fast")
        scale = harness.scratch / f"{name}-scale.csv"
        harness.call("export", folder, "--what", "scale", "--out", scale)
        sweep(harness, name, table, lengths, "--scale", scale)
        if rival:
            sweep(rival, f"{name}, other version", table, lengths, "--scale", scale)


def agreement(harness: Harness) -> None:
    """Two chains on the mouse genes, each with a core of its own."""
    if (table := harness.real_data("mouse-genes")) is None:
        return
    runs = in_parallel(lambda seed: harness.measure(table, *GENERAL, "--chains", 1, "--threads", 1,
                                                    "--iterations", 1_000_000, "--thin", 16,
                                                    "--seed", seed, "--time-limit",
                                                    SECONDS_OF_AGREEMENT),
                       (harness.first_seed, harness.first_seed + 1))
    chains = [harness.summary(folder)["edge_probability"] for _, folder in runs]
    for own, other in chains, chains[::-1]:
        likely, sure, theirs = edges_above(own), edges_above(own, 0.95), edges_above(other)
        print(f"{len(likely & theirs) / len(likely):.1%} of {len(likely)} likely edges are shared; "
              f"{len(sure - theirs)} of {len(sure)} above 0.95 are denied")
    both = harness.summary(*(folder for _, folder in runs))
    print(f"{verdict(runs[0][0].seconds, both)}; {runs[0][0].megabytes:.0f} MB a chain; "
          f"{both['agreement']['edges']}; {len(both['unsettled_edges'])} unsettled")


def gene_run(harness: Harness) -> None:
    """Two chains on the mouse genes, until they converge."""
    if (table := harness.real_data("mouse-genes")) is None:
        return
    cost, folder = harness.measure(table, *GENERAL, "--chains", 2, "--seed", harness.first_seed,
                                   "--max-iterations", 100_000,
                                   "--time-limit", SECONDS_OF_CONVERGENCE)
    summary = harness.summary(folder)
    print(f"{verdict(cost.seconds, summary)}; {cost.processor_seconds:.0f} s of processor time; "
          f"{cost.megabytes:.0f} MB; {summary['agreement']['edges']}")


def random_case(harness: Harness, seed: int) -> Case:
    """400 rows of 150 variables with 225 edges."""
    stream = random.Random(seed)
    size = 150
    entries = {edge: discovery.edge_value(stream) for edge in discovery.random_edges(size, stream)}
    lower = discovery.factor_of(entries, size)
    case = Case(harness.scratch / f"random-{seed}.csv", harness.scratch / f"truth-{seed}.csv")
    write_table(case.data, [[round(x, 5) for x in groups.normal_row(lower, stream)]
                            for _ in range(400)])
    write_table(case.truth, [[int((min(u, v), max(u, v)) in entries) for u in range(size)]
                             for v in range(size)])
    return case


def beside_rival(harness: Harness) -> None:
    """The time to come within 0.01 of the other version's long-run average precision."""
    if (rival := rival_of(harness)) is None:
        return
    theirs = dataclasses.replace(race.cerise_runner(rival, 2, *GENERAL), name="the other version")
    for seed in range(harness.first_seed, harness.first_seed + harness.seeds):
        race.race(race.cerise_runner(harness, 2, *GENERAL), theirs, random_case(harness, seed),
                  race.average_precision, 0.01)
