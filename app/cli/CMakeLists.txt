# The cerise program, which sees only the installed headers and io/system. Its parts are an object
# library, so that commands, which register themselves, are never dropped by the linker.

# Loading the shared C++ libraries takes a third of a short run, so where their archives exist the
# program holds what it uses of them.
option(CERISE_STATIC_RUNTIME "Link the C++ runtime, Boost and spdlog into the program" ON)
set(runtime_flags -static-libstdc++ -static-libgcc)
if(MINGW)
  set(runtime_flags -static)  # the program is then one file, which can be copied anywhere
endif()
find_library(CERISE_BOOST_ARCHIVE libboost_program_options.a)
if(CERISE_STATIC_RUNTIME AND CERISE_BOOST_ARCHIVE AND NOT CERISE_SANITIZE)
  include(CheckLinkerFlag)
  check_linker_flag(CXX "${runtime_flags}" CERISE_HAS_RUNTIME_ARCHIVES)
else()
  set(CERISE_HAS_RUNTIME_ARCHIVES OFF)
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(cerise_app OBJECT ${sources})
cerise_include_root(root app/cli)
cerise_include_root(system_root io/system)
target_include_directories(cerise_app PUBLIC ${root} ${system_root})
target_link_libraries(cerise_app PUBLIC cerise_static)
target_compile_options(cerise_app PRIVATE ${CERISE_LIGHT_OPTIMIZATION})
if(CERISE_HAS_RUNTIME_ARCHIVES)
  cerise_headers(spdlog::spdlog_header_only spdlog/logger.h "spdlog (Debian: libspdlog-dev)" spdlog)
  target_link_libraries(cerise_app PRIVATE Boost::headers ${CERISE_BOOST_ARCHIVE}
    spdlog::spdlog_header_only)
  target_compile_definitions(cerise_app PRIVATE FMT_HEADER_ONLY)
  target_link_options(cerise_app INTERFACE ${runtime_flags} LINKER:--as-needed)
else()
  find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)
  find_package(spdlog REQUIRED)
  target_link_libraries(cerise_app PRIVATE Boost::program_options spdlog::spdlog)
endif()

add_executable(cerise main.cpp)
target_link_libraries(cerise PRIVATE cerise_app)
set_target_properties(cerise PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# MPI lives in a module that the program loads only under a launcher.
set(module_folder_from_program .)
if(CERISE_INSTALL)
  include(GNUInstallDirs)
  set(module_folder ${CMAKE_INSTALL_LIBDIR}/cerise)
  file(RELATIVE_PATH module_folder_from_program
    ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/cerise)
endif()
target_compile_definitions(cerise_app PRIVATE CERISE_MODULE_FOLDER="${module_folder_from_program}")

find_package(MPI COMPONENTS C)
if(MPI_C_FOUND)
  add_library(cerise_mpi MODULE mpi/module.cpp)
  target_include_directories(cerise_mpi PRIVATE ${root})
  target_compile_definitions(cerise_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_link_libraries(cerise_mpi PRIVATE MPI::MPI_C)
  set_target_properties(cerise_mpi PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
  add_dependencies(cerise cerise_mpi)
  if(CERISE_INSTALL)
    install(TARGETS cerise_mpi LIBRARY DESTINATION ${module_folder} COMPONENT mpi)
  endif()
endif()
