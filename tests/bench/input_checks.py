"""How often the checks of the rows warn: of normal rows, of series, and of outliers."""
import math
import random
import subprocess
from pathlib import Path
from typing import Callable

from harness import Harness, in_parallel, write_table

Rows = list[list[float]]
Spoiler = Callable[[Rows, random.Random], Rows]

SHAPES = [(30, 2), (30, 5), (40, 60), (60, 10), (100, 3), (100, 20), (200, 50), (400, 30),
          (1000, 10), (3000, 5)]
OPTIONS = "--lags", "--tails", "--subject", "--exclude"


def normal_rows(count: int, size: int, stream: random.Random) -> Rows:
    """Each column depends on an earlier one, from weakly to almost wholly."""
    strongest = stream.choice([0.5, 0.9, 0.99])
    columns = [[stream.gauss(0, 1) for _ in range(count)]]
    while len(columns) < size:
        weight = stream.uniform(-strongest, strongest)
        noise = math.sqrt(1 - weight**2)
        columns.append([weight * x + stream.gauss(0, noise) for x in stream.choice(columns)])
    return [list(row) for row in zip(*columns, strict=True)]


def series(correlation: float) -> Spoiler:
    """An autoregression of the first order."""
    def spoil(rows: Rows, _: random.Random) -> Rows:
        noise = math.sqrt(1 - correlation**2)
        for i in range(1, len(rows)):
            rows[i] = [correlation * x + noise * e
                       for x, e in zip(rows[i - 1], rows[i], strict=True)]
        return rows
    return spoil


def student(rows: Rows, stream: random.Random) -> Rows:
    """With 4 degrees of freedom."""
    scales = [math.sqrt(stream.gammavariate(2, 0.5)) for _ in rows]
    return [[x / scale for x in row] for row, scale in zip(rows, scales, strict=True)]


def wild(rows: Rows, _: random.Random) -> Rows:
    """One row in fifty is six times too large."""
    return [[6 * x for x in row] if i % 50 == 7 else row for i, row in enumerate(rows)]


def warnings_of(harness: Harness, data: Path) -> str:
    """What the program says as it reads the table."""
    command = [str(harness.build / "cerise"), "score", "--data", str(data), "--generators", "()"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stderr


def count_warnings(harness: Harness, name: str, spoil: Spoiler, shapes: list[tuple[int, int]],
                   tables: int) -> None:
    """Prints how many of so many tables of each shape draw a warning that names each option."""
    def trial(case: tuple[int, int, int]) -> str:
        stream = random.Random(f"{name} {case}")
        data = harness.scratch / f"{name} {case}.csv"
        write_table(data, spoil(normal_rows(case[0], case[1], stream), stream))
        return warnings_of(harness, data)

    seeds = range(harness.first_seed, harness.first_seed + tables)
    found = in_parallel(trial, [(*shape, seed) for shape in shapes for seed in seeds])
    counts = ", ".join(f"{option} {sum(option in text for text in found)}" for option in OPTIONS)
    print(f"{name}, {len(found)} tables: {counts}")


def rows_checked(harness: Harness) -> None:
    """False alarms on all shapes, and true ones on two."""
    count_warnings(harness, "normal", lambda rows, _: rows, SHAPES, 100)
    count_warnings(harness, "sorted by sum", lambda rows, _: sorted(rows, key=sum), SHAPES, 20)
    for shape in (100, 10), (400, 30):
        for name, spoil in [("series 0.1", series(0.1)), ("series 0.2", series(0.2)),
                            ("series 0.3", series(0.3)), ("student", student), ("wild", wild)]:
            count_warnings(harness, f"{name} {shape}", spoil, [shape], 20)
