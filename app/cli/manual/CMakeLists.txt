# The manual page, docs/reference/commands.md, shell completion and the parameters of the Python
# estimator, written by the commands themselves.
add_executable(cerise_manual main.cpp reference.cpp completion.cpp python_parameters.cpp)
target_link_libraries(cerise_manual PRIVATE cerise_app)
target_compile_options(cerise_manual PRIVATE -O0)

set(written cerise.1 commands.md cerise.bash _parameters.py)
add_custom_command(OUTPUT ${written}
  COMMAND cerise_manual ${CMAKE_CURRENT_BINARY_DIR} DEPENDS cerise_manual)
add_custom_target(manuals ALL DEPENDS ${written})
add_custom_target(update_docs
  COMMAND ${CMAKE_COMMAND} -E copy commands.md ${PROJECT_SOURCE_DIR}/docs/reference/commands.md
  COMMAND ${CMAKE_COMMAND} -E copy _parameters.py ${PROJECT_SOURCE_DIR}/app/python/cerise/)
add_dependencies(update_docs manuals)
