cmake_minimum_required(VERSION 3.22)
project(cerise VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Bayesian structure learning for colored Gaussian graphical models")

option(CERISE_TESTS "Build the tests and benchmarks" ON)
option(CERISE_WERROR "Treat compiler warnings as errors" OFF)
set(CERISE_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND NOT CERISE_SANITIZE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Most of the time to compile goes to the same few headers.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 32 CACHE STRING "Files that a unity build compiles together")

# Fused multiply-adds would make a chain depend on the processor that it was compiled for.
add_compile_options(-Wall -Wextra -Wno-sign-compare -ffp-contract=off)
# At -O3, GCC 12 sees overlapping copies in "text" + std::string that are not there.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\."
   AND CMAKE_CXX_FLAGS_RELEASE MATCHES -O3)
  add_compile_options(-Wno-restrict)
endif()
if(CERISE_WERROR)
  add_compile_options(-Werror)
endif()
if(CERISE_SANITIZE)
  add_compile_options(-fsanitize=${CERISE_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${CERISE_SANITIZE})
  # Eigen would allocate in another way in sanitized code than in the tests, which are not.
  add_compile_definitions(EIGEN_MALLOC_ALREADY_ALIGNED=0)
endif()

find_package(Threads REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)

# Every .cpp file below the current folder, as an internal or installed layer of the library.
function(cerise_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(${name} STATIC ${sources})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${name} PRIVATE -fno-semantic-interposition)
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_include_directories(${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
endfunction()

add_subdirectory(core)
add_subdirectory(sampler)
add_subdirectory(io)
add_subdirectory(io/write/report)
add_subdirectory(app/cli)
add_subdirectory(app/cli/manual)
include(cmake/install.cmake)

# Sanitizer builds save time by optimizing only the layers in which the tests spend theirs.
if(CERISE_SANITIZE)
  target_compile_options(cerise_core PRIVATE -O1)
  target_compile_options(cerise_sampler PRIVATE -O1)
endif()

if(CERISE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
