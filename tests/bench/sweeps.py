"""What the general sampler costs with ties, with groups and on large tables: time and memory."""
import json
import os
import random
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import discovery
import gaps
import groups
from general import GENERAL, halves, verdict
from harness import Harness, write_table

LIMIT = "--time-limit", 600


@dataclass
class Cost:
    """Of a whole process."""

    seconds: float
    processor_seconds: float
    megabytes: float


def measured_run(harness: Harness, table: Path, *options: object) -> Cost:
    """It leaves the run in the folder `measured`."""
    command = [harness.build / "cerise", "run", "--data", table, *GENERAL, "--quiet", "--overwrite",
               "--out", harness.scratch / "measured", "--seed", harness.first_seed, *options]
    started = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL,
                          stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError(f"failed: {process.args!r}")
    return Cost(time.perf_counter() - started, usage.ru_utime + usage.ru_stime,
                usage.ru_maxrss / 1000)


def convergence(harness: Harness, name: str, table: Optional[Path], *options: object) -> None:
    """A default run."""
    if table is None:
        return
    cost = measured_run(harness, table, *LIMIT, *options)
    summary = json.loads(harness.call("summarize", harness.scratch / "measured", "--json", "--top",
                                      1, "--estimates", "false", "--evidence", "false"))
    print(f"{name}: {verdict(cost.seconds, summary)}; {cost.megabytes:.0f} MB", flush=True)


def sweep(harness: Harness, name: str, table: Optional[Path], lengths: tuple[int, int],
          *options: object) -> None:
    """One chain after a warm-up: the difference between a run of one draw, and one of two."""
    if table is None:
        return
    warmup, sweeps = lengths
    short, long = (measured_run(harness, table, "--chains", 1, "--warmup", warmup, "--thin", sweeps,
                                "--iterations", draws * sweeps, *options) for draws in (1, 2))
    each = (long.processor_seconds - short.processor_seconds) / sweeps
    print(f"{name}: {1000 * each:.1f} ms a sweep; {long.megabytes:.0f} MB", flush=True)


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
    """A mirror of all variables, against none."""
    table = harness.real_data("paired-genes")
    sweep(harness, "paired-genes", table, (100, 200))
    sweep(harness, "paired-genes with its mirror", table, (100, 100), *halves(178))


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
    for count in 3, 6, 12, 24, 48:
        sweep(harness, f"{count} groups of 20 variables", planted_groups(harness, 20, count, 200),
              (64, 1200 // count), "--by", "group")
    convergence(harness, "2 groups of 100 variables", planted_groups(harness, 100, 2, 500),
                "--by", "group")


def large_sweeps(harness: Harness) -> None:
    """Real tables of genes, and sparse graphs by their size."""
    for name, lengths in ("mouse-genes", (10, 10)), ("tumor-omics", (2, 4)):
        table = harness.real / f"{name}.csv.gz" if harness.real else None
        sweep(harness, name, table if table and table.exists() else None, lengths)
    for size in 250, 500, 1000, 2000:
        case = harness.simulated("sparse", size, 500, harness.first_seed)
        sweep(harness, f"sparse, p = {size}", case.data, (4, 16_000 // size))
