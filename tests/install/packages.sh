#!/usr/bin/env bash
# packages.sh BUILD: builds the R and Python packages, installs each in both of its ways outside the
# checkout, and runs their tests and the manual's examples.
build=$(realpath "$1")
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"
needs git Rscript python3 "$build/venv/bin/pytest"

step() { echo "$1, after $SECONDS s"; }
# quietly COMMAND...: shows its output only when it fails.
quietly() { "$@" >"$work/output.txt" 2>&1 || fail "$*: $(tail -n 100 "$work/output.txt")"; }
setting() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }

# Each build compiles its own copy of the sources, in a folder below this one. With the compiler and
# the flags of the program, ccache has the library ready.
options=()
for name in CMAKE_CXX_COMPILER CMAKE_CXX_COMPILER_LAUNCHER CMAKE_UNITY_BUILD_BATCH_SIZE CERISE_WERROR; do
  options+=("-D$name=$(setting $name)")
done
mkdir tmp
export TMPDIR=$work/tmp CMAKE_ARGS=${options[*]} CERISE_PROGRAM=$build/cerise MPLBACKEND=agg
export CCACHE_DIR=${CCACHE_DIR:-$build/ccache} CCACHE_BASEDIR=$work CCACHE_NOHASHDIR=1
export PIP_NO_COMPILE=0 PYTHONPYCACHEPREFIX=$work/tmp/bytecode

# A repository of the files as they are now, committed or not.
mkdir source
tar -C "$checkout" --exclude ./.git --exclude './build*' --exclude ./runs -cf - . | tar -C source -xf -
git -C source init --quiet
git -C source add --all
git -C source -c user.name=test -c user.email=test@cerise.invalid -c commit.gpgsign=false \
  commit --quiet --no-verify --message test

step "./bootstrap.sh packages"
quietly source/bootstrap.sh packages "${options[@]}"
[[ -z $(git -C source status --porcelain) ]] || fail "building the packages changed the sources"
mv source/build/packages .
rm -rf source/build*

# example LANGUAGE PAGE COMMAND: runs the page's code in an empty folder.
example() {
  local folder
  folder=$(mktemp -d)
  blocks "$1" "$checkout/$2" >"$folder/example.txt"
  (cd "$folder" && quietly "${@:3}" example.txt)
}
# The README analyses the ratings of democracy.
readme_example() {
  example "$1" README.md "${@:2}"
  expect 'Converged: the chains agree' output.txt
  expect 'Found a mirror of 4 pairs' output.txt
}
# readme_line WORD: runs the README's line that installs from a git URL.
readme_line() {
  blocks sh "$checkout/README.md" | grep -F "$1" >install.sh
  expect file:// install.sh
  (cd source && quietly bash -e ../install.sh)
}

step "The wheel, with only what it asks for"
python3 -m venv venv
quietly venv/bin/pip install packages/*.whl
ldd venv/lib/*/site-packages/cerise/_core*.so >libraries.txt
[[ $(echo packages/*.whl) == *-cp310-abi3-* ]] || fail "the wheel is for one version of Python"
for library in zstd minizip readstat utf8proc; do
  grep -q "lib$library.* => $work/venv/" libraries.txt || fail "no lib$library in the wheel"
done
readme_example python "$work/venv/bin/python"

step "The tests of the Python package"
quietly venv/bin/pip install --no-deps --target wheel packages/*.whl
PYTHONPATH=$work/wheel "$build/venv/bin/pytest" --quiet "$work/source/tests/app/python"
PYTHONPATH=$work/wheel example python docs/guide/python.md "$build/venv/bin/python"
PYTHONPATH=$work/wheel example python docs/guide/figures.md "$build/venv/bin/python"

step "pip, from a git URL"
quietly venv/bin/pip uninstall --yes cerise
PATH=$work/venv/bin:$PATH readme_line 'pip install'
readme_example python "$work/venv/bin/python"

# R gets an empty repository, so that all it needs must be installed already.
mkdir -p cran/src/contrib
touch cran/src/contrib/PACKAGES
echo "options(repos = c(CRAN = 'file://$work/cran'))" >profile.R
export R_PROFILE_USER=$work/profile.R

step "R's flags, which must reach CMake"
echo 'CXX20FLAGS = -fno-such-flag' >Makevars
mkdir library
if R_MAKEVARS_USER=$work/Makevars R CMD INSTALL -l library packages/cerise_*.tar.gz >output.txt 2>&1; then
  fail "the package installs with a flag that no compiler knows"
fi
expect 'CMake has failed' output.txt
expect no-such-flag output.txt
# shellcheck source=/dev/null
(source "$checkout/bootstrap.sh" && use_flags_of_program_in_r "$work")
export R_MAKEVARS_USER=$work/Makevars

step "R CMD check, which installs the source package"
tar -tzf packages/cerise_*.tar.gz >files.txt
for header in xxhash.h nlohmann/json.hpp fast_float/fast_float.h; do
  expect "tools/headers/$header" files.txt
done
# Two of the checks would ask the internet, and a third depends on how busy the machine is.
_R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false \
  _R_CHECK_EXAMPLE_TIMING_THRESHOLD_=1000 \
  R CMD check --as-cran --no-manual --no-build-vignettes packages/cerise_*.tar.gz >check.txt 2>&1 || true
Rscript "$checkout/tests/install/check_notes.R" cerise.Rcheck/00check.log ||
  fail "$(<check.txt) $(tail -n 60 cerise.Rcheck/00install.out cerise.Rcheck/tests/*.fail)"
grep -F '[ FAIL 0 | WARN 0 | SKIP 0 |' cerise.Rcheck/tests/testthat.Rout | tail -n 1 ||
  fail "R's tests warn or skip: $(tail -n 60 cerise.Rcheck/tests/testthat.Rout)"
R_LIBS=$work/cerise.Rcheck R_LIBS_SITE=$work/cran readme_example r Rscript
R_LIBS=$work/cerise.Rcheck example r docs/guide/r.md Rscript
R_LIBS=$work/cerise.Rcheck example r docs/guide/figures.md Rscript

step "R, from a git URL"
R_LIBS=$work/library readme_line install_git
[[ -d library/cerise ]] || fail "it installed nothing: $(tail -n 100 output.txt)"
R_LIBS=$work/library readme_example r Rscript
step "Done"
