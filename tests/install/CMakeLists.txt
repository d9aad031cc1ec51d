# The package and the manual, tried outside the checkout as a user would.
set(scripts ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME package COMMAND ${scripts}/package.sh ${PROJECT_BINARY_DIR})
add_test(NAME manual COMMAND ${scripts}/manual.sh ${PROJECT_BINARY_DIR})
set_tests_properties(package manual PROPERTIES LABELS slow SKIP_RETURN_CODE 77
  ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})

# package.sh builds the examples against the package; these targets show them to clang-tidy.
foreach(example own_prior in_memory)
  add_executable(${example} EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/examples/${example}.cpp)
  target_link_libraries(${example} PRIVATE cerise::cerise)
endforeach()
