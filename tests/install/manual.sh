#!/usr/bin/env bash
# manual.sh BUILD: runs the commands of the README, the tutorial and the guide to the rows.
build=$(realpath "$1")
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"
needs Rscript dot

diff -u "$checkout/docs/reference/commands.md" "$build/app/cli/manual/commands.md" ||
  fail "docs/reference/commands.md is stale; run: cmake --build build --target update_docs"
diff -u "$checkout/app/python/cerise/_parameters.py" "$build/app/cli/manual/_parameters.py" ||
  fail "_parameters.py is stale; run: cmake --build build --target update_docs"

# One folder serves both pages, as it does for a reader. Building and installing have tests of
# their own, so those lines are left out, and so is the README's R, which packages.sh runs.
mkdir build
ln -s "$build/cerise" build/cerise
cp -r "$checkout/configs" configs
for page in README.md docs/guide/tutorial.md; do
  blocks sh "$checkout/$page" | grep -Ev '^(\./bootstrap\.sh|sudo|cmake|cpack|pip|Rscript) ' >commands.sh
  expect cerise commands.sh
  bash -euxo pipefail commands.sh >output.txt || fail "a command of $page"
done
blocks r "$checkout/docs/guide/tutorial.md" >commands.R
Rscript commands.R >output.txt || fail "the R code of the tutorial"

page=docs/guide/rows.md
blocks r "$checkout/$page" >commands.R
Rscript commands.R || fail "the R code of $page"
# Short chains keep this quick.
blocks sh "$checkout/$page" | sed '/^cerise run /s/$/ --warmup 100 --iterations 200/' >commands.sh
PATH=$build:$PATH bash -euxo pipefail commands.sh >output.txt || fail "a command of $page"
expect 'bilirubin -> bilirubin' output.txt

echo "Links"
shopt -s globstar
for page in "$checkout"/README.md "$checkout"/docs/**/*.md; do
  while read -r target; do
    [[ -e $(dirname "$page")/$target ]] || fail "$page links to $target, which is missing"
  done < <(grep -oP '\]\(\K[^)#: ]+(?=[)#])' "$page")
  while IFS='#' read -r target anchor; do
    sed -n 's/^#\+ //p' "$(dirname "$page")/${target:-$(basename "$page")}" |
      tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9_\n-' >anchors.txt
    grep -qxF -- "$anchor" anchors.txt || fail "$page links to $target#$anchor, which is missing"
  done < <(grep -oP '\]\(\K[^)#: ]*#[^)]+' "$page")
done
