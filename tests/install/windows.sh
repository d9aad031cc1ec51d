#!/usr/bin/env bash
# windows.sh BUILD: uses the program for Windows in CERISE_PROGRAM as a user would, beside this
# machine's own.
here=$(realpath "$1")/cerise
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"
there=$CERISE_PROGRAM

# The demo, with a folder and a table whose names no code page holds.
sed '1s/[^,]*$/żółw数/' "$checkout/configs/democracy.csv" >'dane 数.csv'
"$there" analyze 'dane 数.csv' --seed 1 --out 'wyniki\żółw 数' >output.txt 2>log.txt || fail "$(<log.txt)"
expect 'Converged' output.txt
expect 'Found a mirror of 4 pairs' output.txt
expect 'żółw数' output.txt
expect 'żółw数' 'wyniki/żółw 数/report.html'
if grep -q $'\r' output.txt; then fail "its lines end otherwise than elsewhere"; fi

# A run goes there and back.
"$here" run --data "$checkout/configs/marks.csv" --seed 1 --iterations 1000 --thin 10 --out moved --quiet >/dev/null
"$there" resume moved --iterations 2000 --quiet >/dev/null
"$here" resume moved --iterations 3000 --quiet >/dev/null
cmp <("$here" export moved --what trace) <("$there" export moved --what trace)

# Compressed input through a pipe, another encoding, and a format whose library is missing.
gzip <"$checkout/configs/marks.csv" | "$there" enumerate --data - --columns 1-3 >output.txt
expect mechanics output.txt
sed '1s/^[^,]*/żółw/' "$checkout/configs/marks.csv" | iconv -f UTF-8 -t CP1250 >polish.csv
"$there" enumerate --data polish.csv --encoding CP1250 --columns 'ż*,vectors' >output.txt
expect żółw output.txt
printf '<stata_dta>' >table.dta
printf 'PK\3\4' >table.xlsx
for missing in dta:ReadStat xlsx:minizip; do
  if "$there" run --data "table.${missing%:*}" --out none 2>log.txt; then fail "it read nothing"; fi
  expect "${missing#*:}" log.txt
done

# Ctrl-C in a console stops a run at a checkpoint, and the console shows any letter.
waited=0
{
  until [[ -e 'stop 数/chain-1.trace' ]] || ((++waited > 300)); do sleep 0.1; done
  sleep 1
  printf '\3'
  sleep 3
} | timeout 60 script --quiet --return --command \
  "'$there' run --data '$checkout/configs/marks.csv' --iterations 1e12 --out 'stop 数'" \
  /dev/null >output.txt && status=0 || status=$?
((status == 130)) || fail "Ctrl-C gave the status $status: $(<output.txt)"
expect 数 output.txt
"$here" summarize 'stop 数' >output.txt 2>&1
expect 'Finish the run' output.txt
echo "The program for Windows works"
