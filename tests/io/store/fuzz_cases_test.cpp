// The cases that the fuzzers start from and have found.
#include "tests/fuzz/run/run_readers.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace cerise;

TEST_CASE("the readers accept the sound fuzz cases and refuse the others") {
  int accepted = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(source_file("tests/fuzz/run/cases"))) {
    const std::string name = entry.path().filename().string();
    const std::string bytes = file_contents(entry);
    CAPTURE(name);
    CHECK(read_as_plan(bytes) == name.starts_with("sound-plan"));
    CHECK(read_as_checkpoint(bytes) == name.starts_with("sound-checkpoint"));
    CHECK(read_as_trace(bytes) == name.starts_with("sound-trace"));
    accepted += name.starts_with("sound-") ? 1 : 0;
  }
  CHECK(accepted >= 3);
}
