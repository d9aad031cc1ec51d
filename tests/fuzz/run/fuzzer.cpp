// The libFuzzer entry point; CERISE_FUZZED names one of the functions in run_readers.hpp.
#include "tests/fuzz/run/run_readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  cerise::CERISE_FUZZED({data, size});
  return 0;
}
