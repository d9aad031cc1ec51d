#!/usr/bin/env bash
# Installs the packages that cerise needs, builds build/cerise, and runs the demo or the tests.
set -euo pipefail

BUILD_PACKAGES=(
  g++ cmake ninja-build pkg-config libeigen3-dev libboost-dev libboost-program-options-dev
  libspdlog-dev nlohmann-json3-dev libzstd-dev libxxhash-dev zlib1g-dev libminizip-dev
  libexpat1-dev libreadstat-dev
)
TEST_PACKAGES=(
  catch2 libopenmpi-dev openmpi-bin dpkg-dev file man-db graphviz fonts-dejavu-core
  r-base-core r-cran-posterior r-cran-coda r-cran-igraph r-cran-jsonlite r-cran-mice
)

usage() {
  cat <<'END'
Usage: ./bootstrap.sh build|demo|test [CMAKE_OPTION...]

  build   install what is missing and build build/cerise
  demo    build, analyse the examination marks data and write a report
  test    build, install the tools that the tests use too, and run the tests

Packages come from apt, as root or through sudo. CMAKE_BUILD_PARALLEL_LEVEL sets the
number of compilers that run at once.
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
This system has no apt, so nothing is installed for you. cerise needs a C++20 compiler,
CMake 3.22, pkg-config, Eigen 3, Boost 1.74 (headers and Program_options), spdlog,
nlohmann-json, zstd, xxHash, zlib, minizip, Expat and ReadStat. For example:

  Fedora  sudo dnf install gcc-c++ cmake ninja-build pkgconf eigen3-devel boost-devel \
            spdlog-devel json-devel libzstd-devel xxhash-devel zlib-devel \
            minizip-ng-compat-devel expat-devel readstat-devel
  Arch    sudo pacman -S gcc cmake ninja pkgconf eigen boost spdlog nlohmann-json zstd \
            xxhash zlib minizip expat

Where ReadStat has no package, build it from https://github.com/WizardMac/ReadStat.
The tests also use Catch2, Open MPI, Graphviz, Chromium, and R with the packages
posterior, coda, igraph and jsonlite.
END
}

# Installs those of the named Debian packages that are missing.
install_packages() {
  if ! has apt-get || ! has dpkg-query; then
    explain_other_systems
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
  jobs=$(nproc 2>/dev/null || echo 2)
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

# test_in FOLDER CTEST_OPTION...
test_in() {
  ctest --output-on-failure --no-tests=error --parallel "$(parallel_jobs)" --test-dir "$@"
}

# Each demo gets a folder of its own, so that an earlier one stays as it is.
demo() {
  local folder=runs/demo number=1
  while [[ -e $folder ]]; do folder=runs/demo-$((++number)); done
  say "build/cerise run configs/marks.cfg --out $folder"
  build/cerise run configs/marks.cfg --out "$folder"
  build/cerise report "$folder" --quiet >/dev/null
  printf '\nOpen the report in a browser: %s\n' "$PWD/$folder/report.html"
}

main() {
  local job=${1:-}
  cd "$(dirname "${BASH_SOURCE[0]}")"
  case $job in
    build | demo)
      install_packages "${BUILD_PACKAGES[@]}"
      build_in build -DCERISE_TESTS=OFF "${@:2}"
      if [[ $job == demo ]]; then demo; else say "Built build/cerise"; fi
      ;;
    test)
      mapfile -t -O "${#TEST_PACKAGES[@]}" TEST_PACKAGES < <(browser_package)
      install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
      build_in build -DCERISE_TESTS=ON "${@:2}"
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
