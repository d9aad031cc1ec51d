#!/usr/bin/env bash
# Clones the committed work and runs the demo there twice. It builds everything anew, so ctest
# leaves it out.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

git clone --quiet "file://$checkout" cerise
for folder in demo demo-2; do
  cerise/bootstrap.sh demo "$@" | tail -n 1 >last-line.txt
  expect "runs/$folder/report.html" last-line.txt
  expect "Found a mirror" "cerise/runs/$folder/report.html"
done
[[ -z $(git -C cerise status --porcelain) ]] || fail "the demo changed the clone"
echo "The demo runs from a clone."
