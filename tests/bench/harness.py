"""What the benchmarks share: running the program, and reading its results."""
import csv
import json
import os
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterable, Optional, Sequence, TypeVar

Edges = set[tuple[int, int]]
Summary = dict[str, Any]
Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


@dataclass
class Case:
    """A table, and the color matrix that it was drawn from."""

    data: Path
    truth: Path

    def edges(self) -> Edges:
        """The planted edges."""
        with self.truth.open(encoding="utf-8") as file:
            rows = list(csv.reader(file))[1:]
        return edges_above([[float(cell) for cell in row[-len(rows):]] for row in rows], 0)


@dataclass
class Cost:
    """Of a whole process."""

    seconds: float
    processor_seconds: float
    megabytes: float


def edges_above(matrix: list[list[float]], threshold: float = 0.5) -> Edges:
    """The pairs whose entry exceeds the threshold."""
    return {(u, v) for v, row in enumerate(matrix) for u in range(v) if row[u] > threshold}


def f1_score(found: Edges, truth: Edges) -> float:
    """The harmonic mean of precision and recall."""
    return 2 * len(found & truth) / (len(found) + len(truth)) if found or truth else 1.0


def log_posterior(model: Summary) -> float:
    """Of a model as JSON."""
    return float(model["log_marginal_likelihood"] + model["log_prior"])


def write_table(path: Path, rows: Sequence[Sequence[float]]) -> None:
    """As CSV, with the names x1, x2, ..."""
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([[f"x{v + 1}" for v in range(len(rows[0]))], *rows])


def in_parallel(work: Callable[[Item], Outcome], items: Iterable[Item]) -> list[Outcome]:
    """For runs of one thread that are not timed."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(work, items))


@dataclass
class Harness:
    """A build, a scratch folder, and folders of given data where there are any."""

    build: Path
    scratch: Path
    planted: Optional[Path]
    real: Optional[Path]
    seeds: int
    kept: Path  # the runs of rivals
    first_seed: int = 1
    scale: Optional[str] = None  # for the commands that read data and name no scale themselves
    rival: Optional[Path] = None  # the build of another version

    def command(self, *arguments: object) -> list[str]:
        """The words that start the program."""
        command = [str(self.build / "cerise"), *map(str, arguments), "--quiet"]
        if self.scale and "--data" in command and "--scale" not in command:
            command += ["--scale", self.scale]
        return command

    def call(self, *arguments: object) -> str:
        """The standard output of the program."""
        command = self.command(*arguments)
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise RuntimeError(f"{' '.join(command)}\n{done.stderr}")
        return done.stdout

    def measure(self, data: Path, *options: object) -> tuple[Cost, Path]:
        """What a whole process of `cerise run` takes, and the folder that it leaves."""
        folder = self.scratch / f"run-{time.monotonic_ns()}"
        command = self.command("run", "--data", data, "--out", folder, *options)
        with tempfile.TemporaryFile("w+") as messages:
            started = time.perf_counter()
            with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=messages) as process:
                _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
            if status != 0:
                messages.seek(0)
                raise RuntimeError(f"{' '.join(command)}\n{messages.read()}")
        return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000), folder

    def summary(self, *folders: Path) -> Summary:
        """The verdict and the probabilities."""
        found: Summary = json.loads(self.call("summarize", *folders, "--json", "--estimates",
                                              "false", "--top", 1, "--evidence", "false"))
        return found

    def run(self, data: Path, *options: object) -> tuple[float, Summary]:
        """The seconds that a whole process of `cerise run` takes, and the run's summary."""
        cost, folder = self.measure(data, *options)
        return cost.seconds, self.summary(folder)

    def simulated(self, kind: str, variables: int, rows: int, seed: int) -> Case:
        """A fresh case from the program's generator."""
        name = f"{kind}-{variables}-{rows}-{seed}"
        case = Case(self.scratch / f"{name}.csv", self.scratch / f"{name}-truth.csv")
        if not case.data.exists():
            self.call("simulate", "--planted", kind, "--variables", variables, "--rows", rows,
                      "--seed", seed, "--out", case.data, "--truth", case.truth)
        return case

    def given(self, name: str) -> Optional[Case]:
        """NAME.csv and NAME-truth.csv from the folder of planted cases."""
        if self.planted is None or not (self.planted / f"{name}.csv").exists():
            return None
        return Case(self.planted / f"{name}.csv", self.planted / f"{name}-truth.csv")

    def real_data(self, name: str) -> Optional[Path]:
        """NAME.csv or NAME.csv.gz from the folder of real data."""
        for ending in ".csv", ".csv.gz":
            if self.real is not None and (self.real / f"{name}{ending}").exists():
                return self.real / f"{name}{ending}"
        print(f"{name}: skipped, since --real names no folder with it")
        return None
