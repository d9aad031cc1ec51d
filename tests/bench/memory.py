#!/usr/bin/env python3
"""Checks that each command, under any limit on memory, either finishes or refuses with status 2.

Usage: memory.py CERISE [VARIABLES]
Prints the least limit at which each finishes, and exits with 1 if any failed in another way.
"""
import random
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

MEGABYTE = 1 << 20


def status_under(limit: int, command: list[str], folder: Path) -> int:
    def set_limit() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))

    return subprocess.run(command, cwd=folder, preexec_fn=set_limit, check=False,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).returncode


def write_inputs(folder: Path, size: int) -> list[str]:
    """Returns the commands, of which the first makes the run for the others."""
    draw = random.Random(1)
    rows = [",".join(f"{draw.gauss(0, 1):.3f}" for _ in range(size)) for _ in range(40)]
    (folder / "data.csv").write_text("\n".join(rows))
    (folder / "new.csv").write_text(rows[0])
    (folder / "sparse.json").write_text(f'{{"edge_classes": [[[1, {size}]]]}}')
    (folder / "complete.json").write_text(f'{{"generators": "({size},)"}}')
    return [
        "run --data data.csv --out run --overwrite --seed 1 --threads 1 --chains 2 --warmup 100"
        " --iterations 100 --thin 10",
        "resume run --iterations 200 --threads 1", "summarize run",
        "summarize run --estimates false", "report run", "export run --what precision-draws",
        "export run --what edges", "predict run --newdata new.csv --models 2",
        "predict --data data.csv --graph sparse.json --newdata new.csv",
        "score --data data.csv --graph sparse.json --json",
        "score --data data.csv --graph complete.json",
        "fit --data data.csv --graph sparse.json --draws 10 --json",
        "inspect --graph complete.json", "constant --graph sparse.json --json",
        "simulate --graph sparse.json --rows 2 --json",
    ]


def main() -> int:
    program = str(Path(sys.argv[1]).resolve())
    size = int(sys.argv[2]) if len(sys.argv) > 2 else 1500
    step = 2 * size * size  # a quarter of a matrix
    sound = True
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        floor = 8 * MEGABYTE
        while status_under(floor, [program, "--version"], folder) != 0:
            floor += MEGABYTE
        for command in write_inputs(folder, size):
            limit = floor + 2 * step
            failures = []
            while (status := status_under(limit, [program, *command.split()], folder)) != 0:
                if status != 2:
                    failures.append(limit // MEGABYTE)
                limit += step
                if limit > floor + 120 * step:
                    raise RuntimeError(f"never finishes: {command}")
            print(f"{limit // MEGABYTE:6} MB  {command[:64]:64}",
                  f"FAILS at {failures}" if failures else "", flush=True)
            sound = sound and not failures
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
