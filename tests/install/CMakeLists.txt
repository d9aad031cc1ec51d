# The package and the manual, tried outside the checkout as a user would.
if(WIN32)
  return()
endif()
set(scripts ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME package COMMAND ${scripts}/package.sh ${PROJECT_BINARY_DIR})
add_test(NAME manual COMMAND ${scripts}/manual.sh ${PROJECT_BINARY_DIR})
add_test(NAME homebrew COMMAND ${scripts}/homebrew.sh)
add_test(NAME subproject COMMAND ${scripts}/subproject.sh)
add_test(NAME r_and_python COMMAND ${scripts}/packages.sh ${PROJECT_BINARY_DIR})
# The longest test starts first. Without ccache, it builds the library five times.
set_tests_properties(r_and_python PROPERTIES COST 1000 TIMEOUT 5400)
set_tests_properties(package manual subproject r_and_python PROPERTIES LABELS slow SKIP_RETURN_CODE 77
  ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})

add_test(NAME soname COMMAND ${CMAKE_COMMAND} -DSONAME=$<TARGET_SONAME_FILE_NAME:cerise_library>
  "-DHEADERS=${CERISE_PUBLIC_HEADERS}" -P ${scripts}/soname.cmake)
set_tests_properties(soname PROPERTIES LABELS quick)

# package.sh builds the examples against the package; these targets show them to clang-tidy.
foreach(example own_prior in_memory)
  add_executable(${example} EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/examples/${example}.cpp)
  target_link_libraries(${example} PRIVATE cerise::cerise)
endforeach()

# R compiles the module of its package; this target shows it to clang-tidy.
find_path(CERISE_R_HEADERS Rinternals.h PATHS /usr/share/R/include)
find_path(CERISE_CPP11_HEADERS cpp11.hpp PATHS /usr/lib/R/site-library/cpp11/include)
if(CERISE_R_HEADERS AND CERISE_CPP11_HEADERS)
  file(GLOB r_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/app/r/src/*.cpp)
  add_library(r_module OBJECT EXCLUDE_FROM_ALL ${r_sources})
  target_include_directories(r_module SYSTEM PRIVATE ${CERISE_R_HEADERS} ${CERISE_CPP11_HEADERS})
  target_link_libraries(r_module PRIVATE cerise_binding)
endif()
