cmake_minimum_required(VERSION 3.22)
set(parent_version "${CMAKE_PROJECT_VERSION}")
if(NOT CMAKE_PROJECT_NAME AND NOT CMAKE_OSX_DEPLOYMENT_TARGET)
  # The first whose C++ library prints doubles. Other systems ignore this.
  set(CMAKE_OSX_DEPLOYMENT_TARGET 13.3 CACHE STRING "The oldest macOS to run on")
endif()
project(cerise VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Bayesian structure learning for colored Gaussian graphical models")

# Inside another project, cerise adds its library and its program, and changes nothing else.
if(NOT PROJECT_IS_TOP_LEVEL AND parent_version STREQUAL "")
  # CMake has just given cerise's version to a parent without one, and so to its packages.
  foreach(part "" _MAJOR _MINOR _PATCH _TWEAK)
    unset(CMAKE_PROJECT_VERSION${part} CACHE)
  endforeach()
endif()
option(CERISE_PROGRAM "Build the program, besides the library" ON)
option(CERISE_INSTALL "Install and package cerise" ${PROJECT_IS_TOP_LEVEL})
option(CERISE_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(CERISE_BINDING "Build what the R and Python packages share" OFF)
option(CERISE_PYTHON "Build the Python module; pyproject.toml does" OFF)
option(CERISE_WERROR "Treat compiler warnings as errors" OFF)
set(CERISE_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CERISE_SANITIZE)
  if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  elseif(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
    add_compile_options(-O2)
    add_compile_definitions(NDEBUG)
  endif()
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  # Most of the time to compile goes to the same few headers.
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 32 CACHE STRING "Files that a unity build compiles together")
endif()

# Fused multiply-adds would make a chain depend on the processor that it was compiled for, and the
# sign of char would do the same to the readers.
add_compile_options(-Wall -Wextra -Wno-sign-compare -ffp-contract=off -fsigned-char)
if("${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES -O3 AND CMAKE_BUILD_TYPE STREQUAL Release)
  # For code that runs once, or waits for the disk. It compiles in half the time.
  set(CERISE_LIGHT_OPTIMIZATION -O1)
endif()
# When it optimizes, GCC 12 sees overlapping copies in "text" + std::string that are not there.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  add_compile_options(-Wno-restrict)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
  add_compile_options(-Wno-psabi)  # notes on how GCC 9 passed arguments
endif()
if(APPLE)
  add_compile_definitions(_REENTRANT)  # declares lgamma_r
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC takes the stack of Windows to be aligned for AVX, which it is not.
  add_compile_options(-Wa,-mbig-obj -Wa,-muse-unaligned-vector-move)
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

include(cmake/layers.cmake)
if(CERISE_PROGRAM)
  add_subdirectory(app/cli)
endif()
if(CERISE_BINDING OR CERISE_PYTHON OR CERISE_TESTS)
  add_subdirectory(app/binding EXCLUDE_FROM_ALL)
endif()
if(CERISE_PYTHON)
  add_subdirectory(app/python)
endif()
if(CERISE_INSTALL)
  include(cmake/install.cmake)
endif()
if(CERISE_TESTS AND CERISE_PROGRAM)
  enable_testing()
  add_subdirectory(tests)
endif()
