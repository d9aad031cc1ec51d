# Each layer, with its own include path, against a header of every other.
set(paths)
foreach(target IN LISTS CERISE_LAYERS ITEMS cerise_app)
  list(APPEND paths "${target}=$<JOIN:$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>,:>")
endforeach()
add_test(NAME layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers.sh ${CMAKE_CXX_COMPILER} ${paths})
set_tests_properties(layers PROPERTIES LABELS quick)
