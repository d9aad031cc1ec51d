#!/usr/bin/env python3
"""How runs scale with threads, ranks and length: whole processes, compared within one sitting.

    tests/bench/scaling/scaling.py build/cerise [threads] [ranks] [memory]
"""
import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Bench:
    """A program, and a folder for its data and runs."""

    program: str
    folder: Path
    repeats: int

    def command(self, variables: int, iterations: int, name: str, *options: str) -> list[str]:
        """A run of four chains on sparse data, which are simulated at the first call."""
        data = self.folder / f"sparse-{variables}.csv"
        if not data.exists():
            subprocess.run([self.program, "simulate", "--planted", "sparse", "--seed", "1", "-q",
                            "--variables", str(variables), "--rows", "500", "--out", str(data)],
                           check=True)
        shutil.rmtree(self.folder / name, ignore_errors=True)
        return [self.program, "run", "--data", str(data), "--out", str(self.folder / name),
                "--scale", "variances",
                "--seed", "1", "--iterations", str(iterations), *options]


def measure(*commands: list[str]) -> tuple[float, float]:
    """Seconds until all have ended, side by side, and the largest peak of memory in MB."""
    started = time.perf_counter()
    processes = [subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
                 for command in commands]
    peak = 0
    for process in processes:
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            raise RuntimeError(f"failed: {process.args!r}")
        peak = max(peak, usage.ru_maxrss)
    return time.perf_counter() - started, peak / 1024


def threads(bench: Bench) -> None:
    """Two separate processes show how much faster two cores of this machine can be at all."""
    for variables, iterations in (20, 300_000), (20, 1_000_000), (100, 300_000):
        def run(name: str, count: int) -> list[str]:
            return bench.command(variables, iterations, name, "--threads", str(count))

        rounds = [(measure(run("a", 1))[0], measure(run("a", 2))[0],
                   measure(run("a", 1), run("b", 1))[0]) for _ in range(bench.repeats)]
        print(f"p = {variables}, {iterations:,} iterations: "
              f"one thread {statistics.median(r[0] for r in rounds):.2f} s; "
              f"two threads {statistics.median(r[0] / r[1] for r in rounds):.2f} times faster; "
              f"two processes {statistics.median(2 * r[0] / r[2] for r in rounds):.2f} times")


def ranks(bench: Bench) -> None:
    """Two ranks of one thread against one thread, the launch of MPI included."""
    def seconds(*prefix: str) -> float:
        return measure([*prefix, *bench.command(100, 1_000_000, "a", "--threads", "1")])[0]

    launcher = ["mpirun", "-n", "2", *(["--allow-run-as-root"] if os.geteuid() == 0 else [])]
    ratios = [seconds() / seconds(*launcher) for _ in range(bench.repeats)]
    print(f"p = 100: two ranks {statistics.median(ratios):.2f} times faster than one thread")


def memory(bench: Bench) -> None:
    """Thinning is fixed, so that ten times the iterations are ten times the draws."""
    for variables, iterations, thin in (20, 500_000, 1), (1000, 100_000, 100):
        for length in iterations, 10 * iterations:
            peak = measure(bench.command(variables, length, "a", "--thin", str(thin)))[1]
            stored = sum(path.stat().st_size for path in (bench.folder / "a").glob("*.trace"))
            draws = 4 * length // thin
            print(f"p = {variables}, {draws:,} draws: {peak:.0f} MB, "
                  f"{stored / draws:.1f} bytes a draw on disk")


def main() -> None:
    """Runs the parts that the command line names, or all."""
    parts = {"threads": threads, "ranks": ranks, "memory": memory}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("parts", nargs="*", default=list(parts), help=", ".join(parts))
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for part in arguments.parts:
            parts[part](Bench(arguments.program, Path(folder), arguments.repeats))


if __name__ == "__main__":
    main()
