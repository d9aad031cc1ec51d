find_package(Catch2 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(cerise_test_main STATIC support/main.cpp)
target_include_directories(cerise_test_main PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(cerise_test_main PUBLIC Catch2::Catch2 nlohmann_json::nlohmann_json)
target_compile_definitions(cerise_test_main PUBLIC CERISE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Optimizing the test code would cost more time than it saves; the layers under test stay optimized.
# For the same reason, sanitizers watch the product and not the tests' own code.
target_compile_options(cerise_test_main PUBLIC -O0 -fno-sanitize=all -g0)

# clang-tidy spends its time in the same headers for each program, so it is shown all as one source.
add_library(all_tests OBJECT EXCLUDE_FROM_ALL)
target_link_libraries(all_tests PRIVATE cerise_test_main cerise_io Eigen3::Eigen Boost::headers)
target_include_directories(all_tests SYSTEM PRIVATE ${CERISE_IO_INCLUDE_DIRS})
target_compile_definitions(all_tests PRIVATE CERISE_HAS_MPI)

# One test program from the .cpp files of the current folder, linked to the given libraries.
# Cases tagged [slow] are a test of their own, so that sanitizer builds can leave them out.
function(cerise_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE cerise_test_main ${ARGN})
  target_sources(all_tests PRIVATE ${sources})
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  add_test(NAME ${name} COMMAND ${name} "~[slow]")
  set_tests_properties(${name} PROPERTIES LABELS quick)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} slow REGEX "\\[slow\\]")
    if(slow)
      add_test(NAME ${name}_slow COMMAND ${name} "[slow]")
      set_tests_properties(${name}_slow PROPERTIES LABELS slow)
      break()
    endif()
  endforeach()
endfunction()

# Each folder with a CMakeLists.txt, at any depth, builds itself.
file(GLOB_RECURSE lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CMakeLists.txt)
list(FILTER lists INCLUDE REGEX "/")
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
