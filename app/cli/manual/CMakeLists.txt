# The manual page, docs/commands.md and shell completion, written by the commands themselves.
add_executable(cerise_manual main.cpp reference.cpp completion.cpp)
target_link_libraries(cerise_manual PRIVATE cerise_app)
target_compile_options(cerise_manual PRIVATE -O0)

add_custom_command(OUTPUT cerise.1 commands.md cerise.bash
  COMMAND cerise_manual ${CMAKE_CURRENT_BINARY_DIR} DEPENDS cerise_manual)
add_custom_target(manuals ALL DEPENDS cerise.1 commands.md cerise.bash)
add_custom_target(update_docs
  COMMAND ${CMAKE_COMMAND} -E copy commands.md ${PROJECT_SOURCE_DIR}/docs/commands.md)
add_dependencies(update_docs manuals)
