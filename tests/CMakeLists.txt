cerise_headers(Catch2::Catch2 catch2/catch.hpp "Catch2 (Debian and Homebrew: catch2)" Catch2)

# Tests and benchmarks may include any header, and link to one layer or to a group of them.
include_directories(${PROJECT_SOURCE_DIR})
add_library(cerise_sampler INTERFACE)
target_link_libraries(cerise_sampler INTERFACE cerise_analysis cerise_cer cerise_general)
add_library(cerise_io INTERFACE)
target_link_libraries(cerise_io INTERFACE cerise_read cerise_store cerise_write cerise_sampler)

add_library(cerise_test_main STATIC support/main.cpp)
target_link_libraries(cerise_test_main PUBLIC Catch2::Catch2 nlohmann_json::nlohmann_json)
target_compile_definitions(cerise_test_main PUBLIC CERISE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Optimizing the test code would cost more time than it saves; the layers under test stay optimized.
# For the same reason, sanitizers watch the product and not the tests' own code.
target_compile_options(cerise_test_main PUBLIC -O0 -fno-sanitize=all -g0)

# clang-tidy spends its time in the same headers for each program, so it is shown all as one source.
add_library(all_tests OBJECT EXCLUDE_FROM_ALL)
target_link_libraries(all_tests PRIVATE cerise_test_main cerise_api Eigen3::Eigen Boost::headers)
target_include_directories(all_tests SYSTEM PRIVATE ${CERISE_IO_INCLUDE_DIRS})
target_compile_definitions(all_tests PRIVATE CERISE_HAS_MPI)

# One test program from the .cpp files of the current folder, linked to the given libraries. It takes
# those of the folders below too, unless they have a CMakeLists.txt.
# Cases tagged [slow] are a test of their own, so that sanitizer builds can leave them out.
function(cerise_test name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  file(GLOB own_lists */CMakeLists.txt)
  foreach(own_list IN LISTS own_lists)
    cmake_path(GET own_list PARENT_PATH own_folder)
    file(GLOB_RECURSE own_sources ${own_folder}/*.cpp)
    list(REMOVE_ITEM sources ${own_sources})
  endforeach()
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE cerise_test_main ${ARGN})
  target_sources(all_tests PRIVATE ${sources})
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  # An entry that selects no case would assert nothing, and Catch2 v3 fails it.
  set(kinds)
  foreach(source IN LISTS sources)
    file(READ ${source} text)
    string(REGEX MATCHALL "TEST_CASE[A-Z_]*\\(" cases "${text}")
    string(REPLACE "[slow]" "<slow>" text "${text}")
    string(REGEX MATCHALL "<slow>" slow_cases "${text}")
    list(LENGTH cases case_count)
    list(LENGTH slow_cases slow_count)
    if(case_count GREATER slow_count)
      list(APPEND kinds quick)
    endif()
    if(slow_count GREATER 0)
      list(APPEND kinds slow)
    endif()
  endforeach()
  if(quick IN_LIST kinds)
    add_test(NAME ${name} COMMAND ${name} "~[slow]")
    set_tests_properties(${name} PROPERTIES LABELS quick)
  endif()
  if(slow IN_LIST kinds)
    add_test(NAME ${name}_slow COMMAND ${name} "[slow]")
    set_tests_properties(${name}_slow PROPERTIES LABELS slow)
  endif()
endfunction()

# Each folder with a CMakeLists.txt, at any depth, builds itself.
file(GLOB_RECURSE lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CMakeLists.txt)
list(FILTER lists INCLUDE REGEX "/")
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
