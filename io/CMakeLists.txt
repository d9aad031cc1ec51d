# Tables, graph files, the run directory, exports and the report.
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)

cerise_layer(cerise_io)
target_compile_definitions(cerise_io PRIVATE CERISE_VERSION="${PROJECT_VERSION}")
target_link_libraries(cerise_io PUBLIC cerise_sampler PRIVATE
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
  $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:Boost::headers>)

# Linked by their plain names, so that the installed package needs no pkg-config. Workbooks use
# minizip because libzip loads OpenSSL, which would slow the start of every command.
pkg_check_modules(CERISE_IO REQUIRED libzstd libxxhash minizip zlib expat)
target_include_directories(cerise_io SYSTEM PRIVATE ${CERISE_IO_INCLUDE_DIRS})
target_link_directories(cerise_io PUBLIC ${CERISE_IO_LIBRARY_DIRS})
target_link_libraries(cerise_io PRIVATE ${CERISE_IO_LIBRARIES})

target_sources(cerise_io PRIVATE ../app/api/kernels.cpp ../app/api/run.cpp ../app/api/results.cpp)
target_include_directories(cerise_io PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/app/api/include>)
