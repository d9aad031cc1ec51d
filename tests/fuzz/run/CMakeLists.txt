# Start a fuzzer from the kept cases, which tests/io/store replays, and add to them what it finds:
#   mkdir corpus && trace_fuzzer -max_len=1000 -max_total_time=60 corpus tests/fuzz/run/cases
foreach(kind checkpoint plan trace)
  cerise_fuzzer(${kind}_fuzzer fuzzer.cpp)
  if(CERISE_FUZZ)
    target_compile_definitions(${kind}_fuzzer PRIVATE CERISE_FUZZED=read_as_${kind})
  endif()
endforeach()
