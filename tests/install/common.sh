# shellcheck shell=bash
# What the scripts of this folder share. Sourcing it enters an empty folder outside the checkout.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export checkout

fail() {
  echo "failed: $*" >&2
  exit 1
}

# expect TEXT FILE
expect() {
  grep -qF -- "$1" "$2" || fail "no '$1' in $2: $(head -c 2000 "$2")"
}

# blocks LANGUAGE FILE: the lines of the file's code blocks in that language.
blocks() {
  awk -v fence='```'"$1" '/^```/ { inside = $0 == fence; next } inside' "$2"
}

# Ends the test as skipped where one of the tools is missing.
needs() {
  local tool
  for tool in "$@"; do
    command -v "$tool" >/dev/null && continue
    echo "skipped: $tool is missing"
    exit 77
  done
}
