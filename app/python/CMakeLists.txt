# The module cerise._core, as scikit-build-core builds it from pyproject.toml.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS module.cpp)
target_link_libraries(_core PRIVATE cerise_binding)
# nanobind's own sources are not for clang-tidy.
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()

install(TARGETS _core LIBRARY DESTINATION cerise COMPONENT python)
install(FILES ${PROJECT_SOURCE_DIR}/configs/marks.csv ${PROJECT_SOURCE_DIR}/configs/democracy.csv
  DESTINATION cerise/data COMPONENT python)

# The wheel carries these libraries, so it takes their licences from where Debian keeps them.
foreach(library zstd xxhash minizip readstat utf8proc)
  install(FILES /usr/share/doc/lib${library}-dev/copyright RENAME ${library}.txt
    DESTINATION cerise/licences COMPONENT python OPTIONAL)
endforeach()
