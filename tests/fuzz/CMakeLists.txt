# libFuzzer programs, one folder for each group of readers:
#   CXX=clang++ cmake -B build-fuzz -DCERISE_FUZZ=ON -DCERISE_SANITIZE=address,undefined
option(CERISE_FUZZ "Build the libFuzzer programs (needs clang)" OFF)

if(CERISE_FUZZ)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
    message(FATAL_ERROR "CERISE_FUZZ needs clang; configure a new folder with CXX=clang++")
  endif()
  foreach(layer IN LISTS CERISE_LAYERS)
    if(NOT layer STREQUAL cerise_core)
      target_compile_options(${layer} PRIVATE -fsanitize=fuzzer-no-link)
    endif()
  endforeach()
endif()

# A fuzzer from these sources, where CERISE_FUZZ is on.
function(cerise_fuzzer name)
  if(CERISE_FUZZ)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE cerise_io)
    target_compile_options(${name} PRIVATE -fsanitize=fuzzer)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  endif()
endfunction()
