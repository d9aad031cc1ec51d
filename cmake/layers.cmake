# The layers of the library, lowest first, and what each may use.
#
# The source tree is on no include path. Each layer has a root in the build folder that holds only a
# link to its own folder, and sees the roots of the layers that it uses, so a wrong include fails.

include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)

# Sets `result` to a folder from which "FOLDER/x.hpp" is found, and nothing else.
function(cerise_include_root result folder)
  string(REPLACE / _ name ${folder})
  set(root ${PROJECT_BINARY_DIR}/layers/${name})
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${root}/${parent})
  if(CMAKE_HOST_WIN32)
    # Links need a privilege there, so nothing keeps the layers apart.
    set(root ${PROJECT_SOURCE_DIR})
  else()
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
  endif()
  set(${result} ${root} PARENT_SCOPE)
endfunction()

# cerise_layer(FOLDER [USED...]) makes the target cerise_NAME of every source below the folder, where
# NAME is the folder's last part. The headers in its include/cerise are installed.
function(cerise_layer folder)
  cmake_path(GET folder FILENAME name)
  set(target cerise_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  foreach(pattern IN LISTS CERISE_LEFT_OUT)
    list(FILTER sources EXCLUDE REGEX ${pattern})
  endforeach()
  add_library(${target} STATIC ${sources})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  cerise_include_root(root ${folder})
  target_include_directories(${target} PUBLIC ${root})
  list(TRANSFORM ARGN PREPEND cerise_)
  target_link_libraries(${target} PUBLIC ${ARGN} PRIVATE Eigen3::Eigen Boost::headers cerise_xxhash)
  set(CERISE_LAYERS ${CERISE_LAYERS} ${target} PARENT_SCOPE)

  set(installed ${PROJECT_SOURCE_DIR}/${folder}/include)
  if(EXISTS ${installed})
    target_include_directories(${target} PUBLIC ${installed})
    set(CERISE_PUBLIC_INCLUDE_DIRS ${CERISE_PUBLIC_INCLUDE_DIRS} ${installed} PARENT_SCOPE)
  endif()
  if(folder MATCHES ^io/)
    target_include_directories(${target} SYSTEM PRIVATE ${CERISE_IO_INCLUDE_DIRS})
    target_link_libraries(${target} PRIVATE nlohmann_json::nlohmann_json ${CERISE_IO_LIBRARIES})
  elseif(CERISE_SANITIZE AND NOT folder MATCHES ^app/)
    # Sanitizer builds save time by optimizing only the layers in which the tests spend theirs.
    target_compile_options(${target} PRIVATE -O1)
  endif()
endfunction()

set(CERISE_LAYERS)
set(CERISE_PUBLIC_INCLUDE_DIRS)
cerise_layer(core)
cerise_layer(sampler/target    core)
cerise_layer(sampler/general   target)
cerise_layer(sampler/cer       target)
cerise_layer(sampler/augment   general)
cerise_layer(sampler/chain     target)
cerise_layer(sampler/analysis  chain)
cerise_layer(sampler/discovery cer chain)
cerise_layer(io/system         core)
cerise_layer(io/text           system)
cerise_layer(io/write          system text analysis)
cerise_layer(io/store          system text chain)
cerise_layer(io/read           system text target)
cerise_layer(app/api           read store write cer general augment discovery)

# Square roots go into vectors only where they need not set errno.
target_compile_options(cerise_augment PRIVATE -fno-math-errno)
if(MINGW)
  # Pragmas in its headers make the registry's declarations seem to differ from the definitions.
  target_compile_options(cerise_cer PRIVATE -Wno-attributes)
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12.3)
  # See utf8_paths.cpp. R needs no such help, since its locale is UTF-8.
  target_link_options(cerise_system INTERFACE LINKER:--wrap=mbrtowc,--undefined=__wrap_mbrtowc)
endif()
foreach(layer system store write api)
  target_compile_options(cerise_${layer} PRIVATE ${CERISE_LIGHT_OPTIMIZATION})
endforeach()
target_link_libraries(cerise_core PUBLIC Threads::Threads)
target_link_libraries(cerise_system PRIVATE ${CMAKE_DL_LIBS})
# Each file is an object of its own, so that R's package links none that prints or exits.
set_target_properties(cerise_system PROPERTIES UNITY_BUILD OFF)
if(TARGET cerise_fast_float)
  target_link_libraries(cerise_text PRIVATE cerise_fast_float)
endif()
target_compile_definitions(cerise_api PRIVATE CERISE_VERSION="${PROJECT_VERSION}")
add_subdirectory(io/write/report)

# The library as a front end sees it: the installed headers, and no other. It comes as archives,
# which spare a program the time to load it, and as one shared library.
add_library(cerise_static INTERFACE)
target_link_libraries(cerise_static INTERFACE $<LINK_ONLY:cerise_api>)

include(${CMAKE_CURRENT_LIST_DIR}/soname.cmake)
list(TRANSFORM CERISE_PUBLIC_INCLUDE_DIRS APPEND /cerise/*.hpp OUTPUT_VARIABLE patterns)
file(GLOB CERISE_PUBLIC_HEADERS CONFIGURE_DEPENDS ${patterns})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${CERISE_PUBLIC_HEADERS})
cerise_interface_digest(digest ${CERISE_PUBLIC_HEADERS})

list(TRANSFORM CERISE_LAYERS REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
add_library(cerise_library SHARED ${objects})
add_library(cerise::cerise ALIAS cerise_library)
set_target_properties(cerise_library PROPERTIES OUTPUT_NAME cerise EXPORT_NAME cerise
  LINKER_LANGUAGE CXX SOVERSION ${PROJECT_VERSION_MAJOR}.${digest})
target_link_libraries(cerise_library PRIVATE cerise_api)

foreach(library cerise_static cerise_library)
  target_compile_features(${library} INTERFACE cxx_std_20)
  foreach(folder IN LISTS CERISE_PUBLIC_INCLUDE_DIRS)
    target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${folder}>)
  endforeach()
endforeach()
