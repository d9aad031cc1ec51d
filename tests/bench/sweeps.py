"""What the general sampler costs with ties and with groups: time and memory."""
import random
from pathlib import Path
from typing import Optional

import discovery
import gaps
import groups
from general import GENERAL, halves, verdict
from harness import Harness, write_table

LIMIT = "--time-limit", 600


def convergence(harness: Harness, name: str, table: Optional[Path], *options: object) -> None:
    """A default run."""
    if table is None:
        return
    cost, folder = harness.measure(table, *GENERAL, "--seed", harness.first_seed, *LIMIT, *options)
    print(f"{name}: {verdict(cost.seconds, harness.summary(folder))}; {cost.megabytes:.0f} MB",
          flush=True)


def sweep(harness: Harness, name: str, table: Optional[Path], lengths: tuple[int, int],
          *options: object) -> None:
    """One chain after a warm-up: the difference between a run of one draw, and one of two."""
    if table is None:
        return
    warmup, sweeps = lengths
    short, long = (harness.measure(table, *GENERAL, "--seed", harness.first_seed, "--chains", 1,
                                   "--threads", 1, "--warmup", warmup, "--thin", sweeps,
                                   "--iterations", draws * sweeps, *options)[0] for draws in (1, 2))
    each = (long.processor_seconds - short.processor_seconds) / sweeps
    print(f"{name}: {1000 * each:.1f} ms a sweep; {long.megabytes:.0f} MB; a whole run of "
          f"{warmup + sweeps} sweeps in {short.seconds:.1f} s", flush=True)


def planted_mirror(harness: Harness, size: int) -> Path:
    """It holds in part, and has twenty rows for each variable."""
    stream = random.Random(harness.first_seed)
    table = harness.scratch / f"mirror-{size}.csv"
    entries = discovery.partial_mirror(size, stream)
    write_table(table, discovery.drawn(entries, [1.0] * size, stream))
    return table


def planted_groups(harness: Harness, size: int, count: int, rows: int) -> Path:
    """Every second group lacks a tenth of the edges. Each has so many rows."""
    stream = random.Random(harness.first_seed)
    entries = {edge: discovery.edge_value(stream) for edge in discovery.random_edges(size, stream)}
    fewer = dict(stream.sample(sorted(entries.items()), len(entries) * 9 // 10))
    factors = [discovery.factor_of(chosen, size) for chosen in (entries, fewer)]
    return gaps.write_table(harness.scratch / f"groups-{size}-{count}.csv",
                            [*(f"x{v + 1}" for v in range(size)), "group"],
                            ([*groups.normal_row(factors[group % 2], stream), group]
                             for group in range(count) for _ in range(rows)))


def tie_sweeps(harness: Harness) -> None:
    """A mirror of all variables, against none, and a default run with it."""
    table = harness.real_data("paired-genes")
    sweep(harness, "paired-genes", table, (100, 200))
    sweep(harness, "paired-genes with its mirror", table, (100, 100), *halves(178))
    convergence(harness, "paired-genes with its mirror", table, *halves(178))


def tie_runs(harness: Harness) -> None:
    """Default runs with mirrors and sequences, and on nearly collinear variables."""
    convergence(harness, "planted mirror of 100", planted_mirror(harness, 100), *halves(100))
    convergence(harness, "bones with its mirror", harness.real_data("bones"), *halves(42))
    for name in "growth", "tumor-nuclei":
        convergence(harness, name, harness.real_data(name))
    for name in "cattle", "bike-hours":
        convergence(harness, f"{name} as a sequence", harness.real_data(name), "--sequence", "*")


def many_groups(harness: Harness) -> None:
    """A sweep by the number of groups, and a default run on two large ones."""
    for count in 3, 6, 12, 24:
        sweep(harness, f"{count} groups of 20 variables", planted_groups(harness, 20, count, 200),
              (64, 1200 // count), "--by", "group")
    convergence(harness, "2 groups of 100 variables", planted_groups(harness, 100, 2, 500),
                "--by", "group")
