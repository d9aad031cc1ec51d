"""The search for symmetry: planted mirrors, graphs without any, and real tables in disguise."""
import csv
import itertools
import random
import statistics
from pathlib import Path
from typing import Optional

import general
import groups
import race
from harness import Case, Harness, Summary

FIND = "--symmetry", "find"
# The search, and hardly a sweep after it.
SEARCH_ALONE = *FIND, "--chains", 1, "--warmup", 0, "--iterations", 1
NULL_KINDS = "random", "hubs", "clusters", "halves"
PATTERNED_KINDS = "grid", "chain", "factors"
Pairs = list[tuple[int, int]]


def edge_value(stream: random.Random) -> float:
    """Of either sign, and 0.2 to 0.4 in size."""
    return stream.choice((-1, 1)) * stream.uniform(0.2, 0.4)


def random_edges(size: int, stream: random.Random) -> Pairs:
    """A connected graph with three edges at a variable on average, and so with chordless cycles."""
    edges = {(stream.randrange(v), v) for v in range(1, size)}
    while len(edges) < 1.5 * size:
        u, v = sorted(stream.sample(range(size), 2))
        edges.add((u, v))
    return sorted(edges)


def factor_of(entries: dict[tuple[int, int], float], size: int) -> race.Matrix:
    """Of the matrix with these entries and one value on its diagonal, well clear of singular."""
    def factor(diagonal: float) -> Optional[race.Matrix]:
        return groups.cholesky([[diagonal if u == v else entries.get((min(u, v), max(u, v)), 0.0)
                                 for v in range(size)] for u in range(size)])
    return next(lower for step in itertools.count()
                if factor(0.8 + step / 10) and (lower := factor(1 + step / 10)))


def partial_mirror(size: int, stream: random.Random) -> dict[tuple[int, int], float]:
    """Variable v is the twin of v + size / 2, and three in ten twins are joined.

    Of the other edges 70% equal their image, 15% differ from it and 15% have none.
    """
    half = size // 2
    entries = {(v, v + half): edge_value(stream) for v in range(half) if stream.random() < 0.3}
    for u, v in random_edges(half, stream):
        value, kind = edge_value(stream), stream.random()
        image = value if kind < 0.7 else edge_value(stream) if kind < 0.85 else 0.0
        entries[u, v], entries[u + half, v + half] = stream.sample([value, image], 2)
    return entries


