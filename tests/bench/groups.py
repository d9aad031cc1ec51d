"""Two groups of unequal size: false differences, the power to find one, and real groups."""
import math
import random
import statistics
from pathlib import Path
from typing import Optional

import gaps
import general
import race
from harness import Harness, Summary

SIZES = 500, 300
BY_GROUP = "--space", "general", "--by", "group"
Entry = tuple[int, int]


def cholesky(matrix: race.Matrix) -> Optional[race.Matrix]:
    """The lower factor, or None unless the matrix is positive definite."""
    lower: race.Matrix = []
    for row in matrix:
        own: list[float] = []
        for above in lower:
            own.append((row[len(own)] - sum(a * b for a, b in zip(own, above))) / above[-1])
        pivot = row[len(own)] - sum(a * a for a in own)
        if pivot <= 0:
            return None
        lower.append([*own, math.sqrt(pivot)])
    return lower


def normal_row(lower: race.Matrix, stream: random.Random) -> list[float]:
    """With the precision matrix that has this factor."""
    row = [stream.gauss(0, 1) for _ in lower]
    for v in reversed(range(len(row))):
        row[v] -= sum(lower[u][v] * row[u] for u in range(v + 1, len(row)))
        row[v] /= lower[v][v]
    return row


def two_groups(harness: Harness, seed: int, change: float) -> tuple[Path, Entry]:
    """The second group has other means, and one partial correlation moved toward 0 and beyond."""
    case, partials = gaps.planted(harness, "sparse", seed)
    stream = random.Random(seed)
    first = [[-entry for entry in row] for row in partials]
    for u, v in stream.sample(sorted(case.edges()), len(case.edges())):
        second = [list(row) for row in first]
        second[u][v] = second[v][u] = first[u][v] - math.copysign(change, first[u][v])
        factors = [factor for factor in map(cholesky, (first, second)) if factor]
        if len(factors) < 2:
            continue
        rows = ([*(group + cell for cell in normal_row(factors[group], stream)), group]
                for group, size in enumerate(SIZES) for _ in range(size))
        names = [*(f"x{w + 1}" for w in range(gaps.VARIABLES)), "group"]
        return gaps.write_table(case.data.with_suffix(f".{change}.csv"), names, rows), (u, v)
    raise RuntimeError(f"no edge of seed {seed} can change by {change}")


def differences(summary: Summary) -> set[Entry]:
    """The entries of K that more likely differ than not, the diagonal included."""
    return {(u, v) for v, row in enumerate(summary["difference_probability"])
            for u in range(v + 1) if row[u] > 0.5}


def planted_change(harness: Harness, change: float) -> None:
    """Default runs on fresh tables."""
    figures: list[tuple[float, ...]] = []
    for seed in range(harness.first_seed, harness.first_seed + harness.seeds):
        table, edge = two_groups(harness, seed, change)
        seconds, summary = harness.run(table, *BY_GROUP, "--seed", seed)
        found = differences(summary)
        figures.append((edge in found, bool(found - {edge} if change else found),
                        summary["converged"], summary["no_difference_probability"], seconds))
    hits, false, converged, alike, times = zip(*figures)
    print(f"change {change}: of {len(figures)}, the edge is found in {sum(hits)}, a false "
          f"difference in {sum(false)}, and {sum(converged)} converge, in "
          f"{statistics.median(times):.1f} s; P(no difference)",
          *(f"{probability:.2f}" for probability in sorted(alike)), flush=True)


def one_model(harness: Harness) -> None:
    """Nothing differs."""
    planted_change(harness, 0)


def one_edge(harness: Harness) -> None:
    """One partial correlation differs by 0.3, or by 0.2."""
    planted_change(harness, 0.3)
    planted_change(harness, 0.2)


def real_groups(harness: Harness) -> None:
    """The 25 items of bfi, by gender."""
    if table := harness.real_data("bfi"):
        for options in ("--missing", "drop"), ("--missing", "impute", "--ordinal", "all"):
            seconds, summary = harness.run(table, *general.GENERAL, "--by", "gender", "--exclude",
                                           "education", *options, "--seed", harness.first_seed)
            print(f"bfi {' '.join(options)}: {general.verdict(seconds, summary)}; "
                  f"{len(differences(summary))} differences, P(no difference) "
                  f"{summary['no_difference_probability']:.3f}", flush=True)
