#!/usr/bin/env bash
# Installs what cerise needs, builds build/cerise or the R and Python packages, and runs the demo or
# the tests.
set -euo pipefail

# A Mac's own bash is too old for this script.
if ((BASH_VERSINFO[0] < 4)); then
  command -v brew >/dev/null || { echo "Install Homebrew, or bash 4.4 or later" >&2 && exit 1; }
  brew list bash >/dev/null 2>&1 || brew install bash
  exec "$(brew --prefix)/bin/bash" "$0" "$@"
fi

BUILD_PACKAGES=(
  g++ cmake ninja-build libeigen3-dev libboost-dev libboost-program-options-dev
  libspdlog-dev nlohmann-json3-dev libzstd-dev libxxhash-dev zlib1g-dev libminizip-dev
  libexpat1-dev libreadstat-dev libutf8proc-dev libfast-float-dev ccache
)
BINDING_PACKAGES=(
  make python3-dev python3-venv r-base-core r-base-dev r-cran-cpp11 r-cran-knitr r-cran-rmarkdown
  r-cran-bh r-cran-rcppeigen pandoc
)
TEST_PACKAGES=(
  catch2 libopenmpi-dev openmpi-bin dpkg-dev file man-db graphviz fonts-dejavu-core
  r-cran-posterior r-cran-coda r-cran-igraph r-cran-jsonlite r-cran-mice r-cran-qgraph
  r-cran-remotes r-cran-survival r-cran-testthat git devscripts qpdf
)

# What Homebrew has for those. The others come with Apple's tools, or only serve Linux.
declare -A FORMULAS=(
  [cmake]=cmake [ninja-build]=ninja [libeigen3-dev]=eigen [libboost-dev]=boost
  [libspdlog-dev]=spdlog [nlohmann-json3-dev]=nlohmann-json [libzstd-dev]=zstd
  [libxxhash-dev]=xxhash [libminizip-dev]=minizip [libreadstat-dev]=readstat
  [libutf8proc-dev]=utf8proc [libfast-float-dev]=fast_float [ccache]=ccache [python3-dev]=python
  [r-base-core]=r [pandoc]=pandoc [catch2]=catch2 [libopenmpi-dev]=open-mpi [graphviz]=graphviz
  [devscripts]=checkbashisms [qpdf]=qpdf
)

launcher=()

usage() {
  cat <<'END'
Usage: ./bootstrap.sh build|demo|packages|test [CMAKE_OPTION...]

  build     install what is missing and build build/cerise
  demo      build, analyse the ratings of democracy in configs/ and write a report
  packages  write the R source package and the Python wheel to build/packages/
  test      build, install the tools that the tests use too, and run the tests

What is missing comes from apt, as root or through sudo, or from Homebrew. Python's tools go into
build/venv. CMAKE_BUILD_PARALLEL_LEVEL sets the number of compilers that run at once.
END
}

say() { printf '==> %s\n' "$*" >&2; }

