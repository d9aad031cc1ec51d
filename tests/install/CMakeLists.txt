# The package and the manual, tried outside the checkout as a user would.
set(scripts ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME package COMMAND ${scripts}/package.sh ${PROJECT_BINARY_DIR})
add_test(NAME manual COMMAND ${scripts}/manual.sh ${PROJECT_BINARY_DIR})
set_tests_properties(package manual PROPERTIES LABELS slow SKIP_RETURN_CODE 77
  ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})

# package.sh builds the example against the package; this target shows it to clang-tidy.
add_executable(own_prior EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/examples/own_prior.cpp)
target_link_libraries(own_prior PRIVATE cerise::cerise)
