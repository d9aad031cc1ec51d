#!/usr/bin/env bash
# package.sh BUILD: makes the Debian package, unpacks it into a temporary folder and uses each part.
build=$(realpath "$1")
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"
needs dpkg-deb dpkg-shlibdeps man

cpack --config "$build/CPackConfig.cmake" -B "$work" >cpack.txt || fail "$(<cpack.txt)"
dpkg-deb --field cerise_*.deb Depends >depends.txt
expect libreadstat depends.txt
expect libzstd depends.txt
dpkg-deb --extract cerise_*.deb root
prefix=$work/root/usr
docs=$prefix/share/doc/cerise
PATH=$prefix/bin:$PATH
if grep -rlF "$checkout" "$prefix"/lib*/ --include '*.cmake'; then fail "it names the checkout"; fi

echo "The main job"
cerise run "$docs/configs/marks.cfg" --out marks >run.txt
cerise summarize marks --json >summary.json
expect '"converged": true' summary.json
cerise report marks
expect algebra marks/report.html

echo "The manual page"
LC_ALL=C.UTF-8 man --warnings -l "$prefix/share/man/man1/cerise.1" >man.txt 2>warnings.txt
[[ ! -s warnings.txt ]] || fail "$(<warnings.txt)"
expect 'cerise resume DIR' man.txt
expect --checkpoint-every man.txt

echo "Completion"
# shellcheck source=/dev/null
source "$prefix/share/bash-completion/completions/cerise"
# completes OFFERS WORD...
completes() {
  COMP_WORDS=(cerise "${@:2}")
  COMP_CWORD=$(($# - 1))
  _cerise
  [[ ${COMPREPLY[*]} == "$1" ]] || fail "'${*:2}' completes to '${COMPREPLY[*]}', not '$1'"
}
completes 'resume report' re
completes --iterations resume marks --iter
completes uncolored run --space un
completes '' run --data conf

echo "A program with its own prior"
cmake -S "$docs/docs/examples" -B example -DCMAKE_PREFIX_PATH="$prefix" --log-level=NOTICE
cmake --build example
example/own_prior "$docs/configs/marks.csv" budget >budget.txt
expect Converged budget.txt
# The marks have six likely edges, so the prior's limit of four binds.
[[ $(grep -cE '^[a-z]+ -- [a-z]+: ' budget.txt) == 4 ]] || fail "not four edges: $(<budget.txt)"
# The program reads the run without knowing its prior.
cerise export budget --what trace >trace.csv
most=$(awk -F, 'NR == 1 { while ($(++c) != "edges"); next } $c > m { m = $c } END { print m }' trace.csv)
[[ $most == 4 ]] || fail "a draw has $most edges"

echo "A program on a matrix in memory"
mkdir untouched
(cd untouched && HOME=$PWD TMPDIR=$PWD ../example/in_memory) >memory.txt
expect Converged memory.txt
expect 'true edges: 1' memory.txt
rmdir untouched || fail "it wrote a file"
