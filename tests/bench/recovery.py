"""Whether default runs find what is there, and nothing where there is nothing."""
import csv
import json
import statistics
from pathlib import Path

from harness import Case, Harness, Summary, edges_above, f1_score, log_posterior

# The name of a given case, then the generator's kind, variables and rows.
Family = tuple[str, str, int, int]

SYMMETRIC: list[Family] = [
    ("twin-20", "mirrored", 20, 200), ("twin-40", "mirrored", 40, 400),
    ("blocks-20", "blocks", 20, 100), ("blocks-50", "blocks", 50, 50),
    ("triples-24", "triples", 24, 100),
    ("ring-7", "ring", 7, 200), ("ring-12", "ring", 12, 200)]
NOISE: list[Family] = [("null-30", "null", 30, 100), ("null-100", "null", 100, 50)]
SPARSE: list[Family] = [("sparse-50", "sparse", 50, 200), ("sparse-100", "sparse", 100, 300)]


def cases(harness: Harness, family: Family) -> list[tuple[str, list[Case]]]:
    """The given case, if there is one, and a fresh one for each seed."""
    name, kind, variables, rows = family
    fresh = [harness.simulated(kind, variables, rows, harness.first_seed + i)
             for i in range(harness.seeds)]
    given = harness.given(name)
    return ([(f"{name}, given", [given])] if given else []) + [(f"{name}, fresh", fresh)]


def symmetric(harness: Harness) -> None:
    """A run passes with a model as good as the planted one, F1 of 0.9, and convergence."""
    for family in SYMMETRIC:
        for label, group in cases(harness, family):
            checks, times, scores = [], [], []
            for seed, case in enumerate(group, 1):
                seconds, summary = harness.run(case.data, "--seed", seed)
                planted = harness.call("score", "--data", case.data, "--graph", case.truth,
                                       "--json")
                gain = log_posterior(summary["map"]) - log_posterior(json.loads(planted))
                scores.append(f1_score(edges_above(summary["edge_probability"]), case.edges()))
                checks.append((gain > -1e-6, scores[-1] >= 0.9, summary["converged"], seconds < 60))
                times.append(seconds)
            best, edges, converged, _ = (sum(column) for column in zip(*checks))
            print(f"{label}: {sum(map(all, checks))} of {len(group)} pass (best model {best}, "
                  f"F1 {edges}, converged {converged}); least F1 {min(scores):.2f}; "
                  f"median {statistics.median(times):.1f} s, longest {max(times):.1f} s")


def fit_check(harness: Harness) -> None:
    """The check of fit after short runs: it should fail on chordless cycles, and pass elsewhere."""
    def check(case: Case, *options: object) -> Summary:
        result: Summary = harness.run(case.data, "--seed", 1, "--chains", 2,
                                      "--iterations", 50_000, *options)[1]["fit_check"]
        return result

    for name in "circle-20", "random-50", "random-100", "cluster-50", "lattice-49":
        if case := harness.given(name):
            found = check(case)
            with case.data.open(encoding="utf-8") as file:
                names = next(csv.reader(file))
            truth = [[names[u], names[v]] for u, v in case.edges()]
            idle, wanted = found["idle_edges"], found["wanted_edges"]
            print(f"{name}: adequate {found['adequate']}; {len(idle)} idle edges, "
                  f"{sum(edge not in truth for edge in idle)} of them false; {len(wanted)} wanted, "
                  f"{sum(edge in truth for edge in wanted)} of them true")
    for name, kind, variables, rows in SYMMETRIC + SPARSE + NOISE[:1]:
        fresh = [harness.simulated(kind, variables, rows, harness.first_seed + i)
                 for i in range(harness.seeds)]
        # Starting at the truth spares the search, which takes most of the time.
        checks = [check(case) for case in fresh[:2]] + [
            check(case, "--start", case.truth, "--search", "false", "--warmup", 20_000)
            for case in fresh[2:]]
        print(f"{name}, fresh: adequate {[int(c['adequate']) for c in checks]}, "
              f"idle edges {[len(c['idle_edges']) for c in checks]}, "
              f"wanted {[len(c['wanted_edges']) for c in checks]}", flush=True)


def spread_scales(data: Path, folder: Path) -> Path:
    """The same table with columns multiplied by 1e-4 up to 1e4."""
    with data.open(encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    factors = [10 ** (8 * column / (len(header) - 1) - 4) for column in range(len(header))]
    scaled = folder / f"scaled-{data.name}"
    with scaled.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [header, *([float(cell) * f for cell, f in zip(row, factors)] for row in rows)])
    return scaled


def noise(harness: Harness) -> None:
    """Edges above probability 1/2, where there are none."""
    for family in NOISE:
        for label, group in cases(harness, family):
            tables = {label: [case.data for case in group]}
            if family == NOISE[0]:
                tables[f"{label}, scales 1e8 apart"] = [
                    spread_scales(case.data, harness.scratch) for case in group]
            for name, files in tables.items():
                runs = [harness.run(data, "--seed", seed)[1] for seed, data in enumerate(files, 1)]
                print(f"{name}: edges {[len(edges_above(r['edge_probability'])) for r in runs]}; "
                      f"{sum(r['converged'] for r in runs)} of {len(runs)} converged")


def sparse(harness: Harness) -> None:
    """What the colored space costs in F1 when the truth has no ties."""
    for family in SPARSE:
        for label, group in cases(harness, family):
            for space in "colored", "uncolored":
                runs = [harness.run(case.data, "--seed", seed, "--space", space)
                        for seed, case in enumerate(group, 1)]
                mean = statistics.mean(
                    f1_score(edges_above(summary["edge_probability"]), case.edges())
                    for (_, summary), case in zip(runs, group))
                print(f"{label}, {space}: mean F1 {mean:.3f}; "
                      f"{sum(summary['converged'] for _, summary in runs)} of {len(runs)} "
                      f"converged; median {statistics.median(run[0] for run in runs):.1f} s, "
                      f"longest {max(run[0] for run in runs):.1f} s")
