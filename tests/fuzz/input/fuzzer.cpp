// The libFuzzer entry point; CERISE_FUZZED names one of the functions in readers.hpp.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/input/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const int file = memfd_create("input", 0);
  if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != static_cast<ssize_t>(size))
    std::abort();
  cerise::CERISE_FUZZED("/proc/self/fd/" + std::to_string(file));
  return 0;
}