die() {
  printf 'bootstrap.sh: %s\n' "$*" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

explain_other_systems() {
  cat >&2 <<'END'
This system has neither apt nor Homebrew, so nothing is installed for you. cerise needs a
C++20 compiler, CMake 3.22, Eigen 3, Boost 1.74 (headers and Program_options), spdlog,
nlohmann-json, xxHash, zstd and zlib. Some formats of input need minizip, Expat, utf8proc
or ReadStat. For example:

  Fedora  sudo dnf install gcc-c++ cmake ninja-build eigen3-devel boost-devel \
            spdlog-devel json-devel libzstd-devel xxhash-devel zlib-devel \
            minizip-ng-compat-devel expat-devel utf8proc-devel readstat-devel
  Arch    sudo pacman -S gcc cmake ninja eigen boost spdlog nlohmann-json zstd \
            xxhash zlib minizip expat libutf8proc

The packages need Python 3.10 with its headers, pandoc, and R with BH, cpp11, RcppEigen,
knitr and rmarkdown. The tests also use Catch2, Open MPI, Graphviz, Chromium, and R's posterior,
coda, igraph, jsonlite, mice, qgraph, remotes and testthat.
END
}

# install_with_homebrew DEBIAN_PACKAGE...: R's packages then come from CRAN.
install_with_homebrew() {
  local package formula missing=() of_r=()
  for package in "$@"; do
    formula=${FORMULAS[$package]:-}
    case $package in
      r-cran-bh) of_r+=(BH) ;;
      r-cran-rcppeigen) of_r+=(RcppEigen) ;;
      r-cran-*) of_r+=("${package#r-cran-}") ;;
      r-base-core) ! has R || continue ;;
    esac
    [[ -z $formula ]] || brew list "$formula" >/dev/null 2>&1 || missing+=("$formula")
  done
  if ((${#missing[@]} > 0)); then
    say "Installing ${missing[*]}"
    brew install "${missing[@]}" || die "Homebrew failed. Run: brew install ${missing[*]}"
  fi
  CMAKE_PREFIX_PATH=${CMAKE_PREFIX_PATH:+$CMAKE_PREFIX_PATH:}$(brew --prefix)
  export CMAKE_PREFIX_PATH
  ((${#of_r[@]} == 0)) || Rscript -e 'missing <- setdiff(commandArgs(TRUE), .packages(TRUE))' \
    -e 'if (length(missing) > 0 && "@CRAN@" %in% getOption("repos")) chooseCRANmirror(ind = 1)' \
    -e 'if (length(missing) > 0) install.packages(missing)' "${of_r[@]}"
}

# Installs those of the named Debian packages that are missing.
install_packages() {
  if ! has apt-get || ! has dpkg-query; then
    if has brew; then install_with_homebrew "$@"; else explain_other_systems; fi
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    has sudo || die "sudo is missing. As root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  say "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq || say "Some package lists are stale; trying with them"
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" ||
    die "apt-get failed. As root, run: apt-get install ${missing[*]}"
}

# Ubuntu ships Chromium as a snap only, which containers cannot run. Without a browser, ctest
# lists the test that needs one as not run.
browser_package() {
  has chromium || has chromium-browser || has google-chrome ||
    grep -qsi ubuntu /etc/os-release || echo chromium
}

# One compiler for each core, as long as each has 2 GB of memory.
parallel_jobs() {
  local jobs room
  jobs=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  room=$(awk '/^MemAvailable/ { print int($2 / 2000000) }' /proc/meminfo 2>/dev/null || true)
  ((${room:-jobs} >= jobs)) || jobs=$((room > 0 ? room : 1))
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}"
}

# build_in FOLDER CMAKE_OPTION...
build_in() {
  local folder=$1 first=()
  shift
  has cmake || die "cmake is missing"
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    first=(-DCMAKE_UNITY_BUILD=ON)
    if has ninja; then first+=(-G Ninja); fi
  fi
  say "Building in $folder/"
  cmake -S . -B "$folder" --log-level=NOTICE "${first[@]}" "$@"
  cmake --build "$folder" --parallel "$(parallel_jobs)"
}

# The program and each package build the library from their own copy of its sources. With paths
# taken relative to those, ccache compiles it once for all.
share_compilation() {
  has ccache || return 0
  export CCACHE_DIR=${CCACHE_DIR:-$PWD/build/ccache} CCACHE_BASEDIR=$PWD CCACHE_NOHASHDIR=1
  launcher=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
}

# Installs these dependency groups of pyproject.toml in build/venv.
install_python_tools() {
  local group groups=()
  for group in "$@"; do groups+=(--group "$group"); done
  has python3 || die "python3 is missing"
  [[ -x build/venv/bin/pip ]] || python3 -m venv --clear build/venv
  say "Installing Python's tools in build/venv"
  build/venv/bin/python -m pip install --quiet 'pip >= 25.1'
  build/venv/bin/python -m pip install --quiet --no-compile "${groups[@]}"
}

# copy_headers FOLDER: of the libraries that are only headers, and that no package of R has.
copy_headers() {
  local entry name prefix=/usr
  [[ -e $prefix/include/xxhash.h ]] || ! has brew || prefix=$(brew --prefix)
  mkdir -p "$1"
  for entry in xxhash.h:libxxhash-dev nlohmann:nlohmann-json3-dev fast_float:libfast-float-dev; do
    name=${entry%:*}
    cp -RL "$prefix/include/$name" "$1" || say "The source package will lack $name"
    cp "/usr/share/doc/${entry#*:}/copyright" "$1/${name%.h}-licence.txt" 2>/dev/null || true
  done
}

# With the program's flags in the place of R's, ccache has the library ready.
use_flags_of_program_in_r() {
  printf 'CPPFLAGS =\nCXX20FLAGS = -O3\n' >"$1/Makevars"
  export R_MAKEVARS_USER=$1/Makevars
}

# build_packages FOLDER CMAKE_OPTION...
build_packages() (
  local source=$PWD folder work
  mkdir -p "$1"
  folder=$(cd "$1" && pwd)
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  CMAKE_ARGS="-DCMAKE_CXX_COMPILER=$(command -v "${CXX:-c++}") ${launcher[*]} ${*:2}"
  CMAKE_BUILD_PARALLEL_LEVEL=$(parallel_jobs)
  export CMAKE_ARGS CMAKE_BUILD_PARALLEL_LEVEL PATH=$source/build/venv/bin:$PATH

  say "Building the wheel"
  pip wheel --quiet --no-deps --wheel-dir "$work/plain" .
  if [[ $(uname) == Linux ]]; then
    auditwheel repair --wheel-dir "$work" "$work"/plain/*.whl 2>"$work/log" || die "$(<"$work/log")"
  else
    say "This wheel uses the system's libraries"
    mv "$work"/plain/*.whl "$work"
  fi
  say "Building the R source package and its vignette"
  cp -RL app/r "$work/r"
  copy_headers "$work/r/tools/headers"
  use_flags_of_program_in_r "$work"
  (cd "$work" && TMPDIR=$work CCACHE_BASEDIR=$work R CMD build --no-manual r >log 2>&1) ||
    die "$(<"$work/log")"
  rm -f "$folder"/cerise-*.whl "$folder"/cerise_*.tar.gz
  mv "$work"/cerise-*.whl "$work"/cerise_*.tar.gz "$folder"
)

# test_in FOLDER CTEST_OPTION...
test_in() {
  ctest --output-on-failure --no-tests=error --parallel "$(parallel_jobs)" --test-dir "$@"
}

# Each demo gets a folder of its own, so that an earlier one stays as it is.
demo() {
  local folder=runs/demo number=1
  while [[ -e $folder ]]; do folder=runs/demo-$((++number)); done
  say "build/cerise analyze configs/democracy.csv --seed 1 --out $folder"
  build/cerise analyze configs/democracy.csv --seed 1 --out "$folder"
  printf '\nOpen the report in a browser: %s\n' "$PWD/$folder/report.html"
}

main() {
  local job=${1:-}
  cd "$(dirname "${BASH_SOURCE[0]}")"
  case $job in
    build | demo)
      install_packages "${BUILD_PACKAGES[@]}"
      share_compilation
      build_in build -DCERISE_TESTS=OFF "${launcher[@]}" "${@:2}"
      if [[ $job == demo ]]; then demo; else say "Built build/cerise"; fi
      ;;
    packages)
      install_packages "${BUILD_PACKAGES[@]}" "${BINDING_PACKAGES[@]}"
      install_python_tools packaging
      share_compilation
      build_packages build/packages "${@:2}"
      say "Built" build/packages/*
      ;;
    test)
      mapfile -t -O "${#TEST_PACKAGES[@]}" TEST_PACKAGES < <(browser_package)
      install_packages "${BUILD_PACKAGES[@]}" "${BINDING_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
      install_python_tools test
      share_compilation
      build_in build -DCERISE_TESTS=ON "${launcher[@]}" "${@:2}"
      test_in build
      ;;
    -h | --help | help) usage ;;
    *)
      usage >&2
      exit 2
      ;;
  esac
}

# .ci/run sources this file for its functions.
if [[ ${BASH_SOURCE[0]} == "$0" ]]; then main "$@"; fi
