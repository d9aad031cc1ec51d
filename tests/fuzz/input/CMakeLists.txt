# Start a fuzzer from the kept cases, which tests/io/read replays, and add to them what it finds:
#   mkdir corpus && table_fuzzer -max_len=600 -max_total_time=60 corpus tests/fuzz/input/cases
cerise_fuzzer(table_fuzzer fuzzer.cpp)
cerise_fuzzer(graph_fuzzer fuzzer.cpp)
if(CERISE_FUZZ)
  target_compile_definitions(table_fuzzer PRIVATE CERISE_FUZZED=read_as_tables)
  target_compile_definitions(graph_fuzzer PRIVATE CERISE_FUZZED=read_as_graphs)
endif()
