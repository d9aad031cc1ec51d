"""How soon a time limit and Ctrl-C take effect, at every stage of large problems."""
import csv
import json
import random
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Optional

from harness import Harness, write_table

PATIENCE = 20.0  # seconds after a stop, when the process is killed

# Each takes a table and the seconds until it stops itself, first by a limit and then by a signal.
IN_PYTHON = """
import os, signal, sys, threading, time, warnings
import cerise, pandas
warnings.simplefilter("ignore")
rows, after = pandas.read_csv(sys.argv[1]), float(sys.argv[2])
for limit in after, None:
    if limit is None:
        threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT)).start()
    started = time.perf_counter()
    cerise.ColoredGraphicalModel(by="site" if "site" in rows else None, time_limit=limit).fit(rows)
    print(f"{time.perf_counter() - started - after:.2f}", end=" ")
"""
IN_R = """
rows <- read.csv(commandArgs(TRUE)[1])
after <- as.numeric(commandArgs(TRUE)[2])
for (limit in list(after, NULL)) {
  if (is.null(limit)) system(sprintf("(sleep %g; kill -INT %d)", after, Sys.getpid()), wait = FALSE)
  started <- Sys.time()
  suppressWarnings(cerise::cerise(rows, by = if (!is.null(rows$site)) "site", time_limit = limit))
  cat(sprintf("%.2f ", as.double(Sys.time() - started, units = "secs") - after))
}
"""


def heed_ctrl_c() -> None:
    """A shell's background job ignores it, and so would the processes started here."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def delay(harness: Harness, words: list[object], after: float, by_signal: bool) -> Optional[float]:
    """From the stop to the end of the process; None if it ended before."""
    heed_ctrl_c()
    limit = [] if by_signal else ["--time-limit", after]
    command = [str(word) for word in (harness.build / "cerise", *words, *limit)]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        try:
            _, errors = process.communicate(timeout=after)
            if process.returncode != 0:
                raise RuntimeError(f"{' '.join(command)}\n{errors.decode()}")
            return None
        except subprocess.TimeoutExpired:
            if by_signal:
                process.send_signal(signal.SIGINT)
        try:
            process.communicate(timeout=PATIENCE)
        except subprocess.TimeoutExpired:
            process.kill()
    return time.perf_counter() - started - after


def first_answer(harness: Harness, folder: Path) -> str:
    """What the stopped run has to say."""
    try:
        found = json.loads(harness.call("summarize", folder, "--json", "--estimates", "false"))
    except RuntimeError:
        return "no answer"
    edges = sum(cell > 0.5 for row in found["edge_probability"] for cell in row) // 2
    return f"{edges} edges" + (", provisional" if found["provisional"] else "")


def in_groups(harness: Harness, groups: int, variables: int) -> Path:
    """A planted table, with a column that deals its rows out to groups."""
    source = harness.simulated("sparse", variables, 100 * groups, harness.first_seed).data
    with source.open(encoding="utf-8") as file:
        names, *rows = csv.reader(file)
    path = harness.scratch / "groups.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [[*names, "site"], *([*row, f"s{i % groups}"] for i, row in enumerate(rows))])
    return path


def stop(harness: Harness, name: str, words: list[object], times: list[float]) -> Path:
    """Prints the delay at each time, by the limit and by the signal in turn. Gives the last run."""
    folder = harness.scratch / name.replace(" ", "-")
    out: list[object] = ["--out", folder, "--overwrite"] if words[0] == "run" else []
    for turn, after in enumerate(times):
        by_signal = bool(out) and turn % 2 == 1
        seconds = delay(harness, words + out, after, by_signal)
        print(f"{name:28} {'Ctrl-C' if by_signal else 'limit':6} at {after:4} s: "
              + ("done before" if seconds is None else f"{seconds:5.2f} s")
              + (f"; {first_answer(harness, folder)}" if out else ""), flush=True)
    return folder


def runs(harness: Harness) -> None:
    """Reading, set-up, the search for symmetry, warm-up and checks."""
    large = harness.simulated("sparse", 1000, 2000, harness.first_seed).data
    run: list[object] = ["run", "--seed", harness.first_seed, "--data"]
    general: list[object] = ["--space", "general"]
    stop(harness, "colored 1000", [*run, large], [0.2, 0.6, 3, 6, 30])
    stop(harness, "general 1000", [*run, large, *general], [2, 4])
    stop(harness, "search 1000", [*run, large, *general, "--symmetry", "find"], [2, 3])
    stop(harness, "Student rows 1000", [*run, large, *general, "--tails", "student"], [2, 5])
    stop(harness, "24 groups of 60",
         [*run, in_groups(harness, 24, 60), *general, "--by", "site"], [0.5, 1, 4, 8])


def others(harness: Harness) -> None:
    """Commands without chains. Ctrl-C ends these at once, so only the limit is tried."""
    large = harness.simulated("sparse", 1000, 2000, harness.first_seed).data
    folder = harness.scratch / "short"
    harness.call("run", "--data", large, "--out", folder, "--seed", harness.first_seed,
                 "--warmup", 400_000, "--iterations", 400_000, "--thin", 500, "--chains", 2)
    stop(harness, "summarize 1000", ["summarize", folder], [1.5, 3])
    stop(harness, "report 1000", ["report", folder], [2, 4])
    stop(harness, "predict 1000", ["predict", folder, "--newdata", large], [2])

    size = 150
    cycle = harness.scratch / "cycle.csv"
    write_table(cycle, [[1 if u == v else 2 * ((u - v) % size in (1, size - 1))
                         for v in range(size)] for u in range(size)])
    noise = harness.scratch / "noise.csv"
    draw = random.Random(harness.first_seed)
    write_table(noise, [[draw.gauss(0, 1) for _ in range(size)] for _ in range(300)])
    given: list[object] = ["--data", noise, "--graph", cycle]
    stop(harness, "score a cycle of 150", ["score", *given, "--effort", 100], [1, 2])
    stop(harness, "fit a cycle of 150", ["fit", *given, "--draws", 100_000], [1, 2])
    stop(harness, "enumerate 7",
         ["enumerate", "--data", noise, "--columns", "1-7", "--space", "uncolored"], [1, 2, 3])


def packages(harness: Harness) -> None:
    """The same in R and Python, whose packages must be installed."""
    heed_ctrl_c()
    script = harness.scratch / "stop.R"
    script.write_text(IN_R, encoding="utf-8")
    large = harness.simulated("sparse", 1000, 2000, harness.first_seed).data
    for name, table in ("colored 1000", large), ("24 groups of 60", in_groups(harness, 24, 60)):
        for language, command in (("Python", [sys.executable, "-c", IN_PYTHON]),
                                  ("R", ["Rscript", str(script)])):
            done = subprocess.run([*command, str(table), "5"], capture_output=True, text=True,
                                  check=False)
            found = done.stdout if done.returncode == 0 else done.stderr.strip().splitlines()[-1]
            print(f"{name:16} {language:6} limit and Ctrl-C at 5 s: {found}", flush=True)
