#!/usr/bin/env bash
# A project that takes cerise in, by add_subdirectory or FetchContent, keeps its own settings.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"
needs ninja

# parent NAME LINES OPTION...: configures a project that has these lines before its own program.
parent() {
  mkdir "$1"
  cat >"$1/CMakeLists.txt" <<END
cmake_minimum_required(VERSION 3.22)
project(parent C CXX)
enable_testing()
$2
add_executable(user "$checkout/docs/examples/in_memory.cpp")
if(TARGET cerise::cerise)
  target_link_libraries(user PRIVATE cerise::cerise)
endif()
add_test(NAME own COMMAND user)
END
  cmake -S "$1" -B "$1/build" -G Ninja --log-level=WARNING "${@:3}" >"$1/cmake.txt"
  grep -E '^(CMAKE_(BUILD_TYPE|CXX_FLAGS|EXPORT|INSTALL|PROJECT_VERSION|UNITY)|CPACK|BUILD_)' \
    "$1/build/CMakeCache.txt" >"$1/settings.txt"
}

parent alone ''
parent added "add_subdirectory(\"$checkout\" cerise)"
parent fetched "include(FetchContent)
FetchContent_Declare(cerise SOURCE_DIR \"$checkout\")
FetchContent_MakeAvailable(cerise)" -DCERISE_PROGRAM=OFF

for way in added fetched; do
  diff alone/settings.txt $way/settings.txt || fail "$way: the parent's settings changed"
  [[ -z $(find $way/build -name 'CPack*Config.cmake') ]] || fail "$way: it configures CPack"
  ctest --test-dir $way/build -N >tests.txt
  expect 'Total Tests: 1' tests.txt
  cmake --install $way/build --prefix "$work/prefix" >install.txt
  [[ ! -e prefix ]] || fail "$way: it installs $(<install.txt)"
  ninja -C $way/build -t commands user | grep -F examples/in_memory.cpp | grep -F -- ' -c ' >compile.txt
  if grep -E -- ' -(W|O|D|f)' compile.txt; then fail "$way: the parent's flags changed"; fi
done
(cd fetched/build && bash -e <(sed 's/ -MD .* -c / -fsyntax-only /' ../../compile.txt)) || fail "the parent's program does not compile"
