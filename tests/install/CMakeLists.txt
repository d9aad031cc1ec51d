# The package and the manual, tried outside the checkout as a user would.
set(scripts ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME package COMMAND ${scripts}/package.sh ${PROJECT_BINARY_DIR})
add_test(NAME manual COMMAND ${scripts}/manual.sh ${PROJECT_BINARY_DIR})
add_test(NAME subproject COMMAND ${scripts}/subproject.sh)
set_tests_properties(package manual subproject PROPERTIES LABELS slow SKIP_RETURN_CODE 77
  ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})

add_test(NAME soname COMMAND ${CMAKE_COMMAND} -DSONAME=$<TARGET_SONAME_FILE_NAME:cerise_library>
  "-DHEADERS=${CERISE_PUBLIC_HEADERS}" -P ${scripts}/soname.cmake)
set_tests_properties(soname PROPERTIES LABELS quick)

# package.sh builds the examples against the package; these targets show them to clang-tidy.
foreach(example own_prior in_memory)
  add_executable(${example} EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/examples/${example}.cpp)
  target_link_libraries(${example} PRIVATE cerise::cerise)
endforeach()
