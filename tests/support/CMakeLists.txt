# Linking to this library also builds the program that it runs.
add_library(cerise_test_program STATIC program.cpp)
target_compile_definitions(cerise_test_program PRIVATE
  CERISE_PROGRAM="$<TARGET_FILE:cerise>" CERISE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(cerise_test_program cerise)
