"""The density of held-out rows of real tables, beside three rivals."""
import csv
import hashlib
import json
import math
import random
import statistics
import subprocess
from pathlib import Path

from harness import Harness, in_parallel, write_table

TABLES = ("frets marks diabetes fmri-parietal cattle democracy bones-slips wind us-crime twins "
          "bike-hours fmri-28 tumor-nuclei growth personality bones stocks gene-expression "
          "breast-cancer").split()
SPLITS = 5
ONE_CHAIN = "--space", "general", "--chains", 1, "--threads", 1
MOST_SWEEPS = 300
COLUMN_UPDATES = 15_000  # limits the sweeps on a wide table

Split = tuple[Path, Path]  # the training rows and the held-out ones


def splits_of(table: Path, harness: Harness) -> list[Split]:
    """Each row is held out once. The training rows of a split standardize all its rows."""
    with table.open(encoding="utf-8") as file:
        rows = [[float(cell) for cell in row] for row in list(csv.reader(file))[1:]]
    random.Random(harness.first_seed).shuffle(rows)
    splits = []
    for k in range(SPLITS):
        train = [row for i, row in enumerate(rows) if i % SPLITS != k]
        means = [statistics.fmean(column) for column in zip(*train)]
        spreads = [math.sqrt(statistics.fmean((x - mean) ** 2 for x in column))
                   for column, mean in zip(zip(*train), means)]
        paths = [harness.scratch / f"{table.stem}-{k}-{side}.csv" for side in ("train", "test")]
        for path, side in zip(paths, (train, rows[k::SPLITS])):
            write_table(path, [[(x - mean) / spread for x, mean, spread in zip(row, means, spreads)]
                               for row in side])
        splits.append((paths[0], paths[1]))
    return splits


def rival_densities(splits: list[Split], harness: Harness) -> dict[str, list[float]]:
    """Of the methods in R, whose results are kept."""
    files = [path for split in splits for path in split]
    key = hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:16]
    kept = harness.kept / f"heldout-{key}.json"
    if not kept.exists():
        script = Path(__file__).with_name("heldout_rivals.R")
        kept.write_bytes(subprocess.run(["Rscript", script, *files], check=True,
                                        stdout=subprocess.PIPE).stdout)
    densities: dict[str, list[float]] = json.loads(kept.read_bytes())
    return densities


def own_density(split: Split, harness: Harness, *options: object) -> float:
    """The mean log predictive density of the held-out rows."""
    train, test = split
    with train.open(encoding="utf-8") as file:
        sweeps = min(MOST_SWEEPS, COLUMN_UPDATES // len(next(csv.reader(file))))
    run = train.with_suffix(".run")
    harness.call("run", "--data", train, "--out", run, "--overwrite", "--seed", harness.first_seed,
                 *ONE_CHAIN, "--warmup", sweeps // 2, "--iterations", sweeps, *options)
    result = harness.call("predict", run, "--newdata", test, "--models", 150, "--json")
    return statistics.fmean(json.loads(result)["log_density"])


def real_tables(harness: Harness) -> None:
    """The default scale passes within one standard error of its difference from the best rival."""
    passed = []
    for table in filter(None, map(harness.real_data, TABLES)):
        splits = splits_of(table, harness)
        rivals = rival_densities(splits, harness)
        rivals["variances"] = in_parallel(
            lambda split: own_density(split, harness, "--scale", "variances"), splits)
        own = in_parallel(lambda split: own_density(split, harness), splits)
        gains = [ours - theirs for ours, theirs in zip(own, max(rivals.values(), key=sum))]
        gain, error = statistics.fmean(gains), statistics.stdev(gains) / math.sqrt(SPLITS)
        passed.append(gain >= -error)
        means = (f"{name} {statistics.fmean(values):.3f}" for name, values in rivals.items())
        print(f"{table.stem}: {', '.join(means)}, auto {statistics.fmean(own):.3f}; "
              f"gain over the best rival {gain:+.3f} (se {error:.3f})", flush=True)
    print(f"{sum(passed)} of {len(passed)} tables pass")
