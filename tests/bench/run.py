#!/usr/bin/env python3
"""Runs the benchmarks on an optimized build, such as the one that `./bootstrap.sh test` leaves.

The comparisons need R with BDgraph, posterior and glasso; on Debian or Ubuntu, install
r-cran-bdgraph, r-cran-posterior and r-cran-glasso.
"""
import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable

import analyses
import correlated
import discovery
import gaps
import general
import groups
import heldout
import input_checks
import large
import mixing
import recovery
import speed
import stopping
import sweeps
import ties
from harness import Harness

HERE = Path(__file__).parent


def compiled(name: str) -> Callable[[Harness], None]:
    """A benchmark in C++, built on demand."""
    def part(harness: Harness) -> None:
        subprocess.run(["cmake", "--build", harness.build, "--target", f"{name}_benchmark"],
                       check=True, stdout=subprocess.DEVNULL)
        subprocess.run([harness.build / "tests" / "bench" / name / f"{name}_benchmark"], check=True)
    return part


def scaling(harness: Harness) -> None:
    """Threads, ranks and memory."""
    subprocess.run([HERE / "scaling" / "scaling.py", harness.build / "cerise"], check=True)


PARTS: dict[str, Callable[[Harness], None]] = {
    "symmetric": recovery.symmetric,
    "fit-check": recovery.fit_check,
    "noise": recovery.noise,
    "sparse": recovery.sparse,
    "colored-real": mixing.real_tables,
    "moves": mixing.moves,
    "bdgraph": speed.bdgraph,
    "bdgraph-large": speed.bdgraph_large,
    "effective-size": speed.effective_size,
    "convergence": speed.convergence,
    "breast-cancer": speed.breast_cancer,
    "proposals": compiled("proposals"),
    "scaling": scaling,
    "rows": compiled("rows"),
    "input-checks": input_checks.rows_checked,
    "summary": compiled("summary"),
    "heldout": heldout.real_tables,
    "general-chains": correlated.general_chains,
    "colored-chains": correlated.colored_chains,
    "calibration": correlated.calibration,
    "general-ranking": general.ranking,
    "general-race": general.beside_bdgraph,
    "general-real": general.real_tables,
    "general-mirrors": general.mirrors,
    "general-paired": general.paired,
    "general-lattices": ties.lattices,
    "general-sequences": ties.sequences,
    "general-large": general.large,
    "tie-sweeps": sweeps.tie_sweeps,
    "tie-runs": sweeps.tie_runs,
    "group-sweeps": sweeps.many_groups,
    "large-sweeps": large.growth,
    "large-run": large.first_answer,
    "gene-sweeps": large.gene_sweeps,
    "gene-chains": large.agreement,
    "gene-run": large.gene_run,
    "rival-race": large.beside_rival,
    "find-mirrors": discovery.mirrors,
    "find-runs": discovery.whole_runs,
    "find-nothing": discovery.nothing,
    "find-real": discovery.real_mirrors,
    "find-shapes": discovery.other_shapes,
    "analyze": analyses.real_tables,
    "gaps-general": gaps.in_general_space,
    "gaps-cer": gaps.in_cer_spaces,
    "gaps-real": gaps.real_tables,
    "ratings": gaps.ratings,
    "many-levels": gaps.many_levels,
    "groups-alike": groups.one_model,
    "groups-changed": groups.one_edge,
    "groups-real": groups.real_groups,
    "stop-runs": stopping.runs,
    "stop-others": stopping.others,
    "stop-packages": stopping.packages,
    "stand-in": compiled("stand_in"),
}


def main() -> None:
    """Runs the parts that the command line names, or all."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=", ".join(PARTS))
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--planted", type=Path, help="a folder of NAME.csv and NAME-truth.csv")
    parser.add_argument("--real", type=Path, help="a folder of the real data sets")
    parser.add_argument("--seeds", type=int, default=10, help="fresh cases of each kind")
    parser.add_argument("--first-seed", type=int, default=1, help="of those cases and of runs")
    parser.add_argument("--scale", help="of the prior, in place of the default")
    parser.add_argument("--keep", type=Path,
                        help="a folder that keeps the rivals' runs, for use on this machine")
    parser.add_argument("--rival", type=Path, help="the build folder of another version")
    options = parser.parse_args()
    for name in set(options.parts) - set(PARTS):
        parser.error(f"there is no part {name}; choose among {', '.join(PARTS)}")
    with tempfile.TemporaryDirectory() as scratch:
        harness = Harness(options.build, Path(scratch), options.planted, options.real,
                          options.seeds, options.keep or Path(scratch), options.first_seed,
                          options.scale, options.rival)
        harness.kept.mkdir(exist_ok=True)
        for name in options.parts or PARTS:
            print(f"== {name}", flush=True)
            PARTS[name](harness)
            sys.stdout.flush()


if __name__ == "__main__":
    main()
