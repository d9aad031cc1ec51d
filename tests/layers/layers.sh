#!/usr/bin/env bash
# layers.sh COMPILER TARGET=INCLUDE_PATH...: a wrong include fails to build, and a right one does not.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/../install/common.sh"
compiler=$1

# What each layer sees besides itself.
sampling='core target chain'
declare -A sees=(
  [core]=''
  [target]='core'
  [general]='core target'
  [cer]='core target'
  [augment]='core target general'
  [chain]='core target'
  [analysis]=$sampling
  [discovery]="$sampling cer"
  [system]='core'
  [text]='core system'
  [write]="$sampling analysis system text"
  [store]="$sampling system text"
  [read]='core target system text'
  [api]="$sampling analysis system text write store read cer general augment discovery"
  [cli]='system'
)

cd "$checkout"
headers=()
for folder in core sampler/* io/* app/api app/cli; do
  header=$(find "$folder" -name '*.hpp' -not -path '*/include/*' -print -quit)
  headers+=("${folder##*/}=$header")
done
cd "$work"

for given in "${@:2}"; do
  layer=${given%%=*}
  layer=${layer#cerise_}
  [[ $layer != app ]] || layer=cli
  for entry in "${headers[@]}"; do
    other=${entry%%=*}
    printf '#if !__has_include("%s")\n#error\n#endif\n' "${entry#*=}" >probe.cpp
    found=no
    expected=no
    if CPATH=${given#*=} "$compiler" -E probe.cpp >/dev/null 2>&1; then found=yes; fi
    if [[ " $layer ${sees[$layer]} " == *" $other "* ]]; then expected=yes; fi
    [[ $found == "$expected" ]] || fail "does $layer see ${entry#*=}? $found"
  done
done

cd "$checkout"
if grep -rnE '#include [<"]\.\.' core sampler io app; then fail "an include climbs out of its layer"; fi
if grep -rnE '^[^/]*"[^"]*(--[a-z]|`cerise )' core sampler; then fail "it names the command line"; fi
if grep -rnE 'thread_local [^*]*;' core sampler io app; then
  fail "MinGW destroys a thread's objects after it has freed them, so keep only pointers there"
fi

# Outside the two sides of io/system, a header in angle brackets is of standard C++, or of a portable library.
portable='boost/|cpp11[./]|R_ext/|(unsupported/)?Eigen/|fast_float/|nanobind/|nlohmann/|spdlog/|(expat|mpi|readstat|unzip|utf8proc|xxhash|zlib|zstd)\.h>'
if grep -rnE --include='*.[ch]pp' --exclude-dir={posix,windows} '# *include *<([^>]*[./]|csignal)' core sampler io app |
  grep -vE "<($portable)"; then
  fail "it calls the operating system, which is the job of io/system"
fi
