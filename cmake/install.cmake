# What `cmake --install` puts in place, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

foreach(folder IN LISTS CERISE_PUBLIC_INCLUDE_DIRS)
  install(DIRECTORY ${folder}/cerise TYPE INCLUDE)
endforeach()
install(TARGETS cerise_library EXPORT cerise INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cerise)
install(EXPORT cerise NAMESPACE cerise:: FILE cerise-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(cerise-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/cerise-config-version.cmake DESTINATION ${package_folder})

if(CERISE_PROGRAM)
  add_subdirectory(app/cli/manual)
  set(manuals ${PROJECT_BINARY_DIR}/app/cli/manual)
  install(TARGETS cerise)
  install(FILES ${manuals}/cerise.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${manuals}/cerise.bash RENAME cerise
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
# Laid out as in the source tree, so that the links and commands of the manual hold there too.
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(FILES LICENSE RENAME copyright TYPE DOC)
install(DIRECTORY docs configs TYPE DOC)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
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
