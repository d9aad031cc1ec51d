"""How well default runs mix on real tables, and what each move is worth there."""
import random
from pathlib import Path
from typing import Iterator

from analyses import ID_COLUMNS
from harness import Harness, Summary

TABLES = ("frets marks diabetes fmri-parietal democracy cattle wind bones-slips us-crime twins "
          "bike-hours fmri-28 tumor-nuclei growth personality").split()
# Of each: the columns to choose from, and how many are chosen.
SUBSETS = {"bfi": (25, (10, 18, 25)), "stocks": (50, (12, 20, 30))}
PLANTED = ("mirrored", 20, 100), ("ring", 7, 100), ("triples", 12, 50)
SECONDS = 90
QUANTITIES = "log_posterior", "edges", "vertex_classes"


def tables(harness: Harness, *names: str) -> Iterator[tuple[str, Path]]:
    """Those that are there."""
    return ((name, data) for name in names if (data := harness.real_data(name)))


def in_words(seconds: float, summary: Summary) -> str:
    """The outcome of a run, and of its tempering."""
    chains = summary["chains"]
    return (f"converged {summary['converged']} after {seconds:.1f} s and "
            f"{summary['iterations']:,} iterations; rungs "
            f"{[len(chain['inverse_temperatures']) for chain in chains]}, round trips "
            f"{[chain['round_trips'] for chain in chains]}; largest difference between chains "
            f"{max(part['largest_difference'] for part in summary['agreement'].values()):.2f}")


def real_tables(harness: Harness) -> None:
    """A default run on each table of up to 32 variables, on random subsets, and on a mirror."""
    def run(name: str, data: Path, *options: object) -> None:
        cost, folder = harness.measure(data, "--seed", harness.first_seed, "--time-limit", SECONDS,
                                       *options)
        summary = harness.summary(folder)
        print(f"{name}: {in_words(cost.seconds, summary)}; {cost.megabytes:.0f} MB; fit adequate "
              f"{summary['fit_check']['adequate']}", flush=True)

    for name, data in tables(harness, *TABLES):
        run(name, data)
    for name, data in tables(harness, *ID_COLUMNS):
        run(name, data, "--drop-missing", "--exclude", ID_COLUMNS[name])
    stream = random.Random(harness.first_seed)
    for name, data in tables(harness, *SUBSETS):
        columns, sizes = SUBSETS[name]
        for size in sizes:
            chosen = ",".join(map(str, sorted(stream.sample(range(1, columns + 1), size))))
            run(f"{size} of {name}", data, "--drop-missing", "--columns", chosen)
    run("planted mirror", harness.simulated("mirrored", 20, 200, harness.first_seed).data)


def moves(harness: Harness) -> None:
    """Effective samples a second without each move, over those with all.

    The figure is that of the slowest of three quantities. Tempering would hide what a move does.
    """
    cases: list[tuple[str, Path, tuple[str, ...]]] = [
        *((name, data, ()) for name, data in tables(harness, "democracy", "fmri-parietal",
                                                    "us-crime")),
        *((name, data, ("--columns", "1-12")) for name, data in tables(harness, "stocks")),
        *((kind, harness.simulated(kind, size, rows, harness.first_seed).data, ())
          for kind, size, rows in PLANTED)]
    for name, data, options in cases:
        def rate(names: list[str], table: Path = data,
                 given: tuple[str, ...] = options) -> tuple[float, Summary]:
            seconds, summary = harness.run(
                table, *given, "--seed", harness.first_seed, "--chains", 2, "--temperatures", 1,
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