def edges_of_kind(kind: str, size: int, stream: random.Random) -> Pairs:
    """A random graph, two apart, a tree with hubs, dense clusters of seven, a chain, or a grid."""
    if kind == "halves":
        return [(u + first, v + first) for first in (0, size // 2)
                for u, v in random_edges(size // 2, stream)]
    if kind == "chain":
        return [(v - 1, v) for v in range(1, size)]
    if kind == "random":
        return random_edges(size, stream)
    if kind == "hubs":
        return [(int(v * stream.random() ** 3), v) for v in range(1, size)]
    pairs = itertools.combinations(range(size), 2)
    if kind == "clusters":
        return [(u, v) for u, v in pairs if u // 7 == v // 7 and stream.random() < 0.6]
    side = round(size ** 0.5)
    return [(u, v) for u, v in pairs if v - u == side or (v - u == 1 and v % side > 0)]


def disguised(harness: Harness, rows: race.Matrix, stream: random.Random) -> tuple[Path, list[int]]:
    """A table of these rows with shuffled columns and no names, and each column's former place."""
    order = stream.sample(range(len(rows[0])), len(rows[0]))
    path = harness.scratch / "disguised.csv"
    with path.open("w", encoding="utf-8") as file:
        csv.writer(file).writerows([row[v] for v in order] for row in rows)
    return path, order


def drawn(entries: dict[tuple[int, int], float], units: list[float],
          stream: random.Random) -> race.Matrix:
    """Twenty rows for each variable."""
    lower = factor_of(entries, len(units))
    return [[round(x * unit, 5) for x, unit in zip(groups.normal_row(lower, stream), units)]
            for _ in range(20 * len(units))]


def units_for(count: int, seed: int, stream: random.Random) -> list[float]:
    """With even seeds they are equal, so that the diagonal of K tells nothing about partners."""
    return [stream.uniform(0.7, 1.4) if seed % 2 else 1.0 for _ in range(count)]


def twins_found(summary: Summary, order: list[int]) -> int:
    """The variables that were half a table apart, and that are paired with each other alone."""
    generators = summary["symmetry_search"]["generators"]
    images = [{order[image[v] - 1] for image in generators} - {own} for v, own in enumerate(order)]
    return sum(found == {(own + len(order) // 2) % len(order)}
               for own, found in zip(order, images)) // 2


def seeds_of(harness: Harness, count: int) -> range:
    """From the first seed on."""
    return range(harness.first_seed, harness.first_seed + count)


def mirrored_table(harness: Harness, size: int, seed: int) -> tuple[Path, list[int]]:
    """A fresh partial mirror in disguise."""
    stream = random.Random(seed)
    rows = drawn(partial_mirror(size, stream), units_for(size // 2, seed, stream) * 2, stream)
    return disguised(harness, rows, stream)


def mirrors(harness: Harness) -> None:
    """The share of right partners, and the time of the search."""
    for size in 20, 40, 100:
        right, seconds = [], []
        for seed in seeds_of(harness, max(2, harness.seeds * 40 // size)):
            table, order = mirrored_table(harness, size, seed)
            took, summary = harness.run(table, *SEARCH_ALONE)
            right.append(twins_found(summary, order))
            seconds.append(took)
        print(f"p = {size}: {200 * statistics.mean(right) / size:.1f}% of partners right {right}, "
              f"in at most {max(seconds):.1f} s", flush=True)


def whole_runs(harness: Harness, sizes: tuple[int, ...] = (20, 40, 100)) -> None:
    """The search, and then sampling until the chains agree."""
    for size in sizes:
        table, _ = mirrored_table(harness, size, harness.first_seed)
        run = harness.run(table, *FIND, "--seed", harness.first_seed)
        print(f"p = {size}: {general.verdict(*run)}", flush=True)


def factor_rows(size: int, stream: random.Random) -> race.Matrix:
    """As a questionnaire gives: a general factor, and one for each four items on average."""
    items = [(stream.uniform(0.3, 0.7), stream.randrange(size // 4), stream.uniform(0.3, 1),
              stream.uniform(0.55, 0.9)) for _ in range(size)]
    rows = []
    for _ in range(20 * size):
        common, *factors = (stream.gauss(0, 1) for _ in range(1 + size // 4))
        rows.append([round(first * common + second * factors[own] + stream.gauss(0, noise), 5)
                     for first, own, second, noise in items])
    return rows


def rows_without_symmetry(kind: str, size: int, seed: int, stream: random.Random) -> race.Matrix:
    """Each edge has a value of its own."""
    if kind == "factors":
        return factor_rows(size, stream)
    entries = {edge: edge_value(stream) for edge in edges_of_kind(kind, size, stream)}
    return drawn(entries, units_for(size, seed, stream), stream)


def nothing(harness: Harness) -> None:
    """False findings. Graphs that are symmetric in all but their values are counted apart."""
    for kinds, count in (NULL_KINDS, 4 * harness.seeds), (PATTERNED_KINDS, 3 * harness.seeds):
        found = []
        for seed in seeds_of(harness, count):
            stream = random.Random(seed)
            kind, size = kinds[seed // 2 % len(kinds)], stream.choice((16, 20, 30, 40))
            table, _ = disguised(harness, rows_without_symmetry(kind, size, seed, stream), stream)
            search = harness.run(table, *SEARCH_ALONE)[1]["symmetry_search"]
            if search["generators"]:
                found.append(f"{kind} of {size}, log odds {search['log_odds']:.1f}")
        print(f"{', '.join(kinds)}: none in {count - len(found)} of {count}", *found, sep="; ",
              flush=True)


def real_mirrors(harness: Harness) -> None:
    """Tables of twins and of left and right, shuffled and without their names."""
    for table in filter(None, map(harness.real_data, ("twins", "bones", "fmri-28"))):
        with table.open(encoding="utf-8") as file:
            rows = [[float(cell) for cell in row] for row in list(csv.reader(file))[1:]]
        shuffled, order = disguised(harness, rows, random.Random(harness.first_seed))
        seconds, summary = harness.run(shuffled, *SEARCH_ALONE)
        print(f"{table.stem}: {twins_found(summary, order)} of {len(order) // 2} pairs in "
              f"{seconds:.1f} s, log odds {summary['symmetry_search']['log_odds']:.1f}", flush=True)


def tied_edges(case: Case, generators: list[list[int]]) -> tuple[int, int, int]:
    """Of the planted edges: their number, their classes, and the orbits that they fall into."""
    with case.truth.open(encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    edges = case.edges()
    left, orbits = set(edges), 0
    while left:
        orbits += 1
        waiting = [left.pop()]
        while waiting:
            u, v = waiting.pop()
            images = {(min(g[u], g[v]) - 1, max(g[u], g[v]) - 1) for g in generators} & left
            left -= images
            waiting += images
    return len(edges), len({rows[u][v - len(rows)] for u, v in edges}), orbits


def other_shapes(harness: Harness) -> None:
    """Rings, blocks and triples: the given tables, and fresh ones of the same sizes."""
    for kind, size, rows in (("ring", 7, 200), ("ring", 12, 200), ("blocks", 20, 100),
                             ("blocks", 50, 50), ("triples", 24, 100)):
        cases = [harness.given(f"{kind}-{size}"),
                 harness.simulated(kind, size, rows, harness.first_seed)]
        for case in filter(None, cases):
            seconds, summary = harness.run(case.data, *SEARCH_ALONE)
            search = summary["symmetry_search"]
            edges, classes, orbits = tied_edges(case, search["generators"])
            print(f"{case.data.stem}: {edges} edges of {classes} classes in {orbits} orbits, from "
                  f"{search['source']}, log odds {search['log_odds']:.1f}, {seconds:.1f} s",
                  flush=True)
