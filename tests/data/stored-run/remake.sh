#!/usr/bin/env bash
# Stores a small run in the folder named, with what this version reads from it:
#
#   tests/data/stored-run/remake.sh build/cerise tests/data/stored-run/format-1
#
# Every later version must open, summarize and resume each of these folders. When a stored format
# changes, add a folder and leave the others as they are.
set -euo pipefail
cerise=$(realpath "$1")
data=$(realpath "$(dirname "$0")/../../../configs/marks.csv")
mkdir -p "$2"
cd "$2"

# Inputs come through pipes, so that the run records no path of the machine.
"$cerise" run --data - --out run --overwrite --seed 1 --chains 2 --temperatures 2 --warmup 5000 \
  --thin 50 --iterations 5000 --require-edges <(echo algebra,analysis) <"$data" >/dev/null
"$cerise" resume run --iterations 10025 --json >summary.json
"$cerise" export run --what trace >trace.csv
