"""How well default runs mix on real tables, and what each move is worth there."""
import csv
from pathlib import Path
from typing import Iterator

from harness import Harness, Summary

SMALL = "democracy", "diabetes", "fmri-parietal", "us-crime"
LARGE = "bfi", "fmri-28", "personality", "tumor-nuclei"
SMALL_SECONDS, LARGE_SECONDS = 15, 90
QUANTITIES = "log_posterior", "edges", "vertex_classes"


def tables(harness: Harness, *names: str) -> Iterator[tuple[str, Path]]:
    """Those that are there. Of bfi, the complete rows of its 25 items."""
    for name in names:
        data = harness.real_data(name)
        if data is not None and name == "bfi":
            with data.open(encoding="utf-8") as file:
                rows = [row[:25] for row in csv.reader(file) if not {"", "NA"} & set(row[:25])]
            data = harness.scratch / "bfi-items.csv"
            with data.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(rows)
        if data is not None:
            yield name, data


def in_words(seconds: float, summary: Summary) -> str:
    """The outcome of a run, and of its tempering."""
    chains = summary["chains"]
    return (f"converged {summary['converged']} after {seconds:.1f} s and "
            f"{summary['iterations']:,} iterations; rungs "
            f"{[len(chain['inverse_temperatures']) for chain in chains]}, round trips "
            f"{[chain['round_trips'] for chain in chains]}; largest difference between chains "
            f"{max(part['largest_difference'] for part in summary['agreement'].values()):.2f}")


def small(harness: Harness) -> None:
    """Two seeds on each table of up to 16 variables."""
    for name, data in tables(harness, *SMALL):
        runs = [harness.run(data, "--seed", harness.first_seed + i, "--time-limit", SMALL_SECONDS)
                for i in range(2)]
        for run in runs:
            print(f"{name}: {in_words(*run)}")
        gap = max(abs(x - y) for key in ("edge_probability", "same_class_probability")
                  for rows in zip(runs[0][1][key], runs[1][1][key]) for x, y in zip(*rows))
        print(f"{name}: the seeds differ by at most {gap:.3f}")


def large(harness: Harness) -> None:
    """One default run on each table of 25 to 32 variables."""
    for name, data in tables(harness, *LARGE):
        run = harness.run(data, "--seed", harness.first_seed, "--time-limit", LARGE_SECONDS)
        print(f"{name}: {in_words(*run)}", flush=True)


def moves(harness: Harness) -> None:
    """Effective samples a second without each move, over those with all.

    The figure is that of the slowest of three quantities. Tempering would hide what a move does.
    """
    for name, data in tables(harness, "democracy", "fmri-parietal", "us-crime"):
        def rate(names: list[str], table: Path = data) -> tuple[float, Summary]:
            seconds, summary = harness.run(
                table, "--seed", harness.first_seed, "--chains", 2, "--temperatures", 1,
                "--warmup", 50_000, "--iterations", 400_000, "--thin", 100,
                *(["--moves", ",".join(names)] if names else []))
            sizes = [summary["diagnostics"][quantity]["ess_bulk"] for quantity in QUANTITIES]
            return min(size for size in sizes if size) / seconds, summary

        whole, summary = rate([])
        known = [move["name"] for move in summary["moves"]]
        print(f"{name}: {whole:.0f} effective samples a second with all moves")
        for move in summary["moves"]:
            without = rate([other for other in known if other != move["name"]])[0]
            shares = ", ".join(f"{outcome} {move[outcome] / max(move['proposed'], 1):.3f}"
                               for outcome in ("refused", "outside", "rejected", "accepted"))
            print(f"  without {move['name']}: {without / whole:.2f} ({shares})", flush=True)
