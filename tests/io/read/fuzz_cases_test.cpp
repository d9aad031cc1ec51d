// Replays the inputs that are kept from fuzzing.
#include "tests/fuzz/input/readers.hpp"
#include "tests/io/read/reading.hpp"

using namespace cerise;

TEST_CASE("each kept case of the fuzzers is read soundly or refused") {
  int cases = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(source_file("tests/fuzz/input/cases"))) {
    if (!entry.is_regular_file()) continue;
    INFO(entry.path());
    ++cases;
    CHECK_NOTHROW(read_as_tables(entry.path().string()));
    CHECK_NOTHROW(read_as_graphs(entry.path().string()));
  }
  CHECK(cases > 0);
}
