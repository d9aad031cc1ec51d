// Damaged files are named, never read as if whole, and mended by resuming.
#include "io/store/codec/envelope.hpp"
#include "io/store/layout.hpp"
#include "tests/io/store/small_runs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// Every chain has a checkpoint at 2,000 iterations and a previous one at 1,000.
struct TwiceSavedRun {
  TwiceSavedRun() {
    start_run(directory, small_plan(), {1000, false}, false, {});
    resume_run(directory, RunLength{2000, false}, {});
    outcome = outcome_of(directory);
  }

  void require_mended_with(const std::string& warning) const {
    CHECK_THAT(resume_with_warnings(directory), ContainsSubstring(warning));
    CHECK((outcome_of(directory) == outcome));
    CHECK(StoredRun(directory).status() == RunStatus::finished);
    CHECK(resume_with_warnings(directory).empty());
  }

  TemporaryDirectory folder;
  std::filesystem::path directory = folder / "run";
  ChainPaths second{directory, 1};
  std::string outcome;
};

void flip_bit_from_end(const std::filesystem::path& path, std::size_t back) {
  const std::string bytes = file_contents(path);
  set_file_contents(path, with_bit_flipped(bytes, bytes.size() - back));
}

}  // namespace

TEST_CASE_METHOD(TwiceSavedRun, "a flipped bit or a cut anywhere in a checkpoint is noticed") {
  const std::string whole = file_contents(second.checkpoint);
  for (std::size_t at = 0; at < whole.size(); ++at) {
    for (const std::string& bytes : {with_bit_flipped(whole, at), whole.substr(0, at)}) {
      std::filesystem::remove(second.checkpoint);
      set_file_contents(second.checkpoint, bytes);
      const StoredRun run(directory);
      REQUIRE(run.warnings().size() == 1);
      REQUIRE(run.iterations(1) == 1000);
      REQUIRE(run.status() == RunStatus::stopped);
    }
  }
}

TEST_CASE_METHOD(TwiceSavedRun, "a damaged checkpoint gives way to the previous one") {
  SECTION("truncated") { std::filesystem::resize_file(second.checkpoint, 40); }
  SECTION("with a flipped bit") { flip_bit_from_end(second.checkpoint, 30); }
  SECTION("missing") { std::filesystem::remove(second.checkpoint); }
  SECTION("of another chain") {
    set_file_contents(second.checkpoint, file_contents(ChainPaths(directory, 0).checkpoint));
  }
  SECTION("of another run") {
    start_run(folder / "other", small_plan(5, 2), {2000, false}, false, {});
    set_file_contents(second.checkpoint, file_contents(ChainPaths(folder / "other", 1).checkpoint));
  }
  CHECK_THAT(StoredRun(directory).warnings().at(0), ContainsSubstring("chain-2.checkpoint is"));
  require_mended_with("Falling back on the previous checkpoint of chain 2, at iteration 1,000");
}

TEST_CASE_METHOD(TwiceSavedRun, "without a whole checkpoint, a chain starts again") {
  flip_bit_from_end(second.checkpoint, 30);
  flip_bit_from_end(second.previous, 30);
  CHECK(StoredRun(directory).draw_count(1) == 0);
  require_mended_with("chain 2 falls back on its start");
}

TEST_CASE_METHOD(TwiceSavedRun, "a damaged trace is refused by readers and drawn again") {
  std::string warning = "falls back on its start";
  SECTION("truncated") { std::filesystem::resize_file(second.trace, 50); }
  SECTION("missing") { std::filesystem::remove(second.trace); }
  SECTION("after the previous checkpoint") {
    flip_bit_from_end(second.trace, 3);
    warning = "Falling back on the previous checkpoint";
  }
  CHECK_THROWS_WITH(StoredRun(directory).verify(), ContainsSubstring("chain-2.trace is damaged") &&
                                                       ContainsSubstring("cerise resume"));
  CHECK_THROWS_WITH(outcome_of(directory), ContainsSubstring("chain-2.trace is damaged"));
  require_mended_with(warning);
}

TEST_CASE_METHOD(TwiceSavedRun, "a checkpoint of a later format stops all before any change") {
  const std::string later = sealed("cerise checkpoint 2\nanything");
  set_file_contents(second.checkpoint, later);
  flip_bit_from_end(ChainPaths(directory, 0).checkpoint, 30);
  const std::string damaged = file_contents(ChainPaths(directory, 0).checkpoint);
  CHECK_THROWS_WITH(StoredRun(directory), ContainsSubstring("Upgrade cerise"));
  CHECK_THROWS_WITH(resume_with_warnings(directory), ContainsSubstring("format version 2"));
  CHECK(file_contents(second.checkpoint) == later);
  CHECK(file_contents(ChainPaths(directory, 0).checkpoint) == damaged);
}

TEST_CASE_METHOD(TwiceSavedRun, "an edit to the resolved config does not pass unnoticed") {
  const std::filesystem::path config = directory / kConfigName;
  const std::string original = file_contents(config);
  set_file_contents(config, original + "# a remark\n  delta=3\r\n");
  CHECK(resume_with_warnings(directory).empty());
  set_file_contents(config, original + "iterations = 5000\n");
  CHECK_THAT(resume_with_warnings(directory), ContainsSubstring("cerise resume --iterations"));
  set_file_contents(config, original + "delta = 4\n");
  CHECK_THROWS_WITH(resume_with_warnings(directory),
                    ContainsSubstring("says 'delta = 4', but the run has delta = 3"));
  std::filesystem::remove(config);
  CHECK(resume_with_warnings(directory).empty());
  CHECK(file_contents(config) == original);
}
