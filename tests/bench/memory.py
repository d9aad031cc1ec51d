#!/usr/bin/env python3
"""Checks that each command finishes within the memory that its refusals ask for.

Usage: memory.py CERISE [VARIABLES]
Each command starts under a low limit, which is raised by just what each refusal lacks. Prints the
limit at which it finishes, and exits with 1 if any fails in another way.
"""
import random
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

MEGABYTE = 1_000_000
REFUSAL = re.compile(r"needs about (\d+) MB of memory, but (\d+) MB is available")


def run_under(megabytes: int, command: list[str], folder: Path) -> tuple[int, str]:
    def set_limit() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEGABYTE, megabytes * MEGABYTE))

    done = subprocess.run(command, cwd=folder, preexec_fn=set_limit, check=False, text=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return done.returncode, done.stderr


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
        "run --data data.csv --out general --overwrite --seed 1 --space general --threads 2"
        " --warmup 1 --iterations 2 --thin 1",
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
    sound = True
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        floor = 8
        while run_under(floor, [program, "--version"], folder)[0] != 0:
            floor += 1
        for command in write_inputs(folder, size):
            limit = floor + 10  # smaller needs are not checked
            while True:
                status, messages = run_under(limit, [program, *command.split()], folder)
                refusal = REFUSAL.search(messages)
                if status != 2 or not refusal:
                    break
                limit += int(refusal[1]) - int(refusal[2]) + 1
            print(f"{limit:6} MB  {command[:64]:64}",
                  f"FAILS: {messages.splitlines()[-1:]}" if status != 0 else "", flush=True)
            sound = sound and status == 0
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
