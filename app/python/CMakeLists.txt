# The module cerise._core, as scikit-build-core builds it from pyproject.toml.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)
if(SKBUILD_SABI_COMPONENT)
  # One wheel serves every Python: what depends on its version is in the package nanobind-backend.
  nanobind_add_module(_core NB_SUPPRESS_WARNINGS BACKEND_MODULE nanobind_backend module.cpp)
else()
  nanobind_add_module(_core NB_SUPPRESS_WARNINGS module.cpp)
endif()
target_link_libraries(_core PRIVATE cerise_binding)
if(TARGET nanobind-static)
  # nanobind's own sources are not for clang-tidy.
  set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endif()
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
