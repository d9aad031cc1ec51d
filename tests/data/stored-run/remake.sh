#!/usr/bin/env bash
# Stores a small run in the folder named, with what this version reads from it:
#
#   tests/data/stored-run/remake.sh build/cerise tests/data/stored-run/format-1 [KIND]
#
# KIND is plain, gaps, groups, general, mirror, rows, find or sequence.
# Every later version must open, summarize and resume each of these folders. When a stored format
# changes, add a folder and leave the others as they are.
set -euo pipefail
cerise=$(realpath "$1")
data=$(realpath "$(dirname "$0")/../../../configs/marks.csv")
mkdir -p "$2"
cd "$2"

# The marks without some values, and with a school and a year.
with_gaps() {
  awk -F, -v OFS=, 'NR == 1 { print $0, "school", "year"; next }
    NR % 4 == 0 { $(1 + NR % 5) = "NA" }
    { print $0, NR % 3 ? "north" : "south", NR % 2 ? "first" : "second" }' "$data"
}

# Inputs come through pipes, so that the run records no path of the machine.
run() {
  "$cerise" run --data - --out run --overwrite --seed 1 --chains 2 "$@" >/dev/null
}

total=10025
case ${3:-plain} in
  plain)
    run --temperatures 2 --warmup 5000 --thin 50 --iterations 5000 \
      --require-edges <(echo algebra,analysis) <"$data"
    ;;
  gaps)
    with_gaps | run --missing impute --adjust-for school,year --warmup 5000 --thin 50 \
      --iterations 5000
    ;;
  groups)
    with_gaps | run --space general --by school --adjust-for year --missing impute --columns 1-3 \
      --ordinal vectors --thin 2 --iterations 200
    total=401
    ;;
  general)
    run --space general --thin 2 --iterations 200 <"$data"
    total=401
    ;;
  mirror)
    run --space general --symmetry '(mechanics,statistics)(vectors,analysis)' --thin 2 \
      --iterations 200 <"$data"
    total=401
    ;;
  rows)
    with_gaps | awk -F, -v OFS=, '{ print $0, NR == 1 ? "class,half" : int(NR / 12) "," int(NR / 48) }' |
      run --space general --by half --missing impute --columns 1-3 --subject class --lags 1 \
        --tails student --warmup 200 --thin 2 --iterations 200
    total=401
    ;;
  find)
    run --symmetry find --space general --thin 2 --iterations 200 <"$data"
    total=401
    ;;
  sequence)
    run --space general --sequence 1-5 --equal partial-correlations --effective-rows auto \
      --thin 2 --iterations 200 <"$data"
    total=401
    ;;
  *) exit 2 ;;
esac
"$cerise" resume run --iterations "$total" --json >summary.json
"$cerise" export run --what trace >trace.csv
