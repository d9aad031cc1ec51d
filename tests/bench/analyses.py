"""`cerise analyze` on real tables, with no option but those that leave out columns of ids."""
import json
import time

import general
from harness import Harness

TABLES = ("frets marks diabetes fmri-parietal democracy cattle wind bones-slips moods-many "
          "us-crime twins moods-one bike-hours bfi fmri-28 tumor-nuclei growth personality bones "
          "bones-incomplete stocks gene-expression breast-cancer").split()
ID_COLUMNS = {"moods-one": "dayno,beepno", "moods-many": "subj_id,dayno,beep,group"}


def analyze(harness: Harness, name: str, limit: int) -> None:
    """Prints the time of the whole command, report included, and what it chose and found."""
    table = harness.real_data(name)
    if table is None:
        return
    without = ("--exclude", ID_COLUMNS[name]) if name in ID_COLUMNS else ()
    started = time.perf_counter()
    summary = json.loads(harness.call("analyze", table, *without, "--out", harness.scratch / name,
                                      "--seed", harness.first_seed, "--time-limit", limit,
                                      "--json"))
    seconds = time.perf_counter() - started
    if not summary["finished"]:
        print(f"{name}: NOT converged within {limit} s", flush=True)
        return
    chosen = [f"{choice['option']} {choice['value'][:20]}" for choice in summary["choices"]]
    search = summary.get("symmetry_search", {})
    found = f"; symmetry with log odds {search['log_odds']:.1f}" if search.get("generators") else ""
    print(f"{name}: {general.verdict(seconds, summary)}; {', '.join(chosen)}{found}", flush=True)


def real_tables(harness: Harness) -> None:
    """Each may take 30 s up to 50 variables, and 120 s beyond."""
    for name in TABLES:
        analyze(harness, name, 120 if name in ("gene-expression", "breast-cancer") else 30)
