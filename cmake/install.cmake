# What `cmake --install` puts in place, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The layers as one shared library, so that a program needs none of their dependencies' headers.
add_library(cerise_library SHARED
  $<TARGET_OBJECTS:cerise_core> $<TARGET_OBJECTS:cerise_sampler> $<TARGET_OBJECTS:cerise_io>)
add_library(cerise::cerise ALIAS cerise_library)
set_target_properties(cerise_library PROPERTIES OUTPUT_NAME cerise EXPORT_NAME cerise
  LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_link_libraries(cerise_library PRIVATE cerise_io)
target_compile_features(cerise_library INTERFACE cxx_std_20)
foreach(layer core sampler/target app/api)
  target_include_directories(cerise_library INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/${layer}/include>)
  install(DIRECTORY ${layer}/include/cerise TYPE INCLUDE)
endforeach()

install(TARGETS cerise)
install(TARGETS cerise_library EXPORT cerise INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cerise)
install(EXPORT cerise NAMESPACE cerise:: FILE cerise-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(cerise-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/cerise-config-version.cmake DESTINATION ${package_folder})

install(FILES ${PROJECT_BINARY_DIR}/app/cli/manual/cerise.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/app/cli/manual/cerise.bash RENAME cerise
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
# Laid out as in the source tree, so that the links and commands of the manual hold there too.
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(FILES LICENSE RENAME copyright TYPE DOC)
install(DIRECTORY docs configs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cerise authors")
set(CPACK_PACKAGE_DESCRIPTION
  "cerise finds which entries of a precision matrix are zero and which are equal.
This package holds the program, its C++ library and the manual.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
