# The cerise program. Its parts are an object library, so that commands, which register themselves,
# are never dropped by the linker.
find_package(spdlog REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(cerise_app OBJECT ${sources})
target_link_libraries(cerise_app PUBLIC cerise_io Boost::program_options PRIVATE spdlog::spdlog)
target_compile_definitions(cerise_app PUBLIC CERISE_VERSION="${PROJECT_VERSION}")

add_executable(cerise main.cpp)
target_link_libraries(cerise PRIVATE cerise_app)
set_target_properties(cerise PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
